/* Lays a net out from its middle, a node at a time, with doors where they fit and routes where they do not.
 */
#ifndef LP_METHOD_ROUTE_GROW_H
#define LP_METHOD_ROUTE_GROW_H

#include "method/route/spot.h"
#include "problem/watch.h"

typedef struct {
    lp_yard *yard;
    lp_scout scout;
    const lp_watch *watch; /* or NULL */
    int32_t care;          /* from 1: more compares more places, and lays each ear more often */
    double pull;           /* toward a node's place in its sketch */
    lp_point *headings;    /* by dart that enters a sketched cluster: the way that it lies */
    lp_point *drifts;      /* by node: how far from its place in the sketch it went */
    lp_changes best_spot, best_ear;
    int32_t stuck; /* after a failure: the node, or LP_NONE */
} lp_grower;

/* Onto an empty yard. */
bool lp_grower_run(lp_grower *grower, const lp_order *order);
/* Carries one move out, with escapes for all that is owed. With more `slack` it tries places further off, and
 * with `most_price` it gives up on those that would add more to the links' price. It changes nothing if it
 * fails. */
bool lp_grower_move(lp_grower *grower, const lp_move *move, int32_t slack, double most_price);

/* stand.c */

/* Puts a node down, with the rooms that stairs tie to it. After a failure the caller undoes what it did. */
bool lp_stand(lp_scout *scout, int32_t node, lp_pose pose);
/* Whether a room keeps to its stairs and uses its required doors, once all stands. */
bool lp_stands_soundly(lp_yard *yard, int32_t room);
/* Puts down the rooms that are pinned or kept, and what is kept between them. */
bool lp_stand_fixed(lp_grower *grower);
/* By room: the shape that it must take for `min` to be met, or LP_NONE. With `all`, every room gets one, so
 * that no `max` is used up too early. */
int32_t *lp_deal_shapes(lp_arena *arena, const lp_net *net, bool all, lp_random *random);

#endif
