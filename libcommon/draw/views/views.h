/* Pictures of what the stages before the search make. Each lives in the arena given. */
#ifndef LP_DRAW_VIEWS_VIEWS_H
#define LP_DRAW_VIEWS_VIEWS_H

#include "cspace/spaces.h"
#include "draw/canvas/drawing.h"

/* The graph with no crossing but those of its embedding. With no chains its faces are marked, and otherwise
 * its chains. */
lp_drawing *lp_view_graph(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                          const lp_chains *chains);
/* The same in Graphviz's language, with the positions that `neato -n` keeps. */
void lp_view_dot(lp_text *out, lp_arena *scratch, const lp_level *level, const lp_embedding *embedding,
                 const lp_chains *chains);
/* Every shape with its doors, cuts and points, over any tiles that it has. NULL after an error. */
lp_drawing *lp_view_shapes(lp_arena *arena, const lp_level *level, lp_report *report);
/* Where the centre of the moving variant may be for a door to join it to the fixed one. */
lp_drawing *lp_view_cspace(lp_arena *arena, const lp_level *level, lp_spaces *spaces, int32_t fixed,
                           int32_t moving);

#endif
