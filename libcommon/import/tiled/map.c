/* lp_import_tiled: one map becomes one shape. */
#include "document/tiles_io.h"
#include "import/tiled/tiled.h"
#include "model/limits.h"
#include "platform/path.h"

enum { LARGEST_MEASURE = 1 << 20 };

int32_t lp_tiled_whole(const lp_reader *reader, const lp_node *map, const char *key, int32_t least)
{
    return lp_read_whole(reader, lp_node_get_alike(map, key), key, lp_max_int(least, -LARGEST_MEASURE),
                         LARGEST_MEASURE, 0);
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
lp_node *lp_tiled_properties(const lp_reader *reader, const lp_node *node)
{
    const lp_node *list = lp_node_get_alike(node, "properties");
    if (list && list->kind == LP_NODE_MAP) /* as before Tiled 1.2 */
        return lp_node_clone(reader->arena, list);
    lp_node *map = lp_node_new(reader->arena, LP_NODE_MAP, node ? node->line : 0);
    lp_names seen = {0};
    for (int32_t i = 0; list && i < list->items.count; i++) {
        const lp_node *property = list->items.items[i], *value = lp_node_get_alike(property, "value");
        const char *name = lp_node_text_of(property, "name");
        if (lp_names_add(reader->arena, &seen, name) < map->keys.count)
            lp_read_warning(reader, property, "the property %s is repeated, and the first holds", name);
        else
            lp_node_add(reader->arena, map, lp_node_text(reader->arena, name, property->line),
                        value ? lp_node_clone(reader->arena, value) : lp_tiled_properties(reader, property));
    }
    return map;
}

/* Returns why the file cannot be opened, or NULL. */
static const char *read_file(const lp_files *files, lp_source *source)
{
    const lp_reader *reader = &source->reader;
    lp_arena *scratch = lp_arena_child(reader->arena);
    lp_file file;
    lp_document text;
    const char *problem = lp_file_read(scratch, files, reader->file, LP_MOST_DOCUMENT_BYTES, &file);
    if (!problem &&
        lp_input_whole(lp_input_from_memory(scratch, reader->file, file.bytes, file.length), scratch, &text,
                       reader->report) &&
        lp_source_parse(source, &text) && source->xml)
        source->root = lp_tmx_to_tmj(reader->arena, source->xml);
    lp_arena_free(scratch);
    return problem;
}

lp_source lp_tiled_open(const lp_tiled_room *room, const lp_node *path)
{
    lp_arena *arena = room->draft->arena;
    lp_tiled_cache *cache = room->cache;
    const char *file = lp_path_beside(room->reader->arena, room->reader->file, path->text);
    const int32_t known = lp_names_find(&cache->paths, file);
    if (known != LP_NONE)
        return cache->files.items[known];
    lp_source source = {.reader = {arena, room->reader->report, lp_string_copy(arena, file, strlen(file))}};
    const lp_files *files =
        room->draft->options->open_files ? &(lp_files){.use_disk = true} : room->draft->options->files;
    const char *problem = files ? read_file(files, &source) : NULL;
    if (problem)
        lp_read_warning(room->reader, path,
                        "cannot read %s (%s), so what it says of walls or objects is left out", file,
                        problem);
    lp_names_add(arena, &cache->paths, source.reader.file);
    LP_PUSH(arena, cache->files, source);
    return source;
}

static bool read_grid(lp_tiled_room *room)
{
    const lp_reader *reader = room->reader;
    const char *orientation = lp_node_text_of(room->map, "orientation");
    if (*orientation && !lp_string_alike(orientation, "orthogonal")) {
        lp_read_error(reader, room->map, "room %s is %s, and only orthogonal maps are read", room->name,
                      orientation);
        return false;
    }
    const int32_t width = room->tiles.tile_width = lp_tiled_whole(reader, room->map, "tilewidth", 0);
    const int32_t height = room->tiles.tile_height = lp_tiled_whole(reader, room->map, "tileheight", 0);
    if (!width || !height) {
        lp_read_error(reader, room->map, "room %s needs a tilewidth and a tileheight of 1 or more",
                      room->name);
        return false;
    }
    lp_tiled_cache *cache = room->cache;
    if (cache->tile_width && (cache->tile_width != width || cache->tile_height != height))
        lp_read_warning(reader, room->map,
                        "the tiles of room %s are %d by %d pixels, and an earlier room's are %d by %d; a map "
                        "has one size",
                        room->name, width, height, cache->tile_width, cache->tile_height);
    cache->tile_width = width;
    cache->tile_height = height;
    return true;
}

static bool trace(lp_tiled_room *room)
{
    lp_trace_fault fault;
    if (lp_mask_trace(room->reader->arena, &room->mask, &room->outline, &fault))
        return true;
    lp_read_error(room->reader, &(lp_node){.line = room->layers.items[0].chunks.items[0].line},
                  "room %s %s at tile %d, %d; %s", room->name, fault.what, room->left + fault.column,
                  room->top + fault.row, fault.remedy);
    return false;
}

void lp_import_tiled(lp_draft *draft, lp_tiled_cache *cache, const lp_source *source)
{
    const lp_reader *reader = &source->reader;
    lp_arena *arena = reader->arena;
    const int32_t failures = reader->report->failures;
    lp_tiled_room room = {.draft = draft, .cache = cache, .reader = reader};
    room.map = source->xml ? lp_tmx_to_tmj(arena, source->xml) : source->root;
    lp_node *settings = lp_tiled_properties(reader, room.map);
    room.name =
        lp_read_name(reader, lp_node_get_alike(settings, "name"), "name",
                     strcmp(reader->file, "<stdin>") == 0 ? "room" : lp_path_stem(arena, reader->file));
    if (!read_grid(&room) || !lp_tiled_read_layers(&room) || !trace(&room))
        return;
    lp_node *shape = lp_shape_node_of_outline(arena, &room.outline, room.map->line);
    lp_tiled_read_objects(&room, shape);
    const bool keeps_tiles = lp_tiled_read_tilesets(&room);
    if (reader->report->failures != failures)
        return;
    if (!lp_node_get(shape, "doors") && lp_tiles_have_walls(&room.tiles))
        lp_node_set_number(arena, lp_node_child(arena, shape, "doors", LP_NODE_MAP), "margin", 1);
    if (room.tiles.tile_width != room.tiles.tile_height && !lp_node_get_alike(settings, "transforms"))
        lp_node_set_text(arena, shape, "transforms", "none"); /* a turned tile would not fit its cell */
    if (keeps_tiles)
        lp_node_set(arena, shape, "tiles", lp_tiles_to_node(arena, &room.tiles, shape->line));
    lp_draft_add_drawn(draft, reader, room.name, shape, settings);
}
