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
    if ((sections->cspaces && !problem->edits) || !lp_problem_examine(arena, problem, report))
        return NULL;
    problem->chains =
        sections->chains ? sections->chains : lp_chains_build(arena, level, &problem->rings, LP_NONE);
    return problem;
}
