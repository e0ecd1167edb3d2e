/* The moves of a squeeze: perhaps a new shape, then a jump or a nudge, and last a
 * pull onto some of the room's doors. */
#include "method/place/squeeze/faults.h"
#include "method/place/tuning.h"

int32_t lp_meter_any_variant(const lp_fault_meter *meter, int32_t room, int32_t otherwise)
{
    const lp_placer *placer = meter->placer;
    const lp_domain *domain = placer->board->problem->domains[room];
    for (int32_t draws = otherwise == LP_NONE ? DRAWS_FOR_AN_ALLOWED_SHAPE : 1; draws > 0; draws--) {
        const int32_t variant = domain->variants.items[lp_draw_variant(placer, room)];
        if (lp_quota_allows(&placer->quota, room, variant))
            return variant;
    }
    return otherwise;
}

/* Anywhere on the space of any neighbour, or `otherwise` if that is empty. */
static lp_point jump(const lp_fault_meter *meter, lp_point otherwise)
{
    lp_random *random = meter->placer->random;
    const lp_neighbour *neighbour =
        &meter->neighbours.items[lp_random_below(random, meter->neighbours.count)];
    const lp_patches *patches = &neighbour->space->patches;
    if (!patches->count)
        return otherwise;
    const lp_patch *patch = &patches->items[lp_random_below(random, patches->count)];
    return lp_add(neighbour->pose.at, lp_patch_nearest_on_grid(patch, lp_patch_draw(patch, random),
                                                               meter->placer->board->level->grid));
}

/* One corner of its box stays, so that the doors near it may survive. */
static lp_pose reshape(const lp_fault_meter *meter, lp_pose pose)
{
    const lp_variant *variants = meter->placer->board->level->variants.items;
    const int32_t variant = lp_meter_any_variant(meter, meter->room, pose.variant);
    const lp_box from = variants[pose.variant].solid.box, to = variants[variant].solid.box;
    return (lp_pose){variant,
                     lp_add(pose.at, lp_box_corner_shift(to, from, lp_random_next(meter->placer->random)))};
}

static lp_point nudge(const lp_fault_meter *meter, lp_point at)
{
    lp_random *random = meter->placer->random;
    const double reach = LONGEST_NUDGE * meter->placer->spacing * lp_random_unit(random);
    at.x += lp_random_between(random, -reach, reach);
    at.y += lp_random_between(random, -reach, reach);
    return at;
}

lp_pose lp_meter_propose(lp_fault_meter *meter, lp_pose pose)
{
    const lp_board *board = meter->placer->board;
    lp_random *random = meter->placer->random;
    lp_point pin;
    if (lp_random_chance(random, RESHAPE_CHANCE))
        pose = reshape(meter, pose);
    if (lp_problem_pin(board->problem, meter->room, &pin))
        return (lp_pose){pose.variant, pin};
    lp_meter_use_variant(meter, pose.variant);
    const int32_t count = meter->neighbours.count;
    const double kind = lp_random_unit(random);
    if (kind < JUMP_CHANCE && count)
        pose.at = jump(meter, pose.at);
    else if (kind < JUMP_CHANCE + NUDGE_CHANCE)
        pose.at = nudge(meter, pose.at);
    for (int32_t i = 0, at = lp_random_below(random, count); i < count; i++, at = at + 1 < count ? at + 1 : 0)
        if (lp_random_chance(random, PULL_TO_DOOR_CHANCE))
            pose.at = lp_nearest_with_door(meter, &meter->neighbours.items[at], pose.at);
    pose.at = lp_point_snap(pose.at, board->level->grid);
    return pose;
}
