/* The best moves along one axis under difference constraints. It is the dual of a flow of least cost, found
 * by successive shortest paths, in which the moves are the potentials. */
#ifndef LP_METHOD_ROUTE_SHIFTS_H
#define LP_METHOD_ROUTE_SHIFTS_H

#include "base/arena.h"

/* `low` may move up to `slack`, which is 0 or more, further than `high` does. */
typedef struct {
    int32_t low, high;
    double slack;
} lp_shift_limit;
typedef LP_LIST(lp_shift_limit) lp_shift_limits;

/* By variable: the moves that make the sum of weight times move least. The weights add up to 0, and are used
 * up. It adds to `work`, and once that is past `most_work` it stops at moves that keep the limits. */
double *lp_shifts_solve(lp_arena *arena, const lp_shift_limits *limits, int32_t *weights, int32_t count,
                        int64_t *work, int64_t most_work);

#endif
