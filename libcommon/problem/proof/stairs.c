/* The rooms of one stairwell all stand in one place, so it can reach each floor only once. */
#include "problem/proof/proof.h"

typedef struct {
    int32_t *came_from; /* by room; the first of a well came from itself */
    lp_table room_on;   /* by the first room of a well, and floor */
    lp_indices queue;
} wells;

static bool refuse_well(lp_proof *proof, const wells *all, int32_t earlier, int32_t room)
{
    const lp_level *level = proof->level;
    const int32_t edge = lp_level_edge(level, room, all->came_from[room]);
    return lp_proof_refuse(
        proof, level->edges.items[edge].line,
        "rooms %s and %s would overlap on floor %d, as stairs by way of %s put them in one "
        "place; lead one to another room, or give an edge stair: point",
        lp_proof_name(proof, earlier), lp_proof_name(proof, room), level->rooms.items[room].floor,
        lp_proof_name(proof, all->came_from[room]));
}

static bool follow_well(lp_proof *proof, wells *all, int32_t first)
{
    const lp_level *level = proof->level;
    all->came_from[first] = first;
    all->queue.count = 0;
    LP_PUSH(proof->arena, all->queue, first);
    for (int32_t at = 0; at < all->queue.count; at++) {
        const int32_t room = all->queue.items[at];
        const lp_room *own = &level->rooms.items[room];
        const int32_t earlier = lp_table_find(&all->room_on, lp_table_pair(first, own->floor));
        if (earlier != LP_NONE)
            return refuse_well(proof, all, earlier, room);
        lp_table_set(proof->arena, &all->room_on, lp_table_pair(first, own->floor), room);
        for (int32_t i = 0; i < own->edges.count; i++) {
            const int32_t next = lp_level_neighbour(level, room, i);
            if (level->edges.items[own->edges.items[i]].stair == LP_STAIR_WELL &&
                all->came_from[next] == LP_NONE) {
                all->came_from[next] = room;
                LP_PUSH(proof->arena, all->queue, next);
            }
        }
    }
    return true;
}

bool lp_examine_stairs(lp_proof *proof)
{
    const lp_level *level = proof->level;
    wells all = {.came_from = lp_alloc_indices(proof->arena, level->rooms.count)};
    for (int32_t i = 0; i < level->edges.count; i++) {
        const lp_edge *edge = &level->edges.items[i];
        if (edge->stair == LP_STAIR_WELL && all.came_from[edge->from] == LP_NONE &&
            !follow_well(proof, &all, edge->from))
            return false;
    }
    return true;
}
