/* Files to read: those that the caller holds in memory, and those on the disk. Paths are UTF-8. */
#ifndef LP_PLATFORM_FILE_H
#define LP_PLATFORM_FILE_H

#include "base/text.h"

typedef struct {
    const char *path;
    const char *bytes; /* a NUL follows them */
    size_t length;
} lp_file;

/* Where a path leads. All zeros, or a NULL pointer to one, has no file at all. */
typedef struct {
    LP_LIST(lp_file) given; /* these hide the disk's, and a later one an earlier */
    bool use_disk;
} lp_files;

/* The given file that the path leads to, or NULL. */
const lp_file *lp_file_given(lp_arena *arena, const lp_files *files, const char *path);
/* True for a folder or a broken link too. */
bool lp_file_exists(lp_arena *arena, const lp_files *files, const char *path);
/* Returns NULL, or why it cannot be read, such as "no such file". The bytes last as long as the arena and
 * `files`. Only plain files of at most `most` bytes are read, so no path that a document names can hang us.
 */
const char *lp_file_read(lp_arena *arena, const lp_files *files, const char *path, size_t most,
                         lp_file *file);

enum { LP_STANDARD_INPUT = 0 };

/* For a stream on the disk, which may be a pipe: a descriptor that closes with the arena, or -1 and errno. */
int lp_file_open(lp_arena *arena, const char *path);
/* Waits for at least one byte. 0 at the end, or -1 and errno. */
ptrdiff_t lp_file_read_some(int descriptor, void *to, size_t most);

#endif
