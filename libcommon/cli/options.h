/* A command line, read by the filter's own table of options. */
#ifndef LP_CLI_OPTIONS_H
#define LP_CLI_OPTIONS_H

#include "base/text.h"
#include "levelpipe.h"

/* Gives the pipeline its options and inputs, and checks it. The file of -o goes to *output. Exits on --help,
 * --version and bad usage. False if memory ran out. */
bool cli_read_arguments(const lp_filter *filter, lp_pipeline *pipeline, int argc, char **argv,
                        const char **output);
/* Says what is wrong with the command line, and exits with 2. */
_Noreturn void cli_bad_usage(const char *program, const char *format, ...) LP_PRINTF(2, 3);

#endif
