#include "platform/program/console.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "base/report.h"
#include "platform/system.h"

/* The C runtime's own, which no header of MinGW declares. */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expand_wildcards, int *new_mode);

typedef struct {
    lp_arena *arena; /* lasts until the program ends */
    int count;
    char **words;
} arguments;

static UINT old_code_page;

static void restore_code_page(void)
{
    SetConsoleOutputCP(old_code_page);
}

/* The shells of Windows leave wildcards to the program. */
static void read_arguments(void *context)
{
    arguments *read = context;
    wchar_t **wide = NULL, **environment = NULL;
    int new_mode = 0;
    if (__wgetmainargs(&read->count, &wide, &environment, 1, &new_mode) != 0)
        lp_arena_fail(read->arena);
    read->words = LP_NEW(read->arena, char *, read->count + 1);
    for (int i = 0; i < read->count; i++)
        read->words[i] = lp_system_narrow(read->arena, wide[i]);
}

/* isatty is true of NUL too. */
static bool is_console(DWORD stream)
{
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(stream), &mode);
}

void lp_console_prepare(int *argc, char ***argv)
{
    for (int descriptor = 0; descriptor <= 2; descriptor++)
        if (descriptor > 0 || !is_console(STD_INPUT_HANDLE)) /* at a keyboard, Ctrl-Z must end the input */
            _setmode(descriptor, O_BINARY);
    old_code_page = GetConsoleOutputCP();
    if (old_code_page && old_code_page != CP_UTF8 && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_code_page);
    arguments read = {.arena = lp_arena_new()};
    if (!read.arena || !lp_arena_try(read.arena, read_arguments, &read)) {
        (void)fputs("levelpipe: out of memory\n", stderr);
        exit(LP_STATUS_ERROR);
    }
    *argc = read.count;
    *argv = read.words;
}

bool lp_console_shows_output(void)
{
    return is_console(STD_OUTPUT_HANDLE);
}

/* Progress is wiped out with an escape sequence, which a console must be told to take. */
bool lp_console_shows_errors(void)
{
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(errors, &mode) && SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}
#endif
