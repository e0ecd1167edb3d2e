/* How badly one room would stand in a pose: how deep it overlaps others, and how far it misses its doors.
 *
 * Each fault is weighted by the pair of bodies that it lies between. */
#ifndef LP_METHOD_PLACE_SQUEEZE_FAULTS_H
#define LP_METHOD_PLACE_SQUEEZE_FAULTS_H

#include "method/place/fit/placer.h"

/* Pairs share weights by a hash. A few that collide do no harm, and nothing has to grow. */
enum { LP_WEIGHT_SLOTS = 2048 };

/* An edge to a room that stands. */
typedef struct {
    int32_t edge, other;
    lp_pose pose;
    double weight;
    const lp_space *space; /* for the variant at hand */
} lp_neighbour;

typedef struct {
    lp_placer *placer;
    float weights[LP_WEIGHT_SLOTS];

    int32_t room, variant;
    LP_LIST(lp_neighbour) neighbours;
    lp_blockers near; /* rooms and obstacles; corridors are put in afterward */
    LP_LIST(double) near_weights;
} lp_fault_meter;

/* Turns to a room, and lists its neighbours. */
void lp_meter_focus(lp_fault_meter *meter, int32_t room);
/* Lists what is near. The poses that follow must lie inside the region. */
void lp_meter_gather(lp_fault_meter *meter, lp_box region);
/* The box round the rooms that are its neighbours. */
lp_box lp_meter_neighbours_box(const lp_fault_meter *meter);
/* Looks up the neighbours' spaces for a variant of the room. */
void lp_meter_use_variant(lp_fault_meter *meter, int32_t variant);
/* The nearest place that has the neighbour's door. */
lp_point lp_nearest_with_door(const lp_fault_meter *meter, const lp_neighbour *neighbour, lp_point at);

/* 0 for a sound pose. It may stop adding at `enough`. */
double lp_meter_cost(lp_fault_meter *meter, lp_pose pose, double enough);
/* Raises the weight of each fault that the room has where it stands, and lists the rooms at the other ends.
 */
void lp_meter_raise_weights(lp_fault_meter *meter, lp_indices *others);
/* Takes every weight toward 1, keeping this share of the rest. */
void lp_meter_ease_weights(lp_fault_meter *meter, float kept);

/* propose.c */

/* Another variant that the limits allow the room, or `otherwise`. It tries harder if that is LP_NONE. */
int32_t lp_meter_any_variant(const lp_fault_meter *meter, int32_t room, int32_t otherwise);
/* A pose to try instead of this one. */
lp_pose lp_meter_propose(lp_fault_meter *meter, lp_pose pose);

#endif
