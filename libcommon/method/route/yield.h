/* Turns what stands in a yard into a layout. */
#ifndef LP_METHOD_ROUTE_YIELD_H
#define LP_METHOD_ROUTE_YIELD_H

#include "method/route/yard.h"

/* By body: those of the rooms and corridor shapes that stand. */
lp_pose *lp_yard_poses(const lp_yard *yard, lp_arena *arena);
/* It leaves out what is missing, and lives in the arena. The seed chooses among twins. */
lp_layout *lp_yard_layout(lp_yard *yard, lp_arena *arena, uint64_t seed);

#endif
