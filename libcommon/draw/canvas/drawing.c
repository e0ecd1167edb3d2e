#include "draw/canvas/drawing.h"

#include "draw/canvas/lettering.h"

lp_drawing *lp_drawing_new(lp_arena *arena, double unit)
{
    lp_drawing *drawing = LP_NEW(arena, lp_drawing, 1);
    *drawing = (lp_drawing){.arena = arena, .unit = unit, .box = LP_BOX_EMPTY};
    return drawing;
}

static void cover(lp_drawing *drawing, lp_box box)
{
    drawing->box = lp_box_union(drawing->box, lp_box_move(box, drawing->origin));
}

static lp_mark *add_mark(lp_drawing *drawing, lp_mark_kind kind, const lp_point *points, int32_t count,
                         lp_style style)
{
    lp_mark mark = {
        .kind = kind, .face = drawing->face, .style = style, .room = LP_NONE, .showing = drawing->showing};
    mark.points = (lp_polygon){LP_NEW(drawing->arena, lp_point, count), count, count};
    for (int32_t i = 0; i < count; i++) {
        mark.points.items[i] = lp_add(points[i], drawing->origin);
        cover(drawing, (lp_box){points[i], points[i]});
    }
    LP_PUSH(drawing->arena, drawing->marks, mark);
    return &drawing->marks.items[drawing->marks.count - 1];
}

lp_mark *lp_draw_polygon(lp_drawing *drawing, const lp_polygon *polygon, lp_style style)
{
    return add_mark(drawing, LP_MARK_POLYGON, polygon->items, polygon->count, style);
}

lp_mark *lp_draw_box(lp_drawing *drawing, lp_box box, lp_style style)
{
    const lp_point corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    return add_mark(drawing, LP_MARK_POLYGON, corners, LP_COUNT(corners), style);
}

lp_mark *lp_draw_line(lp_drawing *drawing, const lp_point *points, int32_t count, lp_style style)
{
    return add_mark(drawing, LP_MARK_LINE, points, count, style);
}

lp_mark *lp_draw_segment(lp_drawing *drawing, lp_point from, lp_point to, lp_style style)
{
    return lp_draw_line(drawing, (const lp_point[]){from, to}, 2, style);
}

lp_mark *lp_draw_strokes(lp_drawing *drawing, const lp_polygon *ends, lp_style style)
{
    return add_mark(drawing, LP_MARK_STROKES, ends->items, ends->count, style);
}

lp_mark *lp_draw_circle(lp_drawing *drawing, lp_point centre, double radius, lp_style style)
{
    lp_mark *mark = add_mark(drawing, LP_MARK_CIRCLE, &centre, 1, style);
    mark->size = radius;
    cover(drawing, lp_box_grow((lp_box){centre, centre}, radius));
    return mark;
}

lp_mark *lp_draw_arrowhead(lp_drawing *drawing, lp_point centre, lp_point direction, double size,
                           lp_colour colour)
{
    const lp_point base = lp_step(centre, direction, -size / 2), across = lp_right_of(direction);
    const lp_point corners[] = {lp_step(centre, direction, size / 2), lp_step(base, across, -0.4 * size),
                                lp_step(base, across, 0.4 * size)};
    return add_mark(drawing, LP_MARK_POLYGON, corners, LP_COUNT(corners), (lp_style){.fill = colour});
}

lp_mark *lp_draw_text(lp_drawing *drawing, lp_point at, const char *text, double size, lp_align align,
                      lp_colour colour)
{
    lp_mark *mark = add_mark(drawing, LP_MARK_TEXT, &at, 1, (lp_style){.fill = colour, .round = true});
    mark->text = lp_printable(drawing->arena, text);
    mark->size = size;
    mark->align = align;
    const double width = lp_lettering_width(mark->text) * size;
    const double left = at.x - width * lp_align_share(align);
    cover(drawing, (lp_box){{left, at.y - size / 2}, {left + width, at.y + size / 2}});
    return mark;
}

static const char *copy_of(lp_arena *arena, const char *text)
{
    return text ? lp_string_copy(arena, text, strlen(text)) : NULL;
}

void lp_draw_drawing(lp_drawing *drawing, const lp_drawing *other, double scale, lp_point offset)
{
    const lp_point shift = lp_add(offset, drawing->origin);
    for (int32_t m = 0; m < other->marks.count; m++) {
        lp_mark mark = other->marks.items[m];
        mark.points.items = LP_COPY(drawing->arena, lp_point, mark.points.items, mark.points.count);
        for (int32_t i = 0; i < mark.points.count; i++)
            mark.points.items[i] = lp_step(shift, mark.points.items[i], scale);
        mark.text = copy_of(drawing->arena, mark.text);
        mark.size *= scale;
        mark.style.width *= scale;
        mark.style.dash *= scale;
        LP_PUSH(drawing->arena, drawing->marks, mark);
    }
    if (other->marks.count)
        cover(drawing,
              (lp_box){lp_step(offset, other->box.low, scale), lp_step(offset, other->box.high, scale)});
}

void lp_drawing_add_legend(lp_drawing *drawing, lp_colour colour, const char *text)
{
    LP_PUSH(drawing->arena, drawing->legend, (lp_remark){colour, lp_printable(drawing->arena, text)});
}

void lp_drawing_add_note(lp_drawing *drawing, lp_colour colour, const char *text)
{
    LP_PUSH(drawing->arena, drawing->notes, (lp_remark){colour, lp_printable(drawing->arena, text)});
}
