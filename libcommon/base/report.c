#include "base/report.h"

#include <stdio.h>

/* More than anyone reads, and it keeps a damaged file from filling the memory with messages. */
enum { MOST_MESSAGES = 1000, LONGEST_MESSAGE = 8192 };

lp_outcome lp_outcome_gravest(lp_outcome a, lp_outcome b)
{
    static const int32_t gravity[] = {
        [LP_STATUS_DONE] = 0, [LP_STATUS_TIMEOUT] = 1, [LP_STATUS_NO] = 2, [LP_STATUS_ERROR] = 3};
    return gravity[a] >= gravity[b] ? a : b;
}

void lp_report_vadd(lp_report *report, lp_outcome outcome, const char *file, int32_t line, const char *format,
                    va_list arguments)
{
    report->failures += outcome != LP_STATUS_DONE;
    report->outcome = lp_outcome_gravest(report->outcome, outcome);
    /* Warnings stop sooner, so that they never crowd out the cause of a failure. */
    if (report->messages.count >= (outcome == LP_STATUS_DONE ? MOST_MESSAGES / 2 : MOST_MESSAGES)) {
        report->dropped++;
        return;
    }
    char text[LONGEST_MESSAGE] = "";
    if (vsnprintf(text, sizeof text, format, arguments) >= LONGEST_MESSAGE) {
        size_t end = sizeof text - sizeof "...";
        while (end && ((uint8_t)text[end] & 0xc0) == 0x80) /* not in the middle of a character */
            end--;
        memcpy(text + end, "...", sizeof "...");
    }
    const lp_message message = {outcome, file, line, lp_string_copy(report->arena, text, strlen(text))};
    LP_PUSH(report->arena, report->messages, message);
}

void lp_report_add(lp_report *report, lp_outcome outcome, const char *file, int32_t line, const char *format,
                   ...)
{
    va_list arguments;
    va_start(arguments, format);
    lp_report_vadd(report, outcome, file, line, format, arguments);
    va_end(arguments);
}

void lp_report_copy(lp_report *report, const lp_report *from)
{
    for (int32_t i = 0; i < from->messages.count; i++) {
        const lp_message *message = &from->messages.items[i];
        lp_report_add(report, message->outcome, message->file, message->line, "%s", message->text);
    }
}

void lp_message_show(lp_text *out, const char *program, const lp_message *message)
{
    lp_text_format(out, "%s: ", program);
    if (message->file) {
        lp_text_printable(out, message->file);
        lp_text_format(out, message->line ? ":%d: " : ": ", message->line);
    }
    lp_text_add(out, message->outcome == LP_STATUS_DONE ? "warning: " : "");
    lp_text_printable(out, message->text);
    lp_text_char(out, '\n');
}
