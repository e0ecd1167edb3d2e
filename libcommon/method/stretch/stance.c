/* Measuring a stance, and choosing its amounts. */
#include "method/stretch/elastic.h"

/* More tries find sizes for a narrower range of `area`. */
enum { AREA_TRIES = 40 };

lp_box lp_stance_box(const lp_stance *stance)
{
    const lp_elastic *elastic = stance->elastic;
    if (!elastic->oblique)
        return lp_stance_part(stance, &elastic->box);
    lp_box box = LP_BOX_EMPTY;
    for (int32_t i = 0; i < elastic->corners.count; i++) {
        const lp_point corner = lp_stance_point(stance, elastic->corners.items[i]);
        box = lp_box_union(box, (lp_box){corner, corner});
    }
    return box;
}

double lp_stance_area(const lp_stance *stance)
{
    const lp_elastic *elastic = stance->elastic;
    if (!elastic->cut_count)
        return elastic->least->area;
    const lp_point first = lp_stance_point(stance, elastic->corners.items[0]);
    lp_point before = {0, 0};
    double twice = 0;
    for (int32_t i = 1; i < elastic->corners.count; i++) {
        const lp_point corner = lp_sub(lp_stance_point(stance, elastic->corners.items[i]), first);
        twice += lp_cross(before, corner);
        before = corner;
    }
    return twice / 2;
}

static void set_amount(lp_stance *stance, const lp_level *level, int32_t cut, double amount)
{
    stance->amounts[cut] = lp_snap(lp_clamp(amount, 0, stance->elastic->most[cut]), level->grid);
}

/* Each step of the grid is as likely as another, the two ends too. */
static void draw_amount(lp_stance *stance, const lp_level *level, int32_t cut, double most, double share)
{
    set_amount(stance, level, cut, lp_min(most, share * (most + level->grid) - level->grid / 2));
}

bool lp_stance_settle_area(lp_stance *stance, const lp_level *level, lp_random *random)
{
    const lp_elastic *elastic = stance->elastic;
    for (int32_t try = 0; elastic->limits_area && try < AREA_TRIES; try++) {
        const double area = lp_stance_area(stance);
        if (lp_shape_allows_area(elastic->shape, area))
            return true;
        const int32_t cut = lp_random_below(random, elastic->cut_count);
        if (try % 4 == 3) {
            const double share = lp_random_unit(random);
            draw_amount(stance, level, cut, elastic->most[cut], share * share);
            continue;
        }
        /* The area is linear in any one amount. */
        const double amount = stance->amounts[cut];
        stance->amounts[cut]++;
        const double slope = lp_stance_area(stance) - area;
        const double lack = lp_clamp(area, elastic->shape->least_area, elastic->shape->most_area) - area;
        const double change = slope != 0 ? lack / slope : 0;
        set_amount(stance, level, cut, amount + change + (change > 0 ? 0.49 : -0.49) * level->grid);
    }
    return !elastic->limits_area || lp_shape_allows_area(elastic->shape, lp_stance_area(stance));
}

bool lp_stance_draw(lp_stance *stance, const lp_level *level, lp_point room, int32_t thrift,
                    lp_random *random)
{
    const lp_elastic *elastic = stance->elastic;
    const lp_point spare = lp_sub(room, elastic->least_size);
    for (int32_t cut = 0; cut < elastic->cut_count; cut++) {
        double most = elastic->most[cut], share = lp_random_unit(random);
        for (int32_t axis = 0; axis < 2; axis++)
            if (lp_along(elastic->pull[cut], axis) != 0)
                most = lp_min(most, lp_along(spare, axis) / fabs(lp_along(elastic->pull[cut], axis)));
        for (int32_t i = 0; i < thrift; i++)
            share *= lp_random_unit(random);
        draw_amount(stance, level, cut, most, share);
    }
    return lp_stance_settle_area(stance, level, random);
}

/* The cuts take up the difference in turn, from one that is drawn. */
static void fit_length(lp_stance *stance, const lp_level *level, int32_t axis, double length,
                       lp_random *random)
{
    const lp_elastic *elastic = stance->elastic;
    const lp_indices *cuts = &elastic->cuts_along[axis];
    double lack = (length - lp_along(elastic->least_size, axis)) / elastic->least->scale;
    for (int32_t i = 0; i < cuts->count; i++)
        lack -= stance->amounts[cuts->items[i]];
    const int32_t first = cuts->count > 1 ? lp_random_below(random, cuts->count) : 0;
    for (int32_t i = 0; i < cuts->count; i++) {
        const int32_t cut = cuts->items[first + i < cuts->count ? first + i : first + i - cuts->count];
        const double before = stance->amounts[cut];
        set_amount(stance, level, cut, before + lack);
        lack -= stance->amounts[cut] - before;
    }
}

bool lp_stance_fit(lp_stance *stance, const lp_level *level, lp_box box, lp_random *random)
{
    for (int32_t axis = 0; axis < 2; axis++)
        fit_length(stance, level, axis, lp_along(lp_box_size(box), axis), random);
    if (!lp_stance_settle_area(stance, level, random))
        return false;
    const lp_box own = lp_stance_box(stance);
    const int32_t corner = lp_random_below(random, 4);
    const lp_point by = {corner & 1 ? box.low.x - own.low.x : box.high.x - own.high.x,
                         corner & 2 ? box.low.y - own.low.y : box.high.y - own.high.y};
    stance->at = lp_point_snap(lp_add(stance->at, by), level->grid);
    return true;
}

double lp_stance_push(lp_stance *stance, const lp_level *level, lp_flank flank, double distance,
                      lp_random *random)
{
    const lp_elastic *elastic = stance->elastic;
    const lp_indices *cuts = &elastic->cuts_along[flank.axis];
    if (!cuts->count)
        return 0;
    const int32_t cut = cuts->items[cuts->count > 1 ? lp_random_below(random, cuts->count) : 0];
    const double before = stance->amounts[cut], scale = elastic->least->scale;
    set_amount(stance, level, cut, before + flank.sign * distance / scale);
    const double moved = flank.sign * (stance->amounts[cut] - before) * scale;
    /* The origin goes with the near side of the cut. */
    if (flank.sign * lp_along(elastic->pull[cut], flank.axis) < 0)
        stance->at = lp_point_snap(lp_add(stance->at, lp_on_axis(flank.axis, moved)), level->grid);
    return moved;
}
