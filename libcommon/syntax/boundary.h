/* Finds the end of a document that no marker ends: JSON Lines, and files joined with cat. */
#ifndef LP_SYNTAX_BOUNDARY_H
#define LP_SYNTAX_BOUNDARY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* All zeros is the start of a document. */
typedef struct {
    enum { LP_BOUNDARY_START, LP_BOUNDARY_FLOW, LP_BOUNDARY_BLOCK, LP_BOUNDARY_NONE } form;
    /* A document in braces ends with them. */
    int32_t depth;
    char quote, before; /* the open quote or 0, and the last character that was not blank */
    /* One in block style ends where its first key comes again, if a whole document stands on each side. */
    char first_key[24];
    size_t restart;    /* where that was, or 0 */
    uint32_t parts[2]; /* which of shapes, rooms and edges came before it, and after */
    bool is_certain;   /* the key was a second `kind`, which leaves no doubt */
    bool is_a_guess;   /* the document was ended at any other key */
} lp_boundary;

/* Takes the next line, which starts `offset` bytes into the document. Returns the document's size once
 * that is known, and 0 until then. */
size_t lp_boundary_feed(lp_boundary *boundary, const char *line, size_t length, size_t offset);

#endif
