/* Tiled stands a tile on the lower left corner of its cell, however it is flipped, and draws the cells in one
 * order. So in a turned room a large tile must change its cell; and where none suits, or it overlaps another,
 * it becomes an object, which can lie anywhere and in any order. Sizes are in pixels, with y running down. */
#include <stdlib.h>

#include "export/tiles/tiled/map.h"

/* How many cells across a tile is looked at for overlaps. */
enum { MOST_REACH = 32 };

typedef struct {
    const lp_tileset *tileset;
    lp_point size, offset; /* of its picture, before any flip */
} tile_form;

static tile_form form_of(const lp_tiles *tiles, uint32_t tile)
{
    const int32_t found = lp_tiles_tileset_of(tiles, tile);
    const lp_point cell = {tiles->tile_width, tiles->tile_height};
    if (found == LP_NONE)
        return (tile_form){.size = cell};
    const lp_tileset *tileset = &tiles->tilesets.items[found];
    const int32_t id = (int32_t)(tile & LP_TILE_NUMBER) - tileset->first;
    const lp_tile_image *image =
        tileset->collection.count ? bsearch(&id, tileset->collection.items, (size_t)tileset->collection.count,
                                            sizeof *image, lp_tile_order)
                                  : NULL;
    tile_form form = {
        tileset, {tileset->tile_width, tileset->tile_height}, {tileset->offset_x, tileset->offset_y}};
    if (image && image->part_width)
        form.size = (lp_point){image->part_width, image->part_height};
    else if (image && image->width && image->height)
        form.size = (lp_point){image->width, image->height};
    if (strcmp(lp_node_text_of(tileset->tiled, "tilerendersize"), "grid") == 0)
        return (tile_form){
            tileset, cell, {form.offset.x * cell.x / form.size.x, form.offset.y * cell.y / form.size.y}};
    return form;
}

static lp_point drawn_size(const tile_form *form, bool swapped)
{
    return swapped ? (lp_point){form->size.y, form->size.x} : form->size;
}

/* From the centre of its cell to that of its picture. */
static lp_point displacement(const lp_tiles *tiles, const tile_form *form, bool swapped)
{
    const lp_point size = drawn_size(form, swapped);
    return lp_add(form->offset,
                  (lp_point){(size.x - tiles->tile_width) / 2, (tiles->tile_height - size.y) / 2});
}

static bool fills_cell(const lp_tiles *tiles, const tile_form *form)
{
    return form->size.x == tiles->tile_width && form->size.y == tiles->tile_height &&
           lp_length(form->offset) == 0;
}

bool lp_tiled_disturbs(const lp_tiled_map *map, const lp_tiles *tiles, int32_t layer, lp_transform transform)
{
    const bool same_order =
        strcmp(lp_node_text_of(tiles->tiled, "renderorder"), lp_node_text_of(map->tiled, "renderorder")) == 0;
    if (map->isometric || map->tiles->side != 1 ||
        (same_order && !transform.mirror && transform.degrees == 0))
        return false;
    for (int32_t cell = 0; cell < tiles->columns * tiles->rows && !tiles->layers.items[layer].hidden;
         cell++) {
        const tile_form form = form_of(tiles, lp_tiles_at(tiles, layer, cell));
        if (!fills_cell(tiles, &form))
            return true;
    }
    return false;
}

typedef struct {
    double order; /* in which the room drew it */
    int32_t cell;
    uint32_t tile;
    tile_form form;
    lp_point centre; /* of its picture, from the top left of the stamp */
    lp_box cells;    /* that it covers */
} drawn_tile;
typedef LP_LIST(drawn_tile) drawn_tiles;

static int by_order(const void *a, const void *b)
{
    const double first = ((const drawn_tile *)a)->order, second = ((const drawn_tile *)b)->order;
    return (first > second) - (first < second);
}

static double order_in_room(const lp_stamp *stamp, int32_t column, int32_t row)
{
    const char *order = lp_node_text_of(stamp->tiles->tiled, "renderorder");
    const lp_transform back = stamp->transform.mirror || stamp->transform.degrees == 0
                                  ? stamp->transform
                                  : (lp_transform){false, 360 - stamp->transform.degrees};
    const lp_point own = lp_transform_point(back, 1, (lp_point){column, -row});
    return (strstr(order, "up") ? own.y : -own.y) * 4 * LP_MOST_TILE_CELLS +
           (strstr(order, "left") ? -own.x : own.x);
}

static drawn_tiles list_tiles(lp_arena *arena, const lp_stamp *stamp, const uint32_t *cells)
{
    const lp_tiles *own = stamp->tiles;
    const bool quarter = (int32_t)stamp->transform.degrees % 180 != 0;
    drawn_tiles list = {0};
    for (int32_t cell = 0; cell < own->columns * own->rows; cell++) {
        if (!cells[cell])
            continue;
        const int32_t column = cell % own->columns, row = cell / own->columns;
        const bool swapped = cells[cell] & LP_TILE_FLIP_DIAGONAL;
        drawn_tile t = {order_in_room(stamp, column, row), cell, cells[cell],
                        .form = form_of(own, cells[cell])};
        const lp_point before = displacement(own, &t.form, swapped != quarter);
        const lp_point after = lp_transform_point(stamp->transform, 1, (lp_point){before.x, -before.y});
        t.centre =
            (lp_point){(column + 0.5) * own->tile_width + after.x, (row + 0.5) * own->tile_height - after.y};
        const lp_point half = lp_scale(drawn_size(&t.form, swapped), 0.5), low = lp_sub(t.centre, half),
                       high = lp_add(t.centre, half);
        t.cells.low = (lp_point){lp_floor(low.x / own->tile_width), lp_floor(low.y / own->tile_height)};
        t.cells.high = (lp_point){lp_min(high.x / own->tile_width, t.cells.low.x + MOST_REACH),
                                  lp_min(high.y / own->tile_height, t.cells.low.y + MOST_REACH)};
        LP_PUSH(arena, list, t);
    }
    if (list.count)
        qsort(list.items, (size_t)list.count, sizeof *list.items, by_order);
    return list;
}

/* Adds `more` to how many tiles cover each of this one's cells, and returns the most. */
static int32_t cover(lp_arena *arena, lp_table *covers, const drawn_tile *t, int32_t more)
{
    int32_t most = 0;
    for (int32_t y = (int32_t)t->cells.low.y; y < t->cells.high.y; y++)
        for (int32_t x = (int32_t)t->cells.low.x; x < t->cells.high.x; x++) {
            const int32_t count = lp_max_int(lp_table_find(covers, lp_table_pair(x, y)), 0) + more;
            lp_table_set(arena, covers, lp_table_pair(x, y), count);
            most = lp_max_int(most, count);
        }
    return most;
}

/* An object has no diagonal flip, and is rotated instead. */
static void add_object(lp_tiled_map *map, const lp_stamp *stamp, const drawn_tile *t, lp_point corner,
                       lp_map_layer *layer)
{
    const uint32_t flips = LP_TILE_FLIP_X | LP_TILE_FLIP_Y | LP_TILE_FLIP_DIAGONAL;
    const bool swapped = t->tile & LP_TILE_FLIP_DIAGONAL;
    const uint32_t tile = !swapped ? t->tile
                                   : (t->tile & ~flips) | (t->tile & LP_TILE_FLIP_Y ? LP_TILE_FLIP_X : 0) |
                                         (t->tile & LP_TILE_FLIP_X ? 0 : LP_TILE_FLIP_Y);
    const lp_point anchor = lp_tileset_anchor(t->form.tileset, false), size = t->form.size;
    lp_node *object = lp_node_new(map->arena, LP_NODE_MAP, 0);
    lp_node_set_number(map->arena, object, "gid", lp_tiled_map_tile(map, stamp->shape, tile));
    lp_tiled_centre_object(
        map->arena, object, lp_add(corner, t->centre),
        lp_add(t->form.offset, (lp_point){(0.5 - anchor.x) * size.x, (0.5 - anchor.y) * size.y}),
        swapped ? 90 : 0);
    lp_node_set_number(map->arena, object, "width", size.x);
    lp_node_set_number(map->arena, object, "height", size.y);
    lp_tiled_add_thing(map, layer, object);
}

uint32_t *lp_tiled_settle_large(lp_tiled_map *map, int32_t room, int32_t layer, const lp_layer_route *route)
{
    const lp_stamp *stamp = lp_tile_map_stamp(map->tiles, room);
    const lp_tiles *own = stamp->tiles;
    const lp_point corner = lp_tiled_map_pixel(map, map->tiles->layout->rooms.items[room].floor,
                                               lp_add(own->origin, (lp_point){0, own->rows}));
    uint32_t *cells = LP_NEW(map->arena, uint32_t, own->columns * own->rows);
    lp_arena *scratch = lp_arena_child(map->arena);
    const drawn_tiles list = list_tiles(scratch, stamp, own->layers.items[layer].cells);
    lp_table covers = {0};
    for (int32_t i = 0; i < list.count; i++)
        cover(scratch, &covers, &list.items[i], 1);
    for (const drawn_tile *t = list.items; t < list.items + list.count; t++) {
        const lp_point home = lp_sub(t->centre, displacement(own, &t->form, t->tile & LP_TILE_FLIP_DIAGONAL));
        const lp_point at = {home.x / own->tile_width - 0.5, home.y / own->tile_height - 0.5};
        const bool has_cell = lp_near(lp_point_snap(at, 1), at, 0) &&
                              lp_box_contains((lp_box){{0, 0}, {own->columns - 1, own->rows - 1}}, at, 0);
        uint32_t *cell = has_cell ? &cells[(int32_t)at.y * own->columns + (int32_t)at.x] : NULL;
        if (cell && !*cell && cover(scratch, &covers, t, 0) == 1)
            *cell = t->tile;
        else if (t->form.tileset)
            add_object(map, stamp, t, corner, map->layers.items[route->spill[layer]]);
    }
    lp_arena_free(scratch);
    return cells;
}
