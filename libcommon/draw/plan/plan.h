/* The floor plan of a layout, with its floors side by side. It lives in the render's scratch arena. */
#ifndef LP_DRAW_PLAN_PLAN_H
#define LP_DRAW_PLAN_PLAN_H

#include "draw/canvas/drawing.h"
#include "draw/contents.h"
#include "draw/render.h"

typedef struct {
    const lp_layout *layout;
    const lp_contents *contents;
    lp_drawing *drawing; /* in the level's own lengths */
    double wall;         /* how thick walls are drawn */
    lp_indices floors;   /* those that are shown, lowest first */
    lp_box box;          /* round any one floor */
    int32_t columns;     /* of floors */
    lp_point pitch;      /* from one floor to the next, in whole tiles if the options give a tile */
    lp_names locks;      /* the names of the keys, in the order of their colours */
    lp_boxes *taken;     /* for each room, what its name and stairs should keep clear of */
    bool *troubled;      /* for each room */
} lp_floor_plan;

lp_floor_plan *lp_plan_draw(const lp_render *render, const lp_layout *layout,
                            const lp_render_options *options);

/* Makes what is drawn next land on this floor. False if the floor is not shown. */
bool lp_plan_use_floor(const lp_floor_plan *plan, int32_t floor);
/* Keeps names and stairs off a square. The room may be LP_NONE. */
void lp_plan_take(const lp_floor_plan *plan, int32_t room, lp_point centre, double side);
void lp_plan_take_box(const lp_floor_plan *plan, int32_t room, lp_box box);
/* The colour of a key and of the doors that it opens. */
lp_colour lp_plan_lock_colour(lp_floor_plan *plan, const char *key);

/* A padlock for each of the first few keys, `size` high. */
void lp_plan_draw_locks(lp_floor_plan *plan, lp_point at, double size, lp_words keys);

/* The layers that have files of their own. */
void lp_plan_draw_doors(lp_floor_plan *plan);
void lp_plan_draw_door_signs(lp_floor_plan *plan);
void lp_plan_draw_stairwells(lp_floor_plan *plan);
void lp_plan_draw_stairs(lp_floor_plan *plan);
void lp_plan_draw_facilities(lp_floor_plan *plan, bool named);
void lp_plan_draw_keys(lp_floor_plan *plan, bool named);
void lp_plan_draw_route(lp_floor_plan *plan);
void lp_plan_find_troubles(lp_floor_plan *plan);
void lp_plan_draw_troubles(lp_floor_plan *plan);

#endif
