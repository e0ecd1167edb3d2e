/* Makes a program of a filter: its command line, its files and standard streams, and its exit status. */
#ifndef LP_CLI_PROGRAM_H
#define LP_CLI_PROGRAM_H

#include "levelpipe.h"

int cli_main(const lp_filter *filter, int argc, char **argv);

#endif
