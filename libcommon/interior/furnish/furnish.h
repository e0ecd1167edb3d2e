/* Fills each room with the facilities of its template. */
#ifndef LP_INTERIOR_FURNISH_FURNISH_H
#define LP_INTERIOR_FURNISH_FURNISH_H

#include "model/interior.h"

/* Moves of annealing in a room. More spread its loose pieces a little further, for time in proportion. */
enum { LP_USUAL_ITERATIONS = 60 };

typedef struct {
    uint64_t seed;
    int32_t jobs, iterations;
    const char *fallback; /* the template of rooms that name none, or NULL to leave them bare */
} lp_furnish_options;

/* Replaces the facilities, and sets `unmet` and the storey. Keys stay where they are, and fixed facilities
 * leave a way for an agent of the interior's radius. False after an error, such as a template that the
 * catalog lacks. */
bool lp_furnish(lp_arena *arena, const lp_catalog *catalog, const lp_layout *layout, lp_interior *interior,
                const lp_furnish_options *options, lp_report *report);

#endif
