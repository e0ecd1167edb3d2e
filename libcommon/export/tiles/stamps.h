/* The tiles that drawn rooms bring with them, stretched, turned and moved to where each room stands. */
#ifndef LP_EXPORT_TILES_STAMPS_H
#define LP_EXPORT_TILES_STAMPS_H

#include "model/layout.h"
#include "model/tiles.h"

typedef struct {
    const lp_tiles *tiles; /* with its doors cut; NULL for a room with none */
    const uint8_t *ground; /* for each of their cells, an lp_ground_kind */
    lp_tile_doors doors;
    bool has_walls;
    int32_t shape;
    lp_transform transform;
} lp_stamp;

typedef struct {
    const lp_tiles **of_shape; /* as drawn; NULL for a shape with none, or that no stamp uses */
    lp_stamp *of_room;
    int32_t count; /* of rooms with tiles */
} lp_stamps;

/* They live in the arena. NULL after an error. Warns of rooms that cannot keep their tiles. */
lp_stamps *lp_stamps_place(lp_arena *arena, const lp_layout *layout, lp_report *report);

static inline lp_ground_kind lp_stamp_ground(const lp_stamp *stamp, lp_point p)
{
    const int32_t cell = lp_tiles_cell_at(stamp->tiles, p);
    return cell == LP_NONE ? LP_GROUND_OUTSIDE : (lp_ground_kind)stamp->ground[cell];
}

#endif
