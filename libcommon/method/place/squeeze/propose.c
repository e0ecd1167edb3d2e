/* The moves of a squeeze: perhaps a new shape, then a jump, a nudge or a way out of an overlap, and last a
 * pull onto some of the room's doors. */
#include "method/place/squeeze/strain.h"

/* The chances of each. The three kinds of move exclude one another. */
static const double RESHAPE = 0.4, JUMP = 0.2, NUDGE = 0.3, PUSH_OUT = 0.35, PULL_TO_DOOR = 0.6;
/* The longest nudge, in steps. */
static const double NUDGE_REACH = 0.5;
enum { MOST_DRAWS = 64 };

int32_t lp_strain_any_variant(const lp_strain *strain, int32_t room, int32_t otherwise)
{
    const lp_placer *placer = strain->placer;
    const lp_domain *domain = placer->board->problem->domains[room];
    for (int32_t draws = otherwise == LP_NONE ? MOST_DRAWS : 1; draws > 0; draws--) {
        const int32_t variant = domain->variants.items[lp_placer_draw(placer, room)];
        if (lp_quota_allows(&placer->quota, room, variant))
            return variant;
    }
    return otherwise;
}

lp_point lp_strain_jump(const lp_strain *strain, lp_point otherwise)
{
    lp_random *random = strain->placer->random;
    const lp_tie *tie = &strain->ties.items[lp_random_below(random, strain->ties.count)];
    const lp_patches *patches = &tie->space->patches;
    if (!patches->count)
        return otherwise;
    const lp_patch *patch = &patches->items[lp_random_below(random, patches->count)];
    return lp_add(tie->pose.at, lp_patch_nearest_on_grid(patch, lp_patch_draw(patch, random),
                                                         strain->placer->board->level->grid));
}

/* One corner of its box stays, so that the doors near it may survive. */
static lp_pose reshape(const lp_strain *strain, lp_pose pose)
{
    const lp_variant *variants = strain->placer->board->level->variants.items;
    const int32_t variant = lp_strain_any_variant(strain, strain->room, pose.variant);
    const lp_box from = variants[pose.variant].solid.box, to = variants[variant].solid.box;
    const uint64_t bits = lp_random_next(strain->placer->random);
    pose.at.x += bits & 1 ? from.low.x - to.low.x : from.high.x - to.high.x;
    pose.at.y += bits & 2 ? from.low.y - to.low.y : from.high.y - to.high.y;
    return (lp_pose){variant, pose.at};
}

static lp_point nudge(const lp_strain *strain, lp_point at)
{
    lp_random *random = strain->placer->random;
    const double reach = NUDGE_REACH * strain->step * lp_random_unit(random);
    at.x += lp_random_between(random, -reach, reach);
    at.y += lp_random_between(random, -reach, reach);
    return at;
}

/* The shorter way out of one overlap, along x or along y. */
static lp_point push_out(const lp_strain *strain, lp_pose pose)
{
    const lp_board *board = strain->placer->board;
    const lp_solid *solid = &board->level->variants.items[pose.variant].solid;
    const lp_box box = lp_box_move(solid->box, pose.at);
    const int32_t count = strain->near.count;
    for (int32_t i = 0, at = lp_random_below(strain->placer->random, count); i < count;
         i++, at = at + 1 < count ? at + 1 : 0) {
        const lp_blocker *other = &strain->near.items[at];
        const lp_point offset = lp_sub(pose.at, other->at);
        const lp_part *parts[2];
        if (lp_box_depth(other->box, box) <= board->slack ||
            !lp_solid_clash(other->solid, solid, offset, other->gap, board->slack, parts))
            continue;
        const lp_point direction =
            lp_random_next(strain->placer->random) & 1 ? (lp_point){1, 0} : (lp_point){0, 1};
        lp_interval during;
        if (lp_part_sweep(parts[0], parts[1], offset, direction, other->gap, board->slack, &during))
            return lp_step(pose.at, direction, during.high < -during.low ? during.high : during.low);
    }
    return pose.at;
}

lp_pose lp_strain_propose(lp_strain *strain, lp_pose pose)
{
    const lp_board *board = strain->placer->board;
    lp_random *random = strain->placer->random;
    lp_point pin;
    if (lp_random_chance(random, RESHAPE))
        pose = reshape(strain, pose);
    if (lp_problem_pin(board->problem, strain->room, &pin))
        return (lp_pose){pose.variant, pin};
    lp_strain_tie(strain, pose.variant);
    const int32_t count = strain->ties.count;
    const double kind = lp_random_unit(random);
    if (kind < JUMP && count)
        pose.at = lp_strain_jump(strain, pose.at);
    else if (kind < JUMP + NUDGE)
        pose.at = nudge(strain, pose.at);
    else if (kind < JUMP + NUDGE + PUSH_OUT)
        pose.at = push_out(strain, pose);
    for (int32_t i = 0, at = lp_random_below(random, count); i < count; i++, at = at + 1 < count ? at + 1 : 0)
        if (lp_random_chance(random, PULL_TO_DOOR))
            pose.at = lp_tie_nearest(strain, &strain->ties.items[at], pose.at);
    pose.at = lp_point_snap(pose.at, board->level->grid);
    return pose;
}
