#!/usr/bin/env bats
# The whole way from other people's programs, and back to them.
load ../common

export QT_QPA_PLATFORM=offscreen

# Tiled sorts properties, and the order of keys means nothing.
yaml_as_json() {
    /usr/bin/python3 -c "import json, sys, yaml
print(json.dumps(yaml.safe_load(sys.stdin)['shapes'], indent=1, sort_keys=True))"
}

@test "three rooms drawn in Tiled and a list of edges become a map that Tiled renders" {
    cp -R "$ROOT/examples/tiled" drawn
    mkdir maps
    level-import drawn/*.tmx drawn/edges.txt | layout-anneal --seed 1 | layout-validate >layout.yaml
    layout-render -o maps/level.tmx layout.yaml
    tmxrasterizer --hide-layer layout --hide-layer objects maps/level.tmx level.png
    /usr/bin/python3 "$ROOT/tests/support/tiled_picture.py" layout.yaml maps/level.tmx level.png drawn/stone.png
}

@test "the TMJ that Tiled writes gives what its TMX gives" {
    cp "$ROOT"/examples/tiled/{hall.tmx,stone.*} "$ROOT/tests/import/nook.tmx" .
    mkdir art
    cp stone.png art/bits.png
    sed -i 's/tilecount="4" columns="4"/tilecount="28" columns="14"/; s/"32" height="8"/"112" height="16"/' nook.tmx
    for room in hall nook; do
        HOME=$PWD tiled --export-map json $room.tmx $room.tmj
    done
    level-import ./*.tmx | yaml_as_json >expected
    level-import ./*.tmj | yaml_as_json | diff expected -
}

@test "a graph from Graphviz is laid out with drawn rooms" {
    cp "$ROOT"/tests/import/graph.{dot,json} .
    level-import graph.json "$ROOT/examples/rooms.txt" >expected
    # The command that the message gives is one that works.
    run -2 level-import graph.dot
    bash -c "${output#*run: } \"\$0\"" "$ROOT/examples/rooms.txt" | diff expected -
    layout-anneal expected | layout-validate --quiet
}
