/* The rule of cover: a reward for each piece of ground that a room takes, which rises where holes last.
 *
 * The rewards are kept on cells about a stride wide, so their number follows that of the rooms and not the
 * size of the numbers. */
#ifndef LP_METHOD_STRETCH_HOLES_H
#define LP_METHOD_STRETCH_HOLES_H

#include "method/stretch/figure.h"

typedef struct lp_holes lp_holes;

/* NULL if the level has no such rule. `heaviest` is the greatest weight of a rule. */
lp_holes *lp_holes_new(lp_arena *arena, const lp_level *level, const lp_figure *outside, double stride,
                       double heaviest);
void lp_holes_clear(lp_holes *holes);
/* Whether a hard rule asks for all of the ground. */
bool lp_holes_forbidden(const lp_holes *holes);
/* What a figure earns on a floor, as an area. */
double lp_holes_reward(const lp_holes *holes, int32_t floor, const lp_figure *figure);

/* Whether the floor had too little at the last weighing. */
bool lp_holes_remain(const lp_holes *holes, int32_t floor);

/* A weighing: add each figure on each of its floors, take away what is counted twice, and weigh. */
void lp_holes_add(lp_holes *holes, int32_t floor, const lp_figure *figure);
void lp_holes_subtract(lp_holes *holes, int32_t floor, double area);
/* Returns how many floors break a hard rule, and adds to `soft` by how much they miss a soft one. */
int32_t lp_holes_weigh(lp_holes *holes, double softness, double *soft);

#endif
