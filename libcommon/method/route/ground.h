/* A spatial hash of convex parts, which may be of any length, even endless. */
#ifndef LP_METHOD_ROUTE_GROUND_H
#define LP_METHOD_ROUTE_GROUND_H

#include "geometry/solid.h"

enum { LP_EVERY_FLOOR = INT32_MIN };

typedef struct lp_fixture lp_fixture;

typedef struct lp_plot lp_plot;
struct lp_plot {
    lp_box box;
    const lp_part *slanted; /* moved by `at`; NULL if the part is its box */
    lp_point at;
    lp_fixture *owner;
    int32_t floor;
    int32_t axis; /* along which a straight run of a route lies, for a bridge; or LP_NONE */

    int32_t cell[2];
    lp_plot *next, **place;
};
typedef LP_LIST(const lp_plot *) lp_plots;

typedef struct {
    lp_arena *arena;
    double per_cell;
    uint32_t mask;
    bool has_obstacles; /* which are on every floor */
    lp_plot **buckets;

    int32_t low[2], high[2]; /* the cells that were ever used */
} lp_ground;

void lp_ground_init(lp_ground *ground, lp_arena *arena, int32_t expected, double cell);
void lp_ground_empty(lp_ground *ground);
void lp_ground_insert(lp_ground *ground, lp_plot *plot);
void lp_ground_remove(lp_plot *plot);
/* Replaces the list with the plots whose boxes touch or overlap this one. */
void lp_ground_query(const lp_ground *ground, int32_t floor, lp_box box, lp_plots *found);

/* The shortest move that parts them, once a is grown by the gap; 0 or less if they do not overlap. */
double lp_plot_depth_slanted(const lp_plot *a, const lp_plot *b, double gap);

static inline bool lp_plots_overlap(const lp_plot *a, const lp_plot *b, double gap, double tolerance)
{
    return lp_box_depth(a->box, b->box) + gap > tolerance &&
           ((!a->slanted && !b->slanted) || lp_plot_depth_slanted(a, b, gap) > tolerance);
}

static inline lp_plot lp_plot_of_part(const lp_part *part, lp_point at)
{
    return (lp_plot){lp_box_move(part->box, at), part->slant_count ? part : NULL, at, .axis = LP_NONE};
}

/* The distance between two boxes, along x and y together. */
static inline double lp_boxes_apart(lp_box a, lp_box b)
{
    return lp_max(0, lp_max(a.low.x - b.high.x, b.low.x - a.high.x)) +
           lp_max(0, lp_max(a.low.y - b.high.y, b.low.y - a.high.y));
}

/* x for axis 0, and y for axis 1. */
static inline double lp_along(lp_point p, int32_t axis)
{
    return axis ? p.y : p.x;
}

static inline lp_point lp_point_by_axis(int32_t axis, double along, double across)
{
    return axis ? (lp_point){across, along} : (lp_point){along, across};
}

#endif
