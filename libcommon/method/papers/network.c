#include "method/papers/network.h"

static const lp_domain *corridor_domain(lp_arena *arena, const lp_level *level, const lp_edge *edge)
{
    lp_indices variants = {0};
    for (int32_t i = 0; i < edge->corridors.count; i++) {
        const lp_shape *shape = &level->shapes.items[edge->corridors.items[i]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
            if (level->variants.items[v].original == v)
                LP_PUSH(arena, variants, v);
    }
    return lp_domain_new(arena, level, variants);
}

/* Ma makes a corridor one more room. Nepozitek links the two rooms through it, and adds it afterwards. */
static void add_edge(lp_arena *arena, lp_network *network, int32_t index, bool corridor_is_room)
{
    const lp_level *level = network->level;
    const lp_edge *edge = &level->edges.items[index];
    const int32_t middle = lp_corridor_body(level, index), ends[] = {edge->from, edge->to};
    lp_body *corridor = &network->bodies[middle];
    const bool has_corridor = edge->corridors.count > 0;
    if (has_corridor) {
        corridor->domain = corridor_domain(arena, level, edge);
        corridor->floor = level->rooms.items[edge->from].floor;
        corridor->storeys = 1;
        corridor->stage = lp_max_int(network->bodies[edge->from].stage, network->bodies[edge->to].stage);
        if (!corridor_is_room)
            LP_PUSH(arena, network->stages[corridor->stage].corridors, middle);
    }
    for (int32_t side = 0; side < 2; side++) {
        const bool to_corridor = has_corridor && corridor_is_room;
        const int32_t other = to_corridor ? middle : ends[1 - side];
        const lp_body_link link = {other, lp_joint_of_bodies(level, index, other, ends[side]),
                                   to_corridor || (!has_corridor && !edge->stair)};
        LP_PUSH(arena, network->bodies[ends[side]].links, link);
        if (has_corridor)
            LP_PUSH(arena, corridor->links,
                    ((lp_body_link){ends[side], lp_joint_of_bodies(level, index, ends[side], middle), true}));
    }
}

typedef struct {
    lp_arena *arena;
    lp_network *network;
    int32_t stage;
    bool *listed; /* by body */
} orderer;

static void list_body(const orderer *order, int32_t body)
{
    if (order->listed[body] || order->network->bodies[body].stage != order->stage)
        return;
    order->listed[body] = true;
    LP_PUSH(order->arena, order->network->stages[order->stage].bodies, body);
}

/* A pinned room, a room next to an earlier stage, and a corridor that comes from one each start the search.
 */
static void list_starts(const orderer *order, int32_t room)
{
    const lp_network *network = order->network;
    const lp_body *body = &network->bodies[room];
    if (body->pinned)
        list_body(order, room);
    for (int32_t i = 0; i < body->links.count; i++) {
        const lp_body_link *link = &body->links.items[i];
        if (network->bodies[lp_edge_other(&network->level->edges.items[link->joint.edge], room)].stage <
            order->stage)
            list_body(order, link->other < network->level->rooms.count ? room : link->other);
    }
}

static void order_stage(const orderer *order)
{
    const lp_indices *rooms = &order->network->chains->list.items[order->stage].rooms;
    const lp_indices *queue = &order->network->stages[order->stage].bodies;
    for (int32_t i = 0; i < rooms->count; i++)
        list_starts(order, rooms->items[i]);
    for (int32_t at = 0, root = 0; at < queue->count || root < rooms->count;) {
        if (at == queue->count) {
            list_body(order, rooms->items[root++]);
            continue;
        }
        const lp_body *body = &order->network->bodies[queue->items[at++]];
        for (int32_t i = 0; i < body->links.count; i++)
            list_body(order, body->links.items[i].other);
    }
}

static const lp_chains *as_one_chain(lp_arena *arena, const lp_chains *chains)
{
    lp_chains *one = LP_NEW(arena, lp_chains, 1);
    lp_chain all = {.kind = LP_CHAIN_TREE};
    for (int32_t c = 0; c < chains->list.count; c++)
        for (int32_t i = 0; i < chains->list.items[c].rooms.count; i++)
            LP_PUSH(arena, all.rooms, chains->list.items[c].rooms.items[i]);
    LP_PUSH(arena, one->list, all);
    return one;
}

static void survey_shapes(lp_arena *arena, lp_network *network)
{
    const lp_level *level = network->level;
    bool *used = LP_NEW(arena, bool, level->shapes.count);
    int32_t count = 0;
    for (int32_t room = 0; room < level->rooms.count; room++)
        for (int32_t i = 0; i < level->rooms.items[room].shapes.count; i++)
            used[level->rooms.items[room].shapes.items[i]] = true;
    for (int32_t v = 0; v < level->variants.count; v++) {
        const lp_shape *shape = lp_level_shape_of(level, v);
        if (!used[level->variants.items[v].shape])
            continue;
        network->mean_area += level->variants.items[v].area / shape->variant_count;
        network->has_apart = network->has_apart || shape->apart;
        count += v == shape->first_variant;
    }
    network->mean_area /= lp_max_int(count, 1);
}

const lp_network *lp_network_new(lp_arena *arena, const lp_problem *problem, const lp_chains *chains,
                                 const lp_paper_options *options)
{
    const lp_level *level = problem->level;
    lp_network *network = LP_NEW(arena, lp_network, 1);
    *network = (lp_network){.problem = problem, .level = level};
    network->chains =
        options->no_chains ? as_one_chain(arena, chains) : lp_chains_from_pins(arena, level, chains);
    network->bodies = LP_NEW(arena, lp_body, problem->body_count);
    network->stages = LP_NEW(arena, lp_chain_stage, network->chains->list.count);
    const int32_t *stage_of = lp_chains_by_room(arena, level, network->chains);
    for (int32_t room = 0; room < level->rooms.count; room++)
        network->bodies[room] = (lp_body){.domain = problem->domains[room],
                                          .floor = level->rooms.items[room].floor,
                                          .storeys = level->rooms.items[room].storeys,
                                          .stage = stage_of[room],
                                          .pinned = level->rooms.items[room].pinned};
    for (int32_t i = 0; i < level->edges.count; i++)
        add_edge(arena, network, i, options->method == LP_STRATEGY_MA);
    for (int32_t i = 0; i < level->rules.count; i++)
        for (int32_t side = 0; side < 2; side++)
            LP_PUSH(arena, network->bodies[level->rules.items[i].rooms[side]].rules, i);
    orderer order = {arena, network, 0, LP_NEW(arena, bool, problem->body_count)};
    for (; order.stage < network->chains->list.count; order.stage++)
        order_stage(&order);
    survey_shapes(arena, network);
    return network;
}
