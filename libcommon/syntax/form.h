/* The form of a value, as a table. From one form follow the reading of a mapping's keys and plain values, the
 * hints for a misspelt key, the standard spelling in which a stage passes it on, and the JSON schema.
 *
 * Nothing here changes a node: where the result differs, it is a copy in the arena, and shares the rest. */
#ifndef LP_SYNTAX_FORM_H
#define LP_SYNTAX_FORM_H

#include <stddef.h>

#include "syntax/fields.h"

typedef enum {
    LP_FORM_ANY,    /* stored as const lp_node * */
    LP_FORM_NAME,   /* const char * */
    LP_FORM_TRUTH,  /* bool */
    LP_FORM_NUMBER, /* double, as are the next two */
    LP_FORM_POSITIVE,
    LP_FORM_NOT_NEGATIVE,
    LP_FORM_WHOLE,   /* int32_t, from `least` to `most` */
    LP_FORM_CHOICE,  /* int32_t: a place among `choices` */
    LP_FORM_PATTERN, /* a keyword that matches `pattern`; this and those below are never stored */
    LP_FORM_LIST,    /* of `least` to `most` of `item`; a `most` of 0 is no limit */
    LP_FORM_ENTRIES, /* a mapping from the user's names to `item` */
    LP_FORM_MAPPING, /* of `fields` */
    LP_FORM_EITHER   /* the first of `options` that suits the node */
} lp_form_kind;

enum { LP_MOST_FIELDS = 64 };

typedef struct lp_form lp_form;

typedef struct {
    const char *key; /* NULL ends a table */
    const lp_form *form;
    const char *help; /* for an editor, through the schema */
    size_t place;     /* LP_STORE(type, member), or 0 where the caller reads the value */
    const char *what; /* the value in a message, if not the key */
    bool required;
    bool one_of;       /* the mapping has exactly one of the keys marked so */
    const char *needs; /* another key that must come with one of those */
    bool shared; /* in an open mapping, other programs may use the key for their own ends: only the caller
                    reads it */
} lp_field;

#define LP_STORE(type, member) (offsetof(type, member) + 1)

struct lp_form {
    lp_form_kind kind;
    const char *name; /* in the schema, for a form that several keys share; or NULL */
    int32_t least, most;
    const char *const *choices; /* ended by NULL */
    const char *pattern;
    const lp_form *item;
    bool lone;                     /* one item may stand for the list */
    const lp_field *fields;        /* LP_MOST_FIELDS at most */
    bool open;                     /* other keys are let through, unless they look like a misspelling */
    const lp_form *const *options; /* ended by NULL */
};

#define LP_WHOLE(from, to) (&(const lp_form){LP_FORM_WHOLE, .least = (from), .most = (to)})
#define LP_CHOICE(words) (&(const lp_form){LP_FORM_CHOICE, .choices = (words)})
#define LP_LIST_OF(form) (&(const lp_form){LP_FORM_LIST, .item = (form)})
#define LP_ONE_OR_MORE(form) (&(const lp_form){LP_FORM_LIST, .item = (form), .lone = true})
#define LP_PAIR_OF(form) (&(const lp_form){LP_FORM_LIST, .least = 2, .most = 2, .item = (form)})
#define LP_ENTRIES_OF(form) (&(const lp_form){LP_FORM_ENTRIES, .item = (form)})
/* These two are initialisers, with a name for the schema and then the fields. */
#define LP_MAPPING(title, ...) \
    { \
        LP_FORM_MAPPING, title, .fields = (const lp_field[]) \
        { \
            __VA_ARGS__, \
            { \
                0 \
            } \
        } \
    }
#define LP_OPEN_MAPPING(title, ...) \
    { \
        LP_FORM_MAPPING, title, .open = true, .fields = (const lp_field[]) \
        { \
            __VA_ARGS__, \
            { \
                0 \
            } \
        } \
    }
#define LP_EITHER(...) \
    (&(const lp_form){LP_FORM_EITHER, .options = (const lp_form *const[]){__VA_ARGS__, NULL}})

extern const lp_form lp_form_any, lp_form_name, lp_form_names, lp_form_truth, lp_form_number,
    lp_form_positive, lp_form_not_negative, lp_form_point, lp_form_size, lp_form_outline;

/* Reports keys that are unknown, repeated or missing, and stores the plain values in `target`, which keeps
 * what it has for a key that is left out or wrong. Returns the mapping with its keys as the table spells
 * them, for lp_node_get; NULL if the node is NULL or no mapping. */
lp_node *lp_read_fields(const lp_reader *reader, const lp_node *node, const char *what, const lp_form *form,
                        void *target);
/* The key marked `one_of` that a mapping from lp_read_fields has; NULL, with an error, for none or several.
 */
const char *lp_read_one_of(const lp_reader *reader, const lp_node *map, const char *what,
                           const lp_form *form);
/* The items of a list, for which a lone value or nothing may stand. Never NULL. */
const lp_node *lp_read_items(const lp_reader *reader, const lp_node *node, const char *what);
/* The entries of a mapping, for which nothing may stand. Never NULL. */
const lp_node *lp_read_entries(const lp_reader *reader, const lp_node *node, const char *what);

/* The tree in the standard spelling of keys, keywords and numbers, with a list for a lone item and names
 * marked as text. It judges nothing: what is wrong stays as it is. */
lp_node *lp_form_standardize(lp_arena *arena, const lp_node *node, const lp_form *form);
/* Fills in the keys of a mapping that are not shared, and a NULL after them. Returns `keys`. */
const char *const *lp_form_keys(const lp_form *form, const char *keys[LP_MOST_FIELDS + 1]);
/* The place of a key in a mapping's table, in any letter case, or LP_NONE. */
int32_t lp_form_find(const lp_form *form, const char *key);

#endif
