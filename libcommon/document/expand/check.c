/* The faults of a level's choices, so that one which is seldom taken does not fail only on some seed. */
#include "document/expand/expansion.h"
#include "document/graph_reader.h"
#include "model/limits.h"

static bool has_any(const lp_node *map, const char *const *keys)
{
    for (int32_t i = 0; i < map->keys.count; i++)
        if (lp_word_find(keys, map->keys.items[i]->text) != LP_NONE && !lp_node_is_null(map->items.items[i]))
            return true;
    return false;
}

bool lp_choices_present(const lp_node *level)
{
    const lp_node *lists[] = {lp_node_get_alike(level, "rooms"), lp_node_get_alike(level, "edges")};
    for (int32_t l = 0; l < LP_COUNT(lists); l++)
        for (int32_t i = 0; lists[l] && i < lists[l]->items.count; i++)
            if (has_any(lists[l]->items.items[i], lp_choice_keys))
                return true;
    return has_any(level, lp_level_choice_keys);
}

typedef struct {
    const lp_reader *reader;
    const lp_node *level;
    lp_names pieces;
    lp_names rooms, attached; /* of the graph in hand */
    lp_node *samples;         /* every room's plain settings, to be read as those of one level */
} checker;

static void check_amount(const lp_reader *reader, const lp_node *map, const char *key)
{
    const lp_node *node = lp_node_get(map, key);
    const bool is_range = node && node->kind == LP_NODE_LIST && node->items.count == 2;
    const int32_t least =
        lp_read_whole(reader, is_range ? node->items.items[0] : node, key, 0, LP_MOST_EXPANDED, 0);
    if (is_range)
        lp_read_whole(reader, node->items.items[1], lp_string_format(reader->arena, "the most of %s", key),
                      least, LP_MOST_EXPANDED, 0);
}

static void check_piece_use(const checker *self, const lp_node *name, bool for_edge)
{
    if (lp_read_reference(self->reader, name, "piece", &self->pieces) == LP_NONE || !for_edge)
        return;
    const lp_node *piece = lp_node_get(lp_node_get(self->level, "pieces"), name->text);
    const char *start = lp_node_text_of(piece, "start"), *goal = lp_node_text_of(piece, "goal");
    if (!*start || !*goal || strcmp(start, goal) == 0)
        lp_read_error(self->reader, name,
                      "piece %s stands for an edge, so it needs a start and a different goal, which are the "
                      "edge's rooms",
                      name->text);
}

/* Returns the alternatives. */
static const lp_node *check_choices(const checker *self, const lp_node *map, bool is_edge,
                                    bool is_alternative)
{
    const lp_reader *reader = self->reader;
    const lp_node *chance = lp_node_get(map, "chance"), *weight = lp_node_get(map, "weight"),
                  *list = lp_node_get(map, "one-of");
    if (lp_read_not_negative(reader, chance, "chance", 0) > 1)
        lp_read_error(reader, chance, "a chance is from 0 to 1, not %s; write 0.5 for one in two",
                      chance->text);
    if (lp_read_positive(reader, weight, "weight", 0) > 0 && !is_alternative)
        lp_read_error(reader, weight,
                      "only an alternative of one-of has a weight; chance says how often this is there");
    if (list && list->kind == LP_NODE_LIST && !list->items.count)
        lp_read_error(reader, list, "one-of has no alternatives");
    check_piece_use(self, lp_node_get(map, "piece"), is_edge);
    return lp_read_items(reader, list, "one-of");
}

static void name_end(checker *self, const lp_node *node)
{
    const char *name = lp_read_name(self->reader, node, "a room", NULL);
    if (name && lp_names_find(&self->attached, name) != LP_NONE)
        lp_read_error(
            self->reader, node,
            "room %s is attached, so no edge may name it; attach a piece to add several rooms at once", name);
    else if (name)
        lp_names_add(self->reader->arena, &self->rooms, name);
}

/* `ends` has a bit for each of from and to that is known without this mapping. */
static void check_edge(checker *self, const lp_node *node, uint32_t ends, bool is_alternative)
{
    const lp_node *map = lp_read_fields(self->reader, node, "an edge", &lp_edge_form, &(lp_edge){0});
    const lp_node *alternatives = check_choices(self, map, true, is_alternative);
    for (int32_t side = 0; map && side < 2; side++) {
        const char *key = side ? "to" : "from";
        const lp_node *end = (ends >> side & 1) || alternatives->items.count
                                 ? lp_node_get(map, key)
                                 : lp_read_required(self->reader, map, "an edge", key);
        name_end(self, end);
        ends |= (uint32_t)(end != NULL) << side;
    }
    for (int32_t i = 0; i < alternatives->items.count; i++)
        check_edge(self, alternatives->items.items[i], ends, true);
}

static void check_room(checker *self, const lp_node *node, bool is_alternative)
{
    const lp_reader *reader = self->reader;
    const lp_node *map = lp_read_fields(reader, node, "a room", &lp_room_form, &(lp_room){0});
    if (!map)
        return;
    const lp_node *alternatives = check_choices(self, map, false, is_alternative),
                  *attach = lp_node_get(map, "attach");
    check_amount(reader, map, "count");
    check_amount(reader, map, "depth");
    if (lp_node_get(map, "depth") && !lp_node_get(self->level, "start"))
        lp_read_error(reader, lp_node_get(map, "depth"),
                      "depth counts doors from the start, and the level has none; set start");
    if (attach && is_alternative)
        lp_read_error(reader, attach, "attach belongs to the room, not to one of its alternatives");
    else if (attach && attach->kind == LP_NODE_SCALAR && strcmp(attach->text, "true") != 0)
        lp_read_error(
            reader, attach,
            "attach must be true, a list of rooms, or {to, edge}; leave it out for a room with edges");
    lp_node_add(reader->arena, self->samples,
                lp_node_number(reader->arena, self->samples->keys.count, map->line),
                lp_node_without(reader->arena, map, lp_choice_keys));
    for (int32_t i = 0; i < alternatives->items.count; i++)
        check_room(self, alternatives->items.items[i], true);
}

static void check_attach(checker *self, const lp_node *attach)
{
    const lp_node *map = attach->kind == LP_NODE_MAP
                             ? lp_read_fields(self->reader, attach, "attach", &lp_attach_form, NULL)
                             : NULL;
    const lp_node *names =
        lp_read_items(self->reader, attach->kind == LP_NODE_LIST ? attach : lp_node_get(map, "to"), "to");
    for (int32_t i = 0; i < names->items.count; i++)
        lp_read_reference(self->reader, names->items.items[i], "room", &self->rooms);
    if (lp_node_get(map, "edge"))
        check_edge(self, lp_node_get(map, "edge"), 3, false);
}

static void check_graph(checker *self, const lp_node *graph)
{
    const lp_reader *reader = self->reader;
    const lp_node *rooms = lp_read_entries(reader, lp_node_get(graph, "rooms"), "rooms");
    const lp_node *edges = lp_read_items(reader, lp_node_get(graph, "edges"), "edges");
    const lp_node *keys = lp_read_entries(reader, lp_node_get(graph, "keys"), "keys");
    self->rooms = self->attached = (lp_names){0};
    for (int32_t i = 0; i < rooms->keys.count; i++) {
        name_end(self, rooms->keys.items[i]);
        check_room(self, rooms->items.items[i], false);
        if (lp_node_get(rooms->items.items[i], "attach"))
            lp_names_add(reader->arena, &self->attached, rooms->keys.items[i]->text);
    }
    for (int32_t i = 0; i < edges->items.count; i++) {
        const lp_node *edge = edges->items.items[i];
        if (edge->kind == LP_NODE_MAP)
            check_edge(self, edge, 0, false);
        else if (edge->items.count != 2)
            lp_read_error(reader, edge, "an edge is two rooms, as [a, b] or {from: a, to: b}");
        for (int32_t side = 0; edge->kind == LP_NODE_LIST && side < edge->items.count; side++)
            name_end(self, edge->items.items[side]);
        const lp_node *from =
            edge->items.count == 2 && !edge->keys.count ? edge->items.items[0] : lp_node_get(edge, "from");
        const lp_node *to =
            edge->items.count == 2 && !edge->keys.count ? edge->items.items[1] : lp_node_get(edge, "to");
        if (from && to && *from->text && strcmp(from->text, to->text) == 0)
            lp_read_error(reader, edge, "room %s is joined to itself; an edge needs two rooms", from->text);
    }
    for (int32_t i = 0; i < rooms->keys.count; i++)
        if (lp_node_get(rooms->items.items[i], "attach"))
            check_attach(self, lp_node_get(rooms->items.items[i], "attach"));
    for (int32_t i = 0; i < keys->keys.count; i++)
        lp_read_fields(reader, keys->items.items[i], "a key", &lp_key_form, &(lp_key){0});
    lp_read_reference(reader, lp_node_get(graph, "start"), "room", &self->rooms);
    lp_read_reference(reader, lp_node_get(graph, "goal"), "room", &self->rooms);
    if (!self->rooms.list.count)
        lp_read_error(reader, graph, "%s has no rooms; list its edges, such as [entry, hall]",
                      graph == self->level ? "the level" : "this piece");
}

static void check_whole_graph_choices(const checker *self)
{
    const lp_reader *reader = self->reader;
    const lp_node *rules = lp_read_items(reader, lp_node_get(self->level, "rewrite"), "rewrite");
    const lp_node *locks = lp_read_items(reader, lp_node_get(self->level, "locks"), "locks");
    for (int32_t i = 0; i < rules->items.count; i++) {
        const lp_node *rule =
            lp_read_fields(reader, rules->items.items[i], "a rewriting rule", &lp_rewrite_form, NULL);
        const lp_node *names = lp_read_items(reader, lp_node_get(rule, "piece"), "piece");
        check_amount(reader, rule, "count");
        if (lp_node_get(rule, "piece") && !names->items.count)
            lp_read_error(reader, rule, "this rewriting rule names no piece");
        for (int32_t n = 0; n < names->items.count; n++)
            check_piece_use(self, names->items.items[n], true);
    }
    for (int32_t i = 0; i < locks->items.count; i++)
        lp_read_name(reader, locks->items.items[i], "a key", NULL);
    if (locks->items.count && !(lp_node_get(self->level, "start") && lp_node_get(self->level, "goal")))
        lp_read_error(reader, locks, "locks stand between the start and the goal; set both");
    check_amount(reader, self->level, "loops");
    for (int32_t i = 0; i < 2; i++)
        if (lp_node_get(self->level, i ? "chains" : "embedding"))
            lp_read_error(reader, lp_node_get(self->level, i ? "chains" : "embedding"),
                          "this section is of one graph, and the level has choices; remove it");
}

/* Only errors are passed on: the samples have no edges, which would be warned of. */
static void check_samples(const checker *self)
{
    const lp_reader *reader = self->reader;
    lp_report report = {.arena = reader->arena};
    lp_node *level = lp_node_without(reader->arena, self->level, (const char *const[]){"edges", NULL});
    lp_node_set(reader->arena, level, "rooms", self->samples);
    lp_library_check(&(lp_reader){reader->arena, &report, reader->file}, level);
    for (int32_t i = 0; i < report.messages.count; i++)
        if (report.messages.items[i].outcome != LP_STATUS_DONE)
            lp_read_error(reader, &(lp_node){.line = report.messages.items[i].line}, "%s",
                          report.messages.items[i].text);
}

const lp_node *lp_choices_check(const lp_reader *reader, const lp_node *level)
{
    const int32_t failures = reader->report->failures;
    if (!lp_read_fields(reader, level, "a level", &lp_level_form, &(lp_level){0}))
        return NULL;
    checker self = {reader, lp_form_standardize(reader->arena, level, &lp_level_form),
                    .samples = lp_node_new(reader->arena, LP_NODE_MAP, level->line)};
    const lp_node *pieces = lp_read_entries(reader, lp_node_get(self.level, "pieces"), "pieces");
    for (int32_t i = 0; i < pieces->keys.count; i++)
        lp_names_add(reader->arena, &self.pieces,
                     lp_read_name(reader, pieces->keys.items[i], "a piece's name", ""));
    for (int32_t i = 0; i < pieces->keys.count; i++)
        if (lp_read_fields(reader, pieces->items.items[i], "a piece", &lp_graph_piece_form, NULL))
            check_graph(&self, pieces->items.items[i]);
    check_graph(&self, self.level);
    check_whole_graph_choices(&self);
    if (reader->report->failures == failures)
        check_samples(&self);
    return reader->report->failures == failures ? self.level : NULL;
}
