/* Reads the narrow style of YAML that our own stages write, several times as fast as libyaml: indented
 * mappings and lists whose values each fit on one line, with no comment, anchor, tag or escape. */
#ifndef LP_SYNTAX_QUICK_H
#define LP_SYNTAX_QUICK_H

#include "syntax/fields.h"
#include "syntax/input.h"

/* The tree that libyaml would give, or NULL for any other style and for any fault. */
/* The one fault that it reports is a list past its limit, which is not worth reading twice. */
lp_node *lp_quick_parse(const lp_reader *reader, const lp_document *document);

#endif
