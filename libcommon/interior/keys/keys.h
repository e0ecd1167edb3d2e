/* Locks doors and stairs, and places their keys and the other mechanics, so that no moves strand the player.
 */
#ifndef LP_INTERIOR_KEYS_KEYS_H
#define LP_INTERIOR_KEYS_KEYS_H

#include "interior/keys/district.h"

typedef struct {
    uint64_t seed;
    int32_t jobs;
    lp_pacing pacing;
    bool by_rules; /* rather than by the pacing's algorithm */
} lp_keys_options;

/* Replaces the locks, and the keys but for those of kept rooms, and sets the start, the goal and
 * `unmet_by_keys`. Keys lie within reach of an agent of the interior's radius. The catalog may be NULL.
 * False, with the reason, if the layout cannot be made safe. */
bool lp_place_keys(lp_arena *arena, const lp_catalog *catalog, const lp_layout *layout, lp_interior *interior,
                   const lp_keys_options *options, lp_report *report);

/* Part of lp_place_keys: gives each of the interior's keys that is `unplaced` its place inside its room. They
 * are in the order of the copies. */
void lp_keys_stow(lp_arena *arena, const lp_layout *layout, lp_interior *interior, const lp_copy *copies,
                  const lp_keys_options *options);

#endif
