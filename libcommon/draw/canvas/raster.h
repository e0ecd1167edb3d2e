/* Paints smooth-edged polygons into a band of rows of a picture. */
#ifndef LP_DRAW_CANVAS_RASTER_H
#define LP_DRAW_CANVAS_RASTER_H

#include "draw/canvas/drawing.h"

enum { LP_PIXEL_BYTES = 3 };

/* Points are in pixels of the whole picture, with y growing downward. */
typedef struct {
    int32_t width, height;
    int32_t top;     /* the picture's row that is the band's first */
    uint8_t *pixels; /* red, green and blue */

    /* The shape so far: how its cover changes from each pixel to the next, and where it has any. */
    float *changes;
    int32_t *first, *last; /* columns, for each row */
    int32_t first_row, last_row;
} lp_raster;

lp_raster lp_raster_new(lp_arena *arena, int32_t width, int32_t height);
/* Moves the band, and fills it with an opaque colour. */
void lp_raster_clear(lp_raster *raster, int32_t top, lp_colour colour);

/* These add to the shape, which is the union of what was added. */
void lp_raster_polygon(lp_raster *raster, const lp_point *points, int32_t count);
/* With the style's width, dashes and roundness, as SVG draws them. */
void lp_raster_stroke(lp_raster *raster, const lp_polygon *line, bool closed, const lp_style *style);

/* Paints the shape, and starts another. */
void lp_raster_paint(lp_raster *raster, lp_colour colour);

/* The corners of a polygon that passes for a circle. Returns how many. */
enum { LP_MOST_CIRCLE_POINTS = 96 };
int32_t lp_circle_points(lp_point centre, double radius, lp_point points[LP_MOST_CIRCLE_POINTS]);

#endif
