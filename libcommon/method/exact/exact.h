/* The exact method: for a small level on a grid, it finds a layout or proves that there is none. Of any other
 * level on a grid it tries small parts, one of which may prove that the whole has no layout.
 *
 * It heeds every hard constraint but openings, routes, stretching and a caller's goals. No proof rests on
 * those: it leaves out the edges that may be routes and the rooms that may stretch, and then gives no layout.
 * The caller checks a layout for openings and goals, and scores its soft rules. */
#ifndef LP_METHOD_EXACT_EXACT_H
#define LP_METHOD_EXACT_EXACT_H

#include "platform/deadline.h"
#include "problem/problem.h"

/* Whether an attempt could give a layout or a proof. */
bool lp_exact_applies(const lp_problem *problem);
/* Whether it could give a layout. */
bool lp_exact_takes_whole(const lp_problem *problem);

/* One thread's working state. It lives in the arena, and borrows the problem. */
typedef struct lp_exact lp_exact;
lp_exact *lp_exact_new(lp_arena *arena, const lp_problem *problem);

/* All that an attempt's result depends on, beside the problem. */
typedef struct {
    uint64_t seed;
    int32_t
        round; /* from 0; the first may do about a millisecond's work, and each at least twice the last's */
    int32_t suspect; /* a room that another method could not place, or LP_NONE */
} lp_exact_try;

/* LP_STATUS_DONE: it found a layout. LP_STATUS_NO: there is none, and the report says why.
 * LP_STATUS_TIMEOUT: its work or the time ran out. */
lp_outcome lp_exact_attempt(lp_exact *exact, lp_exact_try try, const lp_deadline *deadline,
                            lp_report *report);
/* After an attempt that found one, and until the next: its layout, which lives in `arena`. */
lp_layout *lp_exact_layout(const lp_exact *exact, lp_arena *arena);

#endif
