#include "method/route/tighten.h"

#include "method/route/compact.h"

/* It goes on while a round saves this share of the price. */
static const double LEAST_GAIN = 0.04;
/* While a round saves this much without, it spares the work of placing nodes anew. */
static const double AMPLE_GAIN = 0.2;
/* A node with more links is unlikely to find a better place. */
enum { MOST_ROUNDS = 12, MOST_LINKS = 8 };
/* A node that is placed anew is tried round where it was, and barely held there. */
static const double FAINT_PULL = 0.01;

typedef struct {
    lp_grower *grower;
    lp_yard *yard;
    lp_judge judge;
    double judged;
    double *prices; /* by link: what it cost when it was last laid anew */
    lp_indices darts;
} tightener;

/* Keeps what was done since the mark, unless that costs more than `leeway`. */
static bool keep_if_better(tightener *all, lp_yard_mark mark, bool done, double leeway)
{
    const double judged =
        done && all->judge.price ? all->judge.price(all->judge.context, all->yard) : all->judged;
    if (!done || all->yard->tally.price + judged > mark.tally.price + all->judged + leeway) {
        lp_yard_undo(all->yard, mark);
        return false;
    }
    all->judged = judged;
    all->yard->journal.count = 0;
    return true;
}

static bool is_kept(const lp_yard *yard, int32_t link)
{
    const lp_polygon *paths = yard->net->problem->kept_paths;
    return paths && paths[yard->net->links[link].number].count;
}

static void lay_again(tightener *all, int32_t link)
{
    lp_yard *yard = all->yard;
    const lp_fixture *route = lp_yard_link(yard, link);
    const lp_yard_mark mark = lp_yard_now(yard);
    const double price = lp_fixture_price(yard->net, route);
    if (!route || route->kind != LP_FIXTURE_ROUTE || is_kept(yard, link) || all->prices[link] == price)
        return;
    lp_yard_set(yard, lp_link_slot(yard, link), NULL);
    const lp_link_terms terms = {0, price - lp_route_price(yard->net, 0, 0),
                                 .near = lp_polygon_box(&route->path), .has_near = true};
    keep_if_better(all, mark, lp_link_lay(yard, link, terms), 0);
    all->prices[link] = lp_fixture_price(yard->net, lp_yard_link(yard, link));
}

static bool is_free_to_move(const lp_net *net, int32_t node)
{
    lp_point at;
    return net->darts[node].count && net->darts[node].count == net->graph->rooms.items[node].edges.count &&
           !(lp_net_is_room(net, node) && lp_problem_pin(net->problem, node, &at));
}

static void place_again(tightener *all, int32_t node)
{
    lp_yard *yard = all->yard;
    const lp_indices *darts = &yard->net->darts[node];
    const lp_yard_mark mark = lp_yard_now(yard);
    const int32_t first = lp_random_below(&yard->random, darts->count);
    double price = all->judged > 0 ? yard->net->step : 0;
    for (int32_t i = 0; i < darts->count; i++)
        price += lp_fixture_price(yard->net, lp_yard_link(yard, darts->items[i] / 2));
    if (price <= 0 || !is_free_to_move(yard->net, node) || darts->count > MOST_LINKS)
        return;
    all->grower->scout.aim = lp_box_centre(lp_yard_box(yard, node));
    all->grower->scout.pull = FAINT_PULL;
    all->darts.count = 0;
    for (int32_t i = 0; i < darts->count; i++) {
        LP_PUSH(yard->fixtures, all->darts, darts->items[(first + i) % darts->count]);
        lp_yard_set(yard, lp_link_slot(yard, darts->items[i] / 2), NULL);
    }
    lp_yard_set(yard, node, NULL);
    keep_if_better(all, mark,
                   lp_grower_move(all->grower, &(lp_move){node, all->darts, .entry = LP_NONE}, 0,
                                  price + yard->net->slack),
                   0);
}

static void compact(tightener *all)
{
    for (int32_t axis = 0; axis < 2 && !all->yard->net->has_edits && !lp_yard_is_spent(all->yard); axis++) {
        const lp_yard_mark mark = lp_yard_now(all->yard);
        lp_compact(all->yard, axis);
        keep_if_better(all, mark, true, all->yard->net->step);
    }
}

double lp_tighten(lp_grower *grower, lp_judge judge)
{
    lp_yard *yard = grower->yard;
    const lp_level *graph = yard->net->graph;
    tightener all = {grower, yard, judge, judge.price ? judge.price(judge.context, yard) : 0,
                     .prices = LP_NEW(yard->fixtures, double, graph->edges.count)};
    yard->escape_reach = yard->moat = 0;
    lp_yard_set_rings(yard, NULL);
    for (int32_t round = 0; round < MOST_ROUNDS && !lp_yard_is_spent(yard); round++) {
        const double before = yard->tally.price + all.judged;
        for (double last = INFINITY;
             yard->tally.price < (1 - 4 * LEAST_GAIN) * last && yard->tally.price > yard->net->slack;) {
            last = yard->tally.price;
            compact(&all);
        }
        for (int32_t link = 0; link < graph->edges.count && !lp_yard_is_spent(yard); link++)
            lay_again(&all, link);
        const bool gains = yard->tally.price + all.judged < (1 - AMPLE_GAIN) * before;
        for (int32_t node = 0; node < graph->rooms.count && !gains && !lp_yard_is_spent(yard); node++)
            place_again(&all, node);
        if (yard->tally.price + all.judged >= (1 - LEAST_GAIN) * before)
            break;
    }
    return yard->tally.price + all.judged;
}
