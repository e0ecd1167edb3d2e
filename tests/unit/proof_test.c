/* No level that has a layout is called impossible, and no room loses the variant that the layout gives it. */
#include "problem/problem.h"
#include "support/witness.h"

static void assert_open(lp_arena *arena, uint64_t seed, const witness *known, const lp_pose *kept)
{
    const lp_level *level = known->level;
    lp_report report = {.arena = arena};
    const lp_problem *problem = lp_problem_new(arena, level, &(lp_sections){0}, kept, &report);
    if (!problem) {
        witness_fail(known, seed, report.messages.items[0].text);
        return;
    }
    for (int32_t i = 0; i < known->layout->rooms.count; i++) {
        const lp_placed_room *room = &known->layout->rooms.items[i];
        if (room->room == LP_NONE)
            continue;
        lp_point at;
        const int32_t variant = lp_problem_pin(problem, room->room, &at)
                                    ? room->variant
                                    : level->variants.items[room->variant].original;
        if (!lp_indices_contain(&problem->domains[room->room]->variants, variant))
            witness_fail(known, seed, lp_string_format(arena, "room %s has lost its variant", room->id));
    }
}

static void try_seeds(lp_arena *arena, uint64_t count, witness_style style, bool keeps)
{
    for (uint64_t seed = 0; seed < witness_seeds(count); seed++, lp_arena_reset(arena)) {
        const witness known = witness_new(arena, seed, style);
        const int32_t bodies = known.level->rooms.count + known.level->edges.count;
        lp_pose *kept = LP_NEW(arena, lp_pose, bodies);
        for (int32_t i = 0; i < bodies; i++)
            kept[i].variant = LP_NONE;
        for (int32_t i = 0; i < known.layout->rooms.count; i += 1 + (int32_t)(seed % 3)) {
            const lp_placed_room *room = &known.layout->rooms.items[i];
            if (room->room != LP_NONE)
                kept[room->room] = (lp_pose){room->variant, room->at};
        }
        assert_open(arena, seed, &known, keeps ? kept : NULL);
    }
}

static void small_levels_with_many_demands(void **state)
{
    try_seeds(*state, 150, (witness_style){.most_rooms = 7, .huddle = 20, .demands = 24}, false);
}

static void crowded_levels_with_many_loops(void **state)
{
    try_seeds(*state, 100, (witness_style){.most_rooms = 24, .huddle = 200, .demands = 4}, false);
}

static void rooms_with_all_the_neighbours_that_fit(void **state)
{
    try_seeds(*state, 100, (witness_style){.most_rooms = 30, .huddle = 20, .demands = 6, .star = true},
              false);
}

static void levels_with_kept_rooms(void **state)
{
    try_seeds(*state, 50, (witness_style){.most_rooms = 12, .huddle = 20, .demands = 6}, true);
}

static int32_t count_variants(const lp_problem *problem, const char *room)
{
    return problem->domains[lp_names_find(&problem->level->room_names, room)]->variants.count;
}

static void narrowing_follows_the_edges(void **state)
{
    const lp_level *level =
        scene_level(*state, "shapes:\n"
                            "  mouth: {rect: [4, 4], doors: [{from: [4, 1], to: [4, 2]}]}\n"
                            "  tube: {rect: [6, 3], transforms: rotate,\n"
                            "         doors: [{from: [0, 1], to: [0, 2]}, {from: [6, 1], to: [6, 2]}]}\n"
                            "  cap: {rect: [3, 5], transforms: rotate, doors: [{from: [1, 0], to: [2, 0]}]}\n"
                            "rooms: {a: {shapes: [mouth]}}\n"
                            "edges: [[c, d], [b, c], [a, b]]\n");
    const lp_problem *problem =
        lp_problem_new(*state, level, &(lp_sections){0}, NULL, &(lp_report){.arena = *state});
    assert_non_null(problem);
    /* Only a level tube leads on. The last room may be that, a mouth, or a cap that opens left or right. */
    assert_int_equal(count_variants(problem, "b"), 1);
    assert_int_equal(count_variants(problem, "c"), 1);
    assert_int_equal(count_variants(problem, "d"), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_levels_with_many_demands), cmocka_unit_test(crowded_levels_with_many_loops),
        cmocka_unit_test(rooms_with_all_the_neighbours_that_fit), cmocka_unit_test(levels_with_kept_rooms),
        cmocka_unit_test(narrowing_follows_the_edges)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
