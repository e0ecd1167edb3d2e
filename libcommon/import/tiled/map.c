/* lp_import_tiled: each room of a map becomes a shape. */
#include "document/tiles_io.h"
#include "import/edgar/edgar.h"
#include "import/tiled/tiled.h"
#include "platform/path.h"

static bool read_grid(lp_tiled_room *map)
{
    static const char *const keys[] = {"orientation", "renderorder", "backgroundcolor", "class", NULL};
    const lp_reader *reader = map->reader;
    lp_node *tiled = lp_node_new(reader->arena, LP_NODE_MAP, map->map->line);
    const char *orientation = lp_node_text_of(map->map, "orientation");
    if (*orientation && !lp_string_alike(orientation, "orthogonal") &&
        !lp_string_alike(orientation, "isometric")) {
        lp_read_error(reader, map->map, "room %s is %s, and only orthogonal and isometric maps are read",
                      map->name, orientation);
        return false;
    }
    lp_tiled_carry(map, reader, map->map, keys, tiled);
    if (lp_tiled_number(reader, map->map, "parallaxoriginx", 0) != 0 ||
        lp_tiled_number(reader, map->map, "parallaxoriginy", 0) != 0)
        lp_draft_warn(map->draft, reader, map->map, "the parallax origin of room %s is left out", map->name);
    for (int32_t i = 0; i < tiled->items.count && strcmp(tiled->keys.items[i]->text, "class") != 0; i++)
        tiled->items.items[i] = lp_node_text(
            reader->arena, lp_name_lowered(reader->arena, tiled->items.items[i]->text), tiled->line);
    map->tiles.tiled = tiled;
    const int32_t width = map->tiles.tile_width = lp_tiled_whole(reader, map->map, "tilewidth", 0);
    const int32_t height = map->tiles.tile_height = lp_tiled_whole(reader, map->map, "tileheight", 0);
    if (!width || !height) {
        lp_read_error(reader, map->map, "room %s needs a tilewidth and a tileheight of 1 or more", map->name);
        return false;
    }
    lp_tiled_cache *cache = map->cache;
    if (cache->tile_width && (cache->tile_width != width || cache->tile_height != height))
        lp_draft_warn(map->draft, reader, map->map,
                      "the tiles of room %s are %d by %d pixels, and an earlier room's are %d by %d; a map "
                      "has one size",
                      map->name, width, height, cache->tile_width, cache->tile_height);
    cache->tile_width = width;
    cache->tile_height = height;
    return true;
}

static bool trace(lp_tiled_room *room)
{
    lp_trace_fault fault;
    if (!lp_mask_count(&room->mask))
        lp_read_error(room->reader, room->map,
                      "room %s is empty: it has no tile to trace; paint its floor on a tile layer",
                      room->name);
    else if (lp_mask_trace(room->reader->arena, &room->mask, &room->outline, &fault))
        return true;
    else
        lp_read_error(room->reader, room->map, "room %s %s at tile %d, %d; %s", room->name, fault.what,
                      room->left + fault.column, room->top + fault.row, fault.remedy);
    return false;
}

/* Edgar.Godot lists them as JSON in a property of the layer `lnk`, and turns no room that has none. */
static void set_godot_transforms(const lp_tiled_room *room, const lp_tile_layer *layer, lp_node *shape)
{
    lp_arena *arena = room->reader->arena;
    const char *c = lp_node_text_of(lp_tiled_properties(room->reader, layer->tiled), "transformations");
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, layer->tiled->line);
    for (; *(c += strspn(c, "[], ")); c += strcspn(c, "], "))
        lp_node_append(arena, list,
                       lp_node_plain(arena, lp_string_copy(arena, c, strcspn(c, "], ")), list->line));
    lp_edgar_set_transforms(room->reader, shape, list);
}

static void set_transforms(const lp_tiled_room *room, lp_node *shape)
{
    if (lp_node_get_alike(room->settings, "transforms"))
        return;
    /* A turned tile would not fit its cell, or a turned room would stand on its side. */
    bool fixed = room->tiles.tile_width != room->tiles.tile_height || lp_tiles_are_isometric(&room->tiles) ||
                 ((room->has_air || room->framed) && !room->draft->options->transforms);
    for (int32_t i = 0; i < room->tiles.layers.count; i++)
        if (room->tiles.layers.items[i].objects && strcmp(room->tiles.layers.items[i].name, "lnk") == 0) {
            set_godot_transforms(room, &room->tiles.layers.items[i], shape);
            fixed = true;
        }
    if (fixed && !lp_node_get(shape, "transforms"))
        lp_node_set_text(room->reader->arena, shape, "transforms", "none");
}

/* The cells of a shape need a layer, even if all that it has is objects. */
static void ensure_cells(lp_tiled_room *room)
{
    lp_arena *arena = room->reader->arena;
    lp_name_pool names = {0};
    for (int32_t i = 0; i < room->tiles.layers.count; i++) {
        if (room->tiles.layers.items[i].cells)
            return;
        lp_name_pool_take(arena, &names, room->tiles.layers.items[i].name);
    }
    LP_PUSH(arena, room->tiles.layers,
            (lp_tile_layer){lp_name_pool_take(arena, &names, "tiles"), 1,
                            .cells = LP_NEW(arena, uint32_t, room->tiles.columns * room->tiles.rows)});
}

static void add_room(lp_tiled_room *room)
{
    const lp_reader *reader = room->reader;
    const int32_t failures = reader->report->failures, known = room->draft->drawn.count;
    if (!trace(room))
        return;
    lp_node *shape = lp_shape_node_of_outline(reader->arena, &room->outline, room->map->line);
    lp_tiled_find_walls(room);
    const bool has_gaps = lp_tiled_find_doors(room, shape);
    lp_tiled_find_door_art(room, shape);
    set_transforms(room, shape);
    lp_tiled_keep_objects(room, shape);
    ensure_cells(room);
    const bool keeps_tiles = lp_tiled_keep_tilesets(room);
    if (reader->report->failures != failures)
        return;
    if (room->guesses.length)
        lp_read_warning(reader, room->map, "room %s: %s", room->name, lp_text_string(&room->guesses));
    if (keeps_tiles)
        lp_node_set(reader->arena, shape, "tiles",
                    lp_tiles_to_node(reader->arena, &room->tiles, shape->line));
    lp_draft_add_drawn(room->draft, reader, room->name, shape, room->settings);
    room->cache->has_walls = room->cache->has_walls || (keeps_tiles && lp_tiles_have_walls(&room->tiles));
    if (has_gaps && room->draft->drawn.count > known)
        LP_PUSH(room->draft->arena, room->cache->with_gaps, room->draft->drawn.items[known].shape);
}

void lp_tiled_add_rooms(lp_draft *draft, lp_tiled_cache *cache, const lp_reader *reader, const lp_node *node,
                        bool framed)
{
    lp_tiled_room map = {draft,           cache, reader, node, .settings = lp_tiled_properties(reader, node),
                         .framed = framed};
    map.name = lp_read_name(reader, lp_node_get_alike(map.settings, "name"), "name",
                            strcmp(reader->file, "<stdin>") == 0 ? "room"
                                                                 : lp_path_stem(reader->arena, reader->file));
    if (!read_grid(&map))
        return;
    lp_tiled_list_tilesets(&map);
    if (!lp_tiled_read_layers(&map))
        return;
    const lp_tiled_rooms rooms = lp_tiled_find_rooms(&map);
    for (int32_t i = 0; i < rooms.count; i++)
        add_room(&rooms.items[i]);
}

void lp_import_tiled(lp_draft *draft, lp_tiled_cache *cache, const lp_source *source)
{
    const lp_reader *reader = &source->reader;
    lp_tiled_add_rooms(draft, cache, reader,
                       source->xml ? lp_tmx_to_tmj(reader->arena, source->xml) : source->root, false);
}

void lp_import_tiled_finish(lp_draft *draft, const lp_tiled_cache *cache)
{
    lp_tiled_match_gaps(draft, cache);
    const lp_node *given = lp_node_get(draft->level, "routes");
    if (!cache->has_walls || !given || lp_node_get_alike(given, "wall") ||
        (given->kind != LP_NODE_MAP && !lp_string_alike(given->text, "true")))
        return;
    lp_node *routes = given->kind == LP_NODE_MAP ? lp_node_clone(draft->arena, given)
                                                 : lp_node_new(draft->arena, LP_NODE_MAP, given->line);
    lp_node_set_number(draft->arena, routes, "wall", 1);
    lp_node_set(draft->arena, draft->level, "routes", routes);
}
