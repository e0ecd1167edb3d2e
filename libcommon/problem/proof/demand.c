#include "problem/proof/demand.h"

#include "base/assign.h"
#include "model/rule_miss.h"

/* A variant's spans as slots for doors. Spans of which only one can be in use share a slot. */
typedef struct {
    lp_frontage frontage;
    int32_t *slot_of;     /* by span; LP_NONE if it cannot be used */
    lp_allowance *quotas; /* by slot, which has the number of its first span */
    int32_t capacity, required;
} slots;

static int32_t how_many(double room, double each)
{
    return (int32_t)lp_min(lp_floor(room / each), INT32_MAX / 2048);
}

static bool exclude_each_other(const lp_proof *proof, const lp_doorway *a, const lp_doorway *b, bool crooked)
{
    if (a->play > 0 || b->play > 0)
        return false;
    const lp_opening first = {a->ends.from, a->ends.to, lp_right_of(a->along)},
                     second = {b->ends.from, b->ends.to, lp_right_of(b->along)};
    return (lp_near(first.from, second.from, 0) && lp_near(first.to, second.to, 0)) ||
           (crooked && lp_straight_width(proof->level, &first, &second) > 2 * proof->slop);
}

/* The first slot all of whose spans exclude this one, or its own. */
static int32_t find_slot(const lp_proof *proof, const slots *all, int32_t span, bool crooked)
{
    const lp_doorway *ways = all->frontage.doorways;
    for (int32_t slot = 0; slot < span && ways[span].play <= 0; slot++) {
        bool joins = all->slot_of[slot] == slot;
        for (int32_t s = slot; joins && s < span; s++)
            joins = all->slot_of[s] != slot || exclude_each_other(proof, &ways[s], &ways[span], crooked);
        if (joins)
            return slot;
    }
    return span;
}

static slots make_slots(lp_proof *proof, const lp_demand *asked, int32_t variant, bool crooked,
                        int32_t bare_side)
{
    slots all = {.frontage = lp_spaces_frontage(proof->spaces, variant)};
    const lp_spans *spans = &all.frontage.variant->spans;
    all.slot_of = lp_alloc_indices(proof->arena, spans->count);
    all.quotas = LP_NEW(proof->arena, lp_allowance, spans->count);
    for (int32_t s = 0; s < spans->count; s++) {
        const lp_doorway *way = &all.frontage.doorways[s];
        if (way->usable && !lp_span_is_on_side(all.frontage.variant, way->span, bare_side))
            all.slot_of[s] = find_slot(proof, &all, s, crooked);
        if (all.slot_of[s] == s) {
            all.quotas[s].most =
                how_many(way->length, lp_max(way->span->length - proof->slop, proof->slop / 8));
            all.capacity += all.quotas[s].most;
        }
        /* One open edge may run along several spans. */
        if (!asked->traits[LP_ASK_OPEN] && lp_proof_needs_own_door(proof, all.frontage.variant, s)) {
            all.quotas[all.slot_of[s] == LP_NONE ? s : all.slot_of[s]].least++;
            all.required++;
        }
    }
    return all;
}

static lp_finding match_doors(lp_proof *proof, const lp_demand *asked, const slots *all)
{
    const lp_spans *spans = &all->frontage.variant->spans;
    if (all->capacity < asked->degree)
        return (lp_finding){LP_FIT_FEW_DOORS, all->capacity};
    for (int32_t s = 0; s < spans->count; s++)
        if (all->quotas[s].least > all->quotas[s].most)
            return (lp_finding){LP_FIT_UNUSED_DOOR, spans->items[s].line};
    lp_indices *lists = LP_NEW(proof->arena, lp_indices, asked->degree);
    bool ample = !all->required;
    for (int32_t g = 0, edge = 0; g < asked->groups.count; g++) {
        const lp_edge_group *alike = &asked->groups.items[g];
        lp_indices list = {0};
        int32_t capacity = 0;
        for (int32_t s = 0; s < spans->count; s++)
            if (all->slot_of[s] != LP_NONE &&
                lp_proof_door_fits(proof, &all->frontage.doorways[s], alike->end, alike->across,
                                   alike->routed) &&
                !lp_indices_contain(&list, all->slot_of[s])) {
                LP_PUSH(proof->arena, list, all->slot_of[s]);
                capacity += all->quotas[all->slot_of[s]].most;
            }
        ample = ample && capacity >= asked->degree;
        for (int32_t i = 0; i < alike->count; i++)
            lists[edge++] = list;
    }
    if (ample)
        return (lp_finding){LP_FIT_SUITS, 0};
    const lp_assignment found = lp_assign(proof->arena, lists, asked->degree, all->quotas, spans->count);
    if (found.outcome == LP_ASSIGN_STARVED)
        return (lp_finding){LP_FIT_UNUSED_DOOR, spans->items[found.choices.items[0]].line};
    return (lp_finding){found.outcome == LP_ASSIGNED ? LP_FIT_SUITS : LP_FIT_WRONG_DOORS, 0};
}

/* How many of the neighbours can stand side by side, wholly within a wall of this length. */
static int32_t fit_along(const lp_proof *proof, const lp_demand *asked, double length)
{
    const double gap = asked->traits[LP_ASK_SPACED] ? proof->level->gap : 0;
    double left = length + gap + proof->slop;
    int32_t count = 0;
    for (const lp_edge_group *alike = asked->groups.items; alike < asked->groups.items + asked->groups.count;
         alike++) {
        const double each = lp_max(alike->across->shortest_wall + gap - proof->slop, proof->slop / 8);
        const int32_t taken =
            each > left || alike->routed ? 0 : lp_min_int(alike->count, how_many(left, each));
        count += taken;
        left -= taken ? taken * each : 0;
    }
    return count;
}

/* A neighbour's wall lies wholly along ours, or runs on past a corner. Only a convex corner allows that, and
 * only once, or the two neighbours' walls would cross. */
static int32_t fit_around(lp_proof *proof, const lp_demand *asked, int32_t index)
{
    const lp_variant *variant = lp_proof_variant(proof, index);
    const lp_polygon *outline = &variant->outline;
    const lp_wall *walls = lp_proof_walls(proof, index);
    bool *counted = LP_NEW(proof->arena, bool, outline->count);
    int64_t count = 0;
    for (int32_t g = 0; g < asked->groups.count; g++)
        count += asked->groups.items[g].routed ? asked->groups.items[g].count : 0;
    for (int32_t s = 0; s < variant->spans.count; s++) {
        if (walls[s].number == LP_NONE)
            return asked->degree;
        count += counted[walls[s].number] ? 0 : fit_along(proof, asked, walls[s].length);
        counted[walls[s].number] = true;
    }
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point corner = lp_polygon_corner(outline, i + 1);
        const lp_point in = lp_sub(corner, outline->items[i]),
                       out = lp_sub(lp_polygon_corner(outline, i + 2), corner);
        const int32_t sides = counted[i] + counted[(i + 1) % outline->count];
        /* At a corner that is nearly flat, the crossing may hide within the tolerance. */
        const bool is_sharp = fabs(lp_cross(in, out)) > lp_length(in) * lp_length(out) / 4;
        count += !is_sharp ? sides : lp_cross(in, out) > 0 && sides;
    }
    return (int32_t)(count < asked->degree ? count : asked->degree);
}

static bool doors_suit(lp_proof *proof, const lp_demand *asked, int32_t variant, int32_t bare_side)
{
    const slots all = make_slots(proof, asked, variant, asked->traits[LP_ASK_NOT_STRAIGHT], bare_side);
    return match_doors(proof, asked, &all).verdict == LP_FIT_SUITS;
}

lp_finding lp_demand_judge(lp_proof *proof, const lp_demand *asked, int32_t variant)
{
    const int64_t spans = lp_proof_variant(proof, variant)->spans.count;
    if (!lp_proof_afford(proof, 20 + spans * (spans + asked->groups.count)))
        return (lp_finding){LP_FIT_SUITS, 0};
    const slots all = make_slots(proof, asked, variant, false, LP_NONE);
    const lp_finding doors = match_doors(proof, asked, &all);
    lp_proof_afford(proof, doors.verdict == LP_FIT_FEW_DOORS ? 0 : spans * asked->degree);
    if (doors.verdict != LP_FIT_SUITS)
        return doors;
    const int32_t fitting = fit_around(proof, asked, variant);
    if (fitting < asked->degree)
        return (lp_finding){LP_FIT_SHORT_WALLS, fitting};
    if (asked->traits[LP_ASK_NOT_STRAIGHT] && !doors_suit(proof, asked, variant, LP_NONE))
        return (lp_finding){LP_FIT_STRAIGHT, 0};
    bool outside = !asked->traits[LP_ASK_OUTSIDE];
    for (int32_t side = 0; side < LP_SIDES && !outside; side++)
        outside = doors_suit(proof, asked, variant, side);
    return (lp_finding){outside ? LP_FIT_SUITS : LP_FIT_SURROUNDED, 0};
}
