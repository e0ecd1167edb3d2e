/* Levels in and out of documents. */
#ifndef LP_DOCUMENT_LEVEL_IO_H
#define LP_DOCUMENT_LEVEL_IO_H

#include "model/sections.h"
#include "syntax/form.h"

/* The level lives in the reader's arena and borrows from the node. NULL after an error. */
lp_level *lp_level_from_node(const lp_reader *reader, const lp_node *node);
/* The plain level that a level's choices give for a seed, in the reader's arena; the level itself if it has
 * none. lp_level_from_node gives that of seed 1. NULL, with the reason, if the seed has none. */
const lp_level *lp_level_expand(const lp_reader *reader, const lp_level *level, uint64_t seed);
/* Reports the faults of a shape library. */
bool lp_library_check(const lp_reader *reader, const lp_node *node);
/* Reads the sections that the level's document holds. Whether they fit is for graph/ and cspace/ to say. */
bool lp_sections_from_level(const lp_reader *reader, const lp_level *level, lp_sections *sections);

/* A whole document. A section in `fresh`, which may be NULL, replaces the level's own; a fresh embedding
 * also drops the chains, which came from the old one. */
void lp_level_emit(lp_text *out, const lp_level *level, const lp_sections *fresh);
/* The same without any section, for the stages that come after the search. */
void lp_level_emit_plain(lp_text *out, const lp_level *level);

/* Parts of lp_level_from_node. */
void lp_shapes_from_node(const lp_reader *reader, const lp_node *node, lp_level *level);
void lp_shape_outline_from_node(const lp_reader *reader, const lp_node *map, const char *what,
                                lp_shape *shape);
lp_door_rule lp_door_rule_from_node(const lp_reader *reader, const lp_node *node);
/* Returns the level's edges without those that it dropped, or NULL if it has none. */
lp_node *lp_graph_from_node(const lp_reader *reader, const lp_node *map, lp_level *level);
void lp_rules_from_node(const lp_reader *reader, const lp_node *node, lp_level *level);
bool lp_level_check_sizes(const lp_reader *reader, const lp_level *level);
bool lp_transform_from_node(const lp_reader *reader, const lp_node *node, lp_transform *transform);
/* [least, most], each 0 or more. They stay as they are if it is left out or wrong. */
bool lp_range_from_node(const lp_reader *reader, const lp_node *node, const char *what, double *least,
                        double *most);

#endif
