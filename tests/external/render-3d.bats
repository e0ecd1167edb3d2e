#!/usr/bin/env bats
# VMF read back and played with Shapely, and glTF before the Khronos validator.
load ../common

SUPPORT=$ROOT/tests/support

play() {
    /usr/bin/python3 "$SUPPORT/play_vmf.py" "$@"
}

# The route from a to b passes this far from its own door over that from c to d.
cross() {
    local x=$((4 + $1))
    cat <<END
{shapes: {box: {rect: [4, 4]}}, routes: {bridges: true}, edges: [[a, b], [c, d]]}
---
kind: layout
rooms:
  - {id: a, shape: box, transform: r0, at: [0, 8]}
  - {id: b, shape: box, transform: r0, at: [14, 8]}
  - {id: c, shape: box, transform: r0, at: [$x, 0]}
  - {id: d, shape: box, transform: r0, at: [$x, 16]}
  - {id: a~b, joins: [a, b], path: [[4, 9.5], [14, 9.5]], outline: [[4, 9], [14, 9], [14, 10], [4, 10]]}
  - {id: c~d, joins: [c, d], path: [[$x.5, 4], [$x.5, 16]], outline: [[$x, 4], [$((x + 1)), 4], [$((x + 1)), 16], [$x, 16]]}
doors:
  - {rooms: [a, a~b], from: [4, 9], to: [4, 10]}
  - {rooms: [b, a~b], from: [14, 9], to: [14, 10]}
  - {rooms: [c, c~d], from: [$x, 4], to: [$((x + 1)), 4]}
  - {rooms: [d, c~d], from: [$x, 16], to: [$((x + 1)), 16]}
bridges: [{over: a~b, under: c~d, at: [$x.5, 9.5]}]
END
}

hospital() {
    level-grow --size 24,24,8 --floors 2 "$ROOT/examples/hospital.json" | layout-furnish | layout-keys | layout-repair | layout-walk
}

@test "a player finds the keys, opens the lock and climbs to every room, and nothing leaks" {
    layout-render -o ward.vmf "$SUPPORT/ward.yaml"
    layout-anneal --count 3 "$SUPPORT/tower.yaml" | layout-render -o tower-%d.vmf
    hospital | layout-render -o hospital.vmf
    sed '/name: iron/s/store/attic/; s/at: \[14, 5\], size/at: [6, 5], size/' "$SUPPORT/ward.yaml" | layout-render -o shut.vmf
    layout-render --floor 0 -o ground.vmf "$SUPPORT/ward.yaml"
    run -0 play ward.vmf shut.vmf ground.vmf tower-*.vmf hospital.vmf
    [ "${lines[0]}" = 'sealed, reached 3 of 3, opened 1 of 1' ]
    [ "${lines[1]}" = 'sealed, reached 2 of 3, opened 0 of 1' ]
    [ "${lines[2]}" = 'sealed, reached 2 of 2, opened 0 of 0' ]
    [ "$(printf '%s\n' "${lines[@]:3:3}" | uniq)" = 'sealed, reached 7 of 7, opened 0 of 0' ]
    grep -E '^sealed, reached ([1-9][0-9]*) of \1, opened ([1-9]) of \2$' <<<"${lines[6]}"
}

@test "one route passes over another and never into it, and doors to the outside do not leak" {
    layout-render -o barrow.vmf "$SUPPORT/barrow.yaml"
    for gap in 0 1 4; do
        cross $gap | layout-render -o "cross-$gap.vmf" 2>"warnings"
        [ ! -s warnings ]
    done
    run -0 play barrow.vmf cross-*.vmf
    [ "${lines[0]}" = 'sealed, reached 10 of 10, opened 1 of 1' ]
    [ "$(printf '%s\n' "${lines[@]:1}" | uniq)" = 'sealed, reached 2 of 4, opened 0 of 0' ]
}

@test "a door that only one of its rooms has is walled up" {
    sed 's/wedge, transform: r0, at: \[12/wedge, transform: r0, at: [13/' "$SUPPORT/ward.yaml" | layout-render -o apart.vmf
    [[ $(play apart.vmf) == 'sealed, reached 1 of 3'* ]]
}

@test "a stair past a floor rises in a sealed shaft" {
    run -0 layout-render -o shaft.vmf - <<'END'
{shapes: {box: {rect: [8, 8]}}, rooms: {b: {floor: 2}, c: {floor: 1}}, edges: [[a, b]]}
---
kind: layout
rooms:
  - {id: a, shape: box, transform: r0, at: [0, 0]}
  - {id: b, shape: box, transform: r0, at: [0, 0], floor: 2}
  - {id: c, shape: box, transform: r0, at: [4, 3], floor: 1}
doors: [{rooms: [a, b], stair: true}]
END
    [[ $output == *'warning: the stair between a and b rises past c in a shaft'* ]]
    [ "$(play shaft.vmf)" = 'sealed, reached 2 of 3, opened 0 of 0' ]
}

@test "a room leaks without any one of its brushes, or through a crack of one unit" {
    layout-anneal <<<'{rooms: {a: {}}, shapes: {ell: {outline: [[0, 0], [6, 0], [6, 3], [3, 3], [2, 6], [0, 6]]}}}' |
        layout-render -o ell.vmf
    [ "$(play --without-each ell.vmf | xargs -n 1 | uniq -c | xargs)" = '10 leaks' ]
    # The first wall, which is the fifth brush, ends one unit under the ceiling.
    awk '/"plane"/ && ++n > 24 && n <= 30 { gsub(/ 184\)/, " 175)") } 1' ell.vmf >cracked.vmf
    [[ $(play cracked.vmf) == leaks,* ]]
}

@test "the Khronos validator passes glTF and GLB, and not a damaged file" {
    layout-render -o ward.gltf "$SUPPORT/ward.yaml"
    layout-render -o barrow.glb "$SUPPORT/barrow.yaml"
    hospital | layout-render -o hospital.glb
    layout-anneal "$SUPPORT/tower.yaml" | layout-render --scale 777.7 -o tower.glb
    layout-anneal "$SUPPORT/hostile-names.yaml" | layout-render -o names.gltf
    printf 'edges: [[a, b]]\n---\n{kind: layout, partial: true, rooms: []}\n' | layout-render -o empty.glb
    jq '.accessors[0].max[0] += 1' ward.gltf >damaged.gltf
    run -1 node "$SUPPORT/validate_gltf.js" ./*.gltf ./*.glb
    [ "$(grep -c ' triangles$' <<<"$output") $(grep ': invalid$' <<<"$output")" = '6 ./damaged.gltf: invalid' ]
}
