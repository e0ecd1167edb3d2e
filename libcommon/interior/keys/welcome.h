/* Which rooms suit a key, whatever the pacing: not a secret one unless that is asked, and where there is a
 * choice not the start, nor one that has a key already. */
#ifndef LP_INTERIOR_KEYS_WELCOME_H
#define LP_INTERIOR_KEYS_WELCOME_H

#include "interior/keys/progress.h"

enum { LP_UNWELCOME = INT32_MAX };

/* All by room. */
typedef struct {
    bool *hidden;      /* every way to it has a secret door */
    bool *closed;      /* a corridor, the goal, or a room that only the goal leads to */
    int32_t *drawback; /* of its place */
    int32_t *keys;     /* that lie in it; the caller keeps count */
} lp_welcome;

lp_welcome lp_welcome_new(lp_arena *arena, const lp_progress *progress, const lp_interior *interior);
/* 0 for a room that is as good as any, and LP_UNWELCOME for one that will not do. */
int32_t lp_reluctance(const lp_welcome *welcome, int32_t room, bool secret);

#endif
