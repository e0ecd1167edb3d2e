/* The objects that were drawn in a room, moved, turned and stretched with it. */
#include "export/tiles/tiled/map.h"

typedef struct {
    lp_tiled_map *map;
    lp_arena *arena;
    const lp_placed_room *room;
    const lp_stamp *stamp;
    const lp_tiles *drawn; /* the shape's own */
    lp_point scale;        /* the map's pixels to the room's */
} placing;

static lp_point pair(const lp_node *node, const char *x, const char *y)
{
    return (lp_point){lp_tiled_value(node, x), lp_tiled_value(node, y)};
}

static void set_pair(lp_arena *arena, lp_node *node, const char *x, const char *y, lp_point p)
{
    lp_node_set_number(arena, node, x, p.x);
    lp_node_set_number(arena, node, y, p.y);
}

static double within_turn(double degrees)
{
    return degrees - 360 * lp_floor(degrees / 360);
}

/* Clockwise, since y runs down. */
static lp_point rotated(lp_point p, double degrees)
{
    return lp_transform_point((lp_transform){false, within_turn(degrees)}, 1, p);
}

static lp_point in_layout(const placing *p, lp_point pixel)
{
    const lp_point scale = lp_tiles_object_scale(p->drawn);
    const lp_point own = {p->drawn->origin.x + pixel.x / scale.x,
                          p->drawn->origin.y + p->drawn->rows - pixel.y / scale.y};
    return lp_placed_room_point(p->map->tiles->layout->level, p->room, own);
}

static lp_point in_map(const placing *p, lp_point pixel)
{
    return lp_tiled_map_pixel(p->map, p->room->floor, in_layout(p, pixel));
}

void lp_tiled_centre_object(lp_arena *arena, lp_node *object, lp_point centre, lp_point offset,
                            double rotation)
{
    set_pair(arena, object, "x", "y", lp_sub(centre, rotated(offset, rotation)));
    lp_node_set_number(arena, object, "rotation", within_turn(rotation));
}

static void place_points(const placing *p, lp_node *object, const lp_node *points)
{
    const lp_point at = pair(object, "x", "y"), placed = in_map(p, at);
    const double rotation = p->map->isometric ? 0 : lp_tiled_value(object, "rotation");
    for (int32_t i = 0; i < points->items.count; i++) {
        const lp_point corner =
            in_map(p, lp_add(at, rotated(pair(points->items.items[i], "x", "y"), rotation)));
        points->items.items[i] = lp_node_new(p->arena, LP_NODE_MAP, 0);
        set_pair(p->arena, points->items.items[i], "x", "y", lp_sub(corner, placed));
    }
    set_pair(p->arena, object, "x", "y", placed);
    if (!p->map->isometric)
        lp_node_remove(object, "rotation");
}

static void set_box(lp_arena *arena, lp_node *object, lp_box box)
{
    set_pair(arena, object, "x", "y", box.low);
    set_pair(arena, object, "width", "height", lp_box_size(box));
}

/* From a tile object's place to the centre of its picture. */
static lp_point tile_centre(const placing *p, uint32_t tile, lp_point size)
{
    const lp_tileset *tileset = &p->drawn->tilesets.items[lp_tiles_tileset_of(p->drawn, tile)];
    const lp_point anchor = lp_tileset_anchor(tileset, false);
    return (lp_point){(0.5 - anchor.x + (double)tileset->offset_x / tileset->tile_width) * size.x,
                      (0.5 - anchor.y + (double)tileset->offset_y / tileset->tile_height) * size.y};
}

/* A picture, text or slanted box keeps its size, and turns about its centre. */
static void place_whole(const placing *p, lp_node *object, uint32_t tile)
{
    const lp_transform upright = {0}, transform = p->map->isometric ? upright : p->stamp->transform;
    const lp_point size = pair(object, "width", "height");
    const lp_point offset = p->map->isometric ? (lp_point){0, 0}
                            : tile            ? tile_centre(p, tile, size)
                                              : lp_scale(size, 0.5);
    const double rotation = lp_tiled_value(object, "rotation");
    lp_tiled_centre_object(p->arena, object,
                           in_map(p, lp_add(pair(object, "x", "y"), rotated(offset, rotation))),
                           (lp_point){offset.x * p->scale.x, offset.y * p->scale.y},
                           (transform.mirror ? -rotation : rotation) - transform.degrees);
    set_pair(p->arena, object, "width", "height", (lp_point){size.x * p->scale.x, size.y * p->scale.y});
    if (tile)
        lp_node_set_number(p->arena, object, "gid",
                           lp_tiled_map_tile(p->map, p->stamp->shape, tile) ^
                               (transform.mirror ? LP_TILE_FLIP_X : 0));
}

/* Returns whether it is now an upright rectangle. */
static bool place_object(const placing *p, lp_node *object)
{
    const lp_node *points = lp_node_get(object, lp_node_get(object, "polygon") ? "polygon" : "polyline");
    const uint32_t tile = lp_node_get(object, "gid") ? (uint32_t)fabs(lp_tiled_value(object, "gid")) : 0;
    const double rotation = lp_tiled_value(object, "rotation");
    const bool has_tile = lp_tiles_tileset_of(p->drawn, tile) != LP_NONE;
    if (points) {
        place_points(p, object, points);
        return false;
    }
    if (has_tile || lp_node_get(object, "text") || lp_snap(rotation, 90) != rotation ||
        (p->map->isometric && rotation != 0)) {
        place_whole(p, object, has_tile ? tile : 0);
        return false;
    }
    const lp_point at = pair(object, "x", "y");
    set_box(
        p->arena, object,
        lp_box_of(in_map(p, at), in_map(p, lp_add(at, rotated(pair(object, "width", "height"), rotation)))));
    lp_node_remove(object, "rotation");
    return !lp_node_get(object, "ellipse") && !lp_node_get(object, "capsule") &&
           !lp_node_get(object, "point");
}

void lp_tiled_add_thing(lp_tiled_map *map, lp_map_layer *layer, lp_node *object)
{
    static const char *const numbers[] = {"width", "height", "rotation"};
    lp_node_set_number(map->arena, object, "id", ++map->object_count);
    for (int32_t i = 0; i < LP_COUNT(numbers) && map->target == LP_FOR_TMJ; i++) /* which some readers need */
        if (!lp_node_get(object, numbers[i]))
            lp_node_set_number(map->arena, object, numbers[i], 0);
    if (map->target == LP_FOR_TMJ && !lp_node_get(object, "visible"))
        lp_node_set_truth(map->arena, object, "visible", true);
    LP_PUSH(map->arena, layer->objects, object);
}

static bool names_collider(const char *name)
{
    static const char *const words[] = {"collider", "colliders", "collision", "collisions", "wall", "walls",
                                        "solid",    "solids",    "blocker",   "blockers",   NULL};
    return lp_string_among(name, words);
}

/* The box, in the map's pixels, from a door in through the wall that was cut for it. */
static lp_box doorway_of(const placing *p, lp_segment door)
{
    const lp_point outward = lp_wall_facing(&p->room->outline, door.from, door.to, 1e-6);
    const lp_point middle = lp_scale(lp_add(door.from, door.to), 0.5);
    int32_t depth = 1;
    while (lp_length(outward) > 0 &&
           lp_stamp_ground(p->stamp, lp_step(middle, outward, -depth - 0.5)) == LP_GROUND_DOORWAY)
        depth++;
    return lp_box_of(lp_tiled_map_pixel(p->map, p->room->floor, lp_step(door.from, outward, 1)),
                     lp_tiled_map_pixel(p->map, p->room->floor, lp_step(door.to, outward, -depth)));
}

/* A rectangle that stands for a wall is cut where a door is, and may become several. */
static void add_collider(const placing *p, lp_map_layer *layer, const lp_node *object)
{
    const lp_point at = pair(object, "x", "y");
    LP_LIST(lp_box) boxes = {0};
    LP_PUSH(p->arena, boxes, (lp_box){at, lp_add(at, pair(object, "width", "height"))});
    for (int32_t d = 0; d < p->stamp->doors.used.count; d++) {
        const lp_box way = doorway_of(p, p->stamp->doors.used.items[d]);
        for (int32_t i = boxes.count; i-- > 0;) {
            const lp_box box = boxes.items[i], hole = lp_box_intersection(box, way);
            if (hole.high.x <= hole.low.x || hole.high.y <= hole.low.y)
                continue;
            const lp_box rest[] = {{box.low, {hole.low.x, box.high.y}},
                                   {{hole.high.x, box.low.y}, box.high},
                                   {{hole.low.x, box.low.y}, {hole.high.x, hole.low.y}},
                                   {{hole.low.x, hole.high.y}, {hole.high.x, box.high.y}}};
            boxes.items[i] = boxes.items[--boxes.count];
            for (int32_t side = 0; side < LP_COUNT(rest); side++)
                if (rest[side].high.x > rest[side].low.x && rest[side].high.y > rest[side].low.y)
                    LP_PUSH(p->arena, boxes, rest[side]);
        }
    }
    for (int32_t i = 0; i < boxes.count; i++) {
        lp_node *piece = lp_node_clone(p->arena, object);
        set_box(p->arena, piece, boxes.items[i]);
        lp_tiled_add_thing(p->map, layer, piece);
    }
}

/* Makes a property that refers to an object of the room refer to its copy, and one to a file lead there. */
static void mend_properties(const placing *p, const lp_node *object, const lp_table *ids)
{
    const lp_node *list = lp_node_get(object, "properties");
    for (int32_t i = 0; list && i < list->items.count; i++) {
        lp_node *property = list->items.items[i];
        const char *type = lp_node_text_of(property, "type");
        if (strcmp(type, "file") == 0)
            lp_node_set_text(p->arena, property, "value",
                             lp_tiled_map_path(p->map, lp_node_text_of(property, "value")));
        else if (strcmp(type, "object") == 0)
            lp_node_set_number(
                p->arena, property, "value",
                lp_max_int(lp_table_find(ids, (uint64_t)fabs(lp_tiled_value(property, "value"))), 0));
    }
}

static bool is_shown(const placing *p, const lp_tile_layer *layer, const lp_node *object)
{
    const uint32_t tile = (uint32_t)fabs(lp_tiled_value(object, "gid"));
    const lp_node *points = lp_node_get(object, "polyline");
    lp_point offset = lp_scale(pair(object, "width", "height"), 0.5);
    if (lp_tiles_tileset_of(p->drawn, tile) != LP_NONE && !p->map->isometric)
        offset = tile_centre(p, tile, lp_scale(offset, 2));
    else if (points && points->items.count > 1)
        offset = lp_scale(
            lp_add(pair(points->items.items[0], "x", "y"), pair(points->items.items[1], "x", "y")), 0.5);
    const lp_point centre =
        lp_add(pair(object, "x", "y"), rotated(offset, lp_tiled_value(object, "rotation")));
    return !layer->door || lp_tile_doors_show(&p->stamp->doors, in_layout(p, centre));
}

void lp_tiled_place_things(lp_tiled_map *map, int32_t room, const lp_layer_route *route)
{
    const lp_stamp *stamp = lp_tile_map_stamp(map->tiles, room);
    const lp_tiles *drawn = map->tiles->stamps->of_shape[stamp->shape];
    const placing p = {map,
                       map->arena,
                       &map->tiles->layout->rooms.items[room],
                       stamp,
                       drawn,
                       {map->tile_width / map->tiles->side / drawn->tile_width,
                        map->tile_height / map->tiles->side / drawn->tile_height}};
    lp_table ids = {0};
    LP_LIST(lp_node *) added = {0};
    for (int32_t l = 0; l < drawn->layers.count; l++) {
        const lp_tile_layer *own = &drawn->layers.items[l];
        lp_map_layer *layer =
            own->objects && route->layer[l] != LP_NONE ? map->layers.items[route->layer[l]] : NULL;
        const int32_t first = layer ? layer->objects.count : 0;
        for (int32_t i = 0; layer && i < own->objects->items.count; i++) {
            if (own->objects->items.items[i]->kind != LP_NODE_MAP ||
                !is_shown(&p, own, own->objects->items.items[i]))
                continue;
            lp_node *object = lp_node_clone(p.arena, own->objects->items.items[i]);
            if (lp_tiled_value(object, "id") > 0)
                lp_table_set(p.arena, &ids, (uint64_t)lp_tiled_value(object, "id"), map->object_count + 1);
            if (place_object(&p, object) &&
                (names_collider(own->name) || names_collider(lp_node_text_of(object, "type")) ||
                 names_collider(lp_node_text_of(object, "name"))))
                add_collider(&p, layer, object);
            else
                lp_tiled_add_thing(map, layer, object);
        }
        for (int32_t i = first; layer && i < layer->objects.count; i++)
            LP_PUSH(p.arena, added, layer->objects.items[i]);
    }
    for (int32_t i = 0; i < added.count; i++)
        mend_properties(&p, added.items[i], &ids);
}
