/* What the steps of lp_problem_examine share.
 *
 * Each step tests something that every valid layout must meet, so leaving a test out is always safe. That is
 * what a step does when its allowance of work is spent. */
#ifndef LP_PROBLEM_PROOF_PROOF_H
#define LP_PROBLEM_PROOF_PROOF_H

#include "problem/problem.h"
#include "problem/proof/keys.h"

/* The allowance of a step on a small level. More proves more, and delays a level that defeats the step. */
enum { LP_PROOF_BASE_WORK = 2000000 };

/* All that decides whether two doors can join. */
typedef struct {
    double length;
    lp_point along;
    const char *socket;
    lp_way way;
} lp_door_kind;

/* Variants that a body may still take. Equal choices are one object, so a finding serves many rooms. */
typedef struct {
    int32_t number;
    lp_indices variants, shapes;
    double least_area, longest; /* longest: side of a bounding box */
    bool all_boxes;

    bool doors_known; /* lp_choice_doors fills in the rest */
    LP_LIST(lp_door_kind) doors;
    double shortest_wall; /* of those that can have a door */
} lp_choice;

/* The wall that holds a span. */
typedef struct {
    int32_t number; /* LP_NONE if rounding hides it */
    double length;
} lp_wall;

/* What last took variants from a room. */
typedef struct {
    const char *what; /* "its pin", or NULL */
    int32_t room;     /* whose name follows, or LP_NONE */
} lp_cause;

typedef struct {
    lp_arena *arena;
    const lp_problem *problem;
    const lp_level *level;
    lp_report *report;
    int64_t allowance; /* in units of about ten nanoseconds */
    double slop;       /* how far one joint of a valid layout may be off */

    lp_keys choice_keys;
    LP_LIST(lp_choice *) choices;
    lp_table union_of_pair;
    lp_choice **of_room;
    lp_choice **of_class; /* the corridors of a class of edge, once asked for */
    lp_cause *causes;     /* by room */
    lp_indices changed;   /* rooms whose neighbours have yet to follow */
    bool *is_changed;

    lp_indices to_route; /* before a refusal: edges on which a route might lift it */

    lp_spaces *spaces;
    lp_wall **walls; /* by variant, once asked for */
    lp_names sockets;
    lp_table places_of_pair;
    LP_LIST(lp_patches) places;
} lp_proof;

/* The steps. Each returns false once it has reported a proof. */
bool lp_examine_plot(lp_proof *proof);
bool lp_examine_cover(lp_proof *proof);
bool lp_examine_edges(lp_proof *proof);
bool lp_examine_loose_edges(lp_proof *proof);
bool lp_examine_barriers(lp_proof *proof);
bool lp_examine_pins(lp_proof *proof);
bool lp_examine_neighbours(lp_proof *proof);
bool lp_examine_stairs(lp_proof *proof);
bool lp_examine_limits(lp_proof *proof);
bool lp_examine_apart(lp_proof *proof);
bool lp_examine_space(lp_proof *proof);
bool lp_examine_rules(lp_proof *proof);
bool lp_examine_reach(lp_proof *proof);
bool lp_examine_sides(lp_proof *proof);
bool lp_examine_loops(lp_proof *proof);
bool lp_examine_triangles(lp_proof *proof);
bool lp_examine_enclosure(lp_proof *proof);

/* Reports the proof, and returns false. */
bool lp_proof_refuse(lp_proof *proof, int32_t line, const char *format, ...) LP_PRINTF(3, 4);

/* A figure for a message, without the digits that the slop has touched. */
const char *lp_proof_figure(const lp_proof *proof, double value);

static inline bool lp_proof_afford(lp_proof *proof, int64_t work)
{
    proof->allowance -= work;
    return proof->allowance >= 0;
}

static inline bool lp_edge_may_route(const lp_edge *edge)
{
    return edge->route.use != LP_ROUTE_NEVER;
}

/* Whether its doors may be other than the spans of its rooms' variants. */
static inline bool lp_edge_replaces_doors(const lp_edge *edge)
{
    return edge->door.length > 0 || edge->door.socket;
}

/* The configuration spaces do not hold all the places that a loose edge allows. */
static inline bool lp_proof_is_loose(const lp_proof *proof, int32_t index)
{
    const lp_edge *edge = &proof->level->edges.items[index];
    return lp_edge_may_route(edge) || lp_edge_limits_door(edge);
}

static inline const char *lp_proof_name(const lp_proof *proof, int32_t room)
{
    return proof->level->rooms.items[room].name;
}

static inline const lp_variant *lp_proof_variant(const lp_proof *proof, int32_t variant)
{
    return &proof->level->variants.items[variant];
}

/* Variants of one shape stand together in the list, which is copied. */
lp_choice *lp_choice_of(lp_proof *proof, const lp_indices *variants);
/* Appends a shape's variants. Twins differ only for a room that is pinned. */
void lp_proof_add_variants(lp_proof *proof, const lp_indices *shapes, bool twins, lp_indices *variants);
/* What the edge's corridor may be; nothing, if it has none. */
lp_choice *lp_proof_corridors(lp_proof *proof, int32_t edge);
/* What may stand against the room's wall for this edge: a corridor, or the neighbour. */
lp_choice *lp_proof_across(lp_proof *proof, int32_t edge, int32_t room);
/* How far apart the edge may hold the walls of its two rooms. */
double lp_proof_link_reach(lp_proof *proof, int32_t edge);
/* Edges that get the same number from one set of keys, each seen from a room, allow the same places. */
int32_t lp_proof_joint(lp_proof *proof, lp_keys *keys, int32_t edge, int32_t room);
/* Leaves the room a part of its choice, which is not empty. */
void lp_proof_narrow(lp_proof *proof, int32_t room, lp_choice *choice, lp_cause cause);
/* "shape hall", or "shapes hall and cell". */
const char *lp_proof_shape_list(const lp_proof *proof, const lp_indices *shapes);
/* " (other shapes or turns of a are ruled out by its pin)", or "". */
const char *lp_proof_cause(const lp_proof *proof, int32_t room);

/* Patches that hold every place which the edge allows the moving variant, and perhaps more. Their spans may
 * be LP_NONE. */
lp_patches lp_proof_places(lp_proof *proof, int32_t edge, int32_t fixed_room, int32_t fixed, int32_t moving);
/* Whether the variants surely come nearer than the gap, wherever in the box the moving one is. */
bool lp_proof_blocked(lp_proof *proof, int32_t fixed, int32_t moving, lp_box offsets, double gap);
/* Whether two doors of a variant may use these spans, which may be one. */
bool lp_proof_spans_share(const lp_proof *proof, int32_t variant, int32_t first, int32_t second);

#endif
