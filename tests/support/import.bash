# For the tests of level-import: its sample files, and what it makes of them.

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    cp "$ROOT"/tests/import/* "$ROOT"/examples/tiled/* "$ROOT/examples/rooms.txt" .
}

import() {
    level-import --relative-paths "$@" >level 2>said
}

# The level, or the messages, hold each argument.
holds() { within level "$@"; }
says() { within said "$@"; }

within() {
    local text expected
    text=$(<"$1")
    for expected in "${@:2}"; do
        [[ $text == *"$expected"* ]] || { printf 'no %s in:\n%s\n' "$expected" "$text" && return 1; }
    done
}

refuses() {
    local status=0
    import "${@:2}" || status=$?
    says "level-import: $1"
    [ "$status" = 2 ]
    [ ! -s level ]
}

# Usage: damaged FILE SED-SCRIPT 'LINE: WORDS' [OTHER-FILE]...
damaged() {
    sed "$2" "$1" >bad
    refuses "bad:$3" bad "${@:4}"
}

# Usage: alike FILE SED-SCRIPT [OTHER-FILE]...   The edit changes the file, and not the level.
alike() {
    import "$1" "${@:3}"
    mv level expected
    mv "$1" original
    sed -E "$2" original >"$1"
    if cmp -s original "$1"; then return 1; fi
    import "$1" "${@:3}"
    mv original "$1"
    diff expected level
}
