/* What comes of a pipeline: it goes to the listener, or is kept for the caller. */
#include "api/pipeline.h"

/* A run over a long stream may warn of each document. */
enum { MOST_KEPT_MESSAGES = 2000 };

static void keep(lp_text *text, const char *bytes, size_t length)
{
    lp_text_reserve(text, length + 1);
    lp_text_bytes(text, bytes, length);
    lp_text_string(text);
}

void lp_pipeline_send(lp_pipeline *pipeline, lp_news news, const char *name, const char *bytes, size_t length)
{
    lp_arena *arena = pipeline->arena;
    if (pipeline->closed && news != LP_NEWS_LOG)
        return;
    if (pipeline->listener)
        pipeline->closed |= !pipeline->listener(news, name, bytes, length, pipeline->listener_context);
    else if (news == LP_NEWS_FILE)
        LP_PUSH(arena, pipeline->written,
                ((lp_file){lp_string_copy(arena, name, strlen(name)), lp_string_copy(arena, bytes, length),
                           length}));
    else if (news != LP_NEWS_PROGRESS)
        keep(news == LP_NEWS_LOG ? &pipeline->log : &pipeline->output, bytes, length);
}

void lp_pipeline_send_messages(lp_pipeline *pipeline, const lp_process *speaker)
{
    lp_report *report = &pipeline->report;
    if (!report->messages.count)
        return;
    const char *name = speaker ? speaker->filter->name : "levelpipe";
    const bool quiet = speaker && speaker->quiet;
    lp_text lines = {.arena = report->arena};
    for (int32_t i = 0; i < report->messages.count; i++) {
        const lp_message *message = &report->messages.items[i];
        if (quiet && message->outcome != LP_STATUS_ERROR)
            continue;
        lp_message_show(&lines, name, message);
        if (pipeline->messages.list.count < MOST_KEPT_MESSAGES / (message->outcome == LP_STATUS_DONE ? 2 : 1))
            lp_messages_add(&pipeline->messages, message);
    }
    if (report->dropped && !quiet)
        lp_text_format(&lines, "%s: and %d more messages\n", name, report->dropped);
    if (lines.length)
        lp_pipeline_send(pipeline, LP_NEWS_LOG, NULL, lp_text_string(&lines), lines.length);
    *report = (lp_report){.arena = report->arena, .failures = report->failures, .outcome = report->outcome};
    lp_arena_reset(report->arena);
}

bool lp_process_has_file(lp_process *self, lp_arena *scratch, const char *name)
{
    return lp_names_find(&self->pipeline->side_files, name) != LP_NONE ||
           lp_file_exists(scratch, self->files, name);
}

void lp_process_send_side_file(lp_process *self, const char *name, const lp_text *contents)
{
    lp_names_add(self->arena, &self->pipeline->side_files, lp_string_copy(self->arena, name, strlen(name)));
    lp_process_send_file(self, name, contents);
}

void lp_process_send_file(lp_process *self, const char *name, const lp_text *contents)
{
    lp_pipeline_send(self->pipeline, LP_NEWS_FILE, name, contents->length ? contents->bytes : "",
                     contents->length);
}

void lp_process_log(lp_process *self, const char *lines)
{
    lp_pipeline_send(self->pipeline, LP_NEWS_LOG, NULL, lines, strlen(lines));
}

void lp_process_progress(lp_process *self, int32_t done, int32_t total)
{
    atomic_store_explicit(&self->pipeline->total, total, memory_order_relaxed);
    atomic_store_explicit(&self->pipeline->done, done, memory_order_relaxed);
    lp_pipeline_send(self->pipeline, LP_NEWS_PROGRESS, NULL, "", 0);
}

int32_t lp_pipeline_done(const lp_pipeline *pipeline)
{
    return pipeline ? pipeline->done : 0;
}

int32_t lp_pipeline_total(const lp_pipeline *pipeline)
{
    return pipeline ? pipeline->total : 0;
}

const char *lp_pipeline_output(const lp_pipeline *pipeline, size_t *length)
{
    if (length)
        *length = pipeline ? pipeline->output.length : 0;
    return pipeline && pipeline->output.length ? pipeline->output.bytes : "";
}

int32_t lp_pipeline_file_count(const lp_pipeline *pipeline)
{
    return pipeline ? pipeline->written.count : 0;
}

static lp_file file_at(const lp_pipeline *pipeline, int32_t file)
{
    return file >= 0 && file < lp_pipeline_file_count(pipeline) ? pipeline->written.items[file]
                                                                : (lp_file){0};
}

const char *lp_pipeline_file_name(const lp_pipeline *pipeline, int32_t file)
{
    return file_at(pipeline, file).path;
}

const char *lp_pipeline_file(const lp_pipeline *pipeline, int32_t file, size_t *length)
{
    if (length)
        *length = file_at(pipeline, file).length;
    return file_at(pipeline, file).bytes;
}

const char *lp_pipeline_log(const lp_pipeline *pipeline)
{
    return pipeline && pipeline->log.length ? pipeline->log.bytes : "";
}

const lp_messages *lp_pipeline_messages(const lp_pipeline *pipeline)
{
    return pipeline ? &pipeline->messages : NULL;
}
