/* The most that an input may ask for. levelpipe(5) lists the same figures. */
#ifndef LP_MODEL_LIMITS_H
#define LP_MODEL_LIMITS_H

enum {
    LP_MOST_NESTING = 64,
    LP_MOST_ALIAS_NODES = 1000000, /* that the aliases of one document stand for */
    LP_MOST_DOCUMENT_BYTES = 100 << 20,
    LP_MOST_ROOMS = 150000,
    LP_MOST_EDGES = 300000,
    LP_MOST_VARIANTS = 4096,
    LP_MOST_CORNERS = 1000,          /* of one outline, and the listed doors of one shape */
    LP_MOST_VARIANT_CORNERS = 65536, /* the corners and listed doors of all variants together */
    LP_MOST_SPACES = 100000,         /* in a cspaces section */
    LP_MOST_CUTS = 16,               /* of one shape */
    LP_MOST_SIDES = 64,              /* of a regular polygon */
    LP_MOST_STOREYS = 16,
    LP_MOST_OPENINGS = 1000,            /* of one kind, in one room */
    LP_MOST_EXPANDED = 20000,           /* rooms that the choices of a level may make */
    LP_MOST_PIECE_DEPTH = 16,           /* pieces within pieces */
    LP_MOST_EXPANSION_STEPS = 10000000, /* over all tries at one seed */
    LP_MOST_FLOOR = 10000,
    LP_MOST_COORDINATE = 1000000000
};

/* A coordinate of a layout, where many rooms add up. In steps of the finest grid it fits in 63 bits. */
#define LP_MOST_PLACE 1e14
/* A grid, a door, and the width and height of a shape. */
#define LP_LEAST_SIZE 1e-4
/* Any number that must be more than 0. */
#define LP_LEAST_POSITIVE 1e-9

#endif
