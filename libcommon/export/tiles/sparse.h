/* A number for each cell of an endless grid, 0 at first. Only the chunks that are written take memory, so a
 * level that sprawls costs by its rooms and not by the box round them. */
#ifndef LP_EXPORT_TILES_SPARSE_H
#define LP_EXPORT_TILES_SPARSE_H

#include "base/table.h"

/* row * LP_ROW + column. Neither is below 0. */
typedef int64_t lp_cell;
#define LP_ROW ((lp_cell)1 << 32)
typedef LP_LIST(lp_cell) lp_cells;

enum { LP_CHUNK_SIDE = 16 };

typedef struct {
    lp_cell corner;
    uint32_t *values;
} lp_chunk;

/* Start one as (lp_sparse){.arena = arena}. */
typedef struct {
    lp_arena *arena;
    lp_table chunk_of_corner;
    LP_LIST(lp_chunk) chunks;
} lp_sparse;

static inline lp_cell lp_cell_at(int64_t column, int64_t row)
{
    return row * LP_ROW + column;
}

static inline int32_t lp_cell_column(lp_cell cell)
{
    return (int32_t)(cell & (LP_ROW - 1));
}

static inline int32_t lp_cell_row(lp_cell cell)
{
    return (int32_t)(cell >> 32);
}

static inline lp_cell lp_chunk_corner(lp_cell cell)
{
    return cell & ~((LP_CHUNK_SIDE - 1) * (LP_ROW + 1));
}

static inline int32_t lp_chunk_place(lp_cell cell)
{
    return (lp_cell_row(cell) & (LP_CHUNK_SIDE - 1)) * LP_CHUNK_SIDE +
           (lp_cell_column(cell) & (LP_CHUNK_SIDE - 1));
}

static inline lp_cell lp_chunk_cell(const lp_chunk *chunk, int32_t place)
{
    return chunk->corner + lp_cell_at(place % LP_CHUNK_SIDE, place / LP_CHUNK_SIDE);
}

static inline uint32_t lp_sparse_get(const lp_sparse *grid, lp_cell cell)
{
    const int32_t chunk = lp_table_find(&grid->chunk_of_corner, (uint64_t)lp_chunk_corner(cell));
    return chunk == LP_NONE ? 0 : grid->chunks.items[chunk].values[lp_chunk_place(cell)];
}

/* The place stays where it is. */
uint32_t *lp_sparse_place(lp_sparse *grid, lp_cell cell);

#endif
