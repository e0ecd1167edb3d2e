#!/usr/bin/env bats
# level-import: each format, its quirks, and its files when they are damaged.
load common
load support/import

# Usage: tiles WIDTH HEIGHT CSV [MORE-XML]
tiles() {
    cat >room.tmx <<END
<map tilewidth="16" tileheight="16" width="$1" height="$2"><tileset firstgid="1" source="stone.tsx"/>
<layer name="floor"><data encoding="csv">$3</data></layer>
${4-}</map>
END
}

@test "Edgar's YAML: sets, defaults, tags, list keys, scales and corridors, in any order" {
    import edgar-map.yml edgar-set.yml
    diff /dev/null said
    diff - level <<'END'
--- # levelpipe
kind: level
name: edgar-map
shapes:
  cell: {outline: [[0, 0], [0, 4], [4, 4], [4, 0]], transforms: rotate, doors: {length: 1, margin: 1}}
  keep: {outline: [[0, 0], [0, 6], [6, 6], [6, 0]], doors: {length: 1, margin: 2}, weight: 4, apart: true}
  link: {outline: [[0, 0], [0, 1], [2, 1], [2, 0]], transforms: rotate, doors: [{from: [0, 0], to: [0, 1]}, {from: [2, 0], to: [2, 1]}]}
default-shapes: [cell]
corridors: [link]
rooms:
  "1": {shapes: [keep]}
  "3": {shapes: [keep]}
  "4": {}
edges:
  - ["1", "2"]
  - ["2", "3"]
...
END
    mv edgar-set.yml a.txt
    level-import a.txt edgar-map.yml | diff level -
    layout-anneal level | layout-validate --quiet
}

@test "Edgar's YAML, damaged" {
    refuses 'edgar-map.yml:10: no file holds the set of rooms plain' edgar-map.yml
    damaged edgar-map.yml 's/\[2,3\]$/[2,9]/' '4: a room of roomsRange must be' edgar-set.yml
    damaged edgar-map.yml 's/Name: cell/Name: cel/; s/rotate:/rotat:/' '8: ' edgar-set.yml
    says 'did you mean rotate?' 'bad:11: there is no room description cel; did you mean cell?'
    damaged edgar-set.yml 's/\[4,4\], \[4,0\]/[4,0], [4,4]/' '8: ' edgar-map.yml
    says 'crosses or touches itself at [2, 2]'
    damaged edgar-set.yml 's/\[\[2,0\], \[2,1\]\]/[[1,0], [1,1]]/' '14: ' edgar-map.yml
    damaged edgar-set.yml 's/^  cell/\tcell/' '7: this line is indented with a tab' edgar-map.yml
    [ "$(wc -l <said)" = 1 ]
}

@test "Edgar's JSON: references, wrapped lists, transformations and corridor rooms" {
    import edgar.json
    holds 'room1: {outline: [[0, 0], [0, 4], [5, 4], [5, 0]], transforms: [r0, r270, m180, m270], doors: {length: 1, margin: 1}}' \
        'lair: {outline: [[0, 0], [0, 4], [5, 4], [5, 0]], doors: {length: 1, margin: 1}, max: 1}' \
        '"1": {shapes: [room1]}' '- ["0", "1"]' '- {from: "1", to: "2", corridor: [corridor3]}'
    layout-anneal level | layout-validate --quiet
    alike edgar.json 's/(: [0-9])([,}])/\1.0\2/g'
    alike edgar.json 's/"DoorLength": 1/"doorlength": "1"/'
    sed 's/"Room1": 0, "Room2": 1/"Room1": 0, "Room2": 3/' edgar.json | import
    says 'warning: corridor 3 does not join exactly two rooms'
    holds '"3": {shapes: [corridor3]}'
}

@test "Edgar's JSON, damaged" {
    damaged edgar.json 's/ref": "4"/ref": "44"/' "11: \$ref 44 names no \$id"
    damaged edgar.json 's/"Room2": 1/"Room2": 7/' '16: there is no room 7'
    damaged edgar.json 's/"Room2": 1/"Room2": 0/' '16: room 0 is joined to itself'
    damaged edgar.json 's/"X": 5, "Y": 4/"X": 5/' '7: this needs the key Y'
    damaged edgar.json '13q' '1'
}

@test "LevelSyn: fixed nodes, doors, boundary types, and an edge to a node that is commented out" {
    import levelsyn-*
    holds 'doors: {length: 0.2}' 'default-shapes: [block0]' \
        'doors: [{from: [0.7, 0], to: [0.7, 0.2], length: 0.2}, {from: [0, 0.2], to: [0, 0], length: 0.2}]' \
        'block0-centred: {outline: [[-0.25, -0.25], [0.25, -0.25], [0.25, 0.25], [-0.25, 0.25]]}' \
        '"0": {shapes: [block0-centred], at: [2, -4], data: {name: gate}}' '"1": {shapes: [block1]' \
        $'edges:\n  - ["0", "1"]\n  - ["1", "3"]\n...'
    says 'graph.xml:10: warning: there is no node gone' 'graph.xml:6: warning: node 2 has no edge' \
        'config.txt:4: warning: '
    layout-anneal level | layout-validate --quiet
    import levelsyn-*.xml
    holds 'doors: {length: 0.1}' 'transforms: [r0, r180]' 'at: [1, -2]'
}

@test "LevelSyn, damaged" {
    damaged levelsyn-blocks.xml 's/px="0.7"/px="0,7"/' '7: px must be a number, not 0,7'
    damaged levelsyn-blocks.xml 's/edgeIndex="3"/edgeIndex="4"/' '8: edgeIndex must be'
    damaged levelsyn-graph.xml 's/ node1="1"//' '8: <Edge> needs the attribute node1'
    damaged levelsyn-graph.xml '8q' '9: the file is cut short: <Graph> from line 2 never ends'
    damaged levelsyn-graph.xml 's/"alone"/alone/' '6: not XML'
    damaged levelsyn-graph.xml '1a<!DOCTYPE Graph [<!ENTITY a "b">]>' '2: the DOCTYPE defines entities'
    damaged levelsyn-config.txt 's/2\.0/2,0/' '2: GRAPH_SCALING must be a number'
    damaged levelsyn-config.txt 's/TEMPLATES.0/TEMPLATES no/' '1: FLAG_ENRICH_TEMPLATES must be a number'
}

@test "a level that quotes a setting of LevelSyn is still a level" {
    printf 'shapes: {s: {rect: [4, 4]}}\nedges: [[a, b]]\ndata: |\n  GRAPH_SCALING 2.0\n' >quoting.yaml
    import quoting.yaml
    holds '[a, b]' 'GRAPH_SCALING 2.0'
}

@test "Graphviz: attributes, directions and clusters; plain DOT gets the command to run" {
    import graph.json rooms.txt
    holds 'name: keep' 'attic: {floor: 1}' 'gate: {at: [0, 0], data: {label: "The gate"}, shapes: [hall, cave]}' \
        $'- {from: gate, to: yard, lock: red}\n  - [yard, attic]\n  - {from: "no", to: yard, directed: true}\n...'
    says 'graph.json:7: warning: the grouping cluster_top is left out'
    alike graph.json 's/"name": "yard"/&, "floor": null/' rooms.txt
    damaged graph.json 's/"head": 4/"head": 5/' '59: head must be' rooms.txt
    refuses 'graph.dot:1: this is DOT, which Graphviz must read first; run: dot -Tdot_json graph.dot |' graph.dot
    cp graph.dot 'my graph'
    refuses 'my graph:1: ' 'my graph'
    says "dot -Tdot_json 'my graph' |"
}

@test "a list of edges takes drawings by name, and comments are no drawing" {
    printf '#######\n# map #\n#######\n007 hall\nhall no\n' | import --name 1e3 - rooms.txt
    holds 'name: "1e3"' 'hall: {shapes: [hall]}' '- ["007", hall]' '- [hall, "no"]'
    printf 'a b\n#####\nb c\n#####\n' | import
    holds '- [b, c]'
    damaged edges.txt 's/hall cave/hall cave well/' '3: '
    refuses 'graph.json:1: this is a second graph, after the one in edges.txt' edges.txt graph.json
}

@test "a level of our own takes drawn rooms and keeps its settings" {
    printf 'gap: 2\nshapes: {hall: {rect: [3, 3]}}\nedges: [{from: a, to: vault, lock: red}]\n' >own.yaml
    import own.yaml rooms.txt
    holds 'gap: 2' 'hall: {rect: [3, 3]}' 'hall-2: {rect: [9, 5]' 'vault: {rect: [5, 4]' 'lock: red'
    says 'rooms.txt:2: warning: another shape is called hall, so this one is hall-2'
}

@test "rooms drawn as text: outlines, doors, points and settings" {
    import --transforms all rooms.txt
    holds 'hall: {rect: [9, 5], doors: [{from: [4, 5], to: [5, 5]}, {from: [0, 3], to: [0, 2]}, {from: [9, 3], to: [9, 2]}, {from: [4, 0], to: [5, 0]}], points: {"@": [4.5, 2.5]}, transforms: all}' \
        'cave: {outline: [[0, 0], [10, 0], [10, 3], [6, 3], [6, 5], [0, 5]], doors: {margin: 1}, weight: 2,'
    layout-anneal level edges.txt | layout-validate --quiet
    printf '%s\n' 'long way' 'corridor: yes' 'wieght: 2' 'height: 3' '  #++#' '  #é #' '  #++#' | import
    holds 'corridors: ["long way"]' 'doors: [{from: [1, 3], to: [3, 3]}, {from: [1, 0], to: [3, 0]}]' \
        'points: {"é": [1.5, 1.5]}' 'data: {wieght: 2, height: 3}'
    [ "$(<said)" = 'level-import: <stdin>:3: warning: wieght is kept as data; did you mean weight?' ]
}

@test "rooms drawn as text, damaged" {
    damaged rooms.txt '12s/#####$/##.##/' '12: room cave has floor outside its walls, or a gap in them, at column 8'
    damaged rooms.txt '2s/^#/+/; 19s/\./\t/' '2: room hall has a door that is not along its outer wall at column 1'
    says 'bad:19: room vault has a tab at column 2'
    damaged rooms.txt 's/weight: 2/weight: 2,5/' '9: weight must be a number'
    damaged rooms.txt '21acellar' '22: no drawing follows this line'
}

@test "Tiled: TMX and TMJ give one shape, with its doors, points, properties and tiles" {
    import nook.tmx
    diff /dev/null said
    holds 'nook: {outline: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]], doors: [{from: [2, 0], to: [2, 1], way: in}, {from: [0, 2], to: [1, 2]}], points: {lamp: [0.5, 0.5]},' \
        'image: "art/bits.png"' 'opacity: 0.5, rows: ["1 0", "2147483650 3"]' 'weight: 3, data: {mood: "no"}'
    level-import --relative-paths nook.tmj | diff level -
    level-import nook.tmj | grep -qF "image: \"$(pwd -P)/art/bits.png\""
    alike nook.tmj 's/"name":"things"/&, "opacity":null/; s/"class":"door"/&, "template":null/'
}

@test "Tiled: CSV, base64, zlib, gzip, XML tiles and the chunks of an endless map read alike" {
    printf '\0\0\0\0%.0s' 1 2 3 4 5 >cells
    printf '\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\2\0\0\200\3\0\0\0\0\0\0\0' >>cells
    for data in '<data encoding="csv">0,0,0,0,\n0,1,0,0,\n0,2147483650,3,0' \
        "<data encoding=\"base64\">$(base64 -w0 cells)" \
        "<data encoding=\"base64\" compression=\"gzip\">$(gzip <cells | base64 -w0)" \
        '<data><tile/><tile/><tile/><tile/><tile/><tile gid="1"/><tile/><tile/><tile/><tile gid="2147483650"/><tile gid="3"/><tile/>' \
        '<data encoding="csv"><chunk x="-1" y="1" width="3" height="2">0,0,1,0,0,2147483650</chunk><chunk x="2" y="2" width="1" height="1">3</chunk>'; do
        alike nook.tmx "s|<data.*</data>|$data</data>|"
    done
}

@test "Tiled: walls from a tileset's file, objects from a template, and what is left out" {
    echo '<template><object type="door" width="16" height="16"/></template>' >door.tx
    tiles 3 3 2,2,2,2,1,2,2,2,2 '<objectgroup><object template="door.tx" x="16" y="0"/><object x="20" y="20"/></objectgroup>
<imagelayer name="sky"/>'
    import room.tmx stone.tsx door.tx
    holds 'room: {rect: [3, 3], doors: [{from: [1, 3], to: [2, 3]}]' 'source: stone.tsx, ' 'walls: [2]'
    says 'room.tmx:4: warning: layer sky is left out'
    rm stone.tsx
    import room.tmx
    says 'room.tmx:1: warning: cannot read stone.tsx (no such file)'
}

@test "Tiled: a map with no tile is refused" {
    tiles 2 2 0,0,0,0
    refuses 'room.tmx:1: room room is empty' room.tmx
}

@test "Tiled, damaged" {
    damaged hall.tmx '8s/4/x/' "8: the layer's data is damaged"
    damaged hall.tmx '8d' "5: the layer's data holds 54 tiles, and its size needs 63"
    damaged nook.tmx 's/eJxjYMAE/eJxjYMAF/' "9: the layer's compressed data is damaged"
    damaged nook.tmx 's/eJxj/eJ?j/' "9: the layer's data is damaged: this is not base64"
    damaged nook.tmx 's/zlib/zstd/' '9: zstd compression is not read'
    damaged nook.tmx 's/orthogonal/hexagonal/' '2: room bad is hexagonal'
    damaged nook.tmj 's/2147483650/-1/' "8: the layer's data is damaged"
    echo '<tileset' >stone.tsx
    refuses 'stone.tsx:1: not XML' hall.tmx
}

@test "limits: inflated layers, nesting, and references that multiply" {
    damaged nook.tmx 's/"floor" width="4" height="3"/"floor" width="9999" height="9999"/' \
        '8: the layers of room bad have more than the limit of 4194304 cells'
    damaged nook.tmx "s|zlib\">[^<]*|gzip\">$(head -c 9000000 /dev/zero | gzip | base64 -w0)|" \
        "9: the layer's data holds more than the 12 tiles"
    damaged nook.tmx "7s/^/$(printf '<group>%.0s' {1..70})/" '7: elements nest deeper than the limit of 64'
    damaged rooms.txt "2,6s/^./&$(printf '#%.0s' {1..1001})/; 4s/#/x/g" \
        '4: room hall has more than the limit of 1000 points'
    damaged rooms.txt "1s/\$/$(printf '\\nkey%d: 1' {1..1000})/" '1001: this room has more than the limit of 1000 settings'
    printf '###\n#.#\n###\n\n%.0s' {1..5000} >cells
    refuses 'cells:16385: with cells-4097, the shapes make more than the limit of 4096 variants' cells
    [ "$(wc -l <said)" = 1 ]
    {
        echo "{roomsRange: {to: 99999}, passages: [], rooms: {? [$(seq -s, 0 99999)] : {roomShapes: [{}]}},"
        echo "customRoomDescriptionsSet: {roomDescriptions: {? $(printf 'x%.0s' {1..9999}) :"
        echo '{shape: [[0,0], [0,1], [1,1]], doorMode: {doorLength: 1}}}}}'
    } >many.yml
    refuses 'many.yml:1: the shapes, and the lists of them, come to more than the limit of 32 MB' many.yml
}

@test "every format reads the same with a byte-order mark, CRLF, UTF-16 and no final newline" {
    mkdir saved
    for files in 'edgar-map.yml edgar-set.yml' edgar.json 'levelsyn-graph.xml levelsyn-blocks.xml levelsyn-config.txt' \
        flow.mmd yed.graphml edgar2.json 'mine.edgar-graph shelf.tmj' caves.ldtk study.tmx \
        'graph.json rooms.txt' 'edges.txt hall.tmx stone.tsx nook.tmj'; do
        read -ra names <<<"$files"
        import "${names[@]}"
        for encoding in UTF-8 UTF-16LE; do
            for name in "${names[@]}"; do
                text=$(<"$name")
                printf '\xef\xbb\xbf%s' "${text//$'\n'/$'\r\n'}" | iconv -f UTF-8 -t $encoding >"saved/$name"
            done
            (cd saved && level-import --relative-paths "${names[@]}") | diff level -
        done
    done
    sed 's/UTF-8/windows-1252/; s/lamp/caf\xe9/' nook.tmx | import
    holds 'points: {"café": '
    says 'warning: this is not UTF-8'
}

@test "files of no known format, and nothing is written over after a fault" {
    refuses 'stone.png:' stone.png
    echo '<svg/>' >picture
    refuses 'picture:1: this is an SVG picture, which is not read' picture
    echo '<recipe/>' >picture
    refuses 'picture:1: this is no file of Edgar, LevelSyn, Tiled' picture
    : >empty
    refuses 'empty:1: the file is empty' empty
    refuses 'the files hold no graph and no room' stone.tsx
    echo old >kept
    refuses 'missing: ' -o kept rooms.txt missing
    [ "$(<kept)" = old ]
}
