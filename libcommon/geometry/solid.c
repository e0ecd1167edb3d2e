#include "geometry/solid.h"

#include <stdlib.h>

/* A wall as it crosses one level slab. */
typedef struct {
    int32_t wall;
    double bottom, top; /* its x at the slab's two edges */
} crossing;

static int compare_heights(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static int compare_crossings(const void *left, const void *right)
{
    const crossing *a = left, *b = right;
    const double first = a->bottom + a->top, second = b->bottom + b->top;
    return first != second ? (first > second) - (first < second) : a->wall - b->wall;
}

static double x_at(lp_point a, lp_point b, double y)
{
    return y == b.y ? b.x : a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
}

/* Fills `found` from left to right, and returns how many there are. */
static int32_t cross_slab(const lp_polygon *polygon, lp_interval slab, crossing *found)
{
    int32_t count = 0;
    for (int32_t i = 0; i < polygon->count; i++) {
        const lp_point a = polygon->items[i], b = lp_polygon_corner(polygon, i + 1);
        if (lp_min(a.y, b.y) <= slab.low && lp_max(a.y, b.y) >= slab.high)
            found[count++] = (crossing){i, x_at(a, b, slab.low), x_at(a, b, slab.high)};
    }
    qsort(found, (size_t)count, sizeof *found, compare_crossings);
    return count;
}

static void finish_part(lp_part *part)
{
    const lp_point *corner = part->corners;
    part->box = lp_box_union(lp_box_of(corner[0], corner[2]), lp_box_of(corner[1], corner[3]));
    if (corner[0].x != corner[3].x)
        part->slants[part->slant_count++] = lp_right_of(lp_unit(lp_sub(corner[0], corner[3])));
    if (corner[1].x != corner[2].x)
        part->slants[part->slant_count++] = lp_right_of(lp_unit(lp_sub(corner[2], corner[1])));
}

typedef struct {
    lp_arena *arena;
    lp_solid solid;
    int32_t *part_right_of; /* by wall: the last part that had it on its left */
    lp_indices right_walls; /* by part */
} cutter;

/* Extends the part below when the same two walls bound it. */
static void add_trapezoid(cutter *cut, crossing left, crossing right, lp_interval slab)
{
    if (left.bottom >= right.bottom && left.top >= right.top)
        return;
    int32_t at = cut->part_right_of[left.wall];
    if (at == LP_NONE || cut->right_walls.items[at] != right.wall ||
        cut->solid.parts.items[at].corners[2].y != slab.low) {
        at = cut->part_right_of[left.wall] = cut->solid.parts.count;
        LP_PUSH(cut->arena, cut->solid.parts,
                (lp_part){.corners = {{left.bottom, slab.low}, {right.bottom, slab.low}}});
        LP_PUSH(cut->arena, cut->right_walls, right.wall);
    }
    cut->solid.parts.items[at].corners[2] = (lp_point){right.top, slab.high};
    cut->solid.parts.items[at].corners[3] = (lp_point){left.top, slab.high};
}

static lp_solid cut_up(lp_arena *arena, const lp_polygon *polygon, bool outside)
{
    const int32_t n = polygon->count;
    const lp_box box = lp_polygon_box(polygon);
    cutter cut = {.arena = arena, .solid.box = box, .part_right_of = lp_alloc_indices(arena, n + 2)};
    crossing *crossings = LP_NEW(arena, crossing, n + 2);
    double *heights = LP_NEW(arena, double, n);
    for (int32_t i = 0; i < n; i++)
        heights[i] = polygon->items[i].y;
    qsort(heights, (size_t)n, sizeof *heights, compare_heights);
    for (int32_t i = 1; i < n; i++) {
        const lp_interval slab = {heights[i - 1], heights[i]};
        if (slab.low == slab.high)
            continue;
        const int32_t count = cross_slab(polygon, slab, crossings + 1);
        crossings[0] = (crossing){n, box.low.x, box.low.x};
        crossings[count + 1] = (crossing){n + 1, box.high.x, box.high.x};
        for (int32_t left = outside ? 0 : 1; left <= count; left += 2)
            add_trapezoid(&cut, crossings[left], crossings[left + 1], slab);
    }
    for (int32_t i = 0; i < cut.solid.parts.count; i++)
        finish_part(&cut.solid.parts.items[i]);
    cut.solid.is_box = !outside && cut.solid.parts.count == 1 && !cut.solid.parts.items[0].slant_count;
    cut.solid.tree = lp_part_tree_new(arena, &cut.solid);
    return cut.solid;
}

lp_solid lp_solid_of_polygon(lp_arena *arena, const lp_polygon *polygon)
{
    return cut_up(arena, polygon, false);
}

lp_solid lp_solid_around_polygon(lp_arena *arena, const lp_polygon *polygon)
{
    return cut_up(arena, polygon, true);
}
