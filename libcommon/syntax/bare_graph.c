#include "syntax/bare_graph.h"

#include "syntax/hint.h"
#include "syntax/tree.h"

/* Past this many, the file is something else altogether. */
enum { MOST_FAULTS = 20 };
/* Enough of a line to tell that it has too many. */
enum { MOST_NAMES = 3 };

bool lp_bare_graph_detect(const lp_document *document)
{
    for (const char *line = document->text; *line; line = lp_next_line(line)) {
        const char *c = line + strspn(line, " \t");
        if (*c == '{' || *c == '[' || (c[0] == '-' && c[1] == ' '))
            return false;
        for (; *c && *c != '\n' && *c != '#'; c++)
            if (*c == ':' && strchr(" \t\n", c[1]))
                return false;
    }
    return true;
}

/* A name in double quotes, as a spreadsheet writes it: a quote inside is doubled. Returns where it ends, or
 * NULL if the quotes are only a part of the name. */
static const char *read_quoted(const char *c, lp_text *name)
{
    if (*c++ != '"' || (c[0] == '"' && c[1] != '"'))
        return NULL;
    for (; *c && *c != '\n'; c++) {
        if (*c == '"' && *++c != '"')
            return strchr(" \t\n", *c) ? c : NULL;
        lp_text_char(name, *c);
    }
    return NULL;
}

static const char *read_name(lp_arena *arena, const char *c, bool tabbed, const char **name)
{
    lp_text quoted = {.arena = arena};
    const char *end = read_quoted(c, &quoted);
    if (end) {
        *name = lp_text_string(&quoted);
        return end;
    }
    size_t length = strcspn(c, tabbed ? "\t\n" : " \t\n");
    while (c[length - 1] == ' ')
        length--;
    *name = lp_string_copy(arena, c, length);
    return c + length;
}

typedef struct {
    const char *names[MOST_NAMES];
    int32_t count;
    bool has_comma; /* one alone, as between the two names of a CSV file */
} graph_line;

/* Where a tab parts the names, they may hold spaces. */
static graph_line split(lp_arena *arena, const char *c)
{
    c += strspn(c, " \t");
    const char *tab = c + strcspn(c, "\t\n");
    const bool tabbed = *tab == '\t' && !strchr("#\n", tab[strspn(tab, " \t")]);
    graph_line line = {0};
    int32_t commas = 0;
    for (; !strchr("#\n", *c) && line.count < MOST_NAMES; c += strspn(c, " \t")) {
        const char *start = c;
        c = read_name(arena, c, tabbed, &line.names[line.count++]);
        const bool is_quoted = strlen(line.names[line.count - 1]) < (size_t)(c - start);
        for (; !tabbed && !is_quoted && start < c; start++)
            commas += *start == ',' || *start == ';';
    }
    line.has_comma = commas == 1;
    return line;
}

static void check_line(const lp_reader *reader, const char *text, const graph_line *line, int32_t number)
{
    static const char advice[] = "a space or a tab parts the names, not a comma or a semicolon";
    const lp_node at = {.line = number};
    if (line->count == 2 && line->has_comma)
        lp_read_warning(reader, &at, "the rooms here are %s and %s: %s", line->names[0], line->names[1],
                        advice);
    if (line->count == 0 || line->count == 2)
        return;
    if (lp_line_hint(text))
        lp_read_error(reader, &at, "%s", lp_line_hint(text));
    else if (strchr(line->names[0], ':'))
        lp_read_error(reader, &at, "this is not YAML; if it is meant to be, put a space after the colon");
    else
        lp_read_error(reader, &at, "this is not YAML, and a line of a bare graph has two names; %s",
                      line->has_comma    ? advice
                      : line->count == 1 ? "write the name twice for a room with no edge"
                                         : "put a name that holds spaces in double quotes");
}

lp_node *lp_bare_graph_parse(lp_arena *arena, const lp_document *document, lp_report *report)
{
    lp_node *rooms = lp_node_new(arena, LP_NODE_MAP, document->line),
            *edges = lp_node_new(arena, LP_NODE_LIST, document->line);
    const lp_reader reader = {arena, report, document->file};
    lp_names alone = {0};
    const int32_t failures = report->failures;
    int32_t number = document->line;
    for (const char *text = document->text; *text; text = lp_next_line(text), number++) {
        const graph_line line = split(arena, text);
        const char *const *names = line.names;
        check_line(&reader, text, &line, number);
        if (line.count == 2 && strcmp(names[0], names[1]) != 0) {
            lp_node *edge = lp_node_new(arena, LP_NODE_LIST, number);
            lp_node_append(arena, edge, lp_node_text(arena, names[0], number));
            lp_node_append(arena, edge, lp_node_text(arena, names[1], number));
            lp_node_append(arena, edges, edge);
        } else if (line.count == 2 && lp_names_add(arena, &alone, names[0]) == rooms->keys.count) {
            lp_node_add(arena, rooms, lp_node_text(arena, names[0], number),
                        lp_node_new(arena, LP_NODE_MAP, number));
        }
        if (report->failures - failures > MOST_FAULTS ||
            !lp_tree_check_length(&reader, "edges", edges->items.count, &(lp_node){.line = number}) ||
            !lp_tree_check_length(&reader, "rooms", rooms->items.count, &(lp_node){.line = number}))
            return NULL;
    }
    lp_node *level = lp_node_new(arena, LP_NODE_MAP, document->line);
    if (rooms->keys.count)
        lp_node_set(arena, level, "rooms", rooms);
    lp_node_set(arena, level, "edges", edges);
    return report->failures == failures ? level : NULL;
}
