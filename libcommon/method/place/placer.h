/* Puts one room on the board: against every neighbour that stands, with its corridors, and clear of all else.
 */
#ifndef LP_METHOD_PLACE_PLACER_H
#define LP_METHOD_PLACE_PLACER_H

#include "method/place/quota.h"
#include "platform/deadline.h"

enum { LP_MOST_PULLS = 8, LP_ALL_VARIANTS = INT32_MAX };

/* The centre should be between `least` and `most` from a point. */
typedef struct {
    lp_point centre;
    double least, most;
} lp_pull;

/* Where the caller would like the room. */
typedef struct {
    lp_box within;    /* a box that the room must touch */
    bool pinned;      /* `within` is the point where its origin must be */
    lp_point heading; /* further this way is better, by its length for each unit */
    lp_pull pulls[LP_MOST_PULLS];
    int32_t pull_count;
    int32_t looks;                      /* how many places to compare */
    int32_t variants;                   /* how many to try at the most */
    const struct lp_entry_hints *entry; /* or NULL */
} lp_aim;

/* Why the last room had no place. Each goes further than the one before. */
typedef enum {
    LP_SNAG_SHAPES,   /* the limits leave it no shape */
    LP_SNAG_REACH,    /* no place touches all its neighbours, within the bounds */
    LP_SNAG_SPACE,    /* such places are taken */
    LP_SNAG_CORRIDOR, /* a corridor has no space */
    LP_SNAG_DOORS,    /* a required door would go unused */
    LP_SNAG_COUNT
} lp_snag;

typedef struct {
    lp_board *board;
    lp_spaces *spaces;
    lp_random *random;
    lp_quota quota;
    double corridor_reach; /* the longest side of any corridor */
    double *longest;       /* by room: the longest side of any of its variants */
    double *lean;          /* by room: its own part of the grandeur */
    bool has_required;     /* doors */
    double grandeur;       /* above 0 rooms lean to large shapes, and below to small ones */
    double stagger;        /* above 1 rooms favour the ends of a wall, which leaves the rest for others */
    int32_t thrift;        /* see lp_placer_draw */
    int64_t work;          /* about one for each place that was tested */
    int64_t work_per_look, next_look; /* at the clock */

    int32_t spans[2]; /* after a room with one link: the span that it took of its neighbour, and of its own */
    lp_snag snag;

    lp_indices links; /* the room's edges to those that stand */
    lp_indices sifted;
    lp_patches places, narrowed, nearby;
} lp_placer;

void lp_placer_init(lp_placer *placer, lp_board *board, lp_spaces *spaces, lp_random *random);
/* An index into the room's domain, by the weights. A room that needs little wall draws `thrift` more times,
 * and takes the smallest. */
int32_t lp_placer_draw(const lp_placer *placer, int32_t room);
/* The same, but without thrift it leans: of two draws the larger or the smaller may win. */
int32_t lp_placer_draw_leaning(const lp_placer *placer, int32_t room);
bool lp_place_room(lp_placer *placer, int32_t room, const lp_aim *aim);
/* Between two rooms that stand. True also where the edge needs none. `hint` is a variant to try first, or
 * LP_NONE. */
bool lp_place_corridor(lp_placer *placer, int32_t edge, int32_t hint);
/* Whether a body that stands has used its required doors, or has enough neighbours yet to come. */
bool lp_required_doors_hold(const lp_placer *placer, int32_t body);

/* Whether the deadline has passed. It reads the clock only now and then. */
static inline bool lp_placer_is_late(lp_placer *placer, const lp_deadline *deadline)
{
    if (placer->work < placer->next_look)
        return false;
    const bool late = lp_deadline_passed(deadline);
    placer->next_look = placer->work + (late ? 0 : placer->work_per_look);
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
