/* What Edgar's formats have in common. */
#ifndef LP_IMPORT_EDGAR_EDGAR_H
#define LP_IMPORT_EDGAR_EDGAR_H

#include "base/table.h"
#include "import/formats.h"

/* Sets a shape's door rule from the two numbers of Edgar's simple mode. Either node may be NULL. */
void lp_edgar_set_door_rule(lp_draft *draft, const lp_reader *reader, lp_node *shape, lp_node *length,
                            lp_node *corner_distance);
/* Sets `transforms` from a list of Edgar's, by name or number. */
void lp_edgar_set_transforms(const lp_reader *reader, lp_node *shape, const lp_node *list);
/* Sets `apart` or `max` from a repeat mode, by name or number. The node may be NULL. */
void lp_edgar_set_repeat(const lp_reader *reader, lp_node *shape, lp_node *mode);
/* A member of a .NET enumeration, by name or number, as its place among `names`. NULL gives 0. */
int32_t lp_edgar_read_member(const lp_reader *reader, lp_node *node, const char *what,
                             const char *const *names);
/* Adds a shape's name, unless it is NULL or there already. `seen` goes with the list. */
void lp_edgar_list_shape(lp_arena *arena, lp_node *list, lp_names *seen, const char *name);

typedef struct {
    const char *name;
    int32_t line;
    lp_node *shapes;
    bool corridor;
    lp_indices neighbours;
} lp_edgar_room;

/* Start one as (lp_edgar_graph){.draft = draft, .reader = reader}. */
typedef struct {
    lp_draft *draft;
    const lp_reader *reader;
    lp_names room_names;
    LP_LIST(lp_edgar_room) rooms;
    lp_table passages; /* from first room to second */
    bool directed;     /* some door is an entrance or an exit, so every passage has a direction */
} lp_edgar_graph;

void lp_edgar_add_room(lp_edgar_graph *all, const lp_node *name, lp_node *shapes, bool corridor);
/* The ends name rooms. Either may be NULL after an error. */
void lp_edgar_add_passage(lp_edgar_graph *all, const lp_node *at, lp_node *from, lp_node *to);
void lp_edgar_set_gap(const lp_edgar_graph *all, lp_node *distance);
/* Adds the rooms and edges to the draft. */
void lp_edgar_graph_finish(const lp_edgar_graph *all);

#endif
