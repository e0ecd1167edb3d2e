/* The `tiles` of a shape, with every default left out. */
#include "document/tiles_io.h"
#include "model/node_build.h"

static void set_image(lp_arena *arena, lp_node *map, const lp_tile_image *image)
{
    lp_node_set_text(arena, map, "image", image->path);
    if (image->path && image->width)
        lp_node_set_point(arena, map, "image-size", (lp_point){image->width, image->height});
    if (image->part_width) {
        lp_node_set_point(arena, map, "part-at", (lp_point){image->part_x, image->part_y});
        lp_node_set_point(arena, map, "part-size", (lp_point){image->part_width, image->part_height});
    }
}

static void set_unless_zero(lp_arena *arena, lp_node *map, const char *key, int32_t value)
{
    if (value)
        lp_node_set_number(arena, map, key, value);
}

static void set_tiled(lp_arena *arena, lp_node *map, const lp_node *tiled)
{
    if (tiled && tiled->keys.count)
        lp_node_set(arena, map, "tiled", LP_COPY(arena, lp_node, tiled, 1));
}

static void fill_tileset(lp_arena *arena, lp_node *map, const lp_tileset *tileset)
{
    lp_node_set_number(arena, map, "first", tileset->first);
    lp_node_set_number(arena, map, "count", tileset->count);
    lp_node_set_text(arena, map, "source", tileset->source);
    if (!tileset->name) /* its file could not be read */
        return;
    lp_node_set_text(arena, map, "name", tileset->name);
    lp_node_set_point(arena, map, "size", (lp_point){tileset->tile_width, tileset->tile_height});
    set_image(arena, map, &tileset->sheet);
    set_unless_zero(arena, map, "columns", tileset->columns);
    set_unless_zero(arena, map, "margin", tileset->margin);
    set_unless_zero(arena, map, "spacing", tileset->spacing);
    if (tileset->offset_x || tileset->offset_y)
        lp_node_set_point(arena, map, "offset", (lp_point){tileset->offset_x, tileset->offset_y});
    lp_node_set_text(arena, map, "transparent", tileset->transparent);
    for (int32_t i = 0; i < tileset->collection.count; i++) {
        lp_node *images = lp_node_child(arena, map, "images", LP_NODE_LIST);
        lp_node *image = lp_node_append_new(arena, images, LP_NODE_MAP, map->line);
        lp_node_set_number(arena, image, "tile", tileset->collection.items[i].tile);
        set_image(arena, image, &tileset->collection.items[i]);
    }
    for (int32_t i = 0; i < tileset->values.count; i++) {
        lp_node *value = lp_node_append_new(arena, lp_node_child(arena, map, "values", LP_NODE_LIST),
                                            LP_NODE_MAP, map->line);
        lp_node_set_number(arena, value, "value", tileset->values.items[i].value);
        lp_node_set_text(arena, value, "name", tileset->values.items[i].name);
        lp_node_set_text(arena, value, "color", tileset->values.items[i].colour);
    }
    set_tiled(arena, map, tileset->tiled);
}

static void fill_layer(lp_arena *arena, lp_node *map, const lp_tiles *tiles, const lp_tile_layer *layer)
{
    lp_node_set_text(arena, map, "name", layer->name);
    if (layer->opacity < 1)
        lp_node_set_number(arena, map, "opacity", layer->opacity);
    if (layer->hidden)
        lp_node_set_truth(arena, map, "hidden", true);
    if (layer->wall)
        lp_node_set_truth(arena, map, "wall", true);
    if (layer->door)
        lp_node_set_truth(arena, map, "door", true);
    if (layer->offset.x != 0 || layer->offset.y != 0)
        lp_node_set_point(arena, map, "offset", layer->offset);
    set_tiled(arena, map, layer->tiled);
    if (layer->objects) {
        lp_node_set(arena, map, "objects", LP_COPY(arena, lp_node, layer->objects, 1));
        return;
    }
    lp_node *rows = lp_node_child(arena, map, "rows", LP_NODE_LIST);
    lp_text text = {.arena = arena};
    for (int32_t row = 0; row < tiles->rows; row++, text.length = 0) {
        for (int32_t column = 0; column < tiles->columns; column++) {
            lp_text_add(&text, column ? " " : "");
            lp_text_integer(&text, layer->cells[row * tiles->columns + column]);
        }
        lp_node_append(arena, rows,
                       lp_node_text(arena, lp_string_copy(arena, text.bytes, text.length), map->line));
    }
}

lp_node *lp_tiles_to_node(lp_arena *arena, const lp_tiles *tiles, int32_t line)
{
    lp_node *map = lp_node_new(arena, LP_NODE_MAP, line);
    lp_node_set_point(arena, map, "size", (lp_point){tiles->tile_width, tiles->tile_height});
    if (tiles->origin.x != 0 || tiles->origin.y != 0)
        lp_node_set_point(arena, map, "at", tiles->origin);
    set_tiled(arena, map, tiles->tiled);
    lp_node *tilesets = lp_node_child(arena, map, "tilesets", LP_NODE_LIST);
    for (int32_t i = 0; i < tiles->tilesets.count; i++)
        fill_tileset(arena, lp_node_append_new(arena, tilesets, LP_NODE_MAP, line),
                     &tiles->tilesets.items[i]);
    for (int32_t i = 0; i < tiles->walls.count; i++)
        lp_node_append(arena, lp_node_child(arena, map, "walls", LP_NODE_LIST),
                       lp_node_number(arena, tiles->walls.items[i], line));
    lp_node *layers = lp_node_child(arena, map, "layers", LP_NODE_LIST);
    for (int32_t i = 0; i < tiles->layers.count; i++)
        fill_layer(arena, lp_node_append_new(arena, layers, LP_NODE_MAP, line), tiles,
                   &tiles->layers.items[i]);
    return map;
}
