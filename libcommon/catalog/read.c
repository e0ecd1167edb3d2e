/* The entries of a catalog. */
#include "catalog/catalog_io.h"

static const double SMALLEST_SIZE = 0.001;
static const lp_size MECHANIC_SIZE = {0.3, 0.3, 0.3};
static const double ROOM_HEIGHT = 3;

enum {
    NAME,
    DESCRIPTION,
    SIZE,
    COUNT,
    TAGS,
    CONSTRAINTS,
    TOPOLOGY,
    POSITIONING,
    TYPE,
    CONTENTS,
    PACING,
    CLEARANCE,
    THOROUGHFARE,
    STAIRS,
    ENTRY_KEYS
};
static const char *const ENTRY_SPELLINGS[] = {
    "name id",
    "description notes note comment",
    "dimensions size dims bounding-box",
    ("count max-instances instances instance-count instance-count-guideline max-count max frequency "
     "instance-frequency instance-frequency-guideline"),
    "tags semantic-tags",
    ("constraints associated-constraints placement-constraints standard-constraints facility-constraints "
     "standard-facility-constraints inter-room-constraints associated-inter-room-constraints "
     "room-constraints"),
    "topological-constraints",
    "positioning positioning-category fixed",
    "type architectural-type architectural-type-definition room-type",
    "facilities characteristic-facilities contents",
    "pacing strategy",
    "clearance front-clearance",
    "thoroughfare",
    "stairs",
    NULL};

/* "2.5 m" is 2.5. */
static double read_measure(const lp_reader *reader, const lp_node *node, const char *what)
{
    const size_t digits = strspn(node->text, "0123456789.");
    if (digits && strcmp(node->text + digits + (node->text[digits] == ' '), "m") == 0)
        node = lp_node_plain(reader->arena, lp_string_copy(reader->arena, node->text, digits), node->line);
    const double value = lp_read_positive(reader, node, what, 1);
    if (value > LP_MOST_SIZE)
        lp_read_error(reader, node, "%s is %s, and the limit is %d", what, node->text, LP_MOST_SIZE);
    return lp_max(lp_floor(value / SMALLEST_SIZE + 0.5), 1) / (1 / SMALLEST_SIZE);
}

static void read_size(const lp_reader *reader, const lp_node *node, const char *owner, bool is_room,
                      lp_size *size)
{
    static const char *const spellings[] = {"width w x", "length l depth d y", "height h z", NULL};
    const char *what = lp_string_format(reader->arena, "a dimension of %s", owner);
    const lp_node *parts[3] = {0};
    if (node->kind == LP_NODE_MAP)
        lp_read_spelt_keys(reader, node, lp_string_format(reader->arena, "the size of %s", owner), spellings,
                           parts);
    for (int32_t i = 0; node->kind == LP_NODE_LIST && node->items.count <= 3 && i < node->items.count; i++)
        parts[i] = node->items.items[i];
    if (!parts[0] || !parts[1] || (!parts[2] && !is_room)) {
        lp_read_error(reader, node, "the dimensions of %s must be three numbers, as [width, length, height]",
                      owner);
        return;
    }
    size->width = read_measure(reader, parts[0], what);
    size->length = read_measure(reader, parts[1], what);
    size->height = parts[2] ? read_measure(reader, parts[2], what) : ROOM_HEIGHT;
}

/* A guideline may be a range, such as "1-3", [1, 3] or {min: 1, max: 3}. Its top counts. */
static int32_t read_count(const lp_reader *reader, const lp_node *node, int32_t most, int32_t fallback)
{
    if (node && node->items.count) {
        const lp_node *top = lp_node_get_alike(node, "max");
        node = top ? top : node->items.items[node->items.count - 1];
    }
    const size_t digits = node ? strspn(node->text, "0123456789") : 0;
    if (digits && node->text[digits] == '-')
        node = lp_node_plain(reader->arena, node->text + digits + 1, node->line);
    return lp_read_whole(reader, node, "a count", 0, most, fallback);
}

static void read_positioning(const lp_reader *reader, const lp_node *node, lp_entry *entry)
{
    static const char *const spellings[] = {"adaptable variable movable dynamic false no",
                                            "fixed static true yes", NULL};
    const int32_t found = lp_spelling_find(reader->arena, spellings, node->text);
    if (found == LP_NONE)
        lp_read_error(reader, node, "the positioning of %s must be fixed or adaptable", entry->name);
    entry->fixed = found == 1;
}

void lp_room_type_from_node(const lp_reader *reader, const lp_node *node, lp_entry *entry)
{
    static const char *const spellings[] = {"enclosed closed", "open", NULL};
    const int32_t found = lp_spelling_find(reader->arena, spellings, node->text);
    if (found == LP_NONE)
        lp_read_error(reader, node, "the type of %s must be enclosed or open", entry->name);
    entry->open = found == 1;
}

/* `key` is the facility's name where the contents are a mapping. */
static void read_content(const lp_reader *reader, const lp_node *key, const lp_node *node, lp_entry *entry)
{
    enum { FACILITY, COPIES, AT, FACING, CONTENT_KEYS };
    static const char *const spellings[] = {"name facility type", "count quantity instances", "at position",
                                            "facing orientation rotation", NULL};
    const lp_node *values[CONTENT_KEYS] = {key};
    if (node->kind == LP_NODE_MAP)
        lp_read_spelt_keys(reader, node, "a facility of a room", spellings, values);
    else if (!lp_node_is_null(node))
        values[key ? COPIES : FACILITY] = node;
    if (!values[FACILITY])
        lp_read_error(reader, node, "a facility of %s needs a name", entry->name);
    lp_content content = {.name = lp_read_name(reader, values[FACILITY], "a facility", NULL),
                          .line = node->line};
    if (values[AT] && values[AT]->kind == LP_NODE_LIST && values[AT]->items.count == 3) {
        lp_node *flat = LP_COPY(reader->arena, lp_node, values[AT], 1);
        flat->items.count = 2; /* the facility's own constraints set its height */
        values[AT] = flat;
    }
    content.has_at = lp_read_point(reader, values[AT], "at", &content.at);
    content.facing = lp_read_number(reader, values[FACING], "facing", 90);
    content.count = read_count(reader, values[COPIES], LP_MOST_PIECES, content.has_at ? 1 : LP_NONE);
    if (content.has_at && content.count > 1)
        lp_read_error(reader, node, "%d facilities cannot stand at one place; list each with its own",
                      content.count);
    if (content.name)
        LP_PUSH(reader->arena, entry->contents, content);
}

/* In a list with no quotes YAML parts Far(Table, 3) at the comma. Returns the item at `next`, whole again. */
static const lp_node *whole_call(lp_arena *arena, const lp_node *list, int32_t *next)
{
    const lp_node *first = list->items.items[(*next)++];
    lp_text call = {.arena = arena};
    int32_t open = lp_open_brackets(first->text);
    if (open <= 0)
        return first;
    lp_text_add(&call, first->text);
    for (int32_t i = *next; i < lp_min_int(list->items.count, *next + LP_MOST_FORMULA_STEPS); i++) {
        lp_text_format(&call, ", %s", list->items.items[i]->text);
        open += lp_open_brackets(list->items.items[i]->text);
        if (open <= 0) {
            *next = i + 1;
            return lp_node_text(arena, lp_text_string(&call), first->line);
        }
    }
    return first;
}

static void read_constraints(const lp_reader *reader, const lp_node *node, lp_database database,
                             lp_entry *entry)
{
    if (node && node->kind == LP_NODE_MAP && lp_constraint_type_of(reader->arena, node) != LP_NONE) {
        lp_constraint_from_node(reader, node, database, entry);
        return;
    }
    node = lp_read_items(reader, node, "constraints");
    for (int32_t next = 0; next < node->items.count;)
        lp_constraint_from_node(reader, whole_call(reader->arena, node, &next), database, entry);
}

static void refuse_foreign_keys(const lp_reader *reader, const lp_node **values, lp_database database,
                                const char *what)
{
    static const lp_database homes[] = {
        [POSITIONING] = LP_FACILITIES, [TYPE] = LP_TEMPLATES,       [CONTENTS] = LP_TEMPLATES,
        [PACING] = LP_MECHANICS,       [CLEARANCE] = LP_FACILITIES, [THOROUGHFARE] = LP_TEMPLATES,
        [STAIRS] = LP_TEMPLATES};
    for (int32_t i = POSITIONING; i < ENTRY_KEYS; i++)
        if (values[i] && homes[i] != database) {
            lp_read_warning(reader, values[i], "only a %s has %.*s; it is left out of %s",
                            lp_entry_kinds[homes[i]], (int)strcspn(ENTRY_SPELLINGS[i], " "),
                            ENTRY_SPELLINGS[i], what);
            values[i] = NULL;
        }
}

static void read_values(const lp_reader *reader, const lp_node **values, lp_database database,
                        lp_entry *entry)
{
    static const int32_t most[] = {LP_MOST_PIECES, LP_MOST_INSTANCES, LP_MOST_COPIES};
    entry->description = values[DESCRIPTION] && *values[DESCRIPTION]->text ? values[DESCRIPTION]->text : NULL;
    if (values[SIZE])
        read_size(reader, values[SIZE], entry->name, database == LP_TEMPLATES, &entry->size);
    entry->count = read_count(reader, values[COUNT], most[database], 1);
    const lp_node *tags = lp_read_items(reader, values[TAGS], "tags");
    for (int32_t i = 0; i < tags->items.count; i++)
        LP_PUSH(reader->arena, entry->tags, lp_read_name(reader, tags->items.items[i], "a tag", ""));
    if (values[POSITIONING])
        read_positioning(reader, values[POSITIONING], entry);
    if (values[TYPE])
        lp_room_type_from_node(reader, values[TYPE], entry);
    entry->pacing =
        (lp_pacing)lp_read_choice(reader, values[PACING], "pacing", lp_pacing_names, LP_PACING_NONE);
    entry->clearance = lp_read_not_negative(reader, values[CLEARANCE], "clearance", -1);
    entry->dead_end = !lp_read_truth(reader, values[THOROUGHFARE], "thoroughfare", true);
    entry->no_stairs = !lp_read_truth(reader, values[STAIRS], "stairs", true);
    const lp_node *contents = values[CONTENTS];
    const bool keyed = contents && contents->kind == LP_NODE_MAP;
    contents = keyed ? contents : lp_read_items(reader, contents, "a room's facilities");
    for (int32_t i = 0; i < contents->items.count; i++)
        read_content(reader, keyed ? contents->keys.items[i] : NULL, contents->items.items[i], entry);
    read_constraints(reader, values[CONSTRAINTS], database, entry);
    read_constraints(reader, values[TOPOLOGY], database, entry);
}

static void add_entry(const lp_reader *reader, const lp_node *node, const char *what,
                      lp_catalog_entries *entries, const lp_entry *entry)
{
    const int32_t twin = lp_entries_find(reader->arena, entries, entry->name);
    if (entry->constraints.count > LP_MOST_CONSTRAINTS || entry->tags.count > LP_MOST_CONSTRAINTS)
        lp_read_error(reader, node, "%s has more than the limit of %d constraints or tags", what,
                      LP_MOST_CONSTRAINTS);
    else if (twin != LP_NONE)
        lp_read_error(reader, node, "%s repeats the name at line %d; rename one", what,
                      entries->items[twin].line);
    else if (entries->count == LP_MOST_ENTRIES)
        lp_read_error(reader, node, "%s is past the limit of %d entries in a database", what,
                      LP_MOST_ENTRIES);
    else {
        lp_names_add(reader->arena, &entries->folded, lp_name_fold(reader->arena, entry->name));
        LP_PUSH(reader->arena, *entries, *entry);
    }
}

/* `key` is the entry's name where the database is a mapping. */
static void read_entry(const lp_reader *reader, const lp_node *key, const lp_node *node, lp_database database,
                       lp_catalog *catalog)
{
    const lp_node *values[ENTRY_KEYS] = {0};
    const char *what = lp_string_format(reader->arena, "a %s", lp_entry_kinds[database]);
    lp_read_spelt_keys(reader, node, what, ENTRY_SPELLINGS, values);
    if (node->kind != LP_NODE_MAP && !lp_node_is_null(node))
        return;
    if (!values[NAME] && !key)
        lp_read_error(reader, node, "%s needs a name", what);
    lp_entry entry = {.name = lp_read_name(reader, values[NAME] ? values[NAME] : key, "name", NULL),
                      .file = reader->file,
                      .line = key ? key->line : node->line};
    if (!entry.name)
        return;
    what = lp_string_format(reader->arena, "%s %s", lp_entry_kinds[database], entry.name);
    if (database == LP_MECHANICS)
        entry.size = MECHANIC_SIZE;
    else if (!values[SIZE])
        lp_read_error(reader, node, "%s needs dimensions, as [width, length, height]", what);
    refuse_foreign_keys(reader, values, database, what);
    read_values(reader, values, database, &entry);
    add_entry(reader, node, what, &catalog->databases[database], &entry);
}

static void read_database(const lp_reader *reader, const lp_node *node, lp_database database,
                          lp_catalog *catalog)
{
    const bool keyed = node->kind == LP_NODE_MAP;
    node = keyed ? node : lp_read_items(reader, node, "a database");
    for (int32_t i = 0; i < node->items.count; i++)
        read_entry(reader, keyed ? node->keys.items[i] : NULL, node->items.items[i], database, catalog);
}

/* The paper's prompts ask for each database as a bare list, so its entries must tell which it is. */
static lp_database database_of(lp_arena *arena, const lp_node *list)
{
    for (int32_t e = 0; e < list->items.count; e++) {
        const lp_node *entry = list->items.items[e];
        for (int32_t k = 0; k < entry->keys.count; k++) {
            const int32_t key = lp_spelling_find(arena, ENTRY_SPELLINGS, entry->keys.items[k]->text);
            const lp_node *value = entry->items.items[k];
            if (key == CONTENTS || key == THOROUGHFARE || key == STAIRS)
                return LP_TEMPLATES;
            if (key == PACING || key == TOPOLOGY)
                return LP_MECHANICS;
            for (int32_t i = 0; key == CONSTRAINTS && i < value->items.count; i++) {
                const int32_t type = lp_constraint_type_of(arena, value->items.items[i]);
                if (type >= LP_ADJACENT_TO && type != LP_MAX_INSTANCES)
                    return type >= LP_PRECEDES ? LP_MECHANICS : LP_TEMPLATES;
            }
        }
    }
    return LP_FACILITIES;
}

const char *const lp_catalog_spellings[] = {"facilities facility-database facility-db",
                                            "rooms room-templates templates room-database room-db",
                                            ("mechanics gameplay-mechanics mechanic-components "
                                             "mechanics-database gameplay-mechanics-database mechanics-db"),
                                            "name theme",
                                            "kind",
                                            "version",
                                            "description",
                                            NULL};

void lp_catalog_add_node(const lp_reader *reader, lp_catalog *catalog, const lp_node *node)
{
    enum { TITLE = LP_DATABASE_COUNT, KIND, VERSION, REMARK, CATALOG_KEYS };
    const lp_node *kind = lp_node_get_alike(node, "kind");
    if (!lp_node_is_null(kind) && !lp_string_alike(kind->text, "catalog")) {
        lp_read_error(reader, kind, "this is a %s, and a catalog is wanted", kind->text);
        return;
    }
    if (!kind && (lp_node_get_alike(node, "shapes") || lp_node_get_alike(node, "edges"))) {
        lp_read_error(reader, node, "this is a level, and a catalog is wanted");
        return;
    }
    if (!catalog->file)
        *catalog =
            (lp_catalog){.name = "", .file = reader->file, .line = node->line, .drafts = catalog->drafts};
    if (node->kind == LP_NODE_LIST) {
        read_database(reader, node, database_of(reader->arena, node), catalog);
        return;
    }
    if (node->keys.count == 1 && node->items.items[0]->kind == LP_NODE_MAP &&
        lp_spelling_find(reader->arena, lp_catalog_spellings, node->keys.items[0]->text) == LP_NONE)
        node = node->items.items[0]; /* wrapped, as {"catalog": {...}} */
    const lp_node *values[CATALOG_KEYS] = {0};
    if (!lp_read_version(reader, node))
        return;
    lp_read_spelt_keys(reader, node, "a catalog", lp_catalog_spellings, values);
    catalog->name = lp_read_name(reader, values[TITLE], "name", catalog->name);
    for (int32_t i = 0; i < LP_DATABASE_COUNT; i++)
        if (values[i])
            read_database(reader, values[i], (lp_database)i, catalog);
}
