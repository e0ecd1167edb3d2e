/* lp_escape_shove. */
#include "method/route/escape.h"
#include "method/route/strip.h"

/* An escape with more corners is laid afresh. */
enum { MOST_CORNERS = 14 };
/* In sides of a usual room: how far a detour may stray at first. */
static const double FIRST_MARGIN = 0.5;

/* A place on a leg of the old path. */
typedef struct {
    int32_t leg;
    double along;
} mark;

typedef struct {
    lp_yard *yard;
    const lp_fixture *old;
    double half;
    mark first, last; /* of the stretch that is blocked */
    lp_box blocked;
} detour;

static lp_point heading_of(const detour *way, int32_t leg)
{
    return lp_unit(lp_sub(way->old->path.items[leg + 1], way->old->path.items[leg]));
}

static void check_leg(detour *way, int32_t leg)
{
    lp_yard *yard = way->yard;
    const lp_point from = way->old->path.items[leg], to = way->old->path.items[leg + 1],
                   ahead = heading_of(way, leg);
    const lp_point start = leg ? from : lp_step(from, ahead, way->half);
    const lp_plot swept = {.box = lp_box_grow(lp_box_of(start, to), way->half - yard->net->slack)};
    lp_ground_query(&yard->ground, way->old->plots.items[0].floor,
                    lp_box_grow(swept.box, 8 * yard->net->slack), &yard->found);
    yard->work += 4 + yard->found.count;
    for (int32_t i = 0; i < yard->found.count; i++) {
        const lp_plot *plot = yard->found.items[i];
        const double apart = lp_yard_is_sibling(yard, way->old->number / 2, plot->owner)
                                 ? lp_yard_sibling_gap(yard, way->half)
                                 : 0;
        if (lp_yard_gives_way(yard, plot->owner) || !lp_plots_overlap(&swept, plot, apart, 0))
            continue;
        const double a = lp_dot(lp_sub(plot->box.low, from), ahead),
                     b = lp_dot(lp_sub(plot->box.high, from), ahead);
        const double enter = lp_min(a, b) - way->half - apart, leave = lp_max(a, b) + way->half + apart;
        if (way->first.leg == LP_NONE || (way->first.leg == leg && enter < way->first.along))
            way->first = (mark){leg, enter};
        if (way->last.leg < leg || leave > way->last.along)
            way->last = (mark){leg, leave};
        const lp_point end =
            lp_step(from, ahead, lp_min(leave < LP_FAR_AWAY / 2 ? leave : enter, lp_distance(from, to)));
        way->blocked = lp_box_union(way->blocked, lp_box_of(lp_step(from, ahead, lp_max(enter, 0)), end));
    }
}

/* A gate whose way first turns at the mark, or just short of it. `sign` is -1 for one that looks back. */
static lp_sill gate_at(const detour *way, mark at, double sign)
{
    const lp_point ahead = heading_of(way, at.leg), outward = lp_point_snap(lp_scale(ahead, sign), 1);
    return (lp_sill){.first = lp_step(way->old->path.items[at.leg], ahead,
                                      at.along - sign * (way->half + 0.99 * way->yard->level->grid)),
                     .along = lp_scale(lp_right_of(outward), -1),
                     .outward = outward,
                     .type = way->old->ports[0].type,
                     .upright = true};
}

static bool splice(const detour *way, const lp_way_found *found, bool from_door, bool rejoins)
{
    lp_yard *yard = way->yard;
    const lp_polygon *old = &way->old->path;
    yard->spliced.count = 0;
    for (int32_t i = 0; !from_door && i <= way->first.leg; i++)
        lp_path_extend(yard, old->items[i]);
    for (int32_t i = !from_door; i < found->path.count - 1; i++)
        lp_path_extend(yard, found->path.items[i]);
    for (int32_t i = way->last.leg + 1; rejoins && i < old->count; i++)
        lp_path_extend(yard, old->items[i]);
    if (!rejoins)
        lp_path_extend(
            yard, lp_step(found->path.items[found->path.count - 1], lp_direction(found->exit), LP_FAR_AWAY));
    return yard->spliced.count > 1 && lp_escape_put(yard, way->old->number, yard->spliced,
                                                    from_door ? found->ports[0] : way->old->ports[0]);
}

static bool keeps_its_door(const detour *way)
{
    const lp_sills *gates = &way->yard->gates[0];
    const lp_port *port = &way->old->ports[0];
    for (const lp_sill *gate = gates->items; gate < gates->items + gates->count; gate++)
        if (lp_near(lp_sill_port_near(way->yard->net, gate, port->middle).middle, port->middle,
                    way->yard->net->slack))
            return way->first.leg != 0 || way->first.along >= way->half - way->yard->net->slack;
    return false;
}

/* The exit through which the old path went, with the window stretched to it. */
static void aim_outward(const detour *way, lp_quest *quest)
{
    const lp_point ahead = heading_of(way, way->old->path.count - 2);
    const int32_t direction = (fabs(ahead.y) > fabs(ahead.x)) + 2 * (ahead.x + ahead.y < 0);
    const double further = lp_max(0, lp_way_out(way->yard, quest->window, direction) + way->half);
    quest->window =
        lp_box_union(quest->window, lp_box_move(quest->window, lp_scale(lp_direction(direction), further)));
    quest->exits = 1U << direction;
    quest->gates[1] = NULL;
}

bool lp_escape_shove(lp_yard *yard, const lp_fixture *old, int32_t effort)
{
    const lp_net *net = yard->net;
    detour way = {yard,         old,          lp_link_half(&net->links[old->number / 2], old->ports[0].type),
                  {LP_NONE, 0}, {LP_NONE, 0}, LP_BOX_EMPTY};
    if (yard->escape_reach < INFINITY || (old->path.count > MOST_CORNERS && !effort) ||
        old->plots.items[0].slanted)
        return false;
    for (int32_t leg = 0; leg + 1 < old->path.count; leg++)
        check_leg(&way, leg);
    const bool from_door = !keeps_its_door(&way), rejoins = way.last.along < LP_FAR_AWAY / 2;
    if (way.first.leg == LP_NONE)
        return !from_door && lp_escape_put(yard, old->number, old->path, old->ports[0]);
    lp_sill ends[] = {gate_at(&way, way.first, 1), gate_at(&way, way.last, -1)};
    const lp_sills gates[] = {{ends, 1, 1}, {ends + 1, 1, 1}};
    if (from_door)
        way.blocked = lp_box_union(way.blocked, lp_yard_box(yard, lp_net_tail(net, old->number)));
    for (int32_t try = 0; try < 2 + effort; try++) {
        const double margin = lp_maze_margin(net, FIRST_MARGIN, try);
        lp_quest quest = {old->number / 2,
                          old->ports[0].type,
                          {from_door ? &yard->gates[0] : &gates[0], &gates[1]},
                          lp_box_grow(way.blocked, margin),
                          .bend_price = net->widest / 4,
                          .most_price = INFINITY};
        lp_way_found found;
        if (!rejoins)
            aim_outward(&way, &quest);
        if (lp_maze_search(yard, &quest, &found))
            return splice(&way, &found, from_door, rejoins);
        if (found.confined)
            return false;
    }
    return false;
}
