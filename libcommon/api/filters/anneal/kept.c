/* lp_kept_read: the file and the rooms of --keep. */
#include "api/filters/anneal/anneal.h"
#include "api/filters/room_list.h"

/* It is read as a layout of the level at hand, which may have been edited since. */
static const lp_layout *first_layout(lp_process *self, const lp_parcel *parcel, const char *path)
{
    lp_report *report = self->report;
    lp_input *input = lp_process_open(self, parcel->arena, path);
    if (!input)
        return NULL;
    const int32_t failures = report->failures;
    lp_stream stream = {.arena = parcel->arena, .hold_level = true, .level = parcel->level};
    for (lp_item found; lp_stream_next(&stream, input, &found, report) && report->failures == failures;)
        if (found.type == LP_ITEM_LAYOUT)
            return found.layout;
    if (report->failures == failures)
        lp_report_add(report, LP_STATUS_ERROR, path, 0, "there is no layout here for --keep");
    return NULL;
}

static bool mark_rooms(lp_parcel *parcel, const char *list, bool mark, bool *chosen, lp_report *report)
{
    lp_indices rooms = {0};
    const bool known =
        lp_option_rooms(parcel->arena, parcel->level, list, mark ? "keep" : "redo", &rooms, report);
    for (int32_t i = 0; i < rooms.count; i++)
        chosen[rooms.items[i]] = mark;
    return known;
}

bool lp_kept_read(lp_process *self, lp_parcel *parcel, lp_kept *kept)
{
    const lp_anneal_settings *settings = self->state;
    const lp_layout *layout = first_layout(self, parcel, settings->keep_file);
    if (!layout)
        return false;
    bool *chosen = LP_NEW(parcel->arena, bool, parcel->level->rooms.count);
    for (int32_t i = 0; !settings->keep_rooms && i < layout->rooms.count; i++)
        if (layout->rooms.items[i].room != LP_NONE)
            chosen[layout->rooms.items[i].room] = true;
    if ((settings->keep_rooms && !mark_rooms(parcel, settings->keep_rooms, true, chosen, self->report)) ||
        (settings->redo_rooms && !mark_rooms(parcel, settings->redo_rooms, false, chosen, self->report)))
        return false;
    *kept = (lp_kept){layout, chosen};
    return true;
}
