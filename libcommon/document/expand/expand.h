/* A level with choices becomes a plain level for each seed, as graph-expand(1) describes. It works on
 * documents. */
#ifndef LP_DOCUMENT_EXPAND_EXPAND_H
#define LP_DOCUMENT_EXPAND_EXPAND_H

#include "syntax/form.h"

bool lp_choices_present(const lp_node *level);
/* Reports the faults of every choice, taken or not. Returns the level in its standard spelling, or NULL. */
const lp_node *lp_choices_check(const lp_reader *reader, const lp_node *level);
/* `level` is from lp_choices_check. NULL, with the reason, if the seed gives no graph that meets its wishes.
 */
const lp_node *lp_choices_expand(const lp_reader *reader, const lp_node *level, uint64_t seed);

#endif
