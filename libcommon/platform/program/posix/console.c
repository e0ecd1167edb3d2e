#include "platform/program/console.h"

#ifndef _WIN32
#include <fcntl.h>
#include <unistd.h>

/* A file that we open must not take the place of a closed standard stream, or messages would land in it. The
 * stand-in is opened the wrong way round, so that using the stream still fails. */
/* NOLINTNEXTLINE(readability-non-const-parameter): other systems change them */
void lp_console_prepare(int *argc, char ***argv)
{
    (void)argc, (void)argv;
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

bool lp_console_shows_output(void)
{
    return isatty(STDOUT_FILENO);
}

bool lp_console_shows_errors(void)
{
    return isatty(STDERR_FILENO);
}
#endif
