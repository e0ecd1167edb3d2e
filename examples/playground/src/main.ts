// Starts the playground, and serves the bar at the top: examples, files and links.
import { Stopped } from "./engine/engine.js";
import type { Design } from "./engine/search.js";
import { Files, save } from "./files.js";
import { fromFragment, toFragment } from "./level/link.js";
import { Playground } from "./playground.js";
import { byId, make, notify, onClick } from "./views/page.js";

const FIRST_EXAMPLE = "crypt";

function fresh(text = "", style: Design["style"] = "plan"): Design {
  return { text, seed: 1, style, kept: [] };
}

function linked(): Design | undefined {
  try {
    return fromFragment(location.hash);
  } catch {
    notify("This link is damaged. Perhaps only a part of it was copied.");
    return undefined;
  }
}

function complain(error: Error): void {
  if (!(error instanceof Stopped)) notify(error.message);
}

const playground = new Playground(linked() ?? fresh(EXAMPLES[FIRST_EXAMPLE]));
const files = new Files();

function offerExamples(): void {
  const menu = byId<HTMLSelectElement>("examples");
  menu.append(...Object.keys(EXAMPLES).map((value) => make("option", { value }, value)));
  menu.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === playground.design.text) ?? "";
  menu.addEventListener(
    "change",
    () => menu.value && playground.open(fresh(EXAMPLES[menu.value], playground.design.style)),
  );
}

async function importFiles(chosen: FileList | null | undefined): Promise<void> {
  if (!chosen?.length) return;
  const { text, warnings } = await files.import([...chosen], playground.level);
  playground.open(fresh(text));
  byId<HTMLSelectElement>("examples").value = "";
  notify(warnings.join("\n"));
}

function acceptFiles(): void {
  const picker = byId<HTMLInputElement>("files");
  onClick("open", () => picker.click());
  picker.addEventListener("change", () => {
    importFiles(picker.files).catch(complain);
    picker.value = "";
  });
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // Or the editor would paste the file in.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") importFiles(event.dataTransfer.files).catch(complain);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);
}

function offerDownload(title: string, extension: string, download: (name: string) => Promise<void>): void {
  const onclick = (): void => {
    byId("downloads").hidePopover();
    download(playground.level.name.replace(/[^\p{L}\p{N}]+/gu, "-")).catch(complain);
  };
  byId("downloads").append(make("button", { onclick }, title, make("small", {}, ` .${extension}`)));
}

function streamOnShow(): string {
  if (playground.outcome?.status !== "ok")
    throw new Error("There is no map to download. Make one, or pick one from the sheet.");
  return playground.outcome.stream;
}

async function offerDownloads(): Promise<void> {
  offerDownload("The level's text", "yaml", async (name) => save(`${name}.yaml`, playground.design.text));
  offerDownload("Level and layout", "yaml", async (name) =>
    save(`${name}-${playground.design.seed}.yaml`, streamOnShow()),
  );
  for (const { format, title, extension } of await files.formats()) {
    offerDownload(title, extension, async (name) => {
      const { seed, style } = playground.design;
      notify((await files.export(`${name}-${seed}`, streamOnShow(), format, style)).join("\n"));
    });
  }
}

async function share(): Promise<void> {
  history.replaceState(null, "", toFragment(playground.design));
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Copied a link that holds this level and its seed.");
  } catch {
    notify("The address of this page holds the level and its seed. Copy it to share them.");
  }
}

offerExamples();
acceptFiles();
offerDownloads().catch(complain);
onClick("share", share);
addEventListener("hashchange", () => {
  const design = linked();
  if (design) playground.open(design);
});
