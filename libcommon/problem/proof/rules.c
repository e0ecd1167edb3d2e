/* Hard rules that fail on their own, or against one another. Those that fail by reach are in reach.c. */
#include "graph/planarity.h"
#include "model/rule_miss.h"
#include "problem/proof/proof.h"

/* The radius of a circle about its centre that every variant of the room covers. */
static double inner_radius(lp_proof *proof, int32_t room)
{
    const lp_indices *variants = &proof->of_room[room]->variants;
    double radius = INFINITY;
    for (int32_t i = 0; i < variants->count; i++) {
        const lp_variant *variant = lp_proof_variant(proof, variants->items[i]);
        if (!lp_proof_afford(proof, 2 * (int64_t)variant->outline.count) ||
            !lp_polygon_contains(&variant->outline, variant->centre))
            return -INFINITY;
        radius = lp_min(radius, lp_polygon_wall_distance(&variant->outline, variant->centre));
    }
    return radius;
}

static bool may_be_near(lp_proof *proof, const lp_rule *rule)
{
    const lp_level *level = proof->level;
    const int32_t a = rule->rooms[0], b = rule->rooms[1], edge = lp_level_edge(level, a, b);
    if (level->rooms.items[a].floor != level->rooms.items[b].floor)
        return true;
    const bool may_touch = edge != LP_NONE && lp_edge_takes_plain_door(&level->edges.items[edge]);
    const double least = inner_radius(proof, a) + inner_radius(proof, b) + (may_touch ? 0 : level->gap);
    return least <= rule->amount + 2 * proof->slop ||
           lp_proof_refuse(
               proof, rule->line,
               "the rule that %s cannot hold: it measures between centres, which their walls keep "
               "%s apart at least; raise the distance, or give the rule a weight",
               lp_rule_wording(proof->arena, level, rule), lp_proof_figure(proof, least));
}

static uint64_t pair_of(const lp_rule *rule)
{
    return lp_table_unordered_pair(rule->rooms[0], rule->rooms[1]);
}

static bool distances_agree(lp_proof *proof)
{
    const lp_level *level = proof->level;
    const lp_rule *rules = level->rules.items;
    lp_table nearest = {0};
    for (int32_t i = 0; i < level->rules.count; i++) {
        if (rules[i].kind != LP_RULE_NEAR || rules[i].weight > 0)
            continue;
        if (!may_be_near(proof, &rules[i]))
            return false;
        const int32_t known = lp_table_find(&nearest, pair_of(&rules[i]));
        if (known == LP_NONE || rules[i].amount < rules[known].amount)
            lp_table_set(proof->arena, &nearest, pair_of(&rules[i]), i);
    }
    for (int32_t i = 0; i < level->rules.count; i++) {
        const int32_t near = rules[i].kind == LP_RULE_FAR && rules[i].weight <= 0
                                 ? lp_table_find(&nearest, pair_of(&rules[i]))
                                 : LP_NONE;
        if (near != LP_NONE && rules[near].amount + proof->slop < rules[i].amount)
            return lp_proof_refuse(proof, rules[i].line,
                                   "the rule that %s contradicts the rule at line %d that %s; change a "
                                   "distance, or give one a weight",
                                   lp_rule_wording(proof->arena, level, &rules[i]), rules[near].line,
                                   lp_rule_wording(proof->arena, level, &rules[near]));
    }
    return true;
}

/* The rooms on the outside of a floor could all have a door to one more room that surrounds it. */
static bool outside_is_planar(lp_proof *proof)
{
    const lp_level *level = proof->level;
    lp_graph graph = {.vertex_count = level->rooms.count};
    lp_table known = {0};
    lp_indices rules = {0};
    for (int32_t i = 0; i < level->rules.count; i++) {
        const int32_t room = level->rules.items[i].rooms[0];
        if (level->rules.items[i].kind != LP_RULE_OUTSIDE || level->rules.items[i].weight > 0 ||
            lp_table_find(&known, lp_table_pair(0, room)) != LP_NONE)
            continue;
        const uint64_t floor = lp_table_pair(1, level->rooms.items[room].floor);
        if (lp_table_find(&known, floor) == LP_NONE)
            lp_table_set(proof->arena, &known, floor, graph.vertex_count++);
        lp_table_set(proof->arena, &known, lp_table_pair(0, room), 0);
        LP_PUSH(proof->arena, rules, i);
        LP_PUSH(proof->arena, graph.tails, room);
        LP_PUSH(proof->arena, graph.tails, lp_table_find(&known, floor));
    }
    /* A slanted room may reach its free side with one corner alone. */
    if (rules.count < 2 || !level->exact || level->bridges)
        return true;
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++)
        if (!level->edges.items[dart / 2].stair)
            LP_PUSH(proof->arena, graph.tails, lp_dart_tail(level, dart));
    int32_t *rotation = lp_alloc_indices(proof->arena, graph.tails.count), line = 0;
    if (lp_graph_embed(proof->arena, &graph, rotation))
        return true;
    lp_indices rooms = {0};
    for (int32_t i = 0; i < rules.count; i++)
        if (rotation[2 * i] != LP_NONE) {
            LP_PUSH(proof->arena, rooms, graph.tails.items[2 * i]);
            line = level->rules.items[rules.items[i]].line;
        }
    return lp_proof_refuse(proof, line,
                           "rooms %s cannot all be on the outside, as loops always shut one of them in; drop "
                           "an edge or a rule, or give it a weight",
                           lp_level_room_list(proof->arena, level, &rooms));
}

bool lp_examine_rules(lp_proof *proof)
{
    return distances_agree(proof) && outside_is_planar(proof);
}
