/* What differs from one system to another, for the rest of platform/. Paths are UTF-8; failures set errno. */
#ifndef LP_PLATFORM_SYSTEM_H
#define LP_PLATFORM_SYSTEM_H

#include "base/text.h"

#ifdef _WIN32
#define LP_SEPARATORS "/\\"
const wchar_t *lp_system_widen(lp_arena *arena, const char *text);
char *lp_system_narrow(lp_arena *arena, const wchar_t *text);
#else
#define LP_SEPARATORS "/"
#endif

/* Of the "/" or "C:/" that starts a path; 0 for a relative one. */
size_t lp_system_root_length(const char *path);
/* The working directory, or NULL. */
const char *lp_system_directory(lp_arena *arena);
/* True for a broken link too. */
bool lp_system_exists(lp_arena *arena, const char *path);
/* The size is -1 for anything but a plain file. */
bool lp_system_size(lp_arena *arena, const char *path, int64_t *size);
/* To read; a descriptor or -1. */
int lp_system_open(lp_arena *arena, const char *path);
/* Until a descriptor that does not block is ready. */
void lp_system_await(int descriptor, bool to_write);
int32_t lp_system_cores(void);

#endif
