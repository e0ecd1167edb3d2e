/* A level as plain data: what is wanted. Everything lives in one arena, and never changes once it is read. */
#ifndef LP_MODEL_LEVEL_H
#define LP_MODEL_LEVEL_H

#include "base/names.h"
#include "base/report.h"
#include "base/table.h"
#include "base/text.h"
#include "model/rule.h"
#include "model/shape.h"

/* Doors or windows that a room wants in its outside walls. */
typedef struct {
    const char *kind; /* any but a window needs a clear way to open ground, or to the edge of the bounds */
    double length;    /* 0: that of the room's doors */
    uint32_t sides;
    int32_t least, most;
    int32_t line;
} lp_opening_wish;
typedef LP_LIST(lp_opening_wish) lp_opening_wishes;

/* A name that a lock asks for or a room holds. */
typedef struct {
    const char *name;
    bool spent;  /* the lock that it opens uses it up */
    bool secret; /* where we place it, it lies behind a secret door */
    int32_t line;
} lp_key;

typedef struct {
    const char *name;
    int32_t line;
    lp_indices shapes; /* those that it may use */
    bool pinned;
    lp_point at;
    int32_t floor;
    int32_t storeys;  /* 1 or more: it takes up its outline on so many floors, from its own upward */
    lp_indices holds; /* keys, each as often as it is held */
    lp_opening_wishes openings;
    const char *template_name; /* in a catalog, or NULL */
    const lp_node *data;
    lp_indices edges;
} lp_room;

typedef enum {
    LP_STAIR_NONE,
    LP_STAIR_WELL, /* both rooms have the same outline in the same place */
    LP_STAIR_POINT /* the rooms lie over each other at one point at least */
} lp_stair;

typedef enum {
    LP_ROUTE_NEVER,
    LP_ROUTE_AS_NEEDED, /* it may stand in for the edge's door, or for its corridor shape */
    LP_ROUTE_ALWAYS     /* the edge then has no corridor shapes */
} lp_route_use;

/* The settings of an edge's route, with the level's filled in. */
typedef struct {
    lp_route_use use;
    double least_length, most_length; /* of the centre line; 0 and INFINITY for no limit */
    int32_t most_bends;               /* INT32_MAX for no limit */
    double wall;
} lp_route_rule;

/* What an edge asks of its doors. lp_variant_spans_for applies it. */
typedef struct {
    const char *kind;   /* secret, arch, portcullis or the user's own; or NULL */
    double length;      /* 0: any */
    const char *socket; /* NULL: any */
    uint32_t sides;     /* of the `from` room; the door of `to` is on an opposite one */
} lp_door_wish;

typedef struct {
    int32_t from, to; /* rooms */
    int32_t line;
    bool directed;
    lp_indices corridors;    /* shapes; none for a plain door or a stair */
    bool corridor_optional;  /* a plain door will do, and is preferred */
    const char *corridor_id; /* what a layout calls its corridor or route, unlike any other name */
    lp_route_rule route;
    lp_door_wish door;
    lp_stair stair;
    bool open;        /* no wall stands where the two rooms meet */
    const char *lock; /* the name of the key that opens it, or NULL */
    int32_t key;      /* the same among the level's keys, or LP_NONE */
    const lp_node *data;
} lp_edge;

/* An area that no room may overlap, on any floor. */
typedef struct {
    lp_polygon outline;
    lp_solid solid;
    int32_t line;
} lp_obstacle;

typedef struct lp_level lp_level;
struct lp_level {
    const char *name; /* "" if it has none */
    const char *file;
    int32_t line;
    lp_node *node; /* the document, with what a library gave it; stages pass this on */

    /* The document of a level with choices, which this is the expansion of for one seed; or NULL. */
    const lp_node *choices;

    LP_LIST(lp_shape) shapes; /* none in a bare graph */
    LP_LIST(lp_variant) variants;
    LP_LIST(lp_room) rooms;
    LP_LIST(lp_edge) edges;
    LP_LIST(lp_rule) rules;
    LP_LIST(lp_key) keys;
    int32_t start, goal; /* rooms, or LP_NONE */
    lp_names shape_names, room_names, key_names;
    lp_table edge_of_pair;

    double grid; /* 0 is free placement; below 0 until lp_level_derive works it out */
    lp_door_rule doors;
    double gap;
    bool bounded;
    lp_obstacle bounds; /* its solid is what lies outside the outline, within the outline's box */
    LP_LIST(lp_obstacle) obstacles;
    bool states_routes; /* its own `routes` is on */
    bool bridges;       /* two routes may cross */
    double extra_doors; /* the share of the spare doors that face each other to open */
    const lp_node *data;

    /* Whether any edge, shape or room has these. */
    bool has_routes, has_cuts, has_openings, has_storeys;
    bool has_door_limits; /* an edge's door has a length, a socket or a side */

    bool exact;       /* on a grid, with only level and upright walls */
    double size;      /* the longest side of the largest shape's bounding box */
    double tolerance; /* two points this near are the same; in an exact level it covers rounding alone */
    int32_t decimals; /* enough to write a coordinate well within the tolerance */
};

/* Fills in the default grid and door rules, the tolerance, and the variants of every shape. */
void lp_level_derive(lp_arena *arena, lp_level *level);
/* A variant stretched by an amount for each cut of its shape. It has no twins. */
lp_variant lp_variant_stretched(lp_arena *arena, const lp_level *level, int32_t variant,
                                const double *amounts);
/* The spans that a rule gives to a variant's walls. */
lp_spans lp_variant_rule_spans(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                               lp_door_rule rule);
/* The spans that meet the length, socket and side of an edge's door: the variant's own list, unless the edge
 * has limits. `room` is one of the edge's, or LP_NONE for its corridor. A span's `way` is left to the caller.
 */
lp_spans lp_variant_spans_for(lp_arena *arena, const lp_level *level, const lp_variant *variant,
                              const lp_edge *edge, int32_t room);
/* Reports an error unless every room has a shape to use. */
bool lp_level_require_shapes(const lp_level *level, lp_report *report);

/* The edge between two rooms, or LP_NONE. */
int32_t lp_level_edge(const lp_level *level, int32_t a, int32_t b);
/* The variant of a shape, or LP_NONE if the shape does not allow it. */
int32_t lp_level_variant(const lp_level *level, int32_t shape, lp_transform transform, double scale);
/* By room: a number that two rooms share if one can walk between them past no lock, secret door or one-way
 * door. */
const int32_t *lp_level_zones(lp_arena *arena, const lp_level *level);
/* "a, b and c", cut short when there are many. */
const char *lp_level_room_list(lp_arena *arena, const lp_level *level, const lp_indices *rooms);

static inline int32_t lp_edge_other(const lp_edge *edge, int32_t room)
{
    return edge->from == room ? edge->to : edge->from;
}

static inline bool lp_edge_limits_door(const lp_edge *edge)
{
    return edge->door.length > 0 || edge->door.socket || edge->door.sides != LP_SIDE_ANY;
}

static inline bool lp_edge_is_secret(const lp_edge *edge)
{
    return edge->door.kind && lp_string_alike(edge->door.kind, "secret");
}

/* Whether its two rooms may meet at one door. */
static inline bool lp_edge_takes_plain_door(const lp_edge *edge)
{
    return edge->route.use != LP_ROUTE_ALWAYS && (!edge->corridors.count || edge->corridor_optional);
}

static inline bool lp_opening_is_window(const char *kind)
{
    return lp_string_alike(kind, "window");
}

/* Which end of the edge the room is. */
static inline lp_way lp_edge_end(const lp_edge *edge, int32_t room)
{
    return !edge->directed ? LP_WAY_ANY : edge->from == room ? LP_WAY_OUT : LP_WAY_IN;
}

/* The room at the far end of a room's ith edge. */
static inline int32_t lp_level_neighbour(const lp_level *level, int32_t room, int32_t i)
{
    return lp_edge_other(&level->edges.items[level->rooms.items[room].edges.items[i]], room);
}

static inline const lp_shape *lp_level_shape_of(const lp_level *level, int32_t variant)
{
    return &level->shapes.items[level->variants.items[variant].shape];
}

#endif
