/* The tables of a layout's mappings. A shared key is ours only where the level asks for what it stands for:
 * layouts saved before it had a meaning may hold it as another program's key. */
#ifndef LP_DOCUMENT_LAYOUT_FORM_H
#define LP_DOCUMENT_LAYOUT_FORM_H

#include "model/layout.h"
#include "syntax/form.h"

extern const lp_form lp_layout_form, lp_placed_room_form, lp_placed_door_form, lp_bridge_form,
    lp_placed_opening_form, lp_trouble_form;

#endif
