#include "export/tiles/uvtt.h"

#include "draw/facts.h"
#include "draw/formats/escape.h"
#include "draw/formats/png_file.h"
#include "draw/table/table.h"

/* The usual pixels of a square are Roll20's, and the least are Foundry's up to its version 11. */
enum { USUAL_PIXELS = 70, LEAST_PIXELS = 50, ROOMY_SIDE = 8192, MOST_DOUBLINGS = 80, DECIMALS = 6 };
enum { MOST_SQUARES = LP_MOST_PICTURE_SIDE / LEAST_PIXELS };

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

static void write_line(const tabletop *table, const lp_point *points, int32_t count)
{
    lp_text_add(table->out, table->out->bytes[table->out->length - 1] == '[' ? "\n  [" : ",\n  [");
    write_points(table, points, count);
    lp_text_char(table->out, ']');
}

/* A passage under a bridge ends at the walls of the one over it, so that neither leads into the other. */
static void write_walls(const tabletop *table, lp_arena *arena)
{
    for (int32_t s = 0; s < table->plan->spaces.count; s++) {
        const lp_walls walls = lp_plan_walls(arena, table->plan, s);
        lp_plan_enter(table->plan, s);
        for (int32_t i = 0; i < walls.count; i++)
            write_line(table, walls.items[i].items, walls.items[i].count);
    }
}

static void write_tall_facilities(const tabletop *table, lp_arena *arena)
{
    const lp_pieces *pieces = &table->plan->contents->interior->facilities;
    for (int32_t i = 0; i < pieces->count; i++) {
        const lp_piece *piece = &pieces->items[i];
        if (piece->z > eye_height || piece->z + piece->size.height < eye_height ||
            !lp_plan_use_floor(table->plan, table->plan->layout->rooms.items[piece->room].floor))
            continue;
        const lp_footprint print = lp_piece_footprint(piece);
        lp_polygon outline = lp_footprint_outline(arena, &print);
        LP_PUSH(arena, outline, lp_footprint_corner(&print, 0));
        write_line(table, outline.items, outline.count);
    }
}

/* One sees through a window, which the format can only say as a portal that is open. */
static void write_portals(const tabletop *table)
{
    const char *separator = "\n  ";
    for (int32_t i = 0; i < table->plan->survey.doorways.count; i++) {
        const lp_doorway *way = &table->plan->survey.doorways.items[i];
        const lp_segment span = way->span;
        const bool bare = way->kind == LP_DOORWAY_OPEN || way->kind == LP_DOORWAY_ARCH;
        if ((bare && !way->keys.count) || !lp_plan_use_floor(table->plan, way->floor))
            continue;
        lp_text_format(table->out, "%s{\"position\": ", separator);
        write_points(table, (const lp_point[]){lp_segment_middle(span)}, 1);
        lp_text_add(table->out, ", \"bounds\": [");
        write_points(table, (const lp_point[]){span.from, span.to}, 2);
        lp_text_add(table->out, "], \"rotation\": ");
        lp_text_number(table->out, atan2(span.from.y - span.to.y, span.to.x - span.from.x), DECIMALS);
        lp_text_format(table->out, ", \"closed\": %s, \"freestanding\": false}",
                       way->kind == LP_DOORWAY_WINDOW ? "false" : "true");
        separator = ",\n  ";
    }
}

/* Whole squares round every floor, with space for the floors' titles, and for the hatching unless bounds end
 * the map. */
static lp_box frame_of(const lp_table_map *map)
{
    const lp_floor_plan *plan = map->plan;
    const double titles = plan->floors.count > 1 ? 1.6 * lp_table_title_size(map) : 0;
    const int32_t rows = (plan->floors.count + plan->columns - 1) / plan->columns;
    const double rock = plan->layout->level->bounded && titles == 0 ? 0 : LP_TABLE_ROCK_DEPTH * map->pace;
    lp_box box = lp_box_grow(plan->box, lp_max(rock, map->square));
    box.high.x += (lp_min_int(plan->floors.count, plan->columns) - 1) * plan->pitch.x;
    box.low.y -= (rows - 1) * plan->pitch.y;
    box.high.y += titles;
    box = lp_box_grow(box, 0.49 * map->square);
    return (lp_box){lp_point_snap(box.low, map->square), lp_point_snap(box.high, map->square)};
}

static double squares_across(const lp_table_map *map)
{
    return floor(lp_box_longest_side(frame_of(map)) / map->square + 0.5);
}

/* The first of the square's doubles that leaves each its least pixels, or 0. */
static double square_that_fits(const lp_render *render, const lp_layout *layout, double square)
{
    lp_render trial = *render;
    trial.scratch = lp_arena_child(render->scratch);
    double found = 0;
    for (int32_t power = 0; power < MOST_DOUBLINGS && found == 0;) {
        const lp_table_map map = lp_table_map_new(&trial, layout, render->options, ldexp(square, power));
        const double across = squares_across(&map);
        found = across <= MOST_SQUARES ? map.square : 0;
        power += across > 16 * MOST_SQUARES ? 3 : 1;
        lp_arena_reset(trial.scratch);
    }
    lp_arena_free(trial.scratch);
    return found;
}

/* A map that is too wide gets larger squares, unless the options fix them. False after an error. */
static bool choose_square(const lp_render *render, const lp_layout *layout, lp_table_map *map)
{
    const lp_render_options *options = render->options;
    *map = lp_table_map_new(render, layout, options,
                            options->tile > 0 ? options->tile : lp_table_usual_square(layout));
    const double across = squares_across(map);
    if (across <= MOST_SQUARES || (options->size && across <= LP_MOST_PICTURE_SIDE))
        return true;
    const double fits = square_that_fits(render, layout, map->square);
    const char *wide = lp_string_format(
        render->scratch, "the map is %s squares across, and a picture holds %d at %d pixels each",
        lp_string_number(render->scratch, across), MOST_SQUARES, LEAST_PIXELS);
    const char *needed = lp_string_number(render->scratch, fits);
    const lp_outcome outcome = across > LP_MOST_PICTURE_SIDE ? LP_STATUS_ERROR : LP_STATUS_DONE;
    if (fits == 0) {
        lp_report_add(render->report, outcome, layout->file, layout->line, "%s; write one --floor at a time",
                      wide);
    } else if (options->tile > 0 || outcome == LP_STATUS_ERROR) {
        lp_report_add(render->report, outcome, layout->file, layout->line,
                      "%s; it fits with %s or a larger --tile", wide, needed);
    } else {
        lp_report_add(render->report, outcome, layout->file, layout->line,
                      "%s, so it is written with --tile %s", wide, needed);
        *map = lp_table_map_new(render, layout, options, fits);
    }
    return outcome == LP_STATUS_DONE;
}

static int32_t pixels_per_square(const lp_render_options *options, double across)
{
    const double usual =
        lp_min(lp_clamp(ROOMY_SIDE / across, LEAST_PIXELS, USUAL_PIXELS), LP_MOST_PICTURE_SIDE / across);
    return lp_max_int(1, (int32_t)(options->size ? options->size / across : usual));
}

void lp_uvtt_write(lp_render *render, const lp_layout *layout)
{
    lp_table_map map;
    if (!choose_square(render, layout, &map))
        return;
    lp_render_options options = *render->options;
    options.tile = map.square;
    const tabletop table = {render->out,
                            options.style == LP_LOOK_PLAN ? lp_plan_draw(render, layout, &options) : map.plan,
                            map.square};
    lp_box *box = &table.plan->drawing->box;
    if (options.style == LP_LOOK_PLAN) {
        *box = lp_box_grow(
            (lp_box){lp_point_snap(box->low, table.square), lp_point_snap(box->high, table.square)},
            table.square);
    } else {
        lp_table_draw_map(&map);
        *box = frame_of(&map);
    }
    const lp_point squares = lp_point_snap(lp_scale(lp_box_size(*box), 1 / table.square), 1);
    /* A plan also shows faults, which may lie far from every room. */
    if (lp_max(squares.x, squares.y) > LP_MOST_PICTURE_SIDE) {
        lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->line,
                      "this plan is wider than the limit of %d pixels for a picture; use --style table, or a "
                      "larger --tile",
                      LP_MOST_PICTURE_SIDE);
        return;
    }
    const int32_t pixels = pixels_per_square(&options, lp_max(squares.x, squares.y));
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
    lp_png_write_base64(render, table.plan->drawing, lp_scale(squares, pixels));
    lp_text_add(table.out, "\"}\n");
}
