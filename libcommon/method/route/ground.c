/* A plot is filed under the cell of its low corner. Along an axis on which it is longer than a cell, it is
 * filed under ANY, which every query reads. */
#include "method/route/ground.h"

#include <string.h>

enum { ANY = INT32_MIN, FURTHEST_CELL = 1 << 29 };

void lp_ground_init(lp_ground *ground, lp_arena *arena, int32_t expected, double cell)
{
    *ground = (lp_ground){arena, 1 / cell, .mask = 63};
    while (ground->mask < 2 * (uint32_t)expected)
        ground->mask = 2 * ground->mask + 1;
    ground->buckets = LP_NEW(arena, lp_plot *, ground->mask + 1);
}

void lp_ground_empty(lp_ground *ground)
{
    memset(ground->buckets, 0, (ground->mask + 1) * sizeof *ground->buckets);
    ground->has_obstacles = false;
    for (int32_t axis = 0; axis < 2; axis++) {
        ground->low[axis] = FURTHEST_CELL;
        ground->high[axis] = -FURTHEST_CELL;
    }
}

static int32_t cell_of(const lp_ground *ground, double value)
{
    return (int32_t)lp_floor(lp_clamp(value * ground->per_cell, -FURTHEST_CELL, FURTHEST_CELL));
}

static lp_plot **bucket_of(const lp_ground *ground, int32_t floor, int32_t x, int32_t y)
{
    const uint32_t hash =
        (uint32_t)x * 0x9e3779b1U + (uint32_t)y * 0x85ebca6bU + (uint32_t)floor * 0xc2b2ae35U;
    return &ground->buckets[(hash ^ hash >> 15) & ground->mask];
}

void lp_ground_insert(lp_ground *ground, lp_plot *plot)
{
    for (int32_t axis = 0; axis < 2; axis++) {
        const double low = lp_along(plot->box.low, axis);
        const bool is_long = (lp_along(plot->box.high, axis) - low) * ground->per_cell >= 1;
        plot->cell[axis] = is_long ? ANY : cell_of(ground, low);
        if (is_long)
            continue;
        ground->low[axis] = lp_min_int(ground->low[axis], plot->cell[axis]);
        ground->high[axis] = lp_max_int(ground->high[axis], plot->cell[axis]);
    }
    plot->place = bucket_of(ground, plot->floor, plot->cell[0], plot->cell[1]);
    ground->has_obstacles = ground->has_obstacles || plot->floor == LP_EVERY_FLOOR;
    plot->next = *plot->place;
    if (plot->next)
        plot->next->place = &plot->next;
    *plot->place = plot;
}

void lp_ground_remove(lp_plot *plot)
{
    *plot->place = plot->next;
    if (plot->next)
        plot->next->place = plot->place;
}

static bool meets(const lp_plot *plot, const lp_box *box)
{
    return (plot->box.low.x <= box->high.x) & (plot->box.low.y <= box->high.y) &
           (plot->box.high.x >= box->low.x) & (plot->box.high.y >= box->low.y);
}

static void query_every_bucket(const lp_ground *ground, int32_t floor, lp_box box, lp_plots *found)
{
    for (uint32_t i = 0; i <= ground->mask; i++)
        for (const lp_plot *plot = ground->buckets[i]; plot; plot = plot->next)
            if (meets(plot, &box) && plot->floor == floor)
                LP_PUSH(ground->arena, *found, plot);
}

static void query_floor(const lp_ground *ground, int32_t floor, lp_box box, lp_plots *found)
{
    int32_t first[2], last[2];
    for (int32_t axis = 0; axis < 2; axis++) {
        first[axis] = lp_max_int(cell_of(ground, lp_along(box.low, axis)) - 1, ground->low[axis]);
        last[axis] = lp_min_int(cell_of(ground, lp_along(box.high, axis)), ground->high[axis]);
        last[axis] = lp_max_int(last[axis], first[axis] - 1);
    }
    if (((int64_t)last[0] - first[0] + 2) * ((int64_t)last[1] - first[1] + 2) > ground->mask) {
        query_every_bucket(ground, floor, box, found);
        return;
    }
    for (int32_t row = first[1] - 1; row <= last[1]; row++)
        for (int32_t column = first[0] - 1; column <= last[0]; column++) {
            const int32_t x = column < first[0] ? ANY : column, y = row < first[1] ? ANY : row;
            for (const lp_plot *plot = *bucket_of(ground, floor, x, y); plot; plot = plot->next)
                if (meets(plot, &box) && plot->cell[0] == x && plot->cell[1] == y && plot->floor == floor)
                    LP_PUSH(ground->arena, *found, plot);
        }
}

void lp_ground_query(const lp_ground *ground, int32_t floor, lp_box box, lp_plots *found)
{
    found->count = 0;
    query_floor(ground, floor, box, found);
    if (ground->has_obstacles && floor != LP_EVERY_FLOOR)
        query_floor(ground, LP_EVERY_FLOOR, box, found);
}

/* A box is cut down to the other plot's surroundings, as it may be endless. */
static lp_part part_of(const lp_plot *plot, lp_box within)
{
    if (plot->slanted)
        return *plot->slanted;
    const lp_box box = lp_box_move(lp_box_intersection(plot->box, within), lp_scale(plot->at, -1));
    return (lp_part){
        box, {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}, .slant_count = 0};
}

double lp_plot_depth_slanted(const lp_plot *a, const lp_plot *b, double gap)
{
    const lp_box around = a->slanted ? a->box : b->box,
                 within = lp_box_grow(around, 2 * fabs(gap) + lp_box_longest_side(around));
    const lp_part first = part_of(a, within), second = part_of(b, within);
    return lp_part_depth(&first, &second, lp_sub(b->at, a->at), gap);
}
