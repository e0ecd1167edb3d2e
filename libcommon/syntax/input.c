#include "syntax/input.h"

#include "syntax/boundary.h"
#include "syntax/lines.h"

struct lp_input {
    lp_lines lines;
    bool ours; /* one of our stages opened the document */
};

static lp_input *input_new(lp_lines lines)
{
    lp_input *input = LP_NEW(lines.arena, lp_input, 1);
    input->lines = lines;
    lp_lines_open(&input->lines);
    return input;
}

lp_input *lp_input_from_file(lp_arena *arena, const char *name, int descriptor)
{
    return input_new((lp_lines){.arena = arena, .name = name, .descriptor = descriptor});
}

lp_input *lp_input_from_memory(lp_arena *arena, const char *name, const char *bytes, size_t length)
{
    return input_new(
        (lp_lines){.arena = arena, .name = name, .descriptor = -1, .memory = bytes, .memory_length = length});
}

const char *lp_input_name(const lp_input *input)
{
    return input->lines.name;
}

static bool is_space(char c)
{
    return c == ' ' || c == '\t' || c == '\n';
}

static size_t count_spaces(const char *line, size_t length)
{
    size_t count = 0;
    while (count < length && is_space(line[count]))
        count++;
    return count;
}

static bool starts_with(const char *line, size_t length, const char *prefix)
{
    return length >= strlen(prefix) && memcmp(line, prefix, strlen(prefix)) == 0;
}

static bool is_marker(const char *line, size_t length, const char *marker)
{
    return starts_with(line, length, marker) && (length == 3 || is_space(line[3]));
}

static bool is_blank(const char *line, size_t length)
{
    const size_t spaces = count_spaces(line, length);
    return spaces == length || line[spaces] == '#' || starts_with(line, length, "%YAML");
}

/* A stage that is killed may stop in the middle of this line. */
static bool is_our_opening(const char *line, size_t length, bool after_ours)
{
    const size_t size = strlen(LP_DOCUMENT_OPENING);
    if (length < size)
        return (after_ours || length > strlen("--- #")) && memcmp(line, LP_DOCUMENT_OPENING, length) == 0;
    return starts_with(line, length, LP_DOCUMENT_OPENING) &&
           count_spaces(line + size, length - size) == length - size;
}

/* Moves to the first line of the next document. */
static void skip_to_content(lp_input *input, lp_report *report)
{
    lp_lines *lines = &input->lines;
    const bool after_ours = input->ours;
    input->ours = false;
    for (size_t length = 0; (length = lp_lines_length(lines, 0, report)) > 0;) {
        const char *line = lp_lines_at(lines, 0);
        if (starts_with(line, length, LP_BYTE_ORDER_MARK)) {
            lp_lines_skip(lines, 3);
        } else if (!input->ours && is_our_opening(line, length, after_ours)) {
            input->ours = true;
            lp_lines_skip(lines, length);
        } else if (is_marker(line, length, "---") || is_marker(line, length, "...")) {
            if (input->ours && *line == '-')
                break;
            input->ours = false;
            lp_lines_skip(lines, is_blank(line + 3, length - 3) ? length : 4);
        } else if (is_blank(line, length)) {
            const char *mark = memchr(line, *LP_BYTE_ORDER_MARK, length); /* of a file that cat put here */
            lp_lines_skip(lines, mark && starts_with(mark, length - (size_t)(mark - line), LP_BYTE_ORDER_MARK)
                                     ? (size_t)(mark - line)
                                     : length);
        } else {
            break;
        }
    }
}

/* The size of a document that one of our stages opened. */
static size_t measure_ours(lp_lines *lines, lp_report *report)
{
    for (size_t size = 0, length = 0; (length = lp_lines_length(lines, size, report)) > 0; size += length) {
        const char *line = lp_lines_at(lines, size);
        if (is_marker(line, length, "..."))
            return size;
        if (is_marker(line, length, "---"))
            break;
    }
    if (!lines->failed)
        lp_report_add(report, LP_STATUS_ERROR, lines->name, lines->number,
                      "the document is cut short: a levelpipe stage began it, and no line of ... ends it");
    lines->failed = true;
    return 0;
}

static size_t measure(lp_lines *lines, lp_boundary *boundary, lp_report *report)
{
    size_t size = 0;
    for (size_t length = 0; (length = lp_lines_length(lines, size, report)) > 0; size += length) {
        const char *line = lp_lines_at(lines, size);
        if (is_marker(line, length, "...") || is_marker(line, length, "---") ||
            starts_with(line, length, LP_BYTE_ORDER_MARK))
            break;
        const size_t end = lp_boundary_feed(boundary, line, length, size);
        if (end)
            return end;
    }
    return size;
}

static bool hand_over(lp_lines *lines, size_t size, lp_arena *arena, lp_document *document, lp_report *report)
{
    if (lines->failed)
        return false;
    *document = (lp_document){.file = lines->name, .line = lines->number, .length = size};
    document->text =
        lp_text_as_utf8(arena, lp_lines_at(lines, 0), &document->length, lines->name, lines->number, report);
    lp_lines_skip(lines, size);
    lines->failed = !document->text;
    return !lines->failed;
}

bool lp_input_next(lp_input *input, lp_arena *arena, lp_document *document, lp_report *report)
{
    lp_lines *lines = &input->lines;
    lp_boundary boundary = {0};
    skip_to_content(input, report);
    const size_t size = input->ours ? measure_ours(lines, report) : measure(lines, &boundary, report);
    if (!size || !hand_over(lines, size, arena, document, report))
        return false;
    document->ours = input->ours;
    if (boundary.is_a_guess)
        lp_report_add(report, LP_STATUS_DONE, lines->name, lines->number,
                      "keys are repeated from here, so this is read as another document; put a line of --- "
                      "before it");
    return true;
}

bool lp_input_whole(lp_input *input, lp_arena *arena, lp_document *document, lp_report *report)
{
    lp_lines *lines = &input->lines;
    size_t length = lp_lines_length(lines, 0, report), size = 0;
    if (length && starts_with(lp_lines_at(lines, 0), length, LP_BYTE_ORDER_MARK))
        lp_lines_skip(lines, 3);
    while ((length = lp_lines_length(lines, size, report)) > 0)
        size += length;
    return hand_over(lines, size, arena, document, report);
}
