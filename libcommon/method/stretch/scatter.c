/* The first state of a floorplan. */
#include "method/stretch/floorplan.h"

enum { FIRST_PLACES = 4, SIZE_TRIES = 200 };

/* The best of a few places. Sizes shrink while none is allowed. */
static bool put_down(lp_floorplan *plan, int32_t member)
{
    lp_stance best = plan->members[member].given;
    double least = INFINITY;
    for (int32_t i = 0, found = 0; !plan->members[member].kept && i < SIZE_TRIES && found < FIRST_PLACES;
         i++) {
        lp_stance stance;
        if (!lp_floorplan_draw(plan, member, (i - found) / 16, &stance) ||
            !lp_floorplan_allows(plan, member, &stance))
            continue;
        found++;
        const double cost = lp_floorplan_change(plan, member, &stance);
        lp_floorplan_undo(plan, 0);
        best = cost < least ? stance : best;
        least = lp_min(least, cost);
    }
    lp_floorplan_put(plan, member, &best);
    return best.elastic;
}

/* Puts down what the rooms in the queue are joined to, and so on outward. */
static bool spread(lp_floorplan *plan, lp_indices *queue)
{
    const lp_level *level = plan->level;
    for (int32_t next = 0; next < queue->count; next++) {
        const lp_indices *edges = &level->rooms.items[queue->items[next]].edges;
        for (int32_t i = 0; i < edges->count; i++) {
            const int32_t corridor = plan->corridor_of[edges->items[i]];
            const int32_t other = lp_level_neighbour(level, queue->items[next], i);
            if (corridor != LP_NONE && !lp_member_stands(plan, corridor) &&
                (plan->members[corridor].kept || !level->edges.items[edges->items[i]].corridor_optional) &&
                !put_down(plan, corridor))
                return false;
            if (lp_member_stands(plan, other))
                continue;
            if (!put_down(plan, other))
                return false;
            LP_PUSH(plan->arena, *queue, other);
        }
    }
    queue->count = 0;
    return true;
}

bool lp_floorplan_scatter(lp_floorplan *plan)
{
    const int32_t rooms = plan->level->rooms.count, first = lp_random_below(&plan->random, rooms);
    lp_indices *queue = &plan->troubled; /* it is not yet in use */
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t i = 0; i < rooms; i++) {
            const int32_t room = (first + i) % rooms;
            if (pass && !spread(plan, queue))
                return false;
            if (lp_member_stands(plan, room) ||
                !(pass || plan->members[room].pinned || plan->members[room].kept))
                continue;
            if (!put_down(plan, room))
                return false;
            LP_PUSH(plan->arena, *queue, room);
        }
    return spread(plan, queue);
}
