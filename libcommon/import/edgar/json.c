/* Edgar's map descriptions and Edgar 2's level descriptions, as Json.NET saves them: an object is written
 * once with an $id, and later as a $ref, and a list may be wrapped as {$id, $values}. */
#include "import/edgar/edgar.h"
#include "syntax/emit.h"

typedef struct {
    lp_draft *draft;
    const lp_reader *reader;
    lp_names ids;
    LP_LIST(lp_node *) objects; /* by id */
    lp_table done;              /* from the address of a template or a list of them to its result */
    LP_LIST(lp_node *) results;
    lp_names shape_texts; /* Edgar's editor exports equal templates many times over */
    LP_LIST(const char *) shape_names;
    lp_names sockets;
    lp_node *usual_repeat, *forced_repeat; /* the modes of the whole level, or NULL */
    lp_edgar_graph graph;
} edgar;

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void find_ids(edgar *all, lp_node *node)
{
    const lp_node *id = lp_node_get(node, "$id");
    if (id && lp_names_add(all->reader->arena, &all->ids, id->text) == all->objects.count)
        LP_PUSH(all->reader->arena, all->objects, node);
    for (int32_t i = 0; i < node->items.count; i++)
        find_ids(all, node->items.items[i]);
}

static lp_node *follow(const edgar *all, lp_node *node)
{
    const lp_node *reference = lp_node_get(node, "$ref");
    if (reference) {
        const int32_t id = lp_names_find(&all->ids, reference->text);
        if (id == LP_NONE)
            lp_read_error(all->reader, reference, "$ref %s names no $id of this file", reference->text);
        node = id == LP_NONE ? NULL : all->objects.items[id];
    }
    return lp_node_get(node, "$values") ? lp_node_get(node, "$values") : node;
}

static lp_node *optional(const edgar *all, const lp_node *map, const char *key)
{
    return follow(all, lp_node_get_alike(map, key));
}

/* A NULL map is one whose lack was reported. */
static lp_node *required(const edgar *all, const lp_node *map, const char *key)
{
    if (map && lp_node_is_null(lp_node_get_alike(map, key))) {
        lp_read_error(all->reader, map, "this needs the key %s", key);
        return NULL;
    }
    return optional(all, map, key);
}

/* References make one list count many times. */
static const lp_node *items_of(const edgar *all, const lp_node *node, const char *what)
{
    enum { BYTES_PER_ITEM = 64 };
    const lp_node *list = lp_read_items(all->reader, node, what);
    const size_t bytes = (size_t)list->items.count * BYTES_PER_ITEM;
    return bytes && lp_draft_spend(all->draft, all->reader, list, bytes)
               ? list
               : lp_read_items(all->reader, NULL, what);
}

static lp_point read_point(const edgar *all, const lp_node *node)
{
    const double x = lp_read_number(all->reader, required(all, node, "X"), "X", 0);
    return (lp_point){x, lp_read_number(all->reader, required(all, node, "Y"), "Y", 0)};
}

/* Edgar 2 renamed some keys. */
static lp_node *renamed(const edgar *all, const lp_node *map, const char *old, const char *key)
{
    return required(all, map, lp_node_get_alike(map, key) ? key : old);
}

/* A socket is an object of the user's own class, so each that differs gets a number. */
static void set_socket(edgar *all, lp_node *door, const lp_node *socket)
{
    static const char *const identity[] = {"$id", NULL};
    lp_arena *arena = all->reader->arena;
    if (lp_node_is_null(socket))
        return;
    lp_text text = {.arena = arena};
    const lp_node *fields = lp_node_without(arena, socket, identity);
    const bool has_fields = fields->keys.count > (lp_node_get(fields, "$type") != NULL);
    lp_emit_flow(&text, has_fields ? fields : socket);
    lp_draft_spend(all->draft, all->reader, socket, text.length);
    lp_node_set_text(
        arena, door, "socket",
        lp_string_format(arena, "socket%d", 1 + lp_names_add(arena, &all->sockets, lp_text_string(&text))));
}

/* A door line holds the places where a door may start. One that is a point keeps its direction apart. */
static lp_point line_direction(const edgar *all, const lp_node *line, lp_point from, lp_point to)
{
    static const char *const names[] = {"Undefined", "Top", "Right", "Bottom", "Left", NULL};
    static const lp_point steps[] = {{0, 0}, {0, 1}, {1, 0}, {0, -1}, {-1, 0}};
    if (!lp_near(from, to, 0))
        return lp_unit(lp_sub(to, from));
    return steps[lp_edgar_read_member(all->reader, required(all, line, "degeneratedDirection"), "a direction",
                                      names)];
}

static void add_door(edgar *all, lp_node *shape, const lp_node *given, int32_t at)
{
    static const char *const types[] = {"Undirected", "In", "Out", NULL};
    static const char *const ways[] = {NULL, "in", "out"};
    lp_arena *arena = all->reader->arena;
    const lp_node *line = optional(all, given, "Line"), *ends = line ? line : given;
    const lp_point from = read_point(all, required(all, ends, "From"));
    lp_point to = read_point(all, required(all, ends, "To"));
    const double length =
        line ? lp_read_positive(all->reader, required(all, given, "Length"), "Length", 1) : 0;
    if (line)
        to = lp_step(to, line_direction(all, line, from, to), length);
    lp_node *door = lp_shape_node_add_door(arena, shape, from, to, at);
    if (line)
        lp_node_set_number(arena, door, "length", length);
    set_socket(all, door, optional(all, given, line ? "DoorSocket" : "Socket"));
    const char *way =
        ways[lp_edgar_read_member(all->reader, optional(all, given, "Type"), "a door's Type", types)];
    lp_node_set_text(arena, door, "way", way);
    all->graph.directed = all->graph.directed || way;
}

static void set_doors(edgar *all, lp_node *shape, const lp_node *mode)
{
    static const char *const lists[] = {"DoorPositions", "Doors", "DoorLines"};
    const lp_node *doors = NULL;
    for (int32_t i = 0; i < LP_COUNT(lists) && lp_node_is_null(doors); i++)
        doors = optional(all, mode, lists[i]);
    if (mode && lp_node_is_null(doors)) {
        lp_edgar_set_door_rule(all->draft, all->reader, shape, required(all, mode, "DoorLength"),
                               optional(all, mode, "CornerDistance"));
        set_socket(all, lp_node_get(shape, "doors"), optional(all, mode, "DoorSocket"));
        return;
    }
    lp_node_child(all->reader->arena, shape, "doors", LP_NODE_LIST);
    doors = items_of(all, doors, "a list of doors");
    const int32_t count = doors->items.count;
    for (int32_t i = 0; i < count; i++)
        add_door(all, shape, follow(all, doors->items.items[i]), doors->items.items[i]->line);
}

static lp_node *make_shape(edgar *all, const lp_node *template, bool corridor)
{
    lp_arena *arena = all->reader->arena;
    lp_node *shape = lp_node_new(arena, LP_NODE_MAP, template->line);
    const lp_node *points = required(all, renamed(all, template, "Shape", "Outline"), "points");
    lp_polygon outline = {0};
    points = items_of(all, points, "points");
    const int32_t corners = points->items.count;
    for (int32_t i = 0; i < corners; i++)
        LP_PUSH(arena, outline, read_point(all, follow(all, points->items.items[i])));
    lp_node_set(arena, shape, "outline", lp_node_polygon(arena, &outline, template->line));
    lp_node *transforms = optional(all, template, "AllowedTransformations");
    lp_edgar_set_transforms(all->reader, shape, items_of(all, transforms, "AllowedTransformations"));
    set_doors(all, shape, renamed(all, template, "DoorsMode", "Doors"));
    lp_node *repeat =
        lp_node_is_null(all->forced_repeat) ? optional(all, template, "RepeatMode") : all->forced_repeat;
    if (!corridor)
        lp_edgar_set_repeat(all->reader, shape, lp_node_is_null(repeat) ? all->usual_repeat : repeat);
    return shape;
}

/* The shape's name, or NULL after an error. */
static const char *add_template(edgar *all, const lp_node *template, bool corridor)
{
    lp_arena *arena = all->reader->arena;
    const int32_t failures = all->reader->report->failures;
    lp_node *shape = make_shape(all, template, corridor);
    if (all->reader->report->failures != failures)
        return NULL;
    const lp_node *name = lp_node_get_alike(template, "Name");
    const bool named = !lp_node_is_null(name) && *name->text && strcmp(name->text, "Room template") != 0;
    const char *stem = named ? name->text : corridor ? "corridor" : "room";
    lp_text text = {.arena = arena};
    lp_emit_name(&text, stem);
    lp_emit_flow(&text, shape);
    if (lp_node_get(shape, "max") || lp_node_get(shape, "apart")) /* equal ones each have their own limit */
        lp_text_integer(&text, all->shape_names.count);
    const int32_t known = lp_names_add(arena, &all->shape_texts, lp_text_string(&text));
    if (known == all->shape_names.count)
        LP_PUSH(arena, all->shape_names,
                lp_draft_add_shape(all->draft, all->reader,
                                   named ? stem : lp_string_format(arena, "%s%d", stem, known + 1), shape));
    return all->shape_names.items[known];
}

static lp_node *recall(const edgar *all, const lp_node *node, bool corridor)
{
    const int32_t found = lp_table_find(&all->done, (uint64_t)(uintptr_t)node + corridor);
    return found == LP_NONE ? NULL : all->results.items[found];
}

static lp_node *remember(edgar *all, const lp_node *node, bool corridor, lp_node *result)
{
    lp_table_set(all->reader->arena, &all->done, (uint64_t)(uintptr_t)node + corridor, all->results.count);
    LP_PUSH(all->reader->arena, all->results, result);
    return result;
}

static lp_node *read_templates(edgar *all, lp_node *templates, bool corridor)
{
    lp_arena *arena = all->reader->arena;
    if (templates->kind == LP_NODE_LIST && recall(all, templates, corridor))
        return recall(all, templates, corridor);
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, templates->line);
    lp_names seen = {0};
    const lp_node *listed = items_of(all, templates, "RoomTemplates");
    const int32_t count = listed->items.count;
    for (int32_t i = 0; i < count; i++) {
        lp_node *template = follow(all, listed->items.items[i]);
        if (!lp_read_entries(all->reader, template, "a room template")->keys.count)
            continue;
        const lp_node *result = recall(all, template, corridor);
        if (!result) {
            const char *name = add_template(all, template, corridor);
            result = remember(all, template, corridor, lp_node_text(arena, name ? name : "", 0));
        }
        lp_edgar_list_shape(arena, list, &seen, result->text);
    }
    return templates->kind == LP_NODE_LIST ? remember(all, templates, corridor, list) : list;
}

static void read_room(edgar *all, const lp_node *name, const lp_node *description)
{
    lp_node *templates = required(all, description, "RoomTemplates");
    const bool corridor = strstr(lp_node_text_of(description, "$type"), "CorridorRoomDescription") ||
                          lp_string_alike(lp_node_text_of(description, "IsCorridor"), "true");
    lp_edgar_add_room(&all->graph, name, templates ? read_templates(all, templates, corridor) : NULL,
                      corridor);
}

static void read_rooms(edgar *all, const lp_node *descriptions)
{
    descriptions = lp_read_entries(all->reader, descriptions, "roomDescriptions");
    const int32_t count = descriptions->items.count;
    for (int32_t i = 0; i < count; i++) {
        const lp_node *key = descriptions->keys.items[i];
        if (strcmp(key->text, "$id") != 0 && strcmp(key->text, "$type") != 0)
            read_room(all, key, follow(all, descriptions->items.items[i]));
    }
}

/* In Edgar 2 a room may be an object of the user's own class, which goes by its name or else its $id. */
static lp_node *room_name(const edgar *all, const lp_node *map, const char *key)
{
    lp_node *room = required(all, map, key);
    if (!room || room->kind != LP_NODE_MAP)
        return room;
    return required(all, room, *lp_node_text_of(room, "Name") ? "Name" : "$id");
}

static void read_room_list(edgar *all, const lp_node *pairs)
{
    pairs = lp_read_items(all->reader, pairs, "roomDescriptionsList");
    const int32_t count = pairs->items.count;
    lp_name_pool names = {0};
    for (int32_t i = 0; i < count; i++) {
        const lp_node *pair = follow(all, pairs->items.items[i]);
        lp_node *name = room_name(all, pair, "Key");
        if (!lp_read_name(all->reader, name, "a room's Key", NULL))
            continue;
        name->text = lp_name_pool_take(all->reader->arena, &names, name->text);
        read_room(all, name, required(all, pair, "Value"));
    }
}

static void read_settings(edgar *all, const lp_node *root)
{
    static const char *const keys[] = {"roomDescriptions",
                                       "roomDescriptionsList",
                                       "passages",
                                       "Name",
                                       "MinimumRoomDistance",
                                       "RoomTemplateRepeatModeDefault",
                                       "RoomTemplateRepeatModeOverride",
                                       NULL};
    for (int32_t i = 0; i < root->keys.count; i++) {
        const lp_node *key = root->keys.items[i];
        if (*key->text != '$' && !lp_string_among(key->text, keys) && !lp_node_is_null(root->items.items[i]))
            lp_draft_warn(all->draft, all->reader, key, "the key %s is left out", key->text);
    }
    const lp_node *name = optional(all, root, "Name");
    if (!lp_node_is_null(name) && *name->text)
        lp_node_set_text(all->draft->arena, all->draft->level, "name", name->text);
    all->usual_repeat = optional(all, root, "RoomTemplateRepeatModeDefault");
    all->forced_repeat = optional(all, root, "RoomTemplateRepeatModeOverride");
    lp_edgar_set_gap(&all->graph, optional(all, root, "MinimumRoomDistance"));
}

void lp_import_edgar_json(lp_draft *draft, const lp_source *source)
{
    edgar all = {
        .draft = draft, .reader = &source->reader, .graph = {.draft = draft, .reader = &source->reader}};
    const lp_node *root = source->root;
    const int32_t failures = draft->report->failures;
    if (!lp_draft_claim_graph(draft, all.reader, root))
        return;
    find_ids(&all, source->root);
    read_settings(&all, root);
    if (lp_node_get_alike(root, "roomDescriptionsList"))
        read_room_list(&all, required(&all, root, "roomDescriptionsList"));
    else
        read_rooms(&all, required(&all, root, "roomDescriptions"));
    const lp_node *passages = required(&all, root, "passages");
    passages = lp_read_items(all.reader, passages, "passages");
    const int32_t count = passages->items.count;
    for (int32_t i = 0; i < count; i++) {
        const lp_node *passage = follow(&all, passages->items.items[i]);
        lp_node *from = room_name(&all, passage, "Room1");
        lp_edgar_add_passage(&all.graph, passage, from, room_name(&all, passage, "Room2"));
    }
    if (draft->report->failures == failures && all.graph.rooms.count)
        lp_edgar_graph_finish(&all.graph);
}
