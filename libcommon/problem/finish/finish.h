/* What is added to a floor plan once any method has made it. The adding is done in place, in the layout's
 * arena. */
#ifndef LP_PROBLEM_FINISH_FINISH_H
#define LP_PROBLEM_FINISH_FINISH_H

#include "base/random.h"
#include "model/layout.h"
#include "platform/deadline.h"

/* For finding out, once time is up, which opening had no place. */
#define LP_EXPLAINING_SECONDS 0.1

/* Gives each room its outside doors and windows: as many as fit, up to the most that it wants. False if a
 * room cannot have its least, and the layout then has a trouble that says so; or if the deadline passed. */
bool lp_openings_add(lp_arena *arena, lp_layout *layout, lp_random *random, const lp_deadline *deadline);
/* The rooms of the layout for which lp_openings_add would fail, by their places in it. The layout stays as it
 * is. It lists only those that it finds before the deadline. */
lp_indices lp_rooms_lacking_openings(lp_arena *scratch, const lp_layout *layout, const lp_deadline *deadline);
/* Opens the level's share of the spare doors that face each other. */
void lp_extra_doors_add(lp_arena *arena, lp_layout *layout, lp_random *random);

#endif
