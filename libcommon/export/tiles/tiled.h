/* A layout as a map for the Tiled editor, which tmx.c and tmj.c then write in their own syntax. */
#ifndef LP_EXPORT_TILES_TILED_H
#define LP_EXPORT_TILES_TILED_H

#include "export/tiles/tile_map.h"

void lp_tmx_write(lp_render *render, const lp_layout *layout);
void lp_tmj_write(lp_render *render, const lp_layout *layout);

typedef struct {
    const char *name;
    const char *type; /* string, int, float or bool */
    const char *value;
} lp_tiled_property;
typedef LP_LIST(lp_tiled_property) lp_tiled_properties;

typedef struct {
    const char *name, *type;
    const char *form;  /* polygon, polyline or point */
    lp_point at;       /* in pixels, with y growing downward */
    lp_polygon points; /* from there */
    lp_tiled_properties properties;
} lp_map_object;

typedef struct {
    const lp_tile_map *tiles;
    const lp_contents *contents;
    int32_t tile_width, tile_height;
    lp_tiled_properties properties;
    /* The first is the built-in one. It has no sheet if its pictures are to go in the file itself. Paths are
     * as the file must give them. */
    LP_LIST(lp_tileset) tilesets;
    LP_LIST(lp_tile_layer) layers; /* without cells */
    LP_LIST(lp_map_object) objects;

    lp_names layer_names;
    int32_t floor_layer, wall_layer; /* that take the built-in tiles */
    int32_t **tileset_of;            /* for each shape with tiles, the map's number of each of its tilesets */
} lp_tiled_map;

/* It lives in the render's scratch arena. NULL after an error. `can_embed` says that the format can hold
 * pictures. */
lp_tiled_map *lp_tiled_map_build(lp_render *render, const lp_layout *layout, bool can_embed);
/* A layer's tiles as numbers parted by commas, with a line for each row. */
void lp_tiled_write_cells(lp_text *out, const lp_tiled_map *map, int32_t layer);
/* The map's properties and its objects. */
void lp_tiled_describe(lp_arena *arena, lp_tiled_map *map);

#endif
