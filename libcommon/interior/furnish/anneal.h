/* The paper's annealing, which spreads props through their room. */
#ifndef LP_INTERIOR_FURNISH_ANNEAL_H
#define LP_INTERIOR_FURNISH_ANNEAL_H

#include "interior/furnish/wish.h"

/* Makes that many moves, each of one of the movable props. */
void lp_anneal_props(lp_arena *arena, const lp_wishes *wishes, const lp_indices *movable, int32_t iterations,
                     lp_random *random);

#endif
