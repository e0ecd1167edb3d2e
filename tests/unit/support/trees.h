/* Compares the trees of documents, for the unit tests and the fuzzers. */
#ifndef LP_TESTS_TREES_H
#define LP_TESTS_TREES_H

#include "syntax/input.h"

/* The quick reader either declines the text or gives libyaml's tree. *taken says which. */
bool trees_quick_agrees(lp_arena *arena, const char *text, bool *taken);
/* Written out and read again, the mapping is the same. */
bool trees_survive_writing(lp_arena *arena, const lp_node *map);

#endif
