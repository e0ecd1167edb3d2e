/* Drawings on one page, each with its caption and notes: a contact sheet, or a single picture. */
#ifndef LP_DRAW_CANVAS_SHEET_H
#define LP_DRAW_CANVAS_SHEET_H

#include "draw/canvas/drawing.h"

/* Start one as (lp_sheet){.arena = arena}. It keeps a copy of each drawing, in pixels. */
typedef struct {
    lp_arena *arena;
    LP_LIST(lp_drawing *) cells;
    int64_t marks;
} lp_sheet;

/* Whether it holds all that should be kept in memory at once. */
bool lp_sheet_is_full(const lp_sheet *sheet);
void lp_sheet_add(lp_sheet *sheet, const lp_drawing *drawing);
/* The page, whose box includes the margins. `columns` may be 0 to make it about as wide as a screen is. */
lp_drawing *lp_sheet_compose(const lp_sheet *sheet, int32_t columns);
/* The page of one drawing, which needs no sheet. */
lp_drawing *lp_page_of(lp_arena *arena, const lp_drawing *drawing);

#endif
