/* lp_catalog_link: the faults that only the whole catalog shows. */
#include "catalog/catalog_io.h"

typedef struct {
    lp_arena *arena;
    lp_catalog *catalog;
    lp_report *report;
    lp_names tags; /* of the facilities, folded */
    lp_words tag_names;
} linker;

static const char *size_text(lp_arena *arena, lp_size size)
{
    return lp_string_format(arena, "%s by %s by %s", lp_string_number(arena, size.width),
                            lp_string_number(arena, size.length), lp_string_number(arena, size.height));
}

static const char *suggestion(const linker *l, const lp_catalog_entries *entries, const char *name)
{
    return l->report->dropped ? "" : lp_entries_suggestion(l->arena, entries, name);
}

static void link_target(const linker *l, const lp_entry *owner, lp_catalog_constraint *constraint)
{
    static const char *const doors[] = {"door doors doorway entrance", NULL};
    static const char *const places[] = {"entrance start", "middle midpoint", "exit end", NULL};
    const lp_database database = lp_constraint_is_topological(constraint) ? LP_MECHANICS
                                 : constraint->type >= LP_ADJACENT_TO     ? LP_TEMPLATES
                                                                          : LP_FACILITIES;
    const lp_catalog_entries *entries = &l->catalog->databases[database];
    const char *name = constraint->target_name;
    const int32_t place = lp_spelling_find(l->arena, database == LP_MECHANICS ? places : doors, name);
    const int32_t tag = lp_names_find(&l->tags, lp_name_fold(l->arena, name));
    constraint->entry = lp_entries_find(l->arena, entries, name);
    if (constraint->entry != LP_NONE) {
        constraint->target = LP_TARGET_ENTRY;
        constraint->target_name = entries->items[constraint->entry].name;
    } else if (database == LP_FACILITIES && tag != LP_NONE) {
        constraint->target = LP_TARGET_TAG;
        constraint->target_name = l->tag_names.items[tag];
    } else if (database != LP_TEMPLATES && place != LP_NONE && constraint->type != LP_AROUND) {
        constraint->target =
            database == LP_MECHANICS ? (lp_target)(LP_TARGET_ENTRANCE + place) : LP_TARGET_DOOR;
    } else {
        lp_report_add(l->report, LP_STATUS_ERROR, owner->file, constraint->line,
                      "%s of %s has the target %s, and there is no such %s%s",
                      lp_constraint_forms[constraint->type].name, owner->name, name,
                      database == LP_FACILITIES ? "facility or tag" : lp_entry_kinds[database],
                      suggestion(l, entries, name));
    }
}

static bool fits(lp_size piece, lp_size room)
{
    return piece.height <= room.height &&
           lp_min(piece.width, piece.length) <= lp_min(room.width, room.length) &&
           lp_max(piece.width, piece.length) <= lp_max(room.width, room.length);
}

static void link_content(const linker *l, const lp_entry *room, lp_content *content)
{
    const lp_catalog_entries *facilities = &l->catalog->databases[LP_FACILITIES];
    content->facility = lp_entries_find(l->arena, facilities, content->name);
    if (content->facility == LP_NONE) {
        lp_report_add(l->report, LP_STATUS_ERROR, room->file, content->line,
                      "%s holds %s, and there is no such facility%s", room->name, content->name,
                      suggestion(l, facilities, content->name));
        return;
    }
    const lp_entry *facility = &facilities->items[content->facility];
    content->name = facility->name;
    content->count = content->count == LP_NONE ? facility->count : content->count;
    if (room->size.width > 0 && !fits(facility->size, room->size))
        lp_report_add(l->report, LP_STATUS_ERROR, room->file, content->line,
                      "%s is %s, too big for the room %s, which is %s", facility->name,
                      size_text(l->arena, facility->size), room->name, size_text(l->arena, room->size));
    else if (content->has_at &&
             !lp_box_contains((lp_box){{0, 0}, {room->size.width, room->size.length}}, content->at, 0))
        lp_report_add(l->report, LP_STATUS_ERROR, room->file, content->line,
                      "the place of %s lies outside the room %s, which is %s", facility->name, room->name,
                      size_text(l->arena, room->size));
}

static void link_entry(const linker *l, lp_entry *entry)
{
    for (int32_t i = 0; i < entry->constraints.count; i++)
        if (entry->constraints.items[i].target_name)
            link_target(l, entry, &entry->constraints.items[i]);
    int64_t pieces = 0;
    for (int32_t i = 0; i < entry->contents.count; i++) {
        link_content(l, entry, &entry->contents.items[i]);
        pieces += lp_max_int(entry->contents.items[i].count, 0);
    }
    if (pieces > LP_MOST_PIECES)
        lp_report_add(l->report, LP_STATUS_ERROR, entry->file, entry->line,
                      "%s holds more than the limit of %d facilities", entry->name, LP_MOST_PIECES);
}

static void report_cycle(const linker *l, const lp_indices *path, const lp_catalog_constraint *closing)
{
    const lp_entry *mechanics = l->catalog->databases[LP_MECHANICS].items;
    lp_text names = {.arena = l->arena};
    for (int32_t i = 0; i < path->count && !l->report->dropped; i++)
        if (names.length || path->items[i] == closing->entry)
            lp_text_format(&names, "%s precedes ", mechanics[path->items[i]].name);
    lp_report_add(l->report, LP_STATUS_ERROR, mechanics[path->items[path->count - 1]].file, closing->line,
                  "a cycle of precedence: %s%s; remove one of these", lp_text_string(&names),
                  closing->target_name);
}

static void find_cycles(const linker *l)
{
    const lp_catalog_entries *mechanics = &l->catalog->databases[LP_MECHANICS];
    int32_t *next = LP_NEW(l->arena, int32_t, mechanics->count); /* the constraint to follow next */
    bool *on_path = LP_NEW(l->arena, bool, mechanics->count);
    lp_indices path = {0};
    for (int32_t root = 0; root < mechanics->count; root++) {
        LP_PUSH(l->arena, path, root);
        while (path.count) {
            const int32_t at = path.items[path.count - 1];
            on_path[at] = next[at] < mechanics->items[at].constraints.count;
            if (!on_path[at]) {
                path.count--;
                continue;
            }
            const lp_catalog_constraint *constraint = &mechanics->items[at].constraints.items[next[at]++];
            if (constraint->type != LP_PRECEDES || constraint->target != LP_TARGET_ENTRY)
                continue;
            if (on_path[constraint->entry])
                report_cycle(l, &path, constraint);
            else
                LP_PUSH(l->arena, path, constraint->entry);
        }
    }
}

bool lp_catalog_link(lp_arena *arena, lp_catalog *catalog, lp_report *report)
{
    const int32_t failures = report->failures;
    const lp_catalog_entries *facilities = &catalog->databases[LP_FACILITIES];
    linker l = {.arena = arena, .catalog = catalog, .report = report};
    for (int32_t f = 0; f < facilities->count; f++)
        for (int32_t t = 0; t < facilities->items[f].tags.count; t++) {
            const char *tag = facilities->items[f].tags.items[t];
            if (lp_names_add(arena, &l.tags, lp_name_fold(arena, tag)) == l.tag_names.count)
                LP_PUSH(arena, l.tag_names, tag);
        }
    int32_t entries = 0;
    for (int32_t d = 0; d < LP_DATABASE_COUNT; d++)
        for (int32_t i = 0; i < catalog->databases[d].count; i++, entries++)
            link_entry(&l, &catalog->databases[d].items[i]);
    find_cycles(&l);
    if (!entries && !report->failures)
        lp_report_add(report, LP_STATUS_ERROR, catalog->file, catalog->line,
                      "the catalog is empty: it has no facilities, rooms or mechanics");
    return entries && report->failures == failures;
}
