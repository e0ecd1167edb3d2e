/* Stairs as a game master draws them: treads that narrow on the way down, and where they lead. */
#include "draw/canvas/palette.h"
#include "draw/table/table.h"

enum { TREADS = 7, MOST_SIDE_BY_SIDE = 8 };

typedef struct {
    const lp_door *door;
    lp_stairwell well;
} stair;
typedef LP_LIST(stair) stairs;

static void draw_flight(const lp_table_map *map, int32_t room, const lp_door *door, lp_box box)
{
    lp_floor_plan *plan = map->plan;
    lp_arena *arena = plan->drawing->arena;
    const int32_t other = lp_door_other(door, room), floor = plan->layout->rooms.items[other].floor;
    const bool up = floor > plan->layout->rooms.items[room].floor;
    const lp_point size = lp_box_size(box), middle = lp_box_centre(box);
    const lp_style frame = {.fill = LP_TABLE_FLOOR, .stroke = LP_TABLE_INK, .width = 0.4 * plan->wall};
    lp_draw_box(plan->drawing, box, frame)->text =
        lp_string_format(arena, "stair %s to floor %d", up ? "up" : "down", floor);
    /* One steps on at the bottom of the page. */
    const lp_point reach = {0, (up ? 0.4 : -0.4) * size.y};
    lp_sign_steps(&map->pen, (lp_segment){lp_add(middle, reach), lp_sub(middle, reach)}, 0.86 * size.x,
                  TREADS);
    const char *way = up ? "up" : "down";
    const double letters = lp_min(0.55 * map->pace, 0.42 * size.x);
    const lp_point below = {middle.x, box.low.y - 0.75 * letters};
    lp_mark *label = lp_draw_text(plan->drawing, below, way, letters, LP_ALIGN_CENTRE, LP_TABLE_INK);
    label->style = (lp_style){LP_TABLE_INK, LP_TABLE_FLOOR, letters / 3, 0, true};
    lp_plan_take_box(plan, room, (lp_box){{box.low.x, below.y - letters / 2}, box.high});
    if (lp_doorway_kind_of(lp_placed_door_kind(plan->layout, door)) == LP_DOORWAY_SECRET)
        lp_sign_doorway(&map->pen, LP_DOORWAY_SECRET, (lp_segment){{box.low.x, box.high.y}, box.high},
                        LP_TABLE_FLOOR, "secret stair");
    lp_plan_draw_locks(plan, middle, lp_min(0.7 * map->pace, 0.6 * size.x),
                       lp_contents_lock(plan->contents, plan->layout, door));
}

/* Stairs that share a well stand side by side in it. */
static void draw_room_stairs(const lp_table_map *map, int32_t room, const stairs *own)
{
    for (int32_t i = 0; i < own->count; i++) {
        const lp_stairwell well = own->items[i].well;
        int32_t place = 0, count = 0;
        for (int32_t j = lp_max_int(0, i - MOST_SIDE_BY_SIDE);
             j < lp_min_int(own->count, i + MOST_SIDE_BY_SIDE); j++)
            if (lp_near(own->items[j].well.at, well.at, well.reach / 2)) {
                place += j < i;
                count++;
            }
        const double space =
            0.6 * lp_polygon_wall_distance(&map->plan->layout->rooms.items[room].outline, well.at);
        const double reach =
            lp_contents_are_furnished(map->plan->contents) ? 0.75 * well.reach : lp_min(space, map->pace);
        const double width = lp_min(1.3 * reach, 2.6 * reach / count),
                     left = well.at.x + (place - count / 2.0) * width;
        if (reach > 0)
            draw_flight(map, room, own->items[i].door,
                        (lp_box){{left, well.at.y - reach}, {left + width, well.at.y + reach}});
    }
}

void lp_table_draw_stairs(const lp_table_map *map)
{
    const lp_layout *layout = map->plan->layout;
    lp_arena *arena = map->pen.drawing->arena;
    stairs *by_room = LP_NEW(arena, stairs, layout->rooms.count);
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (!door->stair || !lp_door_joins_rooms(door))
            continue;
        const stair found = {door, lp_stairwell_of(layout, door)};
        for (int32_t side = 0; side < 2; side++)
            LP_PUSH(arena, by_room[door->rooms[side]], found);
    }
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (by_room[r].count && lp_plan_use_floor(map->plan, layout->rooms.items[r].floor))
            draw_room_stairs(map, r, &by_room[r]);
}
