/* Catalogs in and out of documents, and out of whatever a language model answers. */
#ifndef LP_CATALOG_CATALOG_IO_H
#define LP_CATALOG_CATALOG_IO_H

#include "model/catalog.h"
#include "syntax/form.h"
#include "syntax/input.h"

/* Start a catalog as all zeros, add to it from any number of sources, and then link it. It lives in the
 * arena given, and borrows the nodes. Faults go to the report. */

/* Adds all the JSON and YAML of an input, which may stand in code fences or among prose. False if
 * there is none. */
bool lp_catalog_add_input(lp_arena *arena, lp_catalog *catalog, lp_input *input, lp_report *report);
/* Adds a mapping of databases, or one database as a list. */
void lp_catalog_add_node(const lp_reader *reader, lp_catalog *catalog, const lp_node *node);
/* Finds what each name refers to, and checks the whole. False if the catalog cannot be used. */
bool lp_catalog_link(lp_arena *arena, lp_catalog *catalog, lp_report *report);

/* A whole `kind: catalog` document. */
void lp_catalog_emit(lp_text *out, const lp_catalog *catalog);
/* What to ask a language model for a catalog on a theme. */
void lp_catalog_prompt(lp_text *out, const char *theme);
/* What to ask it when its draft has faults. The draft is one that lp_catalog_add_input read. */
void lp_catalog_repair_prompt(lp_text *out, const lp_catalog *draft, const lp_report *faults);

/* Parts of lp_catalog_add_node. */

/* Which of the spellings a word is, or LP_NONE. Each is a standard word and then its other forms, parted by
 * spaces; NULL ends them. Letter case, spaces, hyphens and underscores do not count. */
int32_t lp_spelling_find(lp_arena *arena, const char *const *spellings, const char *word);
/* Those of the keys of a catalog, the databases first. */
extern const char *const lp_catalog_spellings[];
/* Sets values[i] to the value of the key that is spelling i. Other keys are reported. */
void lp_read_spelt_keys(const lp_reader *reader, const lp_node *map, const char *what,
                        const char *const *spellings, const lp_node **values);
/* Sets whether a template is open or enclosed. */
void lp_room_type_from_node(const lp_reader *reader, const lp_node *node, lp_entry *entry);
/* How many more round brackets the text opens than it closes. */
int32_t lp_open_brackets(const char *text);
/* LP_NONE unless the node is a constraint of a known type. */
int32_t lp_constraint_type_of(lp_arena *arena, const lp_node *node);
void lp_constraint_from_node(const lp_reader *reader, const lp_node *node, lp_database database,
                             lp_entry *entry);

#endif
