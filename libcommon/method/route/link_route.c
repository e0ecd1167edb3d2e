/* lp_route_find. */
#include "method/route/link.h"
#include "method/route/strip.h"

/* In sides of a usual room: how far a route may stray at first, and the price of running into an escape. */
static const double FIRST_MARGIN = 0.7, ESCAPE_PRICE = 0.5;
enum { STRAIGHT_PLACES = 3, MOST_RETRIES = 4 };

/* What the link's route must keep to, once the other pieces of its edge have had their share. */
typedef struct {
    lp_yard *yard;
    int32_t link;
    double least, most;
    int32_t bends;
    bool spare_escapes;
} allowance;

static allowance allowance_of(lp_yard *yard, int32_t number)
{
    const lp_link *link = &yard->net->links[number];
    const lp_route_rule *rule = &link->edge->route;
    allowance left = {yard, number, rule->least_length, rule->most_length, .bends = rule->most_bends};
    if (!link->crossed)
        return left;
    /* A bridge stands a route's width clear of a door, or of the next bridge. */
    const double width = 2 * lp_link_half(link, link->types.items[0]);
    bool is_last = true;
    for (int32_t piece = link->number; piece != LP_NONE; piece = lp_net_following(yard->net, piece)) {
        const lp_fixture *laid = lp_yard_link(yard, piece);
        const int32_t crossing = lp_net_tail(yard->net, 2 * piece);
        const double span = piece == link->number ? 0 : lp_net_span(yard->net, crossing, piece),
                     taken = span + (laid              ? laid->length
                                     : piece == number ? 0
                                                       : width);
        is_last = is_last && (laid || piece == number);
        left.least -= taken;
        left.most -= taken;
        left.bends -= laid ? laid->path.count - 2 : 0;
    }
    left.least = lp_max(is_last ? left.least : 0, width);
    return left;
}

/* How far it runs alongside other things, within the clearance. */
static double measure_hugging(lp_yard *yard, const lp_fixture *route)
{
    const lp_net *net = yard->net;
    double length = 0;
    for (int32_t i = 0; net->clearance > 0 && i < route->plots.count; i++) {
        const lp_box box = route->plots.items[i].box;
        const int32_t axis = lp_box_size(box).y > lp_box_size(box).x;
        const lp_point margin = lp_point_by_axis(axis, -net->slack, net->clearance - net->slack);
        lp_ground_query(&yard->ground, route->plots.items[i].floor,
                        (lp_box){lp_sub(box.low, margin), lp_add(box.high, margin)}, &yard->found);
        for (int32_t k = 0; k < yard->found.count; k++)
            if (yard->found.items[k]->owner->kind != LP_FIXTURE_ESCAPE)
                length += lp_along(lp_box_size(lp_box_intersection(box, yard->found.items[k]->box)), axis);
    }
    return length;
}

static int32_t count_bridges(lp_yard *yard, const lp_fixture *route)
{
    int32_t count = 0;
    for (int32_t i = 0; yard->may_bridge && i < route->plots.count; i++) {
        lp_ground_query(&yard->ground, route->plots.items[i].floor, route->plots.items[i].box, &yard->found);
        for (int32_t k = 0; k < yard->found.count; k++)
            count += yard->found.items[k]->owner->kind == LP_FIXTURE_ROUTE &&
                     lp_plots_cross(&route->plots.items[i], yard->found.items[k], yard->net->slack);
    }
    return count;
}

static lp_fixture *accept(const allowance *left, const lp_polygon *path, const lp_port ports[2])
{
    const double length = lp_path_length(path), slack = left->yard->net->slack;
    if (length < left->least - slack || length > left->most + slack || path->count - 2 > left->bends)
        return NULL;
    lp_fixture *route = lp_fixture_of_path(left->yard, LP_FIXTURE_ROUTE, left->link, path, ports);
    if (route)
        route->toll = measure_hugging(left->yard, route) +
                      count_bridges(left->yard, route) * lp_bridge_price(left->yard->net);
    return route && lp_yard_has_space(left->yard, route, left->spare_escapes) ? route : NULL;
}

/* From the middle of what the gates share, or failing that from an end. */
static lp_fixture *straight_between(const allowance *left, const lp_sill *a, const lp_sill *b,
                                    lp_interval shared)
{
    const lp_net *net = left->yard->net;
    const double offsets[STRAIGHT_PLACES] = {(shared.low + shared.high) / 2, shared.low, shared.high};
    lp_fixture *route = NULL;
    for (int32_t i = 0; i < (shared.high > shared.low ? STRAIGHT_PLACES : 1) && !route; i++) {
        lp_port ports[2] = {lp_sill_port(net, a, offsets[i])};
        ports[1] = lp_sill_port_near(net, b, ports[0].middle);
        lp_point ends[] = {ports[0].middle, ports[1].middle};
        if (fabs(lp_cross(lp_sub(ends[1], ends[0]), a->outward)) <= net->slack)
            route = accept(left, &(lp_polygon){ends, 2, 2}, ports);
    }
    return route;
}

/* It notes how near the gates come to each other, along x and y together. */
static lp_fixture *shortest_straight(const allowance *left, double *nearest)
{
    const lp_sills *gates = left->yard->gates;
    lp_fixture *best = NULL;
    for (const lp_sill *a = gates[0].items; a < gates[0].items + gates[0].count; a++)
        for (const lp_sill *b = gates[1].items; b < gates[1].items + gates[1].count; b++) {
            lp_interval shared;
            double distance;
            if (!lp_door_types_match(left->yard->net, a->type, b->type))
                continue;
            *nearest = lp_min(*nearest, lp_boxes_apart(lp_sill_box(a), lp_sill_box(b)));
            if (!lp_sills_face(left->yard->net, a, b, &shared, &distance) ||
                distance < left->yard->net->shortest || (best && distance >= best->length + best->toll))
                continue;
            lp_fixture *route = straight_between(left, a, b, shared);
            best = route && (!best || lp_fixture_price(left->yard->net, route) <
                                          lp_fixture_price(left->yard->net, best))
                       ? route
                       : best;
        }
    return best;
}

/* A way that is too short is made to run further out of its doors, and one with too many bends pays more. */
static lp_fixture *search_window(const allowance *left, lp_quest quest, bool *confined)
{
    lp_yard *yard = left->yard;
    const double half = lp_link_half(&yard->net->links[left->link], quest.type);
    for (int32_t retry = 0; retry <= MOST_RETRIES; retry++) {
        lp_way_found way;
        if (!lp_maze_search(yard, &quest, &way)) {
            *confined = way.confined;
            return NULL;
        }
        lp_fixture *route = accept(left, &way.path, way.ports);
        const double lacking = left->least - lp_path_length(&way.path);
        if (route || lp_path_length(&way.path) > left->most + yard->net->slack)
            return route;
        if (way.path.count - 2 > left->bends && !retry) {
            quest.bend_price = 1000 * yard->net->step;
            quest.most_price = INFINITY;
        } else if (way.path.count - 2 > left->bends || (lacking <= 0 && retry > !yard->level->exact)) {
            return NULL;
        } else {
            const double more = lp_max(lacking / 2, half);
            quest.leads[0] += more;
            quest.leads[1] += more;
            quest.window = lp_box_grow(quest.window, more);
        }
    }
    return NULL;
}

static lp_fixture *winding(const allowance *left, lp_door_type type, lp_link_terms terms)
{
    lp_yard *yard = left->yard;
    const lp_net *net = yard->net;
    lp_box doors = terms.has_near ? terms.near : LP_BOX_EMPTY;
    for (int32_t end = 0; end < 2; end++)
        for (int32_t i = 0; i < yard->gates[end].count; i++)
            doors = lp_box_union(doors, lp_sill_box(&yard->gates[end].items[i]));
    lp_quest quest = {left->link,
                      type,
                      {&yard->gates[0], &yard->gates[1]},
                      .bend_price = lp_bend_price(net),
                      .escape_price = terms.spare_escapes ? INFINITY : ESCAPE_PRICE * net->step,
                      .most_price = terms.most_price + 4 * net->clearance,
                      .keeps_clear = true};
    const double furthest = lp_min(left->most, 4 * (lp_box_longest_side(yard->tally.extent) + net->widest));
    for (int32_t effort = 0; effort <= terms.effort && !lp_yard_is_spent(yard); effort++) {
        const double margin = lp_maze_margin(net, FIRST_MARGIN, effort);
        bool confined = true;
        quest.window = lp_box_grow(doors, margin);
        lp_fixture *route = search_window(left, quest, &confined);
        if (route || confined || margin > furthest)
            return route;
    }
    return NULL;
}

static bool has_type(const lp_net *net, const lp_sills *gates, lp_door_type type)
{
    for (int32_t i = 0; i < gates->count; i++)
        if (lp_door_types_match(net, gates->items[i].type, type))
            return true;
    return false;
}

lp_fixture *lp_route_find(lp_yard *yard, int32_t link, lp_link_terms terms)
{
    const lp_net *net = yard->net;
    const lp_door_types *types = &net->links[link].types;
    allowance left = allowance_of(yard, link);
    left.spare_escapes = terms.spare_escapes;
    double nearest = INFINITY;
    lp_fixture *best = shortest_straight(&left, &nearest);
    for (const lp_door_type *type = types->items; type < types->items + types->count; type++) {
        if (best)
            terms.most_price =
                lp_min(terms.most_price, lp_fixture_price(net, best) - lp_route_price(net, 0, 0));
        if (nearest + (best ? lp_bend_price(net) : 0) >= terms.most_price || nearest > 2 * left.most)
            break;
        lp_fixture *route = has_type(net, &yard->gates[0], *type) && has_type(net, &yard->gates[1], *type)
                                ? winding(&left, *type, terms)
                                : NULL;
        best = route && (!best || lp_fixture_price(net, route) < lp_fixture_price(net, best)) ? route : best;
    }
    return best;
}
