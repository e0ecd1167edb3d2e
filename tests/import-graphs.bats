#!/usr/bin/env bats
# level-import: graphs from Graphviz, Mermaid, yEd, Edgar 2 and Edgar.Godot.
load common
load support/import

# Usage: arrows 'TAIL HEAD [MORE-JSON]'...   A digraph of nodes a to d, as dot -Tdot_json gives it.
arrows() {
    local edges='' arrow tail head more number=0
    for arrow; do
        read -r tail head more <<<"$arrow"
        edges+="${edges:+,} {\"_gvid\": $((number++)), \"tail\": $tail, \"head\": $head${more:+, $more}}"
    done
    echo "{\"name\": \"g\", \"directed\": true, \"_subgraph_cnt\": 1, \"objects\": [{\"name\": \"%1\"${SUBGRAPH-}},
        {\"name\": \"a\"${NODE-}}, {\"name\": \"b\"}, {\"name\": \"c\"}, {\"name\": \"d\"}], \"edges\": [$edges]}" >arrows.json
}

@test "an arrow each way is one edge with what both say, and no warning" {
    arrows '1 2' '2 1 "lock": "gold"' '2 3 "label": "x"' '3 2 "label": "x"' '3 4 "label": "in"' '4 3 "label": "out"'
    import arrows.json
    diff /dev/null said
    holds '{from: a, to: b, lock: gold}' '{from: b, to: c, data: {label: x}}' 'data: {label: in, back: {label: out}}}'
}

@test "repeats, self loops and arrows that disagree get one warning each, with a count" {
    arrows '1 1' '2 2' '3 3' '1 2' '1 2' '2 1' '3 4 "lock": "red"' '4 3 "lock": "blue"' '2 3 "arrowhead": "none"'
    import arrows.json
    holds $'edges:\n  - [a, b]\n  - {from: c, to: d, lock: red}\n  - {from: b, to: c, data: {arrowhead: none}}\n'
    says 'from a to itself is left out (and 2 more like it)' 'a and b are joined again' 'between c and d differ in lock'
    [ "$(wc -l <said)" = 3 ]
}

@test "a subgraph's settings go to its members, and a name may hold a space" {
    printf 'shapes: {big hall: {rect: [8, 6]}, cell: {rect: [4, 4]}, den: {rect: [4, 4]}}' >shapes.yaml
    SUBGRAPH=', "floor": "1", "nodes": [3, 4], "lock": "tin", "edges": [1]' NODE=', "shapes": "big hall"' arrows '1 2' '3 4'
    import arrows.json shapes.yaml
    holds 'a: {shapes: ["big hall"]}' 'b: {}' 'c: {floor: 1}' 'd: {floor: 1}' 'to: b, directed: true}' 'lock: tin'
    NODE=', "shapes": "cell den"' arrows '1 2'
    import arrows.json shapes.yaml
    holds 'a: {shapes: [cell, den]}'
}

@test "Mermaid: nodes, links, labels and subgraphs, alone or in Markdown" {
    import flow.mmd
    diff - level <<'END'
--- # levelpipe
kind: level
name: "The mine"
rooms:
  adit: {data: {label: Adit}}
  shaft: {data: {label: "Main \"shaft\""}}
  sump: {}
  store: {data: {label: Store, class: loot}}
  seam-1: {}
  seam-2: {}
  lift: {data: {label: "Lift, up"}}
edges:
  - [adit, shaft]
  - {from: shaft, to: sump, directed: true, data: {label: drop}}
  - {from: shaft, to: store, lock: iron}
  - {from: sump, to: seam-1, data: {label: crawl}}
  - {from: sump, to: seam-2, data: {label: crawl}}
  - [seam-1, seam-2]
  - {from: seam-2, to: lift, directed: true}
...
END
    says 'flow.mmd:8: warning: the grouping deep' 'flow.mmd:15: warning: the link from lift to deep ends at a subgraph'
    { printf '# Notes\n\n```mermaid\n' && cat flow.mmd && printf '```\nMore.\n'; } | level-import 2>/dev/null | diff level -
    echo 'graph TD;a-->b;b---c' | import
    holds '{from: a, to: b, directed: true}' '[b, c]'
    damaged flow.mmd 's/seam-1 <--> seam-2/seam-1[Seam/' '12: Mermaid needs a bracket to close this one'
    damaged flow.mmd 's/ <--> / /' '12: Mermaid needs a link such as --- or --> here, at seam-2'
}

@test "GraphML: labels name rooms, and only arrowheads lead one way" {
    import yed.graphml
    holds '"front porch": {floor: 0, data: {description: cold}}' 'loft: {floor: 1}' '- [cell, cell-2]' \
        '{from: "front porch", to: cell, lock: red}' '{from: "front porch", to: loft, directed: true}' \
        '{from: cell-2, to: "front porch", directed: true}'
    says 'the grouping wing is left out' 'another node is called cell, so this one is cell-2'
    damaged yed.graphml 's/target="loft"/target="lofty"/' '19: there is no node lofty'
}

@test "Edgar 2: rooms that are objects, door lines, sockets, entrances and exits" {
    import edgar2.json
    holds 'name: tower' 'gap: 1' '{from: top, to: foot, directed: true}' \
        'doors: [{from: [1, 0], to: [5, 0], length: 2, socket: socket1, way: in}, {from: [4, 4], to: [2, 4], length: 2, socket: socket1, way: out}]}'
    says 'the templates run out at room top, so step may repeat'
    layout-anneal level | layout-validate --quiet
}

# Usage: repeats ROOMS   A row of rooms that share two templates, each of which is not to repeat.
repeats() {
    echo "{roomsRange: {to: $(($1 - 1))}, passages: [$(for ((i = 1; i < $1; i++)); do echo "[$((i - 1)), $i],"; done)],
        defaultRoomShapes: [{roomDescriptionName: a}, {roomDescriptionName: b, scale: [2, 2]}],
        corridors: {corridorShapes: [{roomDescriptionName: c}]}, customRoomDescriptionsSet: {roomDescriptions: {a: {}, b: {}, c: {}},
        default: {repeatMode: NoRepeat, shape: [[0, 0], [0, 3], [3, 3], [3, 0]], doorMode: {doorPositions: [[[0, 1], [0, 2]], [[1, 0], [2, 0]]]}}}}" |
        import
}

@test "Edgar's repeat modes ease when the templates run out, and spare corridors; a scale spares doors" {
    repeats 2
    [ "$(grep -c 'max: 1' level)" = 2 ]
    holds '[6, 6], [6, 0]], transforms: rotate, doors: [{from: [0, 1], to: [0, 2]}, {from: [1, 0], to: [2, 0]}], max: 1}'
    repeats 5
    [ "$(grep -c 'apart: true' level) $(grep -c max: level)" = '2 0' ]
    layout-anneal level | layout-validate --quiet
}

@test "Edgar.Godot: a graph with a corridor, and a room with its boundary, doors and transformations" {
    import mine.edgar-graph shelf.tmj
    holds 'shelf: {rect: [4, 4], doors: [{from: [0, 2], to: [0, 3]}, {from: [0, 1], to: [0, 2]}, {from: [4, 1], to: [4, 2]}], transforms: [r0, m0]' \
        'corridors: [shelf]' 'Top: {shapes: [shelf]}' '- [Top, Foot]'
    layout-anneal level | layout-validate --quiet
    refuses 'mine.edgar-graph:2: the graph uses the room res://rooms/shelf.tmj; give its file too' mine.edgar-graph
}

@test "a kind of file that we know and do not read is refused by name" {
    while IFS='|' read -r kind text; do
        printf '%b' "$text" >known
        refuses "known:1: this is $kind" known
    done <<'END'
a Godot scene|[gd_scene format=3]\n
a draw.io diagram|<mxfile><diagram/></mxfile>
GML|graph [\n node [ id 1 ]\n]\n
a Mermaid state diagram|stateDiagram-v2\n a --> b\n
a Tiled world|{"maps": [], "type": "world"}
an Ogmo level|{"ogmoVersion": "3.4.0", "layers": []}
a Universal VTT map|{"resolution": {}, "line_of_sight": []}
a node-link graph|{"nodes": [], "links": []}
one level of an LDtk project|{"identifier": "a", "layerInstances": []}
END
}

@test "Edgar's JSON past a limit is refused before it is parsed" {
    { echo '{"roomDescriptions": {}, "passages": [' && seq -f '{"Room1": %g, "Room2": 0},' 300001; } >many.json
    refuses 'many.json:1: the level has more than the limit of 300000 passages' many.json
    { echo '{"roomDescriptions": {' && seq -f '"%g": {},' 150002; } >many.json
    refuses 'many.json:1: the level has more than the limit of 150000 rooms' many.json
}
