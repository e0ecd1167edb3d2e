#include "api/options.h"

#include "api/filter.h"

const char *const lp_stream_formats[] = {"yaml", "lines", NULL};
const char *const lp_graph_formats[] = {"yaml", "lines", "dot", NULL};

static const char *choice_at(const lp_option *option, int32_t place)
{
    return option->choice_at ? option->choice_at(place) : option->choices ? option->choices[place] : NULL;
}

static bool refuse(const lp_option *option, const char *wanted, const char *value, lp_report *report)
{
    lp_report_add(report, LP_STATUS_ERROR, NULL, 0, "--%s takes %s, not %s", option->name, wanted, value);
    return false;
}

static bool set_flag(const lp_option *option, const char *value, bool *flag, lp_report *report)
{
    *flag = !value || lp_string_alike(value, "true");
    return *flag || lp_string_alike(value, "false") || refuse(option, "true or false", value, report);
}

static bool set_choice(const lp_option *option, const char *value, int32_t *place, lp_report *report)
{
    lp_text all = {.arena = report->arena};
    for (*place = 0; choice_at(option, *place); ++*place)
        if (lp_string_alike(choice_at(option, *place), value))
            return true;
    for (int32_t i = 0; i < *place; i++)
        lp_text_format(&all, "%s%s", i ? ", " : "", choice_at(option, i));
    lp_report_add(report, LP_STATUS_ERROR, NULL, 0, "there is no --%s %s, only %s", option->name, value,
                  lp_text_string(&all));
    return false;
}

static bool set_number(const lp_option *option, const char *value, void *target, lp_report *report)
{
    const bool whole = option->type == LP_OPTION_WHOLE, endless = !whole && option->most == 0;
    const double most = endless ? 1e300 : option->most != 0 ? option->most : INT32_MAX;
    double number = 0;
    if (!lp_number_parse(value, &number) || number < option->least || number > most ||
        (whole && number != (double)(int32_t)number)) {
        lp_text range = {.arena = report->arena};
        lp_text_add(&range, whole ? "a whole number from " : endless ? "a number of " : "a number from ");
        lp_text_number(&range, option->least, 15);
        lp_text_add(&range, endless ? " or more" : " to ");
        if (!endless)
            lp_text_number(&range, most, 15);
        return refuse(option, lp_text_string(&range), value, report);
    }
    if (whole)
        *(int32_t *)target = (int32_t)number;
    else
        *(double *)target = number;
    return true;
}

bool lp_option_set(const lp_option *option, const char *value, void *state, lp_report *report)
{
    void *target = (char *)state + option->offset;
    if (option->type == LP_OPTION_FLAG)
        return set_flag(option, value, target, report);
    if (!value) {
        lp_report_add(report, LP_STATUS_ERROR, NULL, 0, "--%s needs a value", option->name);
        return false;
    }
    if (option->type == LP_OPTION_TEXT) {
        *(const char **)target = value;
        return true;
    }
    if (option->type == LP_OPTION_SEED)
        return lp_unsigned_parse(value, target) ||
               refuse(option, "a whole number of 0 or more", value, report);
    return choice_at(option, 0) ? set_choice(option, value, target, report)
                                : set_number(option, value, target, report);
}

const char *lp_filter_name(const lp_filter *filter)
{
    return filter->name;
}

const char *lp_filter_summary(const lp_filter *filter)
{
    return filter->summary;
}

const char *lp_filter_operand(const lp_filter *filter)
{
    return filter->operand ? filter->operand : "FILE";
}

/* Every filter has "output" after its own. */
static const lp_option *option_at(const lp_filter *filter, int32_t option)
{
    static const lp_option none = {0};
    static const lp_option output = {"output", 'o', "FILE", "write to FILE, not to standard output",
                                     .type = LP_OPTION_TEXT};
    if (option >= 0 && option < filter->option_count)
        return &filter->options[option];
    return option == filter->option_count ? &output : &none;
}

const char *lp_filter_option_name(const lp_filter *filter, int32_t option)
{
    return option_at(filter, option)->name;
}

int32_t lp_filter_option_letter(const lp_filter *filter, int32_t option)
{
    return option_at(filter, option)->letter;
}

const char *lp_filter_option_argument(const lp_filter *filter, int32_t option)
{
    return option_at(filter, option)->argument;
}

const char *lp_filter_option_help(const lp_filter *filter, int32_t option)
{
    return option_at(filter, option)->help;
}

const char *lp_filter_option_choice(const lp_filter *filter, int32_t option, int32_t choice)
{
    const char *word = NULL;
    for (int32_t i = 0; i <= choice && (i == 0 || word); i++)
        word = choice_at(option_at(filter, option), i);
    return word;
}
