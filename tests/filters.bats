#!/usr/bin/env bats
# What the filters add round the stages: --routes, choices, and a view of a library.
load common

@test "--routes writes the level as it was used, with bridges only where a floor is not planar" {
    echo '{shapes: {s: {rect: [6, 6]}}, edges: [[a, b], [b, c], [c, a]]}' >flat
    layout-anneal --routes flat | layout-validate | grep -qx 'routes: true'
    echo '{routes: {bends: 9}, shapes: {s: {rect: [6, 6]}}, edges: [[1, 4], [1, 5], [1, 6], [2, 4], [2, 5], [2, 6], [3, 4], [3, 5], [3, 6]]}' >tangle
    run -1 layout-anneal tangle
    layout-anneal --routes --timeout 100 tangle | layout-validate >stream
    [ "$(sed -n '/^routes:/,/^shapes:/p' stream | grep -oE 'bends: 9|bridges: true' | xargs)" = 'bends: 9 bridges: true' ]
    layout-anneal --routes --timeout 100 --format lines tangle >rows
    [ "$(cut -f3 rows | sort -u | xargs)" = 'bridge corridor door path room' ]
    [ "$(awk -F'\t' '$3 == "room" || $3 == "corridor" { print NF }' rows | sort -u)" = 11 ]
}

@test "a level with choices gives each seed its own level, whatever the count" {
    echo '{shapes: {s: {rect: [4, 4]}}, rooms: {b: {count: [1, 6]}}, edges: [[a, b], [b, c]]}' >choices
    layout-anneal --seed 4 --count 5 choices >together
    for seed in 4 5 6 7 8; do
        graph-expand --seed "$seed" choices | layout-anneal --seed "$seed"
    done | cmp - together
    [ "$(layout-validate --measures together | wc -l)" = 5 ]
    run -2 layout-anneal --distinct 1 choices
    for stage in graph-embed chain-decompose cspace-build; do
        "$stage" choices 2>warned >/dev/null
        grep -q 'put graph-expand first' warned
    done
}

@test "the shapes of a library are drawn when no level follows it" {
    echo 'shapes: {nave: {rect: [9, 4]}}' >library
    layout-render --view shapes library | grep -q '>nave<'
    run -2 layout-render library
}

@test "cspace-build passes on a level whose spaces are too many to list" {
    for i in $(seq 0 499); do
        echo "  s$i: {rect: [$((3 + i % 25)), $((3 + i / 25))]}"
    done | sed '1i edges: [[a, b], [b, c]]\nshapes:' >level
    cspace-build level 2>warned | layout-anneal | layout-validate --quiet
    grep -q 'warning: .* none are listed' warned
    run -2 cspace-build --format lines level
}
