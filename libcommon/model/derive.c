/* lp_level_derive: what follows from the shapes. */
#include "model/variant.h"

/* Shares of the level's size: the format's tolerance, and what is left of it in an exact level. */
static const double TOLERANCE = 1e-5;
static const double ROUNDING = 1e-9;

static bool is_whole(double value)
{
    return fabs(value - round(value)) <= ROUNDING;
}

static bool is_whole_point(lp_point p)
{
    return is_whole(p.x) && is_whole(p.y);
}

static const char *name_transform(lp_arena *arena, lp_transform transform)
{
    lp_text name = {.arena = arena};
    lp_text_char(&name, transform.mirror ? 'm' : 'r');
    lp_text_number(&name, transform.degrees, 12);
    return lp_text_string(&name);
}

static void add_variants(lp_arena *arena, lp_level *level, int32_t index)
{
    lp_shape *shape = &level->shapes.items[index];
    shape->first_variant = level->variants.count;
    shape->variant_count = 0;
    for (int32_t t = 0; t < shape->transforms.count; t++)
        for (int32_t s = 0; s < shape->scales.count; s++) {
            if (lp_level_variant(level, index, shape->transforms.items[t], shape->scales.items[s]) != LP_NONE)
                continue;
            lp_variant variant = lp_variant_make(arena, level, index, shape->transforms.items[t],
                                                 shape->scales.items[s], NULL);
            if (!shape->cuts.count && !lp_shape_allows_area(shape, variant.area))
                continue;
            variant.transform_name = name_transform(arena, variant.transform);
            LP_PUSH(arena, level->variants, variant);
            shape->variant_count++;
        }
}

static void inherit(lp_door_rule *rule, lp_door_rule from)
{
    rule->length = rule->length < 0 ? from.length : rule->length;
    rule->margin = rule->margin < 0 ? from.margin : rule->margin;
    rule->socket = rule->socket ? rule->socket : from.socket;
}

static bool has_whole_measures(const lp_level *level, const lp_variant *variant)
{
    const lp_shape *shape = &level->shapes.items[variant->shape];
    lp_door_rule rule = shape->rule;
    inherit(&rule, level->doors);
    bool whole = shape->lists_doors || (is_whole(rule.length) && is_whole(rule.margin));
    if (shape->diameter > 0)
        return whole && is_whole(shape->diameter * variant->scale) &&
               is_whole(variant->transform.degrees / 90);
    for (int32_t i = 0; i < variant->outline.count; i++)
        whole = whole && is_whole_point(variant->outline.items[i]);
    for (int32_t i = 0; i < variant->spans.count; i++)
        whole = whole && is_whole_point(variant->spans.items[i].from) &&
                is_whole_point(variant->spans.items[i].to) && is_whole(shape->spans.items[i].length);
    return whole;
}

static bool is_upright(const lp_solid *solid)
{
    for (int32_t i = 0; i < solid->parts.count; i++)
        if (solid->parts.items[i].slant_count)
            return false;
    return true;
}

static void derive_precision(lp_level *level)
{
    bool whole = true, upright = true;
    for (int32_t i = 0; i < level->variants.count; i++) {
        whole = whole && has_whole_measures(level, &level->variants.items[i]);
        upright =
            upright && is_upright(&level->variants.items[i].solid) && !lp_level_shape_of(level, i)->round;
    }
    for (int32_t i = 0; level->has_door_limits && i < level->edges.count; i++)
        whole = whole && is_whole(level->edges.items[i].door.length);
    for (int32_t i = 0; i < level->shapes.count; i++)
        level->size =
            lp_max(level->size, lp_box_longest_side(lp_polygon_box(&level->shapes.items[i].outline)));
    level->size = level->size > 0 ? level->size : 1;
    if (level->grid < 0)
        level->grid = whole ? 1 : 0;
    level->exact = level->grid > 0 && upright;
    level->tolerance =
        level->exact ? lp_min(ROUNDING * level->size, level->grid / 1000) : TOLERANCE * level->size;
    double last_place = 1;
    for (level->decimals = 0; last_place > level->tolerance / 20 && level->decimals < 15; level->decimals++)
        last_place /= 10;
}

static double shortest_wall(const lp_level *level)
{
    double shortest = INFINITY;
    for (int32_t s = 0; s < level->shapes.count; s++) {
        const lp_polygon *outline = &level->shapes.items[s].outline;
        for (int32_t i = 0; i < outline->count; i++)
            shortest = lp_min(shortest, lp_distance(outline->items[i], lp_polygon_corner(outline, i + 1)));
    }
    return shortest;
}

static bool has_span(const lp_variant *variant, const lp_span *wanted, lp_point shift, double tolerance)
{
    for (int32_t i = 0; i < variant->spans.count; i++) {
        const lp_span *span = &variant->spans.items[i];
        if (lp_near(lp_add(span->from, shift), wanted->from, tolerance) &&
            lp_near(lp_add(span->to, shift), wanted->to, tolerance) &&
            fabs(span->length - wanted->length) <= tolerance && span->way == wanted->way &&
            span->required == wanted->required && strcmp(span->socket, wanted->socket) == 0)
            return true;
    }
    return false;
}

static bool is_twin(const lp_level *level, const lp_variant *original, const lp_variant *variant,
                    lp_point *shift)
{
    const double tolerance = level->tolerance / 20;
    if (original->scale != variant->scale || original->spans.count != variant->spans.count ||
        !lp_polygon_same(&original->outline, &variant->outline, tolerance, shift) ||
        !lp_near(*shift, lp_point_snap(*shift, level->grid), tolerance))
        return false;
    for (int32_t i = 0; i < original->spans.count; i++)
        if (!has_span(variant, &original->spans.items[i], *shift, tolerance) ||
            !has_span(original, &variant->spans.items[i], lp_scale(*shift, -1), tolerance))
            return false;
    return true;
}

static void find_original(lp_level *level, int32_t index)
{
    lp_variant *variants = level->variants.items, *variant = &variants[index];
    const lp_shape *shape = &level->shapes.items[variant->shape];
    variant->original = index;
    /* Twins would part once they were stretched. */
    for (int32_t i = shape->first_variant; i < index && !shape->cuts.count; i++) {
        lp_point shift;
        if (variants[i].original == i && is_twin(level, &variants[i], variant, &shift)) {
            variant->original = i;
            variant->shift = shift;
            variant->next_twin = variants[i].next_twin;
            variants[i].next_twin = index;
            break;
        }
    }
    variants[variant->original].twin_count++;
}

/* A circle is read as its square, since its flats wait for the grid and the length of its doors. */
static void round_circles(lp_arena *arena, lp_level *level)
{
    double widest = 0;
    bool any = false;
    for (int32_t i = 0; level->has_door_limits && i < level->edges.count; i++)
        widest = lp_max(widest, level->edges.items[i].door.length);
    for (int32_t i = 0; i < level->shapes.count; i++) {
        lp_shape *shape = &level->shapes.items[i];
        double least_scale = INFINITY;
        for (int32_t s = 0; s < shape->scales.count; s++)
            least_scale = lp_min(least_scale, shape->scales.items[s]);
        if (shape->round)
            shape->outline = lp_round_outline(arena, shape->diameter,
                                              lp_max(widest, shape->rule.length) / least_scale, level->grid);
        any = any || shape->round;
    }
    if (!any)
        return;
    level->variants.count = 0;
    for (int32_t i = 0; i < level->shapes.count; i++)
        add_variants(arena, level, i);
}

static void note_features(lp_level *level)
{
    for (int32_t i = 0; i < level->shapes.count; i++)
        level->has_cuts = level->has_cuts || level->shapes.items[i].cuts.count;
    for (int32_t i = 0; i < level->rooms.count; i++) {
        level->has_openings = level->has_openings || level->rooms.items[i].openings.count;
        level->has_storeys = level->has_storeys || level->rooms.items[i].storeys > 1;
    }
    for (int32_t i = 0; i < level->edges.count; i++) {
        level->has_routes = level->has_routes || level->edges.items[i].route.use != LP_ROUTE_NEVER;
        level->has_door_limits = level->has_door_limits || lp_edge_limits_door(&level->edges.items[i]);
    }
}

void lp_level_derive(lp_arena *arena, lp_level *level)
{
    note_features(level);
    for (int32_t i = 0; i < level->shapes.count; i++)
        add_variants(arena, level, i);
    derive_precision(level);
    inherit(&level->doors, (lp_door_rule){level->grid > 0 ? 1 : shortest_wall(level) / 4, 0, ""});
    for (int32_t i = 0; i < level->shapes.count; i++)
        inherit(&level->shapes.items[i].rule, level->doors);
    round_circles(arena, level);
    for (int32_t i = 0; i < level->variants.count; i++) {
        const lp_shape *shape = lp_level_shape_of(level, i);
        if (!shape->lists_doors)
            level->variants.items[i].spans =
                lp_variant_rule_spans(arena, level, &level->variants.items[i], shape->rule);
        find_original(level, i);
    }
}
