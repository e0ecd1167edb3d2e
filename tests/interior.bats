#!/usr/bin/env bats
# layout-furnish, layout-keys, layout-repair and layout-walk on layouts that were not grown.
load common

HOSPITAL=$ROOT/examples/hospital.json

# Rooms a, b and c in a row, each 10 by 4, with doors 2 wide in the middle of their short walls.
# Each argument is a further line of the layout. AB and BC hold settings for the edges.
row() {
    cat <<END
doors: {length: 2, margin: 1}
shapes: {box: {rect: [10, 4]}}
edges: [{from: a, to: b, ${AB-}}, {from: b, to: c, ${BC-}}]
---
kind: layout
rooms:
  - {id: a, outline: [[0, 0], [10, 0], [10, 4], [0, 4]]}
  - {id: b, outline: [[10, 0], [20, 0], [20, 4], [10, 4]]}
  - {id: c, outline: [[20, 0], [30, 0], [30, 4], [20, 4]]}
END
    printf '%s\n' "$@"
}

# Usage: thing NAME X,Y WIDTH,LENGTH [SETTINGS]. It stands in b, and its width runs along x.
thing() {
    echo "  - {name: $1, room: b, at: [$2], size: [$3, 1], ${4-}}"
}

# A spine of seven rooms from s to g. A short branch leaves it at m, and a long one at k.
comb() {
    layout-anneal <<'END'
shapes: {box: {rect: [5, 5]}}
edges: [[s, a], [a, k], [k, m], [m, b], [b, c], [c, g], [m, nook], [k, w1], [w1, w2], [w2, w3]]
END
}

measure() {
    layout-walk --format lines "${@:2}" | awk -F '\t' -v name="$1" \
        'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i; next } { print $column }'
}

@test "concave and slanted rooms are furnished, locked, repaired and walked" {
    set -o pipefail
    for level in crypt slanted; do
        layout-anneal "$ROOT/examples/$level.yaml" | layout-furnish --catalog "$HOSPITAL" --template Office |
            layout-keys | layout-repair | layout-validate >out
        [ "$(measure finished out)" = yes ]
        [ "$(measure facilities out)" -gt 50 ]
    done
}

@test "a room's template goes before its shape's, and that before --template" {
    row | sed 's/^edges/rooms: {b: {template: storage}}\n&/' >plain
    sed 's/rect: \[10, 4\]/&, template: Washroom/' plain >shaped
    layout-furnish -c "$HOSPITAL" --template Office shaped >out
    grep 'Sink, room: a, at' out
    grep 'Locker, room: b, at' out
    run -1 grep 'Desk, room' out
    layout-furnish -c "$HOSPITAL" --template Office plain | grep 'Desk, room: a, at'
    [ "$(layout-furnish -c "$HOSPITAL" plain | grep -c 'room: [ac], at')" = 0 ]
}

@test "furnishing says what it lacks" {
    run -2 layout-furnish -o out < <(row)
    [[ $output == *'no catalog comes before this layout; name one with --catalog' ]]
    run -2 layout-furnish -o out -c "$HOSPITAL" < <(row)
    [[ $output == *'no room has a template'* ]]
    run -2 layout-furnish -o out -c "$HOSPITAL" --template Ofice < <(row)
    [[ $output == *'did you mean Office?' ]]
    run -0 layout-furnish -o out -c "$HOSPITAL" --template Lobby --verbose < <(row)
    [[ $output == *'warning: b has no space for '* ]]
    grep 'room: b, constraint: Fit' out
}

@test "each algorithm chooses the room that the paper says" {
    comb >level
    layout-keys --to g --strategy speedrun level | grep '"Floor Key 1", room: k,'
    layout-keys --to g --strategy baseline level | grep '"Floor Key 1", room: w3,'
    layout-keys --to g --strategy exploration level >out
    [ "$(grep -oP 'Key Fragment \d", room: \K\w+' out | sort -u | wc -l)" = 3 ]
    grep -F '{rooms: [c, g], keys: ["Key Fragment 1", "Key Fragment 2", "Key Fragment 3"]}' out
}

@test "the catalog's rules choose rooms, lock them, and put a key by its locker" {
    cat >catalog <<'END'
facilities: [{name: Locker, size: [1, 0.5, 2], constraints: [PlaceByWall]}]
rooms: [{name: Store, size: [5, 5, 3], facilities: [Locker]}]
mechanics:
  - {name: Pass, pacing: baseline, constraints: ["TopologicalNear(entrance, 0)", "Near(Locker, 0.9)"]}
  - {name: Code, constraints: [Precedes(Safe), "TopologicalFar(Safe, 7)"]}
  - {name: Safe, tags: [lock], constraints: ["TopologicalNear(exit, 0)"]}
END
    comb | layout-furnish -c catalog --template Store | layout-keys --to g --method rules >out
    grep -x 'unmet-by-keys: \[\]' out
    grep 'name: Safe, room: g,' out
    grep -F '{rooms: [c, g], keys: ["Pass 1", Code]}' out
    grep -oP '(Locker|"Pass 1"), room: s, .*at: \[\K[^]]+' out | paste -sd, |
        awk -F, '{ exit !(NF == 4 && ($1 - $3) ^ 2 + ($2 - $4) ^ 2 < 1) }'
}

@test "a designer's lock gets its key on the near side, and stops the agent until then" {
    AB='lock: brass' row >level
    run -1 layout-walk -o out level
    [[ $output == *'stuck in a at [10, 2] on floor 0: the door to b is locked, and its key brass is nowhere'* ]]
    layout-keys level >out
    grep 'name: brass, room: a,' out
    [ "$(measure locks out)" = 1 ]
    run -1 layout-walk -o stuck < <(sed 's/room: a, at: \[[^]]*\]/room: c, at: [25, 2]/' out)
    [[ $output == *'its key brass is out of reach' ]]
}

@test "a one-way door is passed one way" {
    BC='directed: true' row >level
    [ "$(measure finished level)" = yes ]
    run -1 layout-walk -o out --from c --to a level
    [[ $output == *'the door to b leads only the other way' ]]
    run -1 layout-keys -o out --from c --to a level
    [[ $output == *'no way leads from c to a'* ]]
}

@test "the measures of a straight walk, and of one round a table" {
    [ "$(row | layout-walk --format lines | tail -1 | cut -f4-12 | xargs)" = 'yes 2 20 20 2 20 20 3 3' ]
    # By the jambs and the table's corners the shortest way is 20.23 long.
    row facilities: "$(thing table 15,2 2,2 'fixed: true')" >level
    measure length level | awk '{ print; exit !($1 > 20.22 && $1 < 20.3) }'
    [ "$(measure time --turn 0 --speed 1 level)" = "$(measure length level)" ]
    [ "$(row facilities: "$(thing lamp 15,2 2,2 'z: 2')" | measure length)" = 20 ]
}

@test "the flood fill clears a doorway" {
    row facilities: "$(thing chest 10.3,2 0.6,2.4)" >level
    run -1 layout-walk -o out level
    [[ $output == *'the door to b is blocked' ]]
    layout-repair level | layout-validate >out
    grep 'name: chest, room: b, from: \[10.3, 2\], to: .*, phase: 1' out
    [ "$(measure finished out)" = yes ]
}

@test "the agent widens a gap by the smallest move, and leaves alone what it can pass" {
    row facilities: "$(thing shelf 13,0.9 1,1.6 'fixed: true')" "$(thing desk 13,2.95 1,1.3)" "$(thing stool 17,1 1,1)" >level
    layout-repair level >out
    [ "$(measure moved out) $(measure removed out) $(measure finished out)" = '1 0 yes' ]
    grep -oP 'desk, room: b, from: \[13, 2.95\], to: \[\K[^]]+(?=\], phase: 2)' out |
        awk -F, '{ moved = sqrt(($1 - 13) ^ 2 + ($2 - 2.95) ^ 2) } END { exit !(moved >= 0.2 && moved < 0.3) }'
    [ "$(layout-repair --radius 0.25 level | measure moved)" = 0 ]
}

@test "a facility is turned before it is removed, and a fixed one stays" {
    row facilities: "$(thing beam 15,2 0.5,3.6)" | layout-repair | grep 'beam, room: b, at: .*facing: 180'
    row facilities: "$(thing block 15,2 3.6,3.6)" | layout-repair >out
    [ "$(measure removed out) $(measure facilities out) $(measure finished out)" = '1 0 yes' ]
    run -1 layout-repair -o out < <(row facilities: "$(thing block 15,2 3.6,3.6 'fixed: true')")
    [[ $output == *'in b, an agent of radius 0.4 cannot come to the door to '* ]]
    run -1 layout-walk -o walked out
    [[ $output == *'stuck in b at [12.'*'the door to c is blocked' ]]
    grep 'stuck: {room: b' walked
}

@test "the inn gives 100 valid layouts from 100 seeds, with nothing before a door or a window" {
    set -o pipefail
    layout-anneal --count 100 "$ROOT/examples/inn.yaml" | layout-furnish | layout-repair | layout-validate >out
    [ "$(layout-walk --format lines out | awk -F '\t' '$4 == "yes" && $11 == $12 && $17 == 0' | wc -l)" = 100 ]
    [ "$(wc -l <"$ROOT/examples/inn.yaml")" -le 60 ]
    /usr/bin/python3 - <<'END'
import yaml
for layout in list(yaml.load_all(open("out"), yaml.CSafeLoader))[2:]:
    assert any(opening["kind"] == "door" and opening["room"] == "taproom" for opening in layout["openings"])
    for opening in layout["openings"]:
        step = [(a + b) / 2 - 0.3 * out for a, b, out in zip(opening["from"], opening["to"], opening["facing"])]
        for piece in layout["facilities"]:
            width, length, height = piece["size"]
            extent = (width, length) if piece["facing"] % 180 else (length, width)
            covers = all(abs(at - centre) < size / 2 for at, centre, size in zip(step, piece["at"], extent))
            low = opening["kind"] == "window" and height <= 0.9
            assert low or not covers or piece["room"] != opening["room"], (layout["seed"], piece, opening)
END
}

@test "the agent follows a route, and cannot step from one into another at a bridge" {
    cat >level <<'END'
shapes: {box: {rect: [5, 5]}}
routes: {bridges: true}
edges: [[w, e], [s, n], {from: e, to: n, lock: brass}]
---
kind: layout
rooms:
  - {id: w, shape: box, at: [0, 10]}
  - {id: e, shape: box, at: [20, 10]}
  - {id: s, shape: box, at: [10, 0]}
  - {id: n, shape: box, at: [10, 20]}
  - {id: w~e, joins: [w, e], path: [[5, 12.5], [20, 12.5]], outline: [[5, 12], [20, 12], [20, 13], [5, 13]]}
  - {id: s~n, joins: [s, n], path: [[12.5, 5], [12.5, 20]], outline: [[12, 5], [13, 5], [13, 20], [12, 20]]}
  - {id: e~n, joins: [e, n], path: [[22.5, 15], [22.5, 22.5], [15, 22.5]],
     outline: [[22, 15], [23, 15], [23, 23], [15, 23], [15, 22], [22, 22]]}
bridges: [{over: w~e, under: s~n, at: [12.5, 12.5]}]
END
    run -1 layout-walk -o out --to s level
    [[ $output == *'stuck in e '*'is locked'* ]]
    layout-furnish -c "$HOSPITAL" --template Storage level | layout-keys --to s | layout-repair | layout-validate >out
    run -1 grep 'room: [a-z]~' out
    [ "$(measure finished out)" = yes ]
    measure length out | awk '{ exit !($1 > 50) }'
}

@test "--keep keeps the furniture and keys of its rooms, through furnishing and keys again" {
    set -o pipefail
    cat >level <<'END'
shapes: {box: {rect: [8, 7], template: Office}}
edges: [[s, a], [a, den], [a, b], {from: b, to: c, lock: brass}, [c, wing], {from: c, to: g, lock: iron}]
rooms: {s: {}}
END
    layout-anneal level | layout-furnish -c "$HOSPITAL" | layout-keys --to g >before
    grep 'name: iron, room: wing' before
    layout-anneal --seed 9 --keep before --redo wing,g level | layout-validate >bare
    layout-furnish --seed 5 -c "$HOSPITAL" bare | layout-keys --seed 5 --to g | layout-validate >after
    for file in bare after; do
        diff <(grep -E 'room: (s|a|den|b), .*at:' before | tr -d '"' | sort) \
            <(grep -E 'room: (s|a|den|b), .*at:' "$file" | tr -d '"' | sort)
    done
    run -1 grep 'room: wing' bare
    grep 'name: Desk, room: wing' after
    grep 'name: iron, room: wing' after
    [ "$(layout-repair after | measure finished)" = yes ]
}

@test "a room whose template is no thoroughfare, and which the level leads through, is named" {
    run -0 layout-furnish -o out -c "$HOSPITAL" --template Washroom < <(row)
    [[ $output == *'warning: b has 2 doors, and its template Washroom is no thoroughfare' ]]
}
