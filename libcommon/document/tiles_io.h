/* A shape's `tiles` in and out of nodes. levelpipe-tiles(7) describes the keys. */
#ifndef LP_DOCUMENT_TILES_IO_H
#define LP_DOCUMENT_TILES_IO_H

#include "model/tiles.h"
#include "syntax/form.h"

extern const lp_form lp_tiles_form;

/* They live in the reader's arena, and the node stays as it is. NULL after an error. */
lp_tiles *lp_tiles_from_node(const lp_reader *reader, const lp_node *given);
lp_node *lp_tiles_to_node(lp_arena *arena, const lp_tiles *tiles, int32_t line);

/* Reads tiles parted by commas or white space, and stores the first `room` of them. Returns how many there
 * are, or -1 with *fault at what is no tile. */
int64_t lp_tiles_parse_cells(const char *text, uint32_t *cells, int64_t room, const char **fault);

#endif
