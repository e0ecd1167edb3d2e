/* Random floor plans, from single cells up, keep their doors and their walls as tiles. */
#include "support/scene.h"

#include "base/random.h"
#include "export/tiles/tile_map.h"

enum { SIDE = 12, PLANS = 150 };

typedef struct {
    lp_arena *arena;
    lp_random random;
    int32_t owner[SIDE + 1][SIDE + 1];
    lp_table joined;
    lp_transform turn;
    lp_layout layout;
} plan;

static lp_point corner(const plan *p, int32_t x, int32_t y)
{
    return lp_transform_point(p->turn, 1, (lp_point){x - 5, y - 7});
}

static bool is_free(const plan *p, int32_t x, int32_t y, int32_t width)
{
    for (int32_t i = x; i < x + width; i++)
        if (i >= SIDE || y >= SIDE || p->owner[y][i] != LP_NONE)
            return false;
    return true;
}

/* A box, or an L whose upper part is narrower. */
static void add_room(plan *p, int32_t x, int32_t y, int32_t most)
{
    int32_t width = 1 + lp_random_below(&p->random, most), top = y;
    while (!is_free(p, x, y, width))
        width--;
    lp_polygon outline = {0};
    LP_PUSH(p->arena, outline, corner(p, x, y));
    for (int32_t part = 0; part < 2; part++) {
        LP_PUSH(p->arena, outline, corner(p, x + width, top));
        for (int32_t rows = 1 + lp_random_below(&p->random, most); rows && is_free(p, x, top, width);
             rows--, top++)
            for (int32_t i = x; i < x + width; i++)
                p->owner[top][i] = p->layout.rooms.count;
        LP_PUSH(p->arena, outline, corner(p, x + width, top));
        width = 1 + lp_random_below(&p->random, width);
        if (lp_random_chance(&p->random, 0.6) || !is_free(p, x, top, width))
            break;
    }
    LP_PUSH(p->arena, outline, corner(p, x, top));
    LP_PUSH(p->arena, p->layout.rooms,
            (lp_placed_room){.id = "room",
                             .room = LP_NONE,
                             .variant = LP_NONE,
                             .outline = lp_polygon_tidy(p->arena, &outline)});
}

static uint64_t pair_of(int32_t a, int32_t b)
{
    return lp_table_pair(lp_min_int(a, b), lp_max_int(a, b));
}

static void offer_door(plan *p, int32_t a, int32_t b, lp_point from, lp_point to)
{
    if (a == b || a == LP_NONE || b == LP_NONE || lp_table_find(&p->joined, pair_of(a, b)) != LP_NONE ||
        !lp_random_chance(&p->random, 0.25))
        return;
    lp_table_set(p->arena, &p->joined, pair_of(a, b), p->layout.doors.count);
    LP_PUSH(p->arena, p->layout.doors, (lp_door){.rooms = {a, b}, .edge = LP_NONE, .from = from, .to = to});
}

static plan *random_plan(lp_arena *arena, uint64_t seed, double degrees)
{
    plan *p = LP_NEW(arena, plan, 1);
    *p = (plan){arena, lp_random_seed(seed, 0), .turn = {false, degrees}};
    p->layout.level = scene_level(arena, "edges: [[a, b]]");
    memset(p->owner, 0xff, sizeof p->owner);
    const double empty = lp_random_between(&p->random, 0, 0.9);
    for (int32_t y = 0; y < SIDE; y++)
        for (int32_t x = 0; x < SIDE; x++)
            if (is_free(p, x, y, 1) && !lp_random_chance(&p->random, empty))
                add_room(p, x, y, 2 + (int32_t)(seed % 6));
    for (int32_t y = 0; y < SIDE; y++)
        for (int32_t x = 0; x < SIDE; x++) {
            offer_door(p, p->owner[y][x], p->owner[y][x + 1], corner(p, x + 1, y), corner(p, x + 1, y + 1));
            offer_door(p, p->owner[y + 1][x], p->owner[y][x], corner(p, x, y + 1), corner(p, x + 1, y + 1));
        }
    return p;
}

static int32_t fill_room(const lp_tile_map *map, lp_sparse *seen, lp_cell cell, int32_t room)
{
    if (lp_sparse_get(seen, cell) || lp_tile_map_room(map, cell) != room || !lp_tile_map_is_open(map, cell))
        return 0;
    *lp_sparse_place(seen, cell) = 1;
    return 1 + fill_room(map, seen, cell + 1, room) + fill_room(map, seen, cell - 1, room) +
           fill_room(map, seen, cell + LP_ROW, room) + fill_room(map, seen, cell - LP_ROW, room);
}

static void check_step(const plan *p, const lp_tile_map *map, lp_cell cell, int32_t dx, int32_t dy,
                       bool *used)
{
    const lp_cell next = cell + dx + dy * LP_ROW;
    assert_int_not_equal(lp_tile_map_kind(map, next), LP_TILE_EMPTY);
    if (!lp_tile_map_is_open(map, next) || lp_tile_map_room(map, next) == lp_tile_map_room(map, cell))
        return;
    if (dx && dy) { /* a diagonal step must lead nowhere that two straight ones do not */
        assert_true(lp_tile_map_is_open(map, cell + dx) || lp_tile_map_is_open(map, next - dx));
        return;
    }
    const int32_t door =
        lp_table_find(&p->joined, pair_of(lp_tile_map_room(map, cell), lp_tile_map_room(map, next)));
    assert_int_not_equal(door, LP_NONE);
    const lp_door *at = &p->layout.doors.items[door];
    assert_true(lp_segment_distance(at->from, at->to, lp_tile_map_centre(map, cell)) <= map->side);
    used[door] = true;
}

static void check_map(const plan *p, const lp_tile_map *map)
{
    lp_sparse *seen = &(lp_sparse){.arena = p->arena};
    bool *used = LP_NEW(p->arena, bool, p->layout.doors.count);
    int32_t *pieces = LP_NEW(p->arena, int32_t, p->layout.rooms.count);
    for (int32_t n = 0; n < map->columns * map->rows; n++) {
        const lp_cell cell = lp_cell_at(n % map->columns, n / map->columns);
        if (!lp_tile_map_is_open(map, cell))
            continue;
        const int32_t room = lp_tile_map_room(map, cell);
        assert_true(lp_polygon_contains(&p->layout.rooms.items[room].outline, lp_tile_map_centre(map, cell)));
        pieces[room] += fill_room(map, seen, cell, room) > 0;
        for (int32_t i = 0; i < 9; i++)
            check_step(p, map, cell, i % 3 - 1, i / 3 - 1, used);
    }
    for (int32_t r = 0; r < p->layout.rooms.count; r++)
        assert_int_equal(pieces[r], 1);
    for (int32_t d = 0; d < p->layout.doors.count; d++)
        assert_true(used[d]);
}

/* Returns how many maps kept tiles of side 1. */
static int32_t check_plans(lp_arena *root, double tile, bool slanted)
{
    int32_t coarse = 0;
    for (uint64_t seed = 0; seed < PLANS; seed++) {
        lp_arena *arena = lp_arena_child(root);
        const plan *p = random_plan(arena, seed, slanted ? (double)(seed * 7 % 360) : 0);
        lp_report report = {.arena = arena};
        const lp_render render = {
            .options = &(lp_render_options){.tile = tile}, .report = &report, .scratch = arena};
        const lp_tile_map *map = lp_tile_map_build(&render, &p->layout, NULL, 1);
        assert_non_null(map);
        check_map(p, map);
        coarse += map->side == 1;
        lp_arena_free(arena);
    }
    return coarse;
}

static void half_the_grid_always_works(void **state)
{
    check_plans(*state, 0.5, false);
}

static void whole_tiles_are_kept_where_they_work(void **state)
{
    assert_in_range(check_plans(*state, 0, false), 1, PLANS - 1);
}

static void slanted_walls_work_at_any_angle(void **state)
{
    check_plans(*state, 0, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(half_the_grid_always_works),
                                       cmocka_unit_test(whole_tiles_are_kept_where_they_work),
                                       cmocka_unit_test(slanted_walls_work_at_any_angle)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
