/* The outline of a room that is drawn as cells. A cell is one unit, rows run down, and the lower left corner
 * of the cells is the origin. */
#ifndef LP_IMPORT_TRACE_H
#define LP_IMPORT_TRACE_H

#include "import/draft.h"

typedef struct {
    int32_t columns, rows;
    bool *filled; /* row by row, from the top */
} lp_mask;

/* False outside the mask. */
static inline bool lp_mask_at(const lp_mask *mask, int32_t column, int32_t row)
{
    return column >= 0 && row >= 0 && column < mask->columns && row < mask->rows &&
           mask->filled[row * mask->columns + column];
}

/* Whether a cell has the outside among its eight neighbours. */
bool lp_mask_on_rim(const lp_mask *mask, int32_t column, int32_t row);

lp_mask lp_mask_new(lp_arena *arena, int32_t columns, int32_t rows);
lp_mask lp_mask_copy(lp_arena *arena, const lp_mask *mask);
int32_t lp_mask_count(const lp_mask *mask);
/* Fills each empty cell from which no steps through empty ones lead out. */
void lp_mask_fill_holes(lp_arena *arena, lp_mask *mask);
/* Where two cells touch only at a corner, fills one beside them, or else empties one of them. False if none
 * do. */
bool lp_mask_undo_pinches(lp_mask *mask, bool by_filling);

/* Filled cells that steps along rows and columns join. */
typedef struct {
    int32_t count;
    int32_t inner;  /* how many are not on the rim */
    int32_t marked; /* how many another mask holds */
    lp_box box;
} lp_mask_piece;

typedef struct {
    lp_mask_piece *items;
    int32_t count, capacity;
    int32_t *of_cell; /* LP_NONE for an empty one */
} lp_mask_pieces;

lp_mask_pieces lp_mask_find_pieces(lp_arena *arena, const lp_mask *mask, const lp_mask *marks);

/* Why the cells make no room: "room NAME `what` at CELL; `remedy`". */
typedef struct {
    const char *what, *remedy;
    int32_t column, row;
} lp_trace_fault;

/* Gives the outline, counter-clockwise, or else the fault. Some cell must be filled. */
bool lp_mask_trace(lp_arena *arena, const lp_mask *mask, lp_polygon *outline, lp_trace_fault *fault);
/* A new shape with this outline, as a rect if it is one. */
lp_node *lp_shape_node_of_outline(lp_arena *arena, const lp_polygon *outline, int32_t line);

#endif
