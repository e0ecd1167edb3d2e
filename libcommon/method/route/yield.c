#include "method/route/yield.h"

#include "method/route/strip.h"
#include "problem/assemble.h"

typedef struct {
    lp_yard *yard;
    const lp_net *net;
    lp_arena *arena;
    lp_layout *layout;
    int32_t *place_of_body; /* in the layout's rooms */
} builder;

/* The last link of the edge, or LP_NONE unless all are laid. */
static int32_t last_link(const builder *build, int32_t edge)
{
    int32_t link = edge;
    while (lp_yard_link(build->yard, link) && lp_net_following(build->net, link) != LP_NONE)
        link = lp_net_following(build->net, link);
    return lp_yard_link(build->yard, link) ? link : LP_NONE;
}

static void add_route(const builder *build, int32_t number)
{
    const lp_level *level = build->net->level;
    const lp_edge *edge = &level->edges.items[number];
    lp_placed_room route = {.id = edge->corridor_id,
                            .room = LP_NONE,
                            .edge = number,
                            .variant = LP_NONE,
                            .joins = {level->rooms.items[edge->from].name, level->rooms.items[edge->to].name},
                            .floor = level->rooms.items[edge->from].floor};
    for (int32_t link = number; link != LP_NONE; link = lp_net_following(build->net, link)) {
        const lp_polygon *path = &lp_yard_link(build->yard, link)->path;
        for (int32_t i = link != number; i < path->count - (lp_net_following(build->net, link) != LP_NONE);
             i++)
            LP_PUSH(build->arena, route.path, path->items[i]);
    }
    route.outline = lp_strip_outline(
        build->arena, &route.path,
        lp_link_half(&build->net->links[number], lp_yard_link(build->yard, number)->ports[0].type),
        build->net->slack);
    build->place_of_body[lp_corridor_body(level, number)] = build->layout->rooms.count;
    LP_PUSH(build->arena, build->layout->rooms, route);
}

/* `outward` is 1 if the port is in the wall of the first body, and -1 if in that of the second. */
static void add_door(const builder *build, int32_t edge, const int32_t bodies[2], const lp_port *port,
                     double outward)
{
    const lp_point facing = lp_scale(port->outward, outward),
                   half = lp_scale(lp_right_of(facing), port->type.length / 2);
    lp_door door = {
        .edge = edge, .from = lp_add(port->middle, half), .to = lp_sub(port->middle, half), .facing = facing};
    for (int32_t side = 0; side < 2; side++) {
        door.rooms[side] = build->place_of_body[bodies[side]];
        door.ids[side] = build->layout->rooms.items[door.rooms[side]].id;
    }
    LP_PUSH(build->arena, build->layout->doors, door);
}

static void add_edge(const builder *build, int32_t number)
{
    const lp_edge *edge = &build->net->level->edges.items[number];
    const int32_t last = last_link(build, number), middle = lp_corridor_body(build->net->level, number);
    if (last == LP_NONE)
        return;
    const lp_fixture *first = lp_yard_link(build->yard, number);
    if (first->kind == LP_FIXTURE_DOOR) {
        add_door(build, number, (int32_t[]){edge->from, edge->to}, &first->ports[0], 1);
        return;
    }
    if (first->kind == LP_FIXTURE_ROUTE)
        add_route(build, number);
    add_door(build, number, (int32_t[]){edge->from, middle}, &first->ports[0], 1);
    add_door(build, number, (int32_t[]){middle, edge->to}, &lp_yard_link(build->yard, last)->ports[1], -1);
}

/* The later edge is always the one on top, so that a route climbs no more often than it must. */
static void add_bridge(const builder *build, int32_t first_link, int32_t second_link, lp_point at)
{
    const int32_t a = build->net->links[first_link].number, b = build->net->links[second_link].number;
    lp_bridge bridge = {.at = at};
    for (int32_t side = 0; side < 2; side++) {
        bridge.rooms[side] =
            build->place_of_body[lp_corridor_body(build->net->level, (a < b) == side ? a : b)];
        if (bridge.rooms[side] == LP_NONE)
            return;
        bridge.ids[side] = build->layout->rooms.items[bridge.rooms[side]].id;
    }
    LP_PUSH(build->arena, build->layout->bridges, bridge);
}

static void add_bridges(const builder *build)
{
    lp_yard *yard = build->yard;
    const lp_net *net = build->net;
    for (int32_t node = net->level->rooms.count; node < net->graph->rooms.count; node++)
        if (yard->slots[node])
            add_bridge(build, net->darts[node].items[0] / 2, net->darts[node].items[1] / 2,
                       lp_box_centre(lp_yard_box(yard, node)));
    for (int32_t link = 0; yard->may_bridge && link < net->graph->edges.count; link++) {
        const lp_fixture *route = lp_yard_link(yard, link);
        for (int32_t i = 0; route && i < route->plots.count; i++) {
            const lp_plot *own = &route->plots.items[i];
            yard->found.count = 0;
            if (own->axis == 0)
                lp_ground_query(&yard->ground, own->floor, own->box, &yard->found);
            for (int32_t k = 0; k < yard->found.count; k++) {
                const lp_plot *other = yard->found.items[k];
                if (other->owner->kind == LP_FIXTURE_ROUTE && lp_plots_cross(own, other, net->slack))
                    add_bridge(build, link, other->owner->number,
                               lp_box_centre(lp_box_intersection(own->box, other->box)));
            }
        }
    }
}

lp_pose *lp_yard_poses(const lp_yard *yard, lp_arena *arena)
{
    const lp_net *net = yard->net;
    const lp_level *level = net->level;
    lp_pose *poses = LP_NEW(arena, lp_pose, net->problem->body_count);
    for (int32_t body = 0; body < net->problem->body_count; body++) {
        const lp_fixture *fixture =
            body < level->rooms.count ? yard->slots[body] : lp_yard_link(yard, body - level->rooms.count);
        poses[body] = fixture && (fixture->kind == LP_FIXTURE_ROOM || fixture->kind == LP_FIXTURE_CORRIDOR)
                          ? fixture->pose
                          : LP_NO_POSE;
    }
    return poses;
}

lp_layout *lp_yard_layout(lp_yard *yard, lp_arena *arena, uint64_t seed)
{
    const lp_net *net = yard->net;
    const lp_level *level = net->level;
    lp_arena_reset(yard->scratch);
    lp_layout *layout =
        lp_layout_assemble(arena, net->problem, net->spaces, lp_yard_poses(yard, yard->scratch), seed);
    const builder build = {yard, net, arena, layout,
                           lp_alloc_indices(yard->scratch, net->problem->body_count)};
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        const lp_placed_room *room = &layout->rooms.items[i];
        build.place_of_body[room->room != LP_NONE ? room->room : lp_corridor_body(level, room->edge)] = i;
    }
    /* Stairs and open walls stay as they were assembled. Every other door is where its link put it. */
    const lp_door *door = layout->doors.items, *end = door + layout->doors.count;
    layout->doors.items = NULL;
    layout->doors.count = layout->doors.capacity = 0;
    for (int32_t edge = 0; edge < level->edges.count; edge++) {
        const bool as_assembled = level->edges.items[edge].stair || level->edges.items[edge].open;
        for (; door < end && door->edge == edge; door++)
            if (as_assembled)
                LP_PUSH(arena, layout->doors, *door);
        if (!as_assembled)
            add_edge(&build, edge);
    }
    add_bridges(&build);
    return layout;
}
