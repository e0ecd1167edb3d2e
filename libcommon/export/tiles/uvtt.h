/* A layout as a Universal VTT file: walls, doors and the picture, for virtual tabletops. */
#ifndef LP_EXPORT_TILES_UVTT_H
#define LP_EXPORT_TILES_UVTT_H

#include "draw/render.h"

void lp_uvtt_write(lp_render *render, const lp_layout *layout);

#endif
