#include "validate/interior.h"

#include "document/interior_io.h"
#include "validate/validate.h"

static bool is_furnished(const lp_layout *layout)
{
    return lp_node_get_alike(layout->node, "facilities") || lp_node_get_alike(layout->node, "keys") ||
           lp_node_get_alike(layout->node, "locks");
}

/* A room or door that is not there is a fault of the layout. All else that the reader says is an error. */
static const lp_interior *read_interior(lp_check *check, lp_report *report)
{
    lp_report said = {.arena = check->arena};
    const lp_interior *interior = lp_interior_from_layout(
        &(lp_reader){check->arena, &said, check->layout->file}, check->layout, LP_STATUS_NO);
    for (int32_t i = 0; i < said.messages.count; i++) {
        const lp_message *message = &said.messages.items[i];
        if (message->outcome == LP_STATUS_NO)
            lp_check_fault(check, "place-unknown", LP_NONE, LP_NONE, "%s", message->text)->line =
                message->line;
        else
            lp_report_add(report, message->outcome, message->file, message->line, "%s", message->text);
    }
    return interior;
}

bool lp_layout_validate_furnished(lp_arena *arena, lp_layout *layout, lp_faults *faults, lp_report *report)
{
    *faults = lp_layout_validate(arena, layout);
    if (faults->count || !is_furnished(layout))
        return true;
    const int32_t failures = report->failures;
    lp_check check = {.arena = arena, .level = layout->level, .layout = layout};
    const lp_interior *interior = read_interior(&check, report);
    if (interior)
        lp_check_pieces(&check, interior);
    /* Until keys are placed, the locks of the level's edges are only a wish. */
    if (interior && interior->has_keys && layout->rooms.count) {
        lp_check_locks(&check, interior);
        if (!check.faults.count && lp_level_states_play(layout->level) &&
            !lp_check_stranding(&check, interior))
            lp_report_add(report, LP_STATUS_DONE, layout->file, layout->line,
                          "the keys can be played in too many ways to try them all; none that was tried "
                          "strands the player");
    }
    *faults = check.faults;
    return report->failures == failures;
}
