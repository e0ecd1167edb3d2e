/* The `tiles` of a shape. */
#include <stdlib.h>

#include "document/tiles_io.h"
#include "model/node_build.h"

enum { MOST_PIXELS = 1 << 20, MOST_LAYERS = 1024 };

/* clang-format off */
#define TILED(type) {"tiled", LP_ENTRIES_OF(&lp_form_any), "Its other keys, as in Tiled's JSON.", LP_STORE(type, tiled)}

static const lp_form PIXELS = {LP_FORM_WHOLE, "pixels", .most = MOST_PIXELS};
static const lp_form PIXEL_PAIR = {LP_FORM_LIST, "pixel-pair", 2, 2, .item = &PIXELS};
static const lp_form TILE = {LP_FORM_WHOLE, "tile", 1, .most = LP_TILE_NUMBER};

static const lp_form IMAGE = LP_MAPPING("tile-image",
    {"tile", LP_WHOLE(0, LP_TILE_NUMBER), "Its number within the tileset.", .required = true},
    {"image", &lp_form_name, "The path of its picture.", .required = true},
    {"image-size", &PIXEL_PAIR, "The size of that picture."},
    {"part-at", &PIXEL_PAIR, "The top left of the part that the tile shows."},
    {"part-size", &PIXEL_PAIR, "The size of that part."});

static const lp_form VALUE = LP_MAPPING("tile-value",
    {"value", &TILE, "Its number in LDtk's IntGrid.", LP_STORE(lp_tile_value, value), .required = true},
    {"name", &lp_form_name, "What it means.", LP_STORE(lp_tile_value, name)},
    {"color", &lp_form_name, "As #rrggbb.", LP_STORE(lp_tile_value, colour)});

static const lp_form TILESET = LP_MAPPING("tileset",
    {"first", &TILE, "The number of its first tile."},
    {"count", &TILE, "How many numbers it takes.", .required = true},
    {"source", &lp_form_name, "The path of Tiled's tileset file.", LP_STORE(lp_tileset, source)},
    {"name", &lp_form_name, "Its name.", LP_STORE(lp_tileset, name)},
    {"size", &PIXEL_PAIR, "The size of its tiles."},
    {"margin", &PIXELS, "Round the tiles of its image.", LP_STORE(lp_tileset, margin)},
    {"spacing", &PIXELS, "Between them.", LP_STORE(lp_tileset, spacing)},
    {"image", &lp_form_name, "The path of one picture that holds all its tiles."},
    {"image-size", &PIXEL_PAIR, "The size of that picture."},
    {"columns", &PIXELS, "How many tiles wide it is.", LP_STORE(lp_tileset, columns)},
    {"offset", &lp_form_point, "Its tiles are drawn this many pixels right and down."},
    {"transparent", &lp_form_name, "The colour, as rrggbb, that is not drawn.", LP_STORE(lp_tileset, transparent)},
    {"images", LP_LIST_OF(&IMAGE), "A picture for each tile."},
    {"values", LP_LIST_OF(&VALUE), "A meaning for each tile, in order."},
    TILED(lp_tileset));

static const lp_form LAYER = LP_MAPPING("tile-layer",
    {"name", &lp_form_name, "Its name.", LP_STORE(lp_tile_layer, name)},
    {"opacity", &lp_form_not_negative, "From 0 to 1.", LP_STORE(lp_tile_layer, opacity)},
    {"hidden", &lp_form_truth, "It is not drawn.", LP_STORE(lp_tile_layer, hidden)},
    {"wall", &lp_form_truth, "Each of its tiles is a wall.", LP_STORE(lp_tile_layer, wall)},
    {"door", &lp_form_truth, "It shows only where a door is used.", LP_STORE(lp_tile_layer, door)},
    {"offset", &lp_form_point, "It is drawn this many pixels right and down."},
    TILED(lp_tile_layer),
    {"rows", &lp_form_names, "From the top: Tiled's numbers, with spaces between.", .one_of = true},
    {"objects", LP_LIST_OF(&lp_form_any), "As in Tiled's JSON.", .one_of = true});

const lp_form lp_tiles_form = LP_MAPPING("tiles",
    {"size", &PIXEL_PAIR, "The width and height of a tile, in pixels.", .required = true},
    {"at", &lp_form_point, "The lower left corner of the cells."},
    TILED(lp_tiles),
    {"tilesets", LP_LIST_OF(&TILESET), "By rising numbers.", .required = true},
    {"walls", LP_ONE_OR_MORE(&TILE), "The tiles that are walls in any layer."},
    {"layers", LP_LIST_OF(&LAYER), "From the lowest up.", .required = true});
/* clang-format on */

int64_t lp_tiles_parse_cells(const char *text, uint32_t *cells, int64_t room, const char **fault)
{
    int64_t count = 0;
    for (const char *c = text; *(c += strspn(c, ", \t\r\n")); count++) {
        uint64_t tile = 0;
        for (*fault = c; *c >= '0' && *c <= '9' && tile <= UINT32_MAX; c++)
            tile = tile * 10 + (uint64_t)(*c - '0');
        if (c == *fault || tile > UINT32_MAX)
            return -1;
        if (count < room)
            cells[count] = (uint32_t)tile;
    }
    return count;
}

static void read_pixel_pair(const lp_reader *reader, const lp_node *node, const char *what, int32_t least,
                            int32_t *x, int32_t *y)
{
    lp_point unused;
    if (!lp_read_point(reader, node, what, &unused))
        return;
    *x = lp_read_whole(reader, node->items.items[0], what, least, MOST_PIXELS, 1);
    *y = lp_read_whole(reader, node->items.items[1], what, least, MOST_PIXELS, 1);
}

static lp_tile_image read_image(const lp_reader *reader, const lp_node *map)
{
    lp_tile_image image = {.path = lp_read_name(reader, lp_node_get(map, "image"), "image", NULL)};
    read_pixel_pair(reader, lp_node_get(map, "image-size"), "image-size", 0, &image.width, &image.height);
    return image;
}

static void read_collection(const lp_reader *reader, const lp_node *node, lp_tileset *tileset)
{
    const lp_node *list = lp_read_items(reader, node, "images");
    for (int32_t i = 0; i < list->items.count; i++) {
        const lp_node *item = lp_read_fields(reader, list->items.items[i], "an image", &IMAGE, NULL);
        lp_tile_image image = read_image(reader, item);
        image.tile = lp_read_whole(reader, lp_node_get(item, "tile"), "tile", 0, tileset->count - 1, 0);
        read_pixel_pair(reader, lp_node_get(item, "part-at"), "part-at", 0, &image.part_x, &image.part_y);
        read_pixel_pair(reader, lp_node_get(item, "part-size"), "part-size", 1, &image.part_width,
                        &image.part_height);
        LP_PUSH(reader->arena, tileset->collection, image);
    }
    if (tileset->collection.count)
        qsort(tileset->collection.items, (size_t)tileset->collection.count, sizeof(lp_tile_image),
              lp_tile_order);
}

static void read_values(const lp_reader *reader, const lp_node *node, lp_tileset *tileset)
{
    const lp_node *list = lp_read_items(reader, node, "values");
    for (int32_t i = 0; i < list->items.count; i++) {
        lp_tile_value value = {0};
        lp_read_fields(reader, list->items.items[i], "a value", &VALUE, &value);
        LP_PUSH(reader->arena, tileset->values, value);
    }
    if (node && tileset->values.count != tileset->count)
        lp_read_error(reader, node, "this tileset takes %d numbers, and has %d values", tileset->count,
                      tileset->values.count);
}

static void read_tileset(const lp_reader *reader, const lp_node *given, lp_tiles *tiles)
{
    lp_tileset tileset = {
        .name = "tiles", .tile_width = tiles->tile_width, .tile_height = tiles->tile_height};
    const lp_node *node = lp_read_fields(reader, given, "a tileset", &TILESET, &tileset);
    if (!node)
        return;
    const lp_tileset *last = tiles->tilesets.count ? &tiles->tilesets.items[tiles->tilesets.count - 1] : NULL;
    const int32_t least = last ? last->first + last->count : 1;
    tileset.first = lp_read_whole(reader, lp_node_get(node, "first"), "first", least, LP_TILE_NUMBER, least);
    tileset.count = lp_read_whole(reader, lp_node_get(node, "count"), "count", 1,
                                  (int32_t)LP_TILE_NUMBER - tileset.first + 1, 0);
    const int32_t kinds =
        !!lp_node_get(node, "image") + !!lp_node_get(node, "images") + !!lp_node_get(node, "values");
    if (kinds > 1 || (!kinds && !tileset.source))
        lp_read_error(reader, node, "a tileset needs a source, or exactly one of image, images and values");
    read_pixel_pair(reader, lp_node_get(node, "size"), "size", 1, &tileset.tile_width, &tileset.tile_height);
    read_pixel_pair(reader, lp_node_get(node, "offset"), "offset", -MOST_PIXELS, &tileset.offset_x,
                    &tileset.offset_y);
    tileset.sheet = read_image(reader, node);
    read_collection(reader, lp_node_get(node, "images"), &tileset);
    read_values(reader, lp_node_get(node, "values"), &tileset);
    lp_read_entries(reader, tileset.tiled, "tiled");
    LP_PUSH(reader->arena, tiles->tilesets, tileset);
}

static void read_row(const lp_reader *reader, const lp_node *node, const lp_tiles *tiles, uint32_t *cells)
{
    const char *fault = NULL;
    if (lp_tiles_parse_cells(node->text, cells, tiles->columns, &fault) != tiles->columns) {
        lp_read_error(reader, node, "a row must be %d numbers of tiles with spaces between, as the first is",
                      tiles->columns);
        return;
    }
    for (int32_t i = 0; i < tiles->columns; i++)
        if (cells[i] && lp_tiles_tileset_of(tiles, cells[i]) == LP_NONE) {
            lp_read_error(reader, node, "no tileset holds tile %u", cells[i] & LP_TILE_NUMBER);
            return;
        }
}

/* The first row of the first layer sets the size. */
static uint32_t *read_rows(const lp_reader *reader, const lp_node *given, int32_t layers, lp_tiles *tiles)
{
    const lp_node *node = lp_read_items(reader, given, "rows");
    const int32_t rows = node->items.count;
    const char *fault = NULL;
    if (!tiles->rows) {
        const int64_t columns = rows ? lp_tiles_parse_cells(node->items.items[0]->text, NULL, 0, &fault) : 0;
        if (columns < 1 || (double)columns * rows * layers > LP_MOST_TILE_CELLS) {
            lp_read_error(reader, given,
                          "rows must be lines of numbers, such as \"1 2 0\", and %d cells in all at most",
                          LP_MOST_TILE_CELLS);
            return NULL;
        }
        tiles->columns = (int32_t)columns;
        tiles->rows = rows;
    }
    if (rows != tiles->rows) {
        lp_read_error(reader, given, "this layer has %d rows, and the first has %d", rows, tiles->rows);
        return NULL;
    }
    uint32_t *cells = LP_NEW(reader->arena, uint32_t, rows * tiles->columns);
    for (int32_t row = 0; row < rows; row++)
        read_row(reader, node->items.items[row], tiles, cells + (ptrdiff_t)row * tiles->columns);
    return cells;
}

static const lp_node *read_objects(const lp_reader *reader, const lp_node *node, const lp_tiles *tiles)
{
    const lp_node *list = lp_read_items(reader, node, "objects");
    for (int32_t i = 0; i < list->items.count; i++) {
        const lp_node *gid = lp_node_get(lp_read_entries(reader, list->items.items[i], "an object"), "gid");
        uint64_t tile = 0;
        if (gid && (!lp_unsigned_parse(gid->text, &tile) || tile > UINT32_MAX ||
                    lp_tiles_tileset_of(tiles, (uint32_t)tile) == LP_NONE))
            lp_read_error(reader, gid, "no tileset holds tile %s", lp_read_describe(gid));
    }
    return list;
}

static void read_layers(const lp_reader *reader, const lp_node *node, lp_tiles *tiles)
{
    const lp_node *list = lp_read_items(reader, node, "layers");
    const int32_t failures = reader->report->failures;
    lp_names names = {0};
    int32_t with_rows = 0;
    for (int32_t i = 0; i < list->items.count; i++)
        with_rows += lp_node_get_alike(list->items.items[i], "rows") != NULL;
    for (int32_t i = 0; i < list->items.count && i < MOST_LAYERS + with_rows; i++) {
        lp_tile_layer layer = {.name = "tiles", .opacity = 1};
        const lp_node *item = lp_read_fields(reader, list->items.items[i], "a layer", &LAYER, &layer);
        if (!item || !lp_read_one_of(reader, item, "a layer", &LAYER))
            continue;
        if (lp_names_find(&names, layer.name) != LP_NONE)
            lp_read_error(reader, item, "two layers are called %s; rename one", layer.name);
        lp_names_add(reader->arena, &names, layer.name);
        layer.opacity = lp_min(layer.opacity, 1);
        lp_read_point(reader, lp_node_get(item, "offset"), "offset", &layer.offset);
        lp_read_entries(reader, layer.tiled, "tiled");
        if (lp_node_get(item, "rows"))
            layer.cells = read_rows(reader, lp_node_get(item, "rows"), with_rows, tiles);
        else
            layer.objects = read_objects(reader, lp_node_get(item, "objects"), tiles);
        LP_PUSH(reader->arena, tiles->layers, layer);
    }
    if (list->items.count > MOST_LAYERS + with_rows)
        lp_read_error(reader, node, "tiles have more than the limit of %d layers of objects", MOST_LAYERS);
    if (!tiles->rows && reader->report->failures == failures)
        lp_read_error(reader, node, "tiles need one layer at least that has rows");
}

lp_tiles *lp_tiles_from_node(const lp_reader *reader, const lp_node *given)
{
    const int32_t failures = reader->report->failures;
    lp_tiles *tiles = LP_NEW(reader->arena, lp_tiles, 1);
    const lp_node *node = lp_read_fields(reader, given, "tiles", &lp_tiles_form, tiles);
    read_pixel_pair(reader, lp_node_get(node, "size"), "size", 1, &tiles->tile_width, &tiles->tile_height);
    lp_read_point(reader, lp_node_get(node, "at"), "at", &tiles->origin);
    lp_read_entries(reader, tiles->tiled, "tiled");
    const lp_node *tilesets = lp_read_items(reader, lp_node_get(node, "tilesets"), "tilesets");
    for (int32_t i = 0; i < tilesets->items.count; i++)
        read_tileset(reader, tilesets->items.items[i], tiles);
    const lp_node *walls = lp_read_items(reader, lp_node_get(node, "walls"), "walls");
    for (int32_t i = 0; i < walls->items.count; i++)
        LP_PUSH(reader->arena, tiles->walls,
                lp_read_whole(reader, walls->items.items[i], "a wall's tile", 1, LP_TILE_NUMBER, 1));
    if (tiles->walls.count)
        qsort(tiles->walls.items, (size_t)tiles->walls.count, sizeof *tiles->walls.items, lp_tile_order);
    if (reader->report->failures == failures)
        read_layers(reader, lp_node_get(node, "layers"), tiles);
    return reader->report->failures == failures ? tiles : NULL;
}
