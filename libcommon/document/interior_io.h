/* The sections that furnishing, keys, repair and walking add to a layout. */
#ifndef LP_DOCUMENT_INTERIOR_IO_H
#define LP_DOCUMENT_INTERIOR_IO_H

#include "model/interior.h"
#include "syntax/form.h"

extern const lp_form lp_piece_form, lp_lock_form;

/* Reads what later stages use; the reports of earlier ones stay in the layout's node. A layout with no
 * such section gives an empty interior. A room or door that the layout lacks is reported with the outcome
 * `stranger`. It lives in the reader's arena. NULL after any fault. */
lp_interior *lp_interior_from_layout(const lp_reader *reader, const lp_layout *layout, lp_outcome stranger);

typedef enum { LP_STAGE_GROW, LP_STAGE_FURNISH, LP_STAGE_KEYS, LP_STAGE_REPAIR, LP_STAGE_WALK } lp_stage;

/* A whole document: the layout with the sections of one stage, and without those that they make stale. */
void lp_interior_emit(lp_text *out, const lp_layout *layout, const lp_interior *interior, lp_stage stage);

/* The new sections alone, for a caller that adds them to the layout's node. The stale ones leave that node.
 */
void lp_interior_emit_sections(lp_text *out, const lp_layout *layout, const lp_interior *interior,
                               lp_stage stage);

/* Lists on one line. */
void lp_emit_numbers(lp_text *out, const double *values, int32_t count);
void lp_emit_words(lp_text *out, const lp_words *words);
/* Further entries of a one-line mapping, each with a comma before it. A NULL name writes nothing. */
void lp_emit_name_entry(lp_text *out, const char *key, const char *name);
void lp_emit_number_entry(lp_text *out, const char *key, double value);
void lp_emit_numbers_entry(lp_text *out, const char *key, const double *values, int32_t count);

#endif
