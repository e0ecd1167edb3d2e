import type { Point, Status } from "levelpipe";
import { Engine, Stopped } from "./engine/engine.js";
import { type Design, moved, type Outcome, type PlacedRoom, search, withCorridors } from "./engine/search.js";
import { LevelText } from "./level/level-text.js";
import { toFragment } from "./level/link.js";
import { Editor, wording } from "./views/editor.js";
import { GraphView } from "./views/graph.js";
import { MapView } from "./views/map.js";
import { byId, counted, notify, onClick } from "./views/page.js";
import { SHEET_SIZE, showSheet } from "./views/sheet.js";

/** Milliseconds after a keystroke before the search starts. */
const TYPING_PAUSE = 200;
/** Seconds for a map, and for each on a sheet. */
const TIMEOUT = 10;
const SHEET_TIMEOUT = 3;

const FAILURES: Partial<Record<Status, string>> = {
  refused: "This level cannot be made",
  "bad-input": "The level has a mistake",
  "timed-out": "No layout was found in time",
  cancelled: "The search was stopped",
};

/** Holds the design, and keeps the text, the graph and the map in step with it. */
export class Playground {
  level: LevelText;
  /** Of the present design; undefined while the search runs. */
  outcome: Outcome | undefined;
  readonly #engine = new Engine();
  readonly #editor: Editor;
  readonly #graph = new GraphView((change) => this.#edit(change));
  readonly #map = new MapView({ toggle: (room) => this.#toggle(room), move: (room, by) => this.#pin(room, by) });
  readonly #seed = byId<HTMLInputElement>("seed");
  readonly #style = byId<HTMLSelectElement>("style");
  readonly #sheet = byId<HTMLInputElement>("show-sheet");
  /** The rooms on the map. */
  #shown: PlacedRoom[] = [];
  /** The rooms that the next new search will keep. */
  #kept: PlacedRoom[] = [];
  /** Those that this one did. A click on a room does not change the map, so it must not change the link. */
  #used: PlacedRoom[] = [];
  /** What was kept before each pin, by the text before it, for undo. */
  readonly #beforePin = new Map<string, PlacedRoom[]>();
  #timer = 0;

  constructor(design: Design) {
    this.level = new LevelText(design.text);
    this.#editor = new Editor(design.text, () => this.#textChanged());
    this.#listen();
    this.open(design);
    this.#showPane();
  }

  get design(): Design {
    const style = this.#style.value as Design["style"];
    return { text: this.#editor.text, seed: this.#seed.valueAsNumber || 0, style, kept: this.#used };
  }

  open(design: Design): void {
    this.#shown = [];
    this.#beforePin.clear();
    this.#editor.replace(design.text);
    this.#graph.forget();
    this.#seed.valueAsNumber = design.seed;
    this.#style.value = design.style;
    this.#kept = design.kept;
    this.#renew();
  }

  #listen(): void {
    const step = (by: number): void =>
      this.#showSeed(Math.max(this.design.seed + by * (this.#sheet.checked ? SHEET_SIZE : 1), 0));
    onClick("previous", () => step(-1));
    onClick("next", () => step(1));
    onClick("redo-rest", () => step(1));
    onClick("stop", () => this.#fail("cancelled", "Edit the level, or try another seed."));
    onClick("longer", () => this.#search(0));
    onClick("failure-undo", () => this.#editor.undo());
    onClick("invert", () => {
      const kept = this.#keptNames();
      this.#keep(new Set(this.#shown.map((room) => room.id).filter((id) => !kept.has(id))));
    });
    const release = (): void => {
      this.#keep(new Set());
      if (this.outcome?.status !== "ok") this.#renew();
    };
    onClick("release", release);
    onClick("failure-release", release);
    onClick("unpin", () => this.#edit((level) => level.pinned.map((room) => level.unpin(room))));
    this.#seed.addEventListener("input", () => this.#seed.validity.valid && this.#renew(TYPING_PAUSE));
    this.#style.addEventListener("change", () => this.#search(TIMEOUT));
    this.#sheet.addEventListener("change", () => this.#renew());
    for (const id of ["show-text", "show-graph"]) byId(id).addEventListener("change", () => this.#showPane());
  }

  #showPane(): void {
    const graph = byId<HTMLInputElement>("show-graph").checked;
    byId("text").hidden = graph;
    byId("graph-pane").hidden = !graph;
    byId("level-hint").textContent = graph ? "Drag from a room to draw an edge." : "Ctrl+Space offers keys.";
    this.#graph.show(this.level);
  }

  #showSeed(seed: number): void {
    this.#seed.valueAsNumber = seed;
    this.#renew();
  }

  #textChanged(): void {
    const { text } = this.#editor;
    const [before, level] = [this.level, new LevelText(text)];
    this.level = level;
    // The text has the last word on where a room is pinned.
    const agrees = ({ id, at }: PlacedRoom): boolean => [before.placeOf(id), String(at)].includes(level.placeOf(id));
    const names = new Set(this.#kept.filter((room) => !level.isSound || agrees(room)).map((room) => room.id));
    this.#kept = this.#beforePin.get(text) ?? withCorridors(this.#kept, names);
    this.#beforePin.delete(text);
    this.#graph.show(this.level);
    this.#renew(TYPING_PAUSE);
  }

  #edit(change: (level: LevelText) => void): void {
    const level = new LevelText(this.#editor.text);
    if (level.isSound) {
      change(level);
      this.#editor.replace(level.toString());
    } else {
      notify("Mend the text first: it is not a mapping in YAML.");
    }
  }

  #keptNames(): Set<string> {
    return new Set(this.#kept.filter((room) => !room.joins).map((room) => room.id));
  }

  #keep(names: Set<string>): void {
    this.#kept = withCorridors(this.#shown, names);
    this.#showKept();
  }

  #toggle({ id }: PlacedRoom): void {
    const names = this.#keptNames();
    if (!names.delete(id)) names.add(id);
    this.#keep(names);
  }

  /** `at` in the text fixes its place. Keeping it fixes its shape and turn too, so that it lands as it was dropped. */
  #pin(room: PlacedRoom, by: Point): void {
    const [before, names, pinned] = [this.#kept, this.#keptNames(), moved(room, by)];
    names.delete(room.id);
    this.#kept = [...withCorridors(this.#shown, names), pinned];
    const { text } = this.#editor;
    if (this.level.canPin(room.id)) this.#edit((level) => level.pin(room.id, pinned.at));
    if (text !== this.#editor.text) this.#beforePin.set(text, before);
    this.#renew();
  }

  #showKept(): void {
    const names = this.#keptNames();
    const { pinned } = this.level;
    this.#map.mark(names, pinned);
    byId("keep-hint").textContent = names.size
      ? `${counted(names.size, "room")} kept`
      : "Click a room to keep it. Drag it to pin it.";
    for (const id of ["redo-rest", "invert", "release"]) byId(id).hidden = !names.size;
    byId("unpin").hidden = !pinned.length || names.size > 0;
  }

  #renew(delay = 0): void {
    this.#used = this.#kept;
    this.#halt();
    this.#timer = setTimeout(() => this.#search(TIMEOUT), delay);
  }

  #halt(): void {
    clearTimeout(this.#timer);
    this.#engine.stop();
    this.outcome = undefined;
    byId("result").ariaBusy = "true";
  }

  async #search(timeout: number): Promise<void> {
    this.#halt();
    const { design, level } = this;
    history.replaceState(null, "", toFragment(design));
    byId("sheet").hidden = !this.#sheet.checked;
    byId("map-pane").hidden = this.#sheet.checked;
    byId("keeping").hidden = this.#sheet.checked || design.style === "players" || design.style === "shapes";
    // Most searches end before anyone could read this.
    this.#timer = setTimeout(() => {
      byId("status").textContent = "Searching…";
      byId("stop").hidden = false;
      byId("failure").hidden = true;
    }, 300);
    try {
      if (this.#sheet.checked) await this.#searchSheet(design);
      else this.#show(await search(this.#engine, design, level.finish, timeout));
    } catch (error) {
      if (!(error instanceof Stopped)) this.#fail("out-of-memory", String(error));
    }
  }

  async #searchSheet(design: Design): Promise<void> {
    const { messages } = await showSheet(
      design.seed,
      (seed) => search(this.#engine, { ...design, seed }, [], SHEET_TIMEOUT, { "no-names": true }),
      (seed) => {
        this.#sheet.checked = false;
        this.#sheet.focus();
        this.#showSeed(seed);
      },
    );
    this.#editor.showMessages(messages);
    this.#settle("Pick one");
  }

  #show(outcome: Outcome): void {
    const { status, messages, rooms, svg } = outcome;
    if (rooms.length) this.#shown = rooms;
    this.#editor.showMessages(messages);
    if (status === "ok") {
      const count = rooms.filter((room) => !room.joins).length;
      this.#settle(counted(count, "room"));
      byId("failure").hidden = true;
    } else {
      const error = messages.find((message) => !message.isWarning);
      this.#fail(status, error ? wording(error) : "");
    }
    this.outcome = outcome;
    this.#map.grid = this.level.grid;
    // The players' map numbers its rooms afresh.
    this.#map.show(svg, this.design.style === "players" ? [] : rooms);
    this.#graph.follow(rooms);
    this.#showKept();
  }

  #fail(status: Status, reason: string): void {
    this.#halt();
    this.#map.show("", []);
    byId("failure").hidden = false;
    byId("failure-title").textContent = FAILURES[status] ?? "The search broke down";
    byId("failure-reason").textContent = reason;
    byId("longer").hidden = status !== "timed-out" && status !== "cancelled";
    byId("failure-release").hidden = !this.#used.length;
    byId("failure-undo").hidden = !this.#editor.canUndo;
    this.#settle(status === "cancelled" ? "Stopped" : "No layout");
  }

  #settle(summary: string): void {
    clearTimeout(this.#timer);
    byId("status").textContent = summary;
    byId("stop").hidden = true;
    byId("result").ariaBusy = "false";
  }
}
