/* The forms of the sections that the first three stages add to a level. */
#ifndef LP_DOCUMENT_SECTIONS_FORM_H
#define LP_DOCUMENT_SECTIONS_FORM_H

#include "model/sections.h"
#include "syntax/form.h"

extern const lp_form lp_embedding_form, lp_chains_form, lp_cspaces_form;
extern const lp_form lp_crossed_edge_form, lp_chain_form, lp_cspace_form;

/* The `crossings` of an embedding. NULL if there are none, or after an error. */
const lp_planarization *lp_planarization_from_node(const lp_reader *reader, const lp_node *node,
                                                   const lp_level *level);

#endif
