/* What the readers of a level's rooms and edges share. */
#ifndef LP_DOCUMENT_GRAPH_READER_H
#define LP_DOCUMENT_GRAPH_READER_H

#include "document/level_form.h"
#include "document/level_io.h"

typedef struct {
    const lp_reader *reader;
    lp_level *level;
    /* What the level gives to each edge or room that does not say. */
    lp_indices corridors;
    bool corridor_optional;
    lp_route_rule route; /* ALWAYS here only forbids plain doors */
    lp_opening_wishes openings;

    bool *is_corridor;  /* by shape */
    int32_t *listed_in; /* by shape: the last list that named it */
    int32_t lists;
} lp_graph_reader;

lp_indices lp_graph_shape_list(lp_graph_reader *graph, const lp_node *node, const char *what);
lp_indices lp_graph_corridor_list(lp_graph_reader *graph, const lp_node *node, const char *what);
/* The room or key of this name, which is added if it is new. */
int32_t lp_graph_room(lp_graph_reader *graph, const lp_node *node);
int32_t lp_graph_key(lp_graph_reader *graph, const lp_node *node);
/* The level's `routes` and `edges`. Returns what lp_graph_from_node does. */
lp_node *lp_graph_read_edges(lp_graph_reader *graph, const lp_node *map);

uint32_t lp_sides_from_node(const lp_reader *reader, const lp_node *node);
lp_opening_wishes lp_openings_from_node(const lp_reader *reader, const lp_node *node);

#endif
