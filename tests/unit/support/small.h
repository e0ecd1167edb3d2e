/* Random levels of two to five rooms, of which many have no layout, and a solver that tries everything. */
#ifndef LP_TESTS_SMALL_H
#define LP_TESTS_SMALL_H

#include "scene.h"

/* The text of one. They use every hard constraint but routes, stretching and openings. */
const char *small_level(lp_arena *arena, uint64_t seed);

/* Whether such a level has a layout that the validator accepts. It shares nothing with any method. */
bool brute_force(lp_arena *arena, const lp_level *level);

/* The first fault that the validator finds in the layout, once it is written and read again; or NULL. */
const char *small_fault(lp_arena *arena, const lp_layout *layout);

#endif
