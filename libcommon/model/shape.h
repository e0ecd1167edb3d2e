/* Shapes, and the variants that their transforms and scales give. The level's arena owns them. */
#ifndef LP_MODEL_SHAPE_H
#define LP_MODEL_SHAPE_H

#include "geometry/solid.h"
#include "model/node.h"

/* Which end of a directed edge a door serves, or a room is. */
typedef enum { LP_WAY_ANY, LP_WAY_IN, LP_WAY_OUT } lp_way;

/* A door of `length` anywhere on any wall, `margin` from its corners. */
typedef struct {
    double length, margin; /* below 0 until the level's rule or the default fills them in */
    const char *socket;    /* NULL until then; "" is the plain socket */
} lp_door_rule;

/* A stretch of wall inside which a door may sit. */
typedef struct {
    lp_point from, to; /* in a variant they run counter-clockwise, so the outside is on the right */
    double length;     /* of the door; in a shape, 0 means the whole span */
    const char *socket;
    lp_way way;
    bool required; /* every room with this shape has a door here */
    int32_t line;
} lp_span;
typedef LP_LIST(lp_span) lp_spans;

typedef struct {
    const char *name;
    lp_point at;
} lp_named_point;

/* A line across a shape. What lies beyond it moves away by 0 to `by`, on the grid. */
typedef struct {
    int32_t axis; /* 0: what has an x above `at` moves along x; 1: the same for y */
    double at, by;
} lp_cut;

/* How far a shape is stretched at each of its cuts. */
typedef LP_LIST(double) lp_amounts;

/* The sides of a room, as bits. */
enum { LP_SIDE_LEFT = 1, LP_SIDE_RIGHT = 2, LP_SIDE_BOTTOM = 4, LP_SIDE_TOP = 8, LP_SIDE_ANY = 15 };
/* In the order of the bits, ended by NULL. */
extern const char *const lp_side_names[];

typedef struct {
    const char *name;
    int32_t line;
    lp_polygon outline; /* tidy, and not stretched */
    LP_LIST(lp_cut) cuts;
    double least_area, most_area; /* once stretched and scaled; 0 and INFINITY for no limit */
    bool round;                   /* a circle, less four flats for its doors; its outline has many corners */
    int32_t sides;                /* of a regular polygon, or 0 */
    double diameter;              /* of either */
    LP_LIST(lp_transform) transforms;
    LP_LIST(double) scales;
    bool lists_doors; /* `spans` holds, rather than `rule` */
    lp_door_rule rule;
    lp_spans spans;
    LP_LIST(lp_named_point) points;
    double weight;
    int32_t min, max; /* max is INT32_MAX for no limit */
    bool apart;
    const char *template_name; /* in a catalog, or NULL */
    const lp_node *tiles;      /* what a tile editor drew, or NULL */
    const lp_node *data;
    int32_t first_variant, variant_count;
} lp_shape;

/* A shape under one transform and scale, about the shape's own origin. */
typedef struct {
    int32_t shape;
    lp_transform transform;
    const char *transform_name; /* r90, m0 */
    double scale;
    lp_polygon outline; /* counter-clockwise */
    lp_solid solid;
    double area;
    lp_point centre; /* of the area */
    lp_spans spans;  /* listed doors keep their order */
    /* A square turned is the same square moved. `original` is the first variant of the shape with the same
     * walls and doors, perhaps this one; this one at p + shift covers the original at p. */
    int32_t original;
    lp_point shift;
    int32_t next_twin, twin_count; /* from the original through its twins, itself counted */
} lp_variant;

/* Whether a door that serves `way` may be used by a room that is that `end` of its edge. */
static inline bool lp_way_serves(lp_way way, lp_way end)
{
    return way == LP_WAY_ANY || way == end;
}

static inline lp_way lp_way_opposite(lp_way way)
{
    return way == LP_WAY_ANY ? way : way == LP_WAY_IN ? LP_WAY_OUT : LP_WAY_IN;
}

/* The side that a wall with this outward normal is on. One at 45 degrees is on two. */
uint32_t lp_sides_of(lp_point outward);

static inline uint32_t lp_sides_opposite(uint32_t sides)
{
    return (sides & (LP_SIDE_LEFT | LP_SIDE_BOTTOM)) << 1 | (sides & (LP_SIDE_RIGHT | LP_SIDE_TOP)) >> 1;
}

static inline lp_point lp_span_outward(const lp_span *span)
{
    return lp_right_of(lp_unit(lp_sub(span->to, span->from)));
}

/* A point of the shape once it is stretched. NULL amounts leave it. */
lp_point lp_shape_stretch_point(const lp_shape *shape, const double *amounts, lp_point p);
bool lp_shape_allows_area(const lp_shape *shape, double area);
/* Reads rN or mN, in either letter case. */
bool lp_transform_parse(const char *text, lp_transform *transform);
/* The wall that holds both points, as the number of its first corner, or LP_NONE. */
int32_t lp_outline_wall_of(const lp_polygon *outline, lp_point from, lp_point to, double tolerance);

#endif
