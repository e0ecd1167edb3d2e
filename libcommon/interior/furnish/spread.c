#include "interior/furnish/spread.h"

static const double EPSILON = 0.1;
/* Test points are a unit apart, or further in a room that would have more than this many. */
static const double MOST_POINTS = 400;

struct lp_spread {
    const lp_site *site;
    LP_LIST(lp_point) points;
    double *squared;  /* by point: to the nearest prop */
    lp_point *places; /* by prop: where it stood at the last move; far away if it is absent */
    int32_t worst;
};

static double squared_distance(lp_point a, lp_point b)
{
    return lp_dot(lp_sub(a, b), lp_sub(a, b));
}

/* With one prop at another place. */
static double squared_to_nearest(const lp_spread *spread, lp_point point, int32_t prop, lp_point at)
{
    double least = squared_distance(point, at);
    for (int32_t i = 0; i < prop; i++)
        least = lp_min(least, squared_distance(point, spread->places[i]));
    for (int32_t i = prop + 1; i < spread->site->props.count; i++)
        least = lp_min(least, squared_distance(point, spread->places[i]));
    return least;
}

static void find_worst(lp_spread *spread)
{
    for (int32_t i = 0; i < spread->points.count; i++)
        spread->worst = spread->squared[i] > spread->squared[spread->worst] ? i : spread->worst;
}

lp_spread *lp_spread_new(lp_arena *arena, const lp_site *site)
{
    lp_spread *spread = LP_NEW(arena, lp_spread, 1);
    const lp_point size = lp_box_size(site->box);
    const double step =
        lp_max(lp_max(1, sqrt(size.x * size.y / MOST_POINTS)), lp_max(size.x, size.y) / MOST_POINTS);
    const int32_t columns = (int32_t)ceil(size.x / step), rows = (int32_t)ceil(size.y / step);
    const lp_point cell = {size.x / columns, size.y / rows};
    spread->site = site;
    spread->points.items = LP_NEW(arena, lp_point, rows * columns + 1);
    for (int32_t row = 0; row < rows; row++)
        for (int32_t column = 0; column < columns; column++) {
            const lp_point at =
                lp_add(site->box.low, (lp_point){cell.x * (column + 0.5), cell.y * (row + 0.5)});
            if (lp_site_contains(site, at))
                spread->points.items[spread->points.count++] = at;
        }
    if (!spread->points.count)
        spread->points.items[spread->points.count++] = site->outline->items[0];
    spread->places = LP_NEW(arena, lp_point, site->props.count);
    for (int32_t i = 0; i < site->props.count; i++)
        spread->places[i] =
            site->props.items[i].present ? site->props.items[i].piece.at : (lp_point){INFINITY, 0};
    spread->squared = LP_NEW(arena, double, spread->points.count);
    for (int32_t i = 0; i < spread->points.count; i++)
        spread->squared[i] = squared_to_nearest(spread, spread->points.items[i], 0, spread->places[0]);
    find_worst(spread);
    return spread;
}

double lp_spread_cluster_change(const lp_site *site, int32_t prop, lp_point from)
{
    const lp_point to = site->props.items[prop].piece.at;
    double sum = 0;
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *other = &site->props.items[i];
        const double before = lp_distance(other->piece.at, from) + EPSILON,
                     after = lp_distance(other->piece.at, to) + EPSILON;
        sum += i != prop && other->present ? (before - after) / (before * after) : 0;
    }
    return sum;
}

double lp_spread_sparsity(const lp_spread *spread)
{
    return sqrt(spread->squared[spread->worst]);
}

/* Only a point whose nearest prop was the one that moved has to look at the others. */
static double squared_after(const lp_spread *spread, int32_t index, int32_t prop, lp_point at)
{
    const lp_point point = spread->points.items[index];
    return squared_distance(point, spread->places[prop]) <= spread->squared[index]
               ? squared_to_nearest(spread, point, prop, at)
               : lp_min(spread->squared[index], squared_distance(point, at));
}

double lp_spread_try(const lp_spread *spread, int32_t prop, double limit)
{
    const lp_point at = spread->site->props.items[prop].piece.at;
    const double bound = limit * fabs(limit);
    double most = squared_after(spread, spread->worst, prop, at);
    for (int32_t i = 0; i < spread->points.count && most <= bound; i++)
        if (squared_distance(spread->points.items[i], at) > most)
            most = lp_max(most, squared_after(spread, i, prop, at));
    return most <= bound ? sqrt(most) : INFINITY;
}

void lp_spread_accept(lp_spread *spread, int32_t prop)
{
    const lp_point at = spread->site->props.items[prop].piece.at;
    for (int32_t i = 0; i < spread->points.count; i++)
        spread->squared[i] = squared_after(spread, i, prop, at);
    spread->places[prop] = at;
    find_worst(spread);
}
