/* The steps of lp_layout_validate_furnished. They share no code with the stages that furnish a layout.
 * Each needs a valid floor plan, and of the check only its arena, level, layout and faults. */
#ifndef LP_VALIDATE_INTERIOR_H
#define LP_VALIDATE_INTERIOR_H

#include "model/interior.h"
#include "validate/check.h"

void lp_check_pieces(lp_check *check, const lp_interior *interior);
void lp_check_locks(lp_check *check, const lp_interior *interior);
/* False if there are too many ways to play to try them all. */
bool lp_check_stranding(lp_check *check, const lp_interior *interior);

/* Whether a door is one-way, and leads into this room alone. */
bool lp_door_is_against(const lp_layout *layout, const lp_door *door, int32_t from);

#endif
