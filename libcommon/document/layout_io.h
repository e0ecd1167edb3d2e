/* Layouts in and out of documents. */
#ifndef LP_DOCUMENT_LAYOUT_IO_H
#define LP_DOCUMENT_LAYOUT_IO_H

#include "model/layout.h"
#include "syntax/form.h"

/* Reads the form alone: whether the layout fits its level is for validate/ to say. It lives in the
 * reader's arena and borrows from the node. NULL after an error. */
lp_layout *lp_layout_from_node(const lp_reader *reader, const lp_node *node, const lp_level *level);

/* A whole document. `unused_doors` adds to each room the listed doors of its shape that no door uses. */
void lp_layout_emit(lp_text *out, const lp_layout *layout, bool unused_doors);
/* The same without its opening and its end, for a stage that adds a section. Sections of the layout's own
 * document are passed on; remove one from layout->node to replace it. */
void lp_layout_emit_body(lp_text *out, const lp_layout *layout, bool unused_doors);

#endif
