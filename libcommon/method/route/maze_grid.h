/* The lines of a search, and what lies on each stretch between two of their crossings. */
#ifndef LP_METHOD_ROUTE_MAZE_GRID_H
#define LP_METHOD_ROUTE_MAZE_GRID_H

#include "method/route/maze.h"

/* A point has these for the stretch to its right, and LP_STRETCH_BITS higher for the one above it. */
enum {
    LP_BLOCKED = 1,
    LP_ON_ESCAPE = 2,
    LP_ON_BRIDGE = 4,
    LP_HUGGING = 8,
    LP_STRETCH_BITS = 4,
    LP_POINT_BLOCKED = 256,
    LP_POINT_ENDS = 512
};

/* Where a way may leave or enter a door. */
typedef struct {
    int32_t point;
    lp_port port;
    double length; /* from the door */
} lp_terminal;

typedef struct {
    LP_LIST(double) lines[2];
    uint16_t *marks; /* by point, in rows */
    int32_t points, capacity;
    LP_LIST(lp_terminal) terminals[2];
    LP_LIST(lp_box) grown;
} lp_maze_grid;

/* False if the window has too many lines. */
bool lp_maze_grid_draw(lp_yard *yard, const lp_quest *quest, lp_maze_grid *grid);

static inline lp_point lp_maze_point(const lp_maze_grid *grid, int32_t point)
{
    return (lp_point){grid->lines[0].items[point % grid->lines[0].count],
                      grid->lines[1].items[point / grid->lines[0].count]};
}

#endif
