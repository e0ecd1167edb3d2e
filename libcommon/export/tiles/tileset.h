/* The built-in tiles, for rooms that bring none of their own. */
#ifndef LP_EXPORT_TILES_TILESET_H
#define LP_EXPORT_TILES_TILESET_H

#include "draw/canvas/drawing.h"

/* In the order of the picture, from the left. Saved maps rely on it. */
typedef enum {
    LP_PLAIN_FLOOR,
    LP_PLAIN_CORRIDOR,
    LP_PLAIN_WALL,
    LP_PLAIN_DOOR,
    LP_PLAIN_STAIR_UP,
    LP_PLAIN_STAIR_DOWN,
    LP_PLAIN_COUNT
} lp_plain_tile;

enum { LP_PLAIN_TILE_PIXELS = 16 };

extern const char *const lp_plain_tile_names[];

/* Some of them in a row, each 1 by 1. */
lp_drawing *lp_plain_tiles_draw(lp_arena *arena, int32_t first, int32_t count, bool isometric);

#endif
