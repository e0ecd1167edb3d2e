/* Layouts as characters, for a terminal. */
#ifndef LP_EXPORT_TILES_TEXT_MAP_H
#define LP_EXPORT_TILES_TEXT_MAP_H

#include "draw/render.h"

void lp_text_map_write(lp_render *render, const lp_layout *layout);

#endif
