/* A layout as a project for the LDtk editor, with a level for each floor. */
#ifndef LP_EXPORT_TILES_LDTK_H
#define LP_EXPORT_TILES_LDTK_H

#include "draw/render.h"

void lp_ldtk_write(lp_render *render, const lp_layout *layout);

#endif
