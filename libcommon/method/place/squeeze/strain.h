/* How badly one room would stand in a pose: how deep it overlaps others, and how far it misses its doors.
 *
 * Each fault is weighted by the pair of bodies that it lies between. */
#ifndef LP_METHOD_PLACE_SQUEEZE_STRAIN_H
#define LP_METHOD_PLACE_SQUEEZE_STRAIN_H

#include "method/place/placer.h"

/* Pairs share weights by a hash. A few that collide do no harm, and nothing has to grow. */
enum { LP_WEIGHT_SLOTS = 2048 };

/* An edge to a room that stands. */
typedef struct {
    int32_t edge, other;
    lp_pose pose;
    double weight;
    const lp_space *space; /* for the variant at hand */
} lp_tie;

typedef struct {
    lp_placer *placer;
    double step;
    float weights[LP_WEIGHT_SLOTS];

    int32_t room, tied_variant;
    LP_LIST(lp_tie) ties;
    lp_blockers near; /* rooms and obstacles; corridors are put in afterward */
    LP_LIST(double) near_weights;
} lp_strain;

/* Turns to a room, and lists its ties. */
void lp_strain_focus(lp_strain *strain, int32_t room);
/* Lists what is near. The poses that follow must lie inside the region. */
void lp_strain_gather(lp_strain *strain, lp_box region);
/* The box round the rooms that it is tied to. */
lp_box lp_strain_tied_box(const lp_strain *strain);
/* Looks up the ties' spaces for a variant of the room. */
void lp_strain_tie(lp_strain *strain, int32_t variant);
/* The nearest place that has the tie's door. */
lp_point lp_tie_nearest(const lp_strain *strain, const lp_tie *tie, lp_point at);

/* 0 for a sound pose. It may stop adding at `enough`. */
double lp_strain_of(lp_strain *strain, lp_pose pose, double enough);
/* Raises the weight of each fault that the room has where it stands, and lists the rooms at the other ends.
 */
void lp_strain_press(lp_strain *strain, lp_indices *others);
/* Takes every weight toward 1, keeping this share of the rest. */
void lp_strain_relax(lp_strain *strain, float kept);

/* propose.c */

/* Another variant that the limits allow the room, or `otherwise`. It tries harder if that is LP_NONE. */
int32_t lp_strain_any_variant(const lp_strain *strain, int32_t room, int32_t otherwise);
/* Anywhere on the space of any tie, or `otherwise` if that is empty. */
lp_point lp_strain_jump(const lp_strain *strain, lp_point otherwise);
/* A pose to try instead of this one. */
lp_pose lp_strain_propose(lp_strain *strain, lp_pose pose);

#endif
