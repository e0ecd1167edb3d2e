/* A letter and its accent may be one character or two, as macOS saves file names. */
#ifndef LP_BASE_ACCENTS_H
#define LP_BASE_ACCENTS_H

#include "base/text.h"

/* The name with every accent as a character of its own, as in Unicode's form D, for Latin, Greek, Cyrillic,
 * Arabic, kana and Hangul. Two names that look alike for this reason give the same text. */
const char *lp_name_decomposed(lp_arena *arena, const char *name);

#endif
