/* Random levels whose shapes stretch in, valid layouts out. */
#include "document/layout_io.h"
#include "method/search.h"
#include "support/building.h"
#include "support/witness.h"
#include "validate/validate.h"

static lp_search *search_for(lp_arena *arena, const char *text, uint64_t seed)
{
    static const lp_search_options options;
    lp_report report = {.arena = arena};
    const lp_problem *problem =
        lp_problem_new(arena, scene_level(arena, text), &(lp_sections){0}, NULL, &report);
    if (!problem)
        witness_fail(&(witness){.text = text}, seed, report.messages.items[0].text);
    return lp_search_new(arena, problem, &options);
}

/* The text of the first layout that the attempts give, or NULL. It is judged as a user gets it. */
static const char *lay_out(lp_arena *arena, const char *level, uint64_t seed, int32_t first, int32_t last)
{
    lp_search *search = search_for(arena, level, seed);
    for (int32_t attempt = first; attempt <= last; attempt++) {
        if (!lp_search_attempt(search, seed, attempt, &(lp_deadline){0}))
            continue;
        if (lp_search_refuted(search))
            witness_fail(&(witness){.text = level}, seed, "a false proof");
        lp_text text = {.arena = arena};
        lp_layout_emit(&text, lp_search_layout(search, arena, seed), seed % 2);
        lp_layout *layout = witness_read_layout(arena, scene_level(arena, level), lp_text_string(&text));
        assert_non_null(layout);
        const lp_faults faults = lp_layout_validate(arena, layout);
        if (faults.count)
            witness_fail(&(witness){.text = level}, seed, faults.items[0].trouble.text);
        return lp_text_string(&text);
    }
    return NULL;
}

static void fill_buildings(lp_arena *arena, uint64_t count, uint32_t features, const char *rule)
{
    for (uint64_t seed = 0; seed < witness_seeds(count); seed++, lp_arena_reset(arena)) {
        const char *level = building_level(arena, seed, 5 + (int32_t)(seed % 5), features, rule);
        if (!lay_out(arena, level, seed, 0, 40))
            witness_fail(&(witness){.text = level}, seed, "no layout");
    }
}

static void buildings_that_no_slicing_gives_are_filled(void **state)
{
    fill_buildings(*state, 15, 0, "cover: 1");
}

static void and_so_with_each_further_demand(void **state)
{
    for (uint32_t feature = 1; feature < BUILDING_ALL; feature *= 2)
        fill_buildings(*state, 5, feature, "cover: 1");
}

static void and_in_part_with_all_of_them(void **state)
{
    fill_buildings(*state, 5, BUILDING_ALL, "cover: 0.8");
}

static void two_floors_take_the_same_outline(void **state)
{
    fill_buildings(*state, 5, BUILDING_FLOORS, "same-outline: [0, 1]");
}

/* The witness with two cuts in each shape. Its layout still holds, with amounts of 0. */
static const char *with_cuts(lp_arena *arena, const witness *known)
{
    lp_text text = {.arena = arena};
    const char *rest = known->text;
    for (int32_t i = 0; i < known->level->shapes.count; i++) {
        const lp_point middle = lp_box_centre(lp_polygon_box(&known->level->shapes.items[i].outline));
        const char *start = strchr(strstr(rest, lp_string_format(arena, "  s%d: {", i)), '{') + 1;
        lp_text_format(&text, "%.*sstretch: [{x: %s, by: 3}, {y: %s, by: 2}], ", (int)(start - rest), rest,
                       lp_string_number(arena, middle.x + 0.125), lp_string_number(arena, middle.y + 0.125));
        rest = start;
    }
    lp_text_add(&text, rest);
    return lp_text_string(&text);
}

/* These have slanted walls, listed and required doors, corridors, stairs, gaps, limits and rules. Attempt 0
 * draws sizes, and attempt 1 relaxes a floorplan. */
static void both_kinds_of_attempt_keep_every_demand(void **state)
{
    const uint64_t count = witness_seeds(80);
    uint64_t laid_out[2] = {0};
    for (uint64_t seed = 0; seed < count; seed++, lp_arena_reset(*state)) {
        const witness known =
            witness_new(*state, seed, (witness_style){.most_rooms = 6, .huddle = 3, .demands = 5});
        for (int32_t attempt = 0; attempt < 2; attempt++)
            laid_out[attempt] += lay_out(*state, with_cuts(*state, &known), seed, attempt, attempt) != NULL;
    }
    assert_in_range(laid_out[0], count / 3, count);
    assert_in_range(laid_out[1], count / 2, count);
}

static void an_attempt_does_not_depend_on_those_before_it(void **state)
{
    const char *level = building_level(*state, 1, 6, BUILDING_FLOORS | BUILDING_ELLS, "cover: 0.9");
    lp_search *used = search_for(*state, level, 0);
    for (uint64_t seed = 0; seed < 5; seed++) {
        lp_text text = {.arena = *state};
        assert_true(lp_search_attempt(used, seed, 1, &(lp_deadline){0}));
        lp_layout_emit(&text, lp_search_layout(used, *state, seed), seed % 2);
        assert_string_equal(lp_text_string(&text), lay_out(*state, level, seed, 1, 1));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(buildings_that_no_slicing_gives_are_filled),
                                       cmocka_unit_test(and_so_with_each_further_demand),
                                       cmocka_unit_test(and_in_part_with_all_of_them),
                                       cmocka_unit_test(two_floors_take_the_same_outline),
                                       cmocka_unit_test(both_kinds_of_attempt_keep_every_demand),
                                       cmocka_unit_test(an_attempt_does_not_depend_on_those_before_it)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
