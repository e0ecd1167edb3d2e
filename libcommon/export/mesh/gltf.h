/* A layout as a glTF 2.0 scene: JSON that holds its buffer, or the binary GLB. */
#ifndef LP_EXPORT_MESH_GLTF_H
#define LP_EXPORT_MESH_GLTF_H

#include "draw/render.h"

void lp_gltf_write(lp_render *render, const lp_layout *layout);
void lp_glb_write(lp_render *render, const lp_layout *layout);

#endif
