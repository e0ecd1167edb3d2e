/* Random levels that are read off a building whose rooms fill it, so each has a layout. The buildings have
 * pinwheels, which no slicing gives. */
#ifndef LP_TESTS_BUILDING_H
#define LP_TESTS_BUILDING_H

#include "base/arena.h"

enum {
    BUILDING_ELLS = 1,  /* concave rooms */
    BUILDING_YARDS = 2, /* an obstacle, and a notch in the bounds */
    BUILDING_PINS = 4,  /* and rooms that do not stretch */
    BUILDING_AREAS = 8,
    BUILDING_FLOORS = 16,   /* two, with a stair */
    BUILDING_OPENINGS = 32, /* a front door, and windows */
    BUILDING_SIDES = 64,    /* of doors, and rules of order */
    BUILDING_FINE = 128,    /* the same in hundredths, with walls anywhere */
    BUILDING_ALL = 255
};

/* The text of a level of about so many rooms on each floor. `rule` is one of its rules, such as "cover: 1".
 */
const char *building_level(lp_arena *arena, uint64_t seed, int32_t rooms, uint32_t features,
                           const char *rule);

#endif
