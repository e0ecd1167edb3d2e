/* A leg along the axis stretches, and one across it slides. */
#include "method/route/compact.h"

#include "method/route/gate.h"
#include "method/route/strip.h"

/* The width of the whole counts as much as this many routes. */
enum { FRAME_WEIGHT = 1 };

static int32_t root_of(const lp_press *press, int32_t variable)
{
    int32_t *parents = press->parents;
    while (parents[variable] != LP_NONE) {
        if (parents[parents[variable]] != LP_NONE)
            parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    return variable;
}

static void unite(const lp_press *press, int32_t a, int32_t b)
{
    a = root_of(press, a);
    b = root_of(press, b);
    if (a != b)
        press->parents[lp_max_int(a, b)] = lp_min_int(a, b);
}

void lp_press_limit(lp_press *press, int32_t low, int32_t high, double slack)
{
    const double grid = press->yard->level->grid;
    const lp_shift_limit limit = {
        root_of(press, low), root_of(press, high),
        lp_max(0, grid > 0 ? grid * lp_floor((slack + press->yard->net->slack) / grid) : slack)};
    if (limit.low != limit.high)
        LP_PUSH(press->arena, press->limits, limit);
}

static int32_t node_of(const lp_press *press, int32_t dart)
{
    return LP_FIRST_NODE + lp_net_tail(press->yard->net, dart);
}

static int32_t count_points(const lp_fixture *link)
{
    return link && link->kind == LP_FIXTURE_ROUTE ? link->path.count : 2;
}

static int32_t end_point(const lp_press *press, int32_t dart)
{
    return press->first_point[dart / 2] +
           (dart % 2 ? count_points(lp_yard_link(press->yard, dart / 2)) - 1 : 0);
}

static double run_of(const lp_fixture *route, int32_t leg, int32_t axis)
{
    return leg < 0 || leg + 1 >= route->path.count
               ? 0
               : lp_along(lp_sub(route->path.items[leg + 1], route->path.items[leg]), axis);
}

static bool stretches(const lp_press *press, const lp_fixture *route, int32_t leg)
{
    return fabs(run_of(route, leg, !press->axis)) <= press->yard->net->slack;
}

static bool slides(const lp_press *press, const lp_fixture *link, int32_t end)
{
    return link->kind != LP_FIXTURE_CORRIDOR && lp_along(link->ports[end].outward, press->axis) == 0;
}

static void unite_link(const lp_press *press, int32_t number)
{
    const lp_fixture *link = lp_yard_link(press->yard, number);
    const lp_problem *problem = press->yard->net->problem;
    const bool is_kept =
        problem->kept_paths && problem->kept_paths[press->yard->net->links[number].number].count;
    for (int32_t leg = 0; leg + 1 < count_points(link); leg++)
        if (!link || link->kind != LP_FIXTURE_ROUTE || is_kept || !stretches(press, link, leg))
            unite(press, press->first_point[number] + leg, press->first_point[number] + leg + 1);
    for (int32_t end = 0; end < 2; end++)
        if (!link || is_kept || !slides(press, link, end))
            unite(press, end_point(press, 2 * number + end), node_of(press, 2 * number + end));
}

static void number_variables(lp_press *press)
{
    const lp_net *net = press->yard->net;
    lp_point at;
    press->count = LP_FIRST_NODE + net->graph->rooms.count;
    press->first_point = LP_NEW(press->arena, int32_t, net->graph->edges.count);
    for (int32_t link = 0; link < net->graph->edges.count; link++) {
        press->first_point[link] = press->count;
        press->count += count_points(lp_yard_link(press->yard, link));
    }
    press->parents = lp_alloc_indices(press->arena, press->count);
    press->weights = LP_NEW(press->arena, int32_t, press->count);
    for (int32_t room = 0; room < net->level->rooms.count; room++)
        if (lp_problem_pin(net->problem, room, &at))
            unite(press, LP_STILL, LP_FIRST_NODE + room);
    for (int32_t link = 0; link < net->graph->edges.count; link++)
        unite_link(press, link);
}

/* A door stays on its sill. */
static void limit_slide(lp_press *press, int32_t dart)
{
    lp_net *net = press->yard->net;
    const lp_port *port = &lp_yard_link(press->yard, dart / 2)->ports[dart % 2];
    const lp_sills sills = lp_net_sills(net, dart, press->yard->slots[lp_net_tail(net, dart)]->pose.variant);
    double play[2] = {0, 0}; /* down, and up */
    for (const lp_sill *sill = sills.items; sill < sills.items + sills.count; sill++) {
        const double offset = port->around - sill->around;
        const bool rises = lp_along(sill->along, press->axis) > 0;
        if (offset < -net->slack || offset > sill->play + net->slack ||
            !lp_door_types_match(net, sill->type, port->type))
            continue;
        play[!rises] = offset;
        play[rises] = sill->play - offset;
        if (sill->required)
            break;
    }
    lp_press_limit(press, node_of(press, dart), end_point(press, dart), play[0]);
    lp_press_limit(press, end_point(press, dart), node_of(press, dart), play[1]);
}

/* The least length of a leg that stretches. */
static double least_leg(const lp_press *press, const lp_fixture *route, int32_t leg)
{
    const lp_yard *yard = press->yard;
    const lp_link *link = &yard->net->links[route->number];
    const double half = lp_link_half(link, route->ports[0].type),
                 before = run_of(route, leg - 1, !press->axis), after = run_of(route, leg + 1, !press->axis);
    const double length = fabs(run_of(route, leg, press->axis)),
                 spare = link->crossed ? 0 : route->length - link->edge->route.least_length;
    double least =
        link->may_door && yard->level->gap <= 0 && (yard->level->exact || length < half) ? 0 : 2 * half;
    if (route->path.count > 2)
        least = before * after > 0 && yard->level->exact ? 0
                : before * after < 0                     ? 2 * half + lp_yard_sibling_gap(yard, half)
                : link->crossed || !yard->level->exact   ? 2 * half
                                                         : half;
    return link->edge->route.least_length > 0 ? lp_max(least, length - spare / (route->path.count - 1))
                                              : least;
}

static void add_slabs(lp_press *press, const lp_fixture *fixture, int32_t variable)
{
    for (const lp_plot *plot = fixture->plots.items; plot < fixture->plots.items + fixture->plots.count;
         plot++)
        LP_PUSH(press->arena, press->slabs,
                ((lp_slab){plot->box, variable, plot->floor, LP_NONE, LP_NONE,
                           fixture->kind == LP_FIXTURE_ROOM}));
}

static void add_leg(lp_press *press, const lp_fixture *route, int32_t leg, int32_t legs_before)
{
    const lp_link *link = &press->yard->net->links[route->number];
    const int32_t first = press->first_point[route->number] + leg;
    const double run = run_of(route, leg, press->axis), half = lp_link_half(link, route->ports[0].type);
    if (stretches(press, route, leg)) {
        const int32_t low = first + (run < 0), high = first + (run > 0);
        const double spare = link->crossed ? 0 : link->edge->route.most_length - route->length;
        press->weights[root_of(press, high)]++;
        press->weights[root_of(press, low)]--;
        lp_press_limit(press, low, high, fabs(run) - least_leg(press, route, leg));
        if (link->edge->route.most_length < INFINITY)
            lp_press_limit(press, high, low, spare / (route->path.count - 1));
        return;
    }
    const lp_point *at = route->path.items + leg, ahead = lp_scale(lp_unit(lp_sub(at[1], at[0])), half);
    const lp_point side =
        fabs(run) > press->yard->net->slack ? (lp_point){half, half} : lp_point_by_axis(press->axis, half, 0);
    const lp_box line = lp_box_of(leg ? lp_sub(at[0], ahead) : at[0],
                                  leg + 2 < route->path.count ? lp_add(at[1], ahead) : at[1]);
    LP_PUSH(press->arena, press->slabs,
            ((lp_slab){{lp_sub(line.low, side), lp_add(line.high, side)},
                       first,
                       route->plots.items[0].floor,
                       link->number,
                       legs_before + leg,
                       false}));
}

static void add_edge(lp_press *press, int32_t edge)
{
    for (int32_t number = edge, legs = 0; number != LP_NONE;
         number = lp_net_following(press->yard->net, number)) {
        const lp_fixture *link = lp_yard_link(press->yard, number);
        if (!link)
            return;
        for (int32_t end = 0; end < 2; end++)
            if (slides(press, link, end))
                limit_slide(press, 2 * number + end);
        if (link->kind == LP_FIXTURE_CORRIDOR)
            add_slabs(press, link, press->first_point[number]);
        for (int32_t leg = 0; link->kind == LP_FIXTURE_ROUTE && leg + 1 < link->path.count; leg++)
            add_leg(press, link, leg, legs);
        legs += link->path.count - 2;
    }
}

static void add_frame(lp_press *press)
{
    const lp_level *level = press->yard->level;
    const int32_t axis = press->axis;
    const lp_box frame = level->bounded ? level->bounds.solid.box : press->yard->tally.extent;
    for (const lp_slab *slab = press->slabs.items; slab < press->slabs.items + press->slabs.count; slab++) {
        if (!level->bounded && !slab->is_room)
            continue;
        lp_press_limit(press, level->bounded ? LP_STILL : LP_LOW_FRAME, slab->variable,
                       lp_along(lp_sub(slab->box.low, frame.low), axis));
        lp_press_limit(press, slab->variable, level->bounded ? LP_STILL : LP_HIGH_FRAME,
                       lp_along(lp_sub(frame.high, slab->box.high), axis));
    }
    press->weights[LP_HIGH_FRAME] = level->bounded ? 0 : FRAME_WEIGHT;
    press->weights[LP_LOW_FRAME] = -press->weights[LP_HIGH_FRAME];
    lp_ground_query(&press->yard->ground, LP_EVERY_FLOOR, LP_BOX_EVERYWHERE, &press->yard->found);
    for (int32_t i = 0; i < press->yard->found.count; i++)
        LP_PUSH(
            press->arena, press->slabs,
            ((lp_slab){press->yard->found.items[i]->box, LP_STILL, LP_EVERY_FLOOR, LP_NONE, LP_NONE, false}));
}

static lp_point move_of(const lp_press *press, const double *moves, int32_t variable)
{
    return lp_point_by_axis(
        press->axis, lp_snap(moves[root_of(press, variable)] - moves[LP_STILL], press->yard->level->grid), 0);
}

/* NULL if the route would run into itself. */
static lp_fixture *moved_link(const lp_press *press, const double *moves, const lp_fixture *link)
{
    lp_yard *yard = press->yard;
    lp_fixture moved = {link->kind, link->number, .pose = link->pose,
                        .ports = {link->ports[0], link->ports[1]}};
    for (int32_t dart = 2 * link->number, end = 0; end < 2; dart++, end++) {
        const lp_point move = move_of(press, moves, end_point(press, dart));
        moved.ports[end].middle = lp_add(moved.ports[end].middle, move);
        moved.ports[end].around +=
            lp_cross(moved.ports[end].outward, lp_sub(move, move_of(press, moves, node_of(press, dart))));
    }
    yard->spliced.count = 0;
    for (int32_t i = 0; link->kind == LP_FIXTURE_ROUTE && i < link->path.count; i++)
        lp_path_extend(
            yard, lp_add(link->path.items[i], move_of(press, moves, press->first_point[link->number] + i)));
    if (yard->spliced.count > 1) {
        lp_fixture *route =
            lp_fixture_of_path(yard, LP_FIXTURE_ROUTE, link->number, &yard->spliced, moved.ports);
        if (route)
            route->toll = link->toll;
        return route;
    }
    lp_fixture *fixture = LP_COPY(yard->fixtures, lp_fixture, &moved, 1);
    if (link->kind != LP_FIXTURE_CORRIDOR) {
        fixture->kind = LP_FIXTURE_DOOR;
        return fixture;
    }
    fixture->pose.at = lp_add(link->pose.at, move_of(press, moves, press->first_point[link->number]));
    lp_fixture_fill(yard, fixture, &yard->level->variants.items[link->pose.variant].solid, fixture->pose.at,
                    link->plots.items[0].floor, 1);
    return fixture;
}

/* The sweep misses a pair between which stands a room that shares a door with one of them. */
static bool keeps_the_gap(lp_yard *yard, const lp_fixture *room)
{
    const double gap = yard->level->gap;
    for (int32_t i = 0; gap > 0 && room->kind == LP_FIXTURE_ROOM && i < room->plots.count; i++) {
        lp_ground_query(&yard->ground, room->plots.items[i].floor, lp_box_grow(room->plots.items[i].box, gap),
                        &yard->found);
        for (int32_t k = 0; k < yard->found.count; k++) {
            const lp_fixture *other = yard->found.items[k]->owner;
            if (other->kind != LP_FIXTURE_ROOM ||
                !lp_plots_overlap(&room->plots.items[i], yard->found.items[k], gap, yard->net->slack))
                continue;
            const int32_t link = lp_level_edge(yard->net->graph, room->number, other->number);
            if (link == LP_NONE || !lp_yard_link(yard, link) ||
                lp_yard_link(yard, link)->kind != LP_FIXTURE_DOOR)
                return false;
        }
    }
    return true;
}

static bool has_moved(const lp_press *press, const double *moves, int32_t first, int32_t count)
{
    for (int32_t i = first; i < first + count; i++)
        if (lp_along(move_of(press, moves, i), press->axis) != 0)
            return true;
    return false;
}

/* It takes up all that moves, and puts each down again where there is space: the links first. */
static bool carry_out(const lp_press *press, const double *moves)
{
    lp_yard *yard = press->yard;
    lp_changes changes = {0};
    for (int32_t link = 0; link < yard->net->graph->edges.count; link++) {
        const lp_fixture *old = lp_yard_link(yard, link);
        if (old && (has_moved(press, moves, press->first_point[link], count_points(old)) ||
                    has_moved(press, moves, node_of(press, 2 * link), 1) ||
                    has_moved(press, moves, node_of(press, 2 * link + 1), 1)))
            LP_PUSH(press->arena, changes,
                    ((lp_change){lp_link_slot(yard, link), .after = moved_link(press, moves, old)}));
    }
    for (int32_t node = 0; node < yard->net->graph->rooms.count; node++) {
        const lp_pose pose = {
            yard->slots[node]->pose.variant,
            lp_add(yard->slots[node]->pose.at, move_of(press, moves, LP_FIRST_NODE + node))};
        if (has_moved(press, moves, LP_FIRST_NODE + node, 1))
            LP_PUSH(press->arena, changes,
                    ((lp_change){node, .after = lp_fixture_of_node(yard, node, pose)}));
    }
    for (int32_t i = 0; i < changes.count; i++)
        lp_yard_set(yard, changes.items[i].slot, NULL);
    for (const lp_change *change = changes.items; change < changes.items + changes.count; change++) {
        if (!change->after || !lp_yard_has_space(yard, change->after, false) ||
            !keeps_the_gap(yard, change->after))
            return false;
        lp_yard_set(yard, change->slot, change->after);
    }
    return true;
}

void lp_compact(lp_yard *yard, int32_t axis)
{
    const lp_net *net = yard->net;
    const lp_yard_mark mark = lp_yard_now(yard);
    lp_press press = {yard, lp_arena_child(yard->arena), .axis = axis};
    number_variables(&press);
    for (int32_t node = 0; node < net->graph->rooms.count; node++)
        add_slabs(&press, yard->slots[node], LP_FIRST_NODE + node);
    for (int32_t edge = 0; edge < net->level->edges.count; edge++)
        add_edge(&press, edge);
    add_frame(&press);
    lp_press_keep_apart(&press);
    if (carry_out(&press, lp_shifts_solve(press.arena, &press.limits, press.weights, press.count, &yard->work,
                                          yard->most_work)))
        lp_yard_measure(yard);
    else
        lp_yard_undo(yard, mark);
    lp_arena_free(press.arena);
}
