#include "platform/deadline.h"

#include <time.h>

double lp_clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

lp_deadline lp_deadline_after(double seconds, const atomic_bool *cancel)
{
    return (lp_deadline){seconds > 0 ? lp_clock_seconds() + seconds : 0, cancel, NULL};
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the calls that made the deadlines */
bool lp_deadline_passed(const lp_deadline *deadline)
{
    if (deadline->cancel && atomic_load_explicit(deadline->cancel, memory_order_relaxed))
        return true;
    if (deadline->outer && lp_deadline_passed(deadline->outer))
        return true;
    return deadline->end > 0 && lp_clock_seconds() > deadline->end;
}
