/* Taking rooms up again. A room leans on its earlier neighbours, and goes when one of them does. */
#include "method/place/builder.h"
#include "method/place/tuning.h"

int32_t lp_builder_loop_price(const lp_builder *builder, int32_t cluster)
{
    return builder->sketches[cluster] ? SKETCHED_ROOM_PRICE : 1;
}

static int32_t price_of(const lp_builder *builder, int32_t room)
{
    const lp_plan_step *step = &builder->plan->steps[room];
    return step->on_loop ? lp_builder_loop_price(builder, step->cluster) : 1;
}

bool lp_builder_list_dependents(lp_builder *builder, int32_t room, int32_t most)
{
    const lp_level *level = builder->level;
    const lp_plan_step *steps = builder->plan->steps;
    lp_indices *dependents = &builder->dependents;
    dependents->items[0] = room;
    dependents->count = 1;
    builder->dependents_price = price_of(builder, room);
    for (int32_t at = 0; at < dependents->count && builder->dependents_price <= most; at++)
        for (int32_t i = 0; i < level->rooms.items[dependents->items[at]].edges.count; i++) {
            const int32_t next = lp_level_neighbour(level, dependents->items[at], i);
            if (steps[next].rank > steps[dependents->items[at]].rank && lp_board_has(&builder->board, next) &&
                !builder->is_dependent[next]) {
                builder->is_dependent[next] = true;
                dependents->items[dependents->count++] = next;
                builder->dependents_price += price_of(builder, next);
            }
        }
    for (int32_t at = 0; at < dependents->count; at++)
        builder->is_dependent[dependents->items[at]] = false;
    return builder->dependents_price <= most;
}

bool lp_builder_lift(lp_builder *builder, int32_t room, int32_t most)
{
    if (!lp_builder_list_dependents(builder, room, most))
        return false;
    builder->cursor = lp_min_int(builder->cursor, builder->plan->steps[room].rank);
    for (int32_t at = 0; at < builder->dependents.count; at++)
        lp_board_lift(&builder->board, builder->dependents.items[at]);
    return true;
}

/* Going by rank, and not from parent to parent, undoes both ends of a loop that would not close. */
static int32_t next_behind(lp_builder *builder, int32_t room)
{
    const lp_plan_step *steps = builder->plan->steps;
    for (int32_t i = 0; i < builder->level->rooms.items[room].edges.count; i++) {
        const int32_t other = lp_level_neighbour(builder->level, room, i);
        if (steps[other].rank < steps[room].rank)
            lp_heap_push(builder->arena, &builder->behind, -steps[other].rank, other);
    }
    while (builder->behind.count) {
        const int32_t next = lp_heap_pop(&builder->behind).index;
        if (next != room)
            return next;
    }
    return LP_NONE;
}

bool lp_builder_step_back(lp_builder *builder, int32_t room, int32_t distance, int32_t most)
{
    int32_t paid = 0;
    for (builder->behind.count = 0; distance > 0; distance--) {
        room = next_behind(builder, room);
        if (room == LP_NONE)
            break;
        if (!lp_board_has(&builder->board, room))
            continue;
        if (!lp_builder_lift(builder, room, most - paid))
            break;
        paid += builder->dependents_price;
    }
    return paid > 0;
}
