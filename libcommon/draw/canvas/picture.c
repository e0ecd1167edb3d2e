#include "draw/canvas/picture.h"

#include "draw/canvas/font.h"
#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"

enum { BAND_ROWS = 128 };

/* In pixels: smaller text would be a smudge. */
static const double least_font_size = 3;

static lp_point pixel_of(const lp_picture *picture, lp_point p)
{
    const lp_box box = picture->drawing->box;
    return (lp_point){(p.x - box.low.x) * picture->scale.x, (box.high.y - p.y) * picture->scale.y};
}

static lp_interval rows_of(const lp_picture *picture, const lp_mark *mark)
{
    const double length = mark->turned ? lp_lettering_width(mark->text) : 0;
    const lp_box box =
        lp_box_grow(lp_polygon_box(&mark->points), 2 * mark->style.width + mark->size * (1 + length));
    return (lp_interval){pixel_of(picture, box.high).y - 1, pixel_of(picture, box.low).y + 1};
}

lp_picture *lp_picture_new(lp_arena *arena, const lp_drawing *drawing, lp_point size)
{
    const lp_point extent = lp_box_size(drawing->box);
    lp_picture *picture = LP_NEW(arena, lp_picture, 1);
    *picture = (lp_picture){.drawing = drawing,
                            .scale = {size.x / extent.x, size.y / extent.y},
                            .band = lp_raster_new(arena, (int32_t)size.x, (int32_t)lp_min(size.y, BAND_ROWS)),
                            .rows = LP_NEW(arena, lp_interval, drawing->marks.count),
                            .scratch = lp_arena_child(arena)};
    picture->band.top = -BAND_ROWS;
    for (int32_t i = 0; i < drawing->marks.count; i++)
        picture->rows[i] = rows_of(picture, &drawing->marks.items[i]);
    return picture;
}

static void paint_strokes(lp_raster *band, const lp_strokes *strokes, double width, lp_colour colour)
{
    for (int32_t i = 0; i < strokes->count; i++)
        lp_raster_stroke(band, &strokes->items[i], false, &(lp_style){.width = width, .round = true});
    lp_raster_paint(band, colour);
}

/* A slanted nib makes each stroke thick or thin by its direction. */
static void paint_with_nib(lp_raster *band, const lp_strokes *strokes, double breadth, lp_colour colour)
{
    const lp_point nib = {0.5 * breadth, -0.17 * breadth};
    for (int32_t s = 0; s < strokes->count; s++)
        for (int32_t i = 1; i < strokes->items[s].count; i++) {
            const lp_point from = strokes->items[s].items[i - 1], to = strokes->items[s].items[i];
            const lp_point corners[] = {lp_add(from, nib), lp_add(to, nib), lp_sub(to, nib),
                                        lp_sub(from, nib)};
            lp_raster_polygon(band, corners, LP_COUNT(corners));
        }
    lp_raster_paint(band, colour);
    paint_strokes(band, strokes, 0.6 * breadth, colour);
}

static void paint_text(lp_picture *picture, const lp_mark *mark)
{
    const double size = mark->size * picture->scale.x;
    if (size < least_font_size)
        return;
    const lp_point at = pixel_of(picture, mark->points.items[0]);
    const lp_point anchor = {lp_lettering_width(mark->text) * lp_align_share(mark->align),
                             LP_CAPITAL_HEIGHT / 2};
    const lp_strokes strokes = lp_font_strokes(picture->scratch, mark->text, &picture->missing);
    for (int32_t s = 0; s < strokes.count; s++)
        for (int32_t i = 0; i < strokes.items[s].count; i++) {
            const lp_point p = lp_scale(lp_sub(strokes.items[s].items[i], anchor), size);
            strokes.items[s].items[i] =
                lp_add(at, mark->turned ? (lp_point){-p.y, -p.x} : (lp_point){p.x, -p.y});
        }
    if (mark->style.stroke)
        paint_strokes(&picture->band, &strokes, LP_FONT_PEN * size + mark->style.width * picture->scale.x,
                      mark->style.stroke);
    if (mark->face == LP_FACE_PLAIN)
        paint_strokes(&picture->band, &strokes, LP_FONT_PEN * size, mark->style.fill);
    else
        paint_with_nib(&picture->band, &strokes, (mark->face == LP_FACE_BOOK ? 0.105 : 0.155) * size,
                       mark->style.fill);
}

static lp_polygon outline_of(const lp_picture *picture, const lp_mark *mark)
{
    const bool circle = mark->kind == LP_MARK_CIRCLE;
    const int32_t count = circle ? LP_MOST_CIRCLE_POINTS : mark->points.count;
    lp_polygon outline = {LP_NEW(picture->scratch, lp_point, count), count, count};
    for (int32_t i = 0; i < mark->points.count; i++)
        outline.items[i] = pixel_of(picture, mark->points.items[i]);
    if (circle)
        outline.count = lp_circle_points(outline.items[0], mark->size * picture->scale.x, outline.items);
    return outline;
}

static void paint_shape(lp_picture *picture, const lp_mark *mark)
{
    const lp_polygon outline = outline_of(picture, mark);
    lp_style style = mark->style;
    style.width *= picture->scale.x;
    style.dash *= picture->scale.x;
    if (style.fill && mark->kind != LP_MARK_LINE) {
        lp_raster_polygon(&picture->band, outline.items, outline.count);
        lp_raster_paint(&picture->band, style.fill);
    }
    if (!style.stroke)
        return;
    if (mark->kind != LP_MARK_STROKES)
        lp_raster_stroke(&picture->band, &outline, mark->kind != LP_MARK_LINE, &style);
    for (int32_t i = 0; mark->kind == LP_MARK_STROKES && i + 1 < outline.count; i += 2)
        lp_raster_stroke(&picture->band, &(lp_polygon){outline.items + i, 2, 2}, false, &style);
    lp_raster_paint(&picture->band, style.stroke);
}

static void paint_band(lp_picture *picture, int32_t top)
{
    lp_raster_clear(&picture->band, top, LP_PAPER);
    for (int32_t i = 0; i < picture->drawing->marks.count; i++) {
        if (picture->rows[i].high < top || picture->rows[i].low > top + picture->band.height)
            continue;
        const lp_mark *mark = &picture->drawing->marks.items[i];
        if (mark->showing.until <= 0)
            (mark->kind == LP_MARK_TEXT ? paint_text : paint_shape)(picture, mark);
        lp_arena_reset(picture->scratch);
    }
}

const uint8_t *lp_picture_row(lp_picture *picture, int32_t row)
{
    const lp_raster *band = &picture->band;
    if (row >= band->top + band->height)
        paint_band(picture, row);
    return band->pixels + (size_t)(row - band->top) * (size_t)band->width * LP_PIXEL_BYTES;
}
