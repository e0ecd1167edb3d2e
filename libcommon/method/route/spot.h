/* Places where a node might go, each with a guess at what it would cost. Only laying its links tells. */
#ifndef LP_METHOD_ROUTE_SPOT_H
#define LP_METHOD_ROUTE_SPOT_H

#include "base/heap.h"
#include "method/route/link.h"
#include "method/route/order.h"

typedef struct {
    lp_pose pose;
    double links;  /* the guess for them */
    double others; /* all else that counts against it */
} lp_spot;

/* What a move's node is placed against. */
typedef struct {
    lp_yard *yard;
    const lp_move *move;
    int32_t link_count;      /* of the move's darts, those that are laid with the node */
    LP_LIST(lp_sills) gates; /* at the far end of each of those, and then for each lure */
    int32_t favourite;       /* shape, by the weights */
    bool may_stray;          /* its first link may be a route of any length */
    bool along_escape;       /* every spot is drawn on the escape of that link */
    int32_t owed;            /* links that the node will lack */
    double spread;           /* how far from its neighbours it is tried */
    double huddle;           /* the price of each unit away from the middle */
    const int32_t *shape_of; /* by room: the shape that it must take, or LP_NONE */
    lp_point aim;            /* where its centre belongs */
    double pull;             /* the price of being far from there; 0 if it has no aim */
    LP_LIST(lp_spot) spots;
    lp_heap cheapest;
    lp_table seen;
} lp_scout;

/* False if a neighbour has no gate left. */
bool lp_scout_begin(lp_scout *scout, const lp_move *move, int32_t link_count);
/* Replaces the spots with those of so many draws that are free. */
void lp_scout_look(lp_scout *scout, int32_t draws);
/* Adds one, if it is free. */
void lp_scout_consider(lp_scout *scout, lp_pose pose);

/* Whether the limits on shapes let the room take the variant. */
bool lp_scout_allows(const lp_scout *scout, int32_t room, int32_t variant);
/* What the node would run into at a pose, the gap included; NULL if it is free. It may touch the rooms that
 * it is about to be joined to. `pushed`, which may be NULL, gets the price of the escapes that it would oust.
 */
const lp_plot *lp_scout_hindrance(const lp_scout *scout, int32_t node, lp_pose pose, double *pushed);

#endif
