#include "platform/program/output.h"

#include <errno.h>
#include <unistd.h>

#include "platform/program/interrupt.h"
#include "platform/system.h"

static bool fail(lp_output *output, lp_report *report)
{
    const bool first = !output->failed;
    output->failed = true;
    if (first && errno != EPIPE) /* a reader that has had enough is no fault */
        lp_report_add(report, LP_STATUS_ERROR, output->path ? output->path : "standard output", 0,
                      "cannot write: %s", strerror(errno));
    return false;
}

static bool write_all(int descriptor, const char *bytes, size_t length)
{
    while (length) {
        const ptrdiff_t written = lp_output_write_some(descriptor, bytes, length);
        if (written < 0 && errno != EINTR && errno != EAGAIN)
            return false;
        if (written < 0) {
            lp_system_await(descriptor, true);
            continue;
        }
        bytes += written;
        length -= (size_t)written;
    }
    return true;
}

bool lp_output_write(lp_output *output, lp_arena *arena, const void *bytes, size_t length, lp_report *report)
{
    if (output->failed)
        return false;
    if (!output->is_open) {
        output->descriptor = lp_output_open(output, arena);
        if (output->descriptor < 0)
            return fail(output, report);
        output->is_open = true;
    }
    lp_interrupts_hold();
    const bool written = write_all(output->descriptor, bytes, length);
    lp_interrupts_release();
    return written || fail(output, report);
}

void lp_output_close(lp_output *output, bool keep, lp_report *report)
{
    if (!output->is_open)
        return;
    output->is_open = false;
    int error = close(output->descriptor) == 0 ? 0 : errno;
    if (output->temporary) {
        lp_interrupts_hold();
        keep = keep && !output->failed && !error;
        if (keep && !lp_output_replace(output))
            error = errno;
        if (!keep || error)
            lp_output_remove(output->temporary);
        lp_interrupts_forget(output->temporary);
        lp_interrupts_release();
        output->temporary = NULL;
    }
    errno = error;
    if (error)
        fail(output, report);
}
