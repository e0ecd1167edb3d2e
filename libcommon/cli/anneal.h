/* layout-anneal's run over one level. */
#ifndef LP_CLI_ANNEAL_H
#define LP_CLI_ANNEAL_H

#include "cli/filter.h"
#include "method/papers/options.h"
#include "problem/problem.h"

/* An option whose default depends on the method, and which was not given. */
enum { CLI_UNSET = -1 };

typedef struct {
    uint64_t seed;
    int32_t count, jobs, format;
    double timeout;
    bool partial, unused_doors;
    bool wants_distinct;
    double distinct;
    const char *keep_file, *keep_rooms, *redo_rooms; /* or NULL */
    bool stats, trace;
    int32_t trace_every;
    int32_t method; /* an lp_strategy */
    lp_paper_options paper;
    bool no_reuse, has_paper_option;
} cli_anneal;

cli_anneal cli_anneal_defaults(void);
/* After the options are read: fills in what they left open, and exits if they do not go together. */
void cli_anneal_settle(const cli_usage *usage, cli_anneal *settings);

/* Writes the level, then its layouts. */
void cli_anneal_level(cli_filter *filter, lp_item *item, const cli_anneal *settings);

/* The poses that --keep asks for, or NULL after an error. */
const lp_pose *cli_kept_poses(cli_filter *filter, lp_item *item, const cli_anneal *settings);
/* A line for each room, corridor, door and stair. */
void cli_layout_lines(lp_text *out, const lp_layout *layout);

#endif
