#!/usr/bin/env bats
# The add-on and its demo, in the Godot that GODOT names. The steps of each test are in godot/.
load common

setup_file() {
    export PROJECT=$BATS_FILE_TMPDIR/demo HOME=$BATS_FILE_TMPDIR
    unset XDG_CONFIG_HOME XDG_DATA_HOME XDG_CACHE_HOME
    [ -n "${GODOT-}" ] || return 0
    cp -R "$BUILT/godot/demo" "$PROJECT"
    cp -R "$BATS_TEST_DIRNAME"/godot/*.gd "$ROOT"/examples/{dungeon.yaml,house.yaml,catacombs.json,tiled} "$PROJECT"
    touch "$PROJECT/tiled/.gdignore"
    endless_level >"$PROJECT/endless.yaml"
    "$GODOT" --headless --path "$PROJECT" --import
}

# Usage: in_godot SCRIPT TEST. Any error, warning or leak that Godot reports fails it too.
in_godot() {
    [ -n "${GODOT-}" ] || skip "GODOT names no Godot"
    run -0 timeout 100 "$GODOT" --headless --no-header --fixed-fps 60 --path "$PROJECT" --script "$1.gd" -- "$2" "$PWD"
    [ "$output" = passed ]
}

@test "the zip holds the add-on, its licences and a library that needs no other" {
    unzip -q "$BUILT"/godot/levelpipe-godot-*.zip
    cd addons/levelpipe
    [ -s LICENSE ] && [ -s licences/libyaml.txt ]
    library=$(sed -n 's/^linux.x86_64 = "\(.*\)"/\1/p' levelpipe.gdextension)
    needs_only_libc "$library"
    [ "$(nm -D --defined-only --format=just-symbols "$library")" = lp_godot_enter ]
}

@test "the demo is walked with the arrow keys, by way of its keys and locks, to its goal" {
    in_godot demo_test walk
}

@test "a seed gives the bytes of the programs" {
    in_godot node_test write_layouts
    cd "$PROJECT"
    layout-anneal --seed 7 dungeon.yaml | cmp - "$BATS_TEST_TMPDIR/dungeon"
    layout-anneal --seed 18446744073709551615 temple.yaml | layout-keys | cmp - "$BATS_TEST_TMPDIR/temple"
}

@test "scenes are turned, mirrored and scaled onto their rooms, in 2D and 3D" {
    in_godot node_test place_rooms
}

@test "doors, locks, keys, stairs and furniture get the scenes that suit them best" {
    in_godot node_test place_things
}

@test "tiles lie under their rooms, floor by floor, and stairs stand on theirs" {
    in_godot node_test fill_tiles
}

@test "a door is as wide as its gap in the tiles, and no key lies in a wall" {
    in_godot node_test fit_doors
}

@test "an underpass has two mouths that lead to each other" {
    in_godot node_test pass_under
}

@test "rooms that were drawn in Tiled keep their tiles" {
    (cd "$ROOT/examples/tiled" && level-import edges.txt ./*.tmx) >drawn.yaml
    layout-anneal drawn.yaml | layout-render --format tmj >drawn.tmj 2>/dev/null
    in_godot node_test stamp_tiles
}

@test "a fault comes with its status and line, and the last layout stays" {
    in_godot node_test report_faults
}

@test "frames go by during a search, which can be cancelled, replaced or freed" {
    in_godot node_test keep_moving
}

@test "a pipeline runs any filters, from typed and untyped scripts" {
    in_godot node_test run_pipeline
    layout-anneal --count 2 "$PROJECT/dungeon.yaml" | layout-render -o 'é-%d.png'
    cmp é-2.png picture
}
