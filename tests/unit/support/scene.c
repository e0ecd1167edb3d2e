#include "scene.h"

#include "document/stream.h"

const lp_level *scene_level(lp_arena *arena, const char *text)
{
    lp_report report = {.arena = arena};
    lp_stream stream = {.arena = arena};
    lp_input *input = lp_input_from_memory(arena, "scene", text, strlen(text));
    for (lp_item item; lp_stream_next(&stream, input, &item, &report) && !report.failures;)
        if (item.type == LP_ITEM_LEVEL)
            return item.level;
    fail_msg("no level: %s\n%s", report.messages.count ? report.messages.items[0].text : "", text);
    return NULL;
}

int scene_arena_new(void **state)
{
    *state = lp_arena_new();
    return *state == NULL;
}

int scene_arena_free(void **state)
{
    lp_arena_free(*state);
    return 0;
}
