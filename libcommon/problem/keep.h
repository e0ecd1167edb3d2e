/* Rooms that stay as they are in an earlier layout. */
#ifndef LP_PROBLEM_KEEP_H
#define LP_PROBLEM_KEEP_H

#include "problem/problem.h"

/* Poses by body, for lp_problem_new: those of the rooms that are `chosen`, and of the corridors between two
 * of them. If the layout lacks such a room, or the level does not allow it so, it reports why and returns
 * NULL. */
const lp_pose *lp_keep_poses(lp_arena *arena, const lp_layout *layout, const bool *chosen, lp_report *report);
/* As lp_problem_new, for the layout's level, with those rooms kept. They keep how far they stretch, and the
 * routes between them. */
lp_problem *lp_problem_keeping(lp_arena *arena, const lp_layout *layout, const bool *chosen,
                               const lp_sections *sections, lp_report *report);

#endif
