# Runs the examples of the README and the manual, as tests/examples.py finds them.

# Usage: run_examples plain|external
# The external pages are those whose examples call programs that only `make check-external` installs.
run_examples() {
    local page kind failed=0 count=0
    for page in "$ROOT"/*.md "$ROOT"/man/*; do
        [ -f "$page" ] || continue
        mkdir -p "$BATS_TEST_TMPDIR/${page##*/}/build"
        cd "$BATS_TEST_TMPDIR/${page##*/}" || return
        /usr/bin/python3 "$ROOT/tests/examples.py" "$page" >.script
        kind=plain
        ! grep -qE "(^|[ '])(dot|neato|parallel) -" .script || kind=external
        [ "$kind" = "$1" ] || continue
        cp -R "$ROOT/examples" .
        ln -s "$(dirname "$(command -v graph-embed)")" build/bin
        count=$((count + $(grep -c '^eval' .script || true)))
        if ! bash .script >/dev/null 2>.errors </dev/null; then
            echo "${page##*/}: $(tail -20 .errors)"
            failed=1
        fi
    done
    [ "$failed" = 0 ] && [ "$count" -gt 0 ]
}
