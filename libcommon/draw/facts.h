/* What every format asks about a layout, which may be partial, invalid or made elsewhere. */
#ifndef LP_DRAW_FACTS_H
#define LP_DRAW_FACTS_H

#include "geometry/index.h"
#include "model/layout.h"

/* The floors that hold a room, lowest first. A layout with no rooms has floor 0. */
lp_indices lp_layout_floors(lp_arena *arena, const lp_layout *layout);
/* The same, with those that only a tall room reaches. */
lp_indices lp_layout_storeys(lp_arena *arena, const lp_layout *layout);
/* The place of a floor in such a list, or LP_NONE. */
int32_t lp_floor_place(const lp_indices *floors, int32_t floor);
/* The rooms by their own floors. */
lp_index *lp_layout_index(lp_arena *arena, const lp_layout *layout);
/* A cell for such an index that holds every room, and all but the longest routes. */
double lp_layout_index_cell(const lp_layout *layout);
/* Such as "crypt, seed 7". */
const char *lp_layout_caption(lp_arena *arena, const lp_layout *layout);
/* The side of a usual room. It is the same for all layouts of a level that has shapes. */
double lp_layout_room_size(const lp_layout *layout);
/* The side of a tile or square: the grid, if a usual room is at most `most` of it across; or else the power
 * of two that makes it about `wanted`. */
double lp_layout_square(const lp_layout *layout, double most, double wanted);
/* The length of the shortest door, or infinity. */
double lp_layout_shortest_door(const lp_layout *layout);

/* The number of its shape in the level, or LP_NONE. */
int32_t lp_room_shape(const lp_layout *layout, const lp_placed_room *room);
/* Where a point of its shape lands. The room's variant must be known. */
lp_point lp_room_place_point(const lp_layout *layout, const lp_placed_room *room, lp_point p);
/* What the layout says as `data`, or else what the level does; NULL if neither says anything. */
const lp_node *lp_room_data(const lp_layout *layout, const lp_placed_room *room);
const lp_node *lp_door_data(const lp_layout *layout, const lp_door *door);

/* That of its first room, or else of its second. */
int32_t lp_door_floor(const lp_layout *layout, const lp_door *door);
/* For a one-way door, which of its rooms one leaves by it, 0 or 1; otherwise LP_NONE. */
int32_t lp_door_source(const lp_layout *layout, const lp_door *door);

#endif
