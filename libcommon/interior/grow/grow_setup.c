/* The designer's choices for a run of growing. */
#include "interior/grow/grow.h"

static void choose_one(lp_arena *arena, lp_catalog *catalog, lp_database database, const char *word,
                       bool *chosen, lp_report *report)
{
    const lp_catalog_entries *entries = &catalog->databases[database];
    const int32_t most = database == LP_TEMPLATES ? LP_MOST_INSTANCES : LP_MOST_COPIES;
    const char *equals = strrchr(word, '=');
    const char *name = equals ? lp_string_copy(arena, word, (size_t)(equals - word)) : word;
    const int32_t found = lp_entries_find(arena, entries, name);
    uint64_t count = 0;
    if (found == LP_NONE) {
        lp_report_add(report, LP_STATUS_ERROR, catalog->file, 0, "the catalog has no %s %s%s",
                      lp_entry_kinds[database], name, lp_entries_suggestion(arena, entries, name));
    } else if (equals && (!lp_unsigned_parse(equals + 1, &count) || count > (uint64_t)most)) {
        lp_report_add(report, LP_STATUS_ERROR, NULL, 0,
                      "the count of %s must be a whole number from 0 to %d, not %s",
                      entries->items[found].name, most, equals + 1);
    } else {
        chosen[found] = true;
        if (equals)
            entries->items[found].count = (int32_t)count;
    }
}

void lp_catalog_choose(lp_arena *arena, lp_catalog *catalog, lp_database database, const char *list,
                       lp_report *report)
{
    const lp_catalog_entries *entries = &catalog->databases[database];
    bool *chosen = LP_NEW(arena, bool, entries->count), keep_others = false;
    while (*(list += strspn(list, ", "))) {
        const char *word = lp_string_copy(arena, list, strcspn(list, ","));
        list += strlen(word);
        if (strcmp(word, "*") == 0)
            keep_others = true;
        else
            choose_one(arena, catalog, database, word, chosen, report);
    }
    for (int32_t i = 0; i < entries->count; i++)
        if (!chosen[i] && !keep_others)
            entries->items[i].count = 0;
    if (database == LP_MECHANICS)
        lp_catalog_check_copies(catalog, report);
}

/* Why a template cannot be used, or NULL. */
static const char *misfit(lp_arena *arena, const lp_entry *entry, const lp_grow_options *options)
{
    const lp_point size = lp_template_size(entry, false);
    const lp_size *building = &options->size;
    if (lp_min(size.x, size.y) > lp_min(building->width, building->length) ||
        lp_max(size.x, size.y) > lp_max(building->width, building->length))
        return lp_string_format(arena, "%s is %d by %d, and a floor is %d by %d", entry->name,
                                (int32_t)size.x, (int32_t)size.y, (int32_t)building->width,
                                (int32_t)building->length);
    if (entry->size.height * options->floors > building->height)
        return lp_string_format(arena, "%s is %s high, and each floor has %s", entry->name,
                                lp_string_number(arena, entry->size.height),
                                lp_string_number(arena, building->height / options->floors));
    if (lp_min(size.x, size.y) < options->door)
        return lp_string_format(arena, "%s is %d by %d, and a door is %d wide", entry->name, (int32_t)size.x,
                                (int32_t)size.y, options->door);
    return NULL;
}

static void find_usable(lp_arena *arena, lp_grower *grower, lp_report *report)
{
    const lp_catalog *catalog = grower->catalog;
    const int32_t count = catalog->databases[LP_TEMPLATES].count;
    lp_indices misfits = {0};
    int32_t smallest = LP_NONE;
    for (int32_t t = 0; t < count; t++) {
        const lp_entry *entry = &grower->templates[t];
        if (!entry->count)
            continue;
        if (misfit(arena, entry, &grower->options))
            LP_PUSH(arena, misfits, t);
        else
            LP_PUSH(arena, grower->usable, t);
        if (smallest == LP_NONE ||
            entry->size.width * entry->size.length <
                grower->templates[smallest].size.width * grower->templates[smallest].size.length)
            smallest = t;
    }
    if (smallest == LP_NONE)
        lp_report_add(report, LP_STATUS_ERROR, catalog->file, catalog->line,
                      "the catalog has no room template to use");
    else if (!grower->usable.count)
        lp_report_add(report, LP_STATUS_ERROR, grower->templates[smallest].file,
                      grower->templates[smallest].line,
                      "no room fits, not even the smallest: %s; change --size, --floors or --door",
                      misfit(arena, &grower->templates[smallest], &grower->options));
    for (int32_t i = 0; grower->usable.count && i < misfits.count; i++) {
        const lp_entry *entry = &grower->templates[misfits.items[i]];
        lp_report_add(report, LP_STATUS_DONE, entry->file, entry->line, "%s, so it is left out",
                      misfit(arena, entry, &grower->options));
    }
}

static void find_start(lp_arena *arena, lp_grower *grower, lp_report *report)
{
    const lp_catalog_entries *templates = &grower->catalog->databases[LP_TEMPLATES];
    const char *name = grower->options.start;
    grower->start = name ? lp_entries_find(arena, templates, name) : grower->usable.items[0];
    if (grower->start == LP_NONE)
        lp_report_add(report, LP_STATUS_ERROR, grower->catalog->file, 0,
                      "the catalog has no room template %s%s", name,
                      lp_entries_suggestion(arena, templates, name));
    else if (!lp_indices_contain(&grower->usable, grower->start))
        lp_report_add(report, LP_STATUS_ERROR, grower->catalog->file, 0,
                      "%s cannot be the first room: it does not fit, or its count is 0", name);
}

const lp_grower *lp_grower_new(lp_arena *arena, const lp_catalog *catalog, const lp_grow_options *options,
                               lp_report *report)
{
    const int32_t failures = report->failures;
    const lp_catalog_entries *templates = &catalog->databases[LP_TEMPLATES];
    lp_grower *grower = LP_NEW(arena, lp_grower, 1);
    *grower =
        (lp_grower){.catalog = catalog, .templates = templates->items, .options = *options, .margin = 1};
    grower->shunned_by = LP_NEW(arena, lp_indices, templates->count);
    find_usable(arena, grower, report);
    if (!grower->usable.count)
        return NULL;
    find_start(arena, grower, report);
    for (int32_t i = 0; i < grower->usable.count; i++) {
        const lp_entry *entry = &templates->items[grower->usable.items[i]];
        const lp_point size = lp_template_size(entry, false);
        grower->most_rooms += entry->count;
        grower->storey = lp_max(grower->storey, entry->size.height);
        if (lp_min(size.x, size.y) < options->door + 2)
            grower->margin = 0;
        for (int32_t c = 0; c < entry->constraints.count; c++)
            if (entry->constraints.items[c].type == LP_SEPARATE_FROM)
                LP_PUSH(arena, grower->shunned_by[entry->constraints.items[c].entry],
                        grower->usable.items[i]);
    }
    if (grower->most_rooms < options->floors)
        lp_report_add(report, LP_STATUS_ERROR, catalog->file, 0,
                      "%d floors need a room each, and the templates' counts add up to %d", options->floors,
                      grower->most_rooms);
    if (grower->most_rooms > LP_MOST_GROWN_ROOMS)
        lp_report_add(report, LP_STATUS_ERROR, catalog->file, 0,
                      "the templates' counts add up to %d, and the limit is %d", grower->most_rooms,
                      LP_MOST_GROWN_ROOMS);
    return report->failures == failures ? grower : NULL;
}
