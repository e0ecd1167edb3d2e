/* Edgar's map descriptions, as Json.NET saves them: an object is written once with an $id, and later as a
 * $ref, and a list may be wrapped as {$id, $values}. */
#include "base/table.h"
#include "import/edgar.h"
#include "syntax/emit.h"

typedef struct {
    const char *name;
    int32_t line;
    lp_node *shapes;
    bool corridor;
    lp_indices neighbours;
} room;

typedef struct {
    lp_draft *draft;
    const lp_reader *reader;
    lp_names ids;
    LP_LIST(lp_node *) objects; /* by id */
    lp_table done;              /* from the address of a template or a list of them to its result */
    LP_LIST(lp_node *) results;
    lp_names shape_texts; /* Edgar's editor exports equal templates many times over */
    LP_LIST(const char *) shape_names;
    lp_names room_names;
    LP_LIST(room) rooms;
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
static int32_t count_items(const edgar *all, lp_node *list, const char *what)
{
    enum { BYTES_PER_ITEM = 64 };
    const int32_t count = lp_read_list(all->reader, list, what);
    return count && lp_draft_spend(all->draft, all->reader, list, (size_t)count * BYTES_PER_ITEM) ? count : 0;
}

static lp_point read_point(const edgar *all, const lp_node *node)
{
    const double x = lp_read_number(all->reader, required(all, node, "X"), "X", 0);
    return (lp_point){x, lp_read_number(all->reader, required(all, node, "Y"), "Y", 0)};
}

static void set_transforms(const edgar *all, lp_node *shape, lp_node *list)
{
    static const char *const theirs[] = {"Identity", "Rotate90",   "Rotate180",  "Rotate270", "MirrorX",
                                         "MirrorY",  "Diagonal13", "Diagonal24", NULL};
    static const char *const ours[] = {"r0", "r270", "r180", "r90", "m180", "m0", "m270", "m90"};
    lp_arena *arena = all->reader->arena;
    uint32_t allowed = 0;
    const int32_t count = count_items(all, list, "AllowedTransformations");
    for (int32_t i = 0; i < count; i++)
        allowed |= 1U << lp_edgar_read_member(all->reader, list->items.items[i], "a transformation", theirs);
    for (int32_t i = 0; allowed > 1 && i < LP_COUNT(ours); i++)
        if (allowed >> i & 1)
            lp_node_append(arena, lp_node_child(arena, shape, "transforms", LP_NODE_LIST),
                           lp_node_text(arena, ours[i], shape->line));
}

static void set_doors(const edgar *all, lp_node *shape, const lp_node *mode)
{
    lp_node *positions = optional(all, mode, "DoorPositions");
    if (mode && !positions) {
        lp_edgar_set_door_rule(all->reader, shape, required(all, mode, "DoorLength"),
                               optional(all, mode, "CornerDistance"));
        return;
    }
    lp_node_child(all->reader->arena, shape, "doors", LP_NODE_LIST);
    const int32_t count = count_items(all, positions, "DoorPositions");
    for (int32_t i = 0; i < count; i++) {
        const lp_node *door = follow(all, positions->items.items[i]);
        const lp_point from = read_point(all, required(all, door, "From"));
        lp_shape_node_add_door(all->reader->arena, shape, from, read_point(all, required(all, door, "To")),
                               positions->items.items[i]->line);
    }
}

static lp_node *make_shape(const edgar *all, const lp_node *template)
{
    lp_arena *arena = all->reader->arena;
    lp_node *shape = lp_node_new(arena, LP_NODE_MAP, template->line);
    lp_node *points = required(all, required(all, template, "Shape"), "points");
    lp_polygon outline = {0};
    const int32_t corners = count_items(all, points, "points");
    for (int32_t i = 0; i < corners; i++)
        LP_PUSH(arena, outline, read_point(all, follow(all, points->items.items[i])));
    lp_node_set(arena, shape, "outline", lp_node_polygon(arena, &outline, template->line));
    set_transforms(all, shape, optional(all, template, "AllowedTransformations"));
    set_doors(all, shape, required(all, template, "DoorsMode"));
    lp_edgar_set_repeat(all->reader, shape, optional(all, template, "RepeatMode"));
    return shape;
}

/* The shape's name, or NULL after an error. */
static const char *add_template(edgar *all, const lp_node *template, bool corridor)
{
    lp_arena *arena = all->reader->arena;
    const int32_t failures = all->reader->report->failures;
    lp_node *shape = make_shape(all, template);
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

static lp_node *recall(const edgar *all, const lp_node *node)
{
    const int32_t found = lp_table_find(&all->done, (uint64_t)(uintptr_t)node);
    return found == LP_NONE ? NULL : all->results.items[found];
}

static lp_node *remember(edgar *all, const lp_node *node, lp_node *result)
{
    lp_table_set(all->reader->arena, &all->done, (uint64_t)(uintptr_t)node, all->results.count);
    LP_PUSH(all->reader->arena, all->results, result);
    return result;
}

static lp_node *read_templates(edgar *all, lp_node *templates, bool corridor)
{
    lp_arena *arena = all->reader->arena;
    if (templates->kind == LP_NODE_LIST && recall(all, templates))
        return recall(all, templates);
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, templates->line);
    lp_names seen = {0};
    const int32_t count = count_items(all, templates, "RoomTemplates");
    for (int32_t i = 0; i < count; i++) {
        lp_node *template = follow(all, templates->items.items[i]);
        if (!lp_read_map(all->reader, template, "a room template"))
            continue;
        const lp_node *result = recall(all, template);
        if (!result) {
            const char *name = add_template(all, template, corridor);
            result = remember(all, template, lp_node_text(arena, name ? name : "", 0));
        }
        lp_edgar_list_shape(arena, list, &seen, result->text);
    }
    return templates->kind == LP_NODE_LIST ? remember(all, templates, list) : list;
}

static void read_rooms(edgar *all, lp_node *descriptions)
{
    const int32_t count = lp_read_map(all->reader, descriptions, "roomDescriptions");
    for (int32_t i = 0; i < count; i++) {
        const lp_node *key = descriptions->keys.items[i];
        if (strcmp(key->text, "$id") == 0 || strcmp(key->text, "$type") == 0)
            continue;
        const lp_node *description = follow(all, descriptions->items.items[i]);
        lp_node *templates = required(all, description, "RoomTemplates");
        room entry = {.name = key->text, .line = key->line};
        entry.corridor = strstr(lp_node_text_of(description, "$type"), "CorridorRoomDescription") ||
                         lp_string_alike(lp_node_text_of(description, "IsCorridor"), "true");
        entry.shapes = templates ? read_templates(all, templates, entry.corridor) : NULL;
        if (lp_names_add(all->reader->arena, &all->room_names, key->text) == all->rooms.count)
            LP_PUSH(all->reader->arena, all->rooms, entry);
    }
}

/* Json.NET writes a room's number as text where it is a key, and as a number here. */
static int32_t read_end(const edgar *all, const lp_node *passage, const char *key)
{
    lp_node *node = required(all, passage, key);
    double number = 0;
    if (node && lp_names_find(&all->room_names, node->text) == LP_NONE &&
        lp_number_parse(node->text, &number))
        node->text = lp_string_number(all->reader->arena, number);
    return lp_read_reference(all->reader, node, "room", &all->room_names);
}

static void read_passages(edgar *all, lp_node *passages)
{
    const int32_t count = lp_read_list(all->reader, passages, "passages");
    for (int32_t i = 0; i < count; i++) {
        const lp_node *passage = follow(all, passages->items.items[i]);
        const int32_t a = read_end(all, passage, "Room1");
        const int32_t b = read_end(all, passage, "Room2");
        if (a == LP_NONE || b == LP_NONE)
            continue;
        if (a == b)
            lp_read_error(all->reader, passage, "room %s is joined to itself", all->rooms.items[a].name);
        LP_PUSH(all->reader->arena, all->rooms.items[a].neighbours, b);
        LP_PUSH(all->reader->arena, all->rooms.items[b].neighbours, a);
    }
}

/* In Edgar a corridor is a room. Here it belongs to an edge, so it must join exactly two rooms. */
static void keep_odd_corridors_as_rooms(const edgar *all)
{
    room *rooms = all->rooms.items;
    for (room *r = rooms; r < rooms + all->rooms.count; r++) {
        const int32_t *ends = r->neighbours.items;
        if (!r->corridor || (r->neighbours.count == 2 && ends[0] != ends[1] && !rooms[ends[0]].corridor &&
                             !rooms[ends[1]].corridor))
            continue;
        r->corridor = false;
        lp_read_warning(all->reader, &(lp_node){.line = r->line},
                        "corridor %s does not join exactly two rooms, so it becomes a room itself", r->name);
    }
}

/* The shapes of the corridors, if every edge has a corridor and all have the same. */
static lp_node *common_corridors(const edgar *all)
{
    const room *rooms = all->rooms.items;
    lp_node *common = NULL;
    for (const room *r = rooms; r < rooms + all->rooms.count; r++) {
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

static void add_graph(const edgar *all)
{
    lp_draft *draft = all->draft;
    const room *rooms = all->rooms.items;
    lp_node *common = common_corridors(all);
    if (common)
        lp_node_set(draft->arena, draft->level, "corridors", common);
    for (const room *r = rooms; r < rooms + all->rooms.count; r++) {
        const int32_t *ends = r->neighbours.items;
        if (r->corridor) {
            lp_node *edge = lp_draft_add_edge(draft, rooms[ends[0]].name, rooms[ends[1]].name, r->line);
            if (!common)
                lp_draft_set_list(draft, all->reader, edge, "corridor", r->shapes);
            continue;
        }
        lp_draft_set_list(draft, all->reader, lp_draft_room(draft, r->name, r->line), "shapes", r->shapes);
        for (int32_t i = 0; i < r->neighbours.count; i++)
            if (ends[i] > r - rooms && !rooms[ends[i]].corridor)
                lp_draft_add_edge(draft, r->name, rooms[ends[i]].name, r->line);
    }
}

void lp_import_edgar_json(lp_draft *draft, const lp_source *source)
{
    edgar all = {.draft = draft, .reader = &source->reader};
    const lp_node *root = source->root;
    const int32_t failures = draft->report->failures;
    if (!lp_draft_claim_graph(draft, all.reader, root))
        return;
    for (int32_t i = 0; i < root->keys.count; i++) {
        const lp_node *key = root->keys.items[i];
        if (*key->text != '$' && !lp_string_alike(key->text, "roomDescriptions") &&
            !lp_string_alike(key->text, "passages"))
            lp_read_warning(all.reader, key, "the key %s is left out", key->text);
    }
    find_ids(&all, source->root);
    read_rooms(&all, required(&all, root, "roomDescriptions"));
    read_passages(&all, required(&all, root, "passages"));
    if (draft->report->failures != failures || !all.rooms.count)
        return;
    keep_odd_corridors_as_rooms(&all);
    add_graph(&all);
}
