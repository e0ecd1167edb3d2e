#!/usr/bin/env bats
# What `make fuzz` found, cut down to the cause.
load common

# Every one of this many layouts of the level on standard input is valid.
lays_out() {
    layout-anneal --jobs 1 --count "$1" >layouts
    layout-validate layouts >/dev/null
}

@test "a corner that rounding hides" {
    for corners in '[0, 0], [1e-9, 0], [8, 4]' '[0, 0], [4, 1e-7], [8, 0], [8, 4]' '[0, 0], [2.6666667, 1.3333333], [8, 4]'; do
        lays_out 20 <<<"{doors: {length: 1}, shapes: {s: {outline: [$corners, [0, 4]], transforms: [r0, r30, r180]}}, edges: [[a, b], [b, c]]}"
    done
}

@test "a door where a room is thinner than the tolerance" {
    lays_out 200 <<<'{grid: 0, doors: {length: 1.5}, edges: [[a, b]],
        shapes: {s: {outline: [[0, 0], [6, 0], [0.5, 5], [1000, 8], [0, 5]], transforms: rotate}}}'
}

@test "walls that are only nearly parallel" {
    for lean in 3e-5 4e-5; do
        lays_out 200 <<<"{grid: 0, doors: {length: 1.5, margin: 0.5}, edges: [[a, b], [b, c], [c, d], [d, a], [c, e]],
            shapes: {s: {outline: [[0, 0], [8, 0], [8, 6], [$lean, 6]]}, t: {rect: [9, 4], transforms: rotate}}}"
    done
}

@test "a stair between long, thin and slanted rooms" {
    lays_out 20 <<<'{grid: 0, doors: {length: 1}, rooms: {b: {floor: 1}}, edges: [{from: a, to: b, stair: point}],
        shapes: {s: {rect: [2, 1000], transforms: [r17]}}}'
}

@test "a wall on a grid that is all but upright" {
    for lean in 3e-5 1e-4 3e-4; do
        lays_out 50 <<<"{grid: 1, edges: [[a, b], [b, c], [c, d]],
            shapes: {s: {outline: [[0, 0], [8, 0], [8, 6], [$lean, 6]], transforms: all}, t: {rect: [9, 5]}}}"
    done
}

@test "a room that starts within the limit for a coordinate, and ends past it" {
    run -2 layout-validate --complete <<<'{shapes: {s: {rect: [4, 4]}}, rooms: {a: {}}}
{rooms: [{id: a, shape: s, at: [1e14, 0]}]}'
    [[ $output == *':2: room a reaches past the limit of 100000000000000 for a coordinate'* ]]
}

@test "a room at the limit for a coordinate, whose origin lies past it" {
    layout-validate --complete >completed <<<'{shapes: {s: {outline: [[-9, 0], [-5, 0], [-5, 4], [-9, 4]]}}, rooms: {a: {}}}
{rooms: [{id: a, outline: [[99999999999996, 0], [1e14, 0], [1e14, 4], [99999999999996, 4]]}]}'
    grep -q 'at: \[100000000000005, 0\]' completed
    layout-validate --quiet completed
}

@test "a stray key in a shape library is refused on import, not by the next stage" {
    run -2 level-import <<<'{shapes: {s: {rect: [4, 4]}}, door: {length: 1}}'
    [[ $output == *':1: a level has no key door; did you mean doors?' ]]
    run -2 level-import <<<'{shapes: {s: {rect: [4, 4]}}, corridors: [t]}'
    [[ $output == *'<stdin>:1: '*' t'* ]]
    printf 'shapes: {s: {rect: [4, 4]}}\ngap: wide\n' >library.yaml
    run -2 level-import library.yaml - <<<'a b'
    [[ $output == *'library.yaml:2: gap must be a number'* ]]
}

@test "the timeout ends the search for places for openings, and no layout lacks those that fit" {
    for i in {1..2000}; do echo "  - {kind: k$i, count: [0, 1]}"; done |
        sed '1i shapes: {s: {rect: [2000, 2000]}}\nopenings:' >library.yaml
    seq 199 | awk '{ print $1, $1 + 1 }' >path
    run -3 timeout 20 layout-anneal --jobs 1 --timeout 0.3 library.yaml path -o made.yaml
    run ! grep -q '^kind: layout' made.yaml
}

@test "a door far from every room, in a plan for a virtual tabletop" {
    cat >stray.yaml <<'END'
{shapes: {s: {rect: [4, 4]}}, edges: [[a, b]]}
---
rooms: [{id: a, shape: s, at: [0, 0]}, {id: b, shape: s, at: [4, 0]}]
doors: [{rooms: [a, b], from: [4, 1], to: [4, 1e9]}]
END
    run -2 layout-render --style plan -o map.uvtt stray.yaml
    [[ $output == *'limit of 16384 pixels'* && ! -e map.uvtt ]]
    layout-render --style table -o map.uvtt stray.yaml
}
