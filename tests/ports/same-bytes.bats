#!/usr/bin/env bats
# 100 seeds of each example give the same bytes on every system in $PORTS.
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

@test "layouts of each level" {
    for level in "$ROOT"/examples/*.yaml; do
        echo "$level"
        agree layout-anneal --count 100 --timeout 0 <"$level"
        [ "$(grep -c '^kind: layout' expected)" = 100 ]
    done
}

@test "layouts of the rooms that are imported" {
    agree level-import <"$ROOT/examples/rooms.txt"
    level-import "$ROOT"/examples/tiled/*.{tmx,txt} | agree layout-anneal --count 100 --timeout 0
}

@test "levels of each catalog, grown, furnished, locked, repaired and walked" {
    for catalog in "$ROOT"/examples/*.json; do
        cp "$catalog" expected
        for stage in 'level-grow --count 100 --size 24x24x8 --floors 2' layout-furnish layout-keys layout-repair layout-walk; do
            mv expected before
            # shellcheck disable=SC2086
            agree $stage <before
        done
        [ "$(grep -c '^walk:' expected)" = 100 ]
    done
}

@test "the papers' methods" {
    for method in ma nepozitek; do
        agree layout-anneal --method "$method" --count 5 --timeout 0 <"$ROOT/tests/format-1/stages.yaml"
    done
}

@test "pictures and exports" {
    layout-anneal "$ROOT/examples/slanted.yaml" >layout
    for format in svg png json text tmx vmf glb; do
        agree layout-render --format "$format" <layout
    done
}
