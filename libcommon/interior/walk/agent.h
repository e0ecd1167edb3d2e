/* An agent that goes from place to place in a layout by the shortest paths that its keys allow. */
#ifndef LP_INTERIOR_WALK_AGENT_H
#define LP_INTERIOR_WALK_AGENT_H

#include "interior/site/ground.h"

typedef struct lp_agent lp_agent;

/* Of the interior's radius. `shut` is by door, and the caller keeps it up to date. */
lp_agent *lp_agent_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior,
                       const bool *shut);
/* Puts it near the middle of a room, and starts a new trail. False if it has no space to stand there. */
bool lp_agent_enter(lp_agent *agent, int32_t room);
/* Goes to a key of the interior in this room, or with LP_NONE to its middle. False, and it stays, if there is
 * no way. Doors may open only after it has gone somewhere. */
bool lp_agent_go(lp_agent *agent, int32_t room, int32_t key);

/* After it found no way: whether it could have come into a room. */
bool lp_agent_can_enter(const lp_agent *agent, int32_t room);
/* After it found no way: goes as near as it can to a place in such a room. */
void lp_agent_approach(lp_agent *agent, int32_t room, lp_point place);

lp_trail lp_agent_trail(const lp_agent *agent);

/* A stair is twice as long as it is high. */
static inline double lp_climb_length(const lp_interior *interior, int32_t from_floor, int32_t to_floor)
{
    return 2 * interior->storey * fabs((double)from_floor - to_floor);
}

#endif
