"""Usage: walk_tiles.py MAP...

Prints, for each text, TMX or TMJ map, the pairs of rooms that one can walk between, as "a-b c-d".
It works from the file alone. In text, each room must show its name. In Tiled's maps, the layer "walls" blocks,
and an underpass joins the cells at its ends.
"""
import json
import re
import sys
import xml.etree.ElementTree as xml


UNDERPASSES = {}


def steps(x, y):
    return [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1), *UNDERPASSES.get((x, y), [])]


def flood(start, allowed):
    found, stack = {start}, [start]
    while stack:
        x, y = stack.pop()
        for step in steps(x, y):
            if step in allowed and step not in found:
                found.add(step)
                stack.append(step)
    return found


def read_text(text):
    rows = text.split("\n")[1:]
    cells = {(x, y): c for y, row in enumerate(rows) for x, c in enumerate(row[::2]) if c != " "}
    floor = {p for p, c in cells.items() if c not in "#+"}
    passable = {p for p, c in cells.items() if c != "#"}
    room_of = {}
    for y, row in enumerate(rows):
        for name in re.finditer(r"\w+", row):
            room = flood((name.start() // 2, y), floor)
            assert not room & room_of.keys(), f"{name[0]} has no wall round it"
            room_of.update(dict.fromkeys(room, name[0]))
    # A door's tile is taken from the room to its right or above it, and may cut a sharp corner off that room.
    for x, y in sorted(passable - floor, key=lambda p: p[1] - p[0]):
        right, left, above, below = (x + 1, y), (x - 1, y), (x, y - 1), (x, y + 1)
        straight = [way for way in ((right, left), (above, below)) if passable.issuperset(way)]
        ways = straight or [(right, below), (above, left)]
        owner, beyond = min(ways, key=lambda way: (way[0] not in room_of, way[0] not in floor))
        if owner in room_of:
            own = flood((x, y), floor - room_of.keys() - {beyond})
            room_of.update(dict.fromkeys(own, room_of[owner]))
    return passable, cells.keys() - passable, room_of


def inside(polygon, x, y):
    sides = zip(polygon, polygon[1:] + polygon[:1])
    return sum((b > y) != (d > y) and x < a + (c - a) * (y - b) / (d - b) for (a, b), (c, d) in sides) % 2


def from_layers(width, pixels, layers, rooms):
    def cells(name):
        return {(i % width, i // width) for i, tile in enumerate(layers[name]) if tile}

    walls = cells("walls")
    floor = cells("floor") - walls
    room_of = {
        (x, y): name
        for name, polygon in rooms.items()
        for x, y in floor
        if inside(polygon, (x + 0.5013) * pixels, (y + 0.4993) * pixels)
    }
    return floor, walls, room_of


def read_tmx(text):
    root = xml.fromstring(text)
    layers = {each.get("name"): [int(n) for n in each.find("data").text.split(",")] for each in root.iter("layer")}
    rooms = {
        each.get("name"): [
            (float(each.get("x")) + float(x), float(each.get("y")) + float(y))
            for x, y in (point.split(",") for point in each.find("polygon").get("points").split())
        ]
        for each in root.iterfind(".//object[@type='room']")
    }
    return from_layers(int(root.get("width")), int(root.get("tilewidth")), layers, rooms)


def read_tmj(text):
    root = json.loads(text)
    layers = {each["name"]: each.get("data") for each in root["layers"]}
    rooms = {
        each["name"]: [(each["x"] + point["x"], each["y"] + point["y"]) for point in each["polygon"]]
        for each in root["layers"][-1]["objects"]
        if each["type"] == "room"
    }
    for each in root["layers"][-1]["objects"]:
        if each["type"] == "underpass":
            ends = [tuple(int((each[k] + point[k]) // root["tilewidth"]) for k in "xy") for point in each["polyline"]]
            for here, there in ends, ends[::-1]:
                UNDERPASSES.setdefault(here, []).append(there)
    return from_layers(root["width"], root["tilewidth"], layers, rooms)


def joins(floor, walls, room_of):
    for x, y in floor:
        assert all(p in floor or p in walls for p in steps(x, y)), "a hole"
    pairs, between = set(), floor - room_of.keys()
    for name in set(room_of.values()):
        own = {p for p in room_of if room_of[p] == name}
        assert flood(min(own), own) == own, f"{name} is in pieces"
        for x, y in flood(min(own), own | between):
            for step in steps(x, y):
                if room_of.get(step, name) != name:
                    pairs.add("-".join(sorted((name, room_of[step]))))
    return " ".join(sorted(pairs))


for path in sys.argv[1:]:
    UNDERPASSES.clear()
    with open(path, encoding="utf-8") as file:
        print(joins(*{"txt": read_text, "tmx": read_tmx, "tmj": read_tmj}[path[-3:]](file.read())))
