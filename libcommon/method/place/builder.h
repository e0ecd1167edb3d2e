/* One thread's state in the default method, and the steps that place.c takes with it. */
#ifndef LP_METHOD_PLACE_BUILDER_H
#define LP_METHOD_PLACE_BUILDER_H

#include "base/heap.h"
#include "method/place/aim/rules.h"
#include "method/place/fit/lookahead.h"
#include "method/place/squeeze/squeeze.h"
#include "problem/watch.h"

/* How the search is getting on. Ranks are those of the plan. */
typedef struct {
    int32_t stuck;    /* the highest rank that has failed since the last stall */
    int32_t waited;   /* failures since that rose */
    int32_t furthest; /* the highest rank that has stalled */
    int32_t stalls;   /* since that rose */
} lp_progress;

/* Where the branches of one attempt head. That it varies keeps layouts from looking alike. */
typedef enum { LP_BRANCHES_RUN_ON, LP_BRANCHES_CURL_IN, LP_BRANCHES_WANDER } lp_branching;

typedef struct {
    lp_arena *arena, *scratch;
    const lp_problem *problem;
    const lp_level *level;
    const lp_plan *plan;
    const lp_guides *guides; /* or NULL */
    const lp_watch *watch;   /* or NULL */
    lp_lookahead *lookahead; /* or NULL */
    lp_outside *outside;     /* or NULL */
    bool has_looked_ahead;
    lp_spaces *spaces, *sparse_spaces; /* the second may be NULL; the placer has the one in use */
    lp_board board;
    lp_placer placer;
    lp_squeezer *squeezer;
    double longest; /* the furthest that one room and its corridor reach */

    /* An attempt's own. */
    const lp_deadline *deadline;
    lp_random random;
    lp_branching branching;
    int32_t cursor; /* every room before this rank stands */
    lp_progress progress;
    int32_t *failures;                   /* by room, since the last stall */
    int32_t (*misfits)[LP_MISFIT_COUNT]; /* by room */
    int32_t *sketches;                   /* by cluster: how many were drawn */

    lp_indices dependents; /* see lp_builder_list_dependents */
    int32_t dependents_price;
    bool *is_dependent;
    lp_heap behind;
} lp_builder;

/* The builder must not move afterward. */
void lp_builder_init(lp_builder *builder, lp_arena *arena, const lp_problem *problem, const lp_watch *watch);
/* Clears the board, and draws the attempt's style. False if too few bodies can take the shapes that have a
 * `min`, or the deadline passed. */
bool lp_builder_start(lp_builder *builder, uint64_t seed, int32_t attempt, const lp_deadline *deadline);
/* Ends an attempt. False if the deadline cut a space short, so that nothing it found counts. */
bool lp_builder_stop(lp_builder *builder);
/* Clears the counts of failures. */
void lp_builder_forget(lp_builder *builder);
/* The first room of the plan that is missing. There must be one. */
int32_t lp_builder_next_room(lp_builder *builder);
/* Places the rooms that are missing. False if the work or the time ran out first. */
bool lp_builder_fill(lp_builder *builder, int64_t work);

/* aim/aim.c */

/* Aims a room, given those that stand, and puts it down. False if it has no place. */
bool lp_builder_place(lp_builder *builder, int32_t room);
/* The way to open space for a room, seen from another that stands. Its length is 1, or 0. */
lp_point lp_builder_heading(const lp_builder *builder, int32_t room, int32_t from);

/* recover/retreat.c */

/* What it costs to lift one of the cluster's own rooms. Any other room costs 1. */
int32_t lp_builder_loop_price(const lp_builder *builder, int32_t cluster);
/* Lists in `dependents` a room that stands and every later one that leans on it. False, with the list cut
 * short, if they cost more than `most`. */
bool lp_builder_list_dependents(lp_builder *builder, int32_t room, int32_t most);
/* Lifts those rooms. False, with nothing changed, if they cost more than `most`. */
bool lp_builder_lift(lp_builder *builder, int32_t room, int32_t most);
/* Lifts the `distance` latest rooms that a room leans on, with all that leans on them, for no more than
 * `most` in all. False if it lifted none. */
bool lp_builder_step_back(lp_builder *builder, int32_t room, int32_t distance, int32_t most);

/* recover/recover.c */

/* Changes the board after a room has found no place. */
void lp_builder_recover(lp_builder *builder, int32_t room);

/* recover/redraw.c */

/* Lays a cluster out again from a sketch. False if it left the board as it was. */
bool lp_builder_redraw(lp_builder *builder, int32_t cluster);

/* 1, 1, 2, 1, 1, 2, 4, 1, ...: Luby's series, which gives each scale the same share of the work. */
int32_t lp_luby(int32_t index);

static inline void lp_builder_show(const lp_builder *builder, lp_step_kind kind, int32_t room, double energy,
                                   double temperature)
{
    if (builder->watch)
        builder->watch->see(builder->watch->context,
                            &(lp_search_step){kind, room, builder->board.poses, energy, temperature});
}

#endif
