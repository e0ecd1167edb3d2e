#include "export/tiles/palette.h"

const int32_t lp_surrounding_x[8] = {1, 0, -1, 0, 1, -1, -1, 1},
              lp_surrounding_y[8] = {0, 1, 0, -1, 1, 1, -1, -1};

/* A corner matters only where neither side beside it is floor. */
static uint32_t reduced(uint32_t around)
{
    for (uint32_t side = 0; side < 4; side++)
        if (around >> side & 1)
            around &= ~(1U << (4 + side) | 1U << (4 + (side + 3) % 4));
    return around;
}

static int32_t difference(uint32_t a, uint32_t b)
{
    int32_t sum = 0;
    for (uint32_t bit = 0; bit < 8; bit++)
        sum += (a ^ b) >> bit & 1 ? (bit < 4 ? 3 : 1) : 0;
    return sum;
}

static uint32_t surroundings(const lp_tiles *tiles, const bool *is_floor, int32_t cell)
{
    uint32_t around = 0;
    for (uint32_t bit = 0; bit < 8; bit++) {
        const int32_t column = cell % tiles->columns + lp_surrounding_x[bit],
                      row = cell / tiles->columns - lp_surrounding_y[bit];
        if (column >= 0 && row >= 0 && column < tiles->columns && row < tiles->rows &&
            is_floor[row * tiles->columns + column])
            around |= 1U << bit;
    }
    return reduced(around);
}

lp_tile_palette *lp_tile_palette_new(lp_arena *arena, const lp_tiles *tiles, const lp_polygon *outline)
{
    lp_tile_palette *palette = LP_NEW(arena, lp_tile_palette, 1);
    lp_arena *scratch = lp_arena_child(arena);
    const int32_t count = tiles->columns * tiles->rows;
    const bool *inside = lp_tiles_inside(scratch, tiles, outline);
    bool *is_floor = LP_NEW(scratch, bool, count);
    lp_indices floor = {0}, *walls = LP_NEW(scratch, lp_indices, LP_SURROUNDINGS);
    for (int32_t cell = 0; cell < count; cell++)
        if (inside[cell] && !lp_tiles_is_wall(tiles, cell)) {
            is_floor[cell] = true;
            LP_PUSH(scratch, floor, cell);
        }
    for (int32_t cell = 0; cell < count; cell++)
        if (inside[cell] && !is_floor[cell]) {
            lp_indices *alike = &walls[surroundings(tiles, is_floor, cell)];
            LP_PUSH(scratch, *alike, cell);
        }
    palette->floor = lp_tiles_commonest(scratch, tiles, &floor);
    int32_t usual[LP_SURROUNDINGS];
    for (uint32_t around = 0; around < LP_SURROUNDINGS; around++)
        usual[around] = lp_tiles_commonest(scratch, tiles, &walls[around]);
    for (uint32_t around = 0; around < LP_SURROUNDINGS; around++) {
        int32_t least = INT32_MAX;
        palette->walls[around] = LP_NONE;
        for (uint32_t drawn = 0; drawn < LP_SURROUNDINGS; drawn++)
            if (walls[drawn].count && difference(drawn, reduced(around)) < least) {
                least = difference(drawn, reduced(around));
                palette->walls[around] = usual[drawn];
            }
    }
    lp_arena_free(scratch);
    return palette;
}
