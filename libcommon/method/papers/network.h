/* A problem as the annealer sees it: bodies, the links between them, and the stages that add them.
 * It lives in the arena given, and never changes. */
#ifndef LP_METHOD_PAPERS_NETWORK_H
#define LP_METHOD_PAPERS_NETWORK_H

#include "method/papers/options.h"
#include "problem/assemble.h"

/* A contact that a body must make. */
typedef struct {
    int32_t other;
    lp_joint joint; /* in which the other body is the fixed one */
    bool is_door;   /* a plain door; otherwise a stair, or the room beyond a corridor that is added later */
} lp_body_link;

typedef struct {
    const lp_domain *domain; /* NULL for the corridor of an edge that has none */
    int32_t floor, storeys;
    int32_t stage;
    bool pinned;
    LP_LIST(lp_body_link) links;
    lp_indices rules;
} lp_body;

/* What one run of annealing adds. */
typedef struct {
    lp_indices bodies;    /* breadth first, from those next to earlier stages */
    lp_indices corridors; /* bodies that are put in greedily once the others are valid */
} lp_chain_stage;

typedef struct {
    const lp_problem *problem;
    const lp_level *level;
    const lp_chains *chains; /* one for each stage */
    lp_body *bodies;
    lp_chain_stage *stages;
    double mean_area; /* of the shapes that the rooms may use */
    bool has_apart;
} lp_network;

const lp_network *lp_network_new(lp_arena *arena, const lp_problem *problem, const lp_chains *chains,
                                 const lp_paper_options *options);
/* The same chains, but those with a pinned room or on the way between two come first, as one. */
const lp_chains *lp_chains_from_pins(lp_arena *arena, const lp_level *level, const lp_chains *chains);

/* Where a body may stand, relative to the other body of its link. */
static inline const lp_space *lp_link_space(lp_spaces *spaces, const lp_body_link *link,
                                            int32_t other_variant, int32_t variant)
{
    return link->is_door ? lp_spaces_joint(spaces, link->joint, other_variant, variant)
                         : lp_spaces_edge(spaces, link->joint.edge, link->other, other_variant, variant);
}

#endif
