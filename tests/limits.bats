#!/usr/bin/env bats
# The limits of levelpipe(5): up to one the input works, and past it the refusal is clear and small.
load common

# Standard input is refused with this message, in 256 MB.
past_limit() {
    local limit=262144
    [ -z "${LEVELPIPE_SANITIZER-}" ] || limit=unlimited
    run -2 bash -c "ulimit -d $limit; graph-embed"
    [[ $output == "graph-embed: <stdin>:"*"$1"* ]]
}

# Large inputs take long under a sanitizer, and reach no other code.
only_in_plain_build() {
    [ -z "${LEVELPIPE_SANITIZER-}" ] || skip "large"
}

level_with() {
    printf '%s\n' 'edges: [[a, b]]' "$@"
}

repeat() {
    printf "%$2s" '' | sed "s/ /$1/g"
}

# A convex outline with this many corners.
parabola() {
    seq "$1" | awk '{ printf "[%d, %d], ", $1, $1 * $1 }'
}

@test "nesting" {
    level_with "data: $(repeat '[' 63)$(repeat ']' 63)" | graph-embed | chain-decompose >/dev/null
    level_with "data: $(repeat '[' 64)$(repeat ']' 64)" | past_limit '2: lists and mappings nest deeper than the limit of 64'
    printf -- '--- # levelpipe\ndata: %s\n...\n' "$(repeat '[' 100000)" | past_limit 'nest deeper'
    level_with "data: [&a $(repeat '[' 62)$(repeat ']' 62), [*a]]" | past_limit 'nest deeper'
}

@test "aliases" {
    only_in_plain_build
    { level_with data: '  - &a0 [x, x]'; for i in $(seq 40); do echo "  - &a$i [*a$((i - 1)), *a$((i - 1))]"; done; } |
        past_limit 'the aliases stand for more than the limit of 1000000 values'
}

@test "the size of a document" {
    only_in_plain_build
    { yes "key: $(repeat x 1000)" || true; } | past_limit '1: the document is larger than the limit of 100 MB'
}

@test "rooms and edges" {
    only_in_plain_build
    seq 150002 | paste - - | past_limit '75001: the level has more than the limit of 150000 rooms'
    { echo edges:; seq 400000 | sed 's/.*/  - [a, b]/'; } >long.yaml
    <long.yaml past_limit '300002: the level has more than the limit of 300000 edges'
}

@test "variants, corners and doors" {
    level_with "shapes: {s: {rect: [4, 4], transforms: all, scales: [$(seq -s, 513)]}}" | past_limit 'the limit of 4096 variants'
    level_with "shapes: {s: {outline: [$(parabola 1000)], doors: []}}" | graph-embed >/dev/null
    level_with "shapes: {s: {outline: [$(parabola 1001)]}}" | past_limit 'has 1001 corners, and the limit is 1000'
    level_with "shapes: {s: {outline: [$(parabola 1000)], scales: [$(seq -s, 66)]}}" | past_limit 'the limit of 65536 corners'
    level_with "shapes: {s: {rect: [4, 4], doors: [$(repeat '{},' 1001)]}}" | past_limit 'lists 1001 doors, and the limit is 1000'
}

@test "the largest and the smallest shapes are laid out, and their layouts are read" {
    for side in 1000000000 0.0004; do
        printf 'shapes: {s: {rect: [%s, %s]}}\nedges: [[a, b], [b, c], [c, d], [d, e], [e, f]]\n' $side $side |
            layout-anneal --count 5 | layout-validate | layout-render >/dev/null
    done
}

@test "numbers too large, too small or too far apart" {
    level_with 'shapes: {s: {rect: [1000000001, 1]}}' | past_limit 'the limit is 1000000000'
    level_with 'shapes: {s: {rect: [1e999, 1]}}' | past_limit 'must be a number'
    level_with 'shapes: {s: {rect: [9, 9], scales: [1e9]}}' | past_limit 'passes the limit of 1000000000'
    level_with 'shapes: {s: {rect: [1e-200, 1e-200]}}' | past_limit 'shape s is too small'
    level_with 'shapes: {s: {rect: [1, 1], weight: 1e-300}}' | past_limit 'the limit is 0.000000001'
    level_with 'shapes: {s: {rect: [0.5, 0.5]}, t: {rect: [1e6, 1e6]}}' | past_limit 'shape s is too small: in this level the limit is 20'
    level_with 'shapes: {s: {rect: [4, 4], doors: {length: 1e-6}}}' | past_limit 'a door of shape s is too short'
    level_with 'grid: 1e-300' | past_limit 'the limit is 0.0001'
    level_with 'grid: 0.1' 'shapes: {s: {rect: [1, 1]}}' 'rooms: {a: {at: [1e9, 0]}}' | past_limit '4: this reaches 1000000000'
    level_with 'rooms: {a: {floor: 10001}}' | past_limit 'from -10000 to 10000'
}

@test "a path of 100,000 rooms goes through the stages on a small stack" {
    only_in_plain_build
    ulimit -s 256
    echo 'shapes: {cell: {rect: [4, 4]}}' >library
    seq 99999 | awk '{ print $1, $1 + 1 }' | chain-decompose library - | layout-anneal --jobs 1 --timeout 0 |
        layout-render 2>errors | grep -o '>100000<'
    diff /dev/null errors
}

@test "an answer of many small parts on one line takes little memory" {
    only_in_plain_build
    repeat '{"name": "a"} ' 100000 >answer
    run -2 bash -c 'ulimit -d 262144; catalog-check answer'
    [[ $output == *'the catalog is empty'* ]]
}

@test "warnings never crowd out an error" {
    { echo edges:; printf '  - [a, b]\n%.0s' {1..2000}; echo '  - [c, c]'; } >level.yaml
    run -2 graph-embed level.yaml
    [[ $output == *'2002: room c is joined to itself'*'and 1499 more messages' ]]
}
