/** x grows to the right and y upward. */
export type Point = [x: number, y: number];

/** A room or a corridor in its place. */
export interface Room {
  id: string;
  isCorridor: boolean;
  floor: number;
  /** The floors that it takes up, from its own upward. */
  storeys: number;
  /** A route has none. */
  shape: string | null;
  /** A point of the shape is stretched, scaled, mirrored in x, turned counter-clockwise, and moved by `at`. */
  stretch: number[];
  scale: number;
  isMirrored: boolean;
  /** In degrees. */
  turn: number;
  at: Point;
  /** Counter-clockwise. */
  outline: Point[];
  centre: Point;
  /** The centre line of a route; empty for any other room. */
  path: Point[];
  points: { name: string; at: Point }[];
  /** The keys that `dataKeys` asked for, from the `data` of the room or else of its shape. */
  data: Record<string, string>;
}

export interface Door {
  /** Indexes into the layout's rooms, as are all numbers that stand for rooms. */
  rooms: [number, number];
  from: Point;
  to: Point;
  /** The unit vector from the first room into the second. */
  facing: Point;
  isStair: boolean;
  /** No wall stands where its rooms meet. */
  isOpen: boolean;
  /** A spare door that was opened; it has no edge. */
  isExtra: boolean;
  kind: string | null;
  lock: string | null;
  data: Record<string, string>;
}

/** A door or a window in an outside wall. */
export interface Opening {
  kind: string;
  room: number;
  from: Point;
  to: Point;
  facing: Point;
}

export interface Bridge {
  over: number;
  under: number;
  at: Point;
}

/** Plain data, which needs no freeing. For furniture and keys too, ask layout-render for the format json. */
export interface Layout {
  seed: bigint;
  /** The weighted misses of the soft rules and constraints; 0 is best. */
  score: number;
  rooms: Room[];
  doors: Door[];
  openings: Opening[];
  bridges: Bridge[];
  /** The level's rules, each with its line in the text; `missedBy` is 0 where one holds. */
  rules: { line: number; missedBy: number }[];
}

export interface Message {
  /** One line for a person, "name:line: what is wrong". */
  text: string;
  file: string | null;
  /** From 1, or 0 if it has none. */
  line: number;
  isWarning: boolean;
}

/** "refused" says that the level is proved to have no layout, or that a layout is not valid. */
export type Status = "ok" | "refused" | "bad-input" | "timed-out" | "cancelled" | "out-of-memory";

export interface Constraint {
  /** 0 for a layout that meets the wish, and more the further off it is. It must depend on the layout alone. */
  miss: (layout: Layout) => number;
  /** With a weight it adds to the score. Without one, every layout must meet it. */
  weight?: number;
}

export interface GeneratorOptions {
  /** Stands for the text in messages. */
  name?: string;
  /** Seconds for each seed; 10 by default, and 0 for no limit. */
  timeout?: number;
  constraints?: Constraint[];
  /** The keys of `data` to copy into rooms and doors. */
  dataKeys?: string[];
}

export interface NamedFile {
  name: string;
  contents: string | Uint8Array;
}

/** By their long names, without the dashes. */
export type FilterOptions = Record<string, string | number | bigint | boolean | undefined>;

/** The name of a program, such as "layout-anneal", alone or with its options. */
export type Step = string | [filter: string, options: FilterOptions];

export interface News {
  /** A piece of the output, a whole file, lines of the log, or no bytes as the search goes on. */
  kind: "output" | "file" | "log" | "progress";
  /** Of a file. */
  name: string | null;
  bytes: Uint8Array<ArrayBuffer>;
}

export interface RunOptions {
  /** Files that an option or a document names, such as a catalog or a tileset. */
  files?: NamedFile[];
  /** Is shown each valid layout that the last filter writes or draws. False ends the run. */
  onLayout?: (layout: Layout) => unknown;
  /** Takes the results as they come, and the run keeps only its messages. False ends the run. */
  onNews?: (news: News) => unknown;
  dataKeys?: string[];
  /** False gives a result whatever its status, in place of an error. */
  throws?: boolean;
}

export interface Result {
  status: Status;
  /** Such as "yaml" or "png". */
  format: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** The same as text; empty if the format is binary. */
  text: string;
  /** Written beside the output, or as a numbered series in its place. */
  files: { name: string; contents: Uint8Array<ArrayBuffer> }[];
  messages: Message[];
  /** What the programs would have written to standard error. */
  log: string;
}

export interface Filter {
  name: string;
  summary: string;
  /** A flag has no argument. */
  options: { name: string; argument: string | null; help: string; choices: string[] }[];
}

/** Where the WebAssembly is, for a bundler that does not carry it along by itself. */
export type WasmSource = URL | string | BufferSource | WebAssembly.Module;
