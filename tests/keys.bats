#!/usr/bin/env bats
# Keys that rooms hold, that locks spend and that lie behind secret doors, through every stage.
load common

# Usage: level LINE... Play runs from s to g.
level() {
    printf '%s\n' 'shapes: {box: {rect: [6, 6]}}' 'start: s' 'goal: g' "$@" | layout-anneal --count "${COUNT-1}"
}

# The rooms that keys of this name lie in, over all layouts.
rooms_of() {
    grep -oP "name: $1, room: \K\w+" | sort -u | xargs
}

SPENT='keys: {small: {spent: true}}'
FORK='edges: [[s, a], {from: a, to: vault, lock: small}, {from: a, to: g, lock: small}]'

@test "held keys stay, and a spent name gets a key for each lock" {
    level "$SPENT" 'rooms: {b: {holds: [brass, map]}}' 'edges: [[s, a], [a, b], [a, c], {from: a, to: d, lock: small},
        {from: d, to: e, lock: small}, {from: e, to: g, lock: brass}]' | layout-keys | layout-validate >out
    [ "$(rooms_of brass <out) $(rooms_of map <out) $(rooms_of small <out)" = 'b b c d' ]
    layout-walk out | grep 'finished: true'
    run -1 layout-validate < <(grep -v 'name: map' out)
    [[ $output == *'room b holds key map, which the layout does not list there'* ]]
}

@test "a level that says how it is played gets no locks of ours" {
    level 'edges: [[s, a], [a, g]]' | layout-keys >out
    grep -x 'keys: \[\]' out
    grep -x 'locks: \[\]' out
}

@test "a key that can be wasted is a no, with the moves; the agent does not waste it" {
    level "$SPENT" 'rooms: {a: {holds: [small]}}' "$FORK" >plain
    run -1 layout-keys -o out plain
    [[ $output == *'from s strand the player: take small in a; unlock the door from a to vault with small; then no way is left to g' ]]
    sed '$i keys: [{name: small, room: a}]' plain >listed
    run -1 layout-validate --format lines listed
    [[ $output == *key-stranded*'unlocks the way between a and vault has no way left to g'* ]]
    layout-walk listed | grep 'finished: true'
}

@test "the agent uses a key up" {
    level "$SPENT" 'rooms: {s: {holds: [small]}}' 'edges: [{from: s, to: a, lock: small}, {from: a, to: g, lock: small}]' |
        sed '$i keys: [{name: small, room: s}]' >listed
    run -1 layout-walk -o out listed
    [[ $output == *'stuck in a '*'the door to g is locked, and no key is left for it' ]]
}

@test "a key for beyond a drop cannot be left behind" {
    drop='edges: [[s, a], [a, b], [a, nook], [nook, attic], {from: b, to: c, directed: true}, {from: c, to: g, lock: brass}]'
    [ "$(COUNT=10 level "$drop" | layout-keys | layout-validate | rooms_of brass)" = c ]
    run -1 layout-keys -o out < <(level 'rooms: {attic: {holds: [brass]}}' "$drop")
    [[ $output == *'strand the player: go one way from b to c; then no way is left to g' ]]
}

@test "a pit is a no where the level names a goal, and else a warning" {
    pit='edges: [[s, a], [a, b], [b, g], {from: a, to: pit, directed: true}]'
    run -1 layout-keys -o out < <(level "$pit")
    [[ $output == *'go one way from a to pit'* ]]
    run -0 layout-keys -o out < <(level "$pit" | grep -v '^start:\|^goal:')
    [[ $output == *'warning: a player who goes one way into pit cannot come to g' ]]
}

@test "a key lies behind a secret door only if asked, and a secret way round a lock does not count" {
    edges='edges: [[s, a], [a, b], {from: b, to: den, door: secret}, {from: a, to: c, lock: boss}, [c, far], [c, g],
        {from: b, to: far, door: secret}]'
    [ "$(COUNT=20 level "$edges" | layout-keys | rooms_of boss)" = b ]
    COUNT=20 level 'keys: {boss: {secret: true}}' "$edges" | layout-keys | layout-validate >out
    [ "$(rooms_of boss <out)" = den ]
    run -1 layout-validate < <(sed 's/{name: boss, room: den.*/{name: boss, room: b}/' out)
    [[ $output == *'key boss is to lie behind a secret door, and room b is behind none'* ]]
    run -1 layout-keys -o out < <(level 'keys: {small: {secret: true}}' "$FORK")
    [[ $output == *'key small is to lie behind a secret door, and no room'* ]]
}

@test "with too many locks to play in every way, each key lies on the way to its own" {
    edges=$(for i in $(seq 40); do
        echo "- [h$((i - 1)), h$i]"
        echo "- {from: h$i, to: side$i, lock: small}"
        echo "- {from: side$i, to: back$i, lock: small}"
    done)
    level "$SPENT" edges: '- [s, h0]' "$edges" '- {from: h40, to: g, lock: small}' | layout-keys >out
    [ "$(grep -c 'name: small' out)" = 81 ]
    [ "$(rooms_of small <out | wc -w)" -gt 60 ]
    layout-walk out | grep 'finished: true'
}

@test "the temple gives 100 safe layouts from 100 seeds, whose keys vary" {
    set -o pipefail
    layout-anneal --count 100 "$ROOT/examples/temple.yaml" | layout-keys | layout-validate >out
    [ "$(layout-walk --format lines out | awk -F '\t' '$4 == "yes" && $14 == 5' | wc -l)" = 100 ]
    [ "$(rooms_of boss <out) $(rooms_of idol <out)" = 'reliquary niche' ]
    [ "$(rooms_of small <out | wc -w)" -gt 4 ]
    [ "$(wc -l <"$ROOT/examples/temple.yaml")" -le 60 ]
}
