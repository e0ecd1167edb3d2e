#!/usr/bin/env bats
# Text and Tiled's maps: one can walk exactly where the graph says, and rooms keep their own tiles.
load common

KEEP=$ROOT/tests/support/keep.yaml
EDGES='edges: [[a, b], [b, c], [c, d], [d, a], [c, e], [e, f], [a, g]]'
JOINS='a-b a-d a-g b-c c-d c-e e-f'
LINK='link: {rect: [1, 2], transforms: rotate, doors: [{from: [0, 0], to: [1, 0]}, {from: [0, 2], to: [1, 2]}]}'
SHEET='tilesets: [{first: 1, count: 99, source: stone.tsx}]'

# Lays out the level on standard input, and walks each map in each format given.
walks_like_the_graph() {
    layout-anneal --count 6 >layouts.yaml
    for format; do
        layout-render -o "map-%d.$format" layouts.yaml
    done
    /usr/bin/python3 "$ROOT/tests/support/walk_tiles.py" map-* >walked
    [ "$(sort walked | uniq -c | xargs)" = "$((6 * $#)) $JOINS" ]
}

@test "one-unit doors, at corners too" {
    walks_like_the_graph txt tmx tmj <<<"{shapes: {box: {rect: [4, 5], transforms: rotate}}, $EDGES}"
}

@test "one-unit corridors" {
    walks_like_the_graph txt tmx tmj <<<"{shapes: {box: {rect: [5, 5]}, $LINK}, corridors: [link], $EDGES}"
}

@test "slanted walls, placed freely" {
    wedge='{outline: [[0, 0], [4, 0], [3, 1.7320508], [1, 1.7320508]], transforms: [r0, r60, r120, r180]}'
    walks_like_the_graph tmx <<<"{doors: {length: 0.5}, $EDGES, shapes: {wedge: $wedge}}"
    # Text does not say whose a door's tile is, so it can be read back only where doors do not touch.
    rm map-*
    walks_like_the_graph txt <<<"{doors: {length: 0.5, margin: 0.5}, $EDGES, shapes: {wedge: $wedge}}"
}

@test "rooms with walls of their own, and plain corridors" {
    walks_like_the_graph tmx tmj <<<"{corridors: [link], $EDGES, shapes: {$LINK, box: {rect: [4, 4], doors: {margin: 1},
        transforms: all, tiles: {size: [8, 8], $SHEET, layers: [{name: floor, rows: [1 1 1 1, 1 1 1 1, 1 1 1 1, 1 1 1 1]},
        {name: walls, wall: true, rows: [2 2 2 2, 2 0 0 2, 2 0 0 2, 2 2 2 2]}]}}}}"
}

@test "rooms with tiles for their floor alone get walls" {
    walks_like_the_graph tmj <<<"{$EDGES, shapes: {box: {rect: [4, 3], transforms: all,
        tiles: {size: [8, 8], $SHEET, layers: [{name: floor, rows: [1 1 1 1, 1 1 1 1, 1 1 1 1]}]}}}}"
}

# The tiles of a lone room, whose own are 1 2 3 over 4 5 6, as number:flips. The flips are x 4, y 2, diagonal 1.
stamped() {
    layout-anneal <<<"{rooms: {a: {}}, shapes: {box: {rect: [3, 2], transforms: [$1],
        tiles: {size: [8, 8], $SHEET, layers: [{name: art, rows: [1 2 3, 4 5 6]}]}}}}" | layout-render -o map.tmj
    jq -r '.tilesets[1].firstgid as $first | .layers[0].data[] | select(. > 0) |
        "\(. % 536870912 - $first + 1):\(. / 536870912 | floor)"' map.tmj | xargs
}

@test "a room's own tiles are turned with it" {
    [ "$(stamped r0)" = '1:0 2:0 3:0 4:0 5:0 6:0' ]
    [ "$(stamped r90)" = '3:3 6:3 2:3 5:3 1:3 4:3' ]
    [ "$(stamped r180)" = '6:6 5:6 4:6 3:6 2:6 1:6' ]
    [ "$(stamped m0)" = '3:4 2:4 1:4 6:4 5:4 4:4' ]
    [ "$(stamped m90)" = '1:1 4:1 2:1 5:1 3:1 6:1' ]
}

@test "a tileset is named from where the map is, and a slanted room loses its tiles with a warning" {
    echo "{rooms: {a: {}}, shapes: {box: {rect: [2, 2], transforms: [r0],
        tiles: {size: [8, 8], $SHEET, layers: [{name: art, rows: [1 2, 3 4]}]}}}}" >level.yaml
    mkdir maps
    layout-anneal level.yaml | layout-render -o maps/%d.tmx
    [ "$(xmllint --xpath 'string(//tileset/@source)' maps/1.tmx)" = ../stone.tsx ]
    sed s/r0/r30/ level.yaml | layout-anneal >slanted.yaml
    run -0 layout-render -o slanted.tmx slanted.yaml
    [[ $output == *'warning: room a is scaled, slanted or off the grid'* ]]
}

@test "text shows floors, doors, open edges and stairs" {
    layout-render -f text --floor 0 "$KEEP" >map
    diff - map <<'END'
keep, seed 7

  ##############
  ##..........##
  ##..........##
  ##..........##
  ##...pit....##
  ##..........##
  ##..........##
  ##..........##
  ####++++##########################      ##################
  ##..............................##      ##..............##
  ##..............................##########<<............##
  ##.....gate...........yard......++......++....vault.....##
  ##..............................##########..............##
  ##..............................##      ##..............##
  ##################################      ##################


lock: brass, between yard and yard~vault
END
    layout-render -f text "$KEEP" | sed -n '/floor 1$/,$p' | grep -F '##>>..'
}

@test "objects lead back to the layout" {
    layout-render -o keep.tmj "$KEEP"
    jq -e '(.properties | from_entries) as $map | .layers[-1].objects | map(.properties |= from_entries) |
        (map(.type) | unique) == ["corridor", "door", "opening", "point", "room", "stair"] and
        (.[] | select(.type == "point" and .properties.room == "pit") | [$map.left + .x / 16, $map.top - .y / 16]) == [5, 8] and
        (.[] | select(.properties.directed) | .properties | [.from, .to, .data]) == ["gate", "pit", "[\"trap\"]"]' keep.tmj
}

@test "--tile is kept, or refused with the room's name" {
    layout-render --tile 0.25 -f tmx "$KEEP" | grep -F 'name="tile" type="float" value="0.25"'
    run -2 layout-render --tile 8 -f text "$KEEP"
    [[ $output == *'keep.yaml:'*'too large to give room '* ]]
}

@test "the picture of the built-in tiles is written once, and never replaced" {
    mkdir maps
    layout-render -o maps/a.tmx "$KEEP"
    [ "$(ls maps)" = a.tmx ]
    layout-render -o maps/a.tmj "$KEEP"
    [ -s "maps/$(jq -r '.tilesets[0].image' maps/a.tmj)" ]
    echo repainted >mine.png
    layout-render --tileset mine.png -o maps/b.tmx "$KEEP"
    [ "$(xmllint --xpath 'string(//image/@source)' maps/b.tmx) $(cat mine.png)" = '../mine.png repainted' ]
    layout-render -f tmj "$KEEP" 2>&1 >/dev/null | grep -F 'use --tileset'
    [ ! -e levelpipe-16x16.png ]
}

@test "--tile advises a size that works" {
    for tile in 8 0.0001; do
        run -2 layout-render --tile $tile -f tmx "$KEEP"
        [[ $output == *'; leave out --tile, which gives tiles of side 1' ]]
    done
}

FIVE='edges: [[a, b], [a, c], [a, d], [a, e], [b, c], [b, d], [b, e], [c, d], [c, e], [d, e]]'

@test "there is no way from a bridge into the route beneath, whose underpass joins its parts" {
    JOINS='a-b a-c a-d a-e b-c b-d b-e c-d c-e d-e'
    walks_like_the_graph tmj <<<"{routes: {bridges: true}, doors: {margin: 1}, shapes: {box: {rect: [6, 6]}}, $FIVE}"
    jq -e '[.layers[-1].objects[].type] | contains(["bridge", "underpass", "path"])' map-1.tmj
    walks_like_the_graph tmj <<<"{routes: {bridges: true, wall: 1}, doors: {length: 2, margin: 1}, shapes: {box: {rect: [8, 8]}}, $FIVE}"
}

@test "routes take the floor and walls of the rooms that they join" {
    JOINS='a-b a-c a-d a-e b-c b-d b-e c-d c-e d-e'
    echo "{routes: {bridges: true}, $FIVE}" | level-import - "$ROOT"/examples/tiled/{hall,cave}.tmx >level.yaml
    grep -F 'wall: 1' level.yaml
    walks_like_the_graph tmj <level.yaml
    # Of the built-in tiles, only the steps down to the underpass are used.
    [ "$(jq -c '[.layers[].data[]? | select(. > 0 and . < 7)] | unique' map-1.tmj)" = '[6]' ]
}

@test "kinds of door, outside doors, windows, underpasses and tall rooms show in text and as objects" {
    layout-render -f text "$ROOT/tests/support/barrow.yaml" >map
    for line in '++......??' '""..........""' '  ++.......' '##==##' '##~~~~~~~~~~~~~~~~##' 'door: portcullis, between porch and well'; do
        grep -F -e "$line" map
    done
    layout-render -o map.tmj "$ROOT/tests/support/barrow.yaml"
    jq -e '.layers[-1].objects | map([.type, (.properties | from_entries | .kind // .storeys)]) |
        contains([["door", "secret"], ["outside-door", "door"], ["window", "window"], ["room", 2], ["key"]])' map.tmj
    layout-render --players -f text "$ROOT/tests/support/barrow.yaml" >map
    run -1 grep -E '\?|\*|hoard|secret' map
}

@test "a level that sprawls is an infinite map in Tiled, and comes in parts as text and in LDtk" {
    echo '{shapes: {box: {rect: [6, 6]}}, rooms: {a: {at: [0, 0]}, b: {at: [90000, 70001]}}}' | layout-anneal >far.yaml
    layout-render -o far.tmj far.yaml
    jq -e '.infinite and ([.layers[0].chunks[].data[] | select(. > 0)] | length) == 50' far.tmj
    layout-render -o far.tmx far.yaml
    [ "$(xmllint --xpath 'count(//layer[1]//chunk)' far.tmx)" = "$(jq '.layers[0].chunks | length' far.tmj)" ]
    layout-render -f text far.yaml | grep -Fx 'seed 1, part 1 across and 1094 down'
    layout-render -f ldtk far.yaml | jq -e '.levels | length == 2'
}
