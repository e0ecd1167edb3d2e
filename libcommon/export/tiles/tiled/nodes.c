/* The parts of a map as trees in the form of TMJ, which TMX follows closely. */
#include "export/tiles/tiled/map.h"
#include "export/tiles/tileset.h"

enum { DECIMALS = 3 };

static void set_rounded(lp_arena *arena, lp_node *node, const char *key, double value)
{
    lp_text text = {.arena = arena};
    lp_text_number(&text, value, DECIMALS);
    lp_node_set(arena, node, key, lp_node_plain(arena, lp_text_string(&text), 0));
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void lead_to_files(const lp_tiled_map *map, lp_node *node)
{
    if (strcmp(lp_node_text_of(node, "type"), "file") == 0 && lp_node_get(node, "value"))
        lp_node_set_text(map->arena, node, "value", lp_tiled_map_path(map, lp_node_text_of(node, "value")));
    for (int32_t i = 0; i < node->items.count; i++)
        lead_to_files(map, node->items.items[i]);
}

/* Adds those of a shape's other keys that are among `keys`. */
static void add_others(const lp_tiled_map *map, lp_node *node, const lp_node *tiled, const char *const *keys)
{
    for (; *keys; keys++)
        if (lp_node_get(tiled, *keys)) {
            lp_node *copy = lp_node_clone(map->arena, lp_node_get(tiled, *keys));
            lead_to_files(map, copy);
            lp_node_set(map->arena, node, *keys, copy);
        }
}

static void add_properties(lp_arena *arena, lp_node *node, const lp_map_properties *properties)
{
    lp_node *list = lp_node_child(arena, node, "properties", LP_NODE_LIST);
    for (const lp_map_property *p = properties->items; p < properties->items + properties->count; p++) {
        lp_node *property = lp_node_append_new(arena, list, LP_NODE_MAP, 0);
        lp_node_set_text(arena, property, "name", p->name);
        lp_node_set_text(arena, property, "type", p->type);
        lp_node_set(arena, property, "value",
                    (strcmp(p->type, "string") == 0 ? lp_node_text : lp_node_plain)(arena, p->value, 0));
    }
}

lp_node *lp_tiled_head_node(const lp_tiled_map *map)
{
    static const char *const keys[] = {"renderorder", "backgroundcolor", "class", NULL};
    lp_arena *arena = map->arena;
    lp_node *node = lp_node_new(arena, LP_NODE_MAP, 0);
    lp_node_set_text(arena, node, "version", "1.8");
    lp_node_set_text(arena, node, "orientation", map->isometric ? "isometric" : "orthogonal");
    lp_node_set_text(arena, node, "renderorder", "right-down");
    lp_node_set_number(arena, node, "width", map->tiles->columns);
    lp_node_set_number(arena, node, "height", map->tiles->rows);
    lp_node_set_number(arena, node, "tilewidth", map->tile_width);
    lp_node_set_number(arena, node, "tileheight", map->tile_height);
    lp_node_set_truth(arena, node, "infinite", map->infinite);
    lp_node_set_number(arena, node, "nextlayerid", map->layers.count + 2);
    lp_node_set_number(arena, node, "nextobjectid", map->object_count + map->objects.count + 1);
    add_others(map, node, map->tiled, keys);
    add_properties(arena, node, &map->properties);
    return node;
}

static void set_image(const lp_tiled_map *map, lp_node *node, const lp_tile_image *image)
{
    lp_node_set_text(map->arena, node, "image", lp_tiled_map_path(map, image->path));
    if (image->path && image->width && image->height) {
        lp_node_set_number(map->arena, node, "imagewidth", image->width);
        lp_node_set_number(map->arena, node, "imageheight", image->height);
    }
    if (image->part_width) {
        lp_node_set_number(map->arena, node, "x", image->part_x);
        lp_node_set_number(map->arena, node, "y", image->part_y);
        lp_node_set_number(map->arena, node, "width", image->part_width);
        lp_node_set_number(map->arena, node, "height", image->part_height);
    }
}

/* The pictures of a collection join what else is said of its tiles. */
static void add_tiles(const lp_tiled_map *map, lp_node *node, const lp_tileset *tileset, bool plain)
{
    lp_arena *arena = map->arena;
    lp_node *tiles = lp_node_child(arena, node, "tiles", LP_NODE_LIST);
    lp_table of_id = {0};
    tiles->kind = LP_NODE_LIST;
    tiles->keys.count = 0;
    for (int32_t i = 0; i < tiles->items.count; i++)
        if (lp_node_get(tiles->items.items[i], "id"))
            lp_table_set(arena, &of_id, (uint64_t)fabs(lp_tiled_value(tiles->items.items[i], "id")), i);
    for (int32_t i = 0; i < (plain ? LP_PLAIN_COUNT : tileset->collection.count); i++) {
        const int32_t id = plain ? i : tileset->collection.items[i].tile,
                      known = lp_table_find(&of_id, (uint64_t)id);
        lp_node *tile =
            known == LP_NONE ? lp_node_append_new(arena, tiles, LP_NODE_MAP, 0) : tiles->items.items[known];
        lp_node_set_number(arena, tile, "id", id);
        if (plain)
            lp_node_set_text(arena, tile, "type", lp_plain_tile_names[i]);
        else
            set_image(map, tile, &tileset->collection.items[i]);
    }
}

lp_node *lp_tiled_tileset_node(const lp_tiled_map *map, int32_t number)
{
    static const char *const keys[] = {
        "class",           "objectalignment", "tilerendersize", "fillmode", "grid",
        "transformations", "properties",      "tiles",          "wangsets", NULL};
    lp_arena *arena = map->arena;
    const lp_tileset *tileset = &map->tilesets.items[number];
    lp_node *node = lp_node_new(arena, LP_NODE_MAP, 0);
    lp_node_set_number(arena, node, "firstgid", tileset->first);
    lp_node_set_text(arena, node, "source", lp_tiled_map_path(map, tileset->source));
    if (tileset->source)
        return node;
    lp_node_set_text(arena, node, "name", tileset->name);
    lp_node_set_number(arena, node, "tilewidth", tileset->tile_width);
    lp_node_set_number(arena, node, "tileheight", tileset->tile_height);
    lp_node_set_number(arena, node, "spacing", tileset->spacing);
    lp_node_set_number(arena, node, "margin", tileset->margin);
    lp_node_set_number(arena, node, "tilecount",
                       tileset->collection.count ? tileset->collection.count : tileset->count);
    lp_node_set_number(arena, node, "columns", tileset->columns);
    if (tileset->offset_x || tileset->offset_y) {
        lp_node *offset = lp_node_child(arena, node, "tileoffset", LP_NODE_MAP);
        lp_node_set_number(arena, offset, "x", tileset->offset_x);
        lp_node_set_number(arena, offset, "y", tileset->offset_y);
    }
    set_image(map, node, &tileset->sheet);
    if (tileset->transparent)
        lp_node_set_text(arena, node, "transparentcolor",
                         lp_string_format(arena, "#%s", tileset->transparent));
    add_others(map, node, tileset->tiled, keys);
    add_tiles(map, node, tileset, number == 0);
    return node;
}

lp_node *lp_tiled_layer_node(const lp_tiled_map *map, int32_t number)
{
    static const char *const keys[] = {"class",     "color",     "mode",       "tintcolor",
                                       "parallaxx", "parallaxy", "properties", NULL};
    static const lp_map_layer of_layout = {{"layout", .opacity = 1}, .of_objects = true};
    lp_arena *arena = map->arena;
    const lp_map_layer *layer = number < map->layers.count ? map->layers.items[number] : &of_layout;
    lp_node *node = lp_node_new(arena, LP_NODE_MAP, 0);
    lp_node_set_number(arena, node, "id", number + 1);
    lp_node_set_text(arena, node, "name", layer->style.name);
    if (layer->of_objects) {
        lp_node_set_text(arena, node, "draworder", "index");
    } else {
        lp_node_set_number(arena, node, "width", map->tiles->columns);
        lp_node_set_number(arena, node, "height", map->tiles->rows);
    }
    lp_node_set_truth(arena, node, "visible", !layer->style.hidden);
    lp_node_set_number(arena, node, "opacity", layer->style.opacity);
    if (lp_length(layer->style.offset) > 0) {
        lp_node_set_number(arena, node, "offsetx", layer->style.offset.x);
        lp_node_set_number(arena, node, "offsety", layer->style.offset.y);
    }
    add_others(map, node, layer->style.tiled, keys);
    return node;
}

lp_node *lp_tiled_object_node(lp_arena *arena, const lp_tiled_map *map, int32_t number)
{
    const lp_map_object *object = &map->objects.items[number];
    lp_node *node = lp_node_new(arena, LP_NODE_MAP, 0);
    lp_node_set_number(arena, node, "id", map->object_count + number + 1);
    lp_node_set_text(arena, node, "name", object->name);
    lp_node_set_text(arena, node, "type", object->type);
    set_rounded(arena, node, "x", object->at.x);
    set_rounded(arena, node, "y", object->at.y);
    add_properties(arena, node, &object->properties);
    if (!object->points.count)
        lp_node_set_truth(arena, node, "point", true);
    for (int32_t i = 0; i < object->points.count; i++) {
        lp_node *point =
            lp_node_append_new(arena, lp_node_child(arena, node, object->form, LP_NODE_LIST), LP_NODE_MAP, 0);
        set_rounded(arena, point, "x", object->points.items[i].x);
        set_rounded(arena, point, "y", object->points.items[i].y);
    }
    return node;
}

lp_tile_parts lp_tiled_blocks(const lp_tiled_map *map, const lp_map_layer *layer)
{
    lp_tile_parts blocks = {0};
    if (!map->infinite)
        LP_PUSH(map->arena, blocks, (lp_tile_part){.columns = map->tiles->columns, .rows = map->tiles->rows});
    for (int32_t c = 0; map->infinite && c < layer->cells.chunks.count; c++) {
        const lp_cell corner = layer->cells.chunks.items[c].corner;
        LP_PUSH(map->arena, blocks,
                (lp_tile_part){0, lp_cell_column(corner), lp_cell_row(corner), LP_CHUNK_SIDE, LP_CHUNK_SIDE});
    }
    return blocks;
}

void lp_tiled_write_cells(lp_text *out, const lp_map_layer *layer, const lp_tile_part *block)
{
    /* Text that grows leaves its old copies in the arena, so a large block gets its space at once. */
    lp_text_reserve(out, 3 * (size_t)block->columns * (size_t)block->rows);
    for (int32_t row = block->bottom + block->rows; row-- > block->bottom;) {
        lp_text_char(out, '\n');
        for (int32_t column = block->left; column < block->left + block->columns; column++) {
            const uint32_t tile = lp_sparse_get(&layer->cells, lp_cell_at(column, row));
            if (tile)
                lp_text_integer(out, tile);
            lp_text_add(out, tile ? "," : "0,");
        }
    }
    out->bytes[out->length - 1] = '\n';
}
