/* The order in which nodes go down and links are laid.
 *
 * It fills the faces of the embedding one at a time, each beside those before, and closes a face only when
 * all that hangs inside it stands. So what is still to come always lies outside what stands. */
#ifndef LP_METHOD_ROUTE_ORDER_H
#define LP_METHOD_ROUTE_ORDER_H

#include "method/route/net.h"

/* A node that should stay within reach, as the nodes to come must span the distance. */
typedef struct {
    int32_t node;
    int32_t dart; /* of that node, to whose door the way leads; or LP_NONE */
    int32_t rule; /* that is to hold at the end of the way; or LP_NONE */
    double reach; /* in rooms */
} lp_lure;

typedef struct {
    int32_t node;     /* or LP_NONE, if the step only closes faces */
    lp_indices darts; /* those of the node leave it; it is placed for the first */
    LP_LIST(lp_lure) lures;
    /* In a cluster that was sketched: the dart by which it is entered, or LP_NONE; and where the node
     * belongs, from the tail of that dart, when the cluster lies toward +x. */
    int32_t entry;
    lp_point aim;
    bool ends_ear; /* no loop is half laid after it */
} lp_move;
typedef LP_LIST(lp_move) lp_order;

/* It lives in the arena. `looseness` is that of lp_sketch_draw, or 0 for no sketch. */
lp_order lp_order_new(lp_arena *arena, const lp_net *net, double looseness, lp_random *random);
/* By node: how high it is in its sketch, or else a little above the node that it is placed for. */
void lp_order_heights(const lp_net *net, const lp_order *order, double *heights);
/* `fixed` is by node: it stands before its move. */
void lp_order_add_lures(lp_arena *arena, const lp_net *net, const bool *fixed, const lp_order *order);

#endif
