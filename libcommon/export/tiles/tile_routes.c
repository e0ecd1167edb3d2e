#include "export/tiles/tile_routes.h"

#include <stdlib.h>

double lp_route_wall(const lp_layout *layout, const lp_placed_room *room)
{
    return room->path.count > 1 && room->edge != LP_NONE ? layout->level->edges.items[room->edge].route.wall
                                                         : 0;
}

bool lp_route_is_floor_at(const lp_polygon *path, double width, lp_point p)
{
    for (int32_t i = 1; i < path->count; i++) {
        const lp_point leg = lp_sub(path->items[i], path->items[i - 1]),
                       offset = lp_sub(p, path->items[i - 1]);
        const double along = lp_dot(offset, lp_unit(leg));
        if (fabs(lp_cross(offset, lp_unit(leg))) < width / 2 && along > -width / 2 &&
            along < lp_length(leg) + width / 2)
            return true;
    }
    return false;
}

/* How far along a centre line its nearest point is. */
static double distance_along(const lp_polygon *path, lp_point p)
{
    double least = INFINITY, along = 0, passed = 0;
    for (int32_t i = 1; i < path->count; i++) {
        const lp_point foot = lp_segment_nearest(path->items[i - 1], path->items[i], p);
        if (lp_distance(foot, p) < least) {
            least = lp_distance(foot, p);
            along = passed + lp_distance(path->items[i - 1], foot);
        }
        passed += lp_distance(path->items[i - 1], path->items[i]);
    }
    return along;
}

static lp_point point_along(const lp_polygon *path, double along)
{
    int32_t i = 1;
    for (; i + 1 < path->count && along > lp_distance(path->items[i - 1], path->items[i]); i++)
        along -= lp_distance(path->items[i - 1], path->items[i]);
    return lp_step(path->items[i - 1], lp_unit(lp_sub(path->items[i], path->items[i - 1])), along);
}

static int by_distance(const void *a, const void *b)
{
    const lp_crossing_point *first = a, *second = b;
    if (first->along != second->along)
        return first->along < second->along ? -1 : 1;
    return (first->bridge > second->bridge) - (first->bridge < second->bridge);
}

lp_crossing_points *lp_route_crossings(lp_arena *arena, const lp_layout *layout)
{
    lp_crossing_points *of_room = LP_NEW(arena, lp_crossing_points, layout->rooms.count);
    for (const lp_bridge *bridge = layout->bridges.items;
         bridge < layout->bridges.items + layout->bridges.count; bridge++) {
        const int32_t under = bridge->rooms[1];
        if (under != LP_NONE && bridge->rooms[0] != LP_NONE && layout->rooms.items[under].path.count > 1)
            LP_PUSH(
                arena, of_room[under],
                (lp_crossing_point){distance_along(&layout->rooms.items[under].path, bridge->at), bridge});
    }
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (of_room[r].count > 1)
            qsort(of_room[r].items, (size_t)of_room[r].count, sizeof *of_room[r].items, by_distance);
    return of_room;
}

int32_t lp_route_reach_of(const lp_tile_map *map, int32_t route, const lp_crossing_points *bridges,
                          lp_cell cell)
{
    const double along =
        bridges->count ? distance_along(&map->layout->rooms.items[route].path, lp_tile_map_centre(map, cell))
                       : 0;
    int32_t reach = 0;
    while (reach < bridges->count && bridges->items[reach].along < along)
        reach++;
    return reach;
}

/* The first and last open cells of a reach. */
typedef struct {
    lp_cell ends[2];
    double along[2];
} reach;

static reach *find_reaches(lp_arena *arena, const lp_tile_map *map, int32_t route,
                           const lp_crossing_points *bridges)
{
    reach *reaches = LP_NEW(arena, reach, bridges->count + 1);
    for (int32_t i = 0; i <= bridges->count; i++)
        reaches[i] = (reach){{LP_NO_CELL, LP_NO_CELL}, {INFINITY, -INFINITY}};
    for (int32_t i = 0; i < map->cells[route].count; i++) {
        const lp_cell cell = map->cells[route].items[i];
        if (!lp_tile_map_is_open(map, cell))
            continue;
        reach *own = &reaches[lp_route_reach_of(map, route, bridges, cell)];
        const double along =
            distance_along(&map->layout->rooms.items[route].path, lp_tile_map_centre(map, cell));
        for (int32_t end = 0; end < 2; end++)
            if (end ? along > own->along[1] : along < own->along[0]) {
                own->ends[end] = cell;
                own->along[end] = along;
            }
    }
    return reaches;
}

/* The steps take the whole width of the route. */
static void mark_mouth(lp_tile_map *map, int32_t route, lp_cell mouth, double along)
{
    const lp_polygon *path = &map->layout->rooms.items[route].path;
    lp_tile_map_set(map, mouth, LP_TILE_UNDERPASS);
    for (int32_t i = 0; i < map->cells[route].count; i++) {
        const lp_cell cell = map->cells[route].items[i];
        if (lp_tile_map_is_open(map, cell) &&
            fabs(distance_along(path, lp_tile_map_centre(map, cell)) - along) < map->side / 2)
            lp_tile_map_set(map, cell, LP_TILE_UNDERPASS);
    }
}

static void add_underpass(lp_arena *arena, lp_tile_map *map, int32_t route, const lp_bridge *bridge,
                          const reach *before, const reach *after)
{
    const lp_placed_room *room = &map->layout->rooms.items[route];
    lp_underpass underpass = {bridge, .mouths = {before->ends[1], after->ends[0]}};
    mark_mouth(map, route, before->ends[1], before->along[1]);
    mark_mouth(map, route, after->ends[0], after->along[0]);
    for (int32_t i = 1; before->along[1] + (i + 0.5) * map->side < after->along[0]; i++) {
        const lp_cell cell =
            lp_tile_map_cell(map, room->floor, point_along(&room->path, before->along[1] + i * map->side));
        if (cell != LP_NO_CELL)
            LP_PUSH(arena, underpass.beneath, cell);
    }
    LP_PUSH(arena, map->underpasses, underpass);
}

bool lp_route_add_underpasses(lp_arena *arena, lp_tile_map *map, int32_t route,
                              const lp_crossing_points *bridges, const int32_t ends[2])
{
    const lp_polygon *path = &map->layout->rooms.items[route].path;
    reach *reaches = find_reaches(arena, map, route, bridges);
    for (int32_t end = 0; end < 2; end++) {
        reach *own = &reaches[end * bridges->count];
        if (own->ends[0] != LP_NO_CELL)
            continue;
        const lp_cell cell =
            ends[end] == LP_NONE
                ? LP_NO_CELL
                : lp_tile_map_nearest_floor(map, ends[end], path->items[end * (path->count - 1)]);
        const double along = end ? lp_path_length(path) + map->side : -map->side;
        if (cell == LP_NO_CELL)
            return false;
        *own = (reach){{cell, cell}, {along, along}};
    }
    for (int32_t before = 0, after = 1; after <= bridges->count; after++)
        if (reaches[after].ends[0] != LP_NO_CELL) {
            add_underpass(arena, map, route, bridges->items[before].bridge, &reaches[before],
                          &reaches[after]);
            before = after;
        }
    return true;
}
