/* Shortens the routes of a whole layout, and turns them into doors where it can. Every state on the way is
 * sound. */
#ifndef LP_METHOD_ROUTE_TIGHTEN_H
#define LP_METHOD_ROUTE_TIGHTEN_H

#include "method/route/grow.h"

/* What else a layout is judged by, as a length. */
typedef struct {
    double (*price)(void *context, lp_yard *yard); /* or NULL */
    void *context;
} lp_judge;

/* In rounds, while they gain much and the yard has work left. It returns the price of the links and the
 * judge's. */
double lp_tighten(lp_grower *grower, lp_judge judge);

#endif
