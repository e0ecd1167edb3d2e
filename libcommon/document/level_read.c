/* The top-level keys of a level. */
#include "document/level_io.h"
#include "model/limits.h"

static void read_bounds(const lp_reader *reader, lp_node *node, lp_level *level)
{
    if (!node)
        return;
    const bool is_outline = node->items.count && node->items.items[0]->kind == LP_NODE_LIST;
    level->bounds.line = node->line;
    level->bounded =
        (is_outline ? lp_read_outline : lp_read_rectangle)(reader, node, "bounds", &level->bounds.outline);
    if (level->bounded)
        level->bounds.solid = lp_solid_around_polygon(reader->arena, &level->bounds.outline);
}

static void read_obstacles(const lp_reader *reader, lp_node *node, lp_level *level)
{
    const int32_t count = lp_read_list(reader, node, "obstacles");
    for (int32_t i = 0; i < count; i++) {
        lp_obstacle obstacle = {.line = node->items.items[i]->line};
        if (!lp_read_outline(reader, node->items.items[i], "an obstacle", &obstacle.outline))
            continue;
        obstacle.solid = lp_solid_of_polygon(reader->arena, &obstacle.outline);
        LP_PUSH(reader->arena, level->obstacles, obstacle);
    }
}

static double read_grid(const lp_reader *reader, lp_node *node)
{
    const double grid = lp_read_not_negative(reader, node, "grid", -1);
    if (grid > 0 && grid < LP_LEAST_SIZE)
        lp_read_error(reader, node, "grid is %s, and the limit is %s; write 0 for free placement", node->text,
                      lp_string_number(reader->arena, LP_LEAST_SIZE));
    return grid;
}

/* All that a shape library can hold too. NULL if the version is not ours. */
static lp_level *read_common_keys(const lp_reader *reader, lp_node *node)
{
    static const char *const keys[] = {
        "kind",      "version",      "name",      "grid",   "doors",   "shapes", "default-shapes",
        "corridors", "corridor-use", "rooms",     "edges",  "gap",     "bounds", "obstacles",
        "rules",     "data",         "embedding", "chains", "cspaces", NULL};
    if (!lp_read_version(reader, node) || !lp_read_keys(reader, node, "a level", keys))
        return NULL;
    lp_level *level = LP_NEW(reader->arena, lp_level, 1);
    *level =
        (lp_level){.file = reader->file, .line = node->line, .node = node, .data = lp_node_get(node, "data")};
    lp_node *name = lp_node_get(node, "name");
    level->name =
        name && name->is_text ? name->text : lp_read_name(reader, name, "name", ""); /* "" is none */
    level->grid = read_grid(reader, lp_node_get(node, "grid"));
    level->doors = lp_door_rule_from_node(reader, lp_node_get(node, "doors"));
    level->gap = lp_read_not_negative(reader, lp_node_get(node, "gap"), "gap", 0);
    lp_shapes_from_node(reader, lp_node_get(node, "shapes"), level);
    lp_graph_from_node(reader, node, level);
    read_bounds(reader, lp_node_get(node, "bounds"), level);
    read_obstacles(reader, lp_node_get(node, "obstacles"), level);
    return level;
}

bool lp_library_check(const lp_reader *reader, lp_node *node)
{
    const int32_t failures = reader->report->failures;
    read_common_keys(reader, node);
    return reader->report->failures == failures;
}

lp_level *lp_level_from_node(const lp_reader *reader, lp_node *node)
{
    const int32_t failures = reader->report->failures;
    lp_level *level = read_common_keys(reader, node);
    if (!level)
        return NULL;
    lp_rules_from_node(reader, lp_node_get(node, "rules"), level);
    if (!level->rooms.count && reader->report->failures == failures)
        lp_read_error(reader, node, "the level has no rooms; list its edges, such as [entry, hall]");
    if (reader->report->failures != failures)
        return NULL;
    lp_level_derive(reader->arena, level);
    return lp_level_check_sizes(reader, level) ? level : NULL;
}
