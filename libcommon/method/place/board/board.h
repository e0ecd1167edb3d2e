/* The rooms and corridors that stand so far, and where there is still space among them. */
#ifndef LP_METHOD_PLACE_BOARD_BOARD_H
#define LP_METHOD_PLACE_BOARD_BOARD_H

#include "geometry/index.h"
#include "problem/problem.h"

/* Something that a body being placed must keep clear of. */
typedef struct {
    lp_box box; /* grown by the gap */
    const lp_solid *solid;
    lp_point at;
    double gap;
    int32_t body; /* LP_NONE for an obstacle or the bounds */
} lp_blocker;
typedef LP_LIST(lp_blocker) lp_blockers;

typedef struct {
    lp_arena *arena;
    const lp_problem *problem;
    const lp_level *level;
    double slack;
    lp_pose *poses;            /* by body */
    int32_t *floors;           /* by body */
    int32_t *uses, *room_uses; /* by shape: with corridors, and without */
    int32_t rooms_placed;
    lp_point centres; /* summed over the rooms */
    int32_t blocker;  /* the last body that stopped a slide */
    int64_t jumps;    /* that slides have made past what was in their way */
    bool *cleared;    /* by body: the room being placed is known to miss it */
    lp_index *index;
    int32_t *found; /* for the index's answers */
} lp_board;

void lp_board_init(lp_board *board, lp_arena *arena, const lp_problem *problem);
void lp_board_clear(lp_board *board);
void lp_board_put(lp_board *board, int32_t body, const lp_pose *given);
/* Gives one body any pose, or none. Its corridors stay where they are. */
void lp_board_move(lp_board *board, int32_t body, lp_pose pose);
/* Lifting a room lifts its corridors too. */
void lp_board_lift(lp_board *board, int32_t body);
int32_t lp_body_floor(const lp_level *level, int32_t body);
int32_t lp_body_top_floor(const lp_level *level, int32_t body);

static inline bool lp_board_has(const lp_board *board, int32_t body)
{
    return board->poses[body].variant != LP_NONE;
}

static inline lp_box lp_pose_box(const lp_level *level, lp_pose pose)
{
    return lp_box_move(level->variants.items[pose.variant].solid.box, pose.at);
}

static inline lp_point lp_pose_centre(const lp_level *level, lp_pose pose)
{
    return lp_add(level->variants.items[pose.variant].centre, pose.at);
}

/* The mean of the rooms' centres. One room at least must stand. */
static inline lp_point lp_board_middle(const lp_board *board)
{
    return lp_scale(board->centres, 1.0 / board->rooms_placed);
}

/* How far apart two bodies must be. Rooms with an optional corridor count as sharing a door. */
double lp_gap_between(const lp_level *level, int32_t a, int32_t b);
/* Lists in `found` the bodies on these floors that meet the region, and returns how many. The floors are one,
 * unless some room has storeys. */
int32_t lp_board_near_on_floors(const lp_board *board, int32_t lowest, int32_t highest, lp_box region);

/* The same for the floors of a body. */
static inline int32_t lp_board_near(const lp_board *board, int32_t body, lp_box region)
{
    return board->level->has_storeys
               ? lp_board_near_on_floors(board, board->floors[body], lp_body_top_floor(board->level, body),
                                         region)
               : lp_index_find(board->index, board->floors[body], &region, board->found);
}

/* Lists what could be in the body's way inside `region`. */
void lp_board_gather(const lp_board *board, int32_t body, lp_box region, lp_blockers *blockers);

/* Slides a body, which is not on the board, along a patch from pose->at, which lies on it. It goes first one
 * way and then the other, to the nearest free place on the grid. It notes in board->blocker each body in the
 * way. */
bool lp_slide_to_free(lp_board *board, int32_t body, const lp_patch *patch, lp_random *random, lp_pose *pose);

#endif
