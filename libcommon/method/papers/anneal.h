/* One run of simulated annealing, which adds a chain to a valid partial layout: the papers' AddChain.
 *
 * A run stops at each layout that it finds and can go on from there. All runs share one state, and each
 * keeps only the poses of the bodies that it moved. */
#ifndef LP_METHOD_PAPERS_ANNEAL_H
#define LP_METHOD_PAPERS_ANNEAL_H

#include "method/papers/moves.h"
#include "platform/deadline.h"
#include "problem/watch.h"

/* What all the runs of a search share. */
typedef struct {
    lp_paper_options options;
    lp_state state;
    lp_random random;
    lp_mover mover;
    const lp_watch *watch; /* or NULL */
    const lp_deadline *deadline;
    bool out_of_time;
    int32_t until_clock; /* moves before the deadline is looked at again */
} lp_annealer;

/* All zeros is ready for lp_run_begin. */
typedef struct {
    int32_t stage;
    bool started, over;
    int32_t cycle, trial, idle_cycles;
    bool progressed; /* in this cycle */
    double temperature, cooling;
    double mean_change; /* of the energy, over the accepted moves that changed it: the papers' k */
    int32_t changes;

    lp_indices moved;        /* the stage's bodies, and then earlier ones */
    LP_LIST(lp_pose) before; /* of each that was moved */
    LP_LIST(lp_pose) poses;  /* of the layouts found, one after another */
    lp_indices ends;         /* by layout found: where its poses end */
} lp_run;

void lp_run_begin(const lp_annealer *annealer, lp_run *run, int32_t stage);
/* Anneals until the state is a valid layout unlike those found so far. False when the run is over, or the
 * annealer is out of time. */
bool lp_run_next(lp_annealer *annealer, lp_run *run);
/* Makes the state one of the layouts found, without corridors of the second stage; or, for LP_NONE, what it
 * was before the run. */
void lp_run_restore(lp_annealer *annealer, const lp_run *run, int32_t found);
/* Tells the watch, if there is one. */
void lp_run_report(const lp_annealer *annealer, const lp_run *run, lp_step_kind kind);

/* Records the state as a layout found. */
void lp_run_remember(lp_annealer *annealer, lp_run *run);
/* Ma's test of variety, of the state against each layout found. */
bool lp_run_is_different(const lp_annealer *annealer, const lp_run *run);

#endif
