#include "syntax/lines.h"

#include <errno.h>
#include <stdlib.h>

#include "model/limits.h"
#include "platform/file.h"

/* Counting stops at LAST_LINE, which leaves room to add a line's place in its document. */
enum { CHUNK = 1 << 16, LAST_LINE = INT32_MAX - 2 * LP_MOST_DOCUMENT_BYTES };

static void release(void *lines)
{
    free(((lp_lines *)lines)->bytes);
}

void lp_lines_open(lp_lines *lines)
{
    lines->number = 1;
    lines->chunk = lines->descriptor < 0 && lines->memory_length < CHUNK ? lines->memory_length + 1 : CHUNK;
    lines->raw = LP_NEW(lines->arena, uint8_t, lines->chunk);
    lp_arena_defer(lines->arena, release, lines);
}

static ptrdiff_t read_chunk(lp_lines *lines, uint8_t *to, size_t most)
{
    if (lines->descriptor >= 0)
        return lp_file_read_some(lines->descriptor, to, most);
    const size_t size = lines->memory_length < most ? lines->memory_length : most;
    if (size) {
        memcpy(to, lines->memory, size);
        lines->memory += size;
        lines->memory_length -= size;
    }
    return (ptrdiff_t)size;
}

static void resize(lp_lines *lines, size_t capacity)
{
    char *bytes = realloc(lines->bytes, capacity);
    if (!bytes)
        lp_arena_fail(lines->arena);
    lines->bytes = bytes;
    lines->capacity = capacity;
}

static void drop_what_was_skipped(lp_lines *lines)
{
    lines->length -= lines->start;
    lines->first_newline -= lines->start;
    if (lines->start)
        memmove(lines->bytes, lines->bytes + lines->start, lines->length);
    lines->start = 0;
}

static int32_t count_newlines(const char *bytes, size_t length)
{
    int32_t count = 0;
    for (const char *c = bytes; (c = memchr(c, '\n', length - (size_t)(c - bytes))) != NULL; c++)
        count++;
    return count;
}

static void fill(lp_lines *lines, lp_report *report)
{
    const int32_t failures = report->failures;
    drop_what_was_skipped(lines);
    if (lines->capacity - lines->length < 2 * lines->chunk)
        resize(lines, 2 * (lines->length + 2 * lines->chunk));
    if (lines->length > LP_MOST_DOCUMENT_BYTES)
        lp_report_add(report, LP_STATUS_ERROR, lines->name, lines->number,
                      "the document is larger than the limit of %d MB", LP_MOST_DOCUMENT_BYTES >> 20);
    else if (lines->decoder.damaged)
        lp_report_add(report, LP_STATUS_ERROR, lines->name,
                      lines->number + count_newlines(lines->bytes, lines->length),
                      "the UTF-%d text is damaged or cut short here", 8 * lines->decoder.width);
    lines->failed = report->failures != failures;
    if (lines->failed)
        return;
    const ptrdiff_t got = read_chunk(lines, lines->raw + lines->raw_length, lines->chunk - lines->raw_length);
    if (got < 0) {
        lp_report_add(report, LP_STATUS_ERROR, lines->name, 0, "cannot read: %s", strerror(errno));
        lines->failed = true;
        return;
    }
    const size_t held = lines->raw_length + (size_t)got;
    lines->length += lp_decoder_run(&lines->decoder, lines->raw, held, !got, lines->bytes + lines->length,
                                    &lines->raw_length);
    memmove(lines->raw, lines->raw + held - lines->raw_length, lines->raw_length);
    lines->ended = !got && !lines->decoder.damaged;
}

size_t lp_lines_length(lp_lines *lines, size_t offset, lp_report *report)
{
    /* Many documents may share one long line, which must not be searched again for each. */
    size_t searched = offset ? 0 : lines->first_newline - lines->start;
    for (; !lines->failed; fill(lines, report)) {
        const size_t held = lines->length - lines->start - offset;
        const char *line = held ? lp_lines_at(lines, offset) : NULL;
        const char *newline = held > searched ? memchr(line + searched, '\n', held - searched) : NULL;
        searched = newline ? (size_t)(newline - line) : held;
        if (!offset)
            lines->first_newline = lines->start + searched;
        if (newline || lines->ended)
            return searched + (newline != NULL);
    }
    return 0;
}

void lp_lines_skip(lp_lines *lines, size_t size)
{
    if (lines->number < LAST_LINE)
        lines->number += count_newlines(lp_lines_at(lines, 0), size);
    lines->start += size;
    if (lines->first_newline < lines->start)
        lines->first_newline = lines->start;
    if (size > 16 * CHUNK) { /* the document's tree will want the memory */
        drop_what_was_skipped(lines);
        resize(lines, lines->length + 1);
    }
}
