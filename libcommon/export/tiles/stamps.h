/* The tiles that rooms drawn in Tiled bring with them, turned and moved to where each room stands. */
#ifndef LP_EXPORT_TILES_STAMPS_H
#define LP_EXPORT_TILES_STAMPS_H

#include "model/layout.h"
#include "model/tiles.h"

typedef struct {
    const lp_tiles **of_shape; /* NULL for a shape with none, or that no stamp uses */
    const lp_tiles **of_room;  /* with its doors cut; NULL for a room with none */
    int32_t count;             /* of rooms with tiles */
} lp_stamps;

/* They live in the arena. NULL after an error. Warns of rooms that cannot keep their tiles. */
lp_stamps *lp_stamps_place(lp_arena *arena, const lp_layout *layout, lp_report *report);

#endif
