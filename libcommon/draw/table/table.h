/* The map that a game master prints: ink on paper, with a grid, hatched rock, and numbered rooms with a key.
 * It lives in the render's scratch arena. */
#ifndef LP_DRAW_TABLE_TABLE_H
#define LP_DRAW_TABLE_TABLE_H

#include "draw/plan/plan.h"

#define LP_TABLE_INK 0x1d1a17ffU
#define LP_TABLE_FAINT_INK 0x6b645bffU
#define LP_TABLE_FLOOR 0xffffffffU
/* In paces: how far the hatching may reach from a wall. */
#define LP_TABLE_ROCK_DEPTH 1.3

typedef struct {
    lp_floor_plan *plan;
    lp_pen pen;
    const lp_render_options *options;
    double square; /* of the grid */
    double pace;   /* the length that walls, signs and hatching are drawn to: a square, unless that is odd */
    lp_indices order; /* the rooms that have a number, from the lowest */
    int32_t *number;  /* of each room, or LP_NONE */
    bool own_numbers; /* they are the rooms' names */
} lp_table_map;

/* The side of a square, where the options give none. */
double lp_table_usual_square(const lp_layout *layout);
/* A map with its floors in their places, and nothing drawn. */
lp_table_map lp_table_map_new(const lp_render *render, const lp_layout *layout,
                              const lp_render_options *options, double square);
/* Of the title that each floor has, where there are several. */
double lp_table_title_size(const lp_table_map *map);
void lp_table_draw_map(const lp_table_map *map);
/* The title, the rooms by number and the signs, to the right of the map. */
void lp_table_draw_key(const lp_table_map *map);

/* The layers that have files of their own, and the marks that the key repeats. */
void lp_table_draw_rock(const lp_table_map *map);
void lp_table_draw_stairs(const lp_table_map *map);
void lp_table_draw_star(const lp_pen *pen, lp_point at, double radius);
void lp_table_draw_flag(const lp_pen *pen, lp_point at, double radius);

#endif
