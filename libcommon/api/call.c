/* Statuses and messages: how a call's outcome reaches the caller. */
#include "api/handles.h"

typedef struct {
    const lp_report *report;
    lp_arena *arena;
    lp_messages *messages;
} message_copy;

const char *lp_version(void)
{
    return LP_VERSION;
}

const char *lp_status_text(lp_status status)
{
    static const char *const texts[] = {"done",      "impossible or invalid", "bad input", "time ran out",
                                        "cancelled", "out of memory"};
    return (uint32_t)status < (uint32_t)LP_COUNT(texts) ? texts[status] : "unknown status";
}

void lp_messages_add(lp_messages *messages, const lp_message *message)
{
    lp_message copy = *message;
    lp_text line = {.arena = messages->arena};
    if (message->file) {
        copy.file = lp_string_copy(messages->arena, message->file, strlen(message->file));
        lp_text_field(&line, message->file);
        lp_text_format(&line, message->line ? ":%d: " : ": ", message->line);
    }
    lp_text_field(&line, message->text);
    copy.text = lp_text_string(&line);
    LP_PUSH(messages->arena, messages->list, copy);
}

static void copy_messages(void *context)
{
    message_copy *copy = context;
    lp_messages *messages = LP_NEW(copy->arena, lp_messages, 1);
    messages->arena = copy->arena;
    for (int32_t i = 0; i < copy->report->messages.count; i++)
        lp_messages_add(messages, &copy->report->messages.items[i]);
    copy->messages = messages;
}

static void start(void *context)
{
    lp_call *call = context;
    call->report.arena = lp_arena_child(call->arena);
    call->work(call);
}

lp_status lp_call_run(lp_call *call, lp_messages **messages)
{
    message_copy copy = {.report = &call->report};
    if (messages)
        *messages = NULL;
    call->arena = lp_arena_new();
    bool whole = call->arena && lp_arena_try(call->arena, start, call);
    if (whole && messages && call->report.messages.count) {
        copy.arena = lp_arena_new();
        whole = copy.arena && lp_arena_try(copy.arena, copy_messages, &copy);
    }
    if (!whole) {
        lp_arena_free(copy.arena);
        call->status = LP_OUT_OF_MEMORY;
    } else if (call->status == LP_OK) {
        call->status = (lp_status)call->report.outcome;
    }
    if (messages)
        *messages = copy.messages;
    lp_arena_free(call->status == LP_OK ? call->report.arena : call->arena);
    if (call->status != LP_OK)
        call->result = NULL;
    return call->status;
}

int32_t lp_messages_count(const lp_messages *messages)
{
    return messages ? messages->list.count : 0;
}

static const lp_message *message_at(const lp_messages *messages, int32_t index)
{
    static const lp_message none = {.outcome = LP_STATUS_ERROR};
    return index >= 0 && index < lp_messages_count(messages) ? &messages->list.items[index] : &none;
}

const char *lp_messages_text(const lp_messages *messages, int32_t index)
{
    return message_at(messages, index)->text;
}

const char *lp_messages_file(const lp_messages *messages, int32_t index)
{
    return message_at(messages, index)->file;
}

int32_t lp_messages_line(const lp_messages *messages, int32_t index)
{
    return message_at(messages, index)->line;
}

bool lp_messages_is_warning(const lp_messages *messages, int32_t index)
{
    return message_at(messages, index)->outcome == LP_STATUS_DONE;
}

void lp_messages_free(lp_messages *messages)
{
    if (messages)
        lp_arena_free(messages->arena);
}
