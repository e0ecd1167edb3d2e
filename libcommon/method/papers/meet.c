/* lp_move_meet. Most moves are refused, so a body's neighbours seldom change between two of its moves, and
 * what was found for it is remembered until they do. */
#include "method/papers/moves.h"

struct lp_memory {
    int32_t variant;
    lp_pose *neighbours; /* by link */
    bool known;          /* whether `meeting` is for this variant and these neighbours */
    lp_meeting meeting;
    lp_patches places;
};

/* Keeps of the places what a space, moved to `origin`, also holds. If that is nothing it keeps them all. */
static void narrow(lp_mover *mover, lp_memory *memory, const lp_space *space, lp_point origin)
{
    const lp_state *state = mover->state;
    const lp_patches *places = memory->meeting.places;
    const lp_patch *patches = space->patches.items, *end = patches + space->patches.count;
    const lp_point shift = lp_sub(origin, memory->meeting.origin);
    lp_patches narrowed = {mover->spare.items, 0, mover->spare.capacity};
    for (int32_t i = 0; i < places->count; i++) {
        const lp_patch place = lp_patch_move(places->items[i], lp_scale(shift, -1));
        if (lp_box_depth(place.box, space->box) < -state->slack)
            continue;
        for (const lp_patch *patch = patches; patch < end; patch++) {
            lp_patch both;
            if (lp_patch_intersect(patch, &place, state->slack, &both) &&
                (state->level->exact || lp_patch_fit_grid(&both, state->level->grid, state->slack)))
                LP_PUSH(state->arena, narrowed, both);
        }
    }
    if (!narrowed.count)
        return;
    mover->spare = memory->places;
    memory->places = narrowed;
    memory->meeting = (lp_meeting){&memory->places, origin, memory->meeting.met + 1};
}

static lp_meeting meet_one(const lp_state *state, const lp_body_link *link, int32_t variant)
{
    const lp_pose other = state->poses[link->other];
    const lp_space *space = lp_link_space(state->spaces, link, other.variant, variant);
    return (lp_meeting){&space->patches, other.at, space->patches.count > 0};
}

static lp_memory *recall(lp_mover *mover, int32_t body, int32_t variant)
{
    const lp_state *state = mover->state;
    const lp_body *moving = &state->network->bodies[body];
    if (!mover->memories)
        mover->memories = LP_NEW(state->arena, lp_memory, state->network->problem->body_count);
    lp_memory *memory = &mover->memories[body];
    if (!memory->neighbours)
        memory->neighbours = LP_NEW(state->arena, lp_pose, moving->links.count);
    memory->known = memory->known && memory->variant == variant;
    memory->variant = variant;
    for (int32_t i = 0; i < moving->links.count; i++) {
        const lp_pose pose = state->poses[moving->links.items[i].other];
        memory->known = memory->known && lp_pose_same(pose, memory->neighbours[i]);
        memory->neighbours[i] = pose;
    }
    return memory;
}

lp_meeting lp_move_meet(lp_mover *mover, int32_t body, int32_t variant)
{
    const lp_state *state = mover->state;
    const lp_body_link *links = state->network->bodies[body].links.items;
    const lp_indices *order = &mover->links;
    if (order->count == 1)
        return meet_one(state, &links[order->items[0]], variant);
    lp_memory *memory = recall(mover, body, variant);
    if (memory->known && memory->meeting.met == order->count)
        return memory->meeting;
    memory->meeting = (lp_meeting){0};
    for (int32_t i = 0; i < order->count; i++) {
        const lp_body_link *link = &links[order->items[i]];
        const lp_pose other = state->poses[link->other];
        if (!memory->meeting.met)
            memory->meeting = meet_one(state, link, variant);
        else if (!memory->known || order->count > 2) /* two that did not meet last time do not now */
            narrow(mover, memory, lp_link_space(state->spaces, link, other.variant, variant), other.at);
    }
    memory->known = true;
    return memory->meeting;
}
