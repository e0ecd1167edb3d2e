/* An embedding with few rooms deep inside it, since a route must go round all that its loop holds. */
#ifndef LP_GRAPH_SHALLOW_H
#define LP_GRAPH_SHALLOW_H

#include "graph/embedding.h"

/* Turns over parts that hang between two rooms, wherever that makes a long face longer and a short one
 * shorter. The rotation is that of each block on its own. Rooms from `crossings` on are left as they are. */
void lp_rotation_widen(lp_arena *arena, const lp_level *level, const lp_blocks *blocks, int32_t crossings,
                       int32_t *rotation);
/* Of the longest faces of each part, it puts outside the one that its rooms are fewest faces away from. */
void lp_embedding_choose_outer(lp_arena *arena, const lp_level *level, lp_embedding *embedding);

#endif
