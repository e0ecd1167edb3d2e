#include "import/graph/graph.h"

bool lp_attribute_is_key(lp_attribute_owner owner, const char *name)
{
    static const char *const keys[][10] = {
        [LP_OF_LEVEL] = {"grid", "gap", "bounds", "default-shapes", "corridors", "corridor-use", "routes",
                         "extra-doors", "goal"},
        [LP_OF_ROOM] = {"shapes", "at", "floor", "template", "holds", "storeys"},
        [LP_OF_EDGE] = {"corridor", "corridor-use", "stair", "open", "lock", "door", "route"}};
    return lp_string_among(name, keys[owner]);
}

static const char *trimmed(lp_arena *arena, const char *text, size_t length)
{
    while (length && text[length - 1] == ' ')
        length--;
    return lp_string_copy(arena, text, length);
}

static lp_node *split(lp_arena *arena, const lp_node *value, const char *separator)
{
    lp_node *list = lp_node_new(arena, LP_NODE_LIST, value->line);
    for (const char *c = value->text; *(c += strspn(c, ", ")); c += strcspn(c, separator))
        lp_node_append(arena, list,
                       lp_node_text(arena, trimmed(arena, c, strcspn(c, separator)), value->line));
    return list;
}

static lp_node *typed_value(lp_draft *draft, const char *key, lp_node *value)
{
    static const char *const points[] = {"at", "bounds", NULL};
    static const char *const shapes[] = {"shapes", "corridor", "corridors", "default-shapes", NULL};
    const bool is_point = lp_string_among(key, points), names_shapes = lp_string_among(key, shapes);
    if (strchr(value->text, ',') && (is_point || names_shapes || lp_string_alike(key, "holds")))
        return split(draft->arena, value, ",");
    if (!strchr(value->text, ' ') || !(is_point || names_shapes))
        return value;
    if (is_point)
        return split(draft->arena, value, " ");
    value = lp_node_clone(draft->arena, value);
    LP_PUSH(draft->arena, draft->spaced_names, value);
    return value;
}

void lp_import_split_names(lp_draft *draft)
{
    for (int32_t i = 0; i < draft->spaced_names.count; i++) {
        lp_node *name = draft->spaced_names.items[i];
        const lp_node *words = split(draft->arena, name, " ");
        bool is_list = lp_names_find(&draft->shape_names.taken, name->text) == LP_NONE;
        for (int32_t w = 0; w < words->items.count; w++)
            is_list = is_list && lp_names_find(&draft->shape_names.taken, words->items.items[w]->text) >= 0;
        if (is_list)
            *name = *words;
    }
}

void lp_attribute_set(lp_draft *draft, lp_attribute_owner owner, lp_node *settings, const char *name,
                      lp_node *value)
{
    enum { MOST_ATTRIBUTES = 256 };
    if (!*value->text)
        return;
    if (lp_attribute_is_key(owner, name)) {
        lp_node_set(draft->arena, settings, lp_name_lowered(draft->arena, name),
                    typed_value(draft, name, value));
        return;
    }
    lp_node *data = lp_node_child(draft->arena, settings, "data", LP_NODE_MAP);
    if (data->keys.count < MOST_ATTRIBUTES)
        lp_node_set(draft->arena, data, name, value);
    else /* with no search for the name, which would take quadratic time */
        lp_node_add(draft->arena, data, lp_node_text(draft->arena, name, value->line), value);
}

void lp_attribute_set_label(lp_draft *draft, lp_node *settings, const char *label)
{
    const size_t length = strcspn(label, ":=");
    const char *key = trimmed(draft->arena, label, length);
    if (label[length] && lp_attribute_is_key(LP_OF_EDGE, key))
        label += length + 1 + strspn(label + length + 1, " ");
    else
        key = "label";
    lp_attribute_set(draft, LP_OF_EDGE, settings, key, lp_node_text(draft->arena, label, settings->line));
}

/* NOLINTNEXTLINE(misc-no-recursion): a value is a name or a list of them */
static bool agree(const lp_node *a, const lp_node *b)
{
    bool same = strcmp(a->text, b->text) == 0 && a->items.count == b->items.count;
    for (int32_t i = 0; same && i < a->items.count; i++)
        same = agree(a->items.items[i], b->items.items[i]);
    return same;
}

/* The arrow back gives the edge what it lacks. Where their data differs, its own goes under `back`. */
static void merge_arrow_back(const lp_drawn_graph *graph, lp_node *edge, const lp_node *arrow)
{
    lp_arena *arena = graph->draft->arena;
    for (int32_t i = 0; i < arrow->keys.count; i++) {
        const char *key = arrow->keys.items[i]->text;
        lp_node *value = arrow->items.items[i], *first = lp_node_get(edge, key);
        if (!first) {
            lp_node_set(arena, edge, key, value);
        } else if (strcmp(key, "data") != 0) {
            if (!agree(first, value))
                lp_draft_warn(graph->draft, graph->reader, arrow,
                              "the two arrows between %s and %s differ in %s, and the first holds",
                              lp_node_text_of(edge, "from"), lp_node_text_of(edge, "to"), key);
        } else {
            bool same = first->keys.count == value->keys.count;
            for (int32_t k = 0; same && k < first->keys.count; k++)
                same = agree(first->keys.items[k], value->keys.items[k]) &&
                       agree(first->items.items[k], value->items.items[k]);
            if (!same)
                lp_node_set(arena, first, "back", value);
        }
    }
}

static void join_again(const lp_drawn_graph *graph, lp_node *edge, const char *from, bool directed,
                       const lp_node *settings)
{
    const bool goes_back = strcmp(lp_node_text_of(edge, "to"), from) == 0;
    if (directed && goes_back && lp_node_get(edge, "directed"))
        merge_arrow_back(graph, edge, settings);
    else
        lp_draft_warn(graph->draft, graph->reader, settings,
                      "%s and %s are joined again; they keep one edge, with the attributes of the first",
                      lp_node_text_of(edge, "from"), lp_node_text_of(edge, "to"));
    if (!directed || goes_back)
        lp_node_remove(edge, "directed");
}

void lp_drawn_graph_join(lp_drawn_graph *graph, const char *from, const char *to, bool directed,
                         const lp_node *settings)
{
    lp_arena *arena = graph->draft->arena;
    const int32_t tail = lp_names_add(arena, &graph->ends, from),
                  head = lp_names_add(arena, &graph->ends, to);
    if (tail == head) {
        lp_draft_warn(graph->draft, graph->reader, settings, "the edge from %s to itself is left out", from);
        return;
    }
    const lp_node *edges = lp_node_child(arena, graph->draft->level, "edges", LP_NODE_LIST);
    const int32_t known = lp_table_find(&graph->edge_of_ends, lp_table_unordered_pair(tail, head));
    if (known != LP_NONE) {
        join_again(graph, edges->items.items[known], from, directed, settings);
        return;
    }
    lp_table_set(arena, &graph->edge_of_ends, lp_table_unordered_pair(tail, head), edges->items.count);
    lp_node *edge = lp_draft_add_edge(graph->draft, from, to, settings->line);
    if (directed)
        lp_node_set_truth(arena, edge, "directed", true);
    for (int32_t i = 0; i < settings->keys.count; i++)
        lp_node_add(arena, edge, settings->keys.items[i], settings->items.items[i]);
}

void lp_drawn_graph_ungroup(const lp_drawn_graph *graph, const char *name, int32_t line)
{
    lp_draft_warn(graph->draft, graph->reader, &(lp_node){.line = line},
                  "the grouping %s is left out; its nodes and edges stay", name);
}
