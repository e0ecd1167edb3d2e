/* lp_tile_map_add_fittings: what goes on the floors and in the outside walls, once the walls stand. */
#include "export/tiles/tile_map.h"

/* The most tiles of wall between a room's floor and the open. */
enum { THICKEST_WALL = 3 };

/* Returns a room with no space for its stair, or LP_NONE. */
static int32_t place_stair(lp_arena *arena, lp_tile_map *map, const lp_door *door)
{
    const lp_placed_room *rooms = map->layout->rooms.items;
    const lp_box box = lp_polygon_box(&rooms[door->rooms[0]].outline);
    /* Towards a corner, which leaves the middle to the room's name. */
    const lp_point size = lp_box_size(box), corner = {box.low.x + size.x / 4, box.high.y - size.y / 6};
    lp_point at = door->has_at ? door->from : corner;
    for (int32_t side = 0; side < 2; side++) {
        const int32_t room = door->rooms[side];
        if (!lp_tile_map_shows(map, room))
            continue;
        const lp_cell cell = lp_tile_map_nearest_floor(map, room, at);
        if (cell == LP_NO_CELL)
            return room;
        lp_tile_map_set(map, cell,
                        rooms[door->rooms[!side]].floor > rooms[room].floor ? LP_TILE_STAIR_UP
                                                                            : LP_TILE_STAIR_DOWN);
        LP_PUSH(arena, map->stairs, (lp_tile_stair){door, cell});
        at = lp_tile_map_centre(map, cell);
    }
    return LP_NONE;
}

static bool touches_another_floor(const lp_tile_map *map, lp_cell cell, int32_t room)
{
    for (int32_t i = 0; i < 9; i++) {
        const lp_cell beside = cell + lp_cell_at(i % 3 - 1, i / 3 - 1);
        const int32_t holder = lp_tile_map_room(map, beside);
        if (lp_tile_map_is_open(map, beside) && holder != room && holder != LP_NONE)
            return true;
    }
    return false;
}

/* Makes an opening from the floor behind a cell out through the wall. False if it would not reach the open.
 */
static bool pierce(lp_tile_map *map, const lp_placed_opening *opening, lp_cell cell, lp_cell outward)
{
    const bool is_window = lp_opening_is_window(opening->kind);
    for (int32_t i = 0; i < THICKEST_WALL &&
                        !(lp_tile_map_room(map, cell) == opening->room && lp_tile_map_is_open(map, cell));
         i++)
        cell -= outward;
    if (lp_tile_map_room(map, cell) != opening->room || !lp_tile_map_is_open(map, cell))
        return false;
    int32_t walls = 0;
    while (walls < THICKEST_WALL && lp_tile_map_kind(map, cell + (walls + 1) * outward) == LP_TILE_WALL &&
           (is_window || !touches_another_floor(map, cell + (walls + 1) * outward, opening->room)))
        walls++;
    if (is_window && walls)
        lp_tile_map_set(map, cell + outward, LP_TILE_WINDOW);
    if (is_window || lp_tile_map_kind(map, cell + (walls + 1) * outward) > LP_TILE_BORDER)
        return is_window;
    for (int32_t i = 1; i <= walls; i++)
        lp_tile_map_set(map, cell + i * outward, i == walls ? lp_tile_of_door(opening->kind) : LP_TILE_FLOOR);
    return true;
}

static bool place_opening(lp_tile_map *map, const lp_placed_opening *opening)
{
    const lp_point facing = opening->facing, span = lp_sub(opening->to, opening->from);
    const lp_cell outward = fabs(facing.x) > fabs(facing.y) ? (facing.x > 0 ? 1 : -1)
                            : facing.y > 0                  ? LP_ROW
                                                            : -LP_ROW;
    const int32_t count =
        (int32_t)lp_clamp(lp_length(span) / map->side + 0.5, 1, map->floor_columns + map->rows);
    const lp_stamp *stamp = lp_tile_map_stamp(map, opening->room);
    bool done = lp_opening_is_window(opening->kind) || (stamp && stamp->has_walls);
    for (int32_t i = 0; i < count; i++) {
        const lp_point inside =
            lp_step(lp_step(opening->from, span, (i + 0.5) / count), facing, -map->side / 2);
        const lp_cell cell = lp_tile_map_cell(map, map->layout->rooms.items[opening->room].floor, inside);
        if (cell != LP_NO_CELL && pierce(map, opening, cell, outward))
            done = true;
    }
    return done;
}

int32_t lp_tile_map_add_fittings(lp_arena *arena, lp_tile_map *map)
{
    const lp_layout *layout = map->layout;
    int32_t failed = LP_NONE;
    for (const lp_placed_opening *opening = layout->openings.items;
         opening < layout->openings.items + layout->openings.count; opening++)
        if (lp_tile_map_shows(map, opening->room) && lp_length(opening->facing) > 0 &&
            !place_opening(map, opening))
            failed = opening->room;
    for (const lp_door *door = layout->doors.items; door < layout->doors.items + layout->doors.count; door++)
        if (door->stair && door->rooms[0] != LP_NONE && door->rooms[1] != LP_NONE)
            failed = lp_max_int(failed, place_stair(arena, map, door));
    return failed;
}
