#!/usr/bin/env bats
# 100 seeds of each example give the same bytes on every system in $PORTS.
# Under an emulator one example may take minutes, so make runs each by itself, as $EXAMPLE.
load common

# Usage: agree PROGRAM [ARGUMENT]... <INPUT. It leaves this machine's output in `expected`.
agree() {
    cat >input
    on native "$@" <input >expected
    [ -s expected ]
    for port in $PORTS; do
        echo "$port: $*"
        on "$port" "$@" <input >got
        cmp expected got
    done
}

setup_file() {
    [ "$PORTS" ]
    [[ $PORTS != *windows* ]] || start_wine
}

@test "one example" {
    local stages=('layout-anneal --count=100 --timeout=0')
    [[ $EXAMPLE != *.json ]] ||
        stages=('level-grow --count=100 --size=24x24x8 --floors=2' layout-furnish layout-keys layout-repair layout-walk)
    cp "$ROOT/examples/$EXAMPLE" expected
    for stage in "${stages[@]}"; do
        mv expected before
        # shellcheck disable=SC2086
        agree $stage <before
    done
    [ "$(grep -c '^kind: layout' expected)" = 100 ]
}

@test "the rest: rooms that are imported" {
    agree level-import <"$ROOT/examples/rooms.txt"
    level-import "$ROOT"/examples/tiled/*.tmx "$ROOT/examples/tiled/edges.txt" | agree layout-anneal --count=100 --timeout=0
}

@test "the rest: the papers' methods" {
    for method in ma nepozitek; do
        agree layout-anneal --method="$method" --count=5 --timeout=0 <"$ROOT/tests/format-1/stages.yaml"
    done
}

@test "the rest: pictures and exports" {
    layout-anneal "$ROOT/examples/slanted.yaml" >layout
    for format in svg png json text tmx vmf glb; do
        agree layout-render --format="$format" <layout
    done
}
