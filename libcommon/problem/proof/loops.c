/* Loops that the shapes cannot close, and paths between fixed rooms that cannot meet both. */
#include "problem/proof/ring.h"

/* What one ring may spend on trying, and what all may spend on tries that settle nothing. */
enum { WORK_PER_RING = 300000, MOST_WASTED = 600000 };

lp_patches lp_ring_steps(lp_proof *proof, const lp_indices *ring, int32_t at, int32_t from, int32_t to)
{
    const int32_t room = ring->items[at], next = ring->items[(at + 1) % ring->count];
    const int32_t edge = lp_level_edge(proof->level, room, next);
    if (edge != LP_NONE)
        return lp_proof_places(proof, edge, room, from, to);
    lp_point here, there;
    lp_problem_pin(proof->problem, room, &here);
    lp_problem_pin(proof->problem, next, &there);
    const lp_patch step = {{lp_sub(there, here), lp_sub(there, here)}, 0, LP_NONE, {LP_NONE, LP_NONE}};
    lp_proof_afford(proof, 4);
    return (lp_patches){LP_COPY(proof->arena, lp_patch, &step, 1), 1, 1};
}

static bool stays_open(lp_proof *proof, const lp_indices *ring, int64_t *wasted)
{
    for (int32_t i = 0; i < ring->count; i++) {
        const int32_t edge = lp_level_edge(proof->level, ring->items[i], ring->items[(i + 1) % ring->count]);
        if (edge != LP_NONE && lp_proof_is_loose(proof, edge))
            return false;
    }
    if (ring->count <= LP_RING_MOST_TRIED && *wasted < MOST_WASTED) {
        const int64_t spare = proof->allowance - WORK_PER_RING;
        proof->allowance = WORK_PER_RING;
        const bool never = lp_ring_never_closes(proof, ring), settled = never || proof->allowance >= 0;
        proof->allowance += spare;
        if (settled)
            return never;
        *wasted += WORK_PER_RING;
    }
    return lp_ring_out_of_step(proof, ring) || lp_ring_drifts(proof, ring);
}

/* From the room that the level names first, towards the earlier of its two neighbours. */
static const char *list_loop(const lp_proof *proof, const lp_indices *ring)
{
    const int32_t count = ring->count;
    int32_t first = 0;
    for (int32_t i = 0; i < count; i++)
        first = ring->items[i] < ring->items[first] ? i : first;
    const bool forward = ring->items[(first + 1) % count] < ring->items[(first + count - 1) % count];
    lp_indices rooms = {0};
    for (int32_t i = 0; i < count; i++)
        LP_PUSH(proof->arena, rooms, ring->items[(first + (forward ? i : count - i)) % count]);
    return lp_level_room_list(proof->arena, proof->level, &rooms);
}

static const char *why_open(lp_proof *proof, const lp_indices *ring)
{
    proof->allowance = LP_PROOF_BASE_WORK;
    if (lp_ring_drifts(proof, ring))
        return "their doors never lead back to where it began; add doors on other walls, or allow turns with "
               "transforms";
    proof->allowance = LP_PROOF_BASE_WORK;
    if (lp_ring_out_of_step(proof, ring))
        return lp_string_format(
            proof->arena,
            "their doors move in fixed steps, and no %d of those add up to nothing; add or "
            "drop a room, let a door slide, or add a shape or corridor of another size",
            ring->count);
    return lp_string_format(
        proof->arena,
        "in every shape and turn, the last door misses or two rooms %s; add a room to the "
        "loop, let doors slide further, or allow other shapes or corridors",
        proof->level->gap > 0 ? "are nearer than the gap" : "overlap");
}

static bool refuse_loop(lp_proof *proof, const lp_indices *ring)
{
    const lp_level *level = proof->level;
    int32_t line = 0;
    for (int32_t i = 0; i < ring->count; i++) {
        const int32_t edge = lp_level_edge(level, ring->items[i], ring->items[(i + 1) % ring->count]);
        line = lp_max_int(line, level->edges.items[edge].line);
        LP_PUSH(proof->arena, proof->to_route, edge);
    }
    return lp_proof_refuse(proof, line, "the loop of rooms %s cannot close: %s", list_loop(proof, ring),
                           why_open(proof, ring));
}

static bool refuse_path(lp_proof *proof, const lp_indices *ring)
{
    const lp_level *level = proof->level;
    const lp_indices between = {ring->items + 2, ring->count - 2, 0};
    for (int32_t i = 1; i < ring->count; i++)
        LP_PUSH(proof->arena, proof->to_route,
                lp_level_edge(level, ring->items[i], ring->items[(i + 1) % ring->count]));
    proof->allowance = LP_PROOF_BASE_WORK;
    return lp_proof_refuse(
        proof, level->rooms.items[lp_max_int(ring->items[0], ring->items[1])].line,
        "the path from %s by way of %s to %s cannot meet the fixed places of both ends%s; move "
        "a pin, let doors slide, or change the rooms or corridors on the way",
        lp_proof_name(proof, ring->items[1]), lp_level_room_list(proof->arena, level, &between),
        lp_proof_name(proof, ring->items[0]),
        lp_ring_out_of_step(proof, ring) ? ", as its doors move in fixed steps" : "");
}

/* Each room, with the fixed room that is fewest doors away. */
typedef struct {
    lp_indices order;
    int32_t *anchor, *towards; /* towards: the next room on the way there */
} territories;

static territories share_out(lp_proof *proof)
{
    const lp_level *level = proof->level;
    territories all = {.anchor = lp_alloc_indices(proof->arena, level->rooms.count),
                       .towards = lp_alloc_indices(proof->arena, level->rooms.count)};
    lp_point at;
    for (int32_t room = 0; room < level->rooms.count; room++)
        if (lp_problem_pin(proof->problem, room, &at)) {
            all.anchor[room] = room;
            LP_PUSH(proof->arena, all.order, room);
        }
    for (int32_t i = 0; i < all.order.count; i++) {
        const int32_t room = all.order.items[i];
        for (int32_t e = 0; e < level->rooms.items[room].edges.count; e++) {
            const int32_t next = lp_level_neighbour(level, room, e);
            if (all.anchor[next] != LP_NONE)
                continue;
            all.anchor[next] = all.anchor[room];
            all.towards[next] = room;
            LP_PUSH(proof->arena, all.order, next);
        }
    }
    return all;
}

/* The anchors of two neighbours, and then the rooms from the second anchor back to the first. */
static lp_indices ring_through(lp_proof *proof, const territories *all, int32_t first, int32_t second)
{
    lp_indices ring = {0}, backward = {0};
    for (int32_t room = second; room != LP_NONE; room = all->towards[room])
        LP_PUSH(proof->arena, backward, room);
    LP_PUSH(proof->arena, ring, all->anchor[first]);
    for (int32_t i = backward.count - 1; i >= 0; i--)
        LP_PUSH(proof->arena, ring, backward.items[i]);
    for (int32_t room = first; all->towards[room] != LP_NONE; room = all->towards[room])
        LP_PUSH(proof->arena, ring, room);
    lp_proof_afford(proof, ring.count);
    return ring;
}

static bool paths_meet(lp_proof *proof, int64_t *wasted)
{
    const lp_level *level = proof->level;
    const territories all = share_out(proof);
    for (int32_t i = 0; i < level->edges.count && proof->allowance >= 0; i++) {
        const lp_edge *edge = &level->edges.items[i];
        const int32_t a = all.anchor[edge->from], b = all.anchor[edge->to];
        if (a == b || lp_level_edge(level, a, b) != LP_NONE)
            continue;
        const lp_indices ring = ring_through(proof, &all, edge->to, edge->from);
        if (stays_open(proof, &ring, wasted))
            return refuse_path(proof, &ring);
    }
    return true;
}

bool lp_examine_loops(lp_proof *proof)
{
    const lp_rings *rings = &proof->problem->rings;
    int64_t wasted = 0;
    for (int32_t i = 0; i < rings->count && proof->allowance >= 0; i++)
        if (stays_open(proof, &rings->items[i], &wasted))
            return refuse_loop(proof, &rings->items[i]);
    return paths_meet(proof, &wasted);
}
