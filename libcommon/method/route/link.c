#include "method/route/link.h"

#include "method/route/strip.h"
#include "model/rule_miss.h"

enum { CORRIDOR_PLACES = 3 };

bool lp_door_find(const lp_net *net, const lp_sills *first, const lp_sills *second, lp_port ports[2])
{
    for (const lp_sill *a = first->items; a < first->items + first->count; a++)
        for (const lp_sill *b = second->items; b < second->items + second->count; b++) {
            lp_interval shared;
            double distance;
            if (!lp_sills_face(net, a, b, &shared, &distance) || distance > 2 * net->slack ||
                !lp_door_types_match(net, a->type, b->type))
                continue;
            ports[0] = lp_sill_port(net, a, (shared.low + shared.high) / 2);
            ports[1] = lp_sill_port_near(net, b, ports[0].middle);
            if (lp_near(ports[0].middle, ports[1].middle, 2 * net->slack))
                return true;
        }
    return false;
}

static lp_pose pose_of(const lp_yard *yard, int32_t room)
{
    return yard->slots[room]->pose;
}

/* A cspaces section may have taken this place away. */
static bool door_is_allowed(const lp_yard *yard, const lp_link *link)
{
    const lp_net *net = yard->net;
    const lp_pose from = pose_of(yard, link->edge->from), to = pose_of(yard, link->edge->to);
    return !net->has_edits ||
           lp_space_find(lp_spaces_joint(net->spaces,
                                         (lp_joint){link->number, link->edge->from, link->edge->to},
                                         from.variant, to.variant),
                         lp_sub(to.at, from.at), 2 * net->slack) != LP_NONE;
}

static lp_fixture *find_door(lp_yard *yard, int32_t link)
{
    lp_fixture door = {LP_FIXTURE_DOOR, link, .round = 0};
    return lp_door_find(yard->net, &yard->gates[0], &yard->gates[1], door.ports) &&
                   door_is_allowed(yard, &yard->net->links[link])
               ? LP_COPY(yard->fixtures, lp_fixture, &door, 1)
               : NULL;
}

static bool uses_required_doors(lp_yard *yard, const lp_fixture *corridor)
{
    const lp_sills all = lp_net_every_sill(yard->net, corridor->pose.variant);
    for (const lp_sill *sill = all.items; sill < all.items + all.count; sill++) {
        const lp_sill placed = lp_sill_move(*sill, corridor->pose.at);
        bool used = !sill->required;
        for (int32_t end = 0; end < 2 && !used; end++)
            used = lp_near(lp_sill_port_near(yard->net, &placed, corridor->ports[end].middle).middle,
                           corridor->ports[end].middle, 2 * yard->net->slack) &&
                   lp_door_types_match(yard->net, sill->type, corridor->ports[end].type);
        if (!used)
            return false;
    }
    return true;
}

static lp_fixture *corridor_at(lp_yard *yard, int32_t number, lp_pose pose)
{
    const lp_link *link = &yard->net->links[number];
    lp_fixture corridor = {LP_FIXTURE_CORRIDOR, number, .pose = pose};
    for (int32_t end = 0; end < 2; end++) {
        const lp_sills sills = lp_net_corridor_sills(yard->net, link->number,
                                                     end ? link->edge->to : link->edge->from, pose.variant);
        lp_port ports[2];
        yard->corridor_sills.count = 0;
        for (int32_t i = 0; i < sills.count; i++)
            LP_PUSH(yard->arena, yard->corridor_sills, lp_sill_move(sills.items[i], pose.at));
        if (!lp_door_find(yard->net, &yard->gates[end], &yard->corridor_sills, ports))
            return NULL;
        corridor.ports[end] = ports[0];
    }
    lp_fixture *fixture = LP_COPY(yard->fixtures, lp_fixture, &corridor, 1);
    lp_fixture_fill(yard, fixture, &yard->level->variants.items[pose.variant].solid, pose.at,
                    yard->level->rooms.items[link->edge->from].floor, 1);
    return uses_required_doors(yard, fixture) && lp_yard_has_space(yard, fixture, false) ? fixture : NULL;
}

static lp_fixture *corridor_of_variant(lp_yard *yard, int32_t number, int32_t variant)
{
    lp_net *net = yard->net;
    const lp_link *link = &net->links[number];
    const lp_pose from = pose_of(yard, link->edge->from), to = pose_of(yard, link->edge->to);
    const lp_patches *first =
                         &lp_spaces_joint(net->spaces, (lp_joint){link->number, link->edge->from, LP_NONE},
                                          from.variant, variant)
                              ->patches,
                     *second =
                         &lp_spaces_joint(net->spaces, (lp_joint){link->number, link->edge->to, LP_NONE},
                                          to.variant, variant)
                              ->patches;
    yard->work += (int64_t)first->count * second->count / 4;
    for (int32_t i = 0; i < first->count; i++)
        for (int32_t j = 0; j < second->count; j++) {
            lp_patch both = lp_patch_move(first->items[i], from.at);
            const lp_patch other = lp_patch_move(second->items[j], to.at);
            if (!lp_patch_intersect(&both, &other, net->slack, &both) ||
                !lp_patch_fit_grid(&both, yard->level->grid, net->slack))
                continue;
            for (int32_t k = 0; k < CORRIDOR_PLACES; k++) {
                const lp_point at = lp_yard_draw_place(yard, &both);
                lp_fixture *corridor = corridor_at(yard, number, (lp_pose){variant, at});
                if (corridor)
                    return corridor;
            }
        }
    return NULL;
}

lp_fixture *lp_corridor_find(lp_yard *yard, int32_t link)
{
    const lp_level *level = yard->level;
    const lp_pose *kept = yard->net->problem->kept;
    const lp_indices *shapes = &yard->net->links[link].edge->corridors;
    const int32_t body = lp_corridor_body(level, yard->net->links[link].number),
                  first = lp_random_below(&yard->random, shapes->count);
    lp_fixture *corridor = kept && kept[body].variant != LP_NONE ? corridor_at(yard, link, kept[body]) : NULL;
    for (int32_t i = 0; i < shapes->count && !corridor; i++) {
        const int32_t number = shapes->items[(first + i) % shapes->count];
        const lp_shape *shape = &level->shapes.items[number];
        for (int32_t v = shape->first_variant;
             v < shape->first_variant + shape->variant_count && !corridor && yard->uses[number] < shape->max;
             v++)
            corridor = level->variants.items[v].original == v ? corridor_of_variant(yard, link, v) : NULL;
    }
    return corridor;
}

static lp_opening opening_of(const lp_port *port)
{
    const lp_point half = lp_scale(lp_right_of(port->outward), port->type.length / 2);
    return (lp_opening){lp_add(port->middle, half), lp_sub(port->middle, half), port->outward};
}

static bool is_straight_through(const lp_yard *yard, int32_t dart, const lp_port *port)
{
    const int32_t node = lp_net_tail(yard->net, dart);
    const lp_indices *darts = &yard->net->darts[node];
    const lp_opening own = opening_of(port);
    for (int32_t i = 0; yard->net->crooked[node] && i < darts->count; i++) {
        const lp_fixture *link = lp_yard_link(yard, darts->items[i] / 2);
        const lp_opening other = link ? opening_of(&link->ports[darts->items[i] % 2]) : own;
        if (link && lp_straight_width(yard->level, &own, &other) > 0)
            return true;
    }
    return false;
}

bool lp_link_put(lp_yard *yard, lp_fixture *fixture)
{
    const int32_t dart = 2 * fixture->number;
    if (is_straight_through(yard, dart, &fixture->ports[0]) ||
        is_straight_through(yard, dart + 1, &fixture->ports[1]))
        return false;
    lp_yard_put(yard, lp_link_slot(yard, fixture->number), fixture);
    lp_dart_keep_order(yard, dart);
    lp_dart_keep_order(yard, dart + 1);
    return true;
}

void lp_link_clear(lp_yard *yard, int32_t link)
{
    for (int32_t end = 0; end < 2; end++)
        lp_yard_set(yard, lp_escape_slot(yard, 2 * link + end), NULL);
}

static bool open_gates(lp_yard *yard, int32_t link)
{
    lp_link_clear(yard, link);
    for (int32_t end = 0; end < 2; end++) {
        lp_dart_gates(yard, 2 * link + end, &yard->gates[end]);
        if (!yard->gates[end].count)
            return false;
    }
    return true;
}

/* Rooms that share no door must. */
static bool keep_the_gap(const lp_yard *yard, const lp_link *link)
{
    const lp_fixture *from = yard->slots[link->edge->from], *to = yard->slots[link->edge->to];
    const lp_variant *variants = yard->level->variants.items;
    return yard->level->gap <= 0 || !from || !to ||
           !lp_solid_overlaps(&variants[from->pose.variant].solid, &variants[to->pose.variant].solid,
                              lp_sub(to->pose.at, from->pose.at), yard->level->gap, yard->net->slack);
}

bool lp_link_lay(lp_yard *yard, int32_t number, lp_link_terms terms)
{
    const lp_link *link = &yard->net->links[number];
    if (!open_gates(yard, number))
        return false;
    lp_fixture *fixture = link->may_door ? find_door(yard, number) : NULL;
    if (!fixture && !keep_the_gap(yard, link))
        return false;
    if (!fixture && link->may_corridor)
        fixture = lp_corridor_find(yard, number);
    if (!fixture && link->may_route && !terms.no_route)
        fixture = lp_route_find(yard, number, terms);
    return fixture && lp_link_put(yard, fixture);
}

static bool find_port(const lp_yard *yard, int32_t end, lp_point middle, const lp_door_type *type,
                      lp_port *port)
{
    for (int32_t i = 0; i < yard->gates[end].count; i++) {
        *port = lp_sill_port_near(yard->net, &yard->gates[end].items[i], middle);
        if (lp_near(port->middle, middle, 4 * yard->net->slack) &&
            (!type || lp_door_types_match(yard->net, port->type, *type)))
            return true;
    }
    return false;
}

bool lp_link_lay_along(lp_yard *yard, int32_t link, const lp_polygon *path)
{
    const lp_door_types *types = &yard->net->links[link].types;
    if (!open_gates(yard, link))
        return false;
    for (const lp_door_type *type = types->items; type < types->items + types->count; type++) {
        lp_port ports[2];
        if (!find_port(yard, 0, path->items[0], type, &ports[0]) ||
            !find_port(yard, 1, path->items[path->count - 1], type, &ports[1]))
            continue;
        lp_fixture *route = lp_fixture_of_path(yard, LP_FIXTURE_ROUTE, link, path, ports);
        if (route && lp_yard_has_space(yard, route, false))
            return lp_link_put(yard, route);
    }
    return false;
}
