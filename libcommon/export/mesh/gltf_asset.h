/* The meshes, materials and buffer of a glTF file, and the file round them.
 *
 * Points are given with z up. glTF has y up, so (x, y, z) is written as (x, z, -y). */
#ifndef LP_EXPORT_MESH_GLTF_ASSET_H
#define LP_EXPORT_MESH_GLTF_ASSET_H

#include "base/names.h"
#include "base/text.h"
#include "draw/canvas/drawing.h"
#include "export/mesh/prism.h"

/* Each text holds a JSON list that is still open. */
typedef struct {
    lp_arena *arena;
    lp_text nodes, meshes, accessors, materials;
    lp_text buffer;
    lp_names material_names;
    int32_t node_count, mesh_count, accessor_count;
} lp_gltf;

/* With space for about this many prisms. */
lp_gltf lp_gltf_new(lp_arena *arena, size_t prisms);
/* The number of the material of this name, which is new if the name is. */
int32_t lp_gltf_material(lp_gltf *asset, const char *name, lp_colour colour);
/* A mesh with a primitive for each stuff. One whose material is LP_NONE is left out. Returns its number, or
 * LP_NONE if nothing is left. */
int32_t lp_gltf_mesh(lp_gltf *asset, const char *name, const lp_prisms *prisms,
                     const int32_t materials[LP_STUFF_COUNT]);
/* Opens an object in `nodes`, which the caller closes. The mesh may be LP_NONE and the children NULL. */
int32_t lp_gltf_open_node(lp_gltf *asset, const char *name, int32_t mesh, const lp_indices *children);
void lp_gltf_numbers(lp_text *out, const char *key, const double *values, int32_t count);
/* The last node is the root. False if a GLB would be too large for its header. */
bool lp_gltf_finish(lp_gltf *asset, lp_text *out, bool binary);

#endif
