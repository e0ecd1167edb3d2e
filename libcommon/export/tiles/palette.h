/* The floor and walls of a drawn room, for the routes and corridors that have no tiles of their own. */
#ifndef LP_EXPORT_TILES_PALETTE_H
#define LP_EXPORT_TILES_PALETTE_H

#include "model/tiles.h"

enum { LP_SURROUNDINGS = 256 };

/* Each is a cell of the room whose tiles to copy, or LP_NONE. */
typedef struct {
    int32_t floor;
    int32_t walls[LP_SURROUNDINGS]; /* by which of the eight cells round it are floor */
} lp_tile_palette;

/* The step to the cell of each bit, with y running up: first the four sides, and then the corners. */
extern const int32_t lp_surrounding_x[8], lp_surrounding_y[8];

lp_tile_palette *lp_tile_palette_new(lp_arena *arena, const lp_tiles *tiles, const lp_polygon *outline);

#endif
