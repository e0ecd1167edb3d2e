/* Where in the wall of a standing node a dart's door may go: between its neighbours in the ring, and leaving
 * free wall for those that are yet to come. */
#ifndef LP_METHOD_ROUTE_GATE_H
#define LP_METHOD_ROUTE_GATE_H

#include "method/route/yard.h"

/* Replaces the list with what is left of the node's sills, in their places. */
void lp_dart_gates(lp_yard *yard, int32_t dart, lp_sills *gates);
/* False if something stands against the wall along all of them. */
bool lp_gates_are_open(lp_yard *yard, int32_t dart, const lp_sills *gates);
/* Of a room whose links are all laid. */
bool lp_room_uses_required(lp_yard *yard, int32_t room);
/* After the dart has got a door: ousts the escapes of its node that are now out of turn. */
void lp_dart_keep_order(lp_yard *yard, int32_t dart);

/* The door nearest to `offset` along the sill. */
static inline lp_port lp_sill_port(const lp_net *net, const lp_sill *sill, double offset)
{
    offset = lp_clamp(lp_snap(offset, sill->on_grid ? net->level->grid : 0), 0, sill->play);
    return (lp_port){lp_step(sill->first, sill->along, offset), sill->outward, sill->type,
                     sill->around + offset};
}

static inline lp_port lp_sill_port_near(const lp_net *net, const lp_sill *sill, lp_point p)
{
    return lp_sill_port(net, sill, lp_dot(lp_sub(p, sill->first), sill->along));
}

static inline lp_sill lp_sill_move(lp_sill sill, lp_point by)
{
    sill.first = lp_add(sill.first, by);
    return sill;
}

/* Whether two sills face each other, with the offsets along the first at which they do, and how far apart. */
static inline bool lp_sills_face(const lp_net *net, const lp_sill *a, const lp_sill *b, lp_interval *shared,
                                 double *distance)
{
    if (lp_dot(a->outward, b->outward) > 0 ||
        fabs(lp_cross(a->outward, b->outward)) * a->type.length > net->slack)
        return false;
    const lp_point offset = lp_sub(b->first, a->first);
    const double end = lp_dot(offset, a->along);
    *shared = (lp_interval){lp_max(0, end - b->play), lp_min(a->play, end)};
    *distance = lp_dot(offset, a->outward);
    return shared->low <= shared->high + 2 * net->slack && *distance >= -2 * net->slack;
}

#endif
