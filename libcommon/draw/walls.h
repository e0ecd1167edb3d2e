/* The walls of a room, less its doors and open edges. Results live in the arena given. */
#ifndef LP_DRAW_WALLS_H
#define LP_DRAW_WALLS_H

#include "model/layout.h"
#include "model/sections.h"

typedef LP_LIST(lp_segment) lp_segments;
/* Unbroken runs of wall, counter-clockwise. A run that goes the whole way round ends at its first point. */
typedef LP_LIST(lp_polygon) lp_walls;

/* Whether it stands for an open edge, and both of its rooms are there. */
bool lp_door_is_open(const lp_layout *layout, const lp_door *door);
/* Whether it lies along a wall of each of its rooms, which must be there, as it does in a valid layout. */
bool lp_door_is_between_rooms(const lp_layout *layout, const lp_door *door);
/* Where a door leaves no wall: its own span, or all that the rooms of an open edge share. None for a stair.
 */
lp_segments lp_door_openings(lp_arena *arena, const lp_layout *layout, const lp_door *door);
/* `doors` are the room's own. */
lp_segments lp_room_openings(lp_arena *arena, const lp_layout *layout, const lp_indices *doors);
lp_walls lp_room_walls(lp_arena *arena, const lp_layout *layout, int32_t room, const lp_indices *doors);
/* The same, less any segments that lie along them. */
lp_walls lp_room_walls_less(lp_arena *arena, const lp_layout *layout, int32_t room,
                            const lp_segments *openings);

#endif
