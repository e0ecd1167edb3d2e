# Loaded by the tests of the Godot add-on and the C# packages.
load ../common

BUILT=$(dirname "$(dirname "$(command -v layout-anneal)")")
export BUILT

# A player's machine has the C library, and no more.
needs_only_libc() {
    objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }' >needed
    grep -q '^libc\.so' needed
    run -1 grep -vE '^(libc|libm|libpthread|ld-linux.*)\.so' needed
}

# A chain of rooms that all but fills its bounds: the search goes on and on.
endless_level() {
    echo 'shapes: {cell: {rect: [2, 2]}, bar: {rect: [1, 4], transforms: rotate}}'
    echo 'bounds: [30, 30]'
    seq 2 225 | awk 'BEGIN { print "edges:" } { print "  - [r" $1 - 1 ", r" $1 "]" }'
}
