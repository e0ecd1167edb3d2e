// Copies an lp_layout into plain objects.
import { list, type Native } from "./native.js";
import type { Door, Layout, Room } from "./types.js";

function readData(c: Native, of: "room" | "door", layout: number, index: number, keys: string[]): Room["data"] {
  return Object.fromEntries(
    keys.flatMap((key) => {
      const value = c.lend(key, (text) => c.string(`lp_layout_${of}_data`, layout, index, text));
      return value === null ? [] : [[key, value]];
    }),
  );
}

function readRoom(c: Native, layout: number, room: number, dataKeys: string[]): Room {
  const number = (what: string): number => c.number(`lp_layout_room_${what}`, layout, room);
  return {
    id: c.string("lp_layout_room_id", layout, room) ?? "",
    isCorridor: c.flag("lp_layout_room_is_corridor", layout, room),
    floor: number("floor"),
    storeys: number("storeys"),
    shape: c.string("lp_layout_room_shape", layout, room),
    stretch: list(number("stretch_count"), (i) => c.number("lp_layout_room_stretch", layout, room, i)),
    scale: number("scale"),
    isMirrored: c.flag("lp_layout_room_is_mirrored", layout, room),
    turn: number("turn"),
    at: c.point("lp_layout_room_at", layout, room),
    outline: list(number("corner_count"), (i) => c.point("lp_layout_room_corner", layout, room, i)),
    centre: c.point("lp_layout_room_centre", layout, room),
    path: list(number("path_count"), (i) => c.point("lp_layout_room_path", layout, room, i)),
    points: list(number("point_count"), (i) => ({
      name: c.string("lp_layout_room_point_name", layout, room, i) ?? "",
      at: c.point("lp_layout_room_point", layout, room, i),
    })),
    data: readData(c, "room", layout, room, dataKeys),
  };
}

function readDoor(c: Native, layout: number, door: number, dataKeys: string[]): Door {
  return {
    rooms: [c.number("lp_layout_door_room", layout, door, 0), c.number("lp_layout_door_room", layout, door, 1)],
    from: c.point("lp_layout_door_end", layout, door, 0),
    to: c.point("lp_layout_door_end", layout, door, 1),
    facing: c.point("lp_layout_door_facing", layout, door),
    isStair: c.flag("lp_layout_door_is_stair", layout, door),
    isOpen: c.flag("lp_layout_door_is_open", layout, door),
    isExtra: c.flag("lp_layout_door_is_extra", layout, door),
    kind: c.string("lp_layout_door_kind", layout, door),
    lock: c.string("lp_layout_door_lock", layout, door),
    data: readData(c, "door", layout, door, dataKeys),
  };
}

export function readLayout(c: Native, layout: number, dataKeys: string[] = []): Layout {
  return {
    seed: BigInt.asUintN(64, BigInt(c.call("lp_layout_seed", layout))),
    score: c.number("lp_layout_soft_score", layout),
    rooms: list(c.number("lp_layout_room_count", layout), (i) => readRoom(c, layout, i, dataKeys)),
    doors: list(c.number("lp_layout_door_count", layout), (i) => readDoor(c, layout, i, dataKeys)),
    openings: list(c.number("lp_layout_opening_count", layout), (i) => ({
      kind: c.string("lp_layout_opening_kind", layout, i) ?? "",
      room: c.number("lp_layout_opening_room", layout, i),
      from: c.point("lp_layout_opening_end", layout, i, 0),
      to: c.point("lp_layout_opening_end", layout, i, 1),
      facing: c.point("lp_layout_opening_facing", layout, i),
    })),
    bridges: list(c.number("lp_layout_bridge_count", layout), (i) => ({
      over: c.number("lp_layout_bridge_room", layout, i, 0),
      under: c.number("lp_layout_bridge_room", layout, i, 1),
      at: c.point("lp_layout_bridge_at", layout, i),
    })),
    rules: list(c.number("lp_layout_rule_count", layout), (i) => ({
      line: c.number("lp_layout_rule_line", layout, i),
      missedBy: c.number("lp_layout_rule_missed_by", layout, i),
    })),
  };
}
