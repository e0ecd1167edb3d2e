/* The level that the readers of the formats fill in, as a tree of nodes in the draft's arena.
 *
 * A node keeps its line in the file that it came from. Shapes are checked as they are added, and the rest at
 * the end, against the one file that gave the graph, so that every message names the right place. */
#ifndef LP_IMPORT_DRAFT_H
#define LP_IMPORT_DRAFT_H

#include "import/import.h"
#include "model/level.h"
#include "model/node_build.h"
#include "syntax/form.h"

/* Hands out names that differ. All zeros is the empty set. */
typedef struct {
    lp_names taken;
    lp_indices uses; /* by name */
} lp_name_pool;

/* The name itself, or the next free one of name-2, name-3... The pool borrows it. */
const char *lp_name_pool_take(lp_arena *arena, lp_name_pool *pool, const char *name);

/* The first warning of a kind, and how many there were. */
typedef struct {
    const char *format;
    int32_t message, count;
} lp_warning_kind;

typedef struct {
    const char *file, *shape;
} lp_drawn_room;

typedef struct {
    lp_arena *arena;
    lp_report *report;
    const lp_import_options *options;
    lp_node *level;
    const char *graph_file;   /* NULL until a file gives the graph */
    const char *library_file; /* the last shape library, or NULL */
    lp_names room_names;      /* in the order of the level's `rooms` */
    lp_name_pool shape_names;
    lp_names shape_texts; /* in the order of the level's `shapes` */
    int64_t spent;
    LP_LIST(lp_warning_kind) warnings;
    LP_LIST(lp_drawn_room) drawn;
    LP_LIST(lp_node *) spaced_names; /* each is the name of a shape, or several with spaces between */
} lp_draft;

/* Gives one warning for each `format`, to which lp_draft_count_warnings adds how many more there were. */
void lp_draft_warn(lp_draft *draft, const lp_reader *reader, const lp_node *at, const char *format, ...)
    LP_PRINTF(4, 5);
void lp_draft_count_warnings(const lp_draft *draft);

/* Says that this file holds the graph. False, with an error, if another did. */
bool lp_draft_claim_graph(lp_draft *draft, const lp_reader *reader, const lp_node *at);
/* Counts bytes of output, so that references cannot multiply a small file. False past the limit. */
bool lp_draft_spend(lp_draft *draft, const lp_reader *reader, const lp_node *at, size_t bytes);

/* Checks and copies a shape. Returns its name, with a number added if a different shape has it; or NULL. */
const char *lp_draft_add_shape(lp_draft *draft, const lp_reader *reader, const char *name, lp_node *shape);
/* The same for a shape that the user named, with a warning if the name has to change. */
const char *lp_draft_add_named_shape(lp_draft *draft, const lp_reader *reader, const char *name,
                                     lp_node *shape);
/* Adds a room that was drawn, from its outline, doors and so on. `settings` are the user's keys for it. */
void lp_draft_add_drawn(lp_draft *draft, const lp_reader *reader, const char *name, lp_node *shape,
                        const lp_node *settings);

/* A room's settings, which start empty. These two borrow the names. */
lp_node *lp_draft_room(lp_draft *draft, const char *name, int32_t line);
/* Adds an edge, and returns it as a mapping for its settings. */
lp_node *lp_draft_add_edge(lp_draft *draft, const char *from, const char *to, int32_t line);
/* Sets a key to a list of names, which other keys may share. */
void lp_draft_set_list(lp_draft *draft, const lp_reader *reader, lp_node *map, const char *key,
                       lp_node *list);
/* Adds a span to a shape's doors, and returns it. */
lp_node *lp_shape_node_add_door(lp_arena *arena, lp_node *shape, lp_point from, lp_point to, int32_t line);

/* Checks the level of a draft that has a graph. NULL after an error. */
const lp_level *lp_draft_finish_level(lp_draft *draft);
/* Checks and writes a draft that has none. */
bool lp_draft_emit_library(lp_draft *draft, lp_text *out);

#endif
