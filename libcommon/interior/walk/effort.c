#include "interior/walk/effort.h"

/* Cells are a unit wide, or wider in a layout that would have more than this many a side. */
static const double MOST_CELLS = 4096;

typedef struct {
    lp_arena *arena;
    lp_point origin;
    double cell;
    lp_table seen;
} coverage;

static void mark(coverage *c, int32_t floor, lp_point p)
{
    const uint64_t column = (uint64_t)lp_max(p.x, 0), row = (uint64_t)lp_max(p.y, 0);
    lp_table_set(c->arena, &c->seen, (uint64_t)(uint32_t)floor << 32 | column << 16 | row, 0);
}

/* The share of a step at which it next meets a line between cells. */
static double next_line(double from, double step, double share)
{
    const double at = from + step * share + (step > 0 ? 1e-9 : -1e-9);
    return step == 0 ? INFINITY : (lp_floor(at) + (step > 0) - from) / step;
}

static void cover(coverage *c, int32_t floor, lp_point from, lp_point to)
{
    const lp_point first = lp_scale(lp_sub(from, c->origin), 1 / c->cell),
                   step = lp_scale(lp_sub(to, from), 1 / c->cell);
    for (double share = 0; share < 1;) {
        const double next =
            lp_min(lp_min(next_line(first.x, step.x, share), next_line(first.y, step.y, share)), 1);
        mark(c, floor, lp_step(first, step, (share + next) / 2));
        share = next;
    }
}

lp_effort lp_effort_of(lp_arena *arena, const lp_layout *layout, const lp_interior *interior,
                       const lp_trail *trail, const lp_walk_options *options)
{
    const lp_box box = lp_layout_box(layout);
    coverage c = {.arena = arena,
                  .origin = {floor(box.low.x), floor(box.low.y)},
                  .cell = ceil(lp_box_longest_side(box) / MOST_CELLS)};
    double length = 0, degrees = 0;
    lp_point heading = {0, 0};
    for (int32_t i = 0; i < trail->count; i++) {
        const lp_waypoint *from = &trail->items[i ? i - 1 : 0], *to = &trail->items[i];
        const lp_point step = lp_sub(to->at, from->at);
        length += lp_length(step) + lp_climb_length(interior, from->floor, to->floor);
        degrees += lp_degrees_between(heading, step);
        heading = step;
        cover(&c, to->floor, from->at, to->at);
    }
    return (lp_effort){length / options->speed + (options->turn > 0 ? degrees / options->turn : 0), length,
                       (int32_t)c.seen.count};
}
