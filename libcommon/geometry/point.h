/* Points and upright boxes. x grows to the right and y grows upward. */
#ifndef LP_GEOMETRY_POINT_H
#define LP_GEOMETRY_POINT_H

#include <math.h>
#include <stdbool.h>

#include "base/maths.h"

typedef struct {
    double x, y;
} lp_point;

typedef struct {
    lp_point low, high;
} lp_box;

/* Holds nothing, and vanishes in a union. */
#define LP_BOX_EMPTY ((lp_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})
#define LP_BOX_EVERYWHERE ((lp_box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}})

static inline lp_point lp_add(lp_point a, lp_point b)
{
    return (lp_point){a.x + b.x, a.y + b.y};
}

static inline lp_point lp_sub(lp_point a, lp_point b)
{
    return (lp_point){a.x - b.x, a.y - b.y};
}

static inline lp_point lp_scale(lp_point a, double factor)
{
    return (lp_point){a.x * factor, a.y * factor};
}

/* a moved by `amount` times the direction. */
static inline lp_point lp_step(lp_point a, lp_point direction, double amount)
{
    return lp_add(a, lp_scale(direction, amount));
}

static inline double lp_dot(lp_point a, lp_point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double lp_cross(lp_point a, lp_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double lp_length(lp_point a)
{
    return sqrt(lp_dot(a, a));
}

static inline double lp_distance(lp_point a, lp_point b)
{
    return lp_length(lp_sub(a, b));
}

/* Of length 1, or 0 for the zero vector. */
static inline lp_point lp_unit(lp_point a)
{
    const double length = lp_length(a);
    return length > 0 ? (lp_point){a.x / length, a.y / length} : a;
}

/* A quarter turn clockwise: outward, for a wall of a counter-clockwise outline. */
static inline lp_point lp_right_of(lp_point a)
{
    return (lp_point){a.y, -a.x};
}

static inline bool lp_near(lp_point a, lp_point b, double tolerance)
{
    return fabs(a.x - b.x) <= tolerance && fabs(a.y - b.y) <= tolerance;
}

/* The nearest multiple of the grid; a grid of 0 leaves the value alone. */
static inline double lp_snap(double value, double grid)
{
    /* Adding and taking away 1.5 * 2^52 rounds to a whole number, with no call and no branch. */
    return grid > 0 ? (value * (1 / grid) + 0x1.8p52 - 0x1.8p52) * grid : value;
}

static inline lp_point lp_point_snap(lp_point p, double grid)
{
    return (lp_point){lp_snap(p.x, grid), lp_snap(p.y, grid)};
}

static inline lp_box lp_box_of(lp_point a, lp_point b)
{
    return (lp_box){{lp_min(a.x, b.x), lp_min(a.y, b.y)}, {lp_max(a.x, b.x), lp_max(a.y, b.y)}};
}

static inline lp_box lp_box_move(lp_box box, lp_point by)
{
    return (lp_box){lp_add(box.low, by), lp_add(box.high, by)};
}

static inline lp_box lp_box_grow(lp_box box, double by)
{
    return (lp_box){{box.low.x - by, box.low.y - by}, {box.high.x + by, box.high.y + by}};
}

/* Every point of a plus every point of b. */
static inline lp_box lp_box_sum(lp_box a, lp_box b)
{
    return (lp_box){lp_add(a.low, b.low), lp_add(a.high, b.high)};
}

/* Every point of a minus every point of b: the moves that make b meet a. */
static inline lp_box lp_box_difference(lp_box a, lp_box b)
{
    return (lp_box){lp_sub(a.low, b.high), lp_sub(a.high, b.low)};
}

static inline lp_box lp_box_union(lp_box a, lp_box b)
{
    return (lp_box){{lp_min(a.low.x, b.low.x), lp_min(a.low.y, b.low.y)},
                    {lp_max(a.high.x, b.high.x), lp_max(a.high.y, b.high.y)}};
}

/* Inside out where the boxes do not meet. */
static inline lp_box lp_box_intersection(lp_box a, lp_box b)
{
    return (lp_box){{lp_max(a.low.x, b.low.x), lp_max(a.low.y, b.low.y)},
                    {lp_min(a.high.x, b.high.x), lp_min(a.high.y, b.high.y)}};
}

static inline lp_point lp_box_size(lp_box box)
{
    return lp_sub(box.high, box.low);
}

static inline double lp_box_longest_side(lp_box box)
{
    return lp_max(box.high.x - box.low.x, box.high.y - box.low.y);
}

/* How far from the origin the box goes, along x or y. */
static inline double lp_box_reach(lp_box box)
{
    return lp_max(lp_max(-box.low.x, -box.low.y), lp_max(box.high.x, box.high.y));
}

static inline lp_point lp_box_centre(lp_box box)
{
    return lp_scale(lp_add(box.low, box.high), 0.5);
}

/* The point of the box nearest to p. */
static inline lp_point lp_box_clamp(lp_box box, lp_point p)
{
    return (lp_point){lp_clamp(p.x, box.low.x, box.high.x), lp_clamp(p.y, box.low.y, box.high.y)};
}

/* The move that takes a corner of one box to the same corner of another. The two lowest bits choose it. */
static inline lp_point lp_box_corner_shift(lp_box from, lp_box to, uint64_t bits)
{
    return (lp_point){bits & 1 ? to.low.x - from.low.x : to.high.x - from.high.x,
                      bits & 2 ? to.low.y - from.low.y : to.high.y - from.high.y};
}

/* The shortest move along x or y that parts the boxes; negative when they are that far apart. */
static inline double lp_box_depth(lp_box a, lp_box b)
{
    return lp_min(lp_min(a.high.x - b.low.x, b.high.x - a.low.x),
                  lp_min(a.high.y - b.low.y, b.high.y - a.low.y));
}

static inline bool lp_box_contains(lp_box box, lp_point p, double tolerance)
{
    return lp_box_depth(box, (lp_box){p, p}) >= -tolerance;
}

#endif
