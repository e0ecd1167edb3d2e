#include "validate/measures.h"

#include "base/heap.h"
#include "model/rule_miss.h"

static lp_point centre_of(const lp_layout *layout, int32_t body)
{
    const lp_placed_room *room = &layout->rooms.items[body];
    return room->path.count ? room->path.items[0]
                            : lp_add(room->at, lp_placed_variant(layout->level, room)->centre);
}

/* The length of the step through a door, or infinity if it leads the other way. */
static double step_length(const lp_layout *layout, const lp_door *door, int32_t from, int32_t to)
{
    const lp_edge *edge = door->extra ? NULL : &layout->level->edges.items[door->edge];
    if (edge && edge->directed &&
        (layout->rooms.items[from].room == edge->to || layout->rooms.items[to].room == edge->from))
        return INFINITY;
    const lp_point a = centre_of(layout, from), b = centre_of(layout, to);
    const lp_point middle = door->stair && !door->has_at ? a : lp_scale(lp_add(door->from, door->to), 0.5);
    const lp_polygon *in = &layout->rooms.items[from].path, *out = &layout->rooms.items[to].path;
    return (in->count ? lp_path_length(in) / 2 : lp_distance(a, middle)) +
           (out->count ? lp_path_length(out) / 2 : lp_distance(middle, b));
}

/* By body. */
static double *walks_from(lp_arena *scratch, const lp_layout *layout, int32_t start)
{
    const lp_indices *doors = lp_layout_doors_by_room(scratch, layout);
    double *walks = LP_NEW(scratch, double, layout->rooms.count);
    lp_heap heap = {0};
    for (int32_t body = 0; body < layout->rooms.count; body++) {
        walks[body] = layout->rooms.items[body].room == start ? 0 : INFINITY;
        if (layout->rooms.items[body].room == start)
            lp_heap_push(scratch, &heap, 0, body);
    }
    while (heap.count) {
        const lp_heap_entry here = lp_heap_pop(&heap);
        for (int32_t i = 0; here.key <= walks[here.index] && i < doors[here.index].count; i++) {
            const lp_door *door = &layout->doors.items[doors[here.index].items[i]];
            const int32_t next = door->rooms[door->rooms[0] == here.index];
            const double walk = here.key + step_length(layout, door, here.index, next);
            if (walk < walks[next]) {
                walks[next] = walk;
                lp_heap_push(scratch, &heap, walk, next);
            }
        }
    }
    return walks;
}

lp_measures lp_layout_measure(lp_arena *scratch, const lp_layout *layout, int32_t start, int32_t goal)
{
    const lp_level *level = layout->level;
    const double *walks = walks_from(scratch, layout, start);
    bool *used = LP_NEW(scratch, bool, level->shapes.count);
    lp_measures measures = {.fill = lp_layout_fill(scratch, layout),
                            .size = lp_box_size(lp_layout_box(layout))};
    int32_t reached = 0;
    for (int32_t body = 0; body < layout->rooms.count; body++) {
        const int32_t room = layout->rooms.items[body].room;
        const lp_variant *variant = lp_placed_variant(level, &layout->rooms.items[body]);
        measures.area += variant ? variant->area : lp_polygon_area(&layout->rooms.items[body].outline);
        measures.corridors += room == LP_NONE;
        if (room == LP_NONE)
            continue;
        measures.shapes += !used[variant->shape];
        used[variant->shape] = true;
        if (goal == LP_NONE ? isfinite(walks[body]) : room == goal)
            measures.path = lp_max(measures.path, walks[body]);
        if (isfinite(walks[body]) && room != start) {
            measures.mean_path += walks[body];
            reached++;
        }
    }
    measures.mean_path /= lp_max_int(reached, 1);
    return measures;
}
