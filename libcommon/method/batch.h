/* Lays out a run of seeds on several threads, and hands the results over in order.
 *
 * Threads take a seed each. One that finds no new seed runs further attempts at the oldest unfinished one. As
 * the first attempt to succeed always wins, the number of threads never changes a layout. */
#ifndef LP_METHOD_BATCH_H
#define LP_METHOD_BATCH_H

#include "method/search.h"
#include "platform/parallel.h"

typedef struct {
    const lp_problem *problem;
    const lp_search_options *options;
    uint64_t seed; /* the first */
    int64_t count;
    int32_t jobs;
    double timeout;    /* seconds for each seed; 0 is no limit */
    lp_report *report; /* takes the proof, if a search finds that there is no layout; that ends the run */

    /* A seed that ran out of time gives a partial layout, whose trouble says why. */
    void *context;
    /* Called on any thread, for several layouts at once. It may add to the layout, from the text's arena. */
    void (*write)(void *context, lp_layout *layout, lp_text *text);
    /* Called on any thread, but for one layout at a time; it may use the arena of lp_batch_run. False ends
     * the run. */
    bool (*deliver)(void *context, const lp_layout *layout, const lp_text *text);
} lp_batch;

void lp_batch_run(lp_arena *arena, const lp_batch *batch);

#endif
