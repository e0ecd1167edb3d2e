/* The default method: rooms are placed one at a time where they fit, so nothing ever overlaps.
 *
 * A seed's layout is that of its first attempt that succeeds. An attempt has a budget of work, and depends
 * on nothing but the problem, the seed and its number, so any thread may run it. */
#ifndef LP_METHOD_SEARCH_H
#define LP_METHOD_SEARCH_H

#include "platform/deadline.h"
#include "problem/assemble.h"
#include "problem/watch.h"

/* A wish of the caller's own. `miss` gives 0 for a layout that meets it, and more the further off one is. */
typedef struct {
    double (*miss)(void *context, const lp_layout *layout);
    void *context;
    double weight; /* 0 makes it hard */
} lp_goal;

typedef struct {
    const lp_goal *goals;
    int32_t goal_count;
    const lp_watch *watch; /* or NULL */
} lp_search_options;

/* One thread's working state. It lives in the arena, and borrows the problem and the options. */
typedef struct lp_search lp_search;
lp_search *lp_search_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options);

/* Runs attempts until one succeeds. The layout lives in `arena`. NULL if the deadline passed first. */
lp_layout *lp_search_run(lp_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline);

bool lp_search_attempt(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline);
/* After an attempt that succeeded: its layout. */
lp_layout *lp_search_layout(lp_search *search, lp_arena *arena, uint64_t seed);
/* After attempts that failed: the fullest of them, as a partial layout whose trouble says where and why. */
lp_layout *lp_search_best_attempt(lp_search *search, lp_arena *arena, uint64_t seed);

#endif
