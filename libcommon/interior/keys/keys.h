/* Locks doors and stairs, and places their keys and the other mechanics. No key lies behind its own lock. */
#ifndef LP_INTERIOR_KEYS_KEYS_H
#define LP_INTERIOR_KEYS_KEYS_H

#include "interior/keys/stretch.h"

enum { LP_MOST_LEVEL_MECHANICS = 200 };

typedef struct {
    uint64_t seed;
    int32_t jobs;
    lp_pacing pacing;
    bool by_rules; /* rather than by the pacing's algorithm */
} lp_keys_options;

/* Replaces the keys and locks, and sets the start, the goal and `unmet_by_keys`. Keys lie within reach of an
 * agent of the interior's radius. The catalog may be NULL. False, with a message, if the goal cannot be
 * reached at all. */
bool lp_place_keys(lp_arena *arena, const lp_catalog *catalog, const lp_layout *layout, lp_interior *interior,
                   const lp_keys_options *options, lp_report *report);

/* Part of lp_place_keys: gives each copy its place inside its room, as one of the interior's keys. */
void lp_keys_stow(lp_arena *arena, const lp_layout *layout, lp_interior *interior, const lp_copy *copies,
                  int32_t count, const lp_keys_options *options);

#endif
