#include "draw/canvas/palette.h"

lp_colour lp_colour_mix(lp_colour a, lp_colour b, double share)
{
    lp_colour mixed = 0;
    for (int32_t shift = 0; shift < 32; shift += 8)
        mixed |= (uint32_t)((a >> shift & 0xff) * (1 - share) + (b >> shift & 0xff) * share + 0.5) << shift;
    return mixed;
}

lp_colour lp_strong_colour(int32_t number)
{
    static const lp_colour hues[] = {0x2f7fc1ff, 0xe0a010ff, 0x3f9b4fff, 0x8a5cc4ff, 0xe0702aff,
                                     0x12a0a0ff, 0xc95aa5ff, 0x93a520ff, 0x4a55c8ff, 0x8c6239ff};
    const int32_t count = LP_COUNT(hues), lap = number / count;
    /* Each later lap blends neighbours by a new share, so that colours do not repeat. */
    const double share = lap * 0.381966 - lp_floor(lap * 0.381966);
    const lp_colour hue = lp_colour_mix(hues[number % count], hues[(number % count + 3) % count], share);
    return lp_colour_mix(hue, LP_INK, lap % 2 * 0.3);
}

lp_colour lp_pale_colour(int32_t number)
{
    return lp_colour_mix(lp_strong_colour(number), 0xffffffff, 0.64);
}
