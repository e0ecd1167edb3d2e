#include "method/search.h"

#include "method/place/polish.h"
#include "method/place/trouble.h"

/* An attempt's work for each room, and how much more each later one gets. Short attempts cost a little on one
 * thread, but let the other threads share a hard seed. */
enum { FIRST_WORK = 600, MORE_WORK = 75, LAST_RISE = 100000 };

struct lp_search {
    lp_builder builder;
    const lp_search_options *options;
    lp_failure_record failures;
};

lp_search *lp_search_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_search *search = LP_NEW(arena, lp_search, 1);
    search->options = options;
    lp_builder_init(&search->builder, arena, problem, options->watch);
    return search;
}

bool lp_search_attempt(lp_search *search, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    lp_builder *builder = &search->builder;
    const int32_t n = builder->level->rooms.count;
    const int64_t work = (int64_t)n * (FIRST_WORK + MORE_WORK * (int64_t)lp_min_int(attempt, LAST_RISE));
    lp_builder_start(builder, seed, attempt, deadline);
    if (attempt)
        lp_builder_show(builder, LP_STEP_RESTART, LP_NONE, n, 0);
    const bool done = lp_quota_deal(&builder->placer.quota, &builder->random) &&
                      lp_builder_fill(builder, work) && lp_polish(builder, search->options, seed, attempt);
    if (!done)
        lp_failure_note(&search->failures, builder, seed);
    return done;
}

static bool has_soft_wish(const lp_search *search)
{
    bool any = false;
    for (int32_t i = 0; i < search->builder.level->rules.count; i++)
        any = any || search->builder.level->rules.items[i].weight > 0;
    for (int32_t i = 0; i < search->options->goal_count; i++)
        any = any || search->options->goals[i].weight > 0;
    return any;
}

lp_layout *lp_search_layout(lp_search *search, lp_arena *arena, uint64_t seed)
{
    const lp_builder *builder = &search->builder;
    lp_layout *layout =
        lp_layout_assemble(arena, builder->problem, builder->spaces, builder->board.poses, seed);
    layout->has_score = has_soft_wish(search);
    if (layout->has_score)
        layout->score = lp_layout_misses(arena, layout, search->options).soft;
    return layout;
}

lp_layout *lp_search_best_attempt(lp_search *search, lp_arena *arena, uint64_t seed)
{
    const lp_builder *builder = &search->builder;
    /* This thread's own attempt may have won, too late to count. */
    if (!search->failures.poses || search->failures.seed != seed)
        lp_failure_note(&search->failures, &search->builder, seed);
    lp_layout *layout =
        lp_layout_assemble(arena, builder->problem, builder->spaces, search->failures.poses, seed);
    layout->partial = true;
    lp_failure_explain(arena, &search->failures, layout);
    return layout;
}

lp_layout *lp_search_run(lp_search *search, lp_arena *arena, uint64_t seed, const lp_deadline *deadline)
{
    for (int32_t attempt = 0; attempt < INT32_MAX && !lp_deadline_passed(deadline); attempt++)
        if (lp_search_attempt(search, seed, attempt, deadline))
            return lp_search_layout(search, arena, seed);
    return NULL;
}
