/* lp_scout_begin and lp_scout_look: the ways of drawing a place. */
#include "method/route/spot.h"

/* How often a node that runs into something is moved on. */
enum { MOST_SHOVES = 4, MOST_REDRAWS = 4 };
/* A room draws its shape once more for each so many links, and takes the largest. */
enum { LINKS_PER_DRAW = 4 };

static int32_t choose_favourite(const lp_scout *scout)
{
    const lp_net *net = scout->yard->net;
    const int32_t node = scout->move->node;
    if (!lp_net_is_room(net, node))
        return LP_NONE;
    const lp_domain *domain = net->problem->domains[node];
    int32_t best = lp_domain_draw(domain, &scout->yard->random);
    for (int32_t i = LINKS_PER_DRAW; i < net->darts[node].count; i += LINKS_PER_DRAW) {
        const int32_t other = lp_domain_draw(domain, &scout->yard->random);
        best = lp_domain_area(net->level, domain, other) > lp_domain_area(net->level, domain, best) ? other
                                                                                                    : best;
    }
    return net->level->variants.items[domain->variants.items[best]].shape;
}

bool lp_scout_begin(lp_scout *scout, const lp_move *move, int32_t link_count)
{
    lp_yard *yard = scout->yard;
    scout->move = move;
    scout->link_count = link_count;
    scout->favourite = choose_favourite(scout);
    const lp_link *first = link_count ? &yard->net->links[move->darts.items[0] / 2] : NULL;
    scout->may_stray =
        first && first->may_route && first->edge->route.most_length == INFINITY && !yard->level->bounded;
    scout->owed = yard->net->darts[move->node].count - link_count;
    while (scout->gates.count < link_count + move->lures.count)
        LP_PUSH(yard->arena, scout->gates, (lp_sills){0});
    for (int32_t i = 0; i < move->lures.count; i++) {
        const lp_lure *lure = &move->lures.items[i];
        scout->gates.items[link_count + i].count = 0;
        if (lure->dart != LP_NONE && yard->slots[lure->node])
            lp_dart_gates(yard, lure->dart, &scout->gates.items[link_count + i]);
    }
    for (int32_t i = 0; i < link_count; i++) {
        lp_dart_gates(yard, move->darts.items[i] ^ 1, &scout->gates.items[i]);
        if (!scout->gates.items[i].count)
            return false;
    }
    return true;
}

/* LP_NONE if the limits seem to leave none. */
static int32_t draw_variant(const lp_scout *scout)
{
    lp_yard *yard = scout->yard;
    const int32_t node = scout->move->node;
    if (!lp_net_is_room(yard->net, node))
        return lp_random_below(&yard->random, LP_CROSSING_TURNS) + (yard->mirrored ? LP_CROSSING_TURNS : 0);
    const lp_domain *domain = yard->net->problem->domains[node];
    const int32_t wanted = scout->shape_of[node] != LP_NONE       ? scout->shape_of[node]
                           : lp_random_chance(&yard->random, 0.4) ? scout->favourite
                                                                  : LP_NONE;
    const int32_t first = lp_domain_draw(domain, &yard->random);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < domain->variants.count; i++) {
            int32_t variant = domain->variants.items[(first + i) % domain->variants.count];
            const lp_shape *shape = lp_level_shape_of(yard->level, variant);
            if ((!pass && wanted != LP_NONE && shape != &yard->level->shapes.items[wanted]) ||
                !lp_scout_allows(scout, node, variant))
                continue;
            const int32_t other =
                domain->variants.items[(first + i + lp_random_below(&yard->random, shape->variant_count)) %
                                       domain->variants.count];
            return i && lp_level_shape_of(yard->level, other) == shape ? other : variant;
        }
    return LP_NONE;
}

/* Its ends are as likely as all that lies between, since they leave the most wall for others. */
static lp_port draw_port(const lp_scout *scout, const lp_sill *sill)
{
    return lp_sill_port(scout->yard->net, sill,
                        sill->play * lp_random_between(&scout->yard->random, -0.25, 1.25));
}

static lp_point onto_grid(const lp_scout *scout, lp_point at)
{
    return lp_point_snap(at, scout->yard->level->grid);
}

/* The shortest move along x or y that takes a box out of another; along `heading`, if that is not zero. */
static lp_point way_past(const lp_scout *scout, lp_box box, const lp_plot *plot, lp_point heading)
{
    const lp_level *level = scout->yard->level;
    const double gap = plot->owner->kind == LP_FIXTURE_ROOM ? level->gap : 0;
    const lp_box moves = lp_box_grow(lp_box_difference(plot->box, box), gap);
    const double lengths[] = {moves.high.x, moves.high.y, -moves.low.x, -moves.low.y};
    double least = INFINITY;
    lp_point best = heading;
    for (int32_t direction = 0; direction < 4; direction++) {
        const bool is_free = heading.x == 0 && heading.y == 0;
        const double pace = is_free ? 1 : lp_dot(heading, lp_direction(direction));
        if (pace <= 0 || lengths[direction] / pace >= least)
            continue;
        least = lengths[direction] / pace;
        best = is_free ? lp_direction(direction) : heading;
    }
    return lp_scale(best, lp_min(least, 100 * scout->yard->net->longest) + 0.49 * level->grid);
}

static void shove_clear(lp_scout *scout, lp_pose pose, lp_point heading)
{
    lp_yard *yard = scout->yard;
    const int32_t node = scout->move->node;
    const lp_box box = lp_net_solid(yard->net, node, pose.variant)->box,
                 bounds = yard->level->bounds.solid.box;
    for (int32_t shove = 0; shove < MOST_SHOVES; shove++) {
        if (yard->level->bounded && heading.x == 0 && heading.y == 0)
            pose.at =
                lp_box_clamp((lp_box){lp_sub(bounds.low, box.low), lp_sub(bounds.high, box.high)}, pose.at);
        pose.at = onto_grid(scout, pose.at);
        const lp_plot *plot = lp_scout_hindrance(scout, node, pose, NULL);
        if (!plot) {
            lp_scout_consider(scout, pose);
            return;
        }
        pose.at = lp_add(pose.at, way_past(scout, lp_box_move(box, pose.at), plot, heading));
    }
}

static double draw_distance(const lp_scout *scout, const lp_link *link, lp_door_type type)
{
    lp_random *random = &scout->yard->random;
    const lp_route_rule *rule = &link->edge->route;
    const double least = link->crossed ? 2 * lp_link_half(link, type)
                                       : lp_max(rule->least_length, scout->yard->level->gap),
                 share = lp_random_unit(random);
    if (link->may_door && (!link->may_route || lp_random_chance(random, 0.6)))
        return 0;
    const double shortest = least > 0 ? least : lp_link_half(link, type) * 2;
    return lp_min(shortest + (lp_random_chance(random, 0.3) ? 0 : share * share * scout->spread),
                  rule->most_length);
}

/* With one of its doors opposite a port, at a distance. */
static bool face_port(lp_scout *scout, int32_t dart, lp_port port, double distance, int32_t variant)
{
    lp_net *net = scout->yard->net;
    const lp_sills sills = lp_net_sills(net, dart, variant);
    const int32_t first = lp_random_below(&scout->yard->random, sills.count);
    for (int32_t i = 0; i < sills.count; i++) {
        const lp_sill *sill = &sills.items[(first + i) % sills.count];
        if (lp_dot(sill->outward, port.outward) > -1 + 1e-9 ||
            !lp_door_types_match(net, sill->type, port.type))
            continue;
        const lp_point at =
            lp_sub(lp_step(port.middle, port.outward, distance), draw_port(scout, sill).middle);
        if (net->links[dart / 2].may_route)
            shove_clear(scout, (lp_pose){variant, at}, port.outward);
        else
            lp_scout_consider(scout, (lp_pose){variant, onto_grid(scout, at)});
        return true;
    }
    return false;
}

static bool face_port_somehow(lp_scout *scout, int32_t dart, lp_port port, double distance)
{
    int32_t variant = LP_NONE;
    for (int32_t redraw = 0; redraw < MOST_REDRAWS; redraw++) {
        variant = redraw && !lp_net_is_room(scout->yard->net, scout->move->node)
                      ? variant - variant % LP_CROSSING_TURNS + (variant + 1) % LP_CROSSING_TURNS
                      : draw_variant(scout);
        if (variant == LP_NONE || face_port(scout, dart, port, distance, variant))
            return true;
    }
    return false;
}

static lp_port draw_gate(const lp_scout *scout, int32_t i)
{
    const lp_sills *gates = &scout->gates.items[i];
    const lp_fixture *escape = lp_yard_escape(scout->yard, scout->move->darts.items[i] ^ 1);
    if (escape && lp_random_chance(&scout->yard->random, 0.25))
        return escape->ports[0];
    return draw_port(scout, &gates->items[lp_random_below(&scout->yard->random, gates->count)]);
}

static bool draw_opposite(lp_scout *scout, int32_t i)
{
    const int32_t dart = scout->move->darts.items[i];
    const lp_port port = draw_gate(scout, i);
    return face_port_somehow(scout, dart, port,
                             draw_distance(scout, &scout->yard->net->links[dart / 2], port.type));
}

static void centre_near(lp_scout *scout, lp_point centre, double jitter)
{
    lp_random *random = &scout->yard->random;
    const int32_t variant = draw_variant(scout);
    if (variant == LP_NONE)
        return;
    centre.x += lp_random_between(random, -jitter, jitter);
    centre.y += lp_random_between(random, -jitter, jitter);
    shove_clear(
        scout,
        (lp_pose){
            variant,
            lp_sub(centre, lp_box_centre(lp_net_solid(scout->yard->net, scout->move->node, variant)->box))},
        (lp_point){0, 0});
}

/* There is always a way along an escape, and far enough out there is always space. */
static void draw_on_escape(lp_scout *scout, int32_t i)
{
    lp_yard *yard = scout->yard;
    const int32_t dart = scout->move->darts.items[i];
    const lp_fixture *escape = lp_yard_escape(yard, dart ^ 1);
    double left = lp_random_unit(&yard->random) * (scout->spread + yard->net->step);
    lp_port port = escape ? escape->ports[0] : draw_gate(scout, i);
    for (int32_t leg = 0; escape && leg + 1 < escape->path.count; leg++) {
        const lp_point run = lp_sub(escape->path.items[leg + 1], escape->path.items[leg]);
        port.middle = escape->path.items[leg];
        port.outward = lp_unit(run);
        if (left <= lp_length(run) || leg + 2 == escape->path.count)
            break;
        left -= lp_length(run);
    }
    if ((!scout->along_escape && lp_random_chance(&yard->random, 0.3)) ||
        !face_port_somehow(scout, dart, port, left))
        centre_near(scout, lp_step(port.middle, port.outward, left), yard->net->step / 2);
}

static void draw_between(lp_scout *scout, int32_t i, int32_t j)
{
    const double share = lp_random_unit(&scout->yard->random),
                 out = lp_net_is_room(scout->yard->net, scout->move->node) ? scout->yard->net->step / 2
                                                                           : 2 * scout->yard->net->widest;
    const lp_port a = draw_gate(scout, i), b = draw_gate(scout, j);
    const lp_point from = lp_step(a.middle, a.outward, out), to = lp_step(b.middle, b.outward, out);
    centre_near(scout, lp_step(from, lp_sub(to, from), share), out + share * scout->spread / 2);
}

/* NULL unless the link can do without a route. */
static const lp_space *space_of(const lp_scout *scout, int32_t i, int32_t variant, lp_point *origin)
{
    const lp_net *net = scout->yard->net;
    const int32_t dart = scout->move->darts.items[i], other = lp_net_tail(net, dart ^ 1);
    const lp_link *link = &net->links[dart / 2];
    const lp_pose pose = scout->yard->slots[other]->pose;
    *origin = pose.at;
    return link->may_door || link->may_corridor
               ? lp_spaces_edge(net->spaces, link->number, other, pose.variant, variant)
               : NULL;
}

static void consider_patch(lp_scout *scout, lp_patch patch, int32_t variant)
{
    const double grid = scout->yard->level->grid;
    if (lp_patch_fit_grid(&patch, grid, scout->yard->net->slack))
        lp_scout_consider(scout, (lp_pose){variant, lp_yard_draw_place(scout->yard, &patch)});
}

/* Where it meets one neighbour without a route, or two if `j` is another. */
static bool draw_from_spaces(lp_scout *scout, int32_t i, int32_t j)
{
    const int32_t variant =
        lp_net_is_room(scout->yard->net, scout->move->node) ? draw_variant(scout) : LP_NONE;
    lp_point origins[2];
    const lp_space *first = variant == LP_NONE ? NULL : space_of(scout, i, variant, &origins[0]),
                   *second = first ? space_of(scout, j, variant, &origins[1]) : NULL;
    if (!second || !first->patches.count)
        return false;
    if (i == j) {
        consider_patch(
            scout,
            lp_patch_move(
                first->patches.items[lp_space_draw(first, 0, first->patches.count, &scout->yard->random)],
                origins[0]),
            variant);
        return true;
    }
    if (lp_box_depth(lp_box_move(first->box, origins[0]), lp_box_move(second->box, origins[1])) <
        -scout->yard->net->slack)
        return false;
    scout->yard->work += (int64_t)first->patches.count * second->patches.count / 4;
    for (int32_t a = 0; a < first->patches.count; a++)
        for (int32_t b = 0; b < second->patches.count; b++) {
            lp_patch both = lp_patch_move(first->patches.items[a], origins[0]);
            const lp_patch other = lp_patch_move(second->patches.items[b], origins[1]);
            if (lp_patch_intersect(&both, &other, scout->yard->net->slack, &both))
                consider_patch(scout, both, variant);
        }
    return true;
}

/* As often as not straight opposite a gate, at the distance of its aim. */
static void draw_near_aim(lp_scout *scout)
{
    lp_yard *yard = scout->yard;
    const int32_t i = lp_random_below(&yard->random, scout->link_count);
    const lp_port port = draw_gate(scout, i);
    const double side = sqrt(yard->net->areas[scout->move->node]),
                 ahead = lp_dot(lp_sub(scout->aim, port.middle), port.outward) -
                         side * lp_random_unit(&yard->random);
    if (ahead <= 0 || lp_random_chance(&yard->random, 0.4) ||
        !face_port_somehow(scout, scout->move->darts.items[i], port, ahead))
        centre_near(scout, scout->aim, (side + scout->spread) / 3);
}

/* The first node of a part. */
static void draw_anywhere(lp_scout *scout)
{
    const lp_yard *yard = scout->yard;
    const lp_box box = yard->level->bounded ? yard->level->bounds.solid.box : yard->tally.extent;
    if (box.low.x > box.high.x) {
        const int32_t variant = draw_variant(scout);
        if (variant != LP_NONE)
            lp_scout_consider(scout, (lp_pose){variant, {0, 0}});
        return;
    }
    const double reach = lp_box_longest_side(box) / 2;
    centre_near(scout, lp_box_centre(box),
                yard->level->bounded && !yard->tally.nodes ? lp_min(reach, reach / 4 + scout->spread)
                                                           : reach + scout->spread + yard->net->longest);
}

static void draw_once(lp_scout *scout)
{
    lp_random *random = &scout->yard->random;
    const int32_t i = lp_random_below(random, scout->link_count),
                  j = lp_random_below(random, scout->link_count);
    const lp_link *link = &scout->yard->net->links[scout->move->darts.items[i] / 2];
    const double kind = lp_random_unit(random);
    const bool by_spaces =
        i != j ? kind < 0.4
               : kind < 0.7 &&
                     (link->may_corridor || (!scout->yard->level->exact && scout->yard->level->grid > 0));
    if ((by_spaces && draw_from_spaces(scout, i, j)) ||
        ((kind < 0.75 || !link->may_route) && draw_opposite(scout, i)))
        return;
    if (kind < 0.88)
        draw_between(scout, i, j);
    else
        draw_on_escape(scout, i);
}

void lp_scout_look(lp_scout *scout, int32_t draws)
{
    scout->spots.count = scout->cheapest.count = 0;
    if (scout->seen.slots)
        memset(scout->seen.slots, 0xff, (scout->seen.mask + 1) * sizeof *scout->seen.slots);
    scout->seen.count = 0;
    for (int32_t i = 0; i < draws && !lp_yard_is_spent(scout->yard); i++)
        if (!scout->link_count)
            draw_anywhere(scout);
        else if (scout->along_escape)
            draw_on_escape(scout, 0);
        else if (scout->pull > 0 && i % 4 == 0)
            draw_near_aim(scout);
        else if (scout->spread > 4 * scout->yard->net->step && i % 2)
            draw_on_escape(scout, lp_random_below(&scout->yard->random, scout->link_count));
        else
            draw_once(scout);
}
