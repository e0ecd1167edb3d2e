/* Edgar's YAML: a map, and the sets of rooms that it names. */
#include "import/edgar/edgar.h"
#include "model/limits.h"

typedef struct {
    const lp_reader *reader;
    const lp_node *rooms, *defaults;
    lp_names room_names;
} room_set;

/* How a map uses a room of a set. */
typedef struct {
    lp_point scale;
    bool rotate;
    double probability;
    bool corridor; /* to which no repeat mode applies */
} usage;

typedef struct {
    lp_draft *draft;
    const lp_reader *reader; /* of the map */
    lp_names set_names;
    LP_LIST(room_set) sets;
    int32_t first_room, room_count;
    bool sets_whole; /* if not, a set that seems to be missing may be the one that could not be read */
} edgar;

/* clang-format off */
#define KEY(name) {name, .form = &lp_form_any}
static const lp_form SET = LP_MAPPING(NULL, KEY("name"), KEY("default"), KEY("roomDescriptions"));
static const lp_form DESCRIPTION = LP_MAPPING(NULL, KEY("name"), KEY("shape"), KEY("doorMode"), KEY("repeatMode"));
static const lp_form DOOR_MODE = LP_MAPPING(NULL, KEY("doorLength"), KEY("cornerDistance"), KEY("doorPositions"));
static const lp_form CHOICE = LP_MAPPING(NULL, KEY("setName"), KEY("roomDescriptionName"), KEY("rotate"),
    KEY("probability"), KEY("normalizeProbabilities"), KEY("scale"));
static const lp_form ROOM = LP_MAPPING(NULL, KEY("roomShapes"));
static const lp_form CORRIDORS = LP_MAPPING(NULL, KEY("enable"), KEY("offsets"), KEY("corridorShapes"));
static const lp_form RANGE = LP_MAPPING(NULL, KEY("from"), KEY("to"));
static const lp_form MAP = LP_MAPPING(NULL, KEY("roomsRange"), KEY("passages"), KEY("rooms"),
    KEY("defaultRoomShapes"), KEY("customRoomDescriptionsSet"), KEY("corridors"));
/* clang-format on */

static const usage PLAIN_USE = {{1, 1}, true, 1, false};

static void add_set(edgar *all, const lp_reader *reader, const lp_node *node, const char *name)
{
    node = lp_read_fields(reader, node, "a set of rooms", &SET, NULL);
    if (!node)
        return;
    if (!name)
        name = lp_read_name(reader, lp_read_required(reader, node, "a set of rooms", "name"), "name", NULL);
    const lp_node *rooms = lp_read_required(reader, node, "a set of rooms", "roomDescriptions");
    rooms = lp_read_entries(reader, rooms, "roomDescriptions");
    const int32_t count = rooms->items.count;
    room_set set = {.reader = reader,
                    .rooms = rooms,
                    .defaults =
                        lp_read_fields(reader, lp_node_get(node, "default"), "default", &DESCRIPTION, NULL)};
    for (int32_t i = 0; i < count; i++) {
        lp_read_fields(reader, rooms->items.items[i], "a room description", &DESCRIPTION, NULL);
        lp_names_add(reader->arena, &set.room_names,
                     lp_read_name(reader, rooms->keys.items[i], "a room's name", ""));
    }
    if (name && lp_names_add(reader->arena, &all->set_names, name) < all->sets.count)
        lp_read_error(reader, node, "%s also has a set called %s",
                      all->sets.items[lp_names_find(&all->set_names, name)].reader->file, name);
    else if (name)
        LP_PUSH(reader->arena, all->sets, set);
}

static lp_point read_point(const lp_reader *reader, const lp_node *node)
{
    lp_point point = {0, 0};
    lp_read_point(reader, node, "a point", &point);
    return point;
}

/* The keys tell the two modes apart, so the tag, which has had several names, need not. */
static void set_doors(lp_draft *draft, const lp_reader *reader, lp_node *shape, const lp_node *mode)
{
    mode = lp_read_fields(reader, mode, "a door mode", &DOOR_MODE, NULL);
    if (!mode)
        return;
    const lp_node *positions = lp_node_get(mode, "doorPositions");
    if (!positions) {
        lp_edgar_set_door_rule(draft, reader, shape, lp_node_get(mode, "doorLength"),
                               lp_node_get(mode, "cornerDistance"));
        return;
    }
    lp_node_child(reader->arena, shape, "doors", LP_NODE_LIST);
    positions = lp_read_items(reader, positions, "doorPositions");
    const int32_t count = positions->items.count;
    for (int32_t i = 0; i < count; i++) {
        const lp_node *ends = positions->items.items[i];
        if (ends->items.count != 2) {
            lp_read_error(reader, ends, "a door position is two points, such as [[0,1], [0,2]]");
            continue;
        }
        const lp_point from = read_point(reader, ends->items.items[0]);
        lp_shape_node_add_door(reader->arena, shape, from, read_point(reader, ends->items.items[1]),
                               ends->line);
    }
}

static lp_node *inherited(const room_set *set, int32_t index, const char *key)
{
    lp_node *own = lp_node_get_alike(set->rooms->items.items[index], key);
    return lp_node_is_null(own) ? lp_node_get(set->defaults, key) : own;
}

static lp_node *make_shape(lp_draft *draft, const lp_reader *reader, const room_set *set, int32_t index,
                           usage use)
{
    const lp_node *key = set->rooms->keys.items[index];
    const lp_node *points = inherited(set, index, "shape"), *mode = inherited(set, index, "doorMode");
    if (!points || !mode) {
        lp_read_error(reader, key, "room %s has no %s, and its set has no default for it", key->text,
                      points ? "doorMode" : "shape");
        return NULL;
    }
    lp_node *shape = lp_node_new(reader->arena, LP_NODE_MAP, points->line);
    lp_polygon outline = {0};
    points = lp_read_items(reader, points, "shape");
    const int32_t corners = points->items.count;
    for (int32_t i = 0; i < corners; i++) { /* Edgar scales the outline, and not the doors */
        const lp_point corner = read_point(reader, points->items.items[i]);
        LP_PUSH(reader->arena, outline, (lp_point){corner.x * use.scale.x, corner.y * use.scale.y});
    }
    lp_node_set(reader->arena, shape, "outline", lp_node_polygon(reader->arena, &outline, points->line));
    lp_node_set_text(reader->arena, shape, "transforms", use.rotate ? "rotate" : NULL);
    set_doors(draft, reader, shape, mode);
    if (use.probability != 1)
        lp_node_set_number(reader->arena, shape, "weight", use.probability);
    if (!use.corridor)
        lp_edgar_set_repeat(reader, shape, inherited(set, index, "repeatMode"));
    return shape;
}

/* The shape's name, or NULL after an error. */
static const char *add_shape(const edgar *all, const room_set *set, int32_t index, usage use)
{
    const lp_reader reader = {lp_arena_child(all->draft->arena), set->reader->report, set->reader->file};
    const int32_t failures = reader.report->failures;
    lp_node *shape = make_shape(all->draft, &reader, set, index, use);
    const char *name =
        reader.report->failures == failures
            ? lp_draft_add_shape(all->draft, &reader, set->rooms->keys.items[index]->text, shape)
            : NULL;
    lp_arena_free(reader.arena);
    return name;
}

static usage read_usage(lp_draft *draft, const lp_reader *reader, const lp_node *node)
{
    usage use = PLAIN_USE;
    lp_read_point(reader, lp_node_get(node, "scale"), "scale", &use.scale);
    use.rotate = lp_read_truth(reader, lp_node_get(node, "rotate"), "rotate", true);
    use.probability = lp_read_not_negative(reader, lp_node_get(node, "probability"), "probability", 1);
    if (!lp_read_truth(reader, lp_node_get(node, "normalizeProbabilities"), "normalizeProbabilities", true))
        lp_draft_warn(
            draft, reader, node,
            "normalizeProbabilities is left out: a weight is for a shape, however many turns it has");
    if (use.probability == 0)
        lp_draft_warn(draft, reader, node, "a shape with probability 0 is left out");
    return use;
}

static void add_choice(const edgar *all, const lp_node *node, bool corridor, lp_node *list, lp_names *seen)
{
    const lp_reader *reader = all->reader;
    node = lp_read_fields(reader, node, "a choice of shapes", &CHOICE, NULL);
    if (!node)
        return;
    const char *set_name = lp_read_name(reader, lp_node_get(node, "setName"), "setName", "custom");
    const int32_t found = lp_names_find(&all->set_names, set_name);
    if (found == LP_NONE && all->sets_whole)
        lp_read_error(reader, node,
                      "no file holds the set of rooms %s; give its file too, or all of Rooms/*.yml%s",
                      set_name,
                      lp_name_suggestion(reader->arena, set_name, all->set_names.list.items,
                                         all->set_names.list.count));
    if (found == LP_NONE)
        return;
    const room_set *set = &all->sets.items[found];
    usage use = read_usage(all->draft, reader, node);
    use.corridor = corridor;
    lp_node *name = lp_node_get(node, "roomDescriptionName");
    const int32_t first = name ? lp_read_reference(reader, name, "room description", &set->room_names) : 0;
    const int32_t end = name ? first + 1 : set->room_names.list.count;
    for (int32_t i = first; first != LP_NONE && use.probability > 0 && i < end; i++) {
        const char *shape = add_shape(all, set, i, use);
        lp_edgar_list_shape(reader->arena, list, seen, shape);
        if (!shape && reader->report->dropped)
            return;
    }
}

static lp_node *read_choices(const edgar *all, const lp_node *node, const char *what)
{
    lp_node *list = lp_node_new(all->draft->arena, LP_NODE_LIST, node->line);
    lp_names seen = {0};
    node = lp_read_items(all->reader, node, what);
    const int32_t count = node->items.count;
    for (int32_t i = 0; i < count && lp_draft_spend(all->draft, all->reader, node, 0); i++)
        add_choice(all, node->items.items[i], strcmp(what, "corridorShapes") == 0, list, &seen);
    return list;
}

static const char *name_of(const edgar *all, int32_t room)
{
    return lp_string_format(all->draft->arena, "%d", all->first_room + room);
}

/* Counted from the start of the range, or LP_NONE. */
static int32_t read_room(const edgar *all, const lp_node *node)
{
    return lp_read_whole(all->reader, node, "a room of roomsRange", all->first_room,
                         all->first_room + all->room_count - 1, all->first_room + LP_NONE) -
           all->first_room;
}

/* Returns how many rooms got shapes of their own. */
static int32_t read_rooms(const edgar *all, const lp_node *node)
{
    node = lp_read_entries(all->reader, node, "rooms");
    const int32_t count = node->items.count;
    int32_t given = 0;
    for (int32_t i = 0; i < count; i++) {
        const lp_node *numbers = node->keys.items[i], *value = node->items.items[i];
        value = lp_read_fields(all->reader, value, "a room", &ROOM, NULL);
        if (!value || !lp_node_get(value, "roomShapes"))
            continue;
        lp_node *shapes = read_choices(all, lp_node_get(value, "roomShapes"), "roomShapes");
        numbers = lp_read_items(all->reader, numbers, "the key of a room");
        const int32_t rooms = numbers->items.count;
        for (int32_t r = 0; r < rooms; r++) {
            const int32_t room = read_room(all, numbers->items.items[r]);
            lp_node *settings =
                room == LP_NONE ? NULL : lp_draft_room(all->draft, name_of(all, room), numbers->line);
            if (settings && settings->keys.count)
                lp_read_error(all->reader, numbers, "room %s already has its shapes, from line %d",
                              name_of(all, room), settings->line);
            else if (settings)
                lp_draft_set_list(all->draft, all->reader, settings, "shapes", shapes);
            given++;
        }
    }
    return given;
}

static void read_passages(const edgar *all, const lp_node *node, int32_t line)
{
    bool *joined = LP_NEW(all->draft->arena, bool, all->room_count);
    node = lp_read_items(all->reader, node, "passages");
    const int32_t count = node->items.count;
    for (int32_t i = 0; i < count; i++) {
        const lp_node *pair = node->items.items[i];
        if (pair->items.count != 2) {
            lp_read_error(all->reader, pair, "a passage is two rooms, such as [0,1]");
            continue;
        }
        const int32_t a = read_room(all, pair->items.items[0]), b = read_room(all, pair->items.items[1]);
        if (a == LP_NONE || b == LP_NONE)
            continue;
        joined[a] = joined[b] = true;
        lp_draft_add_edge(all->draft, name_of(all, a), name_of(all, b), pair->line);
    }
    for (int32_t room = 0; room < all->room_count; room++)
        if (!joined[room])
            lp_draft_room(all->draft, name_of(all, room), line);
}

/* `offsets` only steered Edgar's search, and the shapes say the same. */
static void read_corridors(const edgar *all, const lp_node *node)
{
    node = lp_read_fields(all->reader, node, "corridors", &CORRIDORS, NULL);
    if (!node || !lp_read_truth(all->reader, lp_node_get(node, "enable"), "enable", true))
        return;
    lp_node *shapes = lp_read_required(all->reader, node, "corridors", "corridorShapes");
    if (shapes)
        lp_node_set(all->draft->arena, all->draft->level, "corridors",
                    read_choices(all, shapes, "corridorShapes"));
}

static bool read_range(edgar *all, const lp_node *node)
{
    const lp_reader *reader = all->reader;
    const int32_t failures = reader->report->failures;
    node = lp_read_fields(reader, node, "roomsRange", &RANGE, NULL);
    if (!node)
        return false;
    const int32_t first =
        lp_read_whole(reader, lp_node_get(node, "from"), "from", -LP_MOST_ROOMS, LP_MOST_ROOMS, 0);
    all->first_room = first;
    all->room_count = 1 - first +
                      lp_read_whole(reader, lp_read_required(reader, node, "roomsRange", "to"), "to", first,
                                    first + LP_MOST_ROOMS - 1, first);
    return reader->report->failures == failures;
}

static void read_map(edgar *all, const lp_node *root)
{
    const lp_reader *reader = all->reader;
    root = lp_read_fields(reader, root, "an Edgar map", &MAP, NULL);
    add_set(all, reader, lp_node_get(root, "customRoomDescriptionsSet"), "custom");
    lp_node *range = lp_read_required(reader, root, "an Edgar map", "roomsRange");
    if (!read_range(all, range))
        return;
    lp_node *defaults = lp_node_get(root, "defaultRoomShapes");
    if (defaults)
        lp_node_set(all->draft->arena, all->draft->level, "default-shapes",
                    read_choices(all, defaults, "defaultRoomShapes"));
    if (read_rooms(all, lp_node_get(root, "rooms")) < all->room_count && !defaults)
        lp_read_error(reader, root, "some rooms have no roomShapes, and the map has no defaultRoomShapes");
    read_corridors(all, lp_node_get(root, "corridors"));
    read_passages(all, lp_node_get(root, "passages"), range->line);
}

void lp_import_edgar_yaml(lp_draft *draft, const lp_source *map, const lp_sources *sets)
{
    edgar all = {.draft = draft, .reader = map ? &map->reader : NULL};
    for (int32_t i = 0; i < sets->count; i++)
        add_set(&all, &sets->items[i].reader, sets->items[i].root, NULL);
    all.sets_whole = !draft->report->failures;
    if (map)
        read_map(&all, map->root);
    for (int32_t s = 0; !map && s < all.sets.count; s++)
        for (int32_t i = 0; i < all.sets.items[s].room_names.list.count && !draft->report->dropped; i++)
            add_shape(&all, &all.sets.items[s], i, PLAIN_USE);
}
