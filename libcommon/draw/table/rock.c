/* The hatching outside the walls. Jittered points divide the page into cells, and each cell near a wall gets
 * a few parallel strokes at an angle of its own. A cell follows from its place alone, so no other room shifts
 * it. */
#include "base/random.h"
#include "draw/facts.h"
#include "draw/table/table.h"

static const lp_colour rock = 0xe3dfd5ff, rock_ink = 0x3a352fff;
/* In paces: from cell to cell, from stroke to stroke, and how far from a wall the middle of a cell may be. */
static const double cell_pitch = 0.62, stroke_pitch = 0.168, least_reach = 0.8, most_reach = 0.92;
/* In paces of wall. No page shows the strokes of a larger map, which gets the grey alone. */
static const double most_hatched = 40000;

typedef struct {
    const lp_table_map *map;
    lp_arena *arena;
    const lp_index *rooms;
    int32_t *found;
    lp_table hatched;
    lp_polygon ends;
} hatcher;

typedef struct {
    lp_point middle;
    uint64_t hash;
    lp_random random;
} cell;

/* Every other row is shifted, which makes the cells rounder. */
static cell cell_at(const hatcher *h, int64_t column, int64_t row)
{
    cell c = {.random = lp_random_seed((uint64_t)column, (uint64_t)row)};
    c.hash = c.random.state;
    const double x = (double)column + (double)(row & 1) / 2 + lp_random_between(&c.random, -0.27, 0.27);
    const double y = (double)row + lp_random_between(&c.random, -0.27, 0.27);
    c.middle = lp_scale((lp_point){x, y}, cell_pitch * h->map->pace);
    return c;
}

/* Each stroke runs on until it is nearer to the middle of another cell. */
static void hatch_cell(hatcher *h, cell c, int64_t column, int64_t row)
{
    lp_point others[9];
    for (int32_t i = 0; i < LP_COUNT(others); i++)
        others[i] = lp_sub(cell_at(h, column + i % 3 - 1, row + i / 3 - 1).middle, c.middle);
    /* Cells that touch never share a third of the half turn. */
    const int64_t third = ((column - (row - (row & 1)) / 2 + 2 * row) % 3 + 3) % 3;
    const lp_point way = lp_direction_at(60 * (double)third + lp_random_between(&c.random, -8, 32));
    const double pace = h->map->pace, longest = 0.7 * cell_pitch * pace;
    for (int32_t i = -2; i < 2; i++) {
        const lp_point through = lp_scale(lp_right_of(way), (i + 0.5) * stroke_pitch * pace);
        lp_interval run = {-longest, longest};
        for (int32_t j = 0; j < LP_COUNT(others); j++) {
            const double slope = lp_dot(way, others[j]),
                         space = lp_dot(others[j], others[j]) / 2 - lp_dot(through, others[j]);
            if (slope > 0)
                run.high = lp_min(run.high, space / slope);
            else if (slope < 0)
                run.low = lp_max(run.low, space / slope);
        }
        if (run.high - run.low < stroke_pitch * pace)
            continue;
        LP_PUSH(h->arena, h->ends, lp_step(lp_add(c.middle, through), way, run.low));
        LP_PUSH(h->arena, h->ends, lp_step(lp_add(c.middle, through), way, run.high));
    }
}

/* Whether a floor will cover all of it. */
static bool is_covered(const hatcher *h, int32_t floor, lp_point p)
{
    const int32_t count = lp_index_query(h->rooms, floor, (lp_box){p, p}, h->found);
    for (int32_t i = 0; i < count; i++) {
        const lp_polygon *outline = &h->map->plan->layout->rooms.items[h->found[i]].outline;
        if (lp_polygon_contains(outline, p) && lp_polygon_wall_distance(outline, p) > 0.15 * h->map->pace)
            return true;
    }
    return false;
}

static void hatch_near(hatcher *h, int32_t floor, lp_segment wall, lp_point p)
{
    const double pace = h->map->pace, pitch = cell_pitch * pace;
    const int64_t x = (int64_t)lp_floor(p.x / pitch), y = (int64_t)lp_floor(p.y / pitch);
    for (int64_t row = y - 2; row <= y + 2; row++)
        for (int64_t column = x - 2; column <= x + 2; column++) {
            cell c = cell_at(h, column, row);
            const uint64_t key = c.hash + (uint64_t)floor;
            const double reach = lp_random_between(&c.random, least_reach, most_reach) * pace;
            if (lp_segment_distance(wall.from, wall.to, c.middle) > reach ||
                lp_table_find(&h->hatched, key) != LP_NONE)
                continue;
            lp_table_set(h->arena, &h->hatched, key, 0);
            if (!is_covered(h, floor, c.middle))
                hatch_cell(h, c, column, row);
        }
}

static void hatch_room(hatcher *h, const lp_polygon *outline, int32_t floor)
{
    const double pace = h->map->pace;
    h->ends.count = 0;
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_segment wall = {outline->items[i], lp_polygon_corner(outline, i + 1)};
        const int32_t steps = 1 + (int32_t)(lp_distance(wall.from, wall.to) / (cell_pitch * pace));
        for (int32_t step = 0; step <= steps; step++)
            hatch_near(h, floor, wall, lp_step(wall.from, lp_sub(wall.to, wall.from), (double)step / steps));
    }
    if (h->ends.count)
        lp_draw_strokes(h->map->pen.drawing, &h->ends, (lp_style){.stroke = rock_ink, .width = 0.046 * pace});
}

static bool can_be_hatched(const lp_table_map *map)
{
    const lp_floor_plan *plan = map->plan;
    double length = 0;
    for (int32_t i = 0; i < plan->spaces.count; i++) {
        const lp_polygon *outline = lp_plan_outline(plan, i);
        for (int32_t j = 0; j < outline->count; j++)
            length += lp_distance(outline->items[j], lp_polygon_corner(outline, j + 1));
    }
    return length / map->pace <= most_hatched && lp_box_reach(plan->box) / map->pace < 1e12;
}

void lp_table_draw_rock(const lp_table_map *map)
{
    const lp_floor_plan *plan = map->plan;
    const bool hatched = can_be_hatched(map);
    const lp_style grey = {.stroke = hatched ? rock : 0xb9b3a7ff, .width = 1.1 * map->pace, .round = true};
    for (int32_t i = 0; i < plan->spaces.count; i++)
        lp_draw_polygon(plan->drawing, lp_plan_enter(plan, i), grey);
    if (!hatched)
        return;
    lp_arena *arena = lp_arena_child(plan->drawing->arena);
    hatcher h = {map, arena, .rooms = lp_layout_index(arena, plan->layout),
                 .found = LP_NEW(arena, int32_t, plan->layout->rooms.count)};
    for (int32_t i = 0; i < plan->spaces.count && !lp_deadline_passed(&map->options->deadline); i++)
        hatch_room(&h, lp_plan_enter(plan, i), plan->spaces.items[i].floor);
    lp_arena_free(arena);
}
