/* What a caller may add to any method's search. */
#ifndef LP_PROBLEM_OPTIONS_H
#define LP_PROBLEM_OPTIONS_H

#include "platform/deadline.h"
#include "problem/assemble.h"
#include "problem/watch.h"

/* A wish of the caller's own. `miss` gives 0 for a layout that meets it, and more the further off one is. */
typedef struct {
    double (*miss)(void *context, const lp_layout *layout);
    void *context;
    double weight; /* 0 makes it hard */
} lp_goal;

typedef struct {
    const lp_goal *goals;
    int32_t goal_count;
    const lp_watch *watch; /* or NULL */
} lp_search_options;

#endif
