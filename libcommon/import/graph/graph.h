/* What the drawings of graphs have in common: attributes that set keys, and arrows that become edges. */
#ifndef LP_IMPORT_GRAPH_GRAPH_H
#define LP_IMPORT_GRAPH_GRAPH_H

#include "base/table.h"
#include "import/formats.h"

typedef enum { LP_OF_LEVEL, LP_OF_ROOM, LP_OF_EDGE } lp_attribute_owner;

/* Start one as (lp_drawn_graph){.draft = draft, .reader = reader}. */
typedef struct {
    lp_draft *draft;
    const lp_reader *reader;
    lp_names ends;
    lp_table edge_of_ends;
} lp_drawn_graph;

/* Whether the attribute is a key of the format. */
bool lp_attribute_is_key(lp_attribute_owner owner, const char *name);
/* Sets that key, or else an entry of `data`. An empty value sets nothing. */
void lp_attribute_set(lp_draft *draft, lp_attribute_owner owner, lp_node *settings, const char *name,
                      lp_node *value);
/* An edge's label: one such as "lock: gold" sets that key, and any other is kept as data. */
void lp_attribute_set_label(lp_draft *draft, lp_node *settings, const char *label);

/* Adds a line or an arrow. Two rooms get one edge, however many join them. The names and settings are
 * borrowed. */
void lp_drawn_graph_join(lp_drawn_graph *graph, const char *from, const char *to, bool directed,
                         const lp_node *settings);
/* Warns of a cluster, subgraph or group. */
void lp_drawn_graph_ungroup(const lp_drawn_graph *graph, const char *name, int32_t line);

#endif
