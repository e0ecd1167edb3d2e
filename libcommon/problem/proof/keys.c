#include "problem/proof/keys.h"

#include <string.h>

#include "base/random.h"

int32_t lp_keys_add(lp_arena *arena, lp_keys *keys, const int32_t *words, int32_t count)
{
    uint64_t hash = 0;
    for (int32_t i = 0; i < count; i++)
        hash = lp_hash_mix(hash + (uint32_t)words[i] + 1);
    for (int32_t found; (found = lp_table_find(&keys->by_hash, hash)) != LP_NONE; hash++) {
        const lp_indices *known = &keys->list.items[found];
        if (known->count == count && (!count || !memcmp(known->items, words, (size_t)count * sizeof *words)))
            return found;
    }
    lp_table_set(arena, &keys->by_hash, hash, keys->list.count);
    LP_PUSH(arena, keys->list, (lp_indices){LP_COPY(arena, int32_t, words, count), count, count});
    return keys->list.count - 1;
}
