/* lp_tmx_to_tmj. The two forms differ in little but where children go. */
#include "import/tiled/tiled.h"

enum { MOST_KEYS = 64 }; /* more than any element has */

static bool is(const lp_xml *element, const char *name)
{
    return lp_string_alike(element->name, name);
}

static const char *attribute(lp_arena *arena, const lp_xml *element, const char *name)
{
    const lp_node *value = lp_xml_attribute(arena, element, name);
    return value ? value->text : NULL;
}

static void set_cells(lp_arena *arena, const lp_xml *element, lp_node *to)
{
    lp_text list = {.arena = arena};
    for (const lp_xml *tile = element->child; tile; tile = tile->next)
        lp_text_format(&list, "%s,", *tile->attributes ? tile->attributes[1] : "0");
    lp_node_set(arena, to, "data",
                lp_node_text(arena, element->child ? lp_text_string(&list) : element->text, element->line));
}

static void add_data(lp_arena *arena, const lp_xml *data, lp_node *layer)
{
    lp_node_set_text(arena, layer, "encoding", attribute(arena, data, "encoding"));
    lp_node_set_text(arena, layer, "compression", attribute(arena, data, "compression"));
    if (!data->child || !is(data->child, "chunk")) {
        set_cells(arena, data, layer);
        return;
    }
    for (const lp_xml *element = data->child; element; element = element->next) {
        lp_node *chunk = lp_xml_attributes(arena, element);
        set_cells(arena, element, chunk);
        lp_node_append(arena, lp_node_child(arena, layer, "chunks", LP_NODE_LIST), chunk);
    }
}

static void add_image(lp_arena *arena, const lp_xml *image, lp_node *to)
{
    lp_node_set_text(arena, to, "image", attribute(arena, image, "source"));
    lp_node_set_text(arena, to, "imagewidth", attribute(arena, image, "width"));
    lp_node_set_text(arena, to, "imageheight", attribute(arena, image, "height"));
    lp_node_set_text(arena, to, "transparentcolor", attribute(arena, image, "trans"));
}

/* A number if it reads as one. */
static lp_node *typed(lp_arena *arena, const char *text, int32_t line)
{
    double number = 0;
    return (lp_number_parse(text, &number) ? lp_node_plain : lp_node_text)(arena, text, line);
}

static lp_node *attributes_of(lp_arena *arena, const lp_xml *element)
{
    static const char *const texts[] = {"name", "type", "class", "source", "template", "fontfamily", NULL};
    static const char *const truths[] = {"visible", "locked", "infinite", "repeatx",   "repeaty",
                                         "wrap",    "bold",   "italic",   "underline", "strikeout",
                                         "kerning", "hflip",  "vflip",    "rotate",    "preferuntransformed",
                                         NULL};
    lp_node *node = lp_xml_attributes(arena, element);
    for (int32_t i = 0; i < node->keys.count; i++) {
        const char *key = node->keys.items[i]->text, *text = node->items.items[i]->text;
        if (lp_string_among(key, truths))
            node->items.items[i] = lp_node_plain(
                arena, strcmp(text, "0") == 0 || lp_string_alike(text, "false") ? "false" : "true",
                node->line);
        else if (!lp_string_among(key, texts))
            node->items.items[i] = typed(arena, text, node->line);
    }
    return node;
}

static lp_node *wang_tile_of(lp_arena *arena, const lp_xml *element)
{
    lp_node *tile = attributes_of(arena, element), *colours = lp_node_new(arena, LP_NODE_LIST, element->line);
    for (const char *c = lp_node_text_of(tile, "wangid"); *(c += strspn(c, ", ")); c += strcspn(c, ","))
        lp_node_append(arena, colours,
                       typed(arena, lp_string_copy(arena, c, strcspn(c, ",")), element->line));
    lp_node_set(arena, tile, "wangid", colours);
    return tile;
}

static lp_node *points_of(lp_arena *arena, const lp_xml *element)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, element->line);
    const char *c = attribute(arena, element, "points");
    while (c && *(c += strspn(c, " "))) {
        lp_node *point = lp_node_append_new(arena, list, LP_NODE_MAP, element->line);
        const size_t length = strcspn(c, " "), comma = strcspn(c, ", "), y = comma + (comma < length);
        lp_node_set(arena, point, "x", typed(arena, lp_string_copy(arena, c, comma), element->line));
        lp_node_set(arena, point, "y", typed(arena, lp_string_copy(arena, c + y, length - y), element->line));
        c += length;
    }
    return list;
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static lp_node *properties_of(lp_arena *arena, const lp_xml *properties)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, properties->line);
    for (const lp_xml *element = properties->child; element; element = element->next) {
        lp_node *property = lp_xml_attributes(arena, element);
        const char *type = lp_node_text_of(property, "type");
        if (element->child || strcmp(type, "class") == 0) {
            lp_node *members = lp_node_child(arena, property, "value", LP_NODE_MAP);
            const lp_node *inner = element->child ? properties_of(arena, element->child) : list;
            for (int32_t i = 0; element->child && members->kind == LP_NODE_MAP && i < inner->items.count; i++)
                lp_node_set(arena, members, lp_node_text_of(inner->items.items[i], "name"),
                            lp_node_get(inner->items.items[i], "value"));
        } else if (!lp_node_get(property, "value"))
            lp_node_set_text(arena, property, "value", element->text);
        else if (strcmp(type, "int") == 0 || strcmp(type, "float") == 0 || strcmp(type, "bool") == 0 ||
                 strcmp(type, "object") == 0)
            lp_node_get(property, "value")->is_text = false;
        lp_node_append(arena, list, property);
    }
    return list;
}

/* The key of the list that holds such children in TMJ, or NULL. */
static const char *list_for(const lp_xml *parent, const lp_xml *child)
{
    if (is(parent, "template"))
        return NULL;
    if (is(child, "layer") || is(child, "objectgroup") || is(child, "imagelayer") || is(child, "group"))
        return is(parent, "tile") ? NULL : "layers";
    static const char *const lists[][2] = {{"tileset", "tilesets"},
                                           {"object", "objects"},
                                           {"tile", "tiles"},
                                           {"wangcolor", "colors"},
                                           {"wangtile", "wangtiles"}};
    for (int32_t i = 0; i < LP_COUNT(lists); i++)
        if (is(child, lists[i][0]))
            return lists[i][1];
    return NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
lp_node *lp_tmx_to_tmj(lp_arena *arena, const lp_xml *element)
{
    if (is(element, "wangtile"))
        return wang_tile_of(arena, element);
    lp_node *node = attributes_of(arena, element);
    if (is(element, "text"))
        lp_node_set_text(arena, node, "text", element->text);
    for (const lp_xml *child = element->child; child; child = child->next) {
        const char *list = list_for(element, child);
        if (list) {
            lp_node *item = lp_tmx_to_tmj(arena, child);
            if (strcmp(list, "layers") == 0)
                lp_node_set_text(arena, item, "type", is(child, "layer") ? "tilelayer" : child->name);
            lp_node_append(arena, lp_node_child(arena, node, list, LP_NODE_LIST), item);
        } else if (is(child, "data")) {
            add_data(arena, child, node);
        } else if (is(child, "image")) {
            add_image(arena, child, node);
        } else if (is(child, "properties")) {
            lp_node_set(arena, node, "properties", properties_of(arena, child));
        } else if (is(child, "polygon") || is(child, "polyline")) {
            lp_node_set(arena, node, is(child, "polygon") ? "polygon" : "polyline", points_of(arena, child));
        } else if (is(child, "ellipse") || is(child, "point") || is(child, "capsule")) {
            lp_node_set_truth(arena, node, child->name, true);
        } else if (is(child, "animation") || is(child, "wangsets")) {
            for (const lp_xml *item = child->child; item; item = item->next)
                lp_node_append(arena, lp_node_child(arena, node, child->name, LP_NODE_LIST),
                               lp_tmx_to_tmj(arena, item));
        } else if (node->keys.count < MOST_KEYS) {
            lp_node_set(arena, node, child->name, lp_tmx_to_tmj(arena, child));
        }
    }
    return node;
}
