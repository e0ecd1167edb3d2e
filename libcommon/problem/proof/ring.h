/* Whether a ring of rooms can close. Each room has an edge to the next, but for one case: a path between two
 * fixed rooms is a ring that starts with those two, and steps from one to the other by their places. */
#ifndef LP_PROBLEM_PROOF_RING_H
#define LP_PROBLEM_PROOF_RING_H

#include "problem/proof/proof.h"

enum { LP_RING_MOST_TRIED = 24 };

/* Patches that hold every place of the next room, from that of room `at`. */
lp_patches lp_ring_steps(lp_proof *proof, const lp_indices *ring, int32_t at, int32_t from, int32_t to);

/* Each is true only with a proof. */

/* Every way has been tried. The ring has LP_RING_MOST_TRIED rooms at most. */
bool lp_ring_never_closes(lp_proof *proof, const lp_indices *ring);
/* By the directions of its steps, it ends away from where it began. */
bool lp_ring_drifts(lp_proof *proof, const lp_indices *ring);
/* By the sizes of its steps, it misses where it began. */
bool lp_ring_out_of_step(lp_proof *proof, const lp_indices *ring);

#endif
