/* The `tiles` of a shape. */
#include <stdlib.h>

#include "document/tiles_io.h"
#include "model/node_build.h"

enum { MOST_PIXELS = 1 << 20 };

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

static int32_t read_pixels(const lp_reader *reader, const lp_node *map, const char *key)
{
    return lp_read_whole(reader, lp_node_get(map, key), key, 0, MOST_PIXELS, 0);
}

static void read_pixel_pair(const lp_reader *reader, lp_node *node, const char *what, int32_t least,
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

static void read_collection(const lp_reader *reader, lp_node *node, lp_tileset *tileset)
{
    static const char *const keys[] = {"tile", "image", "image-size", NULL};
    const int32_t count = lp_read_list(reader, node, "images");
    for (int32_t i = 0; i < count; i++) {
        lp_node *item = node->items.items[i];
        if (!lp_read_keys(reader, item, "an image", keys) ||
            !lp_read_required(reader, item, "an image", "image"))
            continue;
        lp_tile_image image = read_image(reader, item);
        image.tile = lp_read_whole(reader, lp_read_required(reader, item, "an image", "tile"), "tile", 0,
                                   tileset->count - 1, 0);
        LP_PUSH(reader->arena, tileset->collection, image);
    }
}

static void read_tileset(const lp_reader *reader, lp_node *node, lp_tiles *tiles)
{
    static const char *const keys[] = {"first",  "count",       "source", "name",       "size",
                                       "margin", "spacing",     "image",  "image-size", "columns",
                                       "offset", "transparent", "images", NULL};
    if (!lp_read_keys(reader, node, "a tileset", keys))
        return;
    const lp_tileset *last = tiles->tilesets.count ? &tiles->tilesets.items[tiles->tilesets.count - 1] : NULL;
    const int32_t least = last ? last->first + last->count : 1;
    lp_tileset tileset = {0};
    tileset.first = lp_read_whole(reader, lp_node_get(node, "first"), "first", least, LP_TILE_NUMBER, least);
    tileset.count = lp_read_whole(reader, lp_read_required(reader, node, "a tileset", "count"), "count", 1,
                                  (int32_t)LP_TILE_NUMBER - tileset.first + 1, 0);
    tileset.source = lp_read_name(reader, lp_node_get(node, "source"), "source", NULL);
    if (!!tileset.source + !!lp_node_get(node, "image") + !!lp_node_get(node, "images") != 1)
        lp_read_error(reader, node, "a tileset needs exactly one of source, image and images");
    if (!tileset.source) {
        tileset.name = lp_read_name(reader, lp_node_get(node, "name"), "name", "tiles");
        tileset.tile_width = tiles->tile_width;
        tileset.tile_height = tiles->tile_height;
        read_pixel_pair(reader, lp_node_get(node, "size"), "size", 1, &tileset.tile_width,
                        &tileset.tile_height);
        read_pixel_pair(reader, lp_node_get(node, "offset"), "offset", -MOST_PIXELS, &tileset.offset_x,
                        &tileset.offset_y);
        tileset.margin = read_pixels(reader, node, "margin");
        tileset.spacing = read_pixels(reader, node, "spacing");
        tileset.columns = read_pixels(reader, node, "columns");
        tileset.transparent = lp_read_name(reader, lp_node_get(node, "transparent"), "transparent", NULL);
        tileset.sheet = read_image(reader, node);
        read_collection(reader, lp_node_get(node, "images"), &tileset);
    }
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
static uint32_t *read_rows(const lp_reader *reader, lp_node *node, int32_t layers, lp_tiles *tiles)
{
    const int32_t rows = lp_read_list(reader, node, "rows");
    const char *fault = NULL;
    if (!tiles->rows) {
        const int64_t columns = rows ? lp_tiles_parse_cells(node->items.items[0]->text, NULL, 0, &fault) : 0;
        if (columns < 1 || (double)columns * rows * layers > LP_MOST_TILE_CELLS) {
            lp_read_error(reader, node,
                          "rows must be lines of numbers, such as \"1 2 0\", and %d cells in all at most",
                          LP_MOST_TILE_CELLS);
            return NULL;
        }
        tiles->columns = (int32_t)columns;
        tiles->rows = rows;
    }
    if (rows != tiles->rows) {
        lp_read_error(reader, node, "this layer has %d rows, and the first has %d", rows, tiles->rows);
        return NULL;
    }
    uint32_t *cells = LP_NEW(reader->arena, uint32_t, rows * tiles->columns);
    for (int32_t row = 0; row < rows; row++)
        read_row(reader, node->items.items[row], tiles, cells + (ptrdiff_t)row * tiles->columns);
    return cells;
}

static void read_layers(const lp_reader *reader, lp_node *node, lp_tiles *tiles)
{
    static const char *const keys[] = {"name", "opacity", "hidden", "wall", "rows", NULL};
    const int32_t count = lp_read_list(reader, node, "layers");
    lp_names names = {0};
    if (node && !count)
        lp_read_error(reader, node, "tiles need one layer at least");
    for (int32_t i = 0; i < count; i++) {
        lp_node *item = node->items.items[i];
        if (!lp_read_keys(reader, item, "a layer", keys) ||
            !lp_read_required(reader, item, "a layer", "rows"))
            continue;
        lp_tile_layer layer = {.name = lp_read_name(reader, lp_node_get(item, "name"), "name", "tiles")};
        if (lp_names_find(&names, layer.name) != LP_NONE)
            lp_read_error(reader, item, "two layers are called %s; rename one", layer.name);
        lp_names_add(reader->arena, &names, layer.name);
        layer.opacity = lp_min(lp_read_not_negative(reader, lp_node_get(item, "opacity"), "opacity", 1), 1);
        layer.hidden = lp_read_truth(reader, lp_node_get(item, "hidden"), "hidden", false);
        layer.wall = lp_read_truth(reader, lp_node_get(item, "wall"), "wall", false);
        layer.cells = read_rows(reader, lp_node_get(item, "rows"), count, tiles);
        LP_PUSH(reader->arena, tiles->layers, layer);
    }
}

lp_tiles *lp_tiles_from_node(const lp_reader *reader, const lp_node *given)
{
    static const char *const keys[] = {"size", "at", "tilesets", "walls", "layers", NULL};
    const int32_t failures = reader->report->failures;
    lp_node *node = lp_node_clone(reader->arena, given);
    if (!lp_read_keys(reader, node, "tiles", keys))
        return NULL;
    lp_tiles *tiles = LP_NEW(reader->arena, lp_tiles, 1);
    read_pixel_pair(reader, lp_read_required(reader, node, "tiles", "size"), "size", 1, &tiles->tile_width,
                    &tiles->tile_height);
    lp_read_point(reader, lp_node_get(node, "at"), "at", &tiles->origin);
    lp_node *tilesets = lp_read_required(reader, node, "tiles", "tilesets"),
            *walls = lp_node_get(node, "walls");
    const int32_t tileset_count = lp_read_list(reader, tilesets, "tilesets");
    for (int32_t i = 0; i < tileset_count; i++)
        read_tileset(reader, tilesets->items.items[i], tiles);
    const int32_t wall_count = lp_read_list(reader, walls, "walls");
    for (int32_t i = 0; i < wall_count; i++)
        LP_PUSH(reader->arena, tiles->walls,
                lp_read_whole(reader, walls->items.items[i], "a wall's tile", 1, LP_TILE_NUMBER, 1));
    if (wall_count)
        qsort(tiles->walls.items, (size_t)wall_count, sizeof *tiles->walls.items, lp_tile_order);
    if (reader->report->failures == failures)
        read_layers(reader, lp_read_required(reader, node, "tiles", "layers"), tiles);
    return reader->report->failures == failures ? tiles : NULL;
}
