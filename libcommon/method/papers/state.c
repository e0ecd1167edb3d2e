#include "method/papers/state.h"

static lp_body_set set_new(lp_arena *arena, int32_t capacity)
{
    return (lp_body_set){LP_NEW(arena, int32_t, capacity), lp_alloc_indices(arena, capacity), 0};
}

static void set_add(lp_body_set *set, int32_t body)
{
    if (set->place_of[body] != LP_NONE)
        return;
    set->place_of[body] = set->count;
    set->items[set->count++] = body;
}

/* The last body takes its place. */
static void set_remove(lp_body_set *set, int32_t body)
{
    const int32_t place = set->place_of[body];
    if (place == LP_NONE)
        return;
    set->items[place] = set->items[--set->count];
    set->place_of[set->items[place]] = place;
    set->place_of[body] = LP_NONE;
}

void lp_state_init(lp_state *state, lp_arena *arena, const lp_network *network, lp_spaces *spaces)
{
    const int32_t count = network->problem->body_count;
    *state = (lp_state){.arena = arena,
                        .network = network,
                        .level = network->level,
                        .spaces = spaces,
                        .slack = lp_slack(network->level),
                        .poses = LP_NEW(arena, lp_pose, count),
                        .terms = LP_NEW(arena, lp_terms, count),
                        .uses = LP_NEW(arena, int32_t, network->level->shapes.count),
                        .standing = set_new(arena, count),
                        .troubled = set_new(arena, count),
                        .boxes = LP_NEW(arena, lp_box, count)};
    for (int32_t body = 0; body < count; body++)
        state->poses[body].variant = LP_NONE;
}

static void forget_partner(lp_state *state, int32_t body, int32_t partner)
{
    lp_terms *terms = &state->terms[body];
    for (int32_t i = terms->count; i-- > 0;)
        if (terms->items[i].other == partner)
            terms->items[i] = terms->items[--terms->count];
    if (!terms->count)
        set_remove(&state->troubled, body);
}

static void drop_terms(lp_state *state, int32_t body)
{
    lp_terms *terms = &state->terms[body];
    for (int32_t i = 0; i < terms->count; i++) {
        state->cost -= terms->items[i].cost;
        state->faults -= !terms->items[i].soft;
        if (terms->items[i].other != LP_NONE)
            forget_partner(state, terms->items[i].other, body);
    }
    terms->count = 0;
    set_remove(&state->troubled, body);
    if (!state->troubled.count)
        state->cost = 0; /* and not what rounding left */
}

static void keep_term(lp_state *state, int32_t body, lp_term term)
{
    LP_PUSH(state->arena, state->terms[body], term);
    set_add(&state->troubled, body);
}

void lp_state_commit(lp_state *state, int32_t body, lp_pose pose)
{
    const lp_variant *variants = state->level->variants.items;
    if (lp_state_has(state, body))
        state->uses[variants[state->poses[body].variant].shape]--;
    state->uses[variants[pose.variant].shape]++;
    state->poses[body] = pose;
    set_add(&state->standing, body);
    state->boxes[state->standing.place_of[body]] = lp_box_move(variants[pose.variant].solid.box, pose.at);
    drop_terms(state, body);
    for (int32_t i = 0; i < state->weighed.count; i++) {
        const lp_term term = state->weighed.items[i];
        state->cost += term.cost;
        state->faults += !term.soft;
        keep_term(state, body, term);
        if (term.other != LP_NONE)
            keep_term(state, term.other, (lp_term){body, term.soft, term.cost});
    }
}

void lp_state_put(lp_state *state, int32_t body, lp_pose pose)
{
    if (pose.variant == LP_NONE) {
        lp_state_lift(state, body);
        return;
    }
    lp_state_weigh(state, body, pose, INFINITY);
    lp_state_commit(state, body, pose);
}

void lp_state_lift(lp_state *state, int32_t body)
{
    if (!lp_state_has(state, body))
        return;
    drop_terms(state, body);
    state->uses[state->level->variants.items[state->poses[body].variant].shape]--;
    state->poses[body].variant = LP_NONE;
    state->boxes[state->standing.place_of[body]] = state->boxes[state->standing.count - 1];
    set_remove(&state->standing, body);
}

double lp_state_cost_of(const lp_state *state, int32_t body)
{
    double cost = 0;
    for (int32_t i = 0; i < state->terms[body].count; i++)
        cost += state->terms[body].items[i].cost;
    return cost;
}

bool lp_state_allows(const lp_state *state, int32_t body, int32_t variant)
{
    const lp_level *level = state->level;
    const int32_t shape = level->variants.items[variant].shape;
    const bool has_it =
        lp_state_has(state, body) && level->variants.items[state->poses[body].variant].shape == shape;
    return has_it || state->uses[shape] < level->shapes.items[shape].max;
}
