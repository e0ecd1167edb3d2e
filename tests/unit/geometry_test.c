#include "base/random.h"
#include "geometry/box_set.h"
#include "geometry/index.h"
#include "support/scene.h"

#define POLYGON(...) ((lp_polygon){(lp_point[]){__VA_ARGS__}, LP_COUNT(((lp_point[]){__VA_ARGS__})), 0})

/* Corners round the origin at random distances: simple, slanted and mostly concave. */
static lp_polygon random_star(lp_arena *arena, lp_random *random)
{
    lp_polygon star = {0};
    const int32_t count = 4 + lp_random_below(random, 8);
    for (int32_t i = 0; i < count; i++) {
        const lp_transform turn = {false, (i + lp_random_between(random, 0, 0.8)) * 360 / count};
        LP_PUSH(arena, star, lp_transform_point(turn, lp_random_between(random, 1, 5), (lp_point){1, 0}));
    }
    return star;
}

static lp_point random_point(lp_random *random, double reach)
{
    const double x = lp_random_between(random, -reach, reach);
    return (lp_point){x, lp_random_between(random, -reach, reach)};
}

static double area_of(const lp_solid *solid)
{
    double area = 0;
    for (int32_t i = 0; i < solid->parts.count; i++)
        area += lp_polygon_area(&(lp_polygon){solid->parts.items[i].corners, 4, 4});
    return area;
}

static bool walls_or_insides_meet(const lp_polygon *a, const lp_polygon *b)
{
    lp_point where;
    for (int32_t i = 0; i < a->count; i++)
        for (int32_t j = 0; j < b->count; j++)
            if (lp_segments_meet(a->items[i], lp_polygon_corner(a, i + 1), b->items[j],
                                 lp_polygon_corner(b, j + 1), &where))
                return true;
    return lp_polygon_contains(a, b->items[0]) || lp_polygon_contains(b, a->items[0]);
}

static void tidying_drops_spare_points_and_turns_counter_clockwise(void **state)
{
    const lp_polygon tidy =
        lp_polygon_tidy(*state, &POLYGON({0, 1}, {0, 2}, {0, 2}, {4, 2}, {4, 0}, {0, 0}, {0, 1}));
    lp_point shift;
    assert_true(lp_polygon_same(&tidy, &POLYGON({5, 1}, {5, 3}, {1, 3}, {1, 1}), 0, &shift));
    assert_true(lp_near(shift, (lp_point){-1, -1}, 0));
    assert_true(lp_polygon_area(&tidy) == 8);
    assert_true(lp_near(lp_polygon_centroid(&tidy), (lp_point){2, 1}, 1e-12));
}

static void crossing_and_touching_walls_are_found(void **state)
{
    (void)state;
    lp_point where;
    assert_true(lp_polygon_crosses_itself(&POLYGON({0, 0}, {4, 4}, {4, 0}, {0, 4}), &where));
    assert_true(lp_near(where, (lp_point){2, 2}, 0));
    assert_true(lp_polygon_crosses_itself(&POLYGON({0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}), &where));
    assert_true(lp_polygon_crosses_itself(&POLYGON({0, 0}, {6, 0}, {4, 0}, {4, 4}), &where));
    assert_false(lp_polygon_crosses_itself(&POLYGON({0, 0}, {4, 0}, {4, 4}, {2, 1}, {0, 4}), &where));
}

static void a_mirror_comes_before_the_turn(void **state)
{
    assert_true(
        lp_near(lp_transform_point((lp_transform){true, 90}, 2, (lp_point){3, 1}), (lp_point){-2, -6}, 0));
    const lp_polygon mirrored =
        lp_polygon_transform(*state, &POLYGON({0, 0}, {4, 0}, {0, 2}), (lp_transform){true, 0}, 3);
    assert_true(lp_polygon_area(&mirrored) == 36);
}

static void parts_fill_the_polygon_and_the_hull_holds_it(void **state)
{
    lp_random random = lp_random_seed(1, 0);
    for (int32_t i = 0; i < 300; i++) {
        const lp_polygon star = random_star(*state, &random),
                         hull = lp_polygon_hull(*state, star.items, star.count);
        const lp_solid inside = lp_solid_of_polygon(*state, &star),
                       outside = lp_solid_around_polygon(*state, &star);
        const lp_solid convex = lp_solid_of_polygon(*state, &hull);
        const lp_point size = lp_box_size(inside.box), still = {0, 0};
        assert_true(fabs(area_of(&inside) - lp_polygon_area(&star)) < 1e-9);
        assert_true(fabs(area_of(&inside) + area_of(&outside) - size.x * size.y) < 1e-9);
        assert_false(lp_solid_overlaps(&inside, &outside, still, 0, 1e-9));
        assert_true(fabs(lp_solid_overlap_area(&convex, &inside, still) - area_of(&inside)) < 1e-9);
    }
}

static void overlap_agrees_with_crossing_walls(void **state)
{
    lp_random random = lp_random_seed(2, 0);
    int32_t overlaps = 0;
    for (int32_t i = 0; i < 1000; i++) {
        const lp_polygon a = random_star(*state, &random), b = random_star(*state, &random);
        const lp_point offset = random_point(&random, 7);
        const lp_polygon moved = lp_polygon_move(*state, &b, offset);
        const lp_solid first = lp_solid_of_polygon(*state, &a), second = lp_solid_of_polygon(*state, &b);
        const bool expected = walls_or_insides_meet(&a, &moved);
        assert_int_equal(lp_solid_overlaps(&first, &second, offset, 0, 1e-12), expected);
        assert_int_equal(lp_solid_depth(&first, &second, offset, 0) > 1e-12, expected);
        assert_int_equal(lp_solid_overlap_area(&first, &second, offset) > 1e-12, expected);
        overlaps += expected;
    }
    assert_in_range(overlaps, 200, 800);
}

static void touching_is_no_overlap_unless_a_gap_is_wanted(void **state)
{
    const lp_solid box = lp_solid_of_polygon(*state, &POLYGON({0, 0}, {4, 0}, {4, 2}, {0, 2}));
    assert_true(box.is_box);
    assert_false(lp_solid_overlaps(&box, &box, (lp_point){4, 1}, 0, 0));
    assert_true(lp_solid_overlaps(&box, &box, (lp_point){4.5, 1}, 1, 0));
    assert_false(lp_solid_overlaps(&box, &box, (lp_point){5, 1}, 1, 0));
}

static void a_sweep_gives_the_times_of_overlap(void **state)
{
    lp_random random = lp_random_seed(3, 0);
    for (int32_t i = 0; i < 500; i++) {
        const lp_polygon star = random_star(*state, &random);
        const lp_solid solid = lp_solid_of_polygon(*state, &star);
        const lp_part *a = &solid.parts.items[0], *b = &solid.parts.items[solid.parts.count / 2];
        const lp_point offset = random_point(&random, 3), direction = lp_unit(random_point(&random, 1));
        lp_interval during;
        const bool meets = lp_part_sweep(a, b, offset, direction, i % 2, 1e-9, &during);
        for (int32_t step = -40; step <= 40; step++) {
            const double t = step / 4.0;
            assert_int_equal(lp_part_depth(a, b, lp_step(offset, direction, t), i % 2) > 0,
                             meets && t > during.low && t < during.high);
        }
    }
}

static void compare_index_with_scan(lp_arena *arena, int32_t capacity)
{
    enum { COUNT = 200 };
    lp_index *index = lp_index_new(arena, capacity, 5);
    lp_random random = lp_random_seed(4, 0);
    lp_box boxes[COUNT];
    bool present[COUNT] = {false};
    for (int32_t step = 0; step < 2000; step++) {
        const int32_t number = lp_random_below(&random, COUNT);
        const lp_point corner = random_point(&random, 30);
        const lp_box box = lp_box_of(corner, lp_add(corner, random_point(&random, step % 10 ? 5 : 60)));
        int32_t found[COUNT + 1], expected = 0;
        const int32_t count = lp_index_query(index, step % 2, box, found);
        for (int32_t i = step % 2; i < COUNT; i += 2)
            if (present[i] && lp_box_depth(box, boxes[i]) >= 0) {
                assert_true(lp_indices_contain(&(lp_indices){found, count, count}, i));
                expected++;
            }
        assert_int_equal(count, expected);
        if (present[number])
            lp_index_remove(index, number);
        else
            lp_index_insert(index, number, number % 2, boxes[number] = box);
        present[number] = !present[number];
    }
}

static void the_index_agrees_with_a_scan(void **state)
{
    compare_index_with_scan(*state, 200);
    compare_index_with_scan(*state, 300); /* large enough to hash */
}

static void vector_and_plain_code_find_the_same_boxes(void **state)
{
    enum { COUNT = 131 };
    const lp_box_set sets[] = {lp_box_set_new(*state, COUNT, false), lp_box_set_new(*state, COUNT, true)};
    lp_random random = lp_random_seed(5, 0);
    int32_t total = 0, labels[COUNT];
    for (int32_t i = 0; i < COUNT; i++)
        labels[i] = 2 * i;
    for (int32_t step = 0; step < 1000; step++) {
        /* On whole numbers, so that many boxes only touch. */
        const lp_point corner = lp_point_snap(random_point(&random, 12), 1);
        const lp_box box = lp_box_of(corner, lp_add(corner, lp_point_snap(random_point(&random, 4), 1)));
        const int32_t number = lp_random_below(&random, COUNT);
        int32_t found[2][COUNT], counts[2];
        for (int32_t i = 0; i < 2; i++) {
            counts[i] = sets[i].meeting(&sets[i], &box, labels, found[i]);
            lp_box_set_put(&sets[i], number, box);
            lp_box_set_drop(&sets[i], step * 7 % COUNT);
        }
        assert_int_equal(counts[0], counts[1]);
        assert_memory_equal(found[0], found[1], (size_t)counts[0] * sizeof(int32_t));
        total += counts[0];
    }
    assert_true(total > 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tidying_drops_spare_points_and_turns_counter_clockwise),
        cmocka_unit_test(crossing_and_touching_walls_are_found),
        cmocka_unit_test(a_mirror_comes_before_the_turn),
        cmocka_unit_test(parts_fill_the_polygon_and_the_hull_holds_it),
        cmocka_unit_test(overlap_agrees_with_crossing_walls),
        cmocka_unit_test(touching_is_no_overlap_unless_a_gap_is_wanted),
        cmocka_unit_test(a_sweep_gives_the_times_of_overlap),
        cmocka_unit_test(the_index_agrees_with_a_scan),
        cmocka_unit_test(vector_and_plain_code_find_the_same_boxes)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
