#!/usr/bin/env bats
# The libraries: filters in one process do what the programs do, and a game links no more than it needs.
load common

BUILD=${LEVELPIPE_BIN:-$ROOT/build/bin}/..

# Usage: same_as_programs FILTER [--OPTION=VALUE]... [FILTER...]... <INPUT
same_as_programs() {
    local word command=cat status=0 wanted=0
    for word; do
        [[ $word == -* ]] || command+=' |'
        command+=" $(printf %q "$word")"
    done
    cat >input
    bash -c "$command" <input >expected || wanted=$?
    "$BUILD/support/chain" "$@" <input >got || status=$?
    [ -s expected ]
    diff expected got
    [ "$status" = "$wanted" ]
}

# Usage: link LIBRARY ARGUMENT...
link() {
    [ -z "${LEVELPIPE_SANITIZER-}" ] || skip "the libraries need the sanitizer's own"
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror "${@:2}" -L"$BUILD/lib" -Wl,-rpath,"$BUILD/lib" -l"$1" -o game
}

@test "levels and their sections pass from filter to filter" {
    for level in "$ROOT"/examples/{dungeon,slanted}.yaml; do
        same_as_programs graph-embed chain-decompose cspace-build <"$level"
        same_as_programs chain-decompose graph-embed <"$level"
        same_as_programs graph-embed chain-decompose cspace-build layout-anneal --count=3 layout-validate <"$level"
    done
    same_as_programs graph-embed chain-decompose layout-render --view=chains <"$ROOT/examples/dungeon.yaml"
}

@test "layouts pass from several threads to each filter that follows" {
    for last in 'layout-render --format='{svg,json} 'layout-validate --measures' 'layout-walk --format=lines'; do
        # shellcheck disable=SC2086
        same_as_programs layout-anneal --count=9 --jobs=3 $last <"$ROOT/examples/dungeon.yaml"
    done
    same_as_programs layout-anneal --unused-doors layout-validate <"$ROOT/examples/crypt.yaml"
    same_as_programs layout-anneal --trace layout-render --view=trace <"$ROOT/examples/crypt.yaml"
    same_as_programs layout-anneal layout-validate --level="$ROOT/examples/crypt.yaml" layout-keys <"$ROOT/examples/crypt.yaml"
}

@test "each example comes out the same, whatever it uses of routes, stretching and choices" {
    for level in "$ROOT"/examples/*.yaml; do
        same_as_programs layout-anneal --count=2 --timeout=0 layout-validate layout-keys <"$level"
        same_as_programs layout-anneal --timeout=0 layout-keys layout-render <"$level"
        same_as_programs graph-expand --seed=3 layout-anneal --timeout=0 layout-render --format=tmj <"$level"
    done
}

@test "interiors pass from filter to filter" {
    stages=(catalog-check level-grow --count=2 --size=30x30x9 layout-furnish layout-keys layout-repair layout-validate layout-walk)
    same_as_programs "${stages[@]}" <"$ROOT/examples/hospital.json"
    same_as_programs "${stages[@]}" layout-render --format=json <"$ROOT/examples/hospital.json"
}

@test "several levels, a library and strangers keep their order" {
    same_as_programs graph-embed layout-anneal --count=2 cspace-build layout-validate <<'END'
shapes: {s: {rect: [4, 4]}}
---
edges: [[a, b]]
---
kind: note
---
edges: [[a, b], [b, c]]
END
}

@test "a filter that cannot read the one before it is refused" {
    run -2 "$BUILD/support/chain" layout-anneal --format=lines layout-render </dev/null
    [ "$output" = 'layout-anneal: layout-render cannot read the format lines' ]
    run -2 "$BUILD/support/chain" layout-anneal --sede=1 </dev/null
    [ "$output" = 'layout-anneal: there is no option sede; did you mean seed?' ]
}

@test "the programs reach the stages through the public headers alone" {
    grep -h '^#include "' "$ROOT"/cmd/*.c "$ROOT"/libcommon/cli/* >includes
    run -1 grep -vE '"(levelpipe[a-z_]*\.h|(cli|base|platform)/)' includes
}

@test "only platform/ calls the operating system" {
    run -1 grep -rlE '^#include <(unistd|fcntl|poll|pthread|signal|time|dirent|windows|sys/[a-z]+)\.h>' \
        --include='*.[ch]' --exclude-dir=platform --exclude-dir=ports "$ROOT/libcommon" "$ROOT/cmd"
}

@test "the released game, with the released header, runs on this library" {
    link levelpipe "$ROOT/tests/released/game.c" -I"$ROOT/tests/released"
    ./game >played
    [ "$(grep -c ^room played) $(grep -c ^door played)" = '5 5' ]
    awk '$1 == "room" { x[$2] = $4 } END { exit x["lair"] - x["gate"] < 15 }' played
}

@test "every function of the released header is still declared as it was, and exported" {
    grep -oE '\blp_[a-z_]+\(' "$ROOT/tests/released/levelpipe.h" | tr -d '(' | grep -vx lp_constraint | sort -u >released
    grep -qx lp_generator_run released
    nm -D --defined-only "$BUILD/lib/liblevelpipe.so" | awk '{ print $3 }' | sort | comm -13 - released | diff /dev/null -
    { echo '#include "levelpipe.h"'; cc -E -P "$ROOT/tests/released/levelpipe.h" | sed -n '/lp_version/,$p'; } |
        cc -fsyntax-only -std=c11 -I"$ROOT/libcommon" -xc -
}

@test "a game that only generates needs libyaml and libplanarity alone" {
    readelf -d "$BUILD/lib/liblevelpipe.so" | sed -n 's/.*NEEDED.*\[lib\([a-z]*\).*/\1/p' >needed
    grep -qx yaml needed
    run -1 grep -vxE 'yaml|planarity|[cm]|pthread|(a|t|ub)san' needed
}

@test "the example imports, lays out, furnishes and exports" {
    link levelpipe-full "$ROOT/examples/export.c" -I"$ROOT/libcommon"
    ./game "$ROOT/examples/catacombs.json" Ossuary "$ROOT"/examples/tiled/*.tmx >map.tmx 2>listed
    xmllint --noout map.tmx
    grep -q 'stone\.tsx' map.tmx
    piece=$(sed -n 's/ in hall at .*//p' listed | sed -n 1p)
    [ "$piece" ]
    grep -qF "name=\"$piece\"" map.tmx
}

# From an archive the linker would take the first without a word.
@test "no name is defined twice" {
    nm -g --defined-only "$BUILD/obj/libcommon.a" | awk 'NF == 3 { print $3 }' | sort >defined
    grep -qx lp_generator_run defined
    uniq -d defined | diff /dev/null -
}
