/* A rough drawing of a cluster of loops and what hangs on it, with no crossings and edges about 1 long.
 *
 * What makes interlocked loops hard is less their geometry than what goes inside what. The sketch settles
 * that first: it candidates for an outer face that leaves the least inside. */
#ifndef LP_METHOD_PLACE_SKETCH_SKETCH_H
#define LP_METHOD_PLACE_SKETCH_SKETCH_H

#include "method/place/plan/plan.h"
#include "platform/deadline.h"

typedef struct {
    const lp_level *level;
    const lp_plan *plan;
    const lp_cluster *cluster;
    lp_point heading;
    lp_random *random;
    const lp_deadline *deadline;
} lp_sketch_brief;

/* It lives in the arena. */
typedef struct {
    lp_indices rooms; /* the cluster's head first, then its other rooms, then some that hang on them */
    lp_point *places;
    double loops_per_room; /* near 1 in a mesh */
} lp_sketch;

/* The head is at the origin, and the rest lies toward the heading as far as keeping the edges upright allows.
 * False for a cluster with a stair in it, or if the deadline passed. */
bool lp_sketch_cluster(lp_arena *arena, const lp_sketch_brief *brief, lp_sketch *sketch);

#endif
