/* A copy of a level in which no shape stretches: each that did has a few sizes as its variants. It lets the
 * code for fixed shapes find doors, place rooms and draw routes. */
#ifndef LP_METHOD_STRETCH_FIXED_H
#define LP_METHOD_STRETCH_FIXED_H

#include "method/stretch/elastic.h"
#include "problem/problem.h"

/* It lives in the arena that made it. */
typedef struct {
    const lp_level *source;
    lp_level *level;  /* the source's variants keep their numbers, and the sizes follow */
    lp_stance *sizes; /* what each of those stands for */
    lp_pose *poses;   /* of the stances that were given */
} lp_fixed;

/* The sizes are those of the stances. One that is not placed gets no pose. */
lp_fixed lp_fixed_new(lp_arena *arena, const lp_level *level, const lp_stance *stances, int32_t count);
/* Makes a layout of the copy a layout of the source, in the layout's arena. */
void lp_fixed_restore(lp_arena *arena, const lp_fixed *fixed, lp_layout *layout);

/* The stance of a body that is kept; any other is not placed. */
lp_stance lp_stance_kept(const lp_problem *problem, const lp_elastic *elastics, int32_t body);

#endif
