#include "export/mesh/prism.h"

lp_polygon lp_band(lp_arena *arena, lp_point from, lp_point to, double aside, double beyond)
{
    const lp_point along = lp_unit(lp_sub(to, from)), right = lp_right_of(along);
    const lp_point start = lp_step(from, along, -beyond), end = lp_step(to, along, beyond);
    const lp_point corners[] = {lp_step(start, right, aside), lp_step(end, right, aside),
                                lp_step(end, right, -aside), lp_step(start, right, -aside)};
    return (lp_polygon){LP_COPY(arena, lp_point, corners, 4), 4, 4};
}

/* The part where a point's measure along the axis is at least `least`. */
static lp_polygon clip(lp_arena *arena, const lp_polygon *base, lp_point axis, double least)
{
    lp_polygon kept = {0};
    for (int32_t i = 0; i < base->count; i++) {
        const lp_point a = base->items[i], b = lp_polygon_corner(base, i + 1);
        const double from = lp_dot(a, axis) - least, to = lp_dot(b, axis) - least;
        if (from >= 0)
            LP_PUSH(arena, kept, a);
        if (from * to >= 0)
            continue;
        /* Exactly on the line, so that both parts round to the same place. */
        const lp_point cut = lp_step(a, lp_sub(b, a), from / (from - to));
        LP_PUSH(arena, kept,
                axis.x != 0 ? (lp_point){least * axis.x, cut.y} : (lp_point){cut.x, least * axis.y});
    }
    return kept;
}

lp_polygon lp_crop(lp_arena *arena, const lp_polygon *base, lp_box box)
{
    lp_polygon rest = clip(arena, base, (lp_point){1, 0}, box.low.x);
    rest = clip(arena, &rest, (lp_point){0, 1}, box.low.y);
    rest = clip(arena, &rest, (lp_point){-1, 0}, -box.high.x);
    return clip(arena, &rest, (lp_point){0, -1}, -box.high.y);
}

static void add_around(lp_arena *arena, lp_prisms *pieces, lp_prism prism, lp_box shaft)
{
    static const lp_point outward[] = {{0, -1}, {0, 1}, {-1, 0}, {1, 0}};
    const double sides[] = {-shaft.low.y, shaft.high.y, -shaft.low.x, shaft.high.x};
    lp_polygon rest = prism.base;
    for (int32_t i = 0; i < LP_COUNT(outward); i++) {
        prism.base = clip(arena, &rest, outward[i], sides[i]);
        if (prism.base.count > 2)
            LP_PUSH(arena, *pieces, prism);
        rest = clip(arena, &rest, lp_scale(outward[i], -1), -sides[i]);
    }
}

void lp_prisms_pierce(lp_arena *arena, lp_prisms *prisms, int32_t first, lp_box shaft)
{
    lp_prisms pieces = {0};
    int32_t kept = first;
    for (int32_t i = first; i < prisms->count; i++)
        if (lp_box_depth(lp_polygon_box(&prisms->items[i].base), shaft) > 0)
            add_around(arena, &pieces, prisms->items[i], shaft);
        else
            prisms->items[kept++] = prisms->items[i];
    prisms->count = kept;
    for (int32_t i = 0; i < pieces.count; i++)
        LP_PUSH(arena, *prisms, pieces.items[i]);
}
