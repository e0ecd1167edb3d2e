#include "draw/canvas/sheet.h"

#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"

enum {
    MOST_CELLS = 100,
    MOST_MARKS = 500000,
    MOST_NOTES = 12,
    MOST_LEGEND = 40,
    LEAST_CELL = 320 /* pixels: a smaller drawing is enlarged, to leave its caption some width */
};

/* What is set under a drawing, from left to right and then down. */
typedef struct {
    lp_drawing *page;
    double left, right, size;
    lp_point at;
    lp_align align; /* of paragraphs, which start from `at` */
} typesetter;

bool lp_sheet_is_full(const lp_sheet *sheet)
{
    return sheet->cells.count >= MOST_CELLS || sheet->marks >= MOST_MARKS;
}

void lp_sheet_add(lp_sheet *sheet, const lp_drawing *drawing)
{
    lp_drawing *cell = lp_drawing_new(sheet->arena, LP_UNIT_PIXELS);
    const double scale = LP_UNIT_PIXELS / drawing->unit;
    const bool empty = drawing->box.low.x > drawing->box.high.x;
    const lp_box box = empty ? (lp_box){{0, 0}, {0, 0}} : drawing->box;
    lp_draw_drawing(cell, drawing, scale, lp_scale(box.low, -scale));
    cell->box = (lp_box){{0, 0}, lp_scale(lp_box_size(box), scale)};
    cell->titled = drawing->titled;
    cell->caption = lp_printable(sheet->arena, drawing->caption ? drawing->caption : "");
    for (int32_t i = 0; i < drawing->legend.count && drawing->legend.count <= MOST_LEGEND; i++)
        lp_drawing_add_legend(cell, drawing->legend.items[i].colour, drawing->legend.items[i].text);
    for (int32_t i = 0; i < lp_min_int(drawing->notes.count, MOST_NOTES); i++)
        lp_drawing_add_note(cell, drawing->notes.items[i].colour, drawing->notes.items[i].text);
    if (drawing->notes.count > MOST_NOTES)
        lp_drawing_add_note(cell, LP_FAINT_INK,
                            lp_string_format(sheet->arena, "and %d more", drawing->notes.count - MOST_NOTES));
    LP_PUSH(sheet->arena, sheet->cells, cell);
    sheet->marks += drawing->marks.count;
}

static void new_line(typesetter *setter)
{
    if (setter->at.x > setter->left)
        setter->at = (lp_point){setter->left, setter->at.y - 1.5 * setter->size};
}

/* How many bytes of the text fit in a width; the cut is at a space if there is one. */
static size_t line_length(const char *text, double width)
{
    const char *end = text, *space = NULL;
    while (*end) {
        const char *next = end;
        space = *end == ' ' && end > text ? end : space;
        width -= lp_character_width(lp_character_next(&next));
        if (width < 0 && end > text)
            return (size_t)((space ? space : end) - text);
        end = next;
    }
    return (size_t)(end - text);
}

static void set_paragraph(typesetter *setter, const char *text, lp_colour colour)
{
    enum { MOST_LINES = 6 };
    for (int32_t line = 0; *text && line < MOST_LINES; line++) {
        const size_t length = line_length(text, (setter->right - setter->left) / setter->size);
        lp_draw_text(setter->page, setter->at, lp_string_copy(setter->page->arena, text, length),
                     setter->size, setter->align, colour);
        text += length + (text[length] == ' ');
        setter->at.y -= 1.5 * setter->size;
    }
}

static void set_legend(typesetter *setter, const lp_remarks *legend)
{
    const double size = setter->size, swatch = 1.4 * size;
    for (int32_t i = 0; i < legend->count; i++) {
        const lp_remark *entry = &legend->items[i];
        const char *text =
            lp_string_copy(setter->page->arena, entry->text,
                           line_length(entry->text, (setter->right - setter->left - swatch) / size));
        const double width = swatch + lp_lettering_width(text) * size;
        if (setter->at.x + width > setter->right)
            new_line(setter);
        const lp_point at = setter->at;
        lp_draw_box(setter->page, (lp_box){{at.x, at.y - size / 2}, {at.x + size, at.y + size / 2}},
                    (lp_style){.fill = entry->colour, .stroke = LP_FAINT_INK, .width = size / 16});
        lp_draw_text(setter->page, (lp_point){at.x + swatch, at.y}, text, size, LP_ALIGN_LEFT, LP_FAINT_INK);
        setter->at.x += width + size;
    }
    new_line(setter);
}

/* Every cell's entries, once each; none if a colour means two things, as it does across levels. */
static lp_remarks shared_legend(const lp_sheet *sheet)
{
    lp_remarks legend = {0};
    for (int32_t c = 0; c < sheet->cells.count; c++) {
        const lp_remarks *own = &sheet->cells.items[c]->legend;
        const int32_t before = legend.count;
        for (int32_t i = 0; i < own->count; i++) {
            bool known = false, clashes = false;
            for (int32_t j = 0; j < before; j++)
                if (legend.items[j].colour == own->items[i].colour)
                    *(strcmp(legend.items[j].text, own->items[i].text) == 0 ? &known : &clashes) = true;
            if (clashes && !known)
                return (lp_remarks){0};
            if (!known)
                LP_PUSH(sheet->arena, legend, own->items[i]);
        }
    }
    return legend;
}

/* Draws a cell in its frame and its words below, and returns how low they reach. */
static double set_cell(lp_drawing *page, const lp_drawing *cell, lp_box frame, double size, double most_zoom,
                       bool alone)
{
    const lp_point space = lp_box_size(frame), own = lp_box_size(cell->box);
    const double fit = lp_min(space.x / lp_max(own.x, 1), space.y / lp_max(own.y, 1));
    /* Layouts of one level keep one scale, and a far smaller level is still legible beside them. */
    const double scale = lp_clamp(fit / 2, lp_min(most_zoom, fit), fit);
    lp_draw_drawing(page, cell, scale, lp_step(lp_box_centre(frame), own, -scale / 2));
    typesetter setter = {
        page,           frame.low.x, frame.high.x, size, {lp_box_centre(frame).x, frame.low.y - 1.6 * size},
        LP_ALIGN_CENTRE};
    if (alone) {
        setter.at.x = frame.low.x;
        setter.align = LP_ALIGN_LEFT;
    }
    if (!cell->titled)
        set_paragraph(&setter, cell->caption, LP_INK);
    setter.size = 0.8 * size;
    for (int32_t i = 0; i < cell->notes.count; i++)
        set_paragraph(&setter, cell->notes.items[i].text, cell->notes.items[i].colour);
    return cell->titled && !cell->notes.count ? frame.low.y - size : setter.at.y;
}

/* Of a grid that is about 3 wide to 2 high, with as few empty cells as its rows allow. */
static int32_t natural_columns(int32_t count, lp_point cell)
{
    const int32_t rows = (int32_t)lp_clamp(sqrt(count * cell.x / (1.5 * cell.y)) + 0.5, 1, count);
    return (count + rows - 1) / rows;
}

lp_drawing *lp_sheet_compose(const lp_sheet *sheet, int32_t columns)
{
    const int32_t count = sheet->cells.count;
    lp_point cell = {1, 1};
    for (int32_t i = 0; i < count; i++)
        cell = lp_box_union((lp_box){cell, cell}, sheet->cells.items[i]->box).high;
    const double zoom = lp_clamp(LEAST_CELL / lp_max(cell.x, cell.y), 1, 2);
    cell = (lp_point){lp_max(lp_max(cell.x, 0.4 * cell.y) * zoom, LEAST_CELL), cell.y * zoom};
    columns = columns ? lp_min_int(columns, count) : natural_columns(count, cell);
    const double size = lp_max(14, lp_max(cell.x, cell.y) * (count > 1 ? 0.035 : 0.018)), gap = 2 * size;
    const double width = columns * (cell.x + gap) - gap;
    lp_drawing *page = lp_drawing_new(sheet->arena, LP_UNIT_PIXELS);
    double top = 0, bottom = 0;
    for (int32_t i = 0; i < count; i++) {
        const double left = i % columns * (cell.x + gap);
        top = i % columns || !i ? top : bottom - size;
        const lp_box frame = {{left, top - cell.y}, {left + cell.x, top}};
        bottom = lp_min(bottom, set_cell(page, sheet->cells.items[i], frame, size, zoom, count == 1));
    }
    typesetter setter = {page, 0, width, 0.8 * size, {0, bottom - size / 4}, LP_ALIGN_LEFT};
    const lp_remarks legend = shared_legend(sheet);
    set_legend(&setter, &legend);
    page->box = (lp_box){{-gap, setter.at.y - size / 2}, {width + gap, gap}};
    page->caption = count == 1 ? sheet->cells.items[0]->caption : NULL;
    return page;
}

lp_drawing *lp_page_of(lp_arena *arena, const lp_drawing *drawing)
{
    lp_sheet sheet = {.arena = arena};
    lp_sheet_add(&sheet, drawing);
    return lp_sheet_compose(&sheet, 1);
}
