/* The papers' methods: valid layouts of seeded random levels, and the steps that the papers prescribe. */
#include "support/scene.h"

#include "method/papers/anneal.h"
#include "method/papers/paper.h"
#include "validate/validate.h"

#define SHAPES "shapes: {a: {rect: [4, 4]}, b: {rect: [6, 3], transforms: rotate}}\n"
#define RING_AND_TAIL SHAPES "edges: [[0,1],[1,2],[2,3],[3,0],[0,4],[4,5]]"

static const lp_problem *problem_of(lp_arena *arena, const char *text)
{
    const lp_problem *problem = lp_problem_new(arena, scene_level(arena, text), &(lp_sections){0}, NULL,
                                               &(lp_report){.arena = arena});
    if (!problem)
        fail_msg("no problem in\n%s", text);
    return problem;
}

static const char *sometimes(lp_random *random, double chance, const char *text)
{
    return lp_random_chance(random, chance) ? text : "";
}

/* A ring with trees on it, and a mix of keys that is loose enough to leave it a layout. */
static const char *random_level(lp_arena *arena, lp_random *random, lp_strategy method)
{
    lp_text text = {.arena = arena};
    const bool has_gap = lp_random_chance(random, 0.25), is_later = method == LP_STRATEGY_NEPOZITEK;
    const int count = 6 + lp_random_below(random, 4);
    lp_text_add(&text, sometimes(random, 0.3, "grid: 0\n"));
    lp_text_add(&text, sometimes(random, 0.3, "bounds: [[-9,-9],[40,-9],[40,20],[20,20],[20,40],[-9,40]]\n"));
    lp_text_add(&text, sometimes(random, 0.3, "obstacles: [[[12,4],[16,8],[12,12]]]\n"));
    lp_text_add(&text, sometimes(random, is_later * 0.3, "corridor-use: as-needed\n"));
    lp_text_add(&text, sometimes(random, is_later * 0.4,
                                 "rules: [{right-of: [2, 0], distance: 1}, {far: [1, 5], distance: 9}, "
                                 "{above: [3, 4], weight: 2}]\n"));
    lp_text_add(&text, sometimes(random, 0.3, "extra-doors: 1\n"));
    lp_text_add(&text, has_gap ? "gap: 1\n" : "");
    lp_text_add(&text, "doors: {length: 1}\ndefault-shapes: [a, b, c]\nshapes:\n  a: {rect: [5, 5]}\n");
    lp_text_format(&text, "  b: {rect: [7, 4], transforms: rotate%s}\n",
                   sometimes(random, 0.5, ", apart: true"));
    lp_text_format(&text, "  c: {outline: %s, transforms: all",
                   lp_random_chance(random, 0.5) ? "[[0,0],[7,0],[7,3],[3,3],[3,7],[0,7]]"
                                                 : "[[2,0],[5,0],[7,2],[7,5],[5,7],[2,7],[0,5],[0,2]]");
    lp_text_format(&text, "%s}\n", sometimes(random, 0.5, ", max: 2"));
    lp_text_add(&text, "  link: {rect: [1, 2], transforms: rotate, doors: [{from: [0,0], to: [1,0]}, "
                       "{from: [0,2], to: [1,2]}]}\nrooms:\n");
    lp_text_add(&text, sometimes(random, 0.3, "  5: {at: [1, 2]}\n"));
    lp_text_add(&text, sometimes(random, 0.2, "  island: {}\n"));
    lp_text_add(&text, sometimes(random, !has_gap * 0.4, "  0: {storeys: 2}\n"));
    lp_text_add(&text, sometimes(random, 0.3, "  2: {openings: [{kind: door, side: right}]}\n"));
    lp_text_add(&text, "  up: {floor: 1}\nedges:\n  - [0, 1]\n  - [1, 2]\n  - [2, 3]\n  - [3, 0]\n");
    lp_text_format(&text, "  - {from: 1, to: up%s}\n", sometimes(random, 0.5, ", stair: point"));
    for (int room = 4; room < count; room++) {
        const int parent = lp_max_int(0, room - 1 - lp_random_below(random, 3));
        const char *extra = sometimes(random, 0.4, ", corridor: [link]");
        const char *door = sometimes(
            random, 0.3, *extra ? ", door: {side: [left, top]}" : ", door: {length: 2, side: [left, top]}");
        lp_text_format(&text, "  - {from: %d, to: %d%s%s%s}\n", parent, room, extra, door,
                       sometimes(random, 0.3, ", directed: true"));
    }
    return lp_text_string(&text);
}

static void assert_valid(lp_arena *arena, lp_layout *layout, const char *text)
{
    lp_report report = {.arena = arena};
    if (!lp_layout_require_valid(arena, layout, &report))
        fail_msg("%s\n%s", report.messages.items[0].text, text);
}

static void random_levels_get_valid_layouts(void **state)
{
    for (uint64_t seed = 0; seed < 80; seed++, lp_arena_reset(*state)) {
        lp_random random = lp_random_seed(seed, 0);
        lp_paper_options options = lp_paper_defaults(seed % 2 ? LP_STRATEGY_MA : LP_STRATEGY_NEPOZITEK);
        options.trials = 40;
        options.no_chains = seed % 7 == 0;
        const char *text = random_level(*state, &random, options.method);
        const lp_problem *problem = problem_of(*state, text);
        assert_true(lp_paper_accepts(options.method, problem->level, &(lp_report){.arena = *state}));
        lp_paper_search *search =
            lp_paper_new(*state, problem, seed % 3 ? NULL : problem->chains, &options, NULL);
        const lp_deadline deadline = lp_deadline_after(60, NULL);
        for (uint64_t k = 0; k < 3; k++)
            assert_valid(*state, lp_paper_next(search, *state, seed + k, &deadline), text);
    }
}

/* The papers' A + D for rectangles whose doors may be anywhere, from nothing but the poses. */
static double cost_from_scratch(const lp_level *level, const lp_pose *poses)
{
    double cost = 0;
    for (int i = 0; i < level->rooms.count; i++)
        for (int j = 0; j < i; j++) {
            if (poses[i].variant == LP_NONE || poses[j].variant == LP_NONE)
                continue;
            const lp_box a = lp_box_move(level->variants.items[poses[i].variant].solid.box, poses[i].at);
            const lp_box b = lp_box_move(level->variants.items[poses[j].variant].solid.box, poses[j].at);
            const lp_point shared = lp_box_size(lp_box_intersection(a, b));
            const lp_point apart = lp_sub(lp_box_centre(a), lp_box_centre(b));
            const bool touch = lp_min(shared.x, shared.y) == 0 && lp_max(shared.x, shared.y) >= 1;
            cost += lp_max(shared.x, 0) * lp_max(shared.y, 0);
            cost += lp_level_edge(level, i, j) != LP_NONE && !touch ? lp_dot(apart, apart) : 0;
        }
    return cost;
}

typedef struct {
    const lp_level *level;
    int moves[2], reshapes, earlier_moved, with_energy, setbacks;
    double hottest, coldest;
    lp_pose last[6];
} observer;

static void observe(void *context, const lp_search_step *step)
{
    observer *seen = context;
    const double sigma = 100 * (16 + 18) / 2.0;
    const bool in_tail = step->room >= 4;
    assert_true(fabs(step->energy - (exp(cost_from_scratch(seen->level, step->poses) / sigma) - 1)) < 1e-9);
    seen->with_energy += step->energy > 0;
    seen->setbacks += step->kind != LP_STEP_MOVE;
    seen->hottest = lp_max(seen->hottest, step->temperature);
    seen->coldest = lp_min(seen->coldest, step->temperature);
    for (int room = 0; room < 6; room++) {
        const lp_pose was = seen->last[room], now = step->poses[room];
        const bool stood = was.variant != LP_NONE && now.variant != LP_NONE;
        seen->reshapes += stood && was.variant != now.variant;
        seen->earlier_moved += stood && room < 4 && in_tail && seen->moves[1] && !lp_near(was.at, now.at, 0);
        seen->last[room] = now;
    }
    seen->moves[in_tail] += step->kind == LP_STEP_MOVE;
}

static observer watch_layouts(lp_arena *arena, const lp_paper_options *options, int count)
{
    const lp_problem *problem = problem_of(arena, RING_AND_TAIL);
    observer seen = {.level = problem->level, .coldest = INFINITY};
    for (int room = 0; room < 6; room++)
        seen.last[room].variant = LP_NONE;
    const lp_watch watch = {observe, &seen};
    lp_paper_search *search = lp_paper_new(arena, problem, NULL, options, &watch);
    const lp_deadline deadline = lp_deadline_after(60, NULL);
    for (int i = 0; i < count; i++)
        assert_valid(arena, lp_paper_next(search, arena, 1, &deadline), RING_AND_TAIL);
    return seen;
}

static void ma_cools_through_the_whole_schedule_with_the_papers_energy(void **state)
{
    lp_paper_options options = lp_paper_defaults(LP_STRATEGY_MA);
    options.variations = 100000;
    const observer seen = watch_layouts(*state, &options, 1);
    assert_int_equal(seen.moves[0], 4 + 50 * 500);
    assert_true(seen.hottest == 0.6 && fabs(seen.coldest - 0.2) < 1e-9);
    assert_true(seen.with_energy > 100 && seen.reshapes > 0);
    options.shape_chance = 0;
    options.cycles = 2;
    options.variations = 1;
    assert_int_equal(watch_layouts(*state, &options, 1).reshapes, 0);
}

static void ma_finds_variations_at_once_and_nepozitek_when_they_are_wanted(void **state)
{
    lp_paper_options options = lp_paper_defaults(LP_STRATEGY_MA);
    const int eager = watch_layouts(*state, &options, 1).moves[0];
    options.variations = 1;
    const int single = watch_layouts(*state, &options, 1).moves[0];
    options.method = LP_STRATEGY_NEPOZITEK;
    const int lazy = watch_layouts(*state, &options, 1).moves[0];
    options.variations = 15;
    assert_int_equal(watch_layouts(*state, &options, 1).moves[0], lazy);
    assert_true(eager > single + 14);
}

static void only_ma_moves_the_rooms_of_earlier_chains(void **state)
{
    lp_paper_options options = lp_paper_defaults(LP_STRATEGY_MA);
    options.first_temperature = options.last_temperature = 5;
    const observer ma = watch_layouts(*state, &options, 300);
    options.method = LP_STRATEGY_NEPOZITEK;
    const observer nepozitek = watch_layouts(*state, &options, 30);
    assert_int_equal(ma.setbacks + nepozitek.setbacks, 0);
    assert_true(ma.earlier_moved > 0 && nepozitek.with_energy > 0);
    assert_int_equal(nepozitek.earlier_moved, 0);
}

/* With a variety that nothing meets, each run finds one layout. Its first cycle is not idle. */
static void nepozitek_gives_a_run_up_after_its_idle_cycles(void **state)
{
    lp_paper_options options = lp_paper_defaults(LP_STRATEGY_NEPOZITEK);
    options.variety = 1e6;
    const int first = watch_layouts(*state, &options, 1).moves[1];
    assert_in_range(first, 2, 99);
    const observer strict = watch_layouts(*state, &options, 2);
    assert_int_equal(strict.setbacks, 2);
    assert_in_range(strict.moves[1], (options.patience + 1) * 100, (options.patience + 2) * 100);
    options.progress = LP_PROGRESS_VALID;
    assert_true(watch_layouts(*state, &options, 2).moves[1] > 50 * 100);
}

static double centred_difference(const lp_layout *a, const lp_layout *b)
{
    lp_point by[6], mean = {0, 0};
    double sum = 0;
    for (int i = 0; i < 6; i++) {
        by[i] = lp_sub(lp_polygon_centroid(&a->rooms.items[i].outline),
                       lp_polygon_centroid(&b->rooms.items[i].outline));
        mean = lp_step(mean, by[i], 1.0 / 6);
    }
    for (int i = 0; i < 6; i++)
        sum += lp_dot(lp_sub(by[i], mean), lp_sub(by[i], mean));
    return sum;
}

static void layouts_of_one_run_pass_the_test_of_variety(void **state)
{
    lp_paper_options options = lp_paper_defaults(LP_STRATEGY_MA);
    options.variety = 0.5;
    lp_paper_search *search = lp_paper_new(*state, problem_of(*state, RING_AND_TAIL), NULL, &options, NULL);
    const lp_layout *layouts[6];
    for (int i = 0; i < 6; i++) {
        layouts[i] = lp_paper_next(search, *state, 1, &(lp_deadline){0});
        for (int j = 0; j < i; j++)
            assert_true(centred_difference(layouts[i], layouts[j]) > 0.5 * 17 * 2);
    }
}

/* Squares of 4 with a gap of 4 between them leave the middle one a single line to stand on. */
static void a_move_meets_as_many_neighbours_as_it_can(void **state)
{
    const lp_problem *problem =
        problem_of(*state, "{shapes: {a: {rect: [4, 4]}}, edges: [[m, l], [m, r], [m, far]]}");
    const lp_paper_options options = lp_paper_defaults(LP_STRATEGY_MA);
    lp_random random = lp_random_seed(1, 0);
    lp_state now;
    lp_state_init(&now, *state, lp_network_new(*state, problem, problem->chains, &options),
                  lp_spaces_new(*state, problem->level, NULL));
    lp_mover mover = {.state = &now, .random = &random};
    for (int room = 1; room < 4; room++)
        lp_state_put(&now, room, (lp_pose){0, {room == 1 ? 0 : room == 2 ? 8 : 100, 0}});
    int between[7] = {0}, by_far = 0;
    for (int i = 0; i < 300; i++) {
        const lp_point at = lp_move_place(&mover, 0, 0).at;
        assert_true(at.x > 90 || (at.x == 4 && fabs(at.y) <= 3));
        ++*(at.x > 90 ? &by_far : &between[(int)at.y + 3]);
    }
    for (int i = 0; i < 7; i++)
        assert_true(between[i] > 10);
    assert_true(by_far > 0);
}

static void a_soft_rule_steers_the_layouts(void **state)
{
    int held[2] = {0, 0};
    for (int with_rule = 0; with_rule < 2; with_rule++) {
        const lp_problem *problem = problem_of(
            *state, with_rule ? RING_AND_TAIL "\nrules: [{left-of: [5, 0], weight: 1}]" : RING_AND_TAIL);
        const lp_paper_options options = lp_paper_defaults(LP_STRATEGY_NEPOZITEK);
        lp_paper_search *search = lp_paper_new(*state, problem, NULL, &options, NULL);
        for (uint64_t seed = 0; seed < 300; seed++, lp_paper_forget(search)) {
            const lp_layout *layout = lp_paper_next(search, *state, seed, &(lp_deadline){0});
            const bool holds = lp_polygon_box(&layout->rooms.items[5].outline).high.x <=
                               lp_polygon_box(&layout->rooms.items[0].outline).low.x;
            assert_int_equal(layout->has_score && layout->score > 0, with_rule && !holds);
            held[with_rule] += holds;
        }
    }
    assert_true(held[1] > held[0] + 30);
}

static void a_cancelled_search_says_so_and_starts_afresh(void **state)
{
    const lp_problem *problem = problem_of(*state, RING_AND_TAIL);
    const lp_paper_options options = lp_paper_defaults(LP_STRATEGY_MA);
    lp_paper_search *search = lp_paper_new(*state, problem, NULL, &options, NULL);
    atomic_bool cancel = true;
    const lp_layout *attempt = lp_paper_next(search, *state, 1, &(lp_deadline){.cancel = &cancel});
    assert_true(attempt->partial && attempt->troubles.items[0].ids.count == 4);
    const lp_layout *after = lp_paper_next(search, *state, 2, &(lp_deadline){0});
    const lp_layout *alone =
        lp_paper_next(lp_paper_new(*state, problem, NULL, &options, NULL), *state, 2, &(lp_deadline){0});
    assert_true(centred_difference(after, alone) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_levels_get_valid_layouts),
        cmocka_unit_test(ma_cools_through_the_whole_schedule_with_the_papers_energy),
        cmocka_unit_test(ma_finds_variations_at_once_and_nepozitek_when_they_are_wanted),
        cmocka_unit_test(only_ma_moves_the_rooms_of_earlier_chains),
        cmocka_unit_test(nepozitek_gives_a_run_up_after_its_idle_cycles),
        cmocka_unit_test(layouts_of_one_run_pass_the_test_of_variety),
        cmocka_unit_test(a_move_meets_as_many_neighbours_as_it_can),
        cmocka_unit_test(a_soft_rule_steers_the_layouts),
        cmocka_unit_test(a_cancelled_search_says_so_and_starts_afresh)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
