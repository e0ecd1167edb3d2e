/* lp_tiled_paint: the tiles of each layer. Drawn rooms bring their own, corridors borrow from a room that
 * they join, and all else takes the built-in ones. */
#include "export/tiles/palette.h"
#include "export/tiles/tiled/map.h"
#include "export/tiles/tileset.h"

/* A shape as it was drawn, to copy from. */
typedef struct {
    const lp_tile_palette *palette; /* NULL until it is needed */
    lp_layer_route route;
} lender;

typedef struct {
    lp_tiled_map *map;
    const lp_tile_map *tiles;
    const lp_layout *layout;
    int32_t *lender_of; /* for each room, a shape or LP_NONE */
    lender *lenders;
    lp_map_layer *floor, *walls, *steps;
} painter;

static uint32_t in_map(const lp_tiled_map *map, int32_t shape, const lp_tiles *own, int32_t layer,
                       int32_t cell, uint32_t tile)
{
    const int32_t tileset = lp_tiles_tileset_of(own, tile);
    if (tileset != LP_NONE && !map->tileset_of[shape][tileset])
        return 1 + (lp_tiles_is_wall_in(own, layer, cell) ? LP_PLAIN_WALL : LP_PLAIN_CORRIDOR);
    return lp_tiled_map_tile(map, shape, tile);
}

/* Where a wall had to go on the artist's floor, that floor goes. */
static bool is_walled_over(const painter *p, const lp_stamp *stamp, lp_cell cell)
{
    const lp_ground_kind ground = lp_stamp_ground(stamp, lp_tile_map_centre(p->tiles, cell));
    const lp_tile_kind kind = lp_tile_map_kind(p->tiles, cell);
    return (kind == LP_TILE_WALL || kind == LP_TILE_WINDOW) && ground != LP_GROUND_WALL;
}

/* What lies within the room's outline, or else what hangs over it. */
static void stamp_cells(const painter *p, int32_t r, uint32_t *const *cells, bool overhang)
{
    const lp_stamp *stamp = lp_tile_map_stamp(p->tiles, r);
    const lp_tiles *own = stamp->tiles;
    const lp_placed_room *room = &p->layout->rooms.items[r];
    const lp_point low = lp_tile_map_position(p->tiles, room->floor, own->origin);
    const lp_point high = lp_step(low, (lp_point){own->columns, own->rows}, 1 / p->tiles->side);
    for (int32_t row = (int32_t)low.y; row < high.y; row++)
        for (int32_t column = (int32_t)low.x; column < high.x; column++) {
            const lp_cell cell = lp_cell_at(column, row);
            const int32_t at = lp_tiles_cell_at(own, lp_tile_map_centre(p->tiles, cell));
            if (at == LP_NONE || (stamp->ground[at] == LP_GROUND_OUTSIDE) != overhang ||
                (!overhang && (lp_tile_map_room(p->tiles, cell) != r || is_walled_over(p, stamp, cell))))
                continue;
            for (int32_t l = 0; l < own->layers.count; l++) {
                if (!cells[l] || !cells[l][at])
                    continue;
                uint32_t *place = lp_sparse_place(
                    &p->map->layers.items[p->map->routes[room->variant].layer[l]]->cells, cell);
                const uint32_t tile = in_map(p->map, stamp->shape, own, l, at, cells[l][at]);
                p->map->lost += *place && *place != tile;
                *place = *place && overhang ? *place : tile;
            }
        }
}

static void choose_lenders(painter *p)
{
    const lp_layout *layout = p->layout;
    int32_t any = LP_NONE;
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (lp_tile_map_stamp(p->tiles, r)) {
            p->lender_of[r] = lp_tile_map_stamp(p->tiles, r)->shape;
            any = any == LP_NONE ? p->lender_of[r] : any;
        }
    for (const lp_door *door = layout->doors.items; door < layout->doors.items + layout->doors.count; door++)
        for (int32_t side = 0; side < 2; side++) {
            const int32_t corridor = door->rooms[side];
            const lp_stamp *stamp = lp_tile_map_stamp(p->tiles, door->rooms[!side]);
            if (stamp && corridor != LP_NONE && layout->rooms.items[corridor].joins[0] &&
                p->lender_of[corridor] == LP_NONE)
                p->lender_of[corridor] = stamp->shape;
        }
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (layout->rooms.items[r].path.count && p->lender_of[r] == LP_NONE)
            p->lender_of[r] = any;
}

static const lender *lender_for(const painter *p, int32_t shape)
{
    lender *l = &p->lenders[shape];
    if (!l->palette) {
        const lp_tiles *own = p->tiles->stamps->of_shape[shape];
        l->palette = lp_tile_palette_new(p->map->arena, own, &p->layout->level->shapes.items[shape].outline);
        lp_tiled_route_layers(p->map, own, (lp_transform){0}, &l->route);
    }
    return l;
}

/* Copies the tiles of a shape's cell, to their own layers or all to one. */
static void copy_cell(const painter *p, int32_t shape, int32_t from, lp_cell cell, lp_map_layer *only)
{
    const lp_tiles *own = p->tiles->stamps->of_shape[shape];
    const lp_layer_route *route = &p->lenders[shape].route;
    for (int32_t l = own->layers.count; l-- > 0;) {
        const lp_tile_layer *layer = &own->layers.items[l];
        if (lp_tiles_at(own, l, from) && !layer->door && route->layer[l] != LP_NONE &&
            !(only && layer->hidden))
            *lp_sparse_place(&(only ? only : p->map->layers.items[route->layer[l]])->cells, cell) =
                in_map(p->map, shape, own, l, from, layer->cells[from]);
    }
}

/* False if the cell's room has no such tiles to borrow. A cell that no room holds is that of a floor beside
 * it. */
static bool borrow(const painter *p, lp_cell cell, int32_t room, bool is_wall)
{
    uint32_t around = 0;
    for (uint32_t bit = 0; bit < 8 && (is_wall || room == LP_NONE); bit++) {
        const lp_cell beside = cell + lp_cell_at(lp_surrounding_x[bit], lp_surrounding_y[bit]);
        const lp_tile_kind kind = lp_tile_map_kind(p->tiles, beside);
        if (kind < LP_TILE_FLOOR && kind != LP_TILE_AIR)
            continue;
        around |= 1U << bit;
        room = room == LP_NONE ? lp_tile_map_room(p->tiles, beside) : room;
    }
    if (room == LP_NONE || p->lender_of[room] == LP_NONE)
        return false;
    const lp_tile_palette *palette = lender_for(p, p->lender_of[room])->palette;
    const int32_t from = is_wall ? palette->walls[around] : palette->floor;
    if (from != LP_NONE)
        copy_cell(p, p->lender_of[room], from, cell, NULL);
    return from != LP_NONE;
}

static void set_plain(lp_map_layer *layer, lp_cell cell, lp_plain_tile tile)
{
    if (layer)
        *lp_sparse_place(&layer->cells, cell) = 1 + tile;
}

static void paint_cell(painter *p, lp_cell cell)
{
    static const lp_plain_tile plain[] = {[LP_TILE_WALL] = LP_PLAIN_WALL,
                                          [LP_TILE_WINDOW] = LP_PLAIN_WALL,
                                          [LP_TILE_FLOOR] = LP_PLAIN_FLOOR,
                                          [LP_TILE_DOOR] = LP_PLAIN_DOOR,
                                          [LP_TILE_SECRET_DOOR] = LP_PLAIN_DOOR,
                                          [LP_TILE_STAIR_UP] = LP_PLAIN_STAIR_UP,
                                          [LP_TILE_STAIR_DOWN] = LP_PLAIN_STAIR_DOWN,
                                          [LP_TILE_UNDERPASS] = LP_PLAIN_STAIR_DOWN};
    const lp_tile_kind kind = lp_tile_map_kind(p->tiles, cell);
    if (kind < LP_TILE_WALL)
        return;
    const int32_t room = lp_tile_map_room(p->tiles, cell);
    const lp_stamp *stamp = lp_tile_map_stamp(p->tiles, room);
    const bool is_wall = kind < LP_TILE_FLOOR;
    const bool on_own_floor =
        room != LP_NONE && p->tiles->floors.items[lp_cell_column(cell) / p->tiles->floor_columns] ==
                               p->layout->rooms.items[room].floor;
    const bool is_drawn = (stamp && on_own_floor && !is_walled_over(p, stamp, cell)) ||
                          (p->tiles->stamps && borrow(p, cell, room, is_wall));
    if (is_drawn && kind >= LP_TILE_STAIR_UP && p->floor) {
        p->steps = p->steps ? p->steps : lp_tiled_plain_layer(p->map, "stairs");
        set_plain(p->steps, cell, plain[kind]);
    } else if (!is_drawn) {
        const bool corridor =
            kind == LP_TILE_FLOOR && room != LP_NONE && p->layout->rooms.items[room].joins[0];
        set_plain(is_wall ? p->walls : p->floor, cell, corridor ? LP_PLAIN_CORRIDOR : plain[kind]);
    }
}

/* The floor of each underpass, in a layer beneath all the others. */
static void paint_underpasses(const painter *p)
{
    lp_tiled_map *map = p->map;
    lp_map_layer *layer = lp_tiled_plain_layer(map, "under bridges");
    for (int32_t i = 0; i < map->layers.count && layer == map->layers.items[map->layers.count - 1]; i++)
        if (map->layers.items[i] != layer)
            LP_PUSH(map->arena, layer->above, i);
    for (int32_t u = 0; u < p->tiles->underpasses.count; u++) {
        const lp_underpass *underpass = &p->tiles->underpasses.items[u];
        const int32_t shape = p->lender_of[underpass->bridge->rooms[1]];
        const int32_t from = shape == LP_NONE ? LP_NONE : lender_for(p, shape)->palette->floor;
        for (int32_t i = 0; i < underpass->beneath.count; i++)
            if (from != LP_NONE)
                copy_cell(p, shape, from, underpass->beneath.items[i], layer);
            else if (p->floor)
                set_plain(layer, underpass->beneath.items[i], LP_PLAIN_CORRIDOR);
    }
}

/* Returns the cells of each of its layers, for what hangs over. */
static uint32_t **stamp_room(const painter *p, int32_t r)
{
    const lp_tiles *own = lp_tile_map_stamp(p->tiles, r)->tiles;
    const lp_layer_route *route = &p->map->routes[p->layout->rooms.items[r].variant];
    uint32_t **cells = LP_NEW(p->map->arena, uint32_t *, own->layers.count);
    for (int32_t l = 0; l < own->layers.count; l++)
        if (route->layer[l] != LP_NONE)
            cells[l] = route->spill[l] == LP_NONE ? own->layers.items[l].cells
                                                  : lp_tiled_settle_large(p->map, r, l, route);
    stamp_cells(p, r, cells, false);
    lp_tiled_place_things(p->map, r, route);
    return cells;
}

void lp_tiled_paint(lp_tiled_map *map)
{
    const lp_tile_map *tiles = map->tiles;
    const lp_layout *layout = tiles->layout;
    painter p = {map, tiles, layout, lp_alloc_indices(map->arena, layout->rooms.count),
                 .lenders = LP_NEW(map->arena, lender, layout->level->shapes.count)};
    choose_lenders(&p);
    if (map->target != LP_FOR_LDTK) {
        p.floor = lp_tiled_plain_layer(map, "floor");
        p.walls = lp_tiled_plain_layer(map, "walls");
    }
    uint32_t ***cells = LP_NEW(map->arena, uint32_t **, layout->rooms.count);
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (lp_tile_map_shows(tiles, r) && lp_tile_map_stamp(tiles, r))
            cells[r] = stamp_room(&p, r);
    for (int32_t c = 0; c < tiles->grid.chunks.count && !lp_deadline_passed(tiles->deadline); c++)
        for (int32_t i = 0; i < LP_CHUNK_SIDE * LP_CHUNK_SIDE; i++)
            if (tiles->grid.chunks.items[c].values[i])
                paint_cell(&p, lp_chunk_cell(&tiles->grid.chunks.items[c], i));
    for (int32_t r = 0; r < layout->rooms.count; r++)
        if (cells[r])
            stamp_cells(&p, r, cells[r], true);
    if (tiles->underpasses.count)
        paint_underpasses(&p);
}
