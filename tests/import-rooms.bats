#!/usr/bin/env bats
# level-import: rooms as people draw them in Tiled and LDtk, and what comes back out.
load common
load support/import

# Usage: draw [MORE-XML] <PLAN   room.tmx from a plan: # is wall, . floor, g grass, D a door's picture, and ~ nothing.
# Unless $MARKS says otherwise, the wall is one by its class.
draw() {
    local plan
    plan=$(cat)
    cat >room.tmx <<END
<map tilewidth="8" tileheight="8" width="$(($(sed -n 1p <<<"$plan" | wc -c) - 1))" height="$(wc -l <<<"$plan")">
<tileset firstgid="1" name="t" tilecount="6" columns="6"><image source="t.png"/>${MARKS-<tile id=\"1\" type=\"wall\"/>}</tileset>
<layer name="art"><data encoding="csv">$(tr '~.#gD' 01236 <<<"$plan" | sed 's/./&,/g')</data></layer>${1-}</map>
END
}

# Usage: door X Y WIDTH HEIGHT, in pixels
door() {
    echo "<objectgroup><object type=\"door\" x=\"$1\" y=\"$2\" width=\"$3\" height=\"$4\"/></objectgroup>"
}

# Usage: exported [DOOR-FROM DOOR-TO [MORE-KEYS]]   The plan of the room's tiles in a map, with a door to the outside.
exported() {
    printf '%s\n---\n{kind: layout, rooms: [{id: a, shape: room, transform: r0, at: [0, 0]%s}], doors: [], openings: [%s]}\n' \
        "$(echo 'rooms: {a: {openings: door}}' | level-import room.tmx - 2>/dev/null)" "${3-}" "${1:+{room: a, kind: door, from: $1, to: $2\}}" |
        layout-render -o map.tmj
    jq -r '.width as $w | .tilesets[1].firstgid as $first | [.layers[].data // empty] | transpose |
        map(map(select(. > 0)) | last | if . then ".#g45D"[. - $first:][:1] // "?" else "~" end) |
        range(2 * $w; length - 2 * $w; $w) as $at | .[$at + 2:$at + $w - 2] | join("")' map.tmj
}

@test "a ring of walls round air, with open corners and a ledge, is one room that stays upright" {
    MARKS='' draw <<'END'
~#####~
#~~~~~#
#~gg~~#
~#####~
END
    import room.tmx
    holds 'outline: [[1, 3], [0, 3], [0, 1], [1, 1], [1, 0], [6, 0], [6, 1], [7, 1], [7, 3], [6, 3], [6, 4], [1, 4]]' 'transforms: none'
    [ "$(<said)" = 'level-import: room.tmx:1: warning: room room: its outline is taken round its tiles and the space between them, with 8 empty cells' ]
    [ "$(exported | xargs)" = '~#####~ #~~~~~# #~gg~~# ~#####~' ]
}

@test "open doorways are doors, and are walled up through a thick wall unless they are used" {
    draw <<'END'
#########
##~~~~~##
~~~~~~~~~
~~~~~~~~~
#########
END
    import room.tmx
    holds 'rect: [9, 5], doors: [{from: [9, 1], to: [9, 3]}, {from: [0, 3], to: [0, 1]}]'
    says '2 gaps in its walls taken for doors'
    [ "$(exported '[0, 1]' '[0, 3]' | xargs)" = '######### ##~~~~~## ~~~~~~~## ~~~~~~~## #########' ]
}

@test "a door on the wall of a house goes out through the grass, which stays grass" {
    draw "$(door 9 22 7 9) $(door 32 8 8 8)" <<'END'
gggggggg
g######g
g#....#g
g#....#g
g#....#g
g######g
gggggggg
END
    import room.tmx
    holds 'rect: [8, 7], doors: [{from: [0, 3], to: [0, 4]}, {from: [4, 7], to: [5, 7]}]'
    says '2 doors are moved straight out to its outline'
    [ "$(exported '[0, 3]' '[0, 4]' | xargs)" = 'gggggggg g######g g#....#g g.....#g g#....#g g######g gggggggg' ]
}

@test "thick walls keep doors from the corners, and a door far from any wall is a point" {
    draw "$(door 40 40 8 8)" <<<"$(printf '%s\n' '###########'{,} '##.......##'{,,,,,,} '###########'{,})"
    import room.tmx
    holds 'doors: {margin: 2}' 'points: {door: [5.5, 5.5]}'
    says '1 door is near no outer wall'
    [ "$(exported '[2, 11]' '[3, 11]' | sed -n 1,3p | xargs)" = '##.######## ##.######## ##.......##' ]
}

@test "door art shows at a used door, and an unused one shows wall" {
    for marks in '<tile id="5" type="door"/>' '<tile id="5" type="wall"/>'; do
        MARKS="<tile id=\"1\" type=\"wall\"/>$marks" draw "$([[ $marks == *door* ]] || echo "$(door 0 16 8 8) $(door 32 16 8 8)")" \
            <<<"$(printf '%s\n' '#####' '#...#' 'D...D' '#...#' '#####')"
        [ "$(exported '[0, 2]' '[0, 3]' | sed -n 3p)" = 'D...#' ]
        [ "$(exported | sed -n 3p)" = '#...#' ]
    done
    import room.tmx
    says 'tile 6 is taken for the picture of a door'
}

@test "many rooms are cut from one map, by islands or by objects" {
    plan=$(printf '%s\n' '####~###~' '#..#~#.#~' '####~#.#~' '~~~~~###~')
    draw "$(door 40 8 8 8)" <<<"$plan"
    import room.tmx
    holds 'room-1: {rect: [4, 3], doors: {margin: 1}' 'room-2: {rect: [3, 4], doors: [{from: [0, 2], to: [0, 3]}]'
    says 'room room-2: the island of tiles at 5, 0 is taken for a room'
    draw '<objectgroup name="Rooms"><object name="den" x="36" y="0" width="36" height="32">
        <properties><property name="max" type="int" value="1"/></properties></object></objectgroup>' <<<"$plan"
    import room.tmx
    holds $'shapes:\n  den: {outline: [[1, 0], [4, 0], [4, 4], [1, 4]]' 'max: 1'
    [ "$(wc -l <level)" = 4 ]
}

@test "ground under an open sky takes the box round it, and a bent floor keeps its form" {
    draw <<<"$(printf '%s\n' '#~~~~~~#' '#~~##~~#' '########')"
    import room.tmx
    holds 'rect: [8, 3]'
    [ "$(exported | xargs)" = '#~~~~~~# #~~##~~# ########' ]
    draw <<<"$(printf '%s\n' '...~~...' '...~~...' '........' '........' '........')"
    import room.tmx
    holds 'outline: [[0, 0], [8, 0], [8, 5], [5, 5], [5, 3], [3, 3], [3, 5], [0, 5]]'
    diff /dev/null said
}

@test "what hangs over the outline is drawn" {
    draw '<group><properties><property name="outline" value="false"/></properties>
        <layer name="shade"><data encoding="csv">0,0,0,0,0,0,0,3,0,0,0,3</data></layer></group>' <<<$'###~\n#.#~\n###~'
    import room.tmx
    holds 'rect: [3, 3]'
    [ "$(exported | xargs)" = '###~ #.#g ###g' ]
    draw "<layer name='shade'><properties><property name='outline' value='false'/></properties>
        <data encoding='csv'>$(printf '0,0,0,3,0,0,0,0,%.0s' 1 2 3)</data></layer>" <<<$'###~~###\n#.#~~#.#\n###~~###'
    import room.tmx
    [ "$(grep -c '0 0 0 3' level) $(grep -c room- level)" = '1 2' ]
}

@test "a room that stretches repeats the row and column at its cuts" {
    draw '<objectgroup><object type="stretch" x="12" y="0" height="24"><properties><property name="by" value="3"/></properties></object>
        <object type="stretch" x="0" y="8" width="32" height="8"/></objectgroup>' <<<$'####\n#g.#\n####'
    import room.tmx
    holds 'stretch: [{x: 1.5, by: 3}, {"y": 1.5, by: 3}]'
    [ "$(exported '' '' ', stretch: [2, 1]' | xargs)" = '###### #ggg.# #ggg.# ######' ]
}

xpath() { xmllint --xpath "$1" maps/map.tmx; }

@test "classes come from tiles, and objects, layers and tilesets come back with all that they had" {
    echo 'rooms: {a: {openings: door}}' | import study.tmx -
    diff /dev/null said
    holds 'doors: [{from: [0, 2], to: [0, 3]}]' 'lamp: [2.5, 1.5]'
    mkdir maps
    echo '{kind: layout, rooms: [{id: a, shape: study, transform: r90, at: [0, 0]}], doors: [],
        openings: [{room: a, kind: door, from: [-3, 0], to: [-2, 0]}]}' | cat level - >layout
    layout-render -o maps/map.tmx layout
    for path in 'map[@renderorder="left-up" and @backgroundcolor="#102030"]' \
        'layer[@class="Ground" and @tintcolor="#8040ff" and @parallaxx="0.5"]//property[@name="hour"]' \
        'tileset[@objectalignment="center" and @tilerendersize="grid"]/tile[@type="lamp"]/animation/frame[@tileid="0" and @duration="90"]' \
        'tile/objectgroup/object/ellipse' 'wangset[wangcolor]/wangtile[@wangid="0,1,0,1,0,1,0,1"]' \
        'tile[@x="16" and @width="8"]/image[@source="../bits.png"]' 'object[@name="switch" and @width="4" and @height="8"]/ellipse' \
        'property[@name="lights" and @value=//object[@gid="10"]/@id]' 'property[@value="../click.ogg"]' \
        'property[@propertytype="Feel"]//property[@name="stiff" and @type="bool"]' 'text[@wrap="1" and .="A & B"]' \
        'object[@type="trap"]/polygon[@points="0,0 0,-16 8,0"]' 'objectgroup[@name="things doors"]/object[@gid="9"]'; do
        [ "$(xpath "count(//$path)")" = 1 ] || { echo "no $path" && false; }
    done
    # The collider along the wall is cut at the door.
    [ "$(xpath '//object[@type="collider"]/@width' | xargs)" = 'width=8 width=16' ]
    layout-render --players -o maps/map.tmx layout
    [ "$(xpath 'count(//objectgroup[@name="things"])')" = 0 ]
}

@test "layers keep each room's order and visibility" {
    layers() { for name; do echo "{name: ${name%!}, hidden: $([[ $name == *! ]] && echo true || echo false), rows: ['1 1', '1 1']},"; done; }
    tiles="size: [8, 8], tilesets: [{count: 1, source: t.tsx}], layers"
    echo "{edges: [[a, b], [b, c]], rooms: {a: {shapes: x}, b: {shapes: y}, c: {shapes: z}}, shapes: {
        x: {rect: [2, 2], tiles: {$tiles: [$(layers floor top marks)]}}, y: {rect: [2, 2], tiles: {$tiles: [$(layers floor rug top marks!)]}},
        z: {rect: [2, 2], tiles: {$tiles: [$(layers top rug)]}}}}" | layout-anneal | layout-render -o map.tmj
    [ "$(jq -r '.layers[] | "\(.name):\(.visible)"' map.tmj | xargs)" = \
        'floor:true rug:true top:true marks:true marks-2:false rug-2:true walls:true layout:true' ]
}

@test "LDtk: levels are rooms, with walls from the IntGrid and doors from entities and gaps" {
    import caves.ldtk
    holds 'Pool: {rect: [5, 4], doors: [{from: [5, 2], to: [5, 3]}], transforms: none, points: {Chest: [1.5, 2.5]}' 'weight: 2' 'walls: [1]' \
        'hidden: true, rows: ["1 1 1 1 1", "1 0 0 0 1", "1 2 2 0 1", "1 1 1 1 1"]' '{name: gold, type: int, value: 5}' \
        'Tunnel: {rect: [4, 4], doors: [{from: [0, 2], to: [0, 1]}]'
    mv level expected
    jq '.levels[1]' caves.ldtk >Tunnel.ldtkl
    jq '.levels[1] = {identifier: "Tunnel", layerInstances: null, externalRelPath: "Tunnel.ldtkl"}' caves.ldtk >apart.ldtk
    import apart.ldtk Tunnel.ldtkl
    diff expected level
    rm Tunnel.ldtkl
    run -2 level-import apart.ldtk
    [[ $output == *'cannot read the level Tunnel.ldtkl (no such file)'* ]]
}

@test "LDtk: a layout goes back with its values, tiles and entities" {
    echo 'Pool Tunnel' | level-import --relative-paths caves.ldtk - | layout-anneal | layout-render -o map.ldtk
    jq -e '.defs as $defs | .levels[0].layerInstances | (map({(.__identifier): .}) | add) as $layer |
        (map(.layerDefUid) == ($defs.layers | map(.uid))) and $defs.tilesets[0].relPath == "bits.png" and
        ($layer.Collisions.intGridCsv | map(select(. == 3)) | length) == 2 and
        ($layer.ground.intGridCsv | map(select(. == 4)) | length) == 1 and
        ([.[].gridTiles[] | [.t, .f, .px[0] % 8]] == [[3, 0, 3], [2, 0, 0], [1, 1, 0]]) and
        $layer.Things.entityInstances[0].fieldInstances[0].realEditorValues == [{id: "V_Int", params: [5]}] and
        ($layer.layout.entityInstances | map(.__identifier) | sort) == ["door", "point", "room", "room"]' map.ldtk
    jq -e '[.. | .iid? // empty] | length == (unique | length)' map.ldtk
    import map.ldtk
    holds 'Pool: {rect: [5, 4]' 'Tunnel: {rect: [4, 4]'
    run -0 layout-render -o turned.ldtk <(echo 'a a' | level-import hall.tmx - | sed 's/: rotate/: [r90]/' | layout-anneal)
    [[ $output == *'LDtk cannot give a tile a quarter turn'* ]]
}
