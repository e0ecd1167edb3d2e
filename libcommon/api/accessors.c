/* A layout's floor plan, one value at a time. These also serve the layouts that a constraint sees, which
 * belong to no handle. */
#include "api/handles.h"
#include "model/rule_miss.h"

static lp_xy xy(lp_point p)
{
    return (lp_xy){p.x, p.y};
}

static bool within(int32_t index, int32_t count)
{
    return index >= 0 && index < count;
}

/* A number that is out of range gives one of these, which holds nothing. */
static const lp_placed_room NO_ROOM = {.room = LP_NONE, .variant = LP_NONE};
static const lp_variant NO_VARIANT;
static const lp_shape NO_SHAPE;
static const lp_door NO_DOOR = {.rooms = {LP_NONE, LP_NONE}, .edge = LP_NONE};
static const lp_edge NO_EDGE;

static const lp_placed_room *room_of(const lp_layout *layout, int32_t room)
{
    return within(room, layout->rooms.count) ? &layout->rooms.items[room] : &NO_ROOM;
}

static const lp_variant *variant_of(const lp_layout *layout, int32_t room)
{
    const lp_variant *variant = lp_placed_variant(layout->level, room_of(layout, room));
    return variant ? variant : &NO_VARIANT;
}

static const lp_shape *shape_of(const lp_layout *layout, int32_t room)
{
    const int32_t variant = room_of(layout, room)->variant;
    return variant == LP_NONE ? &NO_SHAPE : lp_level_shape_of(layout->level, variant);
}

static const lp_door *door_of(const lp_layout *layout, int32_t door)
{
    return within(door, layout->doors.count) ? &layout->doors.items[door] : &NO_DOOR;
}

static const lp_edge *edge_of(const lp_layout *layout, int32_t door)
{
    const int32_t edge = door_of(layout, door)->edge;
    return edge == LP_NONE ? &NO_EDGE : &layout->level->edges.items[edge];
}

static const char *data_text(const lp_node *data, const char *key)
{
    const lp_node *value = key ? lp_node_get(data, key) : data;
    return value && value->kind == LP_NODE_SCALAR ? value->text : NULL;
}

uint64_t lp_layout_seed(const lp_layout *layout)
{
    return layout->seed;
}

double lp_layout_soft_score(const lp_layout *layout)
{
    return layout->score;
}

int32_t lp_layout_room_count(const lp_layout *layout)
{
    return layout->rooms.count;
}

int32_t lp_layout_find_room(const lp_layout *layout, const char *id)
{
    /* The search lists rooms as the level does, which keeps a constraint that looks one up fast. */
    const int32_t in_level = lp_names_find(&layout->level->room_names, id);
    if (in_level != LP_NONE && room_of(layout, in_level)->room == in_level)
        return in_level;
    for (int32_t room = 0; room < layout->rooms.count; room++)
        if (strcmp(layout->rooms.items[room].id, id) == 0)
            return room;
    return LP_NONE;
}

const char *lp_layout_room_id(const lp_layout *layout, int32_t room)
{
    return room_of(layout, room)->id;
}

bool lp_layout_room_is_corridor(const lp_layout *layout, int32_t room)
{
    return room_of(layout, room)->joins[0] != NULL;
}

int32_t lp_layout_room_floor(const lp_layout *layout, int32_t room)
{
    return room_of(layout, room)->floor;
}

const char *lp_layout_room_shape(const lp_layout *layout, int32_t room)
{
    return shape_of(layout, room)->name;
}

double lp_layout_room_scale(const lp_layout *layout, int32_t room)
{
    return variant_of(layout, room)->scale;
}

bool lp_layout_room_is_mirrored(const lp_layout *layout, int32_t room)
{
    return variant_of(layout, room)->transform.mirror;
}

double lp_layout_room_turn(const lp_layout *layout, int32_t room)
{
    return variant_of(layout, room)->transform.degrees;
}

lp_xy lp_layout_room_at(const lp_layout *layout, int32_t room)
{
    return xy(room_of(layout, room)->at);
}

int32_t lp_layout_room_corner_count(const lp_layout *layout, int32_t room)
{
    return room_of(layout, room)->outline.count;
}

lp_xy lp_layout_room_corner(const lp_layout *layout, int32_t room, int32_t corner)
{
    const lp_polygon *outline = &room_of(layout, room)->outline;
    return within(corner, outline->count) ? xy(outline->items[corner]) : (lp_xy){0, 0};
}

lp_xy lp_layout_room_centre(const lp_layout *layout, int32_t room)
{
    const lp_placed_room *placed = room_of(layout, room);
    return xy(placed->path.count ? lp_polygon_centroid(&placed->outline)
                                 : lp_add(variant_of(layout, room)->centre, placed->at));
}

int32_t lp_layout_room_storeys(const lp_layout *layout, int32_t room)
{
    return within(room, layout->rooms.count) ? lp_placed_storeys(layout->level, room_of(layout, room)) : 0;
}

int32_t lp_layout_room_stretch_count(const lp_layout *layout, int32_t room)
{
    return room_of(layout, room)->stretch.count;
}

double lp_layout_room_stretch(const lp_layout *layout, int32_t room, int32_t cut)
{
    const lp_amounts *amounts = &room_of(layout, room)->stretch;
    return within(cut, amounts->count) ? amounts->items[cut] : 0;
}

int32_t lp_layout_room_path_count(const lp_layout *layout, int32_t room)
{
    return room_of(layout, room)->path.count;
}

lp_xy lp_layout_room_path(const lp_layout *layout, int32_t room, int32_t point)
{
    const lp_polygon *path = &room_of(layout, room)->path;
    return within(point, path->count) ? xy(path->items[point]) : (lp_xy){0, 0};
}

int32_t lp_layout_room_point_count(const lp_layout *layout, int32_t room)
{
    return shape_of(layout, room)->points.count;
}

const char *lp_layout_room_point_name(const lp_layout *layout, int32_t room, int32_t point)
{
    const lp_shape *shape = shape_of(layout, room);
    return within(point, shape->points.count) ? shape->points.items[point].name : NULL;
}

lp_xy lp_layout_room_point(const lp_layout *layout, int32_t room, int32_t point)
{
    const lp_shape *shape = shape_of(layout, room);
    if (!within(point, shape->points.count))
        return (lp_xy){0, 0};
    return xy(lp_placed_room_point(layout->level, room_of(layout, room), shape->points.items[point].at));
}

const char *lp_layout_room_data(const lp_layout *layout, int32_t room, const char *key)
{
    const int32_t in_level = room_of(layout, room)->room;
    const char *own = in_level == LP_NONE ? NULL : data_text(layout->level->rooms.items[in_level].data, key);
    return own ? own : data_text(shape_of(layout, room)->data, key);
}

int32_t lp_layout_door_count(const lp_layout *layout)
{
    return layout->doors.count;
}

int32_t lp_layout_door_room(const lp_layout *layout, int32_t door, int32_t side)
{
    return within(side, 2) ? door_of(layout, door)->rooms[side] : LP_NONE;
}

lp_xy lp_layout_door_end(const lp_layout *layout, int32_t door, int32_t end)
{
    return !within(end, 2) ? (lp_xy){0, 0}
                           : xy(end ? door_of(layout, door)->to : door_of(layout, door)->from);
}

lp_xy lp_layout_door_facing(const lp_layout *layout, int32_t door)
{
    return within(door, layout->doors.count) ? xy(lp_door_facing(layout, door_of(layout, door)))
                                             : (lp_xy){0, 0};
}

bool lp_layout_door_is_stair(const lp_layout *layout, int32_t door)
{
    return door_of(layout, door)->stair;
}

bool lp_layout_door_is_open(const lp_layout *layout, int32_t door)
{
    return door_of(layout, door)->open;
}

const char *lp_layout_door_lock(const lp_layout *layout, int32_t door)
{
    return edge_of(layout, door)->lock;
}

const char *lp_layout_door_data(const lp_layout *layout, int32_t door, const char *key)
{
    return data_text(edge_of(layout, door)->data, key);
}

const char *lp_layout_door_kind(const lp_layout *layout, int32_t door)
{
    return edge_of(layout, door)->door.kind;
}

bool lp_layout_door_is_extra(const lp_layout *layout, int32_t door)
{
    return door_of(layout, door)->extra;
}

static const lp_bridge *bridge_of(const lp_layout *layout, int32_t bridge)
{
    static const lp_bridge none = {.rooms = {LP_NONE, LP_NONE}};
    return within(bridge, layout->bridges.count) ? &layout->bridges.items[bridge] : &none;
}

int32_t lp_layout_bridge_count(const lp_layout *layout)
{
    return layout->bridges.count;
}

int32_t lp_layout_bridge_room(const lp_layout *layout, int32_t bridge, int32_t side)
{
    return within(side, 2) ? bridge_of(layout, bridge)->rooms[side] : LP_NONE;
}

lp_xy lp_layout_bridge_at(const lp_layout *layout, int32_t bridge)
{
    return xy(bridge_of(layout, bridge)->at);
}

static const lp_placed_opening *opening_of(const lp_layout *layout, int32_t opening)
{
    static const lp_placed_opening none = {.room = LP_NONE};
    return within(opening, layout->openings.count) ? &layout->openings.items[opening] : &none;
}

int32_t lp_layout_opening_count(const lp_layout *layout)
{
    return layout->openings.count;
}

const char *lp_layout_opening_kind(const lp_layout *layout, int32_t opening)
{
    return opening_of(layout, opening)->kind;
}

int32_t lp_layout_opening_room(const lp_layout *layout, int32_t opening)
{
    return opening_of(layout, opening)->room;
}

lp_xy lp_layout_opening_end(const lp_layout *layout, int32_t opening, int32_t end)
{
    const lp_placed_opening *placed = opening_of(layout, opening);
    return within(end, 2) ? xy(end ? placed->to : placed->from) : (lp_xy){0, 0};
}

lp_xy lp_layout_opening_facing(const lp_layout *layout, int32_t opening)
{
    return xy(opening_of(layout, opening)->facing);
}

static const lp_rule *rule_of(const lp_layout *layout, int32_t rule)
{
    return within(rule, layout->level->rules.count) ? &layout->level->rules.items[rule] : NULL;
}

int32_t lp_layout_rule_count(const lp_layout *layout)
{
    return layout->level->rules.count;
}

int32_t lp_layout_rule_line(const lp_layout *layout, int32_t rule)
{
    return rule_of(layout, rule) ? rule_of(layout, rule)->line : 0;
}

typedef struct {
    lp_arena *scratch;
    const lp_layout *layout;
    const lp_rule *rule;
    double shortfall;
} measuring;

static void measure(void *context)
{
    measuring *asked = context;
    asked->shortfall = lp_rule_shortfall(asked->scratch, asked->layout, asked->rule);
}

double lp_layout_rule_missed_by(const lp_layout *layout, int32_t rule)
{
    if (!rule_of(layout, rule))
        return 0;
    measuring asked = {lp_arena_new(), layout, rule_of(layout, rule), NAN};
    if (asked.scratch)
        lp_arena_try(asked.scratch, measure, &asked);
    lp_arena_free(asked.scratch);
    return asked.shortfall;
}
