/* A layout as its players may see it. */
#ifndef LP_DRAW_PLAYERS_H
#define LP_DRAW_PLAYERS_H

#include "draw/contents.h"

/* A copy with no secret door, nothing that lies behind one, and no keys, locks, one-way doors, goal, walk,
 * data or names of rooms and shapes. Rooms are numbered by their places, so that not even a count or an order
 * tells what is missing. `*contents` is replaced to match. Both live in the arena, and borrow from the
 * originals. */
const lp_layout *lp_layout_for_players(lp_arena *arena, const lp_layout *layout,
                                       const lp_contents **contents);

#endif
