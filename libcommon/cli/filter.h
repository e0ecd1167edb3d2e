/* The frame of every program: options, a loop over the documents, messages, output and exit status.
 *
 * A handler appends whole documents or lines to `out` and its messages to `report`. The frame sends both
 * on after each document. Out of memory, it sends nothing more and exits with 2. */
#ifndef LP_CLI_FILTER_H
#define LP_CLI_FILTER_H

#include "cli/options.h"
#include "cli/output.h"
#include "document/stream.h"

typedef struct cli_filter cli_filter;
struct cli_filter {
    cli_usage usage;
    void *context; /* the program's own */

    /* Each may be NULL. A document with no handler is passed on, unless `drop_others` is set. */
    void (*start)(cli_filter *filter); /* after the options, before any input */
    void (*on_level)(cli_filter *filter, lp_item *item);
    void (*on_layout)(cli_filter *filter, lp_item *item);
    void (*on_other)(cli_filter *filter, lp_item *item);
    void (*on_file)(cli_filter *filter, const char *name, int descriptor); /* for input that is no stream */
    void (*finish)(cli_filter *filter);                                    /* after all input */

    /* A program may set these, in `start` at the latest. */
    bool drop_others; /* for output that is not YAML */
    bool quiet;       /* show only errors */
    bool no_input;

    /* The frame sets these. */
    lp_arena *arena; /* lasts the whole run */
    lp_stream stream;
    lp_text out;
    lp_report report;
    cli_output output;
    char **operands;
    int32_t operand_count;
    int32_t levels, layouts, others; /* seen so far */
};

/* Returns the exit status. */
int cli_run(cli_filter *filter, int argc, char **argv);
/* Shows the messages and writes `out` now. False once the output has failed. */
bool cli_flush(cli_filter *filter);
/* Opens a file, or standard input for "-", and calls `use` with it. A failure goes to the report. */
void cli_with_file(cli_filter *filter, const char *path,
                   void (*use)(cli_filter *filter, const char *name, int descriptor));

/* The choices of a --format that offers YAML and lines. */
enum { CLI_YAML, CLI_LINES };
extern const char *const cli_formats[];

#endif
