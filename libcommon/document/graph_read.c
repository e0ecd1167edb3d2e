/* The `rooms` and `keys` of a level, and the lists of shapes that they may use. */
#include "base/accents.h"
#include "document/graph_reader.h"
#include "model/limits.h"
#include "model/node_build.h"

/* Without shapes, as in a bare graph that awaits its library, there is nothing to look the names up in. */
lp_indices lp_graph_shape_list(lp_graph_reader *graph, const lp_node *node, const char *what)
{
    node = lp_read_items(graph->reader, node, what);
    const int32_t count = node->items.count;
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

lp_indices lp_graph_corridor_list(lp_graph_reader *graph, const lp_node *node, const char *what)
{
    const lp_indices shapes = lp_graph_shape_list(graph, node, what);
    for (int32_t i = 0; i < shapes.count; i++)
        graph->is_corridor[shapes.items[i]] = true;
    return shapes;
}

int32_t lp_graph_room(lp_graph_reader *graph, const lp_node *node)
{
    lp_level *level = graph->level;
    const char *name = lp_read_name(graph->reader, node, "a room", NULL);
    if (!name || level->rooms.count > LP_MOST_ROOMS)
        return LP_NONE;
    const int32_t room = lp_names_add(graph->reader->arena, &level->room_names, name);
    if (room == level->rooms.count)
        LP_PUSH(graph->reader->arena, level->rooms,
                (lp_room){.name = name, .line = node->line, .storeys = 1, .openings = graph->openings});
    if (level->rooms.count > LP_MOST_ROOMS)
        lp_read_error(graph->reader, node, "the level has more than the limit of %d rooms", LP_MOST_ROOMS);
    return room;
}

int32_t lp_graph_key(lp_graph_reader *graph, const lp_node *node)
{
    lp_level *level = graph->level;
    const char *name = lp_read_name(graph->reader, node, "a key", NULL);
    const int32_t key = name ? lp_names_add(graph->reader->arena, &level->key_names, name) : LP_NONE;
    if (key == level->keys.count)
        LP_PUSH(graph->reader->arena, level->keys, (lp_key){.name = name, .line = node->line});
    return key;
}

static void read_keys(lp_graph_reader *graph, const lp_node *node)
{
    const lp_node *keys = lp_read_entries(graph->reader, node, "keys");
    for (int32_t i = 0; i < keys->keys.count; i++) {
        const int32_t key = lp_graph_key(graph, keys->keys.items[i]);
        if (key != LP_NONE)
            lp_read_fields(graph->reader, keys->items.items[i], "a key", &lp_key_form,
                           &graph->level->keys.items[key]);
    }
}

uint32_t lp_sides_from_node(const lp_reader *reader, const lp_node *node)
{
    const lp_node *list = lp_read_items(reader, node, "side");
    uint32_t sides = 0;
    for (int32_t i = 0; i < list->items.count; i++)
        sides |= 1U << lp_read_choice(reader, list->items.items[i], "side", lp_side_names, 0);
    return sides ? sides : LP_SIDE_ANY;
}

static lp_opening_wish read_opening(const lp_reader *reader, const lp_node *node)
{
    lp_opening_wish wish = {.kind = "door", .sides = LP_SIDE_ANY, .least = 1, .most = 1, .line = node->line};
    if (node->kind == LP_NODE_SCALAR) {
        wish.kind = lp_read_name(reader, node, "an opening", wish.kind);
        return wish;
    }
    const lp_node *map = lp_read_fields(reader, node, "an opening", &lp_opening_wish_form, &wish);
    const lp_node *count = lp_node_get(map, "count");
    const bool is_range = count && count->kind == LP_NODE_LIST && count->items.count == 2;
    wish.sides = lp_sides_from_node(reader, lp_node_get(map, "side"));
    wish.least = wish.most =
        lp_read_whole(reader, is_range ? count->items.items[0] : count, "count", 0, LP_MOST_OPENINGS, 1);
    if (is_range)
        wish.most = lp_read_whole(reader, count->items.items[1], "the most of count", wish.least,
                                  LP_MOST_OPENINGS, wish.least);
    return wish;
}

lp_opening_wishes lp_openings_from_node(const lp_reader *reader, const lp_node *node)
{
    const lp_node *list = node && node->kind == LP_NODE_MAP ? lp_node_list_of(reader->arena, node)
                                                            : lp_read_items(reader, node, "openings");
    lp_opening_wishes wishes = {0};
    for (int32_t i = 0; i < list->items.count; i++)
        LP_PUSH(reader->arena, wishes, read_opening(reader, list->items.items[i]));
    return wishes;
}

static void read_room(lp_graph_reader *graph, const lp_node *key, const lp_node *node)
{
    const lp_reader *reader = graph->reader;
    const int32_t index = lp_graph_room(graph, key);
    if (index == LP_NONE)
        return;
    lp_room *room = &graph->level->rooms.items[index];
    const lp_node *map = lp_read_fields(reader, node, "a room", &lp_room_form, room);
    const lp_node *shapes = lp_node_get(map, "shapes"), *openings = lp_node_get(map, "openings");
    room->shapes = lp_graph_shape_list(graph, shapes, "a room's shapes");
    if (shapes && !shapes->items.count && (shapes->kind != LP_NODE_SCALAR || lp_node_is_null(shapes)))
        lp_read_error(reader, shapes, "room %s has an empty list of shapes; name one, or leave the key out",
                      room->name);
    room->pinned = lp_read_point(reader, lp_node_get(map, "at"), "at", &room->at);
    if (openings)
        room->openings = lp_openings_from_node(reader, openings);
    const lp_node *holds = lp_read_items(reader, lp_node_get(map, "holds"), "holds");
    for (int32_t i = 0; i < holds->items.count; i++)
        LP_PUSH(reader->arena, room->holds, lp_graph_key(graph, holds->items.items[i]));
}

static void give_default_shapes(lp_graph_reader *graph, const lp_node *node)
{
    lp_level *level = graph->level;
    lp_indices shapes = lp_graph_shape_list(graph, node, "default-shapes");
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
        if (!edge->corridors.count && edge->route.use == LP_ROUTE_NEVER)
            continue;
        const char *id = lp_string_format(arena, "%s~%s", level->rooms.items[edge->from].name,
                                          level->rooms.items[edge->to].name);
        while (lp_names_find(&level->room_names, id) != LP_NONE || lp_names_find(&taken, id) != LP_NONE)
            id = lp_string_format(arena, "%s~", id);
        lp_names_add(arena, &taken, id);
        edge->corridor_id = id;
    }
}

/* Names that differ so little are most likely meant as one. `what` is in the plural. */
static void warn_of_twin_names(const lp_reader *reader, const lp_names *names, const char *what,
                               const lp_level *level, int32_t (*line_of)(const lp_level *, int32_t))
{
    lp_names folded = {0};
    lp_indices first_with = {0};
    for (int32_t i = 0; i < names->list.count; i++) {
        const char *name = names->list.items[i], *apart = lp_name_decomposed(reader->arena, name);
        const int32_t seen = lp_names_add(reader->arena, &folded, lp_name_lowered(reader->arena, apart));
        if (seen == first_with.count) {
            LP_PUSH(reader->arena, first_with, i);
            continue;
        }
        const char *first = names->list.items[first_with.items[seen]];
        const bool alike = strcmp(lp_name_decomposed(reader->arena, first), apart) == 0;
        lp_read_warning(reader, &(lp_node){.line = line_of(level, i)},
                        "%s %s and %s differ only in %s; they are two %s%s", what, first, name,
                        alike ? "Unicode normalisation, as when one comes from a file name on macOS"
                              : "letter case",
                        what, alike ? ", so retype one as the other" : "");
    }
}

static int32_t room_line(const lp_level *level, int32_t room)
{
    return level->rooms.items[room].line;
}

static int32_t key_line(const lp_level *level, int32_t key)
{
    return level->keys.items[key].line;
}

static void warn_of_slips(const lp_reader *reader, const lp_level *level, const lp_node *settings)
{
    if (!level->edges.count && level->rooms.count > 1)
        lp_read_warning(reader, settings,
                        "the level has no edges, so its rooms stand apart; list edges, or see "
                        "graph-expand(1) to have rooms attached");
    for (int32_t i = 0; level->edges.count && i < lp_min_int(level->rooms.count, settings->items.count);
         i++) {
        const lp_room *room = &level->rooms.items[i];
        if (!room->edges.count && settings->items.items[i]->keys.count)
            lp_read_warning(reader, &(lp_node){.line = room->line},
                            "room %s has settings and no edge; it is laid out on its own", room->name);
    }
    warn_of_twin_names(reader, &level->room_names, "rooms", level, room_line);
    warn_of_twin_names(reader, &level->key_names, "keys", level, key_line);
}

lp_node *lp_graph_from_node(const lp_reader *reader, const lp_node *map, lp_level *level)
{
    lp_graph_reader graph = {.reader = reader, .level = level};
    graph.is_corridor = LP_NEW(reader->arena, bool, level->shapes.count);
    graph.listed_in = lp_alloc_indices(reader->arena, level->shapes.count);
    graph.corridors = lp_graph_corridor_list(&graph, lp_node_get(map, "corridors"), "corridors");
    graph.corridor_optional =
        lp_read_choice(reader, lp_node_get(map, "corridor-use"), "corridor-use", lp_corridor_uses, 0);
    graph.openings = lp_openings_from_node(reader, lp_node_get(map, "openings"));
    read_keys(&graph, lp_node_get(map, "keys"));
    const lp_node *rooms = lp_read_entries(reader, lp_node_get(map, "rooms"), "rooms");
    for (int32_t i = 0; i < rooms->keys.count; i++)
        read_room(&graph, rooms->keys.items[i], rooms->items.items[i]);
    lp_node *edges = lp_graph_read_edges(&graph, map);
    give_default_shapes(&graph, lp_node_get(map, "default-shapes"));
    name_corridors(reader->arena, level);
    warn_of_slips(reader, level, rooms);
    return edges;
}
