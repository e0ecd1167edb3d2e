/* How far a room is stretched, and whether its shape allows that. */
#include "validate/check.h"

static double along(lp_point p, int32_t axis)
{
    return axis ? p.y : p.x;
}

/* The lowest of the leftmost corners, which no stretch changes. */
static int32_t first_corner(const lp_polygon *outline, double tolerance)
{
    int32_t first = 0;
    for (int32_t i = 1; i < outline->count; i++) {
        const lp_point by = lp_sub(outline->items[i], outline->items[first]);
        if (by.x < -tolerance || (by.x <= tolerance && by.y < 0))
            first = i;
    }
    return first;
}

/* How far each corner of the shape has moved, but for one offset that they all share. */
static const lp_point *corner_moves(const lp_check *check, const lp_variant *variant,
                                    const lp_polygon *outline)
{
    const lp_polygon *shape = &check->level->shapes.items[variant->shape].outline;
    const lp_transform back = {variant->transform.mirror, variant->transform.mirror
                                                              ? variant->transform.degrees
                                                              : fmod(360 - variant->transform.degrees, 360)};
    const lp_polygon upright = lp_polygon_transform(check->arena, outline, back, 1 / variant->scale);
    const int32_t own = first_corner(shape, check->level->tolerance),
                  theirs = first_corner(&upright, check->level->tolerance);
    lp_point *moves = LP_NEW(check->arena, lp_point, shape->count);
    for (int32_t i = 0; i < shape->count; i++)
        moves[(own + i) % shape->count] =
            lp_sub(lp_polygon_corner(&upright, theirs + i), lp_polygon_corner(shape, own + i));
    return moves;
}

/* The nearest corner beyond a cut, or the nearest that is not. */
static int32_t corner_beside(const lp_polygon *outline, const lp_cut *cut, bool beyond)
{
    int32_t nearest = LP_NONE;
    for (int32_t i = 0; i < outline->count; i++) {
        const double past = along(outline->items[i], cut->axis) - cut->at;
        if ((past > 0) == beyond &&
            (nearest == LP_NONE || fabs(past) < fabs(along(outline->items[nearest], cut->axis) - cut->at)))
            nearest = i;
    }
    return nearest;
}

bool lp_stretch_infer(const lp_check *check, int32_t variant, const lp_polygon *outline, lp_amounts *amounts)
{
    const lp_level *level = check->level;
    const lp_shape *shape = lp_level_shape_of(level, variant);
    if (outline->count != shape->outline.count)
        return false;
    const lp_point *moves = corner_moves(check, &level->variants.items[variant], outline);
    const int32_t count = shape->cuts.count;
    int32_t *beyond = lp_alloc_indices(check->arena, count);
    *amounts = (lp_amounts){LP_NEW(check->arena, double, count), count, count};
    for (int32_t i = 0; i < count; i++)
        beyond[i] = corner_beside(&shape->outline, &shape->cuts.items[i], true);
    /* Cuts with no corner between them share one move, and the earlier ones take what they can of it. */
    for (int32_t i = 0; i < count; i++) {
        const lp_cut *cut = &shape->cuts.items[i];
        double left =
            along(lp_sub(moves[beyond[i]], moves[corner_beside(&shape->outline, cut, false)]), cut->axis);
        bool is_last = true;
        for (int32_t j = 0; j < count; j++)
            if (beyond[j] == beyond[i] && shape->cuts.items[j].axis == cut->axis) {
                left -= amounts->items[j];
                is_last = j <= i;
            }
        if (left < -level->tolerance)
            return false;
        const double amount = is_last ? lp_max(left, 0) : lp_clamp(left, 0, cut->by),
                     snapped = lp_snap(amount, level->grid);
        amounts->items[i] = fabs(snapped - amount) <= level->tolerance ? snapped : amount;
    }
    return true;
}

const char *lp_stretch_fault(const lp_check *check, const lp_fit *fit)
{
    const lp_level *level = check->level;
    const lp_shape *shape = lp_level_shape_of(level, fit->variant);
    lp_arena *arena = check->arena;
    for (int32_t i = 0; i < fit->stretch.count; i++) {
        const double amount = fit->stretch.items[i], most = shape->cuts.items[i].by;
        if (amount < -level->tolerance || amount > most + level->tolerance)
            return lp_string_format(arena, "is stretched by %s at cut %d of shape %s, which allows 0 to %s",
                                    lp_string_number(arena, amount), i + 1, shape->name,
                                    lp_string_number(arena, most));
        if (!lp_on_grid(level, (lp_point){amount, 0}))
            return lp_string_format(arena, "is stretched by %s, which is off the grid of %s",
                                    lp_string_number(arena, amount), lp_string_number(arena, level->grid));
    }
    const double area = fit->walls->area,
                 slack = level->exact ? 0 : level->tolerance * lp_box_longest_side(fit->walls->solid.box);
    lp_point where;
    if (!lp_shape_allows_area(shape, lp_clamp(shape->least_area, area - slack, area + slack)))
        return lp_string_format(arena, "has an area of %s, but shape %s allows %s to %s",
                                lp_string_number(arena, area), shape->name,
                                lp_string_number(arena, shape->least_area),
                                lp_string_number(arena, shape->most_area));
    return fit->stretch.count && lp_polygon_crosses_itself(&fit->walls->outline, &where)
               ? "is stretched so that its walls cross"
               : NULL;
}
