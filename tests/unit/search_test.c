/* Random levels in, valid layouts out. */
#include "document/layout_io.h"
#include "method/search.h"
#include "support/witness.h"
#include "validate/validate.h"

/* Some of the levels have one layout alone. */
enum { MOST_ATTEMPTS = 200 };

/* The layout is judged as a user gets it: written, and read again. */
static void lay_out(lp_arena *arena, uint64_t seed, const witness *known)
{
    const lp_problem *problem =
        lp_problem_new(arena, known->level, &(lp_sections){0}, NULL, &(lp_report){.arena = arena});
    assert_non_null(problem);
    const lp_search_options options = {0};
    lp_search *search = lp_search_new(arena, problem, &options);
    for (int32_t attempt = 0; !lp_search_attempt(search, seed, attempt, &(lp_deadline){0}); attempt++)
        if (attempt == MOST_ATTEMPTS)
            witness_fail(known, seed, "no attempt found a layout");
    lp_text text = {.arena = arena};
    lp_layout_emit(&text, lp_search_layout(search, arena, seed), seed % 2);
    lp_layout *layout = witness_read_layout(arena, known->level, lp_text_string(&text));
    assert_non_null(layout);
    const lp_faults faults = lp_layout_validate(arena, layout);
    if (faults.count)
        witness_fail(known, seed, faults.items[0].trouble.text);
}

static void try_seeds(lp_arena *arena, uint64_t count, witness_style style)
{
    for (uint64_t seed = 0; seed < witness_seeds(count); seed++, lp_arena_reset(arena)) {
        const witness known = witness_new(arena, seed, style);
        lay_out(arena, seed, &known);
    }
}

static void small_levels_with_many_demands(void **state)
{
    try_seeds(*state, 100, (witness_style){.most_rooms = 6, .huddle = 4, .demands = 12});
}

static void larger_levels_with_loops(void **state)
{
    try_seeds(*state, 50, (witness_style){.most_rooms = 14, .huddle = 6, .demands = 3});
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(small_levels_with_many_demands),
                                       cmocka_unit_test(larger_levels_with_loops)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
