/* Carries furniture and keys from an earlier layout into one that keeps some of its rooms. */
#ifndef LP_INTERIOR_KEEP_H
#define LP_INTERIOR_KEEP_H

#include "model/layout.h"

/* Gives the layout's node the facilities and keys of each room that is `chosen`, and of each corridor that is
 * as it was, and lists those rooms as `kept`. `chosen` is by the level's rooms. The earlier layout is only
 * read, and must last as long as this one. */
void lp_interior_keep(lp_arena *arena, const lp_layout *earlier, const bool *chosen, lp_layout *layout);

#endif
