/* A graph as tsort reads it: two names a line, and a name twice for a room with no edge. */
#ifndef LP_SYNTAX_BARE_GRAPH_H
#define LP_SYNTAX_BARE_GRAPH_H

#include "syntax/input.h"

/* True if the text holds no YAML mapping or list. */
bool lp_bare_graph_detect(const lp_document *document);
/* A level's mapping, or NULL after an error. */
lp_node *lp_bare_graph_parse(lp_arena *arena, const lp_document *document, lp_report *report);

#endif
