/* Boxes laid out by coordinate, so that vector instructions can test several at once. The plain code and the
 * vector code make the same comparisons, so their answers are the same. */
#ifndef LP_GEOMETRY_BOX_SET_H
#define LP_GEOMETRY_BOX_SET_H

#include "base/arena.h"
#include "geometry/point.h"

typedef struct lp_box_set lp_box_set;
struct lp_box_set {
    double *low_x, *low_y, *high_x, *high_y;
    int32_t count; /* it may be lowered past boxes that are dropped, and raised again */
    /* Writes to `found` the labels of the boxes that touch or overlap this one, and returns how many. */
    int32_t (*meeting)(const lp_box_set *set, const lp_box *box, const int32_t *labels, int32_t *found);
};

/* Every box starts dropped. With `vectors` it uses the best code that this processor can run. */
lp_box_set lp_box_set_new(lp_arena *arena, int32_t count, bool vectors);

static inline void lp_box_set_put(const lp_box_set *set, int32_t number, lp_box box)
{
    set->low_x[number] = box.low.x;
    set->low_y[number] = box.low.y;
    set->high_x[number] = box.high.x;
    set->high_y[number] = box.high.y;
}

static inline lp_box lp_box_set_get(const lp_box_set *set, int32_t number)
{
    return (lp_box){{set->low_x[number], set->low_y[number]}, {set->high_x[number], set->high_y[number]}};
}

/* Nothing meets it then, not even the whole plane. */
static inline void lp_box_set_drop(const lp_box_set *set, int32_t number)
{
    set->low_x[number] = NAN;
}

static inline bool lp_box_set_meets(const lp_box_set *set, int32_t number, const lp_box *box)
{
    return (set->low_x[number] <= box->high.x) & (set->low_y[number] <= box->high.y) &
           (set->high_x[number] >= box->low.x) & (set->high_y[number] >= box->low.y);
}

#endif
