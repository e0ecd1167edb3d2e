/* Errors and warnings as values. A report collects them; the caller decides how to show them. */
#ifndef LP_BASE_REPORT_H
#define LP_BASE_REPORT_H

#include "base/text.h"

/* How a piece of work ended. The numbers are the programs' exit statuses. */
typedef enum {
    LP_STATUS_DONE = 0,
    LP_STATUS_NO = 1,    /* not planar, cannot be laid out, invalid layout */
    LP_STATUS_ERROR = 2, /* bad usage, bad input, or a failed read or write */
    LP_STATUS_TIMEOUT = 3
} lp_outcome;

typedef struct {
    lp_outcome outcome; /* LP_STATUS_DONE marks a warning */
    const char *file;   /* or NULL */
    int32_t line;       /* from 1, or 0 */
    const char *text;
} lp_message;

/* Start one as (lp_report){.arena = arena}. */
typedef struct {
    lp_arena *arena;
    LP_LIST(lp_message) messages;
    int32_t failures;   /* how many messages were not warnings, those past the limit too */
    int32_t dropped;    /* messages past the limit */
    lp_outcome outcome; /* the gravest so far */
} lp_report;

/* An error is graver than a no, and a no than a timeout. */
lp_outcome lp_outcome_gravest(lp_outcome a, lp_outcome b);

void lp_report_add(lp_report *report, lp_outcome outcome, const char *file, int32_t line, const char *format,
                   ...) LP_PRINTF(5, 6);
void lp_report_vadd(lp_report *report, lp_outcome outcome, const char *file, int32_t line, const char *format,
                    va_list arguments) LP_PRINTF(5, 0);
/* Adds the messages of another report. Their files are still borrowed. */
void lp_report_copy(lp_report *report, const lp_report *from);
/* Appends the line that a program shows for it. */
void lp_message_show(lp_text *out, const char *program, const lp_message *message);

#endif
