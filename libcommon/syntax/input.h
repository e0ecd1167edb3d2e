/* Cuts a file or a block of memory into documents, and hands each over as soon as it ends.
 * It takes every encoding and line end of base/decode.h. */
#ifndef LP_SYNTAX_INPUT_H
#define LP_SYNTAX_INPUT_H

#include "base/report.h"
#include "model/node.h"

/* Our stages open each document with this line, and so promise to end it with "...". */
#define LP_DOCUMENT_OPENING "--- # levelpipe"

typedef struct {
    const char *file;
    int32_t line;     /* of the first line of the text */
    const char *text; /* UTF-8 with \n for a line end, without the lines that open and end it */
    size_t length;
    lp_node *root; /* NULL until it is parsed */
    bool ours;     /* one of our stages opened it */
} lp_document;

typedef struct lp_input lp_input;

/* Reads from the descriptor, and leaves it open. */
lp_input *lp_input_from_file(lp_arena *arena, const char *name, int descriptor);
/* Borrows the bytes. */
lp_input *lp_input_from_memory(lp_arena *arena, const char *name, const char *bytes, size_t length);
const char *lp_input_name(const lp_input *input);
/* The next document that is not blank, with its text in `arena`. False at the end or after an error. */
bool lp_input_next(lp_input *input, lp_arena *arena, lp_document *document, lp_report *report);

/* All of the input as one document, decoded but not cut: for XML, DOT and other files that are no stream. */
bool lp_input_whole(lp_input *input, lp_arena *arena, lp_document *document, lp_report *report);

/* Sets the root, and may mend the text. A bare graph, two names a line, becomes a mapping with `rooms` and
 * `edges`. False after an error; the root is set all the same if more faults can be looked for in it. */
bool lp_document_parse(lp_arena *arena, lp_document *document, lp_report *report);

#endif
