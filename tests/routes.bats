load common

ROOMS='doors: {length: 1, margin: 1}
shapes: {room: {rect: [6, 6]}}'
K4='[a, b], [a, c], [a, d], [b, c], [b, d], [c, d]'
K5="$K4, [a, e], [b, e], [c, e], [d, e]"

# Writes level.yaml from its operands, and four valid layouts of it to layouts.yaml.
laid_out() {
    printf '%s\n' "$@" >level.yaml
    layout-anneal --count 4 --timeout 60 level.yaml >layouts.yaml
    layout-validate --quiet layouts.yaml
}

# How many lines of the layouts match.
count() {
    sed -n '/^kind: layout/,$p' layouts.yaml | grep -c -- "$1" || true
}

@test "a level that needs no route gets none" {
    laid_out "$ROOMS" 'routes: {bridges: true}' 'edges: [[a, b], [b, c], [c, d], [d, a], [d, e]]'
    [ "$(count path:)" = 0 ]
}

@test "four equal squares that all meet need routes, and no bridge" {
    laid_out "$ROOMS" 'routes: {bridges: true}' "edges: [$K4]"
    [ "$(count path:)" -ge 4 ]
    [ "$(count path:)" -le 8 ]
    [ "$(count over:)" = 0 ]
}

@test "K5 gets one bridge, and K6 three" {
    laid_out "$ROOMS" 'routes: {bridges: true}' "edges: [$K5]"
    [ "$(count over:)" = 4 ]
    laid_out "$ROOMS" 'routes: {bridges: true}' "edges: [$K5, [a, f], [b, f], [c, f], [d, f], [e, f]]"
    [ "$(count over:)" = 12 ]
}

@test "an edge that may not have a route is not the one that crosses" {
    laid_out "$ROOMS" 'routes: {bridges: true}' \
        "edges: [${K5/\[a, b\], \[a, c\]/\{from: a, to: b, route: false\}, \{from: a, to: c, route: false\}}]"
    [ "$(count 'id: a~[bc]')" = 0 ]
}

@test "pins can force a bridge in a planar graph" {
    laid_out "$ROOMS" 'routes: {bridges: true}' 'bounds: [30, 30]' 'edges: [[w, e], [s, n]]' \
        'rooms: {w: {at: [0, 12]}, e: {at: [24, 12]}, s: {at: [12, 0]}, n: {at: [12, 24]}}'
    [ "$(count over:)" = 4 ]
}

@test "a hub uses every door that its walls have" {
    laid_out "$ROOMS" 'routes: true' "edges: [$(seq -f '[hub, %g]' -s , 16)]"
    echo '  - [hub, 17]' | cat <(printf '%s\n' "$ROOMS" 'routes: true' edges: && seq -f '  - [hub, %g]' 16) - >more.yaml
    run -1 layout-anneal more.yaml
    [[ $output == *'room hub has 17 neighbours'*'space for 16 doors'* ]]
}

@test "length, bends, wall and use are kept to" {
    laid_out "$ROOMS" 'routes: {use: always, length: [3, 9], bends: 1, wall: 1}' \
        'edges: [[a, b], [b, c], [c, d], [d, a], {from: a, to: c, route: {length: [40, 60], bends: 6}}]'
    [ "$(count path:)" = 20 ]
}

@test "routes join sockets, one-way doors and required doors that never line up" {
    laid_out 'routes: true' 'shapes:' \
        '  a: {rect: [9, 9], doors: [{from: [0, 1], to: [0, 3], way: in}, {from: [0, 6], to: [0, 8], way: out, required: true},' \
        '      {from: [3, 9], to: [4, 9], socket: pipe}, {from: [6, 9], to: [7, 9], socket: pipe}]}' \
        'edges: [{from: p, to: q, directed: true}, {from: q, to: r, directed: true}, {from: r, to: s, directed: true},' \
        '  {from: s, to: p, directed: true}, [p, r]]'
}

@test "routes work with slanted walls, corridor shapes, floors, obstacles and rules" {
    laid_out 'routes: true' 'shapes: {hex: {polygon: 6, size: 7}}' "edges: [$K4, [a, e], [b, e], [c, e]]"
    laid_out 'routes: true' 'doors: {length: 1, margin: 1}' 'corridors: [link]' "edges: [$K4]" \
        'shapes: {room: {rect: [6, 6]}, link: {rect: [1, 3], transforms: rotate, doors: [{from: [0, 0], to: [1, 0]}, {from: [0, 3], to: [1, 3]}]}}'
    [ "$(count 'shape: link')" -ge 8 ]
    laid_out "$ROOMS" 'routes: true' 'rooms: {p: {floor: 1}, q: {floor: 1}, r: {floor: 1}, d: {storeys: 2}}' \
        "edges: [$K4, [a, p], [b, q], [c, r], [p, q], [q, r], [r, p]]"
    laid_out "$ROOMS" 'routes: true' 'bounds: [40, 30]' 'obstacles: [[[15, 10], [25, 12], [20, 20]]]' "edges: [$K4]" \
        'rules: [{left-of: [a, b]}, {far: [c, d], distance: 20}, {outside: a}, {not-straight: b}]'
}

@test "kept rooms keep the routes between them" {
    laid_out "$ROOMS" 'routes: {bridges: true}' "edges: [$K5, [e, f], [f, g]]"
    layout-anneal level.yaml >first.yaml
    layout-anneal --seed 7 --keep first.yaml --redo f,g level.yaml >second.yaml
    layout-validate --quiet second.yaml
    diff <(grep 'id: [a-e]~[a-e]' first.yaml) <(grep 'id: [a-e]~[a-e]' second.yaml)
    layout-anneal --seed 7 --keep first.yaml --keep-rooms a,b,c level.yaml | layout-validate --quiet
}

@test "a seed gives the same layout staged or direct, on any number of threads" {
    layout-anneal --count 3 --jobs 1 "$ROOT/examples/sewers.yaml" | sed -n '/^kind: layout/,$p' >direct
    graph-embed "$ROOT/examples/sewers.yaml" | chain-decompose | cspace-build | layout-anneal --count 3 --jobs 3 |
        sed -n '/^kind: layout/,$p' | cmp - direct
}

@test "graph-embed shows its crossings, and crossings that do not fit are refused" {
    printf '%s\n' "$ROOMS" 'routes: {bridges: true}' "edges: [$K5]" | graph-embed >embedded.yaml
    [ "$(grep -c 'through: \[x1\]' embedded.yaml)" = 2 ]
    graph-embed --format dot embedded.yaml | grep -q x1
    run -2 chain-decompose <(sed '0,/through: \[x1\]/s//through: [x2]/' embedded.yaml)
    [[ $output == *'needs two edges through it, and has 1'* ]]
    run -2 chain-decompose <(sed 's/x1/a/g' embedded.yaml)
    [[ $output == *'crossing a has the name of a room'* ]]
    run -2 chain-decompose <(sed 's/bridges: true/bridges: false/' embedded.yaml)
    [[ $output == *'crossing x1 needs routes: {bridges: true}'* ]]
}

@test "a level is told what would help, and never what it has" {
    run -1 layout-anneal <<<"$ROOMS"$'\n'"edges: [$K5]"
    [[ $output == *'routes: {bridges: true} would help, on the edges '?' - '?' and '* ]]
    run -1 layout-anneal <<<"$ROOMS"$'\nroutes: true\n'"edges: [$K5]"
    [[ $output == *'; bridges: true would help'* ]]
    run -1 layout-anneal <<<"$ROOMS"$'\nrooms: {a: {at: [0, 0]}, b: {at: [20, 0]}}\nedges: [[a, b]]'
    [[ $output == *'routes: true would help, on the edge a - b' ]]
}

@test "a level that routes cannot save gets the reason" {
    pinned="$ROOMS"$'\nrooms: {a: {at: [0, 0]}, b: {at: [30, 0]}}\nedges: [[a, b]]\n'
    run -1 layout-anneal <<<"${pinned}routes: {length: [1, 10]}"
    [[ $output == *'rooms a and b are pinned where no route of length 10 or less can join them'* ]]
    run -1 layout-anneal <<<"${pinned}routes: true"$'\nbounds: [40, 9]\nobstacles: [[[18, 0], [22, 0], [22, 9], [18, 9]]]'
    [[ $output == *'rooms a and b have fixed places that obstacles wall off'* && $output != *'would help'* ]]
    run -1 layout-anneal <<<'{routes: true, edges: [[a, b]], rooms: {a: {shapes: x}, b: {shapes: y}},
        shapes: {x: {rect: [6, 6]}, y: {rect: [6, 6], doors: {length: 2}}}}'
    [[ $output == *'by a door or a route: the doors of a (shape x) that could serve have length 1'* ]]
}

@test "random levels that meet the guarantee are all laid out" {
    /usr/bin/python3 "$ROOT/tests/support/route_levels.py" 0 30 20 | layout-anneal --timeout 60 | layout-validate >valid.yaml
    [ "$(grep -c '^kind: layout' valid.yaml)" = 30 ]
}

@test "choosing the crossings heeds the timeout" {
    {
        echo '{routes: {bridges: true}, shapes: {s: {rect: [60, 60]}}, edges: ['
        for a in {1..120}; do seq -f "[$a, %g]," $((a + 1)) 120; done
        echo ']}'
    } >dense.yaml
    run -3 layout-anneal --timeout 0.01 dense.yaml
    [[ $output == *'time ran out in choosing where routes cross'* ]]
}
