#include "document/layout_form.h"
#include "document/layout_io.h"
#include "document/level_io.h"
#include "model/limits.h"
#include "model/node_build.h"

/* The value of a shared key, which is then no longer passed on from the mapping. */
static const lp_node *take_shared(const lp_reader *reader, lp_node **map, const char *key)
{
    const lp_node *value = lp_node_get_alike(*map, key);
    if (value)
        *map = lp_node_without(reader->arena, *map, (const char *const[]){key, NULL});
    return lp_node_is_null(value) ? NULL : value;
}

static bool read_two_names(const lp_reader *reader, const lp_node *node, const char *what,
                           const char *names[2])
{
    if (!node)
        return false;
    if (node->kind != LP_NODE_LIST || node->items.count != 2) {
        lp_read_error(reader, node, "%s must be two rooms, as [a, b]", what);
        return false;
    }
    for (int32_t i = 0; i < 2; i++)
        names[i] = lp_read_name(reader, node->items.items[i], "a room", "");
    return true;
}

static int32_t edge_between(const lp_level *level, const char *const names[2])
{
    const int32_t a = lp_names_find(&level->room_names, names[0]),
                  b = lp_names_find(&level->room_names, names[1]);
    return a == LP_NONE || b == LP_NONE ? LP_NONE : lp_level_edge(level, a, b);
}

static void read_stretch(const lp_reader *reader, lp_placed_room *room)
{
    const lp_node *list = lp_read_items(reader, take_shared(reader, &room->node, "stretch"), "stretch");
    for (int32_t i = 0; i < list->items.count; i++)
        LP_PUSH(reader->arena, room->stretch, lp_read_number(reader, list->items.items[i], "stretch", 0));
}

/* On an edge that may have no route, only a list of points is taken for a path. */
static void read_path(const lp_reader *reader, const lp_level *level, lp_placed_room *room)
{
    const lp_node *node = lp_node_get_alike(room->node, "path");
    const bool has_points = node && node->kind == LP_NODE_LIST && node->items.count > 1;
    if (!node || (!level->has_routes &&
                  (!has_points || room->edge == LP_NONE || level->edges.items[room->edge].corridors.count)))
        return;
    take_shared(reader, &room->node, "path");
    if (!has_points)
        lp_read_error(reader, node, "a path must be a list of two points or more");
    for (int32_t i = 0; has_points && i < node->items.count; i++) {
        lp_point point = {0, 0};
        lp_read_place(reader, node->items.items[i], "a point", &point);
        LP_PUSH(reader->arena, room->path, point);
    }
}

/* Where the room states its whole pose, the variant is known, and the outline may be left out. */
static void read_pose(const lp_reader *reader, const lp_node *node, const lp_level *level,
                      lp_placed_room *room)
{
    lp_node *scale = lp_node_get(node, "scale"), *outline = lp_node_get(node, "outline");
    room->has_transform = lp_transform_from_node(reader, lp_node_get(node, "transform"), &room->transform);
    room->has_scale = scale != NULL;
    room->has_at = lp_read_place(reader, lp_node_get(node, "at"), "at", &room->at);
    const int32_t shape = room->shape_name ? lp_names_find(&level->shape_names, room->shape_name) : LP_NONE;
    if (shape != LP_NONE && room->has_at && (room->has_transform || !outline))
        room->variant = lp_level_variant(level, shape, room->transform, room->scale);
    if (room->variant != LP_NONE && room->stretch.count) {
        if (room->stretch.count == level->shapes.items[shape].cuts.count)
            lp_placed_room_stretch(reader->arena, level, room, (lp_pose){room->variant, room->at},
                                   room->stretch.items);
        else
            room->variant = LP_NONE;
    }
    if (!outline && room->variant != LP_NONE)
        room->outline = lp_polygon_move(reader->arena, &lp_placed_variant(level, room)->outline, room->at);
    else if (lp_read_points(reader, lp_read_required(reader, node, "a room of a layout", "outline"),
                            "an outline", &room->outline) &&
             room->outline.count < 3)
        lp_read_error(reader, outline, "the outline of room %s has no area", room->id);
    if (!outline && room->outline.count && lp_box_reach(lp_polygon_box(&room->outline)) > LP_MOST_PLACE)
        lp_read_error(reader, node, "room %s reaches past the limit of %s for a coordinate", room->id,
                      lp_string_number(reader->arena, LP_MOST_PLACE));
}

static void read_room(const lp_reader *reader, const lp_node *node, const lp_level *level,
                      lp_placed_room *room)
{
    *room = (lp_placed_room){
        .id = "", .line = node->line, .room = LP_NONE, .edge = LP_NONE, .variant = LP_NONE, .scale = 1};
    node = room->node = lp_read_fields(reader, node, "a room of a layout", &lp_placed_room_form, room);
    if (!node)
        return;
    if (read_two_names(reader, lp_node_get(node, "joins"), "joins", room->joins))
        room->edge = edge_between(level, room->joins);
    else
        room->room = lp_names_find(&level->room_names, room->id);
    if (level->has_cuts)
        read_stretch(reader, room);
    if (room->joins[0] && !room->shape_name)
        read_path(reader, level, room);
    read_pose(reader, node, level, room);
    /* Only a room that gives no shape is one made elsewhere, which takes its floor from the level. */
    lp_node *floor = lp_node_get(node, "floor");
    const int32_t home = room->edge != LP_NONE ? level->edges.items[room->edge].from : room->room;
    room->has_floor = floor != NULL;
    room->floor = lp_read_whole(reader, floor, "floor", -LP_MOST_FLOOR, LP_MOST_FLOOR,
                                room->shape_name || home == LP_NONE ? 0 : level->rooms.items[home].floor);
}

static int32_t edge_of_door(const lp_layout *layout, const lp_door *door)
{
    if (door->rooms[0] == LP_NONE || door->rooms[1] == LP_NONE)
        return LP_NONE;
    const lp_placed_room *a = &layout->rooms.items[door->rooms[0]], *b = &layout->rooms.items[door->rooms[1]];
    if (a->room != LP_NONE && b->room != LP_NONE)
        return lp_level_edge(layout->level, a->room, b->room);
    const int32_t edge = lp_max_int(a->edge, b->edge), room = lp_max_int(a->room, b->room);
    if (edge == LP_NONE || room == LP_NONE)
        return LP_NONE;
    return layout->level->edges.items[edge].from == room || layout->level->edges.items[edge].to == room
               ? edge
               : LP_NONE;
}

static void read_door(const lp_reader *reader, const lp_node *node, const lp_level *level, lp_door *door)
{
    *door = (lp_door){.ids = {"", ""}, .line = node->line};
    node = door->node = lp_read_fields(reader, node, "a door", &lp_placed_door_form, door);
    if (!node)
        return;
    read_two_names(reader, lp_node_get(node, "rooms"), "a door's rooms", door->ids);
    if (level->extra_doors > 0)
        door->extra = lp_read_truth(reader, take_shared(reader, &door->node, "extra"), "extra", false);
    if (door->stair) {
        door->has_at = lp_read_place(reader, lp_node_get(node, "at"), "at", &door->from);
        door->to = door->from;
    } else {
        lp_read_place(reader, lp_read_required(reader, node, "a door", "from"), "from", &door->from);
        lp_read_place(reader, lp_read_required(reader, node, "a door", "to"), "to", &door->to);
    }
}

/* The first room of the layout with each id. */
typedef struct {
    lp_names ids;
    int32_t *first_with;
} roster;

static roster list_ids(lp_arena *arena, const lp_layout *layout)
{
    roster rooms = {.first_with = LP_NEW(arena, int32_t, layout->rooms.count)};
    for (int32_t i = layout->rooms.count; i-- > 0;)
        rooms.first_with[lp_names_add(arena, &rooms.ids, layout->rooms.items[i].id)] = i;
    return rooms;
}

static int32_t room_with(const roster *rooms, const char *id)
{
    const int32_t found = lp_names_find(&rooms->ids, id);
    return found == LP_NONE ? LP_NONE : rooms->first_with[found];
}

static void read_doors(const lp_reader *reader, const lp_node *node, const roster *rooms, lp_layout *layout)
{
    const lp_node *list = lp_read_items(reader, node, "doors");
    layout->has_doors = node != NULL;
    layout->doors.count = layout->doors.capacity = list->items.count;
    layout->doors.items = LP_NEW(reader->arena, lp_door, layout->doors.count);
    for (int32_t i = 0; i < layout->doors.count; i++) {
        lp_door *door = &layout->doors.items[i];
        read_door(reader, list->items.items[i], layout->level, door);
        for (int32_t side = 0; side < 2; side++)
            door->rooms[side] = room_with(rooms, door->ids[side]);
        door->edge = door->extra ? LP_NONE : edge_of_door(layout, door);
        const char *kind = lp_placed_door_kind(layout, door);
        if (kind && strcmp(kind, lp_node_text_of(door->node, "kind")) == 0)
            take_shared(reader, &door->node, "kind");
    }
}

static void read_bridges(const lp_reader *reader, const roster *rooms, lp_layout *layout)
{
    const lp_node *list = lp_read_items(reader, take_shared(reader, &layout->node, "bridges"), "bridges");
    for (int32_t i = 0; i < list->items.count; i++) {
        lp_bridge bridge = {.ids = {"", ""}, .line = list->items.items[i]->line};
        const lp_node *map =
            lp_read_fields(reader, list->items.items[i], "a bridge", &lp_bridge_form, &bridge);
        lp_read_place(reader, lp_node_get(map, "at"), "at", &bridge.at);
        for (int32_t side = 0; side < 2; side++)
            bridge.rooms[side] = room_with(rooms, bridge.ids[side]);
        LP_PUSH(reader->arena, layout->bridges, bridge);
    }
}

static void read_openings(const lp_reader *reader, const roster *rooms, lp_layout *layout)
{
    const lp_node *list = lp_read_items(reader, take_shared(reader, &layout->node, "openings"), "openings");
    for (int32_t i = 0; i < list->items.count; i++) {
        lp_placed_opening opening = {.id = "", .kind = "door", .line = list->items.items[i]->line};
        const lp_node *map =
            lp_read_fields(reader, list->items.items[i], "an opening", &lp_placed_opening_form, &opening);
        lp_read_place(reader, lp_node_get(map, "from"), "from", &opening.from);
        lp_read_place(reader, lp_node_get(map, "to"), "to", &opening.to);
        opening.room = room_with(rooms, opening.id);
        if (opening.room != LP_NONE)
            opening.facing = lp_wall_facing(&layout->rooms.items[opening.room].outline, opening.from,
                                            opening.to, 2 * layout->level->tolerance);
        LP_PUSH(reader->arena, layout->openings, opening);
    }
}

static void read_troubles(const lp_reader *reader, lp_layout *layout)
{
    const lp_node *list = lp_read_items(reader, lp_node_get(layout->node, "trouble"), "trouble");
    for (int32_t i = 0; i < list->items.count; i++) {
        lp_trouble trouble = {.text = ""};
        const lp_node *map =
            lp_read_fields(reader, list->items.items[i], "a trouble", &lp_trouble_form, &trouble);
        const lp_node *rooms = lp_read_items(reader, lp_node_get(map, "rooms"), "rooms");
        for (int32_t r = 0; r < rooms->items.count; r++)
            LP_PUSH(reader->arena, trouble.ids, lp_read_name(reader, rooms->items.items[r], "a room", ""));
        trouble.has_at = lp_read_place(reader, lp_node_get(map, "at"), "at", &trouble.at);
        LP_PUSH(reader->arena, layout->troubles, trouble);
    }
}

/* People write a layout's rooms as they do a level's: by name. */
static const lp_node *room_list(const lp_reader *reader, const lp_node *node)
{
    if (!node || node->kind != LP_NODE_MAP)
        return lp_read_items(reader, node, "a layout's rooms");
    lp_node *list = lp_node_new(reader->arena, LP_NODE_LIST, node->line);
    for (int32_t i = 0; i < node->keys.count; i++) {
        lp_node *key = node->keys.items[i], *room = node->items.items[i];
        if (room->kind == LP_NODE_MAP && !lp_node_get_alike(room, "id")) {
            room = lp_node_without(reader->arena, room, (const char *const[]){NULL});
            lp_node_set(reader->arena, room, "id", key);
        }
        lp_node_append(reader->arena, list, room);
    }
    return list;
}

lp_layout *lp_layout_from_node(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    const int32_t failures = reader->report->failures;
    if (!lp_read_version(reader, node))
        return NULL;
    lp_layout *layout = LP_NEW(reader->arena, lp_layout, 1);
    *layout = (lp_layout){.level = level, .file = reader->file, .line = node->line};
    node = layout->node = lp_read_fields(reader, node, "a layout", &lp_layout_form, layout);
    if (!node)
        return NULL;
    const lp_node *seed = lp_node_get(node, "seed");
    layout->has_seed = seed != NULL;
    if (seed && !lp_unsigned_parse(seed->text, &layout->seed))
        layout->seed = (uint64_t)lp_read_whole(reader, seed, "seed", 0, LP_MOST_COORDINATE, 0);
    layout->has_score = lp_node_get(node, "score") != NULL;
    const lp_node *missed = lp_node_get(node, "missed");
    /* Ours is worked out afresh whenever the layout is written. */
    if (layout->has_score && missed && missed->items.count && lp_node_get(missed->items.items[0], "rule"))
        take_shared(reader, &layout->node, "missed");
    read_troubles(reader, layout);
    const lp_node *list = room_list(reader, lp_node_get(node, "rooms"));
    layout->rooms.count = layout->rooms.capacity = list->items.count;
    layout->rooms.items = LP_NEW(reader->arena, lp_placed_room, layout->rooms.count);
    for (int32_t i = 0; i < layout->rooms.count; i++)
        read_room(reader, list->items.items[i], level, &layout->rooms.items[i]);
    const roster rooms = list_ids(reader->arena, layout);
    read_doors(reader, lp_node_get(node, "doors"), &rooms, layout);
    if (level->has_routes)
        read_bridges(reader, &rooms, layout);
    if (level->has_openings)
        read_openings(reader, &rooms, layout);
    return reader->report->failures == failures ? layout : NULL;
}
