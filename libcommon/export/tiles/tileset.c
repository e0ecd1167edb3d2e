#include "export/tiles/tileset.h"

#include "draw/canvas/palette.h"

const char *const lp_plain_tile_names[] = {"floor", "corridor", "wall", "door", "stair-up", "stair-down"};

static const lp_colour flagstone = 0xe9e2d0ff, paving = 0xc9c2b2ff, brick = 0x4a5060ff;

/* In sixteenths of a tile, so that edges fall between the pixels of the usual size. */
static void patch(lp_drawing *drawing, double x, double y, double width, double height, lp_colour colour)
{
    const lp_box box = {{x / 16, y / 16}, {(x + width) / 16, (y + height) / 16}};
    lp_draw_box(drawing, box, (lp_style){.fill = colour});
}

static void draw_slab(lp_drawing *drawing, lp_colour colour)
{
    patch(drawing, 0, 0, 16, 16, lp_colour_mix(colour, LP_INK, 0.12));
    patch(drawing, 0, 1, 15, 15, colour);
}

static void draw_wall(lp_drawing *drawing)
{
    patch(drawing, 0, 0, 16, 16, LP_INK);
    patch(drawing, 0, 9, 15, 7, brick);
    patch(drawing, 0, 1, 7, 7, brick);
    patch(drawing, 8, 1, 8, 7, brick);
}

static void draw_door(lp_drawing *drawing)
{
    patch(drawing, 0, 0, 16, 16, lp_colour_mix(LP_WOOD, LP_INK, 0.3));
    for (int32_t plank = 0; plank < 4; plank++)
        patch(drawing, 4 * plank, 0, 3, 16, LP_WOOD);
}

static void draw_stair(lp_drawing *drawing, bool up)
{
    draw_slab(drawing, flagstone);
    for (int32_t step = 0; step < 4; step++)
        patch(drawing, 2 + 3 * step, 2, 3, up ? 3 + 3 * step : 12 - 3 * step, up ? LP_WOOD : brick);
}

static void draw_diamond(lp_drawing *drawing, int32_t tile)
{
    const lp_colour colours[] = {flagstone,
                                 paving,
                                 brick,
                                 LP_WOOD,
                                 lp_colour_mix(flagstone, LP_WOOD, 0.5),
                                 lp_colour_mix(flagstone, brick, 0.5)};
    lp_point corners[] = {{0.5, 0}, {1, 0.5}, {0.5, 1}, {0, 0.5}};
    lp_draw_box(drawing, (lp_box){{0, 0}, {1, 1}}, (lp_style){0});
    lp_draw_polygon(drawing, &(lp_polygon){corners, LP_COUNT(corners), 0}, (lp_style){.fill = colours[tile]});
}

lp_drawing *lp_plain_tiles_draw(lp_arena *arena, int32_t first, int32_t count, bool isometric)
{
    lp_drawing *drawing = lp_drawing_new(arena, 1);
    for (int32_t tile = first; tile < first + count; tile++) {
        drawing->origin.x = tile;
        if (isometric)
            draw_diamond(drawing, tile);
        else if (tile == LP_PLAIN_FLOOR || tile == LP_PLAIN_CORRIDOR)
            draw_slab(drawing, tile == LP_PLAIN_FLOOR ? flagstone : paving);
        else if (tile == LP_PLAIN_WALL)
            draw_wall(drawing);
        else if (tile == LP_PLAIN_DOOR)
            draw_door(drawing);
        else
            draw_stair(drawing, tile == LP_PLAIN_STAIR_UP);
    }
    return drawing;
}
