/* Axis functions, the paper's objective, and each facility constraint, measured afresh on the result. */
#include "support/pipe.h"

#include "interior/furnish/spread.h"

#define assert_close(a, b, within) assert_true(fabs((a) - (b)) <= (within))

static double value_of(lp_arena *arena, const char *text)
{
    lp_formula formula;
    assert_null(lp_formula_parse(arena, text, &formula));
    return lp_formula_value(&formula, (const double[]){3, 4, 1, 10, 8, 3, 2});
}

static void formulas_have_their_values(void **state)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {{"x - W/2", -2},
                 {"1 + 2 * 3 ^ 2", 19},
                 {"-2 ^ 2", -4},
                 {"2 ^ 1 ^ 2 * 2", 4},
                 {"8 - 2 - 1", 5},
                 {"sqrt(x**2 + y**2)", 5},
                 {"min(x, y, floor) + max(L, H)", 10},
                 {"x < 1", 2},
                 {"x <= 5", 0},
                 {"y > L", 4},
                 {"z = H", -2},
                 {"sqrt(-1)", 0},
                 {"1 / 0", 1e9},
                 {"lambda xc, yc, W, L: abs(xc - W)", 7},
                 {"(x\u00a0\u2013 W)\u00b2 \u00d7 2", 98}};
    for (int i = 0; i < LP_COUNT(cases); i++)
        if (fabs(value_of(*state, cases[i].text) - cases[i].value) > 1e-9)
            fail_msg("%s is %g", cases[i].text, value_of(*state, cases[i].text));
}

static void bad_formulas_are_refused(void **state)
{
    static const char *const cases[] = {"",  "x +",   "(x",        "x)",   "x y",
                                        "q", "abs x", "abs(x, y)", "1..2", "* 2"};
    for (int i = 0; i < LP_COUNT(cases); i++)
        if (!lp_formula_parse(*state, cases[i], &(lp_formula){0}))
            fail_msg("%s was taken", cases[i]);
}

/* A 12 by 10 room with a door in its east wall. */
static pipe_run furnished(lp_arena *arena, const char *facilities, const char *contents, uint64_t seed,
                          int iterations)
{
    pipe_run run = pipe_open(arena, "shapes: {big: {rect: [12, 10], template: Den}, small: {rect: [2, 2]}}\n"
                                    "edges: [[a, b]]\n---\nkind: layout\nrooms:\n"
                                    "- {id: a, outline: [[0, 0], [12, 0], [12, 10], [0, 10]]}\n"
                                    "- {id: b, outline: [[12, 4], [14, 4], [14, 6], [12, 6]]}\n"
                                    "doors: [{rooms: [a, b], from: [12, 4], to: [12, 5]}]\n");
    run.seed = seed;
    run.catalog =
        pipe_catalog(arena, lp_string_format(arena,
                                             "facilities:\n- {name: Post, size: [1, 1, 2]}\n%s\nrooms: "
                                             "[{name: Den, size: [12, 10, 4], facilities: [%s]}]\n",
                                             facilities, contents));
    pipe_furnish(&run, NULL, iterations);
    return run;
}

/* The piece that has the constraint, beside a post that stands at [3, 3] and faces 30 degrees. */
static lp_piece wishing(lp_arena *arena, const char *constraint, uint64_t seed)
{
    const pipe_run run = furnished(
        arena, lp_string_format(arena, "- {name: Box, size: [1, 0.6, 1], constraints: [\"%s\"]}", constraint),
        "{name: Post, at: [3, 3], facing: 30}, Box", seed, 1000);
    if (run.interior->unmet.count)
        fail_msg("seed %d misses %s", (int)seed, constraint);
    assert_true(run.interior->facilities.items[0].fixed &&
                lp_near(run.interior->facilities.items[0].at, (lp_point){3, 3}, 1e-9));
    return run.interior->facilities.items[1];
}

static void each_constraint_is_met(void **state)
{
    const lp_point post = {3, 3};
    for (uint64_t seed = 0; seed < 4; seed++) {
        assert_close(wishing(*state, "Axis(x - W/4 - 1)", seed).at.x, 4, 0.11);
        assert_close(wishing(*state, "Axis(z - (H - 1))", seed).z, 2.5, 0.02);
        assert_true(lp_box_contains((lp_box){{1, 6}, {3, 8}},
                                    wishing(*state, "PlaceInRange([1, 6], [3, 8])", seed).at, 0.11));
        assert_true(lp_distance(wishing(*state, "Near(Post, 2)", seed).at, post) < 2.11);
        assert_true(lp_distance(wishing(*state, "Near(door, 2)", seed).at, (lp_point){12, 4.5}) < 2.11);
        assert_true(lp_distance(wishing(*state, "Far(Post, 9)", seed).at, post) > 8.89);
        assert_close(wishing(*state, "Alignment(Post, y)", seed).at.x, 3, 0.7);
        assert_close(wishing(*state, "Orientation(Post)", seed).facing, 30, 0.01);
        assert_close(wishing(*state, "PlaceByWall(180)", seed).facing, 180, 0);
        const lp_piece by_wall = wishing(*state, "PlaceByWall", seed),
                       looker = wishing(*state, "Focus(Post, 5)", seed);
        const lp_point back = lp_step(by_wall.at, lp_direction_at(by_wall.facing), -0.3);
        assert_close(lp_box_depth((lp_box){{0, 0}, {12, 10}}, (lp_box){back, back}), 0.1, 0.02);
        assert_true(lp_degrees_between(lp_direction_at(looker.facing), lp_sub(post, looker.at)) < 11);
    }
}

static void a_watcher_sees_past_a_screen(void **state)
{
    for (uint64_t seed = 0; seed < 8; seed++) {
        const pipe_run run =
            furnished(*state,
                      "- {name: Screen, size: [7, 0.2, 3]}\n- {name: Eye, size: [0.5, 0.5, 2], constraints: "
                      "[CanSee(Post)]}",
                      "{name: Post, at: [3, 5]}, {name: Screen, at: [5, 5], facing: 0}, Eye", seed, 1000);
        const lp_piece *pieces = run.interior->facilities.items;
        const lp_footprint screen = lp_piece_footprint(&pieces[1]);
        assert_false(lp_footprint_near_segment(&screen, pieces[0].at, pieces[2].at, 0));
    }
}

static void chairs_stand_evenly_round_their_tables(void **state)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        const pipe_run run = furnished(*state,
                                       "- {name: Table, size: [2, 1, 1]}\n"
                                       "- {name: Chair, size: [0.5, 0.5, 1], constraints: [Around(Table)]}",
                                       "{name: Table, count: 2}, {name: Chair, count: 12}", seed, 100);
        const lp_piece *pieces = run.interior->facilities.items;
        lp_point balance[2] = {{0, 0}, {0, 0}};
        assert_int_equal(run.interior->facilities.count, 14);
        for (int i = 2; i < 14; i++) {
            const lp_footprint table = lp_piece_footprint(&pieces[i % 2]);
            assert_close(
                lp_footprint_distance(&table, lp_step(pieces[i].at, lp_direction_at(pieces[i].facing), 0.25)),
                0.08, 0.011);
            assert_close(fmod(pieces[i].facing, 90), 0, 0);
            balance[i % 2] = lp_add(balance[i % 2], lp_sub(pieces[i].at, table.centre));
        }
        assert_close(lp_length(balance[0]) + lp_length(balance[1]), 0, 0.1);
    }
}

static void beds_stand_in_a_row_and_urns_in_corners_and_nothing_before_them(void **state)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        const pipe_run run = furnished(
            *state,
            "- {name: Bed, size: [1, 2, 1], clearance: 1.5, constraints: [PlaceByWall, InRow(0.5)]}\n"
            "- {name: Urn, size: [1, 1, 1], constraints: [InCorner]}\n"
            "- {name: Eye, size: [1, 1, 1], constraints: [Focus(Urn)]}",
            "{name: Bed, count: 4}, {name: Urn, count: 2}, {name: Post, count: 20}, Eye", seed, 100);
        const lp_pieces *all = &run.interior->facilities;
        lp_box row = LP_BOX_EMPTY;
        assert_int_equal(all->count, 27);
        for (int bed = 0; bed < 4; bed++) {
            const lp_point front = lp_direction_at(all->items[bed].facing);
            const lp_footprint foot =
                lp_footprint_of(lp_step(all->items[bed].at, front, 1.75), front, (lp_point){0.74, 0.49});
            row = lp_box_union(row, lp_piece_footprint(&all->items[bed]).box);
            for (int i = 0; i < all->count; i++) {
                const lp_footprint print = lp_piece_footprint(&all->items[i]);
                assert_false(lp_footprints_overlap(&foot, &print));
                assert_close(fmod(all->items[i].facing, 90), 0, 0);
            }
        }
        assert_close(lp_box_size(row).x * lp_box_size(row).y, 5.5 * 2, 0.1);
        for (int urn = 4; urn < 6; urn++)
            assert_true(lp_near((lp_point){fabs(all->items[urn].at.x - 6), fabs(all->items[urn].at.y - 5)},
                                (lp_point){5.4, 4.4}, 0.011));
    }
}

static void what_cannot_be_met_is_listed(void **state)
{
    const pipe_run run = furnished(*state,
                                   "- {name: Shy, size: [1, 1, 1], constraints: [\"Far(Post, 30)\"]}\n- "
                                   "{name: Slab, size: [11.9, 9.9, 1]}",
                                   "{name: Post, at: [0.6, 0.6]}, Shy, Slab", 1, 1000);
    const lp_unmet *unmet = run.interior->unmet.items;
    assert_int_equal(run.interior->unmet.count, 2);
    assert_string_equal(unmet[0].name, "Slab");
    assert_string_equal(lp_unmet_name(&unmet[0]), "Fit");
    assert_string_equal(lp_unmet_name(&unmet[1]), "Far");
    assert_close(unmet[1].by, 30 - lp_distance(run.interior->facilities.items[1].at, (lp_point){0.6, 0.6}),
                 1e-6);
}

/* C and S of the paper's equation 1, in the 12 by 10 room. */
static lp_point spread_of(const lp_site *site)
{
    lp_point terms = {0, 0};
    for (int i = 0; i < site->props.count; i++)
        for (int j = 0; j < i; j++)
            terms.x += 1 / (lp_distance(site->props.items[i].piece.at, site->props.items[j].piece.at) + 0.1);
    for (int row = 0; row < 10; row++)
        for (int column = 0; column < 12; column++) {
            double nearest = INFINITY;
            for (int i = 0; i < site->props.count; i++)
                nearest = lp_min(
                    nearest, lp_distance(site->props.items[i].piece.at, (lp_point){column + 0.5, row + 0.5}));
            terms.y = lp_max(terms.y, nearest);
        }
    return terms;
}

static lp_site *posts(lp_arena *arena, uint64_t seed, int iterations)
{
    const pipe_run run = furnished(arena, "", "{name: Post, count: 9}", seed, iterations);
    return lp_sites_new(arena, run.layout, run.interior)[0];
}

static void the_running_terms_are_those_of_the_paper(void **state)
{
    lp_random random = lp_random_seed(1, 0);
    lp_site *site = posts(*state, 1, 0);
    lp_spread *spread = lp_spread_new(*state, site);
    for (int move = 0; move < 200; move++) {
        const int prop = lp_random_below(&random, 9);
        const lp_point before = spread_of(site), from = site->props.items[prop].piece.at;
        site->props.items[prop].piece.at =
            (lp_point){12 * lp_random_unit(&random), 10 * lp_random_unit(&random)};
        const lp_point after = spread_of(site);
        assert_close(lp_spread_cluster_change(site, prop, from), after.x - before.x, 1e-9);
        assert_close(lp_spread_try(spread, prop, 100), after.y, 1e-9);
        assert_true(lp_spread_try(spread, prop, after.y - 0.01) > after.y - 0.01);
        lp_spread_accept(spread, prop);
        assert_close(lp_spread_sparsity(spread), after.y, 1e-9);
    }
}

static void annealing_lowers_the_objective(void **state)
{
    for (uint64_t seed = 0; seed < 5; seed++) {
        const lp_point weights = {100, 500};
        assert_true(lp_dot(weights, spread_of(posts(*state, seed, 1000))) <
                    0.8 * lp_dot(weights, spread_of(posts(*state, seed, 0))));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formulas_have_their_values),
        cmocka_unit_test(bad_formulas_are_refused),
        cmocka_unit_test(each_constraint_is_met),
        cmocka_unit_test(a_watcher_sees_past_a_screen),
        cmocka_unit_test(chairs_stand_evenly_round_their_tables),
        cmocka_unit_test(beds_stand_in_a_row_and_urns_in_corners_and_nothing_before_them),
        cmocka_unit_test(what_cannot_be_met_is_listed),
        cmocka_unit_test(the_running_terms_are_those_of_the_paper),
        cmocka_unit_test(annealing_lowers_the_objective)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
