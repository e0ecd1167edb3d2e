/* Anneals a whole layout toward its rules and the caller's goals. A move lays a few rooms out again, so
 * every state is sound, and the energy counts wishes alone. */
#ifndef LP_METHOD_PLACE_ANNEAL_H
#define LP_METHOD_PLACE_ANNEAL_H

#include "method/place/builder.h"
#include "problem/misses.h"

/* The board must be full, and ends as the best that was seen. False if that still breaks something hard,
 * or the deadline passed. Later attempts get more moves. */
bool lp_anneal(lp_builder *builder, const lp_search_options *options, uint64_t seed, int32_t attempt);

#endif
