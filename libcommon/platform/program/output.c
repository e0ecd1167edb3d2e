#include "platform/program/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/path.h"
#include "platform/program/interrupt.h"

enum { MOST_LINKS = 40 };

static bool fail(lp_output *output, lp_report *report)
{
    const bool first = !output->failed;
    output->failed = true;
    if (first && errno != EPIPE) /* a reader that has had enough is no fault */
        lp_report_add(report, LP_STATUS_ERROR, output->path ? output->path : "standard output", 0,
                      "cannot write: %s", strerror(errno));
    return false;
}

/* The file that a path leads to, which need not exist yet. */
static const char *follow_links(lp_arena *arena, const char *path)
{
    for (int32_t i = 0; i < MOST_LINKS; i++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(path, target, sizeof target);
        if (length < 0)
            break;
        path = lp_path_beside(arena, path, lp_string_copy(arena, target, (size_t)length));
    }
    return path;
}

static int open_temporary(lp_output *output, lp_arena *arena, const struct stat *old)
{
    output->destination = follow_links(arena, output->path);
    const char *pattern = lp_path_beside(arena, output->destination, ".levelpipe-XXXXXX");
    char *name = lp_string_copy(arena, pattern, strlen(pattern));
    lp_interrupts_hold();
    const int descriptor = mkstemp(name);
    if (descriptor >= 0) {
        const mode_t mask = umask(0);
        umask(mask);
        fchmod(descriptor, old ? old->st_mode & 0777 : 0666 & ~mask);
        output->temporary = name;
        lp_interrupts_watch(name);
    }
    lp_interrupts_release();
    return descriptor;
}

static int open_destination(lp_output *output, lp_arena *arena)
{
    struct stat old, standard;
    if (!output->path)
        return STDOUT_FILENO;
    if (stat(output->path, &old) != 0)
        return errno == ENOENT ? open_temporary(output, arena, NULL) : -1;
    if (!S_ISREG(old.st_mode))
        return open(output->path, O_WRONLY);
    /* /dev/stdout, when the shell has opened a file for it: that must not be replaced under the shell. */
    if (fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == old.st_dev &&
        standard.st_ino == old.st_ino)
        return dup(STDOUT_FILENO);
    return access(output->path, W_OK) == 0 ? open_temporary(output, arena, &old) : -1;
}

static bool write_all(int descriptor, const char *bytes, size_t length)
{
    while (length) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR && errno != EAGAIN)
            return false;
        if (written < 0) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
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
        output->descriptor = open_destination(output, arena);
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
        if (keep && rename(output->temporary, output->destination) != 0)
            error = errno;
        if (!keep || error)
            unlink(output->temporary);
        lp_interrupts_forget(output->temporary);
        lp_interrupts_release();
        output->temporary = NULL;
    }
    errno = error;
    if (error)
        fail(output, report);
}
