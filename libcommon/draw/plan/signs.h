/* The signs of doors, windows, stairs and bridges, which both styles and the key of a map share. */
#ifndef LP_DRAW_PLAN_SIGNS_H
#define LP_DRAW_PLAN_SIGNS_H

#include "draw/canvas/drawing.h"
#include "draw/survey.h"

typedef struct {
    lp_drawing *drawing;
    double wall; /* how thick walls are drawn, which gives the signs their size */
    lp_colour ink;
} lp_pen;

/* In the gap that a doorway leaves in its wall. `leaf` is the colour of the door. Its first mark has the
 * tooltip. */
void lp_sign_doorway(const lp_pen *pen, lp_doorway_kind kind, lp_segment span, lp_colour leaf,
                     const char *tooltip);
void lp_sign_keyhole(const lp_pen *pen, lp_point at);
/* Treads that narrow as they go down, from the middle of the top one to that of the lowest. */
void lp_sign_steps(const lp_pen *pen, lp_segment descent, double width, int32_t treads);
/* The deck and parapets of the route over, and the shade in which the route under goes down. */
void lp_sign_bridge(const lp_pen *pen, const lp_crossing *crossing, const lp_polygon *under, lp_colour deck);
/* The rectangle along a segment that reaches `aside` to each side. */
lp_mark *lp_sign_bar(const lp_pen *pen, lp_segment along, double aside, lp_style style);

#endif
