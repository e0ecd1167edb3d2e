/* Rooms whose place is known: each must suit the plot, and every two must suit each other. */
#include "geometry/index.h"
#include "model/rule_miss.h"
#include "problem/proof/proof.h"

static const char *fixed_how(const lp_proof *proof, int32_t room)
{
    return proof->level->rooms.items[room].pinned ? "pinned" : "kept";
}

static const char *point_text(const lp_proof *proof, lp_point p)
{
    return lp_string_format(proof->arena, "[%s, %s]", lp_string_number(proof->arena, p.x),
                            lp_string_number(proof->arena, p.y));
}

/* The bounds or the obstacle that a variant runs into, or NULL. */
static const lp_obstacle *hindrance(lp_proof *proof, const lp_solid *solid, lp_point at)
{
    const lp_level *level = proof->level;
    const lp_box box = lp_box_move(solid->box, at), plot = level->bounds.solid.box;
    if (level->bounded &&
        (!lp_box_contains(plot, box.low, proof->slop) || !lp_box_contains(plot, box.high, proof->slop) ||
         lp_solid_overlaps(&level->bounds.solid, solid, at, 0, proof->slop)))
        return &level->bounds;
    for (int32_t i = 0; i < level->obstacles.count && lp_proof_afford(proof, 1); i++)
        if (lp_solid_overlaps(&level->obstacles.items[i].solid, solid, at, 0, proof->slop))
            return &level->obstacles.items[i];
    return NULL;
}

static bool suit_plot(lp_proof *proof, int32_t room, lp_point at)
{
    const lp_level *level = proof->level;
    const lp_indices *variants = &proof->of_room[room]->variants;
    const lp_obstacle *met = NULL;
    const bool on_grid = lp_near(at, lp_point_snap(at, level->grid), proof->slop);
    lp_indices kept = {0};
    for (int32_t i = 0; on_grid && i < variants->count; i++) {
        const lp_obstacle *found = hindrance(proof, &lp_proof_variant(proof, variants->items[i])->solid, at);
        met = found ? found : met;
        if (!found)
            LP_PUSH(proof->arena, kept, variants->items[i]);
    }
    if (kept.count) {
        lp_proof_narrow(proof, room, lp_choice_of(proof, &kept), (lp_cause){"its place", LP_NONE});
        return true;
    }
    const char *why =
        !met ? lp_string_format(proof->arena, "is off the grid of %s; move it, or change the grid",
                                lp_string_number(proof->arena, level->grid))
        : met == &level->bounds
            ? "sticks out of the bounds; move it, or widen the bounds"
            : lp_string_format(proof->arena, "overlaps the obstacle at line %d; move one of them", met->line);
    return lp_proof_refuse(proof, level->rooms.items[room].line, "room %s is %s at %s, where it %s",
                           lp_proof_name(proof, room), fixed_how(proof, room), point_text(proof, at), why);
}

/* Two fixed rooms, and what is asked of them. */
typedef struct {
    int32_t rooms[2];
    lp_point offset; /* of the second from the first */
    int32_t edge;    /* or LP_NONE */
    const lp_rule *rule;
} couple;

typedef enum { OVERLAP, TOO_NEAR, NOT_JOINED, BREAKS_RULE, AT_PEACE } quarrel;

static bool is_joined(lp_proof *proof, const couple *pair, int32_t a, int32_t b)
{
    const lp_patches places = lp_proof_places(proof, pair->edge, pair->rooms[0], a, b);
    for (int32_t i = 0; i < places.count; i++)
        if (lp_patch_contains(&places.items[i], pair->offset, 2 * proof->slop))
            return true;
    return false;
}

static quarrel judge(lp_proof *proof, const couple *pair, int32_t a, int32_t b)
{
    const lp_level *level = proof->level;
    const lp_variant *first = lp_proof_variant(proof, a), *second = lp_proof_variant(proof, b);
    if (!lp_proof_afford(proof, 4 + (int64_t)first->solid.parts.count * second->solid.parts.count))
        return AT_PEACE;
    if (pair->rule) {
        const double beyond =
            lp_distance(first->centre, lp_add(second->centre, pair->offset)) - pair->rule->amount;
        return (pair->rule->kind == LP_RULE_NEAR ? beyond : -beyond) > 2 * proof->slop ? BREAKS_RULE
                                                                                       : AT_PEACE;
    }
    if (level->rooms.items[pair->rooms[0]].floor == level->rooms.items[pair->rooms[1]].floor) {
        if (lp_solid_overlaps(&first->solid, &second->solid, pair->offset, 0, proof->slop))
            return OVERLAP;
        if (pair->edge == LP_NONE &&
            lp_solid_overlaps(&first->solid, &second->solid, pair->offset, level->gap, proof->slop))
            return TOO_NEAR;
    }
    return pair->edge == LP_NONE || is_joined(proof, pair, a, b) ? AT_PEACE : NOT_JOINED;
}

static bool refuse_couple(lp_proof *proof, const couple *pair, quarrel mildest)
{
    const lp_level *level = proof->level;
    const int32_t a = pair->rooms[0], b = pair->rooms[1];
    const char *why = "they overlap; move one of them";
    int32_t line = level->rooms.items[lp_max_int(a, b)].line;
    if (mildest == TOO_NEAR) {
        why = lp_string_format(proof->arena, "they are nearer than the gap of %s; move one, or lower the gap",
                               lp_string_number(proof->arena, level->gap));
    } else if (mildest == NOT_JOINED) {
        const lp_edge *edge = &level->edges.items[pair->edge];
        why = lp_edge_may_route(edge)
                  ? lp_string_format(
                        proof->arena,
                        "no route of length %s or less can join them; raise the length, or move one of them",
                        lp_string_number(proof->arena, edge->route.most_length))
                  : lp_string_format(proof->arena, "no %s can join them; move one of them, or free it",
                                     edge->stair             ? "stair"
                                     : edge->corridors.count ? "corridor"
                                                             : "door");
        LP_PUSH(proof->arena, proof->to_route, pair->edge);
        line = edge->line;
    } else if (mildest == BREAKS_RULE) {
        why =
            lp_string_format(proof->arena, "they break the rule that %s; move one, or give the rule a weight",
                             lp_rule_wording(proof->arena, level, pair->rule));
        line = pair->rule->line;
    }
    return lp_proof_refuse(proof, line, "rooms %s and %s%s%s are %s where %s", lp_proof_name(proof, a),
                           lp_proof_name(proof, b), lp_proof_cause(proof, a), lp_proof_cause(proof, b),
                           level->rooms.items[a].pinned ? fixed_how(proof, b) : "kept", why);
}

/* Narrows one of the two to the variants that some variant of the other is at peace with. */
static bool settle_side(lp_proof *proof, const couple *pair, int32_t side)
{
    const lp_indices *own = &proof->of_room[pair->rooms[side]]->variants,
                     *others = &proof->of_room[pair->rooms[!side]]->variants;
    quarrel mildest = OVERLAP;
    lp_indices kept = {0};
    for (int32_t i = 0; i < own->count; i++) {
        quarrel found = OVERLAP;
        for (int32_t j = 0; j < others->count && found != AT_PEACE; j++) {
            found = side ? judge(proof, pair, others->items[j], own->items[i])
                         : judge(proof, pair, own->items[i], others->items[j]);
            mildest = found > mildest ? found : mildest;
        }
        if (found == AT_PEACE)
            LP_PUSH(proof->arena, kept, own->items[i]);
    }
    if (!kept.count)
        return refuse_couple(proof, pair, mildest);
    lp_proof_narrow(proof, pair->rooms[side], lp_choice_of(proof, &kept),
                    (lp_cause){"the place of ", pair->rooms[!side]});
    return true;
}

static bool settle(lp_proof *proof, int32_t a, int32_t b, const lp_rule *rule)
{
    lp_point first, second;
    if (!lp_problem_pin(proof->problem, a, &first) || !lp_problem_pin(proof->problem, b, &second) ||
        proof->allowance < 0)
        return true;
    const couple pair = {{a, b}, lp_sub(second, first), lp_level_edge(proof->level, a, b), rule};
    return settle_side(proof, &pair, 0) && settle_side(proof, &pair, 1);
}

static bool settle_close_rooms(lp_proof *proof, const lp_indices *fixed)
{
    const lp_level *level = proof->level;
    lp_box *boxes = LP_NEW(proof->arena, lp_box, fixed->count);
    int32_t *found = LP_NEW(proof->arena, int32_t, fixed->count + 1);
    double cell = 0;
    for (int32_t i = 0; i < fixed->count; i++) {
        /* Rooms whose first variants are clear of each other give no proof, so those boxes will do. */
        lp_point at;
        lp_problem_pin(proof->problem, fixed->items[i], &at);
        boxes[i] = lp_box_move(
            lp_proof_variant(proof, proof->of_room[fixed->items[i]]->variants.items[0])->solid.box, at);
        cell = lp_max(cell, lp_box_longest_side(boxes[i]));
    }
    lp_index *index = lp_index_new(proof->arena, fixed->count, cell * 1.01);
    for (int32_t i = 0; i < fixed->count && proof->allowance >= 0; i++) {
        const int32_t floor = level->rooms.items[fixed->items[i]].floor;
        const int32_t near = lp_index_query(index, floor, lp_box_grow(boxes[i], level->gap), found);
        for (int32_t j = 0; j < near; j++)
            if (!settle(proof, fixed->items[found[j]], fixed->items[i], NULL))
                return false;
        lp_index_insert(index, i, floor, boxes[i]);
    }
    return true;
}

bool lp_examine_pins(lp_proof *proof)
{
    const lp_level *level = proof->level;
    lp_indices fixed = {0};
    lp_point at;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        if (!lp_problem_pin(proof->problem, room, &at))
            continue;
        if (!suit_plot(proof, room, at))
            return false;
        LP_PUSH(proof->arena, fixed, room);
    }
    if (fixed.count < 2)
        return true;
    bool open = settle_close_rooms(proof, &fixed);
    for (int32_t i = 0; open && i < level->edges.count; i++)
        open = settle(proof, level->edges.items[i].from, level->edges.items[i].to, NULL);
    for (int32_t i = 0; open && i < level->rules.count; i++) {
        const lp_rule *rule = &level->rules.items[i];
        if (rule->weight <= 0 && (rule->kind == LP_RULE_NEAR || rule->kind == LP_RULE_FAR))
            open = settle(proof, rule->rooms[0], rule->rooms[1], rule);
    }
    return open;
}
