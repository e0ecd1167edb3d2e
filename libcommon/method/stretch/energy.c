/* What a member adds to the energy, and how the weights change. */
#include "cspace/contact.h"
#include "method/stretch/floorplan.h"

/* What a sweep adds to the weight of a fault. Less is slower to leave a dead end, and more forgets the good.
 */
static const double OVERLAP_RISE = 0.8, TERM_RISE = 1.3, SUPPORT_RISE = 0.1;
/* What the thinnest overlap and the narrowest miss count for, so that nearly is not good enough. */
static const double LEAST_OVERLAP = 0.25, LEAST_MISS = 1;
/* What one use too many or too few of a shape counts for. */
static const double QUOTA_MISS = 5;

void lp_floorplan_put(lp_floorplan *plan, int32_t member, const lp_stance *stance)
{
    lp_figure *figure = &plan->members[member].figure;
    if (plan->quota_weights && figure->stance.elastic)
        plan->uses[figure->stance.elastic->least->shape]--;
    if (plan->quota_weights && stance->elastic)
        plan->uses[stance->elastic->least->shape]++;
    lp_figure_stand(figure, stance, plan->scratch);
    plan->boxes[member] = figure->box;
    plan->stamp = ++plan->stamps;
}

bool lp_floorplan_allows(const lp_floorplan *plan, int32_t member, const lp_stance *stance)
{
    const lp_member *own = &plan->members[member];
    const double slack = lp_slack(plan->level);
    if (own->kept || (own->pinned && !lp_near(stance->at, own->given.at, slack)))
        return false;
    const lp_box box = lp_stance_box(stance);
    return lp_box_contains(plan->limits, box.low, slack) && lp_box_contains(plan->limits, box.high, slack) &&
           (!stance->elastic->limits_area ||
            lp_shape_allows_area(stance->elastic->shape, lp_stance_area(stance)));
}

static double gap_between(const lp_floorplan *plan, int32_t a, int32_t b)
{
    const lp_level *level = plan->level;
    if (level->gap <= 0 || a >= level->rooms.count || b >= level->rooms.count)
        return 0;
    const int32_t edge = lp_level_edge(level, a, b);
    return edge == LP_NONE || plan->routed[edge] || lp_member_stands(plan, plan->corridor_of[edge])
               ? level->gap
               : 0;
}

/* Whether the second box reaches into the first. No branch depends on the boxes. */
static bool reaches(const lp_box *a, const lp_box *b)
{
    return lp_max(lp_max(a->low.x - b->high.x, b->low.x - a->high.x),
                  lp_max(a->low.y - b->high.y, b->low.y - a->high.y)) < 0;
}

static lp_box reach_of(const lp_floorplan *plan, int32_t member)
{
    return lp_box_grow(plan->boxes[member], plan->level->gap - lp_slack(plan->level));
}

double lp_floorplan_overlap(const lp_floorplan *plan, int32_t a, int32_t b)
{
    const lp_member *first = &plan->members[a], *second = &plan->members[b];
    if (!lp_members_share_floor(first, second))
        return 0;
    if (first->figure.is_box && second->figure.is_box && plan->level->gap <= 0)
        return lp_box_area(lp_box_intersection(first->figure.box, second->figure.box));
    return lp_figure_overlap(&first->figure, &second->figure, gap_between(plan, a, b));
}

static double overlap_miss(const lp_floorplan *plan, double area)
{
    return area > 0 ? LEAST_OVERLAP + area * plan->per_unit * plan->per_unit : 0;
}

/* 1 or -1 for a member that is on just the first or the second floor of a rule; else 0. */
static int32_t side_of(const lp_member *member, const lp_rule *rule)
{
    return (member->floor <= rule->floors[0] && rule->floors[0] <= member->summit) -
           (member->floor <= rule->floors[1] && rule->floors[1] <= member->summit);
}

/* The ground of a member that the rule's other floor leaves bare; and in `cost` its part of the energy. */
static double unsupported(const lp_floorplan *plan, const lp_member *own, const lp_rule *rule, double *cost)
{
    const int32_t side = side_of(own, rule);
    double bare = side ? lp_figure_box_overlap(&own->figure, &own->figure) : 0;
    *cost = own->support_weight * bare;
    for (int32_t i = 0; side && i < plan->count; i++) {
        const lp_member *other = &plan->members[i];
        if (!reaches(&own->figure.box, &plan->boxes[i]) || side_of(other, rule) != -side)
            continue;
        const double shared = lp_figure_box_overlap(&own->figure, &other->figure);
        bare -= shared;
        *cost -= (own->support_weight + other->support_weight) * shared;
    }
    return bare;
}

static int32_t most_uses(const lp_floorplan *plan, const lp_member *member)
{
    const int32_t max = member->figure.stance.elastic->shape->max;
    return member->edge == LP_NONE && plan->most_repeats < plan->level->rooms.count
               ? lp_min_int(max, plan->most_repeats)
               : max;
}

static double ground_cost(const lp_floorplan *plan, const lp_member *own)
{
    double area = 0;
    for (int32_t floor = own->floor; plan->holes && floor <= own->summit; floor++)
        area -= lp_holes_reward(plan->holes, floor, &own->figure);
    for (int32_t i = 0; i < plan->outline_rules.count; i++) {
        const lp_rule *rule = &plan->level->rules.items[plan->outline_rules.items[i]];
        double cost;
        unsupported(plan, own, rule, &cost);
        area += rule->weight > 0 ? plan->softness * cost : cost;
    }
    const double outside = plan->outside.boxes.count ? lp_figure_overlap(&own->figure, &plan->outside, 0) : 0;
    return area * plan->per_unit * plan->per_unit + own->outside_weight * overlap_miss(plan, outside);
}

static double cost_of(lp_floorplan *plan, int32_t member)
{
    const lp_member *own = &plan->members[member];
    const lp_elastic *elastic = own->figure.stance.elastic;
    plan->work++;
    if (!elastic)
        return 0;
    double cost = ground_cost(plan, own);
    const lp_box reach = reach_of(plan, member);
    const float *weights = &plan->pair_weights[(size_t)member * (size_t)plan->count];
    for (int32_t other = 0; other < plan->count; other++)
        if (reaches(&reach, &plan->boxes[other]) && other != member)
            cost += weights[other] * overlap_miss(plan, lp_floorplan_overlap(plan, member, other));
    for (int32_t i = 0; i < own->terms.count; i++) {
        const lp_term *term = &plan->terms.items[own->terms.items[i]];
        const double miss = lp_term_miss(plan, term);
        if (miss > 0)
            cost += term->weight * (LEAST_MISS + miss) * (term->wish > 0 ? term->wish * plan->softness : 1);
    }
    if (plan->quota_weights) {
        const int32_t shape = elastic->least->shape, uses = plan->uses[shape];
        cost += plan->quota_weights[shape] * QUOTA_MISS *
                ((uses > most_uses(plan, own)) - (uses <= elastic->shape->min));
    }
    return cost;
}

double lp_floorplan_change(lp_floorplan *plan, int32_t member, const lp_stance *stance)
{
    lp_member *own = &plan->members[member];
    const double before = own->stamp == plan->stamp ? own->cost : cost_of(plan, member);
    LP_PUSH(plan->arena, plan->changes, (lp_change){member, own->figure.stance, before, plan->stamp});
    lp_floorplan_put(plan, member, stance);
    own->cost = cost_of(plan, member);
    own->stamp = plan->stamp;
    return own->cost - before;
}

void lp_floorplan_undo(lp_floorplan *plan, int32_t count)
{
    while (plan->changes.count > count) {
        const lp_change *change = &plan->changes.items[--plan->changes.count];
        lp_member *own = &plan->members[change->member];
        lp_floorplan_put(plan, change->member, &change->stance);
        own->cost = change->cost;
        own->stamp = plan->stamp = change->stamp;
    }
}

static double reweighed(double weight, double first, bool broken, double rise)
{
    return first + (weight - first) * LP_WEIGHT_MEMORY + (broken ? rise : 0);
}

/* Against the members before it. */
static int32_t weigh_overlaps(lp_floorplan *plan, int32_t member)
{
    const lp_member *own = &plan->members[member];
    const lp_box reach = reach_of(plan, member);
    float *weights = &plan->pair_weights[(size_t)member * (size_t)plan->count];
    int32_t faults = 0;
    for (int32_t other = 0; other < member; other++) {
        const double area =
            reaches(&reach, &plan->boxes[other]) ? lp_floorplan_overlap(plan, member, other) : 0;
        if (area <= 0 && weights[other] == LP_OVERLAP_WEIGHT)
            continue;
        weights[other] = (float)reweighed(weights[other], LP_OVERLAP_WEIGHT, area > 0, OVERLAP_RISE);
        plan->pair_weights[other * plan->count + member] = weights[other];
        if (area <= 0)
            continue;
        faults++;
        LP_PUSH(plan->arena, plan->troubled, other);
        if (plan->holes)
            lp_holes_subtract(plan->holes, lp_max_int(own->floor, plan->members[other].floor), area);
    }
    return faults;
}

static void weigh_ground(lp_floorplan *plan, lp_member *own, lp_tally *tally)
{
    const bool outside = lp_figure_overlap(&own->figure, &plan->outside, 0) > 0;
    own->outside_weight = reweighed(own->outside_weight, 2 * LP_OVERLAP_WEIGHT, outside, 2 * OVERLAP_RISE);
    tally->hard += outside;
    for (int32_t floor = own->floor; plan->holes && floor <= own->summit; floor++)
        lp_holes_add(plan->holes, floor, &own->figure);
    bool any = false;
    for (int32_t i = 0; i < plan->outline_rules.count; i++) {
        const lp_rule *rule = &plan->level->rules.items[plan->outline_rules.items[i]];
        double cost;
        const double bare = unsupported(plan, own, rule, &cost) * plan->per_unit;
        if (bare <= plan->level->tolerance)
            continue;
        any = true;
        tally->hard += rule->weight <= 0;
        tally->soft += rule->weight > 0 ? bare / lp_box_longest_side(own->figure.box) / plan->count : 0;
    }
    own->support_weight = reweighed(own->support_weight, LP_OVERLAP_WEIGHT / 4, any, SUPPORT_RISE);
}

static int32_t weigh_quotas(lp_floorplan *plan)
{
    int32_t faults = 0;
    for (int32_t shape = 0; shape < plan->level->shapes.count; shape++) {
        bool broken = plan->uses[shape] < plan->level->shapes.items[shape].min;
        for (const lp_member *member = plan->members; member < plan->members + plan->count; member++)
            broken = broken ||
                     (member->figure.stance.elastic && member->figure.stance.elastic->least->shape == shape &&
                      plan->uses[shape] > most_uses(plan, member));
        plan->quota_weights[shape] = reweighed(plan->quota_weights[shape], LP_TERM_WEIGHT, broken, TERM_RISE);
        faults += broken;
    }
    return faults;
}

/* A floor that is done is left alone, or all would have to come right in the same sweep. */
static void find_movers(lp_floorplan *plan, bool all)
{
    for (lp_member *member = plan->members; member < plan->members + plan->count; member++)
        member->restless = all || (plan->holes && lp_holes_remain(plan->holes, member->floor));
    for (int32_t i = 0; i < plan->troubled.count; i++)
        plan->members[plan->members[plan->troubled.items[i]].first_on_floor].restless = true;
    plan->movers.count = 0;
    for (int32_t i = 0; i < plan->count; i++)
        if (plan->members[plan->members[i].first_on_floor].restless)
            LP_PUSH(plan->arena, plan->movers, i);
}

lp_tally lp_floorplan_weigh(lp_floorplan *plan)
{
    lp_tally tally = {plan->quota_weights ? weigh_quotas(plan) : 0, 0};
    plan->troubled.count = 0;
    for (lp_term *term = plan->terms.items; term < plan->terms.items + plan->terms.count; term++) {
        const double miss = lp_term_miss(plan, term);
        term->broken = miss > 0;
        term->weight = reweighed(term->weight, LP_TERM_WEIGHT, term->broken, TERM_RISE);
        tally.hard += term->broken && term->wish <= 0;
        tally.soft += term->wish * miss / (miss + 2 * LP_UNITS_PER_ROOM);
    }
    for (int32_t member = 0; member < plan->count; member++) {
        lp_member *own = &plan->members[member];
        if (!lp_member_stands(plan, member))
            continue;
        const int32_t before = tally.hard;
        tally.hard += weigh_overlaps(plan, member);
        weigh_ground(plan, own, &tally);
        bool troubled = tally.hard > before;
        for (int32_t i = 0; i < own->terms.count; i++)
            troubled = troubled || plan->terms.items[own->terms.items[i]].broken;
        if (troubled)
            LP_PUSH(plan->arena, plan->troubled, member);
    }
    if (plan->holes)
        tally.hard += lp_holes_weigh(plan->holes, plan->softness, &tally.soft);
    find_movers(plan, plan->outline_rules.count);
    if (!plan->movers.count)
        find_movers(plan, true);
    plan->stamp = ++plan->stamps;
    return tally;
}
