/* How far a layout is from obeying the rules of its level. The caller resets the scratch arena. */
#ifndef LP_MODEL_RULE_MISS_H
#define LP_MODEL_RULE_MISS_H

#include "model/layout.h"

/* 0 exactly when the rule holds; otherwise above 0 and at most 1, and the more the further off it is.
 * A rule about a room that the layout lacks holds. It reads each room's number, floor, outline and variant,
 * and not-straight reads the doors. */
double lp_rule_miss(lp_arena *scratch, const lp_layout *layout, const lp_rule *rule);
/* By how much it is missed, in its own terms: a length, a share, or a count of rooms. 0 when it holds. */
double lp_rule_shortfall(lp_arena *scratch, const lp_layout *layout, const lp_rule *rule);
/* The area of the bounds, less the obstacles. */
double lp_level_free_area(lp_arena *scratch, const lp_level *level);
/* The least share of that area that a floor covers. A room of several storeys counts on each. */
double lp_layout_cover(lp_arena *scratch, const lp_layout *layout);
/* The share of the ground under either of two floors that is under one alone. */
double lp_layout_floors_differ(lp_arena *scratch, const lp_layout *layout, const int32_t floors[2]);
/* What the rule asks, as a clause for a message: "gate is left of keep". */
const char *lp_rule_wording(lp_arena *arena, const lp_level *level, const lp_rule *rule);
/* The sum over the soft rules of weight times miss. */
double lp_layout_score(lp_arena *scratch, const lp_layout *layout);

typedef struct {
    const char *wording;
    double shortfall, score; /* its part of the layout's score */
} lp_missed_rule;
typedef LP_LIST(lp_missed_rule) lp_missed_rules;

/* The soft rules that a layout with a score misses. */
lp_missed_rules lp_layout_missed(lp_arena *arena, const lp_layout *layout);
/* The most rooms that the hard rules let one shape have. */
int32_t lp_level_most_repeats(const lp_level *level);
/* The share of the convex hulls of the floors that the rooms and corridors cover; 1 if there are none. */
double lp_layout_fill(lp_arena *scratch, const lp_layout *layout);

/* A door as one of its rooms sees it. */
typedef struct {
    lp_point from, to, outward;
} lp_opening;

/* How wide a line of sight runs straight in by one door of a room and out by another; 0 if none does. */
double lp_straight_width(const lp_level *level, const lp_opening *a, const lp_opening *b);

#endif
