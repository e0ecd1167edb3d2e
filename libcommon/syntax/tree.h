/* Builds the tree of a document from its values in order. It follows aliases and <<, drops repeated keys
 * with an error, and holds the document to the limits. After NULL or false the caller must stop. */
#ifndef LP_SYNTAX_TREE_H
#define LP_SYNTAX_TREE_H

#include "model/limits.h"
#include "syntax/fields.h"

/* A node, with how many values and levels it stands for. */
typedef struct {
    lp_node *node;
    int64_t weight;
    int32_t height;
} lp_subtree;

typedef struct {
    lp_subtree subtree;
    int32_t first; /* of its children among the tree's pending ones */
    const char *anchor;
} lp_tree_frame;

/* Start one as (lp_tree){.reader = reader}. */
typedef struct {
    lp_reader reader;
    lp_node *root; /* once it is whole */
    lp_tree_frame open[LP_MOST_NESTING];
    int32_t depth;
    LP_LIST(lp_node *) pending; /* the children of what is open, keys and values by turns */
    lp_node *spare;             /* nodes are taken from the arena in batches */
    int32_t spare_count, next_batch;
    int32_t corridors; /* among the items of the top-level list in hand */
    bool too_long;
    lp_names anchors;
    LP_LIST(lp_subtree) anchored;
    int64_t alias_weight;
} lp_tree;

/* These borrow the text and the anchor, which may be NULL. */
lp_node *lp_tree_scalar(lp_tree *tree, const char *text, size_t length, int32_t line, const char *anchor);
lp_node *lp_tree_open(lp_tree *tree, lp_node_kind kind, int32_t line, const char *anchor);
bool lp_tree_close(lp_tree *tree);
bool lp_tree_alias(lp_tree *tree, const char *anchor, int32_t line);

/* Reports an error if `rooms` or `edges` has grown past its limit with this item, before the rest is read. */
bool lp_tree_check_length(const lp_reader *reader, const char *key, int32_t count, const lp_node *item);

#endif
