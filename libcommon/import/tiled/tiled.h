/* A map drawn in Tiled, on its way to being shapes. TMX and LDtk are first put into the form of TMJ, so the
 * rest reads that alone. Everything lives in the reader's arena. Places are in cells from the map's top left.
 */
#ifndef LP_IMPORT_TILED_TILED_H
#define LP_IMPORT_TILED_TILED_H

#include "import/formats.h"
#include "import/trace.h"
#include "model/tiles.h"

typedef enum { LP_ROLE_THING, LP_ROLE_DOOR, LP_ROLE_OUTLINE, LP_ROLE_ROOM, LP_ROLE_CUT } lp_object_role;

typedef struct {
    lp_node *node;       /* as a shape keeps it, with what its template gives */
    lp_node *properties; /* a mapping, with those of its tile */
    const char *name, *type;
    lp_object_role role;
    int32_t layer;
    lp_polygon corners;
    lp_box box;
} lp_tiled_object;
typedef LP_LIST(lp_tiled_object) lp_tiled_objects;

/* A tileset of the map, whose file is read when a tile of it is first met. */
typedef struct {
    lp_tileset kept;
    const lp_node *node; /* in the map */
    bool is_read;
    lp_reader reader;     /* of the file that describes it */
    const lp_node *tiles; /* the list of those that it says something of, or NULL */
    lp_table tile_of_id;
    int32_t end; /* where the next tileset starts */
} lp_tiled_tileset;

/* A whole map, or a room that is cut from one. */
typedef struct {
    lp_draft *draft;
    lp_tiled_cache *cache;
    const lp_reader *reader;
    const lp_node *map;
    const char *name;
    lp_node *settings;
    bool framed; /* the map's own size bounds the room, as in LDtk */
    LP_LIST(lp_tiled_tileset) tilesets;
    int32_t left, top;    /* the map's cell that is the first of `tiles` */
    lp_tiles tiles;       /* its layers of objects are empty until the room is done */
    lp_indices overhangs; /* the layers that do not count for the outline */
    lp_tiled_objects objects;
    lp_mask mask; /* of the same cells as `tiles` */
    lp_polygon outline;
    bool has_air;
    lp_mask door_art; /* where tiles that are marked as doors lie at an outer wall */
    lp_text guesses;
} lp_tiled_room;
typedef LP_LIST(lp_tiled_room) lp_tiled_rooms;

/* tmx.c. A map, tileset or template of TMX as its TMJ would be. A list of tiles becomes text with commas. */
lp_node *lp_tmx_to_tmj(lp_arena *arena, const lp_xml *element);

/* source.c. A node's custom properties, as a mapping. */
lp_node *lp_tiled_properties(const lp_reader *reader, const lp_node *node);
/* A number of pixels or tiles, or 0 if the key is left out. */
int32_t lp_tiled_whole(const lp_reader *reader, const lp_node *map, const char *key, int32_t least);
double lp_tiled_number(const lp_reader *reader, const lp_node *map, const char *key, double fallback);
/* Whether a name is the word, or its plural, in any letter case. */
bool lp_tiled_is_named(const char *name, const char *singular);
/* The tileset or template that `path` names. Its root is NULL, after one warning, if it cannot be read. */
lp_source lp_tiled_open(const lp_tiled_room *room, const lp_node *path);
/* A path in the reader's file, as a shape keeps it. */
const char *lp_tiled_path(const lp_tiled_room *room, const lp_reader *reader, const char *path);
/* Copies those of the `keys`, which NULL ends, that are not at their defaults. Equal content in TMX and TMJ
 * gives equal copies. */
void lp_tiled_carry(const lp_tiled_room *room, const lp_reader *reader, const lp_node *from,
                    const char *const *keys, lp_node *to);

/* decode.c. Decodes count cells of a layer or chunk. NULL after an error. */
uint32_t *lp_tiled_decode(const lp_reader *reader, const lp_node *layer, const lp_node *data, int32_t count);

/* tilesets.c */
void lp_tiled_list_tilesets(lp_tiled_room *map);
/* The tileset of a tile, or NULL. */
lp_tiled_tileset *lp_tiled_tileset_of(const lp_tiled_room *room, uint32_t tile);
/* What that tileset says of it, or NULL. */
const lp_node *lp_tiled_tile(const lp_tiled_room *room, uint32_t tile);
/* Adds a tileset of the one picture that an image layer shows. Returns its tile, or 0 if its size is unknown.
 */
uint32_t lp_tiled_add_picture(lp_tiled_room *map, const lp_node *layer, lp_point *size);
/* Fills in the tilesets that the room uses. False, with a message, if its tiles cannot be kept. */
bool lp_tiled_keep_tilesets(lp_tiled_room *room);

/* layers.c. Gathers the layers and objects, and crops the cells to what is drawn. False after an error. */
bool lp_tiled_read_layers(lp_tiled_room *map);

/* objects.c. `role` is the one that the layer gives to an object with no class. */
void lp_tiled_read_object(lp_tiled_room *map, const lp_node *node, lp_point offset, lp_object_role role);
/* Adds the named points and the cuts to the shape, and the objects to the room's layers. */
void lp_tiled_keep_objects(lp_tiled_room *room, lp_node *shape);

/* rooms.c. The rooms of the map, each with its mask. */
lp_tiled_rooms lp_tiled_find_rooms(const lp_tiled_room *map);
/* Adds to the one line that says what was guessed. */
void lp_tiled_guess(lp_tiled_room *room, const char *format, ...) LP_PRINTF(2, 3);

/* outline.c. Makes a mask of painted cells into the room that a person would see in it. */
void lp_tiled_enclose(lp_tiled_room *room);
/* Whether a layer marks walls, and they make less than half of the mask's rim. */
bool lp_tiled_is_unwalled(const lp_tiled_room *room);
/* Fills the cells under each door that stands in a gap between filled ones. */
void lp_tiled_seal_doors(lp_tiled_room *room);

/* walls.c */
void lp_tiled_find_walls(lp_tiled_room *room);
/* The cells with a tile that is marked as a door, by its class or its layer. */
lp_mask lp_tiled_marked_doors(const lp_tiled_room *room);
/* Moves the tiles that show doors to layers of their own. */
void lp_tiled_find_door_art(lp_tiled_room *room, const lp_node *shape);

/* doors.c. Sets the shape's doors. Returns whether they are gaps in its walls that no object marks. */
bool lp_tiled_find_doors(lp_tiled_room *room, lp_node *shape);
/* Only equal doors join, so these slide in their gaps, with the greatest length that every room has a gap
 * for. */
void lp_tiled_match_gaps(lp_draft *draft, const lp_tiled_cache *cache);

/* map.c. Adds the rooms of a map in the form of TMJ. */
void lp_tiled_add_rooms(lp_draft *draft, lp_tiled_cache *cache, const lp_reader *reader, const lp_node *node,
                        bool framed);

/* From the map's cells to the shape's coordinates. */
static inline lp_point lp_tiled_to_shape(const lp_tiled_room *room, lp_point p)
{
    return (lp_point){p.x - room->left, room->top + room->tiles.rows - p.y};
}

#endif
