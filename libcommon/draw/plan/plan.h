/* The floor plan of a layout, with its floors side by side. It lives in the render's scratch arena. */
#ifndef LP_DRAW_PLAN_PLAN_H
#define LP_DRAW_PLAN_PLAN_H

#include "draw/canvas/drawing.h"
#include "draw/plan/signs.h"
#include "draw/render.h"

/* A room on one of the floors that are shown. One of several storeys has a space on each. */
typedef struct {
    int32_t room, floor;
    bool upper; /* the air over its floor */
} lp_plan_space;

typedef struct {
    const lp_layout *layout; /* that of the survey */
    lp_survey survey;
    LP_LIST(lp_plan_space) spaces;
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

/* With its floors in their places, and nothing drawn. `unit` is that of its drawing. */
lp_floor_plan *lp_floor_plan_new(const lp_render *render, const lp_layout *layout,
                                 const lp_render_options *options, double unit);
lp_floor_plan *lp_plan_draw(const lp_render *render, const lp_layout *layout,
                            const lp_render_options *options);

/* Makes what is drawn next land on this floor. False if the floor is not shown. */
bool lp_plan_use_floor(const lp_floor_plan *plan, int32_t floor);
/* The outline of a space; and the same, after which what is drawn lands on its floor. */
const lp_polygon *lp_plan_outline(const lp_floor_plan *plan, int32_t space);
const lp_polygon *lp_plan_enter(const lp_floor_plan *plan, int32_t space);
lp_walls lp_plan_walls(lp_arena *arena, const lp_floor_plan *plan, int32_t space);
/* Inside the room, as far as can be from its walls and from what is taken, up to `size`. */
lp_point lp_plan_free_spot(const lp_floor_plan *plan, int32_t room, double size);
/* Keeps names and stairs off a square. The room may be LP_NONE. */
void lp_plan_take(const lp_floor_plan *plan, int32_t room, lp_point centre, double side);
void lp_plan_take_box(const lp_floor_plan *plan, int32_t room, lp_box box);
/* The colour of a key and of the doors that it opens. */
lp_colour lp_plan_lock_colour(lp_floor_plan *plan, const char *key);

/* A padlock for each of the first few keys, `size` high. */
void lp_plan_draw_locks(lp_floor_plan *plan, lp_point at, double size, lp_words keys);

void lp_plan_draw_key_sign(lp_drawing *drawing, lp_point at, double size, lp_colour colour,
                           const char *tooltip);

/* The layers that have files of their own. */
void lp_plan_draw_space(const lp_floor_plan *plan, int32_t space, lp_colour fill);
/* With `jambs` a wall goes on half its thickness past each end, which closes the corner with a corridor. */
void lp_plan_draw_walls(const lp_floor_plan *plan, double thickness, lp_colour ink, bool jambs);
void lp_plan_draw_bridges(const lp_floor_plan *plan, lp_colour ink, lp_colour deck);
void lp_plan_name_upper_storeys(const lp_floor_plan *plan, lp_colour ink);
void lp_plan_draw_open_edge(const lp_floor_plan *plan, const lp_door *door);
void lp_plan_draw_doors(lp_floor_plan *plan);
void lp_plan_draw_door_signs(lp_floor_plan *plan);
void lp_plan_draw_stairwells(lp_floor_plan *plan);
void lp_plan_draw_stairs(lp_floor_plan *plan);
void lp_plan_draw_facilities(lp_floor_plan *plan, bool named);
void lp_plan_draw_keys(lp_floor_plan *plan, double size, bool named);
void lp_plan_draw_walk(const lp_floor_plan *plan);
void lp_plan_draw_ends(const lp_floor_plan *plan);
void lp_plan_find_troubles(lp_floor_plan *plan);
void lp_plan_draw_troubles(lp_floor_plan *plan);

#endif
