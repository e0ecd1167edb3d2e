/* The two terms of the paper's objective that spread furniture through a room. */
#ifndef LP_INTERIOR_FURNISH_SPREAD_H
#define LP_INTERIOR_FURNISH_SPREAD_H

#include "interior/site/site.h"

typedef struct lp_spread lp_spread;

/* From the props that are present. The site has one prop at least. */
lp_spread *lp_spread_new(lp_arena *arena, const lp_site *site);
/* What a prop's move from a place has added to the cluster degree C, the sum of 1 / (d + epsilon) over pairs.
 */
double lp_spread_cluster_change(const lp_site *site, int32_t prop, lp_point from);
/* The sparsity S: the farthest that a test point is from every prop. */
double lp_spread_sparsity(const lp_spread *spread);
/* What S would be now that one prop has moved; or any value above `limit`, if it would be above that. */
double lp_spread_try(const lp_spread *spread, int32_t prop, double limit);
/* Takes in the move. */
void lp_spread_accept(lp_spread *spread, int32_t prop);

#endif
