/* The tilesets of a map. */
#include <stdlib.h>

#include "import/tiled/tiled.h"
#include "model/limits.h"
#include "platform/path.h"

void lp_tiled_list_tilesets(lp_tiled_room *map)
{
    const lp_reader *reader = map->reader;
    const lp_node *list = lp_read_items(reader, lp_node_get_alike(map->map, "tilesets"), "tilesets");
    for (int32_t i = 0, least = 1; i < list->items.count; i++) {
        lp_tiled_tileset tileset = {
            .node = list->items.items[i], .reader = *reader, .end = LP_TILE_NUMBER + 1};
        tileset.kept.first = lp_read_whole(reader, lp_node_get_alike(tileset.node, "firstgid"), "firstgid",
                                           least, LP_TILE_NUMBER, least);
        if (i)
            map->tilesets.items[i - 1].end = tileset.kept.first;
        least = tileset.kept.first + 1;
        LP_PUSH(reader->arena, map->tilesets, tileset);
    }
}

static lp_tile_image read_image(const lp_tiled_room *room, const lp_reader *reader, const lp_node *node)
{
    const char *path = lp_node_text_of(node, "image");
    lp_tile_image image = {.path = *path ? lp_tiled_path(room, reader, path) : NULL};
    image.width = lp_tiled_whole(reader, node, "imagewidth", 0);
    image.height = lp_tiled_whole(reader, node, "imageheight", 0);
    return image;
}

static void read_tile(const lp_tiled_room *room, lp_tiled_tileset *tileset, const lp_node *node,
                      lp_node *tiled)
{
    static const char *const keys[] = {"id",          "type",       "probability", "animation",
                                       "objectgroup", "properties", NULL};
    const lp_reader *reader = &tileset->reader;
    lp_tileset *kept = &tileset->kept;
    lp_tile_image image = read_image(room, reader, node);
    image.tile = lp_tiled_whole(reader, node, "id", 0);
    image.part_x = lp_tiled_whole(reader, node, "x", 0);
    image.part_y = lp_tiled_whole(reader, node, "y", 0);
    image.part_width = lp_tiled_whole(reader, node, "width", 0);
    image.part_height = lp_tiled_whole(reader, node, "height", 0);
    image.part_width = image.part_height ? image.part_width : 0;
    if (image.tile >= tileset->end - kept->first)
        return;
    kept->count = lp_max_int(kept->count, image.tile + 1);
    if (image.path && !kept->sheet.path)
        LP_PUSH(reader->arena, kept->collection, image);
    if (kept->source || kept->values.count)
        return;
    lp_node *rest = lp_node_new(reader->arena, LP_NODE_MAP, node->line);
    lp_tiled_carry(room, reader, node, keys, rest);
    if (rest->keys.count > 1)
        lp_node_append(reader->arena, lp_node_child(reader->arena, tiled, "tiles", LP_NODE_LIST), rest);
}

static void read_measures(const lp_tiled_room *room, const lp_reader *reader, const lp_node *node,
                          lp_tileset *kept)
{
    const lp_node *offset = lp_node_get_alike(node, "tileoffset");
    const char *name = lp_node_text_of(node, "name"), *colour = lp_node_text_of(node, "transparentcolor");
    kept->name = *name ? name : "tiles";
    kept->tile_width = lp_tiled_whole(reader, node, "tilewidth", 0);
    kept->tile_height = lp_tiled_whole(reader, node, "tileheight", 0);
    if (!kept->tile_width || !kept->tile_height) {
        kept->tile_width = room->tiles.tile_width;
        kept->tile_height = room->tiles.tile_height;
    }
    kept->margin = lp_tiled_whole(reader, node, "margin", 0);
    kept->spacing = lp_tiled_whole(reader, node, "spacing", 0);
    kept->offset_x = lp_tiled_whole(reader, offset, "x", INT32_MIN);
    kept->offset_y = lp_tiled_whole(reader, offset, "y", INT32_MIN);
    kept->transparent = *colour ? colour + (*colour == '#') : NULL;
    kept->sheet = read_image(room, reader, node);
    /* Tiled counts the tiles of a sheet from its picture, whatever the file says. */
    const int32_t edge = kept->spacing - kept->margin;
    const int32_t columns = lp_max_int(kept->sheet.width + edge, 0) / (kept->tile_width + kept->spacing);
    const int32_t rows = lp_max_int(kept->sheet.height + edge, 0) / (kept->tile_height + kept->spacing);
    kept->columns = lp_tiled_whole(reader, node, "columns", 0);
    kept->columns = kept->columns ? kept->columns : columns;
    kept->count = lp_max_int(lp_tiled_whole(reader, node, "tilecount", 0),
                             (int32_t)lp_min((double)columns * rows, LP_TILE_NUMBER));
}

/* The key `values` is no part of TMJ: it stands for an IntGrid of LDtk. */
static void read_values(const lp_reader *reader, const lp_node *list, lp_tileset *kept)
{
    for (int32_t i = 0; list && i < list->items.count && i < kept->count; i++) {
        const lp_node *item = list->items.items[i];
        const char *name = lp_node_text_of(item, "identifier"), *colour = lp_node_text_of(item, "color");
        LP_PUSH(reader->arena, kept->values,
                (lp_tile_value){lp_tiled_whole(reader, item, "value", 1), *name ? name : NULL,
                                *colour ? colour : NULL});
    }
}

static void read_tileset(const lp_tiled_room *room, lp_tiled_tileset *tileset)
{
    static const char *const placing[] = {"objectalignment", "tilerendersize", NULL};
    static const char *const others[] = {"class",    "fillmode",   "grid", "transformations",
                                         "wangsets", "properties", NULL};
    lp_tileset *kept = &tileset->kept;
    const lp_node *path = lp_node_get_alike(tileset->node, "source"), *node = tileset->node;
    tileset->is_read = true;
    if (path) {
        const lp_source source = lp_tiled_open(room, path);
        kept->source = lp_tiled_path(room, room->reader, path->text);
        tileset->reader.file = source.reader.file;
        node = source.root;
    }
    if (!node)
        return;
    const lp_reader *reader = &tileset->reader;
    lp_node *tiled = lp_node_new(reader->arena, LP_NODE_MAP, node->line);
    read_measures(room, reader, node, kept);
    kept->count = lp_min_int(kept->count, tileset->end - kept->first);
    kept->tiled = tiled;
    lp_tiled_carry(room, reader, node, placing, tiled);
    if (!path)
        lp_tiled_carry(room, reader, node, others, tiled);
    if (!path && (lp_node_get_alike(node, "terraintypes") || lp_node_get_alike(node, "terrains")))
        lp_draft_warn(room->draft, reader, node,
                      "the terrains of tileset %s are left out; save it in Tiled 1.5 or later", kept->name);
    read_values(reader, lp_node_get(node, "values"), kept);
    const lp_node *tiles = tileset->tiles = lp_node_get_alike(node, "tiles");
    for (int32_t i = 0; tiles && tiles->kind == LP_NODE_LIST && i < tiles->items.count; i++) {
        read_tile(room, tileset, tiles->items.items[i], tiled);
        lp_table_set(reader->arena, &tileset->tile_of_id,
                     (uint64_t)lp_tiled_whole(reader, tiles->items.items[i], "id", 0), i);
    }
}

lp_tiled_tileset *lp_tiled_tileset_of(const lp_tiled_room *room, uint32_t tile)
{
    const int32_t number = (int32_t)(tile & LP_TILE_NUMBER);
    int32_t low = 0, high = room->tilesets.count;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (room->tilesets.items[middle].kept.first <= number)
            low = middle + 1;
        else
            high = middle;
    }
    lp_tiled_tileset *tileset = low ? &room->tilesets.items[low - 1] : NULL;
    if (tileset && !tileset->is_read)
        read_tileset(room, tileset);
    return tileset;
}

const lp_node *lp_tiled_tile(const lp_tiled_room *room, uint32_t tile)
{
    const lp_tiled_tileset *tileset = lp_tiled_tileset_of(room, tile);
    const int32_t found =
        tileset ? lp_table_find(&tileset->tile_of_id, (tile & LP_TILE_NUMBER) - (uint32_t)tileset->kept.first)
                : LP_NONE;
    return found == LP_NONE ? NULL : tileset->tiles->items.items[found];
}

/* TMJ gives the size of an image layer only since Tiled 1.11. */
static void measure_png(const lp_tiled_room *map, const char *path, lp_tile_image *image)
{
    enum { WIDTH_AT = 16, HEADER = 24 };
    lp_arena *scratch = lp_arena_child(map->reader->arena);
    lp_file file;
    if (!lp_file_read(scratch, map->draft->options->files, lp_path_beside(scratch, map->reader->file, path),
                      LP_MOST_DOCUMENT_BYTES, &file) &&
        file.length >= HEADER && lp_string_begins(file.bytes, "\x89PNG")) {
        const uint8_t *size = (const uint8_t *)file.bytes + WIDTH_AT;
        image->width = size[2] << 8 | size[3];
        image->height = size[6] << 8 | size[7];
    }
    lp_arena_free(scratch);
}

uint32_t lp_tiled_add_picture(lp_tiled_room *map, const lp_node *layer, lp_point *size)
{
    enum { FIRST_PICTURE = LP_TILE_NUMBER - (1 << 16) }; /* far above the numbers that Tiled gives out */
    lp_tile_image image = read_image(map, map->reader, layer);
    if (image.path && (!image.width || !image.height))
        measure_png(map, lp_node_text_of(layer, "image"), &image);
    lp_tiled_tileset *last = map->tilesets.count ? &map->tilesets.items[map->tilesets.count - 1] : NULL;
    const int32_t first =
        lp_max_int(FIRST_PICTURE, last ? last->kept.first + lp_max_int(last->kept.count, 1) : 0);
    if (!image.path || !image.width || !image.height || first > (int32_t)LP_TILE_NUMBER)
        return 0;
    if (last)
        last->end = first;
    lp_tiled_tileset tileset = {.kept = {.first = first,
                                         .count = 1,
                                         .name = lp_path_stem(map->reader->arena, image.path),
                                         .tile_width = image.width,
                                         .tile_height = image.height},
                                .node = layer,
                                .is_read = true,
                                .end = first + 1};
    LP_PUSH(map->reader->arena, tileset.kept.collection, image);
    LP_PUSH(map->reader->arena, map->tilesets, tileset);
    *size = (lp_point){image.width, image.height};
    return (uint32_t)first;
}

/* Raises the count of numbers that the room reaches in the tile's tileset. False if it has none. */
static bool note_use(const lp_tiled_room *room, uint32_t tile, int32_t *reached)
{
    const lp_tiled_tileset *tileset = lp_tiled_tileset_of(room, tile);
    if (tileset) {
        int32_t *most = &reached[tileset - room->tilesets.items];
        *most = lp_max_int(*most, (int32_t)(tile & LP_TILE_NUMBER) - tileset->kept.first + 1);
    } else {
        lp_read_error(room->reader, room->tilesets.items[0].node,
                      "room %s uses tile %u, and its tilesets start at %d", room->name, tile & LP_TILE_NUMBER,
                      room->tilesets.items[0].kept.first);
    }
    return tileset != NULL;
}

static bool note_uses(const lp_tiled_room *room, const lp_tile_layer *layer, int32_t *reached)
{
    for (int32_t cell = 0; layer->cells && cell < room->tiles.columns * room->tiles.rows; cell++)
        if (layer->cells[cell] && !note_use(room, layer->cells[cell], reached))
            return false;
    for (int32_t i = 0; layer->objects && i < layer->objects->items.count; i++) {
        uint64_t tile = 0;
        if (lp_unsigned_parse(lp_node_text_of(layer->objects->items.items[i], "gid"), &tile) &&
            !note_use(room, (uint32_t)tile, reached))
            return false;
    }
    return true;
}

bool lp_tiled_keep_tilesets(lp_tiled_room *room)
{
    const lp_reader *reader = room->reader;
    if (!room->tilesets.count) {
        lp_draft_warn(room->draft, reader, room->map,
                      "room %s has no tileset, so it keeps its outline and not its tiles", room->name);
        return false;
    }
    int32_t *reached = LP_NEW(reader->arena, int32_t, room->tilesets.count);
    for (int32_t i = 0; i < room->tiles.layers.count; i++)
        if (!note_uses(room, &room->tiles.layers.items[i], reached))
            return false;
    for (int32_t i = 0; i < room->tilesets.count; i++) {
        lp_tileset kept = room->tilesets.items[i].kept;
        if (!reached[i])
            continue;
        kept.count = lp_max_int(kept.count, reached[i]);
        LP_PUSH(reader->arena, room->tiles.tilesets, kept);
        if (!kept.source && !kept.sheet.path && !kept.collection.count && kept.values.count != kept.count) {
            lp_draft_warn(room->draft, reader, room->tilesets.items[i].node,
                          "tileset %s names no image file, so room %s keeps its outline and not its tiles",
                          kept.name, room->name);
            return false;
        }
    }
    return true;
}
