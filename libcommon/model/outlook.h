/* Where a door or window to the outside may be, and whether the ground before it is clear. */
#ifndef LP_MODEL_OUTLOOK_H
#define LP_MODEL_OUTLOOK_H

#include "geometry/index.h"
#include "model/layout.h"

/* How far a window looks, in its own lengths: less would let it open on a crack between two rooms. */
#define LP_WINDOW_VIEW 3.0

/* The rooms of one layout, ready for many questions. It lives in the arena. */
typedef struct {
    const lp_layout *layout;
    lp_arena *scratch;
    lp_solid *solids; /* by room, in place */
    lp_index *index, *obstacle_index;
    int32_t *found;
    double extent;
} lp_outlook;

lp_outlook lp_outlook_new(lp_arena *arena, const lp_layout *layout);
/* A door needs a straight way as wide as itself, past every room and obstacle or to the edge of the bounds. A
 * window needs such a view for three times its length, which an obstacle may end. Neither is in a wall that a
 * room shares. */
bool lp_outlook_is_clear(const lp_outlook *outlook, const lp_placed_opening *opening);
/* The spans of a variant that suit a wish: a window may be in any wall, and a door where the shape allows
 * one. */
lp_spans lp_opening_spans(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                          const lp_opening_wish *wish);
/* Whether two openings are in one wall, and less than `apart` from each other. */
bool lp_openings_crowd(const lp_level *level, const lp_placed_opening *a, const lp_placed_opening *b,
                       double apart);

#endif
