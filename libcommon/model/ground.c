/* The ground that floors cover, for the rules cover and same-outline. */
#include <stdlib.h>

#include "model/rule_miss.h"

typedef LP_LIST(double) numbers;

typedef struct {
    lp_point low, high;  /* by y */
    int32_t group, turn; /* +1 where a walk to the right enters the outline */
} wall;
typedef LP_LIST(wall) walls;

typedef struct {
    double x;
    const wall *wall;
} crossing;

static int compare_bottoms(const void *left, const void *right)
{
    return lp_compare_numbers(&((const wall *)left)->low.y, &((const wall *)right)->low.y);
}

static double x_at(const wall *side, double y)
{
    return side->low.x + (side->high.x - side->low.x) * (y - side->low.y) / (side->high.y - side->low.y);
}

static void add_walls(lp_arena *arena, walls *all, const lp_polygon *outline, int32_t group)
{
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point a = outline->items[i], b = lp_polygon_corner(outline, i + 1);
        if (a.y != b.y)
            LP_PUSH(arena, *all, a.y < b.y ? (wall){a, b, group, -1} : (wall){b, a, group, 1});
    }
}

/* Between two of these heights no wall starts, ends or crosses another. */
static numbers band_heights(lp_arena *arena, const walls *all)
{
    numbers heights = {0};
    for (int32_t i = 0; i < all->count; i++) {
        const wall *a = &all->items[i];
        LP_PUSH(arena, heights, a->low.y);
        LP_PUSH(arena, heights, a->high.y);
        for (int32_t j = 0; a->low.x != a->high.x && j < all->count && all->items[j].low.y < a->high.y; j++) {
            lp_point where;
            if (j != i && all->items[j].high.y > a->low.y &&
                lp_segments_meet(a->low, a->high, all->items[j].low, all->items[j].high, &where))
                LP_PUSH(arena, heights, where.y);
        }
    }
    qsort(heights.items, (size_t)heights.count, sizeof *heights.items, lp_compare_numbers);
    return heights;
}

/* Sweeps two groups of outlines, which may overlap. areas[1] lies in the first alone, [2] in the second
 * alone, and [3] in both. */
static void measure(lp_arena *arena, walls *all, double areas[4])
{
    if (!all->count)
        return;
    qsort(all->items, (size_t)all->count, sizeof *all->items, compare_bottoms);
    const numbers heights = band_heights(arena, all);
    crossing *open = LP_NEW(arena, crossing, all->count);
    for (int32_t band = 1, next = 0, count = 0; band < heights.count; band++) {
        const double depth = heights.items[band] - heights.items[band - 1],
                     y = heights.items[band] - depth / 2;
        if (depth <= 0)
            continue;
        while (next < all->count && all->items[next].low.y < y)
            open[count++].wall = &all->items[next++];
        int32_t kept = 0, inside[2] = {0, 0};
        for (int32_t i = 0; i < count; i++)
            if (open[i].wall->high.y >= y)
                open[kept++] = (crossing){x_at(open[i].wall, y), open[i].wall};
        count = kept;
        qsort(open, (size_t)count, sizeof *open, lp_compare_numbers);
        for (int32_t i = 0; i + 1 < count; i++) {
            inside[open[i].wall->group] += open[i].wall->turn;
            areas[(inside[0] > 0) + 2 * (inside[1] > 0)] += (open[i + 1].x - open[i].x) * depth;
        }
    }
}

static void add_floor(lp_arena *arena, walls *all, const lp_layout *layout, int32_t floor, int32_t group)
{
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        if (floor >= room->floor && floor < room->floor + lp_placed_storeys(layout->level, room))
            add_walls(arena, all, &room->outline, group);
    }
}

double lp_level_free_area(lp_arena *scratch, const lp_level *level)
{
    walls all = {0};
    double areas[4] = {0};
    add_walls(scratch, &all, &level->bounds.outline, 0);
    for (int32_t i = 0; i < level->obstacles.count; i++)
        add_walls(scratch, &all, &level->obstacles.items[i].outline, 1);
    measure(scratch, &all, areas);
    return areas[1];
}

double lp_layout_cover(lp_arena *scratch, const lp_layout *layout)
{
    const lp_level *level = layout->level;
    const double free_area = lp_level_free_area(scratch, level);
    lp_table seen = {0};
    double least = 1;
    for (int32_t i = 0; free_area > 0 && i < level->rooms.count; i++) {
        const int32_t floor = level->rooms.items[i].floor;
        if (lp_table_find(&seen, (uint32_t)floor) != LP_NONE)
            continue;
        lp_table_set(scratch, &seen, (uint32_t)floor, i);
        walls all = {0};
        double areas[4] = {0};
        add_floor(scratch, &all, layout, floor, 0);
        measure(scratch, &all, areas);
        least = lp_min(least, areas[1] / free_area);
    }
    return least;
}

double lp_layout_floors_differ(lp_arena *scratch, const lp_layout *layout, const int32_t floors[2])
{
    walls all = {0};
    double areas[4] = {0};
    for (int32_t group = 0; group < 2; group++)
        add_floor(scratch, &all, layout, floors[group], group);
    measure(scratch, &all, areas);
    const double alone = areas[1] + areas[2];
    return alone > 0 ? alone / (alone + areas[3]) : 0;
}
