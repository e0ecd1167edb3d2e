#include "method/papers/options.h"

const char *const lp_progress_names[] = {"accepted", "valid", "different", NULL};

lp_paper_options lp_paper_defaults(lp_strategy method)
{
    const bool is_ma = method == LP_STRATEGY_MA;
    return (lp_paper_options){
        .method = method,
        .cycles = 50,
        .trials = is_ma ? 500 : 100,
        .first_temperature = 0.6,
        .last_temperature = 0.2,
        .sigma = 100,
        .shape_chance = 0.3,
        .variations = 15,
        .progress = is_ma ? LP_PROGRESS_ACCEPTED : LP_PROGRESS_DIFFERENT,
        /* The papers give no values for the rest. */
        .variety = is_ma ? 0.02 : 0.1, /* more makes a backtrack likelier to help, and variations rarer */
        .samples = 100,                /* more makes the start better, and dearer */
        .patience = is_ma ? 0 : 5,     /* more finishes hard chains, and stays longer with hopeless ones */
        .backtracks = 30               /* more rescues work that is done, and stays longer with a bad start */
    };
}

static void refuse(lp_strategy method, const lp_level *level, int32_t line, const char *key,
                   lp_report *report)
{
    lp_report_add(report, LP_STATUS_ERROR, level->file, line,
                  "the method %s cannot honour %s; remove that, or use the method tuned",
                  lp_strategy_names[method], key);
}

static void check_shape(lp_strategy method, const lp_level *level, const lp_shape *shape, lp_report *report)
{
    if (shape->cuts.count)
        refuse(method, level, shape->line,
               lp_string_format(report->arena, "the stretching of shape %s", shape->name), report);
    if (shape->min > 0)
        refuse(method, level, shape->line, lp_string_format(report->arena, "min on shape %s", shape->name),
               report);
    for (int32_t i = 0; i < shape->spans.count; i++)
        if (shape->spans.items[i].required)
            refuse(method, level, shape->spans.items[i].line,
                   lp_string_format(report->arena, "required on a door of shape %s", shape->name), report);
}

static bool is_about_two_rooms(const lp_rule *rule)
{
    return rule->kind == LP_RULE_NEAR || rule->kind == LP_RULE_FAR || rule->kind == LP_RULE_LEFT_OF ||
           rule->kind == LP_RULE_ABOVE;
}

static const char *name_as_written(const lp_rule *rule)
{
    return !rule->reversed ? lp_rule_names[rule->kind] : rule->kind == LP_RULE_ABOVE ? "below" : "right-of";
}

bool lp_paper_accepts(lp_strategy method, const lp_level *level, lp_report *report)
{
    const int32_t failures = report->failures;
    for (int32_t i = 0; i < level->shapes.count; i++)
        check_shape(method, level, &level->shapes.items[i], report);
    for (int32_t i = 0; i < level->rules.count; i++) {
        const lp_rule *rule = &level->rules.items[i];
        if (method == LP_STRATEGY_MA || !is_about_two_rooms(rule))
            refuse(method, level, rule->line,
                   lp_string_format(report->arena, "the rule %s", name_as_written(rule)), report);
    }
    for (int32_t i = 0; i < level->edges.count; i++)
        if (level->edges.items[i].route.use != LP_ROUTE_NEVER) {
            refuse(method, level, level->edges.items[i].line, "routes", report);
            break;
        }
    for (int32_t i = 0; method == LP_STRATEGY_MA && i < level->edges.count; i++)
        if (level->edges.items[i].corridor_optional && level->edges.items[i].corridors.count) {
            refuse(method, level, level->edges.items[i].line,
                   "corridor-use, as it makes each corridor a room", report);
            break;
        }
    return report->failures == failures;
}
