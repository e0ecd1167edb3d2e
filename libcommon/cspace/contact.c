#include "cspace/contact.h"

#include <stdlib.h>

/* How many segments stand for a slanted parallelogram along each of its two directions. */
enum { SLICES = 3 };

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

static lp_doorway doorway_of(const lp_level *level, const lp_variant *variant, const lp_span *span)
{
    lp_doorway way = {.span = span, .exposed = true};
    way.usable = find_usable(level, span, &way.ends);
    way.on_grid = level->grid > 0 && is_upright(level, lp_sub(way.ends.to, way.ends.from));
    way.along = lp_unit(lp_sub(way.ends.to, way.ends.from));
    way.length = lp_distance(way.ends.from, way.ends.to);
    way.play = lp_max(0, way.length - span->length);
    for (int32_t i = 0; i < variant->outline.count && way.exposed; i++)
        way.exposed =
            lp_cross(way.along, lp_sub(variant->outline.items[i], way.ends.from)) >= -lp_slack(level);
    return way;
}

static bool is_same_span(const lp_span *a, const lp_span *b)
{
    return lp_near(a->from, b->from, 0) && lp_near(a->to, b->to, 0) && a->length == b->length &&
           a->socket == b->socket;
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

static bool face_each_other(const lp_level *level, const lp_doorway *a, const lp_doorway *b)
{
    return lp_dot(a->along, b->along) < 0 &&
           fabs(lp_cross(a->along, b->along)) * lp_max(a->length, b->length) <= 2 * lp_slack(level) &&
           fabs(a->span->length - b->span->length) <= 2 * lp_slack(level) &&
           strcmp(a->span->socket, b->span->socket) == 0;
}

typedef LP_LIST(lp_interval) intervals;

/* What goes into cutting the overlaps out of a line of places. */
typedef struct {
    lp_arena *arena;
    const lp_level *level;
    const lp_solid *fixed, *moving;
    lp_patches *patches;
    intervals blocked;
} trimmer;

static int compare_intervals(const void *left, const void *right)
{
    const lp_interval *a = left, *b = right;
    return a->low != b->low ? (a->low > b->low) - (a->low < b->low)
                            : (a->high > b->high) - (a->high < b->high);
}

/* False as soon as the whole line is seen to be blocked, as most are between shapes of many corners. */
static bool find_blocked(trimmer *trim, lp_point start, lp_point along, double length)
{
    const double slack = lp_slack(trim->level);
    double first_free = 0;
    const lp_box line = lp_box_of(start, lp_step(start, along, length));
    for (int32_t j = 0; j < trim->moving->parts.count; j++) {
        const lp_part *moving = &trim->moving->parts.items[j];
        const lp_box swept = lp_box_sum(moving->box, line);
        if (lp_box_depth(trim->fixed->box, swept) <= slack)
            continue;
        for (int32_t i = 0; i < trim->fixed->parts.count; i++) {
            lp_interval during;
            if (lp_box_depth(trim->fixed->parts.items[i].box, swept) <= slack ||
                !lp_part_sweep(&trim->fixed->parts.items[i], moving, start, along, 0, slack, &during))
                continue;
            LP_PUSH(trim->arena, trim->blocked, during);
            first_free = during.low < first_free - slack ? lp_max(first_free, during.high) : first_free;
            if (first_free > length + slack)
                return false;
        }
    }
    if (trim->blocked.count > 1)
        qsort(trim->blocked.items, (size_t)trim->blocked.count, sizeof(lp_interval), compare_intervals);
    return true;
}

static void keep(const trimmer *trim, lp_patch patch, const lp_patch *labels)
{
    patch = (lp_patch){patch.box, patch.slant, labels->corridor, {labels->spans[0], labels->spans[1]}};
    if (lp_patch_fit_grid(&patch, trim->level->grid, lp_slack(trim->level)))
        LP_PUSH(trim->arena, *trim->patches, patch);
}

/* Adds the stretches of a line on which the solids do not overlap. */
static void add_line(trimmer *trim, lp_point start, lp_point along, double length, bool may_overlap,
                     const lp_patch *labels)
{
    const double slack = lp_slack(trim->level);
    trim->blocked.count = 0;
    if (may_overlap && !find_blocked(trim, start, along, length))
        return;
    double from = 0;
    for (int32_t i = 0; i <= trim->blocked.count && from <= length + slack; i++) {
        const lp_interval next =
            i < trim->blocked.count ? trim->blocked.items[i] : (lp_interval){INFINITY, INFINITY};
        if (next.low >= from - slack)
            keep(trim,
                 lp_patch_of_segment(lp_step(start, along, from),
                                     lp_step(start, along, lp_max(from, lp_min(next.low, length))), slack),
                 labels);
        from = lp_max(from, next.high);
    }
}

static bool serves(const lp_doorway *way, lp_way end)
{
    return way->usable && lp_way_serves(way->span->way, end);
}

void lp_contact_door(lp_arena *arena, const lp_level *level, lp_frontage fixed, lp_frontage moving,
                     lp_way end, lp_patches *patches)
{
    trimmer trim = {arena, level, &fixed.variant->solid, &moving.variant->solid, patches, {0}};
    for (int32_t i = 0; i < fixed.count; i++)
        for (int32_t j = 0; j < moving.count && serves(&fixed.doorways[i], end); j++) {
            const lp_doorway *a = &fixed.doorways[i], *b = &moving.doorways[j];
            if (serves(b, lp_way_opposite(end)) && face_each_other(level, a, b))
                add_line(&trim, lp_step(lp_sub(a->ends.from, b->ends.to), a->along, -b->play), a->along,
                         a->play + b->play, !a->exposed || !b->exposed,
                         &(lp_patch){.corridor = LP_NONE, .spans = {i, j}});
        }
}

lp_segment lp_contact_door_place(const lp_level *level, const lp_doorway *fixed, const lp_doorway *moving,
                                 lp_point offset)
{
    const double start = lp_dot(lp_sub(lp_add(offset, moving->ends.to), fixed->ends.from), fixed->along);
    const double middle =
        lp_clamp((lp_max(0, start) + lp_min(fixed->play, start + moving->play)) / 2, 0, fixed->play);
    const lp_point from =
        lp_step(fixed->ends.from, fixed->along, fixed->on_grid ? lp_snap(middle, level->grid) : middle);
    return (lp_segment){from, lp_step(from, fixed->along, fixed->span->length)};
}

static void add_segment(trimmer *trim, lp_point from, lp_point to, const lp_patch *labels)
{
    const double length = lp_distance(from, to);
    add_line(trim, from, length > 0 ? lp_unit(lp_sub(to, from)) : (lp_point){1, 0}, length, true, labels);
}

/* The whole of one segment, from a few points of the other. */
static void add_slices(trimmer *trim, lp_segment whole, lp_segment sliced, const lp_patch *labels)
{
    const lp_point along = lp_unit(lp_sub(sliced.to, sliced.from));
    const double length = lp_distance(sliced.from, sliced.to), grid = trim->level->grid;
    for (int32_t i = 0; i < SLICES; i++) {
        double travelled = length * i / (SLICES - 1);
        if (grid > 0 &&
            !lp_line_next_on_grid(sliced.from, along, grid, lp_slack(trim->level), length, &travelled))
            continue;
        const lp_point by = lp_step(sliced.from, along, travelled);
        add_segment(trim, lp_add(whole.from, by), lp_add(whole.to, by), labels);
    }
}

static void add_sum(trimmer *trim, const lp_patch *p, const lp_patch *q, const lp_patch *labels)
{
    const lp_segment a = lp_patch_ends(p), b = lp_patch_ends(q);
    const lp_point first = lp_sub(a.to, a.from), second = lp_sub(b.to, b.from);
    if (fabs(lp_cross(first, second)) <=
        lp_slack(trim->level) * lp_max(lp_length(first), lp_length(second))) {
        add_segment(trim, lp_add(a.from, b.from), lp_add(a.to, b.to), labels);
    } else if (!p->slant && !q->slant) {
        keep(trim, (lp_patch){.box = lp_box_sum(p->box, q->box)}, labels);
    } else {
        add_slices(trim, a, b, labels);
        add_slices(trim, b, a, labels);
    }
}

void lp_contact_corridor(lp_arena *arena, const lp_level *level, const int32_t variants[3],
                         const lp_doorway *corridor_doorways, const lp_patches *first,
                         const lp_patches *second, lp_patches *patches)
{
    trimmer trim = {
        arena,   level, &level->variants.items[variants[0]].solid, &level->variants.items[variants[2]].solid,
        patches, {0}};
    for (const lp_patch *p = first->items; p < first->items + first->count; p++) {
        const lp_span *entry = corridor_doorways[p->spans[1]].span;
        const bool holds_two = lp_distance(entry->from, entry->to) >= 2 * entry->length - lp_slack(level);
        for (const lp_patch *q = second->items; q < second->items + second->count; q++)
            if (holds_two || q->spans[0] != p->spans[1])
                add_sum(&trim, p, q,
                        &(lp_patch){.corridor = variants[1], .spans = {p->spans[0], q->spans[1]}});
    }
}
