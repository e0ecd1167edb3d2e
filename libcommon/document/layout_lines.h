/* A layout as tab-separated lines. layout-anneal(1) lists the columns. */
#ifndef LP_DOCUMENT_LAYOUT_LINES_H
#define LP_DOCUMENT_LAYOUT_LINES_H

#include "model/layout.h"

/* A line for each room, corridor, route's path, door, stair, bridge and opening. */
void lp_layout_lines(lp_text *out, const lp_layout *layout);

#endif
