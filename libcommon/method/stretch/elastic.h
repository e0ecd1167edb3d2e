/* A variant as a function of its amounts: every point of it is linear in them. */
#ifndef LP_METHOD_STRETCH_ELASTIC_H
#define LP_METHOD_STRETCH_ELASTIC_H

#include "base/random.h"
#include "model/level.h"
#include "model/limits.h"

/* A point of a variant, and as bits the cuts that it lies beyond. */
typedef struct {
    lp_point base;
    uint32_t cuts;
} lp_anchor;

typedef struct {
    lp_anchor low, high;
} lp_anchored_box;

/* A wall under a door rule, or a listed span. */
typedef struct {
    lp_anchor from, to;
    double margin;
    lp_span span; /* for all but its ends; a length of 0 is that of the whole span */
} lp_anchored_span;

typedef struct {
    int32_t variant;
    const lp_variant *least; /* the variant itself */
    const lp_shape *shape;
    int32_t cut_count;
    lp_point pull[LP_MOST_CUTS]; /* how far an amount of 1 moves what lies beyond the cut */
    double most[LP_MOST_CUTS];   /* on the grid */
    lp_indices cuts_along[2];    /* by axis; an oblique cut is in neither */
    bool oblique;                /* it has cuts, and is not turned by quarters */
    bool slanted;
    bool plain; /* a box on the grid, with a door rule: its box says it all */
    bool limits_area, has_required;
    lp_anchored_box box; /* unless it is oblique */
    lp_point least_size, most_size;
    LP_LIST(lp_anchor) corners;
    LP_LIST(lp_anchored_box) parts; /* unless it is slanted */
    LP_LIST(lp_anchored_span) spans;
} lp_elastic;

/* A pose with amounts. */
typedef struct {
    const lp_elastic *elastic; /* NULL: not placed */
    lp_point at;
    double amounts[LP_MOST_CUTS];
} lp_stance;

/* One elastic for each variant of the level. */
const lp_elastic *lp_elastics_new(lp_arena *arena, const lp_level *level);

static inline double lp_along(lp_point p, int32_t axis)
{
    return axis ? p.y : p.x;
}

static inline lp_point lp_on_axis(int32_t axis, double length)
{
    return axis ? (lp_point){0, length} : (lp_point){length, 0};
}

/* One of the four walls of a box. */
typedef struct {
    int32_t axis;
    double sign; /* 1 for the high wall, -1 for the low one */
} lp_flank;

static inline double lp_flank_of(lp_box box, lp_flank flank)
{
    return lp_along(flank.sign > 0 ? box.high : box.low, flank.axis);
}

static inline lp_point lp_stance_point(const lp_stance *stance, lp_anchor anchor)
{
    lp_point p = lp_add(stance->at, anchor.base);
    for (uint32_t cuts = anchor.cuts, i = 0; cuts; cuts >>= 1, i++)
        if (cuts & 1)
            p = lp_step(p, stance->elastic->pull[i], stance->amounts[i]);
    return p;
}

static inline lp_box lp_stance_part(const lp_stance *stance, const lp_anchored_box *part)
{
    return (lp_box){lp_stance_point(stance, part->low), lp_stance_point(stance, part->high)};
}

/* stance.c */

lp_box lp_stance_box(const lp_stance *stance);
double lp_stance_area(const lp_stance *stance);
/* Draws the amounts, so that it is no larger than `room` if it can be. A `thrift` above 0 favours small ones.
 * False if it found none that `area` allows. */
bool lp_stance_draw(lp_stance *stance, const lp_level *level, lp_point room, int32_t thrift,
                    lp_random *random);
/* Makes the stance's box as like the given one as its elastic allows. False as for lp_stance_draw. */
bool lp_stance_fit(lp_stance *stance, const lp_level *level, lp_box box, lp_random *random);
/* Moves one flank up its axis by as much of `distance` as a cut allows, and returns that much. */
double lp_stance_push(lp_stance *stance, const lp_level *level, lp_flank flank, double distance,
                      lp_random *random);
/* Changes amounts until `area` allows them. False if it gives up. */
bool lp_stance_settle_area(lp_stance *stance, const lp_level *level, lp_random *random);

#endif
