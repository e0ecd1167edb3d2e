/* The narrow calls of Windows take a code page and not UTF-8, so paths go to the wide ones. */
#include "platform/system.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

const wchar_t *lp_system_widen(lp_arena *arena, const char *text)
{
    const int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = LP_NEW(arena, wchar_t, length + 1);
    MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, length);
    return wide;
}

char *lp_system_narrow(lp_arena *arena, const wchar_t *text)
{
    const int length = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *narrow = LP_NEW(arena, char, length + 1);
    WideCharToMultiByte(CP_UTF8, 0, text, -1, narrow, length, NULL, NULL);
    return narrow;
}

static bool is_separator(char c)
{
    return c == '/' || c == '\\';
}

/* A share, as \\server\name\, is a root too. */
size_t lp_system_root_length(const char *path)
{
    if (lp_lower(*path) >= 'a' && lp_lower(*path) <= 'z' && path[1] == ':')
        return is_separator(path[2]) ? 3 : 0;
    if (!is_separator(path[0]) || !is_separator(path[1]))
        return is_separator(*path);
    const size_t server = 2 + strcspn(path + 2, LP_SEPARATORS);
    return path[server] ? server + 2 + strcspn(path + server + 1, LP_SEPARATORS) : server + 1;
}

const char *lp_system_directory(lp_arena *arena)
{
    const DWORD length = GetCurrentDirectoryW(0, NULL);
    wchar_t *wide = LP_NEW(arena, wchar_t, length + 1);
    GetCurrentDirectoryW(length, wide);
    const char *directory = lp_system_narrow(arena, wide);
    return lp_system_root_length(directory) ? directory : NULL;
}

bool lp_system_exists(lp_arena *arena, const char *path)
{
    return GetFileAttributesW(lp_system_widen(arena, path)) != INVALID_FILE_ATTRIBUTES;
}

bool lp_system_size(lp_arena *arena, const char *path, int64_t *size)
{
    struct _stat64 status;
    if (_wstat64(lp_system_widen(arena, path), &status) != 0)
        return false;
    *size = S_ISREG(status.st_mode) ? status.st_size : -1;
    return true;
}

int lp_system_open(lp_arena *arena, const char *path)
{
    return _wopen(lp_system_widen(arena, path), O_RDONLY | O_BINARY | O_NOINHERIT);
}

/* Every descriptor blocks. */
void lp_system_await(int descriptor, bool to_write)
{
    (void)descriptor, (void)to_write;
}

int32_t lp_system_cores(void)
{
    return (int32_t)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
}
#endif
