/* A graph as `dot -Tdot_json` writes it. Subgraphs come first among its objects, and then the nodes. */
#include "import/graph/graph.h"

static const char *skip_blanks_and_comments(const char *c)
{
    for (;;) {
        c += strspn(c, " \t\r\n");
        if (*c == '#' || strncmp(c, "//", 2) == 0)
            c += strcspn(c, "\n");
        else if (strncmp(c, "/*", 2) == 0 && strstr(c + 2, "*/"))
            c = strstr(c + 2, "*/") + 2;
        else
            return c;
    }
}

static bool skip_keyword(const char **c, const char *keyword)
{
    const size_t length = strcspn(*c, " \t\r\n{\"/");
    if (length != strlen(keyword))
        return false;
    for (size_t i = 0; i < length; i++)
        if (((*c)[i] | ' ') != keyword[i])
            return false;
    *c = skip_blanks_and_comments(*c + length);
    return true;
}

bool lp_dot_detect(const lp_document *file)
{
    const char *c = skip_blanks_and_comments(file->text);
    skip_keyword(&c, "strict");
    if (!skip_keyword(&c, "graph") && !skip_keyword(&c, "digraph"))
        return false;
    if (*c == '"')
        return strchr(c, '{') != NULL;
    return *skip_blanks_and_comments(c + strcspn(c, " \t\r\n{")) == '{';
}

static void copy_attributes(lp_draft *draft, const lp_node *from, lp_attribute_owner owner, lp_node *to)
{
    static const char *const structure[] = {"name",   "tail",    "head",  "dir", "directed",
                                            "strict", "objects", "edges", NULL};
    for (int32_t i = 0; i < from->keys.count; i++) {
        const char *name = from->keys.items[i]->text;
        if (*name != '_' && !lp_string_among(name, structure) &&
            strcmp(from->items.items[i]->text, "\\N") != 0)
            lp_attribute_set(draft, owner, to, name, from->items.items[i]);
    }
}

/* Graphviz leaves what a subgraph sets on the subgraph. `members` are numbers of the items of `all`. */
static void hand_down(const lp_reader *reader, const lp_node *subgraph, lp_attribute_owner owner,
                      const lp_node *members, const lp_node *all)
{
    members = lp_read_items(reader, members, "a subgraph's members");
    const int32_t count = members->items.count;
    for (int32_t k = 0; k < subgraph->keys.count; k++) {
        const char *key = subgraph->keys.items[k]->text;
        for (int32_t i = 0; lp_attribute_is_key(owner, key) && i < count; i++) {
            const int32_t member =
                lp_read_whole(reader, members->items.items[i], "a member", 0, all->items.count - 1, LP_NONE);
            if (member != LP_NONE && all->items.items[member]->kind == LP_NODE_MAP &&
                !*lp_node_text_of(all->items.items[member], key))
                lp_node_set(reader->arena, all->items.items[member], key, subgraph->items.items[k]);
        }
    }
}

typedef struct {
    lp_drawn_graph drawn;
    const char **names; /* by object */
    int32_t first_node, objects;
    bool directed;
} graph;

static void read_edge(graph *g, const lp_node *node)
{
    const lp_reader *reader = g->drawn.reader;
    const char *direction = lp_node_text_of(node, "dir");
    if (!*direction)
        direction = g->directed ? "forward" : "none";
    const bool both = lp_string_alike(direction, "both");
    const bool at_head = (both || lp_string_alike(direction, "forward")) &&
                         !lp_string_alike(lp_node_text_of(node, "arrowhead"), "none");
    const bool at_tail = (both || lp_string_alike(direction, "back")) &&
                         !lp_string_alike(lp_node_text_of(node, "arrowtail"), "none");
    const bool back = at_tail && !at_head;
    int32_t ends[2];
    for (int32_t i = 0; i < 2; i++) {
        const char *key = i == back ? "tail" : "head";
        ends[i] = lp_read_whole(reader, lp_read_required(reader, node, "an edge", key), key, g->first_node,
                                g->objects - 1, LP_NONE);
    }
    if (ends[0] == LP_NONE || ends[1] == LP_NONE)
        return;
    lp_node *settings = lp_node_new(reader->arena, LP_NODE_MAP, node->line);
    copy_attributes(g->drawn.draft, node, LP_OF_EDGE, settings);
    lp_drawn_graph_join(&g->drawn, g->names[ends[0]], g->names[ends[1]], at_head != at_tail, settings);
}

/* The edges in the order of their numbers, by which subgraphs name them. */
static lp_node *by_number(lp_arena *arena, const lp_node *edges, int32_t count)
{
    lp_node *sorted = lp_node_new(arena, LP_NODE_LIST, 0);
    for (int32_t i = 0; i < count; i++)
        lp_node_append(arena, sorted, edges->items.items[i]);
    for (int32_t i = 0; i < count; i++) {
        uint64_t number = 0;
        if (lp_unsigned_parse(lp_node_text_of(edges->items.items[i], "_gvid"), &number) &&
            number < (uint64_t)count)
            sorted->items.items[number] = edges->items.items[i];
    }
    return sorted;
}

void lp_import_graphviz(lp_draft *draft, const lp_source *source)
{
    const lp_reader *reader = &source->reader;
    const lp_node *root = source->root;
    if (!lp_draft_claim_graph(draft, reader, root))
        return;
    const char *name = lp_node_text_of(root, "name");
    lp_node_set_text(draft->arena, draft->level, "name", *name && *name != '%' ? name : NULL);
    copy_attributes(draft, root, LP_OF_LEVEL, draft->level);
    const lp_node *objects = lp_read_items(reader, lp_node_get_alike(root, "objects"), "objects");
    const lp_node *edges = lp_read_items(reader, lp_node_get_alike(root, "edges"), "edges");
    graph g = {.drawn = {.draft = draft, .reader = reader}, .objects = objects->items.count};
    g.first_node =
        lp_read_whole(reader, lp_node_get_alike(root, "_subgraph_cnt"), "_subgraph_cnt", 0, g.objects, 0);
    g.directed = lp_read_truth(reader, lp_node_get_alike(root, "directed"), "directed", false);
    g.names = LP_NEW(reader->arena, const char *, g.objects);
    const int32_t count = edges->items.count;
    const lp_node *numbered = by_number(reader->arena, edges, count);
    for (int32_t i = g.first_node; i-- > 0;) { /* the innermost first */
        const lp_node *subgraph = objects->items.items[i];
        hand_down(reader, subgraph, LP_OF_ROOM, lp_node_get(subgraph, "nodes"), objects);
        hand_down(reader, subgraph, LP_OF_EDGE, lp_node_get(subgraph, "edges"), numbered);
    }
    for (int32_t i = 0; i < g.objects; i++) {
        const lp_node *object = objects->items.items[i];
        g.names[i] =
            lp_read_name(reader, lp_read_required(reader, object, "a node", "name"), "a node's name", "");
        if (i >= g.first_node)
            copy_attributes(draft, object, LP_OF_ROOM, lp_draft_room(draft, g.names[i], object->line));
        else if (*g.names[i] != '%')
            lp_drawn_graph_ungroup(&g.drawn, g.names[i], object->line);
    }
    for (int32_t i = 0; i < count; i++)
        read_edge(&g, edges->items.items[i]);
}
