#include "cli/filter.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/pattern.h"
#include "syntax/emit.h"

const char *const cli_formats[] = {"yaml", "lines", NULL};

static void show(const cli_filter *filter, const lp_message *message)
{
    lp_text line = {.arena = filter->report.arena};
    lp_text_format(&line, "%s: ", filter->usage.name);
    if (message->file) {
        lp_text_printable(&line, message->file);
        lp_text_format(&line, message->line ? ":%d: " : ": ", message->line);
    }
    lp_text_add(&line, message->outcome == LP_STATUS_DONE ? "warning: " : "");
    lp_text_printable(&line, message->text);
    lp_text_char(&line, '\n');
    (void)fputs(lp_text_string(&line), stderr);
}

static void show_messages(cli_filter *filter)
{
    lp_report *report = &filter->report;
    if (!report->messages.count)
        return;
    for (int32_t i = 0; i < report->messages.count; i++)
        if (!filter->quiet || report->messages.items[i].outcome == LP_STATUS_ERROR)
            show(filter, &report->messages.items[i]);
    if (report->dropped && !filter->quiet)
        (void)fprintf(stderr, "%s: and %d more messages\n", filter->usage.name, report->dropped);
    *report = (lp_report){.arena = report->arena, .failures = report->failures, .outcome = report->outcome};
    lp_arena_reset(report->arena);
}

bool cli_flush(cli_filter *filter)
{
    if (filter->out.length)
        cli_output_write(&filter->output, filter->arena, filter->out.bytes, filter->out.length,
                         &filter->report);
    filter->out.length = 0;
    show_messages(filter);
    return !filter->output.failed;
}

static void dispatch(cli_filter *filter, lp_item *item)
{
    void (*handler)(cli_filter *, lp_item *) = filter->on_other;
    if (item->type == LP_ITEM_LEVEL) {
        handler = filter->on_level;
        filter->levels++;
    } else if (item->type == LP_ITEM_LAYOUT) {
        handler = filter->on_layout;
        filter->layouts++;
    } else if (item->type == LP_ITEM_LIBRARY) {
        handler = NULL;
    } else {
        filter->others++;
    }
    if (handler)
        handler(filter, item);
    else if (!filter->drop_others)
        lp_emit_untouched(&filter->out, &item->document);
}

static void read_stream(cli_filter *filter, const char *name, int descriptor)
{
    lp_arena *arena = lp_arena_child(filter->arena);
    lp_input *input = lp_input_from_file(arena, name, descriptor);
    const int32_t failures = filter->report.failures;
    bool any = false;
    for (lp_item item; cli_flush(filter) && lp_stream_next(&filter->stream, input, &item, &filter->report);) {
        any = true;
        if (item.type != LP_ITEM_BROKEN)
            dispatch(filter, &item);
    }
    if (!any && filter->report.failures == failures && !filter->output.failed)
        lp_report_add(&filter->report, LP_STATUS_ERROR, name, 0,
                      "no document: the input is empty, or the stage before this one failed");
    lp_arena_free(arena);
}

void cli_with_file(cli_filter *filter, const char *path,
                   void (*use)(cli_filter *filter, const char *name, int descriptor))
{
    if (strcmp(path, "-") == 0) {
        use(filter, "<stdin>", STDIN_FILENO);
        return;
    }
    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0) {
        lp_report_add(&filter->report, LP_STATUS_ERROR, path, 0, "cannot open: %s", strerror(errno));
        return;
    }
    use(filter, path, descriptor);
    close(descriptor);
}

static void report_no_level(cli_filter *filter)
{
    const lp_document *library = &filter->stream.library;
    if (!filter->others)
        lp_report_add(&filter->report, LP_STATUS_ERROR, library->file, library->line,
                      "this is a shape library, and no level follows it; add edges or rooms");
    else if (filter->on_level && !filter->on_layout)
        lp_report_add(&filter->report, LP_STATUS_DONE, NULL, 0, "the input has no level to work on");
}

static void read_operands(cli_filter *filter)
{
    void (*const use)(cli_filter *, const char *, int) = filter->on_file ? filter->on_file : read_stream;
    if (!filter->operand_count)
        cli_with_file(filter, "-", use);
    for (int32_t i = 0; i < filter->operand_count && cli_flush(filter); i++)
        cli_with_file(filter, filter->operands[i], use);
    if (!filter->on_file && !filter->levels && !filter->layouts && !filter->report.failures &&
        !filter->output.failed)
        report_no_level(filter);
}

static void run(void *context)
{
    cli_filter *filter = context;
    filter->out = (lp_text){.arena = filter->arena};
    filter->report = (lp_report){.arena = lp_arena_child(filter->arena)};
    filter->stream = (lp_stream){.arena = filter->arena, .skip_layouts = !filter->on_layout};
    if (filter->start)
        filter->start(filter);
    if (!filter->report.failures) {
        if (!filter->no_input)
            read_operands(filter);
        if (filter->finish)
            filter->finish(filter);
    }
    cli_flush(filter);
    /* An empty result replaces the old file too. */
    const char *path = filter->output.path;
    if (path && filter->report.outcome == LP_STATUS_DONE && !cli_pattern_fill(filter->arena, path, 1))
        cli_output_write(&filter->output, filter->arena, "", 0, &filter->report);
    cli_output_close(&filter->output, filter->report.outcome != LP_STATUS_ERROR, &filter->report);
    show_messages(filter);
}

/* A file that we open must not take the place of a closed standard stream, or messages would land in it. The
 * stand-in is opened the wrong way round, so that using the stream still fails. */
static void fill_closed_streams(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int cli_run(cli_filter *filter, int argc, char **argv)
{
    fill_closed_streams();
    const int first = cli_parse_options(&filter->usage, argc, argv, &filter->output.path);
    filter->operands = argv + first;
    filter->operand_count = argc - first;
    if (filter->output.path && strcmp(filter->output.path, "-") == 0)
        filter->output.path = NULL;
    filter->arena = lp_arena_new();
    if (!filter->arena || !lp_arena_try(filter->arena, run, filter)) {
        (void)fprintf(stderr, "%s: out of memory\n", filter->usage.name);
        filter->output.failed = true;
        cli_output_close(&filter->output, false, &filter->report);
        filter->report.outcome = LP_STATUS_ERROR;
    }
    lp_arena_free(filter->arena);
    return (int)filter->report.outcome;
}
