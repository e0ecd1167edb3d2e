/* The paper's annealing schedule, which it uses for both facilities and mechanics. */
#ifndef LP_INTERIOR_SITE_SCHEDULE_H
#define LP_INTERIOR_SITE_SCHEDULE_H

#include "base/maths.h"
#include "base/random.h"

enum { LP_PAPER_ITERATIONS = 1000 };
#define LP_FIRST_TEMPERATURE 1000.0
#define LP_COOLING 0.95

/* The most that a move may add to the objective and still be taken. Drawing it before the move is measured
 * lets a hopeless one be dropped half measured. */
static inline double lp_allowance(double temperature, lp_random *random)
{
    return temperature < 1e-3 ? 0 : -temperature * lp_log(1 - lp_random_unit(random));
}

#endif
