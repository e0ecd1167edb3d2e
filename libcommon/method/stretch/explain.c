#include "method/stretch/explain.h"

#include "model/rule_miss.h"

enum { MOST_TROUBLES = 6 };

typedef struct {
    lp_arena *arena;
    lp_floorplan *plan;
    lp_layout *layout;
} account;

static const char *name_of(const lp_floorplan *plan, int32_t member)
{
    const int32_t edge = plan->members[member].edge;
    return edge == LP_NONE ? plan->level->rooms.items[member].name
                           : plan->level->edges.items[edge].corridor_id;
}

/* The members may be LP_NONE. */
static void add_trouble(const account *story, int32_t first, int32_t second, const char *fault,
                        const char *advice)
{
    if (story->layout->troubles.count >= MOST_TROUBLES)
        return;
    lp_trouble trouble = {.text =
                              lp_string_format(story->arena, "in the nearest attempt %s; %s", fault, advice)};
    if (first != LP_NONE)
        LP_PUSH(story->arena, trouble.ids, name_of(story->plan, first));
    if (second != LP_NONE)
        LP_PUSH(story->arena, trouble.ids, name_of(story->plan, second));
    LP_PUSH(story->arena, story->layout->troubles, trouble);
}

static void explain_term(const account *story, const lp_term *term)
{
    const lp_floorplan *plan = story->plan;
    if (term->kind == LP_TERM_EDGE) {
        const lp_edge *edge = &plan->level->edges.items[term->index];
        add_trouble(story, edge->from, edge->to,
                    lp_string_format(story->arena, "%s and %s had no %s", name_of(plan, edge->from),
                                     name_of(plan, edge->to), edge->stair ? "stair" : "door"),
                    "let them or their neighbours stretch further, or remove an edge");
    } else if (term->kind == LP_TERM_REQUIRED) {
        add_trouble(
            story, term->index, LP_NONE,
            lp_string_format(story->arena, "%s left a required door unused", name_of(plan, term->index)),
            "require fewer doors");
    } else if (term->kind == LP_TERM_OPENINGS) {
        add_trouble(story, term->index, LP_NONE,
                    lp_string_format(story->arena, "%s lacked the outside wall for its openings",
                                     name_of(plan, term->index)),
                    "ask for fewer or shorter ones");
    }
}

static void explain_overlaps(const account *story, int32_t member)
{
    const lp_floorplan *plan = story->plan;
    for (int32_t other = 0; other < member; other++)
        if (lp_floorplan_overlap(plan, member, other) > 0)
            add_trouble(story, other, member,
                        lp_string_format(story->arena, "%s and %s %s", name_of(plan, other),
                                         name_of(plan, member),
                                         plan->level->gap > 0 ? "were too near" : "overlapped"),
                        "allow smaller sizes, or give them fewer neighbours");
    if (lp_figure_overlap(&plan->members[member].figure, &plan->outside, 0) > 0)
        add_trouble(story, member, LP_NONE,
                    lp_string_format(story->arena, "%s was out of the bounds or on an obstacle",
                                     name_of(plan, member)),
                    "allow smaller sizes, or widen the bounds");
}

static void explain_rules(const account *story)
{
    const lp_level *level = story->plan->level;
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        if (rule->weight <= 0 && lp_rule_miss(story->arena, story->layout, rule) > 0)
            add_trouble(story, rule->rooms[0], rule->rooms[1],
                        lp_string_format(story->arena, "the hard rule %s at line %d did not hold",
                                         lp_rule_names[rule->kind], rule->line),
                        "loosen it, give it a weight, or let rooms stretch further");
}

void lp_floorplan_explain(lp_arena *arena, lp_floorplan *plan, const lp_stance *stances, lp_layout *layout)
{
    const account story = {arena, plan, layout};
    if (plan) {
        lp_floorplan_clear(plan);
        for (int32_t i = 0; i < plan->count; i++)
            lp_floorplan_put(plan, i, &stances[plan->members[i].number]);
        for (const lp_term *term = plan->terms.items; term < plan->terms.items + plan->terms.count; term++)
            if (lp_term_miss(plan, term) > 0)
                explain_term(&story, term);
        for (int32_t i = 0; i < plan->count; i++)
            explain_overlaps(&story, i);
        explain_rules(&story);
    }
    if (!layout->troubles.count)
        LP_PUSH(arena, layout->troubles,
                (lp_trouble){.text =
                                 "no sizes were found that let every room stand; allow wider ranges, loosen "
                                 "the limits, or give more time"});
}
