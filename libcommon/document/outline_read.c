/* The outline of a shape, in each of its spellings, and the cuts at which it stretches. */
#include "document/level_form.h"
#include "document/level_io.h"
#include "model/limits.h"
#include "model/node_build.h"
#include "model/variant.h"

bool lp_range_from_node(const lp_reader *reader, const lp_node *node, const char *what, double *least,
                        double *most)
{
    lp_point range;
    if (node && (node->kind != LP_NODE_LIST || node->items.count != 2))
        lp_read_error(reader, node, "%s must be [least, most]", what);
    else if (!lp_read_point(reader, node, what, &range))
        return false;
    else if (range.x < 0 || range.y < range.x)
        lp_read_error(reader, node, "%s must be [least, most], from 0 up, not [%s, %s]", what,
                      node->items.items[0]->text, node->items.items[1]->text);
    else {
        *least = range.x;
        *most = range.y;
        return true;
    }
    return false;
}

/* A side given as a range is a cut through the middle of its least. */
static void read_rect(const lp_reader *reader, const lp_node *node, const char *what, lp_shape *shape)
{
    lp_node *least = lp_node_new(reader->arena, node->kind, node->line);
    for (int32_t axis = 0; axis < node->items.count; axis++) {
        lp_node *side = node->items.items[axis];
        double low = 0, high = 0;
        if (side->kind == LP_NODE_LIST && node->items.count == 2) {
            if (!lp_range_from_node(reader, side, lp_string_format(reader->arena, "a side of %s", what), &low,
                                    &high))
                return;
            LP_PUSH(reader->arena, shape->cuts, (lp_cut){axis, low / 2, high - low});
            side = side->items.items[0];
        }
        lp_node_append(reader->arena, least, side);
    }
    lp_read_rectangle(reader, least, lp_string_format(reader->arena, "the rect of %s", what),
                      &shape->outline);
}

static void read_cut(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    lp_cut cut = {0};
    const lp_node *map = lp_read_fields(reader, node, "a cut", &lp_cut_form, &cut);
    const char *axis = map ? lp_read_one_of(reader, map, "a cut", &lp_cut_form) : NULL;
    if (!axis || !shape->outline.count)
        return;
    cut.axis = *axis == 'y';
    const lp_box box = lp_polygon_box(&shape->outline);
    const double low = cut.axis ? box.low.y : box.low.x, high = cut.axis ? box.high.y : box.high.x;
    if (cut.at < low || cut.at >= high)
        lp_read_error(reader, node, "the cut at %s = %s misses shape %s, which runs from %s to %s", axis,
                      lp_string_number(reader->arena, cut.at), shape->name,
                      lp_string_number(reader->arena, low), lp_string_number(reader->arena, high));
    LP_PUSH(reader->arena, shape->cuts, cut);
}

static void read_cuts(const lp_reader *reader, const lp_node *node, lp_shape *shape)
{
    const lp_node *list = node->kind == LP_NODE_MAP ? lp_node_list_of(reader->arena, node)
                                                    : lp_read_items(reader, node, "stretch");
    if (shape->diameter > 0)
        lp_read_error(reader, node,
                      "shape %s is a circle or a regular polygon, which cannot stretch; give it scales",
                      shape->name);
    else if (shape->cuts.count)
        lp_read_error(reader, node, "shape %s has both a range in its rect and stretch; use one of them",
                      shape->name);
    else if (list->items.count > LP_MOST_CUTS)
        lp_read_error(reader, node, "shape %s has %d cuts, and the limit is %d", shape->name,
                      list->items.count, LP_MOST_CUTS);
    else
        for (int32_t i = 0; i < list->items.count; i++)
            read_cut(reader, list->items.items[i], shape);
}

void lp_shape_outline_from_node(const lp_reader *reader, const lp_node *map, const char *what,
                                lp_shape *shape)
{
    const char *key = lp_read_one_of(reader, map, what, &lp_shape_form);
    const lp_node *size = lp_node_get(map, "size"), *cuts = lp_node_get(map, "stretch");
    lp_range_from_node(reader, lp_node_get(map, "area"), "area", &shape->least_area, &shape->most_area);
    if (!key)
        return;
    const lp_node *node = lp_node_get(map, key);
    if (strcmp(key, "polygon") == 0) {
        if (shape->sides && shape->diameter > 0)
            shape->outline = lp_regular_outline(reader->arena, shape->sides, shape->diameter);
    } else if (size) {
        lp_read_error(reader, size, "only a polygon takes a size");
    } else if (strcmp(key, "rect") == 0) {
        read_rect(reader, node, what, shape);
    } else if (strcmp(key, "circle") == 0) {
        shape->round = shape->diameter > 0;
        if (shape->round)
            shape->outline =
                lp_polygon_of_box(reader->arena, (lp_box){{0, 0}, {shape->diameter, shape->diameter}});
    } else if (!lp_read_outline(reader, node, lp_string_format(reader->arena, "the outline of %s", what),
                                &shape->outline)) {
        shape->outline.count = 0;
    }
    if (cuts)
        read_cuts(reader, cuts, shape);
}
