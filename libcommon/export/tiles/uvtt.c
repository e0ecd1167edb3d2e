#include "export/tiles/uvtt.h"

#include "draw/facts.h"
#include "draw/formats/escape.h"
#include "draw/formats/png_file.h"
#include "draw/plan/plan.h"
#include "draw/walls.h"
#include "export/tiles/tile_map.h"

/* The pixels of a square are Roll20's, where the picture has room for them. */
enum { USUAL_SQUARE_PIXELS = 70, DECIMALS = 6 };

/* Furniture that spans this height blocks sight. */
static const double eye_height = 1.6;

/* The file measures in squares, from the picture's top left corner, with y growing downward. */
typedef struct {
    lp_text *out;
    const lp_floor_plan *plan;
    double square;
} tabletop;

static void write_points(const tabletop *table, const lp_point *points, int32_t count)
{
    const lp_drawing *drawing = table->plan->drawing;
    for (int32_t i = 0; i < count; i++) {
        const lp_point p = lp_add(points[i], drawing->origin);
        lp_text_add(table->out, i ? ", " : "");
        lp_json_xy(
            table->out,
            lp_scale((lp_point){p.x - drawing->box.low.x, drawing->box.high.y - p.y}, 1 / table->square),
            DECIMALS);
    }
}

static void write_walls(const tabletop *table, lp_arena *arena)
{
    const lp_layout *layout = table->plan->layout;
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout);
    const char *separator = "\n  [";
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        if (!lp_plan_use_floor(table->plan, layout->rooms.items[r].floor))
            continue;
        const lp_walls walls = lp_room_walls(arena, layout, r, &doors[r]);
        for (int32_t i = 0; i < walls.count; i++) {
            lp_text_add(table->out, separator);
            write_points(table, walls.items[i].items, walls.items[i].count);
            lp_text_char(table->out, ']');
            separator = ",\n  [";
        }
    }
}

static void write_tall_facilities(const tabletop *table, lp_arena *arena)
{
    const lp_pieces *pieces = &table->plan->contents->interior->facilities;
    const char *separator = "\n  [";
    for (int32_t i = 0; i < pieces->count; i++) {
        const lp_piece *piece = &pieces->items[i];
        if (piece->z > eye_height || piece->z + piece->size.height < eye_height ||
            !lp_plan_use_floor(table->plan, table->plan->layout->rooms.items[piece->room].floor))
            continue;
        const lp_footprint print = lp_piece_footprint(piece);
        lp_polygon outline = lp_footprint_outline(arena, &print);
        LP_PUSH(arena, outline, lp_footprint_corner(&print, 0));
        lp_text_add(table->out, separator);
        write_points(table, outline.items, outline.count);
        lp_text_char(table->out, ']');
        separator = ",\n  [";
    }
}

static void write_portals(const tabletop *table)
{
    const lp_layout *layout = table->plan->layout;
    const char *separator = "\n  ";
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (door->stair || lp_door_is_open(layout, door) ||
            !lp_plan_use_floor(table->plan, lp_door_floor(layout, door)))
            continue;
        lp_text_format(table->out, "%s{\"position\": ", separator);
        write_points(table, (const lp_point[]){lp_door_middle(door)}, 1);
        lp_text_add(table->out, ", \"bounds\": [");
        write_points(table, (const lp_point[]){door->from, door->to}, 2);
        lp_text_add(table->out, "], \"rotation\": ");
        lp_text_number(table->out, atan2(door->from.y - door->to.y, door->to.x - door->from.x), DECIMALS);
        lp_text_add(table->out, ", \"closed\": true, \"freestanding\": false}");
        separator = ",\n  ";
    }
}

void lp_uvtt_write(lp_render *render, const lp_layout *layout)
{
    lp_render_options options = *render->options;
    options.tile = options.tile > 0 ? options.tile : lp_tile_usual_side(layout, 32, 6);
    const tabletop table = {render->out, lp_plan_draw(render, layout, &options), options.tile};
    lp_box *box = &table.plan->drawing->box;
    const bool fits = lp_box_longest_side(*box) / table.square + 4 <= LP_MOST_PICTURE_SIDE;
    if (!fits) {
        lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                      "the map would be more than %d squares across; use a larger --tile",
                      LP_MOST_PICTURE_SIDE);
        return;
    }
    *box =
        lp_box_grow((lp_box){lp_point_snap(box->low, table.square), lp_point_snap(box->high, table.square)},
                    table.square);
    const lp_point squares = lp_point_snap(lp_scale(lp_box_size(*box), 1 / table.square), 1);
    const double across = lp_max(squares.x, squares.y);
    const double side =
        options.size ? options.size : lp_min(across * USUAL_SQUARE_PIXELS, LP_USUAL_PICTURE_SIDE);
    const int32_t pixels = lp_max_int(1, (int32_t)(side / across));
    lp_text_add(table.out,
                "{\"format\": 0.3,\n \"resolution\": {\"map_origin\": {\"x\": 0, \"y\": 0}, \"map_size\": ");
    lp_json_xy(table.out, squares, 0);
    lp_text_format(table.out, ", \"pixels_per_grid\": %d},\n \"line_of_sight\": [", pixels);
    write_walls(&table, render->scratch);
    lp_text_add(table.out, "],\n \"objects_line_of_sight\": [");
    write_tall_facilities(&table, render->scratch);
    lp_text_add(table.out, "],\n \"portals\": [");
    write_portals(&table);
    lp_text_add(table.out,
                "],\n \"environment\": {\"baked_lighting\": false, \"ambient_light\": \"ffffffff\"},\n"
                " \"lights\": [],\n \"image\": \"");
    lp_png_encode_base64(table.out, table.plan->drawing, lp_scale(squares, pixels), render->report);
    lp_text_add(table.out, "\"}\n");
}
