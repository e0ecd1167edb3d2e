#!/usr/bin/env bats
# level-grow, and the whole pipe behind it.
load common

HOSPITAL=$ROOT/examples/hospital.json

pipe() {
    level-grow --jobs "$1" "${@:2}" | layout-furnish --jobs "$1" | layout-keys --jobs "$1" --strategy exploration |
        layout-repair --jobs "$1" | layout-validate | layout-walk
}

# Usage: grow TEMPLATE... Twenty levels of two floors from these templates, each 6 by 6.
grow() {
    { echo rooms: && printf -- '- {size: [6, 6, 3], name: %s}\n' "$@"; } |
        level-grow --count 20 --floors 2 --size 36x36x6 >grown
    layout-validate --quiet grown
}

@test "the examples give valid levels that can be finished, with every room visited" {
    set -o pipefail
    for theme in hospital catacombs; do
        pipe 1 --count 2 "$ROOT/examples/$theme.json" | layout-walk --format lines >measures
        [ "$(awk -F '\t' '$4 == "yes" && $11 == $12 && $13 > 10 * $12' measures | wc -l)" = 2 ]
    done
}

@test "a seed gives the same bytes on any threads, and at any place in a run" {
    small=(--size 30x20x8 --floors 2 "$HOSPITAL")
    pipe 1 --seed 4 --count 2 "${small[@]}" >one
    pipe 3 --seed 4 --count 2 "${small[@]}" | cmp - one
    pipe 2 --seed 5 "${small[@]}" | sed -n '/^name: hospital-5/,$p' >alone
    grep -q '^  route:' alone
    sed -n '/^name: hospital-5/,$p' one | cmp - alone
}

@test "the designer chooses the templates, their counts, the first room and the mechanics" {
    level-grow --floors 2 --templates 'lobby,Office=3,patient room=2' --start Office --mechanics 'Ward Map=2' "$HOSPITAL" |
        layout-keys >out
    [ "$(grep -oP 'id: \K[a-z-]+(?=-\d)' out | sort | uniq -c | xargs)" = '1 lobby 3 office 2 patient-room' ]
    grep -F '{id: office-1, shape: office, transform: r0, at: [0, 0]' out
    [ "$(grep -oP 'mechanic: "\K[^"]+' out | xargs)" = 'Ward Map Ward Map' ]
}

@test "a stair leaves the last room of a floor for the first of the next" {
    grow 'Cell, max-instances: 8'
    [ "$(grep -c 'rooms: \[cell-4, cell-5\], stair: true, at: ' grown)" = 20 ]
    [ "$(grep -c 'id: cell-[5-8],.* floor: 1' grown)" = 80 ]
}

@test "AdjacentTo, SeparateFrom and Axis steer the rooms" {
    grow Hall 'Cell, max-instances: 9' 'Pantry, constraints: [AdjacentTo(Hall)]' \
        'Tomb, constraints: [SeparateFrom(Hall), Axis(floor < 0)]' 'Attic, constraints: [Axis(floor > 1)]'
    [ "$(grep -cF 'rooms: [hall-1, pantry-1]' grown)" = 20 ]
    [ "$(grep -c 'id: attic-1,.* floor: 1' grown)" = 20 ]
    [ "$(grep -c 'id: tomb-1,.* floor: 1' grown)" = 0 ]
    [ "$(grep -cF 'rooms: [hall-1, tomb-1]' grown)" = 0 ]
}

@test "only two open rooms meet with no wall" {
    grow 'Yard, type: open, max-instances: 5' 'Cell, max-instances: 5'
    grep 'rooms: .*facing' grown >doors
    grep -q 'open: true' doors
    diff <(grep 'open: true' doors) <(grep 'yard-.*yard-' doors)
}

@test "the stages of the search lay a grown level out afresh" {
    set -o pipefail
    level-grow --floors 2 --templates Lobby,Corridor=2,Office=3 "$HOSPITAL" | graph-embed | chain-decompose |
        cspace-build | layout-anneal --seed 9 | layout-validate | layout-furnish | layout-keys | layout-repair |
        layout-walk >out
    [ "$(grep -c 'finished: true' out)" = 2 ]
    layout-render --floor 1 out | xmllint --noout -
}

@test "a full hospital is laid out afresh in a few attempts" {
    sed 's/"\(thoroughfare\|stairs\)": false,//' "$HOSPITAL" | level-grow --seed 3 --count 5 | layout-anneal --stats --timeout 60 >out 2>stats
    layout-validate --quiet out
    [ "$(awk '$3 == "all" { levels++; restarts += $6 } END { print levels, restarts < 30 }' stats)" = '5 1' ]
}

@test "a size that fits no room, and a name that the catalog lacks, are clear errors" {
    run -2 level-grow --size 4x4x30 "$HOSPITAL"
    [[ $output == *'no room fits, not even the smallest: Washroom is 6 by 6, and a floor is 4 by 4'* ]]
    run -2 level-grow --floors 20 "$HOSPITAL"
    [[ $output == *'is 3 high, and each floor has 1.5'* ]]
    run -2 level-grow --size 50x50 "$HOSPITAL"
    run -2 level-grow --templates Wart "$HOSPITAL"
    [[ $output == *'no room template Wart; did you mean Ward?' ]]
    run -2 level-grow --templates Lobby "$HOSPITAL"
    [[ $output == *'3 floors need a room each'* ]]
}

@test "a room that is no thoroughfare has one door, and one that holds no stair has none" {
    grow 'Hall, max-instances: 4' 'Loo, max-instances: 8, thoroughfare: false' 'Ward, max-instances: 8, stairs: false'
    awk '/^kind: layout/ { split("", doors) } /- {rooms: / && match($0, /loo-[0-9]+/) {
        if (doors[substr($0, RSTART, RLENGTH)]++) exit 1 }' grown
    [ "$(grep -c '{rooms: \[hall-.*, hall-.*stair: true' grown)" = 20 ]
    grep '{rooms: \[ward-' grown
    [ "$(grep -c '{id: loo' grown)" -gt 100 ]
    run -0 --separate-stderr layout-furnish < <(level-grow --count 10 "$HOSPITAL")
    [ -z "${stderr-}" ]
}
