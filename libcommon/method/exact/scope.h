/* Some of what a level demands. Whatever has no layout in a scope has none in the whole level. */
#ifndef LP_METHOD_EXACT_SCOPE_H
#define LP_METHOD_EXACT_SCOPE_H

#include "problem/problem.h"

/* The most rooms, and rooms and edges together, in a scope. */
enum { LP_SCOPE_MOST_ROOMS = 64, LP_SCOPE_MOST_BODIES = 192 };

typedef enum {
    LP_DEMAND_ROOM,
    LP_DEMAND_EDGE,
    LP_DEMAND_PIN,  /* of a room */
    LP_DEMAND_KEPT, /* of a body */
    LP_DEMAND_RULE,
    LP_DEMAND_GAP,
    LP_DEMAND_BOUNDS,
    LP_DEMAND_OBSTACLE,
    LP_DEMAND_MIN, /* this and the rest, of a shape */
    LP_DEMAND_MAX,
    LP_DEMAND_APART,
    LP_DEMAND_REQUIRED
} lp_demand_kind;

typedef struct {
    lp_demand_kind kind;
    int32_t index; /* in the level; 0 for the gap and the bounds */
} lp_demand;

typedef struct {
    const lp_problem *problem;
    LP_LIST(lp_demand) demands; /* rooms, then edges, then the rest */
    lp_table places;            /* of the demands in that list */
    int32_t room_count, edge_count;
} lp_scope;

/* Whether a scope can hold it: what stretches, may be a route or has a great many corners, it cannot. */
bool lp_scope_admits_room(const lp_level *level, int32_t room);
bool lp_scope_admits_edge(const lp_level *level, int32_t edge);

/* The rooms, which are admitted, and all that the level demands of them. */
lp_scope lp_scope_of_rooms(lp_arena *arena, const lp_problem *problem, const lp_indices *rooms);
/* Up to `size` rooms round an admitted one, which are as closely tied to each other as it can find. */
lp_scope lp_scope_around(lp_arena *arena, const lp_problem *problem, int32_t centre, int32_t size,
                         lp_random *random);
/* Less one demand, and those that mean nothing without it. */
lp_scope lp_scope_without(lp_arena *arena, const lp_scope *scope, lp_demand dropped);
/* The demands in the user's words, and what to do if they cannot hold together. */
void lp_scope_report(const lp_scope *scope, lp_report *report);

/* The demand's place in the list, or LP_NONE. */
static inline int32_t lp_scope_find(const lp_scope *scope, lp_demand_kind kind, int32_t index)
{
    return lp_table_find(&scope->places, lp_table_pair((int32_t)kind, index));
}

static inline bool lp_scope_has(const lp_scope *scope, lp_demand_kind kind, int32_t index)
{
    return lp_scope_find(scope, kind, index) != LP_NONE;
}

#endif
