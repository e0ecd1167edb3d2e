/* The `shapes` of a level. */
#include "document/level_form.h"
#include "document/level_io.h"
#include "document/tiles_io.h"
#include "model/limits.h"
#include "model/node_build.h"

/* How far from its wall a listed door may be, as a share of the shape's size: the format's tolerance. */
static const double WALL_TOLERANCE = 1e-5;

lp_door_rule lp_door_rule_from_node(const lp_reader *reader, const lp_node *node)
{
    lp_door_rule rule = {-1, -1, NULL};
    lp_read_fields(reader, node, "a door rule", &lp_door_rule_form, &rule);
    return rule;
}

bool lp_transform_from_node(const lp_reader *reader, const lp_node *node, lp_transform *transform)
{
    if (!node)
        return false;
    if (!lp_transform_parse(node->text, transform)) {
        lp_read_error(reader, node, "%s is no transform; write a turn such as r90 or a mirror such as m0",
                      *node->text ? node->text : "this");
        return false;
    }
    return true;
}

static void read_transforms(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    static const int32_t sizes[] = {1, 4, 8};
    lp_transform transform;
    if (node && node->kind == LP_NODE_LIST && node->items.count == 1 &&
        !lp_transform_parse(node->items.items[0]->text, &transform))
        node = node->items.items[0];
    if (!node || (node->kind == LP_NODE_SCALAR && !lp_transform_parse(node->text, &transform))) {
        const int32_t count = sizes[lp_read_choice(
            reader, node, "transforms, unless it is a list such as [r0, r90],", lp_transform_sets, 0)];
        for (int32_t i = 0; i < count; i++)
            LP_PUSH(reader->arena, shape->transforms, (lp_transform){i >= 4, 90.0 * (i % 4)});
        return;
    }
    const lp_node *list = lp_read_items(reader, node, "transforms");
    const int32_t count = list->items.count;
    for (int32_t i = 0; i < count; i++)
        if (lp_transform_from_node(reader, list->items.items[i], &transform))
            LP_PUSH(reader->arena, shape->transforms, transform);
    if (!count && node->kind == LP_NODE_LIST)
        lp_read_error(reader, node, "shape %s has no transforms; write none for the shape as it is",
                      shape->name);
}

static void read_scales(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    const lp_node *list = lp_read_items(reader, node, "scales");
    const int32_t count = list->items.count;
    const double reach = shape->outline.count ? lp_box_reach(lp_polygon_box(&shape->outline)) : 0;
    for (int32_t i = 0; i < count; i++) {
        const double scale = lp_read_positive(reader, list->items.items[i], "a scale", 1);
        if (scale * reach > LP_MOST_COORDINATE)
            lp_read_error(reader, node, "at this scale shape %s passes the limit of %d for a coordinate",
                          shape->name, LP_MOST_COORDINATE);
        LP_PUSH(reader->arena, shape->scales, scale);
    }
    if (!count && node && node->kind != LP_NODE_MAP)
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
    double stretch = 0;
    for (int32_t i = 0; i < shape->cuts.count; i++)
        stretch += shape->cuts.items[i].by;
    if (size == 0) {
        lp_read_error(reader, node, "a door of shape %s has no length: from and to are the same point",
                      shape->name);
    } else if (wall == LP_NONE) {
        lp_read_error(
            reader, node,
            "a door of shape %s is not on a wall; from and to must lie on the same wall of its outline",
            shape->name);
    } else if (span->length > (size + stretch + tolerance) * largest_scale) {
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

static void read_span(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    lp_span span = {.line = node->line, .socket = ""};
    const lp_node *map = lp_read_fields(reader, node, "a door", &lp_span_form, &span);
    const bool has_from = lp_read_point(reader, lp_node_get(map, "from"), "from", &span.from);
    const bool has_to = lp_read_point(reader, lp_node_get(map, "to"), "to", &span.to);
    span.way = (lp_way)(LP_WAY_IN + lp_read_choice(reader, lp_node_get(map, "way"), "way", lp_ways,
                                                   LP_WAY_ANY - LP_WAY_IN));
    if (has_from && has_to && shape->outline.count)
        fit_span(reader, node, shape, &span);
    LP_PUSH(reader->arena, shape->spans, span);
}

static void read_doors(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    if (lp_node_get_alike(node, "from"))
        node = lp_node_list_of(reader->arena, node);
    shape->lists_doors = node && node->kind == LP_NODE_LIST;
    shape->rule = lp_door_rule_from_node(reader, shape->lists_doors ? NULL : node);
    const int32_t count = shape->lists_doors ? node->items.count : 0;
    if (shape->lists_doors && shape->round)
        lp_read_error(reader, node,
                      "shape %s is a circle, whose doors are at its left, right, top and bottom; give a door "
                      "rule, not a list",
                      shape->name);
    else if (count > LP_MOST_CORNERS)
        lp_read_error(reader, node, "shape %s lists %d doors, and the limit is %d", shape->name, count,
                      LP_MOST_CORNERS);
    for (int32_t i = 0; i < count && count <= LP_MOST_CORNERS; i++)
        read_span(reader, node->items.items[i], shape);
}

static void read_points(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    node = lp_read_entries(reader, node, "points");
    const int32_t count = node->keys.count;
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

static void read_shape(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    const char *what = lp_string_format(reader->arena, "shape %s", shape->name);
    const lp_node *map = lp_read_fields(reader, node, what, &lp_shape_form, shape);
    if (!map)
        return;
    lp_shape_outline_from_node(reader, map, what, shape);
    read_transforms(reader, lp_node_get(map, "transforms"), shape);
    read_scales(reader, lp_node_get(map, "scales"), shape);
    read_doors(reader, lp_node_get(map, "doors"), shape);
    read_points(reader, lp_node_get(map, "points"), shape);
    shape->tiles = lp_node_get(map, "tiles");
    if (shape->tiles)
        lp_tiles_from_node(reader, shape->tiles);
}

void lp_shapes_from_node(const lp_reader *reader, const lp_node *node, lp_level *level)
{
    node = lp_read_entries(reader, node, "shapes");
    const int32_t count = node->keys.count;
    int64_t variants = 0, corners = 0;
    for (int32_t i = 0; i < count; i++) {
        lp_shape shape = {.name = lp_read_name(reader, node->keys.items[i], "a shape's name", NULL),
                          .line = node->keys.items[i]->line,
                          .weight = 1,
                          .max = INT32_MAX,
                          .most_area = INFINITY};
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
