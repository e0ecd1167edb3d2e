/* The pieces and holes of a mask. */
#include "import/trace.h"

lp_mask lp_mask_new(lp_arena *arena, int32_t columns, int32_t rows)
{
    return (lp_mask){columns, rows, LP_NEW(arena, bool, columns *rows)};
}

lp_mask lp_mask_copy(lp_arena *arena, const lp_mask *mask)
{
    return (lp_mask){mask->columns, mask->rows,
                     LP_COPY(arena, bool, mask->filled, mask->columns * mask->rows)};
}

int32_t lp_mask_count(const lp_mask *mask)
{
    int32_t count = 0;
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        count += mask->filled[cell];
    return count;
}

lp_mask_pieces lp_mask_find_pieces(lp_arena *arena, const lp_mask *mask, const lp_mask *marks)
{
    static const int32_t step_x[] = {1, 0, -1, 0}, step_y[] = {0, 1, 0, -1};
    const int32_t cells = mask->columns * mask->rows;
    lp_mask_pieces pieces = {.of_cell = lp_alloc_indices(arena, cells)};
    lp_arena *scratch = lp_arena_child(arena);
    int32_t *queue = LP_NEW(scratch, int32_t, cells);
    for (int32_t start = 0; start < cells; start++) {
        if (!mask->filled[start] || pieces.of_cell[start] != LP_NONE)
            continue;
        lp_mask_piece piece = {.count = 1, .box = LP_BOX_EMPTY};
        pieces.of_cell[queue[0] = start] = pieces.count;
        for (int32_t i = 0; i < piece.count; i++) {
            const int32_t x = queue[i] % mask->columns, y = queue[i] / mask->columns;
            piece.inner += !lp_mask_on_rim(mask, x, y);
            piece.marked += marks->filled[queue[i]];
            piece.box = lp_box_union(piece.box, (lp_box){{x, y}, {x + 1, y + 1}});
            for (int32_t side = 0; side < 4; side++) {
                const int32_t next = queue[i] + step_x[side] + step_y[side] * mask->columns;
                if (lp_mask_at(mask, x + step_x[side], y + step_y[side]) && pieces.of_cell[next] == LP_NONE)
                    pieces.of_cell[queue[piece.count++] = next] = pieces.count;
            }
        }
        LP_PUSH(arena, pieces, piece);
    }
    lp_arena_free(scratch);
    return pieces;
}

void lp_mask_fill_holes(lp_arena *arena, lp_mask *mask)
{
    lp_arena *scratch = lp_arena_child(arena);
    lp_mask empty = lp_mask_new(scratch, mask->columns, mask->rows);
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++)
        empty.filled[cell] = !mask->filled[cell];
    const lp_mask_pieces pieces = lp_mask_find_pieces(scratch, &empty, &empty);
    for (int32_t cell = 0; cell < mask->columns * mask->rows; cell++) {
        if (mask->filled[cell])
            continue;
        const lp_box box = pieces.items[pieces.of_cell[cell]].box;
        mask->filled[cell] =
            box.low.x > 0 && box.low.y > 0 && box.high.x < mask->columns && box.high.y < mask->rows;
    }
    lp_arena_free(scratch);
}
