#include "method/place/builder.h"
#include "method/place/tuning.h"

void lp_builder_init(lp_builder *builder, lp_arena *arena, const lp_problem *problem, const lp_watch *watch)
{
    const lp_level *level = problem->level;
    const int32_t n = level->rooms.count;
    *builder = (lp_builder){
        .arena = arena, .scratch = lp_arena_child(arena), .problem = problem, .level = level, .watch = watch};
    builder->spaces = lp_spaces_new(arena, level, problem->edits);
    builder->sparse_spaces = lp_spaces_new_sparse(arena, level, problem->edits);
    lp_board_init(&builder->board, arena, problem);
    lp_placer_init(&builder->placer, &builder->board, builder->spaces, &builder->random);
    for (int32_t room = 0; room < n; room++)
        builder->longest =
            lp_max(builder->longest, builder->placer.longest[room] + builder->placer.corridor_reach);
    builder->outside = lp_outside_new(&builder->board);
    builder->squeezer = lp_squeezer_new(&builder->placer);
    builder->plan = lp_plan_new(arena, problem);
    builder->guides = lp_guides_new(arena, level, builder->plan);
    builder->failures = LP_NEW(arena, int32_t, n);
    builder->misfits = lp_alloc(arena, (size_t)n, sizeof *builder->misfits);
    builder->sketches = LP_NEW(arena, int32_t, builder->plan->clusters.count);
    builder->dependents = (lp_indices){LP_NEW(arena, int32_t, n), 0, n};
    builder->is_dependent = LP_NEW(arena, bool, n);
}

static void draw_style(lp_builder *builder, int32_t attempt)
{
    const double drawn = lp_random_unit(&builder->random);
    builder->branching = drawn < RUN_ON_SHARE                   ? LP_BRANCHES_RUN_ON
                         : drawn < RUN_ON_SHARE + CURL_IN_SHARE ? LP_BRANCHES_CURL_IN
                                                                : LP_BRANCHES_WANDER;
    builder->placer.size_bias = lp_random_between(&builder->random, -MOST_SIZE_BIAS, MOST_SIZE_BIAS);
    builder->placer.small_draws =
        attempt % WEIGHTS_KEPT_EVERY
            ? SMALL_DRAWS_BY_ATTEMPT * lp_min_int(attempt, MOST_SMALL_DRAWS / SMALL_DRAWS_BY_ATTEMPT)
            : 0;
}

/* It builds many spaces, so it waits for the first attempt, and is done again if the deadline cuts it short.
 */
static bool look_ahead(lp_builder *builder)
{
    if (!builder->has_looked_ahead) {
        lp_spaces *spaces = builder->sparse_spaces ? builder->sparse_spaces : builder->spaces;
        lp_spaces_heed(spaces, builder->deadline);
        builder->lookahead = lp_lookahead_new(builder->arena, builder->problem, builder->plan, spaces);
        builder->has_looked_ahead = !lp_spaces_heed(spaces, NULL);
    }
    if (builder->lookahead)
        lp_lookahead_clear(builder->lookahead);
    return builder->has_looked_ahead;
}

bool lp_builder_start(lp_builder *builder, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    builder->random = lp_random_seed(seed, (uint64_t)attempt);
    builder->deadline = deadline;
    draw_style(builder, attempt);
    lp_board_clear(&builder->board);
    lp_builder_forget(builder);
    builder->placer.spaces =
        builder->sparse_spaces && attempt < SPARSE_ATTEMPTS ? builder->sparse_spaces : builder->spaces;
    builder->placer.outside = (attempt + 1) % CLAIM_STYLES ? builder->outside : NULL;
    if (builder->outside)
        lp_outside_clear(builder->outside, attempt % CLAIM_STYLES == 0);
    memset(builder->misfits, 0, (size_t)builder->level->rooms.count * sizeof *builder->misfits);
    if (attempt)
        lp_builder_show(builder, LP_STEP_RESTART, LP_NONE, builder->level->rooms.count, 0);
    const bool in_time = look_ahead(builder);
    lp_spaces_heed(builder->placer.spaces, deadline);
    return in_time && lp_quota_deal(&builder->placer.quota, &builder->random);
}

bool lp_builder_stop(lp_builder *builder)
{
    return !lp_spaces_heed(builder->placer.spaces, NULL);
}

void lp_builder_forget(lp_builder *builder)
{
    builder->cursor = 0;
    builder->progress = (lp_progress){0};
    memset(builder->failures, 0, (size_t)builder->level->rooms.count * sizeof *builder->failures);
    memset(builder->sketches, 0, (size_t)builder->plan->clusters.count * sizeof *builder->sketches);
}

int32_t lp_builder_next_room(lp_builder *builder)
{
    while (lp_board_has(&builder->board, builder->plan->order[builder->cursor]))
        builder->cursor++;
    return builder->plan->order[builder->cursor];
}
