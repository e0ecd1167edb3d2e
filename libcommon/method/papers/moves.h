/* Where to try a body next. */
#ifndef LP_METHOD_PAPERS_MOVES_H
#define LP_METHOD_PAPERS_MOVES_H

#include "method/papers/state.h"

typedef struct lp_memory lp_memory;

/* Start one with its first four members. */
typedef struct {
    lp_state *state;
    lp_random *random;
    double end_chance;   /* that a place is an end of its segment */
    bool no_spaces;      /* places come from lp_walk_place */
    lp_indices links;    /* of the body at hand, those to a body that stands, in a random order */
    lp_memory *memories; /* by body */
    lp_patches spare;
} lp_mover;

/* Where a body touches several of its neighbours. */
typedef struct {
    const lp_patches *places; /* relative to the origin; they last until the next move */
    lp_point origin;
    int32_t met;
} lp_meeting;

/* Intersects the spaces of the mover's `links` in turn, and passes over any that would leave nothing. */
lp_meeting lp_move_meet(lp_mover *mover, int32_t body, int32_t variant);

/* A variant other than the body's own, by the weights; LP_NONE if `max` or the choice leaves none. */
int32_t lp_move_variant(lp_mover *mover, int32_t body);
/* The pose with the body's present centre, as nearly as the grid and a pin allow. */
lp_pose lp_move_reshape(const lp_mover *mover, int32_t body, int32_t variant);
/* A place from a maximal intersection of the configuration spaces of the neighbours that stand. */
lp_pose lp_move_place(lp_mover *mover, int32_t body, int32_t variant);
/* Puts a new body at the cheapest of some samples. False if `max` leaves it no shape. */
bool lp_move_greedily(lp_mover *mover, int32_t body, int32_t samples);
/* Puts a corridor, at no cost, between its two rooms, unless a door joins them. False if it finds no place.
 */
bool lp_move_corridor(lp_mover *mover, int32_t body);

/* With no configuration spaces: a random step from a pose, and then a search along a line. */
lp_pose lp_walk_place(lp_state *state, lp_random *random, int32_t body, lp_pose from);

#endif
