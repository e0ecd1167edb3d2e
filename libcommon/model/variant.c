#include "model/variant.h"

lp_variant lp_variant_make(lp_arena *arena, const lp_level *level, int32_t shape, lp_transform transform,
                           double scale, const double *amounts)
{
    const lp_shape *source = &level->shapes.items[shape];
    lp_variant variant = {.shape = shape, .transform = transform, .scale = scale, .next_twin = LP_NONE};
    lp_polygon outline = source->outline;
    if (amounts)
        outline.items = LP_NEW(arena, lp_point, outline.count);
    for (int32_t i = 0; amounts && i < outline.count; i++)
        outline.items[i] = lp_shape_stretch_point(source, amounts, source->outline.items[i]);
    if (amounts) /* two slanted walls may come into line */
        outline = lp_polygon_tidy(arena, &outline);
    variant.outline = lp_polygon_transform(arena, &outline, transform, scale);
    variant.solid = lp_solid_of_polygon(arena, &variant.outline);
    variant.area = lp_polygon_area(&variant.outline);
    variant.centre = lp_polygon_centroid(&variant.outline);
    for (int32_t i = 0; i < source->spans.count; i++) {
        lp_span span = source->spans.items[i];
        const lp_point from = lp_shape_stretch_point(source, amounts, span.from);
        const lp_point to = lp_shape_stretch_point(source, amounts, span.to);
        span.from = lp_transform_point(transform, scale, transform.mirror ? to : from);
        span.to = lp_transform_point(transform, scale, transform.mirror ? from : to);
        span.length = span.length > 0 ? span.length : lp_distance(span.from, span.to);
        LP_PUSH(arena, variant.spans, span);
    }
    return variant;
}

lp_variant lp_variant_stretched(lp_arena *arena, const lp_level *level, int32_t variant,
                                const double *amounts)
{
    const lp_variant *least = &level->variants.items[variant];
    const lp_shape *shape = &level->shapes.items[least->shape];
    lp_variant stretched =
        lp_variant_make(arena, level, least->shape, least->transform, least->scale, amounts);
    stretched.transform_name = least->transform_name;
    stretched.original = variant;
    stretched.twin_count = 1;
    if (!shape->lists_doors)
        stretched.spans = lp_variant_rule_spans(arena, level, &stretched, shape->rule);
    return stretched;
}

/* What a margin leaves of a wall. False if that is too short for the door. */
static bool fit_margin(const lp_level *level, lp_span *span, double margin)
{
    if (lp_distance(span->from, span->to) - 2 * margin < span->length - level->tolerance)
        return false;
    const lp_point along = lp_unit(lp_sub(span->to, span->from));
    span->from = lp_step(span->from, along, margin);
    span->to = lp_step(span->to, along, -margin);
    return true;
}

/* The nearest point of the grid from p onward, along a level or upright wall. */
static lp_point onward_to_grid(const lp_level *level, lp_point p, lp_point along)
{
    const double past = lp_dot(lp_sub(lp_point_snap(p, level->grid), p), along);
    return lp_point_snap(past < -level->tolerance ? lp_step(p, along, level->grid) : p, level->grid);
}

/* The walls of a circle or regular polygon are short, and their corners off the grid: the margin gives way.
 */
static bool fit_round_wall(const lp_level *level, const lp_shape *shape, lp_span *span, double margin)
{
    const lp_point along = lp_unit(lp_sub(span->to, span->from));
    const bool upright = fabs(along.x * along.y) < 1e-9;
    if (shape->round && !upright)
        return false;
    for (int32_t pass = 0; pass < 2; pass++) {
        lp_span inner = *span;
        if (!fit_margin(level, &inner, pass ? 0 : margin))
            continue;
        if (upright && level->grid > 0) {
            inner.from = onward_to_grid(level, inner.from, along);
            inner.to = onward_to_grid(level, inner.to, lp_scale(along, -1));
        }
        if (lp_dot(lp_sub(inner.to, inner.from), along) >= span->length - level->tolerance &&
            fabs(lp_cross(along, lp_sub(inner.from, span->from))) <= level->tolerance) {
            *span = inner;
            return true;
        }
    }
    return false;
}

lp_spans lp_variant_rule_spans(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                               lp_door_rule rule)
{
    const lp_shape *shape = &level->shapes.items[variant->shape];
    lp_spans spans = {0};
    for (int32_t i = 0; i < variant->outline.count; i++) {
        lp_span span = {.from = variant->outline.items[i],
                        .to = lp_polygon_corner(&variant->outline, i + 1),
                        .length = rule.length,
                        .socket = rule.socket,
                        .line = shape->line};
        if (shape->diameter > 0 ? fit_round_wall(level, shape, &span, rule.margin)
                                : fit_margin(level, &span, rule.margin))
            LP_PUSH(arena, spans, span);
    }
    return spans;
}

lp_spans lp_variant_spans_for(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                              const lp_edge *edge, int32_t room)
{
    if (!lp_edge_limits_door(edge))
        return variant->spans;
    const lp_shape *shape = &level->shapes.items[variant->shape];
    const lp_door_wish *wish = &edge->door;
    const lp_door_rule rule = {wish->length > 0 ? wish->length : shape->rule.length, shape->rule.margin,
                               wish->socket ? wish->socket : shape->rule.socket};
    const lp_spans all =
        shape->lists_doors ? variant->spans : lp_variant_rule_spans(arena, level, variant, rule);
    const uint32_t sides = room == LP_NONE      ? LP_SIDE_ANY
                           : room == edge->from ? wish->sides
                                                : lp_sides_opposite(wish->sides);
    lp_spans spans = {0};
    for (int32_t i = 0; i < all.count; i++) {
        const lp_span *span = &all.items[i];
        if ((wish->length <= 0 || fabs(span->length - wish->length) <= level->tolerance) &&
            (!wish->socket || strcmp(span->socket, wish->socket) == 0) &&
            (lp_sides_of(lp_span_outward(span)) & sides))
            LP_PUSH(arena, spans, *span);
    }
    return spans;
}
