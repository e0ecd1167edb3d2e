/* A pipeline's run: the first filter reads the inputs, and each pushes what it makes into the next. */
#include <errno.h>

#include "api/pipeline.h"
#include "document/layout_io.h"
#include "document/level_io.h"
#include "syntax/emit.h"

/* NOLINTBEGIN(misc-no-recursion): as deep as the pipeline is long */

static void dispatch(lp_process *self, lp_parcel *parcel)
{
    void (*handler)(lp_process *, lp_parcel *) = NULL;
    if (parcel->type == LP_ITEM_LEVEL) {
        handler = self->filter->on_level;
        self->levels++;
    } else if (parcel->type == LP_ITEM_LAYOUT && !self->stream.skip_layouts) {
        handler = self->filter->on_layout;
        self->layouts++;
    } else if (parcel->type != LP_ITEM_LIBRARY) {
        handler = self->filter->on_other;
        self->others++;
    }
    if (handler)
        handler(self, parcel);
    else if (lp_process_writes_yaml(self))
        lp_process_pass(self, parcel);
}

/* False if it holds no document. */
static bool read_input(lp_process *self, lp_input *input)
{
    if (self->filter->on_file) {
        self->filter->on_file(self, input);
        return true;
    }
    bool any = false;
    for (lp_item item; lp_process_flush(self) && lp_stream_next(&self->stream, input, &item, self->report);) {
        any = true;
        if (!self->stream.hold_level && (item.type == LP_ITEM_LEVEL || !self->stream.level))
            lp_process_withdraw_level(self);
        if (item.type != LP_ITEM_BROKEN)
            dispatch(self, &(lp_parcel){item.type, item.kind, item.document, item.arena, item.level,
                                        .layout = item.layout});
    }
    return any;
}

static void feed_text(lp_process *self)
{
    lp_arena *scratch = lp_arena_child(self->arena);
    read_input(self->next,
               lp_input_from_memory(scratch, self->filter->name, self->out.bytes, self->out.length));
    lp_process_flush(self->next);
    lp_arena_free(scratch);
}

bool lp_process_flush(lp_process *self)
{
    lp_pipeline *pipeline = self->pipeline;
    lp_arena_check_cancel(self->arena);
    if (self->out.length && !self->next)
        lp_pipeline_send(pipeline, LP_NEWS_OUTPUT, NULL, self->out.bytes, self->out.length);
    lp_pipeline_send_messages(pipeline, self);
    if (self->out.length && self->next)
        feed_text(self);
    self->out.length = 0;
    return !pipeline->closed;
}

bool lp_process_hands_over(const lp_process *self)
{
    return self->next && !self->next->filter->on_file && !self->next->stream.hold_level;
}

bool lp_process_wants_model(const lp_process *self)
{
    return self->next ? lp_process_hands_over(self) : self->pipeline->visitor != NULL;
}

void lp_process_show(lp_process *self, const lp_layout *layout)
{
    lp_pipeline *pipeline = self->pipeline;
    if (pipeline->visitor && !self->next && !pipeline->closed)
        pipeline->closed = !pipeline->visitor(layout, pipeline->visitor_context);
}

static void write_parcel(lp_process *self, const lp_parcel *parcel)
{
    if (parcel->document.text)
        lp_emit_untouched(&self->out, &parcel->document);
    else if (parcel->type == LP_ITEM_LEVEL)
        lp_level_emit(&self->out, parcel->level, &parcel->fresh);
    else
        lp_layout_emit(&self->out, parcel->layout, false);
    if (parcel->valid)
        lp_process_show(self, parcel->layout);
}

/* Whatever has no model goes as text. */
void lp_process_pass(lp_process *self, const lp_parcel *parcel)
{
    if (!lp_process_hands_over(self) ||
        !(parcel->type == LP_ITEM_LEVEL || parcel->layout || parcel->catalog)) {
        write_parcel(self, parcel);
        return;
    }
    if (!lp_process_flush(self))
        return;
    if (parcel->type == LP_ITEM_LEVEL)
        self->next->stream.level = parcel->level;
    lp_parcel copy = *parcel;
    dispatch(self->next, &copy);
    lp_process_flush(self->next);
}

/* NOLINTEND(misc-no-recursion) */

void lp_process_withdraw_level(lp_process *self)
{
    for (; lp_process_hands_over(self); self = self->next)
        self->next->stream.level = NULL;
}

void lp_process_pass_layout(lp_process *self, lp_arena *arena, lp_layout *layout)
{
    lp_process_pass(self, &(lp_parcel){LP_ITEM_LAYOUT,
                                       "layout",
                                       {.file = layout->file, .line = layout->line},
                                       arena,
                                       layout->level,
                                       .layout = layout,
                                       .valid = true});
}

static bool is_standard_input(const lp_process *self, const char *path)
{
    return self->files->use_disk && strcmp(path, "-") == 0;
}

lp_input *lp_process_open(lp_process *self, lp_arena *arena, const char *path)
{
    const lp_file *given = lp_file_given(arena, self->files, path);
    if (given)
        return lp_input_from_memory(arena, path, given->bytes, given->length);
    if (is_standard_input(self, path))
        return lp_input_from_file(arena, "<stdin>", LP_STANDARD_INPUT);
    const int descriptor = self->files->use_disk ? lp_file_open(arena, path) : -1;
    if (descriptor >= 0)
        return lp_input_from_file(arena, path, descriptor);
    lp_report_add(self->report, LP_STATUS_ERROR, path, 0, "cannot open: %s",
                  self->files->use_disk ? strerror(errno) : "no file of this name was given");
    return NULL;
}

static void read_operand(lp_process *self, const lp_file *file)
{
    lp_arena *scratch = lp_arena_child(self->arena);
    lp_input *input = file->bytes ? lp_input_from_memory(scratch, file->path, file->bytes, file->length)
                                  : lp_process_open(self, scratch, file->path);
    const int32_t failures = self->report->failures;
    if (input && !read_input(self, input) && self->report->failures == failures && !self->pipeline->closed)
        lp_report_add(self->report, LP_STATUS_ERROR, lp_input_name(input), 0,
                      "no document: the input is empty, or the stage before this one failed");
    lp_arena_free(scratch);
}

static void report_no_level(lp_process *self)
{
    const lp_document *library = &self->stream.library;
    if (!self->others)
        lp_report_add(self->report, LP_STATUS_ERROR, library->file, library->line,
                      "this is a shape library, and no level follows it; add edges or rooms");
    else if (self->filter->on_level && !self->filter->on_layout)
        lp_report_add(self->report, LP_STATUS_DONE, NULL, 0, "the input has no level to work on");
}

static void read_operands(lp_process *self)
{
    const lp_pipeline *pipeline = self->pipeline;
    if (!pipeline->inputs.count && self->files->use_disk)
        read_operand(self, &(lp_file){.path = "-"});
    else if (!pipeline->inputs.count)
        lp_report_add(self->report, LP_STATUS_ERROR, NULL, 0, "the pipeline was given no input");
    for (int32_t i = 0; i < pipeline->inputs.count && lp_process_flush(self); i++)
        read_operand(self, &pipeline->inputs.items[i]);
    if (!self->filter->on_file && !self->takes_library && !self->levels && !self->layouts &&
        !self->report->failures && !pipeline->closed)
        report_no_level(self);
}

void lp_pipeline_work(lp_pipeline *pipeline, lp_arena *arena)
{
    lp_process *first = pipeline->processes.items[0],
               *last = pipeline->processes.items[pipeline->processes.count - 1];
    /* From the last, since a filter may write as it starts. */
    for (int32_t i = pipeline->processes.count; i-- > 0;) {
        lp_process *self = pipeline->processes.items[i];
        self->arena = self->out.arena = self->stream.arena = arena;
        self->stream.skip_layouts |= !self->filter->on_layout;
        if (self->filter->start && !pipeline->report.failures)
            self->filter->start(self);
        lp_pipeline_send_messages(pipeline, self);
    }
    const bool started = !pipeline->report.failures;
    if (started && !first->no_input)
        read_operands(first);
    for (lp_process *self = first; self; self = self->next) {
        if (started && self->filter->finish && !pipeline->closed)
            self->filter->finish(self);
        lp_process_flush(self);
    }
    if (pipeline->report.outcome == LP_STATUS_DONE && !last->numbered)
        lp_pipeline_send(pipeline, LP_NEWS_OUTPUT, NULL, "", 0);
}
