#include "model/catalog.h"

#include "base/text.h"

const lp_constraint_form lp_constraint_forms[LP_CONSTRAINT_TYPE_COUNT] = {
    [LP_AXIS] = {"Axis", NULL, 0, 20, false},
    [LP_PLACE_IN_RANGE] = {"PlaceInRange", NULL, 0, 30, false},
    [LP_PLACE_BY_WALL] = {"PlaceByWall", "orientation", 0, 20, false},
    [LP_NEAR] = {"Near", "distance", 5, 10, true},
    [LP_FAR] = {"Far", "distance", 10, 15, true},
    [LP_CAN_SEE] = {"CanSee", NULL, 0, 2, true},
    [LP_FOCUS] = {"Focus", "angle", 15, 10, true},
    [LP_ALIGNMENT] = {"Alignment", NULL, 0, 15, true},
    [LP_ORIENTATION] = {"Orientation", "angle", 0, 20, true},
    [LP_AROUND] = {"Around", NULL, 0, 20, true},
    [LP_IN_ROW] = {"InRow", "gap", 0.05, 20, false},
    [LP_IN_CORNER] = {"InCorner", NULL, 0, 20, false},
    [LP_ADJACENT_TO] = {"AdjacentTo", NULL, 0, 10, true},
    [LP_SEPARATE_FROM] = {"SeparateFrom", NULL, 0, 15, true},
    [LP_MAX_INSTANCES] = {"MaxInstances", "count", 1, 1, false},
    [LP_SET_TYPE] = {"SetType", NULL, 0, 1, true},
    [LP_PRECEDES] = {"Precedes", NULL, 0, 50, true},
    [LP_TOPOLOGICAL_NEAR] = {"TopologicalNear", "distance", 4, 10, true},
    [LP_TOPOLOGICAL_FAR] = {"TopologicalFar", "distance", 3, 15, true}};

const char *const lp_pacing_names[] = {"baseline", "exploration", "speedrun", NULL};
const char *const lp_entry_kinds[LP_DATABASE_COUNT] = {"facility", "room template", "mechanic"};

const char *lp_name_fold(lp_arena *arena, const char *name)
{
    const char *plain = lp_name_lowered(arena, lp_plain_signs(arena, name));
    char *folded = LP_NEW(arena, char, strlen(plain) + 1), *end = folded;
    for (const char *c = plain; *c; c++)
        if (*c != ' ' && *c != '-' && *c != '_')
            *end++ = *c;
    return folded;
}

int32_t lp_entries_find(lp_arena *arena, const lp_catalog_entries *entries, const char *name)
{
    return lp_names_find(&entries->folded, lp_name_fold(arena, name));
}

const char *lp_entries_suggestion(lp_arena *arena, const lp_catalog_entries *entries, const char *name)
{
    const char *nearest =
        lp_name_nearest(lp_name_fold(arena, name), entries->folded.list.items, entries->count);
    return nearest ? lp_string_format(arena, "; did you mean %s?",
                                      entries->items[lp_names_find(&entries->folded, nearest)].name)
                   : "";
}

bool lp_catalog_check_copies(const lp_catalog *catalog, lp_report *report)
{
    const lp_catalog_entries *mechanics = &catalog->databases[LP_MECHANICS];
    int32_t copies = 0;
    for (int32_t i = 0; i < mechanics->count; i++)
        copies += mechanics->items[i].pacing == LP_PACING_NONE ? mechanics->items[i].count : 0;
    if (copies > LP_MOST_UNPACED)
        lp_report_add(report, LP_STATUS_ERROR, catalog->file, catalog->line,
                      "the counts of the mechanics with no pacing add up to %d, and the limit is %d", copies,
                      LP_MOST_UNPACED);
    return copies <= LP_MOST_UNPACED;
}

bool lp_words_contain(const lp_words *words, const char *word)
{
    for (int32_t i = 0; i < words->count; i++)
        if (lp_string_alike(words->items[i], word))
            return true;
    return false;
}
