/* Single moves of the method that stretches rooms. */
#include "method/stretch/floorplan.h"
#include "support/scene.h"

static void a_shifted_wall_takes_along_those_that_lie_against_it(void **state)
{
    lp_arena *arena = *state;
    const lp_level *level =
        scene_level(arena, "{shapes: {s: {rect: [[4, 8], [4, 8]]}}, edges: [[a, b], [a, c], [b, c]]}");
    const lp_problem *problem =
        lp_problem_new(arena, level, &(lp_sections){0}, NULL, &(lp_report){.arena = arena});
    const lp_elastic *elastic = lp_elastics_new(arena, level);
    lp_floorplan *plan = lp_floorplan_new(arena, problem, elastic);
    /* a is 6 by 8, with b and c, each 6 by 4, along its right wall. */
    const lp_stance stances[] = {
        {elastic, {0, 0}, {2, 4}}, {elastic, {6, 0}, {2, 0}}, {elastic, {6, 4}, {2, 0}}};
    lp_floorplan_clear(plan);
    for (int i = 0; i < LP_COUNT(stances); i++)
        lp_floorplan_put(plan, i, &stances[i]);

    assert_true(isfinite(lp_floorplan_shift_wall(plan, 0, (lp_flank){0, 1}, 1)));
    assert_true(plan->boxes[0].low.x == 0 && plan->boxes[0].high.x > 6);
    for (int i = 1; i < LP_COUNT(stances); i++)
        assert_true(plan->boxes[i].low.x == plan->boxes[0].high.x && plan->boxes[i].high.x == 12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shifted_wall_takes_along_those_that_lie_against_it)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
