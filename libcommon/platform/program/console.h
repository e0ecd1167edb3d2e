/* A program's standard streams. This folder serves the programs alone, and no library holds it. */
#ifndef LP_PLATFORM_PROGRAM_CONSOLE_H
#define LP_PLATFORM_PROGRAM_CONSOLE_H

#include <stdbool.h>

/* Call it first. Afterwards the streams carry bytes as they are, and the arguments are UTF-8. */
void lp_console_prepare(int *argc, char ***argv);
bool lp_console_shows_output(void);
bool lp_console_shows_errors(void);

#endif
