#!/usr/bin/env bats
# Each allocation of a program fails in turn, those of the libraries that it links too.
load common

setup_file() {
    cc -shared -fPIC -O1 -o "$BATS_FILE_TMPDIR/starve.so" "$ROOT/tests/support/starve.c"
}

# Each run either writes what it would have written, or ends with status 2 and says why.
starved() {
    [ -z "${LEVELPIPE_SANITIZER-}" ] || skip "a sanitizer has its own malloc"
    "$@" >expected
    STARVE_RESULTS=results LD_PRELOAD=$BATS_FILE_TMPDIR/starve.so "$@"
    echo "$1: $(tail -1 results)"
    grep -q '^failed [1-9][0-9]* allocations, [1-9][0-9]* of them fatal$' results
}

small_level() {
    echo '{shapes: {s: {rect: [4, 4]}}, edges: [[&a a, b], [b, c], [c, *a]]}'
}

@test "the stages before the search" {
    small_level >level
    starved graph-embed level
    cp expected embedded
    starved chain-decompose embedded
    starved cspace-build embedded
}

@test "the search" {
    small_level | graph-embed >level
    starved layout-anneal --jobs 1 --count 2 level
    starved layout-anneal --jobs 2 --count 4 level
}

@test "the validator and the renderer" {
    starved layout-validate --complete "$ROOT/tests/format-1/free.yaml"
    for format in svg text png html json tmx tmj vmf glb; do
        starved layout-render --format $format "$ROOT/tests/format-1/layouts.yaml"
    done
}

@test "the importer" {
    starved level-import "$ROOT/examples/tiled/vault.tmx"
}

@test "the stages of interiors" {
    echo '{facilities: {a: {size: [1, 1, 1]}}, rooms: {r: {size: [6, 6, 3], count: 2, facilities: a}}}' >catalog
    starved catalog-check catalog
    starved level-grow --floors 2 --jobs 2 catalog
    mv expected grown
    starved layout-furnish --iterations 20 --jobs 2 grown
    sed '1,/^\.\.\.$/d' expected >input # the rest need no catalog, whose reading takes most allocations
    for stage in 'layout-keys --jobs 1' 'layout-repair --jobs 2' layout-walk layout-validate; do
        # shellcheck disable=SC2086
        starved $stage input
        mv expected input
    done
}

@test "choices, routes, shapes that stretch, and openings" {
    echo '{shapes: {s: {rect: [4, 4]}}, rooms: {b: {count: [1, 2]}}, edges: [[a, b], [b, c]]}' >choices
    starved graph-expand --count 2 choices
    starved layout-anneal --jobs 1 --count 2 choices
    echo '{shapes: {s: {rect: [6, 6]}}, edges: [[a, b], {from: b, to: c, route: true}, [c, a]]}' >routed
    starved layout-anneal --jobs 1 --routes routed
    echo '{shapes: {s: {rect: [[3, 6], [3, 6]]}}, openings: {kind: window}, edges: [[a, b], [b, c]]}' >plan
    starved layout-anneal --jobs 1 plan
}

@test "filters in one process" {
    small_level >level
    starved "${LEVELPIPE_BIN:-$ROOT/build/bin}/../support/chain" level graph-embed layout-anneal --jobs=2 --count=2 layout-keys \
        layout-validate layout-render
}
