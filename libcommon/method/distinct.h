/* Ma's test of variety: with both layouts centred on the origin, how far does a room move from one to the
 * other? It is the root of the mean square over the rooms, in the level's units. */
#ifndef LP_METHOD_DISTINCT_H
#define LP_METHOD_DISTINCT_H

#include "model/layout.h"

/* Start one as (lp_distinct){.arena = arena, .least = distance}. It keeps two numbers for each room of each
 * layout that it admits. */
typedef struct {
    lp_arena *arena;
    double least;
    LP_LIST(lp_point) centres;
} lp_distinct;

/* Admits a whole layout of one level if it is further than `least` from each one admitted so far. */
bool lp_distinct_admit(lp_distinct *seen, const lp_layout *layout);

#endif
