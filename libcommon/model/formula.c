/* Operators wait on a stack of fixed size, so no text can drive the parser deep. */
#include "model/formula.h"

#include <math.h>

#include "base/maths.h"
#include "base/text.h"

static const double LARGEST = 1e9;
static const char DIGITS[] = "0123456789.";
static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

/* The operators of two operands come first, in the order of SIGNS. */
typedef enum {
    EQUAL,
    LESS,
    MORE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER,
    MIN,
    MAX,
    NEGATE,
    ABS,
    SQRT,
    BRACKET,
    NUMBER,
    VARIABLE
} operation;
static const char SIGNS[] = "=<>+-*/^";
/* 0 marks what opens a bracket. */
static const int32_t BINDING[BRACKET + 1] = {
    [EQUAL] = 1,    [LESS] = 1,   [MORE] = 1,   [ADD] = 2,  [SUBTRACT] = 2,
    [MULTIPLY] = 3, [DIVIDE] = 3, [NEGATE] = 4, [POWER] = 5};

static const struct {
    const char *name;
    lp_formula_step step;
} WORDS[] = {{"x", {VARIABLE, LP_VARIABLE_X}},
             {"xc", {VARIABLE, LP_VARIABLE_X}},
             {"x_c", {VARIABLE, LP_VARIABLE_X}},
             {"y", {VARIABLE, LP_VARIABLE_Y}},
             {"yc", {VARIABLE, LP_VARIABLE_Y}},
             {"y_c", {VARIABLE, LP_VARIABLE_Y}},
             {"z", {VARIABLE, LP_VARIABLE_Z}},
             {"zc", {VARIABLE, LP_VARIABLE_Z}},
             {"z_c", {VARIABLE, LP_VARIABLE_Z}},
             {"W", {VARIABLE, LP_VARIABLE_WIDTH}},
             {"L", {VARIABLE, LP_VARIABLE_LENGTH}},
             {"H", {VARIABLE, LP_VARIABLE_HEIGHT}},
             {"floor", {VARIABLE, LP_VARIABLE_FLOOR}},
             {"abs", {ABS, 0}},
             {"sqrt", {SQRT, 0}},
             {"min", {MIN, 0}},
             {"max", {MAX, 0}}};

typedef struct {
    lp_arena *arena;
    lp_formula *formula;
    const char *at;
    bool wants_value;
    struct {
        operation what;
        int32_t commas;
    } waiting[LP_MOST_FORMULA_STEPS];
    int32_t depth;
} parser;

static void add_step(parser *p, lp_formula_step step)
{
    LP_PUSH(p->arena, p->formula->steps, step);
    if (step.operation == VARIABLE)
        p->formula->uses[(int32_t)step.operand] = true;
}

static void hold(parser *p, operation what)
{
    p->waiting[p->depth].what = what;
    p->waiting[p->depth++].commas = 0;
    p->wants_value = true;
}

static void release(parser *p, int32_t least_binding)
{
    while (p->depth && BINDING[p->waiting[p->depth - 1].what] >= least_binding)
        add_step(p, (lp_formula_step){p->waiting[--p->depth].what, 0});
}

static const char *take_word(parser *p, size_t length)
{
    const char *word = lp_string_copy(p->arena, p->at, length);
    p->at += length + strspn(p->at + length, " ");
    for (int32_t i = 0; i < LP_COUNT(WORDS); i++) {
        if (!lp_string_alike(WORDS[i].name, word))
            continue;
        if (WORDS[i].step.operation == VARIABLE) {
            add_step(p, WORDS[i].step);
            p->wants_value = false;
            return NULL;
        }
        if (*p->at != '(')
            return lp_string_format(p->arena, "%s needs brackets", word);
        p->at++;
        hold(p, (operation)WORDS[i].step.operation);
        return NULL;
    }
    return lp_string_format(p->arena, "%s is unknown; use x, y, z, W, L, H, floor, abs, sqrt, min and max",
                            word);
}

static const char *take_number(parser *p, size_t length)
{
    if ((p->at[length] | ' ') == 'e') {
        length += p->at[length + 1] == '-' || p->at[length + 1] == '+' ? 2 : 1;
        length += strspn(p->at + length, DIGITS);
    }
    const char *digits = lp_string_copy(p->arena, p->at, length);
    double value = 0;
    if (!lp_number_parse(digits, &value))
        return lp_string_format(p->arena, "%s is no number", digits);
    add_step(p, (lp_formula_step){NUMBER, lp_min(value, LARGEST)});
    p->at += length;
    p->wants_value = false;
    return NULL;
}

static const char *take_value(parser *p)
{
    if (strspn(p->at, DIGITS))
        return take_number(p, strspn(p->at, DIGITS));
    if (strspn(p->at, LETTERS))
        return take_word(p, strspn(p->at, LETTERS));
    if (*p->at == '(' || *p->at == '-')
        hold(p, *p->at == '(' ? BRACKET : NEGATE);
    else if (*p->at != '+')
        return lp_string_format(p->arena, "a number or a name must come before %s", p->at);
    p->at++;
    return NULL;
}

/* A comma or a closing bracket. */
static const char *end_argument(parser *p, bool last)
{
    release(p, 1);
    if (!p->depth)
        return last ? "a bracket closes that never opened" : "a comma stands outside min and max";
    const operation opener = p->waiting[p->depth - 1].what;
    const bool takes_many = opener == MIN || opener == MAX;
    if (!last && !takes_many)
        return "a comma stands outside min and max";
    if (takes_many ? p->waiting[p->depth - 1].commas++ > 0 : opener != BRACKET)
        add_step(p, (lp_formula_step){opener, 0});
    p->depth -= last;
    p->wants_value = !last;
    return NULL;
}

static const char *take_operator(parser *p)
{
    const char *start = p->at++, *sign = strchr(SIGNS, *start);
    if (*start == ')' || *start == ',')
        return end_argument(p, *start == ')');
    if (!sign)
        return lp_string_format(p->arena, "an operator must come before %s", start);
    operation what = (operation)(sign - SIGNS);
    if (what == MULTIPLY && *p->at == '*') {
        what = POWER;
        p->at++;
    } else if (what <= MORE && *p->at == '=') {
        p->at++;
    }
    release(p, BINDING[what] + (what == POWER));
    hold(p, what);
    return NULL;
}

const char *lp_plain_signs(lp_arena *arena, const char *text)
{
    /* No plain form is longer than its sign. */
    static const char *const signs[][2] = {
        {"\u00a0", " "}, {"\u202f", " "}, {"\u2011", "-"},  {"\u2013", "-"}, {"\u2212", "-"}, {"\u00d7", "*"},
        {"\u00b7", "*"}, {"\u00f7", "/"}, {"\u00b2", "^2"}, {"\u2264", "<"}, {"\u2265", ">"}};
    char *plain = LP_NEW(arena, char, strlen(text) + 1), *end = plain;
    while (*text) {
        int32_t i = (uint8_t)*text < 0x80 ? LP_COUNT(signs) : 0;
        while (i < LP_COUNT(signs) && strncmp(text, signs[i][0], strlen(signs[i][0])) != 0)
            i++;
        if (i == LP_COUNT(signs)) {
            *end++ = *text++;
            continue;
        }
        for (const char *c = signs[i][1]; *c; c++)
            *end++ = *c;
        text += strlen(signs[i][0]);
    }
    return plain;
}

const char *lp_formula_parse(lp_arena *arena, const char *text, lp_formula *formula)
{
    *formula = (lp_formula){.text = text};
    parser p = {.arena = arena, .formula = formula, .at = lp_plain_signs(arena, text), .wants_value = true};
    if (strncmp(p.at, "lambda", 6) == 0 && strchr(p.at, ':')) /* as models often write a function */
        p.at = strchr(p.at, ':') + 1;
    for (int32_t tokens = 0; *(p.at += strspn(p.at, " \t\n")); tokens++) {
        if (tokens == LP_MOST_FORMULA_STEPS)
            return lp_string_format(arena, "it has more than the limit of %d parts", LP_MOST_FORMULA_STEPS);
        const char *fault = p.wants_value ? take_value(&p) : take_operator(&p);
        if (fault)
            return fault;
    }
    if (p.wants_value)
        return "it ends where a number or a name must come";
    release(&p, 1);
    return p.depth ? "a bracket is left open" : NULL;
}

static double power(double base, double exponent)
{
    if (exponent == 2)
        return base * base;
    if (base == 0)
        return exponent == 0;
    const double size = lp_exp(exponent * lp_log(fabs(base)));
    return base < 0 && fabs(fmod(exponent, 2)) == 1 ? -size : size;
}

static double apply(operation what, double a, double b)
{
    switch (what) {
    case LESS:
        return lp_max(a - b, 0);
    case MORE:
        return lp_max(b - a, 0);
    case ADD:
        return a + b;
    case MULTIPLY:
        return a * b;
    case DIVIDE:
        return b == 0 ? LARGEST : a / b;
    case POWER:
        return power(a, b);
    case MIN:
        return lp_min(a, b);
    case MAX:
        return lp_max(a, b);
    case NEGATE:
        return -b;
    case ABS:
        return fabs(b);
    case SQRT:
        return sqrt(lp_max(b, 0));
    default:
        return a - b;
    }
}

double lp_formula_value(const lp_formula *formula, const double variables[LP_VARIABLE_COUNT])
{
    double below[LP_MOST_FORMULA_STEPS], top = 0;
    int32_t depth = 0;
    for (int32_t i = 0; i < formula->steps.count; i++) {
        const lp_formula_step *step = &formula->steps.items[i];
        if (step->operation >= NUMBER) {
            below[depth++] = top;
            top = step->operation == NUMBER ? step->operand : variables[(int32_t)step->operand];
        } else {
            const double first = step->operation <= MAX && depth ? below[--depth] : 0;
            top = lp_clamp(apply((operation)step->operation, first, top), -LARGEST, LARGEST);
        }
    }
    return top;
}
