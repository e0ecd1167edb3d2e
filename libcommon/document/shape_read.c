/* The `shapes` of a level. */
#include "document/level_io.h"
#include "document/tiles_io.h"
#include "model/limits.h"

/* How far from its wall a listed door may be, as a share of the shape's size: the format's tolerance. */
static const double WALL_TOLERANCE = 1e-5;

lp_door_rule lp_door_rule_from_node(const lp_reader *reader, lp_node *node)
{
    static const char *const keys[] = {"length", "margin", "socket", NULL};
    lp_read_keys(reader, node, "a door rule", keys);
    lp_door_rule rule;
    rule.length = lp_read_positive(reader, lp_node_get(node, "length"), "a door's length", -1);
    rule.margin = lp_read_not_negative(reader, lp_node_get(node, "margin"), "a door's margin", -1);
    rule.socket = lp_read_name(reader, lp_node_get(node, "socket"), "a socket", NULL);
    return rule;
}

bool lp_transform_from_node(const lp_reader *reader, lp_node *node, lp_transform *transform)
{
    if (!node)
        return false;
    if (!lp_transform_parse(node->text, transform)) {
        lp_read_error(reader, node, "%s is no transform; write a turn such as r90 or a mirror such as m0",
                      *node->text ? node->text : "this");
        return false;
    }
    if (*node->text == 'R' || *node->text == 'M')
        node->text = lp_string_format(reader->arena, "%c%s", transform->mirror ? 'm' : 'r', node->text + 1);
    return true;
}

static void read_transforms(const lp_reader *reader, lp_node *node, lp_shape *shape)
{
    static const char *const sets[] = {"none", "rotate", "all", NULL};
    static const int32_t sizes[] = {1, 4, 8};
    lp_transform transform;
    if (node && node->kind == LP_NODE_LIST && node->items.count == 1 &&
        !lp_transform_parse(node->items.items[0]->text, &transform))
        *node = *node->items.items[0];
    if (!node || (node->kind == LP_NODE_SCALAR && !lp_transform_parse(node->text, &transform))) {
        const int32_t count = sizes[lp_read_choice(
            reader, node, "transforms, unless it is a list such as [r0, r90],", sets, 0)];
        for (int32_t i = 0; i < count; i++)
            LP_PUSH(reader->arena, shape->transforms, (lp_transform){i >= 4, 90.0 * (i % 4)});
        return;
    }
    const int32_t count = lp_read_list(reader, node, "transforms");
    for (int32_t i = 0; i < count; i++)
        if (lp_transform_from_node(reader, node->items.items[i], &transform))
            LP_PUSH(reader->arena, shape->transforms, transform);
    if (!count && node->kind == LP_NODE_LIST)
        lp_read_error(reader, node, "shape %s has no transforms; write none for the shape as it is",
                      shape->name);
}

static void read_scales(const lp_reader *reader, lp_node *node, lp_shape *shape)
{
    const int32_t count = lp_read_list(reader, node, "scales");
    const double reach = shape->outline.count ? lp_box_reach(lp_polygon_box(&shape->outline)) : 0;
    for (int32_t i = 0; i < count; i++) {
        const double scale = lp_read_positive(reader, node->items.items[i], "a scale", 1);
        if (scale * reach > LP_MOST_COORDINATE)
            lp_read_error(reader, node, "at this scale shape %s passes the limit of %d for a coordinate",
                          shape->name, LP_MOST_COORDINATE);
        LP_PUSH(reader->arena, shape->scales, scale);
    }
    if (!count && node && node->kind == LP_NODE_LIST)
        lp_read_error(reader, node, "shape %s has no scales; write [1] for its own size", shape->name);
    if (!count)
        LP_PUSH(reader->arena, shape->scales, 1);
}

/* Checks that the span lies on a wall, and makes it run the wall's way. */
static void fit_span(const lp_reader *reader, const lp_node *node, const lp_shape *shape, lp_span *span)
{
    const double tolerance = WALL_TOLERANCE * lp_box_longest_side(lp_polygon_box(&shape->outline));
    const double size = lp_distance(span->from, span->to);
    const int32_t wall = lp_outline_wall_of(&shape->outline, span->from, span->to, tolerance);
    double largest_scale = 0;
    for (int32_t i = 0; i < shape->scales.count; i++)
        largest_scale = lp_max(largest_scale, shape->scales.items[i]);
    if (size == 0) {
        lp_read_error(reader, node, "a door of shape %s has no length: from and to are the same point",
                      shape->name);
    } else if (wall == LP_NONE) {
        lp_read_error(
            reader, node,
            "a door of shape %s is not on a wall; from and to must lie on the same wall of its outline",
            shape->name);
    } else if (span->length > (size + tolerance) * largest_scale) {
        lp_read_error(reader, node, "a door of shape %s has length %s, but its span is only %s long",
                      shape->name, lp_string_number(reader->arena, span->length),
                      lp_string_number(reader->arena, size));
    } else if (lp_dot(lp_sub(span->to, span->from),
                      lp_sub(lp_polygon_corner(&shape->outline, wall + 1), shape->outline.items[wall])) < 0) {
        const lp_point from = span->from;
        span->from = span->to;
        span->to = from;
    }
}

static void read_span(const lp_reader *reader, lp_node *node, lp_shape *shape)
{
    static const char *const keys[] = {"from", "to", "length", "socket", "way", "required", NULL};
    static const char *const ways[] = {"in", "out", NULL};
    if (!lp_read_keys(reader, node, "a door", keys))
        return;
    lp_span span = {.line = node->line};
    const bool has_from =
        lp_read_point(reader, lp_read_required(reader, node, "a door", "from"), "from", &span.from);
    const bool has_to = lp_read_point(reader, lp_read_required(reader, node, "a door", "to"), "to", &span.to);
    span.length = lp_read_positive(reader, lp_node_get(node, "length"), "a door's length", 0);
    span.socket = lp_read_name(reader, lp_node_get(node, "socket"), "a socket", "");
    span.way = (lp_way)(LP_WAY_IN + lp_read_choice(reader, lp_node_get(node, "way"), "way", ways,
                                                   LP_WAY_ANY - LP_WAY_IN));
    span.required = lp_read_truth(reader, lp_node_get(node, "required"), "required", false);
    if (has_from && has_to && shape->outline.count)
        fit_span(reader, node, shape, &span);
    LP_PUSH(reader->arena, shape->spans, span);
}

static void read_doors(const lp_reader *reader, lp_node *node, lp_shape *shape)
{
    if (lp_node_get_alike(node, "from")) { /* one span where a list is expected */
        lp_node *span = LP_COPY(reader->arena, lp_node, node, 1);
        *node = *lp_node_new(reader->arena, LP_NODE_LIST, node->line);
        lp_node_append(reader->arena, node, span);
    }
    shape->lists_doors = node && node->kind == LP_NODE_LIST;
    shape->rule = lp_door_rule_from_node(reader, shape->lists_doors ? NULL : node);
    const int32_t count = shape->lists_doors ? node->items.count : 0;
    if (count > LP_MOST_CORNERS)
        lp_read_error(reader, node, "shape %s lists %d doors, and the limit is %d", shape->name, count,
                      LP_MOST_CORNERS);
    for (int32_t i = 0; i < count && count <= LP_MOST_CORNERS; i++)
        read_span(reader, node->items.items[i], shape);
}

static void read_points(const lp_reader *reader, lp_node *node, lp_shape *shape)
{
    const int32_t count = lp_read_map(reader, node, "points");
    const double tolerance = WALL_TOLERANCE * lp_box_longest_side(lp_polygon_box(&shape->outline));
    for (int32_t i = 0; i < count; i++) {
        lp_named_point point = {.name = lp_read_name(reader, node->keys.items[i], "a point's name", "")};
        if (lp_read_point(reader, node->items.items[i], "a named point", &point.at) && shape->outline.count &&
            !lp_polygon_contains(&shape->outline, point.at) &&
            lp_polygon_wall_distance(&shape->outline, point.at) > tolerance)
            lp_read_error(reader, node->items.items[i], "the point %s lies outside shape %s", point.name,
                          shape->name);
        LP_PUSH(reader->arena, shape->points, point);
    }
}

static void read_outline(const lp_reader *reader, const lp_node *node, const char *what, lp_shape *shape)
{
    lp_node *rect = lp_node_get(node, "rect"), *outline = lp_node_get(node, "outline");
    if (!rect == !outline)
        lp_read_error(reader, node, "%s needs either rect or outline", what);
    else if (rect)
        lp_read_rectangle(reader, rect, lp_string_format(reader->arena, "the rect of %s", what),
                          &shape->outline);
    else if (!lp_read_outline(reader, outline, lp_string_format(reader->arena, "the outline of %s", what),
                              &shape->outline))
        shape->outline.count = 0;
}

static void read_shape(const lp_reader *reader, lp_node *node, lp_shape *shape)
{
    static const char *const keys[] = {"rect",     "outline", "transforms", "scales", "doors",
                                       "points",   "weight",  "min",        "max",    "apart",
                                       "template", "tiles",   "data",       NULL};
    const char *what = lp_string_format(reader->arena, "shape %s", shape->name);
    if (!lp_read_keys(reader, node, what, keys))
        return;
    read_outline(reader, node, what, shape);
    read_transforms(reader, lp_node_get(node, "transforms"), shape);
    read_scales(reader, lp_node_get(node, "scales"), shape);
    read_doors(reader, lp_node_get(node, "doors"), shape);
    read_points(reader, lp_node_get(node, "points"), shape);
    shape->weight = lp_read_positive(reader, lp_node_get(node, "weight"), "weight", 1);
    shape->min = lp_read_whole(reader, lp_node_get(node, "min"), "min", 0, LP_MOST_COORDINATE, 0);
    shape->max = lp_read_whole(reader, lp_node_get(node, "max"), "max", 0, LP_MOST_COORDINATE, INT32_MAX);
    shape->apart = lp_read_truth(reader, lp_node_get(node, "apart"), "apart", false);
    shape->template_name = lp_read_name(reader, lp_node_get(node, "template"), "template", NULL);
    shape->tiles = lp_node_get(node, "tiles");
    if (shape->tiles)
        lp_tiles_from_node(reader, shape->tiles);
    shape->data = lp_node_get(node, "data");
}

void lp_shapes_from_node(const lp_reader *reader, lp_node *node, lp_level *level)
{
    const int32_t count = lp_read_map(reader, node, "shapes");
    int64_t variants = 0, corners = 0;
    for (int32_t i = 0; i < count; i++) {
        lp_shape shape = {.name = lp_read_name(reader, node->keys.items[i], "a shape's name", NULL),
                          .line = node->keys.items[i]->line};
        if (!shape.name)
            continue;
        lp_names_add(reader->arena, &level->shape_names, shape.name);
        if (variants <= LP_MOST_VARIANTS && corners <= LP_MOST_VARIANT_CORNERS)
            read_shape(reader, node->items.items[i], &shape);
        const int64_t its_variants = (int64_t)shape.transforms.count * shape.scales.count;
        variants += its_variants;
        if (variants <= LP_MOST_VARIANTS)
            corners += its_variants * (shape.outline.count + shape.spans.count);
        LP_PUSH(reader->arena, level->shapes, shape);
    }
    if (variants > LP_MOST_VARIANTS)
        lp_read_error(reader, node,
                      "the shapes, with their transforms and scales, make more than the limit of %d variants",
                      LP_MOST_VARIANTS);
    else if (corners > LP_MOST_VARIANT_CORNERS)
        lp_read_error(reader, node,
                      "the shapes, with their transforms and scales, have more than the limit of %d corners "
                      "and listed doors",
                      LP_MOST_VARIANT_CORNERS);
}
