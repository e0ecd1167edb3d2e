#include "method/route/shifts.h"

#include "base/heap.h"
#include "base/maths.h"

typedef struct {
    double distance;
    int32_t search;  /* that the distance is from; negated once it is settled */
    int32_t came_by; /* twice a limit, and 1 more if it was followed from its low end */
    int32_t first;   /* of its ends in `ends` */
} variable;

typedef struct {
    lp_arena *arena;
    const lp_shift_limit *limits;
    int32_t *weights, *flows, *ends;
    variable *variables;
    double *moves;
    lp_heap open;
    lp_indices settled;
    int32_t search;
} solver;

static void reach(solver *all, int32_t number, double distance, int32_t came_by)
{
    variable *own = &all->variables[number];
    if (own->search == -all->search || (own->search == all->search && own->distance <= distance))
        return;
    *own = (variable){distance, all->search, came_by, own->first};
    lp_heap_push(all->arena, &all->open, distance, number);
}

/* As the source moves down, it pushes what is below it and drags what leans on it. This returns the first
 * that it meets of those that want to move up. */
static int32_t find_sink(solver *all, int32_t source)
{
    all->search++;
    all->open.count = all->settled.count = 0;
    reach(all, source, 0, LP_NONE);
    while (all->open.count) {
        const int32_t number = lp_heap_pop(&all->open).index;
        variable *own = &all->variables[number];
        if (own->search < 0)
            continue;
        own->search = -all->search;
        LP_PUSH(all->arena, all->settled, number);
        if (all->weights[number] < 0)
            return number;
        for (const int32_t *end = all->ends + own->first; end < all->ends + own[1].first; end++) {
            const lp_shift_limit *limit = &all->limits[*end / 2];
            if (*end % 2 == 0)
                reach(all, limit->low,
                      own->distance + lp_max(0, limit->slack + all->moves[number] - all->moves[limit->low]),
                      *end);
            else if (all->flows[*end / 2])
                reach(all, limit->high, own->distance, *end);
        }
    }
    return LP_NONE;
}

static int32_t came_from(const solver *all, int32_t end)
{
    return end % 2 ? all->limits[end / 2].low : all->limits[end / 2].high;
}

static void augment(solver *all, int32_t source, int32_t sink)
{
    int32_t amount = lp_min_int(all->weights[source], -all->weights[sink]);
    for (int32_t end = all->variables[sink].came_by; end != LP_NONE;
         end = all->variables[came_from(all, end)].came_by)
        amount = end % 2 ? lp_min_int(amount, all->flows[end / 2]) : amount;
    for (int32_t end = all->variables[sink].came_by; end != LP_NONE;
         end = all->variables[came_from(all, end)].came_by)
        all->flows[end / 2] += end % 2 ? -amount : amount;
    all->weights[source] -= amount;
    all->weights[sink] += amount;
    for (int32_t i = 0; i < all->settled.count; i++)
        all->moves[all->settled.items[i]] -=
            all->variables[sink].distance - all->variables[all->settled.items[i]].distance;
}

double *lp_shifts_solve(lp_arena *arena, const lp_shift_limits *limits, int32_t *weights, int32_t count,
                        int64_t *work, int64_t most_work)
{
    solver all = {arena,
                  limits->items,
                  .flows = LP_NEW(arena, int32_t, limits->count),
                  .ends = LP_NEW(arena, int32_t, 2 * limits->count),
                  .variables = LP_NEW(arena, variable, count + 1),
                  .moves = LP_NEW(arena, double, count)};
    all.weights = weights;
    for (int32_t end = 0; end < 2 * limits->count; end++)
        all.variables[came_from(&all, end)].first++;
    for (int32_t i = 1; i <= count; i++)
        all.variables[i].first += all.variables[i - 1].first;
    for (int32_t end = 0; end < 2 * limits->count; end++)
        all.ends[--all.variables[came_from(&all, end)].first] = end;
    /* In a scattered order, few searches meet the long chains that others have made tight. */
    const int64_t stride = count % 7919 ? 7919 : 1;
    for (int32_t i = 0; i < count; i++)
        for (const int32_t source = (int32_t)(i * stride % count);
             weights[source] > 0 && *work < most_work;) {
            const int32_t sink = find_sink(&all, source);
            *work += 3 * (int64_t)all.settled.count;
            if (sink == LP_NONE)
                break;
            augment(&all, source, sink);
        }
    return all.moves;
}
