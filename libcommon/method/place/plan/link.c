/* lp_plan_link: what each room of the order leans on, and must leave within reach. */
#include "method/place/plan/plan.h"
#include "method/place/tuning.h"

/* When there are too many, the nearest stay, and the first: that of the room's own loop. */
static void add_target(lp_plan_step *step, const lp_plan_step *steps, lp_far_end target, bool is_own)
{
    if (steps[target.room].rank >= step->rank)
        return;
    int32_t furthest = LP_NONE;
    for (int32_t i = 0; i < step->target_count; i++) {
        if (step->targets[i].room == target.room) {
            step->targets[i].hops = lp_min_int(step->targets[i].hops, target.hops);
            return;
        }
        if (i && (furthest == LP_NONE || step->targets[i].hops > step->targets[furthest].hops))
            furthest = i;
    }
    if (step->target_count < LP_MOST_TARGETS)
        step->targets[step->target_count++] = target;
    else if (is_own || target.hops < step->targets[furthest].hops)
        step->targets[furthest] = target;
}

/* A room hands its targets, and its own earlier neighbours, back to each earlier neighbour. */
static void hand_back(const lp_level *level, lp_plan_step *steps, int32_t room, int32_t earlier)
{
    const lp_plan_step *step = &steps[room];
    const bool is_next = steps[earlier].rank + 1 == step->rank;
    for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++) {
        const int32_t other = lp_level_neighbour(level, room, i);
        if (steps[other].rank < steps[earlier].rank && lp_level_edge(level, other, earlier) == LP_NONE)
            add_target(&steps[earlier], steps, (lp_far_end){other, 2}, is_next);
    }
    for (int32_t i = 0; i < step->target_count; i++)
        if (lp_level_edge(level, step->targets[i].room, earlier) == LP_NONE)
            add_target(&steps[earlier], steps, (lp_far_end){step->targets[i].room, step->targets[i].hops + 1},
                       is_next && !i);
}

void lp_plan_link(lp_plan *plan, const lp_level *level)
{
    for (int32_t rank = level->rooms.count; rank-- > 0;) {
        const int32_t room = plan->order[rank];
        lp_plan_step *step = &plan->steps[room];
        for (int32_t i = 0; i < level->rooms.items[room].edges.count; i++) {
            const int32_t other = lp_level_neighbour(level, room, i);
            if (plan->steps[other].rank > rank)
                continue;
            hand_back(level, plan->steps, room, other);
            if (step->parent == LP_NONE || plan->steps[other].rank > plan->steps[step->parent].rank)
                step->parent = other;
        }
        if (step->parent != LP_NONE)
            plan->steps[step->parent].pending += step->pending;
    }
    for (int32_t rank = 0, trunk = LP_NONE; rank < level->rooms.count; rank++) {
        plan->steps[plan->order[rank]].trunk_before = trunk;
        trunk = plan->steps[plan->order[rank]].pending > LARGEST_TWIG ? plan->order[rank] : trunk;
    }
}
