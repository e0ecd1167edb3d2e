/* What stands so far: nodes, links, and an escape for each link that a standing node is still owed.
 *
 * An escape is a way from a door to open ground. Others may push it aside, but a move that leaves one no way
 * is refused, so no room is ever walled in. Fixtures do not change, and every step can be undone. */
#ifndef LP_METHOD_ROUTE_YARD_H
#define LP_METHOD_ROUTE_YARD_H

#include "base/heap.h"
#include "method/route/ground.h"
#include "method/route/net.h"

/* Where an escape to open ground ends. */
#define LP_FAR_AWAY 1e18

typedef enum {
    LP_FIXTURE_ROOM,
    LP_FIXTURE_CROSSING,
    LP_FIXTURE_DOOR,
    LP_FIXTURE_CORRIDOR,
    LP_FIXTURE_ROUTE,
    LP_FIXTURE_ESCAPE,
    LP_FIXTURE_OBSTACLE
} lp_fixture_kind;

/* A door in a node's wall. */
typedef struct {
    lp_point middle, outward;
    lp_door_type type;
    double around;
} lp_port;

struct lp_fixture {
    lp_fixture_kind kind;
    int32_t number;   /* its node or link; the dart of an escape */
    int32_t round;    /* of mending, in which an escape was laid */
    lp_pose pose;     /* of a node or a corridor */
    lp_port ports[2]; /* of a link, by dart; an escape has the one of its own */
    lp_polygon path;
    double length;
    double toll; /* as it was laid: for its bridges, and for running close along things */
    LP_LIST(lp_plot) plots;
};

typedef struct {
    int32_t slot;
    lp_fixture *before, *after;
} lp_change;
typedef LP_LIST(lp_change) lp_changes;

/* A dart that may lack an escape. */
typedef struct {
    int32_t dart;
    const lp_fixture *old; /* the one that it had, or NULL */
} lp_debt;

/* What is summed over all that stands. */
typedef struct {
    lp_box extent; /* it never shrinks, but by undoing */
    lp_point centres;
    int32_t nodes;
    double price; /* of the links */
} lp_tally;

typedef struct {
    int32_t changes;
    lp_tally tally;
} lp_yard_mark;

typedef struct {
    lp_net *net;
    const lp_level *level;
    lp_arena *arena;    /* lasts as long as the yard */
    lp_arena *fixtures; /* lasts for an attempt */
    lp_arena *scratch;  /* for one call */
    lp_ground ground;
    lp_fixture **slots; /* the nodes, then the links, then the escapes by dart */
    lp_changes journal;
    lp_tally tally;
    int32_t *uses, *room_uses; /* by shape: with corridors, and without */

    /* An attempt's own. */
    const int32_t *ring[2]; /* by dart: the next round its node counter-clockwise, and clockwise, of those
                               whose order is kept */
    bool mirrored;          /* the rotation runs clockwise */
    bool may_bridge;        /* a route may cross another wherever that helps */
    double escape_reach;    /* how far from its node an escape must get: INFINITY, or down to 0 for none */
    double moat;   /* kept free round a fixed room until a link reaches it, so that loops can pass on either
                      side */
    int32_t round; /* escapes of this round give way to nothing */
    LP_LIST(lp_debt) ousted; /* darts that may lack an escape */
    lp_random random;
    int64_t work, most_work, next_look;

    lp_heap debts;
    lp_polygon spliced;
    lp_sills gates[2], corridor_sills;
    lp_plots near, found;
    struct lp_maze *maze;
} lp_yard;

lp_yard *lp_yard_new(lp_arena *arena, lp_net *net);
/* Leaves the obstacles alone on it. */
void lp_yard_clear(lp_yard *yard);
/* Keeps the darts of each node in the order of a rotation, as `mirrored` reads it; NULL leaves them free. */
void lp_yard_set_rings(lp_yard *yard, const int32_t *rotation);
/* Shrinks the extent to what stands. */
void lp_yard_measure(lp_yard *yard);
/* Whether the work or the time has run out. */
bool lp_yard_is_spent(lp_yard *yard);

/* NULL empties the slot. */
void lp_yard_set(lp_yard *yard, int32_t slot, lp_fixture *fixture);
lp_yard_mark lp_yard_now(const lp_yard *yard);
void lp_yard_undo(lp_yard *yard, lp_yard_mark mark);
/* Copies what was done since the mark, for lp_yard_redo from the same state. */
void lp_yard_remember(lp_yard *yard, lp_yard_mark mark, lp_changes *changes);
void lp_yard_redo(lp_yard *yard, const lp_changes *changes);

/* A node at a pose. */
lp_fixture *lp_fixture_of_node(lp_yard *yard, int32_t node, lp_pose pose);
/* Gives the fixture the parts of a solid, on `storeys` floors from `floor` up. */
void lp_fixture_fill(lp_yard *yard, lp_fixture *fixture, const lp_solid *solid, lp_point at, int32_t floor,
                     int32_t storeys);
/* Whether it is within the bounds, and overlaps nothing but escapes that give way. It does not mind the gap.
 */
bool lp_yard_has_space(lp_yard *yard, const lp_fixture *fixture, bool spare_escapes);
/* Whether one straight run of a route passes over the other, from side to side. */
bool lp_plots_cross(const lp_plot *a, const lp_plot *b, double tolerance);
/* Puts the fixture in the slot, and ousts the escapes that it overlaps. */
void lp_yard_put(lp_yard *yard, int32_t slot, lp_fixture *fixture);
void lp_yard_oust(lp_yard *yard, int32_t dart);

/* What a link costs, as a length: a route pays for being one, and for each bend. */
double lp_route_price(const lp_net *net, double length, int32_t bends);
double lp_bend_price(const lp_net *net);
/* Of one that the graph does not force. */
double lp_bridge_price(const lp_net *net);
double lp_fixture_price(const lp_net *net, const lp_fixture *fixture);

static inline int32_t lp_link_slot(const lp_yard *yard, int32_t link)
{
    return yard->net->graph->rooms.count + link;
}

static inline int32_t lp_escape_slot(const lp_yard *yard, int32_t dart)
{
    return lp_link_slot(yard, yard->net->graph->edges.count) + dart;
}

static inline const lp_fixture *lp_yard_link(const lp_yard *yard, int32_t link)
{
    return yard->slots[lp_link_slot(yard, link)];
}

static inline const lp_fixture *lp_yard_escape(const lp_yard *yard, int32_t dart)
{
    return yard->slots[lp_escape_slot(yard, dart)];
}

static inline bool lp_yard_gives_way(const lp_yard *yard, const lp_fixture *fixture)
{
    return fixture->kind == LP_FIXTURE_ESCAPE && fixture->round != yard->round;
}

/* Pieces of one edge must not touch, or its outline would; nor may the escapes that stand for them. */
static inline bool lp_yard_is_sibling(const lp_yard *yard, int32_t link, const lp_fixture *other)
{
    const lp_link *links = yard->net->links;
    if (!links[link].crossed || (other->kind != LP_FIXTURE_ROUTE && other->kind != LP_FIXTURE_ESCAPE))
        return false;
    const int32_t piece = other->kind == LP_FIXTURE_ESCAPE ? other->number / 2 : other->number;
    return piece != link && links[piece].number == links[link].number;
}

static inline double lp_yard_sibling_gap(const lp_yard *yard, double half)
{
    return yard->level->grid > 0 ? yard->level->grid : half / 2;
}

static inline bool lp_yard_is_unreached(const lp_yard *yard, int32_t node)
{
    const lp_indices *darts = &yard->net->darts[node];
    for (int32_t i = 0; i < darts->count; i++)
        if (lp_yard_link(yard, darts->items[i] / 2))
            return false;
    return true;
}

static inline double lp_yard_moat(const lp_yard *yard, const lp_fixture *fixture)
{
    return yard->moat > 0 && fixture->kind == LP_FIXTURE_ROOM && lp_yard_is_unreached(yard, fixture->number)
               ? yard->moat
               : 0;
}

/* From a patch that was fitted to the grid. */
static inline lp_point lp_yard_draw_place(lp_yard *yard, const lp_patch *patch)
{
    return lp_point_snap(
        lp_patch_nearest_on_grid(patch, lp_patch_draw(patch, &yard->random), yard->level->grid),
        yard->level->grid);
}

/* Of a node that stands. */
static inline lp_box lp_yard_box(const lp_yard *yard, int32_t node)
{
    const lp_pose pose = yard->slots[node]->pose;
    return lp_box_move(lp_net_solid(yard->net, node, pose.variant)->box, pose.at);
}

static inline bool lp_yard_holds(const lp_yard *yard, lp_box box)
{
    const lp_box bounds = yard->level->bounds.solid.box;
    return !yard->level->bounded || (lp_box_contains(bounds, box.low, yard->net->slack) &&
                                     lp_box_contains(bounds, box.high, yard->net->slack));
}

#endif
