#include "import/trace.h"

#include "model/limits.h"

bool lp_mask_on_rim(const lp_mask *mask, int32_t column, int32_t row)
{
    for (int32_t i = 0; i < 9; i++)
        if (!lp_mask_at(mask, column + i % 3 - 1, row + i / 3 - 1))
            return true;
    return false;
}

/* Of the four cells that have this one at their top left. */
static bool is_pinch(const lp_mask *mask, int32_t column, int32_t row)
{
    const bool left = lp_mask_at(mask, column, row), right = lp_mask_at(mask, column + 1, row);
    return left != right && lp_mask_at(mask, column + 1, row + 1) == left &&
           lp_mask_at(mask, column, row + 1) == right;
}

bool lp_mask_undo_pinches(lp_mask *mask, bool by_filling)
{
    bool any = false;
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        if (is_pinch(mask, cell % mask->columns, cell / mask->columns)) {
            mask->filled[cell + (mask->filled[cell] == by_filling)] = by_filling;
            any = true;
        }
    return any;
}

static bool find_pinch(const lp_mask *mask, lp_trace_fault *fault)
{
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        if (is_pinch(mask, cell % mask->columns, cell / mask->columns)) {
            *fault = (lp_trace_fault){"has tiles that touch only at a corner",
                                      "add a tile beside the two, or remove one",
                                      cell % mask->columns + !mask->filled[cell], cell / mask->columns};
            return true;
        }
    return false;
}

/* Walks round with the room on the left, from the top left corner of a cell that has nothing above or left of
 * it, and marks each cell whose top it passes. */
static lp_polygon walk(lp_arena *arena, const lp_mask *mask, int32_t first, bool *top_passed)
{
    enum { DOWN, RIGHT, UP, LEFT };
    static const int32_t step_x[] = {0, 1, 0, -1}, step_y[] = {1, 0, -1, 0};
    /* From a corner, the cell ahead on the left. That on the right is the one of the heading before. */
    static const int32_t ahead_x[] = {0, 0, -1, -1}, ahead_y[] = {0, -1, -1, 0};
    lp_polygon outline = {0};
    int32_t x = first % mask->columns, y = first / mask->columns, heading = DOWN;
    do {
        x += step_x[heading];
        y += step_y[heading];
        if (heading == LEFT)
            top_passed[y * mask->columns + x] = true;
        const int32_t before = heading, right = (heading + 3) % 4;
        if (!lp_mask_at(mask, x + ahead_x[heading], y + ahead_y[heading]))
            heading = (heading + 1) % 4;
        else if (lp_mask_at(mask, x + ahead_x[right], y + ahead_y[right]))
            heading = right;
        if (heading != before)
            LP_PUSH(arena, outline, (lp_point){x, mask->rows - y});
    } while (x != first % mask->columns || y != first / mask->columns);
    return outline;
}

bool lp_mask_trace(lp_arena *arena, const lp_mask *mask, lp_polygon *outline, lp_trace_fault *fault)
{
    if (find_pinch(mask, fault))
        return false;
    const int32_t cells = mask->columns * mask->rows;
    int32_t first = 0;
    while (!mask->filled[first])
        first++;
    bool *top_passed = LP_NEW(arena, bool, cells);
    *outline = walk(arena, mask, first, top_passed);
    for (int32_t cell = first; cell < cells; cell++) {
        const int32_t column = cell % mask->columns, row = cell / mask->columns;
        if (!mask->filled[cell] || lp_mask_at(mask, column, row - 1) || top_passed[cell])
            continue;
        if (lp_polygon_contains(outline, (lp_point){column + 0.5, mask->rows - row - 0.5}))
            *fault =
                (lp_trace_fault){"has a hole", "fill it, since an outline cannot have one", column, row - 1};
        else
            *fault = (lp_trace_fault){"has a separate part",
                                      "join it to the rest, or draw it as a room of its own", column, row};
        return false;
    }
    *fault = (lp_trace_fault){
        lp_string_format(arena, "has more than the limit of %d corners, the first", LP_MOST_CORNERS),
        "straighten its walls", first % mask->columns, first / mask->columns};
    return outline->count <= LP_MOST_CORNERS;
}

lp_node *lp_shape_node_of_outline(lp_arena *arena, const lp_polygon *outline, int32_t line)
{
    lp_node *shape = lp_node_new(arena, LP_NODE_MAP, line);
    const lp_box box = lp_polygon_box(outline);
    if (outline->count == 4 && box.low.x == 0 && box.low.y == 0)
        lp_node_set_point(arena, shape, "rect", box.high);
    else
        lp_node_set(arena, shape, "outline", lp_node_polygon(arena, outline, line));
    return shape;
}
