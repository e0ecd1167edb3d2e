/* A drawing as rows of pixels. They are painted a band at a time, so memory follows the width alone. */
#ifndef LP_DRAW_CANVAS_PICTURE_H
#define LP_DRAW_CANVAS_PICTURE_H

#include "draw/canvas/raster.h"
#include "geometry/solid.h"

typedef struct {
    const lp_drawing *drawing;
    lp_point scale;
    lp_raster band;
    lp_interval *rows; /* that each mark reaches */
    lp_arena *scratch;
    uint32_t missing; /* a character that the font lacks, or 0 */
} lp_picture;

/* It shows the drawing's box, at a size in whole pixels. */
lp_picture *lp_picture_new(lp_arena *arena, const lp_drawing *drawing, lp_point size);
/* Red, green and blue for each pixel, until the next call. Ask for the rows from the top down. */
const uint8_t *lp_picture_row(lp_picture *picture, int32_t row);

#endif
