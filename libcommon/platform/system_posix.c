#include "platform/system.h"

#ifndef _WIN32
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

size_t lp_system_root_length(const char *path)
{
    return *path == '/';
}

const char *lp_system_directory(lp_arena *arena)
{
    char directory[PATH_MAX];
    return getcwd(directory, sizeof directory) && *directory == '/'
               ? lp_string_copy(arena, directory, strlen(directory))
               : NULL;
}

bool lp_system_exists(lp_arena *arena, const char *path)
{
    (void)arena;
    struct stat status;
    return lstat(path, &status) == 0;
}

bool lp_system_size(lp_arena *arena, const char *path, int64_t *size)
{
    (void)arena;
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    *size = S_ISREG(status.st_mode) ? status.st_size : -1;
    return true;
}

int lp_system_open(lp_arena *arena, const char *path)
{
    (void)arena;
    return open(path, O_RDONLY | O_CLOEXEC);
}

void lp_system_await(int descriptor, bool to_write)
{
    poll(&(struct pollfd){.fd = descriptor, .events = to_write ? POLLOUT : POLLIN}, 1, -1);
}

int32_t lp_system_cores(void)
{
    return (int32_t)sysconf(_SC_NPROCESSORS_ONLN);
}
#endif
