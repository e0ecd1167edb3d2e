#include "method/place/plan/plan.h"

#include "base/heap.h"
#include "method/place/tuning.h"

/* Rooms of the order, side by side in it, whose branches are still to be planned. */
typedef struct {
    int32_t first, end;
} unit;

typedef struct {
    lp_arena *arena;
    const lp_level *level;
    lp_blocks blocks;
    int32_t *position; /* by room, in the chains */
    bool *planned;
    bool *block_planned;
    lp_indices order;
    lp_arena *lasting;
    lp_plan *result;
    LP_LIST(unit) units;
    lp_heap children, frontier;
} planner;

static void add_room(planner *plan, int32_t room)
{
    plan->planned[room] = true;
    plan->order.items[plan->order.count++] = room;
}

static void push_frontier(planner *plan, int32_t block, int32_t room)
{
    const lp_indices *edges = &plan->level->rooms.items[room].edges;
    for (int32_t i = 0; i < edges->count; i++) {
        const int32_t next = lp_level_neighbour(plan->level, room, i);
        /* The far end of a stairwell has one place, so it comes at once, and others close the loops. */
        const bool is_fixed = plan->level->edges.items[edges->items[i]].stair == LP_STAIR_WELL;
        if (plan->blocks.of_edge[edges->items[i]] == block && !plan->planned[next])
            lp_heap_push(plan->arena, &plan->frontier, is_fixed ? -1 : plan->position[next], next);
    }
}

/* The block's rooms are those of the order from `first` on. */
static void add_cluster(planner *plan, int32_t block, int32_t first)
{
    const int32_t count = 1 + plan->order.count - first;
    const lp_cluster cluster = {{LP_NEW(plan->lasting, int32_t, count), count, count},
                                LP_NEW(plan->lasting, int32_t, count)};
    for (int32_t i = 0; i < count; i++) {
        const int32_t room = i ? plan->order.items[first + i - 1] : plan->blocks.list.items[block].head;
        cluster.rooms.items[i] = room;
        cluster.hanging[i] = lp_blocks_hanging(&plan->blocks, block, room);
        if (!plan->result->steps[room].on_loop)
            plan->result->steps[room].cluster = plan->result->clusters.count;
        plan->result->steps[room].on_loop = true;
    }
    LP_PUSH(plan->lasting, plan->result->clusters, cluster);
}

/* Its rooms in the order of the chains, as far as each is joined to one before it. */
static void add_block(planner *plan, int32_t edge)
{
    const int32_t block = plan->blocks.of_edge[edge], first = plan->order.count;
    const lp_block *own = &plan->blocks.list.items[block];
    plan->block_planned[block] = true;
    if (own->edge_count == 1)
        add_room(plan, lp_edge_other(&plan->level->edges.items[edge], own->head));
    else
        push_frontier(plan, block, own->head);
    while (plan->frontier.count) {
        const int32_t room = lp_heap_pop(&plan->frontier).index;
        if (plan->planned[room])
            continue;
        add_room(plan, room);
        push_frontier(plan, block, room);
    }
    if (own->edge_count > 1)
        add_cluster(plan, block, first);
    else if (own->under <= LARGEST_TWIG || plan->result->steps[own->head].on_loop)
        plan->result->steps[plan->order.items[first]].cluster = plan->result->steps[own->head].cluster;
    LP_PUSH(plan->arena, plan->units, (unit){first, plan->order.count});
}

static void add_children(planner *plan, unit rooms)
{
    for (int32_t at = rooms.first; at < rooms.end; at++) {
        const int32_t room = plan->order.items[at];
        const lp_indices *edges = &plan->level->rooms.items[room].edges;
        for (int32_t i = 0; i < edges->count; i++)
            if (!plan->block_planned[plan->blocks.of_edge[edges->items[i]]])
                lp_heap_push(plan->arena, &plan->children,
                             plan->position[lp_level_neighbour(plan->level, room, i)], edges->items[i]);
    }
    while (plan->children.count) {
        const int32_t edge = lp_heap_pop(&plan->children).index;
        if (!plan->block_planned[plan->blocks.of_edge[edge]])
            add_block(plan, edge);
    }
}

/* A chain's last room comes second. A loop then has both its ends on free walls, and closes in the open. */
static int32_t turn_in_chain(int32_t index, int32_t count)
{
    return index == 0 ? 0 : index == count - 1 ? 1 : index + 1;
}

/* The rooms of the chains in one list, with the pinned ones first: a part grows from its pin. */
static int32_t *list_roots(planner *plan, const lp_problem *problem)
{
    const lp_chains *chains = problem->chains;
    int32_t *roots = LP_NEW(plan->arena, int32_t, plan->level->rooms.count), count = 0;
    for (int32_t pinned = 1; pinned >= 0; pinned--)
        for (int32_t c = 0, first = 0; c < chains->list.count; first += chains->list.items[c++].rooms.count) {
            const lp_chain *chain = &chains->list.items[c];
            for (int32_t i = 0; i < chain->rooms.count; i++) {
                const int32_t room = chain->rooms.items[i];
                lp_point at;
                plan->position[room] =
                    first + (chain->kind == LP_CHAIN_LOOP ? turn_in_chain(i, chain->rooms.count) : i);
                if (lp_problem_pin(problem, room, &at) == pinned)
                    roots[count++] = room;
            }
        }
    return roots;
}

static void add_parts(planner *plan, const int32_t *roots)
{
    for (int32_t i = 0; i < plan->level->rooms.count; i++) {
        if (plan->planned[roots[i]])
            continue;
        add_room(plan, roots[i]);
        add_children(plan, (unit){plan->order.count - 1, plan->order.count});
        for (int32_t next = 0; next < plan->units.count; next++)
            add_children(plan, plan->units.items[next]);
        plan->units.count = 0;
    }
}

static void rank_rooms(const lp_problem *problem, const lp_indices *order, lp_plan *plan)
{
    for (int32_t pinned = 1, rank = 0; pinned >= 0; pinned--)
        for (int32_t i = 0; i < order->count; i++) {
            lp_point at;
            if (lp_problem_pin(problem, order->items[i], &at) != pinned)
                continue;
            plan->steps[order->items[i]].rank = rank;
            plan->order[rank++] = order->items[i];
        }
}

lp_plan *lp_plan_new(lp_arena *arena, const lp_problem *problem)
{
    const lp_level *level = problem->level;
    const int32_t n = level->rooms.count;
    lp_plan *plan = LP_NEW(arena, lp_plan, 1);
    *plan = (lp_plan){.order = LP_NEW(arena, int32_t, n), .steps = LP_NEW(arena, lp_plan_step, n)};
    for (int32_t room = 0; room < n; room++)
        plan->steps[room] = (lp_plan_step){.parent = LP_NONE, .pending = 1, .cluster = LP_NONE};
    lp_arena *scratch = lp_arena_child(arena);
    planner planning = {.arena = scratch,
                        .level = level,
                        .position = LP_NEW(scratch, int32_t, n),
                        .planned = LP_NEW(scratch, bool, n),
                        .order = {LP_NEW(scratch, int32_t, n), 0, n},
                        .lasting = arena,
                        .result = plan};
    const int32_t *roots = list_roots(&planning, problem);
    planning.blocks = lp_blocks_find(scratch, level, roots, true);
    planning.block_planned = LP_NEW(scratch, bool, planning.blocks.list.count);
    add_parts(&planning, roots);
    rank_rooms(problem, &planning.order, plan);
    lp_plan_link(plan, level);
    lp_arena_free(scratch);
    return plan;
}
