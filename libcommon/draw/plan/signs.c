#include "draw/plan/signs.h"

#include "draw/canvas/palette.h"

enum { MOST_BARS = 24, SHADES = 3 };

static const lp_colour white = 0xffffffff, glass = 0xcfe6f2ff;

lp_mark *lp_sign_bar(const lp_pen *pen, lp_segment along, double aside, lp_style style)
{
    const lp_point side = lp_scale(lp_right_of(lp_unit(lp_sub(along.to, along.from))), aside);
    lp_point corners[] = {lp_add(along.from, side), lp_add(along.to, side), lp_sub(along.to, side),
                          lp_sub(along.from, side)};
    return lp_draw_polygon(pen->drawing, &(lp_polygon){corners, 4, 4}, style);
}

/* The part of a span from one distance along it to another. */
static lp_segment part_of(lp_segment span, double from, double to)
{
    const lp_point way = lp_unit(lp_sub(span.to, span.from));
    return (lp_segment){lp_step(span.from, way, from), lp_step(span.from, way, to)};
}

static lp_style outlined(const lp_pen *pen, lp_colour fill)
{
    return (lp_style){.fill = fill, .stroke = pen->ink, .width = 0.36 * pen->wall};
}

static void draw_posts(const lp_pen *pen, lp_segment span, double reach, double aside)
{
    const double length = lp_distance(span.from, span.to);
    lp_sign_bar(pen, part_of(span, -pen->wall / 2, reach), aside, (lp_style){.fill = pen->ink});
    lp_sign_bar(pen, part_of(span, length - reach, length + pen->wall / 2), aside,
                (lp_style){.fill = pen->ink});
}

static void draw_secret(const lp_pen *pen, lp_segment span)
{
    const double length = lp_distance(span.from, span.to), size = 4.6 * pen->wall;
    lp_sign_bar(pen, part_of(span, -pen->wall / 2, length + pen->wall / 2), pen->wall / 2,
                (lp_style){.fill = pen->ink});
    lp_draw_circle(pen->drawing, lp_segment_middle(span), 0.5 * size, outlined(pen, white));
    lp_draw_text(pen->drawing, lp_segment_middle(span), "S", 0.85 * size, LP_ALIGN_CENTRE, pen->ink)->face =
        LP_FACE_BOOK_BOLD;
}

static void draw_portcullis(const lp_pen *pen, lp_segment span, lp_colour leaf)
{
    const double length = lp_distance(span.from, span.to);
    const int32_t bars = (int32_t)lp_clamp(length / (1.3 * pen->wall), 3, MOST_BARS);
    if (leaf != white)
        lp_sign_bar(pen, span, 0.7 * pen->wall, (lp_style){.fill = leaf});
    for (int32_t i = 1; i <= bars; i++)
        lp_draw_circle(pen->drawing, part_of(span, 0, length * i / (bars + 1)).to, 0.36 * pen->wall,
                       (lp_style){.fill = pen->ink});
}

/* A wide door has two leaves. */
static void draw_leaves(const lp_pen *pen, lp_segment span, lp_colour leaf)
{
    const double length = lp_distance(span.from, span.to), post = lp_min(0.75 * pen->wall, length / 4);
    const double aside = 0.95 * pen->wall;
    draw_posts(pen, span, post, pen->wall / 2);
    lp_sign_bar(pen, part_of(span, post, length - post), aside, outlined(pen, leaf));
    if (length > 8.5 * pen->wall)
        lp_sign_bar(pen, part_of(span, post, length / 2), aside, outlined(pen, 0));
}

void lp_sign_keyhole(const lp_pen *pen, lp_point at)
{
    lp_draw_circle(pen->drawing, at, 0.48 * pen->wall, (lp_style){.fill = pen->ink});
}

void lp_sign_doorway(const lp_pen *pen, lp_doorway_kind kind, lp_segment span, lp_colour leaf,
                     const char *tooltip)
{
    const int32_t first = pen->drawing->marks.count;
    const double length = lp_distance(span.from, span.to);
    const lp_point middle = lp_segment_middle(span), way = lp_unit(lp_sub(span.to, span.from));
    if (kind == LP_DOORWAY_OPEN || length <= 0)
        return;
    if (kind == LP_DOORWAY_SECRET) {
        draw_secret(pen, span);
    } else if (kind == LP_DOORWAY_PORTCULLIS) {
        draw_portcullis(pen, span, leaf);
    } else if (kind == LP_DOORWAY_ARCH) {
        lp_draw_segment(pen->drawing, span.from, span.to,
                        (lp_style){.stroke = leaf == white ? pen->ink : leaf,
                                   .width = (leaf == white ? 0.25 : 1) * pen->wall,
                                   .dash = 0.6 * pen->wall});
        draw_posts(pen, span, lp_min(pen->wall, length / 4), 1.1 * pen->wall);
    } else if (kind == LP_DOORWAY_WINDOW) {
        lp_sign_bar(pen, span, 0.5 * pen->wall, (lp_style){glass, pen->ink, 0.22 * pen->wall, 0, false});
        lp_draw_segment(pen->drawing, span.from, span.to,
                        (lp_style){.stroke = pen->ink, .width = 0.15 * pen->wall});
    } else {
        draw_leaves(pen, span, leaf);
    }
    if (kind == LP_DOORWAY_OTHER) {
        const lp_point along = lp_scale(way, 1.3 * pen->wall), across = lp_right_of(along);
        lp_point diamond[] = {lp_add(middle, along), lp_add(middle, across), lp_sub(middle, along),
                              lp_sub(middle, across)};
        lp_draw_polygon(pen->drawing, &(lp_polygon){diamond, 4, 4}, outlined(pen, leaf));
    }
    pen->drawing->marks.items[first].text = tooltip;
}

void lp_sign_steps(const lp_pen *pen, lp_segment descent, double width, int32_t treads)
{
    const lp_point across = lp_right_of(lp_unit(lp_sub(descent.to, descent.from)));
    for (int32_t i = 0; i < treads; i++) {
        const double share = (double)i / (treads - 1), half = width / 2 * (1 - 0.8 * share);
        const lp_point at = lp_step(descent.from, lp_sub(descent.to, descent.from), share);
        lp_draw_segment(pen->drawing, lp_step(at, across, -half), lp_step(at, across, half),
                        (lp_style){.stroke = pen->ink, .width = 0.35 * pen->wall});
    }
}

/* As far as the route under goes on, since a door or a bend may be near. */
static void draw_shade(const lp_pen *pen, const lp_crossing *crossing, const lp_polygon *under, int32_t side)
{
    const double half = crossing->halves[LP_UNDER], depth = lp_min(2.5 * pen->wall, half);
    const lp_point way = lp_scale(crossing->ways[LP_UNDER], side);
    const lp_point mouth = lp_step(crossing->at, way, crossing->halves[LP_OVER]);
    for (int32_t i = 1; i <= SHADES; i++) {
        const lp_point end = lp_step(mouth, way, i * depth * 0.66);
        if (!lp_polygon_contains(under, end))
            return;
        lp_sign_bar(pen, (lp_segment){mouth, end}, half, (lp_style){.fill = lp_colour_fade(pen->ink, 0.17)});
    }
}

void lp_sign_bridge(const lp_pen *pen, const lp_crossing *crossing, const lp_polygon *under, lp_colour deck)
{
    const lp_point half = lp_scale(crossing->ways[LP_OVER], crossing->halves[LP_UNDER]);
    const lp_style dashed = {
        .stroke = lp_colour_fade(pen->ink, 0.55), .width = 0.25 * pen->wall, .dash = 0.6 * pen->wall};
    lp_sign_bar(pen, (lp_segment){lp_sub(crossing->at, half), lp_add(crossing->at, half)},
                crossing->halves[LP_OVER], (lp_style){.fill = deck})
        ->text = "bridge";
    for (int32_t side = -1; side <= 1; side += 2) {
        const lp_segment hidden = lp_crossing_wall(crossing, LP_UNDER, side);
        draw_shade(pen, crossing, under, side);
        lp_draw_segment(pen->drawing, hidden.from, hidden.to, dashed);
    }
}
