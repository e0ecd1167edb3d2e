// Files in and out.
import { zipSync } from "fflate";
import type { NamedFile, Result } from "levelpipe";
import { Engine } from "./engine/engine.js";
import { type Design, STYLES } from "./engine/search.js";
import { LevelText } from "./level/level-text.js";
import { make } from "./views/page.js";

const TITLES: Record<string, string> = {
  svg: "Drawing",
  png: "Picture",
  text: "Text map",
  html: "Web page",
  json: "Data for a game",
  tmx: "Tiled",
  tmj: "Tiled, as JSON",
  ldtk: "LDtk",
  uvtt: "Virtual tabletop",
  vmf: "Hammer",
  gltf: "3D scene",
  glb: "3D scene, binary",
};

function extensionOf(format: string): string {
  return format === "text" ? "txt" : format;
}

function succeeded(result: Result): Result {
  if (result.status !== "ok")
    throw new Error(result.messages.map((message) => message.text).join("\n") || result.status);
  return result;
}

export function save(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class Files {
  /** Apart from the search's, so that neither stops the other. */
  readonly #engine = new Engine();
  /** What was imported, since a map's export names its tilesets. */
  #imported: NamedFile[] = [];

  async formats(): Promise<{ format: string; title: string; extension: string }[]> {
    const { options } = await this.#engine.filter("layout-render");
    const formats = options.find((option) => option.name === "format")?.choices ?? [];
    return formats.map((format) => ({ format, title: TITLES[format] ?? format, extension: extensionOf(format) }));
  }

  /** Saves one file, or a zip if others go with it. Gives any warnings. */
  async export(name: string, stream: string, format: string, style: Design["style"]): Promise<string[]> {
    const output = `${name}.${extensionOf(format)}`;
    const look =
      /^(svg|png|html)$/.test(format) && style !== "shapes" ? STYLES[style] : { players: style === "players" };
    const layout = [{ name: "layout", contents: stream }];
    const result = succeeded(
      await this.#engine.run([["layout-render", { ...look, format, output }]], layout, this.#imported),
    );
    const beside = result.files.map(({ name, contents }) => [name, contents]);
    if (beside.length)
      save(`${name}.zip`, new Uint8Array(zipSync({ ...Object.fromEntries(beside), [output]: result.bytes })));
    else save(output, result.bytes);
    return result.messages.map((message) => message.text);
  }

  /** The text of the level that they make. A graph alone takes the present shapes, and shapes the present graph. */
  async import(chosen: File[], present: LevelText): Promise<{ text: string; warnings: string[] }> {
    const [only] = chosen;
    if (only && chosen.length === 1 && /\.ya?ml$/i.test(only.name)) {
      const text = await only.text();
      const level = new LevelText(text);
      if (!level.isSound || (level.rooms.length && level.keysOf("shapes").length)) return { text, warnings: [] };
    }
    const files = await Promise.all(
      chosen.map(async (file) => ({ name: file.name, contents: new Uint8Array(await file.arrayBuffer()) })),
    );
    const inputs = files.filter(({ name }) => !/\.(png|jpe?g|tsx|tsj|tx|tj)$/i.test(name));
    const result = succeeded(
      await this.#engine.run([["level-import", { "relative-paths": true }]], inputs.length ? inputs : files, files),
    );
    this.#imported = files;
    const level = new LevelText(result.text.replace(/^--- # levelpipe\n|^\.\.\.\n/gm, ""));
    level.borrowWhatIsMissing(present);
    return { text: level.toString(), warnings: result.messages.map((message) => message.text) };
  }
}
