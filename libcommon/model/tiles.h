/* What a tile editor drew for a shape, as plain data in one arena. One tile is one unit of the shape.
 *
 * The outline runs round the outside of the tiles, so a room's own walls lie inside it, and two such rooms
 * stand back to back. lp_tiles_fit_doors cuts the way through. */
#ifndef LP_MODEL_TILES_H
#define LP_MODEL_TILES_H

#include "model/level.h"
#include "model/sections.h"

/* A tile is as in Tiled: 0 for none, or a tileset's `first` plus a number within it, with these flags. The
 * diagonal flip, which swaps the picture's x and y, comes before the other two. */
#define LP_TILE_FLIP_X 0x80000000U
#define LP_TILE_FLIP_Y 0x40000000U
#define LP_TILE_FLIP_DIAGONAL 0x20000000U
#define LP_TILE_NUMBER 0x0fffffffU

/* The most cells of one room, summed over its layers. */
enum { LP_MOST_TILE_CELLS = 1 << 22 };

/* A path is absolute, or starts from the working directory: see lp_path_from. Sizes are in pixels. */
typedef struct {
    int32_t tile; /* in a collection, the number within the tileset; first, for lp_tile_order */
    const char *path;
    int32_t width, height;                           /* 0 if unknown */
    int32_t part_x, part_y, part_width, part_height; /* that such a tile shows; no size for the whole */
} lp_tile_image;

/* A tile of an LDtk IntGrid, which has a meaning and no picture. */
typedef struct {
    int32_t value;
    const char *name, *colour;
} lp_tile_value;

/* One picture cut into tiles (`sheet`), a picture for each tile, or values. */
typedef struct {
    int32_t first, count; /* they hold for one shape: another may number the same tileset otherwise */
    const char *source;   /* a file of Tiled's own, of which the rest tells what is known; or NULL */
    const char *name;
    int32_t tile_width, tile_height, margin, spacing, columns, offset_x, offset_y;
    const char *transparent;           /* rrggbb, or NULL */
    lp_tile_image sheet;               /* its path is NULL in the other kinds */
    LP_LIST(lp_tile_image) collection; /* by rising number */
    LP_LIST(lp_tile_value) values;
    const lp_node *tiled; /* its other keys, as in TMJ; or NULL */
} lp_tileset;

/* Of tiles or of objects. */
typedef struct {
    const char *name; /* no two of a shape are alike */
    double opacity;
    bool hidden;
    bool wall;              /* each of its tiles is a wall */
    bool door;              /* it shows only where a door is used */
    lp_point offset;        /* in pixels, with y running down */
    const lp_node *tiled;   /* its other keys, as in TMJ; or NULL */
    uint32_t *cells;        /* row by row, from the top; NULL in a layer of objects */
    const lp_node *objects; /* a list as in TMJ, placed from the top left of the cells; or NULL */
} lp_tile_layer;

typedef struct {
    int32_t tile_width, tile_height; /* in pixels */
    int32_t columns, rows;
    lp_point origin;               /* the lower left corner of the cells */
    LP_LIST(lp_tileset) tilesets;  /* by rising `first` */
    LP_LIST(lp_tile_layer) layers; /* the lowest first */
    lp_indices walls;              /* rising numbers of the tiles that are walls in any layer */
    const lp_node *tiled;          /* the map's other keys, as in TMJ; or NULL */
} lp_tiles;

static inline bool lp_tiles_are_isometric(const lp_tiles *tiles)
{
    const lp_node *orientation = lp_node_get(tiles->tiled, "orientation");
    return orientation && strcmp(orientation->text, "isometric") == 0;
}

/* The pixels to a cell in the places of objects, which on an isometric map run along the cells' edges. */
static inline lp_point lp_tiles_object_scale(const lp_tiles *tiles)
{
    return (lp_point){lp_tiles_are_isometric(tiles) ? tiles->tile_height : tiles->tile_width,
                      tiles->tile_height};
}

static inline uint32_t lp_tiles_at(const lp_tiles *tiles, int32_t layer, int32_t cell)
{
    return tiles->layers.items[layer].cells ? tiles->layers.items[layer].cells[cell] : 0;
}

/* Rows run down and y runs up. */
static inline lp_point lp_tiles_centre(const lp_tiles *tiles, int32_t column, int32_t row)
{
    return (lp_point){tiles->origin.x + column + 0.5, tiles->origin.y + tiles->rows - row - 0.5};
}

/* The cell that holds a point, as row * columns + column, or LP_NONE. */
int32_t lp_tiles_cell_at(const lp_tiles *tiles, lp_point p);
/* The tileset of a tile, or LP_NONE. */
int32_t lp_tiles_tileset_of(const lp_tiles *tiles, uint32_t tile);
/* Whether two are the same tileset, whatever their `first` and `count`. */
bool lp_tileset_same(const lp_tileset *a, const lp_tileset *b);
/* Compares two int32_t numbers of tiles, for qsort. */
int lp_tile_order(const void *a, const void *b);
bool lp_tiles_is_wall_in(const lp_tiles *tiles, int32_t layer, int32_t cell);
bool lp_tiles_is_wall(const lp_tiles *tiles, int32_t cell);
/* False for a room that is all floor, whose walls are the renderer's to draw. */
bool lp_tiles_have_walls(const lp_tiles *tiles);

bool lp_tiles_is_painted(const lp_tiles *tiles, int32_t cell);
/* For each cell, whether the outline holds its centre. */
bool *lp_tiles_inside(lp_arena *arena, const lp_tiles *tiles, const lp_polygon *outline);
/* One of the cells whose tiles, but for door art, most of them share. LP_NONE if there is no cell. */
int32_t lp_tiles_commonest(lp_arena *arena, const lp_tiles *tiles, const lp_indices *cells);
/* The point of a tile object that its x and y place, as shares of its size from its top left. */
lp_point lp_tileset_anchor(const lp_tileset *tileset, bool isometric);

/* A copy in which the column or row at each of the shape's cuts is repeated. The amounts are whole. */
lp_tiles *lp_tiles_stretch(lp_arena *arena, const lp_tiles *tiles, const lp_shape *shape,
                           const double *amounts);
/* A copy, transformed about the shape's origin and then moved by `at`, with each tile's picture turned to
 * match. The transform is made of quarter turns. Objects and offsets stay as they were. */
lp_tiles *lp_tiles_place(lp_arena *arena, const lp_tiles *tiles, lp_transform transform, lp_point at);

/* What a cell is to one who walks in the room. A border lies within the outline and outside the walls. */
typedef enum {
    LP_GROUND_OUTSIDE,
    LP_GROUND_BORDER,
    LP_GROUND_WALL,
    LP_GROUND_FLOOR,
    LP_GROUND_DOORWAY
} lp_ground_kind;

/* In the coordinates of the tiles. */
typedef struct {
    const lp_polygon *outline;
    LP_LIST(lp_segment) used;   /* the doors that the room has */
    LP_LIST(lp_segment) listed; /* the spans of a shape that lists them */
} lp_tile_doors;

/* Cuts a way from each door to the floor, walls up unused doorways, and keeps door art only at doors. Returns
 * each cell's lp_ground_kind. */
uint8_t *lp_tiles_fit_doors(lp_arena *arena, lp_tiles *tiles, const lp_tile_doors *doors);
/* Whether door art at a point shows. */
bool lp_tile_doors_show(const lp_tile_doors *doors, lp_point p);

#endif
