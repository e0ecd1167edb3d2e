/* Tiled's XML map format. */
#include "draw/formats/escape.h"
#include "draw/formats/png_file.h"
#include "export/tiles/tiled.h"
#include "export/tiles/tileset.h"

enum { DECIMALS = 3 };

static void text_attribute(lp_text *out, const char *name, const char *text)
{
    if (!text)
        return;
    lp_text_format(out, " %s=\"", name);
    lp_xml_text(out, text);
    lp_text_char(out, '"');
}

static void write_properties(lp_text *out, const char *indent, const lp_tiled_properties *properties)
{
    lp_text_format(out, "%s<properties>\n", indent);
    for (int32_t i = 0; i < properties->count; i++) {
        const lp_tiled_property *property = &properties->items[i];
        lp_text_format(out, "%s <property name=\"%s\" type=\"%s\"", indent, property->name, property->type);
        text_attribute(out, "value", property->value);
        lp_text_add(out, "/>\n");
    }
    lp_text_format(out, "%s</properties>\n", indent);
}

static void write_image(lp_text *out, const lp_tile_image *image, const char *transparent)
{
    lp_text_add(out, "<image");
    text_attribute(out, "source", image->path);
    text_attribute(out, "trans", transparent);
    if (image->width && image->height)
        lp_text_format(out, " width=\"%d\" height=\"%d\"", image->width, image->height);
    lp_text_add(out, "/>");
}

/* Tiled reads and keeps a picture that is embedded in a tile, but not one in a whole tileset. */
static void write_plain_tiles(const lp_render *render, const lp_tileset *tileset)
{
    for (int32_t i = 0; i < LP_PLAIN_COUNT; i++) {
        lp_text_format(render->out, "  <tile id=\"%d\" type=\"%s\">", i, lp_plain_tile_names[i]);
        if (!tileset->sheet.path) {
            lp_text_format(render->out,
                           "<image format=\"png\" width=\"%d\" height=\"%d\"><data encoding=\"base64\">",
                           tileset->tile_width, tileset->tile_height);
            lp_png_encode_base64(render->out, lp_plain_tiles_draw(render->scratch, i, 1),
                                 (lp_point){tileset->tile_width, tileset->tile_height}, render->report);
            lp_text_add(render->out, "</data></image>");
        }
        lp_text_add(render->out, "</tile>\n");
    }
}

static void write_tileset(const lp_render *render, const lp_tileset *tileset, bool plain)
{
    lp_text *out = render->out;
    lp_text_format(out, " <tileset firstgid=\"%d\"", tileset->first);
    if (tileset->source) {
        text_attribute(out, "source", tileset->source);
        lp_text_add(out, "/>\n");
        return;
    }
    text_attribute(out, "name", tileset->name);
    lp_text_format(
        out,
        " tilewidth=\"%d\" tileheight=\"%d\" spacing=\"%d\" margin=\"%d\" tilecount=\"%d\" columns=\"%d\">\n",
        tileset->tile_width, tileset->tile_height, tileset->spacing, tileset->margin,
        tileset->collection.count ? tileset->collection.count : tileset->count, tileset->columns);
    if (tileset->offset_x || tileset->offset_y)
        lp_text_format(out, "  <tileoffset x=\"%d\" y=\"%d\"/>\n", tileset->offset_x, tileset->offset_y);
    if (tileset->sheet.path) {
        lp_text_add(out, "  ");
        write_image(out, &tileset->sheet, tileset->transparent);
        lp_text_char(out, '\n');
    }
    for (int32_t i = 0; i < tileset->collection.count; i++) {
        lp_text_format(out, "  <tile id=\"%d\">", tileset->collection.items[i].tile);
        write_image(out, &tileset->collection.items[i], NULL);
        lp_text_add(out, "</tile>\n");
    }
    if (plain)
        write_plain_tiles(render, tileset);
    lp_text_add(out, " </tileset>\n");
}

static void write_layer(lp_text *out, const lp_tiled_map *map, int32_t number)
{
    const lp_tile_layer *layer = &map->layers.items[number];
    lp_text_format(out, " <layer id=\"%d\"", number + 1);
    text_attribute(out, "name", layer->name);
    lp_text_format(out, " width=\"%d\" height=\"%d\" visible=\"%d\"", map->tiles->columns, map->tiles->rows,
                   !layer->hidden);
    lp_xml_number(out, "opacity", layer->opacity, DECIMALS);
    lp_text_add(out, ">\n  <data encoding=\"csv\">");
    lp_tiled_write_cells(out, map, number);
    lp_text_add(out, "</data>\n </layer>\n");
}

static void write_object(lp_text *out, const lp_map_object *object, int32_t id)
{
    lp_text_format(out, "  <object id=\"%d\"", id);
    text_attribute(out, "name", object->name);
    text_attribute(out, "type", object->type);
    lp_xml_number(out, "x", object->at.x, DECIMALS);
    lp_xml_number(out, "y", object->at.y, DECIMALS);
    lp_text_add(out, ">\n");
    write_properties(out, "   ", &object->properties);
    lp_text_format(out, "   <%s", object->form);
    for (int32_t i = 0; i < object->points.count; i++) {
        lp_text_add(out, i ? " " : " points=\"");
        lp_xml_pair(out, object->points.items[i], DECIMALS);
    }
    lp_text_add(out, object->points.count ? "\"/>\n  </object>\n" : "/>\n  </object>\n");
}

void lp_tmx_write(lp_render *render, const lp_layout *layout)
{
    const lp_tiled_map *map = lp_tiled_map_build(render, layout, true);
    lp_text *out = render->out;
    if (!map)
        return;
    lp_text_format(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<map version=\"1.8\" orientation=\"orthogonal\" renderorder=\"right-down\" width=\"%d\" "
        "height=\"%d\" "
        "tilewidth=\"%d\" tileheight=\"%d\" infinite=\"0\" nextlayerid=\"%d\" nextobjectid=\"%d\">\n",
        map->tiles->columns, map->tiles->rows, map->tile_width, map->tile_height, map->layers.count + 2,
        map->objects.count + 1);
    write_properties(out, " ", &map->properties);
    for (int32_t i = 0; i < map->tilesets.count; i++)
        write_tileset(render, &map->tilesets.items[i], i == 0);
    for (int32_t i = 0; i < map->layers.count; i++)
        write_layer(out, map, i);
    lp_text_format(out, " <objectgroup id=\"%d\" name=\"layout\" draworder=\"index\">\n",
                   map->layers.count + 1);
    for (int32_t i = 0; i < map->objects.count; i++)
        write_object(out, &map->objects.items[i], i + 1);
    lp_text_add(out, " </objectgroup>\n</map>\n");
}
