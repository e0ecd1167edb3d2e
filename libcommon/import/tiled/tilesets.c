/* lp_tiled_read_tilesets: those that the room uses, and which of their tiles are walls. */
#include <stdlib.h>

#include "base/table.h"
#include "import/tiled/tiled.h"
#include "platform/path.h"

typedef struct {
    int32_t number;
    int64_t on_rim, inside;
} tile_use;
typedef LP_LIST(tile_use) tile_uses;

static tile_uses count_uses(const lp_tiled_room *room)
{
    lp_arena *arena = room->reader->arena;
    const lp_tiles *tiles = &room->tiles;
    tile_uses uses = {0};
    lp_table found = {0};
    for (int32_t cell = 0; cell < tiles->columns * tiles->rows; cell++) {
        const bool on_rim = lp_mask_on_rim(&room->mask, cell % tiles->columns, cell / tiles->columns);
        for (int32_t layer = 0; layer < tiles->layers.count; layer++) {
            const uint32_t number = tiles->layers.items[layer].cells[cell] & LP_TILE_NUMBER;
            if (!number)
                continue;
            if (lp_table_find(&found, number) == LP_NONE) {
                lp_table_set(arena, &found, number, uses.count);
                LP_PUSH(arena, uses, (tile_use){.number = (int32_t)number});
            }
            tile_use *use = &uses.items[lp_table_find(&found, number)];
            use->on_rim += on_rim;
            use->inside += !on_rim;
        }
    }
    qsort(uses.items, (size_t)uses.count, sizeof *uses.items, lp_tile_order);
    return uses;
}

/* Where nothing is marked, walls are the tiles that are over twice as common round the rim as inside,
 * provided that they make most of the rim. */
static void guess_walls(lp_tiled_room *room, const tile_uses *uses)
{
    int64_t rim = 0, inside = 0, covered = 0;
    for (int32_t cell = 0; cell < room->mask.columns * room->mask.rows; cell++) {
        const bool on_rim = lp_mask_on_rim(&room->mask, cell % room->mask.columns, cell / room->mask.columns);
        rim += room->mask.filled[cell] && on_rim;
        inside += room->mask.filled[cell] && !on_rim;
    }
    for (const tile_use *use = uses->items; use < uses->items + uses->count; use++)
        if (use->on_rim * inside > 2 * use->inside * rim) {
            LP_PUSH(room->reader->arena, room->tiles.walls, use->number);
            covered += use->on_rim;
        }
    if (2 * covered <= rim)
        room->tiles.walls.count = 0;
}

static const char *path_of(const lp_tiled_room *room, const char *path)
{
    lp_arena *arena = room->reader->arena;
    if (strncmp(path, ":/", 2) == 0) /* built into Tiled */
        return path;
    path = lp_path_beside(arena, room->reader->file, path);
    return room->draft->options->relative_paths ? lp_path_from(arena, NULL, path)
                                                : lp_path_absolute(arena, path);
}

static lp_tile_image read_image(const lp_tiled_room *room, const lp_node *node)
{
    const char *path = lp_node_text_of(node, "image");
    lp_tile_image image = {.path = *path ? path_of(room, path) : NULL};
    image.width = lp_tiled_whole(room->reader, node, "imagewidth", 0);
    image.height = lp_tiled_whole(room->reader, node, "imageheight", 0);
    return image;
}

static void read_embedded(const lp_tiled_room *room, const lp_node *node, lp_tileset *tileset)
{
    const lp_reader *reader = room->reader;
    const lp_node *offset = lp_node_get_alike(node, "tileoffset"), *tiles = lp_node_get_alike(node, "tiles");
    const char *name = lp_node_text_of(node, "name"), *colour = lp_node_text_of(node, "transparentcolor");
    tileset->name = *name ? name : "tiles";
    tileset->tile_width = lp_tiled_whole(reader, node, "tilewidth", 1);
    tileset->tile_height = lp_tiled_whole(reader, node, "tileheight", 1);
    if (!tileset->tile_width || !tileset->tile_height) {
        tileset->tile_width = room->tiles.tile_width;
        tileset->tile_height = room->tiles.tile_height;
    }
    tileset->margin = lp_tiled_whole(reader, node, "margin", 0);
    tileset->spacing = lp_tiled_whole(reader, node, "spacing", 0);
    tileset->columns = lp_tiled_whole(reader, node, "columns", 0);
    tileset->offset_x = lp_tiled_whole(reader, offset, "x", INT32_MIN);
    tileset->offset_y = lp_tiled_whole(reader, offset, "y", INT32_MIN);
    tileset->transparent = *colour ? colour + (*colour == '#') : NULL;
    tileset->sheet = read_image(room, node);
    bool has_more = lp_node_get_alike(node, "wangsets") || lp_node_get_alike(node, "properties");
    for (int32_t i = 0; tiles && i < tiles->items.count; i++) {
        const lp_node *tile = tiles->items.items[i];
        lp_tile_image image = read_image(room, tile);
        image.tile = lp_tiled_whole(reader, tile, "id", 0);
        if (image.path && !tileset->sheet.path && image.tile < tileset->count)
            LP_PUSH(reader->arena, tileset->collection, image);
        has_more = has_more || lp_node_get_alike(tile, "animation") ||
                   lp_node_get_alike(tile, "objectgroup") || lp_node_get_alike(tile, "properties");
    }
    if (has_more)
        lp_read_warning(reader, node,
                        "tileset %s keeps only its pictures; to keep its properties, animations and "
                        "terrains, save it as a file of its own",
                        tileset->name);
}

static bool is_wall(const lp_reader *reader, const lp_node *tile)
{
    static const char *const flags[] = {"wall", "solid", "collides"};
    const lp_node *properties = lp_tiled_properties(reader, tile);
    for (int32_t i = 0; i < LP_COUNT(flags); i++)
        if (lp_string_alike(lp_node_text_of(properties, flags[i]), "true"))
            return true;
    return lp_string_alike(lp_node_text_of(tile, "type"), "wall") ||
           lp_string_alike(lp_node_text_of(tile, "class"), "wall");
}

/* Notes the walls that the room uses, and returns how many numbers the tileset says that it takes. */
static int32_t read_tiles(lp_tiled_room *room, const lp_source *source, int32_t first, const tile_uses *uses)
{
    const lp_reader reader = {room->reader->arena, room->reader->report, source->reader.file};
    const lp_node *tiles = lp_node_get_alike(source->root, "tiles");
    int32_t count = lp_tiled_whole(&reader, source->root, "tilecount", 0);
    for (int32_t i = 0; tiles && tiles->kind == LP_NODE_LIST && i < tiles->items.count; i++) {
        const int32_t id = lp_tiled_whole(&reader, tiles->items.items[i], "id", 0), number = first + id;
        count = lp_max_int(count, id + 1);
        if (bsearch(&number, uses->items, (size_t)uses->count, sizeof *uses->items, lp_tile_order) &&
            is_wall(&reader, tiles->items.items[i]))
            LP_PUSH(reader.arena, room->tiles.walls, number);
    }
    return count;
}

/* `used` is how many of its numbers the room reaches, and `end` is where the next tileset starts. */
static bool add_tileset(lp_tiled_room *room, lp_node *node, int32_t first, int32_t used, int32_t end,
                        const tile_uses *uses)
{
    const lp_node *path = lp_node_get_alike(node, "source");
    const lp_source source =
        path ? lp_tiled_open(room, path) : (lp_source){.reader = *room->reader, .root = node};
    lp_tileset tileset = {.first = first, .source = path ? path_of(room, path->text) : NULL};
    tileset.count = lp_min_int(lp_max_int(used, read_tiles(room, &source, first, uses)), end - first);
    if (!path)
        read_embedded(room, node, &tileset);
    LP_PUSH(room->reader->arena, room->tiles.tilesets, tileset);
    if (path || tileset.sheet.path || tileset.collection.count)
        return true;
    lp_read_warning(room->reader, node,
                    "tileset %s names no image file, so room %s keeps its outline and not its tiles",
                    tileset.name, room->name);
    return false;
}

static int32_t read_first(const lp_reader *reader, const lp_node *node, int32_t least)
{
    return lp_read_whole(reader, lp_node_get_alike(node, "firstgid"), "firstgid", least, LP_TILE_NUMBER,
                         least);
}

bool lp_tiled_read_tilesets(lp_tiled_room *room)
{
    const lp_reader *reader = room->reader;
    lp_node *list = lp_node_get_alike(room->map, "tilesets");
    const int32_t count = lp_read_list(reader, list, "tilesets");
    if (!count) {
        lp_read_warning(reader, room->map,
                        "room %s has no tileset, so it keeps its outline and not its tiles", room->name);
        return false;
    }
    const tile_uses uses = count_uses(room);
    int32_t first = read_first(reader, list->items.items[0], 1), next_use = 0;
    bool kept = uses.items[0].number >= first;
    if (!kept)
        lp_read_error(reader, list->items.items[0], "room %s uses tile %d, and its tilesets start at %d",
                      room->name, uses.items[0].number, first);
    for (int32_t i = 0; kept && i < count; i++) {
        const int32_t end = i + 1 < count ? read_first(reader, list->items.items[i + 1], first + 1)
                                          : (int32_t)LP_TILE_NUMBER + 1;
        int32_t used = 0;
        for (; next_use < uses.count && uses.items[next_use].number < end; next_use++)
            used = uses.items[next_use].number - first + 1;
        kept = !used || add_tileset(room, list->items.items[i], first, used, end, &uses);
        first = end;
    }
    if (room->tiles.walls.count)
        qsort(room->tiles.walls.items, (size_t)room->tiles.walls.count, sizeof(int32_t), lp_tile_order);
    if (!lp_tiles_have_walls(&room->tiles))
        guess_walls(room, &uses);
    return kept;
}
