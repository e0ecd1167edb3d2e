#include "platform/program/output.h"

#ifndef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/path.h"
#include "platform/program/interrupt.h"

enum { MOST_LINKS = 40 };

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

int lp_output_open(lp_output *output, lp_arena *arena)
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

ptrdiff_t lp_output_write_some(int descriptor, const char *bytes, size_t length)
{
    return write(descriptor, bytes, length);
}

bool lp_output_replace(const lp_output *output)
{
    return rename(output->temporary, output->destination) == 0;
}

void lp_output_remove(const char *temporary)
{
    unlink(temporary);
}
#endif
