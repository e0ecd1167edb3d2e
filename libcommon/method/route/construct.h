/* The construction that cannot fail, where levelpipe-routes(7) says so. It is wasteful, and is drawn together
 * afterward.
 *
 * A sweep goes upward, with the links that it has begun as upright wires. Each node has a row and a column of
 * its own, and is taken when the wires that lead to it lie side by side, which in a plane graph holds for one
 * at least. */
#ifndef LP_METHOD_ROUTE_CONSTRUCT_H
#define LP_METHOD_ROUTE_CONSTRUCT_H

#include "method/route/grow.h"

/* Whether the level is of a kind that it can lay out, given doors enough. */
bool lp_construct_applies(const lp_net *net);
/* Onto an empty yard. It takes the nodes from below upward by `heights`, as far as it is free to. */
bool lp_construct(lp_grower *grower, const double *heights);

/* fan.c: a node about its own origin, with a way from each door to a lane that runs down or up. */

typedef struct {
    lp_port port;
    lp_polygon path; /* from the door to where the lane begins */
} lp_spoke;

typedef struct {
    int32_t variant;
    lp_box box;       /* round the node and its spokes */
    lp_spoke *spokes; /* in the order of the darts */
} lp_fan;

/* The darts run counter-clockwise, and the first `below` of them go down. False if the variant lacks the
 * doors. */
bool lp_fan_new(lp_arena *arena, lp_net *net, const lp_indices *darts, int32_t below, int32_t node,
                int32_t variant, lp_fan *fan);

/* The distance from one lane to the next, which leaves a gap and keeps to the grid. */
static inline double lp_net_pitch(const lp_net *net)
{
    const double grid = net->level->grid;
    return grid > 0 ? grid * (2 + lp_floor(net->widest / grid)) : 1.5 * net->widest;
}

/* The line at or below the value along which a door of this length has its ends on the grid. */
static inline double lp_net_lane(const lp_net *net, double value, double length)
{
    const double grid = net->level->grid;
    return grid > 0 ? length / 2 + grid * lp_floor((value - length / 2 + net->slack) / grid) : value;
}

#endif
