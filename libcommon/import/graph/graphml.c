/* GraphML, plain or as yEd saves it. There a node's name is its label, and only an arrowhead makes an edge
 * one-way. */
#include "import/graph/graph.h"

typedef struct {
    const char *name;   /* of the attribute; NULL for yEd's graphics */
    const char *domain; /* node, edge, graph or all */
    const char *fallback;
} key;

typedef struct {
    const lp_xml *element;
    bool directed;
} edge;

typedef struct {
    lp_drawn_graph drawn;
    lp_arena *arena;
    lp_names key_ids, node_ids;
    LP_LIST(key) keys;
    lp_indices keys_with_fallback;
    LP_LIST(const char *) rooms; /* by node; NULL for a group */
    lp_name_pool room_names;
    LP_LIST(edge) edges; /* they may come before their nodes */
} graphml;

static bool is(const lp_xml *element, const char *name)
{
    const char *colon = strchr(element->name, ':');
    return lp_string_alike(colon ? colon + 1 : element->name, name);
}

static const char *attribute(const graphml *g, const lp_xml *element, const char *name)
{
    const lp_node *value = lp_xml_attribute(g->arena, element, name);
    return value ? value->text : "";
}

/* With each run of white space as one space, and none at the ends. */
static const char *one_line(lp_arena *arena, const char *text)
{
    lp_text line = {.arena = arena};
    while (*(text += strspn(text, " \t\n"))) {
        const size_t length = strcspn(text, " \t\n");
        lp_text_add(&line, line.length ? " " : "");
        lp_text_bytes(&line, text, length);
        text += length;
    }
    return lp_text_string(&line);
}

/* The first label with words in it, or "". The last two forms are yEd Live's. */
/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static const char *find_label(const graphml *g, const lp_xml *element)
{
    const char *label = "";
    if (is(element, "NodeLabel") || is(element, "EdgeLabel") || is(element, "Label.Text"))
        label = one_line(g->arena, element->text);
    else if (is(element, "Label"))
        label = one_line(g->arena, attribute(g, element, "Text"));
    for (const lp_xml *child = element->child; child && !*label; child = child->next)
        label = is(child, "graph") ? "" : find_label(g, child);
    return label;
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static const lp_xml *find(const lp_xml *element, const char *name)
{
    const lp_xml *found = NULL;
    for (const lp_xml *child = element->child; child && !found; child = child->next)
        found = is(child, name) ? child : find(child, name);
    return found;
}

static void read_key(graphml *g, const lp_xml *element)
{
    enum { MOST_FALLBACKS = 64 }; /* each is copied to every node */
    const lp_xml *fallback = find(element, "default");
    const char *name = attribute(g, element, "attr.name");
    const key entry = {*name ? name : NULL, attribute(g, element, "for"),
                       fallback ? one_line(g->arena, fallback->text) : ""};
    if (lp_names_add(g->arena, &g->key_ids, attribute(g, element, "id")) < g->keys.count)
        return;
    if (entry.name && *entry.fallback && g->keys_with_fallback.count == MOST_FALLBACKS)
        lp_read_error(g->drawn.reader, &(lp_node){.line = element->line},
                      "more than the limit of %d keys have a default", MOST_FALLBACKS);
    else if (entry.name && *entry.fallback)
        LP_PUSH(g->arena, g->keys_with_fallback, g->keys.count);
    LP_PUSH(g->arena, g->keys, entry);
}

static void read_data(const graphml *g, const lp_xml *element, lp_attribute_owner owner, lp_node *settings)
{
    for (int32_t i = 0; i < g->keys_with_fallback.count; i++) {
        const key *k = &g->keys.items[g->keys_with_fallback.items[i]];
        if ((is(element, k->domain) || !*k->domain || lp_string_alike(k->domain, "all")) &&
            lp_draft_spend(g->drawn.draft, g->drawn.reader, settings, sizeof *settings + strlen(k->fallback)))
            lp_attribute_set(g->drawn.draft, owner, settings, k->name,
                             lp_node_text(g->arena, k->fallback, element->line));
    }
    for (const lp_xml *data = element->child; data; data = data->next) {
        const int32_t k = is(data, "data") ? lp_names_find(&g->key_ids, attribute(g, data, "key")) : LP_NONE;
        if (k != LP_NONE && g->keys.items[k].name && !data->child)
            lp_attribute_set(g->drawn.draft, owner, settings, g->keys.items[k].name,
                             lp_node_text(g->arena, one_line(g->arena, data->text), data->line));
    }
}

static const char *add_room(graphml *g, const lp_xml *element)
{
    lp_draft *draft = g->drawn.draft;
    lp_node *settings = lp_node_new(g->arena, LP_NODE_MAP, element->line);
    read_data(g, element, LP_OF_ROOM, settings);
    const lp_node *data = lp_node_get(settings, "data");
    const char *const choices[] = {find_label(g, element), lp_node_text_of(data, "label"),
                                   lp_node_text_of(data, "name"), attribute(g, element, "id")};
    int32_t chosen = 0;
    while (chosen + 1 < LP_COUNT(choices) && !*choices[chosen])
        chosen++;
    const char *name = lp_name_pool_take(g->arena, &g->room_names, choices[chosen]);
    if (strcmp(name, choices[chosen]) != 0)
        lp_draft_warn(draft, g->drawn.reader, settings, "another node is called %s, so this one is %s",
                      choices[chosen], name);
    *lp_draft_room(draft, name, element->line) = *settings;
    return name;
}

/* NOLINTNEXTLINE(misc-no-recursion): no tree is deeper than LP_MOST_NESTING */
static void read_graph(graphml *g, const lp_xml *graph)
{
    const bool directed = lp_string_alike(attribute(g, graph, "edgedefault"), "directed");
    for (const lp_xml *element = graph->child; element; element = element->next) {
        const lp_node at = {.line = element->line};
        if (is(element, "edge"))
            LP_PUSH(g->arena, g->edges, (edge){element, directed});
        else if (is(element, "hyperedge"))
            lp_draft_warn(g->drawn.draft, g->drawn.reader, &at, "a hyperedge is left out");
        if (!is(element, "node"))
            continue;
        const char *id = attribute(g, element, "id");
        if (!*id || lp_names_add(g->arena, &g->node_ids, id) < g->rooms.count) {
            lp_read_error(g->drawn.reader, &at, "a node needs an id that no other has");
            continue;
        }
        const lp_xml *inner = find(element, "graph");
        LP_PUSH(g->arena, g->rooms, inner ? NULL : add_room(g, element));
        if (inner) {
            lp_drawn_graph_ungroup(&g->drawn, *find_label(g, element) ? find_label(g, element) : id, at.line);
            read_graph(g, inner);
        }
    }
}

static void read_edge(graphml *g, edge given)
{
    const lp_reader *reader = g->drawn.reader;
    const lp_xml *element = given.element, *arrows = find(element, "Arrows");
    const char *stated = attribute(g, element, "directed");
    lp_node *settings = lp_node_new(g->arena, LP_NODE_MAP, element->line);
    const char *rooms[2] = {0};
    bool heads[2] = {false, *stated ? lp_string_alike(stated, "true") || *stated == '1' : given.directed};
    for (int32_t i = 0; i < 2; i++) {
        const char *end = i ? "target" : "source";
        const int32_t node = lp_read_reference(
            reader, lp_node_text(g->arena, attribute(g, element, end), element->line), "node", &g->node_ids);
        if (node == LP_NONE)
            return;
        rooms[i] = g->rooms.items[node];
        if (arrows)
            heads[i] = *attribute(g, arrows, end) && !lp_string_alike(attribute(g, arrows, end), "none");
    }
    if (!rooms[0] || !rooms[1]) {
        lp_draft_warn(g->drawn.draft, reader, settings, "an edge to a group is left out; end it at a node");
        return;
    }
    read_data(g, element, LP_OF_EDGE, settings);
    lp_attribute_set_label(g->drawn.draft, settings, find_label(g, element));
    const bool back = heads[0] && !heads[1];
    lp_drawn_graph_join(&g->drawn, rooms[back], rooms[!back], heads[0] != heads[1], settings);
}

void lp_import_graphml(lp_draft *draft, const lp_source *source)
{
    graphml g = {.drawn = {.draft = draft, .reader = &source->reader}, .arena = source->reader.arena};
    for (const lp_xml *element = source->xml->child; element; element = element->next) {
        if (is(element, "key"))
            read_key(&g, element);
        if (!is(element, "graph") ||
            !lp_draft_claim_graph(draft, &source->reader, &(lp_node){.line = element->line}))
            continue;
        read_data(&g, element, LP_OF_LEVEL, draft->level);
        read_graph(&g, element);
    }
    if (!g.node_ids.list.count)
        lp_read_error(&source->reader, &(lp_node){.line = source->xml->line}, "this GraphML has no node");
    for (int32_t i = 0; i < g.edges.count; i++)
        read_edge(&g, g.edges.items[i]);
}
