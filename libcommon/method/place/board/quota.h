/* The limits on shapes: `max`, `apart`, `min`, and a hard rule on repeats. */
#ifndef LP_METHOD_PLACE_BOARD_QUOTA_H
#define LP_METHOD_PLACE_BOARD_QUOTA_H

#include "method/place/board/board.h"

/* A `min` is met by setting bodies aside for its shape beforehand. */
typedef struct {
    const lp_board *board;
    bool matters;       /* false if the level has no such limit */
    int32_t most_rooms; /* for any one shape */
    int32_t *set_aside; /* by body: the shape that it must take, or LP_NONE */
    int32_t *came_from; /* by shape, for the search that deals them out */
    lp_indices bodies, queue;
} lp_quota;

void lp_quota_init(lp_quota *quota, const lp_board *board);
/* Sets bodies aside afresh, at random. False if there are too few. */
bool lp_quota_deal(lp_quota *quota, lp_random *random);
/* Passes the duty of a body that is not placed to another such body, if one can take it. */
void lp_quota_pass_on(lp_quota *quota, int32_t body, lp_random *random);
/* A body that stands and keeps this one from taking the shape; the body itself if it is set aside for
 * another; or LP_NONE if it may take the shape. The body's own pose does not count. */
int32_t lp_quota_objector(const lp_quota *quota, int32_t body, int32_t shape, lp_random *random);

static inline bool lp_quota_allows(const lp_quota *quota, int32_t body, int32_t variant)
{
    return !quota->matters ||
           lp_quota_objector(quota, body, quota->board->level->variants.items[variant].shape, NULL) ==
               LP_NONE;
}

#endif
