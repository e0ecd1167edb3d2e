/* Shorthands for code that makes a document as a tree of nodes. Everything lives in the arena given. */
#ifndef LP_MODEL_NODE_BUILD_H
#define LP_MODEL_NODE_BUILD_H

#include "geometry/polygon.h"
#include "model/node.h"

/* A copy of the whole tree, text included. */
lp_node *lp_node_clone(lp_arena *arena, const lp_node *node);
/* A mapping that shares this one's entries, but for the keys, in any letter case, which NULL ends. */
lp_node *lp_node_without(lp_arena *arena, const lp_node *map, const char *const *keys);
/* A list that shares this one item. */
lp_node *lp_node_list_of(lp_arena *arena, const lp_node *item);
lp_node *lp_node_number(lp_arena *arena, double value, int32_t line);
lp_node *lp_node_point(lp_arena *arena, lp_point point, int32_t line);
lp_node *lp_node_polygon(lp_arena *arena, const lp_polygon *polygon, int32_t line);

/* The key's value, which is added, empty, if the mapping lacks it. */
lp_node *lp_node_child(lp_arena *arena, lp_node *map, const char *key, lp_node_kind kind);
/* Adds an empty list or mapping to a list, and returns it. */
lp_node *lp_node_append_new(lp_arena *arena, lp_node *list, lp_node_kind kind, int32_t line);

/* Each sets a key, at the mapping's own line. NULL text sets nothing. */
void lp_node_set_text(lp_arena *arena, lp_node *map, const char *key, const char *text);
void lp_node_set_number(lp_arena *arena, lp_node *map, const char *key, double value);
void lp_node_set_point(lp_arena *arena, lp_node *map, const char *key, lp_point point);
void lp_node_set_truth(lp_arena *arena, lp_node *map, const char *key, bool truth);
/* The text of a key in any letter case, or "". */
const char *lp_node_text_of(const lp_node *map, const char *key);

#endif
