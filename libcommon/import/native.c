/* Our own levels, shape libraries and bare graphs, so that they can take rooms from other tools. */
#include "document/level_io.h"
#include "import/formats.h"

static char *lower_case(lp_arena *arena, const char *text)
{
    char *lower = lp_string_copy(arena, text, strlen(text));
    for (char *c = lower; *c; c++)
        *c = lp_lower(*c);
    return lower;
}

static void add_shapes(lp_draft *draft, const lp_reader *reader, const lp_node *shapes)
{
    shapes = lp_read_entries(reader, shapes, "shapes");
    const int32_t count = shapes->items.count;
    for (int32_t i = 0; i < count; i++) {
        const char *name = lp_read_name(reader, shapes->keys.items[i], "a shape's name", NULL);
        if (name)
            lp_draft_add_named_shape(draft, reader, name, shapes->items.items[i]);
    }
}

static void add_rooms(lp_draft *draft, const lp_reader *reader, const lp_node *rooms)
{
    rooms = lp_read_entries(reader, rooms, "rooms");
    const int32_t count = rooms->items.count;
    for (int32_t i = 0; i < count; i++) {
        const char *name = lp_read_name(reader, rooms->keys.items[i], "a room", NULL);
        const lp_node *settings = lp_read_entries(reader, rooms->items.items[i], "a room");
        if (name)
            *lp_draft_room(draft, name, rooms->keys.items[i]->line) = *lp_node_clone(draft->arena, settings);
    }
}

static void add_corridors(lp_draft *draft, const lp_reader *reader, const lp_node *corridors)
{
    corridors = lp_read_items(reader, corridors, "corridors");
    const int32_t count = corridors->items.count;
    for (int32_t i = 0; i < count; i++)
        lp_node_append(draft->arena, lp_node_child(draft->arena, draft->level, "corridors", LP_NODE_LIST),
                       corridors->items.items[i]);
}

/* Here a fault still has its own file. Shapes are checked one by one, and may be named before they come. */
static bool check_library(lp_draft *draft, const lp_source *source)
{
    static const char *const later[] = {"shapes", "default-shapes", "corridors", NULL};
    draft->library_file = source->reader.file;
    return lp_library_check(&source->reader, lp_node_without(draft->arena, source->root, later));
}

void lp_import_native(lp_draft *draft, const lp_source *source)
{
    enum { MOST_KEYS = 64 }; /* more than a level has */
    const lp_reader *reader = &source->reader;
    const lp_node *root = source->root;
    const char *kind = lp_node_text_of(root, "kind");
    if (*kind && !lp_string_alike(kind, "level")) {
        lp_read_warning(reader, root, "a document of kind %s is left out", kind);
        return;
    }
    const bool is_level = lp_node_get_alike(root, "edges") || lp_node_get_alike(root, "rooms");
    if (is_level ? !lp_draft_claim_graph(draft, reader, root) : !check_library(draft, source))
        return;
    for (int32_t i = 0; i < root->keys.count; i++) {
        const char *key = lower_case(draft->arena, root->keys.items[i]->text);
        lp_node *value = root->items.items[i];
        if (draft->level->keys.count > MOST_KEYS) {
            lp_read_error(reader, value, "most of these keys are not those of a level");
            return;
        }
        if (strcmp(key, "shapes") == 0)
            add_shapes(draft, reader, value);
        else if (strcmp(key, "rooms") == 0)
            add_rooms(draft, reader, value);
        else if (strcmp(key, "corridors") == 0)
            add_corridors(draft, reader, value);
        else if (is_level || !lp_node_get(draft->level, key))
            lp_node_set(draft->arena, draft->level, key, value);
    }
}

static void match_name(lp_draft *draft, const lp_node *name)
{
    if (!name || lp_names_find(&draft->shape_names.taken, name->text) == LP_NONE)
        return;
    lp_node *room = lp_draft_room(draft, name->text, name->line);
    if (!lp_node_get_alike(room, "shapes"))
        lp_node_set_text(draft->arena, room, "shapes", name->text);
}

void lp_import_match_names(lp_draft *draft)
{
    const lp_node *rooms = lp_node_get(draft->level, "rooms"), *edges = lp_node_get(draft->level, "edges");
    for (int32_t i = 0; rooms && i < rooms->keys.count; i++)
        match_name(draft, rooms->keys.items[i]);
    for (int32_t i = 0; edges && i < edges->items.count; i++) {
        const lp_node *edge = edges->items.items[i];
        match_name(draft, lp_node_get_alike(edge, "from"));
        match_name(draft, lp_node_get_alike(edge, "to"));
        for (int32_t end = 0; edge->kind == LP_NODE_LIST && end < edge->items.count; end++)
            match_name(draft, edge->items.items[end]);
    }
}
