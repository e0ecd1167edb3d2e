/* The default method: rooms are placed one at a time where they fit, so nothing ever overlaps.
 *
 * An attempt has a budget of work, which grows with its number. It depends on nothing but the problem, the
 * seed and that number, so any thread may run it. */
#ifndef LP_METHOD_PLACE_PLACE_H
#define LP_METHOD_PLACE_PLACE_H

#include "problem/options.h"

/* One thread's working state. It lives in the arena, and borrows the problem and the options. */
typedef struct lp_place lp_place;
lp_place *lp_place_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options);

/* True if every room stands, and every hard rule and goal holds. Attempts count from 0. */
bool lp_place_attempt(lp_place *place, uint64_t seed, int32_t attempt, const lp_deadline *deadline);
/* By body, as the last attempt left them, until the next. After a failure, some bodies have no pose. */
const lp_pose *lp_place_poses(const lp_place *place);
/* After an attempt that succeeded: its layout, with its score. */
lp_layout *lp_place_layout(lp_place *place, lp_arena *arena, uint64_t seed);
/* After attempts that failed: the fullest of them, as a partial layout whose trouble says where and why. */
lp_layout *lp_place_best_attempt(lp_place *place, lp_arena *arena, uint64_t seed);

#endif
