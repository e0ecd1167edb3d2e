/* A sketch in the making. Vertex v is the sketch's room v; darts 2e and 2e + 1 run the two ways along edge e.
 */
#ifndef LP_METHOD_PLACE_SKETCH_SKETCHER_H
#define LP_METHOD_PLACE_SKETCH_SKETCHER_H

#include "graph/planarity.h"
#include "method/place/sketch/sketch.h"

/* An embedding of the cluster's own rooms. */
typedef struct {
    int32_t *next_dart;       /* round the same face */
    int32_t *of_dart;         /* its face */
    lp_indices firsts, sizes; /* by face: a dart, and how many */
    int32_t outer;
} lp_sketch_faces;

typedef struct {
    lp_arena *arena;
    const lp_sketch_brief *brief;
    lp_graph graph;
    lp_sketch_faces faces;
    bool *is_outer; /* by vertex of the cluster */
    lp_point *places, *face_places;
} lp_sketcher;

/* The steps, in their order. Each gives up early when the deadline passes. */

void lp_sketcher_choose_faces(lp_sketcher *sketcher);
/* The outer face goes on a circle round the origin, and every other vertex in the middle of its neighbours.
 */
void lp_sketcher_draw(lp_sketcher *sketcher);
/* Evens out the edges and parts the vertices. */
void lp_sketcher_spread(lp_sketcher *sketcher);
/* Moves, turns and scales the drawing as lp_sketch_cluster promises. */
void lp_sketcher_align(lp_sketcher *sketcher);

#endif
