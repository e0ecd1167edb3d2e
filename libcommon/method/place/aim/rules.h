/* The rules that bear on where a room should go. They only steer: anneal.h is what makes them hold. */
#ifndef LP_METHOD_PLACE_AIM_RULES_H
#define LP_METHOD_PLACE_AIM_RULES_H

#include "method/place/fit/placer.h"
#include "method/place/plan/plan.h"

/* A rule about this room, or about one that the plan reaches through it. */
typedef struct {
    const lp_rule *rule;
    int32_t subject; /* which of the rule's rooms lies ahead, or which of its floors this is */
    int32_t hops;    /* edges from here to it */
} lp_guide;
typedef LP_LIST(lp_guide) lp_guides;

/* By room; NULL for a level with no rules. */
const lp_guides *lp_guides_new(lp_arena *arena, const lp_level *level, const lp_plan *plan);
void lp_guides_steer(const lp_guides *guides, const lp_placer *placer, int32_t parent, lp_aim *aim);

#endif
