#include "draw/formats/png_file.h"

#include <png.h>
#include <zlib.h>

#include "draw/canvas/lettering.h"
#include "draw/canvas/picture.h"
#include "draw/canvas/sheet.h"
#include "draw/formats/escape.h"

/* With the sizes that we allow, libpng fails only for lack of memory. */
static void fail(png_structp png, png_const_charp message)
{
    (void)message;
    lp_arena_fail(png_get_error_ptr(png));
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

/* libpng's memory is the arena's, so that nothing leaks if we leave in the middle. */
static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    return lp_alloc(png_get_mem_ptr(png), size, 1);
}

// cppcheck-suppress constParameterCallback
static void keep(png_structp png, png_voidp memory)
{
    (void)png;
    (void)memory;
}

// cppcheck-suppress constParameterCallback
static void append(png_structp png, png_bytep bytes, size_t length)
{
    lp_text_bytes(png_get_io_ptr(png), bytes, length);
}

static void flush_nothing(png_structp png)
{
    (void)png;
}

static void warn_of_missing(lp_arena *arena, uint32_t character, lp_report *report)
{
    lp_text letter = {.arena = arena};
    lp_text_character(&letter, character);
    lp_report_add(report, LP_STATUS_DONE, NULL, 0,
                  "the font of PNG pictures lacks %s (U+%04X), and shows a box; SVG and HTML show any letter",
                  lp_text_string(&letter), character);
}

static void encode(lp_text *out, const lp_drawing *drawing, lp_point size, const lp_deadline *deadline,
                   lp_report *report)
{
    lp_arena *arena = lp_arena_child(out->arena);
    lp_picture *picture = lp_picture_new(arena, drawing, size);
    png_structp png =
        png_create_write_struct_2(PNG_LIBPNG_VER_STRING, arena, fail, ignore_warning, arena, allocate, keep);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (!info)
        lp_arena_fail(arena);
    png_set_write_fn(png, out, append, flush_nothing);
    png_set_IHDR(png, info, (png_uint_32)size.x, (png_uint_32)size.y, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    /* Plans are flat colour, so one filter and run lengths do nearly as well as the default, far faster. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
    int32_t row = 0;
    for (; row < (int32_t)size.y && !lp_deadline_passed(deadline); row++)
        png_write_row(png, lp_picture_row(picture, row));
    if (row == (int32_t)size.y)
        png_write_end(png, info);
    if (picture->missing)
        warn_of_missing(arena, picture->missing, report);
    lp_arena_free(arena);
}

void lp_png_encode(lp_text *out, const lp_drawing *drawing, lp_point size, lp_report *report)
{
    encode(out, drawing, size, &(lp_deadline){0}, report);
}

void lp_png_encode_base64(lp_text *out, const lp_drawing *drawing, lp_point size, lp_report *report)
{
    lp_text file = {.arena = lp_arena_child(out->arena)};
    lp_png_encode(&file, drawing, size, report);
    lp_text_base64(out, file.bytes, file.length);
    lp_arena_free(file.arena);
}

void lp_png_write_base64(const lp_render *render, const lp_drawing *drawing, lp_point size)
{
    lp_text file = {.arena = lp_arena_child(render->scratch)};
    encode(&file, drawing, size, &render->options->deadline, render->report);
    lp_text_base64(render->out, file.bytes, file.length);
    lp_arena_free(file.arena);
}

void lp_png_add(lp_render *render, const lp_drawing *drawing)
{
    lp_sheet *sheet = render->state;
    if (!sheet) {
        sheet = render->state = LP_NEW(render->arena, lp_sheet, 1);
        sheet->arena = render->arena;
    }
    if (!lp_sheet_is_full(sheet))
        lp_sheet_add(sheet, drawing);
}

void lp_png_finish(lp_render *render)
{
    const lp_sheet *sheet = render->state;
    if (render->count > sheet->cells.count) {
        lp_report_add(render->report, LP_STATUS_ERROR, NULL, 0,
                      "a PNG contact sheet is full after %d of these %lld layouts; use a pattern such as -o "
                      "level-%%d.png, or SVG or HTML",
                      sheet->cells.count, (long long)render->count);
        return;
    }
    const lp_drawing *page = lp_sheet_compose(sheet, render->options->columns);
    encode(render->out, page, lp_render_picture_size(render->options, page->box), &render->options->deadline,
           render->report);
}
