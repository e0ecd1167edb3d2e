/* One thread's state in the router, for the files that make it up. */
#ifndef LP_METHOD_ROUTE_ROUTER_H
#define LP_METHOD_ROUTE_ROUTER_H

#include "method/route/grow.h"
#include "method/route/route.h"

/* The fullest of a seed's drafts that failed. */
typedef struct {
    lp_arena *arena;
    lp_layout *layout; /* or NULL */
    uint64_t seed;
    int32_t fullness; /* its rooms, and 1 more if all its links were laid too */
    int32_t *stuck;   /* by room: how often a draft ended there */
} lp_router_failure;

struct lp_router {
    lp_arena *arena;
    const lp_problem *problem;
    const lp_search_options *options;
    lp_spaces *spaces;
    lp_grower *growers[2]; /* on the bare graph and on the plane one, each made on first use */
    lp_router_failure failure;
};

/* Notes what stands in the grower's yard after a draft that failed. */
void lp_router_note_failure(lp_router *router, lp_grower *grower, uint64_t seed);

#endif
