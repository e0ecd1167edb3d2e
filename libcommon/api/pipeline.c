/* Building a pipeline, and starting it. */
#include "api/pipeline.h"

/* One call of the public API. */
typedef struct request request;
struct request {
    void (*work)(lp_pipeline *pipeline, const request *asked);
    const lp_filter *filter;
    const char *name, *bytes;
    size_t length;
    lp_pipeline *pipeline;
};

static void make(void *context)
{
    lp_arena *arena = *(void **)context;
    lp_pipeline *pipeline = LP_NEW(arena, lp_pipeline, 1);
    pipeline->arena = pipeline->output.arena = pipeline->log.arena = pipeline->messages.arena = arena;
    pipeline->report.arena = lp_arena_child(arena);
    *(void **)context = pipeline;
}

lp_pipeline *lp_pipeline_new(void)
{
    lp_arena *arena = lp_arena_new();
    void *made = arena;
    if (arena && lp_arena_try(arena, make, &made))
        return made;
    lp_arena_free(arena);
    return NULL;
}

void lp_pipeline_free(lp_pipeline *pipeline)
{
    if (pipeline)
        lp_arena_free(pipeline->arena);
}

static lp_process *last_process(const lp_pipeline *pipeline)
{
    return pipeline && pipeline->processes.count ? pipeline->processes.items[pipeline->processes.count - 1]
                                                 : NULL;
}

static lp_status status_of(const lp_pipeline *pipeline)
{
    return pipeline ? pipeline->status : LP_OUT_OF_MEMORY;
}

static void serve(void *context)
{
    const request *asked = context;
    asked->work(asked->pipeline, asked);
    lp_pipeline_send_messages(asked->pipeline, last_process(asked->pipeline));
}

static lp_status ask(lp_pipeline *pipeline, request asked)
{
    if (status_of(pipeline) != LP_OK)
        return status_of(pipeline);
    asked.pipeline = pipeline;
    if (lp_arena_try(pipeline->arena, serve, &asked))
        pipeline->status = (lp_status)pipeline->report.outcome;
    else
        pipeline->status = pipeline->cancelled ? LP_CANCELLED : LP_OUT_OF_MEMORY;
    return pipeline->status;
}

static bool require(lp_pipeline *pipeline, bool holds, const char *complaint)
{
    if (!holds)
        lp_report_add(&pipeline->report, LP_STATUS_ERROR, NULL, 0, "%s", complaint);
    return holds;
}

static bool require_unchecked(lp_pipeline *pipeline)
{
    return require(pipeline, !pipeline->checked, "a pipeline cannot change once it is checked or run");
}

static const char *copy_string(lp_pipeline *pipeline, const char *string)
{
    return string ? lp_string_copy(pipeline->arena, string, strlen(string)) : NULL;
}

static void add_filter(lp_pipeline *pipeline, const request *asked)
{
    const lp_filter *filter = asked->filter;
    if (!require_unchecked(pipeline) || !require(pipeline, filter != NULL, "there is no such filter"))
        return;
    lp_process *process = LP_NEW(pipeline->arena, lp_process, 1), *last = last_process(pipeline);
    *process = (lp_process){.filter = filter,
                            .state = lp_alloc_copy(pipeline->arena, filter->defaults, 1, filter->state_size),
                            .format = "yaml",
                            .pipeline = pipeline,
                            .given = LP_NEW(pipeline->arena, const char *, filter->option_count),
                            .files = &pipeline->files,
                            .arena = pipeline->arena,
                            .report = &pipeline->report};
    LP_PUSH(pipeline->arena, pipeline->processes, process);
    if (last)
        last->next = process;
}

lp_status lp_pipeline_add(lp_pipeline *pipeline, const lp_filter *filter)
{
    return ask(pipeline, (request){add_filter, .filter = filter});
}

static int32_t find_option(const lp_filter *filter, const char *name)
{
    for (int32_t i = 0; i < filter->option_count; i++)
        if (strcmp(filter->options[i].name, name) == 0)
            return i;
    return LP_NONE;
}

static void refuse_option(lp_process *process, const char *name)
{
    const int32_t count = process->filter->option_count + 1;
    const char **names = LP_NEW(process->arena, const char *, count);
    for (int32_t i = 0; i < count; i++)
        names[i] = lp_filter_option_name(process->filter, i);
    lp_process_misused(process, "there is no option %s%s", name,
                       lp_name_suggestion(process->arena, name, names, count));
}

static void set_option(lp_pipeline *pipeline, const request *asked)
{
    lp_process *process = last_process(pipeline);
    if (!require_unchecked(pipeline) ||
        !require(pipeline, process != NULL, "add a filter before its options"))
        return;
    const char *name = asked->name ? asked->name : "", *value = copy_string(pipeline, asked->bytes);
    const int32_t at = find_option(process->filter, name);
    if (strcmp(name, "output") == 0) {
        process->output = value && strcmp(value, "-") != 0 ? value : NULL;
    } else if (at == LP_NONE) {
        refuse_option(process, name);
    } else if (lp_option_set(&process->filter->options[at], value, process->state, process->report)) {
        const bool cleared =
            process->filter->options[at].type == LP_OPTION_FLAG && value && lp_string_alike(value, "false");
        process->given[at] = cleared ? NULL : value ? value : "true";
    }
}

lp_status lp_pipeline_set(lp_pipeline *pipeline, const char *option, const char *value)
{
    return ask(pipeline, (request){set_option, .name = option, .bytes = value});
}

void lp_process_misused(lp_process *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!self->report->failures)
        lp_report_vadd(self->report, LP_STATUS_ERROR, NULL, 0, format, arguments);
    va_end(arguments);
}

bool lp_process_was_given(const lp_process *self, const char *option)
{
    return self->given[find_option(self->filter, option)] != NULL;
}

bool lp_process_has_inputs(const lp_process *self)
{
    return self->pipeline->inputs.count || self != self->pipeline->processes.items[0];
}

void lp_process_reapply(lp_process *self)
{
    for (int32_t i = 0; i < self->filter->option_count; i++)
        if (self->given[i])
            lp_option_set(&self->filter->options[i], self->given[i], self->state, self->report);
}

static lp_file take_file(lp_pipeline *pipeline, const request *asked)
{
    const lp_file file = {asked->name ? copy_string(pipeline, asked->name) : "<memory>",
                          asked->bytes ? lp_string_copy(pipeline->arena, asked->bytes, asked->length) : NULL,
                          asked->length};
    if (require_unchecked(pipeline) && file.bytes)
        LP_PUSH(pipeline->arena, pipeline->files.given, file);
    return file;
}

static void add_file(lp_pipeline *pipeline, const request *asked)
{
    if (require(pipeline, asked->name && asked->bytes, "a file needs a name and bytes"))
        take_file(pipeline, asked);
}

lp_status lp_pipeline_add_file(lp_pipeline *pipeline, const char *name, const char *bytes, size_t length)
{
    return ask(pipeline,
               (request){add_file, .name = name, .bytes = bytes || length ? bytes : "", .length = length});
}

static void add_input(lp_pipeline *pipeline, const request *asked)
{
    const lp_file file = take_file(pipeline, asked);
    LP_PUSH(pipeline->arena, pipeline->inputs, file);
}

lp_status lp_pipeline_add_input(lp_pipeline *pipeline, const char *name, const char *bytes, size_t length)
{
    return ask(pipeline, (request){add_input, .name = name, .bytes = bytes, .length = length});
}

lp_status lp_pipeline_use_disk(lp_pipeline *pipeline)
{
    if (pipeline)
        pipeline->files.use_disk = true;
    return status_of(pipeline);
}

lp_status lp_pipeline_listen(lp_pipeline *pipeline, lp_listener *listener, void *context)
{
    if (pipeline) {
        pipeline->listener = listener;
        pipeline->listener_context = context;
    }
    return status_of(pipeline);
}

lp_status lp_pipeline_visit(lp_pipeline *pipeline, lp_visitor *visitor, void *context)
{
    if (pipeline) {
        pipeline->visitor = visitor;
        pipeline->visitor_context = context;
    }
    return status_of(pipeline);
}

static void check(lp_pipeline *pipeline, const request *asked)
{
    (void)asked;
    if (pipeline->checked || !require(pipeline, pipeline->processes.count > 0, "the pipeline has no filter"))
        return;
    pipeline->checked = true;
    for (lp_process *process = pipeline->processes.items[0]; process; process = process->next) {
        if (process->filter->check)
            process->filter->check(process);
        if (process->next && !lp_process_writes_yaml(process))
            lp_process_misused(process, "%s cannot read the format %s", process->next->filter->name,
                               process->format);
        if (process->next && process->output)
            lp_process_misused(process, "only the last filter has an output to name");
        lp_pipeline_send_messages(pipeline, process);
    }
}

lp_status lp_pipeline_check(lp_pipeline *pipeline)
{
    return ask(pipeline, (request){.work = check});
}

const char *lp_pipeline_format(const lp_pipeline *pipeline)
{
    return last_process(pipeline) ? last_process(pipeline)->format : "";
}

bool lp_pipeline_is_binary(const lp_pipeline *pipeline)
{
    return last_process(pipeline) && last_process(pipeline)->binary;
}

static void work(void *context)
{
    lp_pipeline *pipeline = context;
    lp_pipeline_work(pipeline, pipeline->processes.items[0]->arena);
}

/* Only the work heeds a cancel, so that the results stay whole. */
static void run(lp_pipeline *pipeline, const request *asked)
{
    (void)asked;
    if (!require(pipeline, !pipeline->ran, "a pipeline runs once"))
        return;
    pipeline->ran = true;
    lp_arena *arena = pipeline->processes.items[0]->arena = lp_arena_child(pipeline->arena);
    lp_arena_heed(arena, &pipeline->cancelled);
    const bool whole = lp_arena_try(arena, work, pipeline);
    lp_arena_free(arena);
    if (!whole)
        lp_arena_fail(pipeline->arena);
}

lp_status lp_pipeline_run(lp_pipeline *pipeline)
{
    lp_pipeline_check(pipeline);
    return ask(pipeline, (request){.work = run});
}

void lp_pipeline_cancel(lp_pipeline *pipeline)
{
    if (pipeline)
        pipeline->cancelled = true;
}
