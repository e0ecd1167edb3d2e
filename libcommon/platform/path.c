#include "platform/path.h"

#include <limits.h>
#include <unistd.h>

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *lp_path_beside(lp_arena *arena, const char *file, const char *path)
{
    return *path == '/' ? path : lp_string_format(arena, "%.*s%s", (int)(last_part(file) - file), file, path);
}

static void add_parts(lp_text *out, const char *path)
{
    while (*(path += strspn(path, "/"))) {
        const size_t length = strcspn(path, "/");
        if (length == 2 && strncmp(path, "..", 2) == 0) {
            while (out->length && out->bytes[--out->length] != '/') {
            }
        } else if (length != 1 || *path != '.') {
            lp_text_char(out, '/');
            lp_text_bytes(out, path, length);
        }
        path += length;
    }
}

const char *lp_path_absolute(lp_arena *arena, const char *path)
{
    lp_text out = {.arena = arena};
    char directory[PATH_MAX];
    if (*path != '/' && !getcwd(directory, sizeof directory))
        return path;
    if (*path != '/')
        add_parts(&out, directory);
    add_parts(&out, path);
    return out.length ? lp_text_string(&out) : "/";
}

const char *lp_path_from(lp_arena *arena, const char *file, const char *path)
{
    const char *from = lp_path_absolute(arena, file ? file : "file"), *to = lp_path_absolute(arena, path);
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    lp_text out = {.arena = arena};
    for (const char *c = from + shared; *c; c++)
        lp_text_add(&out, *c == '/' ? "../" : "");
    lp_text_add(&out, to + shared);
    return lp_text_string(&out);
}

const char *lp_path_stem(lp_arena *arena, const char *path)
{
    const char *name = last_part(path), *dot = strrchr(name, '.');
    return lp_string_copy(arena, name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}
