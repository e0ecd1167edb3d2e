/* What stands behind an lp_pipeline. pipeline.c builds one, process.c runs it, and results.c keeps or sends
 * what comes of it. */
#ifndef LP_API_PIPELINE_H
#define LP_API_PIPELINE_H

#include "api/filter.h"
#include "api/handles.h"

struct lp_pipeline {
    lp_arena *arena; /* a root, which it lives in */
    lp_status status;
    bool checked, ran, closed;
    atomic_bool cancelled;
    atomic_int done, total;

    LP_LIST(lp_process *) processes;
    LP_LIST(lp_file) inputs; /* the bytes are NULL where the name must be looked for */
    lp_files files;
    lp_listener *listener;
    lp_visitor *visitor;
    void *listener_context, *visitor_context;

    lp_report report;
    lp_messages messages;
    lp_text output, log;
    LP_LIST(lp_file) written;
    lp_names side_files; /* those that the run has sent; they go with its memory */
};

/* Runs every process over the inputs, with its memory in `arena`. */
void lp_pipeline_work(lp_pipeline *pipeline, lp_arena *arena);
void lp_pipeline_send(lp_pipeline *pipeline, lp_news news, const char *name, const char *bytes,
                      size_t length);
/* Empties the report, whose messages are those of this process; it may be NULL. */
void lp_pipeline_send_messages(lp_pipeline *pipeline, const lp_process *speaker);

#endif
