#include "api/filters/room_list.h"

lp_name_list lp_option_names(lp_arena *arena, const char *list)
{
    lp_name_list names = {0};
    for (const char *c = list; *c; c += *c == ',') {
        lp_text name = {.arena = arena};
        for (; *c && *c != ','; c++) {
            c += *c == '\\' && c[1];
            lp_text_char(&name, *c);
        }
        LP_PUSH(arena, names, lp_text_string(&name));
    }
    return names;
}

bool lp_option_rooms(lp_arena *arena, const lp_level *level, const char *list, const char *purpose,
                     lp_indices *rooms, lp_report *report)
{
    const lp_names *known = &level->room_names;
    const lp_name_list names = lp_option_names(arena, list);
    const int32_t failures = report->failures;
    for (int32_t i = 0; i < names.count; i++) {
        const int32_t room = lp_names_find(known, names.items[i]);
        if (room == LP_NONE)
            lp_report_add(report, LP_STATUS_ERROR, level->file, level->line, "there is no room %s to %s%s",
                          names.items[i], purpose,
                          lp_name_suggestion(arena, names.items[i], known->list.items, known->list.count));
        else
            LP_PUSH(arena, *rooms, room);
    }
    return report->failures == failures;
}
