/* Each bridge stands where two routes cross at a right angle. */
#include "validate/check.h"

/* The heading of the leg on which the point lies, with `clear` to each end of it; or zero. */
static lp_point leg_through(const lp_level *level, const lp_polygon *path, lp_point at, double clear)
{
    for (int32_t first = 0, last = 1; last < path->count; last++) {
        const lp_point a = path->items[first], b = path->items[last];
        if (last + 1 < path->count && lp_segment_distance(a, path->items[last + 1], b) <= level->tolerance)
            continue;
        if (lp_segment_distance(a, b, at) <= 2 * level->tolerance &&
            lp_min(lp_distance(a, at), lp_distance(b, at)) >= clear - 2 * level->tolerance)
            return lp_unit(lp_sub(b, a));
        first = last;
    }
    return (lp_point){0, 0};
}

static const char *fault_of(const lp_check *check, int32_t index)
{
    const lp_layout *layout = check->layout;
    const lp_bridge *bridge = &layout->bridges.items[index];
    if (!check->level->bridges)
        return "the level allows no bridges";
    for (int32_t side = 0; side < 2; side++)
        if (bridge->rooms[side] == LP_NONE || !layout->rooms.items[bridge->rooms[side]].path.count)
            return lp_string_format(check->arena, "the layout has no route %s", bridge->ids[side]);
    const lp_placed_room *over = &layout->rooms.items[bridge->rooms[0]],
                         *under = &layout->rooms.items[bridge->rooms[1]];
    const lp_point a = leg_through(check->level, &over->path, bridge->at, lp_route_width(under) / 2);
    const lp_point b = leg_through(check->level, &under->path, bridge->at, lp_route_width(over) / 2);
    return over->floor != under->floor || fabs(lp_cross(a, b)) < 1 - 1e-8
               ? "they do not cross there at a right angle, clear of their bends"
               : NULL;
}

lp_table lp_check_bridges(lp_check *check)
{
    const lp_layout *layout = check->layout;
    lp_table counts = {0}, latest = {0};
    int32_t *earlier = lp_alloc_indices(check->arena, layout->bridges.count); /* of the same two routes */
    for (int32_t i = 0; i < layout->bridges.count && check->faults.count < LP_MOST_FAULTS; i++) {
        const lp_bridge *bridge = &layout->bridges.items[i];
        const uint64_t pair = lp_table_unordered_pair(bridge->rooms[0], bridge->rooms[1]);
        const char *why = fault_of(check, i);
        earlier[i] = lp_table_find(&latest, pair);
        for (int32_t other = earlier[i]; other != LP_NONE && !why; other = earlier[other])
            if (lp_near(layout->bridges.items[other].at, bridge->at, 4 * check->level->tolerance))
                why = "they already have one there";
        if (!why) {
            lp_table_set(check->arena, &latest, pair, i);
            lp_table_set(check->arena, &counts, pair, lp_max_int(lp_table_find(&counts, pair), 0) + 1);
            continue;
        }
        lp_fault *fault = lp_check_fault(
            check, "bridge", bridge->rooms[0], bridge->rooms[1], "a bridge at %s takes %s over %s, but %s",
            lp_check_point(check, bridge->at), bridge->ids[0], bridge->ids[1], why);
        lp_fault_at_door(fault, &(lp_door){.line = bridge->line, .from = bridge->at, .to = bridge->at});
    }
    return counts;
}
