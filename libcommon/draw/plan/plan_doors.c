/* Doors, open edges and locks on a plan. */
#include "draw/canvas/palette.h"
#include "draw/facts.h"
#include "draw/plan/plan.h"
#include "draw/walls.h"

enum { MOST_PADLOCKS = 4 };

void lp_plan_draw_open_edge(const lp_floor_plan *plan, const lp_door *door)
{
    const lp_segments openings = lp_door_openings(plan->drawing->arena, plan->layout, door);
    const lp_style style = {.stroke = LP_FAINT_INK, .width = plan->wall / 4, .dash = plan->wall};
    for (int32_t i = 0; i < openings.count; i++)
        lp_draw_segment(plan->drawing, openings.items[i].from, openings.items[i].to, style);
}

void lp_plan_draw_doors(lp_floor_plan *plan)
{
    const lp_layout *layout = plan->layout;
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (door->stair || !lp_plan_use_floor(plan, lp_door_floor(layout, door)))
            continue;
        const lp_words keys = lp_contents_lock(plan->contents, layout, door);
        const lp_style sill = {.stroke = keys.count ? lp_plan_lock_colour(plan, keys.items[0]) : 0xffffffff,
                               .width = plan->wall};
        if (lp_door_is_open(layout, door))
            lp_plan_draw_open_edge(plan, door);
        else
            lp_draw_segment(plan->drawing, door->from, door->to, sill);
    }
}

static void draw_padlock(lp_floor_plan *plan, lp_point at, double size, const char *key, const char *tooltip)
{
    lp_drawing *drawing = plan->drawing;
    const lp_box body = {{at.x - 0.4 * size, at.y - 0.5 * size}, {at.x + 0.4 * size, at.y + 0.12 * size}};
    lp_draw_circle(drawing, (lp_point){at.x, at.y + 0.2 * size}, 0.25 * size,
                   (lp_style){.fill = LP_PAPER, .stroke = LP_INK, .width = 0.11 * size});
    const lp_style style = {lp_plan_lock_colour(plan, key), LP_INK, 0.08 * size, 0, true};
    lp_draw_box(drawing, body, style)->text = tooltip;
    lp_draw_circle(drawing, lp_box_centre(body), 0.09 * size, (lp_style){.fill = LP_INK});
}

void lp_plan_draw_locks(lp_floor_plan *plan, lp_point at, double size, lp_words keys)
{
    lp_arena *arena = plan->drawing->arena;
    const int32_t count = lp_min_int(keys.count, MOST_PADLOCKS);
    const char *tooltip = count ? lp_string_format(arena, "lock: %s", lp_words_in_prose(arena, &keys)) : NULL;
    for (int32_t i = 0; i < count; i++)
        draw_padlock(plan, lp_add(at, (lp_point){(i - (count - 1) / 2.0) * 0.7 * size, 0}), size,
                     keys.items[i], tooltip);
}

/* A plain door between two rooms is a gap alone. */
static void draw_kinds(const lp_floor_plan *plan)
{
    const lp_pen pen = {plan->drawing, lp_max(plan->wall, 0.17 * plan->drawing->unit), LP_INK};
    for (int32_t i = 0; i < plan->survey.doorways.count; i++) {
        const lp_doorway *way = &plan->survey.doorways.items[i];
        if ((way->door && way->kind == LP_DOORWAY_PLAIN) || !lp_plan_use_floor(plan, way->floor))
            continue;
        lp_sign_doorway(&pen, way->kind, way->span, 0xffffffff,
                        lp_doorway_wording(plan->drawing->arena, way));
    }
}

void lp_plan_draw_door_signs(lp_floor_plan *plan)
{
    draw_kinds(plan);
    const lp_layout *layout = plan->layout;
    const double unit = plan->drawing->unit;
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        const lp_words keys = lp_contents_lock(plan->contents, layout, door);
        const int32_t source = lp_door_source(layout, door);
        const bool has_sign = !door->stair && (keys.count || source != LP_NONE);
        for (int32_t side = 0; side < 2 && has_sign; side++)
            lp_plan_take(plan, door->rooms[side], lp_door_middle(door),
                         (keys.count && source != LP_NONE ? 2.6 : 1.2) * unit);
        if (door->stair || !lp_plan_use_floor(plan, lp_door_floor(layout, door)))
            continue;
        if (source != LP_NONE) {
            const lp_point way = lp_scale(lp_door_facing(layout, door), source == 0 ? 1 : -1);
            const double size = lp_clamp(0.7 * lp_distance(door->from, door->to), 0.4 * unit, 0.8 * unit);
            const double ahead = keys.count ? 0.6 * unit + size / 2 : size / 6;
            lp_draw_arrowhead(plan->drawing, lp_step(lp_door_middle(door), way, ahead), way, size, LP_INK)
                ->text = "one way";
        }
        lp_plan_draw_locks(plan, lp_door_middle(door), 0.9 * unit, keys);
    }
}
