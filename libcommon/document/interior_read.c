#include "document/interior_io.h"
#include "model/limits.h"

/* Furniture from elsewhere may be denser than a template's, but overlap and paths cost its square. */
enum { MOST_IN_ROOM = 1000, MOST_OF_LOCK = 2 * LP_MOST_UNPACED };

typedef struct {
    const lp_reader *reader;
    const lp_layout *layout;
    lp_outcome stranger;
    lp_interior *interior;
    lp_names ids;
    int32_t *room_of_id, *pieces_in;
} sections;

static int32_t read_room(const sections *s, const lp_node *node)
{
    const char *id = lp_read_name(s->reader, node, "a room", NULL);
    const int32_t found = id ? lp_names_find(&s->ids, id) : LP_NONE;
    if (id && found == LP_NONE)
        lp_report_add(s->reader->report, s->stranger, s->reader->file, node->line,
                      "the layout has no room %s", id);
    return found == LP_NONE ? LP_NONE : s->room_of_id[found];
}

static const lp_node *section_items(const sections *s, const char *section)
{
    return lp_read_items(s->reader, lp_node_get_alike(s->layout->node, section), section);
}

static lp_indices read_rooms(const sections *s, const char *section)
{
    const lp_node *list = section_items(s, section);
    lp_indices rooms = {0};
    for (int32_t i = 0; i < list->items.count; i++)
        LP_PUSH(s->reader->arena, rooms, read_room(s, list->items.items[i]));
    return rooms;
}

/* Another program may use the word for its own ends, so only a list of our rooms counts. */
static lp_indices read_kept(const sections *s)
{
    const lp_node *list = lp_node_get_alike(s->layout->node, "kept");
    lp_indices rooms = {0};
    for (int32_t i = 0; list && list->kind == LP_NODE_LIST && i < list->items.count; i++) {
        const int32_t found = lp_names_find(&s->ids, list->items.items[i]->text);
        if (found != LP_NONE)
            LP_PUSH(s->reader->arena, rooms, s->room_of_id[found]);
    }
    return rooms;
}

static lp_words read_words(const lp_reader *reader, const lp_node *node, const char *what)
{
    const lp_node *list = lp_read_items(reader, node, what);
    const int32_t count = list->items.count;
    const lp_words words = {LP_NEW(reader->arena, const char *, count), count, count};
    for (int32_t i = 0; i < count; i++)
        words.items[i] = lp_read_name(reader, list->items.items[i], what, "");
    return words;
}

static bool is_triple(const lp_reader *reader, const lp_node *node, const char *what, const char *form)
{
    if (node && (node->kind != LP_NODE_LIST || node->items.count != 3))
        lp_read_error(reader, node, "%s must be three numbers, as %s", what, form);
    return node && node->kind == LP_NODE_LIST && node->items.count == 3;
}

static void read_piece(const sections *s, const lp_node *node, bool is_key, lp_piece *piece)
{
    const lp_reader *reader = s->reader;
    const char *what = is_key ? "a key" : "a facility";
    *piece = (lp_piece){.name = "", .room = LP_NONE, .line = node->line, .facing = 90, .size = LP_KEY_SIZE};
    const lp_node *map = lp_read_fields(reader, node, what, &lp_piece_form, piece);
    if (!map)
        return;
    const lp_node *at = is_key ? lp_node_get(map, "at") : lp_read_required(reader, map, what, "at"),
                  *size = is_key ? lp_node_get(map, "size") : lp_read_required(reader, map, what, "size");
    piece->room = read_room(s, lp_node_get(map, "room"));
    piece->unplaced = !lp_read_point(reader, at, "at", &piece->at);
    if (is_triple(reader, size, "size", "[width, length, height]")) {
        piece->size.width = lp_read_positive(reader, size->items.items[0], "a width", 1);
        piece->size.length = lp_read_positive(reader, size->items.items[1], "a length", 1);
        piece->size.height = lp_read_positive(reader, size->items.items[2], "a height", 1);
    }
    piece->tags = read_words(reader, lp_node_get(map, "tags"), "tags");
    if (piece->room == LP_NONE)
        return;
    const lp_placed_room *room = &s->layout->rooms.items[piece->room];
    if (piece->unplaced && room->outline.count)
        piece->at = lp_placed_hub(room);
    if (!piece->unplaced && s->pieces_in[piece->room]++ == MOST_IN_ROOM)
        lp_read_error(reader, node, "room %s holds more than the limit of %d facilities and keys", room->id,
                      MOST_IN_ROOM);
}

static lp_pieces read_pieces(const sections *s, bool are_keys)
{
    const lp_node *list = section_items(s, are_keys ? "keys" : "facilities");
    const int32_t count = list->items.count;
    const lp_pieces pieces = {LP_NEW(s->reader->arena, lp_piece, count), count, count};
    for (int32_t i = 0; i < count; i++)
        read_piece(s, list->items.items[i], are_keys, &pieces.items[i]);
    return pieces;
}

static void read_lock(const sections *s, const lp_node *node, const lp_table *doors, int32_t *by_door)
{
    const lp_reader *reader = s->reader;
    const lp_node *map = lp_read_fields(reader, node, "a lock", &lp_lock_form, NULL),
                  *rooms = lp_node_get(map, "rooms");
    const lp_words needs = read_words(reader, lp_node_get(map, "keys"), "a lock's keys");
    if (!rooms || rooms->kind != LP_NODE_LIST || rooms->items.count != 2) {
        if (rooms)
            lp_read_error(reader, rooms, "a lock's rooms must be two rooms, as [a, b]");
        return;
    }
    const int32_t a = read_room(s, rooms->items.items[0]), b = read_room(s, rooms->items.items[1]);
    if (a == LP_NONE || b == LP_NONE)
        return;
    const int32_t door = lp_table_find(doors, lp_table_unordered_pair(a, b));
    if (door == LP_NONE)
        lp_report_add(reader->report, s->stranger, reader->file, node->line,
                      "there is no door between %s and %s to lock", rooms->items.items[0]->text,
                      rooms->items.items[1]->text);
    if (needs.count > MOST_OF_LOCK)
        lp_read_error(reader, node, "a lock needs more than the limit of %d keys", MOST_OF_LOCK);
    for (int32_t i = 0; door != LP_NONE && i < lp_min_int(needs.count, MOST_OF_LOCK); i++) {
        lp_lock_add(reader->arena, s->interior, by_door, door, needs.items[i]);
        s->interior->locks.items[by_door[door]].line = node->line;
    }
}

static void read_locks(const sections *s)
{
    const lp_layout *layout = s->layout;
    const lp_node *node = section_items(s, "locks");
    const int32_t count = node->items.count;
    int32_t *by_door = lp_alloc_indices(s->reader->arena, layout->doors.count);
    lp_table doors = {0};
    for (int32_t i = 0; count && i < layout->doors.count; i++)
        lp_table_set(
            s->reader->arena, &doors,
            lp_table_unordered_pair(layout->doors.items[i].rooms[0], layout->doors.items[i].rooms[1]), i);
    for (int32_t i = 0; i < count; i++)
        read_lock(s, node->items.items[i], &doors, by_door);
    /* The keys that came with kept rooms are only some of them. */
    s->interior->has_keys = lp_node_get_alike(layout->node, "locks") ||
                            (lp_node_get_alike(layout->node, "keys") && !s->interior->kept.count);
    lp_locks_from_level(s->reader->arena, layout, s->interior);
}

static lp_walk *read_walk(const sections *s, const lp_node *node)
{
    const lp_reader *reader = s->reader;
    if (!lp_read_entries(reader, node, "walk")->keys.count)
        return NULL;
    lp_walk *walk = LP_NEW(reader->arena, lp_walk, 1);
    const lp_node *route = lp_read_items(reader, lp_node_get_alike(node, "route"), "route"),
                  *stuck = lp_node_get_alike(node, "stuck");
    for (int32_t i = 0; i < route->items.count; i++) {
        if (!is_triple(reader, route->items.items[i], "a point of the route", "[x, y, floor]"))
            continue;
        lp_node **values = route->items.items[i]->items.items;
        lp_waypoint point = {.at.x = lp_read_number(reader, values[0], "x", 0)};
        point.at.y = lp_read_number(reader, values[1], "y", 0);
        point.floor = lp_read_whole(reader, values[2], "floor", -LP_MOST_FLOOR, LP_MOST_FLOOR, 0);
        LP_PUSH(reader->arena, walk->route, point);
    }
    walk->finished = !lp_read_entries(reader, stuck, "stuck")->keys.count;
    if (!walk->finished) {
        walk->stuck_room = read_room(s, lp_read_required(reader, stuck, "stuck", "room"));
        lp_read_point(reader, lp_read_required(reader, stuck, "stuck", "at"), "at", &walk->stuck_at);
        walk->stuck_why = lp_read_name(reader, lp_node_get(stuck, "why"), "why", "");
    }
    return walk;
}

lp_interior *lp_interior_from_layout(const lp_reader *reader, const lp_layout *layout, lp_outcome stranger)
{
    const int32_t failures = reader->report->failures;
    const lp_node *node = layout->node;
    lp_interior *interior = LP_NEW(reader->arena, lp_interior, 1);
    sections s = {.reader = reader, .layout = layout, .stranger = stranger, .interior = interior};
    s.room_of_id = LP_NEW(reader->arena, int32_t, layout->rooms.count);
    s.pieces_in = LP_NEW(reader->arena, int32_t, layout->rooms.count);
    for (int32_t i = layout->rooms.count; i-- > 0;)
        s.room_of_id[lp_names_add(reader->arena, &s.ids, layout->rooms.items[i].id)] = i;

    lp_node *storey = lp_node_get_alike(node, "storey");
    interior->order = read_rooms(&s, "order");
    interior->kept = read_kept(&s);
    interior->start = read_room(&s, lp_node_get_alike(node, "start"));
    interior->goal = read_room(&s, lp_node_get_alike(node, "goal"));
    interior->has_storey = storey != NULL;
    interior->storey = lp_read_positive(reader, storey, "storey", LP_USUAL_STOREY);
    interior->facilities = read_pieces(&s, false);
    interior->keys = read_pieces(&s, true);
    read_locks(&s);
    lp_node *repaired_for = lp_node_get_alike(lp_node_get_alike(node, "repair"), "radius");
    interior->radius = lp_read_positive(
        reader, repaired_for ? repaired_for : lp_node_get_alike(node, "radius"), "radius", 0);
    interior->walk = read_walk(&s, lp_node_get_alike(node, "walk"));
    return reader->report->failures == failures ? interior : NULL;
}
