/* A Mermaid flowchart, alone or as the first block of it in Markdown. A node's id is its room's name. */
#include "import/graph/graph.h"
#include "model/limits.h"

#include "base/decode.h"

typedef struct {
    const char *from, *to;
    bool directed;
    lp_node *settings;
} join;

typedef struct {
    lp_drawn_graph drawn;
    lp_arena *arena;
    const char *c;
    int32_t line;
    lp_names nodes, subgraphs;
    LP_LIST(lp_node *) settings; /* by node */
    LP_LIST(join) joins;         /* they wait, since a subgraph may be named before it comes */
} chart;

static bool is_letter(char c)
{
    return (lp_lower(c) >= 'a' && lp_lower(c) <= 'z') || (c >= '0' && c <= '9') || c == '_' || (c & 0x80);
}

static bool begins_with_word(const char *c, const char *word)
{
    return lp_string_begins(c, word) && strchr(" \t\n;:{", c[strlen(word)]);
}

static const char *past_blanks(const char *c)
{
    return c + strspn(c, " \t");
}

/* Just past the line that opens the flowchart, or NULL. */
static const char *find_chart(const char *text, const char **title)
{
    static const char *const directions[] = {"TB", "TD", "BT", "RL", "LR"};
    const char *c = strstr(text, "```mermaid");
    c = c && (c == text || c[-1] == '\n') ? lp_next_line(c) : text;
    for (bool in_front_matter = false; *c; c = lp_next_line(c)) {
        c = past_blanks(c);
        if (lp_string_begins(c, "---"))
            in_front_matter = !in_front_matter;
        else if (in_front_matter && lp_string_begins(c, "title:"))
            *title = past_blanks(c + strlen("title:"));
        else if (lp_string_begins(c, "%%{") && strstr(c, "}%%"))
            c = strstr(c, "}%%");
        else if (!in_front_matter && *c != '\n' && !lp_string_begins(c, "%%"))
            break;
    }
    if (!begins_with_word(c, "graph") && !begins_with_word(c, "flowchart") &&
        !begins_with_word(c, "flowchart-elk"))
        return NULL;
    c = past_blanks(c + strcspn(c, " \t\n;:{"));
    for (int32_t i = 0; i < LP_COUNT(directions); i++)
        if (begins_with_word(c, directions[i]))
            return c + 2;
    return *c == '\n' || *c == ';' ? c : NULL;
}

bool lp_mermaid_detect(const lp_document *file)
{
    const char *title = NULL;
    return find_chart(file->text, &title) != NULL;
}

static void move_to(chart *m, const char *to)
{
    for (; m->c < to; m->c++)
        m->line += *m->c == '\n';
}

static bool fail(const chart *m, const char *expected)
{
    enum { SHOWN = 24 };
    size_t length = 0;
    while (m->c[length] && m->c[length] != '\n' && (length < SHOWN || (m->c[length] & 0xc0) == 0x80))
        length++;
    lp_read_error(m->drawn.reader, &(lp_node){.line = m->line}, "Mermaid needs %s here, at %s", expected,
                  length ? lp_string_copy(m->arena, m->c, length) : "the end of the line");
    return false;
}

/* Adds what a code such as #quot; or #9829; stands for, and returns its length; or 0. */
static size_t add_entity(lp_text *text, const char *c)
{
    static const char *const names[] = {"#quot;", "#amp;", "#lt;", "#gt;", "#nbsp;"};
    for (int32_t i = 0; i < LP_COUNT(names); i++)
        if (lp_string_begins(c, names[i])) {
            lp_text_char(text, "\"&<> "[i]);
            return strlen(names[i]);
        }
    uint32_t code = 0;
    size_t length = 1;
    for (; *c == '#' && length < 7 && c[length] >= '0' && c[length] <= '9'; length++)
        code = code * 10 + (uint32_t)(c[length] - '0');
    if (c[length] != ';' || code < ' ' || (code >= 0xd800 && code < 0xe000))
        return 0;
    text->length += lp_utf8_write(lp_text_reserve(text, 4), code);
    return length + 1;
}

/* The words between two places, without their quotes, and with a space for each line break. */
static const char *label_between(const chart *m, const char *c, const char *end)
{
    lp_text text = {.arena = m->arena};
    while (c < end && strchr(" \t\"`", *c))
        c++;
    while (end > c && strchr(" \t\"`", end[-1]))
        end--;
    while (c < end) {
        const bool is_break = lp_string_begins(c, "<br") && c[3 + strspn(c + 3, " /")] == '>';
        size_t length = is_break ? 4 + strspn(c + 3, " /") : *c == '\n' ? strspn(c, " \t\n") : 0;
        if (length)
            lp_text_char(&text, ' ');
        else if (!(length = add_entity(&text, c)))
            lp_text_char(&text, *c++);
        c += length;
    }
    return lp_text_string(&text);
}

/* The first of the `stops` that is not in quotes, or else the end of the line. */
static const char *find_stop(const char *c, const char *stops)
{
    for (; *c && *c != '\n' && !strchr(stops, *c); c++)
        if (*c == '"' && strchr(c + 1, '"'))
            c = strchr(c + 1, '"');
    return c;
}

static const char *read_id(chart *m)
{
    const char *start = m->c;
    while (is_letter(*m->c) || (m->c > start && *m->c && strchr("-./", *m->c) && is_letter(m->c[1])))
        m->c++;
    return lp_string_copy(m->arena, start, (size_t)(m->c - start));
}

/* Any of [a], (a), {a}, >a], [[a]], ((a)), ([a]), [(a)], [/a/] and the like. */
static bool read_brackets(chart *m, const char **label)
{
    const size_t depth = *m->c == '>' ? 1 : strspn(m->c, "[({");
    const char *start = m->c + depth, *end = find_stop(start, "])}");
    if (strspn(end, "])}") < depth)
        return fail(m, "a bracket to close this one");
    const bool slanted = *m->c == '[' && end - start > 1 && strchr("/\\", *start) && strchr("/\\", end[-1]);
    *label = label_between(m, start + slanted, end - slanted);
    move_to(m, end + depth);
    return true;
}

/* @{ shape: rect, label: "a" } */
static bool read_braces(chart *m, const char **label)
{
    const char *c = m->c + 2;
    while (*(c += strspn(c, " \t\n,")) && *c != '}') {
        const char *end = find_stop(c, ",}");
        if (lp_string_begins(c, "label:"))
            *label = label_between(m, c + strlen("label:"), end);
        c = end;
    }
    if (!*c)
        return fail(m, "a brace to close this one");
    move_to(m, c + 1);
    return true;
}

static bool read_node(chart *m, lp_indices *group)
{
    m->c = past_blanks(m->c);
    const char *id = read_id(m), *label = "";
    if (!*id)
        return fail(m, "the id of a node");
    const int32_t node = lp_names_add(m->arena, &m->nodes, id);
    if (node == m->settings.count)
        LP_PUSH(m->arena, m->settings, lp_node_new(m->arena, LP_NODE_MAP, m->line));
    LP_PUSH(m->arena, *group, node);
    m->c = past_blanks(m->c);
    if (lp_string_begins(m->c, "@{") ? !read_braces(m, &label)
                                     : *m->c && strchr("[({>", *m->c) && !read_brackets(m, &label))
        return false;
    lp_node *settings = m->settings.items[node];
    lp_attribute_set(m->drawn.draft, LP_OF_ROOM, settings, "label", lp_node_text(m->arena, label, m->line));
    if (lp_string_begins(m->c, ":::")) {
        m->c += 3;
        lp_attribute_set(m->drawn.draft, LP_OF_ROOM, settings, "class",
                         lp_node_text(m->arena, read_id(m), m->line));
    }
    m->c = past_blanks(m->c);
    return true;
}

/* a & b & c */
static bool read_group(chart *m, lp_indices *group)
{
    while (read_node(m, group)) {
        if (*m->c != '&')
            return true;
        m->c++;
    }
    return false;
}

typedef struct {
    bool heads[2], invisible;
    const char *label;
} chart_link;

/* The rest of a link with its words in the middle: -- a -->, == a ==> or -. a .-> */
static bool read_link_text(chart *m, chart_link *link, char stroke)
{
    const char closing[] = {stroke, stroke == '=' ? '=' : '-', 0}, stops[] = {stroke, 0};
    const char *end = find_stop(m->c, stops);
    while (*end == stroke && !lp_string_begins(end, closing))
        end = find_stop(end + 1, stops);
    if (*end != stroke)
        return fail(m, "the rest of the link");
    const char *start = m->c;
    move_to(m, end + strspn(end, "-=."));
    while (stroke == '.' && end > start && end[-1] == '.')
        end--;
    link->label = label_between(m, start, end);
    return true;
}

static bool read_link(chart *m, chart_link *link)
{
    const char *named = m->c;
    while (is_letter(*named))
        named++;
    if (*named == '@')
        m->c = named + 1;
    link->heads[0] = *m->c && strchr("<ox", *m->c);
    const char *start = m->c + link->heads[0];
    const size_t length = strspn(start, "-=.~");
    if (length < 2)
        return fail(m, "a link such as --- or -->");
    m->c = start + length;
    link->invisible = *start == '~';
    if (length == 2 && !(*m->c && strchr(">ox", *m->c)) && !read_link_text(m, link, start[1]))
        return false;
    link->heads[1] = *m->c && strchr(">ox", *m->c);
    m->c = past_blanks(m->c + link->heads[1]);
    if (*m->c == '|') {
        const char *end = find_stop(m->c + 1, "|");
        if (*end != '|')
            return fail(m, "a bar to close this one");
        link->label = label_between(m, m->c + 1, end);
        move_to(m, end + 1);
    }
    return true;
}

static bool add_joins(chart *m, const lp_indices *from, const lp_indices *to, const chart_link *link)
{
    if (m->joins.count + (int64_t)from->count * to->count > 2 * LP_MOST_EDGES) {
        lp_read_error(m->drawn.reader, &(lp_node){.line = m->line},
                      "the level has more than the limit of %d edges", LP_MOST_EDGES);
        return false;
    }
    const bool back = link->heads[0] && !link->heads[1];
    for (int32_t i = 0; !link->invisible && i < from->count * to->count; i++) {
        const char *ends[] = {m->nodes.list.items[from->items[i / to->count]],
                              m->nodes.list.items[to->items[i % to->count]]};
        lp_node *settings = lp_node_new(m->arena, LP_NODE_MAP, m->line);
        if (*link->label && !lp_draft_spend(m->drawn.draft, m->drawn.reader, settings, strlen(link->label)))
            return false;
        lp_attribute_set_label(m->drawn.draft, settings, link->label);
        LP_PUSH(m->arena, m->joins,
                (join){ends[back], ends[!back], link->heads[0] != link->heads[1], settings});
    }
    return true;
}

static bool read_chain(chart *m)
{
    lp_indices from = {0};
    if (!read_group(m, &from))
        return false;
    while (!strchr("\n;", *m->c) && !lp_string_begins(m->c, "%%")) {
        lp_indices to = {0};
        chart_link link = {.label = ""};
        if (!read_link(m, &link) || !read_group(m, &to) || !add_joins(m, &from, &to, &link))
            return false;
        from = to;
    }
    return true;
}

/* Passes over a statement that adds no node or link, and says whether there was one. */
static bool skip_statement(chart *m)
{
    static const char *const words[] = {"end",       "direction", "classDef", "class",   "style",
                                        "linkStyle", "click",     "accTitle", "accDescr"};
    bool known = lp_string_begins(m->c, "%%");
    for (int32_t i = 0; i < LP_COUNT(words); i++)
        known = known || begins_with_word(m->c, words[i]);
    if (begins_with_word(m->c, "subgraph")) {
        m->c = past_blanks(m->c + strlen("subgraph"));
        const char *end = find_stop(m->c, "[;"), *name = label_between(m, m->c, end);
        lp_names_add(m->arena, &m->subgraphs, name);
        lp_drawn_graph_ungroup(&m->drawn, name, m->line);
    } else if (!known) {
        return false;
    }
    const bool is_prose = *m->c == '%' || lp_string_begins(m->c, "acc");
    const char *end = is_prose ? m->c + strcspn(m->c, "\n") : find_stop(m->c, ";");
    if (lp_string_begins(m->c, "accDescr") && *past_blanks(m->c + strlen("accDescr")) == '{')
        end = m->c + strcspn(m->c, "}") + (strchr(m->c, '}') != NULL);
    move_to(m, end);
    return true;
}

static void add_rooms_and_edges(chart *m)
{
    for (int32_t i = 0; i < m->settings.count; i++)
        if (lp_names_find(&m->subgraphs, m->nodes.list.items[i]) == LP_NONE)
            *lp_draft_room(m->drawn.draft, m->nodes.list.items[i], m->settings.items[i]->line) =
                *m->settings.items[i];
    for (int32_t i = 0; i < m->joins.count; i++) {
        const join *j = &m->joins.items[i];
        if (lp_names_find(&m->subgraphs, j->from) == LP_NONE &&
            lp_names_find(&m->subgraphs, j->to) == LP_NONE)
            lp_drawn_graph_join(&m->drawn, j->from, j->to, j->directed, j->settings);
        else
            lp_draft_warn(m->drawn.draft, m->drawn.reader, j->settings,
                          "the link from %s to %s ends at a subgraph, and is left out", j->from, j->to);
    }
}

void lp_import_mermaid(lp_draft *draft, const lp_reader *reader, const lp_document *file)
{
    chart m = {.drawn = {.draft = draft, .reader = reader},
               .arena = draft->arena,
               .c = file->text,
               .line = file->line};
    const char *title = NULL;
    move_to(&m, find_chart(file->text, &title));
    const lp_node at = {.line = m.line};
    if (!lp_draft_claim_graph(draft, reader, &at))
        return;
    if (title)
        lp_node_set_text(m.arena, draft->level, "name",
                         label_between(&m, title, title + strcspn(title, "\n")));
    for (;;) {
        move_to(&m, m.c + strspn(m.c, " \t\n;"));
        if (!*m.c || lp_string_begins(m.c, "```"))
            break;
        if (!skip_statement(&m) && !read_chain(&m))
            return;
    }
    if (!m.settings.count)
        lp_read_error(reader, &at, "this Mermaid flowchart has no node");
    add_rooms_and_edges(&m);
}
