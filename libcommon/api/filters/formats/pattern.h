/* File names with a number in them, such as level-%d.png. Nothing from the input ever goes into a name. */
#ifndef LP_API_FILTERS_FORMATS_PATTERN_H
#define LP_API_FILTERS_FORMATS_PATTERN_H

#include "base/text.h"

/* The name with each %d or %0Nd replaced by the number, and %% by %. NULL if it has no such place: it is
 * then an ordinary name, whatever percent signs it holds. */
const char *lp_pattern_fill(lp_arena *arena, const char *pattern, int64_t number);

#endif
