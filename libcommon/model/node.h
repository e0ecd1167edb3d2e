/* A tree of scalars, lists and mappings, as a document holds them. A user's `data` stays in this form. */
#ifndef LP_MODEL_NODE_H
#define LP_MODEL_NODE_H

#include "base/arena.h"

typedef enum { LP_NODE_SCALAR, LP_NODE_LIST, LP_NODE_MAP } lp_node_kind;

typedef struct lp_node lp_node;
struct lp_node {
    int32_t line;
    uint8_t kind;     /* an lp_node_kind, in a byte: a large document has millions of nodes */
    bool is_text;     /* a scalar that was quoted or read as a name: never a number, a truth or null */
    const char *text; /* of a scalar; "" otherwise */
    const char *tag;  /* as written, or NULL */
    LP_LIST(lp_node *) items; /* of a list, or the values of a mapping */
    LP_LIST(lp_node *) keys;  /* of a mapping */
};

lp_node *lp_node_new(lp_arena *arena, lp_node_kind kind, int32_t line);
/* These borrow the text. */
lp_node *lp_node_text(lp_arena *arena, const char *text, int32_t line);
lp_node *lp_node_plain(lp_arena *arena, const char *text, int32_t line);
void lp_node_append(lp_arena *arena, lp_node *list, lp_node *item);
/* Adds an entry without looking for the key. */
void lp_node_add(lp_arena *arena, lp_node *map, lp_node *key, lp_node *value);
/* Replaces the key's value, or adds the entry. */
void lp_node_set(lp_arena *arena, lp_node *map, const char *key, lp_node *value);
void lp_node_remove(lp_node *map, const char *key);

/* The key's value, or NULL if `map` is NULL, is no mapping or lacks the key. */
lp_node *lp_node_get(const lp_node *map, const char *key);
/* The same, in any letter case. */
lp_node *lp_node_get_alike(const lp_node *map, const char *key);
/* True for NULL, and for a scalar that YAML reads as null. */
bool lp_node_is_null(const lp_node *node);

#endif
