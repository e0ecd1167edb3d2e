/* A shape's tiles stretched, turned and moved. */
#include "model/tiles.h"

/* A copy of another size, whose cells are all empty. */
static lp_tiles *blank_copy(lp_arena *arena, const lp_tiles *tiles, int32_t columns, int32_t rows)
{
    lp_tiles *copy = LP_COPY(arena, lp_tiles, tiles, 1);
    copy->columns = columns;
    copy->rows = rows;
    copy->layers.items = LP_COPY(arena, lp_tile_layer, tiles->layers.items, tiles->layers.count);
    copy->layers.capacity = tiles->layers.count;
    for (int32_t layer = 0; layer < tiles->layers.count; layer++)
        if (tiles->layers.items[layer].cells)
            copy->layers.items[layer].cells = LP_NEW(arena, uint32_t, columns * rows);
    return copy;
}

/* For each column (axis 0), or each row from the bottom, the one that it is a copy of. */
static lp_indices sources_along(lp_arena *arena, const lp_tiles *tiles, const lp_shape *shape,
                                const double *amounts, int32_t axis)
{
    lp_indices sources = {0};
    for (int32_t i = 0; i < (axis ? tiles->rows : tiles->columns); i++) {
        const lp_point low = lp_add(tiles->origin, (lp_point){i, i}), high = lp_add(low, (lp_point){1, 1});
        const lp_point size =
            lp_sub(lp_shape_stretch_point(shape, amounts, high), lp_shape_stretch_point(shape, amounts, low));
        for (int32_t copies = (int32_t)((axis ? size.y : size.x) + 0.5); copies > 0; copies--)
            LP_PUSH(arena, sources, i);
    }
    return sources;
}

lp_tiles *lp_tiles_stretch(lp_arena *arena, const lp_tiles *tiles, const lp_shape *shape,
                           const double *amounts)
{
    const lp_indices columns = sources_along(arena, tiles, shape, amounts, 0);
    const lp_indices rows = sources_along(arena, tiles, shape, amounts, 1);
    lp_tiles *stretched = blank_copy(arena, tiles, columns.count, rows.count);
    stretched->origin = lp_shape_stretch_point(shape, amounts, tiles->origin);
    for (int32_t layer = 0; layer < tiles->layers.count; layer++) {
        uint32_t *cells = stretched->layers.items[layer].cells;
        for (int32_t cell = 0; cells && cell < columns.count * rows.count; cell++) {
            const int32_t row = tiles->rows - 1 - rows.items[rows.count - 1 - cell / columns.count];
            cells[cell] =
                lp_tiles_at(tiles, layer, row * tiles->columns + columns.items[cell % columns.count]);
        }
    }
    return stretched;
}

static uint32_t turn_tile(uint32_t tile, lp_transform transform)
{
    if (!tile)
        return 0;
    if (transform.mirror)
        tile ^= LP_TILE_FLIP_X;
    /* A quarter turn counter-clockwise swaps x and y, and then flips from top to bottom. */
    for (int32_t turns = (int32_t)(transform.degrees / 90); turns > 0; turns--)
        tile = ((tile & ~(LP_TILE_FLIP_X | LP_TILE_FLIP_Y)) ^ LP_TILE_FLIP_DIAGONAL) |
               (tile & LP_TILE_FLIP_Y ? LP_TILE_FLIP_X : 0) | (tile & LP_TILE_FLIP_X ? 0 : LP_TILE_FLIP_Y);
    return tile;
}

lp_tiles *lp_tiles_place(lp_arena *arena, const lp_tiles *tiles, lp_transform transform, lp_point at)
{
    const lp_point a = lp_transform_point(transform, 1, tiles->origin);
    const lp_point b =
        lp_transform_point(transform, 1, lp_add(tiles->origin, (lp_point){tiles->columns, tiles->rows}));
    lp_tiles *placed =
        blank_copy(arena, tiles, (int32_t)(fabs(a.x - b.x) + 0.5), (int32_t)(fabs(a.y - b.y) + 0.5));
    placed->origin = (lp_point){lp_min(a.x, b.x), lp_min(a.y, b.y)};
    /* Isometric pictures stay upright. */
    const lp_transform upright = {0}, of_pictures = lp_tiles_are_isometric(tiles) ? upright : transform;
    for (int32_t cell = 0; cell < tiles->columns * tiles->rows; cell++) {
        const lp_point centre = lp_tiles_centre(tiles, cell % tiles->columns, cell / tiles->columns);
        const int32_t to = lp_tiles_cell_at(placed, lp_transform_point(transform, 1, centre));
        for (int32_t layer = 0; layer < tiles->layers.count; layer++)
            if (tiles->layers.items[layer].cells)
                placed->layers.items[layer].cells[to] =
                    turn_tile(lp_tiles_at(tiles, layer, cell), of_pictures);
    }
    placed->origin = lp_add(placed->origin, at);
    return placed;
}
