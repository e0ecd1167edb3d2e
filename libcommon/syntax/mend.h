/* Rewrites what is fine in JSON or harmless in YAML, but that libyaml or PyYAML would refuse or change. */
#ifndef LP_SYNTAX_MEND_H
#define LP_SYNTAX_MEND_H

#include "syntax/input.h"

/* Replaces the text where it must. Every line keeps its number. */
void lp_document_mend(lp_arena *arena, lp_document *document);

#endif
