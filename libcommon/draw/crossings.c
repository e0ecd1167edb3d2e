#include "draw/crossings.h"

/* An outline's area is its path's length times its width: a sharp corner gains outside what it loses inside.
 */
double lp_route_half_width(const lp_placed_room *route)
{
    const double length = lp_path_length(&route->path);
    return length > 0 ? fabs(lp_polygon_area(&route->outline)) / length / 2 : 0;
}

static bool find_leg(const lp_placed_room *room, lp_crossing *crossing, int32_t route)
{
    const lp_point *path = room->path.items;
    crossing->halves[route] = lp_route_half_width(room);
    for (int32_t i = 0; i + 1 < room->path.count; i++)
        if (lp_segment_distance(path[i], path[i + 1], crossing->at) < crossing->halves[route] / 4) {
            crossing->legs[route] = i;
            crossing->ways[route] = lp_unit(lp_sub(path[i + 1], path[i]));
            return true;
        }
    return false;
}

lp_crossings lp_layout_crossings(lp_arena *arena, const lp_layout *layout)
{
    lp_crossings crossings = {0};
    for (int32_t i = 0; i < layout->bridges.count; i++) {
        const lp_bridge *bridge = &layout->bridges.items[i];
        if (bridge->rooms[LP_OVER] == LP_NONE || bridge->rooms[LP_UNDER] == LP_NONE ||
            bridge->rooms[LP_OVER] == bridge->rooms[LP_UNDER])
            continue;
        const lp_placed_room *over = &layout->rooms.items[bridge->rooms[LP_OVER]];
        const lp_placed_room *under = &layout->rooms.items[bridge->rooms[LP_UNDER]];
        lp_crossing crossing = {.rooms = {bridge->rooms[LP_OVER], bridge->rooms[LP_UNDER]},
                                .at = bridge->at,
                                .floor = over->floor};
        if (over->floor == under->floor && find_leg(over, &crossing, LP_OVER) &&
            find_leg(under, &crossing, LP_UNDER) &&
            fabs(lp_cross(crossing.ways[LP_OVER], crossing.ways[LP_UNDER])) > 0.99)
            LP_PUSH(arena, crossings, crossing);
    }
    return crossings;
}

lp_segment lp_crossing_wall(const lp_crossing *crossing, int32_t route, int32_t side)
{
    const lp_point middle = lp_step(crossing->at, crossing->ways[!route], side * crossing->halves[route]);
    const lp_point half = lp_scale(crossing->ways[route], crossing->halves[!route]);
    return (lp_segment){lp_sub(middle, half), lp_add(middle, half)};
}
