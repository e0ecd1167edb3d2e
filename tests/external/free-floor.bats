#!/usr/bin/env bats
# That repaired layouts can be walked, by a check that shares nothing with repair or the agent.
load ../common

free_floor() {
    /usr/bin/python3 "$ROOT/tests/support/free_floor.py"
}

@test "Shapely finds a way through every repaired room, and none through some before" {
    set -o pipefail
    level-grow --count 3 --door 3 "$ROOT/examples/hospital.json" | layout-furnish --radius 1 | layout-keys >furnished
    run -1 free_floor <furnished
    [[ $output == 'seed '* ]]
    layout-repair furnished | free_floor
}
