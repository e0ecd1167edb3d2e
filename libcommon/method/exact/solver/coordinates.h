/* Whole numbers under constraints of the form a - b <= c, which are added and taken back as on a stack. The
 * values always meet every constraint that stands (Cotton and Maler, 2006). All lives in one arena. */
#ifndef LP_METHOD_EXACT_SOLVER_COORDINATES_H
#define LP_METHOD_EXACT_SOLVER_COORDINATES_H

#include "base/arena.h"

/* value(a) - value(b) <= most. */
typedef struct {
    int32_t a, b;
    int64_t most;
} lp_at_most;

static inline lp_at_most lp_at_most_denied(lp_at_most constraint)
{
    return (lp_at_most){constraint.b, constraint.a, -constraint.most - 1};
}

typedef struct {
    lp_at_most is;
    int32_t label, next; /* next: the one before it with the same b */
} lp_standing;

typedef struct {
    int64_t value, home, before;
    int32_t first; /* the last standing constraint whose b it is */
    int32_t cause; /* the standing constraint that lowered it, while one is being added */
    bool queued;
} lp_coordinate;

/* Start one as (lp_coordinates){.arena = arena}. */
typedef struct {
    lp_arena *arena;
    LP_LIST(lp_coordinate) list;
    LP_LIST(lp_standing) standing;
    lp_indices queue;
    int64_t work;
} lp_coordinates;

int32_t lp_coordinates_add(lp_coordinates *all, int64_t home);
/* If it cannot hold, nothing changes, and `cycle` gets the labels of constraints that contradict each other.
 */
bool lp_coordinates_push(lp_coordinates *all, lp_at_most constraint, int32_t label, lp_indices *cycle);
void lp_coordinates_pop(lp_coordinates *all);
/* Values only ever fall. This brings each back as near to its home as the constraints allow. */
void lp_coordinates_settle(lp_coordinates *all);

static inline bool lp_coordinates_meet(const lp_coordinates *all, lp_at_most constraint)
{
    return all->list.items[constraint.a].value - all->list.items[constraint.b].value <= constraint.most;
}

#endif
