#include "document/layout_io.h"
#include "document/level_io.h"
#include "model/limits.h"

const char *const lp_layout_keys[] = {"kind",  "version", "level", "seed",  "partial",
                                      "score", "trouble", "rooms", "doors", NULL};
const char *const lp_placed_room_keys[] = {"id", "joins",   "shape",  "transform",    "scale", "floor",
                                           "at", "outline", "points", "unused-doors", "data",  NULL};
const char *const lp_door_keys[] = {"rooms", "from", "to", "facing", "stair", "at", "open", "data", NULL};

static bool read_two_names(const lp_reader *reader, lp_node *node, const char *what, const char *names[2])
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

/* Where the room states its whole pose, the variant is known, and the outline may be left out. */
static void read_pose(const lp_reader *reader, const lp_node *node, const lp_level *level,
                      lp_placed_room *room)
{
    lp_node *scale = lp_node_get(node, "scale"), *outline = lp_node_get(node, "outline");
    room->shape_name = lp_read_name(reader, lp_node_get(node, "shape"), "shape", NULL);
    room->has_transform = lp_transform_from_node(reader, lp_node_get(node, "transform"), &room->transform);
    room->has_scale = scale != NULL;
    room->scale = lp_read_positive(reader, scale, "scale", 1);
    room->has_at = lp_read_place(reader, lp_node_get(node, "at"), "at", &room->at);
    const int32_t shape = room->shape_name ? lp_names_find(&level->shape_names, room->shape_name) : LP_NONE;
    if (shape != LP_NONE && room->has_at && (room->has_transform || !outline))
        room->variant = lp_level_variant(level, shape, room->transform, room->scale);
    if (!outline && room->variant != LP_NONE)
        lp_placed_room_pose(reader->arena, level, room, (lp_pose){room->variant, room->at});
    else if (lp_read_points(reader, lp_read_required(reader, node, "a room of a layout", "outline"),
                            "an outline", &room->outline) &&
             room->outline.count < 3)
        lp_read_error(reader, outline, "the outline of room %s has no area", room->id);
    if (!outline && room->outline.count && lp_box_reach(lp_polygon_box(&room->outline)) > LP_MOST_PLACE)
        lp_read_error(reader, node, "room %s reaches past the limit of %s for a coordinate", room->id,
                      lp_string_number(reader->arena, LP_MOST_PLACE));
}

static void read_room(const lp_reader *reader, lp_node *node, const lp_level *level, lp_placed_room *room)
{
    *room = (lp_placed_room){
        .id = "", .line = node->line, .room = LP_NONE, .edge = LP_NONE, .variant = LP_NONE, .node = node};
    if (!lp_read_open_keys(reader, node, "a room of a layout", lp_placed_room_keys))
        return;
    room->id = lp_read_name(reader, lp_read_required(reader, node, "a room of a layout", "id"), "id", "");
    if (read_two_names(reader, lp_node_get(node, "joins"), "joins", room->joins))
        room->edge = edge_between(level, room->joins);
    else
        room->room = lp_names_find(&level->room_names, room->id);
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

static void read_door(const lp_reader *reader, lp_node *node, lp_door *door)
{
    *door = (lp_door){.ids = {"", ""}, .line = node->line, .node = node};
    if (!lp_read_open_keys(reader, node, "a door", lp_door_keys))
        return;
    read_two_names(reader, lp_read_required(reader, node, "a door", "rooms"), "a door's rooms", door->ids);
    door->stair = lp_read_truth(reader, lp_node_get(node, "stair"), "stair", false);
    door->open = lp_read_truth(reader, lp_node_get(node, "open"), "open", false);
    if (door->stair) {
        door->has_at = lp_read_place(reader, lp_node_get(node, "at"), "at", &door->from);
        door->to = door->from;
    } else {
        lp_read_place(reader, lp_read_required(reader, node, "a door", "from"), "from", &door->from);
        lp_read_place(reader, lp_read_required(reader, node, "a door", "to"), "to", &door->to);
    }
}

static void read_doors(const lp_reader *reader, lp_node *node, lp_layout *layout)
{
    lp_names ids = {0};
    int32_t *first_with = LP_NEW(reader->arena, int32_t, layout->rooms.count);
    for (int32_t i = layout->rooms.count; i-- > 0;)
        first_with[lp_names_add(reader->arena, &ids, layout->rooms.items[i].id)] = i;
    layout->has_doors = node != NULL;
    layout->doors.count = layout->doors.capacity = lp_read_list(reader, node, "doors");
    layout->doors.items = LP_NEW(reader->arena, lp_door, layout->doors.count);
    for (int32_t i = 0; i < layout->doors.count; i++) {
        lp_door *door = &layout->doors.items[i];
        read_door(reader, node->items.items[i], door);
        for (int32_t side = 0; side < 2; side++) {
            const int32_t id = lp_names_find(&ids, door->ids[side]);
            door->rooms[side] = id == LP_NONE ? LP_NONE : first_with[id];
        }
        door->edge = edge_of_door(layout, door);
    }
}

static void read_trouble(const lp_reader *reader, lp_node *node, lp_layout *layout)
{
    static const char *const keys[] = {"why", "rooms", "at", "floor", NULL};
    if (!lp_read_keys(reader, node, "a trouble", keys))
        return;
    lp_trouble trouble = {.text = lp_read_name(reader, lp_node_get(node, "why"), "why", "")};
    lp_node *rooms = lp_node_get(node, "rooms");
    const int32_t count = lp_read_list(reader, rooms, "rooms");
    for (int32_t i = 0; i < count; i++)
        LP_PUSH(reader->arena, trouble.ids, lp_read_name(reader, rooms->items.items[i], "a room", ""));
    trouble.has_at = lp_read_place(reader, lp_node_get(node, "at"), "at", &trouble.at);
    trouble.floor =
        lp_read_whole(reader, lp_node_get(node, "floor"), "floor", -LP_MOST_FLOOR, LP_MOST_FLOOR, 0);
    LP_PUSH(reader->arena, layout->troubles, trouble);
}

static void read_head(const lp_reader *reader, const lp_node *node, lp_layout *layout)
{
    const lp_node *seed = lp_node_get(node, "seed");
    lp_node *score = lp_node_get(node, "score"), *troubles = lp_node_get(node, "trouble");
    layout->has_seed = seed && lp_unsigned_parse(seed->text, &layout->seed);
    if (seed && !layout->has_seed) {
        layout->seed =
            (uint64_t)lp_read_whole(reader, lp_node_get(node, "seed"), "seed", 0, LP_MOST_COORDINATE, 0);
        layout->has_seed = true;
    }
    layout->has_score = score != NULL;
    layout->score = lp_read_number(reader, score, "score", 0);
    layout->partial = lp_read_truth(reader, lp_node_get(node, "partial"), "partial", false);
    const int32_t count = lp_read_list(reader, troubles, "trouble");
    for (int32_t i = 0; i < count; i++)
        read_trouble(reader, troubles->items.items[i], layout);
}

lp_layout *lp_layout_from_node(const lp_reader *reader, lp_node *node, const lp_level *level)
{
    const int32_t failures = reader->report->failures;
    if (!lp_read_version(reader, node) || !lp_read_open_keys(reader, node, "a layout", lp_layout_keys))
        return NULL;
    lp_layout *layout = LP_NEW(reader->arena, lp_layout, 1);
    *layout = (lp_layout){.level = level, .file = reader->file, .line = node->line, .node = node};
    read_head(reader, node, layout);
    lp_node *rooms = lp_read_required(reader, node, "a layout", "rooms");
    layout->rooms.count = layout->rooms.capacity = lp_read_list(reader, rooms, "a layout's rooms");
    layout->rooms.items = LP_NEW(reader->arena, lp_placed_room, layout->rooms.count);
    for (int32_t i = 0; i < layout->rooms.count; i++)
        read_room(reader, rooms->items.items[i], level, &layout->rooms.items[i]);
    read_doors(reader, lp_node_get(node, "doors"), layout);
    return reader->report->failures == failures ? layout : NULL;
}
