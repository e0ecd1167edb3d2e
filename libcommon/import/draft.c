#include "import/draft.h"

#include "document/level_io.h"
#include "model/limits.h"
#include "platform/path.h"
#include "syntax/emit.h"

enum { MOST_SPENT = 32 << 20 };

const char *lp_name_pool_take(lp_arena *arena, lp_name_pool *pool, const char *name)
{
    const int32_t first = lp_names_find(&pool->taken, name);
    const char *unique = name;
    while (lp_names_find(&pool->taken, unique) != LP_NONE)
        unique = lp_string_format(arena, "%s-%d", name, ++pool->uses.items[first]);
    lp_names_add(arena, &pool->taken, unique);
    LP_PUSH(arena, pool->uses, 1);
    return unique;
}

void lp_draft_warn(lp_draft *draft, const lp_reader *reader, const lp_node *at, const char *format, ...)
{
    for (int32_t i = 0; i < draft->warnings.count; i++)
        if (draft->warnings.items[i].format == format) {
            draft->warnings.items[i].count++;
            return;
        }
    const int32_t message = draft->report->messages.count;
    va_list arguments;
    va_start(arguments, format);
    lp_report_vadd(draft->report, LP_STATUS_DONE, reader->file, at->line, format, arguments);
    va_end(arguments);
    if (draft->report->messages.count > message)
        LP_PUSH(draft->arena, draft->warnings, (lp_warning_kind){format, message, 1});
}

void lp_draft_count_warnings(const lp_draft *draft)
{
    for (int32_t i = 0; i < draft->warnings.count; i++) {
        const lp_warning_kind *kind = &draft->warnings.items[i];
        lp_message *message = &draft->report->messages.items[kind->message];
        if (kind->count > 1)
            message->text = lp_string_format(draft->report->arena, "%s (and %d more like it)", message->text,
                                             kind->count - 1);
    }
}

bool lp_draft_claim_graph(lp_draft *draft, const lp_reader *reader, const lp_node *at)
{
    if (draft->graph_file) {
        lp_read_error(reader, at, "this is a second graph, after the one in %s; import one level at a time",
                      draft->graph_file);
        return false;
    }
    draft->graph_file = reader->file;
    draft->level->line = at->line;
    if (strcmp(reader->file, "<stdin>") != 0 && strncmp(reader->file, "/dev/", 5) != 0)
        lp_node_set_text(draft->arena, draft->level, "name", lp_path_stem(draft->arena, reader->file));
    return true;
}

bool lp_draft_spend(lp_draft *draft, const lp_reader *reader, const lp_node *at, size_t bytes)
{
    const bool was_within = draft->spent <= MOST_SPENT;
    draft->spent += (int64_t)bytes;
    if (was_within && draft->spent > MOST_SPENT)
        lp_read_error(reader, at, "the shapes, and the lists of them, come to more than the limit of %d MB",
                      MOST_SPENT >> 20);
    return draft->spent <= MOST_SPENT;
}

static bool is_sound(const lp_reader *reader, const char *name, lp_node *shape)
{
    const int32_t failures = reader->report->failures;
    lp_node *alone = lp_node_new(reader->arena, LP_NODE_MAP, shape->line);
    lp_node_set(reader->arena, alone, name, shape);
    lp_shapes_from_node(reader, alone, &(lp_level){0});
    return reader->report->failures == failures;
}

const char *lp_draft_add_shape(lp_draft *draft, const lp_reader *reader, const char *name, lp_node *shape)
{
    lp_node *shapes = lp_node_child(draft->arena, draft->level, "shapes", LP_NODE_MAP);
    lp_text text = {.arena = reader->arena};
    lp_emit_name(&text, name);
    lp_emit_flow(&text, shape);
    if (!lp_draft_spend(draft, reader, shape, text.length + sizeof *shape))
        return NULL;
    const int32_t known = lp_names_find(&draft->shape_texts, lp_text_string(&text));
    if (known != LP_NONE)
        return shapes->keys.items[known]->text;
    if (shapes->keys.count == LP_MOST_VARIANTS) {
        lp_read_error(reader, shape, "with %s, the shapes make more than the limit of %d variants", name,
                      LP_MOST_VARIANTS);
        draft->spent = MOST_SPENT + 1; /* which stops the readers */
        return NULL;
    }
    if (!is_sound(reader, name, shape))
        return NULL;
    lp_names_add(draft->arena, &draft->shape_texts, lp_string_copy(draft->arena, text.bytes, text.length));
    name = lp_name_pool_take(draft->arena, &draft->shape_names,
                             lp_string_copy(draft->arena, name, strlen(name)));
    lp_node_add(draft->arena, shapes, lp_node_text(draft->arena, name, shape->line),
                lp_node_clone(draft->arena, shape));
    return name;
}

const char *lp_draft_add_named_shape(lp_draft *draft, const lp_reader *reader, const char *name,
                                     lp_node *shape)
{
    const char *given = lp_draft_add_shape(draft, reader, name, shape);
    if (given && strcmp(given, name) != 0)
        lp_read_warning(reader, shape, "another shape is called %s, so this one is %s", name, given);
    return given;
}

/* Any key that is not ours is the user's data, so a slip gets only a warning. `height` is no slip. */
static bool is_shape_key(lp_draft *draft, const lp_reader *reader, const lp_node *key)
{
    static const char *const keys[] = {"transforms", "weight", "min", "max", "apart", "template", "corridor"};
    for (int32_t i = 0; i < LP_COUNT(keys); i++) {
        if (lp_string_alike(key->text, keys[i]))
            return true;
        if (strlen(keys[i]) > 3 && (*key->text | ' ') == *keys[i] && lp_name_is_slip(key->text, keys[i]))
            lp_draft_warn(draft, reader, key, "%s is kept as data; did you mean %s?", key->text, keys[i]);
    }
    return false;
}

void lp_draft_add_drawn(lp_draft *draft, const lp_reader *reader, const char *name, lp_node *shape,
                        const lp_node *settings)
{
    lp_arena *arena = reader->arena;
    bool corridor = false;
    for (int32_t i = 0; i < settings->keys.count; i++) {
        lp_node *key = settings->keys.items[i], *value = settings->items.items[i];
        if (lp_string_alike(key->text, "corridor"))
            corridor = lp_read_truth(reader, value, "corridor", false);
        else if (is_shape_key(draft, reader, key))
            lp_node_add(arena, shape, key, value);
        else if (!lp_string_alike(key->text, "name"))
            lp_node_add(arena, lp_node_child(arena, shape, "data", LP_NODE_MAP), key, value);
    }
    if (!lp_node_get_alike(shape, "transforms"))
        lp_node_set_text(arena, shape, "transforms",
                         draft->options->transforms ? draft->options->transforms : "rotate");
    name = lp_draft_add_named_shape(draft, reader, name, shape);
    if (name)
        LP_PUSH(draft->arena, draft->drawn, (lp_drawn_room){reader->file, name});
    if (name && corridor)
        lp_node_append(draft->arena, lp_node_child(draft->arena, draft->level, "corridors", LP_NODE_LIST),
                       lp_node_text(draft->arena, name, shape->line));
}

lp_node *lp_draft_room(lp_draft *draft, const char *name, int32_t line)
{
    lp_node *rooms = lp_node_child(draft->arena, draft->level, "rooms", LP_NODE_MAP);
    const int32_t room = lp_names_add(draft->arena, &draft->room_names, name);
    if (room == rooms->items.count)
        lp_node_add(draft->arena, rooms, lp_node_text(draft->arena, name, line),
                    lp_node_new(draft->arena, LP_NODE_MAP, line));
    return rooms->items.items[room];
}

lp_node *lp_draft_add_edge(lp_draft *draft, const char *from, const char *to, int32_t line)
{
    lp_node *edges = lp_node_child(draft->arena, draft->level, "edges", LP_NODE_LIST);
    lp_node *edge = lp_node_append_new(draft->arena, edges, LP_NODE_MAP, line);
    lp_node_set_text(draft->arena, edge, "from", from);
    lp_node_set_text(draft->arena, edge, "to", to);
    return edge;
}

void lp_draft_set_list(lp_draft *draft, const lp_reader *reader, lp_node *map, const char *key, lp_node *list)
{
    size_t bytes = 0;
    for (int32_t i = 0; i < list->items.count && draft->spent <= MOST_SPENT; i++)
        bytes += strlen(list->items.items[i]->text) + 2;
    if (lp_draft_spend(draft, reader, map, bytes))
        lp_node_set(draft->arena, map, key, list);
}

lp_node *lp_shape_node_add_door(lp_arena *arena, lp_node *shape, lp_point from, lp_point to, int32_t line)
{
    lp_node *door =
        lp_node_append_new(arena, lp_node_child(arena, shape, "doors", LP_NODE_LIST), LP_NODE_MAP, line);
    lp_node_set_point(arena, door, "from", from);
    lp_node_set_point(arena, door, "to", to);
    return door;
}

/* The keys in the order that a person would write them, and [a, b] for an edge with no settings. */
static lp_node *tidy(lp_arena *arena, const lp_node *level)
{
    static const char *const order[] = {"name",      "doors", "shapes", "default-shapes",
                                        "corridors", "rooms", "edges"};
    lp_node *sorted = lp_node_new(arena, LP_NODE_MAP, level->line);
    for (int32_t i = 0; i < LP_COUNT(order); i++)
        if (lp_node_get(level, order[i]))
            lp_node_set(arena, sorted, order[i], lp_node_get(level, order[i]));
    for (int32_t i = 0; i < level->keys.count; i++)
        if (!lp_node_get(sorted, level->keys.items[i]->text))
            lp_node_add(arena, sorted, level->keys.items[i], level->items.items[i]);
    const lp_node *edges = lp_node_get(level, "edges");
    for (int32_t i = 0; edges && i < edges->items.count; i++) {
        lp_node *edge = edges->items.items[i];
        if (edge->keys.count == 2 && strcmp(edge->keys.items[0]->text, "from") == 0 &&
            lp_node_get(edge, "to")) {
            edge->kind = LP_NODE_LIST;
            edge->keys.count = 0;
        }
    }
    return sorted;
}

const lp_level *lp_draft_finish_level(lp_draft *draft)
{
    const lp_reader reader = {draft->arena, draft->report, draft->graph_file};
    return lp_level_from_node(&reader, tidy(draft->arena, draft->level));
}

bool lp_draft_emit_library(lp_draft *draft, lp_text *out)
{
    const lp_reader reader = {draft->arena, draft->report, draft->library_file};
    lp_node *node = tidy(draft->arena, draft->level);
    const int32_t failures = draft->report->failures;
    if (draft->shape_texts.list.count)
        lp_library_check(&reader, node);
    else
        lp_report_add(draft->report, LP_STATUS_ERROR, NULL, 0, "the files hold no graph and no room");
    if (draft->report->failures != failures)
        return false;
    lp_emit_begin(out);
    lp_emit_entries(out, node, NULL);
    lp_emit_end(out);
    return true;
}
