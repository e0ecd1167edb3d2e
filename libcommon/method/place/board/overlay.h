/* How a pose lies over what stands on another floor, for the rule same-outline. */
#ifndef LP_METHOD_PLACE_BOARD_OVERLAY_H
#define LP_METHOD_PLACE_BOARD_OVERLAY_H

#include "method/place/board/board.h"

/* The area of the pose that no body of the floor lies over or under. 0 within the tolerance. */
double lp_overhang(const lp_board *board, int32_t floor, lp_pose pose);
/* A place near the pose at which a corner of its box meets the same corner of a body of the floor. */
lp_point lp_line_up(const lp_board *board, int32_t floor, lp_pose pose, lp_random *random);

#endif
