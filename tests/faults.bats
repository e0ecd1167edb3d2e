#!/usr/bin/env bats
# Failed writes, interrupts and stages that die: nothing is lost, and nothing half done passes for whole.
load common

LEVEL=$ROOT/examples/crypt.yaml

# Waits, for ten seconds at most, until the command succeeds.
await() {
    for _ in $(seq 1000); do
        "$@" && return
        sleep 0.01
    done
    false
}

# The status of a job in the background.
ends_with() {
    local status=0
    wait "$2" || status=$?
    [ "$status" = "$1" ]
}

# Starts one write that no pipe can hold, and takes its first bytes, so that the writer is in its middle.
start_blocked_write() {
    seq 20000 | awk '{ print $1, $1 + 1 }' >graph
    mkfifo pipe
    graph-embed graph >pipe 3>&- &
    writer=$!
    exec {reader}<pipe
    head -c 4096 <&"$reader" >got
}

@test "a full disk is status 2 with the cause" {
    run -2 bash -c "layout-anneal --count 100 '$LEVEL' >/dev/full"
    [ "$output" = "layout-anneal: standard output: cannot write: No space left on device" ]
    run -2 graph-embed -o /dev/full "$LEVEL"
    [[ $output == *'No space left on device' ]]
    run -2 bash -c 'graph-embed --help >/dev/full'
}

@test "-o keeps the old file after a failed write or bad input" {
    mkdir out
    echo old >out/file
    run -2 bash -c "ulimit -f 8; layout-anneal --count 100 -o out/file '$LEVEL'"
    [ "$output" = "layout-anneal: out/file: cannot write: File too large" ]
    run -2 graph-embed -o out/file "$LEVEL" missing.yaml
    [ "$(ls -A out)" = file ]
    [ "$(cat out/file)" = old ]
    run -2 graph-embed -o nowhere/file "$LEVEL"
    [[ $output == *'nowhere/file: cannot write: No such file or directory' ]]
}

@test "-o may name the input, and keeps its permissions" {
    install -m 640 "$LEVEL" level.yaml
    graph-embed -o level.yaml level.yaml
    graph-embed "$LEVEL" | diff - level.yaml
    [ "$(stat -c %a level.yaml)" = 640 ]
}

@test "-o writes through symbolic links, and leaves them links" {
    mkdir real links
    ln -s ../real/file links/second
    ln -s second links/first
    for format in yaml lines; do
        graph-embed -f $format -o links/first "$LEVEL"
        graph-embed -f $format "$LEVEL" | diff - real/file
    done
    [ -L links/first ]
    [ -L links/second ]
    ln -s loop loop
    run -2 graph-embed -o loop "$LEVEL"
    echo first >log
    graph-embed -f lines -o /dev/stdout "$LEVEL" >>log
    echo first | cat - real/file | diff - log
}

@test "messages never land in the output when standard error is closed" {
    printf 'a b\na b\n---\nc d\nc d\n' >graphs
    graph-embed -o out <graphs 2>&-
    graph-embed graphs 2>/dev/null | diff - out
    run -2 bash -c 'graph-embed graphs >&-'
}

@test "an empty result replaces the old file" {
    echo 'an old fault' >faults
    layout-anneal "$LEVEL" | layout-validate --format lines -o faults
    [ -f faults ]
    [ ! -s faults ]
}

@test "an interrupt leaves the old file and no temporary one" {
    mkdir out
    echo old >out/file
    layout-anneal --jobs 2 --count 100000 -o out/file "$LEVEL" 3>&- &
    await compgen -G 'out/.levelpipe-*'
    kill -TERM $!
    ends_with 143 $!
    [ "$(ls -A out)" = file ]
    [ "$(cat out/file)" = old ]
}

@test "an interrupt leaves only whole documents, with threads at work" {
    layout-anneal --jobs 2 --count 100000 "$LEVEL" >got 3>&- &
    await grep -q '^seed: 3$' got
    kill -TERM $!
    ends_with 143 $!
    layout-validate --quiet got
}

@test "an interrupt waits for a blocked write" {
    start_blocked_write
    kill -TERM "$writer"
    cat <&"$reader" >>got
    ends_with 143 "$writer"
    graph-embed graph | cmp - got
}

@test "a second interrupt does not wait, and the next stage sees the cut" {
    start_blocked_write
    await bash -c "! kill -TERM $writer || grep -qs '^State:.Z' /proc/$writer/status"
    ends_with 143 "$writer"
    cat <&"$reader" >>got
    run -2 chain-decompose got
    [[ $output == *'the document is cut short'* ]]
}

@test "a stage that sent nothing is not taken for success" {
    for program in graph-embed chain-decompose cspace-build layout-anneal layout-validate layout-render \
        layout-furnish layout-keys layout-repair layout-walk; do
        run -2 $program </dev/null
        [[ $output == *'the input is empty, or the stage before this one failed' ]]
    done
    for program in catalog-check level-grow level-import; do
        run -2 $program </dev/null
    done
}

@test "every program reports a full disk, keeps the old file after it, and refuses a stream that is cut short" {
    cp "$ROOT/tests/format-1/catalog.yaml" .
    catalog-check catalog.yaml >catalog
    level-grow --size 16x14x8 --floors 2 catalog >grown
    for source in "$ROOT"/cmd/*.c; do
        program=$(basename "$source" .c)
        case $program in
        catalog-check | level-grow) input=catalog ;;
        level-import) input=$ROOT/examples/rooms.txt ;;
        *) input=grown ;;
        esac
        run -2 "$program" -o /dev/full "$input"
        [[ $output == *'/dev/full: cannot write: No space left on device' ]]
        echo old >file
        run -2 bash -c "ulimit -f 0; $program -o file '$input'"
        [ "$(cat file .levelpipe-* 2>/dev/null)" = old ]
        [ "$program" != level-import ] || continue
        run -2 "$program" < <(head -n -1 "$input")
        [[ $output == *'the document is cut short'* ]]
    done
}

@test "head ends the pipe quietly, whether or not SIGPIPE is ignored" {
    for action in - ''; do
        run -0 bash -c "set +o pipefail; trap '$action' PIPE; layout-anneal --count 100000 '$LEVEL' | layout-validate | head -1"
        [ "$output" = '--- # levelpipe' ]
    done
}

@test "a document goes on before the next one comes" {
    mkfifo pipe
    graph-embed -f lines <pipe >got 3>&- &
    exec {feed}>pipe
    printf 'edges: [[a, b]]\n...\n' >&"$feed"
    await grep -q b got
    printf '{"edges": [["c", "d"]]}\n' >&"$feed"
    await grep -q d got
    exec {feed}>&-
    ends_with 0 $!
}

@test "running out of memory is status 2" {
    [ -z "${LEVELPIPE_SANITIZER-}" ] || skip "a sanitizer needs more address space"
    seq 100000 | awk '{ print $1, $1 + 1 }' >graph
    run -2 bash -c 'ulimit -v 30000; graph-embed -o out graph'
    [ "$output" = "graph-embed: out of memory" ]
    [ ! -e out ]
}
