/* Draws a whole layout together along one axis, as far as that shortens its routes. No link changes sides
 * with anything, but a jog that shrinks to nothing is gone, and a route that does is a door. */
#ifndef LP_METHOD_ROUTE_COMPACT_H
#define LP_METHOD_ROUTE_COMPACT_H

#include "method/route/shifts.h"
#include "method/route/yard.h"

/* Every node and link must stand. It changes nothing unless the result is sound. */
void lp_compact(lp_yard *yard, int32_t axis);

/* For compact.c and compact_apart.c. A variable is what moves as one: 0 is the plot, 1 and 2 are the two
 * sides of a frame round it all, then come the nodes, and then the points of the links. */
enum { LP_STILL, LP_LOW_FRAME, LP_HIGH_FRAME, LP_FIRST_NODE };

typedef struct {
    lp_box box;
    int32_t variable, floor;
    int32_t edge, leg; /* of a route; LP_NONE for others. Legs count along the whole edge */
    bool is_room;
} lp_slab;
typedef LP_LIST(lp_slab) lp_slabs;

typedef struct {
    lp_yard *yard;
    lp_arena *arena;
    int32_t axis;
    int32_t count;
    int32_t *parents, *weights; /* by variable */
    int32_t *first_point;       /* by link */
    lp_slabs slabs;
    lp_shift_limits limits;
} lp_press;

/* `low` may come `slack` nearer to `high`, or rather the most whole steps of the grid within that. */
void lp_press_limit(lp_press *press, int32_t low, int32_t high, double slack);
/* Adds the limits that keep the slabs from running into each other. */
void lp_press_keep_apart(lp_press *press);

#endif
