/* Keeps outside wall free for the doors and windows that rooms need.
 *
 * A room claims a strip of open ground before each. A later body may stand on a claim only if that can move
 * elsewhere along the room's walls. The openings themselves are chosen afterward, in problem/finish/. */
#ifndef LP_METHOD_PLACE_BOARD_OUTSIDE_H
#define LP_METHOD_PLACE_BOARD_OUTSIDE_H

#include "method/place/board/board.h"

typedef struct lp_outside lp_outside;

/* NULL if no room needs an opening. */
lp_outside *lp_outside_new(const lp_board *board);
/* Drops every claim. With `forecourts`, an outside door claims all the ground before its span, so that it
 * does not end up down an alley. */
void lp_outside_clear(lp_outside *outside, bool forecourts);
/* For a body that has just been put down: makes its claims, and moves those that it stands on. False if one
 * has no place, and the body must be lifted. */
bool lp_outside_admit(lp_outside *outside, int32_t body);
/* After bodies were moved in other ways: every room claims again what it can. Returns a room that lacks a
 * claim, or LP_NONE. */
int32_t lp_outside_renew(lp_outside *outside);

#endif
