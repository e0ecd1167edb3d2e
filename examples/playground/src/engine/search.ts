// The pipelines that take a level to its map.
import type { FilterOptions, Message, NamedFile, Point, Status, Step } from "levelpipe";
import type { Engine } from "./engine.js";

/** As layout-render writes it in JSON. */
export interface PlacedRoom {
  id: string;
  joins?: [string, string];
  floor: number;
  shape?: string;
  at?: Point;
  outline: Point[];
}

export const STYLES = {
  plan: {},
  table: { style: "table" },
  players: { style: "table", players: true },
  shapes: { view: "shapes" },
} satisfies Record<string, FilterOptions>;

/** All that decides the map, and so all that a link holds. */
export interface Design {
  text: string;
  seed: number;
  style: keyof typeof STYLES;
  kept: PlacedRoom[];
}

export interface Outcome {
  status: Status;
  messages: Message[];
  /** The level and its layout, or its fullest attempt. */
  stream: string;
  rooms: PlacedRoom[];
  svg: string;
}

/** What messages call the editor's text. */
export const LEVEL = "level";

export async function search(
  engine: Engine,
  design: Design,
  finish: Step[],
  timeout: number,
  picture: FilterOptions = {},
): Promise<Outcome> {
  const level = [{ name: LEVEL, contents: design.text }];
  const kept: NamedFile = { name: "kept rooms", contents: JSON.stringify({ kind: "layout", rooms: design.kept }) };
  const keep = design.kept.length ? kept.name : undefined;
  const laid = await engine.run([["layout-anneal", { seed: design.seed, timeout, partial: true, keep }]], level, [
    kept,
  ]);
  let { status, messages, text: stream } = laid;
  if (status === "ok" && finish.length) {
    let finished = await engine.run(finish, [{ name: "layout", contents: stream }]);
    if (finished.messages.length) {
      // From the user's text again, so that the messages have its lines.
      finished = await engine.run([["layout-anneal", { seed: design.seed, timeout: 0, keep }], ...finish], level, [
        kept,
      ]);
    }
    status = finished.status;
    if (finished.messages.length) messages = finished.messages;
    if (status === "ok") stream = finished.text;
  }
  const layout = [{ name: "layout", contents: stream }];
  const json = await engine.run([["layout-render", { format: "json" }]], layout);
  const drawn = await engine.run(
    [["layout-render", { ...STYLES[design.style], ...picture }]],
    design.style === "shapes" ? level : layout,
  );
  const rooms: PlacedRoom[] = json.text ? JSON.parse(json.text.slice(0, json.text.indexOf("\n"))).rooms : [];
  return { status, messages, stream, rooms, svg: drawn.status === "ok" ? drawn.text : "" };
}

/** The chosen rooms, and the corridors between them. */
export function withCorridors(rooms: PlacedRoom[], chosen: Set<string>): PlacedRoom[] {
  return rooms.filter((room) => (room.joins ?? [room.id]).every((id) => chosen.has(id)));
}

export function moved(room: PlacedRoom, [dx, dy]: Point): PlacedRoom & { at: Point } {
  const move = ([x, y]: Point): Point => [Number((x + dx).toPrecision(12)), Number((y + dy).toPrecision(12))];
  return { ...room, at: move(room.at ?? [0, 0]), outline: room.outline.map(move) };
}
