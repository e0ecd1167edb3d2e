/* The planarity test, on any simple graph. Darts and rotations are as in rotation.h. */
#ifndef LP_GRAPH_PLANARITY_H
#define LP_GRAPH_PLANARITY_H

#include "base/arena.h"

typedef struct {
    int32_t vertex_count;
    lp_indices tails; /* by dart, so each edge is two entries; no edge is repeated or a loop */
} lp_graph;

/* Fills `rotation`, which has an entry for each dart. If the graph is not planar it returns false, and only
 * the darts of a subdivision of K5 or K3,3 are other than LP_NONE. */
bool lp_graph_embed(lp_arena *arena, const lp_graph *graph, int32_t *rotation);
bool lp_graph_is_planar(lp_arena *arena, const lp_graph *graph);

#endif
