#include "interior/furnish/anneal.h"

#include "interior/furnish/propose.h"
#include "interior/furnish/spread.h"
#include "interior/site/schedule.h"

/* The paper's weights. Its overlap and bounds terms are always 0 here, because no such move is made. */
static const double ALPHA = 1, BETA = 100, GAMMA = 500;
/* A smaller rise in a penalty is rounding. */
static const double NOTICEABLE = 1e-6;

typedef struct {
    const lp_wishes *wishes;
    lp_spread *spread;
    double *penalties; /* by wish, as the room now stands */
} annealer;

/* The terms that most often refuse a move are measured first. */
static bool try_move(const annealer *a, int32_t index, double allowance, lp_random *random)
{
    const lp_site *site = a->wishes->site;
    const lp_indices *involved = &a->wishes->ties[index].involved;
    const lp_prop *prop = &site->props.items[index];
    const lp_point from = prop->piece.at;
    lp_propose(a->wishes, index, false, random);
    if (lp_near(from, prop->piece.at, 0) ||
        !lp_site_holds(site, index, &prop->print, LP_WALL_GAP - LP_PLACE_GRID))
        return false;
    double spare = allowance - BETA * lp_spread_cluster_change(site, index, from) +
                   GAMMA * lp_spread_sparsity(a->spread);
    for (int32_t i = 0; i < involved->count; i++)
        spare += ALPHA * a->penalties[involved->items[i]];
    spare -= GAMMA * lp_spread_try(a->spread, index, spare / GAMMA);
    if (spare < 0 || lp_site_crowds(site, index, &prop->print))
        return false;
    double *fresh = a->penalties + a->wishes->list.count;
    for (int32_t i = 0; i < involved->count && spare >= 0; i++) {
        fresh[i] = lp_wish_penalty(a->wishes, involved->items[i]);
        /* The spreading terms outweigh the penalties, and would pull a piece from where it belongs. */
        spare -= fresh[i] > a->penalties[involved->items[i]] + NOTICEABLE ? INFINITY : ALPHA * fresh[i];
    }
    for (int32_t i = 0; i < involved->count && spare >= 0; i++)
        a->penalties[involved->items[i]] = fresh[i];
    return spare >= 0;
}

void lp_anneal_props(lp_arena *arena, const lp_wishes *wishes, const lp_indices *movable, int32_t iterations,
                     lp_random *random)
{
    const annealer a = {wishes, lp_spread_new(arena, wishes->site),
                        LP_NEW(arena, double, 2 * wishes->list.count)};
    for (int32_t i = 0; i < wishes->list.count; i++)
        a.penalties[i] = lp_wish_penalty(wishes, i);
    /* A longer run cools through the same temperatures. */
    const double cooling = lp_exp(lp_log(LP_COOLING) * LP_PAPER_ITERATIONS / lp_max_int(iterations, 1));
    double temperature = LP_FIRST_TEMPERATURE;
    for (int32_t i = 0; i < iterations; i++) {
        lp_arena_check_cancel(arena);
        const int32_t index = movable->items[lp_random_below(random, movable->count)];
        lp_prop *prop = &wishes->site->props.items[index];
        const lp_heading heading = lp_prop_heading(prop);
        const lp_point at = prop->piece.at;
        temperature *= cooling;
        if (prop->present && try_move(&a, index, lp_allowance(temperature, random), random))
            lp_spread_accept(a.spread, index);
        else
            lp_prop_pose(prop, at, heading);
    }
}
