#include "interior/furnish/spread.h"

static const double EPSILON = 0.1;
/* Test points are a unit apart, or further in a room that would have more than this many. */
static const double MOST_POINTS = 400;

typedef struct {
    lp_point at;
    double squared[2]; /* to the nearest prop and the next */
    int32_t props[2];
} test_point;

struct lp_spread {
    const lp_site *site;
    LP_LIST(test_point) points;
    int32_t worst;
};

static double squared_distance(lp_point a, lp_point b)
{
    return lp_dot(lp_sub(a, b), lp_sub(a, b));
}

static void offer(test_point *point, int32_t prop, lp_point at)
{
    const double squared = squared_distance(point->at, at);
    if (squared >= point->squared[1])
        return;
    const int32_t place = squared >= point->squared[0];
    point->squared[1] = point->squared[0];
    point->props[1] = point->props[0];
    point->squared[place] = squared;
    point->props[place] = prop;
}

static void measure(const lp_site *site, test_point *point)
{
    *point = (test_point){point->at, {INFINITY, INFINITY}, {LP_NONE, LP_NONE}};
    for (int32_t i = 0; i < site->props.count; i++)
        if (site->props.items[i].present)
            offer(point, i, site->props.items[i].piece.at);
}

lp_spread *lp_spread_new(lp_arena *arena, const lp_site *site)
{
    lp_spread *spread = LP_NEW(arena, lp_spread, 1);
    const lp_point size = lp_box_size(site->box);
    const double step =
        lp_max(lp_max(1, sqrt(size.x * size.y / MOST_POINTS)), lp_max(size.x, size.y) / MOST_POINTS);
    const int32_t columns = (int32_t)ceil(size.x / step), rows = (int32_t)ceil(size.y / step);
    spread->site = site;
    for (int32_t row = 0; row < rows; row++)
        for (int32_t column = 0; column < columns; column++) {
            const lp_point at = lp_add(
                site->box.low, (lp_point){size.x * (column + 0.5) / columns, size.y * (row + 0.5) / rows});
            if (lp_site_contains(site, at))
                LP_PUSH(arena, spread->points, (test_point){.at = at, .props = {LP_NONE, LP_NONE}});
        }
    if (!spread->points.count)
        LP_PUSH(arena, spread->points,
                (test_point){.at = site->outline->items[0], .props = {LP_NONE, LP_NONE}});
    lp_spread_accept(spread, LP_NONE);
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
    return sqrt(spread->points.items[spread->worst].squared[0]);
}

static double squared_after(const test_point *point, int32_t prop, lp_point at)
{
    return lp_min(point->squared[point->props[0] == prop], squared_distance(point->at, at));
}

double lp_spread_try(const lp_spread *spread, int32_t prop, double limit)
{
    const lp_point at = spread->site->props.items[prop].piece.at;
    const double bound = limit * fabs(limit);
    double most = squared_after(&spread->points.items[spread->worst], prop, at);
    for (int32_t i = 0; i < spread->points.count && most <= bound; i++)
        most = lp_max(most, squared_after(&spread->points.items[i], prop, at));
    return most <= bound ? sqrt(most) : INFINITY;
}

void lp_spread_accept(lp_spread *spread, int32_t prop)
{
    double most = -1;
    for (int32_t i = 0; i < spread->points.count; i++) {
        test_point *point = &spread->points.items[i];
        if (prop == LP_NONE || point->props[0] == prop || point->props[1] == prop)
            measure(spread->site, point);
        else
            offer(point, prop, spread->site->props.items[prop].piece.at);
        if (point->squared[0] > most) {
            most = point->squared[0];
            spread->worst = i;
        }
    }
}
