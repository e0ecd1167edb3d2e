#include "cli/options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/names.h"

enum { MOST_OPTIONS = 64, FIRST_LONG_CODE = 256, HELP_COLUMN = 27, LONGEST_COMPLAINT = 1024 };

/* The filter's options, and then --help and --version. */
typedef struct {
    const lp_filter *filter;
    const char *program;
    struct option longs[MOST_OPTIONS + 1];
    char letters[2 * MOST_OPTIONS + 2];
    int32_t count;
} option_table;

typedef struct {
    lp_text text;
    const char *message;
} complaint;

static void make_printable(void *context)
{
    complaint *c = context;
    lp_text_printable(&c->text, c->message);
    lp_text_string(&c->text);
}

_Noreturn void cli_bad_usage(const char *program, const char *format, ...)
{
    char message[LONGEST_COMPLAINT] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    complaint c = {{.arena = lp_arena_new()}, message};
    const bool made = c.text.arena && lp_arena_try(c.text.arena, make_printable, &c);
    (void)fprintf(stderr, "%s: %s; see %s --help\n", program, made ? c.text.bytes : "bad usage", program);
    lp_arena_free(c.text.arena);
    exit(LP_BAD_INPUT);
}

static _Noreturn void exit_after_printing(const char *program)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        exit(LP_OK);
    perror(program);
    exit(LP_BAD_INPUT);
}

static void add_option(option_table *table, const char *name, int32_t letter, bool has_argument)
{
    table->longs[table->count] =
        (struct option){name, has_argument, NULL, letter ? letter : FIRST_LONG_CODE + table->count};
    table->count++;
    char *end = strchr(table->letters, '\0');
    end[0] = (char)letter;
    end[1] = letter && has_argument ? ':' : '\0';
}

static void print_option(const struct option *option, const char *argument, const char *help)
{
    int width = option->val < FIRST_LONG_CODE ? printf("  -%c, ", option->val) : printf("      ");
    width += printf("--%s%s%s", option->name, argument ? " " : "", argument ? argument : "");
    printf("%*s%s", width < HELP_COLUMN ? HELP_COLUMN - width : 2, "", help);
}

static void print_help(const option_table *table)
{
    const lp_filter *filter = table->filter;
    printf("Usage: %s [OPTION]... [%s]...\n%s\n\n", table->program, lp_filter_operand(filter),
           lp_filter_summary(filter));
    for (int32_t i = 0; i < table->count; i++) {
        const char *help = lp_filter_option_help(filter, i);
        print_option(&table->longs[i], lp_filter_option_argument(filter, i),
                     help                         ? help
                     : table->longs[i].val == 'h' ? "show this help"
                                                  : "show the version");
        for (int32_t c = 0; lp_filter_option_choice(filter, i, c); c++)
            printf("%s%s", c ? ", " : ": ", lp_filter_option_choice(filter, i, c));
        printf("\n");
    }
    printf("\nWith no FILE, or when FILE is -, it reads standard input.\n"
           "Exit status: 0 done, 1 the answer is no, 2 bad usage or input, 3 time ran out.\n"
           "See %s(1) and levelpipe(7).\n",
           table->program);
}

static _Noreturn void refuse_long_option(const option_table *table, const char *word)
{
    const char *program = table->program;
    char name[LONGEST_COMPLAINT];
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(word + 2, "="), word + 2);
    const char *names[MOST_OPTIONS], *begun = NULL;
    for (int32_t i = 0; i < table->count; i++) {
        names[i] = table->longs[i].name;
        if (!lp_string_begins(names[i], name))
            continue;
        if (optopt)
            cli_bad_usage(program, "--%s takes no value", names[i]);
        if (begun)
            cli_bad_usage(program, "--%s could be --%s or --%s", name, begun, names[i]);
        begun = names[i];
    }
    const char *nearest = lp_name_nearest(name, names, table->count);
    if (nearest)
        cli_bad_usage(program, "there is no option --%s, but there is --%s", name, nearest);
    cli_bad_usage(program, "there is no option --%s", name);
}

/* The place of the next option in the table, or LP_NONE after the last. */
static int32_t next_option(const option_table *table, int argc, char **argv)
{
    const int code = getopt_long(argc, argv, table->letters, table->longs, NULL);
    if (code == ':')
        cli_bad_usage(table->program, "%s needs a value", argv[optind - 1]);
    if (code == '?' && optopt && optopt < FIRST_LONG_CODE &&
        (optopt == ':' || !strchr(table->letters, optopt)))
        cli_bad_usage(table->program, "there is no option -%c", optopt);
    if (code == '?')
        refuse_long_option(table, argv[optind - 1]);
    for (int32_t i = 0; i < table->count; i++)
        if (table->longs[i].val == code)
            return i;
    return LP_NONE;
}

/* The log then holds one line, which starts with the program's name. */
static void refuse_if_bad(const char *program, const lp_pipeline *pipeline, lp_status status)
{
    if (status != LP_BAD_INPUT)
        return;
    const char *line = lp_pipeline_log(pipeline);
    (void)fprintf(stderr, "%.*s; see %s --help\n", (int)strcspn(line, "\n"), line, program);
    exit(LP_BAD_INPUT);
}

bool cli_read_arguments(const lp_filter *filter, lp_pipeline *pipeline, int argc, char **argv,
                        const char **output)
{
    option_table table = {filter, lp_filter_name(filter), .letters = ":"};
    for (int32_t i = 0; lp_filter_option_name(filter, i) && i < MOST_OPTIONS - 2; i++)
        add_option(&table, lp_filter_option_name(filter, i), lp_filter_option_letter(filter, i),
                   lp_filter_option_argument(filter, i) != NULL);
    const int32_t own = table.count;
    add_option(&table, "help", 'h', false);
    add_option(&table, "version", 0, false);
    bool help = false, version = false;
    for (int32_t i = 0; (i = next_option(&table, argc, argv)) != LP_NONE;) {
        const struct option *option = &table.longs[i];
        if (i < own)
            refuse_if_bad(table.program, pipeline,
                          lp_pipeline_set(pipeline, option->name, option->has_arg ? optarg : NULL));
        if (option->val == 'o')
            *output = strcmp(optarg, "-") == 0 ? NULL : optarg;
        help = help || i == own;
        version = version || i > own;
    }
    if (help)
        print_help(&table);
    else if (version)
        printf("%s (levelpipe) %s\n", table.program, lp_version());
    if (help || version)
        exit_after_printing(table.program);
    for (int i = optind; i < argc; i++)
        lp_pipeline_add_input(pipeline, argv[i], NULL, 0);
    const lp_status status = lp_pipeline_check(pipeline);
    refuse_if_bad(table.program, pipeline, status);
    return status == LP_OK;
}
