/* Plays a layout through with an agent, and takes the paper's measures. */
#ifndef LP_INTERIOR_WALK_WALK_H
#define LP_INTERIOR_WALK_WALK_H

#include "model/interior.h"

typedef struct {
    double speed;
    double turn; /* degrees in a second, or 0 if turning takes no time */
} lp_walk_options;

/* Sets the interior's walk, for an agent of its radius, and its start and goal. */
void lp_walk_through(lp_arena *arena, const lp_layout *layout, lp_interior *interior,
                     const lp_walk_options *options);

/* The measures as one line, and the line that names its columns. `number` counts layouts from 1. */
void lp_walk_write_line(lp_text *out, const lp_layout *layout, const lp_interior *interior, int32_t number);
void lp_walk_write_header(lp_text *out);

#endif
