#include "platform/program/output.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include "platform/path.h"
#include "platform/program/interrupt.h"
#include "platform/system.h"

enum { LONGEST_PATH = 32768, MOST_NAMES_TRIED = 100, LARGEST_WRITE = 1 << 30 };

static void set_errno(void)
{
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
        errno = ENOENT;
        break;
    case ERROR_FILE_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        errno = ENOSPC;
        break;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        errno = EPIPE;
        break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        errno = EACCES;
        break;
    default:
        errno = EIO;
    }
}

/* For the calls that must not allocate. A path that is too long becomes one that names nothing. */
static const wchar_t *widen(const char *path, wchar_t wide[LONGEST_PATH])
{
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, LONGEST_PATH) ? wide : L"";
}

/* It can be deleted while it is open, as an interrupt needs. */
static int create(const char *path, DWORD disposition)
{
    wchar_t wide[LONGEST_PATH];
    HANDLE file =
        CreateFileW(widen(path, wide), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                    NULL, disposition, FILE_ATTRIBUTE_NORMAL, NULL);
    if (file != INVALID_HANDLE_VALUE)
        return _open_osfhandle((intptr_t)file, O_BINARY);
    set_errno();
    return -1;
}

static int open_temporary(lp_output *output, lp_arena *arena)
{
    output->destination = output->path;
    for (int32_t i = 0; i < MOST_NAMES_TRIED; i++) {
        const char *name = lp_path_beside(
            arena, output->path, lp_string_format(arena, ".levelpipe-%lu-%d", GetCurrentProcessId(), i));
        lp_interrupts_hold();
        const int descriptor = create(name, CREATE_NEW);
        if (descriptor >= 0) {
            output->temporary = name;
            lp_interrupts_watch(name);
        }
        lp_interrupts_release();
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

int lp_output_open(lp_output *output, lp_arena *arena)
{
    if (!output->path)
        return 1;
    const int descriptor = create(output->path, OPEN_EXISTING);
    if (descriptor < 0)
        return errno == ENOENT ? open_temporary(output, arena) : -1;
    if (GetFileType((HANDLE)_get_osfhandle(descriptor)) != FILE_TYPE_DISK)
        return descriptor; /* NUL, the console or a pipe */
    close(descriptor);
    return open_temporary(output, arena);
}

/* The C runtime would call a closed pipe an invalid argument. */
ptrdiff_t lp_output_write_some(int descriptor, const char *bytes, size_t length)
{
    DWORD written = 0;
    if (WriteFile((HANDLE)_get_osfhandle(descriptor), bytes,
                  (DWORD)(length < LARGEST_WRITE ? length : LARGEST_WRITE), &written, NULL))
        return written;
    set_errno();
    return -1;
}

bool lp_output_replace(const lp_output *output)
{
    wchar_t from[LONGEST_PATH], to[LONGEST_PATH];
    if (MoveFileExW(widen(output->temporary, from), widen(output->destination, to),
                    MOVEFILE_REPLACE_EXISTING))
        return true;
    set_errno();
    return false;
}

void lp_output_remove(const char *temporary)
{
    wchar_t wide[LONGEST_PATH];
    DeleteFileW(widen(temporary, wide));
}
#endif
