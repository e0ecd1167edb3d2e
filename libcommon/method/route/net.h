/* The graph that the router lays out. A node is a room or a crossing, and a link is an edge or, between
 * crossings, a piece of one. Darts are those of graph/rotation.h. One thread uses a net at a time. */
#ifndef LP_METHOD_ROUTE_NET_H
#define LP_METHOD_ROUTE_NET_H

#include "platform/deadline.h"
#include "problem/problem.h"

/* What two doors must share to join. */
typedef struct {
    double length;
    const char *socket;
} lp_door_type;
typedef LP_LIST(lp_door_type) lp_door_types;

/* A stretch of a node's wall on which the middle of a door may lie. */
typedef struct {
    lp_point first; /* the end that comes first counter-clockwise */
    lp_point along, outward;
    double play;   /* from there to the other end */
    double around; /* of `first`: it rises counter-clockwise, by the net's `stride` for each wall */
    lp_door_type type;
    bool upright, on_grid;
    bool exposed; /* nothing of the node stands out beyond its wall */
    bool required;
} lp_sill;
typedef LP_LIST(lp_sill) lp_sills;

typedef struct {
    const lp_edge *edge;
    int32_t number;      /* of the edge */
    lp_door_types types; /* that both its rooms may have; one alone if it is crossed */
    bool crossed;
    bool may_door, may_corridor, may_route;
    double wall;
} lp_link;

typedef struct {
    lp_arena *arena;
    const lp_problem *problem;
    const lp_level *level;
    const lp_level *graph;             /* its rooms are the nodes, and its edges the links */
    const lp_planarization *crossings; /* or NULL */
    const int32_t *rotation;           /* NULL if the net leaves its crossings to chance */
    lp_spaces *spaces;
    const lp_deadline *deadline; /* of the attempt at hand */
    lp_link *links;
    lp_indices *darts; /* by node: those that leave it, in the order of the rotation, stairs aside */
    double slack;      /* the search's tolerance */
    double step;       /* the side of a usual room */
    double longest;    /* of any variant's box */
    double widest;     /* of any route */
    double shortest;   /* that a route may be: less would be a crack between two rooms */
    double clearance;  /* that a route keeps from what it passes, where it can */
    double *areas;     /* by node: what it is likely to cover */
    double stride;
    bool *crooked;     /* by node: a hard rule forbids a straight line through it */
    lp_indices *rules; /* by node: those that tie it to another room */
    int32_t most_repeats;
    bool has_required, has_stairs, has_pins;
    bool has_edits; /* a cspaces section takes places away */

    struct lp_crossing_form **forms; /* by crossing, made on first use */
    lp_table sills_of_doorways;
    LP_LIST(lp_sills) sills;
} lp_net;

/* With `planar`, the crossings of the problem's embedding are nodes. */
lp_net *lp_net_new(lp_arena *arena, const lp_problem *problem, lp_spaces *spaces, bool planar);

/* The `variant` of a crossing is the side, from 0 to 3, by which its first dart leaves; 4 more if its darts
 * run clockwise. */
enum { LP_CROSSING_TURNS = 4 };
const lp_solid *lp_net_solid(lp_net *net, int32_t node, int32_t variant);
/* The length of a crossing along the edge of one of its links. */
double lp_net_span(const lp_net *net, int32_t crossing, int32_t link);
/* Where the door of a dart may be, about the origin of the node that it leaves. */
lp_sills lp_net_sills(lp_net *net, int32_t dart, int32_t variant);
/* The same for the corridor of an edge, at its door to one of the rooms; or, for LP_NONE, every span. */
lp_sills lp_net_corridor_sills(lp_net *net, int32_t edge, int32_t room, int32_t variant);
lp_sills lp_net_every_sill(lp_net *net, int32_t variant);

static inline bool lp_net_is_room(const lp_net *net, int32_t node)
{
    return node < net->level->rooms.count;
}

static inline int32_t lp_net_tail(const lp_net *net, int32_t dart)
{
    return lp_dart_tail(net->graph, dart);
}

static inline int32_t lp_net_floor(const lp_net *net, int32_t node)
{
    return net->graph->rooms.items[node].floor;
}

/* The next link of the same edge, or LP_NONE. An edge's first link has its number. */
static inline int32_t lp_net_following(const lp_net *net, int32_t link)
{
    return net->crossings ? net->crossings->following[link] : LP_NONE;
}

static inline bool lp_door_types_match(const lp_net *net, lp_door_type a, lp_door_type b)
{
    return fabs(a.length - b.length) <= net->slack &&
           (a.socket == b.socket || strcmp(a.socket, b.socket) == 0);
}

/* Whether a door of this type can serve the link. */
static inline bool lp_link_takes(const lp_net *net, const lp_link *link, lp_door_type type)
{
    for (int32_t i = 0; i < link->types.count; i++)
        if (lp_door_types_match(net, link->types.items[i], type))
            return true;
    return link->may_corridor;
}

/* Half the width of the link's route. */
static inline double lp_link_half(const lp_link *link, lp_door_type type)
{
    return type.length / 2 + link->wall;
}

static inline lp_box lp_sill_box(const lp_sill *sill)
{
    return lp_box_of(sill->first, lp_step(sill->first, sill->along, sill->play));
}

#endif
