/* A view into a running search. With no watch, a search pays one test of a pointer for each step. */
#ifndef LP_PROBLEM_WATCH_H
#define LP_PROBLEM_WATCH_H

#include "model/layout.h"

typedef enum {
    LP_STEP_MOVE,      /* a room was tried in a place */
    LP_STEP_BACKTRACK, /* rooms that stood were taken up again */
    LP_STEP_RESTART
} lp_step_kind;

typedef struct {
    lp_step_kind kind;
    int32_t room;         /* that the step was about, or LP_NONE */
    const lp_pose *poses; /* by body, after the step; borrowed */
    double energy, temperature;
} lp_search_step;

typedef struct {
    void (*see)(void *context, const lp_search_step *step);
    void *context;
} lp_watch;

#endif
