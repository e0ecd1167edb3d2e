/* What the failed attempts at one seed have in common, put into words. */
#ifndef LP_METHOD_PLACE_TROUBLE_H
#define LP_METHOD_PLACE_TROUBLE_H

#include "method/place/builder.h"

/* All zeros is an empty record. */
typedef struct {
    uint64_t seed;
    int32_t rooms_placed;
    lp_pose *poses;                      /* of the fullest attempt */
    int64_t (*misfits)[LP_MISFIT_COUNT]; /* by room, over all attempts */
} lp_failure_record;

/* Adds an attempt that has just failed, after placing what more of it can be. A new seed clears the record.
 */
void lp_failure_note(lp_failure_record *record, lp_builder *builder, uint64_t seed);
/* Gives the fullest attempt its troubles. The first names the rooms where the search kept failing. */
void lp_failure_explain(lp_arena *arena, const lp_failure_record *record, lp_layout *attempt);

#endif
