/* Gives props their places one after another, each where its wishes cost least. */
#ifndef LP_INTERIOR_FURNISH_ARRANGE_H
#define LP_INTERIOR_FURNISH_ARRANGE_H

#include "interior/furnish/wish.h"

/* Places all that are not pinned. Those that belong together, such as a table and its chairs, are tried as a
 * group. Returns the others, which can move without spoiling an arrangement. */
lp_indices lp_arrange(lp_arena *arena, const lp_wishes *wishes, lp_random *random);
/* Gives each prop that is absent, or misses a wish, more tries. */
void lp_arrange_again(const lp_wishes *wishes, lp_random *random);
/* Keeps the allowed pose that costs least, among the present one and `tries` proposals. False if the prop is
 * still nowhere. */
bool lp_place_greedily(const lp_wishes *wishes, int32_t prop, int32_t tries, bool loose, lp_random *random);

#endif
