#include "problem/problem.h"

#include "cspace/section.h"
#include "problem/proof/examine.h"

const lp_domain *lp_domain_new(lp_arena *arena, const lp_level *level, lp_indices variants)
{
    lp_domain *domain = LP_NEW(arena, lp_domain, 1);
    double *odds = LP_NEW(arena, double, variants.count);
    *domain = (lp_domain){variants, odds};
    for (int32_t first = 0, end = 0; first < variants.count; first = end) {
        const lp_shape *shape = lp_level_shape_of(level, variants.items[first]);
        while (end < variants.count && lp_level_shape_of(level, variants.items[end]) == shape)
            end++;
        for (int32_t i = first; i < end; i++)
            odds[i] = (i ? odds[i - 1] : 0) + shape->weight / (end - first);
    }
    return domain;
}

int32_t lp_domain_draw(const lp_domain *domain, lp_random *random)
{
    const double drawn = lp_random_unit(random) * domain->odds[domain->variants.count - 1];
    int32_t first = 0;
    for (int32_t count = domain->variants.count; count > 1;) {
        const int32_t half = count / 2;
        first += domain->odds[first + half - 1] <= drawn ? half : 0;
        count -= half;
    }
    return first;
}

bool lp_problem_pin(const lp_problem *problem, int32_t room, lp_point *at)
{
    const bool kept = problem->kept && problem->kept[room].variant != LP_NONE;
    *at = kept ? problem->kept[room].at : problem->level->rooms.items[room].at;
    return kept || problem->level->rooms.items[room].pinned;
}

static lp_level *with_own_edges(lp_arena *arena, const lp_level *level)
{
    lp_level *copy = LP_COPY(arena, lp_level, level, 1);
    copy->edges.items = LP_COPY(arena, lp_edge, level->edges.items, level->edges.count);
    copy->edges.capacity = copy->edges.count;
    return copy;
}

const lp_level *lp_level_with_routes(lp_arena *arena, const lp_level *level)
{
    lp_level *copy = with_own_edges(arena, level);
    copy->has_routes = copy->bridges = true;
    for (lp_edge *edge = copy->edges.items; edge < copy->edges.items + copy->edges.count; edge++) {
        if (lp_edge_could_gain_route(edge))
            edge->route = (lp_route_rule){LP_ROUTE_AS_NEEDED, 0, INFINITY, INT32_MAX, 0};
        edge->corridor_id = edge->corridor_id ? edge->corridor_id : "";
    }
    return copy;
}

const char *lp_advice_to_route(lp_arena *arena, const lp_level *level, const lp_indices *edges)
{
    return lp_string_format(arena, "%s would help, on the edge%s %s",
                            level->states_routes ? "allowing a route" : "routes: true",
                            edges->count == 1 ? "" : "s", lp_level_edge_list(arena, level, edges));
}

/* Adds to the last message, if routes lift the proof in it. */
static void advise(lp_arena *arena, lp_problem problem, const lp_indices *rested_on, lp_report *report)
{
    const lp_level *level = problem.level;
    lp_indices edges = {0};
    for (int32_t i = 0; i < rested_on->count; i++)
        if (lp_edge_could_gain_route(&level->edges.items[rested_on->items[i]]))
            LP_PUSH(arena, edges, rested_on->items[i]);
    if (!edges.count || report->dropped)
        return;
    problem.level = lp_level_with_routes(arena, level);
    lp_message *message = &report->messages.items[report->messages.count - 1];
    if (lp_problem_examine(arena, &problem, &(lp_report){.arena = arena}, NULL))
        message->text = lp_string_format(report->arena, "%s; or %s", message->text,
                                         lp_advice_to_route(arena, level, &edges));
}

static const lp_problem *without_routes(lp_arena *arena, const lp_problem *problem)
{
    lp_level *level = with_own_edges(arena, problem->level);
    level->has_routes = level->bridges = false;
    for (int32_t i = 0; i < level->edges.count; i++) {
        if (level->edges.items[i].route.use == LP_ROUTE_ALWAYS)
            return NULL;
        level->edges.items[i].route.use = LP_ROUTE_NEVER;
    }
    lp_problem *plain = LP_COPY(arena, lp_problem, problem, 1);
    plain->level = level;
    if (problem->embedding->crossings ||
        !lp_problem_examine(arena, plain, &(lp_report){.arena = arena}, NULL))
        return NULL;
    plain->level = problem->level;
    plain->plain = plain;
    return plain;
}

lp_problem *lp_problem_new(lp_arena *arena, const lp_level *level, const lp_sections *sections,
                           const lp_pose *kept, lp_report *report)
{
    lp_problem *problem = LP_NEW(arena, lp_problem, 1);
    *problem =
        (lp_problem){.level = level, .kept = kept, .body_count = level->rooms.count + level->edges.count};
    if (!lp_level_require_shapes(level, report))
        return NULL;
    problem->embedding = lp_embedding_obtain(arena, level, sections->embedding, report);
    if (!problem->embedding || (sections->chains && !lp_chains_check(arena, level, sections->chains, report)))
        return NULL;
    problem->rings = lp_rings_of_embedding(arena, level, problem->embedding);
    problem->edits = sections->cspaces ? lp_cspaces_edits(arena, level, sections->cspaces, report) : NULL;
    if (sections->cspaces && !problem->edits)
        return NULL;
    lp_indices rested_on = {0};
    if (!lp_problem_examine(arena, problem, report, &rested_on)) {
        advise(arena, *problem, &rested_on, report);
        return NULL;
    }
    problem->chains =
        sections->chains ? sections->chains : lp_chains_build(arena, level, &problem->rings, LP_NONE);
    problem->plain = level->has_routes ? without_routes(arena, problem) : problem;
    return problem;
}
