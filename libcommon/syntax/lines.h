/* The decoded lines of a file or a block of memory, read no further ahead than they are asked for. */
#ifndef LP_SYNTAX_LINES_H
#define LP_SYNTAX_LINES_H

#include "base/decode.h"

/* Set the first five, with a descriptor of -1 for memory, and then call lp_lines_open. */
typedef struct {
    lp_arena *arena;
    const char *name;
    int descriptor;
    const char *memory; /* what is left of it */
    size_t memory_length;

    int32_t number; /* of the line at the start */
    bool ended, failed;
    lp_decoder decoder;
    uint8_t *raw;
    size_t chunk;      /* its size */
    size_t raw_length; /* held back by the decoder */
    char *bytes;       /* from malloc, so that a large document grows in place */
    size_t start, length, capacity;
    size_t first_newline; /* none lies between the start and here */
} lp_lines;

/* `lines` must last as long as its arena. */
void lp_lines_open(lp_lines *lines);
/* The length, newline included, of the line `offset` bytes after the start. 0 at the end or on failure. */
size_t lp_lines_length(lp_lines *lines, size_t offset, lp_report *report);
/* Moves the start on. */
void lp_lines_skip(lp_lines *lines, size_t size);

/* Good until the next call of lp_lines_length. */
static inline const char *lp_lines_at(const lp_lines *lines, size_t offset)
{
    return lines->bytes + lines->start + offset;
}

#endif
