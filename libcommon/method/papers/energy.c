/* lp_state_weigh: the terms of the energy. Each is an area, so that they can be added.
 *
 * A pair is always measured from the same one of its two bodies. Rounding then cannot make a layout valid
 * when one of them was placed last, and invalid when the other was. */
#include "method/papers/state.h"

typedef struct {
    lp_state *state;
    int32_t body;
    lp_pose pose;
    const lp_variant *variant;
    lp_box box;
    double cost;
} weighing;

static void add_term(weighing *scale, int32_t other, double cost, bool soft)
{
    LP_PUSH(scale->state->arena, scale->state->weighed, ((lp_term){other, soft, cost}));
    scale->cost += cost;
}

/* The first of the patches that joins the two bodies, or LP_NONE; and how many of them are plain doors. */
static int32_t find_contact(const weighing *scale, const lp_body_link *link, int32_t *plain_count)
{
    const lp_state *state = scale->state;
    const bool swap = scale->body < link->other;
    const lp_pose fixed = swap ? scale->pose : state->poses[link->other];
    const lp_pose moving = swap ? state->poses[link->other] : scale->pose;
    const lp_body_link back = {
        scale->body, {link->joint.edge, link->joint.moving_room, link->joint.fixed_room}, link->is_door};
    const lp_space *space = lp_link_space(state->spaces, swap ? &back : link, fixed.variant, moving.variant);
    const lp_point offset = lp_sub(moving.at, fixed.at);
    *plain_count = space->plain_count;
    return lp_box_contains(space->box, offset, state->slack) ? lp_space_find(space, offset, state->slack)
                                                             : LP_NONE;
}

/* D: the squared distance between the centres of neighbours that no door joins. */
static void weigh_links(weighing *scale, double enough)
{
    lp_state *state = scale->state;
    const lp_body *body = &state->network->bodies[scale->body];
    for (int32_t i = 0; i < body->links.count && scale->cost <= enough; i++) {
        const lp_body_link *link = &body->links.items[i];
        int32_t plain_count = 0;
        if (!lp_state_has(state, link->other))
            continue;
        const int32_t patch = find_contact(scale, link, &plain_count);
        if (patch != LP_NONE) {
            if (patch < plain_count)
                LP_PUSH(state->arena, state->touching, link->other);
            continue;
        }
        const lp_point apart =
            lp_sub(lp_state_centre(state, scale->pose), lp_state_centre(state, state->poses[link->other]));
        /* The two ends of a stair can share a centre and still not match. */
        const double least =
            state->level->edges.items[link->joint.edge].stair ? state->network->mean_area : 0;
        add_term(scale, link->other, least + lp_dot(apart, apart), false);
    }
}

static double gap_between(const lp_level *level, int32_t a, int32_t b)
{
    if (level->gap == 0 || a >= level->rooms.count || b >= level->rooms.count)
        return 0;
    const int32_t edge = lp_level_edge(level, a, b);
    return edge == LP_NONE || level->edges.items[edge].corridors.count ? level->gap : 0;
}

/* A: the area that two solids share. Within a gap, a strip as deep as they trespass is added. */
static void weigh_overlap(weighing *scale, int32_t other, const lp_solid *a, const lp_solid *b,
                          lp_point offset, double gap)
{
    lp_state *state = scale->state;
    if (lp_state_is_late(state, a->parts.count * b->parts.count)) {
        add_term(scale, other, state->network->mean_area, false);
        return;
    }
    if (!lp_solid_overlaps(a, b, offset, gap, state->slack))
        return;
    const double strip = gap > 0 ? lp_solid_depth(a, b, offset, gap) * sqrt(state->network->mean_area) : 0;
    add_term(scale, other, lp_solid_overlap_area(a, b, offset) + strip, false);
}

static bool share_floor(const lp_body *a, const lp_body *b)
{
    return a->floor < b->floor + b->storeys && b->floor < a->floor + a->storeys;
}

static void weigh_overlaps(weighing *scale, double enough)
{
    const lp_state *state = scale->state;
    const lp_level *level = state->level;
    const lp_body *bodies = state->network->bodies;
    const lp_box box = lp_box_grow(scale->box, level->gap);
    for (int32_t i = state->standing.count; i-- > 0;) {
        if (lp_box_depth(state->boxes[i], box) <= state->slack / 2)
            continue;
        const int32_t other = state->standing.items[i];
        if (other == scale->body || !share_floor(&bodies[other], &bodies[scale->body]) ||
            lp_indices_contain(&state->touching, other))
            continue;
        const lp_pose a = other < scale->body ? state->poses[other] : scale->pose;
        const lp_pose b = other < scale->body ? scale->pose : state->poses[other];
        weigh_overlap(scale, other, &level->variants.items[a.variant].solid,
                      &level->variants.items[b.variant].solid, lp_sub(b.at, a.at),
                      gap_between(level, scale->body, other));
        if (scale->cost > enough)
            return;
    }
}

static void weigh_surroundings(weighing *scale)
{
    const lp_level *level = scale->state->level;
    const lp_solid *solid = &scale->variant->solid;
    for (int32_t i = 0; i < level->obstacles.count; i++)
        weigh_overlap(scale, LP_NONE, &level->obstacles.items[i].solid, solid, scale->pose.at, 0);
    if (!level->bounded)
        return;
    weigh_overlap(scale, LP_NONE, &level->bounds.solid, solid, scale->pose.at, 0);
    const lp_box all = lp_box_union(level->bounds.solid.box, scale->box);
    const lp_point out = lp_sub(lp_box_size(all), lp_box_size(level->bounds.solid.box));
    if (lp_max(out.x, out.y) > scale->state->slack)
        add_term(scale, LP_NONE, (out.x + out.y) * sqrt(scale->variant->area), false);
}

static void weigh_apart(weighing *scale)
{
    const lp_state *state = scale->state;
    const lp_level *level = state->level;
    if (scale->body >= level->rooms.count || !level->shapes.items[scale->variant->shape].apart)
        return;
    for (int32_t i = 0; i < level->rooms.items[scale->body].edges.count; i++) {
        const int32_t other = lp_level_neighbour(level, scale->body, i);
        if (lp_state_has(state, other) &&
            level->variants.items[state->poses[other].variant].shape == scale->variant->shape)
            add_term(scale, other, state->network->mean_area, false);
    }
}

/* The length by which two poses break a rule. */
static double rule_excess(const lp_state *state, const lp_rule *rule, lp_pose a, lp_pose b)
{
    const lp_box first = lp_box_move(state->level->variants.items[a.variant].solid.box, a.at);
    const lp_box second = lp_box_move(state->level->variants.items[b.variant].solid.box, b.at);
    if (rule->kind == LP_RULE_LEFT_OF)
        return first.high.x + rule->amount - second.low.x;
    if (rule->kind == LP_RULE_ABOVE)
        return second.high.y + rule->amount - first.low.y;
    const double beyond = lp_distance(lp_state_centre(state, a), lp_state_centre(state, b)) - rule->amount;
    return rule->kind == LP_RULE_NEAR ? beyond : -beyond;
}

static void weigh_rules(weighing *scale)
{
    const lp_state *state = scale->state;
    const lp_indices *rules = &state->network->bodies[scale->body].rules;
    for (int32_t i = 0; i < rules->count; i++) {
        const lp_rule *rule = &state->level->rules.items[rules->items[i]];
        const bool first = rule->rooms[0] == scale->body, soft = rule->weight > 0;
        const int32_t other = rule->rooms[first];
        if (!lp_state_has(state, other))
            continue;
        const double excess = first ? rule_excess(state, rule, scale->pose, state->poses[other])
                                    : rule_excess(state, rule, state->poses[other], scale->pose);
        if (excess > state->slack)
            add_term(scale, other, (soft ? rule->weight : 1) * excess * sqrt(state->network->mean_area),
                     soft);
    }
}

double lp_state_weigh(lp_state *state, int32_t body, lp_pose pose, double enough)
{
    const lp_variant *variant = &state->level->variants.items[pose.variant];
    weighing scale = {state, body, pose, variant, lp_box_move(variant->solid.box, pose.at), 0};
    state->weighed.count = state->touching.count = 0;
    weigh_links(&scale, enough);
    if (scale.cost > enough)
        return scale.cost;
    weigh_surroundings(&scale);
    if (state->network->has_apart)
        weigh_apart(&scale);
    weigh_rules(&scale);
    if (scale.cost <= enough)
        weigh_overlaps(&scale, enough);
    return scale.cost;
}
