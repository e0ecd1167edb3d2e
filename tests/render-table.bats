#!/usr/bin/env bats
# The style for the table, the players' version, and the kinds of door, room and passage in pictures.
load common
load support/svg

BARROW=$ROOT/tests/support/barrow.yaml

titled() {
    ask "$1" "count(//*[title = '$2'])"
}

@test "a map has a sign for each kind of door, once for each connection" {
    run -0 layout-render --style table -o map.svg "$BARROW"
    [ -z "$output" ]
    for sign in 'secret door:1' portcullis:1 curtain:1 arch:2 window:2 'door, lock: brass:1' 'one way:1' 'way in:1' \
        door:4 bridge:1 'key: brass:2' 'stair up to floor 1:1' 'stair down to floor 0:1' 'open to below:1'; do
        [ "${sign%:*}:$(titled map.svg "${sign%:*}")" = "$sign" ]
    done
}

@test "the key lists rooms as a party meets them, with their keys, locks and secrets" {
    layout-render --style table -o map.svg "$BARROW"
    ask map.svg '//text[@text-anchor]/text()' | paste -sd '|' >key
    grep -F 'barrow|1|porch|2|nave|door to 3 needs brass|3|tomb|4|well|holds brass|curtain door to 5|5|stair|stair to 7|' key
    grep -F '|8|crypt|secret door to 9|9|hoard|10|niche|door|secret door|arch|' key
    layout-render --style table --no-names -o bare.svg "$BARROW"
    [ "$(ask bare.svg 'count(//text[. = "10"])') $(ask bare.svg 'count(//text[. = "niche"])')" = '1 0' ]
}

@test "rooms whose names are numbers keep them" {
    layout-anneal <<<'{shapes: {box: {rect: [4, 4]}}, edges: [[30, 0], {from: 0, to: 7, door: secret}]}' >numbers.yaml
    layout-render --style table -o map.svg numbers.yaml
    [ "$(ask map.svg '//text[@paint-order]/text()' | xargs)" = '0 7 30' ]
    [[ $(ask map.svg '//text[@text-anchor]/text()' | paste -sd '|') == '0|secret door to 7|door|'* ]]
}

@test "the grid has a line for each square, inside the rooms alone" {
    layout-anneal <<<'{rooms: {a: {at: [0, 0]}}, shapes: {ell: {outline: [[0, 0], [8, 0], [8, 4], [4, 4], [4, 8], [0, 8]]}}}' >ell.yaml
    # How many lines there are of each length, from the shortest.
    ruled() {
        layout-render --style table "$@" -o ell.svg ell.yaml
        ask ell.svg 'string(//path[@stroke = "#b9bdc2"]/@d)' | tr m '\n' |
            awk -F '[ ,]' 'NF { print int(($3 - $4) / 4 + 0.5) }' | sort -n | uniq -c | awk '{ print $1 }' | xargs
    }
    [ "$(ruled)" = '8 8' ]
    [ "$(ruled --tile 2)" = '4 4' ]
}

@test "a circle is round but for the flat that its door stands in" {
    layout-render -o plan.svg "$BARROW"
    ask plan.svg 'string(//polygon[title = "tomb"]/@points)' | tr ' ' '\n' | awk -F , '
        { x[NR] = $1; y[NR] = $2; if (NR == 1 || $1 < left) left = $1; if ($1 > right) right = $1; if (NR == 1 || $2 < top) top = $2 }
        END { r = (right - left) / 2
              for (i = 1; i <= NR; i++) if ((sqrt((x[i] - left - r) ^ 2 + (y[i] - top - r) ^ 2) - r) ^ 2 > 0.01) exit 1
              exit NR < 64 }'
}

@test "the players' version names no secret in any format" {
    for format in svg html text json tmx tmj uvtt vmf gltf; do
        for style in plan table; do
            layout-render --players --style $style -o "players.$format" "$BARROW"
            sed -i '/^<script>$/,$d; /"image"/d; s/base64,[^"]*//' "players.$format"
            run -1 grep -iwE 'secret|hoard|niche|tomb|tower|brass|gold|goal|curtain|one way|leads-to|seed' "players.$format"
        done
    done
    jq -e '[.rooms[].id] == [range(1; 14) | tostring] and (.doors | length) == 12 and .bounds.min == [0, 0]' players.json
}

@test "the players' version is the same bytes as that of a level with no secrets" {
    sed '/hoard\|niche/d; /^goal/d; s/, holds: \[brass\]//; s/, lock: brass//; s/, directed: true//; s/, door: curtain//
        s/^seed: 3/seed: 4/; s/tomb/shed/g' "$BARROW" >plain.yaml
    for format in svg png text json tmx uvtt vmf glb; do
        layout-render --players --style table --tile 1 --scale 1 --size 600 -f $format "$BARROW" >with
        layout-render --players --style table --tile 1 --scale 1 --size 600 -f $format plain.yaml | cmp with -
    done
}

@test "a secret shortcut is wall to the players, and its rooms stay" {
    layout-anneal >ring.yaml <<'END'
shapes: {box: {rect: [4, 4]}}
rooms: {a: {at: [0, 0]}, b: {at: [4, 0]}, c: {at: [4, 4]}, d: {at: [0, 4]}}
edges: [[a, b], [b, c], [c, d], {from: d, to: a, door: secret}]
END
    layout-render --players -f json ring.yaml | jq -e '[.rooms, .doors | length] == [4, 3]'
    layout-render --players -f uvtt --size 100 ring.yaml | jq -e '(.portals | length) == 3'
    layout-render -f uvtt --size 100 ring.yaml | jq -e '(.portals | length) == 4'
}

@test "Universal VTT has one portal for each connection, and no way from a bridge into the passage under it" {
    layout-render --floor 0 -o map.uvtt "$BARROW"
    jq -e '.resolution.pixels_per_grid == 70 and ([.portals[].closed] | group_by(.) | map(length)) == [2, 8]' map.uvtt
    # The bridge is at 12.5, 12.5. The walls of the route over it run past, and those of the route under stop.
    jq -e '(.portals[] | select(.closed | not) | .position) as $window | select($window.x < 12) |
        {x: ($window.x + 12.5), y: ($window.y + 2)} as $at |
        [.line_of_sight[] | [.[:-1], .[1:]] | transpose[] | [map(.x - $at.x), map(.y - $at.y)] |
         select(all(.[]; min <= 0.5 and max >= -0.5) and any(.[]; min < 0 and max > 0)) | .[1]] | sort == [[-0.5, -0.5], [0.5, 0.5]]' map.uvtt
}

@test "a square of Universal VTT keeps 50 pixels, and the advice for a wide map works" {
    apart() {
        layout-anneal <<<"{shapes: {box: {rect: [4, 4]}}, edges: [[a, c], [b, d]],
            rooms: {a: {at: [0, 0]}, c: {at: [0, 4]}, b: {at: [$1, 0]}, d: {at: [$1, 4]}}}" >apart.yaml
    }
    pixels() {
        jq .resolution.pixels_per_grid map.uvtt
    }
    apart 300
    run -0 layout-render -o map.uvtt apart.yaml
    [ "$output$(pixels)" = 50 ]
    apart 1000
    run -0 layout-render -o map.uvtt apart.yaml
    [[ $output == *'so it is written with --tile 4' && $(pixels) = 50 ]]
    apart 900000
    run -2 layout-render -o map.uvtt apart.yaml
    [[ $output =~ 'it fits with '([0-9]+)' or a larger --tile' ]]
    run -0 layout-render --tile "${BASH_REMATCH[1]}" -o map.uvtt apart.yaml
    [ "$output$(pixels)" = 50 ]
}

@test "JSON has paths, bridges, openings and kinds, and is a layout that we read" {
    layout-render -o barrow.json "$BARROW"
    jq -e 'INDEX(.rooms[]; .id) as $rooms | $rooms.nave.stretch == [4, 2] and $rooms.nave.storeys == 2 and $rooms.tomb.round and
        $rooms.well.holds == ["brass"] and $rooms."porch~nave".path == [[6, 12.5], [20, 12.5]] and .doors[2].kind == "portcullis" and
        .bridges == [{over: "porch~nave", under: "stair~chapel", at: [12.5, 12.5]}] and .openings[0].facing == [-1, 0]' barrow.json
    sed '/^---/,$d' "$BARROW" >level.yaml
    layout-validate --quiet level.yaml barrow.json
}

@test "keys that have only a room lie apart in it" {
    echo 'keys: [{name: brass, room: well}, {name: iron, room: well}]' | cat "$BARROW" - >keys.yaml
    layout-render -o plan.svg keys.yaml
    [ "$(ask plan.svg '//circle[starts-with(title, "key: ")]/@cy' | sort -u | wc -l)" = 2 ]
    layout-render -f json keys.yaml | jq -e '[.keys[] | has("at")] == [false, false]'
}

@test "the embedding shows its crossings" {
    echo '{routes: {bridges: true}, edges: [[a, x], [a, y], [a, z], [b, x], [b, y], [b, z], [c, x], [c, y], [c, z]]}' >k33.yaml
    for view in embedding chains; do
        layout-render --view $view -o graph.svg k33.yaml
        [ "$(ask graph.svg 'count(//polygon[contains(title, " crosses ")])') $(ask graph.svg 'count(//polyline)')" = '1 9' ]
    done
}

@test "the view of shapes has outlines and doors over the tiles" {
    level-import "$ROOT"/examples/tiled/{hall.tmx,edges.txt} | layout-render --view shapes -o shapes.svg
    [ "$(ask shapes.svg 'count(//polygon[title = "hall"])')" = 1 ]
    [ "$(ask shapes.svg 'boolean(//polygon[title = "hall"][preceding-sibling::polygon[@fill = "#6f7582"]]/following-sibling::polyline[title])')" = true ]
}
