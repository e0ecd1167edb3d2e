"""Usage: edgar_program.py LEVEL SEEDS. Prints a C# program that prints Edgar's mean milliseconds for the level.

The time is that of the search alone, after a run that warms it up. A seed is stopped at 10 s, and counts as that.
Exits 1 for a level with a key that Edgar has no word for.
"""
import sys

import yaml

PROGRAM = """using System; using System.Linq; using System.Collections.Generic;
using Edgar.Geometry; using Edgar.GraphBasedGenerator.Common; using Edgar.GraphBasedGenerator.Grid2D;
using static Edgar.Geometry.TransformationGrid2D;
static class Timer {
    static EdgarVector2Int P(int x, int y) => new EdgarVector2Int(x, y);
    static List<T> L<T>(params T[] items) => items.ToList();
    static double Time(LevelDescriptionGrid2D<int> level, int seed, double most) {
        var settings = new GraphBasedGeneratorConfiguration<int> {
            EarlyStopIfTimeExceeded = TimeSpan.FromMilliseconds(most) };
        var generator = new GraphBasedGeneratorGrid2D<int>(level, settings);
        generator.InjectRandomGenerator(new Random(seed));
        var watch = System.Diagnostics.Stopwatch.StartNew();
        generator.GenerateLayout();
        return Math.Min(most, watch.Elapsed.TotalMilliseconds);
    }
    static void Main() {
        const RoomTemplateRepeatMode Repeat = RoomTemplateRepeatMode.AllowRepeat;
        var level = new LevelDescriptionGrid2D<int> { RoomTemplateRepeatModeOverride = Repeat };
        %s
        Time(level, 0, 500);
        Console.WriteLine(Enumerable.Range(1, %d).Average(seed => Time(level, seed, 10000)));
    }
}"""
# Edgar turns clockwise.
TRANSFORMS = {"r0": "Identity", "r90": "Rotate270", "r180": "Rotate180", "r270": "Rotate90",
              "m0": "MirrorY", "m90": "Diagonal24", "m180": "MirrorX", "m270": "Diagonal13"}
SETS = {"none": ["r0"], "rotate": list(TRANSFORMS)[:4], "all": list(TRANSFORMS)}


def only(mapping: dict, keys: str) -> dict:
    for key in set(mapping) - set(keys.split()):
        sys.exit(f"Edgar has no word for {key}")
    return mapping


def points(pairs: list) -> str:
    return ", ".join(f"P({int(x)}, {int(y)})" for x, y in pairs)


def template(name: str, shape: dict, rule: dict) -> str:
    only(shape, "rect outline transforms doors")
    w, h = shape.get("rect", (0, 0))
    ring = [(int(x), int(y)) for x, y in shape.get("outline", [(0, 0), (w, 0), (w, h), (0, h)])]
    if sum((ring[i][0] - ring[i - 1][0]) * (ring[i][1] + ring[i - 1][1]) for i in range(len(ring))) < 0:
        ring.reverse()
    doors = shape.get("doors", {})
    if isinstance(doors, list):
        listed = (f"new DoorGrid2D({points([only(door, 'from to')['from'], door['to']])})" for door in doors)
        mode = f"new ManualDoorModeGrid2D(L({', '.join(listed)}))"
    else:
        rule = only({"length": 1, "margin": 0, **rule, **doors}, "length margin")
        mode = f"new SimpleDoorModeGrid2D({int(rule['length'])}, {int(rule['margin'])})"
    turns = shape.get("transforms", "none")
    turns = ", ".join(TRANSFORMS[turn] for turn in (turns if isinstance(turns, list) else SETS[turns]))
    return f'new RoomTemplateGrid2D(new PolygonGrid2D(L({points(ring)})), {mode}, "{name}", Repeat, L({turns}))'


def statements(level: dict) -> list[str]:
    shapes = {name: f"shape{i}" for i, name in enumerate(level["shapes"])}
    code = [f"var {own} = {template(own, level['shapes'][name], level.get('doors', {}))};"
            for name, own in shapes.items()]
    code.append(f"level.MinimumRoomDistance = {int(level.get('gap', 0))};")
    kinds, numbers = {}, {}

    def add(name: object, is_corridor: bool, names: list[str]) -> None:
        kind = f"{str(is_corridor).lower()}, L({', '.join(shapes[shape] for shape in names)})"
        if kind not in kinds:
            kinds[kind] = f"kind{len(kinds)}"
            code.append(f"var {kinds[kind]} = new RoomDescriptionGrid2D({kind});")
        numbers[name] = len(numbers)
        code.append(f"level.AddRoom({numbers[name]}, {kinds[kind]});")

    edges = [only(edge, "from to corridor") if isinstance(edge, dict) else {"from": edge[0], "to": edge[1]}
             for edge in level["edges"]]
    corridors = [edge.get("corridor", level.get("corridors", "false")) for edge in edges]
    usual = [name for name in shapes if not any(isinstance(own, list) and name in own for own in corridors)]
    rooms = level.get("rooms", {})
    for name in dict.fromkeys([*rooms, *(edge[end] for edge in edges for end in ("from", "to"))]):
        add(name, False, only(rooms.get(name) or {}, "shapes").get("shapes", level.get("default-shapes", usual)))
    for edge, corridor in zip(edges, corridors):
        way = [edge["from"], edge["to"]]
        if corridor != "false":
            way.insert(1, tuple(way))
            add(way[1], True, corridor)
        code += [f"level.AddConnection({numbers[a]}, {numbers[b]});" for a, b in zip(way, way[1:])]
    return code


with open(sys.argv[1], encoding="utf-8") as file:
    given = only(yaml.load(file, yaml.BaseLoader), "kind name doors shapes default-shapes corridors rooms edges gap")
print(PROGRAM % ("\n        ".join(statements(given)), int(sys.argv[2])))
