// Reads the graph from a level's text, and edits it there. Comments and other documents stay as they are.
import type { Point, Step } from "levelpipe";
import { Document, isMap, isScalar, isSeq, type Node, parseAllDocuments, Scalar, visit, YAMLMap, YAMLSeq } from "yaml";

export interface Edge {
  from: string;
  to: string;
  directed: boolean;
  /** Its lock, or else its kind of door. */
  label: string;
}

/** Every scalar stays text, as names are. */
const READING = { schema: "failsafe", merge: true } as const;
const WRITING = { lineWidth: 0, flowCollectionPadding: false, directives: false };
const SHAPE_KEYS = ["doors", "shapes", "default-shapes", "corridors"];
const NAMES_A_ROOM = /^(start|goal|attach|to|near|far|left-of|right-of|above|below|outside|not-straight)$/;

function textOf(node: unknown): string {
  return String((isScalar(node) ? node.value : typeof node === "string" ? node : "") ?? "");
}

function nameNode(name: string): Scalar {
  const node = new Scalar(name);
  if (/^(null|~|<<)$/i.test(name)) node.type = "QUOTE_DOUBLE";
  return node;
}

function inFlow<T extends YAMLMap | YAMLSeq>(collection: T, items: T["items"] = []): T {
  return Object.assign(collection, { flow: true, items });
}

function endsOf(edge: unknown): unknown[] {
  return isSeq(edge) ? edge.items : isMap(edge) ? [edge.get("from", true), edge.get("to", true)] : [];
}

function joins(edge: unknown, names: string[]): boolean {
  return names.every((name) => endsOf(edge).map(textOf).includes(name));
}

/** Writing evens out spaces and line breaks, so what an edit did not touch is taken from the user's own text. */
function inOwnStyle(edited: string, unedited: string, own: string): string {
  const sections = (text: string): string[] => text.split(/^(?=[\w"'])/m);
  const key = (section: string): string | undefined => section.split(":", 1)[0];
  const plain = (line: string): string => line.trimEnd().replace(/(?<=\S) +#/, " #");
  const [before, ownSections] = [sections(unedited), sections(own)];
  const ownLines = new Map(own.split("\n").map((line) => [plain(line), line]));
  return sections(edited)
    .map((section) => {
      const same = before.includes(section) ? ownSections.find((mine) => key(mine) === key(section)) : undefined;
      return same?.replace(/(?<!\n)$/, "\n") ?? section.replace(/^.+$/gm, (line) => ownLines.get(plain(line)) ?? line);
    })
    .join("");
}

export class LevelText {
  readonly #text: string;
  readonly #documents: Document[];
  readonly #level: Document;
  readonly #unchanged: string;

  constructor(text: string) {
    this.#text = text;
    this.#documents = [...parseAllDocuments(text, READING)];
    const levels = this.#documents.filter((document) => (document.get("kind") ?? "level") === "level");
    this.#level =
      levels.find((level) => level.has("edges") || level.has("rooms")) ?? levels[0] ?? new Document({}, READING);
    this.#unchanged = this.isSound ? this.#level.toString(WRITING) : "";
  }

  get isSound(): boolean {
    return !this.#level.errors.length && isMap(this.#level.contents);
  }

  get name(): string {
    return textOf(this.#level.get("name")) || "level";
  }

  /** The step that a dragged room moves by. */
  get grid(): number {
    return Number(this.#level.get("grid") ?? 1) || 0.25;
  }

  get edges(): Edge[] {
    return this.#edges().flatMap((edge) => {
      const [from, to] = endsOf(edge).map(textOf);
      const setting = (...path: string[]): string => (isMap(edge) ? textOf(edge.getIn(path)) : "");
      const label = setting("lock") || setting("door") || setting("door", "kind");
      return from && to ? [{ from, to, label, directed: /^(true|yes|on)$/i.test(setting("directed")) }] : [];
    });
  }

  get rooms(): string[] {
    return [...new Set([...this.keysOf("rooms"), ...this.edges.flatMap(({ from, to }) => [from, to])])];
  }

  get pinned(): string[] {
    return this.keysOf("rooms").filter((room) => this.#level.hasIn(["rooms", room, "at"]));
  }

  /** As text, to compare; empty for a room that is not pinned. */
  placeOf(room: string): string {
    const at = this.#level.getIn(["rooms", room, "at"]);
    return isSeq(at) ? at.items.map(textOf).join() : "";
  }

  /** The filters that a level with a catalog, or with locks, needs after its layout. */
  get finish(): Step[] {
    const furnish = this.#documents.some((document) => document.get("kind") === "catalog");
    let locked = false;
    visit(this.#level, {
      Pair(_, pair) {
        locked ||= /^locks?$/.test(textOf(pair.key));
      },
    });
    const keys = locked ? ["layout-keys"] : [];
    return furnish ? ["layout-furnish", ...keys, "layout-repair"] : keys;
  }

  keysOf(section: string): string[] {
    const map = this.#level.get(section);
    return isMap(map) ? map.items.map((pair) => textOf(pair.key)) : [];
  }

  /** Not a count of rooms, a piece or a choice, which other rooms stand in for. */
  canPin(room: string): boolean {
    const varies = ["count", "piece", "one-of"].some((key) => this.#level.hasIn(["rooms", room, key]));
    return this.rooms.includes(room) && !varies;
  }

  freshName(): string {
    const taken = new Set(this.rooms);
    let number = 1;
    while (taken.has(`room${number}`)) number++;
    return `room${number}`;
  }

  addRoom(room: string): YAMLMap {
    const rooms = this.#section("rooms", YAMLMap);
    const settings: unknown = rooms.get(room, true);
    if (isMap(settings)) return settings;
    const made = inFlow(new YAMLMap());
    // A room that is an alias takes its settings by a merge, so that the others do not change with it.
    if (settings && !isScalar(settings)) made.set("<<", settings);
    rooms.set(rooms.has(room) ? room : nameNode(room), made);
    return made;
  }

  join(from: string, to: string): void {
    if (from === to || this.#edges().some((edge) => joins(edge, [from, to]))) return;
    this.#section("edges", YAMLSeq).add(inFlow(new YAMLSeq(), [nameNode(from), nameNode(to)]));
  }

  /** A room with its edges, or the edge between two rooms. A room that loses its last edge stays. */
  remove(...names: [string] | [string, string]): void {
    const others = this.rooms.filter((room) => names.length > 1 || room !== names[0]);
    const edges = this.#level.get("edges");
    if (isSeq(edges)) edges.items = edges.items.filter((edge) => !joins(edge, names));
    const rooms = this.#level.get("rooms");
    if (names.length === 1 && isMap(rooms)) rooms.delete(names[0]);
    const left = new Set(this.rooms);
    for (const room of others) if (!left.has(room)) this.addRoom(room);
  }

  rename(room: string, name: string): void {
    const rooms = this.#level.get("rooms");
    const mentions = [...this.#edges().flatMap(endsOf), ...(isMap(rooms) ? rooms.items.map((pair) => pair.key) : [])];
    visit(this.#level, {
      Pair(_, { key, value }) {
        if (NAMES_A_ROOM.test(textOf(key))) mentions.push(...(isSeq(value) ? value.items : [value]));
        return /^(pieces|shapes|data)$/.test(textOf(key)) ? visit.SKIP : undefined;
      },
    });
    for (const node of mentions) {
      if (isScalar(node) && node.value === room) Object.assign(node, { value: name, type: nameNode(name).type });
    }
  }

  pin(room: string, at: Point): void {
    this.addRoom(room).set("at", inFlow(new YAMLSeq(), at.map(String).map(nameNode)));
  }

  unpin(room: string): void {
    this.#level.deleteIn(["rooms", room, "at"]);
  }

  /** For an imported graph with no shapes, or shapes with no graph. */
  borrowWhatIsMissing(other: LevelText): void {
    const copy = (key: string): void => {
      const node = other.#level.get(key, true) as Node | undefined;
      if (node && !this.#level.has(key)) this.#level.set(key, node.clone());
    };
    if (!this.#level.has("shapes")) SHAPE_KEYS.forEach(copy);
    else if (!this.rooms.length) for (const { from, to } of other.edges) this.join(from, to);
  }

  toString(): string {
    const [start = this.#text.length, , end = start] = this.#level.range ?? [];
    const head = this.#documents.indexOf(this.#level) === 0 ? 0 : start;
    const written = this.#level.toString(WRITING);
    if (written === this.#unchanged) return this.#text;
    const body = inOwnStyle(written, this.#unchanged, this.#text.slice(head, end));
    const opening = head > 0 && !body.startsWith("---") ? "---\n" : "";
    return this.#text.slice(0, head) + opening + body + this.#text.slice(end);
  }

  #edges(): unknown[] {
    const edges = this.#level.get("edges");
    return isSeq(edges) ? edges.items : [];
  }

  #section<T extends YAMLMap | YAMLSeq>(key: string, Kind: new () => T): T {
    const found = this.#level.get(key);
    if (found instanceof Kind) return found;
    const made = new Kind();
    this.#level.set(key, made);
    return made;
  }
}
