/* Which tiles are walls, and which show doors. */
#include <stdlib.h>

#include "import/tiled/tiled.h"

typedef struct {
    int32_t number;
    int64_t on_rim, inside;
} tile_use;
typedef LP_LIST(tile_use) tile_uses;

static bool is_on_rim(const lp_tiled_room *room, int32_t cell)
{
    return lp_mask_on_rim(&room->mask, cell % room->mask.columns, cell / room->mask.columns);
}

/* By rising number. */
static tile_uses count_uses(const lp_tiled_room *room)
{
    lp_arena *arena = room->reader->arena;
    const lp_tiles *tiles = &room->tiles;
    tile_uses uses = {0};
    lp_table found = {0};
    for (int32_t cell = 0; cell < tiles->columns * tiles->rows; cell++) {
        const bool on_rim = is_on_rim(room, cell);
        for (int32_t layer = 0; room->mask.filled[cell] && layer < tiles->layers.count; layer++) {
            const uint32_t number = lp_tiles_at(tiles, layer, cell) & LP_TILE_NUMBER;
            if (!number)
                continue;
            if (lp_table_find(&found, number) == LP_NONE) {
                lp_table_set(arena, &found, number, uses.count);
                LP_PUSH(arena, uses, (tile_use){.number = (int32_t)number});
            }
            tile_use *use = &uses.items[lp_table_find(&found, number)];
            use->on_rim += on_rim;
            use->inside += !on_rim;
        }
    }
    if (uses.count)
        qsort(uses.items, (size_t)uses.count, sizeof *uses.items, lp_tile_order);
    return uses;
}

/* Whether a tile has the first of the words for its class, or any of them as a property that is true. */
static bool is_marked(const lp_tiled_room *room, uint32_t number, const char *const *words)
{
    const lp_node *tile = lp_tiled_tile(room, number);
    if (!tile)
        return false;
    const lp_node *properties = lp_tiled_properties(room->reader, tile);
    for (const char *const *word = words; *word; word++)
        if (lp_string_alike(lp_node_text_of(properties, *word), "true"))
            return true;
    return lp_string_alike(lp_node_text_of(tile, "type"), *words) ||
           lp_string_alike(lp_node_text_of(tile, "class"), *words);
}

/* Walls are the tiles that are over twice as common round the rim as inside, if they make most of the rim. */
static void guess_wall_tiles(lp_tiled_room *room, const tile_uses *uses, int64_t rim, int64_t inside)
{
    int64_t covered = 0;
    for (const tile_use *use = uses->items; use < uses->items + uses->count; use++)
        if (use->on_rim * inside > 2 * use->inside * rim) {
            LP_PUSH(room->reader->arena, room->tiles.walls, use->number);
            covered += use->on_rim;
        }
    if (2 * covered <= rim)
        room->tiles.walls.count = 0;
}

/* Round empty air, the terrain is the layer that has most of the rim. */
static void guess_wall_layer(const lp_tiled_room *room)
{
    const lp_tiles *tiles = &room->tiles;
    lp_tile_layer *best = NULL;
    int32_t most = 0;
    for (lp_tile_layer *layer = tiles->layers.items; layer < tiles->layers.items + tiles->layers.count;
         layer++) {
        int32_t count = 0;
        for (int32_t cell = 0; layer->cells && !layer->door && cell < tiles->columns * tiles->rows; cell++)
            count += layer->cells[cell] && room->mask.filled[cell] && is_on_rim(room, cell);
        best = count > most ? layer : best;
        most = lp_max_int(most, count);
    }
    if (best)
        best->wall = true;
}

void lp_tiled_find_walls(lp_tiled_room *room)
{
    static const char *const words[] = {"wall", "solid", "collides", NULL};
    const tile_uses uses = count_uses(room);
    for (int32_t i = 0; i < uses.count; i++)
        if (is_marked(room, (uint32_t)uses.items[i].number, words))
            LP_PUSH(room->reader->arena, room->tiles.walls, uses.items[i].number);
    int64_t rim = 0, inside = 0, air = 0;
    for (int32_t cell = 0; cell < room->mask.columns * room->mask.rows; cell++) {
        rim += room->mask.filled[cell] && is_on_rim(room, cell);
        inside += room->mask.filled[cell] && !is_on_rim(room, cell);
        air += room->mask.filled[cell] && !lp_tiles_is_painted(&room->tiles, cell);
    }
    room->has_air = 3 * air > inside;
    if (lp_tiles_have_walls(&room->tiles))
        return;
    if (room->has_air)
        guess_wall_layer(room);
    else
        guess_wall_tiles(room, &uses, rim, inside);
}

/* Marks the walls behind a door that does not slide, and the rim there, unless the door takes all of its
 * wall. */
static void mark_doorway(const lp_tiled_room *room, const lp_node *span, bool *in_doorway)
{
    enum { DEEPEST = 8 };
    lp_point from = {0}, to = {0};
    lp_read_point(room->reader, lp_node_get(span, "from"), "from", &from);
    lp_read_point(room->reader, lp_node_get(span, "to"), "to", &to);
    const int32_t wall = lp_outline_wall_of(&room->outline, from, to, 1e-6);
    if (wall == LP_NONE || lp_node_get(span, "length"))
        return;
    const lp_point side = lp_sub(lp_polygon_corner(&room->outline, wall + 1), room->outline.items[wall]);
    const lp_point inward = lp_scale(lp_right_of(lp_unit(side)), -1), along = lp_unit(lp_sub(to, from));
    for (int32_t i = 0; i < lp_distance(from, to) && lp_distance(from, to) + 2 < lp_length(side); i++)
        for (int32_t depth = 0, walls = 0; depth < DEEPEST; depth++) {
            const int32_t cell =
                lp_tiles_cell_at(&room->tiles, lp_step(lp_step(from, along, i + 0.5), inward, depth + 0.5));
            const bool is_wall = cell != LP_NONE && lp_tiles_is_wall(&room->tiles, cell);
            if (cell == LP_NONE || (!is_wall && walls))
                break;
            walls += is_wall;
            in_doorway[cell] = is_wall;
        }
}

static bool is_marked_door(const lp_tiled_room *room, int32_t layer, int32_t cell, lp_table *marks)
{
    static const char *const words[] = {"door", NULL};
    const uint32_t number = lp_tiles_at(&room->tiles, layer, cell) & LP_TILE_NUMBER;
    if (number && lp_table_find(marks, number) == LP_NONE)
        lp_table_set(room->reader->arena, marks, number, is_marked(room, number, words));
    return number && (room->tiles.layers.items[layer].door || lp_table_find(marks, number));
}

lp_mask lp_tiled_marked_doors(const lp_tiled_room *room)
{
    lp_mask mask = lp_mask_new(room->reader->arena, room->tiles.columns, room->tiles.rows);
    lp_table marks = {0};
    for (int32_t layer = 0; layer < room->tiles.layers.count; layer++)
        for (int32_t cell = 0; room->tiles.layers.items[layer].cells && cell < mask.columns * mask.rows;
             cell++)
            mask.filled[cell] = mask.filled[cell] || is_marked_door(room, layer, cell, &marks);
    return mask;
}

static void insert_layer(lp_tiled_room *room, int32_t at, lp_tile_layer layer)
{
    LP_PUSH(room->reader->arena, room->tiles.layers, layer);
    lp_tile_layer *layers = room->tiles.layers.items;
    memmove(layers + at + 1, layers + at, (size_t)(room->tiles.layers.count - 1 - at) * sizeof *layers);
    layers[at] = layer;
    for (int32_t i = 0; i < room->objects.count; i++)
        room->objects.items[i].layer += room->objects.items[i].layer >= at;
}

/* Art is what is marked so, and any wall that is found in doorways and nowhere else. The gap that it leaves
 * is walled up like any unused doorway. */
static void split_layer(lp_tiled_room *room, int32_t layer, const lp_table *elsewhere, lp_name_pool *names)
{
    lp_arena *arena = room->reader->arena;
    const int32_t count = room->tiles.columns * room->tiles.rows;
    lp_tile_layer *own = &room->tiles.layers.items[layer], art = *own;
    lp_table marks = {0};
    bool any_left = false;
    art.cells = NULL;
    for (int32_t cell = 0; cell < count; cell++) {
        const uint32_t number = own->cells[cell] & LP_TILE_NUMBER;
        const bool marked = room->door_art.filled[cell] && is_marked_door(room, layer, cell, &marks);
        const bool guessed = !marked && !own->hidden && lp_table_find(elsewhere, number) == LP_NONE &&
                             lp_tiles_is_wall_in(&room->tiles, layer, cell);
        any_left = any_left || (number && !marked && !guessed);
        if (!marked && !guessed)
            continue;
        if (guessed && !art.cells)
            lp_tiled_guess(room, "tile %u is taken for the picture of a door", number);
        art.cells = art.cells ? art.cells : LP_NEW(arena, uint32_t, count);
        art.cells[cell] = own->cells[cell];
        own->cells[cell] = 0;
    }
    own->door = false;
    art.door = true;
    art.wall = false;
    if (art.cells && any_left) {
        art.name = lp_name_pool_take(arena, names, lp_string_format(arena, "%s doors", art.name));
        insert_layer(room, layer + 1, art);
    } else if (art.cells) {
        *own = art;
    }
}

void lp_tiled_find_door_art(lp_tiled_room *room, const lp_node *shape)
{
    lp_arena *arena = room->reader->arena;
    const lp_tiles *tiles = &room->tiles;
    const lp_node *spans = lp_node_get(shape, "doors");
    bool *in_doorway = LP_NEW(arena, bool, tiles->columns * tiles->rows);
    for (int32_t i = 0; spans && spans->kind == LP_NODE_LIST && i < spans->items.count; i++)
        mark_doorway(room, spans->items.items[i], in_doorway);
    lp_table elsewhere = {0};
    lp_name_pool names = {0};
    for (int32_t layer = 0; layer < tiles->layers.count; layer++) {
        lp_name_pool_take(arena, &names, tiles->layers.items[layer].name);
        for (int32_t cell = 0; tiles->layers.items[layer].cells && cell < tiles->columns * tiles->rows;
             cell++)
            if (!in_doorway[cell])
                lp_table_set(arena, &elsewhere, lp_tiles_at(tiles, layer, cell) & LP_TILE_NUMBER, 0);
    }
    for (int32_t layer = tiles->layers.count; layer-- > 0;)
        if (tiles->layers.items[layer].cells)
            split_layer(room, layer, &elsewhere, &names);
}
