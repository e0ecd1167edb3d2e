/* lp_escapes_mend. An escape that is laid pushes others aside, and they push the next, but none pushes one of
 * the same round. When one is stuck, a new round begins with it. */
#include "method/route/escape.h"
#include "method/route/strip.h"

/* In sides of a usual room: how far an escape may stray at first, and the price of pushing another. */
static const double FIRST_MARGIN = 0.8, PUSH_PRICE = 0.3;
enum { SPARE_ROUNDS = 2 };
/* The work that mending may take at first, and four times more for each step of effort. */
static const int64_t FIRST_WORK = 60000;

void lp_escapes_owe(lp_yard *yard, int32_t node)
{
    const lp_indices *darts = &yard->net->darts[node];
    int32_t first = 0, owed = 0;
    for (int32_t i = 0; i < darts->count; i++) {
        first = lp_yard_link(yard, darts->items[i] / 2) ? i + 1 : first;
        owed += !lp_yard_link(yard, darts->items[i] / 2);
    }
    /* From the middle outward, so that each wraps round those before it. */
    for (int32_t i = 0; i < darts->count; i++) {
        const int32_t place = first + (owed - 1) / 2 + (i % 2 ? (i + 1) / 2 : -i / 2) + darts->count;
        LP_PUSH(yard->arena, yard->ousted, ((lp_debt){darts->items[place % darts->count], NULL}));
    }
}

double lp_way_out(const lp_yard *yard, lp_box box, int32_t direction)
{
    const lp_box extent = yard->tally.extent;
    return direction < 2 ? lp_along(extent.high, direction) - lp_along(box.high, direction)
                         : lp_along(box.low, direction % 2) - lp_along(extent.low, direction % 2);
}

bool lp_escape_put(lp_yard *yard, int32_t dart, lp_polygon path, lp_port port)
{
    lp_fixture *escape = lp_fixture_of_path(yard, LP_FIXTURE_ESCAPE, dart, &path, (lp_port[]){port, port});
    if (!escape || !lp_yard_has_space(yard, escape, false))
        return false;
    lp_yard_put(yard, lp_escape_slot(yard, dart), escape);
    lp_dart_keep_order(yard, dart);
    return true;
}

static bool is_clear(lp_yard *yard, int32_t floor, lp_box box)
{
    lp_ground_query(&yard->ground, floor, lp_box_grow(box, -yard->net->slack), &yard->found);
    yard->work += 4;
    return !yard->found.count;
}

/* Most doors look straight out on open ground. */
static bool go_straight(lp_yard *yard, int32_t dart, lp_box box)
{
    const lp_net *net = yard->net;
    const lp_sills *gates = &yard->gates[0];
    double nearest = INFINITY;
    for (int32_t direction = 0; direction < 4; direction++)
        nearest = lp_min(nearest, lp_way_out(yard, box, direction));
    for (const lp_sill *gate = gates->items; gate < gates->items + gates->count; gate++) {
        const int32_t direction = (gate->outward.x == 0) + 2 * (gate->outward.x + gate->outward.y < 0);
        if (!gate->upright ||
            (yard->escape_reach == INFINITY && lp_way_out(yard, box, direction) > nearest + net->step))
            continue;
        const lp_port port = lp_sill_port(net, gate, gate->play / 2);
        const lp_point side = lp_scale(gate->along, lp_link_half(&net->links[dart / 2], gate->type));
        lp_point ends[] = {port.middle,
                           lp_step(port.middle, gate->outward, lp_min(yard->escape_reach, LP_FAR_AWAY))};
        const lp_box run = lp_box_of(lp_sub(ends[0], side), lp_add(ends[1], side));
        if (lp_yard_holds(yard, run) && is_clear(yard, lp_net_floor(net, lp_net_tail(net, dart)), run))
            return lp_escape_put(yard, dart, (lp_polygon){ends, 2, 2}, port);
    }
    return false;
}

/* Round the node, and on to the nearest side of all that stands. */
static void frame_endless(const lp_yard *yard, lp_box box, double margin, lp_quest *quest)
{
    int32_t nearest = 0;
    for (int32_t direction = 1; direction < 4; direction++)
        nearest = lp_way_out(yard, box, direction) < lp_way_out(yard, box, nearest) ? direction : nearest;
    const lp_box moved = lp_box_move(box, lp_scale(lp_direction(nearest), lp_way_out(yard, box, nearest)));
    quest->window = lp_box_grow(lp_box_union(box, moved), margin);
    quest->exits = 0;
    for (int32_t direction = 0; direction < 4; direction++)
        quest->exits |= (uint32_t)(lp_way_out(yard, quest->window, direction) <= 0) << direction;
}

/* The edge of the bounds is no way out. */
static void frame_short(const lp_yard *yard, lp_box box, lp_quest *quest)
{
    quest->window = lp_box_grow(box, yard->escape_reach);
    quest->exits = 0;
    for (int32_t direction = 0; direction < 4; direction++)
        quest->exits |=
            (uint32_t)lp_yard_holds(yard, lp_box_move(box, lp_scale(lp_direction(direction),
                                                                    yard->escape_reach + yard->net->widest)))
            << direction;
}

static bool go_winding(lp_yard *yard, int32_t dart, lp_box box, lp_door_type type, int32_t effort)
{
    const lp_net *net = yard->net;
    const bool endless = yard->escape_reach == INFINITY;
    const double half = lp_link_half(&net->links[dart / 2], type);
    lp_quest quest = {dart / 2,
                      type,
                      {&yard->gates[0]},
                      .bend_price = lp_bend_price(net),
                      .escape_price = PUSH_PRICE * net->step,
                      .most_price = INFINITY};
    for (int32_t try = 0; try <= 1 + effort; try++) {
        const double margin = lp_maze_margin(net, FIRST_MARGIN, try);
        if (endless)
            frame_endless(yard, box, margin, &quest);
        else
            frame_short(yard, box, &quest);
        lp_way_found way;
        if (!quest.exits)
            return true;
        if (!lp_maze_search(yard, &quest, &way)) {
            if (way.confined || !endless)
                return false;
            continue;
        }
        lp_point *last = &way.path.items[way.path.count - 1];
        *last = lp_step(*last, lp_direction(way.exit), endless ? LP_FAR_AWAY : half - net->widest);
        if (lp_escape_put(yard, dart, way.path, way.ports[0]))
            return true;
        quest.leads[0] += yard->level->exact ? 0 : half;
    }
    return false;
}

static bool lay_escape(lp_yard *yard, lp_debt debt, int32_t effort)
{
    const int32_t dart = debt.dart;
    const lp_sills *gates = &yard->gates[0];
    const lp_box box = lp_yard_box(yard, lp_net_tail(yard->net, dart));
    lp_dart_gates(yard, dart, &yard->gates[0]);
    if ((!debt.old && go_straight(yard, dart, box)) || (debt.old && lp_escape_shove(yard, debt.old, effort)))
        return true;
    for (int32_t i = 0; i < gates->count; i++) {
        int32_t first = 0;
        while (!lp_door_types_match(yard->net, gates->items[first].type, gates->items[i].type))
            first++;
        if (first == i && go_winding(yard, dart, box, gates->items[i].type, effort))
            return true;
    }
    return false;
}

static bool is_owed(const lp_yard *yard, int32_t dart)
{
    return yard->slots[lp_net_tail(yard->net, dart)] && !lp_yard_link(yard, dart / 2) &&
           !lp_yard_escape(yard, dart);
}

/* A new node's own come first, and then those that ran nearest to it, as each must go round the last. */
static double turn_of(const lp_debt *debt, lp_point focus)
{
    double nearest = debt->old ? INFINITY : -1;
    for (int32_t i = 0; debt->old && i < debt->old->plots.count; i++)
        nearest = lp_min(nearest, lp_boxes_apart(debt->old->plots.items[i].box, (lp_box){focus, focus}));
    return nearest;
}

/* A quick test, before any search. */
static bool have_gates(lp_yard *yard)
{
    for (int32_t i = 0, last = LP_NONE; i < yard->ousted.count; i++) {
        const int32_t dart = yard->ousted.items[i].dart, node = lp_net_tail(yard->net, dart);
        if (!is_owed(yard, dart) || (node == last && lp_net_is_room(yard->net, node)))
            continue;
        last = node;
        lp_dart_gates(yard, dart, &yard->gates[0]);
        if (!yard->gates[0].count || !lp_gates_are_open(yard, dart, &yard->gates[0]))
            return false;
    }
    return true;
}

bool lp_escapes_mend(lp_yard *yard, lp_point focus, int32_t effort)
{
    int32_t rounds = SPARE_ROUNDS + effort * yard->ousted.count / 2, laid = 0;
    int64_t budget = yard->work + (FIRST_WORK << lp_min_int(2 * effort, 20));
    bool mended = yard->escape_reach <= 0 || have_gates(yard);
    yard->debts.count = 0;
    for (int32_t listed = 0; mended && yard->escape_reach > 0;) {
        for (; listed < yard->ousted.count; listed++)
            lp_heap_push(yard->arena, &yard->debts, turn_of(&yard->ousted.items[listed], focus), listed);
        if (!yard->debts.count)
            break;
        const lp_debt debt = yard->ousted.items[lp_heap_pop(&yard->debts).index];
        if (!is_owed(yard, debt.dart))
            continue;
        mended = !lp_yard_is_spent(yard) && yard->work < budget && lay_escape(yard, debt, effort);
        if (!mended && laid && rounds-- > 0 && yard->work < budget) {
            yard->round++;
            laid = 0;
            mended = lay_escape(yard, debt, effort);
        }
        laid++;
    }
    yard->ousted.count = 0;
    yard->round++;
    return mended;
}
