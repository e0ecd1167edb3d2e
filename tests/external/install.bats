#!/usr/bin/env bats
# make dist, install and uninstall, and what they leave once the source is gone.
load ../common

# The source is compiled once, unoptimised. The clone holds the same files, so it may take those objects.
setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    export TARBALL=$PWD/tarball CLONE="$PWD/from a clone" STAGE=$PWD/stage
    VERSION=$(sed -n 's/^VERSION := //p' "$ROOT/Makefile")
    export VERSION PKG_CONFIG_PATH=$CLONE/lib/pkgconfig
    local make=(make -s -j "$(nproc)" CFLAGS=-O0) source=levelpipe-$VERSION
    make -s -C "$ROOT" dist DISTDIR="$PWD"
    tar -xzf "$source.tar.gz"
    git init -q "$source"
    git -C "$source" add -A
    git -C "$source" -c user.name=test -c user.email=test@example.org commit -q --no-gpg-sign -m all
    git clone -q "file://$PWD/$source" clone
    rm -rf "$source/.git"
    diff -r -x .git "$source" clone
    "${make[@]}" -C "$source" install PREFIX="$TARBALL"
    mkdir clone/build
    cp -Rp "$source/build/obj" clone/build
    "${make[@]}" -C clone install PREFIX="$CLONE"

    mkdir -p "$STAGE/opt/bin"
    touch "$STAGE/opt/bin/other"
    "${make[@]}" -C clone install DESTDIR="$STAGE" PREFIX=/opt
    cp -a "$STAGE" staged
    "${make[@]}" -C clone uninstall DESTDIR="$STAGE" PREFIX=/opt
    rm -rf "$source" clone
}

# Every program does its job on the examples in that directory.
work() {
    set -o pipefail
    graph-embed "$1/crypt.yaml" | chain-decompose | cspace-build | layout-anneal --seed 1 | layout-validate |
        layout-render --format svg
    level-import "$1/rooms.txt" "$1/tiled/edges.txt" | layout-anneal --seed 1 | layout-render --format text
    catalog-check "$1/hospital.json" | level-grow --seed 1 | layout-furnish | layout-keys | layout-repair |
        layout-validate | layout-walk
}

@test "installed from the tarball or from a clone, the programs give what those built here give" {
    work "$ROOT/examples" >expected
    for prefix in "$TARBALL" "$CLONE"; do
        PATH=$prefix/bin work "$prefix/share/levelpipe/examples" >got
        cmp expected got
    done
}

@test "DESTDIR takes every program, page and example, and uninstall removes those alone" {
    cd "$BATS_FILE_TMPDIR/staged/opt"
    for source in "$ROOT"/cmd/*.c; do
        [ -x "bin/$(basename "$source" .c)" ]
    done
    for page in "$ROOT"/man/*; do
        cmp "$page" "share/man/man${page##*.}/${page##*/}"
    done
    diff -r "$ROOT/examples" share/levelpipe/examples
    [ -s share/levelpipe/level.schema.json ]
    cmp "$ROOT/LICENSE" share/levelpipe/LICENSE
    [ "$(PKG_CONFIG_PATH=lib/pkgconfig pkg-config --variable libdir levelpipe)" = /opt/lib ]
    [ "$(find "$STAGE" ! -type d)" = "$STAGE/opt/bin/other" ]
}

@test "each library exports the functions of its header and nothing else, and levelpipe(3) names each" {
    for name in levelpipe levelpipe-full; do
        cc -E -P "$TARBALL/include/${name/-/_}.h" | grep -v ^typedef | grep -oE '\blp_[a-z_]+\(' | tr -d '(' | sort >declared
        grep -qx lp_generator_run declared
        nm -D --defined-only "$TARBALL/lib/lib$name.so" | awk '{ print $3 }' | sort | diff declared -
        nm -g --defined-only "$TARBALL/lib/lib$name.a" | awk 'NF == 3 { print $3 }' | sort | diff declared -
    done
    sed -nE 's/^\.It .* Fn (lp_[a-z_]+).*/\1/p' "$ROOT/man/levelpipe.3" | sort -u | diff declared -
}

@test "the example that exports builds against the installed copy, shared and static" {
    examples=$CLONE/share/levelpipe/examples
    pkg-config --cflags --libs levelpipe-full | xargs cc "$examples/export.c" -o shared
    pkg-config --cflags --libs --static levelpipe-full | sed 's/-llevelpipe-full/-l:liblevelpipe-full.a/' |
        xargs cc "$examples/export.c" -o static
    for program in shared static; do
        LD_LIBRARY_PATH=$CLONE/lib "./$program" "$examples/catacombs.json" Ossuary "$examples"/tiled/*.tmx >"$program.tmx"
    done
    grep -q '<objectgroup' shared.tmx
    cmp shared.tmx static.tmx
}

@test "the example game builds against the installed copy, shared and static" {
    [ "$(pkg-config --modversion levelpipe)" = "$VERSION" ]
    compile=(xargs cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$CLONE/share/levelpipe/examples/game.c")
    pkg-config --cflags --libs levelpipe | "${compile[@]}" -o shared
    pkg-config --cflags --libs --static levelpipe | sed 's/-llevelpipe/-l:liblevelpipe.a/' | "${compile[@]}" -o static
    readelf -d shared | grep -qF '[liblevelpipe.so.0]'
    LD_LIBRARY_PATH=$CLONE/lib ./shared >played
    ./static | diff played -
    [ "$(grep -c ^room played) $(grep -c ^door played)" = '5 5' ]
    awk '$1 == "room" { x[$2] = $4 } END { exit x["lair"] - x["gate"] < 15 }' played
}

@test "the library gives the layout that layout-anneal gives for the seed" {
    cc -I"$TARBALL/include" "$ROOT/tests/support/play.c" -L"$TARBALL/lib" -llevelpipe -o play
    for level in "$ROOT"/examples/{crypt,dungeon,slanted}.yaml; do
        layout-anneal --seed 5 "$level" | sed -n '/^kind: layout/,$p' >expected
        [ -s expected ]
        LD_LIBRARY_PATH=$TARBALL/lib ./play "$(<"$level")" | sed 1d | diff expected -
    done
}

# What Bash offers for the last of these words.
offers() {
    local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY
    _levelpipe "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

@test "Bash completes each program's options, and their choices" {
    # shellcheck disable=SC1091
    . "$CLONE/share/bash-completion/completions/layout-render"
    for program in "$CLONE"/bin/*; do
        complete -p "${program##*/}" | grep -q _levelpipe
        [ "$(offers "$program" --vers)" = --version ]
    done
    [ "$(offers level-import --transforms '')" = 'none rotate all' ]
    [ "$(offers layout-render -f tm)" = 'tmx tmj' ]
    [ "$(offers layout-render --format = sv)" = svg ]
    [ "$(offers layout-keys --strategy ex)" = exploration ]
    [ -z "$(offers layout-render -o '')$(offers layout-render '')" ]
}
