/* Layouts as plain data for an engine: one JSON object on a line for each. */
#ifndef LP_DRAW_FORMATS_JSON_H
#define LP_DRAW_FORMATS_JSON_H

#include "draw/render.h"

void lp_json_write(lp_render *render, const lp_layout *layout);
/* The object alone, which is safe inside an HTML script element. */
void lp_json_layout(lp_text *out, const lp_layout *layout, const lp_contents *contents,
                    const lp_render_options *options);

#endif
