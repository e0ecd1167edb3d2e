#!/usr/bin/env bats
# graph-expand: each choice gives what it says, on every seed.
load common

# Usage: holds SEEDS EXPRESSION [OVER-ALL] < LEVEL
# The expression is of one level: its rooms, its edges, `joined`, and `depth` from the start. The second is of `all`.
holds() {
    graph-expand --count "$1" | /usr/bin/python3 "$ROOT/tests/support/graphs.py" "$@"
}

@test "a room or an edge is there by its chance, and what hangs on it goes with it" {
    holds 400 '("wing" in rooms) == ("attic" in rooms) and {"a", "b", "c"} <= set(depth)' \
        '70 < sum("wing" in g.rooms for g in all) < 130 and 270 < sum(g.joined("a", "c") for g in all) < 330' <<'END'
start: a
rooms: {wing: {chance: 0.25}}
edges: [[a, b], [b, c], {from: a, to: c, chance: 0.75}, [b, wing], [wing, attic]]
END
}

@test "a run has each of its lengths, and one of no rooms keeps its lock" {
    holds 100 'depth["b"] == len(rooms) - 1 and [e.get("lock") for e in edges].count("k") == 1' \
        '{len(g.rooms) for g in all} == {2, 3, 4, 5}' <<<'{start: a, rooms: {run: {count: [0, 3]}}, edges: [{from: a, to: run, lock: k}, [run, b]]}'
}

@test "alternatives go by their weights, for rooms and for an edge's end" {
    holds 400 'joined("a", "b") != joined("a", "c")' '270 < sum(g.rooms["b"]["template"] == "x" for g in all) < 330' <<'END'
rooms: {b: {one-of: [{template: x, weight: 3}, {template: y}]}}
edges: [[b, c], {from: a, one-of: [{to: b}, {to: c}]}]
END
}

@test "each use of a piece has its own rooms, floors and keys" {
    holds 3 'joined("a", "w-1.in") and joined("w-1.out", "w-2.in") and joined("w-2.out", "b") and
        rooms["w-2.loft"]["floor"] == 3 and rooms["w-2.in"] == {"template": "t", "holds": ["w-2.k", "shared"], "floor": 2} and
        level["keys"] == {"w-1.k": {"spent": True}, "w-2.k": {"spent": True}}' <<'END'
pieces:
  wing:
    goal: out
    keys: {k: {spent: true}}
    rooms: {in: {holds: [k, shared]}, loft: {floor: 1}}
    edges: [{from: in, to: out, lock: k}, [in, loft]]
rooms: {w: {piece: wing, count: 2, floor: 2, template: t}}
edges: [[a, w], [w, b]]
END
}

@test "with no graph given: 30 rooms, 3 loops, a deep boss and locks in order, all planar" {
    cat >level.yaml <<'END'
start: entry
goal: boss
rooms: {entry: , room: {count: 28, attach: true}, boss: {attach: true, depth: 8}}
locks: [iron, gold, jade]
loops: 3
END
    holds 200 'len(depth) == 30 and len(edges) == 32 and depth["boss"] >= 8 and
        set(reach()) < set(reach("iron")) < set(reach("iron", "gold")) < set(depth) and
        reach("gold", "jade") == reach() and "boss" not in reach("iron", "gold")' \
        'len({str(g.edges) for g in all}) == 200' <level.yaml
    sed 's/loops: 3/loops: 9/' level.yaml | graph-expand --count 50 | graph-embed >/dev/null
}

@test "rooms attach only where they may, and no further than their doors allow" {
    holds 100 'joined("b", "cell-1") and joined("b", "cell-2") and
        all(sum(joined(r, s) for s in rooms) <= 2 for r in rooms if r.startswith("pipe")) and
        sum(joined("den", s) for s in rooms) == 1' <<'END'
shapes: {s: {rect: [4, 4]}, two: {rect: [1, 3], doors: [{from: [0, 0], to: [1, 0]}, {from: [0, 3], to: [1, 3]}]}}
rooms:
  cell: {count: 2, attach: [b]}
  pipe: {count: 8, attach: true, shapes: [two]}
  den: {attach: {edge: {door: secret}}}
edges: [[a, b]]
END
}

@test "rewriting makes cycles whose keys come before their locks" {
    holds 100 'len(edges) == len(rooms) + 1 and "z" in reach(*level["keys"]) and len(level["keys"]) == 2 and
        any("holds" in rooms[r] for r in reach())' <<'END'
start: a
pieces:
  cycle:
    {start: near, goal: far, keys: {k: }, rooms: {den: {holds: k}},
     edges: [[near, gate], {from: gate, to: far, lock: k}, [near, den], {from: den, to: gate, directed: true}]}
edges: [[a, b], [c, b], [c, z]]
rewrite: {piece: cycle, count: 2}
END
}

@test "a rule holds for each copy, and goes with a room that is not there" {
    holds 1 'level["rules"] == [{"far": ["t-1", "a"], "distance": 3}, {"far": ["t-2", "a"], "distance": 3}]' <<'END'
rooms: {a: , t: {count: 2, attach: true}, u: {chance: 0, attach: true}}
rules: [{far: [t, a], distance: 3}, {outside: u}]
END
}

@test "a fault in a choice that is never taken is named at its line" {
    while IFS='|' read -r choice message; do
        run -2 graph-expand <<<"shapes: {s: {rect: [3, 3]}}
edges: [[a, b]]
$choice"
        [[ $output == *":3: "*"$message"* ]]
    done <<'END'
rooms: {c: {chance: 0, shapes: [t]}}|there is no shape t
rooms: {c: {chance: 50}}|a chance is from 0 to 1
rooms: {c: {chance: 0, piece: wnig}}|there is no piece wnig
rooms: {c: {count: [3, 2]}}|the most of count
rooms: {c: {weight: 2}}|only an alternative
rooms: {c: {attach: [bb]}}|there is no room bb
rooms: {c: {depth: 3}}|set start
pieces: {p: {edgs: [[x, y]]}}|did you mean edges
locks: [k]|set both
END
}

@test "wishes that cannot be met get the reason, and growth without end a limit" {
    run -1 graph-expand <<<'{edges: [[a, b]], loops: 2}'
    [[ $output == *'only 0 of 2 loops'* ]]
    run -1 graph-expand <<<'{start: a, rooms: {a: , z: {attach: true, depth: 5}}}'
    [[ $output == *'no room suits to attach z to'* ]]
    run -2 graph-expand <<<'{pieces: {p: {rooms: {x: {piece: p}}}}, rooms: {a: {piece: p}}}'
    [[ $output == *'limit of 16'* ]]
    run -2 graph-expand <<<'{pieces: {p: {rooms: {x: {count: 9000}}}}, rooms: {a: {piece: p, count: 9000}}}'
    [[ $output == *'limit of 20000 rooms'* ]]
}

@test "layout-anneal expands by itself, as the stage does" {
    layout-anneal --seed 5 --timeout 100 "$ROOT/examples/tomb.yaml" >direct
    graph-expand --seed 5 "$ROOT/examples/tomb.yaml" | layout-anneal --seed 5 --timeout 100 | cmp - direct
}

@test "the tomb and the roguelike floor give 100 valid layouts, of many graphs, with safe keys" {
    for example in tomb roguelike; do
        [ "$(wc -l <"$ROOT/examples/$example.yaml")" -le 60 ]
        layout-anneal --count 100 --timeout 100 "$ROOT/examples/$example.yaml" | layout-keys | layout-validate >made
        [ "$(grep -c '^kind: layout' made)" = 100 ]
        holds 100 True 'len({str(g.edges) for g in all}) > 60' <"$ROOT/examples/$example.yaml"
    done
}
