/* An attempt makes drafts while its work lasts, and gives the cheapest. A draft is grown, or constructed if
 * that fails, and then tightened. Later attempts loosen what the first ones hold to. */
#include "method/route/construct.h"
#include "method/route/router.h"
#include "method/route/tighten.h"
#include "method/route/yield.h"
#include "problem/finish/finish.h"
#include "problem/misses.h"
enum { ROUTE_STREAM = 0x40000000 };
/* The placer's attempts: so many for a small level, and fewer as each costs more. */
enum { MOST_PLAIN_ATTEMPTS = 6, PLAIN_ROOMS = 420 };
/* Work, in units of about 40 ns. More drafts give fewer and shorter routes. */
enum { WORK_FOR_DRAFTS = 1300000, MOST_DRAFTS = 12 };
/* For growing and for tightening one draft: some for any level, and more for each node. */
enum {
    GROWTH_WORK = 400000,
    GROWTH_PER_NODE = 14000,
    TIGHTENING_WORK = 1500000,
    TIGHTENING_PER_NODE = 1000,
    CONSTRUCTED_PER_NODE = 9000
};
/* Up to this many nodes a draft takes more care over each. */
enum { FEW_NODES = 120 };
/* From this attempt on, routes may cross where the graph does not make them. */
enum { FIRST_WITH_BRIDGES = 9 };
/* Round a fixed room that is yet to be reached, in widths of a route. */
static const double MOAT = 6;
/* A draft whose links cost this much more than the best so far is not worth tightening. */
static const double HOPELESS = 1.6;
/* In sides of a usual room: the price of a miss of 1, and of the ground that one such room would cover. */
static const double HARD_PRICE = 2000, SOFT_PRICE = 20, GROUND_PRICE = 0.15;

/* Each draft draws its character from these ranges. A large level has but one draft, which must not fail. */
static const double LEAST_PULL = 0.7, MOST_PULL = 2, LEAST_HUDDLE = 0.05, MOST_HUDDLE = 0.3, SNUG = 1.1,
                    ROOMY = 1.7, SPACIOUS = 2.2;

typedef struct {
    lp_router *router;
    uint64_t seed;
    int32_t number;
    lp_random random;
    const lp_deadline *deadline;
    int64_t work;
    lp_arena *best_arena;
    lp_layout *best;
    double best_price, best_grown;
    bool is_perfect;
} attempt;

int32_t lp_router_plain_attempts(const lp_problem *problem)
{
    const lp_level *level = problem->level;
    const int32_t affordable =
        PLAIN_ROOMS / lp_max_int(level->rooms.count, 1) +
        (level->rooms.count <= 2 * PLAIN_ROOMS || problem->rings.count < level->rooms.count / 4);
    return problem->plain ? lp_min_int(level->rules.count ? 1 : MOST_PLAIN_ATTEMPTS, affordable) : 0;
}

lp_router *lp_router_new(lp_arena *arena, const lp_problem *problem, const lp_search_options *options)
{
    lp_router *router = LP_NEW(arena, lp_router, 1);
    *router =
        (lp_router){arena, problem, options, .spaces = lp_spaces_new(arena, problem->level, problem->edits)};
    return router;
}

static lp_grower *grower_of(lp_router *router, bool planar)
{
    if (!router->growers[planar]) {
        lp_grower *grower = LP_NEW(router->arena, lp_grower, 1);
        grower->scout.yard = grower->yard =
            lp_yard_new(router->arena, lp_net_new(router->arena, router->problem, router->spaces, planar));
        grower->watch = router->options->watch;
        router->growers[planar] = grower;
    }
    return router->growers[planar];
}

/* Kept rooms and routes have an order of their own, which the embedding may not share. */
static const int32_t *rotation_for(const attempt *try, lp_yard *yard)
{
    const lp_net *net = yard->net;
    if (!net->rotation || net->problem->kept_paths || try->number % 4 == 2)
        return NULL;
    if (try->number % 4 != 1)
        return net->rotation;
    const lp_blocks blocks = lp_blocks_find(yard->fixtures, net->graph, NULL, false);
    return lp_rotation_by_block(yard->fixtures, net->graph, &blocks, net->rotation);
}

/* Within bounds there is no open ground to escape to, so an escape only gets clear of its node. */
static double escape_reach_for(const attempt *try, const lp_net *net, int32_t draft)
{
    static const double REACHES[] = {0.5, 1.5, 0.25, 0};
    return net->level->bounded || !net->rotation || try->number % 3 == 2
               ? net->step * REACHES[(try->number / 3 + draft) % LP_COUNT(REACHES)]
               : INFINITY;
}

static void allow(lp_yard *yard, int64_t work, int64_t per_node)
{
    yard->most_work = yard->work + work + per_node * yard->net->graph->rooms.count;
}

static lp_order begin_draft(attempt *try, lp_grower *grower, int32_t draft)
{
    lp_yard *yard = grower->yard;
    const lp_net *net = yard->net;
    const bool is_small = net->graph->rooms.count <= FEW_NODES;
    lp_yard_clear(yard);
    yard->random = lp_random_seed(lp_random_next(&try->random), ROUTE_STREAM);
    yard->net->deadline = try->deadline;
    yard->work = yard->next_look = 0;
    yard->mirrored = lp_random_chance(&yard->random, 0.5);
    yard->may_bridge =
        !net->rotation || (net->level->bridges && try->number >= FIRST_WITH_BRIDGES && try->number % 2);
    yard->escape_reach = escape_reach_for(try, net, draft);
    yard->moat =
        (net->has_stairs || net->has_pins) && (try->number + draft) % 3 != 2 ? net->widest * MOAT : 0;
    lp_yard_set_rings(yard, rotation_for(try, yard));
    grower->care = is_small ? 1 + (draft % 3 == 2) + lp_min_int(try->number / 4, 4) : 1;
    grower->pull = lp_random_between(&yard->random, LEAST_PULL, MOST_PULL);
    grower->stuck = LP_NONE;
    grower->scout.huddle = lp_random_between(&yard->random, LEAST_HUDDLE, MOST_HUDDLE);
    grower->scout.shape_of = lp_deal_shapes(yard->fixtures, net, (try->number + draft) % 2, &yard->random);
    const double looseness = net->level->bounded ? SNUG
                             : is_small          ? lp_random_between(&yard->random, SNUG, ROOMY)
                                                 : SPACIOUS;
    return lp_order_new(yard->fixtures, net, looseness, &yard->random);
}

static bool construct(lp_grower *grower, const lp_order *order, lp_yard_mark empty)
{
    lp_yard *yard = grower->yard;
    double *heights = LP_NEW(yard->fixtures, double, yard->net->graph->rooms.count);
    lp_order_heights(yard->net, order, heights);
    lp_yard_undo(yard, empty);
    lp_yard_set_rings(yard, yard->net->rotation);
    yard->most_work = INT64_MAX;
    yard->moat = 0;
    grower->scout.shape_of = lp_deal_shapes(yard->fixtures, yard->net, true, &yard->random);
    return lp_construct(grower, heights);
}

static bool has_wishes(const lp_router *router)
{
    return router->problem->level->rules.count || router->problem->level->has_openings ||
           router->options->goal_count;
}

static lp_misses misses_of(const attempt *try, lp_arena *scratch, const lp_layout *layout)
{
    lp_misses misses = lp_layout_misses(scratch, layout, try->router->options);
    misses.hard += layout->level->has_openings
                       ? LP_LEAST_HARD_MISS * lp_rooms_lacking_openings(scratch, layout, try->deadline).count
                       : 0;
    return misses;
}

static double price_of_wishes(void *context, lp_yard *yard)
{
    const attempt *try = context;
    lp_arena *scratch = lp_arena_child(yard->arena);
    const lp_misses misses = misses_of(try, scratch, lp_yard_layout(yard, scratch, try->seed));
    lp_arena_free(scratch);
    yard->work += 10 * (int64_t)yard->net->problem->body_count;
    return yard->net->step * (HARD_PRICE * misses.hard + SOFT_PRICE * misses.soft);
}

/* What no single step can see: the min of each shape, and that the pieces of a route add up to a simple
 * outline. */
static bool is_whole(const lp_yard *yard, const lp_layout *layout)
{
    for (int32_t i = 0; i < layout->rooms.count; i++)
        if (!layout->rooms.items[i].outline.count)
            return false;
    for (int32_t shape = 0; shape < yard->level->shapes.count; shape++)
        if (yard->uses[shape] < yard->level->shapes.items[shape].min)
            return false;
    return true;
}

static void offer(attempt *try, lp_grower *grower, double price)
{
    lp_yard *yard = grower->yard;
    const lp_point size = lp_box_size(yard->tally.extent);
    const bool is_perfect = price <= yard->net->slack;
    price += GROUND_PRICE * size.x * size.y / yard->net->step;
    if (try->best && price >= try->best_price)
        return;
    lp_arena *arena = lp_arena_child(try->router->arena);
    lp_layout *layout = lp_yard_layout(yard, arena, try->seed);
    if (!is_whole(yard, layout) || misses_of(try, arena, layout).hard > 0) {
        lp_router_note_failure(try->router, grower, try->seed);
        lp_arena_free(arena);
        return;
    }
    if (try->best)
        lp_arena_free(try->best_arena);
    lp_layout_set_score(arena, layout, try->router->options);
    try->best_arena = arena;
    try->best = layout;
    try->best_price = price;
    try->is_perfect = is_perfect;
}

/* Growth would only waste its work among so many crossings. */
static bool is_tangled(const lp_net *net)
{
    const int32_t crossings = net->graph->rooms.count - net->level->rooms.count;
    return crossings > FEW_NODES / 2 && crossings > net->level->rooms.count / 4;
}

static void make_draft(attempt *try, lp_grower *grower, int32_t draft)
{
    lp_yard *yard = grower->yard;
    const lp_order order = begin_draft(try, grower, draft);
    const lp_yard_mark empty = lp_yard_now(yard);
    const bool has_fallback = lp_construct_applies(yard->net);
    const int64_t patience = (has_fallback && yard->level->exact ? 1 : 3) + lp_min_int(try->number / 4, 16);
    allow(yard, patience * GROWTH_WORK, patience * GROWTH_PER_NODE);
    const bool grown = !(has_fallback && is_tangled(yard->net)) && lp_grower_run(grower, &order);
    grower->stuck = grown ? LP_NONE : grower->stuck;
    if (!grown && !try->best)
        lp_router_note_failure(try->router, grower, try->seed);
    if (grown ? try->best && !has_wishes(try->router) && yard->tally.price > HOPELESS * try->best_grown
              : !has_fallback || !construct(grower, &order, empty))
        return;
    try->best_grown = grown ? lp_min(try->best_grown, yard->tally.price) : try->best_grown;
    allow(yard, TIGHTENING_WORK, grown ? TIGHTENING_PER_NODE : CONSTRUCTED_PER_NODE);
    grower->care = 1;
    offer(try, grower, lp_tighten(grower, (lp_judge){has_wishes(try->router) ? price_of_wishes : NULL, try}));
}

/* Crossings that are chosen beforehand know nothing of pins, bounds or what is kept. */
static bool leaves_crossings_to_chance(const lp_problem *problem, int32_t number)
{
    if (problem->kept && problem->embedding->crossings)
        return number % 2 == 0;
    return problem->level->bridges && number >= FIRST_WITH_BRIDGES && number % 6 == 0;
}

lp_layout *lp_router_attempt(lp_router *router, lp_arena *out, uint64_t seed, int32_t number,
                             const lp_deadline *deadline)
{
    attempt try = {router,   seed,
                   number,   lp_random_seed(seed, ROUTE_STREAM + (uint64_t)number),
                   deadline, .best_grown = INFINITY};
    lp_grower *grower = grower_of(router, !leaves_crossings_to_chance(router->problem, number));
    lp_spaces_heed(router->spaces, deadline);
    for (int32_t draft = 0; draft < MOST_DRAFTS && try.work < WORK_FOR_DRAFTS && !try.is_perfect &&
                            !lp_deadline_passed(deadline);
         draft++) {
        make_draft(&try, grower, draft);
        try.work += grower->yard->work;
    }
    /* What the clock cut short would differ from run to run. */
    const bool is_late = lp_spaces_heed(router->spaces, NULL) || lp_deadline_passed(deadline);
    if (!try.best)
        return NULL;
    lp_layout *layout = is_late ? NULL : lp_layout_copy(out, try.best);
    lp_arena_free(try.best_arena);
    return layout;
}
