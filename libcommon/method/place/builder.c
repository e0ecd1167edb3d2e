#include "method/place/builder.h"

/* Each attempt draws its character from these ranges. Wider ones make layouts differ more from each other. */
static const double GRANDEUR = 1.5, MOST_INWARD = 2.7, MOST_ONWARD = 2.5;
/* Grand rooms stagger more, and so spread further still. */
static const double STAGGER = 5.5, STAGGER_BY_GRANDEUR = 3;
enum { MOST_THRIFT = 8 };

static void measure_steps(lp_builder *builder)
{
    const lp_level *level = builder->level;
    builder->step = builder->placer.corridor_reach / 2;
    for (int32_t room = 0; room < level->rooms.count; room++) {
        const lp_domain *domain = builder->problem->domains[room];
        const double total = domain->odds[domain->variants.count - 1] * level->rooms.count;
        for (int32_t i = 0; i < domain->variants.count; i++)
            builder->step += (domain->odds[i] - (i ? domain->odds[i - 1] : 0)) / total *
                             sqrt(lp_domain_area(level, domain, i));
        builder->longest =
            lp_max(builder->longest, builder->placer.longest[room] + builder->placer.corridor_reach);
    }
}

void lp_builder_init(lp_builder *builder, lp_arena *arena, const lp_problem *problem, const lp_watch *watch)
{
    const lp_level *level = problem->level;
    const int32_t n = level->rooms.count;
    *builder = (lp_builder){
        .arena = arena, .scratch = lp_arena_child(arena), .problem = problem, .level = level, .watch = watch};
    builder->spaces = lp_spaces_new(arena, level, problem->edits);
    lp_board_init(&builder->board, arena, problem);
    lp_placer_init(&builder->placer, &builder->board, builder->spaces, &builder->random);
    measure_steps(builder);
    builder->squeezer = lp_squeezer_new(&builder->placer, builder->step);
    builder->plan = lp_plan_new(arena, problem);
    builder->guides = lp_guides_new(arena, level, builder->plan);
    builder->entries = lp_entries_new(arena, problem, builder->plan, builder->spaces);
    builder->failures = LP_NEW(arena, int32_t, n);
    builder->snags = lp_alloc(arena, (size_t)n, sizeof *builder->snags);
    builder->sketches = LP_NEW(arena, int32_t, builder->plan->clusters.count);
    builder->doomed = (lp_indices){LP_NEW(arena, int32_t, n), 0, n};
    builder->is_doomed = LP_NEW(arena, bool, n);
}

/* Every third attempt keeps to the weights, the first among them, as some levels need their large shapes. */
static int32_t thrift_of(int32_t attempt)
{
    return attempt % 3 ? 2 * lp_min_int(attempt, MOST_THRIFT / 2) : 0;
}

void lp_builder_start(lp_builder *builder, uint64_t seed, int32_t attempt, const lp_deadline *deadline)
{
    builder->random = lp_random_seed(seed, (uint64_t)attempt);
    builder->cramped = attempt > 0;
    builder->placer.thrift = thrift_of(attempt);
    builder->deadline = deadline;
    builder->placer.grandeur = lp_random_between(&builder->random, -GRANDEUR, GRANDEUR);
    builder->placer.stagger = STAGGER + STAGGER_BY_GRANDEUR * builder->placer.grandeur;
    builder->temper = lp_random_between(&builder->random, -MOST_INWARD, MOST_ONWARD);
    lp_board_clear(&builder->board);
    lp_builder_forget(builder);
    if (builder->entries)
        lp_entries_clear(builder->entries);
    memset(builder->snags, 0, (size_t)builder->level->rooms.count * sizeof *builder->snags);
}

void lp_builder_forget(lp_builder *builder)
{
    builder->cursor = 0;
    builder->headway = (lp_headway){0};
    memset(builder->failures, 0, (size_t)builder->level->rooms.count * sizeof *builder->failures);
    memset(builder->sketches, 0, (size_t)builder->plan->clusters.count * sizeof *builder->sketches);
}

bool lp_builder_fill(lp_builder *builder, int64_t work)
{
    const int32_t n = builder->level->rooms.count;
    const int64_t end = builder->placer.work + work;
    while (builder->board.rooms_placed < n) {
        if (builder->placer.work > end || lp_placer_is_late(&builder->placer, builder->deadline))
            return false;
        while (lp_board_has(&builder->board, builder->plan->order[builder->cursor]))
            builder->cursor++;
        const int32_t room = builder->plan->order[builder->cursor];
        const bool placed = lp_builder_place(builder, room);
        if (!placed)
            lp_builder_recover(builder, room);
        lp_builder_show(builder, placed ? LP_STEP_MOVE : LP_STEP_BACKTRACK, room,
                        n - builder->board.rooms_placed, 0);
    }
    return true;
}
