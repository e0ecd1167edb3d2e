#include "document/level_form.h"

#include "document/sections_form.h"
#include "document/tiles_io.h"
#include "model/limits.h"

/* clang-format off */
#define DATA(type) {"data", &lp_form_any, "Anything; it is handed on untouched.", LP_STORE(type, data)}
#define TEMPLATE(type) {"template", &lp_form_name, "How to furnish it, from a catalog.", LP_STORE(type, template_name)}
#define SOCKET(type) {"socket", &lp_form_name, "Two doors join only if their sockets are equal.", LP_STORE(type, socket), "a socket"}
#define LENGTH(type, help) {"length", &lp_form_positive, help, LP_STORE(type, length), "a door's length"}
#define CORRIDOR_USE {"corridor-use", LP_CHOICE(lp_corridor_uses), "as-needed prefers a plain door, and takes a corridor where it must."}

const char *const lp_corridor_uses[] = {"always", "as-needed", NULL};
const char *const lp_transform_sets[] = {"none", "rotate", "all", NULL};
const char *const lp_ways[] = {"in", "out", NULL};
const char *const lp_stair_kinds[] = {"well", "point", NULL};
static const char *const KINDS[] = {"level", NULL};

static const lp_form RANGE = {LP_FORM_LIST, "range", 2, 2, .item = &lp_form_not_negative};
static const lp_form SIDES = {LP_FORM_LIST, "sides", .item = LP_CHOICE(lp_side_names), .lone = true};
static const lp_form ROOM_PAIR = {LP_FORM_LIST, "pair", 2, 2, .item = &lp_form_name};
static const lp_form FLOOR = {LP_FORM_WHOLE, .least = -LP_MOST_FLOOR, .most = LP_MOST_FLOOR};
static const lp_form COUNT = {LP_FORM_WHOLE, .most = LP_MOST_COORDINATE};
const lp_form lp_transform_form = {LP_FORM_PATTERN, "transform", .pattern = "^[rRmM][-+]?[0-9.]+$"};

const lp_form lp_door_rule_form = LP_MAPPING("door-rule",
    LENGTH(lp_door_rule, "The width of the opening."),
    {"margin", &lp_form_not_negative, "The least distance from a corner.", LP_STORE(lp_door_rule, margin),
     "a door's margin"},
    SOCKET(lp_door_rule));

const lp_form lp_span_form = LP_MAPPING("span",
    {"from", &lp_form_point, "One end, on a wall.", .required = true},
    {"to", &lp_form_point, "The other end, on the same wall.", .required = true},
    LENGTH(lp_span, "With it, the door slides inside the span."),
    SOCKET(lp_span),
    {"way", LP_CHOICE(lp_ways), "It serves only that end of a directed edge."},
    {"required", &lp_form_truth, "Every room with this shape has a door here.", LP_STORE(lp_span, required)});

const lp_form lp_cut_form = LP_MAPPING("cut",
    {"x", &lp_form_number, "What lies right of this moves right.", LP_STORE(lp_cut, at), .one_of = true},
    {"y", &lp_form_number, "What lies above this moves up.", LP_STORE(lp_cut, at), .one_of = true},
    {"by", &lp_form_not_negative, "The most that it moves.", LP_STORE(lp_cut, by), .required = true});

const lp_form lp_shape_form = LP_MAPPING("shape",
    {"rect", LP_PAIR_OF(LP_EITHER(&lp_form_positive, &RANGE)),
     "[width, height] from the origin; a side that stretches is [least, most].", .one_of = true},
    {"outline", &lp_form_outline, "The corners of a simple polygon, in either direction.", .one_of = true},
    {"circle", &lp_form_positive, "The diameter of a round room.", LP_STORE(lp_shape, diameter), .one_of = true},
    {"polygon", LP_WHOLE(3, LP_MOST_SIDES), "The number of sides of a regular polygon.",
     LP_STORE(lp_shape, sides), .one_of = true, .needs = "size"},
    {"size", &lp_form_positive, "Of a polygon, from side to side.", LP_STORE(lp_shape, diameter)},
    {"stretch", LP_ONE_OR_MORE(&lp_cut_form), "The cuts at which it stretches."},
    {"area", &RANGE, "[least, most], once it is stretched and scaled."},
    {"transforms", LP_EITHER(LP_CHOICE(lp_transform_sets), LP_ONE_OR_MORE(&lp_transform_form)),
     "How it may turn: rN is N degrees counter-clockwise, and mN makes x into -x first."},
    {"scales", LP_ONE_OR_MORE(&lp_form_positive), "Factors for the outline and the door spans."},
    {"doors", LP_EITHER(&lp_door_rule_form, LP_ONE_OR_MORE(&lp_span_form)), "A rule, or a list of spans."},
    {"points", LP_ENTRIES_OF(&lp_form_point), "Named places that move with the room."},
    {"weight", &lp_form_positive, "How often it is picked, against the other shapes of a room.",
     LP_STORE(lp_shape, weight)},
    {"min", &COUNT, "At least this many in a layout.", LP_STORE(lp_shape, min)},
    {"max", &COUNT, "At most this many in a layout.", LP_STORE(lp_shape, max)},
    {"apart", &lp_form_truth, "The two rooms of an edge never both have it.", LP_STORE(lp_shape, apart)},
    TEMPLATE(lp_shape),
    {"tiles", &lp_tiles_form, "What a tile editor drew; see levelpipe-tiles(7)."},
    DATA(lp_shape));

const lp_form lp_opening_wish_form = LP_MAPPING("opening",
    {"kind", &lp_form_name, "door, window, or a word of your own for a door.", LP_STORE(lp_opening_wish, kind)},
    {"length", &lp_form_positive, "Its width; that of the room's doors by default.",
     LP_STORE(lp_opening_wish, length)},
    {"side", &SIDES, "The sides of the room that it may be on."},
    {"count", LP_EITHER(LP_WHOLE(0, LP_MOST_OPENINGS), LP_PAIR_OF(LP_WHOLE(0, LP_MOST_OPENINGS))),
     "How many, or [least, most]; 1 by default."});
static const lp_form OPENINGS = {LP_FORM_LIST, "openings", .lone = true,
                                 .item = LP_EITHER(&lp_form_name, &lp_opening_wish_form)};

#define CHOICES(form) \
    {"chance", &lp_form_not_negative, "It is there with this chance, up to 1."}, \
    {"one-of", LP_LIST_OF(&(form)), "Alternative settings, of which one is taken."}, \
    {"weight", &lp_form_positive, "How likely this alternative is."}, \
    {"piece", &lp_form_name, "A piece stands in its place."}
static const lp_form AMOUNT = {LP_FORM_EITHER, "amount",
                               .options = (const lp_form *const[]){&COUNT, LP_PAIR_OF(&COUNT), NULL}};

const lp_form lp_room_form = LP_MAPPING("room",
    {"shapes", &lp_form_names, "The shapes that it may use."},
    {"at", &lp_form_point, "Fixes its place."},
    {"floor", &FLOOR, "Its floor; 0 by default.", LP_STORE(lp_room, floor)},
    {"storeys", LP_WHOLE(1, LP_MOST_STOREYS), "How many floors tall it is.", LP_STORE(lp_room, storeys)},
    {"openings", &OPENINGS, "Doors and windows in its outside walls."},
    {"holds", &lp_form_names, "The keys that a player finds in it."},
    TEMPLATE(lp_room),
    DATA(lp_room),
    CHOICES(lp_room_form),
    {"count", &AMOUNT, "So many in a run, or each attached by itself; N or [least, most]."},
    {"attach", LP_EITHER(&lp_form_truth, &lp_form_names, &lp_attach_form),
     "It has no edge of its own, and is joined to any room that suits, or to one of these."},
    {"depth", &AMOUNT, "The least number of doors from the start, or [least, most]."});

const lp_form lp_door_wish_form = LP_MAPPING("edge-door",
    {"kind", &lp_form_name, "secret, arch, portcullis, or a word of your own.", LP_STORE(lp_door_wish, kind)},
    LENGTH(lp_door_wish, "The width of the opening."),
    SOCKET(lp_door_wish),
    {"side", &SIDES, "The sides of the from room that it may be on."});

#define ROUTE_FIELDS \
    {"length", &RANGE, "[least, most] of its centre line."}, \
    {"bends", &COUNT, "The most corners of its centre line.", LP_STORE(lp_route_rule, most_bends)}, \
    {"wall", &lp_form_not_negative, "It is wider than its doors by this much on each side.", \
     LP_STORE(lp_route_rule, wall)}
const lp_form lp_edge_route_form = LP_MAPPING("route", ROUTE_FIELDS);
const lp_form lp_level_routes_form = LP_MAPPING("routes", ROUTE_FIELDS,
    {"use", LP_CHOICE(lp_corridor_uses), "always: no edge is a plain door, unless it says route: false."},
    {"bridges", &lp_form_truth, "Two routes may cross, one over the other."});

const lp_form lp_edge_form = LP_MAPPING("edge",
    {"from", &lp_form_name, "A room."},
    {"to", &lp_form_name, "Another room."},
    {"directed", &lp_form_truth, "It leads one way.", LP_STORE(lp_edge, directed)},
    {"door", LP_EITHER(&lp_form_name, &lp_door_wish_form), "The kind of its door, or settings for it."},
    {"corridor", LP_EITHER(&lp_form_truth, &lp_form_names), "false, or its own shapes for a corridor."},
    CORRIDOR_USE,
    {"route", LP_EITHER(&lp_form_truth, &lp_edge_route_form), "false: never a route. Otherwise always one."},
    {"stair", LP_CHOICE(lp_stair_kinds),
     "Between floors: the rooms have one outline, or lie over each other at a point."},
    {"open", &lp_form_truth, "No wall stands where the two rooms meet.", LP_STORE(lp_edge, open)},
    {"lock", &lp_form_name, "The key that opens it.", LP_STORE(lp_edge, lock)},
    DATA(lp_edge),
    CHOICES(lp_edge_form));

const lp_form lp_attach_form = LP_MAPPING("attach",
    {"to", &lp_form_names, "The rooms that it may be joined to."},
    {"edge", &lp_edge_form, "The settings of the edge that joins it."});

const lp_form lp_key_form = LP_MAPPING("key",
    {"spent", &lp_form_truth, "The lock that it opens uses it up.", LP_STORE(lp_key, spent)},
    {"secret", &lp_form_truth, "It is placed behind a secret door.", LP_STORE(lp_key, secret)});

#define GRAPH_FIELDS \
    {"rooms", LP_ENTRIES_OF(&lp_room_form), "Settings by room; a room that only edges names needs none."}, \
    {"edges", LP_LIST_OF(LP_EITHER(&ROOM_PAIR, &lp_edge_form)), "Each is [a, b] or a mapping."}, \
    {"start", &lp_form_name, "The room where a player starts."}, \
    {"goal", &lp_form_name, "The room that a player must reach."}, \
    {"keys", LP_ENTRIES_OF(&lp_key_form), "Settings by key; a key that only a lock names needs none."}
const lp_form lp_graph_piece_form = LP_MAPPING("piece", GRAPH_FIELDS);

const lp_form lp_rewrite_form = LP_MAPPING("rewrite",
    {"piece", &lp_form_names, "The piece that takes an edge's place, or several to choose from.", .required = true},
    {"count", &AMOUNT, "How many edges, or [least, most]; 1 by default."});

const lp_form lp_rule_form = LP_MAPPING("rule",
    {"near", &ROOM_PAIR, "Their centres are at most the distance apart.", .one_of = true, .needs = "distance"},
    {"far", &ROOM_PAIR, "Their centres are at least the distance apart.", .one_of = true, .needs = "distance"},
    {"left-of", &ROOM_PAIR, "All of the first is left of all of the second.", .one_of = true},
    {"right-of", &ROOM_PAIR, "All of the first is right of all of the second.", .one_of = true},
    {"above", &ROOM_PAIR, "All of the first is above all of the second.", .one_of = true},
    {"below", &ROOM_PAIR, "All of the first is below all of the second.", .one_of = true},
    {"outside", &lp_form_name, "Nothing lies beyond this room, on one of its sides.", .one_of = true},
    {"not-straight", &lp_form_name, "No two doors of this room face each other in a line.", .one_of = true},
    {"compact", &lp_form_positive, "The least share of their convex hull that the rooms cover.", .one_of = true},
    {"cover", &lp_form_positive, "The least share of the bounds that each floor covers.", .one_of = true},
    {"same-outline", LP_LIST_OF(&FLOOR), "These floors cover the same ground.", .one_of = true},
    {"repeats", LP_WHOLE(1, LP_MOST_ROOMS), "No shape is used by more rooms than this.", .one_of = true},
    {"distance", &lp_form_not_negative, "For near and far, and the least for the four directions."},
    {"weight", &lp_form_positive, "Makes the rule soft.", LP_STORE(lp_rule, weight), "a rule's weight"});

const lp_form lp_level_form = LP_MAPPING("level",
    {"kind", LP_CHOICE(KINDS), "May be left out."},
    {"version", LP_WHOLE(1, 1), "Of the format."},
    {"name", &lp_form_name, "What layouts and messages call it."},
    {"grid", &lp_form_not_negative, "Rooms and doors stand at its multiples; 0 is free placement.",
     LP_STORE(lp_level, grid)},
    {"doors", &lp_door_rule_form, "For shapes with no doors of their own."},
    {"shapes", LP_ENTRIES_OF(&lp_shape_form), "The building blocks, by name."},
    {"default-shapes", &lp_form_names, "What a room with no shapes may use."},
    {"corridors", &lp_form_names, "Shapes for a corridor on every edge."},
    CORRIDOR_USE,
    {"routes", LP_EITHER(&lp_form_truth, &lp_level_routes_form), "Corridors drawn where doors do not fit."},
    GRAPH_FIELDS,
    {"pieces", LP_ENTRIES_OF(&lp_graph_piece_form), "Small graphs that may stand in for a room or an edge."},
    {"rewrite", LP_ONE_OR_MORE(&lp_rewrite_form), "Pieces to put in the place of plain edges, anywhere."},
    {"locks", &lp_form_names, "Keys whose locks stand in this order between the start and the goal."},
    {"loops", &AMOUNT, "How many edges to add that close a loop, or [least, most]."},
    {"openings", &OPENINGS, "For rooms with no openings of their own."},
    {"extra-doors", LP_EITHER(&lp_form_truth, &lp_form_not_negative),
     "The share of spare doors that face each other to open, up to 1."},
    {"gap", &lp_form_not_negative, "How far apart rooms that share no door stay.", LP_STORE(lp_level, gap)},
    {"bounds", LP_EITHER(&lp_form_size, &lp_form_outline), "Every room lies inside."},
    {"obstacles", LP_LIST_OF(&lp_form_outline), "No room overlaps them."},
    {"rules", LP_LIST_OF(&lp_rule_form), "Wishes beyond the graph; hard unless they have a weight."},
    DATA(lp_level),
    {"embedding", &lp_embedding_form, "From graph-embed."},
    {"chains", &lp_chains_form, "From chain-decompose."},
    {"cspaces", &lp_cspaces_form, "From cspace-build."});
/* clang-format on */
