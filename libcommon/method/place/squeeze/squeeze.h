/* Makes space where there is none. Rooms are forced onto the board, where they may overlap and miss their
 * doors, and then they and the rooms round them shift and change shape until every fault is gone.
 *
 * It is a local search in which a fault weighs more the longer it lasts, so a room that cannot mend a fault
 * alone passes it on to its neighbours. */
#ifndef LP_METHOD_PLACE_SQUEEZE_SQUEEZE_H
#define LP_METHOD_PLACE_SQUEEZE_SQUEEZE_H

#include "method/place/fit/placer.h"
#include "platform/deadline.h"

typedef struct lp_squeezer lp_squeezer;

lp_squeezer *lp_squeezer_new(lp_placer *placer);
/* Forces in a room that is not on the board, with its centre near the point. False if it has no shape to
 * take. */
bool lp_squeeze_force_at(lp_squeezer *squeezer, int32_t room, lp_point centre, int32_t liked);
/* True once the board is sound again. If the work is spent first, the board goes back to how it was before
 * any room was forced in. */
bool lp_squeeze(lp_squeezer *squeezer, int64_t work, const lp_deadline *deadline);

#endif
