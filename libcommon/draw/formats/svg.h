/* Drawings as SVG. */
#ifndef LP_DRAW_FORMATS_SVG_H
#define LP_DRAW_FORMATS_SVG_H

#include "draw/render.h"

void lp_svg_add(lp_render *render, const lp_drawing *drawing);
void lp_svg_finish(lp_render *render);

/* An svg element that shows the drawing's box, at a size in pixels. */
void lp_svg_element(lp_text *out, const lp_drawing *drawing, lp_point size);

#endif
