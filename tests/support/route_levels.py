#!/usr/bin/env python3
"""route_levels.py FIRST COUNT MOST_ROOMS [plain]: random levels that meet the guarantee of levelpipe-routes(7).

Odd seeds get edges that make them not planar. Unless plain, the shapes, doors and settings vary too.
"""
import json
import random
import sys

ELL = [[0, 0], [12, 0], [12, 6], [6, 6], [6, 12], [0, 12]]
PLAIN = {
    "doors": {"length": 1, "margin": 1},
    "shapes": {
        "cell": {"rect": [6, 6]},
        "hall": {"rect": [8, 12], "transforms": "rotate"},
        "vault": {"rect": [12, 12]},
        "ell": {"outline": ELL, "transforms": "rotate"},
    },
}
FIXED_DOORS = [
    {"from": a, "to": b}
    for i in (2, 7, 12)
    for a, b in (([i, 0], [i + 2, 0]), ([0, i], [0, i + 2]), ([i + 1, 17], [i + 3, 17]), ([17, i + 1], [17, i + 3]))
]
# Each kit, with the most edges that a room may have, and the widest wall that its doors leave space for.
KITS = [
    (PLAIN, 40, 0),
    (PLAIN, 12, 1),
    ({"doors": {"length": 3, "margin": 2}, "shapes": {"a": {"rect": [20, 14]}, "b": {"rect": [7, 7]}}}, 8, 0.5),
    ({"shapes": {"a": {"rect": [17, 17], "doors": FIXED_DOORS}}}, 12, 1),
    ({"doors": {"length": 0.7, "margin": 0.2}, "shapes": {"a": {"rect": [6.3, 4.1]}}}, 12, 0.15),
    ({"doors": {"length": 16, "margin": 8}, "shapes": {"a": {"rect": [160, 96]}, "b": {"rect": [64, 64]}}}, 12, 4),
]


def stacked(rng, rooms):
    """Each room goes into a triangle of earlier ones, and some edges are then flipped."""
    faces = {(0, 1): 2, (1, 2): 0, (2, 0): 1, (1, 0): 2, (0, 2): 1, (2, 1): 0}

    def add(a, b, c):
        faces.update({(a, b): c, (b, c): a, (c, a): b})

    for room in range(3, rooms):
        (a, b), c = rng.choice(list(faces.items()))
        for pair in ((a, b), (b, c), (c, a)):
            add(*pair, room)
    for _ in range(rng.choice([0, rooms, 3 * rooms])):
        a, b = rng.choice(list(faces))
        c, d = faces[a, b], faces[b, a]
        if c != d and (c, d) not in faces:
            del faces[a, b], faces[b, a]
            add(a, d, c)
            add(b, c, d)
    return [pair for pair in faces if pair[0] < pair[1]]


def lattice(rng, rooms):
    width = rng.randint(2, max(2, int(rooms**0.5) + 2))
    steps = [(i, i + step) for i in range(rooms) for step in (1, width, width + 1) if i + step < rooms]
    return [(a, b) for a, b in steps if b - a == width or b % width]


def wheels(rng, rooms):
    """Hubs in a row, each with a rim that is whole or broken."""
    edges, hub = [], 0
    while hub < rooms - 1:
        last = min(rooms - 1, hub + rng.randint(3, 24))
        edges += [(hub, i) for i in range(hub + 1, last + 1)] + [(i, i + 1) for i in range(hub + 1, last)]
        hub = last
    return edges


def graph(rng, rooms, most_edges, crosses):
    edges = rng.choice([stacked, lattice, wheels])(rng, rooms)
    rng.shuffle(edges)
    wanted, share, parts, degrees, kept = [], rng.random(), list(range(rooms)), [0] * rooms, set()
    if crosses and rooms >= 5:
        five = rng.sample(range(rooms), 5)
        wanted += [(a, b) for a in five for b in five if a < b]
        wanted += [tuple(sorted(rng.sample(range(rooms), 2))) for _ in range(rng.randint(0, rooms // 20))]
    for number, (a, b) in enumerate(wanted + edges):
        needed = number < len(wanted) or parts[a] != parts[b] or rng.random() < share
        if needed and max(degrees[a], degrees[b]) < most_edges and (a, b) not in kept:
            kept.add((a, b))
            degrees[a] += 1
            degrees[b] += 1
            parts = [parts[a] if part == parts[b] else part for part in parts]
    return sorted(kept)


def level(seed, most_rooms, plain):
    rng = random.Random(seed)
    kit, most_edges, wall = KITS[0] if plain else rng.choice(KITS)
    rooms = rng.randint(4 + seed % 2, most_rooms)
    made = {"name": f"seed-{seed}", **kit, "routes": {"bridges": seed % 2 == 1, "wall": wall}}
    made["edges"] = [list(edge) for edge in graph(rng, rooms, most_edges, seed % 2)]
    if not plain:
        made["gap"] = rng.choice([0, 0, 2])
        made["routes"]["use"] = rng.choice(["as-needed", "as-needed", "always"])
        made["rooms"] = {str(made["edges"][0][0]): {"at": [30, -40]} if rng.random() < 0.2 else {}}
        if rng.random() < 0.3:
            made["rooms"].update({f"up{room}": {"floor": 1} for room in range(4)})
            made["edges"] += [[f"up{a}", f"up{b}"] for b in range(4) for a in range(b)] + [[rooms - 1, "up0"]]
    return made


if __name__ == "__main__":
    first, count, most = map(int, sys.argv[1:4])
    for number in range(first, first + count):
        print("---\n" + json.dumps(level(number, most, "plain" in sys.argv[4:])))
