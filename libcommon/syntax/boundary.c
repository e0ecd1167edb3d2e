#include "syntax/boundary.h"

#include "base/decode.h"

enum { SHAPES = 1, ROOMS = 2, EDGES = 4 };

static bool is_mark(const char *line, size_t length, size_t at)
{
    return length - at >= 3 && memcmp(line + at, LP_BYTE_ORDER_MARK, 3) == 0;
}

static size_t skip_blanks(const char *line, size_t length, size_t at)
{
    while (at < length && (line[at] == ' ' || line[at] == '\t'))
        at++;
    return at;
}

/* The place after the brace that closes the document, or 0. */
static size_t find_last_brace(lp_boundary *boundary, const char *line, size_t length)
{
    for (size_t at = 0; at < length; at++) {
        const char c = line[at];
        if (boundary->quote) {
            if (c == '\\' && boundary->quote == '"')
                at++;
            else if (c == boundary->quote)
                boundary->quote = 0;
            continue;
        }
        if (c == '#' && (!at || line[at - 1] == ' ' || line[at - 1] == '\t'))
            break;
        if ((c == '"' || c == '\'') && strchr("{[,:?'", boundary->before))
            boundary->quote = c;
        else if (c == '\'')
            continue; /* an apostrophe in plain text */
        boundary->depth += (c == '{') - (c == '}');
        if (c == '}' && !boundary->depth)
            return at + 1;
        if ((uint8_t)c > ' ')
            boundary->before = c;
    }
    return 0;
}

static size_t feed_flow(lp_boundary *boundary, const char *line, size_t length, size_t offset)
{
    const size_t end = find_last_brace(boundary, line, length);
    if (!end)
        return 0;
    const size_t next = skip_blanks(line, length, end);
    if (next == length || line[next] == '\n' || line[next] == '#')
        return offset + length;
    boundary->form = LP_BOUNDARY_NONE;
    return line[next] == '{' || is_mark(line, length, next) ? offset + next : 0;
}

/* Where a file with a byte-order mark follows one with no final newline; or 0. */
static size_t find_mark(const char *line, size_t length)
{
    char quote = 0;
    for (size_t at = 0; at < length; at++) {
        if (!quote && is_mark(line, length, at))
            return at;
        if (quote == '"' && line[at] == '\\')
            at++;
        else if (quote && line[at] == quote)
            quote = 0;
        else if (!quote && (line[at] == '"' || (line[at] == '\'' && (!at || strchr(" [{", line[at - 1])))))
            quote = line[at];
    }
    return 0;
}

/* The top-level key that opens the line, or "". */
static void read_key(const char *line, size_t length, char *key, size_t size)
{
    size_t at = 0;
    while (at < length && at + 1 < size && ((uint8_t)((line[at] | ' ') - 'a') < 26 || line[at] == '-'))
        at++;
    at = at < length && line[at] == ':' ? at : 0;
    memcpy(key, line, at);
    key[at] = '\0';
}

static bool says_layout(const char *line, size_t length)
{
    static const char words[] = "kind: layout\n";
    return length == sizeof words - 1 && memcmp(line, words, length) == 0;
}

static size_t feed_block(lp_boundary *boundary, const char *line, size_t length, size_t offset)
{
    char key[sizeof boundary->first_key];
    read_key(line, length, key, sizeof key);
    if (!offset)
        memcpy(boundary->first_key, key, sizeof key);
    const uint32_t part = lp_string_alike(key, "shapes")  ? SHAPES
                          : lp_string_alike(key, "rooms") ? ROOMS
                          : lp_string_alike(key, "edges") ? EDGES
                                                          : 0;
    const bool is_kind = lp_string_alike(key, "kind"), is_first = lp_string_alike(key, boundary->first_key);
    if (!boundary->restart && boundary->parts[0] && *key && part <= SHAPES && (is_kind || is_first)) {
        boundary->restart = offset;
        boundary->is_certain =
            is_kind && (is_first || (boundary->parts[0] & EDGES && says_layout(line, length)));
    }
    boundary->parts[boundary->restart != 0] |= part;
    if (boundary->parts[1] && (boundary->is_certain || (boundary->parts[0] & boundary->parts[1]) > SHAPES)) {
        boundary->is_a_guess = !boundary->is_certain;
        return boundary->restart;
    }
    const size_t mark = memchr(line, *LP_BYTE_ORDER_MARK, length) ? find_mark(line, length) : 0;
    return mark ? offset + mark : 0;
}

size_t lp_boundary_feed(lp_boundary *boundary, const char *line, size_t length, size_t offset)
{
    if (boundary->form == LP_BOUNDARY_START) {
        const size_t first = skip_blanks(line, length, 0);
        boundary->form = first < length && line[first] == '{' ? LP_BOUNDARY_FLOW : LP_BOUNDARY_BLOCK;
    }
    if (boundary->form == LP_BOUNDARY_FLOW)
        return feed_flow(boundary, line, length, offset);
    return boundary->form == LP_BOUNDARY_BLOCK ? feed_block(boundary, line, length, offset) : 0;
}
