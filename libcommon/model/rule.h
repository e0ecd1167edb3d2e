/* A designer's wishes beyond the graph. */
#ifndef LP_MODEL_RULE_H
#define LP_MODEL_RULE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    LP_RULE_NEAR,         /* the centres of two rooms are at most `amount` apart */
    LP_RULE_FAR,          /* at least `amount` apart */
    LP_RULE_LEFT_OF,      /* all of the first room is `amount` or more left of all of the second */
    LP_RULE_ABOVE,        /* the same, above */
    LP_RULE_OUTSIDE,      /* nothing on its floor lies beyond the room, on one of its four sides */
    LP_RULE_NOT_STRAIGHT, /* no two doors of the room face each other in a straight line */
    LP_RULE_COMPACT,      /* the rooms cover at least the share `amount` of their convex hull */
    LP_RULE_REPEATS,      /* no shape is used by more than `amount` rooms, corridors aside */
    LP_RULE_COVER,        /* on each floor, rooms and corridors cover the share `amount` of the bounds, less
                             obstacles */
    LP_RULE_SAME_OUTLINE  /* two floors cover the same ground */
} lp_rule_kind;

typedef struct {
    lp_rule_kind kind;
    int32_t rooms[2];  /* LP_NONE where the kind takes fewer */
    int32_t floors[2]; /* of same-outline */
    bool reversed;     /* it was written as right-of or below, with the rooms the other way round */
    double amount;
    double weight; /* 0 makes it hard */
    int32_t line;
} lp_rule;

/* The key that names each kind in a document, ended by NULL. */
extern const char *const lp_rule_names[];

#endif
