/* A gate is a set of doors that the same keys open. A lock that spends its key is a gate by itself. */
#ifndef LP_INTERIOR_KEYS_GATES_H
#define LP_INTERIOR_KEYS_GATES_H

#include "interior/keys/progress.h"

typedef struct {
    lp_indices doors;
    int32_t key;  /* of the level, or LP_NONE for a gate of our own */
    bool is_last; /* the doors of the goal */
    bool is_open;
} lp_gate;

typedef struct {
    LP_LIST(lp_gate) list;
    int32_t *of_door; /* or LP_NONE */
} lp_gates;

/* Those of the interior's locks, which are the level's. In a level that says nothing of play they are the
 * stairs on the way to the goal, floor by floor, and the goal's doors. */
lp_gates lp_gates_find(lp_arena *arena, const lp_progress *progress, const lp_interior *interior);

#endif
