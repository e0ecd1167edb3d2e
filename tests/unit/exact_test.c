/* The exact method, against brute force and against levels that are known to have a layout. */
#include "support/small.h"
#include "support/witness.h"

#include "document/layout_io.h"
#include "method/exact/exact.h"
#include "method/exact/model.h"

#define SQUARES "shapes: {s: {rect: [4, 4]}}\n"
#define CROWDED "[h, a], [h, b], [h, c], [h, d], [h, e]"
/* Its walls have room for one neighbour each. */
#define FOUR_DOORS "shapes: {s: {rect: [4, 4], doors: {length: 3}}}\n"

typedef struct {
    lp_outcome outcome;
    lp_layout *layout;
    const char *proof;
} answer;

/* Without the proofs of problem/, which would come first. */
static lp_problem *bare_problem(lp_arena *arena, const lp_level *level)
{
    const lp_problem problem = {level, .body_count = level->rooms.count + level->edges.count};
    return LP_COPY(arena, lp_problem, &problem, 1);
}

static answer attempt(lp_arena *arena, lp_exact *exact, lp_exact_try try)
{
    lp_report report = {.arena = arena};
    const lp_outcome outcome = lp_exact_attempt(exact, try, &(lp_deadline){0}, &report);
    return (answer){outcome, outcome == LP_STATUS_DONE ? lp_exact_layout(exact, arena) : NULL,
                    outcome == LP_STATUS_NO ? report.messages.items[0].text : ""};
}

static answer solve(lp_arena *arena, const lp_problem *problem, uint64_t seed, int32_t rounds)
{
    lp_exact *exact = lp_exact_new(arena, problem);
    answer found = {.outcome = LP_STATUS_TIMEOUT};
    for (int32_t round = 0; round < rounds && found.outcome == LP_STATUS_TIMEOUT; round++)
        found = attempt(arena, exact, (lp_exact_try){seed, round, LP_NONE});
    return found;
}

static answer solve_text(lp_arena *arena, const char *text)
{
    return solve(arena, bare_problem(arena, scene_level(arena, text)), 1, 5);
}

static void it_agrees_with_brute_force(void **state)
{
    int32_t outcomes[LP_STATUS_TIMEOUT + 1] = {0};
    const int32_t count = (int32_t)witness_seeds(240);
    for (int32_t seed = 0; seed < count; seed++, lp_arena_reset(*state)) {
        const char *text = small_level(*state, (uint64_t)seed);
        const lp_level *level = scene_level(*state, text);
        const answer found = solve(*state, bare_problem(*state, level), (uint64_t)seed, 4);
        const char *fault = found.layout ? small_fault(*state, found.layout) : NULL;
        outcomes[found.outcome]++;
        if (fault ||
            (found.outcome != LP_STATUS_TIMEOUT && brute_force(*state, level) != (found.layout != NULL)))
            fail_msg("level %d: %s\n%s", seed,
                     fault          ? fault
                     : found.layout ? "brute force has no layout"
                                    : found.proof,
                     text);
    }
    assert_true(outcomes[LP_STATUS_DONE] > count / 4 && outcomes[LP_STATUS_NO] > count / 4);
    assert_true(outcomes[LP_STATUS_TIMEOUT] <= count / 100);
}

/* A proof is trimmed by dropping demands, so dropping one must never take a layout away. */
static void fewer_demands_never_lose_a_layout(void **state)
{
    int32_t tried = 0;
    for (uint64_t seed = 0; seed < witness_seeds(150); seed++, lp_arena_reset(*state)) {
        const char *text = small_level(*state, 10000 + seed);
        const lp_problem *problem = bare_problem(*state, scene_level(*state, text));
        if (!solve(*state, problem, seed, 2).layout)
            continue;
        lp_random random = lp_random_seed(seed, 1);
        int32_t rooms[] = {0, 1, 2, 3, 4};
        lp_scope scope =
            lp_scope_of_rooms(*state, problem, &(lp_indices){rooms, problem->level->rooms.count, 0});
        for (lp_model model; scope.demands.count > 1; tried++) {
            scope = lp_scope_without(*state, &scope,
                                     scope.demands.items[lp_random_below(&random, scope.demands.count)]);
            if (lp_model_solve(&model, *state, &scope, &random, 500000, &(lp_deadline){0}) ==
                LP_SOLVER_REFUTED)
                fail_msg("level %d lost its layout\n%s", (int)(10000 + seed), text);
        }
    }
    assert_true(tried > 100);
}

static void larger_levels_with_a_layout_are_never_refuted(void **state)
{
    int32_t laid_out = 0;
    for (uint64_t seed = 0; seed < witness_seeds(100); seed++, lp_arena_reset(*state)) {
        const witness known =
            witness_new(*state, seed, (witness_style){.most_rooms = 10, .huddle = 20, .demands = 24});
        const answer found = solve(*state, bare_problem(*state, known.level), seed, 3);
        const char *fault = found.layout ? small_fault(*state, found.layout) : NULL;
        if (fault || found.outcome == LP_STATUS_NO)
            witness_fail(&known, seed, fault ? fault : found.proof);
        laid_out += found.layout != NULL;
    }
    assert_true(laid_out > 15);
}

static void a_proof_names_only_what_it_needs(void **state)
{
    const answer found = solve_text(
        *state, SQUARES "gap: 1\nbounds: [90, 90]\nrooms: {gate: {at: [8, 8]}}\n"
                        "edges: [[gate, hall], {from: hall, to: keep, door: {side: left}}, [keep, well]]\n"
                        "rules: [{near: [gate, well], distance: 30}, {right-of: [keep, hall]}]");
    assert_string_equal(
        found.proof,
        "rooms hall and keep cannot be laid out, in any shape, turn or place, with the edge "
        "hall - keep (a door at the left), given the rule that keep is right of hall; ease one of "
        "these, or allow other shapes");
}

static void a_part_refutes_a_large_level(void **state)
{
    lp_text text = {.arena = *state};
    lp_text_add(&text, FOUR_DOORS "edges: [" CROWDED ", [e, 0]");
    for (int32_t i = 0; i < 2000; i++)
        lp_text_format(&text, ", [%d, %d]", i, i + 1);
    lp_text_add(&text, "]");
    const lp_problem *problem = bare_problem(*state, scene_level(*state, lp_text_string(&text)));
    assert_true(lp_exact_applies(problem) && !lp_exact_takes_whole(problem));
    const answer found = attempt(*state, lp_exact_new(*state, problem), (lp_exact_try){1, 6, .suspect = 5});
    assert_non_null(strstr(found.proof, "with the edges h - a, h - b, h - c, h - d and h - e;"));
}

static void no_proof_rests_on_what_it_cannot_model(void **state)
{
    static const char *const open[] = {
        FOUR_DOORS "edges: [" CROWDED "]\nroutes: true",
        "shapes: {s: {rect: [[4, 30], 4], doors: {length: 3}}}\nedges: [" CROWDED "]",
        SQUARES "edges: [{from: a, to: b, route: true}]\nbounds: [9, 4]\nrules: [{cover: 0.9}]"};
    assert_int_equal(solve_text(*state, FOUR_DOORS "edges: [" CROWDED "]").outcome, LP_STATUS_NO);
    for (int32_t i = 0; i < LP_COUNT(open); i++)
        assert_int_equal(solve_text(*state, open[i]).outcome, LP_STATUS_TIMEOUT);
}

static void kept_rooms_stay(void **state)
{
    lp_problem *problem = bare_problem(*state, scene_level(*state, SQUARES "edges: [[a, b], [b, c]]"));
    lp_pose kept[] = {{0, {100, 0}}, LP_NO_POSE, {0, {108, 6}}, LP_NO_POSE, LP_NO_POSE};
    problem->kept = kept;
    assert_true(lp_near(solve(*state, problem, 1, 1).layout->rooms.items[1].at, (lp_point){104, 3}, 0));
    kept[2].at.y++;
    assert_non_null(
        strstr(solve(*state, problem, 1, 1).proof, "given a kept where it was and c kept where it was;"));
}

static void the_size_of_the_numbers_costs_nothing(void **state)
{
    const answer found =
        solve_text(*state, "shapes: {s: {rect: [40000, 30001], transforms: rotate}}\nbounds: [70001, 70001]\n"
                           "edges: [[a, b], [b, c], [c, d], [d, a]]");
    assert_non_null(found.layout);
    assert_null(small_fault(*state, found.layout));
}

static const char *written(lp_arena *arena, answer found)
{
    lp_text text = {.arena = arena};
    lp_layout_emit(&text, found.layout, false);
    return lp_text_string(&text);
}

static void an_attempt_depends_on_its_seed_and_round_alone(void **state)
{
    const lp_problem *problem =
        bare_problem(*state, scene_level(*state, SQUARES "edges: [[a, b], [b, c], [c, a], [c, d]]"));
    lp_exact *used = lp_exact_new(*state, problem);
    const answer other = attempt(*state, used, (lp_exact_try){7, 1, LP_NONE});
    const lp_exact_try try = {7, 2, LP_NONE};
    const answer first = attempt(*state, used, try),
                 second = attempt(*state, lp_exact_new(*state, problem), try);
    assert_string_equal(written(*state, first), written(*state, second));
    assert_string_not_equal(written(*state, first), written(*state, other));
}

static void it_stops_when_it_is_cancelled(void **state)
{
    const lp_problem *problem = bare_problem(*state, scene_level(*state, FOUR_DOORS "edges: [" CROWDED "]"));
    atomic_bool cancel = true;
    lp_report report = {.arena = *state};
    assert_int_equal(lp_exact_attempt(lp_exact_new(*state, problem), (lp_exact_try){1, 99, LP_NONE},
                                      &(lp_deadline){.cancel = &cancel}, &report),
                     LP_STATUS_TIMEOUT);
    assert_int_equal(report.messages.count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_agrees_with_brute_force),
                                       cmocka_unit_test(fewer_demands_never_lose_a_layout),
                                       cmocka_unit_test(larger_levels_with_a_layout_are_never_refuted),
                                       cmocka_unit_test(a_proof_names_only_what_it_needs),
                                       cmocka_unit_test(a_part_refutes_a_large_level),
                                       cmocka_unit_test(no_proof_rests_on_what_it_cannot_model),
                                       cmocka_unit_test(kept_rooms_stay),
                                       cmocka_unit_test(the_size_of_the_numbers_costs_nothing),
                                       cmocka_unit_test(an_attempt_depends_on_its_seed_and_round_alone),
                                       cmocka_unit_test(it_stops_when_it_is_cancelled)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
