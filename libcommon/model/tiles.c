#include "model/tiles.h"

#include <stdlib.h>

int32_t lp_tiles_cell_at(const lp_tiles *tiles, lp_point p)
{
    const double column = lp_floor(p.x - tiles->origin.x);
    const double row = tiles->rows - 1 - lp_floor(p.y - tiles->origin.y);
    if (column < 0 || row < 0 || column >= tiles->columns || row >= tiles->rows)
        return LP_NONE;
    return (int32_t)row * tiles->columns + (int32_t)column;
}

int32_t lp_tiles_tileset_of(const lp_tiles *tiles, uint32_t tile)
{
    const int32_t number = (int32_t)(tile & LP_TILE_NUMBER);
    int32_t low = 0, high = tiles->tilesets.count;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (tiles->tilesets.items[middle].first <= number)
            low = middle + 1;
        else
            high = middle;
    }
    const lp_tileset *tileset = low ? &tiles->tilesets.items[low - 1] : NULL;
    return tileset && number - tileset->first < tileset->count ? low - 1 : LP_NONE;
}

static bool same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static bool same_tree(const lp_node *a, const lp_node *b)
{
    if (!a || !b)
        return a == b;
    bool same =
        same_text(a->text, b->text) && a->items.count == b->items.count && a->keys.count == b->keys.count;
    for (int32_t i = 0; same && i < a->items.count; i++)
        same = same_tree(a->items.items[i], b->items.items[i]) &&
               (!a->keys.count || same_tree(a->keys.items[i], b->keys.items[i]));
    return same;
}

bool lp_tileset_same(const lp_tileset *a, const lp_tileset *b)
{
    if (a->source || b->source)
        return same_text(a->source, b->source);
    bool same = same_tree(a->tiled, b->tiled) && a->values.count == b->values.count &&
                same_text(a->sheet.path, b->sheet.path) && same_text(a->transparent, b->transparent) &&
                a->tile_width == b->tile_width && a->tile_height == b->tile_height &&
                a->margin == b->margin && a->spacing == b->spacing && a->offset_x == b->offset_x &&
                a->offset_y == b->offset_y && a->collection.count == b->collection.count;
    for (int32_t i = 0; same && i < a->collection.count; i++)
        same = a->collection.items[i].tile == b->collection.items[i].tile &&
               same_text(a->collection.items[i].path, b->collection.items[i].path) &&
               a->collection.items[i].part_x == b->collection.items[i].part_x &&
               a->collection.items[i].part_y == b->collection.items[i].part_y;
    for (int32_t i = 0; same && i < a->values.count; i++)
        same = a->values.items[i].value == b->values.items[i].value &&
               same_text(a->values.items[i].name, b->values.items[i].name);
    return same;
}

bool lp_tiles_is_wall_in(const lp_tiles *tiles, int32_t layer, int32_t cell)
{
    const int32_t number = (int32_t)(lp_tiles_at(tiles, layer, cell) & LP_TILE_NUMBER);
    if (tiles->layers.items[layer].door)
        return false;
    if (!number || tiles->layers.items[layer].wall)
        return number != 0;
    return tiles->walls.count &&
           bsearch(&number, tiles->walls.items, (size_t)tiles->walls.count, sizeof number, lp_tile_order);
}

int lp_tile_order(const void *a, const void *b)
{
    const int32_t first = *(const int32_t *)a, second = *(const int32_t *)b;
    return (first > second) - (first < second);
}

bool lp_tiles_is_wall(const lp_tiles *tiles, int32_t cell)
{
    for (int32_t layer = 0; layer < tiles->layers.count; layer++)
        if (lp_tiles_is_wall_in(tiles, layer, cell))
            return true;
    return false;
}

bool lp_tiles_have_walls(const lp_tiles *tiles)
{
    for (int32_t cell = 0; cell < tiles->columns * tiles->rows; cell++)
        if (lp_tiles_is_wall(tiles, cell))
            return true;
    return false;
}

bool lp_tiles_is_painted(const lp_tiles *tiles, int32_t cell)
{
    for (int32_t layer = 0; layer < tiles->layers.count; layer++)
        if (lp_tiles_at(tiles, layer, cell))
            return true;
    return false;
}

bool *lp_tiles_inside(lp_arena *arena, const lp_tiles *tiles, const lp_polygon *outline)
{
    bool *inside = LP_NEW(arena, bool, tiles->columns * tiles->rows);
    for (int32_t row = 0; row < tiles->rows; row++) {
        bool *line = inside + (ptrdiff_t)row * tiles->columns;
        const double y = lp_tiles_centre(tiles, 0, row).y;
        for (int32_t i = 0; i < outline->count; i++) {
            const lp_point a = outline->items[i], b = lp_polygon_corner(outline, i + 1);
            if ((a.y < y) == (b.y < y))
                continue;
            const double column = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y) - tiles->origin.x + 0.5;
            if (column < tiles->columns)
                line[(int32_t)lp_max(column, 0)] ^= true;
        }
        for (int32_t column = 1; column < tiles->columns; column++)
            line[column] ^= line[column - 1];
    }
    return inside;
}

int32_t lp_tiles_commonest(lp_arena *arena, const lp_tiles *tiles, const lp_indices *cells)
{
    lp_table counts = {0};
    int32_t commonest = LP_NONE, most = 0;
    for (int32_t i = 0; i < cells->count; i++) {
        uint64_t hash = 0;
        for (int32_t layer = 0; layer < tiles->layers.count; layer++)
            if (!tiles->layers.items[layer].door)
                hash = hash * 0x9e3779b97f4a7c15U + lp_tiles_at(tiles, layer, cells->items[i]);
        const int32_t count = lp_max_int(lp_table_find(&counts, hash), 0) + 1;
        lp_table_set(arena, &counts, hash, count);
        if (count > most) {
            most = count;
            commonest = cells->items[i];
        }
    }
    return commonest;
}

lp_point lp_tileset_anchor(const lp_tileset *tileset, bool isometric)
{
    const lp_node *stated = lp_node_get(tileset->tiled, "objectalignment");
    const char *name = stated && strcmp(stated->text, "unspecified") != 0 ? stated->text
                       : isometric                                        ? "bottom"
                                                                          : "bottomleft";
    return (lp_point){strstr(name, "left")    ? 0
                      : strstr(name, "right") ? 1
                                              : 0.5,
                      strstr(name, "top")      ? 0
                      : strstr(name, "bottom") ? 1
                                               : 0.5};
}
