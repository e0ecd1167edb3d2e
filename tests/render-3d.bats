#!/usr/bin/env bats
# The measures, names and limits of VMF and glTF. tests/external/render-3d.bats plays and validates them.
load common

WARD=$ROOT/tests/support/ward.yaml

# Two rooms of a side, with a door of a length, or with a stair if there is a third argument.
pair() {
    layout-anneal <<<"{doors: {length: $2}, shapes: {box: {rect: [$1, $1]}}, edges: [[a, b]], rooms: {b: {floor: ${3:-0}}}}"
}

scale_of() {
    pair "$@" | layout-render -f gltf | jq '.nodes[-1].extras.scale'
}

@test "glTF has floors, rooms and their contents as a tree, with y up" {
    layout-render -o ward.gltf "$WARD"
    jq -e '.nodes as $all | def names: [$all[.children[]].name]; INDEX(.nodes[]; .name) |
        (.ward | names) == ["floor 0", "floor 1"] and (.store | names) == ["locker", "brass", "iron"] and
        (."stair lobby attic" | names) == ["lock"] and .lock.extras.keys == ["brass", "iron"] and
        (."007" | .translation == [6.5, 3, -9.5] and .scale == [1, 0.6, 2] and .rotation[1] == 0) and
        (.bench.rotation | .[1] == .[3]) and .start.translation == [3, 0, -3] and .locker.extras.data.loot == 3' ward.gltf
    layout-render -o ward.glb "$WARD"
    [ "$(od -An -j8 -N4 -tu4 --endian=little ward.glb | xargs)" = "$(wc -c <ward.glb)" ]
    jq -r '.buffers[0].uri' ward.gltf | cut -d, -f2 | base64 -d >buffer
    tail -c "$(wc -c <buffer)" ward.glb | cmp - buffer
}

@test "VMF has the player at the start, and a shared wall once" {
    layout-render -f vmf "$WARD" | grep -A1 info_player_start | grep -F '"origin" "192 192 2"'
    # Two floors and ceilings, six outer walls, a wall on each side of the door, a sill and a lintel.
    layout-render -f vmf - >pair.vmf <<'END'
{shapes: {box: {rect: [4, 4]}}, edges: [[a, b]]}
---
{kind: layout, doors: [{rooms: [a, b], from: [4, 1], to: [4, 2]}],
 rooms: [{id: a, shape: box, transform: r0, at: [0, 0]}, {id: b, shape: box, transform: r0, at: [4, 0]}]}
END
    [ "$(grep -cx '.solid' pair.vmf)" = 14 ]
}

@test "a length is a metre, unless doors or stairs need another scale" {
    [ "$(scale_of 6 1) $(scale_of 6 4) $(scale_of 1 0.3) $(scale_of 600 100)" = '1 1 4 0.015625' ]
    [ "$(scale_of 6 1 1) $(scale_of 3 1 1)" = '1 2' ]
    pair 3 1 1 | layout-render --scale 1 -o small.vmf 2>&1 | grep 'warning: the stair between a and b has too little space'
    pair 6 1 | layout-render --scale 0.5 -o small.vmf 2>&1 | grep 'warning: a door is under a metre wide'
}

@test "what Source cannot take gets a warning, and endless stairs an error" {
    pair 6 1 | layout-render --scale 200 -o wide.vmf 2>&1 | grep 'warning: the map reaches'
    layout-render -o keep.vmf "$ROOT/tests/support/keep.yaml" 2>&1 | grep 'warning: the key brass lies in no room'
    layout-anneal <<<'{shapes: {box: {rect: [4, 4]}}, rooms: {a: {at: [9000, 0]}}}' >far.yaml
    run -0 layout-render -o far.vmf far.yaml
    [ -z "$output" ]
    grep -F '"64 units to a length of the level, from 9002 2"' far.vmf
    sed 's/^storey: 3/storey: 1e9/' "$WARD" >tall.yaml
    run -2 layout-render -o tall.glb tall.yaml
    [[ $output == *'tall.yaml:'*'limit of 100000 steps'* && ! -e tall.glb ]]
}

@test "like rooms share a mesh, and each stands in its own place" {
    for i in 0 1 2 3 4 5; do echo "  r$i: {at: [$((10 * i)), 0]}"; done | sed '1i shapes: {box: {rect: [4, 4], points: {p: [1, 1]}}}\nrooms:' |
        layout-anneal | layout-render -o row.gltf
    jq -e '(.meshes | length) == 1 and [.nodes[] | select(.extras.kind == "room") | .translation[0] // 0] == [0, 10, 20, 30, 40, 50] and
        ([.nodes[] | select(.name == "p") | .translation] | unique) == [[1, 0, -1]]' row.gltf
}

@test "every light fades, and a secret door and a portcullis can be opened" {
    layout-render -o barrow.vmf "$ROOT/tests/support/barrow.yaml"
    [ "$(grep -c '"classname" "light"' barrow.vmf)" = "$(grep -c '"_quadratic_attn" "1"' barrow.vmf)" ]
    [ "$(grep -c '"classname" "func_door"' barrow.vmf)" = 2 ]
}

@test "a map with more rooms than the engine has entities gets a warning, and no advice that would shut its doors" {
    seq 2100 | awk 'BEGIN { print "shapes: {box: {rect: [4, 4]}}\nedges: [[r1, r2]]\nrooms:" } { printf "  r%d: {at: [%d, 0]}\n", $1, 4 * $1 }' |
        layout-anneal >row.yaml
    run -0 layout-render -o row.vmf row.yaml
    [[ $output == *'has 2102 entities that stay in the game'* && $output == *'no --scale would make it fit'* ]]
}
