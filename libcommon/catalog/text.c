/* lp_catalog_add_input: finds the JSON and YAML in a model's answer. */
#include "catalog/catalog_io.h"

enum { LONGEST_KEY = 40 };

typedef struct {
    lp_arena *arena;
    lp_catalog *catalog;
    lp_report *report;
    const lp_document *document;
    const char *counted; /* lines are counted up to here */
    int32_t line;
    bool found;
} finder;

static const char *past_blanks(const char *at)
{
    return at + strspn(at, " \t\r");
}

static bool is_fence(const char *line)
{
    line = past_blanks(line);
    return lp_string_begins(line, "```") || lp_string_begins(line, "~~~");
}

static bool is_marker(const char *line)
{
    return lp_string_begins(line, "---") || lp_string_begins(line, "...");
}

/* The end of the double-quoted string that opens here. */
static const char *string_end(const char *at)
{
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

/* The length of a JavaScript comment that starts here, or 0. */
static size_t comment_length(const char *at)
{
    if (at[0] != '/' || (at[1] != '/' && at[1] != '*'))
        return 0;
    if (at[1] == '/')
        return strcspn(at, "\n");
    const char *end = strstr(at + 2, "*/");
    return end ? (size_t)(end + 2 - at) : strlen(at);
}

/* Where the bracket that opens here closes, or the end of the text. */
static const char *json_end(const char *at)
{
    for (int64_t depth = 0; *at;) {
        const size_t comment = comment_length(at);
        const char c = *at;
        at = c == '"' ? string_end(at) : at + (comment ? comment : 1);
        depth += (c == '{' || c == '[') - (c == '}' || c == ']');
        if (!depth)
            break;
    }
    return at;
}

static void blank_comments(char *text)
{
    for (char *at = text; *at;) {
        const size_t comment = comment_length(at);
        for (size_t i = 0; i < comment; i++)
            at[i] = at[i] == '\n' ? '\n' : ' ';
        at += *at == '"' ? (size_t)(string_end(at) - at) : comment ? comment : 1;
    }
}

/* Prose has brackets too, but not ones that open a list of mappings or a quoted key. */
static bool opens_json(const char *at, bool starts_line)
{
    if (*at != '{' && *at != '[')
        return false;
    const char *next = at + 1 + strspn(at + 1, " \t\r\n");
    return *next == '/' || (*at == '[' ? *next == '{' : *next == '"' || starts_line);
}

/* Whether the line is `key: ...` with a key of one word, or of any words in quotes. */
static bool has_key(const char *line)
{
    const char *end = *line == '"' ? string_end(line) : line + strcspn(line, ": \t\r\n*");
    return end > line && *end == ':' && (!end[1] || strchr(" \t\r\n", end[1]));
}

/* Whether the line is the key of a database in any spelling, such as `Room Templates:`. */
static bool names_database(lp_arena *arena, const char *line)
{
    const size_t length = strcspn(line, ":\n");
    if (line[length] != ':' || length > LONGEST_KEY)
        return false;
    const int32_t key = lp_spelling_find(arena, lp_catalog_spellings, lp_string_copy(arena, line, length));
    return key != LP_NONE && key < LP_DATABASE_COUNT;
}

static bool opens_yaml(lp_arena *arena, const char *line)
{
    static const char *const openers[] = {
        "kind version name theme facilities rooms room-templates templates mechanics", NULL};
    const bool is_item = line[0] == '-' && line[1] == ' ';
    const char *key = line + (is_item ? 2 + (line[2] == '{') : 0);
    if (!has_key(key))
        return !is_item && names_database(arena, line);
    const char *word = lp_string_copy(arena, key + (*key == '"'), strcspn(key + (*key == '"'), "\":"));
    const char *next = lp_next_line(line);
    return lp_spelling_find(arena, openers, word) != LP_NONE ||
           (!is_item && *past_blanks(strchr(key, ':') + 1) == '\n' && *next == ' ');
}

static const char *yaml_end(lp_arena *arena, const char *line)
{
    static const char *const asides[] = {"Note:", "Notes:"};
    for (line = lp_next_line(line);
         *line && !is_marker(line) &&
         (strchr(" \t\r\n-#]}", *line) || has_key(line) || names_database(arena, line));
         line = lp_next_line(line))
        for (int32_t i = 0; i < LP_COUNT(asides); i++)
            if (lp_string_begins(line, asides[i]))
                return line;
    return line;
}

/* A call such as PlaceInRange([1, 2], [3, 4]) is no YAML inside brackets, unless it has quotes. */
static void hint_at_bare_call(const finder *f, const lp_document *part)
{
    int32_t line = part->line;
    for (const char *at = part->text; *at; at = *at == '"' ? string_end(at) : at + 1) {
        line += *at == '\n';
        if (lp_string_begins(at, "([")) {
            lp_report_add(f->report, LP_STATUS_ERROR, part->file, line,
                          "a constraint with a point needs quotes, as \"PlaceInRange([1, 1], [3, 2])\"");
            return;
        }
    }
}

/* Returns `to`. */
static const char *take(finder *f, const char *from, const char *to)
{
    for (; f->counted < from; f->counted++)
        f->line += *f->counted == '\n';
    char *text = lp_string_copy(f->arena, from, (size_t)(to - from));
    if (opens_json(text + strspn(text, " \t\r\n"), true))
        blank_comments(text);
    lp_document part = {.file = f->document->file, .line = f->line, .text = text, .length = strlen(text)};
    f->found = true;
    lp_document_parse(f->arena, &part, f->report);
    if (part.root)
        lp_catalog_add_node(&(lp_reader){f->arena, f->report, part.file}, f->catalog, part.root);
    else
        hint_at_bare_call(f, &part);
    return to;
}

/* A block in another language, or one that shows a command, is part of the prose. */
static const char *take_fenced(finder *f, const char *fence)
{
    const char *word = fence + strspn(fence, " \t`~");
    const char *language = lp_string_copy(f->arena, word, strcspn(word, " \t\r\n"));
    const char *start = lp_next_line(fence), *end = start;
    while (*end && !is_fence(end))
        end = lp_next_line(end);
    const char *first = start + strspn(start, " \t\r\n");
    while (first < end && (*first == '#' || is_marker(first) || comment_length(first))) {
        first = lp_next_line(first);
        first += strspn(first, " \t\r\n");
    }
    if (first < end && opens_json(first, true))
        take(f, first, end);
    else if (first < end && (has_key(first) || lp_string_alike(language, "yaml") ||
                             names_database(f->arena, first) || (first[0] == '-' && first[1] == ' ')))
        take(f, start, end);
    return lp_next_line(end);
}

/* Takes what starts on this line, if anything does. Returns where to look next. */
static const char *take_unfenced(finder *f, const char *line)
{
    const char *first = past_blanks(line);
    if (opens_yaml(f->arena, line))
        return take(f, line, yaml_end(f->arena, line));
    for (const char *at = first; *at && *at != '\n' && *first != '#'; at++)
        if (opens_json(at, at == first))
            return take(f, at, json_end(at));
    return lp_next_line(line);
}

static bool has_fence(const char *text)
{
    while (*text && !is_fence(text))
        text = lp_next_line(text);
    return *text != '\0';
}

static bool is_cut_short(const char *text)
{
    bool open = false;
    for (const char *line = text; *line; line = lp_next_line(line))
        if (is_marker(line))
            open = lp_string_begins(line, LP_DOCUMENT_OPENING);
    return open;
}

bool lp_catalog_add_input(lp_arena *arena, lp_catalog *catalog, lp_input *input, lp_report *report)
{
    lp_document document;
    if (!lp_input_whole(input, arena, &document, report))
        return false;
    const char *text = document.text;
    LP_PUSH(arena, catalog->drafts, document.file);
    LP_PUSH(arena, catalog->drafts, text);
    if (strlen(text) != document.length)
        lp_report_add(report, LP_STATUS_ERROR, document.file, 0, "text may not hold the character NUL");
    if (is_cut_short(text))
        lp_report_add(report, LP_STATUS_ERROR, document.file, 0,
                      "the document is cut short: a levelpipe stage began it, and no line of ... ends it");
    const bool fenced = has_fence(text);
    finder f = {arena, catalog, report, &document, text, 1, false};
    for (const char *line = text; *line;)
        line = is_fence(line) ? take_fenced(&f, line) : fenced ? lp_next_line(line) : take_unfenced(&f, line);
    return f.found;
}
