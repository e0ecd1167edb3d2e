/* Sets a floorplan up for its level. */
#include "method/stretch/floorplan.h"

#include "method/stretch/fixed.h"
#include "model/rule_miss.h"

/* Twins differ only for a room that is pinned. */
static const lp_domain *domain_of(lp_floorplan *plan, const lp_indices *shapes, bool twins)
{
    const lp_level *level = plan->level;
    lp_indices variants = {0};
    for (int32_t i = 0; i < shapes->count; i++) {
        const lp_shape *shape = &level->shapes.items[shapes->items[i]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
            if (shape->max > 0 && (twins || level->variants.items[v].original == v))
                LP_PUSH(plan->arena, variants, v);
    }
    return lp_domain_new(plan->arena, level, variants);
}

static lp_member *add_member(lp_floorplan *plan, int32_t body, const lp_room *room, const lp_indices *shapes)
{
    const lp_problem *problem = plan->problem;
    const int32_t edge = body - plan->level->rooms.count;
    lp_member *member = &plan->members[plan->count++];
    *member = (lp_member){.figure = {plan->arena, plan->level},
                          .number = body,
                          .edge = edge < 0 ? LP_NONE : edge,
                          .floor = room->floor,
                          .summit = room->floor + (edge < 0 ? room->storeys - 1 : 0),
                          .pinned = edge < 0 && room->pinned,
                          .given.at = room->at};
    while (plan->members[member->first_on_floor].floor != member->floor)
        member->first_on_floor++;
    member->domain = domain_of(plan, shapes, member->pinned);
    member->kept = problem->kept && problem->kept[body].variant != LP_NONE;
    if (member->kept)
        member->given = lp_stance_kept(problem, plan->elastics, body);
    return member;
}

static int32_t add_term(lp_floorplan *plan, lp_term_kind kind, int32_t index, double wish)
{
    LP_PUSH(plan->arena, plan->terms, (lp_term){.kind = kind, .index = index, .wish = wish});
    return plan->terms.count - 1;
}

static void involve(lp_floorplan *plan, int32_t member, int32_t term)
{
    if (member != LP_NONE && !lp_indices_contain(&plan->members[member].terms, term))
        LP_PUSH(plan->arena, plan->members[member].terms, term);
}

static void involve_edge(lp_floorplan *plan, int32_t edge, int32_t term)
{
    involve(plan, plan->level->edges.items[edge].from, term);
    involve(plan, plan->level->edges.items[edge].to, term);
    involve(plan, plan->corridor_of[edge], term);
}

static void add_required_term(lp_floorplan *plan, int32_t index)
{
    const lp_member *member = &plan->members[index];
    bool any = false;
    for (int32_t i = 0; i < member->domain->variants.count; i++)
        any = any || plan->elastics[member->domain->variants.items[i]].has_required;
    if (!any)
        return;
    const int32_t term = add_term(plan, LP_TERM_REQUIRED, index, 0);
    involve(plan, index, term);
    if (member->edge != LP_NONE)
        involve_edge(plan, member->edge, term);
    for (int32_t i = 0; member->edge == LP_NONE && i < plan->level->rooms.items[index].edges.count; i++)
        involve_edge(plan, plan->level->rooms.items[index].edges.items[i], term);
}

static void add_openings_term(lp_floorplan *plan, int32_t room)
{
    const lp_opening_wishes *wishes = &plan->level->rooms.items[room].openings;
    bool any = false;
    for (int32_t i = 0; i < wishes->count; i++)
        any = any || wishes->items[i].least > 0;
    if (any)
        involve(plan, room, add_term(plan, LP_TERM_OPENINGS, room, 0));
}

static void add_rules(lp_floorplan *plan)
{
    const lp_level *level = plan->level;
    double heaviest = LP_LEAST_POSITIVE;
    for (int32_t i = 0; i < level->rules.count; i++)
        heaviest = lp_max(heaviest, level->rules.items[i].weight);
    plan->holes = lp_holes_new(plan->arena, level, &plan->outside, plan->stride, heaviest);
    for (int32_t i = 0; i < level->rules.count; i++) {
        const lp_rule *rule = &level->rules.items[i];
        if (rule->kind == LP_RULE_SAME_OUTLINE && !(plan->holes && lp_holes_forbidden(plan->holes)))
            LP_PUSH(plan->arena, plan->outline_rules, i);
        if (rule->rooms[0] == LP_NONE || rule->kind == LP_RULE_NOT_STRAIGHT)
            continue;
        const int32_t term = add_term(plan, LP_TERM_RULE, i, rule->weight / heaviest);
        involve(plan, rule->rooms[0], term);
        involve(plan, rule->rooms[1], term);
    }
}

static void find_mates(lp_floorplan *plan, int32_t room)
{
    const lp_level *level = plan->level;
    lp_indices *mates = &plan->members[room].mates;
    for (int32_t next = -1; next < mates->count; next++) {
        const int32_t from = next < 0 ? room : mates->items[next];
        const lp_indices *edges = &level->rooms.items[from].edges;
        for (int32_t i = 0; i < edges->count; i++) {
            const int32_t other = lp_level_neighbour(level, from, i);
            if (level->edges.items[edges->items[i]].stair == LP_STAIR_WELL && other != room &&
                !lp_indices_contain(mates, other))
                LP_PUSH(plan->arena, *mates, other);
        }
    }
}

/* The side of a usual room: one of middling size, or its share of the bounds if that is less. */
static double usual_side(const lp_floorplan *plan)
{
    const lp_level *level = plan->level;
    double sum = 0;
    int32_t on_first_floor = 0;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_indices *variants = &plan->members[room].domain->variants;
        for (int32_t i = 0; i < variants->count; i++) {
            const lp_elastic *elastic = &plan->elastics[variants->items[i]];
            const lp_point twice = lp_add(elastic->least_size, elastic->most_size);
            sum += sqrt(twice.x * twice.y) / 2 / variants->count;
        }
        on_first_floor += plan->members[room].floor == plan->members[0].floor;
    }
    const double side = sum / level->rooms.count;
    return level->bounded ? lp_min(side, sqrt(lp_polygon_area(&level->bounds.outline) / on_first_floor))
                          : side;
}

/* On a fine grid, or none, a round stride gives round sizes. */
static double stride_for(double unit, double grid)
{
    const double step = grid > 0 ? grid : 1;
    double power = 1;
    while (power * 10 <= unit / step)
        power *= 10;
    while (grid <= 0 && power > unit)
        power /= 10;
    return lp_max(1, lp_floor(unit / step / power + 0.25)) * power * step;
}

static void add_ground(lp_floorplan *plan)
{
    const lp_level *level = plan->level;
    plan->limits = level->bounded ? level->bounds.solid.box : LP_BOX_EVERYWHERE;
    plan->ghost = plan->outside = (lp_figure){.arena = plan->arena, .level = level};
    if (level->bounded)
        lp_figure_add_solid(&plan->outside, &level->bounds.solid, (lp_point){0, 0});
    for (int32_t i = 0; i < level->obstacles.count; i++)
        lp_figure_add_solid(&plan->outside, &level->obstacles.items[i].solid, (lp_point){0, 0});
    plan->unit = usual_side(plan) / LP_UNITS_PER_ROOM;
    plan->per_unit = 1 / plan->unit;
    plan->stride = stride_for(plan->unit, level->grid);
}

static void add_quotas(lp_floorplan *plan)
{
    const lp_level *level = plan->level;
    plan->most_repeats = lp_level_most_repeats(level);
    bool any = plan->most_repeats < level->rooms.count;
    for (int32_t i = 0; i < level->shapes.count; i++)
        any = any || level->shapes.items[i].min > 0 || level->shapes.items[i].max < plan->count;
    plan->uses = LP_NEW(plan->arena, int32_t, level->shapes.count);
    plan->quota_weights = any ? LP_NEW(plan->arena, double, level->shapes.count) : NULL;
}

lp_floorplan *lp_floorplan_new(lp_arena *arena, const lp_problem *problem, const lp_elastic *elastics)
{
    const lp_level *level = problem->level;
    int32_t count = level->rooms.count;
    for (int32_t e = 0; e < level->edges.count; e++)
        count += level->edges.items[e].corridors.count > 0;
    if (!count || count > LP_FLOORPLAN_MOST_BODIES)
        return NULL;
    lp_floorplan *plan = LP_NEW(arena, lp_floorplan, 1);
    *plan = (lp_floorplan){.arena = arena,
                           .scratch = lp_arena_child(arena),
                           .problem = problem,
                           .level = level,
                           .elastics = elastics,
                           .members = LP_NEW(arena, lp_member, count),
                           .boxes = LP_NEW(arena, lp_box, count),
                           .corridor_of = lp_alloc_indices(arena, level->edges.count),
                           .routed = LP_NEW(arena, bool, level->edges.count),
                           .pair_weights = LP_NEW(arena, float, (size_t)count *(size_t)count)};
    for (int32_t room = 0; room < level->rooms.count; room++)
        add_member(plan, room, &level->rooms.items[room], &level->rooms.items[room].shapes);
    for (int32_t e = 0; e < level->edges.count; e++) {
        const lp_edge *edge = &level->edges.items[e];
        if (edge->corridors.count) {
            plan->corridor_of[e] = plan->count;
            add_member(plan, lp_corridor_body(level, e), &level->rooms.items[edge->from], &edge->corridors);
        }
        involve_edge(plan, e, add_term(plan, LP_TERM_EDGE, e, 0));
    }
    for (int32_t member = 0; member < count; member++)
        add_required_term(plan, member);
    for (int32_t room = 0; room < level->rooms.count; room++) {
        add_openings_term(plan, room);
        find_mates(plan, room);
    }
    add_ground(plan);
    add_rules(plan);
    add_quotas(plan);
    return plan;
}

void lp_floorplan_clear(lp_floorplan *plan)
{
    for (int32_t i = 0; i < plan->count; i++) {
        lp_floorplan_put(plan, i, &(lp_stance){0});
        plan->members[i].outside_weight = 2 * LP_OVERLAP_WEIGHT;
        plan->members[i].support_weight = LP_OVERLAP_WEIGHT / 4;
    }
    for (int32_t i = 0; i < plan->count * plan->count; i++)
        plan->pair_weights[i] = LP_OVERLAP_WEIGHT;
    for (int32_t i = 0; i < plan->terms.count; i++)
        plan->terms.items[i].weight = LP_TERM_WEIGHT;
    for (int32_t i = 0; plan->quota_weights && i < plan->level->shapes.count; i++)
        plan->quota_weights[i] = LP_TERM_WEIGHT;
    for (int32_t e = 0; e < plan->level->edges.count; e++)
        plan->routed[e] = plan->level->edges.items[e].route.use == LP_ROUTE_ALWAYS ||
                          (plan->problem->kept_paths && plan->problem->kept_paths[e].count);
    if (plan->holes)
        lp_holes_clear(plan->holes);
    plan->softness = 1;
    plan->troubled.count = plan->changes.count = 0;
    plan->work = 0;
}
