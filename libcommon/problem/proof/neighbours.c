/* A variant stays only if it meets the room's demand. Rooms that demand the same have one key, which holds
 * the traits and then a word for each edge, and are judged once. */
#include <stdlib.h>

#include "problem/proof/demand.h"

/* Past this many neighbours we do not ask whether two of them share a door. */
enum { MOST_PAIRED = 64 };
/* A word holds the choice across the edge, whether a route may serve it, and its way. */
enum { WAYS = 3, KINDS = 2 * WAYS };

static bool refuse_room(lp_proof *proof, int32_t room, const lp_demand *asked, lp_finding best)
{
    const lp_indices *shapes = &proof->of_room[room]->shapes;
    const char *head = lp_string_format(
        proof->arena, "room %s%s has %d neighbour%s%s, but its %s", lp_proof_name(proof, room),
        lp_proof_cause(proof, room), asked->degree, asked->degree == 1 ? "" : "s",
        asked->degree < proof->level->rooms.items[room].edges.count ? " on its floor" : "",
        lp_proof_shape_list(proof, shapes));
    const char *has = shapes->count == 1 ? "has" : "have";
    const int32_t line = proof->level->rooms.items[room].line;
    switch (best.verdict) {
    case LP_FIT_FEW_DOORS:
        return lp_proof_refuse(
            proof, line,
            "%s %s space for %d door%s at most; add doors or a larger shape, or move edges "
            "to another room",
            head, has, best.figure, best.figure == 1 ? "" : "s");
    case LP_FIT_WRONG_DOORS:
        return lp_proof_refuse(
            proof, line,
            "%s %s too few doors of the length, socket, way and facing that they need; add "
            "such doors, or move edges to another room",
            head, has);
    case LP_FIT_UNUSED_DOOR:
        return lp_proof_refuse(
            proof, line,
            "%s %s required doors that they cannot all use, such as the one at line %d; add "
            "an edge that suits it, drop required, or allow another shape",
            head, has, best.figure);
    case LP_FIT_SHORT_WALLS:
        for (int32_t i = 0; i < proof->level->rooms.items[room].edges.count; i++)
            LP_PUSH(proof->arena, proof->to_route, proof->level->rooms.items[room].edges.items[i]);
        return lp_proof_refuse(
            proof, line,
            "%s %s wall for only %d of their size%s; enlarge it, give them smaller shapes, "
            "or move edges to another room",
            head, has, best.figure, asked->traits[LP_ASK_SPACED] ? " with the gap between them" : "");
    default:
        return lp_proof_refuse(
            proof, line, "%s %s no doors for them that %s; add doors, or give the rule a weight", head, has,
            best.verdict == LP_FIT_STRAIGHT ? "keep the rule not-straight"
                                            : "leave a side free, as the rule outside asks");
    }
}

static int compare_words(const void *left, const void *right)
{
    const int32_t a = *(const int32_t *)left, b = *(const int32_t *)right;
    return (a > b) - (a < b);
}

static int compare_groups(const void *left, const void *right)
{
    const lp_edge_group *a = left, *b = right;
    if (a->across->shortest_wall != b->across->shortest_wall)
        return a->across->shortest_wall < b->across->shortest_wall ? -1 : 1;
    return a->across->number != b->across->number ? a->across->number - b->across->number
           : a->routed != b->routed               ? a->routed - b->routed
                                                  : (int)a->end - (int)b->end;
}

static lp_demand read_key(lp_proof *proof, const lp_indices *key)
{
    lp_demand asked = {.traits = key->items, .degree = key->count - LP_ASK_TRAITS};
    for (int32_t i = LP_ASK_TRAITS; i < key->count; i++) {
        lp_choice *across = proof->choices.items[key->items[i] / KINDS];
        lp_choice_doors(proof, across);
        if (i == LP_ASK_TRAITS || key->items[i] != key->items[i - 1])
            LP_PUSH(
                proof->arena, asked.groups,
                (lp_edge_group){across, (lp_way)(key->items[i] % WAYS), key->items[i] % KINDS >= WAYS, 0});
        asked.groups.items[asked.groups.count - 1].count++;
    }
    if (asked.groups.count > 1)
        qsort(asked.groups.items, (size_t)asked.groups.count, sizeof(lp_edge_group), compare_groups);
    return asked;
}

/* NULL after a proof. */
static lp_choice *suitable(lp_proof *proof, int32_t room, const lp_indices *key)
{
    const lp_indices *variants = &proof->of_room[room]->variants;
    const lp_demand asked = read_key(proof, key);
    lp_finding best = {LP_FIT_FEW_DOORS, 0};
    lp_indices kept = {0};
    for (int32_t i = 0; i < variants->count; i++) {
        const lp_finding found = lp_demand_judge(proof, &asked, variants->items[i]);
        if (found.verdict == LP_FIT_SUITS)
            LP_PUSH(proof->arena, kept, variants->items[i]);
        if (found.verdict > best.verdict || (found.verdict == best.verdict && found.figure > best.figure))
            best = found;
    }
    return kept.count || refuse_room(proof, room, &asked, best) ? lp_choice_of(proof, &kept) : NULL;
}

/* Whether the gap lies between every two bodies at the room's walls. */
static bool is_spaced(const lp_level *level, int32_t room)
{
    const lp_indices *edges = &level->rooms.items[room].edges;
    bool spaced = level->gap > 0 && edges->count <= MOST_PAIRED;
    for (int32_t i = 0; spaced && i < edges->count; i++) {
        spaced = !level->edges.items[edges->items[i]].corridors.count;
        for (int32_t j = 0; spaced && j < i; j++)
            spaced = lp_level_edge(level, lp_level_neighbour(level, room, i),
                                   lp_level_neighbour(level, room, j)) == LP_NONE;
    }
    return spaced;
}

static void write_key(lp_proof *proof, int32_t room, const bool ruled[LP_ASK_TRAITS], lp_indices *key)
{
    const lp_indices *edges = &proof->level->rooms.items[room].edges;
    key->count = 0;
    for (int32_t i = 0; i < LP_ASK_TRAITS; i++)
        LP_PUSH(proof->arena, *key, ruled[i]);
    key->items[LP_ASK_CHOICE] = proof->of_room[room]->number;
    key->items[LP_ASK_SPACED] = is_spaced(proof->level, room);
    bool sorted = true;
    for (int32_t i = 0; i < edges->count; i++) {
        const lp_edge *edge = &proof->level->edges.items[edges->items[i]];
        if (edge->stair)
            continue;
        const int32_t word = lp_proof_across(proof, edges->items[i], room)->number * KINDS +
                             WAYS * lp_edge_may_route(edge) + (int32_t)lp_edge_end(edge, room);
        sorted = sorted && (key->count == LP_ASK_TRAITS || key->items[key->count - 1] <= word);
        key->items[LP_ASK_OPEN] |= edge->open;
        LP_PUSH(proof->arena, *key, word);
    }
    if (!sorted)
        qsort(key->items + LP_ASK_TRAITS, (size_t)(key->count - LP_ASK_TRAITS), sizeof(int32_t),
              compare_words);
}

/* Such a room is judged in loose_edges.c. */
static bool has_own_doors(const lp_level *level, int32_t room)
{
    const lp_indices *edges = &level->rooms.items[room].edges;
    for (int32_t i = 0; level->has_door_limits && i < edges->count; i++)
        if (lp_edge_replaces_doors(&level->edges.items[edges->items[i]]))
            return true;
    return false;
}

bool lp_examine_neighbours(lp_proof *proof)
{
    const lp_level *level = proof->level;
    bool(*ruled)[LP_ASK_TRAITS] = lp_alloc(proof->arena, (size_t)level->rooms.count, sizeof *ruled);
    for (int32_t i = 0; i < level->rules.count; i++) {
        const lp_rule *rule = &level->rules.items[i];
        if (rule->weight <= 0 && (rule->kind == LP_RULE_OUTSIDE || rule->kind == LP_RULE_NOT_STRAIGHT))
            ruled[rule->rooms[0]][rule->kind == LP_RULE_OUTSIDE ? LP_ASK_OUTSIDE : LP_ASK_NOT_STRAIGHT] =
                true;
    }
    lp_keys keys = {0};
    lp_indices key = {0};
    LP_LIST(lp_choice *) left = {0}; /* by key */
    for (int32_t room = 0; room < level->rooms.count && proof->allowance >= 0; room++) {
        if (has_own_doors(level, room))
            continue;
        write_key(proof, room, ruled[room], &key);
        const int32_t number = lp_keys_add(proof->arena, &keys, key.items, key.count);
        if (number == left.count)
            LP_PUSH(proof->arena, left, suitable(proof, room, &key));
        if (!left.items[number])
            return false;
        lp_proof_narrow(proof, room, left.items[number], (lp_cause){"the doors that it needs", LP_NONE});
    }
    return true;
}
