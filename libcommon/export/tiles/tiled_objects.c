/* lp_tiled_describe: rooms, doors, stairs, named points, furniture, keys and the route as Tiled's objects. */
#include "draw/contents.h"
#include "draw/facts.h"
#include "draw/formats/escape.h"
#include "draw/walls.h"
#include "export/tiles/tiled.h"

enum { FINE_DECIMALS = 12 };

static void add_text(lp_arena *arena, lp_tiled_properties *properties, const char *name, const char *text)
{
    if (text)
        LP_PUSH(arena, *properties, (lp_tiled_property){name, "string", text});
}

static void add_number(lp_arena *arena, lp_tiled_properties *properties, const char *name, const char *type,
                       double value)
{
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, FINE_DECIMALS);
    LP_PUSH(arena, *properties, (lp_tiled_property){name, type, lp_text_string(&text)});
}

/* Tiled's properties do not nest, so data goes in as JSON. */
static void add_data(lp_arena *arena, lp_tiled_properties *properties, const char *name, const lp_node *data)
{
    if (!data)
        return;
    lp_text text = {.arena = arena};
    lp_json_node(&text, data);
    add_text(arena, properties, name, lp_text_string(&text));
}

static void add_words(lp_arena *arena, lp_tiled_properties *properties, const char *name,
                      const lp_words *words)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, 0);
    for (int32_t i = 0; i < words->count; i++)
        lp_node_append(arena, list, lp_node_text(arena, words->items[i], 0));
    add_data(arena, properties, name, words->count ? list : NULL);
}

static lp_point pixel_of(const lp_tiled_map *map, int32_t floor, lp_point p)
{
    const lp_point position = lp_tile_map_position(map->tiles, floor, p);
    return (lp_point){position.x * map->tile_width, (map->tiles->rows - position.y) * map->tile_height};
}

/* Returns its properties, which stay in place until the next object is added. */
static lp_tiled_properties *add_object(lp_arena *arena, lp_tiled_map *map, const char *name, const char *type,
                                       int32_t floor, const lp_point *points, int32_t count)
{
    lp_map_object object = {name, type,
                            count > 2    ? "polygon"
                            : count == 2 ? "polyline"
                                         : "point",
                            .at = pixel_of(map, floor, points[0])};
    for (int32_t i = 0; i < count && count > 1; i++)
        LP_PUSH(arena, object.points, lp_sub(pixel_of(map, floor, points[i]), object.at));
    add_number(arena, &object.properties, "floor", "int", floor);
    LP_PUSH(arena, map->objects, object);
    return &map->objects.items[map->objects.count - 1].properties;
}

static void add_room(lp_arena *arena, lp_tiled_map *map, const lp_placed_room *room)
{
    const lp_layout *layout = map->tiles->layout;
    lp_tiled_properties *properties = add_object(arena, map, room->id, room->joins[0] ? "corridor" : "room",
                                                 room->floor, room->outline.items, room->outline.count);
    add_text(arena, properties, "from", room->joins[0]);
    add_text(arena, properties, "to", room->joins[1]);
    add_data(arena, properties, "data", lp_room_data(layout, room));
    if (room->variant == LP_NONE)
        return;
    const lp_shape *shape = lp_level_shape_of(layout->level, room->variant);
    add_text(arena, properties, "shape", shape->name);
    add_text(arena, properties, "transform", layout->level->variants.items[room->variant].transform_name);
    add_data(arena, properties, "shape-data", shape->data);
    for (int32_t i = 0; i < shape->points.count; i++) {
        const lp_point at = lp_room_place_point(layout, room, shape->points.items[i].at);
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
    lp_tiled_properties *properties = add_object(arena, map, "", type, floor, points, door->stair ? 1 : 2);
    add_text(arena, properties, "from", door->ids[source == 1]);
    add_text(arena, properties, "to", door->ids[source != 1]);
    if (source != LP_NONE)
        LP_PUSH(arena, *properties, (lp_tiled_property){"directed", "bool", "true"});
    const lp_words keys = lp_contents_lock(map->contents, layout, door);
    add_text(arena, properties, "lock", keys.count ? keys.items[0] : NULL);
    add_words(arena, properties, "keys", &keys);
    add_data(arena, properties, "data", lp_door_data(layout, door));
}

static bool is_shown(const lp_tiled_map *map, int32_t floor)
{
    return lp_floor_place(&map->tiles->floors, floor) != LP_NONE;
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
        const lp_point at = lp_point_snap(lp_tile_map_centre(map->tiles, stair->cell), map->tiles->side / 2);
        add_door(arena, map, stair->door,
                 layout->rooms.items[lp_tile_map_room(map->tiles, stair->cell)].floor, &at);
    }
}

static void add_pieces(lp_arena *arena, lp_tiled_map *map, const lp_pieces *pieces, const char *type)
{
    for (int32_t i = 0; i < pieces->count; i++) {
        const lp_piece *piece = &pieces->items[i];
        const lp_placed_room *room = &map->tiles->layout->rooms.items[piece->room];
        if (!is_shown(map, room->floor))
            continue;
        const lp_footprint print = lp_piece_footprint(piece);
        const lp_polygon outline = lp_footprint_outline(arena, &print);
        lp_tiled_properties *properties =
            add_object(arena, map, piece->name, type, room->floor, outline.items, outline.count);
        add_text(arena, properties, "room", room->id);
        add_number(arena, properties, "facing", "float", piece->facing);
        add_number(arena, properties, "z", "float", piece->z);
        add_number(arena, properties, "height", "float", piece->size.height);
        if (piece->fixed)
            LP_PUSH(arena, *properties, (lp_tiled_property){"fixed", "bool", "true"});
        add_words(arena, properties, "tags", &piece->tags);
        add_data(arena, properties, "data", piece->data);
    }
}

static void add_contents(lp_arena *arena, lp_tiled_map *map)
{
    const lp_interior *interior = map->contents->interior;
    const lp_placed_room *rooms = map->tiles->layout->rooms.items;
    const lp_legs legs = lp_contents_route(arena, map->contents);
    add_text(arena, &map->properties, "start", interior->start == LP_NONE ? NULL : rooms[interior->start].id);
    add_text(arena, &map->properties, "goal", interior->goal == LP_NONE ? NULL : rooms[interior->goal].id);
    add_pieces(arena, map, &interior->facilities, "facility");
    add_pieces(arena, map, &interior->keys, "key");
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
    add_contents(arena, map);
}
