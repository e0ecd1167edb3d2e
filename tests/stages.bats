#!/usr/bin/env bats
# graph-embed, chain-decompose and cspace-build, and what the next stage makes of their sections.
load common

# A bare graph from edges written as a-b.
graph() {
    printf '%s\n' "$@" | tr - ' '
}

# A triangle and a square that share an edge, with a tail on the square.
house() {
    printf '%s\n' 'name: house' 'shapes: {big: {rect: [4, 4]}, small: {rect: [3, 2]}}' \
        'edges: [[a, b], [b, c], [c, d], [d, a], [a, roof], [roof, b], [d, t1], [t1, t2]]' "$@"
}

two_squares() {
    printf '%s\n' 'shapes: {s: {rect: [4, 4]}}' 'rooms: {a: {at: [0, 0]}}' 'edges: [[a, b]]' "$@"
}

# Each line's fields from the given one on, in alphabetical order.
rooms_from() {
    cut -f"$1"- | while read -ra rooms; do printf '%s\n' "${rooms[@]}" | sort -u | paste -sd' '; done
}

faces() {
    awk -F '\t' -v side="$1" '$2 == side' | rooms_from 4 | sort | paste -sd,
}

chains() {
    chain-decompose --format lines "$@" | rooms_from 5 | paste -sd,
}

# Standard input is refused by the program, with this message and no output.
refused() {
    run -2 --separate-stderr "$1"
    # shellcheck disable=SC2154
    [[ -z $output && $stderr == "$1: <stdin>:"$2 ]]
}

@test "K5 is not planar, and the proof holds its paths and nothing else" {
    graph a-b a-c a-d a-via via-e b-c b-d b-e c-d c-e d-e e-tail >k5.txt
    for program in graph-embed chain-decompose; do
        run -1 --separate-stderr "$program" k5.txt
        [ -z "$output" ]
        [[ $stderr == "$program: k5.txt:11: the graph is not planar: each of a, b, c, d and e is joined to all"* ]]
    done
    [[ $stderr == *"a - via - e"* && $stderr != *tail* ]]
    [ "$(grep -o ' - ' <<<"${stderr%%; routes*}" | wc -l)" = 11 ]
    [[ $stderr == *'routes: {bridges: true} would help, on the edges '* ]]
}

@test "K3,3 is not planar, unless a room is on another floor; later levels still pass" {
    edges='edges: [[a, x], [a, y], [a, z], [b, x], [b, y], [b, z], [c, x], [c, y], [c, z]]'
    printf '%s\n' "$edges" --- 'name: floors' 'rooms: {c: {floor: 1}}' "$edges" >two.yaml
    run -1 --separate-stderr graph-embed --format lines two.yaml
    [[ $stderr == *"each of a, b and c is joined to each of x, y and z"* ]]
    [ "$(cut -f1-3 <<<"$output" | sort | paste -sd,)" = $'floors\tinner\t4,floors\tinner\t4,floors\touter\t4' ]
}

@test "the faces, as lines and as a section" {
    house | graph-embed --format lines >faces.txt
    [ "$(faces inner <faces.txt)" = "a b c d,a b roof" ]
    [ "$(faces outer <faces.txt)" = "a b c d roof t1 t2" ]
    [ "$(cut -f1,3 faces.txt | sort | paste -sd,)" = $'house\t3,house\t4,house\t9' ]
    house | graph-embed >once.yaml
    grep -qx 'embedding:' once.yaml
    graph-embed once.yaml | cmp once.yaml
}

@test "trees hang on the outside of a ring, wherever they are" {
    for at in 0 1 2 3 4; do
        [ "$(graph "$at-x" 0-1 2-1 2-3 4-3 4-0 1-y 3-z | graph-embed --format lines | faces inner)" = "0 1 2 3 4" ]
    done
}

@test "a bare graph may have comments, spaces in names, lone rooms and several parts" {
    printf '# a map\ngreat hall\tcrypt\nwell well\nx y\n' >bare.txt
    [ "$(graph-embed --format lines bare.txt | cut -f2-)" = $'outer\t2\tgreat hall\tcrypt\nouter\t2\tx\ty' ]
    [ "$(graph-embed bare.txt | chain-decompose --format lines | cut -f5- | tr '\t' '\n' | sort | paste -sd,)" = \
        "crypt,great hall,well,x,y" ]
    graph a-b | refused cspace-build '1: the level has no shapes*'
}

@test "dot holds every room, edge, face and chain" {
    house | graph-embed --format dot >faces.dot
    [ "$(head -1 faces.dot)" = 'graph "house" {' ]
    [ "$(grep -c 'pos="' faces.dot) $(grep -c -- ' -- ' faces.dot) $(grep -c 'subgraph face' faces.dot)" = "7 8 2" ]
    house | chain-decompose --format dot >chains.dot
    grep -q '^  "roof" .*chain=1,' chains.dot
    grep -q '^  "t2" .*chain=3,' chains.dot
    printf 'a"b\tc\\\n' | graph-embed --format dot | grep -qF '"a\"b" -- "c\\";'
}

@test "--outer turns a face outward, which changes the chains" {
    [ "$(house | graph-embed --outer roof,a,b --format lines | faces outer)" = "a b roof" ]
    [ "$(house | graph-embed | chain-decompose | graph-embed --outer roof,a,b | chains)" = "a b c d,roof,t1 t2" ]
    [ "$(house | graph-embed | chain-decompose | graph-embed --outer roof | grep -c '^chains:')" = 0 ]
}

@test "--outer finds another embedding if it must, or says that there is none" {
    graph n-1 n-2 n-3 n-4 s-1 s-2 s-3 s-4 >four.txt
    for other in 2 3 4; do
        [ "$(graph-embed --outer "1,$other" --format lines four.txt | faces outer)" = "1 $other n s" ]
    done
    run -1 graph-embed --outer 1,2,3 four.txt
    [[ $output == *"1, 2 and 3 cannot all be on the outside"* ]]
    run -2 graph-embed --outer nowhere four.txt
    [[ $output == *"there is no room nowhere"* ]]
}

@test "each strategy takes the smallest face, its neighbours, and then the trees" {
    for strategy in tuned ma nepozitek; do
        [ "$(house | chains --strategy $strategy)" = "a b roof,c d,t1 t2" ]
    done
    [ "$(house | chain-decompose --format lines | cut -f1-4 | paste -sd,)" = \
        $'house\t1\tloop\t3,house\t2\tloop\t2,house\t3\ttree\t2' ]
}

@test "ma takes trees breadth first, tuned the largest first, and nepozitek leaves no room alone" {
    graph a-b b-c c-a b-d d-e e-c a-leaf e-t1 t1-t2 >leafy.txt
    [ "$(chains --strategy ma leafy.txt)" = "a b c,d e,leaf,t1 t2" ]
    [ "$(chains --strategy tuned leafy.txt)" = "a b c,d e,t1 t2,leaf" ]
    [ "$(chains --strategy nepozitek leafy.txt)" = "a b c leaf,d e,t1 t2" ]
}

@test "an embedding that was written by hand decides the chains" {
    [ "$(house 'embedding: {faces: [[a, b, c, d], [a, d, t1, t2, t1, d, c, b, roof]], outer: [[a, roof, b]]}' |
        chains)" = "a b c d,roof,t1 t2" ]
}

@test "an embedding that does not fit is refused with the reason" {
    square='[a, b, c, d]' rest='[a, d, t1, t2, t1, d, c, b, roof]'
    house "embedding: {faces: [$square], outer: [$rest]}" | refused chain-decompose '4: *no face goes from *'
    house "embedding: {faces: [[a, c, b]], outer: [$rest]}" | refused layout-anneal '4: *from a to c, which no door joins*'
    house "embedding: {faces: [$square, [a, b, roof]], outer: [$rest]}" |
        refused chain-decompose '4: *from a to b, and an earlier one goes the same way*'
    house "embedding: {faces: [$square], outer: [$rest, [a, roof, b]]}" | refused chain-decompose '4: *has 2 outer faces*'
    house 'embedding: {faces: [[a, b, attic]]}' | refused chain-decompose '4: *attic*'
    printf '%s\n' 'edges: [[a, b], [a, c], [a, d], [b, c], [b, d], [c, d]]' \
        'embedding: {faces: [[a, b, c, d]], outer: [[b, a, c, b, d, c, a, d]]}' |
        refused chain-decompose '2: *cannot be drawn without a crossing*'
}

@test "chains that were written by hand are laid out in their order" {
    house 'chains: [[t2, t1], [d, a, b, c], [roof]]' >edited.yaml
    for method in tuned ma nepozitek; do
        layout-anneal --method $method --trace-every 100 --stats edited.yaml >out.yaml 2>stats.txt
        [ "$(cut -f4 stats.txt | paste -sd' ')" = "rooms 2 4 1 7" ]
        grep -m1 'put: ' out.yaml | grep -q 'put: \[{id: t[12],'
        layout-validate --quiet out.yaml
    done
}

@test "chains that do not fit are refused with the reason" {
    house 'chains: [[a, b, c, d, roof], [t1]]' | refused layout-anneal '4: *room t2 is in no chain*'
    house 'chains: [[a, b, c, d, roof], [t1, t2, a]]' | refused layout-anneal '4: *room a is in them twice*'
    house 'chains: [[a, b, c, d, roof], [t2], [t1]]' | refused layout-anneal '4: *room t2 is not joined to the rooms before it*'
    [ "$(house 'chains: [[attic]]' | chains)" = "a b roof,c d,t1 t2" ]
}

@test "the space of two squares is their four sides, less the corners" {
    two_squares | cspace-build --format lines | tr '\t' ' ' | LC_ALL=C sort >got.txt
    printf ' s r0 1 s r0 1 plain %s\n' '-3 -4 3 -4' '-3 4 3 4' '-4 -3 -4 3' '4 -3 4 3' | diff - got.txt
}

@test "only the pairs that a door can join are listed, each once" {
    cspace-build --format lines >got.txt <<'END'
shapes: {p: {rect: [4, 4], transforms: all}, q: {rect: [5, 3], transforms: rotate}, link: {rect: [1, 1]}, idle: {rect: [9, 9]}}
rooms: {a: {shapes: [p]}, b: {shapes: [q]}, c: {shapes: [p]}, d: {shapes: [p]}, e: {shapes: [p]}}
edges: [[a, b], [b, c], {from: c, to: d, corridor: [link]}, {from: d, to: e, directed: true}]
END
    [ "$(cut -f2,3,5,6,8 got.txt | uniq | tr '\t' ' ' | paste -sd,)" = \
        "p r0 q r0 plain,p r0 q r90 plain,p r0 link r0 plain,p r0 p r0 directed" ]
}

@test "a narrowed space holds every method to what is left" {
    two_squares 'cspaces: [{fixed: [s, r0], moving: [s, r0], places: [[[4, 1], [4, 1]]]}]' >narrow.yaml
    for method in tuned ma nepozitek; do
        layout-anneal --method $method --count 20 narrow.yaml >out.yaml
        [ "$(sed -n 's/.*id: b, .* at: \(.*\), outline.*/\1/p' out.yaml | LC_ALL=C sort -u | paste -sd' ')" = "[-4, -1] [4, 1]" ]
    done
}

@test "spaces that do not fit are refused with the reason" {
    pair='fixed: [s, r0], moving: [s, r0]'
    two_squares "cspaces: [{$pair, places: [[[3, 0], [4, 0]]]}]" | refused layout-anneal '4: *s r0 and s r0*may only be narrowed'
    two_squares "cspaces: [{$pair, places: []}, {$pair, places: []}]" | refused layout-anneal '4: *is listed twice*'
    two_squares 'cspaces: []' | refused layout-anneal '4: *s r0 and s r0 is missing*'
    two_squares 'cspaces: [{fixed: [s, r90], moving: [s, r0], places: []}]' | refused layout-anneal '4: shape s does not allow this transform*'
}

@test "a level with too many spaces is refused, and can be laid out without them" {
    { echo 'edges: [[a, b]]' && echo shapes: && seq 447 | sed 's/.*/  s&: {rect: [&, 5]}/'; } >many.yaml
    run -2 cspace-build --format lines many.yaml
    [[ $output == *'limit of 100000 configuration spaces'* ]]
    layout-anneal many.yaml | layout-validate --quiet
}

@test "the layouts are the same, staged or direct" {
    for case in tuned:dungeon tuned:slanted ma:crypt nepozitek:crypt; do
        method=${case%:*} level=$ROOT/examples/${case#*:}.yaml
        layout-anneal --method "$method" --seed 5 --count 3 "$level" >direct.yaml
        [ "$(grep -c '^kind: layout' direct.yaml)" = 3 ]
        graph-embed "$level" | chain-decompose --strategy "$method" | cspace-build |
            layout-anneal --method "$method" --seed 5 --count 3 | cmp direct.yaml
    done
}
