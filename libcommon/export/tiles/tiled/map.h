/* A layout as layers of tiles and objects, in Tiled's terms, which TMX, TMJ and LDtk then write in their own.
 * Everything lives in the render's scratch arena. */
#ifndef LP_EXPORT_TILES_TILED_MAP_H
#define LP_EXPORT_TILES_TILED_MAP_H

#include "export/tiles/tile_map.h"
#include "model/node_build.h"

typedef enum { LP_FOR_TMX, LP_FOR_TMJ, LP_FOR_LDTK } lp_map_target;

typedef struct {
    const char *name;
    const char *type; /* string, int, float or bool */
    const char *value;
} lp_map_property;
typedef LP_LIST(lp_map_property) lp_map_properties;

/* One that tells of the layout, and not one that an artist drew. */
typedef struct {
    const char *name, *type;
    const char *form;  /* polygon, polyline or point */
    lp_point at;       /* in pixels, with y growing downward */
    lp_polygon points; /* from there */
    lp_map_properties properties;
} lp_map_object;

typedef struct {
    lp_tile_layer style; /* without cells or objects */
    bool of_objects;
    lp_sparse cells;
    LP_LIST(lp_node *) objects; /* as in TMJ */
    lp_indices above;           /* the layers that some room has right over it */
} lp_map_layer;

/* Where the layers of a shape go, in one transform. */
typedef struct {
    int32_t *layer; /* or LP_NONE for one that is left out */
    int32_t *spill; /* the layer of objects over it, for large tiles that a turn leaves no cell; or LP_NONE */
} lp_layer_route;

typedef struct {
    lp_arena *arena;
    lp_render *render;
    lp_map_target target;
    const lp_tile_map *tiles;
    int32_t tile_width, tile_height;
    bool isometric;
    bool infinite;        /* it has too many cells to write them all */
    const lp_node *tiled; /* the map's other keys, or NULL */
    lp_map_properties properties;
    /* The first is the built-in one. It has no sheet if its pictures are to go in the file itself. */
    LP_LIST(lp_tileset) tilesets;
    LP_LIST(lp_map_layer *) layers;
    LP_LIST(lp_map_object) objects;
    int32_t object_count; /* of those in the layers, whose ids count from 1 */

    int32_t **tileset_of;   /* for each shape with tiles, the map's number of each of its tilesets */
    lp_layer_route *routes; /* by variant */
    lp_names layer_styles;
    LP_LIST(lp_indices) layers_of_style;
    int32_t lost; /* tiles that hang over a neighbour's in the same layer */
} lp_tiled_map;

/* map.c. NULL after an error. */
lp_tiled_map *lp_tiled_map_build(lp_render *render, const lp_layout *layout, lp_map_target target);
/* A path as the file must give it. */
const char *lp_tiled_map_path(const lp_tiled_map *map, const char *path);
/* Where a point of the layout is among the map's objects. */
lp_point lp_tiled_map_pixel(const lp_tiled_map *map, int32_t floor, lp_point p);
/* A tile of a shape's, in the map's numbers. */
uint32_t lp_tiled_map_tile(const lp_tiled_map *map, int32_t shape, uint32_t tile);

/* layers.c. Finds or adds the layers for a shape's, in an order that keeps every room's. */
void lp_tiled_route_layers(lp_tiled_map *map, const lp_tiles *tiles, lp_transform transform,
                           lp_layer_route *route);
/* A layer for built-in tiles: the artist's own of that name if it shows as it is, or else a new one on top.
 */
lp_map_layer *lp_tiled_plain_layer(lp_tiled_map *map, const char *name);
/* Puts the layers in order, and gives them names that differ. */
void lp_tiled_order_layers(lp_tiled_map *map);

/* paint.c */
void lp_tiled_paint(lp_tiled_map *map);

/* large_tiles.c. Whether a layer has tiles that do not just fill their cells, and would look otherwise in the
 * map. */
bool lp_tiled_disturbs(const lp_tiled_map *map, const lp_tiles *tiles, int32_t layer, lp_transform transform);
/* A copy of such a layer's cells, in which each of those is moved to where it belongs, or else made an
 * object. */
uint32_t *lp_tiled_settle_large(lp_tiled_map *map, int32_t room, int32_t layer, const lp_layer_route *route);

/* things.c. Adds the objects that were drawn in a room. */
void lp_tiled_place_things(lp_tiled_map *map, int32_t room, const lp_layer_route *route);
/* Sets the x, y and rotation of an object from its centre, which lies at `offset` from them before the
 * rotation. */
void lp_tiled_centre_object(lp_arena *arena, lp_node *object, lp_point centre, lp_point offset,
                            double rotation);
/* Gives it the next id, and adds it. */
void lp_tiled_add_thing(lp_tiled_map *map, lp_map_layer *layer, lp_node *object);

/* describe.c. The map's properties, and the objects that tell of the layout. */
void lp_tiled_describe(lp_arena *arena, lp_tiled_map *map);

/* nodes.c. The parts of the file as TMJ has them, without what they contain in bulk. */
lp_node *lp_tiled_head_node(const lp_tiled_map *map);
lp_node *lp_tiled_tileset_node(const lp_tiled_map *map, int32_t number);
/* The layer after the last is the one of the layout's objects. */
lp_node *lp_tiled_layer_node(const lp_tiled_map *map, int32_t number);
lp_node *lp_tiled_object_node(lp_arena *arena, const lp_tiled_map *map, int32_t number);
/* The blocks of a layer to write: all of it, or in an infinite map the chunks that hold a tile. */
lp_tile_parts lp_tiled_blocks(const lp_tiled_map *map, const lp_map_layer *layer);
/* Its tiles as numbers parted by commas, with a line for each row. */
void lp_tiled_write_cells(lp_text *out, const lp_map_layer *layer, const lp_tile_part *block);

/* The value of a key that was not checked, or 0 if it is no number. */
static inline double lp_tiled_value(const lp_node *map, const char *key)
{
    double value = 0;
    return lp_number_parse(lp_node_text_of(map, key), &value) && fabs(value) <= UINT32_MAX ? value : 0;
}

#endif
