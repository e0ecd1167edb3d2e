#include "draw/plan/plan.h"

#include "draw/canvas/palette.h"
#include "draw/facts.h"
#include "draw/walls.h"

enum { MOST_FLOORS_IN_A_ROW = 4, MOST_TAKEN = 48 };

static const lp_colour ground = 0xf1eee6ff, obstacle_fill = 0xc9d1d6ff;

bool lp_plan_use_floor(const lp_floor_plan *plan, int32_t floor)
{
    const int32_t place = lp_floor_place(&plan->floors, floor);
    if (place == LP_NONE)
        return false;
    const int32_t row = place / plan->columns, column = place % plan->columns;
    plan->drawing->origin = (lp_point){column * plan->pitch.x, -row * plan->pitch.y};
    return true;
}

void lp_plan_take_box(const lp_floor_plan *plan, int32_t room, lp_box box)
{
    if (room != LP_NONE && plan->taken[room].count < MOST_TAKEN)
        LP_PUSH(plan->drawing->arena, plan->taken[room], box);
}

void lp_plan_take(const lp_floor_plan *plan, int32_t room, lp_point centre, double side)
{
    lp_plan_take_box(plan, room, lp_box_grow((lp_box){centre, centre}, side / 2));
}

lp_colour lp_plan_lock_colour(lp_floor_plan *plan, const char *key)
{
    return lp_key_colour(lp_names_add(plan->drawing->arena, &plan->locks, key));
}

static lp_box floor_box(const lp_layout *layout, double unit)
{
    const lp_level *level = layout->level;
    lp_box box = layout->rooms.count ? lp_layout_box(layout) : (lp_box){{0, 0}, {unit, unit}};
    if (level->bounded)
        box = lp_box_union(box, lp_polygon_box(&level->bounds.outline));
    for (int32_t i = 0; i < level->obstacles.count; i++)
        box = lp_box_union(box, lp_polygon_box(&level->obstacles.items[i].outline));
    return box;
}

/* Thin enough to leave the narrowest door open. */
static double wall_thickness(const lp_layout *layout, double unit)
{
    return lp_clamp(0.25 * lp_layout_shortest_door(layout), 0.08 * unit, 0.2 * unit);
}

static void draw_floor_panel(const lp_floor_plan *plan, int32_t floor)
{
    lp_drawing *drawing = plan->drawing;
    const lp_box panel = lp_box_grow(plan->box, drawing->unit);
    const double size = lp_max(1.1 * drawing->unit, 0.035 * lp_box_longest_side(plan->box));
    lp_draw_box(drawing, panel, (lp_style){.stroke = LP_STONE, .width = plan->wall / 2});
    lp_draw_text(drawing, (lp_point){panel.low.x, panel.high.y + 0.8 * size},
                 lp_string_format(drawing->arena, "floor %d", floor), size, LP_ALIGN_LEFT, LP_FAINT_INK);
}

static void draw_site(const lp_floor_plan *plan)
{
    const lp_level *level = plan->layout->level;
    lp_style style = {
        .fill = ground, .stroke = LP_FAINT_INK, .width = plan->wall / 2, .dash = 2 * plan->wall};
    if (level->bounded)
        lp_draw_polygon(plan->drawing, &level->bounds.outline, style)->text = "bounds";
    style = (lp_style){.fill = obstacle_fill, .stroke = LP_FAINT_INK, .width = plan->wall / 2};
    for (int32_t i = 0; i < level->obstacles.count; i++)
        lp_draw_polygon(plan->drawing, &level->obstacles.items[i].outline, style)->text = "obstacle";
}

static lp_colour room_colour(const lp_floor_plan *plan, int32_t r)
{
    const lp_placed_room *room = &plan->layout->rooms.items[r];
    const int32_t shape = lp_room_shape(plan->layout, room);
    if (plan->troubled[r]) /* see-through, so that an overlap is darker */
        return lp_colour_fade(LP_RED, 0.3);
    return room->joins[0] ? LP_STONE : shape == LP_NONE ? 0xffffffff : lp_pale_colour(shape);
}

static void draw_room_floors(const lp_floor_plan *plan)
{
    const lp_layout *layout = plan->layout;
    const lp_level *level = layout->level;
    bool *used = LP_NEW(plan->drawing->arena, bool, level->shapes.count);
    bool any_corridor = false;
    for (int32_t i = 0; i < plan->spaces.count; i++) {
        const lp_plan_space *space = &plan->spaces.items[i];
        const lp_placed_room *room = &layout->rooms.items[space->room];
        const int32_t shape = lp_room_shape(layout, room);
        const lp_colour colour = room_colour(plan, space->room);
        lp_plan_draw_space(plan, i, space->upper ? lp_colour_mix(colour, LP_PAPER, 0.7) : colour);
        if (room->joins[0])
            any_corridor = true;
        else if (shape != LP_NONE)
            used[shape] = true;
    }
    for (int32_t s = 0; s < level->shapes.count; s++)
        if (used[s])
            lp_drawing_add_legend(plan->drawing, lp_pale_colour(s), level->shapes.items[s].name);
    if (any_corridor)
        lp_drawing_add_legend(plan->drawing, LP_STONE, "corridor");
    if (level->obstacles.count)
        lp_drawing_add_legend(plan->drawing, obstacle_fill, "obstacle");
}

static void draw_names(const lp_floor_plan *plan)
{
    for (int32_t r = 0; r < plan->layout->rooms.count; r++) {
        const lp_placed_room *room = &plan->layout->rooms.items[r];
        if (room->joins[0] || !lp_plan_use_floor(plan, room->floor))
            continue;
        const lp_style style = {.fill = LP_INK,
                                .stroke =
                                    lp_contents_are_furnished(plan->contents) ? room_colour(plan, r) : 0,
                                .width = 0.25 * plan->drawing->unit};
        const lp_box box = lp_draw_label_around(plan->drawing, &room->outline, &plan->taken[r], room->id,
                                                1.1 * plan->drawing->unit, style);
        LP_PUSH(plan->drawing->arena, plan->taken[r], box);
    }
}

static void draw_named_points(const lp_floor_plan *plan, int32_t r)
{
    const lp_placed_room *room = &plan->layout->rooms.items[r];
    if (room->variant == LP_NONE || !lp_plan_use_floor(plan, room->floor))
        return;
    const lp_shape *shape = lp_level_shape_of(plan->layout->level, room->variant);
    const double unit = plan->drawing->unit;
    for (int32_t i = 0; i < shape->points.count; i++) {
        const lp_point at = lp_placed_room_point(plan->layout->level, room, shape->points.items[i].at);
        const char *name = shape->points.items[i].name;
        lp_draw_circle(plan->drawing, at, 0.18 * unit, (lp_style){LP_PAPER, LP_INK, 0.08 * unit, 0, false})
            ->text = name;
        lp_draw_text(plan->drawing, lp_add(at, (lp_point){0, -0.5 * unit}), name, 0.5 * unit, LP_ALIGN_CENTRE,
                     LP_INK);
        lp_plan_take(plan, r, lp_add(at, (lp_point){0, -0.25 * unit}), unit);
    }
}

/* A key that lies in a room is named there. */
static void add_lock_legend(lp_floor_plan *plan, int32_t placed_keys)
{
    for (int32_t i = placed_keys; i < plan->locks.list.count; i++) {
        const char *key = plan->locks.list.items[i];
        lp_drawing_add_legend(plan->drawing, lp_plan_lock_colour(plan, key),
                              lp_string_format(plan->drawing->arena, "lock: %s", key));
    }
}

static void list_spaces(lp_arena *arena, lp_floor_plan *plan)
{
    for (int32_t r = 0; r < plan->layout->rooms.count; r++) {
        const lp_placed_room *room = &plan->layout->rooms.items[r];
        for (int32_t storey = 0; storey < lp_placed_storeys(plan->layout->level, room); storey++)
            if (lp_floor_place(&plan->floors, room->floor + storey) != LP_NONE)
                LP_PUSH(arena, plan->spaces, (lp_plan_space){r, room->floor + storey, storey > 0});
    }
}

lp_floor_plan *lp_floor_plan_new(const lp_render *render, const lp_layout *layout,
                                 const lp_render_options *options, double unit)
{
    lp_arena *arena = render->scratch;
    const lp_survey survey = lp_survey_take(arena, layout, render->contents);
    lp_floor_plan *plan = LP_NEW(arena, lp_floor_plan, 1);
    *plan = (lp_floor_plan){.layout = survey.layout,
                            .survey = survey,
                            .contents = render->contents,
                            .drawing = lp_drawing_new(arena, unit),
                            .wall = wall_thickness(layout, unit),
                            .floors = lp_render_floors(arena, layout, options),
                            .box = floor_box(survey.layout, unit),
                            .taken = LP_NEW(arena, lp_boxes, layout->rooms.count),
                            .troubled = LP_NEW(arena, bool, layout->rooms.count)};
    list_spaces(arena, plan);
    const lp_pieces *keys = &render->contents->interior->keys;
    for (int32_t i = 0; i < keys->count; i++)
        lp_names_add(arena, &plan->locks, keys->items[i].name);
    plan->columns = lp_max_int(MOST_FLOORS_IN_A_ROW, (int32_t)ceil(sqrt(plan->floors.count)));
    const double gap = lp_max(4 * unit, 0.1 * lp_box_longest_side(plan->box)) + options->tile;
    plan->pitch = lp_point_snap(lp_add(lp_box_size(plan->box), (lp_point){gap, 1.5 * gap}), options->tile);
    plan->drawing->caption = lp_layout_caption(arena, layout);
    plan->drawing->box = plan->box;
    lp_plan_find_troubles(plan);
    return plan;
}

lp_floor_plan *lp_plan_draw(const lp_render *render, const lp_layout *layout,
                            const lp_render_options *options)
{
    /* Furniture needs a larger picture. */
    const double unit = lp_layout_room_size(layout) / (render->contents->interior->facilities.count ? 12 : 6);
    lp_floor_plan *plan = lp_floor_plan_new(render, layout, options, unit);
    const bool named = !options->no_names && !options->players;
    const int32_t placed_keys = plan->locks.list.count;
    for (int32_t f = 0; f < plan->floors.count; f++) {
        lp_plan_use_floor(plan, plan->floors.items[f]);
        if (plan->floors.count > 1)
            draw_floor_panel(plan, plan->floors.items[f]);
        draw_site(plan);
    }
    draw_room_floors(plan);
    lp_plan_draw_bridges(plan, LP_INK, LP_STONE);
    lp_plan_draw_facilities(plan, !options->no_names);
    lp_plan_draw_doors(plan);
    lp_plan_draw_walls(plan, plan->wall, LP_INK, true);
    lp_plan_draw_stairwells(plan);
    lp_plan_draw_walk(plan);
    lp_plan_draw_ends(plan);
    lp_plan_draw_door_signs(plan);
    lp_plan_draw_keys(plan, 1.3 * unit, named);
    for (int32_t r = 0; r < layout->rooms.count && named; r++)
        draw_named_points(plan, r);
    if (named) {
        draw_names(plan);
        lp_plan_name_upper_storeys(plan, LP_FAINT_INK);
    }
    lp_plan_draw_stairs(plan);
    add_lock_legend(plan, placed_keys);
    lp_plan_draw_troubles(plan);
    if (options->players)
        plan->drawing->legend.count = 0;
    return plan;
}
