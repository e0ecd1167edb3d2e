#include "problem/misses.h"

#include "model/rule_miss.h"

static void count_miss(lp_misses *misses, double miss, double weight)
{
    if (miss <= 0)
        return;
    miss = miss < 1e100 ? miss : 1e100; /* a caller's goal may give infinity, or no number */
    misses->soft += weight * miss;
    misses->hard += weight > 0 ? 0 : LP_LEAST_HARD_MISS + miss;
}

lp_misses lp_layout_misses(lp_arena *scratch, const lp_layout *layout, const lp_search_options *options)
{
    return lp_layout_misses_until(scratch, layout, options, &(lp_deadline){0});
}

lp_misses lp_layout_misses_until(lp_arena *scratch, const lp_layout *layout, const lp_search_options *options,
                                 const lp_deadline *deadline)
{
    enum { RULES_PER_CLOCK = 8 };
    const lp_rule *rules = layout->level->rules.items;
    lp_misses misses = {0, 0};
    for (int32_t i = 0; i < layout->level->rules.count; i++) {
        if ((i + 1) % RULES_PER_CLOCK == 0 && lp_deadline_passed(deadline))
            return (lp_misses){INFINITY, INFINITY};
        count_miss(&misses, lp_rule_miss(scratch, layout, &rules[i]), rules[i].weight);
    }
    for (int32_t i = 0; i < options->goal_count; i++)
        count_miss(&misses, options->goals[i].miss(options->goals[i].context, layout),
                   options->goals[i].weight);
    return misses;
}

double lp_soft_weight(const lp_level *level, const lp_search_options *options)
{
    double sum = 0;
    for (int32_t i = 0; i < level->rules.count; i++)
        sum += level->rules.items[i].weight;
    for (int32_t i = 0; i < options->goal_count; i++)
        sum += options->goals[i].weight;
    return sum;
}

void lp_layout_set_score(lp_arena *scratch, lp_layout *layout, const lp_search_options *options)
{
    layout->has_score = lp_soft_weight(layout->level, options) > 0;
    if (layout->has_score)
        layout->score = lp_layout_misses(scratch, layout, options).soft;
}
