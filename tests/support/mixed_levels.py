"""Usage: mixed_levels.py FIRST COUNT. Writes small random levels that mix every feature, one JSON document a line."""
import json
import random
import sys

SHAPES = {
    "cell": {"rect": [5, 5]},
    "hall": {"rect": [9, 6], "transforms": "rotate", "points": {"spot": [2, 2]}},
    "office": {"rect": [[4, 9], [4, 7]], "area": [16, 50]},
    "nave": {"outline": [[0, 0], [9, 0], [9, 4], [4, 4], [4, 9], [0, 9]], "transforms": "all",
             "stretch": [{"x": 6, "by": 5}, {"y": 6, "by": 3}]},
    "tower": {"circle": 8},
    "shrine": {"polygon": 8, "size": 8},
    "cross": {"rect": [6, 6], "doors": [{"from": [1, y], "to": [5, y], "length": 1} for y in (0, 6)]
              + [{"from": [x, 2], "to": [x, 3]} for x in (0, 6)]},
}


def make_edge(draw, first, second, has_routes):
    edge = {"from": first, "to": second}
    if draw.random() < 0.3:
        edge["door"] = draw.choice(["secret", "arch", {"kind": "gate", "length": 2}, {"side": ["left", "top"]}])
    if draw.random() < 0.1:
        edge["directed"] = True
    if has_routes and draw.random() < 0.2:
        edge["route"] = draw.choice([True, False, {"length": [4, 30]}, {"wall": 1}, {"bends": 2}])
    return edge


def make_level(seed):
    draw = random.Random(seed)
    names = [f"r{i}" for i in range(draw.randint(2, 9))]
    shapes = ["cell"] + draw.sample(list(SHAPES)[1:], draw.randint(0, 3))
    level = {"name": f"mixed-{seed}", "doors": {"length": 1, "margin": draw.randint(0, 1)}, "start": "r0",
             "goal": names[-1], "shapes": {name: SHAPES[name] for name in shapes}, "rooms": {n: {} for n in names}}
    optional = {"routes": draw.choice([True, {"bridges": True}, {"use": "always"}]), "extra-doors": 0.7, "gap": 1,
                "grid": 0, "bounds": [60, 50], "obstacles": [[[20, 20], [26, 20], [26, 24]]],
                "openings": {"kind": "window", "count": [0, 2]},
                "rules": [{draw.choice(["below", "right-of"]): names[:2], "weight": 1}]}
    level.update({key: value for key, value in optional.items() if draw.random() < (0.5 if key == "routes" else 0.25)})
    pairs = {(draw.choice(names[:i]), name) for i, name in enumerate(names) if i}
    pairs |= {tuple(sorted(draw.sample(names, 2))) for _ in range(draw.randint(0, 6 if "routes" in level else 1))}
    level["edges"] = [make_edge(draw, *pair, "routes" in level) for pair in sorted(pairs)]
    if draw.random() < 0.3:
        level["rooms"]["r0"]["openings"] = "door"
    if draw.random() < 0.3:
        level["rooms"].update(loft={"floor": 1}, attic={"floor": 1}, r1={"storeys": 2})
        level["edges"] += [{"from": "r0", "to": "loft", "stair": draw.choice(["well", "point"])}, ["loft", "attic"]]
    if draw.random() < 0.2:
        level["rooms"]["cell"] = {"attach": True, "count": [0, 3]}
    return level


for number in range(int(sys.argv[1]), int(sys.argv[1]) + int(sys.argv[2])):
    print(json.dumps(make_level(number)))
