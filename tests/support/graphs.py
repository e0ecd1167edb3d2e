"""Usage: graphs.py COUNT EXPRESSION [OVER-ALL] < LEVELS. Fails unless it is true of each level, and of them all."""
import sys
from types import SimpleNamespace

import yaml


def facts(level):
    edges = [edge if isinstance(edge, dict) else {"from": edge[0], "to": edge[1]} for edge in level["edges"]]
    pairs = {frozenset((edge["from"], edge["to"])) for edge in edges}

    def reach(*keys):
        """Each room that these keys lead to, with its doors from the start."""
        found = {level.get("start", next(iter(level["rooms"]))): 0}
        queue = list(found)
        for room in queue:
            for edge in edges:
                other = {edge["from"]: edge["to"], edge["to"]: edge["from"]}.get(room)
                if other and other not in found and edge.get("lock") in (None, *keys):
                    found[other] = found[room] + 1
                    queue.append(other)
        return found

    return {"level": level, "rooms": level["rooms"], "edges": edges, "joined": lambda *ends: frozenset(ends) in pairs,
            "reach": reach, "depth": reach(*(edge.get("lock") for edge in edges))}


graphs = [facts(level) for level in yaml.load_all(sys.stdin, yaml.CSafeLoader)]
assert len(graphs) == int(sys.argv[1])
for graph in graphs:
    assert eval(f"({sys.argv[2]})", dict(graph)), graph["level"]
assert len(sys.argv) < 4 or eval(sys.argv[3], {"all": [SimpleNamespace(**graph) for graph in graphs]})
