#include "method/search.h"

#include "method/place/place.h"
#include "problem/finish/finish.h"

/* The stream of random numbers for openings and extra doors. */
enum { FINISH_PURPOSE = 0x66696e };

struct lp_search {
    const lp_problem *problem;
    lp_place *place;
    const lp_report *proof;
    lp_arena *attempt_arena, *refused_arena;
    const lp_layout *found;   /* by the last attempt, unless the placer still holds it */
    const lp_layout *refused; /* the last whole floor plan that could not be finished */
};

lp_search *lp_search_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_search *search = LP_NEW(arena, lp_search, 1);
    search->problem = problem;
    search->place = lp_place_new(arena, problem, options);
    search->attempt_arena = lp_arena_child(arena);
    search->refused_arena = lp_arena_child(arena);
    return search;
}

static bool finish(lp_search *search, lp_arena *arena, lp_layout *layout, uint64_t seed)
{
    lp_random random = lp_random_seed(seed, FINISH_PURPOSE);
    if (layout->level->extra_doors > 0)
        lp_extra_doors_add(arena, layout, &random);
    if (!layout->level->has_openings || lp_openings_add(arena, layout, &random))
        return true;
    lp_arena_reset(search->refused_arena);
    layout->partial = true;
    search->refused = lp_layout_copy(search->refused_arena, layout);
    return false;
}

bool lp_search_attempt(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    const lp_level *level = search->problem->level;
    search->found = NULL;
    if (!lp_place_attempt(search->place, seed, attempt, deadline))
        return false;
    if (!level->has_openings && level->extra_doors <= 0)
        return true;
    lp_arena_reset(search->attempt_arena);
    lp_layout *layout = lp_place_layout(search->place, search->attempt_arena, seed);
    search->found = layout;
    return finish(search, search->attempt_arena, layout, seed);
}

const lp_report *lp_search_refuted(const lp_search *search)
{
    return search->proof;
}

lp_layout *lp_search_layout(lp_search *search, lp_arena *arena, uint64_t seed)
{
    return search->found ? lp_layout_copy(arena, search->found) : lp_place_layout(search->place, arena, seed);
}

lp_layout *lp_search_best_attempt(lp_search *search, lp_arena *arena, uint64_t seed)
{
    if (search->refused && search->refused->seed == seed)
        return lp_layout_copy(arena, search->refused);
    return lp_place_best_attempt(search->place, arena, seed);
}

lp_layout *lp_search_run(lp_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline)
{
    for (int32_t attempt = 0; attempt < INT32_MAX && !lp_deadline_passed(deadline); attempt++)
        if (lp_search_attempt(search, seed, attempt, deadline))
            return search->proof ? NULL : lp_search_layout(search, arena, seed);
    return NULL;
}
