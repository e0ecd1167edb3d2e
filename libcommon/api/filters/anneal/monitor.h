/* What layout-anneal --stats and --trace see of a search, which must run on one thread. */
#ifndef LP_API_FILTERS_ANNEAL_MONITOR_H
#define LP_API_FILTERS_ANNEAL_MONITOR_H

#include "api/filters/anneal/anneal.h"
#include "problem/watch.h"

typedef struct lp_monitor lp_monitor;

/* It lives in the arena. Its clock starts now. */
lp_monitor *lp_monitor_new(lp_arena *arena, lp_process *self, const lp_problem *problem,
                           const lp_anneal_settings *settings);
const lp_watch *lp_monitor_watch(const lp_monitor *monitor);
/* Names the chains that the search follows, before its first step. */
void lp_monitor_begin(lp_monitor *monitor, const lp_chains *chains);
/* Ends a seed with its layout, which may be partial: writes the rest of its trace, and its figures. */
void lp_monitor_end_seed(lp_monitor *monitor, const lp_layout *layout);
/* Starts the clock for the next seed. */
void lp_monitor_resume(lp_monitor *monitor);
/* The names of the columns of --stats, on standard error. */
void lp_monitor_heading(lp_process *self);

#endif
