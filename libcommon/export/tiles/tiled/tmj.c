/* Tiled's JSON map format. */
#include "draw/formats/escape.h"
#include "export/tiles/tiled.h"
#include "export/tiles/tiled/map.h"

/* Leaves the object open for more keys. */
static void open_node(lp_text *out, const char *before, const lp_node *node)
{
    lp_text_add(out, before);
    lp_json_node(out, node);
    out->length--;
}

static void write_tiles(lp_text *out, const lp_tiled_map *map, const lp_map_layer *layer)
{
    const lp_tile_parts blocks = lp_tiled_blocks(map, layer);
    lp_text_add(out, map->infinite ? ", \"startx\": 0, \"starty\": 0, \"chunks\": [" : ", \"data\": [");
    for (const lp_tile_part *block = blocks.items; block < blocks.items + blocks.count; block++) {
        if (map->infinite)
            lp_text_format(out, "%s\n   {\"x\": %d, \"y\": %d, \"width\": %d, \"height\": %d, \"data\": [",
                           block > blocks.items ? "," : "", block->left,
                           map->tiles->rows - block->bottom - block->rows, block->columns, block->rows);
        lp_tiled_write_cells(out, layer, block);
        lp_text_add(out, map->infinite ? "]}" : "  ");
    }
}

static void write_layer(lp_text *out, const lp_tiled_map *map, int32_t number)
{
    const lp_map_layer *layer = number < map->layers.count ? map->layers.items[number] : NULL;
    const bool of_tiles = layer && !layer->of_objects;
    open_node(out, number ? ",\n  " : "\n  ", lp_tiled_layer_node(map, number));
    lp_text_format(out, ", \"type\": \"%s\", \"x\": 0, \"y\": 0", of_tiles ? "tilelayer" : "objectgroup");
    if (of_tiles)
        write_tiles(out, map, layer);
    else
        lp_json_open_list(out, "objects");
    for (int32_t i = 0; layer && i < layer->objects.count; i++) {
        lp_text_add(out, i ? ",\n   " : "\n   ");
        lp_json_node(out, layer->objects.items[i]);
    }
    lp_arena *scratch = lp_arena_child(map->arena);
    for (int32_t i = 0; !layer && i < map->objects.count; i++) {
        lp_arena_reset(scratch);
        open_node(out, i ? ",\n   " : "\n   ", lp_tiled_object_node(scratch, map, i));
        lp_text_add(out, ", \"width\": 0, \"height\": 0, \"rotation\": 0, \"visible\": true}");
    }
    lp_text_add(out, "]}");
}

void lp_tmj_write(lp_render *render, const lp_layout *layout)
{
    const lp_tiled_map *map = lp_tiled_map_build(render, layout, LP_FOR_TMJ);
    lp_text *out = render->out;
    if (!map)
        return;
    open_node(out, "", lp_tiled_head_node(map));
    lp_text_add(out, ", \"type\": \"map\",\n \"tilesets\": [");
    for (int32_t i = 0; i < map->tilesets.count; i++) {
        lp_text_add(out, i ? ",\n  " : "\n  ");
        lp_json_node(out, lp_tiled_tileset_node(map, i));
    }
    lp_text_add(out, "],\n \"layers\": [");
    for (int32_t i = 0; i <= map->layers.count && !lp_deadline_passed(map->tiles->deadline); i++)
        write_layer(out, map, i);
    lp_text_add(out, "]}\n");
}
