/* cli_kept_poses: the file and the rooms of --keep. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/anneal.h"
#include "cli/room_list.h"
#include "problem/keep.h"

static void close_descriptor(void *descriptor)
{
    close(*(const int *)descriptor);
}

/* It is read as a layout of the level at hand, which may have been edited since. */
static const lp_layout *first_layout(lp_item *item, const char *path, lp_report *report)
{
    int *descriptor = LP_NEW(item->arena, int, 1);
    *descriptor = open(path, O_RDONLY);
    if (*descriptor < 0) {
        lp_report_add(report, LP_STATUS_ERROR, path, 0, "cannot open: %s", strerror(errno));
        return NULL;
    }
    lp_arena_defer(item->arena, close_descriptor, descriptor);
    const int32_t failures = report->failures;
    lp_stream stream = {.arena = item->arena, .hold_level = true, .level = item->level};
    lp_input *input = lp_input_from_file(item->arena, path, *descriptor);
    for (lp_item found; lp_stream_next(&stream, input, &found, report) && report->failures == failures;)
        if (found.type == LP_ITEM_LAYOUT)
            return found.layout;
    if (report->failures == failures)
        lp_report_add(report, LP_STATUS_ERROR, path, 0, "there is no layout here for --keep");
    return NULL;
}

static bool mark_rooms(lp_item *item, const char *list, bool mark, bool *chosen, lp_report *report)
{
    lp_indices rooms = {0};
    const bool known = cli_room_list(item->arena, item->level, list, mark ? "keep" : "redo", &rooms, report);
    for (int32_t i = 0; i < rooms.count; i++)
        chosen[rooms.items[i]] = mark;
    return known;
}

const lp_pose *cli_kept_poses(cli_filter *filter, lp_item *item, const cli_anneal *settings)
{
    const lp_layout *layout = first_layout(item, settings->keep_file, &filter->report);
    if (!layout)
        return NULL;
    bool *chosen = LP_NEW(item->arena, bool, item->level->rooms.count);
    for (int32_t i = 0; !settings->keep_rooms && i < layout->rooms.count; i++)
        if (layout->rooms.items[i].room != LP_NONE)
            chosen[layout->rooms.items[i].room] = true;
    if ((settings->keep_rooms && !mark_rooms(item, settings->keep_rooms, true, chosen, &filter->report)) ||
        (settings->redo_rooms && !mark_rooms(item, settings->redo_rooms, false, chosen, &filter->report)))
        return NULL;
    return lp_keep_poses(item->arena, layout, chosen, &filter->report);
}
