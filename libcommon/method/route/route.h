/* The method for levels with routes: doors where doors fit, and a short passage where they do not.
 * levelpipe-routes(7) describes it.
 *
 * An attempt depends on nothing but the problem, the seed and its number, so any thread may run it. */
#ifndef LP_METHOD_ROUTE_ROUTE_H
#define LP_METHOD_ROUTE_ROUTE_H

#include "problem/options.h"

/* How many attempts the default method gets on problem->plain, before the router's first. */
int32_t lp_router_plain_attempts(const lp_problem *problem);

/* One thread's working state. It lives in the arena, and borrows the problem and the options. */
typedef struct lp_router lp_router;
lp_router *lp_router_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options);

/* A layout in `out`, with its score, in which every hard rule and goal holds. NULL if this attempt fails.
 * Attempts count from 0. */
lp_layout *lp_router_attempt(lp_router *router, lp_arena *out, uint64_t seed, int32_t number,
                             const lp_deadline *deadline);
/* After attempts that failed: the fullest of them, as a partial layout whose trouble says where and why. */
lp_layout *lp_router_best_attempt(lp_router *router, lp_arena *out, uint64_t seed);

/* For a level that ran out of time: "routes: true would help, on the edges ...". NULL if it has every route
 * that would, or if routes find no layout either before the deadline. */
const char *lp_router_advice(lp_arena *arena, const lp_problem *problem, uint64_t seed,
                             const lp_deadline *deadline);

#endif
