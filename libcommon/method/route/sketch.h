/* A rough drawing of a cluster of loops, in which every node has about the space that it needs and links are
 * short. Growth is greedy, and without it would wrap the last links round all that came before. */
#ifndef LP_METHOD_ROUTE_SKETCH_H
#define LP_METHOD_ROUTE_SKETCH_H

#include "method/route/net.h"

/* A face as its darts, with the face on their left, and how many nodes hang inside it. */
typedef struct {
    lp_indices darts;
    int32_t hanging;
} lp_sketch_face;
typedef LP_LIST(lp_sketch_face) lp_sketch_faces;

/* Sets `at` for the nodes of the faces, of which the first is the outer one. Each room gets `looseness` times
 * its area. `vertex_of` is by node, and is all LP_NONE before and after. */
void lp_sketch_draw(lp_arena *scratch, const lp_net *net, const lp_sketch_faces *faces, double looseness,
                    lp_random *random, int32_t *vertex_of, lp_point *at);

#endif
