#!/usr/bin/env bats
# Small promises of the manual that no larger test would miss.
load common

@test "a layout names its level, if that has a name" {
    layout-anneal <<<'{name: "old: keep", shapes: {s: {rect: [4, 4]}}, edges: [[a, b]]}' | grep -qx "level: .old: keep."
    layout-anneal <<<'{shapes: {s: {rect: [4, 4]}}, edges: [[a, b]]}' >nameless.yaml
    run -1 grep '^level:' nameless.yaml
}

@test "a cspaces section is refused where the level needs more spaces than one may list" {
    for i in {1..450}; do echo "  s$i: {rect: [4, $((3 + i))]}"; done | sed '1i edges: [[a, b]]\nshapes:' >level.yaml
    echo 'cspaces: [{fixed: [s1, r0], moving: [s1, r0], places: []}]' >>level.yaml
    run -2 layout-anneal level.yaml
    [[ $output == *'level.yaml:1: '*'limit of 100000 configuration spaces'* ]]
}

@test "shapes that must be apart take turns round an even loop" {
    layout-anneal >made.yaml <<<'{shapes: {s: {rect: [4, 4], apart: true}, t: {rect: [4, 5], apart: true}},
        edges: [[a, b], [b, c], [c, d], [d, a]]}'
    [ "$(layout-validate made.yaml | grep -c 'shape: s,')" = 2 ]
}

@test "the validator shares out like shapes again when a first choice breaks apart" {
    layout-validate --complete >completed.yaml <<'END'
shapes: {s: {rect: [4, 4], apart: true, max: 1}, t: {rect: [4, 4], apart: true, max: 3}, u: {rect: [4, 4], apart: true, max: 1}}
edges: [[a, b], [b, c], [c, d], [d, e]]
---
rooms:
  - {id: a, outline: [[0, 0], [4, 0], [4, 4], [0, 4]]}
  - {id: b, outline: [[4, 0], [8, 0], [8, 4], [4, 4]]}
  - {id: c, outline: [[8, 0], [12, 0], [12, 4], [8, 4]]}
  - {id: d, outline: [[12, 0], [16, 0], [16, 4], [12, 4]]}
  - {id: e, outline: [[16, 0], [20, 0], [20, 4], [16, 4]]}
END
    [[ $(grep -o 'shape: .' completed.yaml | cut -c8 | xargs) == t\ [su]\ t\ [su]\ t ]]
}

@test "a walk changes floor only at the point of a stair" {
    layout-walk >walked.yaml <<'END'
shapes: {s: {rect: [20, 20]}}
rooms: {a: {}, b: {floor: 1}}
edges: [{from: a, to: b, stair: point}]
---
rooms: [{id: a, shape: s, at: [0, 0]}, {id: b, shape: s, at: [4, 4], floor: 1}]
doors: [{rooms: [a, b], stair: true, at: [12, 17]}]
END
    [ "$(grep -A1 -F -e '- [12, 17, 0]' walked.yaml | xargs)" = '- [12, 17, 0] - [12, 17, 1]' ]
}

@test "the plot of a trace has a temperature only if the method has one" {
    echo '{shapes: {s: {rect: [4, 4]}}, edges: [[a, b], [b, c], [c, d], [d, a]]}' >level.yaml
    layout-anneal --method ma --trace level.yaml | layout-render --view trace | grep -q 'temperature, from 0 to'
    layout-anneal --trace level.yaml | layout-render --view trace >tuned.svg
    grep -q 'energy, from 0 to' tuned.svg
    run -1 grep 'temperature, from' tuned.svg
}

@test "two stairs that would cramp each other share a well, and the scale stays" {
    layout-render -o tower.gltf <<'END'
shapes: {s: {rect: [5, 5]}}
rooms: {a: {}, b: {floor: 1}, c: {floor: 2}}
edges: [{from: a, to: b, stair: point}, {from: b, to: c, stair: point}]
---
rooms: [{id: a, shape: s, at: [0, 0]}, {id: b, shape: s, at: [0, 0], floor: 1}, {id: c, shape: s, at: [0, 0], floor: 2}]
doors: [{rooms: [a, b], stair: true, at: [2, 2]}, {rooms: [b, c], stair: true, at: [3, 3]}]
END
    [ "$(jq '.nodes[-1].extras.scale' tower.gltf)" = 1 ]
}

@test "a door cuts a drawn wall object in two, and both parts stay" {
    layout-render -o map.tmj <<'END'
shapes:
  den:
    rect: [3, 4]
    doors: [{from: [0, 1], to: [0, 2]}]
    transforms: [r0, m0]
    tiles:
      size: [8, 8]
      tilesets: [{count: 1, image: floor.png, image-size: [8, 8], columns: 1}]
      layers:
        - {name: art, rows: [1 1 1, 1 1 1, 1 1 1, 1 1 1]}
        - {name: things, objects: [{type: wall, x: 0, y: 0, width: 8, height: 32}]}
edges: [[a, b]]
---
rooms: [{id: a, shape: den, transform: r0, at: [0, 0]}, {id: b, shape: den, transform: m0, at: [0, 0]}]
END
    [ "$(jq -c '[.layers[].objects[]? | select(.type == "wall") | [.width, .height]] | sort' map.tmj)" = '[[8,8],[8,8],[8,16],[8,16]]' ]
}

@test "the importer counts the warnings of one kind" {
    run -0 --separate-stderr level-import <<<'<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/>
        <hyperedge/><hyperedge/><hyperedge/></graph></graphml>'
    # shellcheck disable=SC2154
    [[ $stderr == *'a hyperedge is left out (and 2 more like it)' ]]
}

@test "a tileset that two rooms share is read once" {
    for room in one two; do
        echo '<map width="2" height="2" tilewidth="8" tileheight="8"><tileset firstgid="1" source="lost.tsx"/>
            <layer name="art" width="2" height="2"><data encoding="csv">1,1,1,1</data></layer></map>' >$room.tmx
    done
    run -0 --separate-stderr level-import one.tmx two.tmx
    [[ $stderr == *'cannot read lost.tsx'* && $stderr != *'more like it'* ]]
}
