#include "model/rule_miss.h"

const char *lp_rule_wording(lp_arena *arena, const lp_level *level, const lp_rule *rule)
{
    static const char *const directions[2][2] = {{"left of", "right of"}, {"above", "below"}};
    const char *a = rule->rooms[0] == LP_NONE ? "" : level->rooms.items[rule->rooms[0]].name;
    const char *b = rule->rooms[1] == LP_NONE ? "" : level->rooms.items[rule->rooms[1]].name;
    const char *amount = lp_string_number(arena, rule->amount);
    switch (rule->kind) {
    case LP_RULE_NEAR:
        return lp_string_format(arena, "%s is near %s (%s at most)", a, b, amount);
    case LP_RULE_FAR:
        return lp_string_format(arena, "%s is far from %s (%s at least)", a, b, amount);
    case LP_RULE_LEFT_OF:
    case LP_RULE_ABOVE:
        return lp_string_format(arena, "%s is %s %s%s", rule->reversed ? b : a,
                                directions[rule->kind == LP_RULE_ABOVE][rule->reversed],
                                rule->reversed ? a : b,
                                rule->amount > 0 ? lp_string_format(arena, " (by %s at least)", amount) : "");
    case LP_RULE_COVER:
        return lp_string_format(arena, "the rooms cover the bounds (a share of %s at least)", amount);
    case LP_RULE_SAME_OUTLINE:
        return lp_string_format(arena, "floors %d and %d have the same outline", rule->floors[0],
                                rule->floors[1]);
    case LP_RULE_OUTSIDE:
        return lp_string_format(arena, "%s is on the outside", a);
    case LP_RULE_NOT_STRAIGHT:
        return lp_string_format(arena, "the doors of %s are not straight across from each other", a);
    case LP_RULE_COMPACT:
        return lp_string_format(arena, "the level is compact (a fill of %s at least)", amount);
    default:
        return lp_string_format(arena, "no shape repeats in more rooms than %s", amount);
    }
}
