#include "syntax/hint.h"

const char *lp_foreign_format(const char *text)
{
    if (lp_string_begins(text, "<?xml "))
        return "XML";
    const bool opens_graph = lp_string_begins(text, "graph ") || lp_string_begins(text, "digraph ") ||
                             lp_string_begins(text, "strict ");
    return opens_graph && text[strcspn(text, ":{\n")] == '{' ? "DOT" : NULL;
}

const char *lp_line_hint(const char *line)
{
    const char *first = line + strspn(line, " \t"), *colon = line + strcspn(line, ":\n");
    if (lp_string_begins(first, "```"))
        return "this line is a Markdown fence; remove it";
    if (lp_string_begins(first, "//") || lp_string_begins(first, "/*"))
        return "a comment begins with #";
    if (lp_string_begins(first, LP_NO_BREAK_SPACE) || lp_string_begins(colon, ":" LP_NO_BREAK_SPACE))
        return "this line has a no-break space (U+00A0) where a plain space is needed";
    return NULL;
}

/* Plain text runs on, so libyaml often stops at the next line that holds a word. */
const char *lp_syntax_hint(const lp_document *document, bool in_brackets, int32_t *line)
{
    const char *c = document->text, *before = NULL;
    int32_t line_before = 0;
    for (int32_t at = document->line; *c && at < *line; at++) {
        if (!strchr("#\n", c[strspn(c, " \t{[")])) {
            before = c;
            line_before = at;
        }
        c = lp_next_line(c);
    }
    if (before && lp_line_hint(before)) {
        *line = line_before;
        return lp_line_hint(before);
    }
    if (!in_brackets && c[strspn(c, " -")] == '\t')
        return "this line is indented with a tab; YAML takes only spaces there";
    return lp_line_hint(c);
}
