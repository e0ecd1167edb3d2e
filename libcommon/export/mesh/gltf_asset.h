/* The meshes, materials and buffer of a glTF file, and the file round them.
 *
 * Points are given with z up. glTF has y up, so (x, y, z) is written as (x, z, -y). */
#ifndef LP_EXPORT_MESH_GLTF_ASSET_H
#define LP_EXPORT_MESH_GLTF_ASSET_H

#include "base/names.h"
#include "base/table.h"
#include "base/text.h"
#include "draw/canvas/drawing.h"
#include "export/mesh/prism.h"

/* Numbers that are in the buffer once, however many meshes use them. */
typedef struct {
    size_t start, length;
    int32_t kind;
} lp_gltf_array;

/* The first four texts each hold a JSON list that is still open. */
typedef struct {
    lp_arena *arena;
    lp_text nodes, meshes, accessors, materials;
    lp_text vertices, indices;                       /* the two parts of the buffer */
    lp_text new_positions, new_normals, new_indices; /* of the primitive that is being made */
    lp_text new_primitives;
    lp_names material_names, mesh_contents;
    LP_LIST(lp_gltf_array) arrays; /* one for each accessor */
    lp_table array_of_hash;
    int32_t node_count;
} lp_gltf;

lp_gltf lp_gltf_new(lp_arena *arena);
/* The number of the material of this name, which is new if the name is. */
int32_t lp_gltf_material(lp_gltf *asset, const char *name, lp_colour colour);
/* A mesh with a primitive for each stuff, about an origin. One whose material is LP_NONE is left out. Returns
 * its number, which is that of an earlier mesh if the two are the same, or LP_NONE if nothing is left. */
int32_t lp_gltf_mesh(lp_gltf *asset, const char *name, const lp_prisms *prisms, lp_point origin,
                     const int32_t materials[LP_STUFF_COUNT]);
/* Opens an object in `nodes`, which the caller closes. The mesh may be LP_NONE and the children NULL. */
int32_t lp_gltf_open_node(lp_gltf *asset, const char *name, int32_t mesh, const lp_indices *children);
void lp_gltf_numbers(lp_text *out, const char *key, const double *values, int32_t count);
/* The last node is the root. False if a GLB would be too large for its header. */
bool lp_gltf_finish(lp_gltf *asset, lp_text *out, bool binary);

#endif
