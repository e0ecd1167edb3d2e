/* Looks ahead at fixed doors. A room with a door on the left and one on the right must be entered from the
 * right if all that lies beyond it opens only to the right, and no amount of sliding finds that out.
 *
 * For each room of a tree, and each of its variants, this works out from the leaves up which spans can be
 * the way in and still leave a way out for every branch. It knows nothing of space, so it only advises. */
#ifndef LP_METHOD_PLACE_ENTRY_H
#define LP_METHOD_PLACE_ENTRY_H

#include "method/place/board.h"
#include "method/place/plan.h"

/* A set of spans. Those past the 64th are in every set. */
typedef uint64_t lp_span_set;

typedef struct lp_entry_hints {
    const lp_span_set *ways_in; /* by variant */
    lp_span_set ways_out;       /* of the parent, that its other branches can spare */
} lp_entry_hints;

typedef struct lp_entries lp_entries;

/* NULL where there is nothing to advise, or too much to work out. */
lp_entries *lp_entries_new(lp_arena *arena, const lp_problem *problem, const lp_plan *plan,
                           lp_spaces *spaces);
void lp_entries_clear(lp_entries *entries);
/* For a room whose parent stands; or NULL. The hints last until the next call. */
const lp_entry_hints *lp_entries_hints(lp_entries *entries, const lp_board *board, int32_t room);
/* The spans that a room took when it was placed: its parent's, and its own. */
void lp_entries_note(lp_entries *entries, int32_t room, const int32_t spans[2]);

static inline bool lp_span_set_has(lp_span_set set, int32_t span)
{
    return span >= 64 || set >> span & 1;
}

static inline bool lp_entry_suits(const lp_entry_hints *hints, int32_t variant, const lp_patch *patch)
{
    return lp_span_set_has(hints->ways_out, patch->spans[0]) &&
           lp_span_set_has(hints->ways_in[variant], patch->spans[1]);
}

#endif
