#include "method/papers/moves.h"

/* Draws by weight before any allowed variant will do. */
enum { WEIGHTED_DRAWS = 8 };

int32_t lp_move_variant(lp_mover *mover, int32_t body)
{
    const lp_state *state = mover->state;
    const lp_domain *domain = state->network->bodies[body].domain;
    const int32_t count = domain->variants.count;
    for (int32_t i = 0, at = 0; i < count + WEIGHTED_DRAWS && count > lp_state_has(state, body); i++) {
        at = i < WEIGHTED_DRAWS ? lp_domain_draw(domain, mover->random) : (at + 1) % count;
        const int32_t variant = domain->variants.items[at];
        if (variant != state->poses[body].variant && lp_state_allows(state, body, variant))
            return variant;
    }
    return LP_NONE;
}

static lp_pose centred_on(const lp_state *state, int32_t variant, lp_point centre)
{
    const lp_point at = lp_sub(centre, state->level->variants.items[variant].centre);
    return (lp_pose){variant, lp_point_snap(at, state->level->grid)};
}

lp_pose lp_move_reshape(const lp_mover *mover, int32_t body, int32_t variant)
{
    const lp_state *state = mover->state;
    return state->network->bodies[body].pinned
               ? (lp_pose){variant, state->poses[body].at}
               : centred_on(state, variant, lp_state_centre(state, state->poses[body]));
}

/* A point of the patch, on the grid if there is one. */
static lp_point draw_place(const lp_mover *mover, const lp_patch *patch)
{
    const double grid = mover->state->level->grid;
    if (mover->end_chance > 0 && lp_random_chance(mover->random, mover->end_chance))
        return lp_random_chance(mover->random, 0.5) ? lp_patch_ends(patch).from : lp_patch_ends(patch).to;
    if (grid == 0)
        return lp_patch_draw(patch, mover->random);
    if (!patch->slant) {
        const lp_patch wider = {.box = lp_box_grow(patch->box, 0.499 * grid)};
        return lp_point_snap(lp_patch_draw(&wider, mover->random), grid);
    }
    const lp_segment ends = lp_patch_ends(patch);
    const lp_point along = lp_unit(lp_sub(ends.to, ends.from));
    const double length = lp_distance(ends.from, ends.to);
    double travelled = lp_max(0, lp_random_between(mover->random, -grid, length));
    const bool found = lp_line_next_on_grid(ends.from, along, grid, mover->state->slack, length, &travelled);
    return lp_point_snap(found ? lp_step(ends.from, along, travelled) : ends.to, grid);
}

/* For a body that nothing holds: anywhere in the bounds, or about what stands already. */
static lp_pose place_freely(const lp_mover *mover, int32_t variant)
{
    const lp_state *state = mover->state;
    lp_box area = {{0, 0}, {0, 0}};
    for (int32_t i = 0; i < state->standing.count; i++)
        area = lp_box_union(area, state->boxes[i]);
    for (int32_t i = 0; i < state->level->obstacles.count; i++)
        area = lp_box_union(area, state->level->obstacles.items[i].solid.box);
    area = state->level->bounded ? state->level->bounds.solid.box : lp_box_grow(area, state->level->size);
    return centred_on(state, variant, lp_patch_draw(&(lp_patch){.box = area}, mover->random));
}

static void shuffle_links(lp_mover *mover, const lp_body *body)
{
    mover->links.count = 0;
    for (int32_t i = 0; i < body->links.count; i++)
        if (lp_state_has(mover->state, body->links.items[i].other))
            LP_PUSH(mover->state->arena, mover->links, i);
    lp_random_shuffle(mover->random, mover->links.items, mover->links.count);
}

lp_pose lp_move_place(lp_mover *mover, int32_t body, int32_t variant)
{
    lp_state *state = mover->state;
    const lp_body *moving = &state->network->bodies[body];
    if (moving->pinned)
        return (lp_pose){variant, state->level->rooms.items[body].at};
    shuffle_links(mover, moving);
    if (!mover->links.count)
        return place_freely(mover, variant);
    lp_meeting meeting = {0};
    if (!mover->no_spaces)
        meeting = lp_move_meet(mover, body, variant);
    if (meeting.met) {
        const lp_patch *patch = &meeting.places->items[lp_random_below(mover->random, meeting.places->count)];
        return (lp_pose){variant,
                         lp_point_snap(lp_add(meeting.origin, draw_place(mover, patch)), state->level->grid)};
    }
    const int32_t guide = lp_state_has(state, body) ? body : moving->links.items[mover->links.items[0]].other;
    return lp_walk_place(state, mover->random, body,
                         centred_on(state, variant, lp_state_centre(state, state->poses[guide])));
}

bool lp_move_greedily(lp_mover *mover, int32_t body, int32_t samples)
{
    lp_pose best = {LP_NONE, {0, 0}};
    double least = INFINITY;
    for (int32_t i = 0; i < samples && least > 0 && !(i && mover->state->late); i++) {
        const int32_t variant = lp_move_variant(mover, body);
        if (variant == LP_NONE)
            return false;
        const lp_pose pose = lp_move_place(mover, body, variant);
        const double cost = lp_state_weigh(mover->state, body, pose, least);
        if (cost < least) {
            least = cost;
            best = pose;
        }
    }
    lp_state_put(mover->state, body, best);
    return best.variant != LP_NONE;
}

static bool try_corridor(lp_mover *mover, int32_t body, int32_t variant)
{
    lp_state *state = mover->state;
    if (!lp_state_allows(state, body, variant))
        return false;
    const lp_meeting meeting = lp_move_meet(mover, body, variant);
    const lp_patches *places = meeting.places;
    for (int32_t i = 0; meeting.met == 2 && i < places->count; i++) {
        const lp_point tries[] = {draw_place(mover, &places->items[i]), lp_patch_ends(&places->items[i]).from,
                                  lp_patch_ends(&places->items[i]).to};
        for (int32_t t = 0; t < LP_COUNT(tries); t++) {
            const lp_pose pose = {variant,
                                  lp_point_snap(lp_add(meeting.origin, tries[t]), state->level->grid)};
            lp_state_weigh(state, body, pose, 0);
            if (!state->weighed.count) {
                lp_state_commit(state, body, pose);
                return true;
            }
        }
    }
    return false;
}

bool lp_move_corridor(lp_mover *mover, int32_t body)
{
    const lp_state *state = mover->state;
    const int32_t index = body - state->level->rooms.count;
    const lp_edge *edge = &state->level->edges.items[index];
    const lp_pose from = state->poses[edge->from], to = state->poses[edge->to];
    const lp_space *space = lp_spaces_edge(state->spaces, index, edge->from, from.variant, to.variant);
    const lp_point offset = lp_sub(to.at, from.at);
    const int32_t count = space->patches.count, first = lp_space_find(space, offset, state->slack);
    if (first == LP_NONE || first < space->plain_count)
        return first != LP_NONE;
    shuffle_links(mover, &state->network->bodies[body]);
    const int32_t start = lp_space_draw(space, first, count, mover->random);
    for (int32_t i = 0, tried = LP_NONE; i < count; i++) {
        const lp_patch *patch = &space->patches.items[(start + i) % count];
        if (patch->corridor == tried || !lp_patch_contains(patch, offset, state->slack))
            continue;
        tried = patch->corridor;
        if (try_corridor(mover, body, tried))
            return true;
    }
    return false;
}
