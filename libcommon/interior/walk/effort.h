/* What it takes to walk a trail: the paper's measures. */
#ifndef LP_INTERIOR_WALK_EFFORT_H
#define LP_INTERIOR_WALK_EFFORT_H

#include "interior/walk/agent.h"
#include "interior/walk/walk.h"

lp_effort lp_effort_of(lp_arena *arena, const lp_layout *layout, const lp_interior *interior,
                       const lp_trail *trail, const lp_walk_options *options);

#endif
