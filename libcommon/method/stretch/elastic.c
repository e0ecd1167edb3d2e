#include "method/stretch/elastic.h"

/* A share of a length that is lost in rounding. */
static const double ROUNDING = 1e-9;

static lp_anchor anchor_of(const lp_elastic *elastic, lp_point p)
{
    const double scale = elastic->least->scale;
    lp_anchor anchor = {p, 0};
    for (int32_t i = 0; i < elastic->cut_count; i++) {
        const double own = lp_dot(p, elastic->pull[i]) / (scale * scale),
                     at = elastic->shape->cuts.items[i].at;
        anchor.cuts |= (uint32_t)(own > at + ROUNDING * (1 + fabs(at))) << i;
    }
    return anchor;
}

static lp_anchored_box anchor_box(const lp_elastic *elastic, lp_box box)
{
    return (lp_anchored_box){anchor_of(elastic, box.low), anchor_of(elastic, box.high)};
}

/* Stretching there would change the slope of a wall, and leave a listed door off it. */
static bool tilts_a_door(const lp_level *level, const lp_shape *shape, const lp_cut *cut)
{
    for (const lp_span *span = shape->spans.items; span < shape->spans.items + shape->spans.count; span++) {
        const int32_t wall = lp_outline_wall_of(&shape->outline, span->from, span->to, level->tolerance);
        if (wall == LP_NONE)
            continue;
        const lp_point a = shape->outline.items[wall], b = lp_polygon_corner(&shape->outline, wall + 1);
        if (a.x != b.x && a.y != b.y &&
            (lp_along(a, cut->axis) > cut->at) != (lp_along(b, cut->axis) > cut->at))
            return true;
    }
    return false;
}

static void add_cuts(lp_arena *arena, const lp_level *level, lp_elastic *elastic)
{
    for (int32_t i = 0; i < elastic->cut_count; i++) {
        const lp_cut *cut = &elastic->shape->cuts.items[i];
        const lp_point pull =
            lp_transform_point(elastic->least->transform, elastic->least->scale, lp_on_axis(cut->axis, 1));
        elastic->pull[i] = pull;
        elastic->most[i] =
            level->grid > 0 ? lp_floor(cut->by / level->grid + ROUNDING) * level->grid : cut->by;
        if (tilts_a_door(level, elastic->shape, cut))
            elastic->most[i] = 0;
        if (pull.x != 0 && pull.y != 0)
            elastic->oblique = true;
        else if (elastic->most[i] > 0)
            LP_PUSH(arena, elastic->cuts_along[pull.y != 0], i);
    }
}

static void add_spans(lp_arena *arena, lp_elastic *elastic)
{
    const lp_shape *shape = elastic->shape;
    /* A wall that is too short for a door may stretch until it has one. */
    if (!shape->lists_doors && shape->diameter <= 0) {
        const lp_span rule = {.length = shape->rule.length, .socket = shape->rule.socket};
        for (int32_t i = 0; i < elastic->corners.count; i++)
            LP_PUSH(arena, elastic->spans,
                    (lp_anchored_span){elastic->corners.items[i],
                                       elastic->corners.items[(i + 1) % elastic->corners.count],
                                       shape->rule.margin, rule});
        return;
    }
    for (int32_t i = 0; i < elastic->least->spans.count; i++) {
        lp_span span = elastic->least->spans.items[i];
        span.length = shape->lists_doors ? shape->spans.items[i].length : span.length;
        elastic->has_required = elastic->has_required || span.required;
        LP_PUSH(arena, elastic->spans,
                (lp_anchored_span){anchor_of(elastic, span.from), anchor_of(elastic, span.to), 0, span});
    }
}

static bool is_plain(const lp_level *level, const lp_elastic *elastic)
{
    const lp_box box = elastic->least->solid.box;
    const double measures[] = {box.low.x,
                               box.low.y,
                               box.high.x,
                               box.high.y,
                               elastic->shape->rule.margin,
                               elastic->cut_count ? elastic->least->scale * level->grid : 0};
    bool plain = !elastic->slanted && elastic->corners.count == 4 && !elastic->shape->lists_doors;
    for (int32_t i = 0; i < LP_COUNT(measures); i++)
        plain = plain && fabs(measures[i] - lp_snap(measures[i], level->grid)) <= level->tolerance;
    return plain;
}

static void make_elastic(lp_arena *arena, const lp_level *level, int32_t variant, lp_elastic *elastic)
{
    const lp_variant *least = &level->variants.items[variant];
    const lp_shape *shape = &level->shapes.items[least->shape];
    *elastic =
        (lp_elastic){.variant = variant, .least = least, .shape = shape, .cut_count = shape->cuts.count};
    elastic->limits_area = elastic->cut_count && (shape->least_area > 0 || shape->most_area < INFINITY);
    add_cuts(arena, level, elastic);
    elastic->slanted = elastic->oblique;
    for (int32_t i = 0; i < least->outline.count; i++)
        LP_PUSH(arena, elastic->corners, anchor_of(elastic, least->outline.items[i]));
    for (int32_t i = 0; i < least->solid.parts.count; i++) {
        elastic->slanted = elastic->slanted || least->solid.parts.items[i].slant_count;
        LP_PUSH(arena, elastic->parts, anchor_box(elastic, least->solid.parts.items[i].box));
    }
    elastic->box = anchor_box(elastic, least->solid.box);
    add_spans(arena, elastic);
    elastic->plain = is_plain(level, elastic);
    lp_stance longest = {.elastic = elastic};
    memcpy(longest.amounts, elastic->most, sizeof elastic->most);
    elastic->least_size = lp_box_size(least->solid.box);
    elastic->most_size = lp_box_size(lp_stance_box(&longest));
}

const lp_elastic *lp_elastics_new(lp_arena *arena, const lp_level *level)
{
    lp_elastic *elastics = LP_NEW(arena, lp_elastic, level->variants.count);
    for (int32_t variant = 0; variant < level->variants.count; variant++)
        make_elastic(arena, level, variant, &elastics[variant]);
    return elastics;
}
