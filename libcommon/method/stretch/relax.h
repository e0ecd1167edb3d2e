/* Drives a floorplan from a scatter of rooms to a state with no fault. */
#ifndef LP_METHOD_STRETCH_RELAX_H
#define LP_METHOD_STRETCH_RELAX_H

#include "method/stretch/floorplan.h"
#include "platform/deadline.h"

typedef struct {
    int64_t work;
    bool may_route; /* an edge that stays open for long may be left to the router */
    const lp_deadline *deadline;
    void *context;
    /* Sees each promising state with no hard fault, and gives its score, or INFINITY to refuse it. */
    double (*judge)(void *context);
    /* Sees each state that has fewer hard faults than any before. */
    void (*note)(void *context, int32_t faults);
} lp_relaxing;

/* The floorplan's random numbers must be seeded. */
void lp_floorplan_relax(lp_floorplan *plan, const lp_relaxing *settings);

#endif
