/* The `rooms` and `edges` of a level, and the lists of shapes that they may use. */
#include "document/level_io.h"
#include "model/limits.h"

static const char *const CORRIDOR_USES[] = {"always", "as-needed", NULL};

typedef struct {
    const lp_reader *reader;
    lp_level *level;
    lp_indices corridors; /* the level's */
    bool corridor_optional;
    bool *is_corridor;  /* by shape */
    int32_t *listed_in; /* by shape: the last list that named it */
    int32_t lists;
} graph_reader;

/* Without shapes, as in a bare graph that awaits its library, there is nothing to look the names up in. */
static lp_indices read_shape_list(graph_reader *graph, lp_node *node, const char *what)
{
    const int32_t count = lp_read_list(graph->reader, node, what);
    lp_indices shapes = {0};
    graph->lists++;
    for (int32_t i = 0; i < count; i++) {
        if (!graph->level->shapes.count) {
            lp_read_name(graph->reader, node->items.items[i], "a shape", NULL);
            continue;
        }
        const int32_t shape =
            lp_read_reference(graph->reader, node->items.items[i], "shape", &graph->level->shape_names);
        if (shape != LP_NONE && graph->listed_in[shape] != graph->lists) {
            graph->listed_in[shape] = graph->lists;
            LP_PUSH(graph->reader->arena, shapes, shape);
        }
    }
    return shapes;
}

static lp_indices read_corridor_list(graph_reader *graph, lp_node *node, const char *what)
{
    const lp_indices shapes = read_shape_list(graph, node, what);
    for (int32_t i = 0; i < shapes.count; i++)
        graph->is_corridor[shapes.items[i]] = true;
    return shapes;
}

/* The room of this name, which is added if it is new. */
static int32_t read_room_name(graph_reader *graph, lp_node *node)
{
    lp_level *level = graph->level;
    const char *name = lp_read_name(graph->reader, node, "a room", NULL);
    if (!name || level->rooms.count > LP_MOST_ROOMS)
        return LP_NONE;
    const int32_t room = lp_names_add(graph->reader->arena, &level->room_names, name);
    if (room == level->rooms.count)
        LP_PUSH(graph->reader->arena, level->rooms, (lp_room){.name = name, .line = node->line});
    if (level->rooms.count > LP_MOST_ROOMS)
        lp_read_error(graph->reader, node, "the level has more than the limit of %d rooms", LP_MOST_ROOMS);
    return room;
}

static void read_room(graph_reader *graph, lp_node *key, lp_node *node)
{
    static const char *const keys[] = {"shapes", "at", "floor", "template", "data", NULL};
    const lp_reader *reader = graph->reader;
    const int32_t index = read_room_name(graph, key);
    if (index == LP_NONE || !lp_read_keys(reader, node, "a room", keys))
        return;
    lp_room *room = &graph->level->rooms.items[index];
    lp_node *shapes = lp_node_get(node, "shapes");
    room->shapes = read_shape_list(graph, shapes, "a room's shapes");
    if (shapes && !shapes->items.count)
        lp_read_error(reader, shapes, "room %s has an empty list of shapes; name one, or leave the key out",
                      room->name);
    room->pinned = lp_read_point(reader, lp_node_get(node, "at"), "at", &room->at);
    room->floor =
        lp_read_whole(reader, lp_node_get(node, "floor"), "floor", -LP_MOST_FLOOR, LP_MOST_FLOOR, 0);
    room->template_name = lp_read_name(reader, lp_node_get(node, "template"), "template", NULL);
    room->data = lp_node_get(node, "data");
}

static bool is_truth(const lp_node *node)
{
    static const char *const words[] = {"true", "false", "yes", "no", "on", "off"};
    for (int32_t i = 0; i < LP_COUNT(words); i++)
        if (lp_string_alike(node->text, words[i]))
            return true;
    return false;
}

static void read_corridor(graph_reader *graph, lp_node *map, lp_edge *edge)
{
    lp_node *node = lp_node_get(map, "corridor");
    edge->corridor_optional = lp_read_choice(graph->reader, lp_node_get(map, "corridor-use"), "corridor-use",
                                             CORRIDOR_USES, graph->corridor_optional);
    if (!node)
        return;
    if (!is_truth(node) || lp_names_find(&graph->level->shape_names, node->text) != LP_NONE)
        edge->corridors = read_corridor_list(graph, node, "corridor");
    else if (!lp_read_truth(graph->reader, node, "corridor", true))
        edge->corridors = (lp_indices){0};
    else if (!graph->corridors.count && graph->level->shapes.count)
        lp_read_error(graph->reader, node,
                      "the level has no corridors for this edge to use; list the shapes here");
    if (edge->stair && node->items.count)
        lp_read_error(graph->reader, node, "this edge is a stair, which cannot have a corridor");
}

static void read_edge_settings(graph_reader *graph, lp_node *node, lp_edge *edge)
{
    static const char *const stairs[] = {"well", "point", NULL};
    const lp_reader *reader = graph->reader;
    lp_node *stair = lp_node_get(node, "stair");
    edge->directed = lp_read_truth(reader, lp_node_get(node, "directed"), "directed", false);
    edge->open = lp_read_truth(reader, lp_node_get(node, "open"), "open", false);
    edge->lock = lp_read_name(reader, lp_node_get(node, "lock"), "lock", NULL);
    edge->data = lp_node_get(node, "data");
    if (edge->open)
        edge->corridors = (lp_indices){0};
    read_corridor(graph, node, edge);
    if (stair && !edge->stair)
        lp_read_error(reader, stair,
                      "both rooms of this edge are on one floor, so it is no stair; set the floor of one");
    else if (stair)
        edge->stair = (lp_stair)(LP_STAIR_WELL + lp_read_choice(reader, stair, "stair", stairs, 0));
    if (edge->open && (edge->stair || edge->corridors.count))
        lp_read_error(
            reader, node,
            "an open edge joins two rooms wall to wall, so it cannot be a stair or have a corridor");
}

static bool read_ends(graph_reader *graph, lp_node *node, lp_edge *edge)
{
    static const char *const keys[] = {"from",  "to",   "directed", "corridor", "corridor-use",
                                       "stair", "open", "lock",     "data",     NULL};
    const lp_reader *reader = graph->reader;
    if (node->kind == LP_NODE_MAP) {
        lp_read_keys(reader, node, "an edge", keys);
        edge->from = read_room_name(graph, lp_read_required(reader, node, "an edge", "from"));
        edge->to = read_room_name(graph, lp_read_required(reader, node, "an edge", "to"));
    } else if (node->items.count == 2) {
        edge->from = read_room_name(graph, node->items.items[0]);
        edge->to = read_room_name(graph, node->items.items[1]);
    } else {
        lp_read_error(reader, node, "an edge is two rooms, as [a, b] or {from: a, to: b}");
        return false;
    }
    if (edge->from != LP_NONE && edge->from == edge->to)
        lp_read_error(reader, node, "room %s is joined to itself; an edge needs two rooms",
                      graph->level->rooms.items[edge->from].name);
    return edge->from != LP_NONE && edge->to != LP_NONE && edge->from != edge->to;
}

static bool same_edge(const lp_edge *a, const lp_edge *b)
{
    bool same = a->directed == b->directed && (!a->directed || a->from == b->from) &&
                a->corridors.count == b->corridors.count && a->corridor_optional == b->corridor_optional &&
                a->stair == b->stair && a->open == b->open &&
                strcmp(a->lock ? a->lock : "", b->lock ? b->lock : "") == 0;
    for (int32_t i = 0; same && i < a->corridors.count; i++)
        same = lp_indices_contain(&b->corridors, a->corridors.items[i]);
    return same;
}

static void report_repeat(const graph_reader *graph, const lp_node *node, const lp_edge *first,
                          const lp_edge *again)
{
    const char *a = graph->level->rooms.items[again->from].name,
               *b = graph->level->rooms.items[again->to].name;
    if (same_edge(first, again))
        lp_read_warning(graph->reader, node, "the edge between %s and %s repeats line %d, and is dropped", a,
                        b, first->line);
    else
        lp_read_error(graph->reader, node,
                      "%s and %s already have a different edge, at line %d; two rooms have one edge at most",
                      a, b, first->line);
}

/* False if the edge is wrong or repeated. */
static bool read_edge(graph_reader *graph, lp_node *node)
{
    lp_level *level = graph->level;
    lp_arena *arena = graph->reader->arena;
    lp_edge edge = {.line = node->line, .corridor_optional = graph->corridor_optional};
    if (!read_ends(graph, node, &edge))
        return false;
    if (level->rooms.items[edge.from].floor != level->rooms.items[edge.to].floor)
        edge.stair = LP_STAIR_WELL;
    else
        edge.corridors = graph->corridors;
    if (node->kind == LP_NODE_MAP)
        read_edge_settings(graph, node, &edge);
    edge.corridor_optional = edge.corridor_optional && edge.corridors.count;
    const int32_t earlier = lp_level_edge(level, edge.from, edge.to);
    if (earlier != LP_NONE) {
        report_repeat(graph, node, &level->edges.items[earlier], &edge);
        return false;
    }
    lp_table_set(arena, &level->edge_of_pair, lp_table_unordered_pair(edge.from, edge.to),
                 level->edges.count);
    LP_PUSH(arena, level->rooms.items[edge.from].edges, level->edges.count);
    LP_PUSH(arena, level->rooms.items[edge.to].edges, level->edges.count);
    LP_PUSH(arena, level->edges, edge);
    return true;
}

/* A dropped edge leaves the document too, so that later stages do not warn of it again. */
static void read_edges(graph_reader *graph, lp_node *node)
{
    const int32_t count = lp_read_list(graph->reader, node, "edges");
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (read_edge(graph, node->items.items[i]))
            node->items.items[kept++] = node->items.items[i];
    if (count)
        node->items.count = kept;
}

static void give_default_shapes(graph_reader *graph, lp_node *node)
{
    lp_level *level = graph->level;
    lp_indices shapes = read_shape_list(graph, node, "default-shapes");
    const bool listed = shapes.count > 0;
    for (int32_t i = 0; !listed && i < level->shapes.count; i++)
        if (!graph->is_corridor[i])
            LP_PUSH(graph->reader->arena, shapes, i);
    for (int32_t i = 0; i < level->rooms.count; i++)
        if (!level->rooms.items[i].shapes.count)
            level->rooms.items[i].shapes = shapes;
}

static void name_corridors(lp_arena *arena, lp_level *level)
{
    lp_names taken = {0};
    for (int32_t i = 0; i < level->edges.count; i++) {
        lp_edge *edge = &level->edges.items[i];
        if (!edge->corridors.count)
            continue;
        const char *id = lp_string_format(arena, "%s~%s", level->rooms.items[edge->from].name,
                                          level->rooms.items[edge->to].name);
        while (lp_names_find(&level->room_names, id) != LP_NONE || lp_names_find(&taken, id) != LP_NONE)
            id = lp_string_format(arena, "%s~", id);
        lp_names_add(arena, &taken, id);
        edge->corridor_id = id;
    }
}

/* Both of these are what a misspelt name looks like. */
static void warn_of_slips(const lp_reader *reader, const lp_level *level, const lp_node *settings)
{
    lp_names folded = {0};
    lp_indices first_with = {0};
    for (int32_t i = 0; i < level->rooms.count; i++) {
        const lp_room *room = &level->rooms.items[i];
        const lp_node at = {.line = room->line};
        if (!room->edges.count && level->edges.count && settings && i < settings->items.count &&
            settings->items.items[i]->keys.count)
            lp_read_warning(reader, &at, "room %s has settings and no edge; it is laid out on its own",
                            room->name);
        const int32_t seen = lp_names_add(reader->arena, &folded, lp_name_lowered(reader->arena, room->name));
        if (seen == first_with.count)
            LP_PUSH(reader->arena, first_with, i);
        else
            lp_read_warning(reader, &at, "rooms %s and %s differ only in letter case; they are two rooms",
                            level->rooms.items[first_with.items[seen]].name, room->name);
    }
}

void lp_graph_from_node(const lp_reader *reader, lp_node *node, lp_level *level)
{
    graph_reader graph = {.reader = reader, .level = level};
    graph.is_corridor = LP_NEW(reader->arena, bool, level->shapes.count);
    graph.listed_in = lp_alloc_indices(reader->arena, level->shapes.count);
    graph.corridors = read_corridor_list(&graph, lp_node_get(node, "corridors"), "corridors");
    graph.corridor_optional =
        lp_read_choice(reader, lp_node_get(node, "corridor-use"), "corridor-use", CORRIDOR_USES, 0);
    lp_node *rooms = lp_node_get(node, "rooms");
    const int32_t count = lp_read_map(reader, rooms, "rooms");
    for (int32_t i = 0; i < count; i++)
        read_room(&graph, rooms->keys.items[i], rooms->items.items[i]);
    read_edges(&graph, lp_node_get(node, "edges"));
    give_default_shapes(&graph, lp_node_get(node, "default-shapes"));
    name_corridors(reader->arena, level);
    warn_of_slips(reader, level, rooms);
}
