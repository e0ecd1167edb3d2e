/* Traces in and out of documents. layout-anneal(1) describes the keys. */
#ifndef LP_DOCUMENT_TRACE_IO_H
#define LP_DOCUMENT_TRACE_IO_H

#include "model/trace.h"
#include "syntax/form.h"

/* It lives in the reader's arena. NULL after an error. */
lp_trace *lp_trace_from_node(const lp_reader *reader, const lp_node *node, const lp_level *level);
/* A whole document. */
void lp_trace_emit(lp_text *out, const lp_trace *trace);

extern const lp_form lp_trace_form;

#endif
