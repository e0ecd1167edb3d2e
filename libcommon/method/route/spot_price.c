/* lp_scout_consider, and what it rests on. */
#include "method/route/spot.h"
#include "model/rule_miss.h"

/* In sides of a usual room: pushing an escape aside, covering its door, and a shape other than the one drawn.
 */
static const double PUSH_PRICE = 0.12, COVER_PRICE = 0.25, OTHER_SHAPE_PRICE = 0.25;
/* How much of its side each room on the way to a lure is taken to span, and the price of each unit beyond. */
static const double SPAN = 0.6, LURE_PRICE = 0.7;
/* The free ground that a wall needs, in widths of a route, and the price in sides of a room where it lacks
 * it. */
static const double ELBOW_ROOM = 3, CROWDED_ROOM_PRICE = 0.7, CROWDED_CROSSING_PRICE = 2;
/* For each unit by which a rule is missed. */
static const double HARD_RULE_PRICE = 6, SOFT_RULE_PRICE = 0.5;

bool lp_scout_allows(const lp_scout *scout, int32_t room, int32_t variant)
{
    const lp_yard *yard = scout->yard;
    const lp_level *level = yard->level;
    const int32_t number = level->variants.items[variant].shape;
    const lp_shape *shape = &level->shapes.items[number];
    if ((scout->shape_of[room] != LP_NONE && scout->shape_of[room] != number) ||
        yard->uses[number] >= shape->max || yard->room_uses[number] >= yard->net->most_repeats)
        return false;
    for (int32_t i = 0; shape->apart && i < level->rooms.items[room].edges.count; i++) {
        const lp_fixture *neighbour = yard->slots[lp_level_neighbour(level, room, i)];
        if (neighbour && level->variants.items[neighbour->pose.variant].shape == number)
            return false;
    }
    return true;
}

static bool is_laid_now(const lp_scout *scout, int32_t link)
{
    for (int32_t i = 0; i < scout->link_count; i++)
        if (scout->move->darts.items[i] / 2 == link)
            return true;
    return false;
}

static double gap_to(const lp_scout *scout, int32_t node, const lp_fixture *other)
{
    const lp_net *net = scout->yard->net;
    const double moat = lp_yard_moat(scout->yard, other);
    lp_point at;
    if (moat > 0 && !(lp_net_is_room(net, node) && lp_problem_pin(net->problem, node, &at)) &&
        !is_laid_now(scout, lp_level_edge(net->graph, node, other->number)))
        return lp_max(moat, net->level->gap);
    if (net->level->gap <= 0 || other->kind != LP_FIXTURE_ROOM || !lp_net_is_room(net, node))
        return 0;
    const int32_t link = lp_level_edge(net->graph, node, other->number);
    return link != LP_NONE && net->links[link].may_door &&
                   (is_laid_now(scout, link) || lp_problem_pin(net->problem, node, &at))
               ? 0
               : net->level->gap;
}

const lp_plot *lp_scout_hindrance(const lp_scout *scout, int32_t node, lp_pose pose, double *pushed)
{
    lp_yard *yard = scout->yard;
    const lp_net *net = yard->net;
    const lp_solid *solid = lp_net_solid(yard->net, node, pose.variant);
    const lp_room *room = &net->graph->rooms.items[node];
    for (int32_t floor = room->floor; floor < room->floor + room->storeys; floor++) {
        lp_ground_query(
            &yard->ground, floor,
            lp_box_grow(lp_box_move(solid->box, pose.at), lp_max(net->level->gap, yard->moat) - net->slack),
            &yard->found);
        yard->work += 6 + yard->found.count;
        for (int32_t i = 0; i < yard->found.count; i++) {
            const lp_plot *other = yard->found.items[i];
            const double gap = gap_to(scout, node, other->owner);
            bool overlaps = false;
            yard->work += solid->parts.count / 4;
            for (int32_t p = 0; p < solid->parts.count && !overlaps; p++) {
                const lp_plot own = lp_plot_of_part(&solid->parts.items[p], pose.at);
                overlaps = lp_plots_overlap(&own, other, gap, net->slack);
            }
            if (overlaps && other->owner->kind != LP_FIXTURE_ESCAPE)
                return other;
            if (overlaps && pushed && !is_laid_now(scout, other->owner->number / 2))
                *pushed += net->step * (other == other->owner->plots.items ? COVER_PRICE : PUSH_PRICE);
        }
    }
    return NULL;
}

/* How far the middle of one sill is behind the wall of the other, at the least. */
static double behind(const lp_sill *wall, const lp_sill *other, double half)
{
    const double ahead = lp_dot(lp_sub(other->first, wall->first), wall->outward) +
                         lp_max(0, other->play * lp_dot(other->along, wall->outward));
    return lp_max(0, half - ahead);
}

static double guess_between(const lp_net *net, const lp_link *link, const lp_sill *gate, const lp_sill *sill)
{
    const lp_route_rule *rule = &link->edge->route;
    const double half = lp_link_half(link, gate->type), least = link->crossed ? 2 * half : rule->least_length;
    lp_interval shared;
    double length;
    int32_t bends = 0;
    if (lp_sills_face(net, gate, sill, &shared, &length)) {
        if (length <= 2 * net->slack)
            return link->may_door ? 0 : INFINITY;
        if (length < least - net->slack)
            return INFINITY;
    } else {
        const double facing = lp_dot(gate->outward, sill->outward);
        const bool hidden[2] = {behind(gate, sill, half) > 0, behind(sill, gate, half) > 0};
        bends = facing < -0.5 ? 2 + 2 * hidden[0] : facing > 0.5 ? 2 : 1 + 2 * (hidden[0] || hidden[1]);
        length = lp_boxes_apart(lp_box_move(lp_sill_box(gate), lp_scale(gate->outward, half)),
                                lp_box_move(lp_sill_box(sill), lp_scale(sill->outward, half))) +
                 2 * half;
    }
    return link->may_route && length <= rule->most_length + net->slack && bends <= rule->most_bends
               ? lp_route_price(net, length + 2 * lp_max(0, least - length), bends)
               : INFINITY;
}

static double guess_link(const lp_scout *scout, int32_t i, lp_pose pose)
{
    lp_net *net = scout->yard->net;
    const int32_t dart = scout->move->darts.items[i];
    const lp_link *link = &net->links[dart / 2];
    const lp_sills sills = lp_net_sills(net, dart, pose.variant), *gates = &scout->gates.items[i];
    double best = INFINITY;
    scout->yard->work += (int64_t)sills.count * gates->count / 2;
    for (int32_t s = 0; s < sills.count && best > 0; s++) {
        const lp_sill sill = lp_sill_move(sills.items[s], pose.at);
        for (const lp_sill *gate = gates->items; gate < gates->items + gates->count; gate++)
            if (lp_door_types_match(net, gate->type, sill.type))
                best = lp_min(best, guess_between(net, link, gate, &sill));
    }
    if (best > 0 && link->may_corridor) {
        const int32_t other = lp_net_tail(net, dart ^ 1);
        const lp_pose fixed = scout->yard->slots[other]->pose;
        if (lp_space_find(lp_spaces_edge(net->spaces, link->number, other, fixed.variant, pose.variant),
                          lp_sub(pose.at, fixed.at), net->slack) != LP_NONE)
            return link->may_door ? lp_min(best, net->step / 20) : 0;
    }
    return best;
}

/* How far a rule between two rooms is from holding, with one of them as this box. */
static double rule_price(const lp_yard *yard, const lp_rule *rule, int32_t standing, lp_box box,
                         lp_point centre, double reach)
{
    const lp_pose pose = yard->slots[standing]->pose;
    const lp_box other = lp_yard_box(yard, standing), first = rule->rooms[0] == standing ? other : box,
                 second = rule->rooms[0] == standing ? box : other;
    const double distance =
        lp_distance(centre, lp_add(yard->level->variants.items[pose.variant].centre, pose.at));
    const double miss = rule->kind == LP_RULE_NEAR      ? distance - rule->amount
                        : rule->kind == LP_RULE_FAR     ? rule->amount - distance
                        : rule->kind == LP_RULE_LEFT_OF ? first.high.x + rule->amount - second.low.x
                                                        : second.high.y + rule->amount - first.low.y;
    if (miss <= reach + yard->net->slack)
        return 0;
    const double price = rule->weight > 0 ? SOFT_RULE_PRICE * lp_min(rule->weight, 4) : HARD_RULE_PRICE;
    return reach > 0 ? lp_min(price, 1) * (miss - reach) : price * (miss + yard->net->step / 2);
}

static double price_of_rules(const lp_scout *scout, lp_box box, lp_point centre)
{
    const lp_yard *yard = scout->yard;
    const lp_indices *rules = &yard->net->rules[scout->move->node];
    double price = 0;
    for (int32_t i = 0; i < rules->count; i++) {
        const lp_rule *rule = &yard->level->rules.items[rules->items[i]];
        const int32_t other = rule->rooms[rule->rooms[0] == scout->move->node];
        price += yard->slots[other] ? rule_price(yard, rule, other, box, centre, 0) : 0;
    }
    return price;
}

static double price_of_lures(const lp_scout *scout, lp_box box, lp_point centre)
{
    const lp_yard *yard = scout->yard;
    double price = 0;
    for (int32_t i = 0; i < scout->move->lures.count; i++) {
        const lp_lure *lure = &scout->move->lures.items[i];
        const lp_sills *gates = &scout->gates.items[scout->link_count + i];
        const double reach = SPAN * yard->net->step * lure->reach;
        if (!yard->slots[lure->node])
            continue;
        if (lure->rule != LP_NONE) {
            price += rule_price(yard, &yard->level->rules.items[lure->rule], lure->node, box, centre, reach);
            continue;
        }
        double distance = gates->count ? INFINITY : 0;
        for (const lp_sill *gate = gates->items; gate < gates->items + gates->count; gate++)
            distance = lp_min(distance,
                              lp_boxes_apart(box, lp_box_move(lp_sill_box(gate),
                                                              lp_scale(gate->outward, yard->net->widest))));
        price += LURE_PRICE * lp_max(0, distance - reach);
    }
    return price;
}

/* A node needs free ground before the doors that it is still owed. */
static double price_of_crowding(const lp_scout *scout, lp_pose pose, lp_box box)
{
    lp_yard *yard = scout->yard;
    const lp_net *net = yard->net;
    const int32_t node = scout->move->node;
    const double depth = ELBOW_ROOM * net->widest;
    if (!scout->owed)
        return 0;
    lp_ground_query(&yard->ground, lp_net_floor(net, node), lp_box_grow(box, depth), &yard->found);
    double shut[4] = {0, 0, 0, 0}, price = 0;
    for (int32_t side = 0; side < 4; side++) {
        const int32_t axis = side % 2;
        const lp_box front = lp_box_move(box, lp_scale(lp_direction(side), depth));
        for (int32_t i = 0; i < yard->found.count; i++) {
            const lp_box shared = lp_box_intersection(front, yard->found.items[i]->box);
            const double width = lp_along(lp_box_size(shared), !axis);
            const double clear =
                side < 2 ? lp_along(yard->found.items[i]->box.low, axis) - lp_along(box.high, axis)
                         : lp_along(box.low, axis) - lp_along(yard->found.items[i]->box.high, axis);
            if (width > 0 && clear > -net->slack && clear < depth &&
                yard->found.items[i]->owner->kind != LP_FIXTURE_ESCAPE)
                shut[side] += width / lp_along(lp_box_size(box), !axis) * (1 - clear / depth);
        }
    }
    if (lp_net_is_room(net, node)) {
        const double open =
            4 - lp_min(shut[0], 1) - lp_min(shut[1], 1) - lp_min(shut[2], 1) - lp_min(shut[3], 1);
        return CROWDED_ROOM_PRICE * net->step * lp_max(0, lp_min(1 + 0.5 * scout->owed, 3) - open);
    }
    for (int32_t i = 0; i < LP_CROSSING_TURNS; i++) {
        const int32_t dart = net->darts[node].items[i];
        const lp_point outward = lp_net_sills(yard->net, dart, pose.variant).items[0].outward;
        price += is_laid_now(scout, dart / 2) ? 0
                                              : CROWDED_CROSSING_PRICE * net->step *
                                                    shut[(outward.x == 0) + 2 * (outward.x + outward.y < 0)];
    }
    return price;
}

static uint64_t key_of(const lp_net *net, lp_pose pose)
{
    const double fine = 1 / (8 * net->slack);
    return lp_hash_mix(lp_hash_mix((uint64_t)(int64_t)lp_clamp(pose.at.x * fine, -1e18, 1e18)) +
                       (uint64_t)(int64_t)lp_clamp(pose.at.y * fine, -1e18, 1e18)) +
           (uint64_t)pose.variant;
}

void lp_scout_consider(lp_scout *scout, lp_pose pose)
{
    lp_yard *yard = scout->yard;
    const lp_net *net = yard->net;
    const int32_t node = scout->move->node;
    const lp_box box = lp_box_move(lp_net_solid(yard->net, node, pose.variant)->box, pose.at);
    const lp_variant *variant = lp_net_is_room(net, node) ? &yard->level->variants.items[pose.variant] : NULL;
    const lp_point centre = variant ? lp_add(variant->centre, pose.at) : lp_box_centre(box);
    const uint64_t key = key_of(net, pose);
    lp_spot spot = {.pose = pose};
    if (lp_table_find(&scout->seen, key) != LP_NONE || lp_yard_is_spent(yard))
        return;
    lp_table_set(yard->arena, &scout->seen, key, 0);
    if (!lp_yard_holds(yard, box) || lp_scout_hindrance(scout, node, pose, &spot.others))
        return;
    for (int32_t i = 0; i < scout->link_count && spot.links < INFINITY; i++)
        spot.links += guess_link(scout, i, pose);
    if (spot.links == INFINITY)
        return;
    spot.others += price_of_crowding(scout, pose, box) + price_of_lures(scout, box, centre) +
                   price_of_rules(scout, box, centre);
    spot.others += variant && variant->shape != scout->favourite ? OTHER_SHAPE_PRICE * net->step : 0;
    const double astray = lp_distance(centre, scout->aim);
    spot.others += scout->pull * astray * astray / (astray + net->step);
    if (yard->tally.nodes && scout->pull <= 0)
        spot.others +=
            scout->huddle * lp_distance(centre, lp_scale(yard->tally.centres, 1.0 / yard->tally.nodes));
    lp_heap_push(yard->arena, &scout->cheapest, spot.links + spot.others, scout->spots.count);
    LP_PUSH(yard->arena, scout->spots, spot);
}
