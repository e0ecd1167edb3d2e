#include "cspace/contact.h"

#include <stdlib.h>

/* How many segments stand for a slanted parallelogram along each of its two directions. */
enum { SLICES = 3 };
/* The pairs of spans, and of parts, from which two variants are intricate. */
enum { MANY_SPAN_PAIRS = 1024, MANY_PART_PAIRS = 64 };
/* In pairs of spans or of parts. */
enum { WORK_PER_CLOCK = 1 << 14, WORK_PER_LINE = 32 };

static bool face_each_other(const lp_level *level, const lp_doorway *a, const lp_doorway *b)
{
    return lp_dot(a->along, b->along) < 0 &&
           fabs(lp_cross(a->along, b->along)) * lp_max(a->length, b->length) <= 2 * lp_slack(level) &&
           fabs(a->span->length - b->span->length) <= 2 * lp_slack(level) &&
           (a->span->socket == b->span->socket || strcmp(a->span->socket, b->span->socket) == 0);
}

bool lp_contact_is_intricate(lp_frontage fixed, lp_frontage moving)
{
    return fixed.count * moving.count >= MANY_SPAN_PAIRS && !fixed.has_required && !moving.has_required &&
           (int64_t)fixed.variant->solid.parts.count * moving.variant->solid.parts.count >= MANY_PART_PAIRS;
}

/* Counts some work, and reads the clock if enough has been done. */
static bool is_late(lp_contact *contact, int64_t work)
{
    contact->work += work;
    if (contact->work >= WORK_PER_CLOCK && contact->deadline && !contact->late) {
        contact->work = 0;
        contact->late = lp_deadline_passed(contact->deadline);
    }
    return contact->late;
}

typedef struct {
    lp_point start, along;
    double length;
} line;

/* What goes into cutting the overlaps out of a line of places. */
typedef struct {
    lp_contact *contact;
    const lp_level *level;
    const lp_solid *fixed, *moving;
    line line;
    LP_LIST(lp_interval) blocked;
    double first_free;
} trimmer;

static int compare_intervals(const void *left, const void *right)
{
    const lp_interval *a = left, *b = right;
    return a->low != b->low ? (a->low > b->low) - (a->low < b->low)
                            : (a->high > b->high) - (a->high < b->high);
}

/* True as soon as the whole line is seen to be blocked, as most are between shapes of many corners. */
static bool block(void *context, const lp_part *fixed, const lp_part *moving)
{
    trimmer *trim = context;
    const double slack = lp_slack(trim->level);
    lp_interval during;
    trim->contact->work += WORK_PER_LINE / 4;
    if (!lp_part_sweep(fixed, moving, trim->line.start, trim->line.along, 0, slack, &during) ||
        during.high < -slack || during.low > trim->line.length + slack)
        return false;
    lp_interval *last = trim->blocked.count ? &trim->blocked.items[trim->blocked.count - 1] : NULL;
    if (last && during.low < last->high - slack && last->low < during.high - slack)
        during = *last = (lp_interval){lp_min(last->low, during.low), lp_max(last->high, during.high)};
    else
        LP_PUSH(trim->contact->arena, trim->blocked, during);
    if (during.low < trim->first_free - slack)
        trim->first_free = lp_max(trim->first_free, during.high);
    return trim->first_free > trim->line.length + slack;
}

/* False if all of the line is blocked. */
static bool find_blocked(trimmer *trim, line places)
{
    trim->line = places;
    trim->first_free = 0;
    if (lp_solid_visit_pairs(trim->fixed, trim->moving,
                             lp_box_of(places.start, lp_step(places.start, places.along, places.length)),
                             lp_slack(trim->level), block, trim))
        return false;
    if (trim->blocked.count > 1)
        qsort(trim->blocked.items, (size_t)trim->blocked.count, sizeof(lp_interval), compare_intervals);
    return true;
}

static void keep(const trimmer *trim, lp_patch patch, const lp_patch *labels)
{
    patch = (lp_patch){patch.box, patch.slant, labels->corridor, {labels->spans[0], labels->spans[1]}};
    if (lp_patch_fit_grid(&patch, trim->level->grid, lp_slack(trim->level)))
        LP_PUSH(trim->contact->arena, trim->contact->patches, patch);
}

/* Adds the stretches of a line on which the solids do not overlap. */
static void add_line(trimmer *trim, line places, bool may_overlap, const lp_patch *labels)
{
    const double slack = lp_slack(trim->level);
    const lp_point start = places.start, along = places.along;
    const double length = places.length;
    trim->blocked.count = 0;
    if (is_late(trim->contact, WORK_PER_LINE) || (may_overlap && !find_blocked(trim, places)))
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

/* The places at which two doorways that face each other share a door. */
static line line_of(const lp_doorway *a, const lp_doorway *b)
{
    return (line){lp_step(lp_sub(a->ends.from, b->ends.to), a->along, -b->play), a->along, a->play + b->play};
}

typedef struct {
    lp_table number_of;
    LP_LIST(line) lines;
} line_set;

/* Lines that rounding puts under different keys are merely listed twice. */
static bool is_new(const lp_contact *contact, line_set *seen, line places)
{
    const double near = lp_slack(contact->level) / 16;
    const lp_point end = lp_step(places.start, places.along, places.length);
    const double mixed =
        lp_snap(places.start.x + 0.618 * places.start.y + 0.414 * end.x + 0.732 * end.y, near);
    uint64_t key = 0;
    memcpy(&key, &mixed, sizeof key);
    key = lp_hash_mix(key);
    const int32_t known = lp_table_find(&seen->number_of, key);
    if (known != LP_NONE) {
        const line *other = &seen->lines.items[known];
        return !lp_near(other->start, places.start, near) ||
               !lp_near(lp_step(other->start, other->along, other->length), end, near);
    }
    lp_table_set(contact->arena, &seen->number_of, key, seen->lines.count);
    LP_PUSH(contact->arena, seen->lines, places);
    return true;
}

void lp_contact_door(lp_contact *contact, lp_frontage fixed, lp_frontage moving, lp_way end)
{
    trimmer trim = {.contact = contact,
                    .level = contact->level,
                    .fixed = &fixed.variant->solid,
                    .moving = &moving.variant->solid};
    const bool is_intricate = lp_contact_is_intricate(fixed, moving);
    const bool takes_all = !is_intricate || !contact->sparse;
    line_set seen = {0};
    for (int32_t i = 0; i < fixed.count && !is_late(contact, moving.count); i++) {
        const lp_doorway *a = &fixed.doorways[i];
        if (!serves(a, end) || !(takes_all || a->prominent))
            continue;
        for (int32_t j = 0; j < moving.count; j++) {
            const lp_doorway *b = &moving.doorways[j];
            if ((takes_all || b->prominent) && serves(b, lp_way_opposite(end)) &&
                face_each_other(contact->level, a, b) &&
                (!is_intricate || is_new(contact, &seen, line_of(a, b))))
                add_line(&trim, line_of(a, b), !a->exposed || !b->exposed,
                         &(lp_patch){.corridor = LP_NONE, .spans = {i, j}});
        }
    }
}

static bool share_door(const lp_level *level, const lp_doorway *a, const lp_doorway *b, lp_point offset)
{
    const line places = line_of(a, b);
    return fabs(lp_cross(places.along, lp_sub(offset, places.start))) <= 2 * lp_slack(level) &&
           face_each_other(level, a, b) &&
           lp_segment_distance(places.start, lp_step(places.start, places.along, places.length), offset) <=
               2 * lp_slack(level);
}

/* Prominent doorways come first, as most such pairs were put together by those. */
bool lp_contact_spans_at(const lp_level *level, const lp_frontage frontages[2], lp_way end, lp_point offset,
                         int32_t spans[2])
{
    for (int32_t prominent = 1; prominent >= 0; prominent--)
        for (spans[0] = 0; spans[0] < frontages[0].count; spans[0]++) {
            const lp_doorway *a = &frontages[0].doorways[spans[0]];
            if (a->prominent != prominent || !serves(a, end))
                continue;
            for (spans[1] = 0; spans[1] < frontages[1].count; spans[1]++) {
                const lp_doorway *b = &frontages[1].doorways[spans[1]];
                if (serves(b, lp_way_opposite(end)) && share_door(level, a, b, offset))
                    return true;
            }
        }
    return false;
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
    add_line(trim, (line){from, length > 0 ? lp_unit(lp_sub(to, from)) : (lp_point){1, 0}, length}, true,
             labels);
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

void lp_contact_corridor(lp_contact *contact, const int32_t variants[3], const lp_doorway *corridor_doorways,
                         const lp_patches *first, const lp_patches *second)
{
    const lp_level *level = contact->level;
    trimmer trim = {.contact = contact,
                    .level = level,
                    .fixed = &level->variants.items[variants[0]].solid,
                    .moving = &level->variants.items[variants[2]].solid};
    for (const lp_patch *p = first->items;
         p < first->items + first->count && !is_late(contact, second->count); p++) {
        const lp_span *entry = corridor_doorways[p->spans[1]].span;
        const bool holds_two = lp_distance(entry->from, entry->to) >= 2 * entry->length - lp_slack(level);
        for (const lp_patch *q = second->items; q < second->items + second->count; q++)
            if (holds_two || q->spans[0] != p->spans[1])
                add_sum(&trim, p, q,
                        &(lp_patch){.corridor = variants[1], .spans = {p->spans[0], q->spans[1]}});
    }
}
