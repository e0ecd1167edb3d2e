/* Fits a name inside an outline, which may be concave or slanted. */
#include "draw/canvas/drawing.h"
#include "draw/canvas/lettering.h"
#include "draw/canvas/reach.h"

enum { SAMPLES = 7, REFINEMENTS = 4 };

/* In font sizes: the space round the letters, and from one line to the next. */
static const double padding = 0.45, line_height = 1.15;
/* Two lines, or turned text, must be this much larger than one level line to be worth it. */
static const double wrap_handicap = 1.1, turn_handicap = 1.5;
/* And text that lies over something else, this much larger than text that keeps clear. */
static const double crowd_handicap = 2;

typedef struct {
    const lp_polygon *outline;
    lp_boxes taken;
} space;

typedef struct {
    lp_point at;
    double size;
} spot;

typedef struct {
    const char *lines[2];
    int32_t line_count;
    bool turned;
    lp_point half; /* half of the text's box, at a font size of 1 */
    spot place;
} setting;

/* Keeps the better of the best spot so far and one centred at p. */
static void try_spot(const space *in, lp_point half, lp_point p, double most, spot *best)
{
    const double to_beat = best->size * 1.02; /* so that a tie goes to the earlier, more central spot */
    const lp_polygon *outline = in->outline;
    double size = most;
    for (int32_t i = 0; i < in->taken.count; i++) {
        const lp_point away = lp_sub(lp_box_clamp(in->taken.items[i], p), p);
        size = lp_min(size, lp_square_norm((lp_point){away.x / half.x, away.y / half.y}));
    }
    lp_point previous = {0, 0};
    for (int32_t i = 0; i <= outline->count && size > to_beat; i++) {
        const lp_point offset = lp_sub(lp_polygon_corner(outline, i), p);
        const lp_point corner = {offset.x / half.x, offset.y / half.y};
        if (i > 0)
            size = lp_min(size, lp_square_reach(previous, corner));
        previous = corner;
    }
    if (size > to_beat && lp_polygon_contains(outline, p))
        *best = (spot){p, size};
}

/* The roomiest spot, so that a name stands clear of the walls even where it would fit beside one. */
static spot find_spot(const space *in, lp_point half, double most)
{
    const lp_polygon *outline = in->outline;
    const lp_box box = lp_polygon_box(outline);
    const double ample = 1.5 * most;
    spot best = {lp_box_centre(box), 0};
    try_spot(in, half, lp_polygon_centroid(outline), ample, &best);
    lp_point step = lp_scale(lp_box_size(box), 1.0 / SAMPLES);
    const double in_box = lp_min(step.x / half.x, step.y / half.y) * SAMPLES / 2;
    if (best.size < 0.98 * lp_min(ample, in_box)) {
        for (int32_t row = 0; row < SAMPLES; row++)
            for (int32_t column = 0; column < SAMPLES; column++)
                try_spot(in, half, lp_add(box.low, (lp_point){step.x * (column + 0.5), step.y * (row + 0.5)}),
                         ample, &best);
        for (int32_t i = 0; i < outline->count && best.size == 0; i++) { /* thin arms between the samples */
            const lp_point a = outline->items[i], b = lp_polygon_corner(outline, i + 1);
            const double depth = lp_min(step.x, step.y) / SAMPLES;
            try_spot(in, half,
                     lp_step(lp_scale(lp_add(a, b), 0.5), lp_right_of(lp_unit(lp_sub(a, b))), depth), ample,
                     &best);
        }
        for (int32_t round = 0; round < REFINEMENTS; round++) {
            const lp_point centre = best.at;
            step = lp_scale(step, 0.5);
            for (int32_t y = -1; y <= 1; y++)
                for (int32_t x = -1; x <= 1; x++)
                    try_spot(in, half, lp_add(centre, (lp_point){x * step.x, y * step.y}), ample, &best);
        }
    }
    best.size = lp_min(best.size, most);
    return best;
}

static setting set_lines(const space *in, const char *first, const char *second, bool turned, double most)
{
    setting text = {.lines = {first, second}, .line_count = second ? 2 : 1, .turned = turned};
    const double width = lp_max(lp_lettering_width(first), second ? lp_lettering_width(second) : 0);
    const lp_point half = {width / 2 + padding, text.line_count * line_height / 2 + padding / 2};
    text.half = turned ? (lp_point){half.y, half.x} : half;
    text.place = find_spot(in, text.half, most);
    return text;
}

/* The space, hyphen or underscore nearest to the middle, or NULL. */
static const char *best_break(const char *text)
{
    const size_t length = strlen(text);
    for (size_t away = 0; away + 1 < length / 2; away++) {
        if (strchr(" -_", text[length / 2 - away]))
            return text + length / 2 - away;
        if (strchr(" -_", text[length / 2 + away]))
            return text + length / 2 + away;
    }
    return NULL;
}

static setting best_setting(lp_arena *arena, const space *in, const char *text, double most)
{
    setting best = set_lines(in, text, NULL, false, most);
    const char *gap = best.place.size * wrap_handicap < most ? best_break(text) : NULL;
    if (gap) {
        const char *first = lp_string_copy(arena, text, (size_t)(gap - text) + (*gap != ' '));
        const setting wrapped = set_lines(in, first, gap + 1, false, most);
        if (wrapped.place.size > best.place.size * wrap_handicap)
            best = wrapped;
    }
    if (best.place.size * turn_handicap < most) {
        const setting turned = set_lines(in, text, NULL, true, most);
        if (turned.place.size > best.place.size * turn_handicap)
            best = turned;
    }
    return best;
}

lp_box lp_draw_label(lp_drawing *drawing, const lp_polygon *inside, const char *text, double most,
                     lp_style style)
{
    return lp_draw_label_around(drawing, inside, &(lp_boxes){0}, text, most, style);
}

lp_box lp_draw_label_around(lp_drawing *drawing, const lp_polygon *inside, const lp_boxes *taken,
                            const char *text, double most, lp_style style)
{
    const char *shown = lp_printable(drawing->arena, text);
    setting best = best_setting(drawing->arena, &(space){inside, *taken}, shown, most);
    if (taken->count && best.place.size * crowd_handicap < most) {
        const setting over = best_setting(drawing->arena, &(space){.outline = inside}, shown, most);
        best = over.place.size > best.place.size * crowd_handicap ? over : best;
    }
    const double size = best.place.size;
    const lp_box before = drawing->box;
    for (int32_t i = 0; i < best.line_count && size > 0; i++) {
        const double rise = ((best.line_count - 1) / 2.0 - i) * line_height * size;
        lp_mark *mark = lp_draw_text(drawing, lp_add(best.place.at, (lp_point){0, rise}), best.lines[i], size,
                                     LP_ALIGN_CENTRE, style.fill);
        mark->turned = best.turned;
        mark->style.stroke = style.stroke;
        mark->style.width = style.width * size / most;
    }
    const lp_box box = {lp_step(best.place.at, best.half, -size), lp_step(best.place.at, best.half, size)};
    drawing->box = lp_box_union(before, lp_box_move(box, drawing->origin));
    return box;
}
