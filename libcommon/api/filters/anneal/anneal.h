/* layout-anneal's run over one level. */
#ifndef LP_API_FILTERS_ANNEAL_ANNEAL_H
#define LP_API_FILTERS_ANNEAL_ANNEAL_H

#include "api/filter.h"
#include "method/papers/options.h"
#include "problem/problem.h"

typedef struct {
    uint64_t seed;
    int32_t count, jobs, format;
    double timeout;
    bool routes, partial, unused_doors;
    bool wants_distinct;
    double distinct;
    const char *keep_file, *keep_rooms, *redo_rooms; /* or NULL */
    bool stats, trace;
    int32_t trace_every;
    int32_t method; /* an lp_strategy */
    lp_paper_options paper;
    bool no_reuse;
} lp_anneal_settings;

/* Writes the level, then its layouts; or, if it has choices, a plain level before each. */
void lp_anneal_level(lp_process *self, lp_parcel *parcel);

/* What --keep asks for. */
typedef struct {
    const lp_layout *layout;
    bool *chosen; /* by room of the level */
} lp_kept;

/* False after an error. */
bool lp_kept_read(lp_process *self, lp_parcel *parcel, lp_kept *kept);
/* The level with `routes` on, and with bridges if it needs them. NULL after an error. */
const lp_level *lp_level_given_routes(lp_arena *arena, const lp_level *level, lp_report *report);

#endif
