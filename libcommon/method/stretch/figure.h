/* The ground that a stance takes up, and where its doors may be. */
#ifndef LP_METHOD_STRETCH_FIGURE_H
#define LP_METHOD_STRETCH_FIGURE_H

#include "method/stretch/elastic.h"

/* A span in its place, less its margins and with its ends on the grid. */
typedef struct {
    lp_point from, along;
    double extent; /* below 0 where the margins leave nothing */
    double length; /* of its door */
    uint32_t sides;
    const lp_span *span;
} lp_sill;

typedef struct {
    lp_arena *arena; /* for the lists */
    const lp_level *level;
    lp_stance stance;
    lp_box box;
    bool is_box;
    LP_LIST(lp_box) boxes;  /* of its parts */
    LP_LIST(lp_part) parts; /* none, unless a wall is slanted */
    LP_LIST(lp_sill) sills; /* see lp_figure_find_sills */
    bool knows_sills;
} lp_figure;

/* It resets the scratch arena. */
void lp_figure_stand(lp_figure *figure, const lp_stance *stance, lp_arena *scratch);
/* Adds ground to a figure that has no stance. */
void lp_figure_add_solid(lp_figure *figure, const lp_solid *solid, lp_point at);
void lp_figure_find_sills(lp_figure *figure);
lp_point lp_figure_centre(const lp_figure *figure);

/* The area that they share when one is grown by the gap; for slanted walls it is rough, but 0 only if they
 * keep apart. */
double lp_figure_overlap(const lp_figure *a, const lp_figure *b, double gap);
/* The area that the boxes of their parts share. */
double lp_figure_box_overlap(const lp_figure *a, const lp_figure *b);
/* How far they are from lying over each other by enough for a stair. */
double lp_figure_stair_miss(const lp_figure *a, const lp_figure *b);
/* 0 exactly when they have the same outline in the same place. */
double lp_figure_mismatch(const lp_figure *a, const lp_figure *b);

static inline double lp_box_area(lp_box box)
{
    return lp_max(0, box.high.x - box.low.x) * lp_max(0, box.high.y - box.low.y);
}

/* door.c */

/* What an edge asks of the door between two figures, of which the first is nearer its `from`. */
typedef struct {
    const lp_edge *edge;
    lp_figure *figures[2];
    uint32_t sides;      /* of the first */
    const lp_span *only; /* the span that figure `owner` must use, or NULL */
    int32_t owner;
} lp_meeting;

/* How far the figures are from having their door, and the move of the second that would give it. INFINITY if
 * no two spans suit each other. */
double lp_meeting_miss(const lp_meeting *meeting, lp_point *move);
/* A move of the second figure that gives it a door, anywhere. False if no two spans suit each other. */
bool lp_meeting_draw(const lp_meeting *meeting, lp_random *random, lp_point *move);

#endif
