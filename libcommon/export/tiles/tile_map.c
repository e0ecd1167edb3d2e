#include "export/tiles/tile_map.h"

#include "base/heap.h"
#include "draw/facts.h"

enum { BORDER = 2, MOST_HALVINGS = 6 };

/* Where a tile is sampled: just off its centre, so that no slanted wall passes exactly through the point. */
static const lp_point sample = {0.5013, 0.5007};

double lp_tile_usual_side(const lp_layout *layout, double most, double wanted)
{
    const double room = lp_layout_room_size(layout), grid = layout->level->grid;
    if (grid > 0 && room / grid <= most)
        return grid;
    int power = 0;
    (void)frexp(room / wanted * 1.4, &power);
    return ldexp(1, power - 1);
}

lp_point lp_tile_map_position(const lp_tile_map *map, int32_t floor, lp_point p)
{
    const lp_point offset = lp_sub(p, map->origin);
    return (lp_point){offset.x / map->side + lp_floor_place(&map->floors, floor) * map->floor_columns,
                      offset.y / map->side};
}

lp_point lp_tile_map_centre(const lp_tile_map *map, int32_t cell)
{
    const int32_t row = cell / map->columns, column = cell % map->floor_columns;
    return lp_step(map->origin, lp_add((lp_point){column, row}, sample), map->side);
}

/* `crossings` holds where the room's walls cross the row. Where rooms overlap, the first keeps the cell. */
static void claim_row(lp_arena *arena, lp_tile_map *map, int32_t room, int32_t row, lp_heap *crossings)
{
    while (crossings->count >= 2) {
        const double from = lp_heap_pop(crossings).key, to = lp_heap_pop(crossings).key;
        for (int32_t column = (int32_t)ceil(from - sample.x); column + sample.x < to; column++) {
            const int32_t cell = row * map->columns + column;
            if (lp_tile_map_room(map, cell) != LP_NONE)
                continue;
            map->holders[cell] = room + 1;
            LP_PUSH(arena, map->cells[room], cell);
        }
    }
}

static void claim_cells(lp_arena *arena, lp_tile_map *map, int32_t r, lp_heap *crossings)
{
    const lp_placed_room *room = &map->layout->rooms.items[r];
    lp_polygon outline = lp_polygon_move(arena, &room->outline, (lp_point){0, 0});
    for (int32_t i = 0; i < outline.count; i++)
        outline.items[i] = lp_tile_map_position(map, room->floor, outline.items[i]);
    const lp_box box = lp_polygon_box(&outline);
    for (int32_t row = (int32_t)box.low.y; row < box.high.y; row++) {
        const double y = row + sample.y;
        for (int32_t i = 0; i < outline.count; i++) {
            const lp_point a = outline.items[i], b = lp_polygon_corner(&outline, i + 1);
            if ((a.y < y) != (b.y < y))
                lp_heap_push(arena, crossings, a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), i);
        }
        claim_row(arena, map, r, row, crossings);
    }
}

/* With its cells claimed and no walls yet. NULL if it would be too large. */
static lp_tile_map *new_map(lp_arena *arena, const lp_render *render, const lp_layout *layout, double side)
{
    const lp_box box = layout->rooms.count ? lp_layout_box(layout) : (lp_box){{0, 0}, {0, 0}};
    const lp_point low = {floor(box.low.x / side + 1e-6) - BORDER, floor(box.low.y / side + 1e-6) - BORDER};
    const lp_point size = {ceil(box.high.x / side - 1e-6) + BORDER - low.x,
                           ceil(box.high.y / side - 1e-6) + BORDER - low.y};
    const lp_indices floors = lp_render_floors(arena, layout, render->options);
    const bool fits =
        size.x * size.y * floors.count <= LP_MOST_TILES && lp_max(fabs(low.x), fabs(low.y)) < 1e12;
    if (!fits)
        return NULL;
    lp_tile_map *map = LP_NEW(arena, lp_tile_map, 1);
    *map = (lp_tile_map){.layout = layout,
                         .floors = floors,
                         .side = side,
                         .origin = lp_scale(low, side),
                         .columns = (int32_t)size.x * floors.count,
                         .rows = (int32_t)size.y,
                         .floor_columns = (int32_t)size.x};
    map->kinds = LP_NEW(arena, uint8_t, (size_t)map->columns * (size_t)map->rows);
    map->holders = LP_NEW(arena, int32_t, map->columns * map->rows);
    map->cells = LP_NEW(arena, lp_indices, layout->rooms.count);
    lp_heap crossings = {0};
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (lp_floor_place(&floors, layout->rooms.items[r].floor) != LP_NONE)
            claim_cells(arena, map, r, &crossings);
    return map;
}

int32_t lp_tile_map_nearest_floor(const lp_tile_map *map, int32_t room, lp_point p)
{
    int32_t nearest = LP_NONE;
    double least = INFINITY;
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const int32_t cell = map->cells[room].items[i];
        const double distance = lp_distance(lp_tile_map_centre(map, cell), p);
        if (map->kinds[cell] == LP_TILE_FLOOR && distance < least) {
            least = distance;
            nearest = cell;
        }
    }
    return nearest;
}

/* Returns a room with no space for its stair, or LP_NONE. */
static int32_t place_stair(lp_arena *arena, lp_tile_map *map, const lp_door *door)
{
    const lp_placed_room *rooms = map->layout->rooms.items;
    const lp_box box = lp_polygon_box(&rooms[door->rooms[0]].outline);
    /* Towards a corner, which leaves the middle to the room's name. */
    const lp_point size = lp_box_size(box), corner = {box.low.x + size.x / 4, box.high.y - size.y / 6};
    lp_point at = door->has_at ? door->from : corner;
    for (int32_t side = 0; side < 2; side++) {
        const int32_t room = door->rooms[side], cell = lp_tile_map_nearest_floor(map, room, at);
        if (lp_floor_place(&map->floors, rooms[room].floor) == LP_NONE)
            continue;
        if (cell == LP_NONE)
            return room;
        map->kinds[cell] =
            rooms[door->rooms[!side]].floor > rooms[room].floor ? LP_TILE_STAIR_UP : LP_TILE_STAIR_DOWN;
        LP_PUSH(arena, map->stairs, (lp_tile_stair){door, cell});
        at = lp_tile_map_centre(map, cell);
    }
    return LP_NONE;
}

static int32_t place_stairs(lp_arena *arena, lp_tile_map *map)
{
    int32_t failed = LP_NONE;
    for (int32_t d = 0; d < map->layout->doors.count; d++) {
        const lp_door *door = &map->layout->doors.items[d];
        if (door->stair && door->rooms[0] != LP_NONE && door->rooms[1] != LP_NONE)
            failed = lp_max_int(failed, place_stair(arena, map, door));
    }
    return failed;
}

lp_tile_map *lp_tile_map_build(const lp_render *render, const lp_layout *layout, const lp_stamps *stamps,
                               double side)
{
    const bool chosen = render->options->tile > 0;
    /* No size of tile mends a layout that is wrong, so it gets a size that suits most. */
    const bool faulty = layout->troubles.count && !layout->partial;
    lp_arena *arena = lp_arena_child(render->scratch);
    int32_t failed = LP_NONE;
    side = chosen ? render->options->tile : side;
    for (int32_t halvings = 0; halvings <= (chosen ? 0 : MOST_HALVINGS); halvings++) {
        lp_arena_reset(arena);
        lp_tile_map *map = new_map(arena, render, layout, ldexp(side, -halvings));
        if (!map) {
            lp_report_add(
                render->report, LP_STATUS_ERROR, layout->file, layout->line,
                "with tiles of side %s the map would have more than %d of them, which is the limit%s",
                lp_string_number(arena, ldexp(side, -halvings)), LP_MOST_TILES,
                halvings ? ", and larger tiles close a way" : "; use a larger --tile");
            return NULL;
        }
        map->stamps = stamps;
        failed = lp_tile_map_raise_walls(arena, map, render->report);
        failed = lp_max_int(failed, place_stairs(arena, map));
        if (failed == LP_NONE || (faulty && (chosen || halvings)) || (layout->partial && halvings > 1))
            return map;
    }
    lp_report_add(render->report, LP_STATUS_ERROR, layout->file, layout->rooms.items[failed].line,
                  "tiles of side %s are too large to give room %s its walls and keep its doors open; use a "
                  "smaller --tile",
                  lp_string_number(arena, chosen ? side : ldexp(side, -MOST_HALVINGS)),
                  layout->rooms.items[failed].id);
    return NULL;
}
