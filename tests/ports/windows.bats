#!/usr/bin/env bats
# The zip for Windows, under Wine.
load common

setup_file() {
    start_wine
    unzip -q -d "$BATS_FILE_TMPDIR" "$ROOT"/build/windows/levelpipe-*.zip
    UNPACKED=$(echo "$BATS_FILE_TMPDIR"/levelpipe-*)
    export UNPACKED LEVEL=$ROOT/examples/crypt.yaml
}

win() {
    wine "$UNPACKED/bin/$1.exe" "${@:2}"
}

@test "the zip holds every program, and needs only the DLLs of Windows" {
    for source in "$ROOT"/cmd/*.c; do
        program=$(basename "$source" .c)
        [ "$(win "$program" --version)" = "$("$program" --version)" ]
        [ -s "$UNPACKED/manual/$program.1.html" ]
    done
    cmp "$ROOT/LICENSE" "$UNPACKED/LICENSE"
    x86_64-w64-mingw32-objdump -p "$UNPACKED"/bin/* | sed -n 's/.*DLL Name: //p' | sort -u >needed
    printf '%s\n' KERNEL32.dll levelpipe.dll msvcrt.dll | diff - needed
}

@test "streams carry bytes as they are" {
    { cat "$LEVEL"; printf '# \r\n---\nkind: note\n'; } >level
    layout-anneal level | layout-render --format png >expected
    win graph-embed <level | win layout-anneal | win layout-render --format png | cmp expected -
    printf '\xff\xfe' >wide # Ctrl-Z, 1a, ends a stream that is read as text
    echo 'edges: [[Ě, b]]' | iconv -t UTF-16LE >>wide
    graph-embed wide >expected
    win graph-embed <wide | cmp expected -
    win graph-embed wide | cmp expected -
}

@test "paths and arguments may be in any script" {
    mkdir 地下 'ü ß'
    echo '{shapes: {s: {rect: [4, 4]}}, edges: [[зал, 🗝], [🗝, c]]}' >地下/πλάνο.yaml
    win layout-anneal '地下\πλάνο.yaml' -o 'ü ß\выход.yaml'
    win layout-validate --measures --from зал --to 🗝 'ü ß/выход.yaml' >got
    layout-anneal 地下/πλάνο.yaml | layout-validate --measures --from зал --to 🗝 | cmp - got
    run -2 win graph-embed 無い.yaml
    [ "$output" = 'graph-embed: 無い.yaml: cannot open: No such file or directory' ]
}

@test "wildcards are expanded, and a map finds its tileset across drives and backslashes" {
    cp -R "$ROOT/examples/tiled" räume
    mkdir out
    win level-import 'räume\*.tmx' "$(winepath -w "$PWD")\\räume\\edges.txt" 2>errors >level
    [ ! -s errors ]
    grep -q 'Z:/.*/räume/stone.tsx' level
    win layout-anneal level | win layout-render -o 'out\map.tmx'
    grep -qF 'source="../räume/stone.tsx"' out/map.tmx
    win layout-anneal level | win layout-render --format tmx -o 'C:\map.tmx'
    grep -q 'source="Z:/.*/räume/stone.tsx"' "$WINEPREFIX/drive_c/map.tmx"
}

@test "a file is replaced only by a whole one, and failures have their status" {
    echo old >file
    run -2 win graph-embed -o file <<<'edges: 5'
    [ "$(cat file)" = old ]
    win graph-embed -o file "$LEVEL"
    graph-embed "$LEVEL" | cmp - file
    win graph-embed -o NUL "$LEVEL"
    run -2 win graph-embed -o 'nowhere\file' "$LEVEL"
    status=0
    win graph-embed "$LEVEL" >/dev/full 2>errors || status=$?
    [ "$status" = 2 ]
    grep -q 'No space left' errors
    [ -z "$(find . -name '.levelpipe-*')" ]
}

@test "a reader that leaves ends the run quietly" {
    win layout-anneal --count 1000000000 "$LEVEL" 2>errors | sed 5q >got
    [ ! -s errors ]
}

@test "Ctrl-C leaves the old file, and no other" {
    x86_64-w64-mingw32-gcc-posix -o interrupt.exe "$ROOT/tests/ports/interrupt.c"
    cp "$LEVEL" level.yaml
    echo old >file
    wine interrupt.exe "$(winepath -w "$UNPACKED/bin/layout-anneal.exe") --count 1000000000 -o file level.yaml" >ended
    grep -q c000013a ended
    [ "$(cat file)" = old ]
    [ -z "$(find . -name '.levelpipe-*')" ]
}

@test "the examples in C build against the DLL" {
    for example in game export; do
        x86_64-w64-mingw32-gcc-posix -I"$UNPACKED/include" "$UNPACKED/examples/$example.c" "$UNPACKED/lib/levelpipe.lib" \
            -o "$UNPACKED/bin/$example.exe"
    done
    [ "$(win game | grep -c ^room)" = 5 ]
    cp -R "$UNPACKED/examples" .
    win export examples/catacombs.json Ossuary examples/tiled/*.tmx >map.tmx
    grep -q '<objectgroup' map.tmx
}
