#include "document/layout_form.h"

#include "document/level_form.h"
#include "model/limits.h"

/* clang-format off */
#define FLOOR LP_WHOLE(-LP_MOST_FLOOR, LP_MOST_FLOOR)
#define TWO_NAMES LP_PAIR_OF(&lp_form_name)

const lp_form lp_placed_room_form = LP_OPEN_MAPPING("placed-room",
    {"id", &lp_form_name, "The room's name.", LP_STORE(lp_placed_room, id), .required = true},
    {"joins", TWO_NAMES, "The two rooms of a corridor's edge."},
    {"shape", &lp_form_name, "Its shape.", LP_STORE(lp_placed_room, shape_name)},
    {"transform", &lp_transform_form, "How the shape is turned."},
    {"scale", &lp_form_positive, "How the shape is scaled.", LP_STORE(lp_placed_room, scale)},
    {"floor", FLOOR, "Its floor."},
    {"at", &lp_form_point, "Where the shape's origin lands."},
    {"outline", &lp_form_outline, "The corners where they land."},
    {"points", LP_ENTRIES_OF(&lp_form_point), "The shape's points where they land."},
    {"unused-doors", &lp_form_any, "The listed spans that no door uses."},
    {"data", &lp_form_any, "Of the level's room."},
    {"shape-data", &lp_form_any, "Of its shape.", .shared = true},
    {"stretch", LP_LIST_OF(&lp_form_not_negative), "How far the shape is stretched at each cut.", .shared = true},
    {"path", LP_LIST_OF(&lp_form_point), "The centre line of a route.", .shared = true});

const lp_form lp_placed_door_form = LP_OPEN_MAPPING("placed-door",
    {"rooms", TWO_NAMES, "The two that it joins.", .required = true},
    {"from", &lp_form_point, "One end."},
    {"to", &lp_form_point, "The other end."},
    {"facing", &lp_form_point, "From the first room into the second."},
    {"stair", &lp_form_truth, "It joins two floors.", LP_STORE(lp_door, stair)},
    {"at", &lp_form_point, "The place of a stair."},
    {"open", &lp_form_truth, "No wall stands here.", LP_STORE(lp_door, open)},
    {"data", &lp_form_any, "Of its edge."},
    {"kind", &lp_form_name, "Of its edge's door.", .shared = true},
    {"extra", &lp_form_truth, "A spare door that was opened.", .shared = true});

const lp_form lp_bridge_form = LP_MAPPING("bridge",
    {"over", &lp_form_name, "The route above.", LP_STORE(lp_bridge, ids[0]), .required = true},
    {"under", &lp_form_name, "The route below.", LP_STORE(lp_bridge, ids[1]), .required = true},
    {"at", &lp_form_point, "Where their centre lines cross.", .required = true});

const lp_form lp_placed_opening_form = LP_MAPPING("placed-opening",
    {"room", &lp_form_name, "The room in whose wall it is.", LP_STORE(lp_placed_opening, id), .required = true},
    {"kind", &lp_form_name, "door, window, or the level's own word.", LP_STORE(lp_placed_opening, kind)},
    {"from", &lp_form_point, "One end.", .required = true},
    {"to", &lp_form_point, "The other end.", .required = true},
    {"facing", &lp_form_point, "Outward."});

const lp_form lp_trouble_form = LP_MAPPING("trouble",
    {"why", &lp_form_name, "What is wrong.", LP_STORE(lp_trouble, text)},
    {"rooms", &lp_form_names, "The rooms to mark."},
    {"at", &lp_form_point, "The place to mark."},
    {"floor", FLOOR, "The floor of that place.", LP_STORE(lp_trouble, floor)});

const lp_form lp_layout_form = LP_OPEN_MAPPING("layout",
    {"kind", &lp_form_name, "layout"},
    {"version", LP_WHOLE(1, 1), "Of the format."},
    {"level", &lp_form_name, "The name of its level."},
    {"seed", &lp_form_not_negative, "The seed that gave it."},
    {"partial", &lp_form_truth, "It is a failed attempt.", LP_STORE(lp_layout, partial)},
    {"score", &lp_form_number, "The weighted misses of the soft rules.", LP_STORE(lp_layout, score)},
    {"trouble", LP_LIST_OF(&lp_trouble_form), "Faults to mark."},
    {"rooms", LP_LIST_OF(&lp_placed_room_form), "Rooms and corridors.", .required = true},
    {"doors", LP_LIST_OF(&lp_placed_door_form), "Doors and stairs."},
    {"bridges", LP_LIST_OF(&lp_bridge_form), "Where routes cross.", .shared = true},
    {"openings", LP_LIST_OF(&lp_placed_opening_form), "Doors and windows in outside walls.", .shared = true},
    {"missed", &lp_form_any, "The soft rules that it missed, and by how much.", .shared = true});
/* clang-format on */
