/* Attempts at a level whose shapes do not stretch: the placer first, and the router where the level has
 * routes. */
#ifndef LP_METHOD_RIGID_H
#define LP_METHOD_RIGID_H

#include "problem/options.h"

/* One thread's working state. It lives in the arena, and borrows the problem and the options. */
typedef struct lp_rigid lp_rigid;
lp_rigid *lp_rigid_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options);

/* True if it made a floor plan in which every hard rule and goal holds. */
bool lp_rigid_attempt(lp_rigid *fixed, uint64_t seed, int32_t attempt, const lp_deadline *deadline);
/* After an attempt that succeeded: its layout, with its score. */
lp_layout *lp_rigid_layout(lp_rigid *fixed, lp_arena *arena, uint64_t seed);
/* After one that failed: a room that it could not place, or LP_NONE. */
int32_t lp_rigid_suspect(const lp_rigid *fixed);
/* After attempts that failed: the fullest of them, as a partial layout whose trouble says where and why. */
lp_layout *lp_rigid_best_attempt(lp_rigid *fixed, lp_arena *arena, uint64_t seed);

#endif
