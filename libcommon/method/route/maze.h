/* The cheapest way for a route among what stands: A* over the lines that run along obstacles and through
 * doors, so that the size of the numbers does not matter (Wybrow, Marriott and Stuckey, 2009). */
#ifndef LP_METHOD_ROUTE_MAZE_H
#define LP_METHOD_ROUTE_MAZE_H

#include "method/route/gate.h"

typedef struct {
    int32_t link;
    lp_door_type type;
    const lp_sills *gates[2]; /* from, and to; those of another type are passed over */
    lp_box window;            /* the centre line stays in it */
    /* With no gates to go to, the way ends on one of these sides of the window. Bit d is for direction d:
     * right, up, left, down. */
    uint32_t exits;
    double leads[2]; /* how much further than it must the way runs straight out of each door */
    double bend_price;
    double escape_price; /* for running into an escape that gives way; INFINITY forbids it */
    double most_price;
    bool keeps_clear; /* it pays for coming within the net's clearance of anything */
} lp_quest;

typedef struct {
    lp_polygon path; /* it lasts until the next search */
    lp_port ports[2];
    int32_t exit;
    bool confined; /* after a failure: a larger window would not help */
} lp_way_found;

/* How far a window reaches beyond its doors at each try: `first` sides of a usual room, and then three times
 * as far. */
static inline double lp_maze_margin(const lp_net *net, double first, int32_t try)
{
    double margin = first * net->step + 2 * net->widest;
    while (try-- > 0)
        margin *= 3;
    return margin;
}

bool lp_maze_search(lp_yard *yard, const lp_quest *quest, lp_way_found *way);

static inline lp_point lp_direction(int32_t direction)
{
    return lp_point_by_axis(direction % 2, direction < 2 ? 1 : -1, 0);
}

#endif
