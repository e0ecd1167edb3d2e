/* lp_planarization_from_node. */
#include "document/sections_form.h"

typedef struct {
    const lp_reader *reader;
    const lp_level *level;
    lp_indices *along;
    lp_names names;
    lp_indices uses, last_edge; /* by crossing */
} crossings_reader;

static int32_t read_edge(const crossings_reader *in, const lp_node *node, bool *reversed)
{
    const lp_level *level = in->level;
    if (!node)
        return LP_NONE;
    if (node->kind != LP_NODE_LIST || node->items.count != 2) {
        lp_read_error(in->reader, node, "an edge that is crossed is its two rooms, as [hall, crypt]");
        return LP_NONE;
    }
    const int32_t from = lp_read_reference(in->reader, node->items.items[0], "room", &level->room_names),
                  to = lp_read_reference(in->reader, node->items.items[1], "room", &level->room_names);
    if (from == LP_NONE || to == LP_NONE)
        return LP_NONE;
    const int32_t edge = lp_level_edge(level, from, to);
    if (edge == LP_NONE || level->edges.items[edge].stair || in->along[edge].count) {
        lp_read_error(in->reader, node,
                      "the crossings name %s - %s, which %s; mend them, or run graph-embed again",
                      level->rooms.items[from].name, level->rooms.items[to].name,
                      edge != LP_NONE && in->along[edge].count ? "they have named before" : "no door joins");
        return LP_NONE;
    }
    *reversed = level->edges.items[edge].from != from;
    return edge;
}

static void read_crossing(crossings_reader *in, const lp_node *node, int32_t edge)
{
    lp_arena *arena = in->reader->arena;
    const lp_level *level = in->level;
    const char *name = lp_read_name(in->reader, node, "a crossing", NULL);
    if (!name)
        return;
    const int32_t number = lp_names_add(arena, &in->names, name);
    if (number == in->uses.count) {
        LP_PUSH(arena, in->uses, 0);
        LP_PUSH(arena, in->last_edge, LP_NONE);
    }
    if (lp_names_find(&level->room_names, name) != LP_NONE)
        lp_read_error(in->reader, node, "crossing %s has the name of a room; give it another", name);
    if (in->last_edge.items[number] == edge)
        lp_read_error(in->reader, node, "this edge goes through crossing %s twice", name);
    in->uses.items[number]++;
    in->last_edge.items[number] = edge;
    LP_PUSH(arena, in->along[edge], level->rooms.count + number);
}

const lp_planarization *lp_planarization_from_node(const lp_reader *reader, const lp_node *node,
                                                   const lp_level *level)
{
    const int32_t failures = reader->report->failures;
    const lp_node *list = lp_read_items(reader, node, "crossings");
    crossings_reader in = {reader, level, .along = LP_NEW(reader->arena, lp_indices, level->edges.count)};
    for (int32_t i = 0; i < list->items.count; i++) {
        const lp_node *item = lp_read_fields(reader, list->items.items[i], "an edge that is crossed",
                                             &lp_crossed_edge_form, NULL);
        if (!item)
            continue;
        bool reversed = false;
        const int32_t edge = read_edge(&in, lp_node_get(item, "edge"), &reversed);
        const lp_node *through = lp_read_items(reader, lp_node_get(item, "through"), "through");
        for (int32_t k = 0, count = through->items.count; edge != LP_NONE && k < count; k++)
            read_crossing(&in, through->items.items[reversed ? count - 1 - k : k], edge);
    }
    for (int32_t i = 0; i < in.uses.count && reader->report->failures == failures; i++)
        if (in.uses.items[i] != 2)
            lp_read_error(reader, node, "crossing %s needs two edges through it, and has %d",
                          in.names.list.items[i], in.uses.items[i]);
    return in.uses.count && reader->report->failures == failures
               ? lp_planarization_new(reader->arena, level, &in.names, in.along)
               : NULL;
}
