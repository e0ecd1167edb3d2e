#!/usr/bin/env bats
# What a cross build can show of macOS: it compiles and links. Nothing is run.
load common

@test "every program and both libraries are Mach-O" {
    for file in $(basename -s .c -a "$ROOT"/cmd/*.c | sed 's,^,bin/,') lib/liblevelpipe{,-full}.dylib; do
        [ "$(od -An -N4 -tx1 "$ROOT/build/macos/$file")" = ' cf fa ed fe' ]
    done
}
