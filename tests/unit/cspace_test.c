/* Configuration spaces of seeded random shapes, against a brute force that knows only walls and doors. */
#include "support/scene.h"

#include "cspace/spaces.h"

enum { REACH = 13, ROUNDS = 24, WALL_SAMPLES = 12 };
static const double NEAR = 1e-6;

static const char *const UPRIGHT[] = {"[[0,0],[3,0],[3,2],[0,2]]", "[[0,0],[4,0],[4,2],[2,2],[2,5],[0,5]]",
                                      "[[0,0],[6,0],[6,4],[4,4],[4,2],[2,2],[2,4],[0,4]]",
                                      "[[0,0],[2,0],[2,2],[0,2]]",
                                      "[[0,0],[5,0],[5,1],[1,1],[1,4],[5,4],[5,5],[0,5]]"};
static const char *const SLANTED[] = {"[[2,0],[4,2],[2,4],[0,2]]", "[[0,0],[4,0],[0,4]]",
                                      "[[1,0],[3,0],[4,1],[4,3],[3,4],[1,4],[0,3],[0,1]]",
                                      "[[0,0],[3,3],[6,0],[6,3],[3,6],[0,3]]", "[[0,0],[4,0],[6,4],[2,4]]"};

static double side(lp_point a, lp_point b, lp_point p)
{
    return lp_cross(lp_unit(lp_sub(b, a)), lp_sub(p, a));
}

/* Whether a wall of a crosses one of b, or has the inside of b just within it. */
static bool intrudes(const lp_polygon *a, const lp_polygon *b, lp_point offset)
{
    for (int i = 0; i < a->count; i++) {
        const lp_point p = lp_sub(a->items[i], offset), q = lp_sub(lp_polygon_corner(a, i + 1), offset);
        const lp_point inward = lp_scale(lp_right_of(lp_unit(lp_sub(q, p))), -1e-4);
        for (int j = 0; j < b->count; j++) {
            const lp_point r = b->items[j], s = lp_polygon_corner(b, j + 1);
            if (side(p, q, r) * side(p, q, s) < -NEAR && side(r, s, p) * side(r, s, q) < -NEAR)
                return true;
        }
        for (int k = 0; k < WALL_SAMPLES; k++)
            if (lp_polygon_contains(b, lp_add(lp_step(p, lp_sub(q, p), (k + 0.43) / WALL_SAMPLES), inward)))
                return true;
    }
    return false;
}

static bool overlap(const lp_variant *a, const lp_variant *b, lp_point offset)
{
    return intrudes(&a->outline, &b->outline, offset) ||
           intrudes(&b->outline, &a->outline, lp_scale(offset, -1));
}

static bool share_a_door(const lp_span *a, const lp_span *b, lp_point offset, lp_way end)
{
    const lp_point from = lp_add(b->from, offset), to = lp_add(b->to, offset);
    if (fabs(side(a->from, a->to, from)) > NEAR || fabs(side(a->from, a->to, to)) > NEAR)
        return false;
    const lp_point along = lp_unit(lp_sub(a->to, a->from));
    const double low = lp_max(0, lp_dot(lp_sub(to, a->from), along));
    const double high = lp_min(lp_distance(a->from, a->to), lp_dot(lp_sub(from, a->from), along));
    return high - low > a->length - NEAR && fabs(a->length - b->length) < NEAR &&
           strcmp(a->socket, b->socket) == 0 && (a->way == LP_WAY_ANY || a->way == end) &&
           (b->way == LP_WAY_ANY || (end != LP_WAY_ANY && b->way != end));
}

static bool joined(const lp_variant *a, const lp_variant *b, lp_point offset, lp_way end)
{
    if (lp_box_depth(a->solid.box, lp_box_move(b->solid.box, offset)) < -NEAR)
        return false;
    for (int i = 0; i < a->spans.count; i++)
        for (int j = 0; j < b->spans.count; j++)
            if (share_a_door(&a->spans.items[i], &b->spans.items[j], offset, end))
                return !overlap(a, b, offset);
    return false;
}

/* Shapes a and b for two rooms, and c for a corridor between them. */
static const lp_level *random_level(lp_arena *arena, lp_random *random, const char *const *outlines,
                                    const char *settings, const char *corridor)
{
    const char *a = outlines[lp_random_below(random, 5)], *b = outlines[lp_random_below(random, 5)];
    const int length = 1 + lp_random_chance(random, 0.3), margin = lp_random_chance(random, 0.3);
    return scene_level(
        arena, lp_string_format(arena,
                                "{doors: {length: %d, margin: %d}, edges: [[x, y]], corridors: [c], %s"
                                "shapes: {a: {outline: %s, transforms: all}, "
                                "b: {outline: %s, transforms: all}, c: %s}}",
                                length, margin, settings, a, b, corridor));
}

static int32_t any_variant(const lp_level *level, int32_t shape, lp_random *random)
{
    return level->shapes.items[shape].first_variant +
           lp_random_below(random, level->shapes.items[shape].variant_count);
}

static lp_point grid_point(int i)
{
    const int row = i / (2 * REACH + 1), column = i % (2 * REACH + 1);
    return (lp_point){column - REACH, row - REACH};
}

enum { GRID_POINTS = (2 * REACH + 1) * (2 * REACH + 1) };

static int compare_on_grid(const lp_level *level, lp_spaces *spaces, int32_t a, int32_t b, lp_way end)
{
    const lp_space *space = lp_spaces_door(spaces, a, b, end);
    int places = 0;
    for (int i = 0; i < GRID_POINTS; i++) {
        const lp_point p = grid_point(i);
        const bool right = joined(&level->variants.items[a], &level->variants.items[b], p, end);
        if (right != (lp_space_find(space, p, NEAR) != LP_NONE))
            fail_msg("variants %d and %d at %g, %g: should be %d", a, b, p.x, p.y, right);
        places += right;
    }
    return places;
}

static void compare_shapes_on_grid(lp_arena *arena, const char *const *outlines)
{
    int places = 0;
    for (uint64_t seed = 0; seed < 3 * ROUNDS; seed++, lp_arena_reset(arena)) {
        lp_random random = lp_random_seed(seed, 0);
        const lp_level *level = random_level(arena, &random, outlines, "", "{rect: [1, 1]}");
        const int32_t a = any_variant(level, 0, &random), b = any_variant(level, 1, &random);
        places += compare_on_grid(level, lp_spaces_new(arena, level, NULL), a, b, LP_WAY_ANY);
    }
    assert_true(places > 10 * ROUNDS);
}

static void upright_spaces_on_a_grid(void **state)
{
    compare_shapes_on_grid(*state, UPRIGHT);
}

static void slanted_spaces_on_a_grid(void **state)
{
    compare_shapes_on_grid(*state, SLANTED);
}

/* Every fourth tooth of the rough one is longer. */
static const lp_level *comb_level(lp_arena *arena, bool rough)
{
    enum { TEETH = 14 };
    lp_text text = {.arena = arena};
    lp_text_format(&text, "{edges: [[x, y]], shapes: {a: {transforms: all, outline: [[-%d, -1], [%d, -1]",
                   TEETH, TEETH);
    for (int x = TEETH; x > -TEETH; x -= 2) {
        const int top = rough && x % 8 == 0 ? 3 : 2;
        lp_text_format(&text, ", [%d, %d], [%d, %d], [%d, 1], [%d, 1]", x, top, x - 1, top, x - 1, x - 2);
    }
    lp_text_add(&text, "]}}}");
    return scene_level(arena, lp_text_string(&text));
}

static void combs_list_each_line_once_and_miss_no_place(void **state)
{
    int places = 0;
    for (int rough = 0; rough < 2; rough++) {
        const lp_level *level = comb_level(*state, rough);
        lp_spaces *spaces = lp_spaces_new(*state, level, NULL),
                  *sparse = lp_spaces_new_sparse(*state, level, NULL);
        for (int32_t b = 1; b < level->variants.count; b += 2 - rough) {
            places += compare_on_grid(level, spaces, 0, b, LP_WAY_ANY);
            const lp_space *whole = lp_spaces_door(spaces, 0, b, LP_WAY_ANY),
                           *some = lp_spaces_door(sparse, 0, b, LP_WAY_ANY);
            assert_in_range(some->patches.count, 1, whole->patches.count - 1);
            assert_true(rough || whole->patches.count < 4 * level->variants.items[0].outline.count);
            for (int32_t i = 0; i < some->patches.count; i++)
                assert_int_not_equal(lp_space_find(whole, some->patches.items[i].box.low, NEAR), LP_NONE);
        }
    }
    assert_true(places > 100);
}

static void a_space_that_the_deadline_cut_short_is_not_kept(void **state)
{
    const lp_level *level = comb_level(*state, true);
    lp_spaces *spaces = lp_spaces_new(*state, level, NULL);
    const atomic_bool cancelled = true;
    const lp_deadline deadline = {.cancel = &cancelled};
    assert_false(lp_spaces_heed(spaces, &deadline));
    int32_t b = 0;
    while (b < level->variants.count && lp_spaces_door(spaces, 0, b, LP_WAY_ANY)->patches.count)
        b++;
    assert_true(b < level->variants.count);
    assert_true(lp_spaces_heed(spaces, NULL));
    assert_true(lp_spaces_door(spaces, 0, b, LP_WAY_ANY)->patches.count > 0);
}

static void listed_doors_keep_their_length_socket_and_way(void **state)
{
    const lp_level *level =
        scene_level(*state, "{edges: [[x, y]], shapes: {a: {rect: [5, 4], transforms: rotate, doors: ["
                            "{from: [0, 0], to: [2, 0]}, {from: [5, 0], to: [5, 4], length: 1, way: out},"
                            "{from: [1, 4], to: [4, 4], length: 1, way: in}, {from: [0, 1], to: [0, 3], "
                            "length: 1, socket: gate}]}}}");
    lp_spaces *spaces = lp_spaces_new(*state, level, NULL);
    int places[3] = {0};
    for (int end = 0; end < 3; end++)
        for (int32_t b = 0; b < 4; b++)
            places[end] += compare_on_grid(level, spaces, 0, b, (lp_way)end);
    assert_int_equal(places[LP_WAY_ANY], 1 + 3);
    assert_int_equal(places[LP_WAY_OUT], 1 + 3 + 6);
    assert_int_equal(places[LP_WAY_IN], 1 + 3 + 6);
}

/* Every place lies on a line where a wall of one meets a wall of the other, so the samples come from those.
 */
static void slanted_spaces_placed_freely(void **state)
{
    int outcomes[2] = {0, 0};
    for (uint64_t seed = 0; seed < 3 * ROUNDS; seed++, lp_arena_reset(*state)) {
        lp_random random = lp_random_seed(seed, 1);
        const lp_level *level = random_level(*state, &random, SLANTED, "grid: 0, ", "{rect: [1, 1]}");
        const int32_t first = any_variant(level, 0, &random), second = any_variant(level, 1, &random);
        const lp_variant *a = &level->variants.items[first], *b = &level->variants.items[second];
        const lp_space *space = lp_spaces_door(lp_spaces_new(*state, level, NULL), first, second, LP_WAY_ANY);
        for (int i = 0; i < 8 * a->outline.count * b->outline.count; i++) {
            const int wall = i % a->outline.count, corner = i / a->outline.count % b->outline.count;
            const lp_point start = a->outline.items[wall];
            const lp_point along = lp_unit(lp_sub(lp_polygon_corner(&a->outline, wall + 1), start));
            const lp_point p =
                lp_step(lp_sub(start, b->outline.items[corner]), along, lp_random_between(&random, -1, 9));
            const bool right = joined(a, b, p, LP_WAY_ANY);
            assert_int_equal(lp_space_find(space, p, NEAR) != LP_NONE, right);
            outcomes[right]++;
        }
    }
    assert_true(outcomes[0] > 500 && outcomes[1] > 500);
}

/* Marks each offset of b from a at which some corridor joins them. */
static void find_ways(const lp_level *level, const lp_variant *a, const lp_variant *b, bool *reached)
{
    const lp_shape *shape = &level->shapes.items[2];
    for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++) {
        lp_point first[GRID_POINTS], second[GRID_POINTS];
        int firsts = 0, seconds = 0;
        for (int i = 0; i < GRID_POINTS; i++) {
            if (joined(a, &level->variants.items[v], grid_point(i), LP_WAY_ANY))
                first[firsts++] = grid_point(i);
            if (joined(&level->variants.items[v], b, grid_point(i), LP_WAY_ANY))
                second[seconds++] = grid_point(i);
        }
        for (int i = 0; i < firsts * seconds; i++) {
            const lp_point p = lp_add(first[i / seconds], second[i % seconds]);
            if (fabs(p.x) <= REACH && fabs(p.y) <= REACH)
                reached[((int)p.y + REACH) * (2 * REACH + 1) + (int)p.x + REACH] = true;
        }
    }
}

/* A space may hold places where the rooms overlap. With slanted walls it may also lack some. */
static void compare_corridors(lp_arena *arena, const char *const *outlines, const char *const corridors[2])
{
    int right = 0, found = 0;
    for (uint64_t seed = 0; seed < ROUNDS; seed++, lp_arena_reset(arena)) {
        lp_random random = lp_random_seed(seed, 2);
        const lp_level *level = random_level(arena, &random, outlines, "grid: 1, ", corridors[seed % 2]);
        const int32_t first = any_variant(level, 0, &random), second = any_variant(level, 1, &random);
        const lp_variant *a = &level->variants.items[first], *b = &level->variants.items[second];
        const lp_space *space = lp_spaces_edge(lp_spaces_new(arena, level, NULL), 0, 0, first, second);
        bool reached[GRID_POINTS] = {false};
        find_ways(level, a, b, reached);
        for (int i = 0; i < GRID_POINTS; i++) {
            const bool listed = lp_space_find(space, grid_point(i), NEAR) != LP_NONE;
            if ((!listed && !reached[i]) || overlap(a, b, grid_point(i)))
                continue;
            if (!reached[i])
                fail_msg("seed %d: no corridor fits at %g, %g", (int)seed, grid_point(i).x, grid_point(i).y);
            right++;
            found += listed;
        }
    }
    assert_true(right > 10 * ROUNDS);
    assert_true(outlines == UPRIGHT ? found == right : found > 0.8 * right);
}

static void spaces_through_upright_corridors(void **state)
{
    const char *const corridors[] = {
        "{rect: [1, 2], transforms: rotate, doors: [{from: [0,0], to: [1,0]}, {from: [0,2], to: [1,2]}]}",
        "{outline: [[0,0],[3,0],[3,1],[1,1],[1,3],[0,3]], transforms: rotate}"};
    compare_corridors(*state, UPRIGHT, corridors);
}

static void spaces_through_slanted_corridors(void **state)
{
    const char *const corridors[] = {"{outline: [[1,0],[3,2],[2,3],[0,1]], transforms: rotate}",
                                     "{outline: [[0,0],[2,0],[0,2]], transforms: rotate}"};
    compare_corridors(*state, SLANTED, corridors);
}

static void a_slanted_patch_snaps_along_itself(void **state)
{
    (void)state;
    const lp_patch patch = lp_patch_of_segment((lp_point){0, 3}, (lp_point){6, 0}, 0);
    assert_true(lp_near(lp_patch_nearest_on_grid(&patch, (lp_point){2.9, 1.6}, 1), (lp_point){2, 2}, 1e-9));
    assert_true(
        lp_near(lp_patch_nearest_on_grid(&patch, (lp_point){2.9, 1.6}, 0.5), (lp_point){3, 1.5}, 1e-9));
    assert_true(lp_near(lp_patch_nearest_on_grid(&patch, (lp_point){9, 0}, 1), (lp_point){6, 0}, 1e-9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(upright_spaces_on_a_grid),
                                       cmocka_unit_test(slanted_spaces_on_a_grid),
                                       cmocka_unit_test(combs_list_each_line_once_and_miss_no_place),
                                       cmocka_unit_test(a_space_that_the_deadline_cut_short_is_not_kept),
                                       cmocka_unit_test(listed_doors_keep_their_length_socket_and_way),
                                       cmocka_unit_test(slanted_spaces_placed_freely),
                                       cmocka_unit_test(spaces_through_upright_corridors),
                                       cmocka_unit_test(spaces_through_slanted_corridors),
                                       cmocka_unit_test(a_slanted_patch_snaps_along_itself)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
