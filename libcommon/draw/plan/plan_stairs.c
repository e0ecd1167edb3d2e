/* Stairs on a plan. */
#include "draw/canvas/palette.h"
#include "draw/facts.h"
#include "draw/plan/plan.h"

enum { STEPS = 3 };

/* Steps seen from the side, which rise or fall to the right, and an arrow. */
static void draw_steps(lp_drawing *drawing, lp_point at, double size, bool up, const char *tooltip)
{
    const double way = up ? 1 : -1, tread = size / STEPS;
    lp_point corners[2 * STEPS + 2];
    int32_t count = 0;
    for (int32_t i = 0; i <= STEPS; i++) {
        const double x = at.x + way * (i * tread - size / 2), y = at.y + i * tread - size / 2;
        corners[count++] = (lp_point){x, y};
        corners[count++] = (lp_point){x, i < STEPS ? y + tread : at.y - size / 2};
    }
    const lp_style style = {.fill = LP_PAPER, .stroke = LP_INK, .width = 0.07 * size};
    lp_draw_polygon(drawing, &(lp_polygon){corners, count, count}, style)->text = tooltip;
    lp_draw_arrowhead(drawing, lp_add(at, (lp_point){-way * 0.36 * size, 0.3 * size}), (lp_point){0, way},
                      0.4 * size, LP_INK);
}

static bool leads_up(const lp_layout *layout, const lp_door *door, int32_t room)
{
    return layout->rooms.items[lp_door_other(door, room)].floor > layout->rooms.items[room].floor;
}

static void draw_stair_end(lp_floor_plan *plan, const lp_door *door, int32_t side, lp_point at, double size)
{
    const lp_layout *layout = plan->layout;
    const lp_placed_room *other = &layout->rooms.items[door->rooms[!side]];
    const bool arrives = lp_door_source(layout, door) == !side;
    const bool up = leads_up(layout, door, door->rooms[side]) != arrives;
    draw_steps(plan->drawing, at, size, up,
               lp_string_format(plan->drawing->arena, "stair %s %s %s on floor %d", up ? "up" : "down",
                                arrives ? "from" : "to", other->id, other->floor));
    lp_plan_take(plan, door->rooms[side], at, size);
    const lp_words keys = lp_contents_lock(plan->contents, layout, door);
    const double height = lp_min(0.7 * size, 0.9 * plan->drawing->unit);
    const lp_point beside = {size / 2 + 0.35 * height * lp_min_int(keys.count, 4), -size / 4};
    lp_plan_draw_locks(plan, lp_add(at, beside), height, keys);
}

/* Otherwise its sign goes wherever the room's name leaves space. */
static bool has_place(const lp_floor_plan *plan, const lp_door *door)
{
    return door->has_at || lp_contents_are_furnished(plan->contents);
}

static bool is_stair(const lp_door *door)
{
    return door->stair && lp_door_joins_rooms(door);
}

void lp_plan_draw_stairwells(lp_floor_plan *plan)
{
    const lp_layout *layout = plan->layout;
    const lp_style style = {.fill = LP_STONE, .stroke = LP_FAINT_INK, .width = plan->wall / 4};
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (!is_stair(door) || !has_place(plan, door))
            continue;
        const lp_stairwell well = lp_stairwell_of(layout, door);
        for (int32_t side = 0; side < 2; side++)
            if (lp_plan_use_floor(plan, layout->rooms.items[door->rooms[side]].floor)) {
                lp_draw_box(plan->drawing, lp_box_grow((lp_box){well.at, well.at}, well.reach), style);
                lp_plan_take(plan, door->rooms[side], well.at, 2 * well.reach);
            }
    }
}

void lp_plan_draw_stairs(lp_floor_plan *plan)
{
    const lp_layout *layout = plan->layout;
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        for (int32_t side = 0; side < 2 && is_stair(door); side++) {
            const int32_t r = door->rooms[side];
            const lp_polygon *outline = &layout->rooms.items[r].outline;
            const double size =
                lp_min(1.2 * plan->drawing->unit, 0.25 * sqrt(fabs(lp_polygon_area(outline))));
            if (!lp_plan_use_floor(plan, layout->rooms.items[r].floor))
                continue;
            /* One well may hold a stair up and a stair down. */
            const lp_point aside = {0, (leads_up(layout, door, r) ? 0.6 : -0.6) * size};
            draw_stair_end(plan, door, side,
                           has_place(plan, door) ? lp_add(lp_stairwell_of(layout, door).at, aside)
                                                 : lp_plan_free_spot(plan, r, size),
                           size);
        }
    }
}
