/* A drawing of a graph with no cut vertex, into which edges are put across others. A crossing is a vertex
 * after the graph's own. It lives in the arena given. */
#ifndef LP_GRAPH_PLANE_MAP_H
#define LP_GRAPH_PLANE_MAP_H

#include "graph/planarity.h"

/* One direction of a piece of an edge. The other is dart ^ 1, and the even one runs with the edge. */
typedef struct {
    int32_t tail;
    int32_t next, before; /* clockwise round the tail */
    int32_t edge;         /* LP_NONE once it is spare */
    int32_t seen, came_by;
} lp_map_dart;

typedef struct {
    lp_arena *arena;
    const lp_graph *graph;
    const bool *crossable; /* by edge */
    LP_LIST(lp_map_dart) darts;
    int32_t *first_dart; /* by edge */
    int32_t *any_dart;   /* by vertex of the graph: one that leaves it */
    int32_t vertex_count, crossing_count, searches;
    lp_indices spare, queue;
    int64_t work; /* darts visited */
} lp_plane_map;

/* With the edges `kept`, which span the graph. The rotation numbers their darts by their place in that list.
 */
lp_plane_map *lp_plane_map_new(lp_arena *arena, const lp_graph *graph, const bool *crossable,
                               const lp_indices *kept, const int32_t *rotation);
/* Across the fewest edges. False if there is no way, or the drawing has grown too large. */
bool lp_plane_map_insert(lp_plane_map *map, int32_t edge);
/* Takes an edge out and inserts it again, if it is crossed. */
void lp_plane_map_improve(lp_plane_map *map, int32_t edge);
/* Whether no two pieces have the same ends. Where two have, improving one of their edges saves a crossing. */
bool lp_plane_map_is_simple(const lp_plane_map *map);

/* The dart that goes straight on from this one's head; LP_NONE where that is no crossing. */
static inline int32_t lp_plane_map_onward(const lp_plane_map *map, int32_t dart)
{
    const lp_map_dart *back = &map->darts.items[dart ^ 1];
    return back->tail < map->graph->vertex_count ? LP_NONE : map->darts.items[back->next].next;
}

#endif
