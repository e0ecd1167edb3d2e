/* lp_fit_corridor. The space of the two rooms says which variants can join them; a corridor's own place
 * lies in its spaces with both. */
#include "method/place/fit/placer.h"

static bool settle(lp_placer *placer, int32_t body, int32_t variant, lp_patch places)
{
    lp_board *board = placer->board;
    const lp_pose *kept = board->problem->kept;
    lp_patch allowed = {.box = lp_room_in_bounds(board->level, &board->level->variants.items[variant].solid)};
    if (kept && kept[body].variant != LP_NONE)
        allowed.box = lp_box_intersection(allowed.box, (lp_box){kept[body].at, kept[body].at});
    placer->work++;
    if (lp_box_depth(allowed.box, allowed.box) < -board->slack ||
        !lp_patch_intersect(&places, &allowed, board->slack, &places))
        return false;
    lp_pose pose = {variant, lp_patch_draw(&places, placer->random)};
    if (!lp_slide_to_free(board, body, &places, placer->random, &pose))
        return false;
    lp_board_put(board, body, pose);
    if (lp_required_doors_hold(placer, body))
        return true;
    lp_board_lift(board, body);
    return false;
}

static bool place_variant(lp_placer *placer, int32_t index, int32_t variant)
{
    const lp_board *board = placer->board;
    const lp_edge *edge = &board->level->edges.items[index];
    const lp_pose a = board->poses[edge->from], b = board->poses[edge->to];
    const lp_patches *first =
        &lp_spaces_joint(placer->spaces, (lp_joint){index, edge->from, LP_NONE}, a.variant, variant)->patches;
    const lp_space *second =
        lp_spaces_joint(placer->spaces, (lp_joint){index, edge->to, LP_NONE}, b.variant, variant);
    for (int32_t i = 0; i < first->count; i++) {
        const lp_patch from_a = lp_patch_move(first->items[i], lp_sub(a.at, b.at));
        if (lp_box_depth(from_a.box, second->box) < -board->slack)
            continue;
        for (int32_t j = 0; j < second->patches.count; j++) {
            lp_patch both;
            if (lp_patch_intersect(&from_a, &second->patches.items[j], board->slack, &both) &&
                settle(placer, lp_corridor_body(board->level, index), variant, lp_patch_move(both, b.at)))
                return true;
        }
    }
    return false;
}

bool lp_fit_corridor(lp_placer *placer, int32_t edge, int32_t hint)
{
    const lp_board *board = placer->board;
    const lp_level *level = board->level;
    const lp_edge *link = &level->edges.items[edge];
    if (!link->corridors.count)
        return true;
    const int32_t body = lp_corridor_body(level, edge);
    const lp_pose a = board->poses[link->from], b = board->poses[link->to];
    const lp_space *space = lp_spaces_edge(placer->spaces, edge, link->from, a.variant, b.variant);
    const lp_point offset = lp_sub(b.at, a.at);
    for (int32_t i = 0; i < space->plain_count && placer->quota.set_aside[body] == LP_NONE; i++)
        if (lp_patch_contains(&space->patches.items[i], offset, board->slack))
            return true;
    const int32_t count = space->patches.count - space->plain_count;
    /* An optional corridor lets the rooms come close in the hope of a plain door. */
    if (!count ||
        (link->corridor_optional && level->gap > 0 &&
         lp_solid_overlaps(&level->variants.items[a.variant].solid, &level->variants.items[b.variant].solid,
                           offset, level->gap, board->slack)))
        return false;
    if (board->problem->kept && board->problem->kept[body].variant != LP_NONE)
        return place_variant(placer, edge, board->problem->kept[body].variant);
    if (hint != LP_NONE && lp_quota_allows(&placer->quota, body, hint) && place_variant(placer, edge, hint))
        return true;
    int32_t at = lp_space_draw(space, space->plain_count, space->patches.count, placer->random);
    for (int32_t left = count; left > 0;
         left--, at = at + 1 < space->patches.count ? at + 1 : space->plain_count) {
        const lp_patch *patch = &space->patches.items[at];
        if (lp_patch_contains(patch, offset, board->slack) && patch->corridor != hint &&
            lp_quota_allows(&placer->quota, body, patch->corridor) &&
            place_variant(placer, edge, patch->corridor))
            return true;
    }
    return false;
}
