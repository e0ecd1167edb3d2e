#include "syntax/tree.h"

/* Up to this many keys, comparing each with each is faster than a table. */
enum { FEW_KEYS = 12 };
/* Text of this length weighs as much as one more value. */
enum { BYTES_IN_A_VALUE = 64 };
enum { LARGEST_BATCH = 256 };

static bool is_among(const lp_node *map, int32_t count, const char *text)
{
    for (int32_t i = 0; i < count; i++) {
        const lp_node *key = map->keys.items[i];
        if (*key->text == *text && key->kind == LP_NODE_SCALAR && strcmp(key->text, text) == 0)
            return true;
    }
    return false;
}

static bool is_new(lp_arena *arena, lp_names *seen, const char *text)
{
    const int32_t before = seen->list.count;
    return lp_names_add(arena, seen, text) == before;
}

static void drop_repeats(const lp_tree *tree, lp_node *map)
{
    lp_names seen = {0};
    int32_t kept = 0;
    for (int32_t i = 0; i < map->keys.count; i++) {
        lp_node *key = map->keys.items[i];
        if (key->kind == LP_NODE_SCALAR &&
            (map->keys.count > FEW_KEYS ? !is_new(tree->reader.arena, &seen, key->text)
                                        : is_among(map, kept, key->text))) {
            lp_read_error(&tree->reader, key, "the key %s is repeated; remove or rename one%s", key->text,
                          tree->depth ? "" : ", or put a line of --- between two documents");
            continue;
        }
        map->keys.items[kept] = key;
        map->items.items[kept++] = map->items.items[i];
    }
    map->keys.count = map->items.count = kept;
}

static void merge(const lp_reader *reader, lp_node *map, lp_names *present, const lp_node *source)
{
    if (source->kind != LP_NODE_MAP)
        lp_read_error(reader, source, "<< takes a mapping, or a list of mappings");
    for (int32_t i = 0; i < source->keys.count; i++)
        if (is_new(reader->arena, present, source->keys.items[i]->text))
            lp_node_add(reader->arena, map, source->keys.items[i], source->items.items[i]);
}

static void apply_merge_key(const lp_reader *reader, lp_node *map)
{
    const lp_node *sources = NULL;
    for (int32_t i = 0; i < map->keys.count; i++)
        if (*map->keys.items[i]->text == '<' && !map->keys.items[i]->is_text &&
            strcmp(map->keys.items[i]->text, "<<") == 0)
            sources = map->items.items[i];
    if (!sources)
        return;
    lp_node_remove(map, "<<");
    lp_names present = {0};
    for (int32_t i = 0; i < map->keys.count; i++)
        lp_names_add(reader->arena, &present, map->keys.items[i]->text);
    if (sources->kind != LP_NODE_LIST)
        merge(reader, map, &present, sources);
    for (int32_t i = 0; sources->kind == LP_NODE_LIST && i < sources->items.count; i++)
        merge(reader, map, &present, sources->items.items[i]);
}

bool lp_tree_check_length(const lp_reader *reader, const char *key, int32_t count, const lp_node *item)
{
    const int32_t most = count <= LP_MOST_ROOMS                                               ? INT32_MAX
                         : lp_string_alike(key, "rooms")                                      ? LP_MOST_ROOMS
                         : lp_string_alike(key, "edges") || lp_string_alike(key, "corridors") ? LP_MOST_EDGES
                                                                                              : INT32_MAX;
    if (count > most)
        lp_read_error(reader, item, "the level has more than the limit of %d %s", most,
                      lp_name_lowered(reader->arena, key));
    return count <= most;
}

/* Of the collection that is a value of the root. A layout's corridors stand among its rooms, and count apart.
 */
static bool check_top_length(lp_tree *tree, const lp_node *item)
{
    const lp_tree_frame *root = &tree->open[0], *own = &tree->open[1];
    const int32_t children = tree->pending.count - own->first;
    if (root->subtree.node->kind != LP_NODE_MAP || (own->first - root->first) % 2 == 0)
        return true;
    const char *key = tree->pending.items[own->first - 1]->text;
    if (own->subtree.node->kind == LP_NODE_MAP)
        return children % 2 || lp_tree_check_length(&tree->reader, key, children / 2, item);
    const bool is_corridor = lp_node_get(item, "joins") != NULL;
    tree->corridors = (children > 1 ? tree->corridors : 0) + is_corridor;
    return is_corridor ? lp_tree_check_length(&tree->reader, "corridors", tree->corridors, item)
                       : lp_tree_check_length(&tree->reader, key, children - tree->corridors, item);
}

static inline lp_node *new_node(lp_tree *tree, lp_node_kind kind, const char *text, int32_t line)
{
    if (!tree->spare_count) {
        tree->next_batch = tree->spare_count = lp_min_int(2 * tree->next_batch + 8, LARGEST_BATCH);
        tree->spare = LP_NEW(tree->reader.arena, lp_node, tree->spare_count);
    }
    tree->spare_count--;
    tree->spare->kind = kind;
    tree->spare->text = text;
    tree->spare->line = line;
    return tree->spare++;
}

static void remember(lp_tree *tree, lp_subtree subtree, const char *anchor)
{
    const int32_t at = lp_names_add(tree->reader.arena, &tree->anchors, anchor);
    if (at == tree->anchored.count)
        LP_PUSH(tree->reader.arena, tree->anchored, subtree);
    tree->anchored.items[at] = subtree;
}

static inline bool attach(lp_tree *tree, lp_subtree subtree, const char *anchor)
{
    if (anchor)
        remember(tree, subtree, anchor);
    if (!tree->depth) {
        tree->root = subtree.node;
        return true;
    }
    lp_tree_frame *frame = &tree->open[tree->depth - 1];
    frame->subtree.weight += subtree.weight;
    frame->subtree.height = lp_max_int(frame->subtree.height, subtree.height + 1);
    LP_PUSH(tree->reader.arena, tree->pending, subtree.node);
    tree->too_long = tree->depth == 2 && !check_top_length(tree, subtree.node);
    return !tree->too_long;
}

static bool has_depth_for(const lp_tree *tree, int32_t height, int32_t line)
{
    if (tree->depth + height <= LP_MOST_NESTING)
        return true;
    lp_read_error(&tree->reader, &(lp_node){.line = line},
                  "lists and mappings nest deeper than the limit of %d", LP_MOST_NESTING);
    return false;
}

lp_node *lp_tree_scalar(lp_tree *tree, const char *text, size_t length, int32_t line, const char *anchor)
{
    lp_node *node = new_node(tree, LP_NODE_SCALAR, text, line);
    return attach(tree, (lp_subtree){node, 1 + (int64_t)(length / BYTES_IN_A_VALUE), 0}, anchor) ? node
                                                                                                 : NULL;
}

lp_node *lp_tree_open(lp_tree *tree, lp_node_kind kind, int32_t line, const char *anchor)
{
    if (!has_depth_for(tree, 1, line))
        return NULL;
    lp_node *node = new_node(tree, kind, "", line);
    tree->open[tree->depth++] =
        (lp_tree_frame){.subtree = {node, 1, 1}, .first = tree->pending.count, .anchor = anchor};
    return node;
}

/* Each list is made once, at its full size. */
static void take_children(lp_tree *tree, const lp_tree_frame *frame)
{
    lp_node *node = frame->subtree.node;
    const int32_t all = tree->pending.count - frame->first, is_map = node->kind == LP_NODE_MAP,
                  count = all >> is_map;
    tree->pending.count = frame->first;
    if (!count)
        return;
    lp_node **children = LP_COPY(tree->reader.arena, lp_node *, tree->pending.items + frame->first, all);
    for (int32_t i = 0; is_map && i < count; i++) {
        children[i] = tree->pending.items[frame->first + 2 * i + 1];
        children[count + i] = tree->pending.items[frame->first + 2 * i];
    }
    node->items.items = children;
    node->items.count = node->items.capacity = count;
    if (is_map) {
        node->keys.items = children + count;
        node->keys.count = node->keys.capacity = count;
    }
}

bool lp_tree_close(lp_tree *tree)
{
    const lp_tree_frame *closed = &tree->open[--tree->depth];
    take_children(tree, closed);
    if (closed->subtree.node->kind == LP_NODE_MAP) {
        drop_repeats(tree, closed->subtree.node);
        apply_merge_key(&tree->reader, closed->subtree.node);
    }
    return attach(tree, closed->subtree, closed->anchor);
}

static lp_node *duplicate(lp_arena *arena, const lp_node *node)
{
    lp_node *copy = lp_node_new(arena, node->kind, node->line);
    copy->is_text = node->is_text;
    copy->text = node->text;
    copy->tag = node->tag;
    for (int32_t i = 0; i < node->items.count; i++)
        lp_node_append(arena, copy, duplicate(arena, node->items.items[i]));
    for (int32_t i = 0; i < node->keys.count; i++)
        LP_PUSH(arena, copy->keys, duplicate(arena, node->keys.items[i]));
    return copy;
}

/* An alias is a copy, because a stage that edits a tree means one place in it. */
bool lp_tree_alias(lp_tree *tree, const char *anchor, int32_t line)
{
    const lp_node here = {.line = line};
    const int32_t at = lp_names_find(&tree->anchors, anchor);
    if (at == LP_NONE) {
        lp_read_error(&tree->reader, &here, "*%s names no anchor that ends before it", anchor);
        return false;
    }
    lp_subtree subtree = tree->anchored.items[at];
    tree->alias_weight += subtree.weight;
    if (tree->alias_weight > LP_MOST_ALIAS_NODES) {
        lp_read_error(&tree->reader, &here, "the aliases stand for more than the limit of %d values",
                      LP_MOST_ALIAS_NODES);
        return false;
    }
    if (!has_depth_for(tree, subtree.height, line))
        return false;
    subtree.node = duplicate(tree->reader.arena, subtree.node);
    subtree.node->line = line;
    return attach(tree, subtree, NULL);
}
