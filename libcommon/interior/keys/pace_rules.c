/* Mechanics placed by their topological constraints alone. */
#include "interior/furnish/wish.h"
#include "interior/keys/district.h"
#include "interior/site/schedule.h"

/* The paper's w2. Each constraint carries its own w1, w3 or w4. */
static const double STANDARD_WEIGHT = 1;
/* Runs of the paper's schedule, one for each three mechanics. More would cost seconds. */
enum { MOST_RUNS = 67 };

/* A constraint between two copies, or between a copy and a stop. */
typedef struct {
    const lp_catalog_constraint *constraint;
    int32_t owner, other, stop;
} term;

typedef struct {
    lp_district *district;
    const lp_stock *stock;
    lp_copy *copies;
    LP_LIST(term) terms;
    lp_indices *terms_of; /* by copy */
} assignment;

static void add_term(assignment *a, term added)
{
    LP_PUSH(a->district->arena, a->terms_of[added.owner], a->terms.count);
    if (added.other != LP_NONE)
        LP_PUSH(a->district->arena, a->terms_of[added.other], a->terms.count);
    LP_PUSH(a->district->arena, a->terms, added);
}

static void add_terms(assignment *a, int32_t owner, const lp_catalog_constraint *constraint, int32_t pinned,
                      int32_t count)
{
    const int32_t stops[] = {0, a->district->rooms.count / 2, a->district->exit};
    if (constraint->target != LP_TARGET_ENTRY && owner >= pinned)
        add_term(a, (term){constraint, owner, LP_NONE, stops[constraint->target - LP_TARGET_ENTRANCE]});
    for (int32_t other = owner < pinned ? pinned : 0; constraint->target == LP_TARGET_ENTRY && other < count;
         other++) {
        const bool own_kind = a->copies[other].entry == a->copies[owner].entry;
        const bool named =
            constraint->entry == a->copies[other].entry_index && (constraint->entry != LP_NONE || own_kind);
        if (named && (!own_kind || other < owner))
            add_term(a, (term){constraint, owner, other, 0});
    }
}

static double miss_of(const assignment *a, const term *t)
{
    const int32_t own = a->copies[t->owner].stop,
                  other = t->other == LP_NONE ? t->stop : a->copies[t->other].stop;
    if (t->constraint->type == LP_PRECEDES)
        return lp_max(own - other + (t->other != LP_NONE), 0);
    const double apart =
        t->constraint->by_doors ? lp_district_distance(a->district, other, own) : fabs((double)own - other);
    return lp_max(t->constraint->type == LP_TOPOLOGICAL_NEAR ? apart - t->constraint->amount
                                                             : t->constraint->amount - apart,
                  0);
}

static bool lacks_target(const assignment *a, const lp_copy *copy, const lp_catalog_constraint *constraint)
{
    if (lp_constraint_is_topological(constraint) || constraint->type == LP_FAR ||
        (constraint->target != LP_TARGET_ENTRY && constraint->target != LP_TARGET_TAG))
        return false;
    const lp_indices *present = &a->stock->by_room[a->district->rooms.items[copy->stop]];
    for (int32_t i = 0; i < present->count; i++)
        if (lp_piece_is_target(&a->stock->facilities->items[present->items[i]], constraint))
            return false;
    return true;
}

static double cost_of(const assignment *a, int32_t index)
{
    const lp_copy *copy = &a->copies[index];
    double cost = 0;
    for (int32_t i = 0; i < a->terms_of[index].count; i++) {
        const term *t = &a->terms.items[a->terms_of[index].items[i]];
        const double miss = miss_of(a, t);
        cost += t->constraint->weight * miss * miss;
    }
    for (int32_t i = 0; i < copy->entry->constraints.count; i++)
        if (lacks_target(a, copy, &copy->entry->constraints.items[i]))
            cost += STANDARD_WEIGHT * copy->entry->constraints.items[i].weight;
    return cost;
}

static int32_t any_choice(const lp_district *district, lp_random *random)
{
    return district->choices.items[lp_random_below(random, district->choices.count)];
}

void lp_pace_by_rules(lp_arena *arena, lp_district *district, const lp_stock *stock, lp_copy *copies,
                      int32_t pinned, int32_t count, lp_random *random, lp_unmets *unmet)
{
    assignment a = {district, stock, copies, .terms_of = LP_NEW(district->arena, lp_indices, count)};
    for (int32_t c = 0; c < count; c++) {
        if (c >= pinned)
            copies[c].stop = any_choice(district, random);
        for (int32_t i = 0; i < copies[c].entry->constraints.count; i++)
            if (lp_constraint_is_topological(&copies[c].entry->constraints.items[i]))
                add_terms(&a, c, &copies[c].entry->constraints.items[i], pinned, count);
    }
    /* The paper's schedule is for a few keys, so each few get a run's worth of moves. */
    const int32_t moves = lp_min_int((count - pinned + 2) / 3, MOST_RUNS);
    double temperature = LP_FIRST_TEMPERATURE;
    for (int32_t i = 0; i < LP_PAPER_ITERATIONS * moves; i++) {
        const int32_t c = pinned + lp_random_below(random, count - pinned), before = copies[c].stop;
        const double limit = cost_of(&a, c) + lp_allowance(temperature, random);
        copies[c].stop = any_choice(district, random);
        if (cost_of(&a, c) > limit)
            copies[c].stop = before;
        temperature *= (i + 1) % moves ? 1 : LP_COOLING;
    }
    for (int32_t i = 0; i < a.terms.count; i++) {
        const term *t = &a.terms.items[i];
        if (miss_of(&a, t) > 0)
            LP_PUSH(arena, *unmet,
                    (lp_unmet){district->rooms.items[copies[t->owner].stop], copies[t->owner].name,
                               t->constraint, miss_of(&a, t)});
    }
}

static void add_rule(lp_arena *arena, lp_entry *key, lp_constraint_type type, lp_target target,
                     double distance)
{
    const char *name = target == LP_TARGET_ENTRY ? key->name : target == LP_TARGET_EXIT ? "exit" : "entrance";
    LP_PUSH(arena, key->constraints,
            (lp_catalog_constraint){.type = type,
                                    .weight = lp_constraint_forms[type].weight,
                                    .amount = distance,
                                    .target_name = name,
                                    .target = target,
                                    .entry = LP_NONE,
                                    .by_doors = target != LP_TARGET_ENTRY});
}

const lp_entry *lp_usual_key(lp_arena *arena, lp_pacing pacing)
{
    const bool in_parts = pacing == LP_PACING_EXPLORATION;
    lp_entry *key = LP_NEW(arena, lp_entry, 1);
    *key = (lp_entry){.name = in_parts ? "Key Fragment" : "Floor Key",
                      .size = LP_KEY_SIZE,
                      .count = in_parts ? 3 : 1,
                      .pacing = pacing};
    if (in_parts) {
        add_rule(arena, key, LP_TOPOLOGICAL_FAR, LP_TARGET_ENTRY, 3);
        return key;
    }
    const bool away = pacing == LP_PACING_BASELINE;
    add_rule(arena, key, away ? LP_TOPOLOGICAL_FAR : LP_TOPOLOGICAL_NEAR, LP_TARGET_ENTRANCE, away ? 6 : 2);
    add_rule(arena, key, away ? LP_TOPOLOGICAL_FAR : LP_TOPOLOGICAL_NEAR, LP_TARGET_EXIT, away ? 6 : 2);
    return key;
}
