/* What layout-anneal --stats and --trace see of a search, which must run on one thread. */
#ifndef LP_CLI_MONITOR_H
#define LP_CLI_MONITOR_H

#include "cli/anneal.h"
#include "problem/watch.h"

typedef struct cli_monitor cli_monitor;

/* It lives in the arena. Its clock starts now. */
cli_monitor *cli_monitor_new(lp_arena *arena, cli_filter *filter, const lp_problem *problem,
                             const cli_anneal *settings);
const lp_watch *cli_monitor_watch(const cli_monitor *monitor);
/* Names the chains that the search follows, before its first step. */
void cli_monitor_begin(cli_monitor *monitor, const lp_chains *chains);
/* Ends a seed with its layout, which may be partial: writes the rest of its trace, and its figures. */
void cli_monitor_end_seed(cli_monitor *monitor, const lp_layout *layout);
/* Starts the clock for the next seed. */
void cli_monitor_resume(cli_monitor *monitor);
/* The names of the columns of --stats, on standard error. */
void cli_monitor_heading(void);

#endif
