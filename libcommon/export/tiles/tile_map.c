/* The cells of a map, and the rooms that hold them. */
#include "export/tiles/tile_map.h"

#include <stdlib.h>

#include "base/heap.h"

enum { BORDER = 2, MOST_ACROSS = 1 << 30 };

/* Where a tile is sampled: just off its centre, so that no slanted wall passes exactly through the point. */
static const lp_point sample = {0.5013, 0.5007};

lp_point lp_tile_map_position(const lp_tile_map *map, int32_t floor, lp_point p)
{
    const lp_point offset = lp_sub(p, map->origin);
    return (lp_point){offset.x / map->side + lp_floor_place(&map->floors, floor) * map->floor_columns,
                      offset.y / map->side};
}

lp_cell lp_tile_map_cell(const lp_tile_map *map, int32_t floor, lp_point p)
{
    const int32_t place = lp_floor_place(&map->floors, floor);
    const lp_point at = lp_scale(lp_sub(p, map->origin), 1 / map->side);
    if (place == LP_NONE || !(at.x >= 0 && at.x < map->floor_columns && at.y >= 0 && at.y < map->rows))
        return LP_NO_CELL;
    return lp_cell_at(place * map->floor_columns + (int32_t)at.x, (int32_t)at.y);
}

lp_point lp_tile_map_centre(const lp_tile_map *map, lp_cell cell)
{
    const lp_point corner = {lp_cell_column(cell) % map->floor_columns, lp_cell_row(cell)};
    return lp_step(map->origin, lp_add(corner, sample), map->side);
}

lp_cell lp_tile_map_nearest_floor(const lp_tile_map *map, int32_t room, lp_point p)
{
    lp_cell nearest = LP_NO_CELL;
    double least = INFINITY;
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const lp_cell cell = map->cells[room].items[i];
        const double distance = lp_distance(lp_tile_map_centre(map, cell), p);
        if (distance < least && lp_tile_map_kind(map, cell) == LP_TILE_FLOOR) {
            least = distance;
            nearest = cell;
        }
    }
    return nearest;
}

/* The cells whose samples a room holds, on a floor, rising. */
static lp_cells cells_within(lp_arena *arena, const lp_tile_map *map, const lp_placed_room *room,
                             int32_t floor, lp_heap *crossings)
{
    lp_cells cells = {0};
    lp_polygon outline = lp_polygon_move(arena, &room->outline, (lp_point){0, 0});
    for (int32_t i = 0; i < outline.count; i++)
        outline.items[i] = lp_tile_map_position(map, floor, outline.items[i]);
    cells.capacity = (int32_t)fabs(lp_polygon_area(&outline)) + 1;
    cells.items = LP_NEW(arena, lp_cell, cells.capacity);
    const lp_box box = lp_polygon_box(&outline);
    for (int32_t row = (int32_t)box.low.y; row < box.high.y; row++) {
        const double y = row + sample.y;
        for (int32_t i = 0; i < outline.count; i++) {
            const lp_point a = outline.items[i], b = lp_polygon_corner(&outline, i + 1);
            if ((a.y < y) != (b.y < y))
                lp_heap_push(arena, crossings, a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), i);
        }
        while (crossings->count >= 2) {
            const double from = lp_heap_pop(crossings).key, to = lp_heap_pop(crossings).key;
            for (int32_t column = (int32_t)ceil(from - sample.x); column + sample.x < to; column++)
                LP_PUSH(arena, cells, lp_cell_at(column, row));
        }
    }
    return cells;
}

/* The nearest bridge between a room and another, among the room's own; or NULL. */
static const lp_bridge *bridge_at(const lp_tile_map *map, const lp_indices *own, int32_t other, lp_cell cell)
{
    const lp_point at = lp_tile_map_centre(map, cell);
    const lp_bridge *nearest = NULL;
    for (int32_t i = 0; i < own->count; i++) {
        const lp_bridge *bridge = &map->layout->bridges.items[own->items[i]];
        if ((bridge->rooms[0] == other || bridge->rooms[1] == other) &&
            (!nearest || lp_distance(bridge->at, at) < lp_distance(nearest->at, at)))
            nearest = bridge;
    }
    return nearest;
}

/* Where rooms overlap, the first keeps the cell, unless the other bridges it. */
static void claim(lp_tile_map *map, int32_t room, const lp_indices *bridges)
{
    for (int32_t i = 0; i < map->cells[room].count; i++) {
        const lp_cell cell = map->cells[room].items[i];
        uint32_t *value = lp_sparse_place(&map->grid, cell);
        const lp_bridge *bridge = *value ? bridge_at(map, bridges, lp_tile_map_room(map, cell), cell) : NULL;
        if (bridge)
            *value = (uint32_t)(bridge->rooms[0] + 1) << LP_TILE_ROOM_SHIFT | LP_TILE_ON_BRIDGE;
        else if (!*value)
            *value = (uint32_t)(room + 1) << LP_TILE_ROOM_SHIFT;
    }
}

/* An upper storey is a ring of wall round the air. */
static void claim_storey(lp_tile_map *map, int32_t room, const lp_cells *cells)
{
    for (int32_t i = 0; i < cells->count; i++)
        if (!lp_sparse_get(&map->grid, cells->items[i]))
            *lp_sparse_place(&map->grid, cells->items[i]) = (uint32_t)(room + 1) << LP_TILE_ROOM_SHIFT;
    for (int32_t i = 0; i < cells->count; i++) {
        bool inner = true;
        for (int32_t around = 0; around < 9; around++)
            inner = inner && lp_tile_map_room(map, cells->items[i] +
                                                       lp_cell_at(around % 3 - 1, around / 3 - 1)) == room;
        if (lp_tile_map_room(map, cells->items[i]) == room)
            lp_tile_map_set(map, cells->items[i], inner ? LP_TILE_AIR : LP_TILE_WALL);
    }
}

static void claim_all(lp_arena *arena, lp_tile_map *map)
{
    const lp_layout *layout = map->layout;
    lp_indices *bridges = LP_NEW(arena, lp_indices, layout->rooms.count);
    for (int32_t b = 0; b < layout->bridges.count; b++) {
        const int32_t *rooms = layout->bridges.items[b].rooms;
        if (rooms[0] != LP_NONE && rooms[1] != LP_NONE)
            LP_PUSH(arena, bridges[lp_max_int(rooms[0], rooms[1])], b);
    }
    lp_heap crossings = {0};
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (lp_tile_map_shows(map, r) && !lp_deadline_passed(map->deadline)) {
            map->cells[r] =
                cells_within(arena, map, &layout->rooms.items[r], layout->rooms.items[r].floor, &crossings);
            claim(map, r, &bridges[r]);
        }
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const lp_placed_room *room = &layout->rooms.items[r];
        lp_cells *cells = &map->cells[r];
        int32_t kept = 0;
        for (int32_t i = 0; i < cells->count; i++)
            if (lp_tile_map_room(map, cells->items[i]) == r)
                cells->items[kept++] = cells->items[i];
        cells->count = kept;
        for (int32_t storey = 1; storey < lp_placed_storeys(layout->level, room); storey++)
            if (lp_floor_place(&map->floors, room->floor + storey) != LP_NONE) {
                const lp_cells above = cells_within(arena, map, room, room->floor + storey, &crossings);
                claim_storey(map, r, &above);
            }
    }
}

/* The box round the rooms, and round what is drawn beyond their outlines. */
static lp_box box_of(const lp_layout *layout, const lp_stamps *stamps)
{
    lp_box box = layout->rooms.count ? lp_layout_box(layout) : (lp_box){{0, 0}, {0, 0}};
    for (int32_t r = 0; stamps && r < layout->rooms.count; r++) {
        const lp_tiles *tiles = stamps->of_room[r].tiles;
        if (tiles)
            box = lp_box_union(
                box, (lp_box){tiles->origin, lp_add(tiles->origin, (lp_point){tiles->columns, tiles->rows})});
    }
    return box;
}

/* About how many cells the rooms take, each with a share of the chunks along its walls. */
static double count_cells(const lp_layout *layout, const lp_indices *floors, double side)
{
    double cells = 0;
    for (const lp_placed_room *room = layout->rooms.items; room < layout->rooms.items + layout->rooms.count;
         room++) {
        const lp_point size = lp_box_size(lp_polygon_box(&room->outline));
        int32_t shown = 0;
        for (int32_t storey = 0; storey < lp_placed_storeys(layout->level, room); storey++)
            shown += lp_floor_place(floors, room->floor + storey) != LP_NONE;
        cells +=
            shown * (fabs(lp_polygon_area(&room->outline)) / side + LP_CHUNK_SIDE * (size.x + size.y)) / side;
    }
    return cells;
}

lp_tile_map *lp_tile_map_new(lp_arena *arena, const lp_render *render, const lp_layout *layout,
                             const lp_stamps *stamps, double side)
{
    const lp_box box = box_of(layout, stamps);
    const lp_point low = {floor(box.low.x / side + 1e-6) - BORDER, floor(box.low.y / side + 1e-6) - BORDER};
    const lp_point size = {ceil(box.high.x / side - 1e-6) + BORDER - low.x,
                           ceil(box.high.y / side - 1e-6) + BORDER - low.y};
    const lp_indices floors = lp_render_floors(arena, layout, render->options);
    const bool fits =
        lp_min(size.x * size.y * floors.count, count_cells(layout, &floors, side)) <= LP_MOST_TILES &&
        lp_max(size.x * floors.count, size.y) < MOST_ACROSS && lp_max(fabs(low.x), fabs(low.y)) < 1e12;
    if (!fits)
        return NULL;
    lp_tile_map *map = LP_NEW(arena, lp_tile_map, 1);
    *map = (lp_tile_map){.layout = layout,
                         .deadline = &render->options->deadline,
                         .stamps = stamps,
                         .floors = floors,
                         .side = side,
                         .origin = lp_scale(low, side),
                         .columns = (int32_t)size.x * floors.count,
                         .rows = (int32_t)size.y,
                         .floor_columns = (int32_t)size.x,
                         .grid = {.arena = arena},
                         .cells = LP_NEW(arena, lp_cells, layout->rooms.count)};
    claim_all(arena, map);
    return map;
}

static int in_reading_order(const void *a, const void *b)
{
    const lp_tile_part *first = a, *second = b;
    return first->floor != second->floor     ? first->floor - second->floor
           : first->bottom != second->bottom ? second->bottom - first->bottom
                                             : first->left - second->left;
}

lp_tile_parts lp_tile_map_parts(lp_arena *arena, const lp_tile_map *map, int64_t most, int32_t side)
{
    lp_tile_parts parts = {0};
    const bool whole = (int64_t)map->columns * map->rows <= most;
    for (int32_t floor = 0; whole && floor < map->floors.count; floor++)
        LP_PUSH(arena, parts,
                (lp_tile_part){floor, floor * map->floor_columns, 0, map->floor_columns, map->rows});
    lp_table seen = {0};
    for (int32_t c = 0; !whole && c < map->grid.chunks.count; c++)
        for (int32_t i = 0; i < LP_CHUNK_SIDE * LP_CHUNK_SIDE; i++) {
            if (!map->grid.chunks.items[c].values[i])
                continue;
            const lp_cell cell = lp_chunk_cell(&map->grid.chunks.items[c], i);
            const int32_t column = lp_cell_column(cell) % map->floor_columns / side * side,
                          bottom = lp_cell_row(cell) / side * side;
            const int32_t floor = lp_cell_column(cell) / map->floor_columns,
                          left = floor * map->floor_columns + column;
            if (lp_table_find(&seen, lp_table_pair(left, bottom)) != LP_NONE)
                continue;
            lp_table_set(arena, &seen, lp_table_pair(left, bottom), 0);
            LP_PUSH(arena, parts,
                    (lp_tile_part){floor, left, bottom, lp_min_int(side, map->floor_columns - column),
                                   lp_min_int(side, map->rows - bottom)});
        }
    if (parts.count)
        qsort(parts.items, (size_t)parts.count, sizeof *parts.items, in_reading_order);
    return parts;
}
