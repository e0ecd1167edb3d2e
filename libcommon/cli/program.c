#include "cli/program.h"

#include <stdio.h>

#include "cli/options.h"
#include "platform/deadline.h"
#include "platform/program/console.h"
#include "platform/program/output.h"

/* Seconds before progress first shows, and between two showings. */
static const double PROGRESS_DELAY = 2, PROGRESS_STEP = 0.25;

typedef struct {
    const char *name;
    lp_pipeline *pipeline;
    lp_status status;
    lp_report report; /* of failed writes; its arena is a root */
    lp_output output;
    double next_progress; /* 0 if it is not wanted */
    bool progress_shown;
} program;

typedef struct {
    program *self;
    const char *name; /* NULL for the output */
    const char *bytes;
    size_t length;
} writing;

static void clear_progress(program *self)
{
    if (self->progress_shown)
        (void)fputs("\r\033[K", stderr);
    self->progress_shown = false;
}

static void show_progress(program *self)
{
    if (self->next_progress == 0 || lp_clock_seconds() < self->next_progress)
        return;
    self->next_progress = lp_clock_seconds() + PROGRESS_STEP;
    self->progress_shown = true;
    (void)fprintf(stderr, "\r%s: %d of %d layouts", self->name, lp_pipeline_done(self->pipeline),
                  lp_pipeline_total(self->pipeline));
}

static void write_bytes(void *context)
{
    const writing *asked = context;
    program *self = asked->self;
    if (!asked->name) {
        lp_output_write(&self->output, self->report.arena, asked->bytes, asked->length, &self->report);
        return;
    }
    lp_arena *scratch = lp_arena_child(self->report.arena);
    lp_output file = {.path = lp_string_copy(scratch, asked->name, strlen(asked->name))};
    lp_output_write(&file, scratch, asked->bytes, asked->length, &self->report);
    lp_output_close(&file, true, &self->report);
    self->output.failed = self->output.failed || file.failed;
    if (!file.failed) /* the message borrows the name */
        lp_arena_free(scratch);
}

static bool hear(lp_news news, const char *name, const char *bytes, size_t length, void *context)
{
    program *self = context;
    if (news == LP_NEWS_PROGRESS) {
        show_progress(self);
    } else if (news == LP_NEWS_LOG) {
        clear_progress(self);
        (void)fwrite(bytes, 1, length, stderr);
    } else if ((name || length || self->output.path) && /* an empty result replaces the old file too */
               !lp_arena_try(self->report.arena, write_bytes, &(writing){self, name, bytes, length})) {
        self->status = LP_OUT_OF_MEMORY;
    }
    return !self->output.failed && self->status == LP_OK;
}

static void end_output(void *context)
{
    program *self = context;
    lp_output_close(&self->output, self->status != LP_BAD_INPUT && self->status <= LP_TIMED_OUT,
                    &self->report);
    lp_text lines = {.arena = self->report.arena};
    for (int32_t i = 0; i < self->report.messages.count; i++)
        lp_message_show(&lines, self->name, &self->report.messages.items[i]);
    if (lines.length)
        (void)fputs(lp_text_string(&lines), stderr);
}

static void run(program *self)
{
    if (lp_pipeline_is_binary(self->pipeline) && !self->output.path && lp_console_shows_output())
        cli_bad_usage(self->name, "%s is not for a terminal; name a file with -o",
                      lp_pipeline_format(self->pipeline));
    if (lp_console_shows_errors() && (self->output.path || !lp_console_shows_output()))
        self->next_progress = lp_clock_seconds() + PROGRESS_DELAY;
    lp_pipeline_listen(self->pipeline, hear, self);
    const lp_status status = lp_pipeline_run(self->pipeline);
    self->status = self->status == LP_OK ? status : self->status;
    clear_progress(self);
    if (!lp_arena_try(self->report.arena, end_output, self))
        self->status = LP_OUT_OF_MEMORY;
}

int cli_main(const lp_filter *filter, int argc, char **argv)
{
    lp_console_prepare(&argc, &argv);
    program self = {lp_filter_name(filter), lp_pipeline_new(), LP_OUT_OF_MEMORY,
                    .report = {.arena = lp_arena_new()}};
    lp_pipeline_add(self.pipeline, filter);
    lp_pipeline_use_disk(self.pipeline);
    if (cli_read_arguments(filter, self.pipeline, argc, argv, &self.output.path) && self.report.arena) {
        self.status = LP_OK;
        run(&self);
    }
    if (self.status == LP_OUT_OF_MEMORY)
        (void)fprintf(stderr, "%s: out of memory\n", self.name);
    const bool failed = self.status == LP_OUT_OF_MEMORY || self.report.failures;
    lp_arena_free(self.report.arena);
    lp_pipeline_free(self.pipeline);
    return (int)(failed ? LP_BAD_INPUT : self.status);
}
