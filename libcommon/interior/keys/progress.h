/* The order in which a player can come to the rooms, as locks open: the paper's topological order.
 *
 * It spreads through plain doors first. A one-way door may be a point of no return, so it waits until
 * nothing else is left, and those on the way to the goal go before the others. */
#ifndef LP_INTERIOR_KEYS_PROGRESS_H
#define LP_INTERIOR_KEYS_PROGRESS_H

#include "base/heap.h"
#include "model/interior.h"

typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    const lp_indices *doors; /* by room */
    int32_t start, goal;
    int32_t *way_in; /* by room: the last door of a shortest way from the start, locks aside; or LP_NONE */
    lp_indices nearest_first; /* the rooms that such ways lead to */
    bool *shut;               /* by door; the caller sets and clears these */

    lp_indices rooms;  /* reached so far, in order */
    int32_t *rank;     /* by room: its place in that list, or LP_NONE */
    int32_t *came_by;  /* by room: a door that leads to it from one of lower rank */
    int32_t safe;      /* from a room ranked below this, the goal can still be reached */
    lp_indices barred; /* shut doors that it has met */

    int32_t *grown_at; /* by room: its place in the layout's own order, or NULL */
    int32_t *on_way;   /* by door: how many from the end of the shortest way to the goal, from 1; or 0 */
    int32_t crossed;   /* the same, for the last one-way door that it passed on that way */
    lp_heap frontier, one_way;
    int32_t queued;
} lp_progress;

/* The start and goal are the interior's, or the level's, or the ends of the order; or else the level's
 * first room and the room that is most doors from it. */
lp_progress *lp_progress_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior);
/* Goes as far as it can both ways, through barred doors too if they are no longer shut. Returns whether it
 * reached a new room. */
bool lp_progress_spread(lp_progress *progress);
/* Passes a one-way door. False if there is none to pass. */
bool lp_progress_cross(lp_progress *progress);

/* Whether a door may be passed from this room, locks aside. */
bool lp_door_leads_from(const lp_layout *layout, const lp_door *door, int32_t room);

#endif
