/* Few crossings for a graph that is not planar: a large planar part, and each other edge put back across the
 * fewest edges (Gutwenger and Mutzel, 2004). Results live in the arena given. */
#ifndef LP_GRAPH_CROSSINGS_H
#define LP_GRAPH_CROSSINGS_H

#include "graph/rotation.h"
#include "model/sections.h"
#include "platform/deadline.h"

/* Only edges that may have a route cross, unless `any_edge`. `rotation` gets that of each block of the plane
 * on its own. NULL if it finds no way, or only one with more crossings than a level may have rooms, or if the
 * deadline, which may be NULL, passes. */
const lp_planarization *lp_planarization_find(lp_arena *arena, const lp_level *level, const lp_blocks *blocks,
                                              bool any_edge, const lp_deadline *deadline, int32_t **rotation);

#endif
