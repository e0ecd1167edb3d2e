/* lp_reel_draw_plot. Frames are evenly spaced from left to right, so the cursor moves at a steady pace. */
#include "draw/canvas/palette.h"
#include "draw/views/reel.h"

enum { TICKS = 4 };

typedef struct {
    const lp_reel *reel;
    lp_drawing *drawing;
    lp_box area;
} plot;

static double x_of(const plot *chart, int32_t frame)
{
    return chart->area.low.x + lp_box_size(chart->area).x * frame / lp_max_int(chart->reel->count - 1, 1);
}

/* To about three figures. */
static const char *figure(lp_arena *arena, double value)
{
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, value > 0 ? (int32_t)lp_clamp(3 - lp_log(value) / lp_log(10), 0, 9) : 0);
    return lp_text_string(&text);
}

/* Each series has a scale of its own, from 0 up to its greatest value. */
static void draw_series(const plot *chart, bool is_energy)
{
    const lp_reel *reel = chart->reel;
    const lp_colour colour = lp_strong_colour(is_energy ? 0 : 4);
    const double unit = chart->drawing->unit;
    lp_point *points = LP_NEW(reel->arena, lp_point, reel->count);
    double most = 0;
    for (int32_t f = 0; f < reel->count; f++) {
        points[f] =
            (lp_point){x_of(chart, f), is_energy ? reel->frames[f].energy : reel->frames[f].temperature};
        most = lp_max(most, points[f].y);
    }
    if (most == 0 && !is_energy)
        return;
    for (int32_t f = 0; f < reel->count; f++)
        points[f].y = chart->area.low.y + (most > 0 ? points[f].y / most : 0) * lp_box_size(chart->area).y;
    lp_draw_line(chart->drawing, points, reel->count,
                 (lp_style){.stroke = colour, .width = is_energy ? unit / 8 : unit / 14, .round = true});
    lp_draw_text(
        chart->drawing,
        (lp_point){is_energy ? chart->area.low.x : chart->area.high.x, chart->area.high.y + 0.7 * unit},
        lp_string_format(reel->arena, "%s, from 0 to %s", is_energy ? "energy" : "temperature",
                         figure(reel->arena, most)),
        0.75 * unit, is_energy ? LP_ALIGN_LEFT : LP_ALIGN_RIGHT, colour);
}

static void draw_setbacks(const plot *chart)
{
    const lp_reel *reel = chart->reel;
    const double unit = chart->drawing->unit;
    for (int32_t f = 1; f < reel->count; f++) {
        const bool restarted = reel->frames[f].restarts > reel->frames[f - 1].restarts;
        if (restarted || reel->frames[f].backtracks > reel->frames[f - 1].backtracks)
            lp_draw_segment(chart->drawing, (lp_point){x_of(chart, f), chart->area.low.y},
                            (lp_point){x_of(chart, f), chart->area.low.y - unit / 2},
                            (lp_style){.stroke = restarted ? LP_RED : LP_FAINT_INK, .width = unit / 10});
    }
    if (reel->latest.backtracks)
        lp_drawing_add_legend(chart->drawing, LP_FAINT_INK, "backtrack");
    if (reel->latest.restarts)
        lp_drawing_add_legend(chart->drawing, LP_RED, "restart");
}

static void draw_ticks(const plot *chart)
{
    const double unit = chart->drawing->unit;
    for (int32_t i = 0, before = LP_NONE; i <= TICKS; i++) {
        const int32_t f = i * (chart->reel->count - 1) / TICKS;
        if (f != before)
            lp_draw_text(chart->drawing, (lp_point){x_of(chart, f), chart->area.low.y - 1.2 * unit},
                         lp_string_format(chart->reel->arena, "%s%llu", i ? "" : "move ",
                                          (unsigned long long)chart->reel->frames[f].move),
                         0.7 * unit,
                         !i           ? LP_ALIGN_LEFT
                         : i == TICKS ? LP_ALIGN_RIGHT
                                      : LP_ALIGN_CENTRE,
                         LP_FAINT_INK);
        before = f;
    }
}

static void draw_cursor(const plot *chart, int32_t f)
{
    lp_arena *arena = chart->reel->arena;
    const lp_frame *frame = &chart->reel->frames[f];
    const double unit = chart->drawing->unit;
    const char *ending = frame->event == LP_EVENT_LAYOUT    ? ": laid out"
                         : frame->event == LP_EVENT_TIMEOUT ? ": time ran out"
                                                            : "";
    chart->drawing->showing = lp_reel_showing(chart->reel, f, f + 1);
    lp_draw_segment(chart->drawing, (lp_point){x_of(chart, f), chart->area.low.y},
                    (lp_point){x_of(chart, f), chart->area.high.y},
                    (lp_style){.stroke = LP_INK, .width = unit / 10});
    lp_draw_text(chart->drawing, (lp_point){chart->area.low.x, chart->area.high.y + 2.4 * unit},
                 lp_string_format(arena, "move %llu, chain %d, energy %s, temperature %s%s",
                                  (unsigned long long)frame->move, frame->chain, figure(arena, frame->energy),
                                  figure(arena, frame->temperature), ending),
                 0.85 * unit, LP_ALIGN_LEFT, LP_INK);
}

void lp_reel_draw_plot(const lp_reel *reel, lp_drawing *drawing, lp_box area)
{
    const plot chart = {reel, drawing, area};
    lp_draw_box(drawing, area,
                (lp_style){.fill = 0xffffffff, .stroke = LP_STONE, .width = drawing->unit / 12});
    draw_setbacks(&chart);
    draw_ticks(&chart);
    draw_series(&chart, false);
    draw_series(&chart, true);
    for (int32_t f = 0; f < reel->count; f++)
        draw_cursor(&chart, f);
}
