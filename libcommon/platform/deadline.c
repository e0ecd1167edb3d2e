#include "platform/deadline.h"

#include <time.h>

static double seconds_on(clockid_t clock)
{
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

double lp_clock_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

double lp_processor_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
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
