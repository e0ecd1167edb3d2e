#!/usr/bin/env bats
# The papers' methods, --stats, --trace, the views of layout-render, and the benchmarks' tables.
load common

CRYPT=$ROOT/examples/crypt.yaml

ring() {
    printf '%s\n' 'name: ring' 'shapes: {s: {rect: [4, 4]}, long: {rect: [6, 3], transforms: rotate}}' \
        'edges: [[a, b], [b, c], [c, d], [d, a], [a, t1], [t1, t2], [c, leaf]]' "$@"
}

count_valid() {
    layout-validate | grep -c '^kind: layout'
}

layouts() {
    sed -n '/^kind: layout/,/^\.\.\./p'
}

# The rows of --stats.
stats() {
    { layout-anneal --stats "$@" >/dev/null; } 2>&1 | tail -n +2
}

@test "any strategy feeds any method" {
    for strategy in tuned ma nepozitek; do
        chain-decompose --strategy $strategy "$CRYPT" >chains.yaml
        for method in tuned ma nepozitek; do
            [ "$(layout-anneal --method $method --count 3 chains.yaml | count_valid)" = 3 ]
        done
    done
}

@test "a method cuts the graph its own way unless it is given chains" {
    [ "$(ring | stats --method ma | cut -f4 | paste -sd' ')" = "4 2 1 7" ]
    [ "$(ring | stats --method nepozitek | cut -f4 | paste -sd' ')" = "5 2 7" ]
    [ "$(ring | chain-decompose --strategy ma | stats --method nepozitek | cut -f4 | paste -sd' ')" = "4 2 1 7" ]
}

@test "nepozitek lays out corridors and slanted walls" {
    for level in dungeon slanted; do
        [ "$(layout-anneal --method nepozitek --timeout 100 "$ROOT/examples/$level.yaml" | count_valid)" = 1 ]
    done
}

@test "later layouts reuse earlier chains, unless --no-reuse gives each thread a seed of its own" {
    ring >ring.yaml
    for method in ma nepozitek; do
        [ "$(stats --method $method --count 2 ring.yaml | awk '$2 == 2 && $3 == 1 { print $5 }')" = 0 ]
        layout-anneal --method $method --seed 2 ring.yaml | layouts >alone.yaml
        layout-anneal --method $method --count 2 --no-reuse --jobs 2 ring.yaml | layouts |
            tail -n "$(wc -l <alone.yaml)" | cmp alone.yaml
    done
}

@test "the ablations give valid layouts" {
    [ "$(ring | layout-anneal --method ma --no-spaces --variations 1 --timeout 100 | count_valid)" = 1 ]
    [ "$(ring | layout-anneal --method ma --no-chains | count_valid)" = 1 ]
    [ "$(ring | stats --method ma --no-chains | cut -f3,4 | paste -sd,)" = $'1\t7,all\t7' ]
}

@test "the paper's values are the defaults, and each option changes the search" {
    ring >ring.yaml
    usual=$(layout-anneal --method ma --trace ring.yaml | cksum)
    [ "$(layout-anneal --method ma --trace --cycles 50 --trials 500 --first-temperature 0.6 --last-temperature 0.2 \
        --sigma 100 --shape-chance 0.3 --variations 15 ring.yaml | cksum)" = "$usual" ]
    short=(--method ma --trace --cycles 3 --trials 60 --variety 1)
    usual=$(layout-anneal "${short[@]}" ring.yaml | cksum)
    for option in cycles=4 trials=61 first-temperature=2 last-temperature=0.1 sigma=1 shape-chance=0 variations=1 \
        variety=0.01 samples=1 no-spaces no-chains; do
        layout-anneal "${short[@]}" "--$option" ring.yaml >out.yaml
        [ "$(cksum <out.yaml)" != "$usual" ]
    done
}

# No second layout is ever different enough, so the last chain's run must end before the second seed has one.
@test "--patience and --progress end a run, and --backtracks the whole search" {
    ring >ring.yaml
    second() {
        stats --method nepozitek --variety 1000000 --count 2 "$@" ring.yaml | awk -v column="$column" \
            '$2 == 2 && $3 == 2 { print $column }'
    }
    column=5
    [ "$(second --patience 1)" -lt 400 ]
    [ "$(second --patience 1 --progress valid)" -gt 4000 ]
    [ "$(second --patience 0)" -gt 4000 ]
    column=6
    [ "$(second --backtracks 0) $(second --backtracks 1)" = "0 1" ]
}

@test "a method says which key or option it cannot honour" {
    ring 'rules: [{left-of: [a, c]}]' >rule.yaml
    run -2 layout-anneal --method ma rule.yaml
    [[ $output == "layout-anneal: rule.yaml:4: the method ma cannot honour the rule left-of"* ]]
    [ "$(layout-anneal --method nepozitek rule.yaml | count_valid)" = 1 ]
    ring | sed 's/\[4, 4\]/&, min: 1/' >min.yaml
    run -2 layout-anneal --method nepozitek min.yaml
    [[ $output == *"min.yaml:2: the method nepozitek cannot honour min on shape s"* ]]
    ring 'routes: true' >routes.yaml
    run -2 layout-anneal --method nepozitek routes.yaml
    [[ $output == *"the method nepozitek cannot honour routes; remove that, or use the method tuned" ]]
    ring | sed 's/\[4, 4\]/[[4, 6], 4]/' >stretch.yaml
    run -2 layout-anneal --method ma stretch.yaml
    [[ $output == *"stretch.yaml:2: the method ma cannot honour the stretching of shape s"* ]]
    run -2 layout-anneal --method ma --keep rule.yaml min.yaml
    [[ $output == *"the method ma cannot honour --keep"* ]]
    run -2 layout-anneal --cycles 5 min.yaml
    [[ $output == *"need --method ma or nepozitek"* ]]
}

@test "when time runs out, a method names its chain, and --stats and --trace say so" {
    ring >ring.yaml
    run -3 --separate-stderr layout-anneal --method ma --variations 99999 --timeout 0.000001 --stats --trace ring.yaml
    # shellcheck disable=SC2154
    [[ $stderr == *$'\ttimeout\t7\t'* && $stderr == *"the annealing never got past chain 1 of 3, with "* ]]
    [[ $output == *"event: timeout"* && $output != *"kind: layout"* ]]
}

@test "--stats has a row for each chain and their sum, and leaves the layouts alone" {
    for method in tuned ma nepozitek; do
        layout-anneal --method $method --count 2 "$CRYPT" >plain.yaml
        layout-anneal --method $method --count 2 --stats "$CRYPT" 2>stats.txt | cmp plain.yaml
        [ "$(head -1 stats.txt)" = $'level\tseed\tchain\trooms\tmoves\trestarts\tbacktracks\tseconds' ]
        awk -F '\t' 'NR == 1 { next }
            $3 != "all" { for (i = 4; i < 8; i++) sum[i] += $i; next }
            { for (i = 4; i < 8; i++) { wrong += sum[i] != $i; sum[i] = 0 } }
            { wrong += $1 != "crypt" || $2 != ++seeds || $4 != 7 || $5 < 1 }
            END { exit wrong || seeds != 2 }' stats.txt
    done
}

@test "--trace leaves the layouts alone, agrees with --stats, and ends where the layout stands" {
    for method in tuned nepozitek; do
        layout-anneal --method $method --seed 3 --trace --stats "$ROOT/examples/slanted.yaml" >traced.yaml 2>stats.txt
        layout-anneal --method $method --seed 3 "$ROOT/examples/slanted.yaml" | layouts | cmp - <(layouts <traced.yaml)
        /usr/bin/python3 - traced.yaml "$(tail -1 stats.txt | cut -f5-7)" <<'END'
import sys, yaml
_, *traces, layout = yaml.load_all(open(sys.argv[1]), yaml.CSafeLoader)
for trace in traces:
    standing = {}
    for step in trace["steps"]:
        for name in step.get("lift", []):
            del standing[name]
        standing.update({room["id"]: room for room in step.get("put", [])})
assert standing == {room["id"]: {key: room[key] for key in standing[room["id"]]} for room in layout["rooms"]}
events = [step["event"] for trace in traces for step in trace["steps"]]
assert events[-1] == "layout"
assert [step["move"], events.count("restart"), events.count("backtrack")] == [int(n) for n in sys.argv[2].split()]
END
    done
}

@test "--trace-every thins the moves, and a trace passes through layout-validate" {
    ring | layout-anneal --method ma --trace-every 20 >thin.yaml
    sed -n 's/^  - {move: \([0-9]*\), .*event: move.*/\1/p' thin.yaml |
        awk 'NR > 1 && $1 < last + 20 { wrong = 1 } { last = $1 } END { exit wrong || NR < 3 }'
    layout-validate thin.yaml | cmp thin.yaml
    run -2 layout-anneal --trace --format lines "$CRYPT"
}

@test "layout-render draws the faces, the chains and a space" {
    ring | layout-render --view embedding >faces.svg
    grep -q 'ring: embedding with 1 inner face<' faces.svg
    grep -q '>F1<' faces.svg
    ring | chain-decompose --strategy nepozitek | layout-render --view chains >chains.svg
    [ "$(grep -o '>[0-9]: [a-z]* of [0-9]<' chains.svg | paste -sd' ')" = ">1: loop of 5< >2: tree of 2<" ]
    ring | layout-render --view cspace --shapes s,long:r90 | grep -q 'moving: long r90<'
    run -2 layout-render --view cspace --shapes cell,hal "$CRYPT"
    [[ $output == *"there is no shape hal; did you mean hall?"* ]]
}

@test "layout-render animates a trace, and says when there is none" {
    ring | layout-anneal --method ma --trace | layout-render --view trace >trace.svg
    /usr/bin/python3 -c 'import xml.etree.ElementTree as tree; tree.parse("trace.svg")'
    [ "$(grep -c '<set ' trace.svg)" -gt 20 ]
    grep -q '>energy, from 0 to 0\.' trace.svg
    grep -q ': laid out<' trace.svg
    run -2 layout-render --view trace "$CRYPT"
    [[ $output == *"layout-anneal --trace writes one"* ]]
}

@test "the table of Ma's paper counts the moves that --stats reports" {
    ring >ring.yaml
    SEEDS=1 METHOD='nepozitek ma' TIMEOUT=60 "$ROOT/tests/bench/table" ring.yaml >table.txt
    [ "$(awk 'NR > 2 { print $1, $2, $3, $4 }' table.txt | paste -sd,)" = \
        "ring nepozitek 1.00/1.00 10.0,ring ma 1.00/1.00 10.0" ]
    moves=$(stats --method ma --count 10 ring.yaml |
        awk '$3 == "all" { sum += $5 / 1000 } END { printf(sum < 9.95 ? "%.1f" : "%.0f", sum) }')
    [ "$(awk 'END { print $NF }' table.txt)" = "$moves/$moves" ]
}
