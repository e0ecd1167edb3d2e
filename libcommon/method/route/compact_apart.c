/* lp_press_keep_apart. A sweep along the axis knows, for each band across it, the last slab that it met. */
#include <stdlib.h>

#include "method/route/compact.h"

typedef struct {
    lp_press *press;
    double gap;
    double *bands; /* their borders, in rising order */
    int32_t band_count;
    int32_t *last; /* by band */
} sweep;

static int32_t band_at(const sweep *run, double value)
{
    int32_t first = 0;
    for (int32_t count = run->band_count; count > 1;) {
        const int32_t half = count / 2;
        first += run->bands[first + half - 1] < value - run->press->yard->net->slack ? half : 0;
        count -= half;
    }
    return first;
}

/* Slabs that overlap already, as the boxes of slanted parts may, move as one. */
static void keep_apart(lp_press *press, const lp_slab *low, const lp_slab *high, double gap)
{
    const double space = lp_along(high->box.low, press->axis) - lp_along(low->box.high, press->axis);
    if (low->edge != LP_NONE && low->edge == high->edge && abs(low->leg - high->leg) <= 2)
        return;
    const bool passes = gap <= 0 && (low->edge != LP_NONE || high->edge != LP_NONE);
    lp_press_limit(press, low->variable, high->variable,
                   space - (passes ? press->yard->net->clearance : gap));
    if (space < -press->yard->net->slack && gap <= 0)
        lp_press_limit(press, high->variable, low->variable, 0);
}

static void meet(const sweep *run, int32_t number)
{
    lp_press *press = run->press;
    const lp_slab *slab = &press->slabs.items[number];
    const int32_t first = band_at(run, lp_along(slab->box.low, !press->axis)),
                  end = band_at(run, lp_along(slab->box.high, !press->axis) + run->gap);
    press->yard->work += 8 + (end - first) / 16;
    for (int32_t band = first, before = number; band < end; band++) {
        if (run->last[band] != before && run->last[band] != LP_NONE)
            keep_apart(press, &press->slabs.items[run->last[band]], slab, run->gap);
        before = run->last[band];
        run->last[band] = number;
    }
}

/* `slabs` are those of one floor, in rising order along the axis. */
static void sweep_floor(lp_press *press, const lp_indices *slabs, double gap)
{
    sweep run = {press, gap, LP_NEW(press->arena, double, 2 * slabs->count),
                 .last = lp_alloc_indices(press->arena, 2 * slabs->count)};
    for (int32_t i = 0; i < 2 * slabs->count; i++) {
        const lp_box box = press->slabs.items[slabs->items[i / 2]].box;
        run.bands[i] = i % 2 ? lp_along(box.high, !press->axis) + gap : lp_along(box.low, !press->axis);
    }
    qsort(run.bands, 2 * (size_t)slabs->count, sizeof *run.bands, lp_compare_numbers);
    for (int32_t i = 0; i < 2 * slabs->count; i++)
        if (!i || run.bands[i] > run.bands[run.band_count - 1])
            run.bands[run.band_count++] = run.bands[i];
    for (int32_t i = 0; i < slabs->count; i++)
        if (gap <= 0 || press->slabs.items[slabs->items[i]].is_room)
            meet(&run, slabs->items[i]);
}

/* The legs of one route do not even touch. They stand together in the list. */
static void keep_from_themselves(lp_press *press)
{
    const lp_slab *slabs = press->slabs.items;
    const int32_t axis = press->axis;
    for (int32_t i = 0; i < press->slabs.count; i++)
        for (int32_t j = i + 1;
             j < press->slabs.count && slabs[i].edge != LP_NONE && slabs[j].edge == slabs[i].edge; j++) {
            const lp_box both = lp_box_intersection(slabs[i].box, slabs[j].box);
            const bool rising = lp_along(slabs[i].box.low, axis) < lp_along(slabs[j].box.low, axis);
            if (lp_along(lp_box_size(both), !axis) >= -press->yard->net->slack)
                keep_apart(press, &slabs[rising ? i : j], &slabs[rising ? j : i],
                           lp_yard_sibling_gap(press->yard, press->yard->net->widest / 2));
        }
}

void lp_press_keep_apart(lp_press *press)
{
    lp_heap by_place = {0};
    lp_table floor_numbers = {0};
    LP_LIST(lp_indices) floors = {0};
    for (int32_t i = 0; i < press->slabs.count; i++) {
        const int32_t floor = press->slabs.items[i].floor;
        lp_heap_push(press->arena, &by_place, lp_along(press->slabs.items[i].box.low, press->axis), i);
        if (floor == LP_EVERY_FLOOR || lp_table_find(&floor_numbers, (uint32_t)floor) != LP_NONE)
            continue;
        lp_table_set(press->arena, &floor_numbers, (uint32_t)floor, floors.count);
        LP_PUSH(press->arena, floors, (lp_indices){0});
    }
    while (by_place.count) {
        const int32_t slab = lp_heap_pop(&by_place).index,
                      own = lp_table_find(&floor_numbers, (uint32_t)press->slabs.items[slab].floor);
        for (int32_t f = lp_max_int(own, 0); f < (own == LP_NONE ? floors.count : own + 1); f++)
            LP_PUSH(press->arena, floors.items[f], slab);
    }
    for (int32_t f = 0; f < floors.count; f++) {
        sweep_floor(press, &floors.items[f], 0);
        if (press->yard->level->gap > 0)
            sweep_floor(press, &floors.items[f], press->yard->level->gap);
    }
    keep_from_themselves(press);
}
