/* What the steps of lp_layout_validate share. A "body" is a place in the layout's list of rooms. */
#ifndef LP_VALIDATE_CHECK_H
#define LP_VALIDATE_CHECK_H

#include "validate/fault.h"

/* A way to explain a body's outline. */
typedef struct {
    int32_t variant; /* LP_NONE for a route */
    lp_point at;
    const lp_variant
        *walls; /* as stretched; a route's has its two doors for spans, in the order of its path */
    lp_amounts stretch;
} lp_fit;
typedef LP_LIST(lp_fit) lp_fits;

/* Two bodies that a door or a stair must join, in the direction of their edge. */
typedef struct {
    int32_t bodies[2];
    int32_t edge; /* LP_NONE for an extra door */
    int32_t door; /* in the layout, or LP_NONE */
} lp_link;

/* Somewhere that both sides of a link allow a door. */
typedef struct {
    lp_point from, to;
    lp_point facing; /* from the link's first body into its second */
    const char *socket;
} lp_door_place;
typedef LP_LIST(lp_door_place) lp_door_places;

typedef struct {
    lp_arena *arena;
    const lp_level *level;
    lp_layout *layout;
    lp_faults faults;
    int32_t *body_of_room, *body_of_edge; /* LP_NONE where the layout has none */
    lp_fits *fits;                        /* by body; once they are chosen, the first is the one taken */
    LP_LIST(lp_link) links;
    int32_t *first_link; /* by edge, or LP_NONE; with a corridor, the second one follows */
    lp_table bridges;    /* from lp_check_bridges */
    lp_table limited;    /* for lp_link_spans */
    LP_LIST(lp_spans) limited_spans;
} lp_check;

/* The steps, in order. */
void lp_check_roster(lp_check *check);
void lp_check_fits(lp_check *check);
void lp_check_links(lp_check *check);
void lp_check_choose(lp_check *check);
void lp_check_space(lp_check *check);
void lp_check_doors(lp_check *check);
void lp_check_extra_doors(lp_check *check);
void lp_check_openings(lp_check *check);
void lp_check_limits(lp_check *check);

/* Gives a corridor that has no shape a path, if its outline is that of a route between its rooms. */
void lp_route_trace(const lp_check *check, int32_t body);
/* Judges a route by itself, and gives it a fit for each socket that it may have. Rooms must have theirs. */
void lp_check_route(lp_check *check, int32_t body);
/* Judges the layout's bridges. Returns for each unordered pair of bodies how many sound ones they have. */
lp_table lp_check_bridges(lp_check *check);
/* The width of a route's outline. */
double lp_route_width(const lp_placed_room *route);
/* Works out how far a variant is stretched, if it has this outline. The caller compares the result. */
bool lp_stretch_infer(const lp_check *check, int32_t variant, const lp_polygon *outline, lp_amounts *amounts);
/* Names the fault of a fit whose stretch or area its shape does not allow, or returns NULL. */
const char *lp_stretch_fault(const lp_check *check, const lp_fit *fit);
/* Whether two outlines follow each other once the first is moved, whatever their corners. */
bool lp_outlines_coincide(const lp_polygon *a, lp_point by, const lp_polygon *b, double tolerance);

/* A fault of up to two bodies, which may be LP_NONE. It is placed at the first, and has its line. */
lp_fault *lp_check_fault(lp_check *check, const char *code, int32_t first, int32_t second, const char *format,
                         ...) LP_PRINTF(5, 6);
/* Moves a fault to the place and line of a door. */
void lp_fault_at_door(lp_fault *fault, const lp_door *door);
/* "[x, y]" */
const char *lp_check_point(const lp_check *check, lp_point p);
/* "room a" or "corridor a~b" */
const char *lp_check_name(const lp_check *check, int32_t body);
/* Whether the node is a point, and within the tolerance of p. */
bool lp_node_states_point(const lp_node *node, lp_point p, double tolerance);

/* Whether the body is the one that stands for its room or edge: no stranger, and no repeat. */
static inline bool lp_check_belongs(const lp_check *check, int32_t body)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    return room->room != LP_NONE ? check->body_of_room[room->room] == body
                                 : room->edge != LP_NONE && check->body_of_edge[room->edge] == body;
}

static inline bool lp_on_grid(const lp_level *level, lp_point p)
{
    return lp_near(p, lp_point_snap(p, level->grid), level->tolerance);
}

/* Which end of its edge one side of a link is. */
static inline lp_way lp_link_end(const lp_level *level, const lp_link *link, int32_t side)
{
    return link->edge == LP_NONE || !level->edges.items[link->edge].directed ? LP_WAY_ANY
           : side                                                            ? LP_WAY_IN
                                                                             : LP_WAY_OUT;
}

/* The fit taken for a body, or NULL if it has none. */
static inline const lp_fit *lp_check_fit(const lp_check *check, int32_t body)
{
    return check->fits[body].count ? check->fits[body].items : NULL;
}

/* The spans of one side that meet what the link's edge asks of its door. */
lp_spans lp_link_spans(lp_check *check, const lp_link *link, int32_t side, const lp_fit *fit);
/* Adds the places where two fits allow the link's door: anywhere, or, if it has a door, only there.
 * Where the door can slide that is the middle alone, unless `spread` asks for more. */
void lp_link_places(lp_check *check, const lp_link *link, const lp_fit fits[2], bool spread,
                    lp_door_places *places);
/* Whether a span of a body that stands at `at`, as that `end` of its edge, allows a door there. */
bool lp_span_allows(const lp_level *level, const lp_span *span, lp_point at, lp_way end,
                    const lp_door_place *place);
/* Whether a door on a level or upright wall has an end off the grid. */
bool lp_door_off_grid(const lp_level *level, lp_point from, lp_point to);
/* Gives the link a door in the layout. An open one is widened to the shared wall if `widen` is set. */
void lp_link_add_door(lp_check *check, lp_link *link, const lp_door_place *place, bool widen);
/* Gives a link between floors its stair. */
void lp_link_add_stair(lp_check *check, lp_link *link);
void lp_check_stair(lp_check *check, const lp_link *link);
/* A point well inside both bodies, if there is one. */
bool lp_link_shared_point(const lp_check *check, const lp_link *link, lp_point *point);

#endif
