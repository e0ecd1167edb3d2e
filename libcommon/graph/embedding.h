/* Planar embeddings, floor by floor. Results live in the arena given. */
#ifndef LP_GRAPH_EMBEDDING_H
#define LP_GRAPH_EMBEDDING_H

#include "graph/rotation.h"
#include "model/sections.h"
#include "platform/deadline.h"

/* An embedding that keeps as much as it can on the outside. If a floor is not planar, and bridges cannot
 * mend that, it reports the rooms and edges that prove so, and returns NULL. */
lp_embedding *lp_embedding_build(lp_arena *arena, const lp_level *level, lp_report *report);
/* The same, but choosing crossings, which alone may take long, ends with a timeout at the deadline. */
lp_embedding *lp_embedding_build_by(lp_arena *arena, const lp_level *level, const lp_deadline *deadline,
                                    lp_report *report);
/* Whether an embedding that was given is a planar one of this level. If not, it reports why. */
bool lp_embedding_check(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                        lp_report *report);
/* The one that was given, checked; or a new one if `given` is NULL. */
const lp_embedding *lp_embedding_obtain(lp_arena *arena, const lp_level *level, const lp_embedding *given,
                                        lp_report *report);
/* An embedding whose outer face holds the rooms: the one given with another face outside, if a face of it
 * will do, and otherwise a new one. If there is none it reports so, and returns NULL. */
lp_embedding *lp_embedding_with_outer(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                                      const lp_indices *rooms, lp_report *report);
/* The longest face of each part goes outside. */
lp_embedding *lp_embedding_of_rotation(lp_arena *arena, const lp_level *level, const int32_t *rotation);
/* By dart of its plane. The embedding must fit the level. */
int32_t *lp_embedding_rotation(lp_arena *arena, const lp_level *level, const lp_embedding *embedding);
/* The dart from a face's ith room to the next, or LP_NONE if no door joins them. */
int32_t lp_face_dart(const lp_level *level, const lp_face *face, int32_t i);

/* "a - b and c - d", cut short when there are many. */
const char *lp_level_edge_list(lp_arena *arena, const lp_level *level, const lp_indices *edges);
/* Puts into words the edges of a subdivision of K5 or K3,3. */
void lp_report_not_planar(lp_arena *arena, const lp_level *level, const lp_indices *proof, lp_report *report);

#endif
