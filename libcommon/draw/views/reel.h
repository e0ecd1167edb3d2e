/* The frames of an animation, taken evenly from a trace of any length in a fixed amount of memory. */
#ifndef LP_DRAW_VIEWS_REEL_H
#define LP_DRAW_VIEWS_REEL_H

#include "draw/canvas/drawing.h"
#include "model/trace.h"

typedef struct {
    uint64_t move, backtracks, restarts; /* so far */
    int32_t chain;
    lp_event event;
    double energy, temperature;
    lp_pose *poses; /* by body */
} lp_frame;

/* It lives in the arena, and borrows the level. */
typedef struct {
    lp_arena *arena;
    const lp_level *level;
    const char *method;
    uint64_t seed;
    int32_t body_count;
    lp_frame latest;
    lp_frame *frames;
    int32_t count, capacity;
    uint64_t steps, stride;
} lp_reel;

/* An empty reel for the seed of a trace. */
lp_reel *lp_reel_new(lp_arena *arena, const lp_trace *trace);
void lp_reel_add(lp_reel *reel, const lp_trace *trace);
/* Whether the last step so far ended the seed's search. */
bool lp_reel_is_whole(const lp_reel *reel);
/* The animation, with a plot of the energy under it. It lives in the reel's arena, and uses the reel up. */
lp_drawing *lp_reel_draw(lp_reel *reel);

/* The seconds for which frames `first` up to `end` show. The last frame stays. */
lp_showing lp_reel_showing(const lp_reel *reel, int32_t first, int32_t end);
/* The plot, with a cursor and a line of figures that follow the frames. */
void lp_reel_draw_plot(const lp_reel *reel, lp_drawing *drawing, lp_box area);

#endif
