/* The `rules` of a level. */
#include "document/level_form.h"
#include "document/level_io.h"
#include "model/limits.h"

static void read_pair(const lp_reader *reader, const lp_node *node, const char *name, const lp_level *level,
                      lp_rule *rule)
{
    if (node->kind != LP_NODE_LIST || node->items.count != 2) {
        lp_read_error(reader, node, "%s takes two rooms, as [a, b]", name);
        return;
    }
    for (int32_t i = 0; i < 2; i++)
        rule->rooms[i != rule->reversed] =
            lp_read_reference(reader, node->items.items[i], "room", &level->room_names);
    if (rule->rooms[0] != LP_NONE && rule->rooms[0] == rule->rooms[1])
        lp_read_error(reader, node, "%s takes two different rooms", name);
}

static int32_t read_floor(const lp_reader *reader, const lp_node *node, const lp_level *level)
{
    const int32_t floor = lp_read_whole(reader, node, "a floor", -LP_MOST_FLOOR, LP_MOST_FLOOR, INT32_MAX);
    bool used = floor == INT32_MAX;
    for (int32_t i = 0; i < level->rooms.count && !used; i++)
        used = floor >= level->rooms.items[i].floor &&
               floor < level->rooms.items[i].floor + level->rooms.items[i].storeys;
    if (!used)
        lp_read_error(reader, node, "no room is on floor %d", floor);
    return floor;
}

/* One rule for each floor after the first. */
static void add_same_outlines(const lp_reader *reader, const lp_node *node, lp_level *level, lp_rule rule)
{
    if (node->kind != LP_NODE_LIST || node->items.count < 2) {
        lp_read_error(reader, node, "same-outline takes two floors or more, as [0, 1]");
        return;
    }
    rule.floors[0] = read_floor(reader, node->items.items[0], level);
    for (int32_t i = 1; i < node->items.count; i++) {
        rule.floors[1] = read_floor(reader, node->items.items[i], level);
        LP_PUSH(reader->arena, level->rules, rule);
    }
}

static void add_rule(const lp_reader *reader, const lp_node *map, const char *name, lp_level *level,
                     lp_rule rule)
{
    const lp_node *subject = lp_node_get(map, name), *distance = lp_node_get(map, "distance");
    if (rule.kind == LP_RULE_NEAR || rule.kind == LP_RULE_FAR)
        rule.amount = lp_read_positive(reader, distance, "distance", 1);
    else if (rule.kind == LP_RULE_LEFT_OF || rule.kind == LP_RULE_ABOVE)
        rule.amount = lp_read_not_negative(reader, distance, "distance", 0);
    else if (distance)
        lp_read_error(reader, distance, "only near, far, left-of, right-of, above and below take a distance");
    switch (rule.kind) {
    case LP_RULE_OUTSIDE:
    case LP_RULE_NOT_STRAIGHT:
        rule.rooms[0] = lp_read_reference(reader, subject, "room", &level->room_names);
        break;
    case LP_RULE_COMPACT:
    case LP_RULE_COVER:
        rule.amount = lp_read_positive(reader, subject, name, 1);
        if (rule.amount > 1)
            lp_read_error(reader, subject, "%s is a share of the area, so it is 1 at most", name);
        if (rule.kind == LP_RULE_COVER && !lp_node_get(level->node, "bounds"))
            lp_read_error(reader, subject,
                          "cover is a share of the bounds, and the level has none; set bounds");
        break;
    case LP_RULE_REPEATS:
        rule.amount = lp_read_whole(reader, subject, name, 1, LP_MOST_ROOMS, 1);
        break;
    case LP_RULE_SAME_OUTLINE:
        add_same_outlines(reader, subject, level, rule);
        return;
    default:
        read_pair(reader, subject, name, level, &rule);
    }
    LP_PUSH(reader->arena, level->rules, rule);
}

static void read_rule(const lp_reader *reader, const lp_node *node, lp_level *level)
{
    lp_rule rule = {.rooms = {LP_NONE, LP_NONE}, .line = node->line};
    const lp_node *map = lp_read_fields(reader, node, "a rule", &lp_rule_form, &rule);
    const char *name = map ? lp_read_one_of(reader, map, "a rule", &lp_rule_form) : NULL;
    if (!name)
        return;
    const int32_t kind = lp_word_find(lp_rule_names, name);
    rule.reversed = kind == LP_NONE;
    rule.kind = !rule.reversed               ? (lp_rule_kind)kind
                : strcmp(name, "below") == 0 ? LP_RULE_ABOVE
                                             : LP_RULE_LEFT_OF;
    add_rule(reader, map, name, level, rule);
}

void lp_rules_from_node(const lp_reader *reader, const lp_node *node, lp_level *level)
{
    const lp_node *list = lp_read_items(reader, node, "rules");
    for (int32_t i = 0; i < list->items.count; i++)
        read_rule(reader, list->items.items[i], level);
}
