/* The tables of a level's mappings. A new key is a row here, and an entry in levelpipe(5). */
#ifndef LP_DOCUMENT_LEVEL_FORM_H
#define LP_DOCUMENT_LEVEL_FORM_H

#include "model/level.h"
#include "syntax/form.h"

extern const lp_form lp_level_form, lp_shape_form, lp_door_rule_form, lp_span_form, lp_cut_form, lp_room_form,
    lp_opening_wish_form, lp_edge_form, lp_door_wish_form, lp_level_routes_form, lp_edge_route_form,
    lp_key_form, lp_rule_form, lp_attach_form, lp_graph_piece_form, lp_rewrite_form, lp_transform_form;

extern const char *const lp_corridor_uses[], *const lp_transform_sets[], *const lp_ways[],
                                                                             *const lp_stair_kinds[];

#endif
