/* A layout as square tiles, in which one can walk from room to room exactly where the layout has a door.
 *
 * A layout's walls have no thickness and a tile has, so tile_walls.c takes tiles from the rooms to make them.
 * Where that would close a way, the tiles are made smaller. */
#ifndef LP_EXPORT_TILES_TILE_MAP_H
#define LP_EXPORT_TILES_TILE_MAP_H

#include "draw/facts.h"
#include "draw/render.h"
#include "export/tiles/sparse.h"
#include "export/tiles/stamps.h"

/* One can walk on all from LP_TILE_FLOOR on. */
typedef enum {
    LP_TILE_EMPTY,
    LP_TILE_AIR,    /* over the floor of a room of several storeys */
    LP_TILE_BORDER, /* what an artist drew outside a room's walls */
    LP_TILE_WALL,
    LP_TILE_WINDOW,
    LP_TILE_FLOOR,
    LP_TILE_DOOR,
    LP_TILE_SECRET_DOOR,
    LP_TILE_STAIR_UP,
    LP_TILE_STAIR_DOWN,
    LP_TILE_UNDERPASS, /* the way down to one */
    LP_TILE_KINDS
} lp_tile_kind;

#define LP_NO_CELL ((lp_cell)-1)

/* One end of a stair. */
typedef struct {
    const lp_door *door;
    lp_cell cell;
} lp_tile_stair;

/* A route goes down at one mouth and comes up at the other, past the walls of the routes that bridge it. */
typedef struct {
    const lp_bridge *bridge; /* the first of them */
    lp_cell mouths[2];
    lp_cells beneath; /* the cells of its centre line between them */
} lp_underpass;

/* Row 0 is the lowest. Floors stand side by side, and each has an empty border, so every cell of a room has
 * neighbours two deep. */
typedef struct {
    const lp_layout *layout;
    const lp_deadline *deadline; /* once it passes, the work stops short */
    const lp_stamps *stamps;     /* or NULL */
    lp_indices floors;           /* those that are shown */
    double side;                 /* of a tile */
    lp_point origin;             /* of the first cell of each floor */
    int32_t columns, rows, floor_columns;
    lp_sparse grid;  /* see lp_tile_map_room and lp_tile_map_kind */
    lp_cells *cells; /* of each room on its own floor, rising */
    LP_LIST(lp_tile_stair) stairs;
    LP_LIST(lp_underpass) underpasses;
} lp_tile_map;

/* A cell's value holds its kind, some notes, and 1 + its room. */
enum {
    LP_TILE_KIND_BITS = 0xf,
    LP_TILE_IN_DOORWAY = 0x10,
    LP_TILE_SEEN = 0x20,
    LP_TILE_ON_BRIDGE = 0x40,
    LP_TILE_ROOM_SHIFT = 8
};

/* With tiles of the side that the options give, or else of the largest of `side`, its half and so on that
 * works. It lives in the render's scratch arena. NULL after an error, or past the deadline. */
lp_tile_map *lp_tile_map_build(const lp_render *render, const lp_layout *layout, const lp_stamps *stamps,
                               double side);
/* With its cells claimed, and no walls yet. NULL if it would be too large. */
lp_tile_map *lp_tile_map_new(lp_arena *arena, const lp_render *render, const lp_layout *layout,
                             const lp_stamps *stamps, double side);
/* Sets the kind of every cell. Returns a room that is cut off or joined wrongly, or LP_NONE. */
int32_t lp_tile_map_raise_walls(lp_arena *arena, lp_tile_map *map, lp_report *report);
/* Part of that: the stairs, and the doors and windows in outside walls. */
int32_t lp_tile_map_add_fittings(lp_arena *arena, lp_tile_map *map);

/* In tiles, from the lower left corner of the map. The floor must be shown. */
lp_point lp_tile_map_position(const lp_tile_map *map, int32_t floor, lp_point p);
/* The cell under a point, or LP_NO_CELL off the map. */
lp_cell lp_tile_map_cell(const lp_tile_map *map, int32_t floor, lp_point p);
/* In the layout's coordinates. */
lp_point lp_tile_map_centre(const lp_tile_map *map, lp_cell cell);
/* The plain floor of a room that is nearest to a point, or LP_NO_CELL. */
lp_cell lp_tile_map_nearest_floor(const lp_tile_map *map, int32_t room, lp_point p);

/* A block of one floor's cells. */
typedef struct {
    int32_t floor; /* its place among the floors */
    int32_t left, bottom, columns, rows;
} lp_tile_part;
typedef LP_LIST(lp_tile_part) lp_tile_parts;

/* Each floor whole, for a format that must write every cell. If that would be more than `most` of them, the
 * squares of `side` that hold something, from the top left of each floor. */
lp_tile_parts lp_tile_map_parts(lp_arena *arena, const lp_tile_map *map, int64_t most, int32_t side);

/* The room that holds the cell's centre, or LP_NONE. */
static inline int32_t lp_tile_map_room(const lp_tile_map *map, lp_cell cell)
{
    return (int32_t)(lp_sparse_get(&map->grid, cell) >> LP_TILE_ROOM_SHIFT) - 1;
}

static inline lp_tile_kind lp_tile_map_kind(const lp_tile_map *map, lp_cell cell)
{
    return (lp_tile_kind)(lp_sparse_get(&map->grid, cell) & LP_TILE_KIND_BITS);
}

static inline void lp_tile_map_set(lp_tile_map *map, lp_cell cell, lp_tile_kind kind)
{
    uint32_t *value = lp_sparse_place(&map->grid, cell);
    *value = (*value & ~(uint32_t)LP_TILE_KIND_BITS) | kind;
}

static inline bool lp_tile_map_is_open(const lp_tile_map *map, lp_cell cell)
{
    return lp_tile_map_kind(map, cell) >= LP_TILE_FLOOR;
}

static inline bool lp_tile_map_shows(const lp_tile_map *map, int32_t room)
{
    return room != LP_NONE && lp_floor_place(&map->floors, map->layout->rooms.items[room].floor) != LP_NONE;
}

/* The tiles that a room brings with it, or NULL. */
static inline const lp_stamp *lp_tile_map_stamp(const lp_tile_map *map, int32_t room)
{
    return map->stamps && room != LP_NONE && map->stamps->of_room[room].tiles ? &map->stamps->of_room[room]
                                                                              : NULL;
}

/* How a door of a kind, which may be NULL, shows. An arch has no leaf. */
static inline lp_tile_kind lp_tile_of_door(const char *kind)
{
    return !kind                             ? LP_TILE_DOOR
           : lp_string_alike(kind, "secret") ? LP_TILE_SECRET_DOOR
           : lp_string_alike(kind, "arch")   ? LP_TILE_FLOOR
                                             : LP_TILE_DOOR;
}

#endif
