# Loaded by every Bats file: the programs on the PATH, and an empty directory to work in.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export ROOT PATH="${LEVELPIPE_BIN:-$ROOT/build/bin}:$PATH"

# A stage that dies fails its test, wherever it stands in the pipe.
set -o pipefail
bash() {
    command bash -o pipefail "$@"
}

# grep -q leaves at its first match, and the stage before it would die of the closed pipe, but only sometimes.
# Writing to /dev/null, grep reads to the end. For the same reason, use sed -n in place of head.
grep() {
    if [[ $1 == -q* ]]; then
        local flags=-${1#-q}
        [ "$flags" = - ] || set -- "$1" "$flags" "${@:2}"
        command grep "${@:2}" >/dev/null
    else
        command grep "$@"
    fi
}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}
