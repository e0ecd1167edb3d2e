#include "draw/facts.h"

#include <stdlib.h>

static int by_value(const void *a, const void *b)
{
    const int32_t first = *(const int32_t *)a, second = *(const int32_t *)b;
    return (first > second) - (first < second);
}

static lp_indices list_floors(lp_arena *arena, const lp_layout *layout, bool upper_storeys)
{
    lp_indices floors = {0};
    lp_table seen = {0};
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const lp_placed_room *room = &layout->rooms.items[r];
        const int32_t end = room->floor + (upper_storeys ? lp_placed_storeys(layout->level, room) : 1);
        for (int32_t floor = room->floor; floor < end; floor++)
            if (lp_table_find(&seen, lp_table_pair(0, floor)) == LP_NONE) {
                lp_table_set(arena, &seen, lp_table_pair(0, floor), r);
                LP_PUSH(arena, floors, floor);
            }
    }
    if (!floors.count)
        LP_PUSH(arena, floors, 0);
    qsort(floors.items, (size_t)floors.count, sizeof *floors.items, by_value);
    return floors;
}

lp_indices lp_layout_floors(lp_arena *arena, const lp_layout *layout)
{
    return list_floors(arena, layout, false);
}

lp_indices lp_layout_storeys(lp_arena *arena, const lp_layout *layout)
{
    return list_floors(arena, layout, true);
}

int32_t lp_floor_place(const lp_indices *floors, int32_t floor)
{
    const int32_t *found = bsearch(&floor, floors->items, (size_t)floors->count, sizeof floor, by_value);
    return found ? (int32_t)(found - floors->items) : LP_NONE;
}

lp_index *lp_layout_index(lp_arena *arena, const lp_layout *layout)
{
    lp_index *index = lp_index_new(arena, layout->rooms.count, lp_layout_index_cell(layout));
    for (int32_t r = 0; r < layout->rooms.count; r++)
        lp_index_insert(index, r, layout->rooms.items[r].floor,
                        lp_polygon_box(&layout->rooms.items[r].outline));
    return index;
}

double lp_layout_index_cell(const lp_layout *layout)
{
    double longest = 0;
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (!layout->rooms.items[r].path.count)
            longest = lp_max(longest, lp_box_longest_side(lp_polygon_box(&layout->rooms.items[r].outline)));
    return longest > 0 ? (layout->level->has_routes ? 3 : 1) * longest : 1;
}

const char *lp_layout_caption(lp_arena *arena, const lp_layout *layout)
{
    lp_text caption = {.arena = arena};
    lp_text_add(&caption, layout->level->name);
    if (layout->has_seed)
        lp_text_format(&caption, "%sseed %llu", caption.length ? ", " : "", (unsigned long long)layout->seed);
    if (layout->has_score) {
        lp_text_add(&caption, caption.length ? ", score " : "score ");
        lp_text_number(&caption, layout->score, 3);
    }
    if (layout->partial)
        lp_text_add(&caption, caption.length ? " (partial)" : "partial");
    return lp_text_string(&caption);
}

double lp_layout_room_size(const lp_layout *layout)
{
    enum { SHAPES_SAMPLED = 16 };
    const lp_level *level = layout->level;
    double sum = 0;
    int32_t count = 0;
    for (int32_t r = 0; r < level->rooms.count; r++) {
        const lp_indices *shapes = &level->rooms.items[r].shapes;
        const int32_t sampled = lp_min_int(shapes->count, SHAPES_SAMPLED);
        for (int32_t i = 0; i < sampled; i++)
            sum += sqrt(level->variants.items[level->shapes.items[shapes->items[i]].first_variant].area) /
                   sampled;
        count += sampled > 0;
    }
    if (count)
        return sum / count;
    for (int32_t r = 0; r < layout->rooms.count; r++)
        sum += sqrt(fabs(lp_polygon_area(&layout->rooms.items[r].outline)));
    return sum > 0 ? sum / layout->rooms.count : 1;
}

double lp_layout_square(const lp_layout *layout, double most, double wanted)
{
    const double room = lp_layout_room_size(layout), grid = layout->level->grid;
    if (grid > 0 && room / grid <= most)
        return grid;
    int power = 0;
    (void)frexp(room / wanted * 1.4, &power);
    return ldexp(1, power - 1);
}

int32_t lp_room_shape(const lp_layout *layout, const lp_placed_room *room)
{
    if (room->variant != LP_NONE)
        return layout->level->variants.items[room->variant].shape;
    return room->shape_name ? lp_names_find(&layout->level->shape_names, room->shape_name) : LP_NONE;
}

lp_point lp_room_place_point(const lp_layout *layout, const lp_placed_room *room, lp_point p)
{
    return lp_placed_room_point(layout->level, room, p);
}

/* The edge that it serves, or NULL. */
static const lp_edge *edge_of(const lp_layout *layout, const lp_door *door)
{
    return door->edge == LP_NONE ? NULL : &layout->level->edges.items[door->edge];
}

int32_t lp_door_floor(const lp_layout *layout, const lp_door *door)
{
    const int32_t room = door->rooms[door->rooms[0] == LP_NONE];
    return room == LP_NONE ? 0 : layout->rooms.items[room].floor;
}

/* Which side of the door a room of the level is on, or LP_NONE. */
static int32_t side_of(const lp_layout *layout, const lp_door *door, int32_t room)
{
    for (int32_t side = 0; side < 2; side++)
        if (door->rooms[side] != LP_NONE && layout->rooms.items[door->rooms[side]].room == room)
            return side;
    return LP_NONE;
}

int32_t lp_door_source(const lp_layout *layout, const lp_door *door)
{
    const lp_edge *edge = edge_of(layout, door);
    if (!edge || !edge->directed)
        return LP_NONE;
    return side_of(layout, door, edge->from) == 1 || side_of(layout, door, edge->to) == 0;
}

const lp_node *lp_room_data(const lp_layout *layout, const lp_placed_room *room)
{
    const lp_node *own = lp_node_get(room->node, "data");
    return own || room->room == LP_NONE ? own : layout->level->rooms.items[room->room].data;
}

const lp_node *lp_door_data(const lp_layout *layout, const lp_door *door)
{
    const lp_node *own = lp_node_get(door->node, "data");
    return own || door->edge == LP_NONE ? own : layout->level->edges.items[door->edge].data;
}

double lp_layout_shortest_door(const lp_layout *layout)
{
    double shortest = INFINITY;
    for (int32_t i = 0; i < layout->doors.count; i++) {
        const double length = lp_distance(layout->doors.items[i].from, layout->doors.items[i].to);
        shortest = length > 0 ? lp_min(shortest, length) : shortest;
    }
    return shortest;
}
