#include "syntax/quick.h"

#include "base/decode.h"
#include "syntax/emit.h"
#include "syntax/tree.h"

/* YAML refuses a key of more than 1024 characters. */
enum { LONGEST_KEY = 1000 };

typedef struct {
    lp_tree tree;
    const char *text, *at;
    char *copy; /* of the text, where each scalar is given its NUL */
    int32_t line;
} scanner;

static inline bool is_plain(char c)
{
    return (uint8_t)(c - '0') < 10 || (uint8_t)((c | ' ') - 'a') < 26 || c == '-' || c == '.' || c == '~' ||
           c == '_' || c == '+';
}

static inline bool take(scanner *s, char first, char second)
{
    const bool found = s->at[0] == first && s->at[1] == second;
    s->at += found ? 2 : 0;
    return found;
}

/* These return where the scalar ends, or NULL. */
static inline const char *end_of_plain(const char *c)
{
    if (!is_plain(*c) || ((*c == '-' || *c == '.') && (uint8_t)(c[1] - '0') >= 10))
        return NULL;
    while (is_plain(*c) || (*c == ' ' && is_plain(c[1])))
        c++;
    return c;
}

static const char *end_of_quoted(const char *c)
{
    while (*c != '"') {
        uint32_t code = 0;
        const size_t size = lp_utf8_read(c, &code);
        if (!size || code == '\\' || lp_yaml_must_escape(code))
            return NULL;
        c += size;
    }
    return c;
}

static inline bool read_scalar(scanner *s)
{
    const bool quoted = *s->at == '"';
    const char *start = s->at + quoted, *end = quoted ? end_of_quoted(start) : end_of_plain(start);
    if (!end)
        return false;
    s->at = end + quoted;
    s->copy[end - s->text] = '\0';
    lp_node *node =
        lp_tree_scalar(&s->tree, s->copy + (start - s->text), (size_t)(end - start), s->line, NULL);
    if (node)
        node->is_text = quoted;
    return node != NULL;
}

/* Stops at the colon. */
static bool read_key(scanner *s)
{
    const char *start = s->at;
    return read_scalar(s) && s->at - start <= LONGEST_KEY;
}

static bool read_flow(scanner *s)
{
    const bool is_map = *s->at == '{';
    if (!is_map && *s->at != '[')
        return read_scalar(s);
    if (!lp_tree_open(&s->tree, is_map ? LP_NODE_MAP : LP_NODE_LIST, s->line, NULL))
        return false;
    const char closer = is_map ? '}' : ']';
    for (bool more = *++s->at != closer; more; more = take(s, ',', ' '))
        if ((is_map && !(read_key(s) && take(s, ':', ' '))) || !read_flow(s))
            return false;
    return *s->at++ == closer && lp_tree_close(&s->tree);
}

static bool read_to_line_end(scanner *s)
{
    if (!read_flow(s) || *s->at++ != '\n')
        return false;
    s->line++;
    return true;
}

static size_t indentation(const scanner *s)
{
    size_t spaces = 0;
    while (s->at[spaces] == ' ')
        spaces++;
    return spaces;
}

static bool read_block(scanner *s, size_t indent);

static bool read_entry(scanner *s, size_t indent)
{
    if (!read_key(s))
        return false;
    if (take(s, ':', ' '))
        return read_to_line_end(s);
    s->line++;
    return take(s, ':', '\n') && indentation(s) > indent && read_block(s, indentation(s));
}

static bool read_block(scanner *s, size_t indent)
{
    const bool is_list = s->at[indent] == '-' && s->at[indent + 1] == ' ';
    if (!lp_tree_open(&s->tree, is_list ? LP_NODE_LIST : LP_NODE_MAP, s->line, NULL))
        return false;
    do {
        s->at += indent;
        if (is_list ? !(take(s, '-', ' ') && read_to_line_end(s)) : !read_entry(s, indent))
            return false;
    } while (*s->at && indentation(s) == indent);
    return (!*s->at || indentation(s) < indent) && lp_tree_close(&s->tree);
}

lp_node *lp_quick_parse(const lp_reader *reader, const lp_document *document)
{
    lp_arena *arena = reader->arena;
    lp_report faults = {.arena = arena};
    scanner s = {.tree.reader = {arena, &faults, document->file},
                 .text = document->text,
                 .at = document->text,
                 .copy = LP_COPY(arena, char, document->text, document->length + 1),
                 .line = document->line};
    const bool whole = read_block(&s, 0) && s.at == s.text + document->length;
    if (s.tree.too_long) {
        const lp_message *last = &faults.messages.items[faults.messages.count - 1];
        lp_read_error(reader, &(lp_node){.line = last->line}, "%s", last->text);
    }
    return whole && !faults.failures ? s.tree.root : NULL;
}
