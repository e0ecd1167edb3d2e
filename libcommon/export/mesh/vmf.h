/* A layout as a map for Valve's Hammer editor. */
#ifndef LP_EXPORT_MESH_VMF_H
#define LP_EXPORT_MESH_VMF_H

#include "draw/render.h"

void lp_vmf_write(lp_render *render, const lp_layout *layout);

#endif
