/* The `edges` of a level, with their doors, corridors and routes. */
#include "document/graph_reader.h"
#include "model/node_build.h"

static bool is_truth(const lp_node *node)
{
    return lp_word_find(lp_truth_words, node->text) != LP_NONE;
}

/* `corridor: no` names a shape, if there is one called no. */
static bool names_shape(const lp_graph_reader *graph, const lp_node *node)
{
    return lp_names_find(&graph->level->shape_names, node->text) != LP_NONE;
}

static void read_corridor(lp_graph_reader *graph, const lp_node *map, lp_edge *edge)
{
    const lp_node *node = lp_node_get(map, "corridor");
    edge->corridor_optional = lp_read_choice(graph->reader, lp_node_get(map, "corridor-use"), "corridor-use",
                                             lp_corridor_uses, graph->corridor_optional);
    if (!node)
        return;
    const bool lists_shapes = !is_truth(node) || names_shape(graph, node);
    if (lists_shapes)
        edge->corridors = lp_graph_corridor_list(graph, node, "corridor");
    else if (!lp_read_truth(graph->reader, node, "corridor", true))
        edge->corridors = (lp_indices){0};
    else if (!graph->corridors.count && graph->level->shapes.count)
        lp_read_error(graph->reader, node,
                      "the level has no corridors for this edge to use; list the shapes here");
    if (edge->stair && lists_shapes && (node->items.count || (*node->text && !lp_node_is_null(node))))
        lp_read_error(graph->reader, node, "this edge is a stair, which cannot have a corridor");
}

/* True, false or settings, which go over those in `rule`. Returns the settings, or NULL. */
static const lp_node *read_route_rule(const lp_reader *reader, const lp_node *node, const char *what,
                                      const lp_form *form, lp_route_use use, lp_route_rule *rule)
{
    if (node->kind != LP_NODE_MAP) {
        if (!is_truth(node))
            lp_read_error(reader, node,
                          "%s must be true, false or settings such as {length: [2, 30]}, not %s", what,
                          lp_read_describe(node));
        rule->use = is_truth(node) && lp_read_truth(reader, node, what, false) ? use : LP_ROUTE_NEVER;
        return NULL;
    }
    const lp_node *map = lp_read_fields(reader, node, what, form, rule), *length = lp_node_get(map, "length");
    rule->use = use;
    if (lp_range_from_node(reader, length, "the length of a route", &rule->least_length,
                           &rule->most_length) &&
        rule->most_length <= 0)
        lp_read_error(reader, length, "a route is longer than 0; raise the most of its length");
    return map;
}

static void read_level_routes(lp_graph_reader *graph, const lp_node *node)
{
    const lp_reader *reader = graph->reader;
    graph->route = (lp_route_rule){.most_length = INFINITY, .most_bends = INT32_MAX};
    const lp_node *map = node ? read_route_rule(reader, node, "routes", &lp_level_routes_form,
                                                LP_ROUTE_AS_NEEDED, &graph->route)
                              : NULL;
    if (lp_read_choice(reader, lp_node_get(map, "use"), "use", lp_corridor_uses, 1) == 0)
        graph->route.use = LP_ROUTE_ALWAYS;
    graph->level->bridges = lp_read_truth(reader, lp_node_get(map, "bridges"), "bridges", false);
    graph->level->states_routes = graph->route.use != LP_ROUTE_NEVER;
}

static void read_route(const lp_graph_reader *graph, const lp_node *node, lp_edge *edge)
{
    edge->route = graph->route;
    if (node) {
        read_route_rule(graph->reader, node, "route", &lp_edge_route_form, LP_ROUTE_ALWAYS, &edge->route);
        if (edge->route.use != LP_ROUTE_NEVER && (edge->stair || edge->open))
            lp_read_error(graph->reader, node, "this edge is %s, so it cannot have a route",
                          edge->stair ? "a stair" : "open");
    } else if (edge->stair || edge->open) {
        edge->route.use = LP_ROUTE_NEVER;
    } else if (edge->route.use == LP_ROUTE_ALWAYS && edge->corridors.count) {
        edge->route.use = LP_ROUTE_AS_NEEDED;
        edge->corridor_optional = false;
    }
    if (edge->route.use == LP_ROUTE_ALWAYS)
        edge->corridors = (lp_indices){0};
}

static void read_door(const lp_reader *reader, const lp_node *node, lp_edge *edge)
{
    if (!node || node->kind == LP_NODE_SCALAR) {
        edge->door.kind = lp_read_name(reader, node, "door", NULL);
        return;
    }
    const lp_node *map = lp_read_fields(reader, node, "an edge's door", &lp_door_wish_form, &edge->door);
    edge->door.sides = lp_sides_from_node(reader, lp_node_get(map, "side"));
    if (edge->stair && lp_edge_limits_door(edge))
        lp_read_error(reader, node, "this edge is a stair, which has no length, socket or side");
}

static void read_edge_settings(lp_graph_reader *graph, const lp_node *map, lp_edge *edge)
{
    const lp_reader *reader = graph->reader;
    const lp_node *stair = lp_node_get(map, "stair");
    if (edge->lock)
        edge->key = lp_graph_key(graph, lp_node_get(map, "lock"));
    if (edge->open)
        edge->corridors = (lp_indices){0};
    read_corridor(graph, map, edge);
    read_door(reader, lp_node_get(map, "door"), edge);
    if (stair && !edge->stair)
        lp_read_error(reader, stair,
                      "both rooms of this edge are on one floor, so it is no stair; set the floor of one");
    else if (stair)
        edge->stair = (lp_stair)(LP_STAIR_WELL + lp_read_choice(reader, stair, "stair", lp_stair_kinds, 0));
    if (edge->open && (edge->stair || edge->corridors.count))
        lp_read_error(
            reader, map,
            "an open edge joins two rooms wall to wall, so it cannot be a stair or have a corridor");
}

/* A stair's rooms lie over each other, so one cannot be on a floor that the other takes up. */
static void check_storeys(const lp_graph_reader *graph, const lp_node *node, const lp_edge *edge)
{
    const lp_room *a = &graph->level->rooms.items[edge->from], *b = &graph->level->rooms.items[edge->to];
    const lp_room *lower = a->floor < b->floor ? a : b, *upper = lower == a ? b : a;
    if (upper->floor < lower->floor + lower->storeys)
        lp_read_error(graph->reader, node,
                      "room %s rises through floor %d, so no stair leads from it to %s there; join %s to a "
                      "room of one storey",
                      lower->name, upper->floor, upper->name, upper->name);
}

/* `map` is the node as lp_read_fields gave it, if it is a mapping. */
static bool read_ends(lp_graph_reader *graph, const lp_node *node, const lp_node *map, lp_edge *edge)
{
    const lp_reader *reader = graph->reader;
    if (!map && node->items.count != 2) {
        lp_read_error(reader, node, "an edge is two rooms, as [a, b] or {from: a, to: b}");
        return false;
    }
    edge->from =
        lp_graph_room(graph, map ? lp_read_required(reader, map, "an edge", "from") : node->items.items[0]);
    edge->to =
        lp_graph_room(graph, map ? lp_read_required(reader, map, "an edge", "to") : node->items.items[1]);
    if (edge->from != LP_NONE && edge->from == edge->to)
        lp_read_error(reader, node, "room %s is joined to itself; an edge needs two rooms",
                      graph->level->rooms.items[edge->from].name);
    return edge->from != LP_NONE && edge->to != LP_NONE && edge->from != edge->to;
}

static bool same_name(const char *a, const char *b)
{
    return strcmp(a ? a : "", b ? b : "") == 0;
}

static bool same_route(const lp_route_rule *a, const lp_route_rule *b)
{
    return a->use == b->use && a->least_length == b->least_length && a->most_length == b->most_length &&
           a->most_bends == b->most_bends && a->wall == b->wall;
}

static bool same_door(const lp_edge *a, const lp_edge *b)
{
    return same_name(a->door.kind, b->door.kind) && a->door.length == b->door.length &&
           same_name(a->door.socket, b->door.socket) &&
           a->door.sides == (a->from == b->from ? b->door.sides : lp_sides_opposite(b->door.sides));
}

static bool same_edge(const lp_edge *a, const lp_edge *b)
{
    bool same = a->directed == b->directed && (!a->directed || a->from == b->from) &&
                a->corridors.count == b->corridors.count && a->corridor_optional == b->corridor_optional &&
                a->stair == b->stair && a->open == b->open && same_name(a->lock, b->lock) &&
                same_route(&a->route, &b->route) && same_door(a, b);
    for (int32_t i = 0; same && i < a->corridors.count; i++)
        same = lp_indices_contain(&b->corridors, a->corridors.items[i]);
    return same;
}

static void report_repeat(const lp_graph_reader *graph, const lp_node *node, const lp_edge *first,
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
static bool read_edge(lp_graph_reader *graph, const lp_node *node)
{
    lp_level *level = graph->level;
    lp_arena *arena = graph->reader->arena;
    lp_edge edge = {.line = node->line,
                    .corridor_optional = graph->corridor_optional,
                    .key = LP_NONE,
                    .door = {.sides = LP_SIDE_ANY}};
    const lp_node *map = node->kind == LP_NODE_MAP
                             ? lp_read_fields(graph->reader, node, "an edge", &lp_edge_form, &edge)
                             : NULL;
    if (!read_ends(graph, node, map, &edge))
        return false;
    if (level->rooms.items[edge.from].floor != level->rooms.items[edge.to].floor)
        edge.stair = LP_STAIR_WELL;
    else
        edge.corridors = graph->corridors;
    if (edge.stair)
        check_storeys(graph, node, &edge);
    if (map)
        read_edge_settings(graph, map, &edge);
    read_route(graph, lp_node_get(map, "route"), &edge);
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

/* The edge as it is passed on, where a shape's name must not turn into a truth. */
static lp_node *plain_edge(const lp_graph_reader *graph, lp_node *node)
{
    const lp_node *corridor = lp_node_get_alike(node, "corridor");
    if (!corridor || !is_truth(corridor) || !names_shape(graph, corridor))
        return node;
    lp_node *copy = lp_node_without(graph->reader->arena, node, (const char *const[]){"corridor", NULL});
    lp_node_set(graph->reader->arena, copy, "corridor", lp_node_list_of(graph->reader->arena, corridor));
    return copy;
}

/* A dropped edge is not passed on, so that later stages do not warn of it again. */
lp_node *lp_graph_read_edges(lp_graph_reader *graph, const lp_node *map)
{
    read_level_routes(graph, lp_node_get(map, "routes"));
    const lp_node *list = lp_read_items(graph->reader, lp_node_get(map, "edges"), "edges");
    lp_node *kept = lp_node_new(graph->reader->arena, LP_NODE_LIST, list->line);
    for (int32_t i = 0; i < list->items.count; i++)
        if (read_edge(graph, list->items.items[i]))
            lp_node_append(graph->reader->arena, kept, plain_edge(graph, list->items.items[i]));
    return list->items.count ? kept : NULL;
}
