/* lp_tiled_describe: rooms, doors, stairs, bridges, named points, furniture, keys and the walk as objects. */
#include "draw/contents.h"
#include "draw/formats/escape.h"
#include "draw/walls.h"
#include "export/tiles/tiled/map.h"

enum { FINE_DECIMALS = 12 };

static void add_text(lp_arena *arena, lp_map_properties *properties, const char *name, const char *text)
{
    if (text)
        LP_PUSH(arena, *properties, (lp_map_property){name, "string", text});
}

static void add_flag(lp_arena *arena, lp_map_properties *properties, const char *name)
{
    LP_PUSH(arena, *properties, (lp_map_property){name, "bool", "true"});
}

static void add_number(lp_arena *arena, lp_map_properties *properties, const char *name, const char *type,
                       double value)
{
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, FINE_DECIMALS);
    LP_PUSH(arena, *properties, (lp_map_property){name, type, lp_text_string(&text)});
}

/* Tiled's properties do not nest, so data goes in as JSON. */
static void add_data(lp_arena *arena, lp_map_properties *properties, const char *name, const lp_node *data)
{
    if (!data)
        return;
    lp_text text = {.arena = arena};
    lp_json_node(&text, data);
    add_text(arena, properties, name, lp_text_string(&text));
}

static void add_words(lp_arena *arena, lp_map_properties *properties, const char *name, const lp_words *words)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, 0);
    for (int32_t i = 0; i < words->count; i++)
        lp_node_append(arena, list, lp_node_text(arena, words->items[i], 0));
    add_data(arena, properties, name, words->count ? list : NULL);
}

/* Returns its properties, which stay in place until the next object is added. */
static lp_map_properties *add_object(lp_arena *arena, lp_tiled_map *map, const char *name, const char *type,
                                     int32_t floor, const lp_point *points, int32_t count)
{
    lp_map_object object = {name, type,
                            count > 2    ? "polygon"
                            : count == 2 ? "polyline"
                                         : "point",
                            .at = lp_tiled_map_pixel(map, floor, points[0])};
    for (int32_t i = 0; i < count && count > 1; i++)
        LP_PUSH(arena, object.points, lp_sub(lp_tiled_map_pixel(map, floor, points[i]), object.at));
    add_number(arena, &object.properties, "floor", "int", floor);
    LP_PUSH(arena, map->objects, object);
    return &map->objects.items[map->objects.count - 1].properties;
}

static void add_room(lp_arena *arena, lp_tiled_map *map, const lp_placed_room *room)
{
    const lp_layout *layout = map->tiles->layout;
    lp_map_properties *properties = add_object(arena, map, room->id, room->joins[0] ? "corridor" : "room",
                                               room->floor, room->outline.items, room->outline.count);
    add_text(arena, properties, "from", room->joins[0]);
    add_text(arena, properties, "to", room->joins[1]);
    add_data(arena, properties, "data", lp_room_data(layout, room));
    if (lp_placed_storeys(layout->level, room) > 1)
        add_number(arena, properties, "storeys", "int", lp_placed_storeys(layout->level, room));
    if (room->path.count > 1) {
        add_object(arena, map, room->id, "path", room->floor, room->path.items, room->path.count);
        map->objects.items[map->objects.count - 1].form = "polyline";
    }
    if (room->variant == LP_NONE)
        return;
    const lp_shape *shape = lp_level_shape_of(layout->level, room->variant);
    add_text(arena, properties, "shape", shape->name);
    add_text(arena, properties, "transform", layout->level->variants.items[room->variant].transform_name);
    add_data(arena, properties, "shape-data", shape->data);
    for (int32_t i = 0; i < shape->points.count; i++) {
        const lp_point at = lp_placed_room_point(layout->level, room, shape->points.items[i].at);
        add_text(arena, add_object(arena, map, shape->points.items[i].name, "point", room->floor, &at, 1),
                 "room", room->id);
    }
}

static void add_door(lp_arena *arena, lp_tiled_map *map, const lp_door *door, int32_t floor,
                     const lp_point *points)
{
    const lp_layout *layout = map->tiles->layout;
    const int32_t source = lp_door_source(layout, door);
    const char *type = door->stair ? "stair" : lp_door_is_open(layout, door) ? "opening" : "door";
    lp_map_properties *properties = add_object(arena, map, "", type, floor, points, door->stair ? 1 : 2);
    add_text(arena, properties, "from", door->ids[source == 1]);
    add_text(arena, properties, "to", door->ids[source != 1]);
    if (source != LP_NONE)
        add_flag(arena, properties, "directed");
    if (door->extra)
        add_flag(arena, properties, "extra");
    add_text(arena, properties, "kind", lp_placed_door_kind(layout, door));
    const lp_words keys = lp_contents_lock(map->render->contents, layout, door);
    add_text(arena, properties, "lock", keys.count ? keys.items[0] : NULL);
    add_words(arena, properties, "keys", &keys);
    add_data(arena, properties, "data", lp_door_data(layout, door));
}

static bool is_shown(const lp_tiled_map *map, int32_t floor)
{
    return lp_floor_place(&map->tiles->floors, floor) != LP_NONE;
}

static lp_point middle_of(const lp_tiled_map *map, lp_cell cell)
{
    return lp_point_snap(lp_tile_map_centre(map->tiles, cell), map->tiles->side / 2);
}

static void add_openings(lp_arena *arena, lp_tiled_map *map)
{
    const lp_layout *layout = map->tiles->layout;
    for (const lp_placed_opening *o = layout->openings.items;
         o < layout->openings.items + layout->openings.count; o++) {
        if (!lp_tile_map_shows(map->tiles, o->room))
            continue;
        lp_map_properties *properties =
            add_object(arena, map, "", lp_opening_is_window(o->kind) ? "window" : "outside-door",
                       layout->rooms.items[o->room].floor, (const lp_point[]){o->from, o->to}, 2);
        add_text(arena, properties, "room", o->id);
        add_text(arena, properties, "kind", o->kind);
    }
}

static void add_bridges(lp_arena *arena, lp_tiled_map *map)
{
    const lp_layout *layout = map->tiles->layout;
    for (const lp_bridge *bridge = layout->bridges.items;
         bridge < layout->bridges.items + layout->bridges.count; bridge++) {
        if (!lp_tile_map_shows(map->tiles, bridge->rooms[0]))
            continue;
        lp_map_properties *properties =
            add_object(arena, map, "", "bridge", layout->rooms.items[bridge->rooms[0]].floor, &bridge->at, 1);
        add_text(arena, properties, "over", bridge->ids[0]);
        add_text(arena, properties, "under", bridge->ids[1]);
    }
    for (int32_t i = 0; i < map->tiles->underpasses.count; i++) {
        const lp_underpass *underpass = &map->tiles->underpasses.items[i];
        const lp_placed_room *route = &layout->rooms.items[underpass->bridge->rooms[1]];
        add_object(
            arena, map, route->id, "underpass", route->floor,
            (const lp_point[]){middle_of(map, underpass->mouths[0]), middle_of(map, underpass->mouths[1])},
            2);
    }
}

static void add_doors(lp_arena *arena, lp_tiled_map *map)
{
    const lp_layout *layout = map->tiles->layout;
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (!door->stair && is_shown(map, lp_door_floor(layout, door)))
            add_door(arena, map, door, lp_door_floor(layout, door), (const lp_point[]){door->from, door->to});
    }
    for (int32_t i = 0; i < map->tiles->stairs.count; i++) {
        const lp_tile_stair *stair = &map->tiles->stairs.items[i];
        const lp_point at = middle_of(map, stair->cell);
        add_door(arena, map, stair->door,
                 layout->rooms.items[lp_tile_map_room(map->tiles, stair->cell)].floor, &at);
    }
}

/* A wall takes a row of tiles from its room, and a key that lay there could not be picked up. */
static lp_pieces keys_on_floor(lp_arena *arena, const lp_tiled_map *map, const lp_pieces *keys)
{
    const lp_pieces moved = {LP_COPY(arena, lp_piece, keys->items, keys->count), keys->count, keys->count};
    for (lp_piece *key = moved.items; key != moved.items + moved.count; key++) {
        const int32_t floor = map->tiles->layout->rooms.items[key->room].floor;
        if (!is_shown(map, floor))
            continue;
        const lp_cell nearest = lp_tile_map_nearest_floor(map->tiles, key->room, key->at);
        if (nearest == LP_NO_CELL)
            continue;
        /* On the line between two tiles it would be in either. */
        const lp_point centre = lp_tile_map_centre(map->tiles, nearest);
        for (int32_t corner = 0; corner < 4; corner++) {
            const lp_point p = lp_step(key->at, (lp_point){corner % 2 ? 1 : -1, corner < 2 ? 1 : -1},
                                       map->tiles->side / 100);
            const lp_cell cell = lp_tile_map_cell(map->tiles, floor, p);
            if (cell == LP_NO_CELL || lp_tile_map_kind(map->tiles, cell) != LP_TILE_FLOOR)
                key->at = centre;
        }
    }
    return moved;
}

static void add_pieces(lp_arena *arena, lp_tiled_map *map, const lp_pieces *pieces, const char *type)
{
    for (int32_t i = 0; i < pieces->count; i++) {
        const lp_piece *piece = &pieces->items[i];
        const lp_placed_room *room = &map->tiles->layout->rooms.items[piece->room];
        if (!is_shown(map, room->floor))
            continue;
        if (piece->unplaced) {
            add_text(arena, add_object(arena, map, piece->name, type, room->floor, &piece->at, 1), "room",
                     room->id);
            continue;
        }
        const lp_footprint print = lp_piece_footprint(piece);
        const lp_polygon outline = lp_footprint_outline(arena, &print);
        lp_map_properties *properties =
            add_object(arena, map, piece->name, type, room->floor, outline.items, outline.count);
        add_text(arena, properties, "room", room->id);
        add_number(arena, properties, "facing", "float", piece->facing);
        add_number(arena, properties, "z", "float", piece->z);
        add_number(arena, properties, "height", "float", piece->size.height);
        if (piece->fixed)
            add_flag(arena, properties, "fixed");
        add_words(arena, properties, "tags", &piece->tags);
        add_data(arena, properties, "data", piece->data);
    }
}

static void add_contents(lp_arena *arena, lp_tiled_map *map)
{
    const lp_interior *interior = map->render->contents->interior;
    const lp_placed_room *rooms = map->tiles->layout->rooms.items;
    const lp_legs legs = lp_contents_route(arena, map->render->contents);
    const lp_layout *layout = map->tiles->layout;
    const bool has_start = interior->start != LP_NONE || layout->level->start != LP_NONE;
    const int32_t start = has_start ? lp_interior_start(layout, interior) : LP_NONE,
                  goal = lp_interior_goal(layout, interior);
    add_text(arena, &map->properties, "start", start == LP_NONE ? NULL : rooms[start].id);
    add_text(arena, &map->properties, "goal", goal == LP_NONE ? NULL : rooms[goal].id);
    add_pieces(arena, map, &interior->facilities, "facility");
    const lp_pieces keys = keys_on_floor(arena, map, &interior->keys);
    add_pieces(arena, map, &keys, "key");
    for (int32_t i = 0; i < legs.count; i++) {
        const lp_leg *leg = &legs.items[i];
        if (leg->points.count < 2 || !is_shown(map, leg->floor))
            continue;
        add_number(arena,
                   add_object(arena, map, "", "route", leg->floor, leg->points.items, leg->points.count),
                   "leg", "int", i + 1);
        map->objects.items[map->objects.count - 1].form = "polyline";
    }
}

void lp_tiled_describe(lp_arena *arena, lp_tiled_map *map)
{
    const lp_tile_map *tiles = map->tiles;
    const lp_layout *layout = tiles->layout;
    add_text(arena, &map->properties, "level", layout->level->name);
    if (layout->has_seed) /* as text, since Tiled's whole numbers have 32 bits */
        add_text(arena, &map->properties, "seed",
                 lp_string_format(arena, "%llu", (unsigned long long)layout->seed));
    add_number(arena, &map->properties, "tile", "float", tiles->side);
    add_number(arena, &map->properties, "left", "float", tiles->origin.x);
    add_number(arena, &map->properties, "top", "float", tiles->origin.y + tiles->rows * tiles->side);
    add_number(arena, &map->properties, "floor-columns", "int", tiles->floor_columns);
    add_data(arena, &map->properties, "data", layout->level->data);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (is_shown(map, layout->rooms.items[r].floor))
            add_room(arena, map, &layout->rooms.items[r]);
    add_doors(arena, map);
    add_openings(arena, map);
    add_bridges(arena, map);
    add_contents(arena, map);
}
