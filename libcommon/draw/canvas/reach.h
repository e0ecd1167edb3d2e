/* How large an upright square about a point can be. */
#ifndef LP_DRAW_CANVAS_REACH_H
#define LP_DRAW_CANVAS_REACH_H

#include "geometry/polygon.h"

/* Half the side of the square about the origin that passes through p. */
static inline double lp_square_norm(lp_point p)
{
    return lp_max(fabs(p.x), fabs(p.y));
}

/* Half the side of the largest square about the origin that the segment stays out of. */
static inline double lp_square_reach(lp_point a, lp_point b)
{
    double reach = lp_min(lp_square_norm(a), lp_square_norm(b));
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        const double from = a.x + sign * a.y, to = b.x + sign * b.y;
        if (from * to < 0) /* it crosses a diagonal */
            reach = lp_min(reach, lp_square_norm(lp_step(a, lp_sub(b, a), from / (from - to))));
    }
    return reach;
}

/* Half the side of the largest square about p that lies inside the outline; 0 if p is outside. */
static inline double lp_square_reach_in(const lp_polygon *outline, lp_point p)
{
    double reach = lp_polygon_contains(outline, p) ? INFINITY : 0;
    for (int32_t i = 0; i < outline->count && reach > 0; i++)
        reach = lp_min(reach, lp_square_reach(lp_sub(outline->items[i], p),
                                              lp_sub(lp_polygon_corner(outline, i + 1), p)));
    return reach;
}

#endif
