#include "interior/furnish/furnish.h"

#include "interior/furnish/anneal.h"
#include "interior/furnish/arrange.h"
#include "interior/site/ground.h"
#include "platform/parallel.h"

/* More tries leave out fewer facilities of a crowded room, for time in proportion. */
enum { FURNISH_PURPOSE = 602, ROOM_TRIES = 4 };
/* In front of a thing that has its back to a wall: space for a person to stand. */
static const double USUAL_CLEARANCE = 0.6;

typedef struct {
    const lp_entry *template_entry; /* or NULL */
    bool is_kept;
    lp_pieces pieces;
    lp_unmets unmet;
} room_work;

typedef struct {
    const lp_catalog *catalog;
    const lp_layout *layout;
    const lp_interior *interior;
    const lp_furnish_options *options;
    const lp_indices *doors, *keys, *facilities;
    room_work *rooms;
    lp_site **bare_sites;
} furnisher;

/* A set place is taken in proportion, since the room need not have its template's size. */
static lp_point set_place(const lp_site *site, const lp_entry *template_entry, const lp_content *content)
{
    return lp_site_to_world(site,
                            (lp_point){content->at.x * site->size.width / template_entry->size.width,
                                       content->at.y * site->size.length / template_entry->size.length});
}

static double clearance_of(const lp_entry *entry)
{
    for (int32_t i = 0; entry->clearance < 0 && i < entry->constraints.count; i++) {
        const lp_catalog_constraint *constraint = &entry->constraints.items[i];
        if ((constraint->type == LP_PLACE_BY_WALL && !constraint->has_amount) ||
            constraint->type == LP_IN_CORNER)
            return lp_min(USUAL_CLEARANCE, entry->size.width);
    }
    return lp_max(entry->clearance, 0);
}

static void add_props(lp_arena *arena, const furnisher *f, lp_site *site, room_work *work)
{
    const lp_entry *template_entry = work->template_entry;
    for (int32_t c = 0; c < template_entry->contents.count; c++) {
        const lp_content *content = &template_entry->contents.items[c];
        const lp_entry *entry = &f->catalog->databases[LP_FACILITIES].items[content->facility];
        lp_prop prop = {.piece = {.name = entry->name,
                                  .room = site->room,
                                  .size = entry->size,
                                  .clearance = clearance_of(entry),
                                  .fixed = entry->fixed,
                                  .tags = entry->tags},
                        .entry = entry};
        lp_prop_pose(&prop, lp_box_centre(site->box), site->square);
        lp_prop_choose_height(site, &prop);
        for (int32_t copy = 0; copy < content->count; copy++)
            LP_PUSH(arena, site->props, prop);
        if (!content->has_at || !content->count)
            continue;
        lp_prop *last = &site->props.items[site->props.count - 1];
        last->pinned = last->piece.fixed = true;
        lp_site_put_near(site, site->props.count - 1, set_place(site, template_entry, content),
                         lp_site_heading(site, content->facing));
    }
}

static lp_ground *ground_of(lp_arena *arena, const furnisher *f, lp_site *site)
{
    lp_ground *ground = lp_ground_new(arena, site, f->bare_sites, f->interior->radius);
    ground->wide_doors = true;
    return ground;
}

static int32_t count_absent(const lp_site *site)
{
    int32_t absent = 0;
    for (int32_t i = 0; i < site->props.count; i++)
        absent += !site->props.items[i].present && !site->props.items[i].pinned;
    return absent;
}

/* Gives up, and returns false, if it leaves out `limit` props or more at the first go. */
static bool fill_once(lp_arena *arena, const lp_wishes *wishes, int32_t iterations, int32_t limit,
                      lp_random *random)
{
    const lp_site *site = wishes->site;
    for (int32_t i = 0; i < site->props.count; i++)
        site->props.items[i].present = site->props.items[i].present && site->props.items[i].pinned;
    const lp_indices free = lp_arrange(arena, wishes, random);
    if (count_absent(site) >= limit)
        return false;
    /* The pieces in groups sit out their share of the moves. */
    if (free.count)
        lp_anneal_props(arena, wishes, &free, (int32_t)((int64_t)iterations * free.count / site->props.count),
                        random);
    lp_arrange_again(wishes, random);
    return true;
}

/* A room starts again if something finds no space, or if it bars the way, since repair would spoil its
 * arrangement. The best attempt stands. Returns whether that one can be walked. */
static bool fill_room(lp_arena *arena, const furnisher *f, const lp_wishes *wishes, lp_random *random)
{
    lp_site *site = wishes->site;
    lp_ground *ground = ground_of(arena, f, site);
    const lp_prop *best = site->props.items;
    int32_t fewest = INT32_MAX;
    bool is_open = false;
    for (int32_t attempt = 0; attempt < ROOM_TRIES && fewest; attempt++) {
        if (!fill_once(arena, wishes, f->options->iterations, fewest, random))
            continue;
        const bool is_barred = !lp_ground_is_plain(ground) && lp_probe_by_agent(ground) > 0;
        const int32_t faults = is_barred + count_absent(site);
        if (faults >= fewest)
            continue;
        fewest = faults;
        is_open = !is_barred;
        best = fewest ? LP_COPY(arena, lp_prop, site->props.items, site->props.count) : site->props.items;
    }
    for (int32_t i = 0; fewest && i < site->props.count; i++)
        site->props.items[i] = best[i];
    return is_open;
}

/* Repair moves no fixed facility, so those alone must not bar the way. */
static void keep_repairable(lp_arena *arena, const furnisher *f, lp_site *site)
{
    lp_site *fixed = lp_site_of_fixed(arena, site);
    bool any = false;
    for (int32_t i = 0; i < site->props.count; i++)
        any = any || lp_prop_blocks(&fixed->props.items[i]);
    if (!any || !lp_probe_by_agent(ground_of(arena, f, fixed)))
        return;
    for (int32_t i = 0; i < site->props.count; i++)
        site->props.items[i].pinned = false;
    lp_ground_clear(ground_of(arena, f, site), lp_probe_by_agent, true);
}

static void collect(const lp_site *site, const lp_prop *prop, room_work *work)
{
    const lp_entry *template_entry = work->template_entry;
    for (int32_t c = 0; c < template_entry->contents.count; c++) {
        const lp_content *content = &template_entry->contents.items[c];
        const lp_point place = set_place(site, template_entry, content);
        for (int32_t copy = 0; copy < content->count; copy++, prop++) {
            const double astray = prop->present && content->has_at ? lp_distance(place, prop->piece.at) : 0;
            if (prop->present)
                work->pieces.items[work->pieces.count++] = prop->piece;
            if (!prop->present || astray > LP_PLACE_GRID)
                work->unmet.items[work->unmet.count++] =
                    (lp_unmet){site->room, prop->piece.name, NULL, astray};
        }
    }
}

/* A room that was kept may have a new door, and what stands in front of that steps aside. */
static void keep_room(lp_arena *arena, const furnisher *f, int32_t room)
{
    room_work *work = &f->rooms[room];
    lp_site *site = lp_site_afresh(arena, f->bare_sites[room], f->interior->storey);
    lp_site_add_pieces(arena, site, &f->interior->facilities, &f->facilities[room], false);
    lp_site_add_pieces(arena, site, &f->interior->keys, &f->keys[room], true);
    for (int32_t i = 0; i < f->facilities[room].count; i++) {
        const lp_prop *prop = &site->props.items[i];
        if (!lp_site_bars_opening(site, &prop->piece, &prop->print) ||
            lp_site_put_near(site, i, prop->piece.at, lp_prop_heading(prop)))
            work->pieces.items[work->pieces.count++] = prop->piece;
        else
            work->unmet.items[work->unmet.count++] = (lp_unmet){room, prop->piece.name, NULL, 0};
    }
}

static void furnish_room(void *context, lp_arena *scratch, int32_t room)
{
    const furnisher *f = context;
    room_work *work = &f->rooms[room];
    if (work->is_kept)
        keep_room(scratch, f, room);
    if (work->is_kept || !work->template_entry || lp_deadline_passed(&f->interior->deadline))
        return;
    lp_random random = lp_random_seed(f->options->seed, FURNISH_PURPOSE + ((uint64_t)room << 16));
    lp_site *site = lp_site_afresh(scratch, f->bare_sites[room], work->template_entry->size.height);
    lp_site_add_pieces(scratch, site, &f->interior->keys, &f->keys[room], true);
    add_props(scratch, f, site, work);
    const lp_wishes *wishes = lp_wishes_new(scratch, site, true);
    if (!fill_room(scratch, f, wishes, &random))
        keep_repairable(scratch, f, site);
    if (site->props.count)
        collect(site, &site->props.items[f->keys[room].count], work);
    lp_wishes_report(wishes, &work->unmet);
}

static const lp_entry *named_template(lp_arena *arena, const lp_catalog *catalog, const char *name,
                                      const lp_level *level, int32_t line, lp_report *report)
{
    const lp_catalog_entries *templates = &catalog->databases[LP_TEMPLATES];
    const int32_t found = lp_entries_find(arena, templates, name);
    if (found == LP_NONE)
        lp_report_add(report, LP_STATUS_ERROR, line ? level->file : catalog->file, line,
                      "the catalog has no room template %s%s", name,
                      lp_entries_suggestion(arena, templates, name));
    return found == LP_NONE ? NULL : &templates->items[found];
}

/* The room's own template, or its shape's, or else the fallback. */
static const lp_entry *template_of(lp_arena *arena, const furnisher *f, const lp_placed_room *placed,
                                   lp_report *report)
{
    const lp_level *level = f->layout->level;
    const lp_room *room = placed->room == LP_NONE ? NULL : &level->rooms.items[placed->room];
    const lp_shape *shape = placed->variant == LP_NONE ? NULL : lp_level_shape_of(level, placed->variant);
    if (room && room->template_name)
        return named_template(arena, f->catalog, room->template_name, level, room->line, report);
    if (shape && shape->template_name)
        return named_template(arena, f->catalog, shape->template_name, level, shape->line, report);
    return room && f->options->fallback
               ? named_template(arena, f->catalog, f->options->fallback, level, 0, report)
               : NULL;
}

/* level-grow heeds these, but a level's own graph is the designer's. */
static void warn_of_traffic(const furnisher *f, int32_t room, lp_report *report)
{
    const lp_entry *entry = f->rooms[room].template_entry;
    const lp_placed_room *placed = &f->layout->rooms.items[room];
    bool has_stair = false;
    for (int32_t i = 0; i < f->doors[room].count; i++)
        has_stair = has_stair || f->layout->doors.items[f->doors[room].items[i]].stair;
    if (has_stair && (entry->no_stairs || entry->dead_end))
        lp_report_add(report, LP_STATUS_DONE, f->layout->file, placed->line,
                      "%s has a stair, and its template %s holds none", placed->id, entry->name);
    else if (entry->dead_end && f->doors[room].count > 1)
        lp_report_add(report, LP_STATUS_DONE, f->layout->file, placed->line,
                      "%s has %d doors, and its template %s is no thoroughfare", placed->id,
                      f->doors[room].count, entry->name);
}

static void set_aside(lp_arena *arena, const lp_catalog *catalog, room_work *work)
{
    int32_t pieces = 0, constraints = 0;
    for (int32_t c = 0; c < work->template_entry->contents.count; c++) {
        const lp_content *content = &work->template_entry->contents.items[c];
        pieces += content->count;
        constraints +=
            content->count * catalog->databases[LP_FACILITIES].items[content->facility].constraints.count;
    }
    work->pieces.items = LP_NEW(arena, lp_piece, pieces);
    work->unmet.items = LP_NEW(arena, lp_unmet, pieces + constraints);
}

bool lp_furnish(lp_arena *arena, const lp_catalog *catalog, const lp_layout *layout, lp_interior *interior,
                const lp_furnish_options *options, lp_report *report)
{
    const int32_t failures = report->failures;
    furnisher f = {catalog,
                   layout,
                   interior,
                   options,
                   lp_layout_doors_by_room(arena, layout),
                   lp_pieces_by_room(arena, layout, &interior->keys),
                   lp_pieces_by_room(arena, layout, &interior->facilities),
                   LP_NEW(arena, room_work, layout->rooms.count),
                   lp_sites_bare(arena, layout)};
    double tallest = 0;
    for (int32_t i = 0; i < layout->rooms.count && report->failures == failures; i++) {
        f.rooms[i].template_entry = template_of(arena, &f, &layout->rooms.items[i], report);
        if (!f.rooms[i].template_entry)
            continue;
        set_aside(arena, catalog, &f.rooms[i]);
        warn_of_traffic(&f, i, report);
        tallest = lp_max(tallest, f.rooms[i].template_entry->size.height /
                                      lp_placed_storeys(layout->level, &layout->rooms.items[i]));
    }
    for (int32_t i = 0; i < interior->kept.count; i++) {
        const int32_t room = interior->kept.items[i], count = f.facilities[room].count;
        if (count)
            f.rooms[room] = (room_work){.is_kept = true,
                                        .pieces.items = LP_NEW(arena, lp_piece, count),
                                        .unmet.items = LP_NEW(arena, lp_unmet, count)};
    }
    if (tallest == 0 && report->failures == failures)
        lp_report_add(
            report, LP_STATUS_ERROR, layout->level->file, layout->level->line,
            "no room has a template; add template to rooms or shapes, or give one for all with --template");
    if (report->failures != failures)
        return false;
    lp_for_each(arena, options->jobs, layout->rooms.count, furnish_room, &f);
    tallest = ceil(tallest * 1e6 - 1e-3) / 1e6; /* as it is written */
    interior->storey =
        interior->has_storey || interior->has_keys ? lp_max(interior->storey, tallest) : tallest;
    interior->has_storey = true;
    interior->facilities = (lp_pieces){0};
    for (int32_t i = 0; i < layout->rooms.count; i++) {
        for (int32_t p = 0; p < f.rooms[i].pieces.count; p++)
            LP_PUSH(arena, interior->facilities, f.rooms[i].pieces.items[p]);
        for (int32_t u = 0; u < f.rooms[i].unmet.count; u++)
            LP_PUSH(arena, interior->unmet, f.rooms[i].unmet.items[u]);
    }
    return true;
}
