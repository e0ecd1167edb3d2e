#!/usr/bin/env bats
# Random levels that mix routes, stretching, round rooms, door limits, openings, storeys and choices.
load common

@test "whatever is laid out is valid, and every format takes it" {
    /usr/bin/python3 "$ROOT/tests/support/mixed_levels.py" 300 80 >levels.json
    # A few have no layout.
    layout-anneal --timeout 1 levels.json >made.yaml 2>messages || [[ $? == [13] ]]
    layout-validate made.yaml | cmp - made.yaml
    [ "$(grep -c '^kind: layout' made.yaml)" -ge 70 ]
    for feature in path: stretch: 'kind: window, from' 'shape: tower'; do
        [ "$(grep -c "$feature" made.yaml)" -ge 5 ]
    done
    for format in svg json tmj ldtk glb vmf; do
        layout-render --format "$format" -o "%d.$format" made.yaml 2>messages
        run -1 grep -v warning messages
    done
}
