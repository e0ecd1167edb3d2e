/* When a search must give up. The clock only ends a run: it never decides a result. */
#ifndef LP_PLATFORM_DEADLINE_H
#define LP_PLATFORM_DEADLINE_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct lp_deadline {
    double end;                      /* on lp_clock_seconds; 0 is never */
    const atomic_bool *cancel;       /* another thread may set it; or NULL */
    const struct lp_deadline *outer; /* of the whole of which this is a part; or NULL */
} lp_deadline;

double lp_clock_seconds(void);
/* The time that this thread has had of a processor. */
double lp_processor_seconds(void);
/* 0 seconds is no limit. */
lp_deadline lp_deadline_after(double seconds, const atomic_bool *cancel);
bool lp_deadline_passed(const lp_deadline *deadline);

#endif
