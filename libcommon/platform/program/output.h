/* Where a program writes: standard output, or a file that is replaced only once the new one is whole. */
#ifndef LP_PLATFORM_PROGRAM_OUTPUT_H
#define LP_PLATFORM_PROGRAM_OUTPUT_H

#include "base/report.h"

/* Start one as (lp_output){.path = path}; a NULL path is standard output. The file opens on first use. */
typedef struct {
    const char *path;
    const char *destination; /* the path with its links followed */
    const char *temporary;   /* or NULL when writing straight to the destination */
    int descriptor;
    bool is_open, failed;
} lp_output;

/* Writes all of the bytes, with interrupts held back meanwhile. False after any failure. The arena
 * must last until the output is closed. */
bool lp_output_write(lp_output *output, lp_arena *arena, const void *bytes, size_t length, lp_report *report);
/* Puts the new file in place if `keep` and nothing failed, and otherwise removes it. */
void lp_output_close(lp_output *output, bool keep, lp_report *report);

/* The parts of those that differ from system to system. Failures set errno. */

/* Gives a descriptor, or -1. */
int lp_output_open(lp_output *output, lp_arena *arena);
ptrdiff_t lp_output_write_some(int descriptor, const char *bytes, size_t length);
bool lp_output_replace(const lp_output *output);
void lp_output_remove(const char *temporary);

#endif
