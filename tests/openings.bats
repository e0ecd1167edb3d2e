#!/usr/bin/env bats
# Doors to the outside, windows, extra doors, tall rooms, round rooms and missed rules.
load common
load support/codes

# Four rooms in a square, joined in a U: a, b, c, d.
square() {
    cat >level.yaml <<END
doors: {length: 1, margin: 1}
shapes: {s: {rect: [7, 7]}}
rooms: {a: {at: [0, 0]${2-}}, b: {at: [7, 0]}, c: {at: [7, 7]}, d: {at: [0, 7]}}
edges: [[a, b], {from: b, to: c${3-}}, [c, d]]
$1
END
    layout-anneal level.yaml >made.yaml
    layout-validate --quiet made.yaml
}

@test "windows are in outside walls alone, and a front door is in the middle of its side" {
    square 'openings: {kind: window, count: [0, 9]}' ', openings: {side: bottom}'
    grep -qF '{room: a, kind: door, from: [3, 0], to: [4, 0], facing: [0, -1]}' made.yaml
    [ "$(grep -c 'kind: window, from' made.yaml)" = 6 ]
    [ "$(grep 'kind: window, from' made.yaml | grep -cE 'from: \[((0|14), .*|.*, (0|14))\], to')" = 6 ]
    [ "$(codes '/kind: door, from/d' made.yaml)" = opening-count ]
    [ "$(codes 's/from: \[3, 0\], to: \[4, 0\]/from: [0, 3], to: [0, 4]/' made.yaml)" = opening-place ]
    [ "$(codes 's/from: \[3, 0\], to: \[4, 0\]/from: [0, 0], to: [1, 0]/' made.yaml)" = opening-place ]
    [ "$(codes 's/^  - \{room: a.*/&\n  - {room: b, kind: window, from: [9, 7], to: [10, 7]}/' made.yaml)" = opening-blocked ]
    [ "$(codes 's/^  - \{room: c.*/&\n&/' made.yaml)" = opening-place ]
}

@test "a front door needs a way past obstacles, but only to the edge of the bounds" {
    square 'name: x' ', openings: {side: bottom}'
    rock='obstacles: [[[0, -9], [7, -9], [7, -8], [0, -8]]]'
    [ "$(codes "s/^name: x/$rock/" made.yaml)" = opening-blocked ]
    sed "s/^name: x/$rock\nbounds: [[0, -2], [14, -2], [14, 14], [0, 14]]/" made.yaml | layout-validate --quiet
}

@test "a room that cannot have its door says so" {
    run -3 layout-anneal --timeout 0.5 <<'END'
shapes: {s: {rect: [3, 3]}}
rooms: {a: {at: [0, 0], openings: {side: right}}, b: {at: [3, 0]}}
edges: [[a, b]]
END
    [[ $output == *'room a '*' of kind door'* ]]
}

@test "an extra door closes a loop, but never round a lock, a secret or a one-way door" {
    square 'extra-doors: true'
    grep -qE 'rooms: \[a, d\], from: \[[34], 7\].*extra: true' made.yaml
    mv made.yaml opened.yaml
    for barrier in 'lock: k' 'door: secret' 'directed: true'; do
        square 'extra-doors: true' '' ", $barrier"
        run -1 grep -q 'extra: true' made.yaml
        [ "$(codes "s/to: c/&, $barrier/" opened.yaml)" = door-shortcut ]
    done
    [ "$(codes '/^extra-doors/d' opened.yaml)" = door-extra ]
    [ "$(codes 's/^.*extra: true.*/&\n&/' opened.yaml)" = door-extra ]
    count=$(sed 's/, directed: true//; s/doors: true/doors: 0.25/' level.yaml | layout-anneal --count 200 | grep -c 'extra: true')
    ((count > 30 && count < 70))
}

@test "nothing stands on the upper floor of a tall room" {
    cat >level.yaml <<'END'
shapes: {s: {rect: [4, 4]}}
rooms: {hall: {at: [0, 0], storeys: 1}, foot: {at: [4, 0]}, head: {floor: 1}, loft: {floor: 1, at: [0, 0]}}
edges: [[hall, foot], [foot, head], [head, loft]]
END
    layout-anneal level.yaml >made.yaml
    [ "$(codes 's/storeys: 1/storeys: 2/' made.yaml)" = overlap ]
    run -2 graph-embed <<<'{rooms: {a: {storeys: 2}, b: {floor: 1}}, edges: [[a, b]]}'
    [[ $output == *'room a rises through floor 1'* ]]
}

@test "circles and regular polygons of any size have doors on the grid, with all else" {
    for size in 5 6 9 12; do
        for shape in "circle: $size" "polygon: 6, size: $size" "polygon: 8, size: $size"; do
            layout-anneal --count 10 <<END | layout-validate >made.yaml
doors: {length: 1, margin: 1}
shapes: {round: {$shape, transforms: rotate}, s: {rect: [4, 4]}}
default-shapes: [s]
rooms: {tower: {shapes: [round]}}
edges: [[tower, a], [tower, b], [a, c]]
openings: {kind: window, count: [0, 2]}
extra-doors: true
END
            [ "$(grep -cE '^  - \{rooms: \[tower, [ab]\], from: \[-?[0-9]+, -?[0-9]+\], to: \[-?[0-9]+, -?[0-9]+\]' made.yaml)" = 20 ]
        done
    done
}

@test "a score says which rules it missed, and by how much" {
    square 'rules: [{right-of: [a, b], distance: 2, weight: 3}, {below: [a, d], weight: 1}]'
    [ "$(sed -n '/^missed/,$p' made.yaml | xargs)" = 'missed: - {rule: a is right of b (by 2 at least), by: 16, score: 1.6} ...' ]
    [ "$(layout-render --format json made.yaml | jq -c '.missed | map([.by, .score])')" = '[[16,1.6]]' ]
    [ "$(codes 's/below: \[a, d\], weight: 1/below: [a, d], distance: 1/' made.yaml)" = rule-above ]
}

@test "names that differ only in Unicode normalisation are pointed out" {
    for pair in $'caf\xc3\xa9 cafe\xcc\x81' $'\xea\xb0\x81 \xe1\x84\x80\xe1\x85\xa1\xe1\x86\xa8' $'\xe1\xbb\x87 e\xcc\x82\xcc\xa3'; do
        read -r whole apart <<<"$pair"
        run -0 graph-embed <<<"edges: [[$whole, b], [b, $apart]]"
        [[ $output == *'differ only in Unicode normalisation'* ]]
        run -2 graph-embed <<<"{edges: [[$whole, b]], start: $apart}"
        [[ $output == *'differs only in Unicode normalisation'* ]]
    done
    run -0 graph-embed <<<$'edges: [[caf\xc3\xa9, cafe]]'
    [[ $output != *differ* ]]
}

@test "rooms with no edge at all point to graph-expand" {
    run -0 graph-embed <<<'rooms: {a: , b: }'
    [[ $output == *'no edges'*graph-expand* ]]
}
