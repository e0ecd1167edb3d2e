/* How far a layout is from the rules of its level and the caller's goals. */
#ifndef LP_PROBLEM_MISSES_H
#define LP_PROBLEM_MISSES_H

#include "problem/options.h"

typedef struct {
    double soft; /* the score */
    double hard; /* 0 when all that is hard holds */
} lp_misses;

/* What breaking something hard costs at the least, so that a search does not settle for nearly. */
#define LP_LEAST_HARD_MISS 0.05

lp_misses lp_layout_misses(lp_arena *scratch, const lp_layout *layout, const lp_search_options *options);
/* The same, but both are infinite if the deadline passes first. */
lp_misses lp_layout_misses_until(lp_arena *scratch, const lp_layout *layout, const lp_search_options *options,
                                 const lp_deadline *deadline);
/* The sum of the weights of the soft rules and goals. */
double lp_soft_weight(const lp_level *level, const lp_search_options *options);
/* Gives the layout its score, if anything is soft. */
void lp_layout_set_score(lp_arena *scratch, lp_layout *layout, const lp_search_options *options);

#endif
