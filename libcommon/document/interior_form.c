/* The tables of the sections that the interior stages read. */
#include "document/interior_io.h"

/* clang-format off */
#define TRIPLE_OF(form) (&(const lp_form){LP_FORM_LIST, .least = 3, .most = 3, .item = (form)})

const lp_form lp_piece_form = LP_MAPPING("piece",
    {"name", &lp_form_name, "What it is.", LP_STORE(lp_piece, name), .required = true},
    {"room", &lp_form_name, "The room that it is in.", .required = true},
    {"at", &lp_form_point, "Its centre. A key may leave it out."},
    {"facing", &lp_form_number, "Of its front, in degrees.", LP_STORE(lp_piece, facing)},
    {"size", TRIPLE_OF(&lp_form_positive), "Width, length and height. A key may leave it out."},
    {"tags", &lp_form_names, "Of its entry in the catalog."},
    {"z", &lp_form_not_negative, "The height of its underside.", LP_STORE(lp_piece, z)},
    {"clearance", &lp_form_not_negative, "The floor that stays free in front of it.", LP_STORE(lp_piece, clearance)},
    {"fixed", &lp_form_truth, "Repair never moves it.", LP_STORE(lp_piece, fixed)},
    {"mechanic", &lp_form_name, "The entry that a key is a copy of.", LP_STORE(lp_piece, mechanic)},
    {"data", &lp_form_any, "Anything; passed on.", LP_STORE(lp_piece, data)});

const lp_form lp_lock_form = LP_MAPPING("lock",
    {"rooms", LP_PAIR_OF(&lp_form_name), "The two sides of its door or stair.", .required = true},
    {"keys", &lp_form_names, "It opens to whoever has them all.", .required = true});
/* clang-format on */
