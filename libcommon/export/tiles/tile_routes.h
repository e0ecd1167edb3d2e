/* Routes as tiles. A map is flat, so where one route bridges another it runs on between its walls, and the
 * one beneath is cut into reaches that underpasses join. */
#ifndef LP_EXPORT_TILES_TILE_ROUTES_H
#define LP_EXPORT_TILES_TILE_ROUTES_H

#include "export/tiles/tile_map.h"

/* How thick the walls within its outline are; 0 for a route with none, or any other room. */
double lp_route_wall(const lp_layout *layout, const lp_placed_room *room);
/* `width` is that of its doors. */
bool lp_route_is_floor_at(const lp_polygon *path, double width, lp_point p);

typedef struct {
    double along; /* the centre line of the route beneath */
    const lp_bridge *bridge;
} lp_crossing_point;
typedef LP_LIST(lp_crossing_point) lp_crossing_points;

/* For each room, the bridges over it, in order. */
lp_crossing_points *lp_route_crossings(lp_arena *arena, const lp_layout *layout);
/* How many of those bridges come before the cell. */
int32_t lp_route_reach_of(const lp_tile_map *map, int32_t route, const lp_crossing_points *bridges,
                          lp_cell cell);
/* Adds the underpasses of a route. `ends` are the rooms at the two ends of its centre line, where one comes
 * up if a bridge leaves it no reach there. False if there is no floor for a mouth. */
bool lp_route_add_underpasses(lp_arena *arena, lp_tile_map *map, int32_t route,
                              const lp_crossing_points *bridges, const int32_t ends[2]);

#endif
