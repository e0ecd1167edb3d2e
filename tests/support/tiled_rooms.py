"""Usage: tiled_rooms.py COUNT

Draws random rooms with large, offset and flipped tiles, tinted and shifted layers, pictures and tile objects. Fails
unless Tiled shows each, in every transform and as TMX and TMJ, as the picture of the room so transformed.
"""
import json
import random
import subprocess
import sys

from PIL import Image, ImageChops

SIDE, COLUMNS, ROWS = 8, 9, 7
TRANSFORMS = [f"{kind}{degrees}" for kind in "rm" for degrees in (0, 90, 180, 270)]
ANCHORS = ["topleft", "top", "center", "bottomleft", "right", "bottomright"]


def run(*command, text=""):
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def noise(rng, name, width, height):
    Image.frombytes("RGB", (width, height), rng.randbytes(3 * width * height)).save(name)
    return f'<image source="{name}" width="{width}" height="{height}"/>'


def layer(name, cells, more=""):
    return (f'<layer name="{name}" width="{COLUMNS}" height="{ROWS}" {more}><data encoding="csv">'
            f'{",".join(map(str, cells))}</data></layer>')


def draw_room(rng):
    def scatter(tiles, share):
        return [rng.choice(tiles) | rng.randrange(8) << 29 if 2 < x < 6 and 2 < y < 5 and rng.random() < share else 0
                for y in range(ROWS) for x in range(COLUMNS)]

    ring = [2 * (x in (0, COLUMNS - 1) or y in (0, ROWS - 1)) for y in range(ROWS) for x in range(COLUMNS)]
    things = "".join(f'<object gid="{rng.choice([3, 5, 6]) | rng.randrange(4) << 30}" x="{rng.randrange(28, 44)}" '
                     f'y="{rng.randrange(24, 32)}" rotation="{rng.choice([0, 90, 180])}"/>' for _ in range(3))
    order = rng.choice(["right-down", "left-up", "right-up", "left-down"])
    return f"""<map orientation="orthogonal" renderorder="{order}" width="{COLUMNS}" height="{ROWS}"
        tilewidth="{SIDE}" tileheight="{SIDE}"><properties><property name="transforms" value="all"/></properties>
    <tileset firstgid="1" name="small" tilewidth="8" tileheight="8">{noise(rng, "small.png", 32, 8)}</tileset>
    <tileset firstgid="5" name="large" tilewidth="{rng.choice([12, 16])}" tileheight="{rng.choice([8, 16])}"
        objectalignment="{rng.choice(ANCHORS)}"><tileoffset x="{rng.choice([0, 0, -2])}" y="{rng.choice([0, 0, 4])}"/>
        {noise(rng, "large.png", 32, 16)}</tileset>
    <tileset firstgid="9" name="odd" tilewidth="10" tileheight="14"><tile id="0">{noise(rng, "odd.png", 10, 14)}</tile>
    </tileset>
    <group tintcolor="#80ffc0">{layer("floor", [1] * COLUMNS * ROWS)}</group>
    <imagelayer name="rug" offsetx="10" offsety="12">{noise(rng, "rug.png", 20, 6)}</imagelayer>
    {layer("shifted", scatter([3, 4], 0.5), 'offsetx="3" offsety="-2"')}
    {layer("props", scatter([3, 5, 6, 9], rng.choice([0.2, 0.7])))}
    {layer("notes", scatter([4], 1), 'visible="0"')}
    <objectgroup name="things">{things}</objectgroup>{layer("walls", ring)}</map>"""


def picture(file):
    run("tmxrasterizer", "--no-smoothing", "--hide-layer", "layout", file, "seen.png")
    image = Image.open("seen.png").convert("RGBA")
    return image.crop(image.getchannel("A").getbbox()).convert("RGB")


for seed in range(int(sys.argv[1])):
    with open("room.tmx", "w", encoding="utf-8") as file:
        file.write(draw_room(random.Random(seed)))
    drawn, level = picture("room.tmx"), run("level-import", "room.tmx", "-", text="a a\n")
    for number, transform in enumerate(TRANSFORMS):
        layout = {"kind": "layout", "rooms": [{"id": "a", "shape": "room", "transform": transform, "at": [0, 0]}]}
        name = "out.tmj" if (seed + number) % 2 else "out.tmx"
        run("layout-render", "-o", name, text=f"{level}---\n{json.dumps(layout)}")
        wanted = drawn.transpose(Image.FLIP_LEFT_RIGHT) if transform[0] == "m" else drawn
        wanted, seen = wanted.rotate(int(transform[1:]), expand=True), picture(name)
        assert seen.size == wanted.size and not ImageChops.difference(seen, wanted).getbbox(), (seed, transform, name)
