/* The wording and the delivery of faults. */
#include "validate/check.h"
#include "validate/validate.h"

lp_fault *lp_check_fault(lp_check *check, const char *code, int32_t first, int32_t second, const char *format,
                         ...)
{
    lp_text text = {.arena = check->arena};
    va_list arguments;
    va_start(arguments, format);
    lp_text_vformat(&text, format, arguments);
    va_end(arguments);
    lp_fault fault = {code, check->layout->line, {.text = lp_text_string(&text)}};
    if (first != LP_NONE) {
        const lp_placed_room *room = &check->layout->rooms.items[first];
        fault.line = room->line;
        fault.trouble.has_at = true;
        fault.trouble.at = lp_box_centre(lp_polygon_box(&room->outline));
        fault.trouble.floor = room->floor;
        LP_PUSH(check->arena, fault.trouble.ids, room->id);
    }
    if (second != LP_NONE)
        LP_PUSH(check->arena, fault.trouble.ids, check->layout->rooms.items[second].id);
    LP_PUSH(check->arena, check->faults, fault);
    return &check->faults.items[check->faults.count - 1];
}

const char *lp_check_point(const lp_check *check, lp_point p)
{
    return lp_string_format(check->arena, "[%s, %s]", lp_string_number(check->arena, p.x),
                            lp_string_number(check->arena, p.y));
}

const char *lp_check_name(const lp_check *check, int32_t body)
{
    const lp_placed_room *room = &check->layout->rooms.items[body];
    return lp_string_format(check->arena, "%s %s",
                            room->path.count ? "route"
                            : room->joins[0] ? "corridor"
                                             : "room",
                            room->id);
}

void lp_faults_report(const lp_faults *faults, const lp_layout *layout, lp_report *report)
{
    for (int32_t i = 0; i < faults->count; i++) {
        const lp_fault *fault = &faults->items[i];
        if (layout->has_seed)
            lp_report_add(report, LP_STATUS_NO, layout->file, fault->line, "seed %llu: %s",
                          (unsigned long long)layout->seed, fault->trouble.text);
        else
            lp_report_add(report, LP_STATUS_NO, layout->file, fault->line, "%s", fault->trouble.text);
    }
}

void lp_faults_mark(lp_arena *arena, const lp_faults *faults, lp_layout *layout)
{
    if (layout->partial && layout->troubles.count)
        return;
    layout->troubles.count = 0;
    for (int32_t i = 0; i < faults->count; i++)
        LP_PUSH(arena, layout->troubles, faults->items[i].trouble);
}
