/* Tiled's XML map format. A plain value of TMJ is an attribute here, and a list or mapping is a child. */
#include "draw/formats/escape.h"
#include "draw/formats/png_file.h"
#include "export/tiles/tiled.h"
#include "export/tiles/tiled/map.h"
#include "export/tiles/tileset.h"

typedef struct {
    const char *key;
    const char *wrapper,
        *item; /* the element round a list, or NULL; and that of each item, or of a mapping */
} child_form;

static const child_form CHILDREN[] = {{"tileoffset", NULL, "tileoffset"},
                                      {"grid", NULL, "grid"},
                                      {"transformations", NULL, "transformations"},
                                      {"tiles", NULL, "tile"},
                                      {"objectgroup", NULL, "objectgroup"},
                                      {"objects", NULL, "object"},
                                      {"animation", "animation", "frame"},
                                      {"wangsets", "wangsets", "wangset"},
                                      {"colors", NULL, "wangcolor"},
                                      {"wangtiles", NULL, "wangtile"},
                                      {"text", NULL, "text"}};
static const char *const FORMS[] = {"ellipse", "capsule", "point", NULL};

static void attribute(lp_text *out, const char *name, const char *text)
{
    lp_text_char(out, ' ');
    lp_text_add(out, name);
    lp_text_add(out, "=\"");
    lp_xml_text(out, text);
    lp_text_char(out, '"');
}

static void open_line(lp_text *out, int32_t depth, const char *opening, const char *name)
{
    for (int32_t i = 0; i < depth; i++)
        lp_text_char(out, ' ');
    lp_text_add(out, opening);
    lp_text_add(out, name);
}

static void close_element(lp_text *out, int32_t depth, const char *name)
{
    open_line(out, depth, "</", name);
    lp_text_add(out, ">\n");
}

/* A key from a document may be anything, and only a word can name an attribute. */
static void write_attributes(lp_text *out, const char *element, const lp_node *node)
{
    static const char *const apart[] = {"image", "imagewidth", "imageheight", "transparentcolor",
                                        "text",  NULL};
    for (int32_t i = 0; i < node->keys.count; i++) {
        const char *key = node->keys.items[i]->text;
        const lp_node *value = node->items.items[i];
        if (value->kind != LP_NODE_SCALAR || !*key || key[strspn(key, "abcdefghijklmnopqrstuvwxyz")] ||
            lp_string_among(key, apart) || lp_string_among(key, FORMS) ||
            (strcmp(element, "objectgroup") == 0 && strcmp(key, "type") == 0))
            continue;
        attribute(out, key,
                  value->is_text                      ? value->text
                  : strcmp(value->text, "true") == 0  ? "1"
                  : strcmp(value->text, "false") == 0 ? "0"
                                                      : value->text);
    }
    const lp_node *colours = lp_node_get(node, "wangid");
    if (!colours || colours->kind != LP_NODE_LIST)
        return;
    lp_text_add(out, " wangid=\"");
    for (int32_t i = 0; i < colours->items.count; i++) {
        lp_text_add(out, i ? "," : "");
        lp_xml_text(out, colours->items.items[i]->text);
    }
    lp_text_char(out, '"');
}

/* In TMJ the members of a class have no types but those of their values. */
static const char *type_of_member(const lp_node *value)
{
    double number = 0;
    if (value->kind == LP_NODE_MAP)
        return "class";
    if (!value->is_text && lp_number_parse(value->text, &number))
        return strpbrk(value->text, ".eE") ? "float" : "int";
    return !value->is_text && (strcmp(value->text, "true") == 0 || strcmp(value->text, "false") == 0)
               ? "bool"
               : "string";
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void write_properties(lp_text *out, int32_t depth, const lp_node *given)
{
    if (!given || !given->items.count)
        return;
    open_line(out, depth, "<properties>\n", "");
    for (int32_t i = 0; i < given->items.count; i++) {
        const bool is_member = given->kind == LP_NODE_MAP;
        const lp_node *item = given->items.items[i], *value = is_member ? item : lp_node_get(item, "value");
        if (!value)
            continue;
        open_line(out, depth + 1, "<", "property");
        attribute(out, "name", is_member ? given->keys.items[i]->text : lp_node_text_of(item, "name"));
        attribute(out, "type", is_member ? type_of_member(value) : lp_node_text_of(item, "type"));
        if (!is_member && lp_node_get(item, "propertytype"))
            attribute(out, "propertytype", lp_node_text_of(item, "propertytype"));
        if (value->kind == LP_NODE_SCALAR)
            attribute(out, "value", value->text);
        lp_text_add(out, value->kind == LP_NODE_MAP ? ">\n" : "/>\n");
        if (value->kind == LP_NODE_MAP) {
            write_properties(out, depth + 2, value);
            close_element(out, depth + 1, "property");
        }
    }
    close_element(out, depth, "properties");
}

static void write_image(lp_text *out, int32_t depth, const lp_node *node)
{
    const char *colour = lp_node_text_of(node, "transparentcolor");
    if (!lp_node_get(node, "image"))
        return;
    open_line(out, depth, "<", "image");
    attribute(out, "source", lp_node_text_of(node, "image"));
    if (*colour)
        attribute(out, "trans", colour + (*colour == '#'));
    if (lp_node_get(node, "imagewidth")) {
        attribute(out, "width", lp_node_text_of(node, "imagewidth"));
        attribute(out, "height", lp_node_text_of(node, "imageheight"));
    }
    lp_text_add(out, "/>\n");
}

static void write_form(lp_text *out, int32_t depth, const lp_node *node)
{
    for (const char *const *form = FORMS; *form; form++)
        if (strcmp(lp_node_text_of(node, *form), "true") == 0) {
            open_line(out, depth, "<", *form);
            lp_text_add(out, "/>\n");
        }
    const char *name = lp_node_get(node, "polygon") ? "polygon" : "polyline";
    const lp_node *points = lp_node_get(node, name);
    if (!points)
        return;
    open_line(out, depth, "<", name);
    lp_text_add(out, " points=\"");
    for (int32_t i = 0; i < points->items.count; i++) {
        lp_text_add(out, i ? " " : "");
        lp_xml_text(out, lp_node_text_of(points->items.items[i], "x"));
        lp_text_char(out, ',');
        lp_xml_text(out, lp_node_text_of(points->items.items[i], "y"));
    }
    lp_text_add(out, "\"/>\n");
}

static void write_element(lp_text *out, int32_t depth, const char *name, const lp_node *node);

/* Writes all but the closing tag. Returns whether the element has children. */
/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static bool open_element(lp_text *out, int32_t depth, const char *name, const lp_node *node)
{
    open_line(out, depth++, "<", name);
    write_attributes(out, name, node);
    lp_text_add(out, ">\n");
    const size_t length = out->length;
    write_properties(out, depth, lp_node_get(node, "properties"));
    write_image(out, depth, node);
    write_form(out, depth, node);
    for (const child_form *form = CHILDREN; form < CHILDREN + LP_COUNT(CHILDREN); form++) {
        const lp_node *child = lp_node_get(node, form->key);
        if (child && child->kind == LP_NODE_MAP)
            write_element(out, depth, form->item, child);
        if (!child || child->kind != LP_NODE_LIST)
            continue;
        if (form->wrapper)
            open_element(out, depth, form->wrapper, &(lp_node){.kind = LP_NODE_MAP});
        for (int32_t i = 0; i < child->items.count; i++)
            write_element(out, depth + !!form->wrapper, form->item, child->items.items[i]);
        if (form->wrapper)
            close_element(out, depth, form->wrapper);
    }
    return out->length > length;
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void write_element(lp_text *out, int32_t depth, const char *name, const lp_node *node)
{
    if (open_element(out, depth, name, node)) {
        close_element(out, depth, name);
    } else if (strcmp(name, "text") == 0) {
        out->length--;
        lp_xml_text(out, lp_node_text_of(node, "text"));
        close_element(out, 0, name);
    } else {
        out->length -= strlen(">\n");
        lp_text_add(out, "/>\n");
    }
}

/* Tiled reads and keeps a picture that is embedded in a tile, but not one in a whole tileset. */
static void write_embedded(lp_text *out, const lp_tiled_map *map, lp_node *node)
{
    lp_node_remove(node, "tiles");
    open_element(out, 1, "tileset", node);
    for (int32_t i = 0; i < LP_PLAIN_COUNT; i++) {
        lp_text_format(out,
                       "  <tile id=\"%d\" type=\"%s\"><image format=\"png\" width=\"%d\" height=\"%d\">"
                       "<data encoding=\"base64\">",
                       i, lp_plain_tile_names[i], map->tile_width, map->tile_height);
        lp_png_encode_base64(out, lp_plain_tiles_draw(map->arena, i, 1, map->isometric),
                             (lp_point){map->tile_width, map->tile_height}, map->render->report);
        lp_text_add(out, "</data></image></tile>\n");
    }
    close_element(out, 1, "tileset");
}

static void write_tiles(lp_text *out, const lp_tiled_map *map, const lp_map_layer *layer)
{
    const lp_tile_parts blocks = lp_tiled_blocks(map, layer);
    lp_text_add(out, "  <data encoding=\"csv\">");
    for (const lp_tile_part *block = blocks.items; block < blocks.items + blocks.count; block++) {
        if (map->infinite)
            lp_text_format(out, "\n   <chunk x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">", block->left,
                           map->tiles->rows - block->bottom - block->rows, block->columns, block->rows);
        lp_tiled_write_cells(out, layer, block);
        lp_text_add(out, map->infinite ? "</chunk>" : "");
    }
    lp_text_add(out, "</data>\n");
}

static void write_layer(lp_text *out, const lp_tiled_map *map, int32_t number)
{
    const lp_map_layer *layer = number < map->layers.count ? map->layers.items[number] : NULL;
    const char *name = layer && !layer->of_objects ? "layer" : "objectgroup";
    open_element(out, 1, name, lp_tiled_layer_node(map, number));
    if (layer && !layer->of_objects)
        write_tiles(out, map, layer);
    for (int32_t i = 0; layer && i < layer->objects.count; i++)
        write_element(out, 2, "object", layer->objects.items[i]);
    lp_arena *scratch = lp_arena_child(map->arena);
    for (int32_t i = 0; !layer && i < map->objects.count; i++) {
        lp_arena_reset(scratch);
        write_element(out, 2, "object", lp_tiled_object_node(scratch, map, i));
    }
    close_element(out, 1, name);
}

void lp_tmx_write(lp_render *render, const lp_layout *layout)
{
    const lp_tiled_map *map = lp_tiled_map_build(render, layout, LP_FOR_TMX);
    lp_text *out = render->out;
    if (!map)
        return;
    lp_text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open_element(out, 0, "map", lp_tiled_head_node(map));
    for (int32_t i = 0; i < map->tilesets.count; i++)
        if (i || map->tilesets.items[0].sheet.path)
            write_element(out, 1, "tileset", lp_tiled_tileset_node(map, i));
        else
            write_embedded(out, map, lp_tiled_tileset_node(map, i));
    for (int32_t i = 0; i <= map->layers.count && !lp_deadline_passed(map->tiles->deadline); i++)
        write_layer(out, map, i);
    close_element(out, 0, "map");
}
