#!/usr/bin/env bats
# The validator on routes, bridges and stretched rooms that were made elsewhere.
load common
load support/codes

# A route from a, east and then north to b, crossed by one from c north to d.
crossing() {
    cat >crossing.yaml <<'END'
shapes: {s: {rect: [3, 3]}}
routes: {bridges: true, length: [1, 40], bends: 2}
edges: [[a, b], [c, d]]
---
rooms:
  - {id: a, outline: [[0, 0], [3, 0], [3, 3], [0, 3]]}
  - {id: b, outline: [[10, 6], [13, 6], [13, 9], [10, 9]]}
  - {id: c, outline: [[5, -5], [8, -5], [8, -2], [5, -2]]}
  - {id: d, outline: [[5, 4], [8, 4], [8, 7], [5, 7]]}
  - {id: a~b, joins: [a, b], path: [[3, 1.5], [11.5, 1.5], [11.5, 6]], outline: [[3, 1], [12, 1], [12, 6], [11, 6], [11, 2], [3, 2]]}
  - {id: c~d, joins: [c, d], path: [[6.5, -2], [6.5, 4]], outline: [[6, -2], [7, -2], [7, 4], [6, 4]]}
bridges: [{over: a~b, under: c~d, at: [6.5, 1.5]}]
END
    layout-validate --complete crossing.yaml >whole.yaml
}

@test "doors, and a path that is left out, are found" {
    crossing
    grep -qF '{rooms: [a, a~b], from: [3, 1], to: [3, 2], facing: [1, 0]}' whole.yaml
    sed -E 's/path: [^o]*//' crossing.yaml | layout-validate --complete | cmp - whole.yaml
    # Half of a room, the route's 13, and half of a room.
    [ "$(layout-validate --measures --from a --to b whole.yaml | cut -f 7,8,10)" = $'55\t16\t2' ]
}

@test "each fault of a route or a bridge has its code" {
    crossing
    while IFS='|' read -r code edit; do
        [ "$(codes "$edit" whole.yaml)" = "$code" ] || { echo "$edit: $(codes "$edit" whole.yaml)" && false; }
    done <<'END'
route-length|s/\[1, 40\]/[1, 12]/
route-length|s/\[1, 40\]/[7, 40]/
route-bends|s/bends: 2/bends: 0/
route-outline|s/\[11.5, 1.5\], \[11.5, 6\]/[11.5, 1.5], [11.5, 5]/;s/\[6.5, 1.5\]\}/&/;/^bridges/,/over/d;/c~d/d;s/^  - \[c, d\]//;/id: [cd],/d
route-end|s/bends: 2/&\n  wall: 0.25/
door-off-wall|s/from: \[3, 1\], to: \[3, 2\]/from: [3, 0], to: [3, 1]/
bridge overlap|/bridges: true/d
bridge overlap|s/at: \[6.5, 1.5\]/at: [6.5, 2.5]/
bridge|s/^  - \{over.*/&\n&/
overlap|/^bridges/,/over/d
door-length|s/- \[c, d\]/- {from: c, to: d, door: {length: 2}}/
door-side|s/- \[a, b\]/- {from: a, to: b, door: {side: right}}/
END
}

@test "a route's two doors have one socket" {
    crossing
    [ "$(codes 's/s: \{rect: \[3, 3\]\}/&\n  t: {rect: [3, 3], doors: {socket: big}}/; s/(id: b, shape: )s/\1t/; s/^shapes: \{(s: .*\})\n(.*)\}$/shapes:\n  \1\n\2/' whole.yaml)" = door-socket ]
}

@test "an edge that must be a route is not a door, and one that must not be has none" {
    printf '%s\n' 'shapes: {s: {rect: [3, 3]}}' 'edges: [{from: a, to: b, route: false}]' >level.yaml
    layout-anneal level.yaml >made.yaml
    [ "$(codes 's/route: false/route: true/' made.yaml)" = corridor-missing ]
    crossing
    [[ $(codes 's/- \[c, d\]/- {from: c, to: d, route: false}/' whole.yaml) == corridor-extra* ]]
}

@test "the stretch of an outline is worked out, through a mirror and a turn, and moves doors and points" {
    cat >nave.yaml <<'END'
shapes:
  nave: {outline: [[0, 0], [9, 0], [9, 4], [4, 4], [4, 9], [0, 9]], stretch: [{x: 6, by: 5}, {y: 6, by: 3}],
         area: [56, 80], transforms: [m90], points: {altar: [8, 2]}}
rooms: {a: }
---
rooms:
  a: {outline: [[0, 0], [0, -12], [-4, -12], [-4, -4], [-10, -4], [-10, 0]]}
END
    layout-validate --complete nave.yaml >whole.yaml
    grep -qF 'transform: m90, stretch: [3, 1], at: [0, 0]' whole.yaml
    grep -qF 'points: {altar: [-2, -11]}' whole.yaml
    [ "$(codes 's/by: 5/by: 2/' whole.yaml)" = stretch-not-allowed ]
    [ "$(codes 's/56, 80/56, 71/' whole.yaml)" = stretch-not-allowed ]
    [ "$(codes 's/stretch: \[3, 1\]/stretch: [3]/' whole.yaml)" = stretch-not-allowed ]
    [ "$(codes 's/stretch: \[3, 1\]/stretch: [2, 1]/' whole.yaml)" = outline-disagrees ]
}

@test "cover counts the bounds less the obstacles, which may overlap, on each floor" {
    cat >plan.yaml <<'END'
shapes: {s: {rect: [[1, 9], [1, 9]]}}
bounds: [[0, 0], [10, 0], [10, 4], [0, 4]]
obstacles: [[[8, -1], [12, -1], [12, 5], [8, 5]], [[6, 0], [9, 0], [9, 4]]]
rooms: {a: , b: {floor: 1}}
edges: [{from: a, to: b, stair: point}]
rules: [{cover: 1, weight: 1}, {same-outline: [0, 1], weight: 1}]
---
rooms:
  - {id: a, outline: [[0, 0], [6, 0], [6, 4], [0, 4]]}
  - {id: b, outline: [[0, 0], [6, 0], [6, 3], [0, 3]]}
END
    # 32 less a triangle of 2 by 8/3 is free, and the upper floor covers 18 of it.
    layout-validate --complete plan.yaml >whole.yaml
    grep -qF 'of 1 at least)", by: 0.3864' whole.yaml
    grep -qF 'the same outline", by: 0.25' <(sed 's/outline, by/outline", by/' whole.yaml)
    [ "$(codes 's/cover: 1, weight: 1/cover: 0.62/' plan.yaml)" = rule-cover ]
    sed 's/cover: 1, weight: 1/cover: 0.61/' plan.yaml | layout-validate --quiet
}

@test "keys that a layout had before they meant anything are still handed on" {
    layout-anneal "$ROOT/examples/crypt.yaml" |
        sed -E 's/^(  - \{id: .*)\}$/\1, path: a.tscn, stretch: some, paths: 2}/; s/^(  - \{rooms.*)\}$/\1, kind: oak, extra: 7}/
                s/^seed: 1/&\nbridges: 3\nopenings: many\nmissed: none/' >old.yaml
    layout-validate --complete old.yaml >whole.yaml
    for kept in 'path: a.tscn, stretch: some, paths: 2' 'kind: oak, extra: 7' 'bridges: 3' 'openings: many' 'missed: none'; do
        [ "$(grep -c "$kept" whole.yaml)" = "$(grep -c "$kept" old.yaml)" ]
    done
}
