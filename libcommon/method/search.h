/* The default search, which hands each attempt to the method that suits the level.
 *
 * A seed's layout is that of its first attempt that succeeds. An attempt has a budget of work, and depends
 * on nothing but the problem, the seed and its number, so any thread may run it. */
#ifndef LP_METHOD_SEARCH_H
#define LP_METHOD_SEARCH_H

#include "problem/options.h"

/* One thread's working state. It lives in the arena, and borrows the problem and the options. */
typedef struct lp_search lp_search;
lp_search *lp_search_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options);

/* Runs attempts until one succeeds. The layout lives in `arena`. NULL if the deadline passed first, or
 * lp_search_refuted has a proof. */
lp_layout *lp_search_run(lp_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline);

/* True if it ends the search, with a layout or with a proof. */
bool lp_search_attempt(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline);
/* After an attempt that ended the search: the proof that there is no layout, or NULL if it found one. */
const lp_report *lp_search_refuted(const lp_search *search);
/* After an attempt that found one: its layout. */
lp_layout *lp_search_layout(lp_search *search, lp_arena *arena, uint64_t seed);
/* After attempts that failed: the fullest of them, as a partial layout whose trouble says where and why. */
lp_layout *lp_search_best_attempt(lp_search *search, lp_arena *arena, uint64_t seed);

#endif
