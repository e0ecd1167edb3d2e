/* One self-contained page for browsing layouts. It is written as they come. */
#ifndef LP_DRAW_FORMATS_HTML_H
#define LP_DRAW_FORMATS_HTML_H

#include "draw/render.h"

void lp_html_add_layout(lp_render *render, const lp_layout *layout);
void lp_html_add_drawing(lp_render *render, const lp_drawing *drawing);
void lp_html_finish(lp_render *render);

/* The style and controls that come before the layouts, and the script that comes after them. */
extern const char lp_html_frame[], lp_html_script[];

#endif
