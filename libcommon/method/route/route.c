#include "method/route/route.h"

#include "method/route/grow.h"
#include "method/route/yield.h"
#include "problem/misses.h"

struct lp_router {
    lp_arena *arena;
    const lp_problem *problem;
    const lp_search_options *options;
    lp_spaces *spaces;
    lp_grower *growers[2];
};

int32_t lp_router_plain_attempts(const lp_problem *problem)
{
    return problem->plain ? 3 : 0;
}

lp_router *lp_router_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_router *router = LP_NEW(arena, lp_router, 1);
    *router =
        (lp_router){arena, problem, options, .spaces = lp_spaces_new(arena, problem->level, problem->edits)};
    return router;
}

static void set_rings(lp_yard *yard, const int32_t *rotation)
{
    const int32_t darts = 2 * yard->net->graph->edges.count;
    int32_t *next = LP_NEW(yard->fixtures, int32_t, darts), *before = LP_NEW(yard->fixtures, int32_t, darts);
    for (int32_t dart = 0; dart < darts; dart++) {
        next[dart] = rotation && rotation[dart] != LP_NONE ? rotation[dart] : dart;
        before[next[dart]] = dart;
    }
    yard->ring[yard->mirrored] = next;
    yard->ring[!yard->mirrored] = before;
}

lp_layout *lp_router_attempt(lp_router *router, lp_arena *out, uint64_t seed, int32_t attempt,
                             const lp_deadline *deadline)
{
    if (!router->growers[0]) {
        router->growers[0] = LP_NEW(router->arena, lp_grower, 1);
        router->growers[0]->scout.yard = router->growers[0]->yard =
            lp_yard_new(router->arena, lp_net_new(router->arena, router->problem, router->spaces, true));
    }
    lp_grower *grower = router->growers[0];
    lp_yard *yard = grower->yard;
    const lp_net *net = yard->net;
    lp_yard_clear(yard);
    yard->random = lp_random_seed(seed, 0x40000000U + (uint64_t)attempt);
    yard->deadline = deadline;
    yard->work = yard->next_look = 0;
    yard->most_work = (int64_t)400000 * net->graph->rooms.count;
    yard->mirrored = lp_random_chance(&yard->random, 0.5);
    yard->escape_reach = net->level->bounded ? net->step / 2 * (attempt % 3) : INFINITY;
    set_rings(yard, net->rotation);
    grower->care = 2;
    grower->scout.huddle = 0.15;
    grower->scout.shape_of = lp_deal_shapes(yard->fixtures, net, attempt % 2, &yard->random);
    const lp_order order = lp_order_new(yard->fixtures, net, &yard->random);
    if (!lp_grower_run(grower, &order))
        return NULL;
    lp_layout *layout = lp_yard_layout(yard, out, seed);
    lp_layout_set_score(yard->scratch, layout, router->options);
    return lp_layout_misses(yard->scratch, layout, router->options).hard > 0 ? NULL : layout;
}

lp_layout *lp_router_best_attempt(lp_router *router, lp_arena *out, uint64_t seed)
{
    lp_layout *layout = router->growers[0]
                            ? lp_yard_layout(router->growers[0]->yard, out, seed)
                            : LP_COPY(out, lp_layout, &(lp_layout){.level = router->problem->level}, 1);
    layout->partial = true;
    return layout;
}
