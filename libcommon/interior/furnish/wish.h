/* The facility constraints of the paper's Table 1, as they apply to the props of one room. */
#ifndef LP_INTERIOR_FURNISH_WISH_H
#define LP_INTERIOR_FURNISH_WISH_H

#include "base/random.h"
#include "interior/site/site.h"

/* One constraint of one prop. Where the room lacks the target there is no wish. */
typedef struct {
    const lp_catalog_constraint *constraint;
    int32_t owner;
    lp_indices targets; /* props; the nearest that is present counts */
    lp_heading heading; /* of a PlaceByWall that has an orientation */
    lp_point pitch; /* of an InRow, from centre to centre: x along a row, and y from one row to the next */
} lp_wish;

typedef struct {
    const lp_wish *own[LP_ADJACENT_TO]; /* the first of each type, or NULL */
    lp_indices involved;                /* the wishes that a move of the prop can change */
    lp_indices guests;                  /* the props that stand Around it */
    int32_t seat;                       /* its place among its own host's guests */
} lp_ties;

typedef struct {
    lp_site *site;
    LP_LIST(lp_wish) list;
    lp_ties *ties; /* by prop */
} lp_wishes;

/* With `paired`, copy k of a facility looks to copy k of its target, so that each bed has its own table. */
lp_wishes *lp_wishes_new(lp_arena *arena, lp_site *site, bool paired);
bool lp_piece_is_target(const lp_piece *piece, const lp_catalog_constraint *constraint);
/* Whether the wish ties its owner to one other prop, which should be placed first. */
bool lp_wish_follows(const lp_wish *wish);
/* Where the wish's target is, and the prop if it is one (else NULL). False if there is none at present. */
bool lp_wish_aim(const lp_site *site, const lp_wish *wish, lp_point *at, const lp_prop **target);
/* The weighted penalty of a wish of the list. */
double lp_wish_penalty(const lp_wishes *wishes, int32_t wish);
/* The sum of those that a prop is involved in. */
double lp_wishes_cost(const lp_wishes *wishes, int32_t prop);
/* Whether a prop misses one of its own wishes by enough to report. */
bool lp_wishes_unmet_by(const lp_wishes *wishes, int32_t prop);
/* Appends those of all props. The list must have space for one for each constraint. */
void lp_wishes_report(const lp_wishes *wishes, lp_unmets *unmet);
/* Lifts a prop to the height that its constraints ask for. */
void lp_prop_choose_height(const lp_site *site, lp_prop *prop);

/* The space between a chair and its table, and that behind it for getting in. */
#define LP_ELBOW_ROOM 0.08
#define LP_SEAT_ACCESS 0.4

#endif
