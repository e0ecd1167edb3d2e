/* A* over the spots of all rooms. */
#include "interior/walk/agent.h"

#include "interior/keys/progress.h"

/* To end one step nearer to its aim, the agent will walk this many. */
static const double KEENNESS = 3;
/* Of the last stretch before an obstacle. */
enum { HALVINGS = 10 };

/* A straight way to a spot of the same room. It is tested only when it would be the shortest so far. */
typedef struct {
    double length;
    int32_t to;
    bool tested, passes;
} leg;

typedef struct {
    int32_t room;
    int32_t search; /* the last that reached it */
    int32_t before;
    bool done;
    double cost;
    leg *legs; /* NULL until it is first expanded */
    int32_t leg_count;
} node;

struct lp_agent {
    lp_arena *arena;
    const lp_layout *layout;
    const lp_interior *interior;
    const bool *shut;
    lp_ground **grounds;
    const lp_indices *keys;
    int32_t *first_node; /* by room */
    node *nodes;
    lp_heap open;
    lp_indices path;
    lp_point aim;
    int32_t here, search;
    bool exhausted; /* the last search reached all that can be reached from here */
    lp_trail trail;
};

lp_agent *lp_agent_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior,
                       const bool *shut)
{
    const int32_t rooms = layout->rooms.count;
    lp_site **sites = lp_sites_new(arena, layout, interior);
    lp_agent *agent = LP_NEW(arena, lp_agent, 1);
    *agent = (lp_agent){.arena = arena,
                        .layout = layout,
                        .interior = interior,
                        .shut = shut,
                        .grounds = LP_NEW(arena, lp_ground *, rooms),
                        .keys = lp_pieces_by_room(arena, layout, &interior->keys),
                        .first_node = LP_NEW(arena, int32_t, rooms + 1)};
    for (int32_t room = 0; room < rooms; room++) {
        agent->grounds[room] = lp_ground_new(arena, sites[room], sites, interior->radius);
        lp_ground_survey(agent->grounds[room]);
        agent->first_node[room + 1] = agent->first_node[room] + agent->grounds[room]->spots.count;
    }
    agent->nodes = LP_NEW(arena, node, agent->first_node[rooms]);
    for (int32_t room = 0; room < rooms; room++)
        for (int32_t i = agent->first_node[room]; i < agent->first_node[room + 1]; i++)
            agent->nodes[i].room = room;
    return agent;
}

static const lp_spot *spot_of(const lp_agent *agent, int32_t index)
{
    const int32_t room = agent->nodes[index].room;
    return &agent->grounds[room]->spots.items[index - agent->first_node[room]];
}

static const lp_port *port_of(const lp_agent *agent, int32_t index)
{
    const int32_t port = spot_of(agent, index)->port;
    return port == LP_NONE ? NULL : &agent->grounds[agent->nodes[index].room]->ports.items[port];
}

static void step_to(lp_agent *agent, int32_t room, lp_point at)
{
    const lp_waypoint next = {at, agent->layout->rooms.items[room].floor};
    lp_trail *trail = &agent->trail;
    const lp_waypoint *last = trail->count ? &trail->items[trail->count - 1] : NULL;
    if (last && last->floor == next.floor && lp_near(last->at, at, 0))
        return;
    if (trail->count > 1 && last->floor == next.floor && last[-1].floor == next.floor &&
        lp_segment_distance(last[-1].at, at, last->at) < 1e-6 * agent->interior->radius)
        trail->count--;
    LP_PUSH(agent->arena, *trail, next);
}

bool lp_agent_enter(lp_agent *agent, int32_t room)
{
    lp_ground *ground = agent->grounds[room];
    const lp_point hub = ground->hub;
    double least = INFINITY;
    lp_probe_by_agent(ground);
    for (int32_t i = 0; i < ground->port_spots && ground->main_region != LP_NONE; i++)
        if (ground->spots.items[i].region == ground->main_region &&
            lp_distance(ground->spots.items[i].at, hub) < least) {
            least = lp_distance(ground->spots.items[i].at, hub);
            agent->here = agent->first_node[room] + i;
        }
    agent->exhausted = false;
    agent->trail = (lp_trail){0};
    step_to(agent, room, least < INFINITY ? spot_of(agent, agent->here)->at : hub);
    return least < INFINITY;
}

static bool improves(const lp_agent *agent, int32_t index, double cost)
{
    const node *n = &agent->nodes[index];
    return n->search != agent->search || (!n->done && cost < n->cost);
}

static void reach(lp_agent *agent, int32_t index, int32_t before, double cost)
{
    node *n = &agent->nodes[index];
    if (!improves(agent, index, cost))
        return;
    n->search = agent->search;
    n->done = false;
    n->before = before;
    n->cost = cost;
    lp_heap_push(agent->arena, &agent->open, cost + lp_distance(spot_of(agent, index)->at, agent->aim),
                 index);
}

static void cross(lp_agent *agent, int32_t index, const lp_port *port)
{
    const lp_door *door = &agent->layout->doors.items[port->subject];
    const int32_t room = agent->nodes[index].room, next = lp_door_other(door, room);
    if (agent->shut[port->subject] || !lp_door_leads_from(agent->layout, door, room))
        return;
    const lp_ground *beyond = agent->grounds[next];
    const lp_port *twin = beyond->ports.items;
    while (twin->subject != port->subject)
        twin++;
    const double climb =
        lp_distance(spot_of(agent, index)->at, port->at) +
        lp_climb_length(agent->interior, agent->grounds[room]->site->floor, beyond->site->floor);
    for (int32_t i = 0; i < twin->count; i++) {
        const lp_spot *spot = &beyond->spots.items[twin->first + i];
        if (spot->clear && (door->stair || i == index - agent->first_node[room] - port->first))
            reach(agent, agent->first_node[next] + twin->first + i, index,
                  agent->nodes[index].cost + (door->stair ? climb + lp_distance(port->at, spot->at) : 0));
    }
}

static void list_legs(const lp_agent *agent, int32_t index)
{
    node *n = &agent->nodes[index];
    lp_ground *ground = agent->grounds[n->room];
    const int32_t own = index - agent->first_node[n->room];
    const lp_indices *partners = lp_ground_partners(ground, own);
    n->legs = LP_NEW(agent->arena, leg, partners->count);
    n->leg_count = partners->count;
    for (int32_t i = 0; i < partners->count; i++)
        n->legs[i] = (leg){
            .length = lp_distance(ground->spots.items[own].at, ground->spots.items[partners->items[i]].at),
            .to = agent->first_node[n->room] + partners->items[i]};
}

static void expand(lp_agent *agent, int32_t index)
{
    node *n = &agent->nodes[index];
    n->done = true;
    if (!n->legs)
        list_legs(agent, index);
    for (int32_t i = 0; i < n->leg_count; i++) {
        leg *way = &n->legs[i];
        if (!improves(agent, way->to, n->cost + way->length))
            continue;
        if (!way->tested)
            way->passes = lp_ground_passes(agent->grounds[n->room], spot_of(agent, index)->at,
                                           spot_of(agent, way->to)->at);
        way->tested = true;
        if (way->passes)
            reach(agent, way->to, index, n->cost + way->length);
    }
    const lp_port *port = port_of(agent, index);
    if (port && port->kind <= LP_PORT_STAIR)
        cross(agent, index, port);
}

/* Where the path goes through a doorway: in a straight line if it can, and else at the spot. */
static lp_point doorway(const lp_agent *agent, int32_t near, int32_t far, int32_t after)
{
    const lp_door *door = &agent->layout->doors.items[port_of(agent, near)->subject];
    const lp_point from = agent->trail.items[agent->trail.count - 1].at, to = spot_of(agent, after)->at;
    lp_point where;
    return agent->nodes[after].room == agent->nodes[far].room &&
                   lp_segments_meet(from, to, door->from, door->to, &where) &&
                   lp_ground_passes(agent->grounds[agent->nodes[near].room], from, where) &&
                   lp_ground_passes(agent->grounds[agent->nodes[far].room], where, to)
               ? where
               : spot_of(agent, near)->at;
}

static void follow(lp_agent *agent, int32_t last)
{
    agent->path.count = 0;
    for (int32_t at = last; at != LP_NONE; at = agent->nodes[at].before)
        LP_PUSH(agent->arena, agent->path, at);
    const int32_t *path = agent->path.items;
    for (int32_t i = agent->path.count - 1; i >= 0; i--) {
        const int32_t room = agent->nodes[path[i]].room, next = i ? agent->nodes[path[i - 1]].room : room;
        const lp_port *port = port_of(agent, path[i]);
        if (next != room && port->kind == LP_PORT_DOOR) {
            step_to(agent, room, doorway(agent, path[i], path[i - 1], path[lp_max_int(i - 2, 0)]));
            i--;
            continue;
        }
        step_to(agent, room, spot_of(agent, path[i])->at);
        if (next != room) {
            step_to(agent, room, port->at);
            step_to(agent, next, port->at);
        }
    }
    agent->here = last;
    agent->exhausted = false;
}

/* The site has the room's keys as its last props. One with no place of its own lies at the hub. */
static const lp_port *port_for(const lp_agent *agent, int32_t room, int32_t key)
{
    const lp_ground *ground = agent->grounds[room];
    const lp_indices *keys = &agent->keys[room];
    const lp_port *port = ground->ports.items;
    while (port->kind != LP_PORT_HUB &&
           (port->kind != LP_PORT_KEY ||
            keys->items[port->subject - (ground->site->props.count - keys->count)] != key))
        port++;
    return port;
}

bool lp_agent_go(lp_agent *agent, int32_t room, int32_t key)
{
    if ((agent->exhausted && !lp_agent_can_enter(agent, room)) ||
        lp_deadline_passed(&agent->interior->deadline))
        return false;
    const lp_port *wanted = port_for(agent, room, key);
    int32_t best = LP_NONE;
    double least = INFINITY;
    agent->aim = wanted->at;
    agent->search++;
    agent->open.count = 0;
    reach(agent, agent->here, LP_NONE, 0);
    while (agent->open.count) {
        const lp_heap_entry next = lp_heap_pop(&agent->open);
        if (next.key >= least)
            break;
        if (agent->nodes[next.index].done)
            continue;
        const lp_port *port = agent->nodes[next.index].room == room ? port_of(agent, next.index) : NULL;
        const double total = agent->nodes[next.index].cost +
                             KEENNESS * lp_distance(spot_of(agent, next.index)->at, agent->aim);
        if (port && (port == wanted || wanted->kind == LP_PORT_HUB) && total < least) {
            least = total;
            best = next.index;
        }
        expand(agent, next.index);
    }
    agent->exhausted = best == LP_NONE;
    if (best != LP_NONE)
        follow(agent, best);
    return best != LP_NONE;
}

static int32_t nearest_reached(const lp_agent *agent, int32_t room, lp_point place)
{
    int32_t best = LP_NONE;
    for (int32_t i = agent->first_node[room]; i < agent->first_node[room + 1]; i++)
        if (agent->nodes[i].search == agent->search &&
            (best == LP_NONE ||
             lp_distance(spot_of(agent, i)->at, place) < lp_distance(spot_of(agent, best)->at, place)))
            best = i;
    return best;
}

bool lp_agent_can_enter(const lp_agent *agent, int32_t room)
{
    return nearest_reached(agent, room, agent->aim) != LP_NONE;
}

void lp_agent_approach(lp_agent *agent, int32_t room, lp_point place)
{
    follow(agent, nearest_reached(agent, room, place));
    const lp_point from = spot_of(agent, agent->here)->at, way = lp_sub(place, from);
    double share = 0;
    for (int32_t i = 1; i <= HALVINGS; i++)
        if (lp_ground_passes(agent->grounds[room], from, lp_step(from, way, share + ldexp(1, -i))))
            share += ldexp(1, -i);
    step_to(agent, room, lp_step(from, way, share));
}

lp_trail lp_agent_trail(const lp_agent *agent)
{
    return agent->trail;
}
