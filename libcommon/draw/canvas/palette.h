/* The colours that every picture shares. Red is kept for trouble. */
#ifndef LP_DRAW_CANVAS_PALETTE_H
#define LP_DRAW_CANVAS_PALETTE_H

#include "draw/canvas/drawing.h"

#define LP_PAPER 0xfbfaf7ffU
#define LP_INK 0x2b303bffU
#define LP_FAINT_INK 0x767c88ffU
#define LP_STONE 0xe4e0d6ffU
#define LP_WOOD 0xb9803fffU
#define LP_ROUTE 0x1c4fd8ffU
#define LP_RED 0xd81e2cffU

/* Series for any number from 0 up: pale for areas under text, strong for lines and dots. */
lp_colour lp_pale_colour(int32_t number);
lp_colour lp_strong_colour(int32_t number);

/* Not the first of the series, which is near the route's. */
static inline lp_colour lp_key_colour(int32_t number)
{
    return lp_strong_colour(1 + number);
}

/* From a towards b, by a share from 0 to 1. */
lp_colour lp_colour_mix(lp_colour a, lp_colour b, double share);

static inline lp_colour lp_colour_fade(lp_colour colour, double opacity)
{
    return (colour & ~0xffU) | (uint32_t)(opacity * 255 + 0.5);
}

#endif
