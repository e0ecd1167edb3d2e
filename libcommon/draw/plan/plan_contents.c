/* Furniture, keys and the route on a plan. */
#include "draw/canvas/lettering.h"
#include "draw/canvas/palette.h"
#include "draw/plan/plan.h"

static const lp_colour loose_fill = 0xfffdf8ff, fixed_fill = 0xcfc8b8ff;
/* In the drawing's units. */
static const double name_size = 0.5, least_name_size = 0.2, route_width = 0.14, arrow_spacing = 7;

static bool use_floor_of(const lp_floor_plan *plan, int32_t room)
{
    return room != LP_NONE && lp_plan_use_floor(plan, plan->layout->rooms.items[room].floor);
}

/* A name that would be a speck is left to the tooltip. */
static void draw_facility_name(lp_drawing *drawing, const lp_polygon *outline, const char *name)
{
    const int32_t before = drawing->marks.count;
    lp_draw_label(drawing, outline, name, name_size * drawing->unit, (lp_style){.fill = LP_INK});
    if (drawing->marks.count > before && drawing->marks.items[before].size < least_name_size * drawing->unit)
        drawing->marks.count = before;
}

static void draw_facility(lp_floor_plan *plan, const lp_piece *piece, bool named)
{
    lp_drawing *drawing = plan->drawing;
    const lp_footprint print = lp_piece_footprint(piece);
    const lp_polygon outline = lp_footprint_outline(drawing->arena, &print);
    const double pen = 0.045 * drawing->unit;
    lp_style style = {.fill = piece->fixed ? fixed_fill : loose_fill,
                      .stroke = lp_colour_mix(LP_FAINT_INK, LP_INK, 0.4),
                      .width = pen};
    if (!lp_piece_blocks(piece)) {
        style.fill = lp_colour_fade(style.fill, 0.4);
        style.dash = 3 * pen;
    }
    lp_draw_polygon(drawing, &outline, style)->text = piece->name;
    if (!lp_piece_blocks(piece))
        return;
    lp_draw_segment(drawing, lp_step(outline.items[0], print.front, -pen / 2),
                    lp_step(outline.items[1], print.front, -pen / 2),
                    (lp_style){.stroke = LP_INK, .width = 2 * pen});
    lp_plan_take_box(plan, piece->room, print.box);
    if (named)
        draw_facility_name(drawing, &outline, piece->name);
}

/* Rugs lie under what stands, and lamps hang over it. */
static int32_t layer_of(const lp_piece *piece)
{
    return piece->z > 0 ? 2 : lp_piece_blocks(piece);
}

void lp_plan_draw_facilities(lp_floor_plan *plan, bool named)
{
    const lp_pieces *pieces = &plan->contents->interior->facilities;
    bool any[2] = {false, false};
    for (int32_t layer = 0; layer < 3; layer++)
        for (int32_t i = 0; i < pieces->count; i++)
            if (layer_of(&pieces->items[i]) == layer && use_floor_of(plan, pieces->items[i].room)) {
                draw_facility(plan, &pieces->items[i], named);
                any[pieces->items[i].fixed] = true;
            }
    if (any[false])
        lp_drawing_add_legend(plan->drawing, loose_fill, "facility");
    if (any[true])
        lp_drawing_add_legend(plan->drawing, fixed_fill, "fixed facility");
}

void lp_plan_draw_key_sign(lp_drawing *drawing, lp_point at, double size, lp_colour colour,
                           const char *tooltip)
{
    static const lp_point blade[] = {{-0.1, 0.08},  {-0.1, -0.08}, {0.16, -0.08}, {0.16, -0.24},
                                     {0.28, -0.24}, {0.28, -0.12}, {0.38, -0.12}, {0.38, -0.24},
                                     {0.5, -0.24},  {0.5, 0.08}};
    const lp_style style = {colour, LP_INK, 0.05 * size, 0, true};
    const lp_point bow = lp_add(at, (lp_point){-0.26 * size, 0});
    lp_point corners[LP_COUNT(blade)];
    for (int32_t i = 0; i < LP_COUNT(blade); i++)
        corners[i] = lp_step(at, blade[i], size);
    lp_draw_polygon(drawing, &(lp_polygon){corners, LP_COUNT(blade), LP_COUNT(blade)}, style)->text = tooltip;
    lp_draw_circle(drawing, bow, 0.25 * size, style)->text = tooltip;
    lp_draw_circle(drawing, bow, 0.08 * size, (lp_style){.fill = LP_INK});
}

static void draw_key(lp_floor_plan *plan, const lp_piece *key, double size, bool named)
{
    lp_drawing *drawing = plan->drawing;
    const lp_style style = {lp_plan_lock_colour(plan, key->name), LP_INK, 0.05 * size, 0, true};
    const lp_footprint print = lp_piece_footprint(key);
    const lp_polygon outline = lp_footprint_outline(drawing->arena, &print);
    if (lp_key_is_fixture(key))
        lp_draw_polygon(drawing, &outline, style)->text = key->name;
    else
        lp_plan_draw_key_sign(drawing, key->at, size, style.fill,
                              lp_string_format(drawing->arena, "key: %s", key->name));
    lp_plan_take(plan, key->room, key->at, size);
    if (!named)
        return;
    const lp_point below = lp_add(key->at, (lp_point){0, -0.55 * size});
    lp_mark *name =
        lp_draw_text(drawing, below, key->name, name_size * drawing->unit, LP_ALIGN_CENTRE, LP_INK);
    name->style.stroke = LP_PAPER;
    name->style.width = name->size / 3;
    const lp_point half = {lp_lettering_width(name->text) * name->size / 2, name->size / 2};
    lp_plan_take_box(plan, key->room, (lp_box){lp_sub(below, half), lp_add(below, half)});
}

void lp_plan_draw_keys(lp_floor_plan *plan, double size, bool named)
{
    const lp_pieces *keys = &plan->contents->interior->keys;
    for (int32_t i = 0; i < keys->count; i++)
        if (use_floor_of(plan, keys->items[i].room))
            draw_key(plan, &keys->items[i], size, named);
}

/* At most one arrow to a stretch, so that their number follows that of the points. */
static void draw_leg(lp_drawing *drawing, const lp_polygon *points)
{
    const double unit = drawing->unit;
    const lp_style style = {
        .stroke = lp_colour_fade(LP_ROUTE, 0.7), .width = route_width * unit, .round = true};
    if (points->count > 1)
        lp_draw_line(drawing, points->items, points->count, style)->text = "route";
    double since = arrow_spacing * unit / 2;
    for (int32_t i = 1; i < points->count; i++) {
        const lp_point from = points->items[i - 1], step = lp_sub(points->items[i], from);
        since += lp_length(step);
        if (since < arrow_spacing * unit || lp_length(step) < unit)
            continue;
        /* Off the middle, where the arrow of the way back would be. */
        lp_draw_arrowhead(drawing, lp_step(from, step, 0.6), lp_unit(step), 0.65 * unit, LP_ROUTE);
        since = 0;
    }
}

static void draw_route_end(const lp_floor_plan *plan, lp_waypoint end, const char *letter,
                           const char *tooltip, lp_colour colour)
{
    const double radius = 0.5 * plan->drawing->unit;
    if (!lp_plan_use_floor(plan, end.floor))
        return;
    lp_draw_circle(plan->drawing, end.at, radius, (lp_style){colour, LP_PAPER, radius / 5, 0, false})->text =
        tooltip;
    lp_draw_text(plan->drawing, end.at, letter, 1.3 * radius, LP_ALIGN_CENTRE, 0xffffffff);
}

/* Without a walk, the start and the goal are marked in the middle of their rooms. */
static void draw_end_in(const lp_floor_plan *plan, int32_t room, const lp_waypoint *at, const char *letter,
                        const char *tooltip)
{
    if (room == LP_NONE && !at)
        return;
    const lp_placed_room *rooms = plan->layout->rooms.items;
    const lp_waypoint end = at ? *at : (lp_waypoint){lp_outline_hub(&rooms[room].outline), rooms[room].floor};
    draw_route_end(plan, end, letter, tooltip, LP_ROUTE);
    lp_plan_take(plan, room, end.at, 1.2 * plan->drawing->unit);
}

static void draw_stuck(const lp_floor_plan *plan, const lp_walk *walk)
{
    const lp_placed_room *room = &plan->layout->rooms.items[walk->stuck_room];
    const char *note = lp_string_format(plan->drawing->arena, "stuck in %s%s%s", room->id,
                                        *walk->stuck_why ? ": " : "", walk->stuck_why);
    draw_route_end(plan, (lp_waypoint){walk->stuck_at, room->floor}, "!", note, LP_RED);
    lp_plan_take(plan, walk->stuck_room, walk->stuck_at, 1.2 * plan->drawing->unit);
    lp_drawing_add_note(plan->drawing, LP_RED, note);
}

void lp_plan_draw_walk(const lp_floor_plan *plan)
{
    const lp_legs legs = lp_contents_route(plan->drawing->arena, plan->contents);
    for (int32_t i = 0; i < legs.count; i++)
        if (lp_plan_use_floor(plan, legs.items[i].floor))
            draw_leg(plan->drawing, &legs.items[i].points);
    if (legs.count)
        lp_drawing_add_legend(plan->drawing, LP_ROUTE, "route");
}

void lp_plan_draw_ends(const lp_floor_plan *plan)
{
    const lp_interior *interior = plan->contents->interior;
    const lp_walk *walk = interior->walk;
    const lp_waypoint *first = NULL, *last = NULL;
    if (walk && walk->route.count) {
        first = &walk->route.items[0];
        last = walk->finished ? &walk->route.items[walk->route.count - 1] : NULL;
    }
    draw_end_in(plan, interior->start, first, "S", "start");
    draw_end_in(plan, interior->goal, last, "G", "goal");
    if (walk && !walk->finished && walk->stuck_room != LP_NONE)
        draw_stuck(plan, walk);
}
