/* Names fit their rooms, pixels cover what shapes do, and text is written safely. */
#include "support/scene.h"

#include "base/random.h"
#include "document/layout_io.h"
#include "draw/canvas/font.h"
#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"
#include "draw/canvas/picture.h"
#include "draw/contents.h"
#include "draw/formats/escape.h"
#include "export/formats.h"
#include "support/witness.h"

/* A star of random spikes, which is simple and mostly concave. */
static lp_polygon random_outline(lp_arena *arena, lp_random *random)
{
    lp_polygon outline = {0};
    const int32_t corners = 4 + lp_random_below(random, 10);
    for (int32_t i = 0; i < corners; i++) {
        const lp_point spoke = {lp_random_between(random, 1, 10), 0};
        LP_PUSH(arena, outline, lp_transform_point((lp_transform){false, 360.0 * i / corners}, 1, spoke));
    }
    return outline;
}

static void names_lie_inside_concave_rooms(void **state)
{
    static const char *const names[] = {"a", "hall", "the long gallery of kings", "WWWWWWWWWWWW"};
    lp_random random = lp_random_seed(1, 0);
    for (int32_t i = 0; i < 200; i++) {
        const lp_polygon outline = random_outline(*state, &random);
        lp_drawing *drawing = lp_drawing_new(*state, 1);
        const lp_box box = lp_draw_label(drawing, &outline, names[i % 4], 2, (lp_style){.fill = LP_INK});
        const lp_polygon frame = lp_polygon_of_box(*state, box);
        const lp_solid room = lp_solid_of_polygon(*state, &outline),
                       label = lp_solid_of_polygon(*state, &frame);
        assert_in_range(drawing->marks.count, 1, 2);
        assert_float_equal(lp_solid_overlap_area(&room, &label, (lp_point){0, 0}), lp_polygon_area(&frame),
                           1e-4);
        const lp_mark *line = &drawing->marks.items[0];
        assert_true(lp_lettering_width(line->text) * line->size <
                    (line->turned ? lp_box_size(box).y : lp_box_size(box).x));
    }
}

static void a_name_turns_wraps_and_steps_aside(void **state)
{
    const lp_polygon shaft = lp_polygon_of_box(*state, (lp_box){{0, 0}, {2, 20}});
    const lp_polygon square = lp_polygon_of_box(*state, (lp_box){{0, 0}, {8, 8}});
    lp_box spawn = {{3.5, 3.5}, {4.5, 4.5}};
    lp_drawing *drawing = lp_drawing_new(*state, 1);
    lp_draw_label(drawing, &shaft, "staircase", 1, (lp_style){0});
    assert_true(drawing->marks.items[0].turned);
    lp_draw_label(drawing, &square, "throne antechamber", 1, (lp_style){0});
    assert_string_equal(drawing->marks.items[2].text, "antechamber");
    const lp_box name =
        lp_draw_label_around(drawing, &square, &(lp_boxes){&spawn, 1, 1}, "hall", 1, (lp_style){0});
    assert_true(lp_box_depth(name, spawn) <= 0);
}

/* In square lengths of the drawing, whose marks are black. The picture is several bands high. */
static double ink_of(lp_arena *arena, lp_drawing *drawing)
{
    enum { PIXELS = 300 };
    drawing->box = (lp_box){{-15, -15}, {15, 15}};
    lp_picture *picture = lp_picture_new(arena, drawing, (lp_point){PIXELS, PIXELS});
    double ink = 0;
    for (int32_t row = 0; row < PIXELS; row++) {
        const uint8_t *pixel = lp_picture_row(picture, row);
        for (int32_t column = 0; column < PIXELS; column++, pixel += LP_PIXEL_BYTES)
            ink += 1 - (double)*pixel / (LP_PAPER >> 24);
    }
    return ink / 100;
}

static void ink_is_the_area_of_a_polygon(void **state)
{
    lp_random random = lp_random_seed(2, 0);
    for (int32_t i = 0; i < 20; i++) {
        const lp_polygon outline = random_outline(*state, &random);
        lp_drawing *drawing = lp_drawing_new(*state, 1);
        lp_draw_polygon(drawing, &outline, (lp_style){.fill = 0xff});
        assert_float_equal(ink_of(*state, drawing), lp_polygon_area(&outline), 0.02);
    }
}

static void strokes_have_corners_dashes_and_ends(void **state)
{
    lp_drawing *frame = lp_drawing_new(*state, 1), *dashes = lp_drawing_new(*state, 1),
               *round = lp_drawing_new(*state, 1);
    lp_draw_box(frame, (lp_box){{-5, -5}, {5, 5}}, (lp_style){.stroke = 0xff, .width = 2});
    assert_float_equal(ink_of(*state, frame), 12 * 12 - 8 * 8, 0.01);
    lp_draw_segment(dashes, (lp_point){-10, 0}, (lp_point){10, 0},
                    (lp_style){.stroke = 0xff, .width = 1, .dash = 2});
    assert_float_equal(ink_of(*state, dashes), 10, 0.01);
    lp_draw_segment(round, (lp_point){0, -5}, (lp_point){0, 5},
                    (lp_style){.stroke = 0xff, .width = 4, .round = true});
    assert_float_equal(ink_of(*state, round), (40 + 4 * LP_PI), 0.1);
}

static void every_glyph_stays_in_its_width(void **state)
{
    for (uint32_t character = '!'; character < 0x460; character++) {
        lp_text text = {.arena = *state};
        lp_text_character(&text, character);
        uint32_t missing = 0;
        const lp_strokes strokes = lp_font_strokes(*state, lp_text_string(&text), &missing);
        assert_true(character > '~' || (strokes.count && !missing));
        for (int32_t i = 0; i < strokes.count; i++) {
            const lp_box box = lp_polygon_box(&strokes.items[i]);
            assert_true(box.low.x > 0 && box.high.x < lp_character_width(character));
            assert_true(box.low.y > -0.3 && box.high.y < 1.1);
        }
    }
}

static void assert_written(lp_arena *arena, void (*write)(lp_text *, const char *), const char *text,
                           const char *wanted)
{
    lp_text out = {.arena = arena};
    write(&out, text);
    assert_string_equal(lp_text_string(&out), wanted);
}

static void write_base64(lp_text *out, const char *text)
{
    lp_text_base64(out, text, strlen(text));
}

static void text_is_escaped(void **state)
{
    assert_written(*state, lp_xml_text, "<a&\"\x01\n\xff>", "&lt;a&amp;&#34;\\x01&#10;\xef\xbf\xbd&gt;");
    assert_written(*state, lp_json_string, "</\"\\\x1b\xe2\x80\xa8", "\"\\u003c/\\\"\\\\\\u001b\\u2028\"");
    assert_string_equal(lp_printable(*state, "\x1b[2J\xc2\x9b\r\xc3\xa9\xe2"),
                        "\\x1b[2J\\x9b\\x0d\xc3\xa9\xef\xbf\xbd");
    assert_written(*state, write_base64, "f", "Zg==");
    assert_written(*state, write_base64, "fooba", "Zm9vYmE=");
    assert_written(*state, write_base64, "foobar", "Zm9vYmFy");
}

static void reading_the_contents_leaves_the_layout_alone(void **state)
{
    const lp_level *level = scene_level(*state, "{shapes: {s: {rect: [4, 4]}}, rooms: {a: {}}}");
    const lp_layout *layout =
        witness_read_layout(*state, level, "{rooms: [{id: a, shape: s, at: [0, 0]}], order: a, storey: 3.0}");
    lp_text before = {.arena = *state}, after = {.arena = *state};
    lp_layout_emit(&before, layout, false);
    lp_arena *scratch = lp_arena_child(*state);
    assert_int_equal(lp_contents_read(scratch, layout, &(lp_report){.arena = scratch})->interior->order.count,
                     1);
    lp_arena_free(scratch);
    lp_layout_emit(&after, layout, false);
    assert_string_equal(lp_text_string(&after), lp_text_string(&before));
}

static void a_cancelled_render_writes_nothing(void **state)
{
    const lp_level *level = scene_level(*state, "{shapes: {box: {rect: [4, 4]}}, rooms: {a: {}}}");
    lp_layout layout = {.level = level};
    lp_placed_room room = {.id = "a", .edge = LP_NONE};
    lp_placed_room_pose(*state, level, &room, (lp_pose){0, {0, 0}});
    LP_PUSH(*state, layout.rooms, room);
    for (const lp_format *format = lp_formats; format->name; format++)
        for (int32_t cancelled = 0; cancelled < 2; cancelled++) {
            atomic_bool cancel = cancelled;
            const lp_render_options options = {
                .size = 64, .style = LP_LOOK_TABLE, .deadline = {.cancel = &cancel}};
            lp_text out = {.arena = *state};
            lp_report report = {.arena = *state};
            lp_render render = {format, &options, *state, &out, .report = &report};
            lp_render_layout(&render, &layout);
            lp_render_finish(&render);
            assert_int_equal(report.outcome, cancelled ? LP_STATUS_TIMEOUT : LP_STATUS_DONE);
            assert_int_equal(out.length == 0, cancelled);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(reading_the_contents_leaves_the_layout_alone),
                                       cmocka_unit_test(names_lie_inside_concave_rooms),
                                       cmocka_unit_test(a_name_turns_wraps_and_steps_aside),
                                       cmocka_unit_test(ink_is_the_area_of_a_polygon),
                                       cmocka_unit_test(strokes_have_corners_dashes_and_ends),
                                       cmocka_unit_test(every_glyph_stays_in_its_width),
                                       cmocka_unit_test(a_cancelled_render_writes_nothing),
                                       cmocka_unit_test(text_is_escaped)};
    return cmocka_run_group_tests(tests, scene_arena_new, scene_arena_free);
}
