#include "import/edgar/edgar.h"

void lp_edgar_set_door_rule(lp_draft *draft, const lp_reader *reader, lp_node *shape, lp_node *length,
                            lp_node *corner_distance)
{
    lp_node *rule = lp_node_child(reader->arena, shape, "doors", LP_NODE_MAP);
    const double size = lp_read_not_negative(reader, length, "a door's length", 0);
    if (size == 0)
        lp_draft_warn(draft, reader, length ? length : shape,
                      "a door of length 0 is a point, so it gets length 1");
    lp_node_set_number(reader->arena, rule, "length", size == 0 ? 1 : size);
    lp_node_set_number(reader->arena, rule, "margin",
                       lp_read_not_negative(reader, corner_distance, "a door's corner distance", 0));
}

int32_t lp_edgar_read_member(const lp_reader *reader, lp_node *node, const char *what,
                             const char *const *names)
{
    int32_t count = 0;
    while (names[count])
        count++;
    double number = 0;
    if (node && lp_number_parse(node->text, &number))
        return lp_read_whole(reader, node, what, 0, count - 1, 0);
    return lp_node_is_null(node) ? 0 : lp_read_choice(reader, node, what, names, 0);
}

void lp_edgar_set_transforms(const lp_reader *reader, lp_node *shape, const lp_node *list)
{
    static const char *const theirs[] = {"Identity", "Rotate90",   "Rotate180",  "Rotate270", "MirrorX",
                                         "MirrorY",  "Diagonal13", "Diagonal24", NULL};
    static const char *const ours[] = {"r0", "r270", "r180", "r90", "m180", "m0", "m270", "m90"};
    uint32_t allowed = 0;
    for (int32_t i = 0; i < list->items.count; i++)
        allowed |= 1U << lp_edgar_read_member(reader, list->items.items[i], "a transformation", theirs);
    for (int32_t i = 0; allowed > 1 && i < LP_COUNT(ours); i++)
        if (allowed >> i & 1)
            lp_node_append(reader->arena, lp_node_child(reader->arena, shape, "transforms", LP_NODE_LIST),
                           lp_node_text(reader->arena, ours[i], shape->line));
}

void lp_edgar_set_repeat(const lp_reader *reader, lp_node *shape, lp_node *mode)
{
    enum { ALLOW_REPEAT, NO_IMMEDIATE, NO_REPEAT };
    static const char *const modes[] = {"AllowRepeat", "NoImmediate", "NoRepeat", NULL};
    const int32_t chosen = lp_edgar_read_member(reader, mode, "a repeat mode", modes);
    if (chosen == NO_IMMEDIATE)
        lp_node_set_truth(reader->arena, shape, "apart", true);
    else if (chosen == NO_REPEAT)
        lp_node_set_number(reader->arena, shape, "max", 1);
}

void lp_edgar_list_shape(lp_arena *arena, lp_node *list, lp_names *seen, const char *name)
{
    if (name && lp_names_add(arena, seen, name) == list->items.count)
        lp_node_append(arena, list, lp_node_text(arena, name, list->line));
}
