/* The poses that furnishing tries for a prop. Any of them may overlap something. */
#ifndef LP_INTERIOR_FURNISH_PROPOSE_H
#define LP_INTERIOR_FURNISH_PROPOSE_H

#include "interior/furnish/wish.h"

/* A random pose, most often one that suits the prop's wishes. With `loose` they are ignored. */
void lp_propose(const lp_wishes *wishes, int32_t prop, bool loose, lp_random *random);

/* A slot is a pose that a formation sets aside: a seat at a table, the next place in a row, a corner, or the
 * side of a neighbour on a wall. */
int32_t lp_slot_count(const lp_wishes *wishes, int32_t prop);
/* False if that slot does not exist at present. */
bool lp_propose_slot(const lp_wishes *wishes, int32_t prop, int32_t slot);
/* How many of its guests would find no space at their seats. */
int32_t lp_seats_barred(const lp_wishes *wishes, int32_t host);
/* With its back to a wall of a corner; each corner has two such slots. */
void lp_stand_in_corner(const lp_site *site, lp_prop *prop, int32_t slot);

#endif
