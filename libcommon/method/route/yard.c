#include "method/route/yard.h"

/* In sides of a usual room. Higher prices give fewer routes or bends, and longer ones. */
static const double ROUTE_PRICE = 0.7, BEND_PRICE = 0.25, CORRIDOR_PRICE = 0.05, BRIDGE_PRICE = 20;
enum { WORK_PER_LOOK = 20000 };

double lp_bend_price(const lp_net *net)
{
    return BEND_PRICE * net->step;
}

double lp_bridge_price(const lp_net *net)
{
    return BRIDGE_PRICE * net->step;
}

double lp_route_price(const lp_net *net, double length, int32_t bends)
{
    return ROUTE_PRICE * net->step + length + bends * lp_bend_price(net);
}

double lp_fixture_price(const lp_net *net, const lp_fixture *fixture)
{
    if (fixture && fixture->kind == LP_FIXTURE_ROUTE)
        return lp_route_price(net, fixture->length + fixture->toll, fixture->path.count - 2);
    return fixture && fixture->kind == LP_FIXTURE_CORRIDOR && net->links[fixture->number].may_door
               ? CORRIDOR_PRICE * net->step
               : 0;
}

static int32_t count_slots(const lp_net *net)
{
    return net->graph->rooms.count + 3 * net->graph->edges.count;
}

lp_yard *lp_yard_new(lp_arena *arena, lp_net *net)
{
    lp_yard *yard = LP_NEW(arena, lp_yard, 1);
    *yard = (lp_yard){net, net->level, arena, lp_arena_child(arena), .scratch = lp_arena_child(arena)};
    yard->slots = LP_NEW(arena, lp_fixture *, count_slots(net));
    yard->uses = LP_NEW(arena, int32_t, net->level->shapes.count);
    yard->room_uses = LP_NEW(arena, int32_t, net->level->shapes.count);
    lp_ground_init(&yard->ground, arena,
                   net->graph->rooms.count + net->graph->edges.count + net->level->obstacles.count,
                   lp_min(1.3 * net->longest, 4 * net->step));
    return yard;
}

static void add_obstacle(lp_yard *yard, const lp_solid *solid)
{
    lp_fixture *fixture = LP_NEW(yard->fixtures, lp_fixture, 1);
    fixture->kind = LP_FIXTURE_OBSTACLE;
    lp_fixture_fill(yard, fixture, solid, (lp_point){0, 0}, LP_EVERY_FLOOR, 1);
    for (int32_t i = 0; i < fixture->plots.count; i++)
        lp_ground_insert(&yard->ground, &fixture->plots.items[i]);
}

void lp_yard_clear(lp_yard *yard)
{
    const lp_level *level = yard->level;
    lp_arena_reset(yard->fixtures);
    lp_ground_empty(&yard->ground);
    memset(yard->slots, 0, (size_t)count_slots(yard->net) * sizeof *yard->slots);
    memset(yard->uses, 0, (size_t)level->shapes.count * sizeof *yard->uses);
    memset(yard->room_uses, 0, (size_t)level->shapes.count * sizeof *yard->room_uses);
    yard->journal.count = yard->ousted.count = 0;
    yard->tally = (lp_tally){.extent = LP_BOX_EMPTY};
    yard->round = 1;
    add_obstacle(yard, &level->bounds.solid);
    for (int32_t i = 0; i < level->obstacles.count; i++) {
        add_obstacle(yard, &level->obstacles.items[i].solid);
        yard->tally.extent = lp_box_union(yard->tally.extent, level->obstacles.items[i].solid.box);
    }
}

bool lp_yard_is_spent(lp_yard *yard)
{
    if (yard->work >= yard->next_look) {
        if (lp_deadline_passed(yard->net->deadline))
            return true;
        yard->next_look = yard->work + WORK_PER_LOOK;
    }
    return yard->work > yard->most_work;
}

/* `change` is 1 for a fixture that comes, and -1 for one that goes. */
static void count(lp_yard *yard, lp_fixture *fixture, int32_t change)
{
    if (!fixture)
        return;
    for (lp_plot *plot = fixture->plots.items; plot < fixture->plots.items + fixture->plots.count; plot++) {
        if (change < 0)
            lp_ground_remove(plot);
        else
            lp_ground_insert(&yard->ground, plot);
        if (change > 0 && fixture->kind != LP_FIXTURE_ESCAPE)
            yard->tally.extent = lp_box_union(yard->tally.extent, plot->box);
    }
    yard->tally.price += change * lp_fixture_price(yard->net, fixture);
    if (fixture->kind != LP_FIXTURE_ROOM && fixture->kind != LP_FIXTURE_CORRIDOR)
        return;
    const lp_variant *variant = &yard->level->variants.items[fixture->pose.variant];
    yard->uses[variant->shape] += change;
    if (fixture->kind == LP_FIXTURE_CORRIDOR)
        return;
    yard->room_uses[variant->shape] += change;
    yard->tally.nodes += change;
    yard->tally.centres = lp_step(yard->tally.centres, lp_add(variant->centre, fixture->pose.at), change);
}

static void replace(lp_yard *yard, int32_t slot, lp_fixture *fixture)
{
    count(yard, yard->slots[slot], -1);
    yard->slots[slot] = fixture;
    count(yard, fixture, 1);
}

void lp_yard_set(lp_yard *yard, int32_t slot, lp_fixture *fixture)
{
    if (fixture == yard->slots[slot])
        return;
    LP_PUSH(yard->arena, yard->journal, ((lp_change){slot, yard->slots[slot], fixture}));
    replace(yard, slot, fixture);
}

lp_yard_mark lp_yard_now(const lp_yard *yard)
{
    return (lp_yard_mark){yard->journal.count, yard->tally};
}

void lp_yard_undo(lp_yard *yard, lp_yard_mark mark)
{
    while (yard->journal.count > mark.changes) {
        const lp_change *change = &yard->journal.items[--yard->journal.count];
        replace(yard, change->slot, change->before);
    }
    yard->tally = mark.tally;
    yard->ousted.count = 0;
}

void lp_yard_remember(lp_yard *yard, lp_yard_mark mark, lp_changes *changes)
{
    changes->count = 0;
    for (int32_t i = mark.changes; i < yard->journal.count; i++)
        LP_PUSH(yard->arena, *changes, yard->journal.items[i]);
}

void lp_yard_redo(lp_yard *yard, const lp_changes *changes)
{
    for (const lp_change *change = changes->items; change < changes->items + changes->count; change++) {
        lp_yard_set(yard, change->slot, change->after);
        if (!change->after && change->slot >= lp_escape_slot(yard, 0))
            LP_PUSH(yard->arena, yard->ousted,
                    ((lp_debt){change->slot - lp_escape_slot(yard, 0), change->before}));
    }
}

void lp_fixture_fill(lp_yard *yard, lp_fixture *fixture, const lp_solid *solid, lp_point at, int32_t floor,
                     int32_t storeys)
{
    fixture->plots.count = fixture->plots.capacity = solid->parts.count * storeys;
    lp_plot *plot = fixture->plots.items = LP_NEW(yard->fixtures, lp_plot, fixture->plots.count);
    for (int32_t up = 0; up < storeys; up++)
        for (int32_t i = 0; i < solid->parts.count; i++, plot++) {
            *plot = lp_plot_of_part(&solid->parts.items[i], at);
            plot->owner = fixture;
            plot->floor = floor + up;
        }
}

lp_fixture *lp_fixture_of_node(lp_yard *yard, int32_t node, lp_pose pose)
{
    const lp_room *room = &yard->net->graph->rooms.items[node];
    lp_fixture *fixture = LP_NEW(yard->fixtures, lp_fixture, 1);
    fixture->kind = lp_net_is_room(yard->net, node) ? LP_FIXTURE_ROOM : LP_FIXTURE_CROSSING;
    fixture->number = node;
    fixture->pose = pose;
    lp_fixture_fill(yard, fixture, lp_net_solid(yard->net, node, pose.variant), pose.at, room->floor,
                    room->storeys);
    return fixture;
}

static bool spans(const lp_plot *run, const lp_plot *other, double tolerance)
{
    return lp_along(run->box.low, run->axis) <= lp_along(other->box.low, run->axis) + tolerance &&
           lp_along(run->box.high, run->axis) >= lp_along(other->box.high, run->axis) - tolerance;
}

bool lp_plots_cross(const lp_plot *a, const lp_plot *b, double tolerance)
{
    return a->axis != LP_NONE && b->axis == !a->axis && spans(a, b, tolerance) && spans(b, a, tolerance);
}

static bool clash(const lp_yard *yard, const lp_plot *own, const lp_plot *other)
{
    const lp_fixture *fixture = own->owner;
    const double slack = yard->net->slack;
    if ((fixture->kind == LP_FIXTURE_ROUTE || fixture->kind == LP_FIXTURE_ESCAPE) &&
        lp_yard_is_sibling(yard, fixture->kind == LP_FIXTURE_ESCAPE ? fixture->number / 2 : fixture->number,
                           other->owner))
        return lp_plots_overlap(own, other, 8 * slack, 0);
    return lp_plots_overlap(own, other, 0, slack) && !lp_plots_cross(own, other, slack);
}

bool lp_yard_has_space(lp_yard *yard, const lp_fixture *fixture, bool spare_escapes)
{
    const double slack = yard->net->slack;
    for (const lp_plot *own = fixture->plots.items; own < fixture->plots.items + fixture->plots.count;
         own++) {
        if (fixture->kind != LP_FIXTURE_ESCAPE && !lp_yard_holds(yard, own->box))
            return false;
        lp_ground_query(&yard->ground, own->floor, lp_box_grow(own->box, 8 * slack), &yard->found);
        yard->work += 4 + yard->found.count;
        for (int32_t i = 0; i < yard->found.count; i++) {
            const lp_plot *other = yard->found.items[i];
            if ((spare_escapes || !lp_yard_gives_way(yard, other->owner)) && clash(yard, own, other))
                return false;
        }
    }
    return true;
}

void lp_yard_oust(lp_yard *yard, int32_t dart)
{
    if (lp_yard_escape(yard, dart))
        LP_PUSH(yard->arena, yard->ousted, ((lp_debt){dart, lp_yard_escape(yard, dart)}));
    lp_yard_set(yard, lp_escape_slot(yard, dart), NULL);
}

void lp_yard_put(lp_yard *yard, int32_t slot, lp_fixture *fixture)
{
    const double slack = yard->net->slack;
    for (const lp_plot *own = fixture->plots.items; own < fixture->plots.items + fixture->plots.count;
         own++) {
        lp_ground_query(&yard->ground, own->floor, lp_box_grow(own->box, 8 * slack), &yard->found);
        for (int32_t i = 0; i < yard->found.count; i++) {
            const lp_plot *other = yard->found.items[i];
            if (other->owner->kind == LP_FIXTURE_ESCAPE && clash(yard, own, other))
                lp_yard_oust(yard, other->owner->number);
        }
    }
    lp_yard_set(yard, slot, fixture);
}

void lp_yard_set_rings(lp_yard *yard, const int32_t *rotation)
{
    const int32_t darts = 2 * yard->net->graph->edges.count;
    int32_t *next = LP_NEW(yard->fixtures, int32_t, darts), *before = LP_NEW(yard->fixtures, int32_t, darts);
    for (int32_t dart = 0; dart < darts; dart++) {
        next[dart] = rotation && rotation[dart] != LP_NONE ? rotation[dart] : dart;
        before[next[dart]] = dart;
    }
    yard->ring[yard->mirrored] = next;
    yard->ring[!yard->mirrored] = before;
}

void lp_yard_measure(lp_yard *yard)
{
    yard->tally.extent = LP_BOX_EMPTY;
    for (int32_t i = 0; i < yard->level->obstacles.count; i++)
        yard->tally.extent = lp_box_union(yard->tally.extent, yard->level->obstacles.items[i].solid.box);
    for (int32_t slot = 0; slot < lp_escape_slot(yard, 0); slot++)
        for (int32_t i = 0; yard->slots[slot] && i < yard->slots[slot]->plots.count; i++)
            yard->tally.extent = lp_box_union(yard->tally.extent, yard->slots[slot]->plots.items[i].box);
}
