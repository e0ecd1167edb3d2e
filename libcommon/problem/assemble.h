/* Turns the poses that a search found into a layout, with its doors. */
#ifndef LP_PROBLEM_ASSEMBLE_H
#define LP_PROBLEM_ASSEMBLE_H

#include "problem/problem.h"

/* `poses` is by body. Bodies that are not placed are left out, and so are doors between bodies that do not
 * meet. The seed chooses among twins. The layout lives in the arena. */
lp_layout *lp_layout_assemble(lp_arena *arena, const lp_problem *problem, lp_spaces *spaces,
                              const lp_pose *poses, uint64_t seed);
/* Sets the ends and the facing of the door between two poses, in a required span if one will do. `end` is the
 * first pose's end of the edge.
 */
bool lp_door_between(const lp_level *level, lp_spaces *spaces, lp_pose a, lp_pose b, lp_way end,
                     lp_door *door);
/* The same for a door of an edge, with the length, socket and side that the edge asks. It returns one of the
 * two spans that the door is in, or NULL if there is no door. */
const lp_span *lp_door_at_joint(const lp_level *level, lp_spaces *spaces, lp_joint joint, lp_pose a,
                                lp_pose b, lp_door *door);

static inline lp_joint lp_joint_of_bodies(const lp_level *level, int32_t edge, int32_t fixed, int32_t moving)
{
    return (lp_joint){edge, fixed < level->rooms.count ? fixed : LP_NONE,
                      moving < level->rooms.count ? moving : LP_NONE};
}

#endif
