/* A graph of Edgar.Godot. Each node names a layer, which lists the files of the rooms that it may take. */
#include "import/edgar/edgar.h"

/* How many characters two paths share at their ends, or 0 unless that takes in the whole of the last part. */
static size_t shared_end(const char *a, const char *b)
{
    size_t i = strlen(a), j = strlen(b), shared = 0;
    bool whole = false;
    for (; i && j && a[i - 1] == b[j - 1]; i--, j--, shared++)
        whole = whole || a[i - 1] == '/';
    return whole || ((!i || a[i - 1] == '/') && (!j || b[j - 1] == '/')) ? shared : 0;
}

static lp_node *read_layer(lp_draft *draft, const lp_reader *reader, const lp_node *layer)
{
    const lp_node *paths = lp_read_items(reader, layer, "a layer");
    lp_node *shapes = lp_node_new(reader->arena, LP_NODE_LIST, paths->line);
    lp_names seen = {0};
    const int32_t count = paths->items.count;
    for (int32_t i = 0; i < count && lp_draft_spend(draft, reader, paths, (size_t)draft->drawn.count); i++) {
        const lp_node *path = paths->items.items[i];
        size_t best = 0;
        for (int32_t d = 0; d < draft->drawn.count; d++)
            if (shared_end(path->text, draft->drawn.items[d].file) > best)
                best = shared_end(path->text, draft->drawn.items[d].file);
        for (int32_t d = 0; best && d < draft->drawn.count; d++)
            if (shared_end(path->text, draft->drawn.items[d].file) == best)
                lp_edgar_list_shape(reader->arena, shapes, &seen, draft->drawn.items[d].shape);
        const char *extension = strrchr(path->text, '.');
        if (!best)
            lp_read_error(reader, path, "the graph uses the room %s; %s", path->text,
                          extension && strstr(extension, "scn")
                              ? "Godot's scenes are not read, so draw it in Tiled"
                              : "give its file too");
    }
    if (!count)
        lp_read_error(reader, layer, "a node uses this layer, which lists no room");
    return shapes;
}

/* Here a mode of -1 is one that is not set. */
static lp_node *stated_mode(const lp_node *map, const char *key)
{
    lp_node *mode = lp_node_get(map, key);
    return lp_node_is_null(mode) || *mode->text == '-' ? NULL : mode;
}

static void set_repeats(const lp_edgar_graph *graph, const lp_node *root, const lp_node *node,
                        const lp_node *shapes)
{
    lp_node *const modes[] = {stated_mode(root, "room_template_repeat_mode_override"),
                              stated_mode(node, "repeat_mode"),
                              stated_mode(root, "room_template_repeat_mode_default"),
                              lp_node_text(graph->reader->arena, "NoRepeat", node->line)};
    int32_t first = 0;
    while (!modes[first])
        first++;
    for (int32_t i = 0; i < shapes->items.count; i++) {
        lp_node *shape =
            lp_node_get(lp_node_get(graph->draft->level, "shapes"), shapes->items.items[i]->text);
        if (!lp_node_get_alike(shape, "max") && !lp_node_get_alike(shape, "apart"))
            lp_edgar_set_repeat(graph->reader, shape, modes[first]);
    }
}

static void read_nodes(lp_edgar_graph *graph, const lp_node *root)
{
    const lp_reader *reader = graph->reader;
    const lp_node *nodes = lp_read_entries(reader, lp_node_get(root, "nodes"), "nodes");
    const lp_node *layers = lp_read_items(reader, lp_node_get(root, "layers"), "layers");
    const int32_t count = nodes->items.count, layer_count = layers->items.count;
    lp_node **shapes = LP_NEW(reader->arena, lp_node *, layer_count);
    for (int32_t i = 0; i < count; i++) {
        const lp_node *node = nodes->items.items[i];
        const int32_t layer = lp_read_whole(reader, lp_read_required(reader, node, "a node", "edgar_layer"),
                                            "edgar_layer", 0, layer_count - 1, LP_NONE);
        if (layer == LP_NONE)
            continue;
        const bool is_new = !shapes[layer];
        if (is_new)
            shapes[layer] = read_layer(graph->draft, reader, layers->items.items[layer]);
        const bool corridor =
            lp_read_number(reader, lp_node_get(node, "is_corridor_room"), "is_corridor_room", 0) > 0;
        if (!corridor && (is_new || stated_mode(node, "repeat_mode")))
            set_repeats(graph, root, node, shapes[layer]);
        lp_edgar_add_room(graph, nodes->keys.items[i], shapes[layer], corridor);
    }
}

void lp_import_edgar_godot(lp_draft *draft, const lp_source *source)
{
    const lp_reader *reader = &source->reader;
    const int32_t failures = draft->report->failures;
    lp_edgar_graph graph = {.draft = draft, .reader = reader};
    read_nodes(&graph, source->root);
    const lp_node *edges = lp_read_items(reader, lp_node_get(source->root, "edges"), "edges");
    const int32_t count = draft->report->failures == failures ? edges->items.count : 0;
    for (int32_t i = 0; i < count; i++) {
        const lp_node *edge = edges->items.items[i];
        lp_node *from = lp_read_required(reader, edge, "an edge", "from_node");
        lp_edgar_add_passage(&graph, edge, from, lp_read_required(reader, edge, "an edge", "to_node"));
    }
    lp_edgar_set_gap(&graph, lp_node_get(source->root, "minimum_room_distance"));
    if (draft->report->failures == failures)
        lp_edgar_graph_finish(&graph);
}
