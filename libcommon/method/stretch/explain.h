/* Says what was still wrong with a floorplan that did not relax. */
#ifndef LP_METHOD_STRETCH_EXPLAIN_H
#define LP_METHOD_STRETCH_EXPLAIN_H

#include "method/stretch/floorplan.h"

/* Adds one trouble at least to the layout of those stances, which are by body. The floorplan is left in them;
 * it is NULL if none was ever scattered. */
void lp_floorplan_explain(lp_arena *arena, lp_floorplan *plan, const lp_stance *stances, lp_layout *layout);

#endif
