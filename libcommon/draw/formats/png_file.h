/* Drawings as PNG. */
#ifndef LP_DRAW_FORMATS_PNG_FILE_H
#define LP_DRAW_FORMATS_PNG_FILE_H

#include "draw/render.h"

void lp_png_add(lp_render *render, const lp_drawing *drawing);
void lp_png_finish(lp_render *render);

/* Appends the file that shows the drawing's box, at a size in whole pixels. Warns of letters it cannot draw.
 */
void lp_png_encode(lp_text *out, const lp_drawing *drawing, lp_point size, lp_report *report);
/* The same in base64. */
void lp_png_encode_base64(lp_text *out, const lp_drawing *drawing, lp_point size, lp_report *report);
/* The same into the render's file, for a picture so large that it heeds the deadline. */
void lp_png_write_base64(const lp_render *render, const lp_drawing *drawing, lp_point size);

#endif
