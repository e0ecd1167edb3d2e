#include "draw/formats/svg.h"

#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"
#include "draw/canvas/sheet.h"
#include "draw/formats/escape.h"

enum { DECIMALS = 2, TIME_DECIMALS = 3 };

/* Where marks go: the drawing's top left corner is the origin, y grows downward, and its unit is 16. */
typedef struct {
    lp_text *out;
    lp_point corner;
    double scale;
} canvas;

/* A sheet too long to hold is written page by page; the pages are put in their places at the end. */
typedef struct {
    lp_sheet sheet;
    int32_t pages;
} svg_file;

static lp_point place(const canvas *on, lp_point p)
{
    return (lp_point){(p.x - on->corner.x) * on->scale, (on->corner.y - p.y) * on->scale};
}

static void paint(lp_text *out, const char *name, lp_colour colour)
{
    lp_text_char(out, ' ');
    lp_text_add(out, name);
    lp_text_add(out, "=\"#");
    for (int32_t shift = 28; shift >= 8; shift -= 4)
        lp_text_char(out, "0123456789abcdef"[colour >> shift & 0xf]);
    lp_text_char(out, '"');
    if ((colour & 0xff) == 0xff)
        return;
    lp_text_format(out, " %s-opacity=\"", name);
    lp_text_number(out, (colour & 0xff) / 255.0, DECIMALS);
    lp_text_char(out, '"');
}

static void write_style(const canvas *on, const lp_mark *mark)
{
    const lp_style *style = &mark->style;
    if (style->fill && mark->kind != LP_MARK_LINE)
        paint(on->out, "fill", style->fill);
    if (!style->stroke)
        return;
    paint(on->out, "stroke", style->stroke);
    lp_xml_number(on->out, "stroke-width", style->width * on->scale, DECIMALS);
    if (style->dash > 0)
        lp_xml_number(on->out, "stroke-dasharray", style->dash * on->scale, DECIMALS);
    if (style->round)
        lp_text_add(on->out, " stroke-linecap=\"round\" stroke-linejoin=\"round\"");
    if (mark->kind == LP_MARK_TEXT)
        lp_text_add(on->out, " paint-order=\"stroke\"");
}

static void write_text_place(const canvas *on, const lp_mark *mark)
{
    const lp_point at = place(on, mark->points.items[0]);
    const double size = mark->size * on->scale;
    lp_xml_number(on->out, "x", at.x, DECIMALS);
    lp_xml_number(on->out, "y", at.y + size * LP_CAPITAL_HEIGHT / 2, DECIMALS);
    lp_xml_number(on->out, "font-size", size, DECIMALS);
    if (mark->align != LP_ALIGN_CENTRE)
        lp_text_add(on->out,
                    mark->align == LP_ALIGN_LEFT ? " text-anchor=\"start\"" : " text-anchor=\"end\"");
    if (mark->face != LP_FACE_PLAIN)
        lp_text_add(
            on->out,
            " font-family=\"Palatino, 'Palatino Linotype', P052, Georgia, 'Times New Roman', serif\"");
    if (mark->face == LP_FACE_BOOK_BOLD)
        lp_text_add(on->out, " font-weight=\"bold\"");
    if (mark->turned) {
        lp_text_add(on->out, " transform=\"rotate(-90,");
        lp_xml_pair(on->out, at, DECIMALS);
        lp_text_add(on->out, ")\"");
    }
}

/* Hatching is most of a file, so each end is given from the one before, to a tenth of a pixel. */
static void write_strokes(const canvas *on, const lp_polygon *ends)
{
    lp_point pen = {0, 0};
    lp_text_add(on->out, " d=\"");
    for (int32_t i = 0; i < ends->count; i++) {
        const lp_point next = lp_point_snap(place(on, ends->items[i]), 0.1);
        lp_text_char(on->out, i % 2 ? ' ' : 'm');
        lp_xml_pair(on->out, lp_sub(next, pen), 1);
        pen = next;
    }
    lp_text_char(on->out, '"');
}

static void write_geometry(const canvas *on, const lp_mark *mark)
{
    if (mark->kind == LP_MARK_TEXT) {
        write_text_place(on, mark);
    } else if (mark->kind == LP_MARK_STROKES) {
        write_strokes(on, &mark->points);
    } else if (mark->kind == LP_MARK_CIRCLE) {
        const lp_point centre = place(on, mark->points.items[0]);
        lp_xml_number(on->out, "cx", centre.x, DECIMALS);
        lp_xml_number(on->out, "cy", centre.y, DECIMALS);
        lp_xml_number(on->out, "r", mark->size * on->scale, DECIMALS);
    } else {
        lp_text_add(on->out, " points=\"");
        for (int32_t i = 0; i < mark->points.count; i++) {
            lp_text_add(on->out, i ? " " : "");
            lp_xml_pair(on->out, place(on, mark->points.items[i]), DECIMALS);
        }
        lp_text_char(on->out, '"');
    }
}

static void write_mark(const canvas *on, const lp_mark *mark)
{
    static const char *const elements[] = {"polygon", "polyline", "circle", "text", "path"};
    lp_text *out = on->out;
    lp_text_char(out, '<');
    lp_text_add(out, elements[mark->kind]);
    write_geometry(on, mark);
    write_style(on, mark);
    if (mark->room != LP_NONE)
        lp_xml_number(out, "data-room", mark->room, DECIMALS);
    if (!mark->text) {
        lp_text_add(out, "/>\n");
        return;
    }
    lp_text_add(out, mark->kind == LP_MARK_TEXT ? ">" : "><title>");
    lp_xml_text(out, mark->text);
    lp_text_add(out, mark->kind == LP_MARK_TEXT ? "</" : "</title></");
    lp_text_add(out, elements[mark->kind]);
    lp_text_add(out, ">\n");
}

static void set_display(lp_text *out, const char *value, double from, double until)
{
    lp_text_format(out, "<set attributeName=\"display\" to=\"%s\" begin=\"", value);
    lp_text_number(out, from, TIME_DECIMALS);
    lp_text_add(out, "s\" end=\"");
    lp_text_number(out, until, TIME_DECIMALS);
    lp_text_add(out, "s\"/>\n");
}

static bool is_animated(lp_showing showing)
{
    return showing.from > 0 || showing.until > 0;
}

/* A viewer that cannot animate shows the end. */
static void open_showing(lp_text *out, lp_showing showing)
{
    lp_text_add(out, showing.until > 0 ? "<g display=\"none\">" : "<g>");
    if (showing.until > 0)
        set_display(out, "inline", showing.from, showing.until);
    else
        set_display(out, "none", 0, showing.from);
}

static void write_marks(lp_text *out, const lp_drawing *drawing)
{
    const canvas on = {out, {drawing->box.low.x, drawing->box.high.y}, LP_UNIT_PIXELS / drawing->unit};
    lp_showing open = {0, 0};
    lp_text_add(out,
                "<g fill=\"none\" font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n");
    for (int32_t i = 0; i < drawing->marks.count; i++) {
        const lp_mark *mark = &drawing->marks.items[i];
        if (mark->showing.from != open.from || mark->showing.until != open.until) {
            lp_text_add(out, is_animated(open) ? "</g>\n" : "");
            open = mark->showing;
            if (is_animated(open))
                open_showing(out, open);
        }
        write_mark(&on, mark);
    }
    lp_text_add(out, is_animated(open) ? "</g></g>\n" : "</g>\n");
}

static void write_view_box(lp_text *out, lp_point extent)
{
    lp_text_add(out, " viewBox=\"0 0 ");
    lp_text_number(out, extent.x, DECIMALS);
    lp_text_char(out, ' ');
    lp_text_number(out, extent.y, DECIMALS);
    lp_text_add(out, "\">\n");
}

static void open_root(lp_text *out, lp_point size, lp_point extent, const char *title)
{
    lp_text_add(out, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
    lp_xml_number(out, "width", size.x, DECIMALS);
    lp_xml_number(out, "height", size.y, DECIMALS);
    write_view_box(out, extent);
    if (title && *title) {
        lp_text_add(out, "<title>");
        lp_xml_text(out, title);
        lp_text_add(out, "</title>\n");
    }
    lp_text_add(out, "<rect width=\"100%\" height=\"100%\"");
    paint(out, "fill", LP_PAPER);
    lp_text_add(out, "/>\n");
}

void lp_svg_element(lp_text *out, const lp_drawing *drawing, lp_point size)
{
    open_root(out, size, lp_scale(lp_box_size(drawing->box), LP_UNIT_PIXELS / drawing->unit),
              drawing->caption);
    write_marks(out, drawing);
    lp_text_add(out, "</svg>\n");
}

static const lp_box book = {{0, 0}, {LP_USUAL_PICTURE_SIDE, LP_USUAL_PICTURE_SIDE * 0.75}};

static void write_page(lp_render *render, svg_file *file)
{
    const lp_drawing *page = lp_sheet_compose(&file->sheet, render->options->columns);
    if (!file->pages)
        open_root(render->out, lp_render_picture_size(render->options, book), book.high, NULL);
    lp_text_format(render->out, "<symbol id=\"page-%d\" preserveAspectRatio=\"xMinYMin\"", ++file->pages);
    write_view_box(render->out, lp_box_size(page->box));
    write_marks(render->out, page);
    lp_text_add(render->out, "</symbol>\n");
    lp_arena_reset(file->sheet.arena);
    file->sheet = (lp_sheet){.arena = file->sheet.arena};
}

static void place_pages(lp_text *out, int32_t pages)
{
    const int32_t columns = (int32_t)ceil(sqrt(pages));
    const lp_point size = lp_scale(book.high, 1.0 / columns);
    for (int32_t i = 0; i < pages; i++) {
        const int32_t row = i / columns;
        lp_text_format(out, "<use href=\"#page-%d\"", i + 1);
        lp_xml_number(out, "x", i % columns * size.x, DECIMALS);
        lp_xml_number(out, "y", row * size.y, DECIMALS);
        lp_xml_number(out, "width", size.x, DECIMALS);
        lp_xml_number(out, "height", size.y, DECIMALS);
        lp_text_add(out, "/>\n");
    }
    lp_text_add(out, "</svg>\n");
}

void lp_svg_add(lp_render *render, const lp_drawing *drawing)
{
    svg_file *file = render->state;
    if (!file) {
        file = render->state = LP_NEW(render->arena, svg_file, 1);
        file->sheet.arena = lp_arena_child(render->arena);
    }
    if (lp_sheet_is_full(&file->sheet))
        write_page(render, file);
    lp_sheet_add(&file->sheet, drawing);
}

void lp_svg_finish(lp_render *render)
{
    svg_file *file = render->state;
    if (file->pages) {
        write_page(render, file);
        place_pages(render->out, file->pages);
    } else {
        const lp_drawing *page = lp_sheet_compose(&file->sheet, render->options->columns);
        lp_svg_element(render->out, page, lp_render_picture_size(render->options, page->box));
    }
}
