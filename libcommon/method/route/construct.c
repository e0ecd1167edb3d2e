#include "method/route/construct.h"

#include "method/route/strip.h"

/* A node's own row. */
typedef struct {
    lp_indices darts; /* counter-clockwise: from left to right below it, and then from right to left above */
    int32_t below;
    lp_fan fan;
    lp_point at;
    int32_t arrived, side_by_side; /* wires that lead to it, and pairs of them that are neighbours */
    int32_t any_wire;
    bool taken;
} row;

/* A wire is the dart that leaves its lower node. Columns are the wires, and after them the nodes. */
typedef struct {
    lp_grower *grower;
    lp_net *net;
    lp_arena *arena;
    const double *heights;
    row *rows;
    lp_indices order;
    int32_t *beside[2];   /* by wire: its neighbours in the sweep, to the left and right */
    int32_t *next_column; /* to the right */
    int32_t first_column;
    double *xs;      /* by wire */
    int32_t *places; /* by dart: in its node's row */
    lp_heap ready;
} sweep;

bool lp_construct_applies(const lp_net *net)
{
    const lp_level *level = net->level;
    lp_point at;
    int32_t pins = 0;
    for (int32_t room = 0; room < level->rooms.count; room++)
        pins += lp_problem_pin(net->problem, room, &at);
    for (int32_t link = 0; link < net->graph->edges.count; link++) {
        const lp_edge *edge = net->links[link].edge;
        if (!edge->stair && (!net->links[link].may_route || edge->route.most_length < INFINITY ||
                             edge->route.most_bends < INT32_MAX))
            return false;
    }
    return net->rotation && pins <= 1 && !level->bounded && !level->obstacles.count;
}

static int32_t head_of(const sweep *all, int32_t wire)
{
    return lp_net_tail(all->net, wire ^ 1);
}

/* Makes two wires neighbours; or, for a `change` of -1, notes that they are so no longer. Either may be
 * LP_NONE. */
static void pair(sweep *all, int32_t left, int32_t right, int32_t change)
{
    if (left != LP_NONE && right != LP_NONE && head_of(all, left) == head_of(all, right))
        all->rows[head_of(all, left)].side_by_side += change;
    if (left != LP_NONE && change > 0)
        all->beside[1][left] = right;
    if (right != LP_NONE && change > 0)
        all->beside[0][right] = left;
    if (left != LP_NONE && change > 0)
        lp_heap_push(all->arena, &all->ready, all->heights[head_of(all, left)], head_of(all, left));
}

static void add_column(sweep *all, int32_t *after, int32_t column)
{
    int32_t *link = *after == LP_NONE ? &all->first_column : &all->next_column[*after];
    all->next_column[column] = *link;
    *after = *link = column;
}

/* The darts that are yet to come follow `last` round the node. */
static void take(sweep *all, int32_t node, int32_t last)
{
    const lp_indices *darts = &all->net->darts[node];
    const int32_t *ring = all->grower->yard->ring[0];
    row *own = &all->rows[node];
    int32_t left = own->any_wire, right = own->any_wire;
    while (left != LP_NONE && head_of(all, left) == node)
        left = all->beside[0][right = left];
    for (pair(all, left, right, -1); right != LP_NONE && head_of(all, right) == node;
         right = all->beside[1][right])
        LP_PUSH(all->arena, own->darts, last = right ^ 1);
    own->below = own->darts.count;
    own->taken = true;
    for (int32_t i = 0; i < darts->count; i++)
        if (!all->rows[head_of(all, last = ring[last])].taken)
            LP_PUSH(all->arena, own->darts, last);
    int32_t column = own->below ? own->darts.items[(own->below - 1) / 2] ^ 1 : LP_NONE;
    add_column(all, &column, 2 * all->net->graph->edges.count + node);
    for (int32_t i = own->darts.count - 1; i >= own->below; i--) {
        const int32_t wire = own->darts.items[i];
        all->rows[head_of(all, wire)].arrived++;
        all->rows[head_of(all, wire)].any_wire = wire;
        add_column(all, &column, wire);
        pair(all, left, wire, 1);
        left = wire;
    }
    pair(all, left, right, 1);
    for (int32_t i = 0; i < own->darts.count; i++)
        all->places[own->darts.items[i]] = i;
    LP_PUSH(all->arena, all->order, node);
}

static void sweep_part(sweep *all, int32_t root, int32_t last)
{
    take(all, root, last);
    while (all->ready.count) {
        const int32_t node = lp_heap_pop(&all->ready).index;
        if (!all->rows[node].taken && all->rows[node].side_by_side == all->rows[node].arrived - 1)
            take(all, node, LP_NONE);
    }
}

/* Each part begins at the lowest corner of its outer face. */
static void sweep_all(sweep *all)
{
    const lp_net *net = all->net;
    const lp_embedding *embedding = net->problem->embedding;
    for (const lp_face *face = embedding->faces.items; face < embedding->faces.items + embedding->faces.count;
         face++) {
        int32_t lowest = 0;
        for (int32_t i = 0; face->outer && i < face->rooms.count; i++)
            lowest =
                all->heights[face->rooms.items[i]] < all->heights[face->rooms.items[lowest]] ? i : lowest;
        const int32_t dart = lp_face_dart(net->graph, face, lowest);
        if (face->outer)
            sweep_part(all, face->rooms.items[lowest],
                       all->grower->yard->mirrored ? dart : all->grower->yard->ring[1][dart]);
    }
    for (int32_t node = 0; node < net->graph->rooms.count; node++)
        if (!all->rows[node].taken)
            take(all, node, LP_NONE);
}

static bool fan_out(sweep *all, int32_t node, int32_t variant)
{
    row *own = &all->rows[node];
    return lp_fan_new(all->arena, all->net, &own->darts, own->below, node, variant, &own->fan);
}

/* The turn in which the first dart has the first door. */
static bool fan_crossing(sweep *all, int32_t node)
{
    for (int32_t turn = 0; turn < LP_CROSSING_TURNS; turn++)
        if (fan_out(all, node, turn + (all->grower->yard->mirrored ? LP_CROSSING_TURNS : 0)))
            return true;
    return false;
}

static const lp_space *stair_space(const sweep *all, int32_t edge, int32_t from)
{
    const int32_t to = lp_edge_other(&all->net->level->edges.items[edge], from);
    return lp_spaces_edge(all->net->spaces, edge, from, all->rows[from].fan.variant,
                          all->rows[to].fan.variant);
}

/* With the rooms that stairs tie to it. Each stands at its origin for now, so that the limits count it. */
static bool fan_room(sweep *all, int32_t room, int32_t stair)
{
    lp_yard *yard = all->grower->yard;
    const lp_level *level = yard->level;
    const lp_domain *domain = all->net->problem->domains[room];
    const lp_indices *edges = &level->rooms.items[room].edges;
    const int32_t first = lp_domain_draw(domain, &yard->random);
    for (int32_t i = 0; i < domain->variants.count && !lp_yard_is_spent(yard); i++) {
        const int32_t variant = domain->variants.items[(first + i) % domain->variants.count];
        const lp_yard_mark mark = lp_yard_now(yard);
        bool suits = lp_scout_allows(&all->grower->scout, room, variant) && fan_out(all, room, variant) &&
                     (stair == LP_NONE || stair_space(all, stair, room)->patches.count);
        if (suits)
            lp_yard_set(yard, room,
                        LP_COPY(yard->fixtures, lp_fixture,
                                (&(lp_fixture){LP_FIXTURE_ROOM, room, .pose = {variant, {0, 0}}}), 1));
        for (int32_t k = 0; suits && k < edges->count; k++)
            if (level->edges.items[edges->items[k]].stair && !yard->slots[lp_level_neighbour(level, room, k)])
                suits = fan_room(all, lp_level_neighbour(level, room, k), edges->items[k]);
        if (suits)
            return true;
        lp_yard_undo(yard, mark);
        yard->work += 100;
    }
    return false;
}

static bool fan_all(sweep *all)
{
    lp_yard *yard = all->grower->yard;
    const lp_yard_mark empty = lp_yard_now(yard);
    for (int32_t node = 0; node < all->net->graph->rooms.count; node++) {
        all->grower->stuck = node;
        if (!(lp_net_is_room(all->net, node) ? yard->slots[node] || fan_room(all, node, LP_NONE)
                                             : fan_crossing(all, node)))
            return false;
    }
    lp_yard_undo(yard, empty);
    return true;
}

static double door_length(const sweep *all, int32_t dart)
{
    return all->net->links[dart / 2].types.items[0].length;
}

static void give_places(sweep *all)
{
    const lp_net *net = all->net;
    const double pitch = lp_net_pitch(net), grid = net->level->grid;
    const int32_t wires = 2 * net->graph->edges.count;
    double least = 0, x = 0, y = 0;
    for (int32_t i = 0; i < net->level->edges.count; i++)
        least = lp_max(least, net->level->edges.items[i].route.least_length);
    for (int32_t column = all->first_column; column != LP_NONE; column = all->next_column[column]) {
        row *own = column < wires ? NULL : &all->rows[column - wires];
        if (own)
            own->at.x = lp_snap(x - own->fan.box.low.x, grid);
        else
            all->xs[column] = lp_net_lane(net, x, door_length(all, column));
        x = lp_snap(x + pitch + (own ? lp_box_size(own->fan.box).x : 0), grid);
    }
    for (int32_t i = 0; i < all->order.count; i++) {
        row *own = &all->rows[all->order.items[i]];
        own->at.y = lp_snap(y + pitch * own->below - own->fan.box.low.y, grid);
        y = own->at.y + own->fan.box.high.y + pitch * (own->darts.count - own->below + 1) + least;
    }
}

/* From the door of a dart to its wire's column. A wire that must pass others turns further from them. */
static lp_polygon half_path(const sweep *all, int32_t dart, int32_t wire)
{
    const row *own = &all->rows[lp_net_tail(all->net, dart)];
    const int32_t place = all->places[dart],
                  count = dart == wire ? own->darts.count - own->below : own->below;
    const int32_t from_left = dart == wire ? own->darts.count - 1 - place : place;
    lp_polygon path = lp_polygon_move(all->arena, &own->fan.spokes[place].path, own->at);
    const double lane = path.items[path.count - 1].x,
                 out = lp_net_pitch(all->net) * (all->xs[wire] > lane ? count - 1 - from_left : from_left);
    const double y = lp_net_lane(
        all->net, own->at.y + (dart == wire ? own->fan.box.high.y + out : own->fan.box.low.y - out),
        door_length(all, dart));
    LP_PUSH(all->arena, path, ((lp_point){lane, y}));
    LP_PUSH(all->arena, path, ((lp_point){all->xs[wire], y}));
    return path;
}

static bool lay_wire(const sweep *all, int32_t wire, lp_point shift)
{
    lp_yard *yard = all->grower->yard;
    const int32_t first = wire & ~1;
    lp_port ports[2];
    yard->spliced.count = 0;
    for (int32_t end = 0; end < 2; end++) {
        const row *own = &all->rows[lp_net_tail(all->net, first + end)];
        const lp_polygon path = half_path(all, first + end, wire);
        for (int32_t i = 0; i < path.count; i++)
            lp_path_extend(yard, lp_add(path.items[end ? path.count - 1 - i : i], shift));
        ports[end] = own->fan.spokes[all->places[first + end]].port;
        ports[end].middle = lp_add(path.items[0], shift);
    }
    lp_fixture *route = lp_fixture_of_path(yard, LP_FIXTURE_ROUTE, wire / 2, &yard->spliced, ports);
    return route && lp_yard_has_space(yard, route, false) && lp_link_put(yard, route);
}

/* By floor, at the number of its first node: how far it is moved, to suit the pin and the stairs. */
static lp_point *shift_floors(const sweep *all, const int32_t *floor_of)
{
    const lp_level *level = all->net->level;
    lp_point *shifts = LP_NEW(all->arena, lp_point, level->rooms.count), at, pin = {0, 0};
    bool *known = LP_NEW(all->arena, bool, level->rooms.count);
    for (int32_t start = 0; start < level->rooms.count; start++) {
        bool changed = !known[floor_of[start]];
        for (known[floor_of[start]] = true; changed && all->net->has_stairs;) {
            changed = false;
            for (int32_t dart = 0; dart < 2 * level->edges.count; dart++) {
                const int32_t from = lp_dart_tail(level, dart), to = lp_dart_tail(level, dart ^ 1);
                if (!known[floor_of[from]] || known[floor_of[to]])
                    continue;
                const lp_space *space = stair_space(all, dart / 2, from);
                const lp_point offset = space->patches.count
                                            ? lp_yard_draw_place(all->grower->yard, &space->patches.items[0])
                                            : pin;
                shifts[floor_of[to]] = lp_add(lp_add(shifts[floor_of[from]], offset),
                                              lp_sub(all->rows[from].at, all->rows[to].at));
                changed = known[floor_of[to]] = true;
            }
        }
    }
    for (int32_t room = 0; room < level->rooms.count; room++)
        if (lp_problem_pin(all->net->problem, room, &at))
            pin = lp_sub(at, lp_add(all->rows[room].at, shifts[floor_of[room]]));
    for (int32_t room = 0; room < level->rooms.count; room++)
        shifts[room] = lp_add(shifts[room], pin);
    return shifts;
}

static bool put_down(const sweep *all)
{
    lp_yard *yard = all->grower->yard;
    const int32_t nodes = all->net->graph->rooms.count;
    int32_t *floor_of = LP_NEW(all->arena, int32_t, nodes);
    lp_table floors = {0};
    for (int32_t node = 0; node < nodes; node++) {
        if (lp_table_find(&floors, (uint32_t)lp_net_floor(all->net, node)) == LP_NONE)
            lp_table_set(all->arena, &floors, (uint32_t)lp_net_floor(all->net, node), node);
        floor_of[node] = lp_table_find(&floors, (uint32_t)lp_net_floor(all->net, node));
    }
    const lp_point *shifts = shift_floors(all, floor_of);
    for (int32_t node = 0; node < nodes; node++) {
        const lp_pose pose = {all->rows[node].fan.variant,
                              lp_add(all->rows[node].at, shifts[floor_of[node]])};
        if (lp_scout_hindrance(&all->grower->scout, node, pose, NULL))
            return false;
        lp_yard_set(yard, node, lp_fixture_of_node(yard, node, pose));
    }
    for (int32_t node = 0; node < nodes; node++) {
        const row *own = &all->rows[node];
        for (int32_t i = own->below; i < own->darts.count; i++)
            if (!lay_wire(all, own->darts.items[i], shifts[floor_of[node]]) || lp_yard_is_spent(yard))
                return false;
    }
    for (int32_t room = 0; room < yard->level->rooms.count; room++)
        if (!lp_stands_soundly(yard, room))
            return false;
    return true;
}

bool lp_construct(lp_grower *grower, const double *heights)
{
    lp_yard *yard = grower->yard;
    lp_arena *arena = lp_arena_child(yard->arena);
    const int32_t nodes = yard->net->graph->rooms.count, darts = 2 * yard->net->graph->edges.count;
    sweep all = {grower,
                 yard->net,
                 arena,
                 heights,
                 LP_NEW(arena, row, nodes),
                 .beside = {lp_alloc_indices(arena, darts), lp_alloc_indices(arena, darts)},
                 .next_column = lp_alloc_indices(arena, darts + nodes),
                 .first_column = LP_NONE,
                 .xs = LP_NEW(arena, double, darts),
                 .places = LP_NEW(arena, int32_t, darts)};
    for (int32_t node = 0; node < nodes; node++)
        all.rows[node].any_wire = LP_NONE;
    grower->scout.link_count = 0;
    sweep_all(&all);
    bool done = fan_all(&all);
    if (done)
        give_places(&all);
    done = done && put_down(&all);
    lp_arena_free(arena);
    return done;
}
