/* The layouts that a run has found: anneal.h's functions to keep, compare and restore them. */
#include "method/papers/anneal.h"

/* The pose in a layout found, or before the run, of the ith body that was moved. */
static lp_pose pose_in(const lp_run *run, int32_t found, int32_t i)
{
    if (found == LP_NONE)
        return run->before.items[i];
    const int32_t at = (found ? run->ends.items[found - 1] : 0) + i;
    return at < run->ends.items[found] ? run->poses.items[at] : run->before.items[i];
}

void lp_run_remember(lp_annealer *annealer, lp_run *run)
{
    const lp_state *state = &annealer->state;
    for (int32_t i = 0; i < run->moved.count; i++)
        LP_PUSH(state->arena, run->poses, state->poses[run->moved.items[i]]);
    LP_PUSH(state->arena, run->ends, run->poses.count);
}

void lp_run_restore(lp_annealer *annealer, const lp_run *run, int32_t found)
{
    lp_state *state = &annealer->state;
    const lp_indices *corridors = &state->network->stages[run->stage].corridors;
    for (int32_t i = 0; i < corridors->count; i++)
        lp_state_lift(state, corridors->items[i]);
    for (int32_t i = 0; i < run->moved.count; i++)
        lp_state_lift(state, run->moved.items[i]);
    for (int32_t i = 0; i < run->moved.count; i++)
        lp_state_put(state, run->moved.items[i], pose_in(run, found, i));
}

/* The sum of the squared distances between centres, with both layouts centred on the origin. Bodies that
 * did not move count only through the shift of the whole. */
static double difference(const lp_state *state, const lp_run *run, int32_t found)
{
    lp_point shift = {0, 0};
    double squares = 0;
    for (int32_t i = 0; i < run->moved.count; i++) {
        const lp_point by = lp_sub(lp_state_centre(state, state->poses[run->moved.items[i]]),
                                   lp_state_centre(state, pose_in(run, found, i)));
        shift = lp_add(shift, by);
        squares += lp_dot(by, by);
    }
    return squares - lp_dot(shift, shift) / state->standing.count;
}

bool lp_run_is_different(const lp_annealer *annealer, const lp_run *run)
{
    const lp_state *state = &annealer->state;
    const lp_network *network = state->network;
    const double least =
        annealer->options.variety * network->mean_area * network->chains->list.items[run->stage].rooms.count;
    for (int32_t found = run->ends.count; found-- > 0;)
        if (difference(state, run, found) <= least + state->slack * state->level->size)
            return false;
    return true;
}
