#include "model/rule.h"

#include <stddef.h>

const char *const lp_rule_names[] = {"near",    "far",          "left-of", "above",
                                     "outside", "not-straight", "compact", "repeats",
                                     "cover",   "same-outline", NULL};
