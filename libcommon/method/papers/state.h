/* A partial layout in which rooms may overlap or miss their neighbours, and what that costs.
 *
 * The cost is the papers' A + D and a term for each further constraint. Each body keeps the terms that it has
 * a part in, so a move works out only those of the body that moved. */
#ifndef LP_METHOD_PAPERS_STATE_H
#define LP_METHOD_PAPERS_STATE_H

#include "method/papers/network.h"
#include "platform/deadline.h"

typedef struct {
    int32_t other; /* the second body, or LP_NONE */
    bool soft;     /* it costs, but the layout is still valid */
    double cost;
} lp_term;
typedef LP_LIST(lp_term) lp_terms;

/* Bodies in no order. */
typedef struct {
    int32_t *items, *place_of;
    int32_t count;
} lp_body_set;

typedef struct {
    lp_arena *arena;
    const lp_network *network;
    const lp_level *level;
    lp_spaces *spaces;
    const lp_deadline *deadline; /* of the seed in hand, or NULL */
    bool late;                   /* it passed within a move, whose result is then worth nothing */
    double slack;

    lp_pose *poses;                 /* by body */
    lp_terms *terms;                /* by body */
    int32_t *uses;                  /* by shape */
    lp_body_set standing, troubled; /* those with a pose, and those with a term */
    lp_box *boxes;                  /* in the order of `standing` */
    double cost;
    int32_t faults; /* terms that are not soft: the layout is valid when there are none */

    lp_terms weighed; /* of the pose that was last weighed */
    lp_indices touching;
} lp_state;

void lp_state_init(lp_state *state, lp_arena *arena, const lp_network *network, lp_spaces *spaces);
/* The cost of the terms that a body would have at a pose. It may stop as soon as that is above `enough`. */
double lp_state_weigh(lp_state *state, int32_t body, lp_pose pose, double enough);
/* Moves or adds the body that was last weighed, in full, at that pose. */
void lp_state_commit(lp_state *state, int32_t body, lp_pose pose);
/* Weighs and commits. A pose with no variant lifts the body. */
void lp_state_put(lp_state *state, int32_t body, lp_pose pose);
void lp_state_lift(lp_state *state, int32_t body);
/* The cost of the terms that the body has now. */
double lp_state_cost_of(const lp_state *state, int32_t body);
/* Whether the body can take the variant without passing its shape's `max`. */
bool lp_state_allows(const lp_state *state, int32_t body, int32_t variant);

static inline bool lp_pose_same(lp_pose a, lp_pose b)
{
    return a.variant == b.variant && a.at.x == b.at.x && a.at.y == b.at.y;
}

static inline bool lp_state_has(const lp_state *state, int32_t body)
{
    return state->poses[body].variant != LP_NONE;
}

static inline lp_point lp_state_centre(const lp_state *state, lp_pose pose)
{
    return lp_add(pose.at, state->level->variants.items[pose.variant].centre);
}

/* For a step within a move. Among shapes of very many corners, one move may take longer than the timeout. */
static inline bool lp_state_is_late(lp_state *state, int32_t pairs)
{
    enum { MANY_PAIRS = 1024 };
    if (pairs > MANY_PAIRS && !state->late && state->deadline)
        state->late = lp_deadline_passed(state->deadline);
    return state->late;
}

#endif
