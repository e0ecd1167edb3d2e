/* A small font of pen strokes, for pictures made of pixels: Latin with its accents, Greek and Cyrillic. */
#ifndef LP_DRAW_CANVAS_FONT_H
#define LP_DRAW_CANVAS_FONT_H

#include "geometry/polygon.h"

/* The width of the pen, as a share of the font size. */
#define LP_FONT_PEN 0.085

typedef LP_LIST(lp_polygon) lp_strokes;

/* Open lines for a font size of 1, from the left end of the baseline. A character that the font lacks is
 * drawn as a box, and stored in *missing. */
lp_strokes lp_font_strokes(lp_arena *arena, const char *text, uint32_t *missing);

#endif
