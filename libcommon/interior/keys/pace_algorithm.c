/* The three strategies of the paper's Table 2. */
#include "interior/keys/district.h"

static const double START_WEIGHT = 0.5, END_WEIGHT = 0.5, SIGMA = 3;
/* Added to the spread, so that density still decides where all rooms are evenly spaced. */
static const double LEAST_SPREAD = 1e-3;
/* Closeness is measured from at most this many rooms, and each key is chosen among this many walks. */
enum { MOST_SOURCES = 256, WALKS = 16, LONGEST_WALK = 4096 };

/* The score grows toward either end, so the room that is balanced between them has the least. */
static double *baseline_costs(lp_district *district)
{
    double *costs = LP_NEW(district->arena, double, district->rooms.count);
    for (int32_t i = 0; i < district->rooms.count; i++) {
        const int32_t from_start = lp_district_distance(district, 0, i),
                      from_end = lp_district_distance(district, district->exit, i);
        costs[i] = from_start && from_end ? START_WEIGHT / from_start + END_WEIGHT / from_end
                                          : START_WEIGHT + END_WEIGHT + 1;
    }
    return costs;
}

/* The closeness of a room is highest where the sum of its distances is least. */
static double *speedrun_costs(lp_district *district)
{
    double *costs = LP_NEW(district->arena, double, district->rooms.count);
    for (int32_t from = 0; from < district->rooms.count; from += 1 + district->rooms.count / MOST_SOURCES)
        for (int32_t i = 0; i < district->rooms.count; i++)
            costs[i] += lp_district_distance(district, from, i);
    return costs;
}

/* Chance decides between equals. */
static void take_cheapest(lp_district *district, double *costs, lp_copy *copies, int32_t count,
                          lp_random *random)
{
    const lp_indices *choices = &district->choices;
    lp_random_shuffle(random, choices->items, choices->count);
    for (int32_t c = 0; c < count; c++) {
        int32_t best = choices->items[0];
        for (int32_t i = 1; i < (district->varies ? choices->count / 2 + 1 : choices->count); i++)
            best = costs[choices->items[i]] < costs[best] ? choices->items[i] : best;
        copies[c].stop = best;
        costs[best] = INFINITY;
    }
}

static lp_point centre_of(const lp_district *district, int32_t stop)
{
    return lp_polygon_centroid(&district->layout->rooms.items[district->rooms.items[stop]].outline);
}

static double key_density(const lp_district *district, int32_t stop, const lp_copy *keys, int32_t count)
{
    double density = 0;
    for (int32_t i = 0; i < count; i++) {
        const lp_point apart = lp_sub(centre_of(district, stop), centre_of(district, keys[i].stop));
        density += lp_exp(-lp_dot(apart, apart) / (2 * SIGMA * SIGMA));
    }
    return density;
}

/* The standard deviation of the distances to a room's neighbours. */
static double neighbour_spread(const lp_district *district, int32_t stop)
{
    const lp_indices *others = &district->neighbours[stop];
    double sum = 0, squares = 0;
    for (int32_t i = 0; i < others->count; i++) {
        const double distance = lp_distance(centre_of(district, stop), centre_of(district, others->items[i]));
        sum += distance;
        squares += distance * distance;
    }
    return others->count ? sqrt(lp_max(squares * others->count - sum * sum, 0)) / others->count : 0;
}

static int32_t wander(const lp_district *district, lp_random *random)
{
    const int32_t first = district->choices.items[lp_random_below(random, district->choices.count)];
    int32_t stop = first;
    for (int32_t step = lp_min_int(district->rooms.count, LONGEST_WALK);
         step > 0 && district->neighbours[stop].count; step--)
        stop = district->neighbours[stop].items[lp_random_below(random, district->neighbours[stop].count)];
    return lp_indices_contain(&district->choices, stop) ? stop : first;
}

static void disperse(const lp_district *district, lp_copy *copies, int32_t count, lp_random *random)
{
    for (int32_t c = 0; c < count; c++) {
        double most = -INFINITY;
        for (int32_t walk = 0; walk < WALKS; walk++) {
            const int32_t stop = wander(district, random);
            const double score = (neighbour_spread(district, stop) + LEAST_SPREAD) *
                                 (1 - key_density(district, stop, copies, c));
            copies[c].stop = score > most ? stop : copies[c].stop;
            most = lp_max(most, score);
        }
    }
}

void lp_pace_by_algorithm(lp_district *district, lp_pacing pacing, lp_copy *copies, int32_t count,
                          lp_random *random)
{
    if (pacing == LP_PACING_EXPLORATION)
        disperse(district, copies, count, random);
    else
        take_cheapest(district,
                      pacing == LP_PACING_BASELINE ? baseline_costs(district) : speedrun_costs(district),
                      copies, count, random);
}
