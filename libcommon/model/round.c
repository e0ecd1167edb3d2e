/* The outlines of circles and regular polygons. */
#include "model/variant.h"

/* The walls of the arc between two flats: more are rounder, and slower to place. */
enum { ARC_WALLS = 5 };

lp_polygon lp_regular_outline(lp_arena *arena, int32_t sides, double diameter)
{
    const double half = diameter / 2, step = 360.0 / sides, radius = half / lp_cos_degrees(step / 2);
    lp_polygon outline = {0};
    for (int32_t i = 0; i < sides; i++) {
        const double degrees = -90 + step * (i - 0.5);
        lp_point corner = {half + radius * lp_cos_degrees(degrees), half + radius * lp_sin_degrees(degrees)};
        /* Level and upright sides must be exactly so. */
        const lp_point side = lp_point_snap(corner, diameter);
        corner.x = fabs(corner.x - side.x) < 1e-9 * diameter ? side.x : corner.x;
        corner.y = fabs(corner.y - side.y) < 1e-9 * diameter ? side.y : corner.y;
        LP_PUSH(arena, outline, corner);
    }
    return outline;
}

lp_polygon lp_round_outline(lp_arena *arena, double diameter, double door, double grid)
{
    const double half = diameter / 2, wanted = (diameter - lp_min(door, half)) / 2;
    const double beside = grid > 0 && wanted >= grid ? lp_floor(wanted / grid + 1e-9) * grid : wanted;
    const lp_point first = {half, half - beside}, last = {first.y, first.x};
    const double radius = lp_length(first);
    lp_polygon outline = {0};
    for (int32_t quarter = 0; quarter < 4; quarter++)
        for (int32_t i = 0; i <= ARC_WALLS; i++) {
            const lp_point chord = lp_step(first, lp_sub(last, first), (double)i / ARC_WALLS);
            const lp_point p = i == 0 ? first : i == ARC_WALLS ? last : lp_scale(lp_unit(chord), radius);
            const lp_point turned = lp_transform_point((lp_transform){false, 90.0 * quarter}, 1, p);
            LP_PUSH(arena, outline, lp_add(turned, (lp_point){half, half}));
        }
    return outline;
}
