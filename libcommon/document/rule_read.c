/* The `rules` of a level. */
#include "document/level_io.h"
#include "model/limits.h"

static void read_pair(const lp_reader *reader, lp_node *node, const lp_level *level, lp_rule *rule)
{
    if (node->kind != LP_NODE_LIST || node->items.count != 2) {
        lp_read_error(reader, node, "%s takes two rooms, as [a, b]", lp_rule_names[rule->kind]);
        return;
    }
    for (int32_t i = 0; i < 2; i++)
        rule->rooms[i] = lp_read_reference(reader, node->items.items[i], "room", &level->room_names);
    if (rule->rooms[0] != LP_NONE && rule->rooms[0] == rule->rooms[1])
        lp_read_error(reader, node, "%s takes two different rooms", lp_rule_names[rule->kind]);
}

static void read_subject(const lp_reader *reader, lp_node *node, const lp_level *level, lp_rule *rule)
{
    const char *name = lp_rule_names[rule->kind];
    lp_node *subject = lp_node_get(node, name), *distance = lp_node_get(node, "distance");
    if (rule->kind == LP_RULE_NEAR || rule->kind == LP_RULE_FAR)
        rule->amount =
            lp_read_positive(reader, lp_read_required(reader, node, name, "distance"), "distance", 1);
    else if (distance)
        lp_read_error(reader, distance, "only near and far take a distance");
    switch (rule->kind) {
    case LP_RULE_OUTSIDE:
    case LP_RULE_NOT_STRAIGHT:
        rule->rooms[0] = lp_read_reference(reader, subject, "room", &level->room_names);
        break;
    case LP_RULE_COMPACT:
        rule->amount = lp_read_positive(reader, subject, name, 1);
        if (rule->amount > 1)
            lp_read_error(reader, subject, "compact is a share of the area, so it is 1 at most");
        break;
    case LP_RULE_REPEATS:
        rule->amount = lp_read_whole(reader, subject, name, 1, LP_MOST_ROOMS, 1);
        break;
    default:
        read_pair(reader, subject, level, rule);
    }
}

static void read_rule(const lp_reader *reader, lp_node *node, lp_level *level)
{
    static const char *const keys[] = {"near",    "far",     "left-of",  "above",  "outside", "not-straight",
                                       "compact", "repeats", "distance", "weight", NULL};
    if (!lp_read_keys(reader, node, "a rule", keys))
        return;
    lp_rule rule = {.rooms = {LP_NONE, LP_NONE}, .line = node->line};
    int32_t kinds = 0;
    for (int32_t i = 0; lp_rule_names[i]; i++)
        if (lp_node_get(node, lp_rule_names[i])) {
            rule.kind = (lp_rule_kind)i;
            kinds++;
        }
    if (kinds != 1) {
        lp_read_error(reader, node,
                      "a rule has exactly one of near, far, left-of, above, outside, not-straight, compact "
                      "and repeats");
        return;
    }
    read_subject(reader, node, level, &rule);
    rule.weight = lp_read_positive(reader, lp_node_get(node, "weight"), "a rule's weight", 0);
    LP_PUSH(reader->arena, level->rules, rule);
}

void lp_rules_from_node(const lp_reader *reader, lp_node *node, lp_level *level)
{
    const int32_t count = lp_read_list(reader, node, "rules");
    for (int32_t i = 0; i < count; i++)
        read_rule(reader, node->items.items[i], level);
}
