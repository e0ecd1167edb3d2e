/* A polygon cut into convex parts, which makes overlap cheap to test and to measure.
 *
 * The parts are trapezoids with a level top and bottom, so those of an upright outline are boxes.
 * In each function b is moved by `offset` and a stays. `gap` grows a by that much along x and y. */
#ifndef LP_GEOMETRY_SOLID_H
#define LP_GEOMETRY_SOLID_H

#include "geometry/polygon.h"

typedef struct {
    lp_box box;
    lp_point corners[4]; /* counter-clockwise from the bottom left; two may coincide */
    lp_point slants[2];  /* the unit normals of the sides that are not upright */
    int32_t slant_count;
} lp_part;

/* A node of a tree of boxes. A leaf is one part. */
typedef struct lp_part_group {
    lp_box box;
    const struct lp_part_group *halves; /* two; or NULL in a leaf */
    int32_t part;
} lp_part_group;

typedef struct {
    lp_box box;
    LP_LIST(lp_part) parts;
    bool is_box;
    const lp_part_group *tree; /* over the parts; NULL where they are few */
} lp_solid;

typedef struct {
    double low, high;
} lp_interval;

lp_solid lp_solid_of_polygon(lp_arena *arena, const lp_polygon *polygon);
/* What the polygon leaves free of its bounding box. */
lp_solid lp_solid_around_polygon(lp_arena *arena, const lp_polygon *polygon);

/* The shortest move that parts two parts. It is 0 or less if they do not overlap. */
double lp_part_depth(const lp_part *a, const lp_part *b, lp_point offset, double gap);
/* The values of t for which b, moved on by t times the unit `direction`, overlaps a. False if it never
 * overlaps by more than the tolerance. */
bool lp_part_sweep(const lp_part *a, const lp_part *b, lp_point offset, lp_point direction, double gap,
                   double tolerance, lp_interval *during);

/* Calls `visit` for pairs of parts until it returns true, and says whether it did. It leaves out those whose
 * boxes, with b at every offset in `offsets`, overlap by `least` or less. */
typedef bool lp_part_visitor(void *context, const lp_part *a, const lp_part *b);
bool lp_solid_visit_pairs(const lp_solid *a, const lp_solid *b, lp_box offsets, double least,
                          lp_part_visitor *visit, void *context);
/* For a solid that was just cut up: NULL if its parts are few enough to test them all. */
const lp_part_group *lp_part_tree_new(lp_arena *arena, const lp_solid *solid);

/* The first two parts that overlap by more than the tolerance. False if there are none. */
bool lp_solid_clash(const lp_solid *a, const lp_solid *b, lp_point offset, double gap, double tolerance,
                    const lp_part *parts[2]);
bool lp_solid_overlaps(const lp_solid *a, const lp_solid *b, lp_point offset, double gap, double tolerance);
/* The depth of the deepest two parts, or 0. */
double lp_solid_depth(const lp_solid *a, const lp_solid *b, lp_point offset, double gap);
double lp_solid_overlap_area(const lp_solid *a, const lp_solid *b, lp_point offset);

#endif
