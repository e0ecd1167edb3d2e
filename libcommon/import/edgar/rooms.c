/* Edgar's graph, in which a corridor is a room, as our rooms and edges. */
#include "import/edgar/edgar.h"

void lp_edgar_add_room(lp_edgar_graph *all, const lp_node *name, lp_node *shapes, bool corridor)
{
    if (lp_names_add(all->reader->arena, &all->room_names, name->text) == all->rooms.count)
        LP_PUSH(
            all->reader->arena, all->rooms,
            (lp_edgar_room){.name = name->text, .line = name->line, .shapes = shapes, .corridor = corridor});
}

/* Json.NET writes a room's number as text where it is a key, and as a number here. */
static int32_t read_end(const lp_edgar_graph *all, lp_node *node)
{
    double number = 0;
    if (node && lp_names_find(&all->room_names, node->text) == LP_NONE &&
        lp_number_parse(node->text, &number))
        node->text = lp_string_number(all->reader->arena, number);
    return lp_read_reference(all->reader, node, "room", &all->room_names);
}

void lp_edgar_add_passage(lp_edgar_graph *all, const lp_node *at, lp_node *from, lp_node *to)
{
    const int32_t a = read_end(all, from);
    const int32_t b = read_end(all, to);
    if (a == LP_NONE || b == LP_NONE)
        return;
    if (a == b)
        lp_read_error(all->reader, at, "room %s is joined to itself", all->rooms.items[a].name);
    lp_table_set(all->reader->arena, &all->passages, lp_table_pair(a, b), 0);
    LP_PUSH(all->reader->arena, all->rooms.items[a].neighbours, b);
    LP_PUSH(all->reader->arena, all->rooms.items[b].neighbours, a);
}

void lp_edgar_set_gap(const lp_edgar_graph *all, lp_node *distance)
{
    const double gap = lp_read_not_negative(all->reader, lp_node_is_null(distance) ? NULL : distance,
                                            "the least distance between rooms", 0);
    if (gap > 0)
        lp_node_set_number(all->draft->arena, all->draft->level, "gap", gap);
}

/* In Edgar a corridor is a room. Here it belongs to an edge, so it must join exactly two rooms. */
static void keep_odd_corridors_as_rooms(const lp_edgar_graph *all)
{
    lp_edgar_room *rooms = all->rooms.items;
    for (lp_edgar_room *r = rooms; r < rooms + all->rooms.count; r++) {
        const int32_t *ends = r->neighbours.items;
        if (!r->corridor || (r->neighbours.count == 2 && ends[0] != ends[1] && !rooms[ends[0]].corridor &&
                             !rooms[ends[1]].corridor))
            continue;
        r->corridor = false;
        lp_draft_warn(all->draft, all->reader, &(lp_node){.line = r->line},
                      "corridor %s does not join exactly two rooms, so it becomes a room itself", r->name);
    }
}

/* The shapes of the corridors, if every edge has a corridor and all have the same. */
static lp_node *common_corridors(const lp_edgar_graph *all)
{
    const lp_edgar_room *rooms = all->rooms.items;
    lp_node *common = NULL;
    for (const lp_edgar_room *r = rooms; r < rooms + all->rooms.count; r++) {
        for (int32_t i = 0; !r->corridor && i < r->neighbours.count; i++)
            if (!rooms[r->neighbours.items[i]].corridor)
                return NULL;
        if (!r->corridor || common == r->shapes)
            continue;
        if (common && common->items.count != r->shapes->items.count)
            return NULL;
        for (int32_t i = 0; common && i < common->items.count; i++)
            if (strcmp(common->items.items[i]->text, r->shapes->items.items[i]->text) != 0)
                return NULL;
        common = r->shapes;
    }
    return common;
}

/* Whether the passage between two rooms was given from the first to the second. */
static bool leads(const lp_edgar_graph *all, int32_t from, int32_t to)
{
    return lp_table_find(&all->passages, lp_table_pair(from, to)) != LP_NONE;
}

static lp_node *add_edge(const lp_edgar_graph *all, const int32_t ends[2], bool forward, int32_t line)
{
    const bool swapped = all->directed && !forward;
    lp_node *edge = lp_draft_add_edge(all->draft, all->rooms.items[ends[swapped]].name,
                                      all->rooms.items[ends[!swapped]].name, line);
    if (all->directed)
        lp_node_set_truth(all->draft->arena, edge, "directed", true);
    return edge;
}

void lp_edgar_graph_finish(const lp_edgar_graph *all)
{
    lp_draft *draft = all->draft;
    keep_odd_corridors_as_rooms(all);
    lp_node *common = common_corridors(all);
    if (common)
        lp_node_set(draft->arena, draft->level, "corridors", common);
    for (int32_t r = 0; r < all->rooms.count; r++) {
        const lp_edgar_room *room = &all->rooms.items[r];
        const int32_t *ends = room->neighbours.items;
        if (room->corridor) {
            lp_node *edge = add_edge(all, ends, leads(all, ends[0], r), room->line);
            if (!common)
                lp_draft_set_list(draft, all->reader, edge, "corridor", room->shapes);
            continue;
        }
        lp_draft_set_list(draft, all->reader, lp_draft_room(draft, room->name, room->line), "shapes",
                          room->shapes);
        for (int32_t i = 0; i < room->neighbours.count; i++)
            if (ends[i] > r && !all->rooms.items[ends[i]].corridor)
                add_edge(all, (const int32_t[]){r, ends[i]}, leads(all, r, ends[i]), room->line);
    }
}
