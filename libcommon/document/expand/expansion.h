/* One try at a graph, which the steps of lp_choices_expand share. */
#ifndef LP_DOCUMENT_EXPAND_EXPANSION_H
#define LP_DOCUMENT_EXPAND_EXPANSION_H

#include "base/random.h"
#include "base/table.h"
#include "document/expand/expand.h"
#include "model/node_build.h"

/* The keys that stand for choices, each list ended by NULL. */
extern const char *const lp_level_choice_keys[], *const lp_choice_keys[];

typedef struct {
    int32_t least, most;
} lp_amount;

typedef struct {
    const char *name;
    lp_node *settings; /* plain ones */
    int32_t floor;
    lp_amount wanted_depth;
    lp_indices edges;
    bool gone;
    bool stand_in;         /* for a run of no rooms */
    bool lost_edge;        /* to chance */
    bool dead_end;         /* nothing more is joined to it */
    int32_t depth, way_in; /* from lp_expansion_survey: doors from the root, and the last edge of that walk */
} lp_new_room;

typedef struct {
    int32_t from, to;
    lp_node *settings;
    bool gone;
    int32_t loops; /* how many it lies on; 0 if it alone joins its two sides */
} lp_new_edge;

/* What one name of a graph became. */
typedef struct {
    const lp_node *key, *settings; /* as written; the settings may be NULL */
    lp_indices entries, exits;     /* of each copy; none if it is not there */
    lp_indices rooms;
    bool unfolded;
} lp_new_part;

/* The level's own graph, or one use of a piece. */
typedef struct lp_scope lp_scope;
struct lp_scope {
    const lp_scope *outer;
    const lp_node *graph;
    const char *prefix; /* of its rooms' and keys' names */
    const lp_node *room_defaults, *edge_defaults;
    int32_t floor, nesting, first_room;
    lp_names names;
    LP_LIST(lp_new_part) parts; /* by name */
};

typedef struct {
    lp_arena *arena;
    const lp_node *level;
    lp_random random;
    LP_LIST(lp_new_room) rooms;
    LP_LIST(lp_new_edge) edges;
    lp_names names, piece_uses;
    lp_indices use_counts; /* by name in piece_uses */
    lp_table edge_of_pair;
    lp_node *keys; /* the level's, and those of each use of a piece */
    lp_scope top;
    int32_t start, goal; /* or LP_NONE */
    int64_t work;
    const char *failure; /* why this try ended, or NULL */
    int32_t failure_line;
    bool past_limit;
} lp_expansion;

/* The first failure stands. */
void lp_expansion_fail(lp_expansion *self, const lp_node *at, const char *format, ...) LP_PRINTF(3, 4);
/* Whether this try has failed, as it does once all tries together have done too much work. */
bool lp_expansion_ended(lp_expansion *self);
/* N or [least, most], which lp_choices_check has passed. */
lp_amount lp_amount_of(const lp_node *node, int32_t fallback);
int32_t lp_expansion_draw(lp_expansion *self, const lp_node *amount, int32_t fallback);
int32_t lp_expansion_add_room(lp_expansion *self, const char *name, lp_node *settings, int32_t floor);
/* Two rooms that are already joined stay as they are. */
void lp_expansion_join(lp_expansion *self, int32_t from, int32_t to, lp_node *settings);
void lp_expansion_drop_edge(lp_expansion *self, int32_t edge);
/* Sets each room's depth and way in, from the start and then from each first room of another part; with
 * `count_loops`, each edge's loops too. */
void lp_expansion_survey(lp_expansion *self, bool count_loops);
/* The entries of `over`, and those of `under` that it lacks. Either may be NULL. */
lp_node *lp_settings_merge(lp_arena *arena, const lp_node *under, const lp_node *over);
/* Takes one of each `one-of`, and throws for `chance`. NULL if it is not there. */
lp_node *lp_expansion_choose(lp_expansion *self, const lp_node *settings);

static inline int32_t lp_new_edge_other(const lp_new_edge *edge, int32_t room)
{
    return edge->from == room ? edge->to : edge->from;
}

/* The rooms and edges of a graph, but for the rooms to attach. `ends` are its start and goal, or NULL. */
void lp_scope_unfold(lp_expansion *self, lp_scope *scope, const int32_t *ends);
/* Adds one copy to a part: a room, or a piece's rooms. */
void lp_scope_add_copy(lp_expansion *self, const lp_scope *scope, lp_new_part *part, const lp_node *settings,
                       int32_t floor);
/* An edge with settings that were chosen, or the piece that they name. */
void lp_scope_add_edge(lp_expansion *self, const lp_scope *scope, int32_t from, int32_t to,
                       const lp_node *settings);
/* NULL if the graph has no such name. */
lp_new_part *lp_scope_part(const lp_scope *scope, const lp_node *name);
void lp_scope_attach(lp_expansion *self, lp_scope *scope);
/* How many more edges suit the room. */
int32_t lp_expansion_spare_doors(const lp_expansion *self, int32_t room);

/* The level's `rewrite`, `locks` and `loops`. */
void lp_expansion_rewrite(lp_expansion *self);
void lp_expansion_lock(lp_expansion *self);
void lp_expansion_add_loops(lp_expansion *self);
/* The first room that is not at its wanted depth, after a survey; or LP_NONE. */
int32_t lp_expansion_misplaced(const lp_expansion *self);

#endif
