#include "method/rigid.h"

#include "method/place/place.h"

struct lp_rigid {
    const lp_problem *problem;
    lp_place *place;
};

lp_rigid *lp_rigid_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_rigid *fixed = LP_NEW(arena, lp_rigid, 1);
    fixed->problem = problem->plain ? problem->plain : problem;
    fixed->place = lp_place_new(arena, fixed->problem, options);
    return fixed;
}

bool lp_rigid_attempt(lp_rigid *fixed, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    return lp_place_attempt(fixed->place, seed, attempt, deadline);
}

lp_layout *lp_rigid_layout(lp_rigid *fixed, lp_arena *arena, uint64_t seed)
{
    return lp_place_layout(fixed->place, arena, seed);
}

int32_t lp_rigid_suspect(const lp_rigid *fixed)
{
    const lp_level *level = fixed->problem->level;
    const lp_pose *poses = lp_place_poses(fixed->place);
    int32_t suspect = LP_NONE, most = 0;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        int32_t standing = 0;
        for (int32_t i = 0; poses[room].variant == LP_NONE && i < level->rooms.items[room].edges.count; i++)
            standing += poses[lp_level_neighbour(level, room, i)].variant != LP_NONE;
        suspect = standing > most ? room : suspect;
        most = lp_max_int(most, standing);
    }
    return suspect;
}

lp_layout *lp_rigid_best_attempt(lp_rigid *fixed, lp_arena *arena, uint64_t seed)
{
    return lp_place_best_attempt(fixed->place, arena, seed);
}
