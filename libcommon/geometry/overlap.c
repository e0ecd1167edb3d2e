/* The tests of solid.h. Two convex parts overlap unless the normal of some side separates them. */
#include "geometry/solid.h"

static inline lp_interval shadow(const lp_part *part, lp_point axis)
{
    const double a = lp_dot(part->corners[0], axis), b = lp_dot(part->corners[1], axis);
    const double c = lp_dot(part->corners[2], axis), d = lp_dot(part->corners[3], axis);
    return (lp_interval){lp_min(lp_min(a, b), lp_min(c, d)), lp_max(lp_max(a, b), lp_max(c, d))};
}

/* The moves of b along the axis after which its shadow meets that of a. */
static inline lp_interval meeting(const lp_part *a, const lp_part *b, lp_point offset, double gap,
                                  lp_point axis)
{
    const lp_interval first = shadow(a, axis), second = shadow(b, axis);
    const double moved = lp_dot(offset, axis), grown = gap * (fabs(axis.x) + fabs(axis.y));
    return (lp_interval){first.low - grown - second.high - moved, first.high + grown - second.low - moved};
}

static inline lp_point slant(const lp_part *a, const lp_part *b, int32_t i)
{
    return i < a->slant_count ? a->slants[i] : b->slants[i - a->slant_count];
}

static inline double part_depth(const lp_part *a, const lp_part *b, lp_point offset, double gap,
                                double enough)
{
    double depth = lp_box_depth(a->box, lp_box_move(b->box, offset)) + gap;
    for (int32_t i = 0; i < a->slant_count + b->slant_count && depth > enough; i++) {
        const lp_interval moves = meeting(a, b, offset, gap, slant(a, b, i));
        depth = lp_min(depth, lp_min(-moves.low, moves.high));
    }
    return depth;
}

double lp_part_depth(const lp_part *a, const lp_part *b, lp_point offset, double gap)
{
    return part_depth(a, b, offset, gap, 0);
}

/* Narrows the times of overlap by one axis, along which b moves at `speed`. */
static inline bool narrow(lp_interval *exact, lp_interval *deep, lp_interval moves, double speed,
                          double tolerance)
{
    if (fabs(speed) < 1e-12)
        return moves.low < -tolerance && moves.high > tolerance;
    const double enter = (speed > 0 ? moves.low : moves.high) / speed;
    const double leave = (speed > 0 ? moves.high : moves.low) / speed;
    const double delay = tolerance / fabs(speed);
    *deep = (lp_interval){lp_max(deep->low, enter + delay), lp_min(deep->high, leave - delay)};
    /* A wall that is all but parallel to the motion has no sharp time of contact. */
    const double slack = fabs(speed) < 1e-4 ? delay : 0;
    *exact = (lp_interval){lp_max(exact->low, enter + slack), lp_min(exact->high, leave - slack)};
    return deep->low < deep->high;
}

bool lp_part_sweep(const lp_part *a, const lp_part *b, lp_point offset, lp_point direction, double gap,
                   double tolerance, lp_interval *during)
{
    const lp_box moves = lp_box_grow(lp_box_difference(a->box, lp_box_move(b->box, offset)), gap);
    lp_interval deep = {-INFINITY, INFINITY};
    *during = deep;
    if (!narrow(during, &deep, (lp_interval){moves.low.x, moves.high.x}, direction.x, tolerance) ||
        !narrow(during, &deep, (lp_interval){moves.low.y, moves.high.y}, direction.y, tolerance))
        return false;
    for (int32_t i = 0; i < a->slant_count + b->slant_count; i++) {
        const lp_point axis = slant(a, b, i);
        if (!narrow(during, &deep, meeting(a, b, offset, gap, axis), lp_dot(direction, axis), tolerance))
            return false;
    }
    return true;
}

/* What the visitors below are asked, and what they have found. */
typedef struct {
    lp_point offset;
    double gap, amount;
    const lp_part **parts;
} inquiry;

static bool find_clash(void *context, const lp_part *a, const lp_part *b)
{
    const inquiry *asked = context;
    asked->parts[0] = a;
    asked->parts[1] = b;
    return part_depth(a, b, asked->offset, asked->gap, asked->amount) > asked->amount;
}

static bool find_deepest(void *context, const lp_part *a, const lp_part *b)
{
    inquiry *asked = context;
    asked->amount = lp_max(asked->amount, part_depth(a, b, asked->offset, asked->gap, asked->amount));
    return false;
}

bool lp_solid_clash(const lp_solid *a, const lp_solid *b, lp_point offset, double gap, double tolerance,
                    const lp_part *parts[2])
{
    if (a->tree || b->tree)
        return lp_solid_visit_pairs(a, b, (lp_box){offset, offset}, tolerance - gap, find_clash,
                                    &(inquiry){offset, gap, tolerance, parts});
    /* The search spends much of its time here, so few parts are tested with no calls. */
    const lp_box moved = lp_box_move(b->box, offset);
    for (int32_t i = 0; i < a->parts.count; i++) {
        parts[0] = &a->parts.items[i];
        if (lp_box_depth(parts[0]->box, moved) + gap <= tolerance)
            continue;
        for (int32_t j = 0; j < b->parts.count; j++) {
            parts[1] = &b->parts.items[j];
            if (part_depth(parts[0], parts[1], offset, gap, tolerance) > tolerance)
                return true;
        }
    }
    return false;
}

bool lp_solid_overlaps(const lp_solid *a, const lp_solid *b, lp_point offset, double gap, double tolerance)
{
    const lp_part *parts[2];
    return lp_solid_clash(a, b, offset, gap, tolerance, parts);
}

double lp_solid_depth(const lp_solid *a, const lp_solid *b, lp_point offset, double gap)
{
    inquiry asked = {.offset = offset, .gap = gap};
    if (a->tree || b->tree)
        lp_solid_visit_pairs(a, b, (lp_box){offset, offset}, -gap, find_deepest, &asked);
    else
        for (int32_t i = 0; i < a->parts.count; i++)
            for (int32_t j = 0; j < b->parts.count; j++)
                find_deepest(&asked, &a->parts.items[i], &b->parts.items[j]);
    return asked.amount;
}

/* Four corners gain at most one at each of four cuts; rounding may double that. */
enum { MOST_CLIPPED = 64 };

/* Keeps what lies to the left of from-to, and returns the new count of corners. */
static int32_t clip(const lp_point *ring, int32_t count, lp_point from, lp_point to, lp_point *kept)
{
    const lp_point along = lp_sub(to, from);
    int32_t n = 0;
    for (int32_t i = 0; i < count; i++) {
        const lp_point p = ring[i], q = ring[i + 1 < count ? i + 1 : 0];
        const double side_p = lp_cross(along, lp_sub(p, from)), side_q = lp_cross(along, lp_sub(q, from));
        if (side_p >= 0)
            kept[n++] = p;
        if (side_p * side_q < 0)
            kept[n++] = lp_step(p, lp_sub(q, p), side_p / (side_p - side_q));
    }
    return n;
}

static double part_overlap_area(const lp_part *a, const lp_part *b, lp_point offset)
{
    const lp_point size = lp_box_size(lp_box_intersection(a->box, lp_box_move(b->box, offset)));
    if (size.x <= 0 || size.y <= 0)
        return 0;
    if (!a->slant_count && !b->slant_count)
        return size.x * size.y;
    lp_point rings[2][MOST_CLIPPED];
    int32_t count = 4;
    for (int32_t i = 0; i < 4; i++)
        rings[0][i] = lp_add(b->corners[i], offset);
    for (int32_t i = 0; i < 4; i++)
        count = clip(rings[i % 2], count, a->corners[i], a->corners[(i + 1) % 4], rings[(i + 1) % 2]);
    return lp_max(0, lp_polygon_area(&(lp_polygon){rings[0], count, count}));
}

static bool add_area(void *context, const lp_part *a, const lp_part *b)
{
    inquiry *asked = context;
    asked->amount += part_overlap_area(a, b, asked->offset);
    return false;
}

double lp_solid_overlap_area(const lp_solid *a, const lp_solid *b, lp_point offset)
{
    inquiry asked = {.offset = offset};
    lp_solid_visit_pairs(a, b, (lp_box){offset, offset}, 0, add_area, &asked);
    return asked.amount;
}
