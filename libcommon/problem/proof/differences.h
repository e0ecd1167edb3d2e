/* Whether numbers exist that meet demands of the form: this one is at most so much above that one. */
#ifndef LP_PROBLEM_PROOF_DIFFERENCES_H
#define LP_PROBLEM_PROOF_DIFFERENCES_H

#include "base/arena.h"

/* value[to] <= value[from] + most */
typedef struct {
    int32_t from, to;
    double most;
    int32_t reason; /* the caller's own */
} lp_difference;
typedef LP_LIST(lp_difference) lp_differences;

/* Demands that form a cycle and add up to less than 0. There are none if all can be met, or if the allowance,
 * which this draws on, runs out. */
lp_differences lp_differences_conflict(lp_arena *arena, const lp_differences *all, int32_t value_count,
                                       int64_t *allowance);

#endif
