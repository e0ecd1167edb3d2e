/* Upright convex solids, of which a building is made. Results live in the arena given. */
#ifndef LP_EXPORT_MESH_PRISM_H
#define LP_EXPORT_MESH_PRISM_H

#include "geometry/polygon.h"

typedef enum {
    LP_STUFF_FLOOR,
    LP_STUFF_CEILING,
    LP_STUFF_WALL,
    LP_STUFF_SEAM, /* out of sight: it closes the crack that rounding may leave between two slabs */
    LP_STUFF_SILL,
    LP_STUFF_STAIR,
    LP_STUFF_GATE,
    LP_STUFF_SKY,   /* seals a door or window to the outside, for an engine that needs it */
    LP_STUFF_PAINT, /* on the floor */
    LP_STUFF_COUNT
} lp_stuff;

typedef struct {
    lp_stuff stuff;
    lp_polygon base; /* convex, counter-clockwise */
    double low, high;
} lp_prism;
typedef LP_LIST(lp_prism) lp_prisms;

/* A rectangle along a segment, which reaches `aside` to each side and `beyond` past each end. */
lp_polygon lp_band(lp_arena *arena, lp_point from, lp_point to, double aside, double beyond);
/* What lies in the box of a convex polygon, which may be nothing. */
lp_polygon lp_crop(lp_arena *arena, const lp_polygon *base, lp_box box);
/* Replaces each prism, from `first` on, by what is left of it round a shaft of any height. */
void lp_prisms_pierce(lp_arena *arena, lp_prisms *prisms, int32_t first, lp_box shaft);

#endif
