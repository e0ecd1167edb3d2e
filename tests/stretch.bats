#!/usr/bin/env bats
# Shapes that stretch, and the rule of cover, as a user meets them.
load common

# Usage: level LINE... Eight rooms with one loop, and these lines.
level() {
    printf '%s\n' 'doors: {length: 1, margin: 1}' "$@" \
        'edges: [[a, b], [b, c], [c, d], [d, a], [c, e], [e, f], [a, g], [g, h]]' >level.yaml
}

# Usage: lay_out COUNT [FILE]. Leaves that many valid layouts in out.yaml.
lay_out() {
    layout-anneal --seed 1 --count "$1" --timeout 120 "${2:-level.yaml}" >made.yaml
    layout-validate made.yaml >out.yaml
    [ "$(grep -c '^kind: layout' out.yaml)" = "$1" ]
}

# Usage: refused TEXT
refused() {
    run -1 --separate-stderr layout-anneal --timeout 60 level.yaml
    # shellcheck disable=SC2154
    [[ $stderr == *"$1"* ]]
}

@test "where nothing forces a size, every size that area allows turns up" {
    level 'shapes: {office: {rect: [[4, 8], [3, 6]], area: [16, 36]}}'
    lay_out 40
    [ "$(grep -o 'stretch: \[[^]]*\]' out.yaml | sort -u | wc -l)" = 15 ]
}

@test "sizes spread over a range of ten thousand" {
    level 'shapes: {field: {rect: [[3, 10000], [3, 10000]]}}'
    lay_out 20
    [ "$(grep -o 'stretch: \[[0-9]*' out.yaml | awk -F '[' '{ print int($2 / 1000) }' | sort -u | wc -l)" = 10 ]
}

@test "a room stretches to the one length that joins two pins" {
    cat >level.yaml <<'END'
shapes: {box: {rect: [5, 5]}, gallery: {rect: [[1, 10000], 3]}}
rooms: {a: {shapes: [box], at: [0, 0]}, b: {shapes: [box], at: [7019, 0]}, between: {shapes: [gallery]}}
edges: [{from: a, to: between, door: {side: right}}, {from: between, to: b, door: {side: right}}]
END
    lay_out 2
    grep -q 'stretch: \[7013' out.yaml
}

@test "a loop closes by stretching before it takes a route" {
    cat >level.yaml <<'END'
routes: true
shapes: {box: {rect: [5, 5]}, gallery: {rect: [[2, 400], 2]}}
rooms:
  a: {shapes: [box], at: [0, 0]}
  b: {shapes: [box], at: [131, 0]}
  north: {shapes: [gallery]}
  south: {shapes: [gallery]}
edges: [[a, north], [north, b], [b, south], [south, a]]
END
    lay_out 5
    run ! grep -q 'path:' out.yaml
}

@test "seeds fill the same bounds differently, whatever the number of jobs" {
    level 'shapes: {room: {rect: [[3, 9], [3, 9]]}}' 'bounds: [21, 17]' 'rules: [{cover: 1}]'
    lay_out 8
    [ "$(awk '/^kind: layout/ { print "" } /^ *- \{id/ { printf "%s", $0 }' out.yaml | grep . | sort -u | wc -l)" = 8 ]
    layout-anneal --seed 1 --count 8 --jobs 3 level.yaml | cmp - made.yaml
}

@test "bounds of any size or outline are filled, on a grid or off it" {
    level 'shapes: {room: {rect: [[3, 10000], [3, 10000]]}}' 'bounds: [9973, 7001]' 'rules: [{cover: 1}]'
    lay_out 2
    level 'shapes: {room: {rect: [[3.2, 5.7], [3.4, 5.9]], area: [12, 28]}}' 'bounds: [14.35, 11.4]' 'rules: [{cover: 1}]'
    lay_out 2
    level 'bounds: [[0, 0], [22, 0], [22, 14], [18, 18], [4, 18], [0, 14]]' 'rules: [{cover: 1}]' 'shapes:' \
        '  room: {rect: [[3, 12], [3, 12]]}' \
        '  gable: {outline: [[0, 0], [6, 0], [6, 2], [2, 6], [0, 6]], stretch: [{x: 1, by: 6}, {y: 1, by: 6}], transforms: rotate}'
    lay_out 2
}

@test "shapes that do not stretch fill bounds too" {
    level 'bounds: [16, 16]' 'rules: [{cover: 1}]' 'shapes:' '  cell: {rect: [4, 4]}' '  hall: {rect: [4, 8], transforms: rotate}' \
        '  ell: {outline: [[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]], transforms: rotate}'
    lay_out 2
}

@test "a soft cover is met where it can be, and else missed by the least" {
    level 'shapes: {room: {rect: [[3, 9], [3, 9]]}}' 'bounds: [21, 17]' 'rules: [{cover: 1, weight: 1}]'
    lay_out 2
    [ "$(grep -c '^score: 0$' out.yaml)" = 2 ]
    # Eight rooms of 5 by 5 cover half of this.
    level 'shapes: {room: {rect: [[3, 5], [3, 5]]}}' 'bounds: [20, 20]' 'rules: [{cover: 1, weight: 1}]'
    lay_out 2
    [ "$(grep -c '^score: 0.5$' out.yaml)" = 2 ]
}

@test "kept rooms keep their sizes, and the others fill what is left" {
    level 'shapes: {room: {rect: [[3, 9], [3, 9]]}}' 'bounds: [21, 17]' 'rules: [{cover: 1}]'
    layout-anneal --seed 9 level.yaml >liked.yaml
    layout-anneal --seed 1 --keep liked.yaml --keep-rooms a,b level.yaml | layout-validate >again.yaml
    diff <(grep '{id: [ab],' liked.yaml) <(grep '{id: [ab],' again.yaml)
    grep -q '{id: a,.*stretch' again.yaml
}

@test "areas that cannot add up are refused" {
    level 'shapes: {room: {rect: [[3, 5], [3, 5]]}}' 'bounds: [20, 20]' 'rules: [{cover: 0.6}]'
    refused 'can cover an area of 200 at the most, but cover asks for 240'
    level 'shapes: {room: {rect: [[3, 9], [3, 9]], area: [60, 70]}}' 'bounds: [20, 20]'
    refused 'an area of 480 at the least'
    level 'shapes: {room: {rect: [[3, 5], [3, 5]]}}' 'rooms: {attic: {floor: 1}}' 'rules: [{same-outline: [0, 1]}]'
    refused 'same-outline cannot hold'
}

@test "a run that times out says what was still wrong" {
    # The areas allow it, but no sum of widths is odd.
    level 'grid: 2' 'shapes: {room: {rect: [[4, 10], [4, 10]], doors: {length: 2, margin: 0}}}' 'bounds: [21, 16]' 'rules: [{cover: 1}]'
    run -3 --separate-stderr layout-anneal --timeout 0.5 level.yaml
    [[ $stderr == *'in the nearest attempt'* ]]
}

@test "the house has a front door, and a window in each bedroom" {
    lay_out 2 "$ROOT/examples/house.yaml"
    [ "$(grep -c 'room: hall, kind: door' out.yaml)" = 2 ]
    grep -q 'room: nursery, kind: window' out.yaml
}
