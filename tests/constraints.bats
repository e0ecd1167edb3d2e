#!/usr/bin/env bats
# The search keeps each constraint. Each test also shows that layouts made without it break it, so that a
# search which ignored it would fail here.
load common

SEEDS=12

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cat >free.yaml <<'END'
doors: {length: 1, margin: 1}
shapes:
  cell: {rect: [5, 5]}
  hall: {rect: [9, 5], transforms: rotate}
  ell: {outline: [[0, 0], [9, 0], [9, 4], [4, 4], [4, 9], [0, 9]], transforms: all}
rooms:
  gate: {}
edges:
  - {from: gate, to: a}
  - {from: a, to: b}
  - {from: b, to: c}
  - {from: c, to: d}
  - {from: d, to: a}
  - {from: c, to: e}
  - {from: e, to: lair}
END
}

# The edit adds a constraint to free.yaml, and the code is the validator's for breaking it.
kept() {
    sed "$2" free.yaml >bound.yaml
    layout-anneal --jobs 1 --count "$SEEDS" bound.yaml >layouts.yaml
    [ "$(layout-validate --measures layouts.yaml | wc -l)" = "$SEEDS" ]
    layout-anneal --jobs 1 --count "$SEEDS" free.yaml | { layout-validate --level bound.yaml --format lines || true; } >faults
    grep -qP "\t$1\t" faults
}

with() {
    printf '1a%s' "$1"
}

# An edit that gives the cell one door in the middle of each wall.
cell_doors() {
    printf 's/cell: {rect: .5, 5./&, doors: [{from: [0, 2], to: [0, 3]}, {from: [5, 2], to: [5, 3]}, '
    printf '{from: [2, 0], to: [3, 0]}, {from: [2, 5], to: [3, 5]}]/'
}

@test "a room's shapes, and default-shapes" {
    kept shape-not-allowed 's/gate: {}/gate: {shapes: [ell]}/'
    kept shape-not-allowed "$(with 'default-shapes: [cell, hall]')"
}

@test "transforms" {
    kept transform-not-allowed 's/transforms: all/transforms: [r0, m90]/'
    grep -q 'transform: m90' layouts.yaml
}

@test "any angle" {
    sed -i 's/transforms: rotate/transforms: [r0, r30]/; s/transforms: all/max: 0/; s/cell: {/&transforms: [r0, r30], /' free.yaml
    kept transform-not-allowed 's/r0, r30/r30/'
}

@test "scales" {
    kept transform-not-allowed 's/cell: {/&scales: [2, 3], /'
    grep -q 'scale: 2' layouts.yaml
    grep -q 'scale: 3' layouts.yaml
}

@test "weight" {
    count_cells() {
        sed "s/cell: {/&weight: $1, /" free.yaml | layout-anneal --count 50 --format lines | grep -cP '\tcell\t'
    }
    (($(count_cells 0.1) < 70 && $(count_cells 20) > 240))
}

@test "grid" {
    sed -i 's/5, 5/6, 6/; s/9, 5/10, 6/; s/9/10/g; s/length: 1, margin: 1/length: 2/' free.yaml
    kept off-grid "$(with 'grid: 2')"
}

@test "the length and the margin of doors" {
    kept door-length 's/length: 1/length: 2/'
    kept door-place 's/margin: 1/margin: 2/'
}

@test "listed doors" {
    kept door-place "$(cell_doors)"
}

@test "sockets" {
    sed -i "$(cell_doors)" free.yaml
    kept door-socket 's/to: .[05], 3./&, socket: iron/g'
}

@test "one-way doors" {
    sed -i "$(cell_doors); s/to: [a-z]\+/&, directed: true/" free.yaml
    kept door-way 's/to: .0, 3./&, way: in/; s/to: .5, 3./&, way: out/'
}

@test "a required door" {
    sed -i "$(cell_doors)" free.yaml
    kept door-unused 's/to: .0, 3./&, required: true/; s/cell: {/&min: 2, /'
}

@test "a required door is not met by a door of another socket in the same place" {
    cat >level.yaml <<'END'
shapes:
  a: {rect: [4, 4], doors: [{from: [4, 1], to: [4, 2], socket: iron, required: true}, {from: [4, 0], to: [4, 4], length: 1}]}
  plain: {rect: [3, 3]}
  iron: {rect: [3, 3], doors: {socket: iron}, weight: 0.1}
rooms: {x: {shapes: [a]}, y: {shapes: [plain, iron]}}
edges: [[x, y]]
END
    layout-anneal --count 200 level.yaml | layout-validate >layouts.yaml
    [ "$(grep -c 'id: "y", shape: iron' layouts.yaml)" = 200 ]
}

@test "max" {
    kept too-many 's/cell: {/&max: 1, /'
}

@test "min" {
    kept too-few 's/ell: {outline/ell: {min: 5, outline/'
}

@test "apart" {
    kept apart 's/\(cell\|hall\): {/&apart: true, /'
}

@test "pins" {
    kept pin-moved 's/gate: {}/gate: {at: [100, 100]}\n  lair: {at: [120, 110]}/'
}

@test "gap" {
    kept gap "$(with 'gap: 2')"
}

@test "bounds, as a size and as an outline" {
    kept out-of-bounds "$(with 'bounds: [40, 14]')"
    kept out-of-bounds "$(with 'bounds: [[-30, -20], [30, -20], [0, 20]]')"
}

@test "obstacles" {
    sed -i 's/gate: {}/gate: {at: [0, 0], shapes: [cell]}/' free.yaml
    kept on-obstacle "$(with 'obstacles: [[[6, -30], [9, -30], [9, 30], [6, 30]], [[-9, 7], [5, 7], [0, 20]]]')"
}

@test "floors, with a well or a stair at a point" {
    sed -i 's/gate: {}/&\n  e: {floor: 1}\n  lair: {floor: 1}/; s/to: e/&, stair: point/' free.yaml
    kept stair-askew 's/stair: point/stair: well/'
    [ "$(grep -c 'id: lair.*floor: 1' layouts.yaml)" = "$SEEDS" ]
    layout-anneal --count "$SEEDS" free.yaml | layout-validate --quiet
}

@test "corridors for the level and for one edge" {
    sed -i '/^shapes/a\  link: {rect: [3, 3]}'$'\n'"$(with 'default-shapes: [cell, hall, ell]')" free.yaml
    kept corridor-missing 's/to: lair/&, corridor: [link]/'
    sed -i "$(with 'corridors: [link]')" free.yaml
    kept corridor-extra 's/to: lair/&, corridor: false/'
}

@test "a corridor only where it is needed" {
    cat >level.yaml <<'END'
shapes: {cell: {rect: [4, 4]}, link: {rect: [3, 1]}}
corridors: [link]
corridor-use: as-needed
rooms: {a: {at: [0, 0]}, b: {at: [7, 0]}}
edges: [[a, b], [b, c], [c, d]]
END
    layout-anneal --count "$SEEDS" level.yaml | layout-validate >layouts.yaml
    [ "$(grep -o 'joins: [^]]*' layouts.yaml | uniq -c | xargs)" = "$SEEDS joins: [a, b" ]
}

@test "an open edge" {
    kept door-kind 's/to: lair/&, open: true/'
}

@test "near and far" {
    kept rule-near "$(with 'rules: [{near: [gate, lair], distance: 12}]')"
    kept rule-far "$(with 'rules: [{far: [gate, lair], distance: 32}]')"
}

@test "left-of and above" {
    kept rule-left-of "$(with 'rules: [{left-of: [lair, gate]}]')"
    kept rule-above "$(with 'rules: [{above: [lair, gate]}]')"
}

@test "right-of and below, at a distance" {
    kept rule-left-of "$(with 'rules: [{right-of: [lair, gate], distance: 15}]')"
    kept rule-above "$(with 'rules: [{below: [lair, gate], distance: 15}]')"
}

@test "the length, socket and side of an edge's door, with a corridor too" {
    for _ in plain corridor; do
        for door in 'length: 2' 'side: top' 'side: [left, bottom], length: 3, socket: iron'; do
            kept 'door[a-z-]*' "s/to: lair/&, door: {$door}/"
        done
        sed -i 's/from: e,/corridor: [cell], &/' free.yaml
    done
}

@test "a room of two storeys keeps the floor above clear" {
    sed -i 's/gate: {}/&\n  up: {floor: 1}\n  loft: {floor: 1}\n  attic: {floor: 1}/' free.yaml
    printf '  - [a, up]\n  - [up, loft]\n  - [up, attic]\n' >>free.yaml
    kept overlap 's/gate: {}/gate: {storeys: 2}\n  b: {storeys: 2}/'
}

@test "every room of a tangled level keeps outside wall for its windows" {
    sed -n '1,/ ell:/p' free.yaml >shapes.yaml
    echo 'openings: {kind: window, count: 3}' >>shapes.yaml
    "$ROOT/tests/support/graph" tangled 100 >graph
    layout-anneal --jobs 1 --count 3 shapes.yaml graph | layout-validate >layouts.yaml
    [ "$(grep -c '{room: .*kind: window' layouts.yaml)" = 900 ]
}

@test "two floors of rigid shapes share one outline" {
    sed -i 's/gate: {}/&\n  up: {floor: 1}\n  loft: {floor: 1}/; /from: [bcde],/d' free.yaml
    printf '  - [a, up]\n  - [up, loft]\n' >>free.yaml
    sed -i 's/^  hall:.*/  hall: {rect: [10, 5], transforms: rotate}/' free.yaml
    kept rule-same-outline "$(with 'rules: [{same-outline: [0, 1]}]')"
}

@test "the mine, seen from the side, has 100 valid layouts from 100 seeds, whose drops all lead down" {
    [ "$(wc -l <"$ROOT/examples/mine.yaml")" -le 60 ]
    layout-anneal --count 100 "$ROOT/examples/mine.yaml" | layout-validate >layouts.yaml
    [ "$(grep -c '^kind: layout$' layouts.yaml)" = 100 ]
    [ "$(grep -cE 'rooms: .(seam, sump|brink, boss).*facing: .0, -1' layouts.yaml)" = 200 ]
}

@test "outside" {
    printf '  - [c, f]\n  - [f, g]\n  - [b, h]\n  - [d, i]\n' >>free.yaml
    kept rule-outside "$(with 'rules: [{outside: c}]')"
}

@test "not-straight" {
    kept rule-not-straight "$(with 'rules: [{not-straight: a}, {not-straight: c}, {not-straight: e}]')"
}

@test "compact" {
    kept rule-compact "$(with 'rules: [{compact: 0.75}]')"
}

@test "repeats" {
    kept rule-repeats "$(with 'rules: [{repeats: 3}]')"
}

@test "a soft rule lowers the score, and the layout states the validator's" {
    sed "$(with 'rules: [{near: [gate, lair], distance: 1, weight: 3}]')" free.yaml >soft.yaml
    total() {
        layout-anneal --count "$SEEDS" "$1" | layout-validate --level soft.yaml --measures |
            awk -F '\t' '{ sum += $12 } END { printf "%d", 100 * sum }'
    }
    (($(total soft.yaml) * 10 < $(total free.yaml) * 7))
    layout-anneal soft.yaml >layouts.yaml
    [ "$(grep '^score: ' layouts.yaml)" = "$(layout-validate --complete layouts.yaml | grep '^score: ')" ]
}

@test "separate parts, and a single room" {
    sed '/from: c, to: e/d' free.yaml | layout-anneal --count "$SEEDS" | layout-validate --quiet
    echo '{shapes: {cell: {rect: [4, 4]}}, rooms: {only: {}}}' | layout-anneal | layout-validate | grep -q 'id: only'
}

@test "points, facing, unused doors and data, after a turn and a move" {
    layout-anneal --unused-doors >layouts.yaml <<'END'
shapes:
  hall: {rect: [6, 4], transforms: [m90], points: {chest: [5, 1]}, data: {tier: 2},
         doors: [{from: [6, 1], to: [6, 2]}, {from: [2, 4], to: [3, 4]}]}
  cell: {rect: [3, 3], doors: [{from: [1, 3], to: [2, 3]}]}
rooms:
  lair: {shapes: [hall], at: [10, 20], data: [boss, 007]}
  gate: {shapes: [cell]}
edges: [{from: gate, to: lair, data: {cost: 3}}]
END
    lair=$(grep 'id: lair' layouts.yaml) door=$(grep 'rooms: .gate, lair' layouts.yaml)
    [[ $lair == *'points: {chest: [9, 15]}'* ]]
    [[ $lair == *'unused-doors: [{from: [6, 18], to: [6, 17], facing: [-1, 0]}]'* ]]
    [[ $lair == *'data: [boss, 007], shape-data: {tier: 2}'* ]]
    [[ $door == *'[9, 14]'* && $door == *'[8, 14]'* && $door == *'facing: [0, 1], data: {cost: 3}'* ]]
    layout-validate --quiet layouts.yaml
}

@test "three saws of 1,000 corners close a triangle" {
    "$ROOT/tests/support/saws" 1000 >saw.yaml
    [ "$(layout-anneal --timeout 100 saw.yaml | layout-validate --measures | wc -l)" = 1 ]
}
