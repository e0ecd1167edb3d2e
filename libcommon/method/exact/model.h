/* A scope as clauses for the solver. Each body has four numbers, the sides of its box, and each door two, so
 * the size of the rooms costs nothing. Lengths are in steps of the grid, and axis 0 is x.
 *
 * What ties a body to its variant and its doors is stated at the start. The rest is stated only when a
 * solution breaks it, since most pairs of rooms never come near each other. All lives in one arena. */
#ifndef LP_METHOD_EXACT_MODEL_H
#define LP_METHOD_EXACT_MODEL_H

#include "method/exact/scope.h"
#include "method/exact/solver/solver.h"

/* How far short of a share rounding may leave a layout that has it. */
#define LP_SHARE_ROUNDING 1e-9

/* One of the solver's numbers, plus a constant. */
typedef struct {
    int32_t number;
    double offset;
} lp_term;

typedef struct {
    lp_term low[2], high[2];
} lp_term_box;

/* A box that some options of a body have. As it is measured from the nearest sides of the body, rooms of
 * different sizes share it, and what the solver learns of one holds for all. */
typedef struct {
    lp_term_box box;
    lp_indices options;
    lp_literal present;
} lp_piece;
typedef LP_LIST(lp_piece) lp_pieces;

typedef struct {
    int32_t variant; /* LP_NONE: the corridor is left out */
    lp_literal taken;
    lp_term origin[2];
    double size[2]; /* from its low numbers to its high ones */
} lp_option;

typedef struct {
    int32_t number; /* in the problem */
    int32_t floor, storeys;
    int32_t low[2], high[2]; /* its box, rounded outward */
    LP_LIST(lp_option) options;
    lp_literal absent;
    lp_pieces frames, parts, centres; /* the boxes around its variants, in them, and at their centres */
    int32_t chosen;                   /* the option of the last solution */
} lp_body;

/* Doors that can join are of one kind. */
typedef struct {
    int32_t axis, sign; /* it faces this way, from the first body */
    double length;
    const char *socket;
    lp_literal taken;
} lp_junction_kind;

/* A span that a door may be in. */
typedef struct {
    lp_piece span;
    lp_term_box wall; /* for an open edge */
    int32_t kind;
    lp_literal taken;
} lp_slot;
typedef LP_LIST(lp_slot) lp_slots;

/* A door between two bodies. */
typedef struct {
    int32_t edge;
    lp_body *bodies[2];
    lp_literal used;
    bool spare;     /* a further place in an open edge's gap, which may lie in another required span */
    bool fussy;     /* a rule or a required span cares where it is */
    int32_t low[2]; /* its lower end */
    LP_LIST(lp_junction_kind) kinds;
    lp_slots slots[2];
} lp_junction;

typedef struct {
    lp_arena *arena, *scratch;
    const lp_scope *scope;
    const lp_level *level;
    lp_solver *solver;
    lp_random *random;
    int64_t most_work;
    const lp_deadline *deadline;
    double tolerance;
    int32_t origin;          /* the number that stands for 0 */
    LP_LIST(lp_body) bodies; /* the scope's rooms, in its order, then the corridors */
    LP_LIST(lp_junction) junctions;
    lp_literal **free_sides; /* for a rule `outside`, by its place in the scope: a choice for each side */
} lp_model;

/* Undecided if the work or the time runs out first. */
lp_verdict lp_model_solve(lp_model *model, lp_arena *arena, const lp_scope *scope, lp_random *random,
                          int64_t most_work, const lp_deadline *deadline);
/* Counts work, and says whether there is any left, and time. */
bool lp_model_afford(const lp_model *model, int64_t work);

/* What is stated at the start. */
void lp_model_add_body(lp_model *model, int32_t number);
void lp_model_add_edge(lp_model *model, int32_t edge);
void lp_model_add_stair(lp_model *model, const lp_body *a, const lp_body *b, lp_stair stair);
void lp_model_require_doors(lp_model *model, int32_t shape);
void lp_model_add_bounds(lp_model *model);
void lp_model_add_rule(lp_model *model, int32_t index);

/* Each states, of what the last solution breaks, enough to rule that solution out. */
void lp_model_check_overlaps(lp_model *model);
void lp_model_check_obstacle(lp_model *model, const lp_solid *obstacle);
void lp_model_check_count(lp_model *model, int32_t shape, int32_t least, int32_t most, bool corridors);
void lp_model_check_apart(lp_model *model, int32_t shape);
void lp_model_check_rule(lp_model *model, int32_t index);
void lp_model_check_compact(lp_model *model, double share);
void lp_model_check_rectangle(lp_model *model, int32_t floor);
void lp_model_check_cover(lp_model *model, double share);
void lp_model_check_same_outline(lp_model *model, const int32_t floors[2]);

/* A literal that holds just when a + margin <= b. */
lp_literal lp_model_before(const lp_model *model, lp_term a, double margin, lp_term b);
/* The premise implies that the boxes overlap, along both axes, by `depth` or more. */
void lp_model_imply_meeting(const lp_model *model, lp_literal premise, const lp_term_box *a,
                            const lp_term_box *b, double depth);
void lp_model_at_most_one(const lp_model *model, const lp_indices *literals);
/* A new number, which rests at a random place. */
int32_t lp_model_number(const lp_model *model);

/* A box of an option's variant. */
lp_term_box lp_body_box(const lp_model *model, const lp_body *body, int32_t option, lp_box box);
/* A literal that holds just when the body takes one of the options. */
lp_literal lp_body_takes_any(const lp_model *model, const lp_body *body, const lp_indices *options);
double lp_body_area(const lp_model *model, const lp_body *body, int32_t option);
/* Adds to the clause that the body takes a larger option than in the last solution. */
void lp_body_or_grows(const lp_model *model, const lp_body *body);
bool lp_term_boxes_equal(const lp_model *model, const lp_term_box *a, const lp_term_box *b);

/* Of the last solution. */
double lp_model_value(const lp_model *model, lp_term term);
lp_box lp_model_box(const lp_model *model, const lp_term_box *box);
lp_pose lp_body_pose(const lp_model *model, const lp_body *body);
const lp_piece *lp_model_present(const lp_model *model, const lp_pieces *pieces);

/* A door of the last solution. It reaches as far as all its `bounds` do, which are two for an open edge. */
typedef struct {
    const lp_junction_kind *kind;
    lp_term_box bounds[2];
    lp_literal grounds[2]; /* while these hold, so does the rest */
    lp_box box;
} lp_junction_place;
lp_junction_place lp_junction_place_of(const lp_model *model, const lp_junction *junction);

static inline double lp_along(lp_point p, int32_t axis)
{
    return axis ? p.y : p.x;
}

static inline lp_body *lp_model_room(const lp_model *model, int32_t room)
{
    return &model->bodies.items[lp_scope_find(model->scope, LP_DEMAND_ROOM, room)];
}

/* A place in the level's own units. */
static inline lp_term lp_model_fixed(const lp_model *model, double place)
{
    return (lp_term){model->origin, place / model->level->grid};
}

static inline bool lp_body_is_room(const lp_model *model, const lp_body *body)
{
    return body->number < model->level->rooms.count;
}

static inline bool lp_body_is_on(const lp_body *body, int32_t floor)
{
    return floor >= body->floor && floor < body->floor + body->storeys;
}

/* NULL for a corridor that is left out. */
static inline const lp_variant *lp_body_variant(const lp_model *model, const lp_body *body, int32_t option)
{
    const int32_t variant = body->options.items[option].variant;
    return variant == LP_NONE ? NULL : &model->level->variants.items[variant];
}

#endif
