#include "method/route/gate.h"

/* The node whose wall is being shared out. */
typedef struct {
    lp_yard *yard;
    int32_t node;
    lp_pose pose;
    double lap; /* the `around` of one turn */
} frontage;

static frontage frontage_of(lp_yard *yard, int32_t dart)
{
    const int32_t node = lp_net_tail(yard->net, dart);
    const lp_pose pose = yard->slots[node]->pose;
    return (frontage){yard, node, pose,
                      yard->net->stride * (lp_net_is_room(yard->net, node)
                                               ? yard->level->variants.items[pose.variant].outline.count
                                               : LP_CROSSING_TURNS)};
}

/* The fixture that holds the dart's door where it is, or NULL. */
static const lp_fixture *holder(const lp_yard *yard, int32_t dart)
{
    const lp_fixture *link = lp_yard_link(yard, dart / 2), *escape = lp_yard_escape(yard, dart);
    return link ? link : escape && !lp_yard_gives_way(yard, escape) ? escape : NULL;
}

static double round_up(double value, double grid, double slack)
{
    return grid > 0 ? -lp_floor((slack - value) / grid) * grid : value;
}

/* The first offset from `offset` on, counted from the sill's `back` end if so, with nothing in front of it.
 */
static double next_free(const frontage *wall, const lp_sill *sill, bool back, double offset, double half,
                        const lp_fixture *partner)
{
    const lp_yard *yard = wall->yard;
    const double slack = yard->net->slack, grid = sill->on_grid ? yard->level->grid : 0;
    const int32_t axis = sill->along.x == 0;
    const double sign = (back ? -1 : 1) * lp_along(sill->along, axis);
    const lp_point start = lp_step(lp_add(sill->first, wall->pose.at), sill->along, back ? sill->play : 0);
    const double front = lp_along(lp_step(start, sill->outward, 4 * slack), !axis),
                 origin = lp_along(start, axis);
    offset = round_up(offset, grid, slack);
    for (int32_t i = 0; sill->upright && i < yard->near.count && offset <= sill->play + slack; i++) {
        const lp_plot *plot = yard->near.items[i];
        if (lp_along(plot->box.low, !axis) > front || lp_along(plot->box.high, !axis) < front ||
            plot->owner == partner)
            continue;
        const double a = sign * (lp_along(plot->box.low, axis) - origin),
                     b = sign * (lp_along(plot->box.high, axis) - origin);
        if (offset + half > lp_min(a, b) + slack && offset - half < lp_max(a, b) - slack) {
            offset = round_up(lp_max(a, b) + half, grid, slack);
            i = -1;
        }
    }
    return offset;
}

/* Sets the earliest door aside for a dart, from `cursor` on, and returns where it ends. Going `back`, each
 * `around` is negated. */
static double set_aside(const frontage *wall, int32_t dart, bool back, double cursor)
{
    lp_net *net = wall->yard->net;
    const lp_link *link = &net->links[dart / 2];
    const lp_fixture *partner = wall->yard->slots[lp_net_tail(net, dart ^ 1)];
    const lp_sills sills = lp_net_sills(net, dart, wall->pose.variant);
    double best = INFINITY;
    wall->yard->work += sills.count;
    for (const lp_sill *sill = sills.items; sill < sills.items + sills.count && cursor < INFINITY; sill++) {
        const double half = lp_link_half(link, sill->type);
        double start = back ? -(sill->around + sill->play) : sill->around;
        start -= wall->lap * lp_floor((start + sill->play - cursor - half + net->slack) / wall->lap);
        if (start + half >= best || !lp_link_takes(net, link, sill->type))
            continue;
        const double offset = next_free(wall, sill, back, lp_max(0, cursor + half - start), half, partner);
        if (offset <= sill->play + net->slack)
            best = lp_min(best, start + offset + half);
    }
    return best;
}

static void gather_near(const frontage *wall)
{
    lp_yard *yard = wall->yard;
    lp_ground_query(&yard->ground, lp_net_floor(yard->net, wall->node),
                    lp_box_grow(lp_yard_box(yard, wall->node), 8 * yard->net->slack), &yard->near);
    int32_t kept = 0;
    for (int32_t i = 0; i < yard->near.count; i++) {
        const lp_plot *plot = yard->near.items[i];
        if (!plot->slanted && !lp_yard_gives_way(yard, plot->owner) && plot->owner != yard->slots[wall->node])
            yard->near.items[kept++] = plot;
    }
    yard->near.count = kept;
    yard->work += 4 + kept;
}

/* The wall between the nearest doors that are held, on both sides of a dart. */
typedef struct {
    lp_interval held, free; /* from door to door; and what the darts in between leave */
    int32_t between[2];     /* darts before it, and after it */
} opening;

static bool find_opening(const frontage *wall, int32_t dart, opening *found)
{
    const lp_yard *yard = wall->yard;
    double held[2] = {0, 0}, cursors[2];
    int32_t bounds[2];
    for (int32_t back = 0; back < 2; back++) {
        found->between[back] = 0;
        for (bounds[back] = yard->ring[!back][dart]; bounds[back] != dart && !holder(yard, bounds[back]);
             bounds[back] = yard->ring[!back][bounds[back]])
            found->between[back]++;
        if (bounds[back] == dart)
            return false;
    }
    if (found->between[0] || found->between[1])
        gather_near(wall);
    for (int32_t back = 0; back < 2; back++) {
        const lp_port *port = &holder(yard, bounds[back])->ports[bounds[back] % 2];
        held[back] = !back ? port->around : -(port->around + (port->around <= held[0] ? wall->lap : 0));
        cursors[back] = held[back] + port->type.length / 2;
        for (int32_t other = yard->ring[back][bounds[back]]; other != dart; other = yard->ring[back][other])
            cursors[back] = set_aside(wall, other, back, cursors[back]);
    }
    found->held = (lp_interval){held[0], -held[1]};
    found->free = (lp_interval){cursors[0], -cursors[1]};
    return true;
}

static bool holds(const lp_net *net, const lp_sill *sill, double around, double length)
{
    return around >= sill->around - net->slack && around <= sill->around + sill->play + net->slack &&
           fabs(length - sill->type.length) <= net->slack;
}

/* Whether the darts still to come could use the required doors that this gate would leave. `between` is NULL
 * unless the ring holds all the node's darts. */
static bool leaves_required(const frontage *wall, int32_t dart, const lp_sill *gate, const opening *between)
{
    const lp_yard *yard = wall->yard;
    const lp_sills all = lp_net_every_sill(yard->net, wall->pose.variant);
    const lp_indices *darts = &yard->net->darts[wall->node];
    int32_t to_come = 0, unused = 0, sides[2] = {0, 0};
    for (int32_t i = 0; i < darts->count; i++)
        to_come += darts->items[i] != dart && !holder(yard, darts->items[i]);
    for (const lp_sill *sill = all.items; sill < all.items + all.count; sill++) {
        bool used = !sill->required || holds(yard->net, sill, gate->around, gate->type.length);
        for (int32_t i = 0; i < darts->count && !used; i++) {
            const lp_fixture *fixture = darts->items[i] == dart ? NULL : holder(yard, darts->items[i]);
            const lp_port *port = fixture ? &fixture->ports[darts->items[i] % 2] : NULL;
            used = port && holds(yard->net, sill, port->around, port->type.length);
        }
        unused += !used;
        if (used || !between)
            continue;
        const double own = gate->around + (gate->around < between->held.low ? wall->lap : 0),
                     other = sill->around + (sill->around < between->held.low ? wall->lap : 0);
        sides[other > own] += other < between->held.high;
    }
    return unused <= to_come &&
           (!between || (sides[0] <= between->between[0] && sides[1] <= between->between[1]));
}

bool lp_room_uses_required(lp_yard *yard, int32_t room)
{
    return leaves_required(&(frontage){yard, room, yard->slots[room]->pose, 0}, LP_NONE,
                           &(lp_sill){.around = -INFINITY}, NULL);
}

static int32_t ring_size(const lp_yard *yard, int32_t dart)
{
    int32_t size = 1;
    for (int32_t other = yard->ring[0][dart]; other != dart; other = yard->ring[0][other])
        size++;
    return size;
}

static void drop_what_strands_required(const frontage *wall, int32_t dart, const opening *between,
                                       lp_sills *gates)
{
    const bool whole = ring_size(wall->yard, dart) == wall->yard->net->darts[wall->node].count;
    int32_t kept = 0;
    for (int32_t i = 0; i < gates->count; i++)
        if (leaves_required(wall, dart, &gates->items[i], whole ? between : NULL))
            gates->items[kept++] = gates->items[i];
    gates->count = kept;
}

void lp_dart_gates(lp_yard *yard, int32_t dart, lp_sills *gates)
{
    lp_net *net = yard->net;
    const frontage wall = frontage_of(yard, dart);
    const lp_sills sills = lp_net_sills(net, dart, wall.pose.variant);
    const bool is_room = lp_net_is_room(net, wall.node);
    opening between;
    const bool bounded = is_room && find_opening(&wall, dart, &between);
    const lp_interval free = bounded ? between.free : (lp_interval){-wall.lap, 2 * wall.lap};
    gates->count = 0;
    for (const lp_sill *sill = sills.items; sill < sills.items + sills.count && free.low < free.high; sill++)
        for (int32_t laps = 0;
             laps < (bounded ? 2 : 1) && lp_link_takes(net, &net->links[dart / 2], sill->type); laps++) {
            const double start = sill->around + laps * wall.lap, half = sill->type.length / 2,
                         grid = sill->on_grid ? yard->level->grid : 0;
            const double low = round_up(lp_max(0, free.low + half - start), grid, net->slack),
                         high = -round_up(-lp_min(sill->play, free.high - half - start), grid, net->slack);
            if (low > high + net->slack)
                continue;
            lp_sill gate = *sill;
            gate.first = lp_step(lp_add(sill->first, wall.pose.at), sill->along, low);
            gate.play = lp_max(0, high - low);
            gate.around += low;
            LP_PUSH(yard->arena, *gates, gate);
        }
    if (net->has_required && is_room)
        drop_what_strands_required(&wall, dart, bounded ? &between : NULL, gates);
}

bool lp_gates_are_open(lp_yard *yard, int32_t dart, const lp_sills *gates)
{
    frontage wall = frontage_of(yard, dart);
    gather_near(&wall);
    wall.pose.at = (lp_point){0, 0};
    for (const lp_sill *gate = gates->items; gate < gates->items + gates->count; gate++)
        if (next_free(&wall, gate, false, 0, lp_link_half(&yard->net->links[dart / 2], gate->type), NULL) <=
            gate->play + yard->net->slack)
            return true;
    return false;
}

/* Of the escapes from one held door to the next, it keeps the longest run that is in turn. */
static void order_stretch(const frontage *wall, int32_t from)
{
    lp_yard *yard = wall->yard;
    const int32_t *next = yard->ring[0];
    const double start = holder(yard, from)->ports[from % 2].around;
    int32_t to = next[from];
    while (!holder(yard, to))
        to = next[to];
    const double end = holder(yard, to)->ports[to % 2].around,
                 limit = end - start + (end <= start ? wall->lap : 0);
    int32_t run_first = next[from], run = 0, best_first = run_first, best_last = run_first, best = 0;
    double last = 0;
    for (int32_t dart = next[from]; dart != to; dart = next[dart]) {
        const lp_fixture *escape = lp_yard_escape(yard, dart);
        const double around = escape ? escape->ports[dart % 2].around : 0,
                     offset = around - start + (around <= start ? wall->lap : 0);
        if (!escape || offset >= limit) {
            lp_yard_oust(yard, dart);
            continue;
        }
        run_first = offset > last ? run_first : dart;
        run = offset > last ? run + 1 : 1;
        last = offset;
        if (run > best) {
            best = run;
            best_first = run_first;
            best_last = dart;
        }
    }
    bool keeping = false;
    for (int32_t dart = next[from]; dart != to; dart = next[dart]) {
        keeping = keeping || dart == best_first;
        if (!keeping)
            lp_yard_oust(yard, dart);
        keeping = keeping && dart != best_last;
    }
}

void lp_dart_keep_order(lp_yard *yard, int32_t dart)
{
    const frontage wall = frontage_of(yard, dart);
    if (!lp_net_is_room(yard->net, wall.node))
        return;
    int32_t before = yard->ring[1][dart];
    while (!holder(yard, before))
        before = yard->ring[1][before];
    order_stretch(&wall, dart);
    if (before != dart)
        order_stretch(&wall, before);
}
