/* Puts one room on the board: against every neighbour that stands, with its corridors, and clear of all else.
 */
#ifndef LP_METHOD_PLACE_FIT_PLACER_H
#define LP_METHOD_PLACE_FIT_PLACER_H

#include "method/place/board/outside.h"
#include "method/place/board/quota.h"
#include "platform/deadline.h"

enum { LP_MOST_DISTANCES = 8, LP_ALL_VARIANTS = INT32_MAX };

/* The centre should be between `least` and `most` from a point. */
typedef struct {
    lp_point centre;
    double least, most;
} lp_distance_wish;

/* Where the caller would like the room. */
typedef struct {
    lp_box within;    /* a box that the room must touch */
    bool pinned;      /* `within` is the point where its origin must be */
    lp_point heading; /* further this way is better, by its length for each unit */
    lp_distance_wish distances[LP_MOST_DISTANCES];
    int32_t distance_count;
    bool follows_floor; /* it should keep to the ground that `floor` covers */
    int32_t floor;
    int32_t candidates;                  /* how many places to compare */
    int32_t variants;                    /* how many to try at the most */
    const struct lp_door_advice *advice; /* or NULL */
} lp_aim;

/* Why the last room had no place. Each goes further than the one before. */
typedef enum {
    LP_MISFIT_SHAPES,   /* the limits leave it no shape */
    LP_MISFIT_REACH,    /* no place touches all its neighbours, within the bounds */
    LP_MISFIT_SPACE,    /* such places are taken */
    LP_MISFIT_CORRIDOR, /* a corridor has no space */
    LP_MISFIT_DOORS,    /* a required door would go unused */
    LP_MISFIT_OUTSIDE,  /* some room would lose the outside wall that it needs */
    LP_MISFIT_COUNT
} lp_misfit;

typedef struct {
    lp_board *board;
    lp_spaces *spaces;
    lp_random *random;
    lp_quota quota;
    lp_outside *outside;                /* NULL where no ground is claimed */
    double corridor_reach;              /* the longest side of any corridor */
    double *longest;                    /* by room: the longest side of any of its variants */
    double spacing;                     /* the usual distance between the centres of two neighbours */
    bool has_required;                  /* doors */
    double size_bias, *room_size_bias;  /* the attempt's, and by room; see lp_draw_biased_variant */
    int32_t small_draws;                /* see lp_draw_variant */
    int64_t work;                       /* about one for each place that was tested */
    int64_t work_per_clock, next_clock; /* the work between two readings of the clock, and at the next */

    int32_t spans[2]; /* after a room with one link: the span that it took of its neighbour, and of its own */
    lp_misfit misfit;

    lp_indices links; /* the room's edges to those that stand */
    lp_indices sifted;
    lp_patches places, narrowed, nearby;
} lp_placer;

void lp_placer_init(lp_placer *placer, lp_board *board, lp_spaces *spaces, lp_random *random);
/* By room: a bias to large shapes for one with more neighbours than its peers, and to small ones for the
 * others. */
double *lp_size_biases_by_neighbours(lp_arena *arena, const lp_problem *problem);
/* An index into the room's domain, by the weights. A room that needs little wall draws `small_draws` more
 * times, and takes the smallest. */
int32_t lp_draw_variant(const lp_placer *placer, int32_t room);
/* The same, but with no small draws a second draw may compete. The two biases add up to its chance, which is
 * certain from 1 on. The larger shape wins if their sum is above 0, and otherwise the smaller. */
int32_t lp_draw_biased_variant(const lp_placer *placer, int32_t room);
bool lp_fit_room(lp_placer *placer, int32_t room, const lp_aim *aim);
/* Between two rooms that stand. True also where the edge needs none. */
bool lp_fit_corridor(lp_placer *placer, int32_t edge);
/* The same, where `room` was put on this patch of the edge's space, whose corridor is tried first. */
bool lp_fit_corridor_of_patch(lp_placer *placer, int32_t edge, int32_t room, const lp_patch *patch);
/* Whether a body that stands has used its required doors, or has enough neighbours yet to come. */
bool lp_required_doors_hold(const lp_placer *placer, int32_t body);

/* Whether the deadline has passed. It reads the clock only now and then. */
static inline bool lp_placer_is_late(lp_placer *placer, const lp_deadline *deadline)
{
    const int64_t done = placer->work + placer->board->jumps;
    if (done < placer->next_clock)
        return false;
    const bool late = lp_deadline_passed(deadline);
    placer->next_clock = done + (late ? 0 : placer->work_per_clock);
    return late;
}

/* Where the origin of a solid may be, for it to stay inside the box of the bounds. */
static inline lp_box lp_room_in_bounds(const lp_level *level, const lp_solid *solid)
{
    const lp_box bounds = level->bounds.solid.box;
    return level->bounded ? (lp_box){lp_sub(bounds.low, solid->box.low), lp_sub(bounds.high, solid->box.high)}
                          : LP_BOX_EVERYWHERE;
}

#endif
