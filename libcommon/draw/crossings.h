/* The ground that two routes share at a bridge. Results live in the arena given. */
#ifndef LP_DRAW_CROSSINGS_H
#define LP_DRAW_CROSSINGS_H

#include "model/layout.h"
#include "model/sections.h"

enum { LP_OVER, LP_UNDER };

/* Each array has the route over, then the route under. */
typedef struct {
    int32_t rooms[2];
    int32_t legs[2];  /* of their paths, as the number of the point that starts it */
    lp_point ways[2]; /* in which the paths run */
    double halves[2]; /* of their widths */
    lp_point at;
    int32_t floor;
} lp_crossing;
typedef LP_LIST(lp_crossing) lp_crossings;

/* Half the width of a route's outline. */
double lp_route_half_width(const lp_placed_room *route);
/* A bridge where no two routes cross at a right angle is left out. */
lp_crossings lp_layout_crossings(lp_arena *arena, const lp_layout *layout);
/* The stretch of one route's wall that lies in the other, on side -1 or 1. */
lp_segment lp_crossing_wall(const lp_crossing *crossing, int32_t route, int32_t side);

#endif
