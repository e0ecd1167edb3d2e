/* lp_chains_from_pins. A chain that is laid out far from a pinned room could never reach it. */
#include "base/heap.h"
#include "method/papers/network.h"

/* Searches breadth first from a pinned room, and marks the chains on the way to each pin that it meets. */
static void mark_ways(lp_arena *arena, const lp_level *level, int32_t root, const int32_t *chain_of,
                      int32_t *parent, bool *first)
{
    lp_indices queue = {0};
    LP_PUSH(arena, queue, root);
    parent[root] = root;
    first[chain_of[root]] = true;
    for (int32_t at = 0; at < queue.count; at++) {
        const int32_t room = queue.items[at];
        for (int32_t back = room; level->rooms.items[room].pinned && back != root; back = parent[back])
            first[chain_of[back]] = true;
        for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++) {
            const int32_t next = lp_level_neighbour(level, room, i);
            if (parent[next] == LP_NONE) {
                parent[next] = room;
                LP_PUSH(arena, queue, next);
            }
        }
    }
}

static void offer_neighbours(lp_arena *arena, const lp_level *level, const lp_chain *chain,
                             const int32_t *chain_of, lp_heap *next)
{
    for (int32_t r = 0; r < chain->rooms.count; r++)
        for (int32_t i = 0; i < level->rooms.items[chain->rooms.items[r]].edges.count; i++)
            lp_heap_push(arena, next, 0, chain_of[lp_level_neighbour(level, chain->rooms.items[r], i)]);
}

const lp_chains *lp_chains_from_pins(lp_arena *arena, const lp_level *level, const lp_chains *chains)
{
    const int32_t *chain_of = lp_chains_by_room(arena, level, chains);
    int32_t *parent = lp_alloc_indices(arena, level->rooms.count);
    bool *taken = LP_NEW(arena, bool, chains->list.count);
    for (int32_t room = 0; room < level->rooms.count; room++)
        if (level->rooms.items[room].pinned && parent[room] == LP_NONE)
            mark_ways(arena, level, room, chain_of, parent, taken);
    lp_chain first = {.kind = LP_CHAIN_PATH};
    lp_heap next = {0};
    for (int32_t c = 0; c < chains->list.count; c++) {
        for (int32_t i = 0; taken[c] && i < chains->list.items[c].rooms.count; i++)
            LP_PUSH(arena, first.rooms, chains->list.items[c].rooms.items[i]);
        lp_heap_push(arena, &next, 1, c); /* for a part with no pin */
    }
    if (!first.rooms.count)
        return chains;
    lp_chains *ordered = LP_NEW(arena, lp_chains, 1);
    LP_PUSH(arena, ordered->list, first);
    offer_neighbours(arena, level, &first, chain_of, &next);
    while (next.count) {
        const int32_t c = lp_heap_pop(&next).index;
        if (taken[c])
            continue;
        taken[c] = true;
        LP_PUSH(arena, ordered->list, chains->list.items[c]);
        offer_neighbours(arena, level, &chains->list.items[c], chain_of, &next);
    }
    return ordered;
}
