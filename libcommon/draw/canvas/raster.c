#include "draw/canvas/raster.h"

#include <string.h>

/* SVG's default: a sharper corner is cut off. */
static const double mitre_limit = 4;

lp_raster lp_raster_new(lp_arena *arena, int32_t width, int32_t height)
{
    lp_raster raster = {.width = width,
                        .height = height,
                        .pixels = LP_NEW(arena, uint8_t, (size_t)width * (size_t)height * LP_PIXEL_BYTES),
                        .changes = LP_NEW(arena, float, (size_t)(width + 2) * (size_t)height),
                        .first = LP_NEW(arena, int32_t, height),
                        .last = lp_alloc_indices(arena, height),
                        .first_row = height,
                        .last_row = LP_NONE};
    for (int32_t row = 0; row < height; row++)
        raster.first[row] = width + 1;
    return raster;
}

void lp_raster_clear(lp_raster *raster, int32_t top, lp_colour colour)
{
    const size_t stride = (size_t)raster->width * LP_PIXEL_BYTES;
    raster->top = top;
    for (size_t i = 0; i < stride; i++)
        raster->pixels[i] = (uint8_t)(colour >> (24 - 8 * (i % LP_PIXEL_BYTES)));
    for (int32_t row = 1; row < raster->height; row++)
        memcpy(raster->pixels + (size_t)row * stride, raster->pixels, stride);
}

/* An edge crosses part of one row, from x = a to b. All that lies to its right gains `cover`. */
static void cross_row(lp_raster *raster, int32_t row, double a, double b, double cover)
{
    const double left = lp_clamp(lp_min(a, b), 0, raster->width),
                 right = lp_clamp(lp_max(a, b), 0, raster->width);
    const int32_t first = (int32_t)left, last = (int32_t)right;
    float *changes = raster->changes + (size_t)row * (size_t)(raster->width + 2);
    for (int32_t column = first; column <= last; column++) {
        const double from = lp_max(left, column), to = lp_min(right, column + 1);
        const double share = first == last ? cover : cover * (to - from) / (right - left);
        const double middle = (from + to) / 2 - column;
        changes[column] += (float)(share * (1 - middle));
        changes[column + 1] += (float)(share * middle);
    }
    raster->first[row] = lp_min_int(raster->first[row], first);
    raster->last[row] = lp_max_int(raster->last[row], last + 1);
    raster->first_row = lp_min_int(raster->first_row, row);
    raster->last_row = lp_max_int(raster->last_row, row);
}

static void add_edge(lp_raster *raster, lp_point a, lp_point b, double sign)
{
    const double top = lp_max(lp_min(a.y, b.y) - raster->top, 0);
    const double bottom = lp_min(lp_max(a.y, b.y) - raster->top, raster->height);
    if (!(top < bottom))
        return;
    const double slope = (b.x - a.x) / (b.y - a.y), start = a.y - raster->top;
    for (int32_t row = (int32_t)top; row < bottom; row++) {
        const double from = lp_max(top, row), to = lp_min(bottom, row + 1);
        cross_row(raster, row, a.x + (from - start) * slope, a.x + (to - start) * slope,
                  (to - from) * (a.y < b.y ? sign : -sign));
    }
}

void lp_raster_polygon(lp_raster *raster, const lp_point *points, int32_t count)
{
    double area = 0; /* every polygon must count the same way round, or two that overlap would cancel */
    for (int32_t i = 2; i < count; i++)
        area += lp_cross(lp_sub(points[i - 1], points[0]), lp_sub(points[i], points[0]));
    for (int32_t i = 0; i < count; i++)
        add_edge(raster, points[i], points[i + 1 < count ? i + 1 : 0], area < 0 ? 1 : -1);
}

int32_t lp_circle_points(lp_point centre, double radius, lp_point points[LP_MOST_CIRCLE_POINTS])
{
    const int32_t count = (int32_t)lp_clamp(10 * sqrt(radius), 6, LP_MOST_CIRCLE_POINTS);
    const lp_point turn = {lp_cos_degrees(360.0 / count), lp_sin_degrees(360.0 / count)};
    lp_point spoke = {radius, 0};
    for (int32_t i = 0; i < count; i++) {
        points[i] = lp_add(centre, spoke);
        spoke = (lp_point){spoke.x * turn.x - spoke.y * turn.y, spoke.x * turn.y + spoke.y * turn.x};
    }
    return count;
}

static void add_disc(lp_raster *raster, lp_point centre, double radius)
{
    lp_point points[LP_MOST_CIRCLE_POINTS];
    lp_raster_polygon(raster, points, lp_circle_points(centre, radius, points));
}

static void add_bar(lp_raster *raster, lp_point from, lp_point to, lp_point direction, double half)
{
    const lp_point side = lp_scale(lp_right_of(direction), half);
    const lp_point corners[] = {lp_add(from, side), lp_add(to, side), lp_sub(to, side), lp_sub(from, side)};
    lp_raster_polygon(raster, corners, LP_COUNT(corners));
}

/* Fills the wedge that two bars leave open on the outside of a corner. */
static void add_joint(lp_raster *raster, lp_point at, lp_point in, lp_point out, const lp_style *style)
{
    const double half = style->width / 2, outward = lp_cross(in, out) > 0 ? half : -half;
    const double straightness = 1 + lp_dot(in, out);
    if (style->round && straightness < 1.7) {
        add_disc(raster, at, half);
        return;
    }
    const lp_point a = lp_scale(lp_right_of(in), outward), b = lp_scale(lp_right_of(out), outward);
    const double reach = straightness >= 2 / (mitre_limit * mitre_limit) ? 1 / straightness : 0.5;
    const lp_point corners[] = {at, lp_add(at, a), lp_step(at, lp_add(a, b), reach), lp_add(at, b)};
    lp_raster_polygon(raster, corners, LP_COUNT(corners));
}

/* `travelled` is how far along the whole line this stretch starts. */
static void add_dashes(lp_raster *raster, lp_point from, lp_point to, double travelled, const lp_style *style)
{
    const double length = lp_distance(from, to), period = 2 * style->dash;
    const double start = lp_floor(travelled / period) * period - travelled;
    const lp_point direction = lp_unit(lp_sub(to, from));
    for (int32_t i = 0; start + i * period < length; i++) {
        const double low = lp_max(start + i * period, 0),
                     high = lp_min(start + i * period + style->dash, length);
        if (low < high)
            add_bar(raster, lp_step(from, direction, low), lp_step(from, direction, high), direction,
                    style->width / 2);
    }
}

void lp_raster_stroke(lp_raster *raster, const lp_polygon *line, bool closed, const lp_style *style)
{
    const bool dashed = style->dash >= 0.25; /* finer dashes than that cannot be seen */
    lp_point first = {0, 0}, previous = {0, 0};
    double travelled = 0;
    for (int32_t i = 0; i < line->count - !closed; i++) {
        const lp_point from = line->items[i], to = lp_polygon_corner(line, i + 1);
        const lp_point direction = lp_unit(lp_sub(to, from));
        if (lp_near(from, to, 1e-9))
            continue;
        if (dashed)
            add_dashes(raster, from, to, travelled, style);
        else
            add_bar(raster, from, to, direction, style->width / 2);
        if (travelled == 0)
            first = direction;
        else if (!dashed)
            add_joint(raster, from, previous, direction, style);
        previous = direction;
        travelled += lp_distance(from, to);
    }
    if (dashed || !line->count)
        return;
    if (closed) {
        add_joint(raster, line->items[0], previous, first, style);
    } else if (style->round) {
        add_disc(raster, line->items[0], style->width / 2);
        add_disc(raster, line->items[line->count - 1], style->width / 2);
    }
}

static void paint_row(lp_raster *raster, int32_t row, lp_colour colour)
{
    float *changes = raster->changes + (size_t)row * (size_t)(raster->width + 2);
    uint8_t *pixels = raster->pixels + (size_t)row * (size_t)raster->width * LP_PIXEL_BYTES;
    double cover = 0;
    for (int32_t column = raster->first[row]; column <= raster->last[row]; column++) {
        cover += changes[column];
        changes[column] = 0;
        const uint32_t alpha = (uint32_t)(lp_min(fabs(cover), 1) * (colour & 0xff) + 0.5);
        for (int32_t i = 0; i < LP_PIXEL_BYTES && alpha && column < raster->width; i++) {
            uint8_t *channel = &pixels[column * LP_PIXEL_BYTES + i];
            *channel =
                (uint8_t)(((colour >> (24 - 8 * i) & 0xff) * alpha + *channel * (255 - alpha) + 127) / 255);
        }
    }
    raster->first[row] = raster->width + 1;
    raster->last[row] = LP_NONE;
}

void lp_raster_paint(lp_raster *raster, lp_colour colour)
{
    for (int32_t row = raster->first_row; row <= raster->last_row; row++)
        paint_row(raster, row, colour);
    raster->first_row = raster->height;
    raster->last_row = LP_NONE;
}
