/* The numbers of fields.h, and the points and outlines made of them. */
#include "model/limits.h"
#include "syntax/fields.h"

/* Most numbers are short and whole. */
static inline bool parse_short(const char *text, double *value)
{
    const char *digits = text + (*text == '-');
    int32_t sum = 0, i = 0;
    for (; i < 9 && (uint8_t)(digits[i] - '0') < 10; i++)
        sum = 10 * sum + (digits[i] - '0');
    *value = *text == '-' ? -sum : sum;
    return i && !digits[i] && (*digits != '0' || !text[1]);
}

static bool read_long_number(const lp_reader *reader, const lp_node *node, const char *what, double most,
                             double *value)
{
    if (!lp_number_parse(node->text, value)) {
        lp_read_error(reader, node, "%s must be a number, not %s%s", what, lp_read_describe(node),
                      strchr(node->text, ',') ? "; write a decimal point, not a comma" : "");
        return false;
    }
    if (fabs(*value) > most) {
        lp_read_error(reader, node, "%s is %s, and the limit is %s", what, node->text,
                      lp_string_number(reader->arena, most));
        return false;
    }
    return true;
}

static inline bool read_within(const lp_reader *reader, const lp_node *node, const char *what, double most,
                               double *value)
{
    return node && (parse_short(node->text, value) || read_long_number(reader, node, what, most, value));
}

static bool read_number(const lp_reader *reader, const lp_node *node, const char *what, double *value)
{
    return read_within(reader, node, what, LP_MOST_COORDINATE, value);
}

double lp_read_number(const lp_reader *reader, const lp_node *node, const char *what, double fallback)
{
    double value = 0;
    return read_number(reader, node, what, &value) ? value : fallback;
}

static double read_sign(const lp_reader *reader, const lp_node *node, const char *what, bool zero_too,
                        double fallback)
{
    double value = 0;
    if (!read_number(reader, node, what, &value))
        return fallback;
    if (zero_too ? value >= 0 : value >= LP_LEAST_POSITIVE)
        return value;
    if (value > 0)
        lp_read_error(reader, node, "%s is %s, and the limit is 0.000000001", what, node->text);
    else
        lp_read_error(reader, node, "%s must be %s, not %s", what, zero_too ? "0 or more" : "more than 0",
                      node->text);
    return fallback;
}

double lp_read_positive(const lp_reader *reader, const lp_node *node, const char *what, double fallback)
{
    return read_sign(reader, node, what, false, fallback);
}

double lp_read_not_negative(const lp_reader *reader, const lp_node *node, const char *what, double fallback)
{
    return read_sign(reader, node, what, true, fallback);
}

int32_t lp_read_whole(const lp_reader *reader, const lp_node *node, const char *what, int32_t least,
                      int32_t most, int32_t fallback)
{
    double value = 0;
    if (!read_number(reader, node, what, &value))
        return fallback;
    if (value == floor(value) && value >= least && value <= most)
        return (int32_t)value;
    lp_read_error(reader, node, "%s must be a whole number from %d to %d, not %s", what, least, most,
                  node->text);
    return fallback;
}

static inline bool read_point(const lp_reader *reader, const lp_node *node, const char *what, double most,
                              lp_point *point)
{
    if (!node)
        return false;
    if (node->kind != LP_NODE_LIST || node->items.count != 2) {
        lp_read_error(reader, node, "%s must be a list of two numbers%s", what,
                      node->kind == LP_NODE_LIST && node->items.count > 2
                          ? "; if a comma is meant as a decimal mark, write a point"
                          : "");
        return false;
    }
    const bool has_x = read_within(reader, node->items.items[0], what, most, &point->x);
    return read_within(reader, node->items.items[1], what, most, &point->y) && has_x;
}

bool lp_read_point(const lp_reader *reader, const lp_node *node, const char *what, lp_point *point)
{
    return read_point(reader, node, what, LP_MOST_COORDINATE, point);
}

bool lp_read_place(const lp_reader *reader, const lp_node *node, const char *what, lp_point *point)
{
    /* A room's origin may lie outside its outline, and what we complete must be readable. */
    return read_point(reader, node, what, 2 * LP_MOST_PLACE, point);
}

bool lp_read_rectangle(const lp_reader *reader, const lp_node *node, const char *what, lp_polygon *outline)
{
    lp_point size;
    if (!lp_read_point(reader, node, what, &size))
        return false;
    if (size.x <= 0 || size.y <= 0) {
        lp_read_error(reader, node, "%s has no area; its width and height must be more than 0", what);
        return false;
    }
    *outline = lp_polygon_of_box(reader->arena, (lp_box){{0, 0}, size});
    return true;
}

static bool read_points(const lp_reader *reader, const lp_node *node, const char *what, double most,
                        lp_polygon *outline)
{
    if (!node)
        return false;
    const int32_t count = node->kind == LP_NODE_LIST ? node->items.count : 0;
    if (count < 3) {
        lp_read_error(reader, node, "%s must be a list of three points or more", what);
        return false;
    }
    const lp_polygon given = {LP_NEW(reader->arena, lp_point, count), count, count};
    bool whole = true;
    for (int32_t i = 0; i < count; i++)
        whole = read_point(reader, node->items.items[i], "a point", most, &given.items[i]) && whole;
    *outline = lp_polygon_tidy(reader->arena, &given);
    if (outline->count > LP_MOST_CORNERS)
        lp_read_error(reader, node, "%s has %d corners, and the limit is %d", what, outline->count,
                      LP_MOST_CORNERS);
    return whole && outline->count <= LP_MOST_CORNERS;
}

bool lp_read_points(const lp_reader *reader, const lp_node *node, const char *what, lp_polygon *outline)
{
    return read_points(reader, node, what, LP_MOST_PLACE, outline);
}

bool lp_read_outline(const lp_reader *reader, const lp_node *node, const char *what, lp_polygon *outline)
{
    if (!read_points(reader, node, what, LP_MOST_COORDINATE, outline))
        return false;
    const lp_polygon hull = lp_polygon_hull(reader->arena, outline->items, outline->count);
    const double side = lp_box_longest_side(lp_polygon_box(outline));
    lp_point where;
    if (outline->count < 3 || lp_polygon_area(&hull) <= 1e-12 * side * side)
        lp_read_error(reader, node, "%s has no area: its points lie on one line", what);
    else if (lp_polygon_crosses_itself(outline, &where))
        lp_read_error(reader, node,
                      "%s crosses or touches itself at [%s, %s]; list the corners in order round the edge",
                      what, lp_string_number(reader->arena, where.x),
                      lp_string_number(reader->arena, where.y));
    else
        return true;
    return false;
}

bool lp_read_version(const lp_reader *reader, const lp_node *map)
{
    lp_node *node = lp_node_get_alike(map, "version");
    const int32_t version =
        lp_node_is_null(node) ? 1 : lp_read_whole(reader, node, "version", 1, LP_MOST_COORDINATE, 0);
    if (version > 1)
        lp_read_error(reader, node,
                      "this is format version %d, and levelpipe " LP_VERSION
                      " reads version 1; upgrade levelpipe",
                      version);
    return version == 1;
}
