/* The making of variants, for lp_level_derive. */
#ifndef LP_MODEL_VARIANT_H
#define LP_MODEL_VARIANT_H

#include "model/level.h"

/* With the shape's listed doors, but not yet those of a rule. `amounts` may be NULL. */
lp_variant lp_variant_make(lp_arena *arena, const lp_level *level, int32_t shape, lp_transform transform,
                           double scale, const double *amounts);
/* The outline of a regular polygon that stands on a side at y = 0, and whose opposite sides are `diameter`
 * apart. */
lp_polygon lp_regular_outline(lp_arena *arena, int32_t sides, double diameter);
/* The outline of a circle in the square of its diameter, flattened at each side of it for a door of this
 * length. The ends of the flats are on the grid. */
lp_polygon lp_round_outline(lp_arena *arena, double diameter, double door, double grid);

#endif
