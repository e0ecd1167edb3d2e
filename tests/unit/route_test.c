/* The construction alone, and what draws it together, on random levels that meet the guarantee. */
#include "method/route/construct.h"
#include "method/route/shifts.h"
#include "method/route/tighten.h"
#include "method/route/yield.h"
#include "support/scene.h"
#include "validate/validate.h"

enum { LEVELS = 300, MOST_ROOMS = 16, MOST_EDGES = 8 };

/* Each has a shape with MOST_EDGES doors. */
static const char *const KITS[] = {
    "shapes: {a: {rect: [2, 2]}}\nroutes: {bridges: true}\n",
    "doors: {length: 1, margin: 1}\nroutes: {bridges: true, wall: 1}\ngap: 3\nshapes: {a: {rect: [4, 4]},"
    " b: {outline: [[0, 0], [12, 0], [12, 6], [6, 6], [6, 12], [0, 12]], transforms: all}}\n",
    "doors: {length: 3}\nshapes: {a: {rect: [40, 3]}}\nroutes: {bridges: true, wall: 0.5, use: always}\n",
    "doors: {length: 0.7, margin: 0.2}\nshapes: {a: {rect: [6.3, 4.1]}}\nroutes: {bridges: true}\n",
    "grid: 4\ndoors: {length: 8, margin: 4}\nshapes: {a: {rect: [64, 32]}}\nroutes: {bridges: true, wall: "
    "1}\n",
    "shapes: {a: {rect: [9, 9], doors: [{from: [0, 0], to: [8, 0], length: 1}]}}\nroutes: {bridges: true}\n"};

/* Any graph, perhaps in several parts. With a second floor, its last room has a stair. */
static const lp_level *random_level(lp_arena *arena, int32_t seed)
{
    lp_random random = lp_random_seed((uint64_t)seed, 0);
    const int32_t rooms = 4 + lp_random_below(&random, MOST_ROOMS - 3),
                  edges = lp_random_below(&random, 8 * rooms);
    int32_t degrees[MOST_ROOMS] = {1, 1};
    bool joined[MOST_ROOMS][MOST_ROOMS] = {{false, true}};
    lp_text text = {.arena = arena};
    lp_text_format(&text, "%srooms: {0: {%s}%s}\nedges: [[0, 1]", KITS[seed % LP_COUNT(KITS)],
                   seed % 5 ? "" : "at: [8, -12]", seed % 7 ? "" : ", up: {floor: 1}, on: {floor: 1}");
    for (int32_t i = 0; i < edges; i++) {
        const int32_t a = lp_random_below(&random, rooms), b = lp_random_below(&random, rooms);
        if (a >= b || joined[a][b] || degrees[a] == MOST_EDGES || degrees[b] == MOST_EDGES)
            continue;
        joined[a][b] = true;
        degrees[a]++;
        degrees[b]++;
        lp_text_format(&text, ", [%d, %d]", a, b);
    }
    lp_text_add(&text, seed % 7 ? "]\n" : ", [1, up], [up, on]]\n");
    return scene_level(arena, lp_text_string(&text));
}

static void expect_valid(lp_arena *arena, lp_yard *yard, int32_t seed)
{
    lp_report report = {.arena = arena};
    if (!lp_layout_require_valid(arena, lp_yard_layout(yard, arena, 0), &report))
        fail_msg("level %d: %s", seed, report.messages.items[0].text);
}

static lp_grower *construct(lp_arena *arena, int32_t seed)
{
    static const lp_deadline never = {0};
    const lp_level *level = random_level(arena, seed);
    const lp_problem *problem =
        lp_problem_new(arena, level, &(lp_sections){0}, NULL, &(lp_report){.arena = arena});
    assert_non_null(problem);
    lp_grower *grower = LP_NEW(arena, lp_grower, 1);
    lp_yard *yard = lp_yard_new(arena, lp_net_new(arena, problem, lp_spaces_new(arena, level, NULL), true));
    *grower = (lp_grower){yard, {yard, .shape_of = lp_alloc_indices(arena, level->rooms.count)}, .care = 1};
    lp_yard_clear(yard);
    yard->net->deadline = &never;
    yard->most_work = INT64_MAX;
    yard->mirrored = seed % 11 < 5;
    lp_yard_set_rings(yard, yard->net->rotation);
    double *heights = LP_NEW(arena, double, yard->net->graph->rooms.count);
    for (int32_t node = 0; node < yard->net->graph->rooms.count; node++)
        heights[node] = lp_random_unit(&yard->random);
    if (!lp_construct_applies(yard->net) || !lp_construct(grower, heights))
        fail_msg("level %d is not constructed", seed);
    return grower;
}

static void the_construction_never_fails(void **state)
{
    int32_t crossed = 0;
    for (int32_t seed = 0; seed < LEVELS; seed++) {
        lp_arena_reset(*state);
        lp_yard *yard = construct(*state, seed)->yard;
        expect_valid(*state, yard, seed);
        crossed += yard->net->crossings != NULL;
    }
    assert_true(crossed >= LEVELS / 10);
}

static void tightening_keeps_it_valid_and_makes_doors(void **state)
{
    double before = 0, after = 0;
    int32_t doors = 0, links = 0;
    for (int32_t seed = 0; seed < LEVELS / 3; seed++) {
        lp_arena_reset(*state);
        lp_grower *grower = construct(*state, seed);
        const lp_net *net = grower->yard->net;
        before += grower->yard->tally.price / net->step;
        after += lp_tighten(grower, (lp_judge){0}) / net->step;
        expect_valid(*state, grower->yard, seed);
        for (int32_t link = 0; link < net->graph->edges.count; link++) {
            links += net->links[link].may_door;
            doors += net->links[link].may_door && lp_yard_link(grower->yard, link)->kind == LP_FIXTURE_DOOR;
        }
    }
    assert_true(after < before / 10);
    assert_true(doors > links / 4);
}

/* The two upper ones come down as far as their own limits let them, though the top one is not then tight on
 * the middle. */
static void shifts_are_the_best_that_the_limits_allow(void **state)
{
    lp_shift_limit limits[] = {{0, 1, 5}, {1, 2, 3}, {0, 2, 6}};
    int32_t weights[] = {-2, 1, 1};
    int64_t work = 0;
    const double *moves =
        lp_shifts_solve(*state, &(lp_shift_limits){limits, 3, 3}, weights, 3, &work, INT64_MAX);
    assert_true(moves[1] - moves[0] == -5);
    assert_true(moves[2] - moves[0] == -6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_construction_never_fails),
                                       cmocka_unit_test(tightening_keeps_it_valid_and_makes_doors),
                                       cmocka_unit_test(shifts_are_the_best_that_the_limits_allow)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
