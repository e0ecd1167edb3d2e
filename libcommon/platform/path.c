#include "platform/path.h"

#include "platform/system.h"

static const char *last_part(const char *path)
{
    const char *part = path + strlen(path);
    while (part > path && !strchr(LP_SEPARATORS, part[-1]))
        part--;
    return part;
}

const char *lp_path_beside(lp_arena *arena, const char *file, const char *path)
{
    return lp_system_root_length(path)
               ? path
               : lp_string_format(arena, "%.*s%s", (int)(last_part(file) - file), file, path);
}

static void add_parts(lp_text *out, size_t root, const char *path)
{
    while (*(path += strspn(path, LP_SEPARATORS))) {
        const size_t length = strcspn(path, LP_SEPARATORS);
        if (length == 2 && strncmp(path, "..", 2) == 0) {
            while (out->length > root && out->bytes[--out->length] != '/') {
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
    const char *start = lp_system_root_length(path) ? path : lp_system_directory(arena);
    if (!start)
        return path;
    const size_t root = lp_system_root_length(start) - 1;
    for (size_t i = 0; i < root; i++)
        lp_text_char(&out, (char)(start[i] == '\\' ? '/' : start[i]));
    add_parts(&out, root, start + root);
    if (start != path)
        add_parts(&out, root, path);
    lp_text_add(&out, out.length == root ? "/" : "");
    return lp_text_string(&out);
}

const char *lp_path_from(lp_arena *arena, const char *file, const char *path)
{
    const char *from = lp_path_absolute(arena, file ? file : "file"), *to = lp_path_absolute(arena, path);
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    if (shared < lp_system_root_length(to)) /* on another drive */
        return to;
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
