/* lp_view_shapes. */
#include "document/tiles_io.h"
#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"
#include "draw/views/views.h"

/* A larger room shows no lines between its tiles. */
enum { MOST_RULED = 200 };

static const lp_colour wall_tile = 0x6f7582ff, other_tile = 0xe4e0d6ff, outline_ink = 0x1c4fd8ff,
                       door_ink = 0xf08a1cff;

static lp_colour colour_of(const lp_tiles *tiles, int32_t row, int32_t column)
{
    const int32_t cell = row * tiles->columns + column;
    bool painted = false;
    for (int32_t i = 0; i < tiles->layers.count; i++)
        painted = painted || (tiles->layers.items[i].cells && tiles->layers.items[i].cells[cell]);
    return lp_tiles_is_wall(tiles, cell) ? wall_tile : painted ? other_tile : 0;
}

static lp_box box_of_tiles(const lp_tiles *tiles)
{
    return (lp_box){tiles->origin, lp_add(tiles->origin, (lp_point){tiles->columns, tiles->rows})};
}

/* Each run of like tiles in a row is one box. */
static void draw_tiles(lp_drawing *drawing, const lp_tiles *tiles)
{
    for (int32_t row = 0; row < tiles->rows; row++)
        for (int32_t first = 0, end = 1; first < tiles->columns; first = end++) {
            const lp_colour colour = colour_of(tiles, row, first);
            while (end < tiles->columns && colour_of(tiles, row, end) == colour)
                end++;
            if (colour)
                lp_draw_box(drawing,
                            lp_box_grow((lp_box){lp_tiles_centre(tiles, first, row),
                                                 lp_tiles_centre(tiles, end - 1, row)},
                                        0.5),
                            (lp_style){.fill = colour});
        }
    const lp_box box = box_of_tiles(tiles);
    lp_polygon ends = {0};
    for (int32_t i = 0; i < tiles->columns + tiles->rows + 2 && lp_box_longest_side(box) <= MOST_RULED; i++) {
        const bool upright = i <= tiles->columns;
        const double x = box.low.x + i, y = box.low.y + i - tiles->columns - 1;
        LP_PUSH(drawing->arena, ends, upright ? (lp_point){x, box.low.y} : (lp_point){box.low.x, y});
        LP_PUSH(drawing->arena, ends, upright ? (lp_point){x, box.high.y} : (lp_point){box.high.x, y});
    }
    if (ends.count)
        lp_draw_strokes(drawing, &ends, (lp_style){.stroke = LP_PAPER, .width = 0.06});
}

static void draw_cuts(lp_drawing *drawing, const lp_shape *shape)
{
    const lp_box box = lp_box_grow(lp_polygon_box(&shape->outline), drawing->unit / 2);
    const lp_style style = {.stroke = LP_INK, .width = drawing->unit / 14, .dash = drawing->unit / 4};
    for (int32_t i = 0; i < shape->cuts.count; i++) {
        const lp_cut *cut = &shape->cuts.items[i];
        const lp_point from = cut->axis ? (lp_point){box.low.x, cut->at} : (lp_point){cut->at, box.low.y};
        const lp_point to = cut->axis ? (lp_point){box.high.x, cut->at} : (lp_point){cut->at, box.high.y};
        lp_draw_segment(drawing, from, to, style)->text =
            lp_string_format(drawing->arena, "stretches by %s", lp_string_number(drawing->arena, cut->by));
    }
}

/* As it was drawn, with no transform. */
static void draw_shape(lp_drawing *drawing, const lp_level *level, int32_t number, const lp_tiles *tiles)
{
    const lp_shape *shape = &level->shapes.items[number];
    const double unit = drawing->unit;
    if (tiles)
        draw_tiles(drawing, tiles);
    lp_draw_polygon(drawing, &shape->outline,
                    (lp_style){tiles ? 0 : other_tile, outline_ink, unit / 7, 0, false})
        ->text = shape->name;
    draw_cuts(drawing, shape);
    const lp_variant upright = {.shape = number, .scale = 1, .outline = shape->outline};
    const lp_spans spans = shape->lists_doors
                               ? shape->spans
                               : lp_variant_rule_spans(drawing->arena, level, &upright, shape->rule);
    for (int32_t i = 0; i < spans.count; i++)
        lp_draw_segment(drawing, spans.items[i].from, spans.items[i].to,
                        (lp_style){.stroke = door_ink, .width = unit / 2.5})
            ->text = spans.items[i].socket && *spans.items[i].socket ? spans.items[i].socket : "door";
    for (int32_t i = 0; i < shape->points.count; i++)
        lp_draw_circle(drawing, shape->points.items[i].at, unit / 5,
                       (lp_style){LP_PAPER, LP_INK, unit / 12, 0, false})
            ->text = shape->points.items[i].name;
}

lp_drawing *lp_view_shapes(lp_arena *arena, const lp_level *level, lp_report *report)
{
    const int32_t count = level->shapes.count;
    const lp_tiles **tiles = LP_NEW(arena, const lp_tiles *, count);
    lp_box *boxes = LP_NEW(arena, lp_box, count);
    double sides = 0, area = 0;
    bool any_tiles = false;
    for (int32_t i = 0; i < count; i++) {
        const lp_shape *shape = &level->shapes.items[i];
        tiles[i] =
            shape->tiles ? lp_tiles_from_node(&(lp_reader){arena, report, level->file}, shape->tiles) : NULL;
        if (shape->tiles && !tiles[i])
            return NULL;
        any_tiles = any_tiles || tiles[i];
        boxes[i] =
            lp_box_union(lp_polygon_box(&shape->outline), tiles[i] ? box_of_tiles(tiles[i]) : LP_BOX_EMPTY);
        sides += lp_box_longest_side(boxes[i]);
        area += lp_box_size(boxes[i]).x * lp_box_size(boxes[i]).y;
    }
    lp_drawing *drawing = lp_drawing_new(arena, count ? sides / count / 12 : 1);
    const double unit = drawing->unit, width = 1.7 * sqrt(area);
    lp_point corner = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        const char *name = level->shapes.items[i].name;
        if (corner.x > width)
            corner = (lp_point){0, drawing->box.low.y - 3 * unit};
        drawing->origin = (lp_point){corner.x - boxes[i].low.x, corner.y - boxes[i].high.y};
        draw_shape(drawing, level, i, tiles[i]);
        lp_draw_text(drawing, (lp_point){boxes[i].low.x, boxes[i].high.y + 1.2 * unit}, name, unit,
                     LP_ALIGN_LEFT, LP_INK);
        corner.x += lp_max(lp_box_size(boxes[i]).x, lp_lettering_width(name) * unit) + 2 * unit;
    }
    drawing->caption = lp_string_format(arena, "%s%s%d shape%s", level->name, *level->name ? ": " : "", count,
                                        count == 1 ? "" : "s");
    lp_drawing_add_legend(drawing, outline_ink, "outline");
    lp_drawing_add_legend(drawing, door_ink, "where a door may be");
    if (any_tiles) {
        lp_drawing_add_legend(drawing, wall_tile, "wall tile");
        lp_drawing_add_legend(drawing, other_tile, "other tile");
    }
    return drawing;
}
