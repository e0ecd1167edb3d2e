#include "draw/table/table.h"

#include <stdlib.h>

#include "draw/canvas/palette.h"
#include "draw/facts.h"

/* At the natural size, a pace has this many pixels. A room shows at most this many lines of the grid each
 * way. */
enum { PACE_PIXELS = 28, MOST_GRID_LINES = 1000 };

static const lp_colour grid_ink = 0xb9bdc2ff, shadow = 0xe4e2deff, open_air = 0xe9e7e2ff,
                       obstacle_fill = 0xdbe3e6ff;

double lp_table_usual_square(const lp_layout *layout)
{
    return lp_layout_square(layout, 32, 6);
}

/* As a party would meet them: each branch to its end, from the start. */
static void number_from(lp_table_map *map, const lp_indices *doors, bool *seen, int32_t first)
{
    const lp_layout *layout = map->plan->layout;
    lp_arena *arena = map->pen.drawing->arena;
    lp_indices stack = {0};
    LP_PUSH(arena, stack, first);
    while (stack.count) {
        const int32_t room = stack.items[--stack.count];
        if (room == LP_NONE || seen[room])
            continue;
        seen[room] = true;
        if (!layout->rooms.items[room].joins[0]) {
            LP_PUSH(arena, map->order, room);
            map->number[room] = map->order.count;
        }
        /* Stairs and secret doors go on the stack first, so that they are taken last. */
        for (int32_t late = 1; late >= 0; late--)
            for (int32_t i = doors[room].count; i-- > 0;) {
                const lp_door *door = &layout->doors.items[doors[room].items[i]];
                if ((door->stair ||
                     lp_doorway_kind_of(lp_placed_door_kind(layout, door)) == LP_DOORWAY_SECRET) == late)
                    LP_PUSH(arena, stack, lp_door_other(door, room));
            }
    }
}

static int by_pair(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Rooms that all have numbers for names keep them. */
static bool take_own_numbers(lp_table_map *map)
{
    const lp_layout *layout = map->plan->layout;
    lp_arena *arena = map->pen.drawing->arena;
    LP_LIST(uint64_t) pairs = {0};
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const char *id = layout->rooms.items[r].id;
        uint64_t number = 0;
        if (layout->rooms.items[r].joins[0])
            continue;
        if (!lp_unsigned_parse(id, &number) || number > INT32_MAX || (id[0] == '0' && id[1]))
            return false;
        LP_PUSH(arena, pairs, lp_table_pair((int32_t)number, r));
    }
    if (pairs.count)
        qsort(pairs.items, (size_t)pairs.count, sizeof *pairs.items, by_pair);
    for (int32_t i = 0; i < pairs.count; i++) {
        LP_PUSH(arena, map->order, (int32_t)(pairs.items[i] & UINT32_MAX));
        map->number[map->order.items[i]] = (int32_t)(pairs.items[i] >> 32);
    }
    return true;
}

static void number_rooms(lp_table_map *map)
{
    map->own_numbers = take_own_numbers(map);
    if (map->own_numbers)
        return;
    const lp_layout *layout = map->plan->layout;
    lp_arena *arena = map->pen.drawing->arena;
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout);
    bool *seen = LP_NEW(arena, bool, layout->rooms.count);
    number_from(map, doors, seen, map->plan->contents->interior->start);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (!seen[r])
            number_from(map, doors, seen, r);
}

lp_table_map lp_table_map_new(const lp_render *render, const lp_layout *layout,
                              const lp_render_options *options, double square)
{
    const double room = lp_layout_room_size(layout), door = lp_layout_shortest_door(layout);
    const double pace = lp_clamp(lp_max(square, lp_min(door, room / 5)), room / 7, room / 4);
    lp_render_options squared = *options;
    squared.tile = square;
    lp_floor_plan *plan = lp_floor_plan_new(render, layout, &squared, pace * LP_UNIT_PIXELS / PACE_PIXELS);
    plan->wall = lp_clamp(0.2 * door, 0.12 * pace, 0.2 * pace);
    plan->drawing->face = LP_FACE_BOOK;
    plan->pitch =
        lp_point_snap(lp_step(plan->pitch, (lp_point){1, 1}, 2 * LP_TABLE_ROCK_DEPTH * pace), square);
    lp_table_map map = {plan,    {plan->drawing, plan->wall, LP_TABLE_INK},
                        options, square,
                        pace,    .number = lp_alloc_indices(render->scratch, layout->rooms.count)};
    if (!options->players)
        number_rooms(&map);
    return map;
}

double lp_table_title_size(const lp_table_map *map)
{
    return lp_max(map->pace, 0.03 * lp_box_longest_side(map->plan->box));
}

static void draw_site(const lp_table_map *map, int32_t floor)
{
    const lp_floor_plan *plan = map->plan;
    const lp_level *level = plan->layout->level;
    const lp_style edge = {.stroke = LP_TABLE_FAINT_INK, .width = plan->wall / 4, .dash = 1.5 * plan->wall};
    lp_plan_use_floor(plan, floor);
    if (plan->floors.count > 1) {
        const double size = lp_table_title_size(map);
        lp_draw_text(
            plan->drawing,
            (lp_point){lp_box_centre(plan->box).x, plan->box.high.y + LP_TABLE_ROCK_DEPTH * map->pace + size},
            lp_string_format(plan->drawing->arena, "Floor %d", floor), size, LP_ALIGN_CENTRE, LP_TABLE_INK);
    }
    if (level->bounded)
        lp_draw_polygon(plan->drawing, &level->bounds.outline, edge)->text = "bounds";
    for (int32_t i = 0; i < level->obstacles.count; i++)
        lp_draw_polygon(plan->drawing, &level->obstacles.items[i].outline,
                        (lp_style){obstacle_fill, LP_TABLE_FAINT_INK, plan->wall / 3, 0, true})
            ->text = "obstacle";
}

/* Bare ground before each door to the outside. */
static void clear_approaches(const lp_table_map *map)
{
    const lp_floor_plan *plan = map->plan;
    for (int32_t i = 0; i < plan->survey.doorways.count; i++) {
        const lp_doorway *way = &plan->survey.doorways.items[i];
        if (way->door || way->kind == LP_DOORWAY_SECRET || way->kind == LP_DOORWAY_WINDOW ||
            !lp_plan_use_floor(plan, way->floor))
            continue;
        const lp_point out = lp_scale(way->facing, 1.45 * map->pace),
                       flare = lp_scale(lp_unit(lp_sub(way->span.to, way->span.from)), 0.3 * map->pace);
        lp_point corners[] = {way->span.from, way->span.to, lp_add(lp_add(way->span.to, out), flare),
                              lp_sub(lp_add(way->span.from, out), flare)};
        const lp_box before = plan->drawing->box;
        lp_draw_polygon(plan->drawing, &(lp_polygon){corners, 4, 4}, (lp_style){.fill = LP_PAPER});
        plan->drawing->box = before;
    }
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static lp_point swapped(lp_point p, bool swap)
{
    return swap ? (lp_point){p.y, p.x} : p;
}

/* The level lines of the grid inside an outline, or with x and y swapped the upright ones. */
static void rule_lines(lp_arena *scratch, const lp_polygon *outline, double square, bool upright,
                       lp_polygon *ends)
{
    const lp_box box = lp_polygon_box(outline);
    const double low = swapped(box.low, upright).y, high = swapped(box.high, upright).y;
    const double first = ceil(low / square), lines = floor(high / square) - first + 1;
    double *crossings = LP_NEW(scratch, double, outline->count);
    for (int32_t line = 0; line < lines && lines <= MOST_GRID_LINES; line++) {
        const double y = (first + line) * square;
        int32_t count = 0;
        for (int32_t i = 0; i < outline->count; i++) {
            const lp_point a = swapped(outline->items[i], upright),
                           b = swapped(lp_polygon_corner(outline, i + 1), upright);
            if ((a.y <= y) != (b.y <= y))
                crossings[count++] = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
        }
        qsort(crossings, (size_t)count, sizeof *crossings, by_size);
        for (int32_t i = 0; i < count; i++)
            LP_PUSH(scratch, *ends, swapped((lp_point){crossings[i], y}, upright));
    }
}

/* The light comes from the upper left. */
static void draw_shadows(const lp_table_map *map, const lp_walls *walls)
{
    for (int32_t w = 0; w < walls->count; w++)
        for (int32_t i = 1; i < walls->items[w].count; i++) {
            const lp_point from = walls->items[w].items[i - 1], to = walls->items[w].items[i];
            const lp_point inward = lp_right_of(lp_unit(lp_sub(from, to)));
            const double depth = lp_min(inward.x - inward.y, 1) * 1.35 * map->pen.wall;
            lp_point corners[] = {from, to, lp_step(to, inward, depth), lp_step(from, inward, depth)};
            if (depth > map->pen.wall / 2)
                lp_draw_polygon(map->pen.drawing, &(lp_polygon){corners, 4, 4}, (lp_style){.fill = shadow});
        }
}

static void draw_floors(const lp_table_map *map)
{
    const lp_floor_plan *plan = map->plan;
    for (int32_t i = 0; i < plan->spaces.count; i++) {
        const int32_t room = plan->spaces.items[i].room;
        const lp_colour fill =
            plan->troubled[room] ? lp_colour_mix(LP_RED, LP_TABLE_FLOOR, 0.7) : LP_TABLE_FLOOR;
        lp_plan_draw_space(plan, i, plan->spaces.items[i].upper ? open_air : fill);
    }
    lp_arena *scratch = lp_arena_child(plan->drawing->arena);
    for (int32_t i = 0; i < plan->spaces.count && !lp_deadline_passed(&map->options->deadline); i++) {
        const lp_walls walls = lp_plan_walls(scratch, plan, i);
        const lp_polygon *outline = lp_plan_enter(plan, i);
        lp_polygon ends = {0};
        draw_shadows(map, &walls);
        for (int32_t upright = 0; upright < 2 && !plan->spaces.items[i].upper; upright++)
            rule_lines(scratch, outline, map->square, upright, &ends);
        if (ends.count)
            lp_draw_strokes(
                plan->drawing, &ends,
                (lp_style){.stroke = grid_ink, .width = lp_min(0.03 * map->pace, 0.06 * map->square)});
        lp_arena_reset(scratch);
    }
    lp_arena_free(scratch);
}

static void draw_doorway(const lp_table_map *map, const lp_doorway *way)
{
    lp_floor_plan *plan = map->plan;
    const lp_point middle = lp_segment_middle(way->span);
    const lp_colour leaf =
        way->keys.count ? lp_colour_mix(lp_plan_lock_colour(plan, way->keys.items[0]), LP_TABLE_FLOOR, 0.2)
                        : LP_TABLE_FLOOR;
    const bool gate = way->keys.count && way->kind == LP_DOORWAY_OPEN;
    lp_sign_doorway(&map->pen, gate ? LP_DOORWAY_PLAIN : way->kind, way->span, leaf,
                    lp_doorway_wording(plan->drawing->arena, way));
    if (way->door && lp_door_is_open(plan->layout, way->door) && !map->options->players)
        lp_plan_draw_open_edge(plan, way->door);
    if (way->keys.count && way->kind != LP_DOORWAY_SECRET)
        lp_sign_keyhole(&map->pen, middle);
    const int32_t source = way->door ? lp_door_source(plan->layout, way->door) : LP_NONE;
    const bool entrance = !way->door && way->kind != LP_DOORWAY_WINDOW && way->kind != LP_DOORWAY_SECRET;
    if (entrance)
        lp_draw_arrowhead(plan->drawing, lp_step(middle, way->facing, 0.68 * map->pace),
                          lp_scale(way->facing, -1), 0.5 * map->pace, LP_TABLE_INK)
            ->text = "way in";
    if (source != LP_NONE && (way->kind != LP_DOORWAY_OPEN || lp_door_is_open(plan->layout, way->door))) {
        const lp_point ahead = lp_scale(way->facing, source == 0 ? 1 : -1);
        const double distance = (way->kind == LP_DOORWAY_SECRET ? 3.3 : 2) * plan->wall;
        lp_draw_arrowhead(plan->drawing, lp_step(middle, ahead, distance), ahead, 2.2 * plan->wall,
                          LP_TABLE_INK)
            ->text = "one way";
    }
    for (int32_t side = 0; side < 2; side++)
        lp_plan_take(plan, way->rooms[side], middle, 4 * plan->wall);
}

void lp_table_draw_star(const lp_pen *pen, lp_point at, double radius)
{
    lp_point corners[10];
    for (int32_t i = 0; i < LP_COUNT(corners); i++)
        corners[i] = lp_step(at, lp_direction_at(90 + 36 * i), i % 2 ? 0.42 * radius : radius);
    lp_draw_polygon(pen->drawing, &(lp_polygon){corners, 10, 10}, (lp_style){.fill = pen->ink})->text =
        "goal";
}

void lp_table_draw_flag(const lp_pen *pen, lp_point at, double radius)
{
    lp_point corners[] = {{-0.62, -0.9}, {-0.42, -0.9}, {-0.42, -0.05},
                          {0.85, 0.42},  {-0.42, 0.9},  {-0.62, 0.9}};
    for (int32_t i = 0; i < LP_COUNT(corners); i++)
        corners[i] = lp_step(at, corners[i], radius);
    lp_draw_polygon(pen->drawing, &(lp_polygon){corners, 6, 6}, (lp_style){.fill = pen->ink})->text = "start";
}

/* The start and the goal have their marks beside the number. */
static void draw_number(const lp_table_map *map, int32_t r)
{
    const lp_floor_plan *plan = map->plan;
    const lp_interior *interior = plan->contents->interior;
    const lp_placed_room *room = &plan->layout->rooms.items[r];
    lp_drawing *drawing = plan->drawing;
    const bool marked = r == interior->start || r == interior->goal;
    const double most = lp_clamp(0.018 * lp_box_longest_side(plan->box), 1.15 * map->pace, 2.2 * map->pace);
    const char *text = lp_string_format(drawing->arena, "%s%d", marked ? "  " : "", map->number[r]);
    const int32_t before = drawing->marks.count;
    drawing->face = LP_FACE_BOOK_BOLD;
    const lp_box box = lp_draw_label_around(drawing, &room->outline, &plan->taken[r], text, most,
                                            (lp_style){LP_TABLE_INK, LP_TABLE_FLOOR, 0.3 * most, 0, true});
    drawing->face = LP_FACE_BOOK;
    lp_plan_take_box(plan, r, box);
    if (!marked || drawing->marks.count == before)
        return;
    const double size = drawing->marks.items[before].size;
    const lp_point at = {box.low.x + 0.75 * size, lp_box_centre(box).y};
    drawing->marks.count = before;
    lp_mark *number = lp_draw_text(drawing, (lp_point){at.x + 0.5 * size, at.y}, text + 2, size,
                                   LP_ALIGN_LEFT, LP_TABLE_INK);
    number->face = LP_FACE_BOOK_BOLD;
    number->style = (lp_style){LP_TABLE_INK, LP_TABLE_FLOOR, 0.3 * size, 0, true};
    (r == interior->goal ? lp_table_draw_star : lp_table_draw_flag)(&map->pen, at, 0.44 * size);
}

void lp_table_draw_map(const lp_table_map *map)
{
    lp_floor_plan *plan = map->plan;
    const bool named = !map->options->no_names;
    for (int32_t f = 0; f < plan->floors.count; f++)
        draw_site(map, plan->floors.items[f]);
    const lp_box bare = plan->drawing->box;
    lp_table_draw_rock(map);
    plan->drawing->box = bare;
    clear_approaches(map);
    /* The floors will cover the inner half of these, so outside walls are the thicker. */
    lp_plan_draw_walls(plan, 1.9 * plan->wall, LP_TABLE_INK, false);
    draw_floors(map);
    lp_plan_draw_bridges(plan, LP_TABLE_INK, 0);
    lp_plan_draw_facilities(plan, named);
    lp_plan_draw_walls(plan, plan->wall, LP_TABLE_INK, true);
    lp_table_draw_stairs(map);
    lp_plan_draw_walk(plan);
    for (int32_t i = 0; i < plan->survey.doorways.count; i++)
        if (lp_plan_use_floor(plan, plan->survey.doorways.items[i].floor))
            draw_doorway(map, &plan->survey.doorways.items[i]);
    lp_plan_draw_keys(plan, (plan->contents->interior->facilities.count ? 0.8 : 1.15) * map->pace, false);
    for (int32_t i = 0; i < map->order.count && !lp_deadline_passed(&map->options->deadline); i++)
        if (lp_plan_use_floor(plan, plan->layout->rooms.items[map->order.items[i]].floor))
            draw_number(map, map->order.items[i]);
    lp_plan_name_upper_storeys(plan, LP_TABLE_FAINT_INK);
    lp_plan_draw_troubles(plan);
    plan->drawing->legend.count = 0;
}
