/* What the first three stages add to a level, as plain data. graph/ and cspace/ make and check them. */
#ifndef LP_MODEL_SECTIONS_H
#define LP_MODEL_SECTIONS_H

#include "model/level.h"

/* A walk round a face, with the face on the left. A room where a tree hangs appears more than once. */
typedef struct {
    lp_indices rooms;
    bool outer; /* each connected part of a floor that has an edge has one outer face */
    int32_t line;
} lp_face;

/* Where edges pass over each other. `plane` is the bare graph with one more room for each crossing, after the
 * level's own, and so has none. An edge falls into pieces there, of which the first keeps its number. */
typedef struct {
    const lp_level *plane;
    const lp_indices *along;  /* by edge: its crossings as rooms of the plane, from `from` to `to` */
    const int32_t *edge_of;   /* by piece */
    const int32_t *following; /* by piece: the next of its edge, or LP_NONE */
} lp_planarization;

/* Each of the named crossings must be along two edges. It keeps `along`. */
const lp_planarization *lp_planarization_new(lp_arena *arena, const lp_level *level, const lp_names *names,
                                             const lp_indices *along);

/* The faces of every floor, which between them fix the order of the edges round each room. */
typedef struct {
    LP_LIST(lp_face) faces;
    const lp_planarization *crossings; /* or NULL */
    int32_t line;
} lp_embedding;

/* The graph whose rooms the faces list. */
static inline const lp_level *lp_embedding_plane(const lp_level *level, const lp_embedding *embedding)
{
    return embedding->crossings ? embedding->crossings->plane : level;
}

typedef enum {
    LP_CHAIN_LOOP, /* closes a face */
    LP_CHAIN_PATH, /* leads to more loops */
    LP_CHAIN_TREE
} lp_chain_kind;

static inline const char *lp_chain_kind_name(lp_chain_kind kind)
{
    return kind == LP_CHAIN_LOOP ? "loop" : kind == LP_CHAIN_PATH ? "path" : "tree";
}

typedef struct {
    lp_chain_kind kind;
    lp_indices rooms;
    int32_t line;
} lp_chain;

/* Every room once, in the order of laying out. */
typedef struct {
    LP_LIST(lp_chain) list;
    int32_t line;
} lp_chains;

typedef struct {
    lp_point from, to;
} lp_segment;

/* The places of one variant's origin, relative to another's, at which a door joins them. */
typedef struct {
    int32_t fixed, moving; /* variants */
    bool directed;         /* the door leads from the fixed one to the moving one */
    LP_LIST(lp_segment) places;
    int32_t line;
} lp_cspace;

typedef struct {
    LP_LIST(lp_cspace) list;
    int32_t line;
} lp_cspaces;

/* Each is NULL where the level has none. */
typedef struct {
    const lp_embedding *embedding;
    const lp_chains *chains;
    const lp_cspaces *cspaces;
} lp_sections;

#endif
