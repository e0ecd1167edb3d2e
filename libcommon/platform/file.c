#include "platform/file.h"

#include <errno.h>
#include <unistd.h>

#include "platform/path.h"
#include "platform/system.h"

const lp_file *lp_file_given(lp_arena *arena, const lp_files *files, const char *path)
{
    if (!files || !files->given.count)
        return NULL;
    lp_arena *scratch = lp_arena_child(arena);
    const char *wanted = lp_path_absolute(scratch, path);
    int32_t i = files->given.count - 1;
    while (i >= 0 && strcmp(lp_path_absolute(scratch, files->given.items[i].path), wanted) != 0)
        i--;
    lp_arena_free(scratch);
    return i < 0 ? NULL : &files->given.items[i];
}

bool lp_file_exists(lp_arena *arena, const lp_files *files, const char *path)
{
    return lp_file_given(arena, files, path) || (files && files->use_disk && lp_system_exists(arena, path));
}

static void close_descriptor(void *descriptor)
{
    close(*(const int *)descriptor);
}

int lp_file_open(lp_arena *arena, const char *path)
{
    int *descriptor = LP_NEW(arena, int, 1);
    *descriptor = lp_system_open(arena, path);
    if (*descriptor >= 0)
        lp_arena_defer(arena, close_descriptor, descriptor);
    return *descriptor;
}

ptrdiff_t lp_file_read_some(int descriptor, void *to, size_t most)
{
    for (;;) {
        const ptrdiff_t got = read(descriptor, to, (unsigned)(most < INT32_MAX ? most : INT32_MAX));
        if (got >= 0 || (errno != EINTR && errno != EAGAIN))
            return got;
        lp_system_await(descriptor, false);
    }
}

static const char *read_disk(lp_arena *arena, lp_arena *scratch, size_t most, lp_file *file)
{
    int64_t stated = 0;
    if (!lp_system_size(scratch, file->path, &stated))
        return errno == ENOENT ? "no such file" : "it cannot be opened";
    if (stated < 0)
        return "not a plain file";
    if ((uint64_t)stated > most)
        return "it is too large";
    const int descriptor = lp_file_open(scratch, file->path);
    if (descriptor < 0)
        return "it cannot be opened";
    const size_t size = (size_t)stated;
    char *bytes = LP_NEW(arena, char, size + 1);
    file->bytes = bytes;
    while (file->length < size) {
        const ptrdiff_t got = lp_file_read_some(descriptor, bytes + file->length, size - file->length);
        if (got <= 0)
            return got ? "it cannot be read" : NULL;
        file->length += (size_t)got;
    }
    return NULL;
}

const char *lp_file_read(lp_arena *arena, const lp_files *files, const char *path, size_t most, lp_file *file)
{
    const lp_file *given = lp_file_given(arena, files, path);
    *file = (lp_file){path, given ? given->bytes : "", given ? given->length : 0};
    if (given)
        return given->length > most ? "it is too large" : NULL;
    if (!files || !files->use_disk)
        return "no such file";
    lp_arena *scratch = lp_arena_child(arena);
    const char *problem = read_disk(arena, scratch, most, file);
    lp_arena_free(scratch);
    return problem;
}
