/* The space of two rooms says which variants can join them; a corridor's own place lies in its spaces with
 * both. */
#include "method/place/fit/placer.h"

static lp_pose kept_pose(const lp_board *board, int32_t body)
{
    return board->problem->kept ? board->problem->kept[body] : LP_NO_POSE;
}

/* False if nothing is left of the places. */
static bool keep_to_limits(const lp_board *board, int32_t body, int32_t variant, lp_patch *places)
{
    const lp_pose kept = kept_pose(board, body);
    lp_patch allowed = {.box = lp_room_in_bounds(board->level, &board->level->variants.items[variant].solid)};
    if (kept.variant != LP_NONE)
        allowed.box = lp_box_intersection(allowed.box, (lp_box){kept.at, kept.at});
    return lp_box_depth(allowed.box, allowed.box) >= -board->slack &&
           lp_patch_intersect(places, &allowed, board->slack, places);
}

static bool settle(lp_placer *placer, int32_t body, int32_t variant, lp_patch places)
{
    lp_board *board = placer->board;
    placer->work++;
    if ((board->level->bounded || board->problem->kept) && !keep_to_limits(board, body, variant, &places))
        return false;
    lp_pose pose = {variant, lp_patch_draw(&places, placer->random)};
    if (!lp_slide_to_free(board, body, &places, placer->random, &pose))
        return false;
    lp_board_put(board, body, &pose);
    if (!placer->has_required || lp_required_doors_hold(placer, body))
        return true;
    lp_board_lift(board, body);
    return false;
}

/* `spans` are those to use of the edge's `from` and `to` rooms; or NULL for any. */
static bool place_variant(lp_placer *placer, int32_t index, int32_t variant, const int32_t *spans)
{
    const lp_board *board = placer->board;
    const lp_edge *edge = &board->level->edges.items[index];
    const lp_pose a = board->poses[edge->from], b = board->poses[edge->to];
    const lp_patches *first =
        &lp_spaces_joint(placer->spaces, (lp_joint){index, edge->from, LP_NONE}, a.variant, variant)->patches;
    const lp_patches *second =
        &lp_spaces_joint(placer->spaces, (lp_joint){index, edge->to, LP_NONE}, b.variant, variant)->patches;
    for (int32_t i = 0; i < first->count; i++) {
        if (spans && first->items[i].spans[0] != spans[0])
            continue;
        const lp_patch from_a = lp_patch_move(first->items[i], lp_sub(a.at, b.at));
        for (int32_t j = 0; j < second->count; j++) {
            lp_patch both;
            if ((!spans || second->items[j].spans[0] == spans[1]) &&
                lp_patch_intersect(&from_a, &second->items[j], board->slack, &both) &&
                settle(placer, lp_corridor_body(board->level, index), variant, lp_patch_move(both, b.at)))
                return true;
        }
    }
    return false;
}

/* An optional corridor lets the rooms come close in the hope of a plain door. */
static bool is_too_close(const lp_board *board, const lp_edge *edge)
{
    const lp_level *level = board->level;
    const lp_pose a = board->poses[edge->from], b = board->poses[edge->to];
    return edge->corridor_optional && level->gap > 0 &&
           lp_solid_overlaps(&level->variants.items[a.variant].solid, &level->variants.items[b.variant].solid,
                             lp_sub(b.at, a.at), level->gap, board->slack);
}

static bool place_any_but(lp_placer *placer, int32_t edge, int32_t tried)
{
    const lp_board *board = placer->board;
    const lp_edge *link = &board->level->edges.items[edge];
    const int32_t body = lp_corridor_body(board->level, edge);
    const lp_pose a = board->poses[link->from], b = board->poses[link->to];
    const lp_space *space = lp_spaces_edge(placer->spaces, edge, link->from, a.variant, b.variant);
    const lp_point offset = lp_sub(b.at, a.at);
    for (int32_t i = 0; i < space->plain_count && placer->quota.set_aside[body] == LP_NONE; i++)
        if (lp_patch_contains(&space->patches.items[i], offset, board->slack))
            return true;
    const int32_t count = space->patches.count - space->plain_count;
    if (!count || is_too_close(board, link))
        return false;
    if (kept_pose(board, body).variant != LP_NONE)
        return place_variant(placer, edge, kept_pose(board, body).variant, NULL);
    int32_t at = lp_space_draw(space, space->plain_count, space->patches.count, placer->random);
    for (int32_t left = count; left > 0;
         left--, at = at + 1 < space->patches.count ? at + 1 : space->plain_count) {
        const lp_patch *patch = &space->patches.items[at];
        if (patch->corridor != tried && lp_patch_contains(patch, offset, board->slack) &&
            lp_quota_allows(&placer->quota, body, patch->corridor) &&
            place_variant(placer, edge, patch->corridor, NULL))
            return true;
    }
    return false;
}

bool lp_fit_corridor(lp_placer *placer, int32_t edge)
{
    return !placer->board->level->edges.items[edge].corridors.count || place_any_but(placer, edge, LP_NONE);
}

bool lp_fit_corridor_of_patch(lp_placer *placer, int32_t edge, int32_t room, const lp_patch *patch)
{
    const lp_edge *link = &placer->board->level->edges.items[edge];
    const int32_t body = lp_corridor_body(placer->board->level, edge);
    if (patch->corridor == LP_NONE || link->corridor_optional ||
        kept_pose(placer->board, body).variant != LP_NONE || placer->has_required)
        return lp_fit_corridor(placer, edge);
    const int32_t spans[] = {patch->spans[room == link->from], patch->spans[room == link->to]};
    return (lp_quota_allows(&placer->quota, body, patch->corridor) &&
            place_variant(placer, edge, patch->corridor, spans)) ||
           place_any_but(placer, edge, patch->corridor);
}
