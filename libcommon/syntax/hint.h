/* What libyaml does not say: the usual causes of a syntax error in text that was typed or pasted. */
#ifndef LP_SYNTAX_HINT_H
#define LP_SYNTAX_HINT_H

#include "syntax/input.h"

#define LP_NO_BREAK_SPACE "\xc2\xa0"

/* The name of the other tool's format that the text is in, or NULL. */
const char *lp_foreign_format(const char *text);
/* What is wrong with a line in any of our formats, or NULL. */
const char *lp_line_hint(const char *line);
/* The cause of an error at *line, or NULL. It may lie a little earlier, and *line then moves there. */
const char *lp_syntax_hint(const lp_document *document, bool in_brackets, int32_t *line);

#endif
