/* The three strategies of the paper's Table 2. */
#include "interior/keys/stretch.h"

static const double START_WEIGHT = 0.5, END_WEIGHT = 0.5, SIGMA = 3;
/* Closeness is measured from at most this many rooms, and each key is chosen among this many walks. */
enum { MOST_SOURCES = 256, WALKS = 16, LONGEST_WALK = 4096 };

/* The score grows toward either end, so the room that is balanced between them has the least. */
static double *baseline_costs(lp_stretch *stretch)
{
    double *costs = LP_NEW(stretch->arena, double, stretch->rooms.count);
    for (int32_t i = 0; i < stretch->rooms.count; i++) {
        const int32_t from_start = lp_stretch_distance(stretch, 0, i),
                      from_end = lp_stretch_distance(stretch, stretch->exit, i);
        costs[i] = from_start && from_end ? START_WEIGHT / from_start + END_WEIGHT / from_end
                                          : START_WEIGHT + END_WEIGHT + 1;
    }
    return costs;
}

/* The closeness of a room is highest where the sum of its distances is least. */
static double *speedrun_costs(lp_stretch *stretch)
{
    double *costs = LP_NEW(stretch->arena, double, stretch->rooms.count);
    for (int32_t from = 0; from < stretch->rooms.count; from += 1 + stretch->rooms.count / MOST_SOURCES)
        for (int32_t i = 0; i < stretch->rooms.count; i++)
            costs[i] += lp_stretch_distance(stretch, from, i);
    return costs;
}

static void take_cheapest(const lp_stretch *stretch, double *costs, lp_copy *copies, int32_t count)
{
    for (int32_t c = 0; c < count; c++) {
        int32_t best = 0;
        for (int32_t i = 1; i < stretch->rooms.count; i++)
            best = costs[i] < costs[best] ? i : best;
        copies[c].stop = best;
        costs[best] = INFINITY;
    }
}

static lp_point centre_of(const lp_stretch *stretch, int32_t stop)
{
    return lp_polygon_centroid(&stretch->layout->rooms.items[stretch->rooms.items[stop]].outline);
}

static double key_density(const lp_stretch *stretch, int32_t stop, const lp_copy *keys, int32_t count)
{
    double density = 0;
    for (int32_t i = 0; i < count; i++) {
        const lp_point apart = lp_sub(centre_of(stretch, stop), centre_of(stretch, keys[i].stop));
        density += lp_exp(-lp_dot(apart, apart) / (2 * SIGMA * SIGMA));
    }
    return density;
}

static int32_t wander(const lp_stretch *stretch, lp_random *random)
{
    int32_t stop = lp_random_below(random, stretch->rooms.count);
    for (int32_t step = lp_min_int(stretch->rooms.count, LONGEST_WALK);
         step > 0 && stretch->neighbours[stop].count; step--)
        stop = stretch->neighbours[stop].items[lp_random_below(random, stretch->neighbours[stop].count)];
    return stop;
}

static void disperse(const lp_stretch *stretch, lp_copy *copies, int32_t count, lp_random *random)
{
    for (int32_t c = 0; c < count; c++) {
        double least = INFINITY;
        for (int32_t walk = 0; walk < WALKS; walk++) {
            const int32_t stop = wander(stretch, random);
            const double density = key_density(stretch, stop, copies, c);
            copies[c].stop = density < least ? stop : copies[c].stop;
            least = lp_min(least, density);
        }
    }
}

void lp_pace_by_algorithm(lp_stretch *stretch, lp_pacing pacing, lp_copy *copies, int32_t count,
                          lp_random *random)
{
    if (pacing == LP_PACING_EXPLORATION)
        disperse(stretch, copies, count, random);
    else
        take_cheapest(stretch,
                      pacing == LP_PACING_BASELINE ? baseline_costs(stretch) : speedrun_costs(stretch),
                      copies, count);
}
