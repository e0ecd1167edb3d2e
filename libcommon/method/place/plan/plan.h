/* The order in which the default method places rooms. Loops that share edges go down together, in the
 * order of the chains. Branches grow side by side, so that none is walled in by another. */
#ifndef LP_METHOD_PLACE_PLAN_PLAN_H
#define LP_METHOD_PLACE_PLAN_PLAN_H

#include "problem/problem.h"

enum { LP_MOST_TARGETS = 4 };

/* An earlier room that a later path must get back to. */
typedef struct {
    int32_t room;
    int32_t hops; /* edges on that path */
} lp_far_end;

typedef struct {
    int32_t rank;    /* its place in the order */
    int32_t parent;  /* the latest neighbour before it, or LP_NONE */
    int32_t pending; /* rooms that wait on it, itself counted */
    int32_t cluster; /* the cluster of loops that it is in or hangs near, or LP_NONE */
    bool on_loop;
    int32_t trunk_before; /* the latest room before it on which many others wait, or LP_NONE */
    int32_t target_count;
    lp_far_end targets[LP_MOST_TARGETS];
} lp_plan_step;

/* Loops that share edges. */
typedef struct {
    lp_indices rooms; /* first its head, through which it is reached */
    int32_t *hanging; /* for each of those, how many rooms are joined to the cluster through it alone */
} lp_cluster;

typedef struct {
    int32_t *order;      /* pinned rooms first */
    lp_plan_step *steps; /* by room */
    LP_LIST(lp_cluster) clusters;
} lp_plan;

lp_plan *lp_plan_new(lp_arena *arena, const lp_problem *problem);
/* Its last step: from the ranks, the parents, targets and trunks. */
void lp_plan_link(lp_plan *plan, const lp_level *level);

#endif
