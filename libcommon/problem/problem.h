/* A level made ready for any method of search. It never changes, so threads share it. */
#ifndef LP_PROBLEM_PROBLEM_H
#define LP_PROBLEM_PROBLEM_H

#include "cspace/spaces.h"
#include "graph/chains.h"
#include "model/layout.h"

/* The variants that a room may take. Twins are left out, except for a pinned room, where they differ. */
typedef struct {
    lp_indices variants;
    const double *odds; /* running sums, in which each shape has its weight */
} lp_domain;

/* A body is a room or a corridor. Rooms keep their numbers, and the corridor of edge e is room count + e. */
typedef struct lp_problem lp_problem;
struct lp_problem {
    const lp_level *level;
    const lp_embedding *embedding;
    const lp_chains *chains;
    const lp_cspaces *edits; /* for lp_spaces_new */
    lp_rings rings;
    int32_t body_count;
    const lp_domain **domains;         /* by room; rooms with the same choice share one */
    const lp_pose *kept;               /* by body: what stays as in an earlier layout; or NULL */
    const double *const *kept_stretch; /* by body: the amounts of one that is kept, or NULL; or NULL */
    const lp_polygon *kept_paths; /* by edge: the centre line of a route that is kept, or none; or NULL */
    /* The same for a method that draws no routes: itself, unless the level has some. NULL if it needs one. */
    const lp_problem *plain;
};

static inline int32_t lp_corridor_body(const lp_level *level, int32_t edge)
{
    return level->rooms.count + edge;
}

/* Checks the sections that are given and works out the others. It returns NULL, and reports why, if a section
 * does not fit or the level is proved to have no layout. `kept` may be NULL. */
lp_problem *lp_problem_new(lp_arena *arena, const lp_level *level, const lp_sections *sections,
                           const lp_pose *kept, lp_report *report);
static inline bool lp_edge_could_gain_route(const lp_edge *edge)
{
    return edge->route.use == LP_ROUTE_NEVER && !edge->stair && !edge->open;
}

/* A copy of a level in which every edge that can have a route may, and they may cross. It shares the rest. */
const lp_level *lp_level_with_routes(lp_arena *arena, const lp_level *level);
/* "routes: true would help, on the edges ...", or the like for a level that has routes but not there. */
const char *lp_advice_to_route(lp_arena *arena, const lp_level *level, const lp_indices *edges);
/* Where a room must stand, if it is pinned or kept. */
bool lp_problem_pin(const lp_problem *problem, int32_t room, lp_point *at);

/* The domain keeps the list. Variants of one shape stand together in it. */
const lp_domain *lp_domain_new(lp_arena *arena, const lp_level *level, lp_indices variants);
/* A place in the domain's list, by the odds. */
int32_t lp_domain_draw(const lp_domain *domain, lp_random *random);

static inline double lp_domain_area(const lp_level *level, const lp_domain *domain, int32_t index)
{
    return level->variants.items[domain->variants.items[index]].area;
}

#endif
