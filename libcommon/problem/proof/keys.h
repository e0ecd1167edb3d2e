/* Numbers keys of any length, from 0, in the order that they are first seen. */
#ifndef LP_PROBLEM_PROOF_KEYS_H
#define LP_PROBLEM_PROOF_KEYS_H

#include "base/table.h"

/* All zeros is the empty set. */
typedef struct {
    lp_table by_hash;
    LP_LIST(lp_indices) list;
} lp_keys;

/* The key's number. A new key is copied into the list. */
int32_t lp_keys_add(lp_arena *arena, lp_keys *keys, const int32_t *words, int32_t count);

#endif
