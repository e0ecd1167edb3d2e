#include "method/place/place.h"

#include "method/place/polish.h"
#include "method/place/trouble.h"

/* An attempt's work for each room, and how much more each later one gets. Short attempts cost a little on one
 * thread, but let the other threads share a hard seed. */
enum { FIRST_WORK = 600, MORE_WORK = 75, LAST_RISE = 100000 };

struct lp_place {
    lp_builder builder;
    const lp_search_options *options;
    lp_failure_record failures;
};

lp_place *lp_place_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_place *place = LP_NEW(arena, lp_place, 1);
    place->options = options;
    lp_builder_init(&place->builder, arena, problem, options->watch);
    return place;
}

bool lp_place_attempt(lp_place *place, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    lp_builder *builder = &place->builder;
    const int32_t n = builder->level->rooms.count;
    const int64_t work = (int64_t)n * (FIRST_WORK + MORE_WORK * (int64_t)lp_min_int(attempt, LAST_RISE));
    lp_builder_start(builder, seed, attempt, deadline);
    if (attempt)
        lp_builder_show(builder, LP_STEP_RESTART, LP_NONE, n, 0);
    const bool done = lp_quota_deal(&builder->placer.quota, &builder->random) &&
                      lp_builder_fill(builder, work) && lp_polish(builder, place->options, seed, attempt);
    if (!done)
        lp_failure_note(&place->failures, builder, seed);
    return done;
}

lp_layout *lp_place_layout(lp_place *place, lp_arena *arena, uint64_t seed)
{
    const lp_builder *builder = &place->builder;
    lp_layout *layout =
        lp_layout_assemble(arena, builder->problem, builder->spaces, builder->board.poses, seed);
    lp_layout_set_score(arena, layout, place->options);
    return layout;
}

lp_layout *lp_place_best_attempt(lp_place *place, lp_arena *arena, uint64_t seed)
{
    const lp_builder *builder = &place->builder;
    /* This thread's own attempt may have won, too late to count. */
    if (!place->failures.poses || place->failures.seed != seed)
        lp_failure_note(&place->failures, &place->builder, seed);
    lp_layout *layout =
        lp_layout_assemble(arena, builder->problem, builder->spaces, place->failures.poses, seed);
    layout->partial = true;
    lp_failure_explain(arena, &place->failures, layout);
    return layout;
}

const lp_pose *lp_place_poses(const lp_place *place)
{
    return place->builder.board.poses;
}
