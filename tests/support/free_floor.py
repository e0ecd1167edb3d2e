"""Usage: free_floor.py < STREAM

Checks furnished layouts with Shapely, and with nothing of the agent's own model of the ground. The free floor is what
is left of a storey once its walls and furniture have grown by the agent's radius. Each room's doors and keys must all
be in reach of one piece of it. Prints each room in which they are not, and exits 1 if there is any.
"""
import sys

import yaml
from shapely import affinity
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import unary_union

STEP, HEAD, ARM = 0.15, 1.9, 1.0


def footprint(piece):
    width, length, _ = piece["size"]
    turned = affinity.rotate(box(-length / 2, -width / 2, length / 2, width / 2), piece["facing"], origin=(0, 0))
    return affinity.translate(turned, *piece["at"])


def blocked_rooms(layout):
    radius = layout.get("repair", layout)["radius"]
    doors = [door for door in layout["doors"] if not door.get("stair")]
    for room in layout["rooms"]:
        outline = Polygon(room["outline"])
        ways = [LineString([door["from"], door["to"]]) for door in doors if room["id"] in door["rooms"]]
        walls = outline.exterior.difference(unary_union([way.buffer(1e-4, cap_style=2) for way in ways]))
        solids = [footprint(piece) for piece in layout["facilities"] if piece["room"] == room["id"]
                  and piece.get("z", 0) < HEAD and piece.get("z", 0) + piece["size"][2] > STEP]
        free = outline.difference(unary_union([solid.buffer(0.99 * radius) for solid in solids + [walls]]))
        aims = [(way, 1e-3) for way in ways]
        aims += [(footprint(key), radius + ARM) for key in layout.get("keys", []) if key["room"] == room["id"]]
        aims += [(Point(door["at"]), radius + ARM) for door in layout["doors"]
                 if door.get("stair") and "at" in door and room["id"] in door["rooms"]]
        parts = [part for part in getattr(free, "geoms", [free]) if not part.is_empty]
        if not any(all(part.distance(aim) <= reach for aim, reach in aims) for part in parts):
            yield room["id"]


def main():
    layouts = [doc for doc in yaml.load_all(sys.stdin, yaml.CSafeLoader) if doc.get("kind") == "layout"]
    blocked = [f"seed {layout.get('seed')}: {room}" for layout in layouts for room in blocked_rooms(layout)]
    print(*blocked, f"{len(blocked)} rooms blocked in {len(layouts)} layouts", sep="\n")
    return 1 if blocked or not layouts else 0


sys.exit(main())
