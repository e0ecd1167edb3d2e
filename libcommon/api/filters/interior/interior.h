/* What the filters for catalogs and interiors share. The state of each starts with an lp_indoors. */
#ifndef LP_API_FILTERS_INTERIOR_INTERIOR_H
#define LP_API_FILTERS_INTERIOR_INTERIOR_H

#include "api/filter.h"
#include "document/interior_io.h"
#include "levelpipe_interior.h"

typedef struct {
    /* From the options. */
    const char *catalog_file; /* stands in for the stream's catalogs */
    const char *start, *goal; /* rooms */
    double radius;            /* or 0 */
    uint64_t seed;
    int32_t jobs;

    lp_catalog draft;          /* what lp_indoors_catalog_add has read */
    const lp_catalog *catalog; /* the one in force, or NULL */
    lp_arena *catalog_arena;
    bool catalog_broken, level_usable;
} lp_indoors;

/* clang-format off */
#define LP_RADIUS_OPTION(state) \
    {"radius", 'r', "R", "of the agent (the layout's, or 0.4 at most)", LP_SETS(state, indoors.radius), \
     .least = 1e-6, .most = LP_MOST_SIZE}
/* clang-format on */

/* Adds a file to the draft; an `on_file` handler. */
void lp_indoors_catalog_add(lp_process *self, lp_input *input);
/* Puts the draft in force. False after any error so far. */
bool lp_indoors_catalog_link(lp_process *self);

/* Handlers: they settle the options, pass levels and catalogs on, and object to a stream with no layout. */
void lp_indoors_start(lp_process *self);
void lp_indoors_on_level(lp_process *self, lp_parcel *parcel);
void lp_indoors_on_other(lp_process *self, lp_parcel *parcel);
void lp_indoors_finish(lp_process *self);

/* Checks and completes the item's layout, reads what is in it, and settles the radius. NULL, with the reason
 * reported, if it cannot be used. */
lp_interior *lp_indoors_open(lp_process *self, const lp_parcel *parcel);
/* Passes the layout on, with the sections that this stage adds. */
void lp_indoors_pass(lp_process *self, const lp_parcel *parcel, const lp_interior *interior, lp_stage stage);
/* From --seed and the layout's own seed, so that its place in the stream does not matter. */
uint64_t lp_indoors_seed(const lp_process *self, const lp_layout *layout);

#endif
