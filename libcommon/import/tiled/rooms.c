/* lp_tiled_find_rooms: a map is one room, unless objects mark several or its tiles lie in islands. */
#include "import/tiled/tiled.h"
#include "model/limits.h"

/* How far what hangs over an island may reach. */
enum { OVERHANG = 1 };

void lp_tiled_guess(lp_tiled_room *room, const char *format, ...)
{
    room->guesses.arena = room->reader->arena;
    lp_text_add(&room->guesses, room->guesses.length ? "; " : "");
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(&room->guesses, format, arguments);
    va_end(arguments);
}

static lp_mask painted_mask(const lp_tiled_room *map)
{
    const lp_tiles *tiles = &map->tiles;
    lp_mask mask = lp_mask_new(map->reader->arena, tiles->columns, tiles->rows);
    for (int32_t layer = 0; layer < tiles->layers.count; layer++) {
        const uint32_t *cells =
            lp_indices_contain(&map->overhangs, layer) ? NULL : tiles->layers.items[layer].cells;
        for (int32_t cell = 0; cells && cell < tiles->columns * tiles->rows; cell++)
            mask.filled[cell] = mask.filled[cell] || cells[cell];
    }
    return mask;
}

/* The cells whose centres an object holds. */
static lp_mask mask_of(lp_tiled_room *room, const lp_tiled_object *object)
{
    lp_polygon outline = lp_polygon_move(room->reader->arena, &object->corners, (lp_point){0, 0});
    for (int32_t i = 0; i < outline.count; i++)
        outline.items[i] = lp_tiled_to_shape(room, outline.items[i]);
    lp_mask mask = {room->tiles.columns, room->tiles.rows,
                    lp_tiles_inside(room->reader->arena, &room->tiles, &outline)};
    if (lp_mask_undo_pinches(&mask, false))
        lp_tiled_guess(room, "its outline touches itself, and is parted there");
    return mask;
}

/* A room with the cells of a box, which lies within the map's. It has no tiles or objects yet. */
static lp_tiled_room cut_out(const lp_tiled_room *map, lp_box box)
{
    lp_tiled_room room = *map;
    room.left = (int32_t)box.low.x;
    room.top = (int32_t)box.low.y;
    room.tiles.columns = (int32_t)(box.high.x - box.low.x);
    room.tiles.rows = (int32_t)(box.high.y - box.low.y);
    room.tiles.layers.items =
        LP_COPY(map->reader->arena, lp_tile_layer, map->tiles.layers.items, map->tiles.layers.count);
    room.tiles.layers.capacity = map->tiles.layers.count;
    room.objects = (lp_tiled_objects){0};
    room.settings = lp_node_clone(map->reader->arena, map->settings);
    room.framed = false;
    return room;
}

/* Gives a room that is cut out the tiles within its mask or that hang over it, and the objects on it or at
 * its walls. */
static void fill_room(const lp_tiled_room *map, const lp_mask *painted, lp_tiled_room *room)
{
    lp_arena *arena = map->reader->arena;
    const int32_t columns = room->tiles.columns, count = columns * room->tiles.rows;
    for (int32_t l = 0; l < map->tiles.layers.count; l++) {
        lp_tile_layer *layer = &room->tiles.layers.items[l];
        const uint32_t *all = layer->cells;
        layer->cells = NULL;
        for (int32_t cell = 0; all && cell < count; cell++) {
            const int32_t at = (room->top - map->top + cell / columns) * map->tiles.columns + room->left -
                               map->left + cell % columns;
            const uint32_t tile = all[at];
            if (!tile || (!room->mask.filled[cell] && painted->filled[at]))
                continue;
            layer->cells = layer->cells ? layer->cells : LP_NEW(arena, uint32_t, count);
            layer->cells[cell] = tile;
        }
    }
    for (const lp_tiled_object *o = map->objects.items; o < map->objects.items + map->objects.count; o++) {
        const lp_point at = lp_sub(lp_box_centre(o->box), (lp_point){room->left, room->top});
        const double reach = o->role == LP_ROLE_DOOR ? 0.75 : 0;
        bool near = false;
        for (int32_t i = 0; i < 4 && lp_box_reach((lp_box){at, at}) < LP_MOST_TILE_CELLS; i++)
            near = near || lp_mask_at(&room->mask, (int32_t)lp_floor(at.x + (i & 1 ? reach : -reach)),
                                      (int32_t)lp_floor(at.y + (i & 2 ? reach : -reach)));
        if (near && o->role != LP_ROLE_ROOM)
            LP_PUSH(arena, room->objects, *o);
    }
}

/* Rooms may overlap, so a small file could stand for a great many. */
static bool can_afford(const lp_tiled_room *map, lp_box box)
{
    const lp_point size = lp_box_size(box);
    return lp_draft_spend(map->draft, map->reader, map->map,
                          (size_t)(size.x * size.y) + (size_t)map->objects.count / 8 +
                              64 * (size_t)map->tiles.layers.count);
}

static lp_tiled_rooms cut_marked(const lp_tiled_room *map, const lp_mask *all_painted)
{
    lp_arena *arena = map->reader->arena;
    lp_tiled_rooms rooms = {0};
    for (const lp_tiled_object *o = map->objects.items; o < map->objects.items + map->objects.count; o++) {
        const lp_box box = {lp_point_snap(o->box.low, 1), lp_point_snap(o->box.high, 1)};
        if (o->role != LP_ROLE_ROOM || !can_afford(map, box))
            continue;
        lp_tiled_room room = cut_out(map, box);
        room.mask = mask_of(&room, o);
        fill_room(map, all_painted, &room);
        const char *name = *o->name ? o->name : lp_node_text_of(o->properties, "name");
        room.name = *name ? name : lp_string_format(arena, "%s-%d", map->name, rooms.count + 1);
        for (int32_t i = 0; i < o->properties->keys.count; i++)
            lp_node_set(arena, room.settings, o->properties->keys.items[i]->text,
                        o->properties->items.items[i]);
        const lp_mask painted = painted_mask(&room);
        if (!lp_node_get(o->node, "polygon") && lp_mask_count(&painted)) {
            room.mask = painted; /* a box may be drawn loosely round a room of any form */
            lp_tiled_enclose(&room);
        }
        LP_PUSH(arena, rooms, room);
    }
    return rooms;
}

/* Whether an island could be a room, rather than the ground or a ledge of one that is seen from the side. */
static bool looks_like_room(const lp_tiled_room *map, const lp_mask_piece *piece)
{
    const lp_point size = lp_box_size(piece->box);
    const bool is_hollow = 4 * piece->marked < 3 * piece->count;
    return 9 * piece->inner >= piece->count && (is_hollow || size.x < map->tiles.columns);
}

static bool are_rooms(const lp_tiled_room *map, const lp_mask_pieces *pieces)
{
    int64_t in_rooms = 0, in_all = 0, rooms = 0;
    double boxes = 0;
    for (const lp_mask_piece *piece = pieces->items; piece < pieces->items + pieces->count; piece++) {
        in_all += piece->count;
        boxes += lp_box_size(piece->box).x * lp_box_size(piece->box).y;
        in_rooms += looks_like_room(map, piece) ? piece->count : 0;
        rooms += looks_like_room(map, piece);
    }
    return !map->framed && rooms > 1 && rooms <= LP_MOST_VARIANTS && 20 * in_rooms >= 19 * in_all &&
           (10 * (double)in_all >= 9 * boxes || !lp_tiled_is_unwalled(map));
}

static lp_tiled_rooms cut_islands(const lp_tiled_room *map, const lp_mask *painted)
{
    lp_arena *arena = map->reader->arena;
    lp_tiled_room sealed = *map;
    sealed.mask = lp_mask_copy(arena, painted);
    lp_tiled_seal_doors(&sealed);
    lp_mask_fill_holes(arena, &sealed.mask);
    const lp_mask_pieces pieces = lp_mask_find_pieces(arena, &sealed.mask, painted);
    lp_tiled_rooms rooms = {0};
    const bool cut = are_rooms(&sealed, &pieces);
    for (int32_t p = 0; cut && p < pieces.count; p++) {
        const lp_box box =
            lp_box_intersection(lp_box_grow(pieces.items[p].box, map->overhangs.count ? OVERHANG : 0),
                                (lp_box){{0, 0}, {painted->columns, painted->rows}});
        if (!looks_like_room(map, &pieces.items[p]) || !can_afford(map, box))
            continue;
        lp_tiled_room room = cut_out(map, lp_box_move(box, (lp_point){map->left, map->top}));
        const int32_t columns = room.tiles.columns;
        room.mask = lp_mask_new(arena, columns, room.tiles.rows);
        for (int32_t cell = 0; cell < columns * room.tiles.rows; cell++)
            room.mask.filled[cell] = pieces.of_cell[((int32_t)box.low.y + cell / columns) * painted->columns +
                                                    (int32_t)box.low.x + cell % columns] == p;
        fill_room(map, painted, &room);
        room.mask = painted_mask(&room);
        if (!lp_mask_count(&room.mask))
            continue;
        room.name = lp_string_format(arena, "%s-%d", map->name, rooms.count + 1);
        lp_tiled_guess(&room, "the island of tiles at %d, %d is taken for a room", room.left, room.top);
        lp_tiled_enclose(&room);
        LP_PUSH(arena, rooms, room);
    }
    return rooms;
}

lp_tiled_rooms lp_tiled_find_rooms(const lp_tiled_room *map)
{
    const lp_mask painted = painted_mask(map);
    lp_tiled_rooms rooms = cut_marked(map, &painted);
    if (rooms.count)
        return rooms;
    lp_tiled_room room = *map;
    for (int32_t i = 0; i < map->objects.count && !room.mask.filled; i++)
        if (map->objects.items[i].role == LP_ROLE_OUTLINE)
            room.mask = mask_of(&room, &map->objects.items[i]);
    if (!room.mask.filled) {
        room.mask = painted;
        if (lp_mask_count(&room.mask))
            rooms = cut_islands(map, &room.mask);
        if (!rooms.count && (map->framed || lp_mask_count(&room.mask)))
            lp_tiled_enclose(&room);
    }
    if (!rooms.count)
        LP_PUSH(map->reader->arena, rooms, room);
    return rooms;
}
