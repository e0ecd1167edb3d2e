/* The parameters of the papers' methods, and the keys of a level that each can honour. */
#ifndef LP_METHOD_PAPERS_OPTIONS_H
#define LP_METHOD_PAPERS_OPTIONS_H

#include "graph/strategy.h"

/* What makes a cycle of annealing count as progress. */
typedef enum {
    LP_PROGRESS_ACCEPTED, /* it accepted a move */
    LP_PROGRESS_VALID,    /* it met a valid layout */
    LP_PROGRESS_DIFFERENT /* it met a valid layout that passed the test of variety */
} lp_progress_kind;

/* In the order of the enum, ended by NULL. */
extern const char *const lp_progress_names[];

typedef struct {
    lp_strategy method; /* LP_STRATEGY_MA or LP_STRATEGY_NEPOZITEK */
    int32_t cycles, trials;
    double first_temperature, last_temperature;
    double sigma;        /* in mean areas of a shape */
    double shape_chance; /* that a move changes a shape and not a position */
    int32_t variations;  /* partial layouts that one run of annealing may give */
    double variety;      /* squared distance between two of them, in mean areas for each room of the chain */
    int32_t samples;     /* places that the greedy start tries for each room */
    int32_t patience;    /* cycles with no progress after which a run is given up; 0 is never */
    int32_t progress;    /* an lp_progress_kind */
    int32_t backtracks;  /* in a row, after which the search starts over; 0 is never */
    bool no_spaces, no_chains; /* Ma's two ablations */
} lp_paper_options;

/* The paper's own values, where it gives them. */
lp_paper_options lp_paper_defaults(lp_strategy method);
/* Reports, by name, each key of the level that the method cannot honour. True if there is none. */
bool lp_paper_accepts(lp_strategy method, const lp_level *level, lp_report *report);

#endif
