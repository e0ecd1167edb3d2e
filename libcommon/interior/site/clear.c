/* lp_ground_clear. All that may move is taken out and put back, and what then blocks is moved. */
#include "base/heap.h"
#include "interior/site/ground.h"

/* More directions and halvings find a smaller move, and a finer scan spares more pieces, for more probes. */
enum { DIRECTIONS = 16, HALVINGS = 4, SCAN = 24 };
static const double REMOVAL = 1e12, INTRUSION = 1e6, WIDENING = 1.25;

typedef struct {
    lp_ground *ground;
    lp_probe *probe;
    int32_t least; /* that the probe finds with the movable props gone */
    lp_indices culprits;
} clearing;

typedef struct {
    const clearing *c;
    int32_t index;
    lp_prop *prop, best;
    lp_point home;
    double gap;      /* that it keeps from the walls */
    double distance; /* of the best place so far */
} move;

/* Halving finds the few culprits among many props in few probes. */
static void put_back(clearing *c, const int32_t *which, int32_t count)
{
    lp_prop *props = c->ground->site->props.items;
    for (int32_t i = 0; i < count; i++)
        props[which[i]].present = true;
    if (c->probe(c->ground) <= c->least)
        return;
    for (int32_t i = 0; i < count; i++)
        props[which[i]].present = false;
    if (count == 1) {
        LP_PUSH(c->ground->arena, c->culprits, which[0]);
        return;
    }
    put_back(c, which, count / 2);
    put_back(c, which + count / 2, count - count / 2);
}

/* Takes the place if it is nearer than the best, free, and in nobody's way. */
static bool offer(move *m, lp_point at, lp_heading heading)
{
    const lp_site *site = m->c->ground->site;
    lp_prop_pose(m->prop, at, heading);
    const double distance = lp_distance(m->home, m->prop->piece.at);
    if (distance >= m->distance || !lp_site_holds(site, m->index, &m->prop->print, m->gap) ||
        lp_site_crowds(site, m->index, &m->prop->print) || m->c->probe(m->c->ground) > m->c->least)
        return false;
    m->best = *m->prop;
    m->distance = distance;
    return true;
}

static void slide(move *m, lp_heading heading, lp_point way, double low, double high)
{
    high = lp_min(high, m->distance - LP_PLACE_GRID);
    if (high <= low || !offer(m, lp_step(m->home, way, high), heading))
        return;
    for (int32_t i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        *(offer(m, lp_step(m->home, way, middle), heading) ? &high : &low) = middle;
    }
}

/* What hangs on a wall can only slide along it. */
static void try_rings(move *m, lp_heading heading)
{
    const double step = lp_max(m->c->ground->radius / 2, LP_PLACE_GRID),
                 farthest = lp_box_longest_side(m->c->ground->site->box);
    const int32_t directions = m->prop->piece.z > 0 ? 2 : DIRECTIONS;
    for (double low = 0; low < lp_min(farthest, m->distance) && !m->best.present;) {
        const double high = lp_max(low + step, low * WIDENING);
        for (int32_t i = 0; i < directions; i++) {
            const int32_t sixteenths = 4 + i % 2 * 8 + i / 2 % 2 * 4 + i / 4;
            slide(m, heading, lp_direction_at(heading.degrees + 360.0 * sixteenths / DIRECTIONS), low, high);
        }
        low = high;
    }
}

static void try_whole_room(move *m, lp_heading heading)
{
    lp_prop_pose(m->prop, (lp_point){0, 0}, heading);
    const lp_box room = lp_box_grow(m->c->ground->site->box, -m->gap - LP_PLACE_GRID / 2);
    const lp_box places = {lp_sub(room.low, m->prop->print.box.low),
                           lp_sub(room.high, m->prop->print.box.high)};
    const lp_point step = lp_scale(lp_box_size(places), 1.0 / SCAN);
    for (int32_t row = 0; row <= SCAN; row++)
        for (int32_t column = 0; column <= SCAN; column++)
            offer(m, lp_add(places.low, (lp_point){column * step.x, row * step.y}), heading);
}

/* Returns how far it went, or REMOVAL if it found no place nearer than the limit. */
static double relocate(const clearing *c, int32_t index, double limit)
{
    const lp_site *site = c->ground->site;
    lp_prop *prop = &site->props.items[index];
    const lp_heading heading = lp_prop_heading(prop);
    move m = {c, index, prop, *prop, prop->piece.at, LP_WALL_GAP - LP_PLACE_GRID, limit};
    for (int32_t i = 0; i < 4; i++) /* a piece from elsewhere may touch the wall, and may go on doing so */
        m.gap = lp_min(m.gap, lp_polygon_wall_distance(site->outline, lp_footprint_corner(&prop->print, i)));
    prop->present = true;
    try_rings(&m, heading);
    for (int32_t quarters = 0; quarters < 2 && !m.best.present && prop->piece.z == 0; quarters++)
        try_whole_room(&m, lp_heading_turn(heading, quarters));
    *prop = m.best;
    return prop->present ? m.distance : REMOVAL;
}

static void take_out(const clearing *c, const lp_indices *order)
{
    for (int32_t i = 0; i < order->count; i++)
        c->ground->site->props.items[order->items[i]].present = false;
}

/* Those late in the order are the ones that move. Returns the sum of the moves, and gives up at the limit. */
static double clear_in_order(clearing *c, const lp_indices *order, double limit)
{
    double cost = 0;
    c->culprits.count = 0;
    take_out(c, order);
    put_back(c, order->items, order->count);
    for (int32_t i = 0; i < c->culprits.count && cost < limit; i++) {
        double moved = relocate(c, c->culprits.items[i], limit - cost);
        /* Better in front of another than gone. */
        c->ground->site->cramped = moved >= REMOVAL && limit - cost > INTRUSION;
        if (c->ground->site->cramped)
            moved = INTRUSION + relocate(c, c->culprits.items[i], limit - cost - INTRUSION);
        c->ground->site->cramped = false;
        cost += moved;
    }
    return cost;
}

static lp_indices movable_by_size(lp_arena *arena, const lp_site *site, double sign)
{
    lp_heap heap = {0};
    lp_indices order = {0};
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *prop = &site->props.items[i];
        if (!prop->pinned && lp_prop_blocks(prop))
            lp_heap_push(arena, &heap, sign * (prop->piece.size.width * prop->piece.size.length + 1e-9 * i),
                         i);
    }
    while (heap.count)
        LP_PUSH(arena, order, lp_heap_pop(&heap).index);
    return order;
}

void lp_ground_clear(lp_ground *ground, lp_probe *probe, bool may_remove)
{
    lp_site *site = ground->site;
    const lp_indices orders[] = {movable_by_size(ground->arena, site, -1),
                                 movable_by_size(ground->arena, site, 1)};
    const int32_t before = probe(ground);
    if (!before || !orders[0].count)
        return;
    const size_t size = sizeof(lp_prop) * (size_t)site->props.count;
    const lp_prop *first = LP_COPY(ground->arena, lp_prop, site->props.items, site->props.count),
                  *best = first;
    clearing c = {.ground = ground, .probe = probe};
    take_out(&c, &orders[0]);
    c.least = probe(ground);
    /* Either of two pieces can give way at a gap, so both the small and the large get their turn. */
    double lowest = may_remove ? INFINITY : REMOVAL;
    for (int32_t i = 0; i < LP_COUNT(orders) && c.least < before; i++) {
        memcpy(site->props.items, first, size);
        const double cost = clear_in_order(&c, &orders[i], lowest);
        if (cost < lowest)
            best = LP_COPY(ground->arena, lp_prop, site->props.items, site->props.count);
        lowest = lp_min(lowest, cost);
    }
    memcpy(site->props.items, best, size);
}
