/* Whether one variant has doors and wall for all of a room's neighbours at once. */
#ifndef LP_PROBLEM_PROOF_DEMAND_H
#define LP_PROBLEM_PROOF_DEMAND_H

#include "problem/proof/doors.h"

/* What a room asks of a variant. OPEN: an edge is open. SPACED: the gap lies between every two neighbours. */
enum { LP_ASK_CHOICE, LP_ASK_OPEN, LP_ASK_SPACED, LP_ASK_OUTSIDE, LP_ASK_NOT_STRAIGHT, LP_ASK_TRAITS };

/* Edges that are alike, as the room sees them. */
typedef struct {
    lp_choice *across;
    lp_way end;
    bool routed; /* a route may serve them, so their doors need not face each other, nor their rooms have wall
                  */
    int32_t count;
} lp_edge_group;

typedef struct {
    const int32_t *traits;
    LP_LIST(lp_edge_group) groups; /* by rising shortest wall */
    int32_t degree;
} lp_demand;

/* In the order of being tested, so the last that any variant meets is what stands in the way. */
typedef enum {
    LP_FIT_FEW_DOORS,
    LP_FIT_WRONG_DOORS,
    LP_FIT_UNUSED_DOOR,
    LP_FIT_SHORT_WALLS,
    LP_FIT_STRAIGHT,
    LP_FIT_SURROUNDED,
    LP_FIT_SUITS
} lp_verdict;

typedef struct {
    lp_verdict verdict;
    int32_t figure; /* how many doors, or how many neighbours fit, or the line of a span */
} lp_finding;

lp_finding lp_demand_judge(lp_proof *proof, const lp_demand *asked, int32_t variant);

#endif
