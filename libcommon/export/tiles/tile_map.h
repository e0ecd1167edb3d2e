/* A layout as square tiles, in which one can walk from room to room exactly where the layout has a door.
 *
 * A layout's walls have no thickness and a tile has, so tile_walls.c takes tiles from the rooms to make them.
 * Where that would close a way, the tiles are made smaller. */
#ifndef LP_EXPORT_TILES_TILE_MAP_H
#define LP_EXPORT_TILES_TILE_MAP_H

#include "draw/render.h"
#include "export/tiles/stamps.h"

/* One can walk on all from LP_TILE_FLOOR on. */
typedef enum {
    LP_TILE_EMPTY,
    LP_TILE_WALL,
    LP_TILE_FLOOR,
    LP_TILE_DOOR,
    LP_TILE_STAIR_UP,
    LP_TILE_STAIR_DOWN
} lp_tile_kind;

/* One end of a stair. */
typedef struct {
    const lp_door *door;
    int32_t cell;
} lp_tile_stair;

/* A cell is row * columns + column, and row 0 is the lowest. Floors stand side by side, and each has an empty
 * border, so every cell of a room has neighbours two deep. */
typedef struct {
    const lp_layout *layout;
    const lp_stamps *stamps; /* or NULL */
    lp_indices floors;       /* those that are shown */
    double side;             /* of a tile */
    lp_point origin;         /* of the first cell of each floor */
    int32_t columns, rows, floor_columns;
    uint8_t *kinds;
    int32_t *holders;  /* 1 + the room, so that the empty part of a large map is never touched */
    lp_indices *cells; /* of each room, rising */
    LP_LIST(lp_tile_stair) stairs;
} lp_tile_map;

/* The level's grid, if a usual room is at most `most` of it across. Otherwise a power of two, of which such a
 * room is about `wanted` across. */
double lp_tile_usual_side(const lp_layout *layout, double most, double wanted);
/* With tiles of the side that the options give, or else of the largest of `side`, its half and so on that
 * works. It lives in the render's scratch arena. NULL after an error. */
lp_tile_map *lp_tile_map_build(const lp_render *render, const lp_layout *layout, const lp_stamps *stamps,
                               double side);

/* In tiles, from the lower left corner of the map. The floor must be shown. */
lp_point lp_tile_map_position(const lp_tile_map *map, int32_t floor, lp_point p);
/* In the layout's coordinates. */
lp_point lp_tile_map_centre(const lp_tile_map *map, int32_t cell);
/* The plain floor of a room that is nearest to a point, or LP_NONE. */
int32_t lp_tile_map_nearest_floor(const lp_tile_map *map, int32_t room, lp_point p);

/* Sets the kind of every cell but for stairs. Returns a room that is cut off or joined wrongly, or LP_NONE.
 */
int32_t lp_tile_map_raise_walls(lp_arena *arena, lp_tile_map *map, lp_report *report);

/* The room that holds the cell's centre, or LP_NONE. */
static inline int32_t lp_tile_map_room(const lp_tile_map *map, int32_t cell)
{
    return map->holders[cell] - 1;
}

static inline bool lp_tile_map_is_open(const lp_tile_map *map, int32_t cell)
{
    return map->kinds[cell] >= LP_TILE_FLOOR;
}

/* The tiles that a room brings with it, or NULL. */
static inline const lp_tiles *lp_tile_map_stamp(const lp_tile_map *map, int32_t room)
{
    return map->stamps && room != LP_NONE ? map->stamps->of_room[room] : NULL;
}

#endif
