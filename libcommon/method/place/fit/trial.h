/* One variant of one room, on its way from room.c, which finds its places, to choose.c, which takes one. */
#ifndef LP_METHOD_PLACE_FIT_TRIAL_H
#define LP_METHOD_PLACE_FIT_TRIAL_H

#include "method/place/fit/placer.h"

typedef struct {
    lp_placer *placer;
    const lp_aim *aim;
    int32_t room, variant;
    int32_t most_variants;
    double stretch;       /* see WALL_STRETCH */
    bool over_floor_only; /* leave out places that stand out from the aim's floor */
    bool plain_only;      /* leave optional corridors out */

    /* Its places, relative to `origin`. With one link they are that link's space itself. */
    const lp_patch *places;
    int32_t count;
    const lp_space *space;
    lp_point origin;
    lp_patch allowed;
    bool is_confined; /* some of them may lie outside `allowed` */
} lp_trial;

/* Puts the room down on one of its places. False if none is free. */
bool lp_trial_choose_place(const lp_trial *t);

/* Notes a reason, and returns false. */
static inline bool lp_placer_misfit(lp_placer *placer, lp_misfit kind)
{
    placer->misfit = kind > placer->misfit ? kind : placer->misfit;
    return false;
}

#endif
