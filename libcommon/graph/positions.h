/* A drawing of an embedding with straight edges and no crossing. Results live in the arena given. */
#ifndef LP_GRAPH_POSITIONS_H
#define LP_GRAPH_POSITIONS_H

#include "geometry/point.h"
#include "graph/embedding.h"

/* By room of its plane. An edge is about 1 long, and the parts stand side by side. */
lp_point *lp_embedding_positions(lp_arena *arena, const lp_level *level, const lp_embedding *embedding);

/* Two ways to begin, of uneven spacing and with the parts over each other. Tutte's looks better, but shrinks
 * what is deeply nested until rounding makes edges cross. Shifting never does. */
lp_point *lp_positions_by_shifting(lp_arena *arena, const lp_level *level, const lp_embedding *embedding);
lp_point *lp_positions_by_tutte(lp_arena *arena, const lp_level *level, const lp_embedding *embedding);

#endif
