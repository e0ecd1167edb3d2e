/* Moves keys from where the pacing put them, until no moves strand the player. */
#ifndef LP_INTERIOR_KEYS_SECURE_H
#define LP_INTERIOR_KEYS_SECURE_H

#include "interior/keys/district.h"

/* The interior has its locks, and a key with a name and a room for each copy. Those that rooms hold stay.
 * False, with the reason, if they cannot be made safe. */
bool lp_keys_secure(lp_arena *arena, const lp_progress *progress, const lp_welcome *welcome,
                    const lp_copy *copies, lp_interior *interior, lp_report *report);

#endif
