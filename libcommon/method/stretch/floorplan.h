/* Every room at once, in a state that may break anything: rooms overlap, doors are missing, holes are left.
 *
 * Each fault has a weight, and the energy is the sum of weight times size. Moves lower it. A weight rises for
 * as long as its fault lasts, so that the moves cannot settle while one is left.
 */
#ifndef LP_METHOD_STRETCH_FLOORPLAN_H
#define LP_METHOD_STRETCH_FLOORPLAN_H

#include "method/stretch/figure.h"
#include "method/stretch/holes.h"
#include "problem/problem.h"

/* Every pair of bodies has a weight. */
enum { LP_FLOORPLAN_MOST_BODIES = 1000 };

/* In the energy a length counts in units, of which a usual room is this many across. */
#define LP_UNITS_PER_ROOM 6.5
/* The first weights, and the share of what a weight has gained that it keeps through a sweep. */
#define LP_OVERLAP_WEIGHT 2.0
#define LP_TERM_WEIGHT 3.0
#define LP_WEIGHT_MEMORY 0.997

typedef enum {
    LP_TERM_EDGE,     /* has its door, its corridor's two, or its stair */
    LP_TERM_REQUIRED, /* a body uses the doors that its shape requires */
    LP_TERM_OPENINGS, /* a room has the outside wall that it needs */
    LP_TERM_RULE
} lp_term_kind;

/* Something that must hold, and concerns a few bodies. */
typedef struct {
    lp_term_kind kind;
    int32_t index; /* the edge, body or rule */
    double wish;   /* 0 if it is hard; else its share of the heaviest soft weight */
    double weight;
    bool broken; /* at the last weighing */
} lp_term;

/* A room or corridor. Rooms keep their numbers, and corridors follow. */
typedef struct {
    lp_figure figure;
    int32_t number;         /* among the bodies of the problem */
    int32_t edge;           /* that a corridor serves, or LP_NONE */
    int32_t floor, summit;  /* it takes up the floors from `floor` to `summit` */
    int32_t first_on_floor; /* a member, which speaks for the floor */
    bool restless;          /* in that member: the floor had a fault at the last weighing */
    const lp_domain *domain;
    bool pinned, kept;
    lp_stance given;  /* all of it if it is kept, `at` if it is pinned */
    lp_indices terms; /* that its moves change */
    lp_indices mates; /* rooms that wells tie to its outline */
    double outside_weight, support_weight;
    double cost; /* its part of the energy, if `stamp` is the floorplan's */
    uint64_t stamp;
} lp_member;

/* What lp_floorplan_undo puts back. */
typedef struct {
    int32_t member;
    lp_stance stance;
    double cost;
    uint64_t stamp;
} lp_change;

typedef struct {
    lp_arena *arena, *scratch;
    const lp_problem *problem;
    const lp_level *level;
    const lp_elastic *elastics;
    lp_random random;
    double unit, per_unit; /* and its inverse */
    double stride;         /* the longest step of a wall: about a unit, on the grid */
    lp_box limits;         /* of the bounds, or everywhere */
    lp_figure outside;     /* the obstacles, and what the bounds leave of their box */
    lp_figure ghost;       /* to try a stance on */

    int32_t count;
    lp_member *members;
    lp_box *boxes;          /* of the members, close together for speed */
    int32_t *corridor_of;   /* by edge: a member, or LP_NONE */
    bool *routed;           /* by edge: it is left to the router */
    float *pair_weights;    /* count by count */
    LP_LIST(lp_term) terms; /* those of the edges come first, in their order */
    int32_t *uses;          /* by shape */
    double *quota_weights;  /* by shape; NULL if no shape has a limit */
    int32_t most_repeats;
    lp_holes *holes;          /* NULL without a rule of cover */
    lp_indices outline_rules; /* same-outline, where cover does not see to it */
    double softness;          /* scales every soft weight */

    lp_indices troubled; /* members with a fault, at the last weighing */
    lp_indices movers;   /* members of the floors that had one; of all, if none had */
    LP_LIST(lp_change) changes;
    uint64_t stamp, stamps; /* this state's, and the last that was given */
    int64_t work;           /* how many costs were worked out */
} lp_floorplan;

/* NULL if the level has too many bodies. */
lp_floorplan *lp_floorplan_new(lp_arena *arena, const lp_problem *problem, const lp_elastic *elastics);
/* Takes up every member, and forgets the weights. */
void lp_floorplan_clear(lp_floorplan *plan);

static inline bool lp_members_share_floor(const lp_member *a, const lp_member *b)
{
    return a->floor <= b->summit && b->floor <= a->summit;
}

static inline bool lp_member_stands(const lp_floorplan *plan, int32_t member)
{
    return member != LP_NONE && plan->members[member].figure.stance.elastic;
}

/* energy.c */

void lp_floorplan_put(lp_floorplan *plan, int32_t member, const lp_stance *stance);
/* Whether the stance keeps to the member's pin, the box of the bounds and its shape's area. */
bool lp_floorplan_allows(const lp_floorplan *plan, int32_t member, const lp_stance *stance);
/* Puts a member in a stance, notes the change, and returns the rise in energy. */
double lp_floorplan_change(lp_floorplan *plan, int32_t member, const lp_stance *stance);
/* The area that two members share, or by which they come within the gap. */
double lp_floorplan_overlap(const lp_floorplan *plan, int32_t a, int32_t b);
/* Takes back changes until `count` are left. */
void lp_floorplan_undo(lp_floorplan *plan, int32_t count);

typedef struct {
    int32_t hard; /* faults */
    double soft;  /* 0 if every soft rule that the energy knows of holds */
} lp_tally;

/* Finds the faults, raises their weights, and lets the others fall. */
lp_tally lp_floorplan_weigh(lp_floorplan *plan);

/* terms.c */

/* In units; 0 exactly when it holds, or a body of it is not placed. */
double lp_term_miss(lp_floorplan *plan, const lp_term *term);
/* The meetings of an edge that is no stair: one, or two with its corridor. They include bodies not placed. */
int32_t lp_floorplan_meetings(lp_floorplan *plan, int32_t edge, lp_meeting meetings[2]);

/* frontage.c */

/* The length by which a room lacks the outside wall for its openings, or is away from it. */
double lp_floorplan_openings_miss(lp_floorplan *plan, int32_t room);

/* scatter.c */

/* Puts every member down, each against one that stands. False if one finds no size. */
bool lp_floorplan_scatter(lp_floorplan *plan);

/* moves.c */

/* A new shape and size for a member, against one of its partners. `thrift` is for lp_stance_draw. */
bool lp_floorplan_draw(lp_floorplan *plan, int32_t member, int32_t thrift, lp_stance *stance);
/* Tries one move, and keeps it by the rule of Metropolis. */
void lp_floorplan_move(lp_floorplan *plan, double temperature);
/* Puts a member somewhere else, or down at all, whatever that costs. */
void lp_floorplan_kick(lp_floorplan *plan, int32_t member);

/* walls.c. Each returns the rise in energy, or INFINITY if it can make no change. */

/* Changes a member's stance, if that is allowed, and its mates' with it. */
double lp_floorplan_try(lp_floorplan *plan, int32_t member, const lp_stance *stance);
/* Moves a flank to the next place where it may gain to stop: by stretching, or else with the whole body. */
double lp_floorplan_step(lp_floorplan *plan, int32_t member, lp_flank flank, double direction, bool whole);
/* The same, and every wall that lies against it goes along, so that no hole or overlap opens. */
double lp_floorplan_shift_wall(lp_floorplan *plan, int32_t member, lp_flank flank, double direction);
/* Steps each flank for as long as that gains. Never above 0. */
double lp_floorplan_descend(lp_floorplan *plan, int32_t member);
/* Gives the stance, in whichever turn of its shape suits best, the box, and brings it within the limits. */
bool lp_floorplan_fit(lp_floorplan *plan, int32_t member, lp_stance *stance, lp_box box);
/* Slides a stance into the box of the bounds, or on to its pin. */
void lp_floorplan_confine(const lp_floorplan *plan, int32_t member, lp_stance *stance);

#endif
