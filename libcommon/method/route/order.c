#include "method/route/order.h"

#include "base/heap.h"
#include "method/route/sketch.h"

/* A longer ear is not tried again as a whole. */
enum { LONGEST_EAR = 12 };

typedef struct {
    lp_arena *arena;
    const lp_net *net;
    lp_random *random;
    lp_order order;
    bool *placed, *fixed; /* by node */
    bool *laid;           /* by link */
    int32_t open_ears, ear_length;

    lp_blocks blocks;
    int32_t *in_block,
        *in_block_before; /* by dart: the next round its node of the same block, and the last */
    lp_dart_faces faces;  /* of each block on its own */
    double *rank;         /* by face; below 0 until it is known */
    double looseness;
    int32_t *entries, *vertex_of; /* by node */
    lp_point *aims, *sketched;
    lp_indices ranked; /* the faces that were ranked last */
    bool *closed;      /* by face */
} planner;

static int32_t tail_of(const planner *plan, int32_t dart)
{
    return lp_net_tail(plan->net, dart);
}

static void add_move(planner *plan, int32_t node)
{
    lp_order *order = &plan->order;
    if (order->count && (!plan->open_ears || ++plan->ear_length >= LONGEST_EAR)) {
        order->items[order->count - 1].ends_ear = true;
        plan->ear_length = 0;
    }
    LP_PUSH(plan->arena, *order, ((lp_move){.node = node, .entry = LP_NONE}));
    if (node == LP_NONE)
        return;
    plan->placed[node] = true;
    order->items[order->count - 1].entry = plan->entries[node];
    order->items[order->count - 1].aim = plan->aims[node];
}

/* Lays the link of a dart whose tail stands, and places its head if need be. */
static void follow(planner *plan, int32_t dart)
{
    const int32_t head = tail_of(plan, dart ^ 1);
    const lp_move *last = &plan->order.items[plan->order.count - 1];
    if (!plan->placed[head])
        add_move(plan, head);
    else if (last->node != head && last->node != tail_of(plan, dart))
        add_move(plan, LP_NONE);
    lp_move *move = &plan->order.items[plan->order.count - 1];
    LP_PUSH(plan->arena, move->darts, move->node == head ? dart ^ 1 : dart);
    plan->laid[dart / 2] = true;
}

static int32_t next_in_face(const planner *plan, int32_t dart)
{
    return lp_dart_next(plan->in_block, dart);
}

/* Notes the blocks that hang in the corner of the face after this dart, by their first darts. */
static void note_hanging(planner *plan, int32_t dart, lp_heap *hanging)
{
    const int32_t *rotation = plan->net->rotation;
    for (int32_t other = rotation[dart ^ 1]; other != next_in_face(plan, dart);
         other = rotation[plan->in_block_before[other]]) {
        const lp_block *block = &plan->blocks.list.items[plan->blocks.of_edge[other / 2]];
        if (!plan->laid[other / 2])
            lp_heap_push(plan->arena, hanging, -(block->under + 0.5 * lp_random_unit(plan->random)), other);
    }
}

static void grow_block(planner *plan, int32_t first, int32_t outer, lp_heap *hanging);

static void grow_hanging(planner *plan, lp_heap *hanging)
{
    while (hanging->count) {
        const int32_t dart = lp_heap_pop(hanging).index;
        if (!plan->laid[dart / 2])
            grow_block(plan, dart, plan->faces.of_dart[dart], hanging);
    }
}

static void fill_corner(planner *plan, int32_t dart)
{
    lp_heap hanging = {0};
    note_hanging(plan, dart, &hanging);
    grow_hanging(plan, &hanging);
}

/* The first dart of the one stretch that the face lacks, or LP_NONE if it lacks several. */
static int32_t find_ear(const planner *plan, int32_t face)
{
    const lp_indices *darts = &plan->faces.list.items[face];
    int32_t ear = LP_NONE;
    for (int32_t i = 0; i < darts->count; i++) {
        if (plan->laid[darts->items[i] / 2] || !plan->placed[tail_of(plan, darts->items[i])])
            continue;
        if (ear != LP_NONE)
            return LP_NONE;
        ear = darts->items[i];
    }
    return ear;
}

static int32_t count_missing(const planner *plan, int32_t face)
{
    const lp_indices *darts = &plan->faces.list.items[face];
    int32_t missing = 0;
    for (int32_t i = 0; i < darts->count; i++)
        missing += !plan->laid[darts->items[i] / 2];
    return missing;
}

/* From either end of the ear. */
static void close_face(planner *plan, int32_t face, int32_t ear)
{
    const lp_indices *darts = &plan->faces.list.items[face];
    const int32_t count = darts->count, missing = count_missing(plan, face);
    const bool backward = missing < count && lp_random_chance(plan->random, 0.5);
    int32_t start = 0;
    while (darts->items[start] != ear)
        start++;
    for (int32_t i = 0; i < count; i++)
        if (plan->placed[tail_of(plan, darts->items[i] ^ 1)])
            fill_corner(plan, darts->items[i]);
    for (int32_t i = 0; i < missing; i++) {
        const int32_t place = start + (backward ? missing - 1 - i : i);
        follow(plan, darts->items[place % count] ^ backward);
        plan->open_ears += !i;
        if (i + 1 < missing)
            fill_corner(plan, darts->items[(place - backward) % count]);
    }
    plan->open_ears--;
    plan->closed[face] = true;
}

/* Ranks the faces of a block by their distance from one, which it returns the furthest from. */
static int32_t rank_faces(planner *plan, int32_t from, int32_t outer)
{
    lp_indices queue = {0};
    lp_table seen = {0};
    LP_PUSH(plan->arena, queue, from);
    lp_table_set(plan->arena, &seen, (uint32_t)from, 0);
    plan->rank[from] = 0;
    int32_t furthest = from;
    for (int32_t at = 0; at < queue.count; at++) {
        const lp_indices *darts = &plan->faces.list.items[queue.items[at]];
        for (int32_t i = 0; i < darts->count; i++) {
            const int32_t face = plan->faces.of_dart[darts->items[i] ^ 1];
            if (face == outer || lp_table_find(&seen, (uint32_t)face) != LP_NONE)
                continue;
            lp_table_set(plan->arena, &seen, (uint32_t)face, 0);
            plan->rank[face] = plan->rank[queue.items[at]] + 0.5 + lp_random_unit(plan->random);
            furthest = plan->rank[face] > plan->rank[furthest] ? face : furthest;
            LP_PUSH(plan->arena, queue, face);
        }
    }
    plan->ranked = queue;
    return furthest;
}

static int32_t count_hanging(const planner *plan, int32_t face)
{
    const lp_indices *darts = &plan->faces.list.items[face];
    const int32_t *rotation = plan->net->rotation;
    int32_t count = 0;
    for (int32_t i = 0; i < darts->count; i++)
        for (int32_t other = rotation[darts->items[i] ^ 1]; other != next_in_face(plan, darts->items[i]);
             other = rotation[plan->in_block_before[other]])
            count += plan->blocks.list.items[plan->blocks.of_edge[other / 2]].under;
    return count;
}

/* Of the block whose faces were just ranked, unless it has a node whose place is fixed. */
static void sketch_block(planner *plan, int32_t first, int32_t outer)
{
    lp_arena *scratch = lp_arena_child(plan->arena);
    const int32_t entry = tail_of(plan, first);
    lp_sketch_faces faces = {0};
    lp_indices nodes = {0};
    bool is_free = true;
    LP_PUSH(scratch, faces, ((lp_sketch_face){plan->faces.list.items[outer], 0}));
    for (int32_t f = 0; f < plan->ranked.count; f++) {
        const lp_indices darts = plan->faces.list.items[plan->ranked.items[f]];
        LP_PUSH(scratch, faces, ((lp_sketch_face){darts, count_hanging(plan, plan->ranked.items[f])}));
        for (int32_t i = 0; i < darts.count; i++) {
            LP_PUSH(scratch, nodes, tail_of(plan, darts.items[i]));
            is_free = is_free &&
                      (tail_of(plan, darts.items[i]) == entry || !plan->fixed[tail_of(plan, darts.items[i])]);
        }
    }
    if (is_free)
        lp_sketch_draw(scratch, plan->net, &faces, plan->looseness, plan->random, plan->vertex_of,
                       plan->sketched);
    lp_point middle = {0, 0};
    for (int32_t i = 0; i < nodes.count; i++)
        middle = lp_add(middle, lp_sub(plan->sketched[nodes.items[i]], plan->sketched[entry]));
    const lp_point ahead = lp_length(middle) > 0 ? lp_unit(middle) : (lp_point){1, 0};
    for (int32_t i = 0; is_free && i < nodes.count; i++) {
        const lp_point offset = lp_sub(plan->sketched[nodes.items[i]], plan->sketched[entry]);
        plan->entries[nodes.items[i]] = first;
        plan->aims[nodes.items[i]] = (lp_point){lp_dot(offset, ahead), lp_cross(ahead, offset)};
    }
    for (int32_t f = 1; is_free && f < faces.count; f++) {
        double *rank = &plan->rank[plan->ranked.items[f - 1]];
        *rank = 0;
        for (int32_t i = 0; i < faces.items[f].darts.count; i++)
            *rank = lp_max(*rank, lp_length(plan->aims[tail_of(plan, faces.items[f].darts.items[i])]));
    }
    lp_arena_free(scratch);
}

/* The tail of `first` stands. What hangs in the outer face goes on the heap. */
static void grow_block(planner *plan, int32_t first, int32_t outer, lp_heap *hanging)
{
    const int32_t start = plan->faces.of_dart[plan->faces.of_dart[first] == outer ? first ^ 1 : first];
    lp_heap ready = {0};
    if (start == outer) {
        follow(plan, first);
    } else {
        rank_faces(plan, start, outer);
        if (plan->looseness > 0 && plan->ranked.count > 1)
            sketch_block(plan, first, outer);
        lp_heap_push(plan->arena, &ready, 0, start);
    }
    while (ready.count) {
        const int32_t face = lp_heap_pop(&ready).index,
                      ear = plan->closed[face] ? LP_NONE : find_ear(plan, face);
        if (ear == LP_NONE)
            continue;
        close_face(plan, face, ear);
        const lp_indices *darts = &plan->faces.list.items[face];
        for (int32_t i = 0; i < darts->count; i++) {
            const int32_t beside = plan->faces.of_dart[darts->items[i] ^ 1];
            if (beside != outer && !plan->closed[beside])
                lp_heap_push(plan->arena, &ready, count_missing(plan, beside) == 1 ? -1 : plan->rank[beside],
                             beside);
        }
    }
    const lp_indices *darts = &plan->faces.list.items[outer];
    for (int32_t i = 0; i < darts->count; i++)
        if (tail_of(plan, darts->items[i] ^ 1) !=
            plan->blocks.list.items[plan->blocks.of_edge[first / 2]].head)
            note_hanging(plan, darts->items[i], hanging);
}

/* Without an embedding: breadth first, and each link as soon as both its ends stand. */
static void spread_from(planner *plan, int32_t root)
{
    add_move(plan, root);
    for (int32_t at = plan->order.count - 1; at < plan->order.count; at++) {
        const lp_indices *darts = &plan->net->darts[plan->order.items[at].node];
        const int32_t first = lp_random_below(plan->random, darts->count);
        for (int32_t i = 0; i < darts->count; i++) {
            const int32_t dart = darts->items[(first + i) % darts->count], head = tail_of(plan, dart ^ 1);
            if (plan->placed[head])
                continue;
            follow(plan, dart);
            const lp_indices *onward = &plan->net->darts[head];
            for (int32_t k = 0; k < onward->count; k++)
                if (!plan->laid[onward->items[k] / 2] && plan->placed[tail_of(plan, onward->items[k] ^ 1)])
                    follow(plan, onward->items[k]);
        }
    }
}

/* Where a connected part of a floor begins. */
typedef struct {
    int32_t node;
    int32_t dart;  /* that leaves it; LP_NONE if it has none */
    int32_t outer; /* the face of that dart's block which lies outside */
} root;

static void grow_part(planner *plan, root start)
{
    if (!plan->net->rotation || start.dart == LP_NONE) {
        spread_from(plan, start.node);
        return;
    }
    lp_heap hanging = {0};
    add_move(plan, start.node);
    grow_block(plan, start.dart, start.outer, &hanging);
    const lp_indices *darts = &plan->faces.list.items[start.outer];
    for (int32_t i = 0; i < darts->count; i++)
        note_hanging(plan, darts->items[i], &hanging);
    grow_hanging(plan, &hanging);
}

/* The deepest face of the largest block on the outside. Of a tree, the room with most links. */
static root root_of_face(planner *plan, const lp_face *face)
{
    const lp_net *net = plan->net;
    int32_t best = LP_NONE;
    double most = 0;
    for (int32_t i = 0; i < face->rooms.count; i++) {
        const int32_t dart = lp_face_dart(net->graph, face, i);
        const lp_block *block = &plan->blocks.list.items[plan->blocks.of_edge[dart / 2]];
        const double size =
            block->edge_count + net->darts[tail_of(plan, dart)].count + lp_random_unit(plan->random);
        best = size > most ? dart : best;
        most = lp_max(most, size);
    }
    const int32_t outer = plan->faces.of_dart[best];
    if (lp_blocks_on_loop(&plan->blocks, best / 2)) {
        const lp_indices *darts = &plan->faces.list.items[rank_faces(plan, outer, outer)];
        best = darts->items[lp_random_below(plan->random, darts->count)];
        for (int32_t i = 0; i < darts->count; i++)
            best = net->darts[tail_of(plan, darts->items[i])].count > net->darts[tail_of(plan, best)].count
                       ? darts->items[i]
                       : best;
    }
    return (root){tail_of(plan, best), best, outer};
}

/* In its largest block, with the longest face at the node outside. */
static root root_at(const planner *plan, int32_t node)
{
    const lp_indices *darts = &plan->net->darts[node];
    root start = {node, LP_NONE, LP_NONE};
    for (int32_t i = 0, longest = 0; plan->net->rotation && i < darts->count; i++) {
        const int32_t face = plan->faces.of_dart[darts->items[i]];
        if (plan->faces.list.items[face].count <= longest)
            continue;
        longest = plan->faces.list.items[face].count;
        start = (root){node, darts->items[i], face};
    }
    return start;
}

static void study_embedding(planner *plan)
{
    const lp_net *net = plan->net;
    const int32_t darts = 2 * net->graph->edges.count;
    plan->in_block = lp_rotation_by_block(plan->arena, net->graph, &plan->blocks, net->rotation);
    plan->in_block_before = lp_alloc_indices(plan->arena, darts);
    for (int32_t dart = 0; dart < darts; dart++)
        if (plan->in_block[dart] != LP_NONE)
            plan->in_block_before[plan->in_block[dart]] = dart;
    plan->faces = lp_rotation_faces(plan->arena, net->graph, plan->in_block);
    plan->rank = LP_NEW(plan->arena, double, plan->faces.list.count);
    plan->closed = LP_NEW(plan->arena, bool, plan->faces.list.count);
}

/* The blocks are found again from the roots, so that each knows what hangs from it. */
static void weigh_from(planner *plan, const root *roots, int32_t count)
{
    const int32_t nodes = plan->net->graph->rooms.count;
    int32_t *order = LP_NEW(plan->arena, int32_t, nodes), listed = 0;
    bool *is_root = LP_NEW(plan->arena, bool, nodes);
    for (; listed < count; listed++) {
        order[listed] = roots[listed].node;
        is_root[order[listed]] = true;
    }
    for (int32_t node = 0; node < nodes; node++)
        if (!is_root[node])
            order[listed++] = node;
    plan->blocks = lp_blocks_find(plan->arena, plan->net->graph, order, false);
}

typedef LP_LIST(root) roots;

/* Parts with a pin come first, and then those that stairs lead to, each from a room whose place is known. */
static roots choose_roots(planner *plan)
{
    const lp_net *net = plan->net;
    const int32_t nodes = net->graph->rooms.count, *part = plan->blocks.part;
    lp_indices *members = LP_NEW(plan->arena, lp_indices, nodes), known = {0};
    const lp_face **outside = LP_NEW(plan->arena, const lp_face *, nodes);
    const lp_embedding *embedding = net->problem->embedding;
    for (int32_t f = 0; net->rotation && f < embedding->faces.count; f++)
        if (embedding->faces.items[f].outer)
            outside[part[embedding->faces.items[f].rooms.items[0]]] = &embedding->faces.items[f];
    lp_point at;
    for (int32_t node = 0; node < nodes; node++) {
        LP_PUSH(plan->arena, members[part[node]], node);
        if (lp_net_is_room(net, node) && (plan->fixed[node] = lp_problem_pin(net->problem, node, &at)))
            LP_PUSH(plan->arena, known, node);
    }
    lp_random_shuffle(plan->random, known.items, known.count);
    roots all = {0};
    for (int32_t next_known = 0, next = 0; next < nodes;) {
        const bool is_known = next_known < known.count;
        const int32_t node = is_known ? known.items[next_known++] : next++;
        lp_indices *rooms = &members[part[node]];
        if (!rooms->count)
            continue;
        LP_PUSH(plan->arena, all,
                is_known ? root_at(plan, node)
                : outside[part[node]]
                    ? root_of_face(plan, outside[part[node]])
                    : root_at(plan, rooms->items[lp_random_below(plan->random, rooms->count)]));
        for (int32_t i = 0; net->has_stairs && i < rooms->count; i++) {
            const lp_indices *links = &net->graph->rooms.items[rooms->items[i]].edges;
            for (int32_t k = 0; k < links->count; k++) {
                const int32_t other = lp_level_neighbour(net->graph, rooms->items[i], k);
                if (!net->graph->edges.items[links->items[k]].stair || !members[part[other]].count)
                    continue;
                LP_PUSH(plan->arena, known, other);
                plan->fixed[other] = true;
            }
        }
        rooms->count = 0;
    }
    return all;
}

lp_order lp_order_new(lp_arena *arena, const lp_net *net, double looseness, lp_random *random)
{
    const lp_level *graph = net->graph;
    planner plan = {arena,
                    net,
                    random,
                    .placed = LP_NEW(arena, bool, graph->rooms.count),
                    .fixed = LP_NEW(arena, bool, graph->rooms.count),
                    .laid = LP_NEW(arena, bool, graph->edges.count),
                    .blocks = lp_blocks_find(arena, graph, NULL, false)};
    plan.looseness = looseness;
    plan.entries = lp_alloc_indices(arena, graph->rooms.count);
    plan.vertex_of = lp_alloc_indices(arena, graph->rooms.count);
    plan.aims = LP_NEW(arena, lp_point, graph->rooms.count);
    plan.sketched = LP_NEW(arena, lp_point, graph->rooms.count);
    if (net->rotation)
        study_embedding(&plan);
    const roots all = choose_roots(&plan);
    weigh_from(&plan, all.items, all.count);
    for (int32_t i = 0; i < all.count; i++)
        grow_part(&plan, all.items[i]);
    if (plan.order.count)
        plan.order.items[plan.order.count - 1].ends_ear = true;
    lp_order_add_lures(arena, net, plan.fixed, &plan.order);
    return plan.order;
}
