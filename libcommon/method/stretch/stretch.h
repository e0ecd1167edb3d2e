/* The method for shapes that stretch, and for rules that ask rooms to fill ground.
 *
 * Attempts are of two kinds. One relaxes a floorplan, in which sizes and places are solved for together. The
 * other draws sizes and hands them to the method for fixed shapes, which is quicker where nothing forces a
 * size. An attempt depends on nothing but the problem, the seed and its number. */
#ifndef LP_METHOD_STRETCH_STRETCH_H
#define LP_METHOD_STRETCH_STRETCH_H

#include "platform/deadline.h"
#include "problem/problem.h"

/* What the method asks of the others. */
typedef struct {
    void *context;
    /* An attempt at a problem in which no shape stretches. NULL if it fails. */
    lp_layout *(*lay_out_fixed)(void *context, lp_arena *out, const lp_problem *fixed, uint64_t seed,
                                int32_t attempt, const lp_deadline *deadline);
    /* Completes a layout and gives its score, which is 0 if nothing is soft. False if it breaks anything
     * hard. */
    bool (*finish)(void *context, lp_arena *out, lp_layout *layout, uint64_t seed, double *score);
} lp_stretcher_hooks;

/* Whether the level is one for this method. */
bool lp_stretcher_wanted(const lp_level *level);

/* One thread's working state. It lives in the arena, borrows the problem, and copies the hooks. */
typedef struct lp_stretcher lp_stretcher;
lp_stretcher *lp_stretcher_new(lp_arena *arena, const lp_problem *problem, const lp_stretcher_hooks *hooks);
/* A finished layout that lives in `out`, or NULL if the attempt fails. */
lp_layout *lp_stretcher_attempt(lp_stretcher *stretcher, lp_arena *out, uint64_t seed, int32_t attempt,
                                const lp_deadline *deadline);
/* After attempts that failed: the state with the fewest faults, as a partial layout whose trouble names them.
 */
lp_layout *lp_stretcher_best_attempt(lp_stretcher *stretcher, lp_arena *out, uint64_t seed);

#endif
