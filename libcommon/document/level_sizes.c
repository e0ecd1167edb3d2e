/* lp_level_check_sizes: refuses a level whose largest and smallest measures are too far apart for doubles. */
#include "document/level_io.h"
#include "model/limits.h"

/* A coordinate of this many tolerances still has about fifty doubles to each. */
static const double MOST_TOLERANCES = 1e14;
/* What is thinner than this many tolerances has walls that count as one. */
static const double LEAST_TOLERANCES = 2;

typedef struct {
    double reach;
    int32_t line;
} farthest;

static void include(farthest *far, lp_box box, int32_t line)
{
    const double reach = lp_box_reach(box);
    if (reach > far->reach)
        *far = (farthest){reach, line};
}

static void check_reach(const lp_reader *reader, const lp_level *level)
{
    farthest far = {level->gap, level->line};
    for (int32_t i = 0; i < level->variants.count; i++)
        include(&far, level->variants.items[i].solid.box, lp_level_shape_of(level, i)->line);
    for (int32_t i = 0; i < level->rooms.count; i++) {
        const lp_room *room = &level->rooms.items[i];
        include(&far, (lp_box){room->at, room->at}, room->line);
    }
    if (level->bounded)
        include(&far, lp_polygon_box(&level->bounds.outline), level->bounds.line);
    const double unit = level->grid > 0 ? lp_min(level->tolerance, level->grid / 1000) : level->tolerance;
    if (far.reach > unit * MOST_TOLERANCES)
        lp_read_error(reader, &(lp_node){.line = far.line},
                      "this reaches %s from the origin, and with shapes and a grid so fine the limit is %s",
                      lp_string_number(reader->arena, far.reach),
                      lp_string_number(reader->arena, unit * MOST_TOLERANCES));
}

static void check_shape(const lp_reader *reader, const lp_level *level, const lp_shape *shape)
{
    double thinnest = INFINITY, shortest = INFINITY;
    for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++) {
        const lp_variant *variant = &level->variants.items[v];
        const lp_point size = lp_box_size(variant->solid.box);
        thinnest = lp_min(thinnest, lp_min(size.x, size.y));
        for (int32_t i = 0; i < variant->spans.count; i++)
            shortest = lp_min(shortest, variant->spans.items[i].length);
    }
    const double least = lp_max(LP_LEAST_SIZE, level->exact ? 0 : LEAST_TOLERANCES * level->tolerance);
    if (!shape->variant_count)
        lp_read_error(reader, &(lp_node){.line = shape->line},
                      "shape %s does not stretch, and at none of its scales has the area that it asks for",
                      shape->name);
    else if (thinnest < least)
        lp_read_error(reader, &(lp_node){.line = shape->line},
                      "shape %s is too small: in this level the limit is %s across", shape->name,
                      lp_string_number(reader->arena, least));
    else if (shortest < least)
        lp_read_error(reader, &(lp_node){.line = shape->line},
                      "a door of shape %s is too short: in this level the limit is %s; set a longer length",
                      shape->name, lp_string_number(reader->arena, least));
}

bool lp_level_check_sizes(const lp_reader *reader, const lp_level *level)
{
    const int32_t failures = reader->report->failures;
    for (int32_t i = 0; i < level->shapes.count; i++)
        check_shape(reader, level, &level->shapes.items[i]);
    const bool in_whole_numbers = level->exact && level->grid == floor(level->grid);
    if (level->shapes.count && !in_whole_numbers && reader->report->failures == failures)
        check_reach(reader, level);
    return reader->report->failures == failures;
}
