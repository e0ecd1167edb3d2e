/* Levels and layouts from text, and layouts back to it. */
#include "api/handles.h"
#include "document/layout_io.h"
#include "document/level_io.h"
#include "document/stream.h"
#include "validate/validate.h"

typedef struct {
    const char *name, *text;
    size_t length;
    const lp_level *level; /* that a layout belongs to */
} reading;

/* The first document of the type. False, with an error, if there is none or one before it is broken. */
static bool find(lp_call *call, lp_item_type type, lp_item *item)
{
    const reading *given = call->arguments;
    const char *name =
        given->name ? lp_string_copy(call->arena, given->name, strlen(given->name)) : "<memory>";
    lp_arena *scratch = lp_arena_child(call->arena);
    lp_input *input = lp_input_from_memory(scratch, name, given->text, given->length);
    lp_stream stream = {.arena = call->arena,
                        .level = given->level,
                        .hold_level = given->level != NULL,
                        .expand_by_seed = true};
    bool found = false;
    while (!found && !call->report.failures && lp_stream_next(&stream, input, item, &call->report))
        found = item->type == type;
    lp_arena_free(scratch);
    if (!found && !call->report.failures)
        lp_report_add(&call->report, LP_STATUS_ERROR, name, 0, "the text holds no %s",
                      given->level ? "layout" : "level");
    return !call->report.failures;
}

const lp_problem *lp_problem_of_level(lp_arena *arena, const lp_level *level, lp_report *report)
{
    lp_sections sections;
    return lp_sections_from_level(&(lp_reader){arena, report, level->file}, level, &sections)
               ? lp_problem_new(arena, level, &sections, NULL, report)
               : NULL;
}

static void read_level(lp_call *call)
{
    lp_item item;
    if (!find(call, LP_ITEM_LEVEL, &item))
        return;
    lp_owned_level *owned = LP_NEW(call->arena, lp_owned_level, 1);
    *owned = (lp_owned_level){.level = *item.level, .arena = call->arena};
    if (!owned->level.choices)
        owned->problem = lp_problem_of_level(call->arena, &owned->level, &call->report);
    call->result = owned;
}

lp_status lp_level_read(const char *name, const char *text, size_t length, lp_level **level,
                        lp_messages **messages)
{
    lp_call call = {.work = read_level, .arguments = &(reading){name, text, length, NULL}};
    lp_call_run(&call, messages);
    *level = call.result;
    return call.status;
}

const char *lp_level_name(const lp_level *level)
{
    return level->name;
}

void lp_level_free(lp_level *level)
{
    if (level)
        lp_arena_free(((lp_owned_level *)level)->arena);
}

void lp_call_give_layout(lp_call *call, const lp_layout *layout)
{
    lp_owned_layout *owned = LP_NEW(call->arena, lp_owned_layout, 1);
    *owned = (lp_owned_layout){.layout = *layout, .arena = call->arena};
    call->result = owned;
}

static void read_layout(lp_call *call)
{
    lp_item item;
    lp_faults faults;
    if (!find(call, LP_ITEM_LAYOUT, &item) ||
        !lp_layout_validate_furnished(call->arena, item.layout, &faults, &call->report))
        return;
    lp_faults_report(&faults, item.layout, &call->report);
    if (!faults.count)
        lp_call_give_layout(call, item.layout);
}

lp_status lp_layout_read(const lp_level *level, const char *name, const char *text, size_t length,
                         lp_layout **layout, lp_messages **messages)
{
    lp_call call = {.work = read_layout, .arguments = &(reading){name, text, length, level}};
    lp_call_run(&call, messages);
    *layout = call.result;
    return call.status;
}

static void write_layout(void *context)
{
    lp_owned_layout *owned = context;
    lp_text text = {.arena = owned->arena};
    lp_layout_emit(&text, &owned->layout, false);
    owned->text = lp_text_string(&text);
}

lp_status lp_layout_write(lp_layout *layout, const char **text)
{
    lp_owned_layout *owned = (lp_owned_layout *)layout;
    const bool written = owned->text || lp_arena_try(owned->arena, write_layout, owned);
    *text = owned->text;
    return written ? LP_OK : LP_OUT_OF_MEMORY;
}

void lp_layout_free(lp_layout *layout)
{
    if (layout)
        lp_arena_free(((lp_owned_layout *)layout)->arena);
}
