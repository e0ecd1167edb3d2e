/* Which doors can join, wherever they are on their walls. */
#ifndef LP_PROBLEM_PROOF_DOORS_H
#define LP_PROBLEM_PROOF_DOORS_H

#include "problem/proof/proof.h"

/* How far two doors agree. Each takes in those before it. */
typedef enum { LP_AGREE_IN_NOTHING, LP_AGREE_IN_LENGTH, LP_AGREE_IN_SOCKET, LP_AGREE_IN_FACING } lp_agreement;

/* The most that a door, as that `end` of an edge, agrees with one of a choice whose doors are known. */
lp_agreement lp_door_agreement(lp_proof *proof, const lp_door_kind *kind, lp_way end,
                               const lp_choice *across);
const lp_choice *lp_choice_doors(lp_proof *proof, lp_choice *choice);
/* Of a variant, by span. */
const lp_wall *lp_proof_walls(lp_proof *proof, int32_t index);
/* Whether a doorway, as that `end` of an edge, can join some door of the choice. */
bool lp_proof_door_fits(lp_proof *proof, const lp_doorway *doorway, lp_way end, lp_choice *across,
                        bool routed);
/* Whether the span is required, and the door of no required span before it could serve it too. */
bool lp_proof_needs_own_door(const lp_proof *proof, const lp_variant *variant, int32_t span);
/* The sides of a bounding box are left, right, lower and upper. No span is on side LP_NONE. */
enum { LP_SIDES = 4 };
bool lp_span_is_on_side(const lp_variant *variant, const lp_span *span, int32_t side);
/* Why no doors suit the edge, and what would help; or NULL if some do. */
const char *lp_proof_mismatch(lp_proof *proof, int32_t index);

#endif
