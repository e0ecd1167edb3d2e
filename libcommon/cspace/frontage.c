/* The frontages of contact.h. */
#include "cspace/contact.h"

enum { PROMINENT_DOORWAYS = 16 };

static bool is_upright(const lp_level *level, lp_point along)
{
    return lp_min(fabs(along.x), fabs(along.y)) <= lp_slack(level);
}

/* The part of a span whose doors have their ends on the grid. False if no door fits. */
static bool find_usable(const lp_level *level, const lp_span *span, lp_segment *usable)
{
    const double slack = lp_slack(level);
    const lp_point along = lp_sub(span->to, span->from);
    *usable = (lp_segment){span->from, span->to};
    if (level->grid > 0 && is_upright(level, along)) {
        lp_patch patch = lp_patch_of_segment(span->from, span->to, slack);
        if (fabs(span->length - lp_snap(span->length, level->grid)) > slack ||
            !lp_patch_fit_grid(&patch, level->grid, slack))
            return false;
        *usable = along.x + along.y > 0 ? (lp_segment){patch.box.low, patch.box.high}
                                        : (lp_segment){patch.box.high, patch.box.low};
    } else if (level->grid > 0) {
        /* A door that leans by no more than the tolerance counts as upright, and would be off the grid. */
        const lp_point door = lp_scale(lp_unit(along), span->length);
        if (lp_min(fabs(door.x), fabs(door.y)) <= level->tolerance + slack)
            return false;
    }
    return lp_distance(usable->from, usable->to) >= span->length - slack;
}

static bool has_none_beyond(const lp_level *level, const lp_point *points, int32_t count, lp_point start,
                            lp_point along)
{
    for (int32_t i = 0; i < count; i++)
        if (lp_cross(along, lp_sub(points[i], start)) < -lp_slack(level))
            return false;
    return true;
}

/* The box answers at once for most walls that are. */
static bool is_exposed(const lp_level *level, const lp_variant *variant, lp_point start, lp_point along)
{
    const lp_box box = variant->solid.box;
    const lp_point corners[] = {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}};
    return has_none_beyond(level, corners, LP_COUNT(corners), start, along) ||
           has_none_beyond(level, variant->outline.items, variant->outline.count, start, along);
}

static lp_doorway doorway_of(const lp_level *level, const lp_variant *variant, const lp_span *span)
{
    lp_doorway way = {.span = span};
    way.usable = find_usable(level, span, &way.ends);
    way.on_grid = level->grid > 0 && is_upright(level, lp_sub(way.ends.to, way.ends.from));
    way.along = lp_unit(lp_sub(way.ends.to, way.ends.from));
    way.length = lp_distance(way.ends.from, way.ends.to);
    way.play = lp_max(0, way.length - span->length);
    way.exposed = is_exposed(level, variant, way.ends.from, way.along);
    return way;
}

static bool is_same_span(const lp_span *a, const lp_span *b)
{
    return lp_near(a->from, b->from, 0) && lp_near(a->to, b->to, 0) && a->length == b->length &&
           a->socket == b->socket;
}

/* Equals are taken in a scrambled order, so that they come from all round the outline. */
static double prominence(const lp_doorway *doorways, int32_t i)
{
    return doorways[i].length * (1 + doorways[i].exposed) *
           (1 + (double)(lp_hash_mix((uint64_t)i) >> 48) * 0x1p-20);
}

static void mark_prominent(lp_doorway *doorways, int32_t count)
{
    int32_t best[PROMINENT_DOORWAYS + 1], found = 0; /* in falling order */
    for (int32_t i = 0; i < count; i++) {
        if (!doorways[i].usable)
            continue;
        int32_t at = found;
        for (; at > 0 && count > PROMINENT_DOORWAYS &&
               prominence(doorways, i) > prominence(doorways, best[at - 1]);
             at--)
            best[at] = best[at - 1];
        best[at] = i;
        found = lp_min_int(found + 1, PROMINENT_DOORWAYS);
    }
    for (int32_t i = 0; i < found; i++)
        doorways[best[i]].prominent = true;
}

/* `suitable` is some of the spans, in their order. */
static lp_frontage frontage_of(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                               lp_spans spans, lp_spans suitable)
{
    lp_doorway *doorways = LP_NEW(arena, lp_doorway, spans.count);
    bool has_required = false;
    for (int32_t s = 0, next = 0; s < spans.count; s++) {
        const bool suits = next < suitable.count && is_same_span(&spans.items[s], &suitable.items[next]);
        next += suits;
        has_required = has_required || spans.items[s].required;
        doorways[s] = doorway_of(level, variant, &spans.items[s]);
        doorways[s].usable = doorways[s].usable && suits;
    }
    mark_prominent(doorways, spans.count);
    return (lp_frontage){variant, doorways, spans.count, has_required};
}

lp_frontage lp_frontage_new(lp_arena *arena, const lp_level *level, int32_t variant)
{
    const lp_variant *own = &level->variants.items[variant];
    return frontage_of(arena, level, own, own->spans, own->spans);
}

lp_frontage lp_frontage_for_edge(lp_arena *arena, const lp_level *level, int32_t variant, const lp_edge *edge,
                                 int32_t room)
{
    const lp_variant *own = &level->variants.items[variant];
    const lp_spans suitable = lp_variant_spans_for(arena, level, own, edge, room);
    return frontage_of(arena, level, own,
                       lp_level_shape_of(level, variant)->lists_doors ? own->spans : suitable, suitable);
}
