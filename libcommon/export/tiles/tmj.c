/* Tiled's JSON map format. */
#include "draw/formats/escape.h"
#include "export/tiles/tiled.h"
#include "export/tiles/tileset.h"

enum { DECIMALS = 3 };

static void write_properties(lp_text *out, const lp_tiled_properties *properties)
{
    lp_json_open_list(out, "properties");
    for (int32_t i = 0; i < properties->count; i++) {
        const lp_tiled_property *property = &properties->items[i];
        lp_json_open_item(out);
        lp_json_text_field(out, "name", property->name);
        lp_json_text_field(out, "type", property->type);
        lp_json_key(out, "value");
        (strcmp(property->type, "string") == 0 ? lp_json_string : lp_text_add)(out, property->value);
        lp_text_char(out, '}');
    }
    lp_text_char(out, ']');
}

static void write_image(lp_text *out, const lp_tile_image *image)
{
    lp_json_text_field(out, "image", image->path);
    if (image->width && image->height)
        lp_text_format(out, ", \"imagewidth\": %d, \"imageheight\": %d", image->width, image->height);
}

static void write_tileset(lp_text *out, const lp_tileset *tileset, bool plain)
{
    lp_text_format(out, "{\"firstgid\": %d", tileset->first);
    if (tileset->source) {
        lp_json_text_field(out, "source", tileset->source);
        lp_text_char(out, '}');
        return;
    }
    lp_json_text_field(out, "name", tileset->name);
    lp_text_format(
        out,
        ", \"tilewidth\": %d, \"tileheight\": %d, \"spacing\": %d, \"margin\": %d, \"tilecount\": %d, "
        "\"columns\": %d, \"tileoffset\": {\"x\": %d, \"y\": %d}",
        tileset->tile_width, tileset->tile_height, tileset->spacing, tileset->margin,
        tileset->collection.count ? tileset->collection.count : tileset->count, tileset->columns,
        tileset->offset_x, tileset->offset_y);
    write_image(out, &tileset->sheet);
    if (tileset->transparent)
        lp_json_text_field(out, "transparentcolor",
                           lp_string_format(out->arena, "#%s", tileset->transparent));
    lp_json_open_list(out, "tiles");
    for (int32_t i = 0; i < (plain ? LP_PLAIN_COUNT : tileset->collection.count); i++) {
        lp_json_open_item(out);
        lp_json_number_field(out, "id", plain ? i : tileset->collection.items[i].tile, 0);
        if (plain)
            lp_json_text_field(out, "type", lp_plain_tile_names[i]);
        else
            write_image(out, &tileset->collection.items[i]);
        lp_text_char(out, '}');
    }
    lp_text_add(out, "]}");
}

static void write_layer(lp_text *out, const lp_tiled_map *map, int32_t number)
{
    const lp_tile_layer *layer = &map->layers.items[number];
    lp_text_format(out, "\n  {\"id\": %d, \"type\": \"tilelayer\"", number + 1);
    lp_json_text_field(out, "name", layer->name);
    lp_json_number_field(out, "opacity", layer->opacity, DECIMALS);
    lp_text_format(out, ", \"x\": 0, \"y\": 0, \"width\": %d, \"height\": %d, \"visible\": %s, \"data\": [",
                   map->tiles->columns, map->tiles->rows, layer->hidden ? "false" : "true");
    lp_tiled_write_cells(out, map, number);
    lp_text_add(out, "  ]},");
}

static void write_object(lp_text *out, const lp_map_object *object, int32_t id)
{
    lp_text_format(out, "%s\n   {\"id\": %d", id > 1 ? "," : "", id);
    lp_json_text_field(out, "name", object->name);
    lp_json_text_field(out, "type", object->type);
    lp_json_number_field(out, "x", object->at.x, DECIMALS);
    lp_json_number_field(out, "y", object->at.y, DECIMALS);
    lp_text_add(out, ", \"width\": 0, \"height\": 0, \"rotation\": 0, \"visible\": true");
    write_properties(out, &object->properties);
    lp_json_key(out, object->form);
    lp_text_add(out, object->points.count ? "[" : "true");
    for (int32_t i = 0; i < object->points.count; i++) {
        lp_text_add(out, i ? ", " : "");
        lp_json_xy(out, object->points.items[i], DECIMALS);
    }
    lp_text_add(out, object->points.count ? "]}" : "}");
}

void lp_tmj_write(lp_render *render, const lp_layout *layout)
{
    const lp_tiled_map *map = lp_tiled_map_build(render, layout, false);
    lp_text *out = render->out;
    if (!map)
        return;
    lp_text_format(
        out,
        "{\"type\": \"map\", \"version\": \"1.8\", \"orientation\": \"orthogonal\", \"renderorder\": "
        "\"right-down\",\n"
        " \"width\": %d, \"height\": %d, \"tilewidth\": %d, \"tileheight\": %d, \"infinite\": false,\n"
        " \"nextlayerid\": %d, \"nextobjectid\": %d",
        map->tiles->columns, map->tiles->rows, map->tile_width, map->tile_height, map->layers.count + 2,
        map->objects.count + 1);
    write_properties(out, &map->properties);
    for (int32_t i = 0; i < map->tilesets.count; i++) {
        lp_text_add(out, i ? ",\n  " : ",\n \"tilesets\": [\n  ");
        write_tileset(out, &map->tilesets.items[i], i == 0);
    }
    lp_text_add(out, "],\n \"layers\": [");
    for (int32_t i = 0; i < map->layers.count; i++)
        write_layer(out, map, i);
    lp_text_format(
        out,
        "\n  {\"id\": %d, \"type\": \"objectgroup\", \"name\": \"layout\", \"draworder\": \"index\", "
        "\"opacity\": 1, \"x\": 0, \"y\": 0, \"visible\": true, \"objects\": [",
        map->layers.count + 1);
    for (int32_t i = 0; i < map->objects.count; i++)
        write_object(out, &map->objects.items[i], i + 1);
    lp_text_add(out, "]}]}\n");
}
