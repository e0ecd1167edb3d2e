#!/usr/bin/env bats
# What layout-render writes, opened in Tiled, librsvg and Chromium.
load ../common

KEEP=$ROOT/tests/support/keep.yaml
export QT_QPA_PLATFORM=offscreen

pixels() {
    /usr/bin/python3 -c "import sys; from PIL import Image, ImageChops, ImageStat
a, b = (Image.open(name).convert('RGB') for name in (sys.argv[1], sys.argv[-1]))
print($1)" "${@:2}"
}

@test "Tiled draws TMX and TMJ alike, with the built-in tiles" {
    layout-render --floor 0 -o keep.tmx "$KEEP"
    layout-render --floor 0 -o keep.tmj "$KEEP"
    tmxrasterizer --hide-layer layout keep.tmx tmx.png
    tmxrasterizer --hide-layer layout keep.tmj tmj.png
    cmp tmx.png tmj.png
    # Floor, wall, door and corridor, by their tiles in the layout.
    [ "$(pixels "*(bytes(a.getpixel((16 * (x + 2) + 2, 16 * (15 - y) + 3))).hex() for x, y in ((3, 3), (0, 3), (3, 6), (18, 3)))" tmx.png)" = \
        'e9e2d0 4a5060 b9803f c9c2b2' ]
}

@test "Tiled draws a turned room as the room's picture turned" {
    level-import "$ROOT/examples/tiled/cave.tmx" >cave.yaml
    for transform in r0 r90 m270; do
        /usr/bin/python3 -c "import json, yaml
shape = yaml.safe_load(open('cave.yaml'))['shapes']['cave']
print(json.dumps({'rooms': {'a': {}}, 'shapes': {'cave': {'outline': shape['outline'], 'tiles': shape['tiles'],
    'transforms': ['$transform']}}}))" | layout-anneal | layout-render -o map.tmx
        tmxrasterizer --hide-layer layout --hide-layer walls map.tmx $transform.png
    done
    [ "$(pixels 'len(a.getcolors()) > 3, a.transpose(Image.ROTATE_90) == b' r0.png r90.png)" = 'True True' ]
    [ "$(pixels 'a.transpose(Image.FLIP_LEFT_RIGHT).transpose(Image.ROTATE_270) == b' r0.png m270.png)" = True ]
}

@test "Tiled draws random rooms in every transform as they were drawn, pixel for pixel" {
    /usr/bin/python3 "$ROOT/tests/support/tiled_rooms.py" 6
}

@test "Tiled draws an isometric room as it was drawn" {
    sed 's/orthogonal/isometric/' \
        "$ROOT/examples/tiled/cave.tmx" >room.tmx
    cp "$ROOT"/examples/tiled/stone.* .
    echo 'a a' | level-import room.tmx - | layout-anneal | layout-render -o map.tmx
    tmxrasterizer room.tmx room.png
    tmxrasterizer --hide-layer layout map.tmx map.png
    [ "$(pixels 'len(a.getcolors()) > 3, a.crop(a.getbbox()) == b.crop(b.getbbox())' room.png map.png)" = 'True True' ]
}

@test "the PNG is the picture that librsvg makes of the SVG" {
    layout-render --no-names -o ours.png "$KEEP"
    layout-render --no-names "$KEEP" | rsvg-convert >theirs.png
    # Above the caption, whose font differs, under one pixel in 500 is far off.
    [ "$(pixels "a.size == b.size and 500 * sum(ImageChops.difference(a, b).convert('L').crop(
        (0, 0, a.width, a.height * 0.8)).histogram()[64:]) < a.width * a.height" ours.png theirs.png)" = True ]
}

@test "the page pans, zooms, shows floors and rooms, and runs no user's text" {
    layout-anneal "$ROOT/tests/support/hostile-names.yaml" | layout-render -o page.html "$KEEP" - "$ROOT/tests/support/ward.yaml"
    { echo '<script>'; cat "$ROOT/tests/support/browse.js"; echo '</script>'; } >>page.html
    local as_root=()
    [ "$(id -u)" != 0 ] || as_root=(--no-sandbox)
    timeout 120 chromium "${as_root[@]}" --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --user-data-dir="$PWD/profile" \
        --window-size=1200,800 --dump-dom "file://$PWD/page.html" >seen 2>log 3>&-
    sed -n '/<body>/,$p' seen
    grep '^hover: gate shape hall .* size 8 by 6 .* yard (open); pit (way out) .*"hp":3' seen
    grep -x 'pan: 40 -20' seen
    grep -x 'zoom: true true' seen
    grep -x 'floor: true true' seen
    grep '^next: 2 of 3 &lt;/title&gt;&lt;/template&gt;&lt;script&gt;' seen
    grep '^hover: a&amp;b&lt;c&gt; shape "&gt;&lt;img' seen
    grep '^hover: store .* facilities locker keys brass, iron$' seen
    grep -x 'title: keep' seen
}
