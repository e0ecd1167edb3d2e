#include "model/shape.h"

#include "base/text.h"

const char *const lp_side_names[] = {"left", "right", "bottom", "top", NULL};

static const double ROUNDING = 1e-9;

uint32_t lp_sides_of(lp_point outward)
{
    const double across = fabs(outward.x), upward = fabs(outward.y);
    const uint32_t x_side = outward.x < 0 ? LP_SIDE_LEFT : LP_SIDE_RIGHT;
    const uint32_t y_side = outward.y < 0 ? LP_SIDE_BOTTOM : LP_SIDE_TOP;
    /* A facing is written with six decimals. */
    return (across >= upward - 1e-5 ? x_side : 0) | (upward >= across - 1e-5 ? y_side : 0);
}

lp_point lp_shape_stretch_point(const lp_shape *shape, const double *amounts, lp_point p)
{
    lp_point moved = p;
    for (int32_t i = 0; amounts && i < shape->cuts.count; i++) {
        const lp_cut *cut = &shape->cuts.items[i];
        if ((cut->axis ? p.y : p.x) > cut->at)
            *(cut->axis ? &moved.y : &moved.x) += amounts[i];
    }
    return moved;
}

bool lp_shape_allows_area(const lp_shape *shape, double area)
{
    return area >= shape->least_area * (1 - ROUNDING) && area <= shape->most_area * (1 + ROUNDING);
}

bool lp_transform_parse(const char *text, lp_transform *transform)
{
    double degrees = 0;
    if (!*text || !strchr("rRmM", *text) || !lp_number_parse(text + 1, &degrees))
        return false;
    degrees = fmod(degrees, 360);
    *transform = (lp_transform){*text == 'm' || *text == 'M', degrees < 0 ? degrees + 360 : degrees};
    return true;
}

int32_t lp_outline_wall_of(const lp_polygon *outline, lp_point from, lp_point to, double tolerance)
{
    for (int32_t i = 0; i < outline->count; i++) {
        const lp_point a = outline->items[i], b = lp_polygon_corner(outline, i + 1);
        if (lp_segment_distance(a, b, from) <= tolerance && lp_segment_distance(a, b, to) <= tolerance)
            return i;
    }
    return LP_NONE;
}
