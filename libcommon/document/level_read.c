/* The top-level keys of a level. */
#include "document/expand/expand.h"
#include "document/level_form.h"
#include "document/level_io.h"
#include "model/limits.h"
#include "model/node_build.h"

static void read_bounds(const lp_reader *reader, const lp_node *node, lp_level *level)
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

static void read_obstacles(const lp_reader *reader, const lp_node *node, lp_level *level)
{
    const lp_node *list = lp_read_items(reader, node, "obstacles");
    for (int32_t i = 0; i < list->items.count; i++) {
        lp_obstacle obstacle = {.line = list->items.items[i]->line};
        if (!lp_read_outline(reader, list->items.items[i], "an obstacle", &obstacle.outline))
            continue;
        obstacle.solid = lp_solid_of_polygon(reader->arena, &obstacle.outline);
        LP_PUSH(reader->arena, level->obstacles, obstacle);
    }
}

static double read_extra_doors(const lp_reader *reader, const lp_node *node)
{
    if (node && lp_word_find(lp_truth_words, node->text) != LP_NONE)
        return lp_read_truth(reader, node, "extra-doors", false);
    const double share = lp_read_not_negative(reader, node, "extra-doors", 0);
    if (share > 1)
        lp_read_error(reader, node, "extra-doors is a share of the spare doors, so it is 1 at most");
    return share;
}

/* All that a shape library can hold too. NULL if the version is not ours. */
static lp_level *read_common_keys(const lp_reader *reader, const lp_node *node)
{
    if (!lp_read_version(reader, node))
        return NULL;
    lp_level *level = LP_NEW(reader->arena, lp_level, 1);
    *level =
        (lp_level){.file = reader->file, .line = node->line, .grid = -1, .start = LP_NONE, .goal = LP_NONE};
    const lp_node *map = lp_read_fields(reader, node, "a level", &lp_level_form, level);
    if (!map)
        return NULL;
    const lp_node *name = lp_node_get(map, "name"), *grid = lp_node_get(map, "grid");
    level->name =
        name && name->is_text ? name->text : lp_read_name(reader, name, "name", ""); /* "" is none */
    if (level->grid > 0 && level->grid < LP_LEAST_SIZE)
        lp_read_error(reader, grid, "grid is %s, and the limit is %s; write 0 for free placement", grid->text,
                      lp_string_number(reader->arena, LP_LEAST_SIZE));
    level->doors = lp_door_rule_from_node(reader, lp_node_get(map, "doors"));
    level->extra_doors = read_extra_doors(reader, lp_node_get(map, "extra-doors"));
    lp_shapes_from_node(reader, lp_node_get(map, "shapes"), level);
    lp_node *edges = lp_graph_from_node(reader, map, level);
    read_bounds(reader, lp_node_get(map, "bounds"), level);
    read_obstacles(reader, lp_node_get(map, "obstacles"), level);
    level->node = lp_node_without(reader->arena, map, (const char *const[]){NULL});
    if (edges)
        lp_node_set(reader->arena, level->node, "edges", edges);
    return level;
}

bool lp_library_check(const lp_reader *reader, const lp_node *node)
{
    const int32_t failures = reader->report->failures;
    read_common_keys(reader, node);
    return reader->report->failures == failures;
}

static lp_level *read_plain_level(const lp_reader *reader, const lp_node *node)
{
    const int32_t failures = reader->report->failures;
    lp_level *level = read_common_keys(reader, node);
    if (!level)
        return NULL;
    level->start = lp_read_reference(reader, lp_node_get(level->node, "start"), "room", &level->room_names);
    level->goal = lp_read_reference(reader, lp_node_get(level->node, "goal"), "room", &level->room_names);
    lp_rules_from_node(reader, lp_node_get(level->node, "rules"), level);
    if (!level->rooms.count && reader->report->failures == failures)
        lp_read_error(reader, node, "the level has no rooms; list its edges, such as [entry, hall]");
    if (reader->report->failures != failures)
        return NULL;
    level->node = lp_form_standardize(reader->arena, level->node, &lp_level_form);
    lp_level_derive(reader->arena, level);
    return lp_level_check_sizes(reader, level) ? level : NULL;
}

static lp_level *read_expansion(const lp_reader *reader, const lp_node *choices, uint64_t seed)
{
    const lp_node *plain = lp_choices_expand(reader, choices, seed);
    lp_level *level = plain ? read_plain_level(reader, plain) : NULL;
    if (level)
        level->choices = choices;
    return level;
}

lp_level *lp_level_from_node(const lp_reader *reader, const lp_node *node)
{
    if (!lp_choices_present(node))
        return read_plain_level(reader, node);
    const lp_node *choices = lp_read_version(reader, node) ? lp_choices_check(reader, node) : NULL;
    return choices ? read_expansion(reader, choices, 1) : NULL;
}

const lp_level *lp_level_expand(const lp_reader *reader, const lp_level *level, uint64_t seed)
{
    if (!level->choices)
        return level;
    /* The warnings were given when the level was read. */
    lp_report report = {.arena = reader->arena};
    const lp_level *plain =
        read_expansion(&(lp_reader){reader->arena, &report, level->file}, level->choices, seed);
    for (int32_t i = 0; i < report.messages.count; i++) {
        const lp_message *message = &report.messages.items[i];
        if (message->outcome != LP_STATUS_DONE)
            lp_report_add(reader->report, message->outcome, message->file, message->line, "seed %llu: %s",
                          (unsigned long long)seed, message->text);
    }
    return plain;
}
