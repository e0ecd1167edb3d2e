/* A spatial hash of numbered boxes on floors: which of them are near a place? */
#ifndef LP_GEOMETRY_INDEX_H
#define LP_GEOMETRY_INDEX_H

#include "base/arena.h"
#include "geometry/point.h"

typedef struct lp_index lp_index;

/* For the numbers below `capacity`. Boxes with a side longer than `cell` work, but every query tests them. */
lp_index *lp_index_new(lp_arena *arena, int32_t capacity, double cell);
void lp_index_clear(lp_index *index);
/* The number must not be in the index. */
void lp_index_insert(lp_index *index, int32_t number, int32_t floor, lp_box box);
/* The number must be in the index. */
void lp_index_remove(lp_index *index, int32_t number);
/* Writes to `found`, which has room for them all, the boxes that touch or overlap. Returns how many. */
int32_t lp_index_find(const lp_index *index, int32_t floor, const lp_box *box, int32_t *found);

static inline int32_t lp_index_query(const lp_index *index, int32_t floor, lp_box box, int32_t *found)
{
    return lp_index_find(index, floor, &box, found);
}

#endif
