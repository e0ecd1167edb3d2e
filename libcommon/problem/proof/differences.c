/* Bellman and Ford's method, with a queue. Any cycle among the demands that last lowered each value is a
 * conflict. */
#include "problem/proof/differences.h"

typedef struct {
    double value;
    int32_t first_demand, lowered_by, walk;
    bool queued;
} unknown;

/* A value on a cycle, or LP_NONE. */
static int32_t find_cycle(const lp_differences *all, unknown *values, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        values[i].walk = LP_NONE;
    for (int32_t start = 0; start < count; start++) {
        int32_t at = start;
        for (; values[at].walk == LP_NONE && values[at].lowered_by != LP_NONE;
             at = all->items[values[at].lowered_by].from)
            values[at].walk = start;
        if (values[at].walk == start)
            return at;
    }
    return LP_NONE;
}

static lp_differences read_cycle(lp_arena *arena, const lp_differences *all, const unknown *values,
                                 int32_t start)
{
    lp_differences cycle = {0};
    double sum = 0;
    for (int32_t at = start; at != start || !cycle.count; at = cycle.items[cycle.count - 1].from) {
        LP_PUSH(arena, cycle, all->items[values[at].lowered_by]);
        sum += all->items[values[at].lowered_by].most;
    }
    /* Rounding in large values can close a cycle that is no conflict. */
    return sum < 0 ? cycle : (lp_differences){0};
}

lp_differences lp_differences_conflict(lp_arena *arena, const lp_differences *all, int32_t value_count,
                                       int64_t *allowance)
{
    unknown *values = LP_NEW(arena, unknown, value_count);
    int32_t *queue = LP_NEW(arena, int32_t, value_count), *next_demand = LP_NEW(arena, int32_t, all->count);
    for (int32_t i = 0; i < value_count; i++) {
        values[i] = (unknown){0, LP_NONE, LP_NONE, LP_NONE, true};
        queue[i] = i;
    }
    for (int32_t i = 0; i < all->count; i++) {
        next_demand[i] = values[all->items[i].from].first_demand;
        values[all->items[i].from].first_demand = i;
    }
    for (int64_t head = 0, tail = value_count; head < tail && *allowance >= 0;) {
        unknown *from = &values[queue[head++ % value_count]];
        from->queued = false;
        for (int32_t i = from->first_demand; i != LP_NONE; i = next_demand[i], --*allowance) {
            unknown *to = &values[all->items[i].to];
            if (from->value + all->items[i].most >= to->value)
                continue;
            to->value = from->value + all->items[i].most;
            to->lowered_by = i;
            if (!to->queued)
                queue[tail++ % value_count] = all->items[i].to;
            to->queued = true;
        }
        const int32_t found = head % value_count ? LP_NONE : find_cycle(all, values, value_count);
        if (found != LP_NONE)
            return read_cycle(arena, all, values, found);
    }
    return (lp_differences){0};
}
