#include "export/tiles/sparse.h"

uint32_t *lp_sparse_place(lp_sparse *grid, lp_cell cell)
{
    int32_t chunk = lp_table_find(&grid->chunk_of_corner, (uint64_t)lp_chunk_corner(cell));
    if (chunk == LP_NONE) {
        chunk = grid->chunks.count;
        lp_table_set(grid->arena, &grid->chunk_of_corner, (uint64_t)lp_chunk_corner(cell), chunk);
        LP_PUSH(
            grid->arena, grid->chunks,
            (lp_chunk){lp_chunk_corner(cell), LP_NEW(grid->arena, uint32_t, LP_CHUNK_SIDE * LP_CHUNK_SIDE)});
    }
    return &grid->chunks.items[chunk].values[lp_chunk_place(cell)];
}
