#include "method/search.h"

#include "method/place/place.h"

struct lp_search {
    lp_place *place;
    const lp_report *proof;
};

lp_search *lp_search_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_search *search = LP_NEW(arena, lp_search, 1);
    search->place = lp_place_new(arena, problem, options);
    return search;
}

bool lp_search_attempt(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    return lp_place_attempt(search->place, seed, attempt, deadline);
}

const lp_report *lp_search_refuted(const lp_search *search)
{
    return search->proof;
}

lp_layout *lp_search_layout(lp_search *search, lp_arena *arena, uint64_t seed)
{
    return lp_place_layout(search->place, arena, seed);
}

lp_layout *lp_search_best_attempt(lp_search *search, lp_arena *arena, uint64_t seed)
{
    return lp_place_best_attempt(search->place, arena, seed);
}

lp_layout *lp_search_run(lp_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline)
{
    for (int32_t attempt = 0; attempt < INT32_MAX && !lp_deadline_passed(deadline); attempt++)
        if (lp_search_attempt(search, seed, attempt, deadline))
            return search->proof ? NULL : lp_search_layout(search, arena, seed);
    return NULL;
}
