#include "validate/validate.h"

#include "model/rule_miss.h"
#include "validate/check.h"

static void score(lp_arena *arena, lp_layout *layout)
{
    lp_arena *scratch = NULL;
    for (int32_t i = 0; i < layout->level->rules.count && !scratch; i++)
        if (layout->level->rules.items[i].weight > 0)
            scratch = lp_arena_child(arena);
    if (!scratch)
        return;
    layout->has_score = true;
    layout->score = lp_layout_score(scratch, layout);
    lp_arena_free(scratch);
}

lp_faults lp_layout_validate(lp_arena *arena, lp_layout *layout)
{
    lp_check check = {.arena = arena, .level = layout->level, .layout = layout};
    if (layout->partial)
        lp_check_fault(&check, "partial", LP_NONE, LP_NONE,
                       "the layout is marked as partial: it is an attempt, not an answer");
    lp_check_roster(&check);
    lp_check_fits(&check);
    lp_check_links(&check);
    lp_check_choose(&check);
    lp_check_space(&check);
    lp_check_doors(&check);
    if (layout->level->extra_doors > 0)
        lp_check_extra_doors(&check);
    if (layout->level->has_openings)
        lp_check_openings(&check);
    lp_check_limits(&check);
    layout->has_doors = true;
    score(arena, layout);
    return check.faults;
}

bool lp_layout_require_valid(lp_arena *arena, lp_layout *layout, lp_report *report)
{
    if (!lp_level_require_shapes(layout->level, report))
        return false;
    const lp_faults faults = lp_layout_validate(arena, layout);
    lp_faults_report(&faults, layout, report);
    return !faults.count;
}
