#include "document/sections_form.h"

/* clang-format off */
static const char *const CHAIN_KINDS[] = {"loop", "path", "tree", NULL};
static const lp_form VARIANT = {LP_FORM_LIST, "variant", 2, 3, .item = &lp_form_any};

const lp_form lp_crossed_edge_form = LP_MAPPING("crossed-edge",
    {"edge", LP_PAIR_OF(&lp_form_name), "Its two rooms.", .required = true},
    {"through", &lp_form_names, "Its crossings, in order from the first room.", .required = true});

const lp_form lp_embedding_form = LP_MAPPING("embedding",
    {"crossings", LP_LIST_OF(&lp_crossed_edge_form), "The edges that cross. Faces list a crossing like a room."},
    {"faces", LP_LIST_OF(&lp_form_names), "The rooms round each inner face."},
    {"outer", LP_LIST_OF(&lp_form_names), "The rooms round the outside of each connected part."});

const lp_form lp_chain_form = LP_MAPPING("chain",
    {"kind", LP_CHOICE(CHAIN_KINDS), "What it does in the graph.", LP_STORE(lp_chain, kind), "a chain's kind"},
    {"rooms", &lp_form_names, "In the order of laying out.", .required = true});

const lp_form lp_chains_form = {LP_FORM_LIST, "chains", .item = LP_EITHER(&lp_chain_form, &lp_form_names)};

const lp_form lp_cspace_form = LP_MAPPING("cspace",
    {"fixed", &VARIANT, "A shape, a transform and perhaps a scale.", .required = true},
    {"moving", &VARIANT, "The same, for the one that moves.", .required = true},
    {"directed", &lp_form_truth, "The door leads from the fixed one to the moving one.", LP_STORE(lp_cspace, directed)},
    {"places", LP_LIST_OF(LP_PAIR_OF(&lp_form_point)), "Segments on which the moving one's origin may lie.",
     .required = true});

const lp_form lp_cspaces_form = {LP_FORM_LIST, "cspaces", .item = &lp_cspace_form};
/* clang-format on */
