/* A variant stays only if each neighbour has one that it can join. */
#include "problem/proof/doors.h"

static bool has_fitting_door(lp_proof *proof, int32_t edge, int32_t room, int32_t variant)
{
    const lp_frontage frontage = lp_spaces_frontage(proof->spaces, variant);
    const lp_way end = lp_edge_end(&proof->level->edges.items[edge], room);
    lp_choice *across = lp_proof_across(proof, edge, room);
    for (int32_t s = 0; s < frontage.variant->spans.count; s++)
        if (lp_proof_door_fits(proof, &frontage.doorways[s], end, across, false))
            return true;
    return false;
}

static bool is_supported(lp_proof *proof, int32_t edge, int32_t room, int32_t variant)
{
    const lp_edge *link = &proof->level->edges.items[edge];
    const lp_indices *others = &proof->of_room[lp_edge_other(link, room)]->variants;
    if (!link->stair && !has_fitting_door(proof, edge, room, variant))
        return false;
    for (int32_t i = 0; i < others->count; i++)
        if (proof->allowance < 0 || lp_proof_places(proof, edge, room, variant, others->items[i]).count)
            return true;
    return false;
}

static lp_choice *supported(lp_proof *proof, int32_t edge, int32_t room)
{
    const lp_indices *own = &proof->of_room[room]->variants;
    lp_indices kept = {0};
    for (int32_t i = 0; i < own->count; i++)
        if (is_supported(proof, edge, room, own->items[i]))
            LP_PUSH(proof->arena, kept, own->items[i]);
    return lp_choice_of(proof, &kept);
}

/* A shape that both rooms may have and that must be apart, or NULL. */
static const lp_shape *shared_apart(const lp_proof *proof, const lp_choice *a, const lp_choice *b)
{
    for (int32_t i = 0; i < a->shapes.count; i++)
        if (proof->level->shapes.items[a->shapes.items[i]].apart &&
            lp_indices_contain(&b->shapes, a->shapes.items[i]))
            return &proof->level->shapes.items[a->shapes.items[i]];
    return NULL;
}

static const char *why_not_joined(lp_proof *proof, int32_t index)
{
    const lp_edge *edge = &proof->level->edges.items[index];
    const lp_choice *from = proof->of_room[edge->from], *to = proof->of_room[edge->to];
    const char *why = edge->stair ? NULL : lp_proof_mismatch(proof, index);
    const lp_shape *apart = shared_apart(proof, from, to);
    lp_arena *arena = proof->arena;
    if (why)
        return why;
    if (apart)
        return lp_string_format(
            arena,
            "only shape %s could suit both, and it must be apart; give one of them another "
            "shape, or drop apart",
            apart->name);
    if (edge->stair)
        return lp_string_format(arena,
                                "a stair needs the same outline in the same place on both floors, which %s "
                                "and %s never have; give both rooms one shape, or the edge stair: point",
                                lp_proof_shape_list(proof, &from->shapes),
                                lp_proof_shape_list(proof, &to->shapes));
    if (!edge->corridors.count)
        return "wherever their doors meet, the rooms overlap or one is off the grid; move a door to a more "
               "open wall, or add a corridor";
    const char *corridors = lp_proof_shape_list(proof, &edge->corridors);
    if (proof->level->gap > 0)
        return lp_string_format(arena,
                                "no corridor (%s) has a door for each and holds them the gap of %s apart; "
                                "lengthen a corridor, or lower the gap",
                                corridors, lp_string_number(arena, proof->level->gap));
    return lp_string_format(arena,
                            "no corridor (%s) can lead from a door of one to a door of the other; check its "
                            "doors, its max and its transforms",
                            corridors);
}

static bool refuse_edge(lp_proof *proof, int32_t index)
{
    const lp_edge *edge = &proof->level->edges.items[index];
    proof->allowance = LP_PROOF_BASE_WORK;
    LP_PUSH(proof->arena, proof->to_route, index);
    return lp_proof_refuse(proof, edge->line, "rooms %s and %s cannot be joined%s%s: %s",
                           lp_proof_name(proof, edge->from), lp_proof_name(proof, edge->to),
                           lp_proof_cause(proof, edge->from), lp_proof_cause(proof, edge->to),
                           why_not_joined(proof, index));
}

bool lp_examine_edges(lp_proof *proof)
{
    const lp_level *level = proof->level;
    lp_keys joints = {0};
    LP_LIST(lp_choice *) left = {0}; /* by joint */
    for (int32_t at = 0; at < proof->changed.count; at++) {
        const int32_t changed = proof->changed.items[at];
        const lp_indices *edges = &level->rooms.items[changed].edges;
        proof->is_changed[changed] = false;
        for (int32_t i = 0; i < edges->count && lp_proof_afford(proof, 4); i++) {
            const int32_t edge = edges->items[i], room = lp_level_neighbour(level, changed, i);
            if (lp_proof_is_loose(proof, edge))
                continue;
            const int32_t joint = lp_proof_joint(proof, &joints, edge, room);
            if (joint == left.count)
                LP_PUSH(proof->arena, left, supported(proof, edge, room));
            if (!left.items[joint]->variants.count)
                return refuse_edge(proof, edge);
            lp_proof_narrow(proof, room, left.items[joint], (lp_cause){"its edge to ", changed});
        }
    }
    proof->changed.count = 0;
    return true;
}
