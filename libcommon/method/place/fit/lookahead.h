/* Looks ahead at fixed doors. A room with a door on the left and one on the right must be entered from the
 * right if all that lies beyond it opens only to the right, and no amount of sliding finds that out.
 *
 * For each room of a tree, and each of its variants, this works out from the leaves up which spans can be
 * the way in and still leave a way out for every branch. It knows nothing of space, so it only advises. */
#ifndef LP_METHOD_PLACE_FIT_LOOKAHEAD_H
#define LP_METHOD_PLACE_FIT_LOOKAHEAD_H

#include "method/place/board/board.h"
#include "method/place/plan/plan.h"

/* A set of spans. Those past the 64th are in every set. */
typedef uint64_t lp_span_set;

typedef struct lp_door_advice {
    const lp_span_set *ways_in; /* by variant */
    lp_span_set ways_out;       /* of the parent, that its other branches can spare */
} lp_door_advice;

typedef struct lp_lookahead lp_lookahead;

/* NULL where there is nothing to advise, or too much to work out. */
lp_lookahead *lp_lookahead_new(lp_arena *arena, const lp_problem *problem, const lp_plan *plan,
                               lp_spaces *spaces);
void lp_lookahead_clear(lp_lookahead *lookahead);
/* For a room whose parent stands; or NULL. The advice last until the next call. */
const lp_door_advice *lp_lookahead_advise(lp_lookahead *lookahead, const lp_board *board, int32_t room);
/* The spans that a room took when it was placed: its parent's, and its own. */
void lp_lookahead_note(lp_lookahead *lookahead, int32_t room, const int32_t spans[2]);

static inline bool lp_span_set_has(lp_span_set set, int32_t span)
{
    return span >= 64 || set >> span & 1;
}

static inline bool lp_advice_allows(const lp_door_advice *advice, int32_t variant, const lp_patch *patch)
{
    return lp_span_set_has(advice->ways_out, patch->spans[0]) &&
           lp_span_set_has(advice->ways_in[variant], patch->spans[1]);
}

#endif
