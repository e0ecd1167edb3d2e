/* A layout as a map for the Tiled editor. */
#ifndef LP_EXPORT_TILES_TILED_H
#define LP_EXPORT_TILES_TILED_H

#include "draw/render.h"

void lp_tmx_write(lp_render *render, const lp_layout *layout);
void lp_tmj_write(lp_render *render, const lp_layout *layout);

#endif
