/* What LDtk must have defined before its levels use it: layers, tilesets, and entities with their fields. */
#ifndef LP_EXPORT_TILES_LDTK_PROJECT_H
#define LP_EXPORT_TILES_LDTK_PROJECT_H

#include "export/tiles/tiled/map.h"

typedef enum { LP_LDTK_GROUND, LP_LDTK_VALUES, LP_LDTK_TILES, LP_LDTK_ENTITIES } lp_ldtk_layer_kind;

typedef struct {
    const lp_node *object; /* as in TMJ */
    lp_box box;            /* in pixels */
    int32_t definition;
} lp_ldtk_entity;

/* One of LDtk's has one tileset, so one of the map's may become several. */
typedef struct {
    lp_ldtk_layer_kind kind;
    const char *name;
    int32_t uid;
    const lp_map_layer *source; /* NULL for the ground, and for the layout's own objects */
    int32_t tileset;
    LP_LIST(lp_ldtk_entity) entities;
} lp_ldtk_layer;

typedef struct {
    const char *type; /* String, Int, Float or Bool */
    int32_t uid;
} lp_ldtk_field;

typedef struct {
    int32_t uid;
    lp_names field_names;
    LP_LIST(lp_ldtk_field) fields;
} lp_ldtk_definition;

typedef struct {
    lp_arena *arena;
    const lp_tiled_map *map;
    LP_LIST(lp_ldtk_layer) layers; /* the topmost first */
    lp_names layer_names, entity_names;
    LP_LIST(lp_ldtk_definition) entities;
    lp_ldtk_definition level; /* for its fields */
    const lp_node *level_object;
    int32_t uids;               /* those in use; the first are the tilesets' */
    int32_t turned, unpictured; /* how many tiles LDtk cannot show */
} lp_ldtk_project;

extern const char LP_LDTK_COLOUR[];

void lp_ldtk_define(lp_ldtk_project *project);
/* The value of the key `defs`. */
void lp_ldtk_write_definitions(lp_text *out, const lp_ldtk_project *project);
/* The key `fieldInstances`. */
void lp_ldtk_write_fields(lp_text *out, lp_arena *arena, const lp_ldtk_definition *definition,
                          const lp_node *object);
const char *lp_ldtk_layer_type(const lp_ldtk_layer *layer);
/* The map's tileset that holds a tile. */
int32_t lp_ldtk_tileset_of(const lp_tiled_map *map, uint32_t tile);
/* The tile of an object that LDtk can show as a tile, or 0. */
uint32_t lp_ldtk_tile_of(const lp_tiled_map *map, const lp_node *object);
/* Only letters, digits and underscores, and no digit first. */
const char *lp_ldtk_identifier(lp_arena *arena, const char *name);

#endif
