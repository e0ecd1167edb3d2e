#include "interior/furnish/furnish.h"

#include "interior/furnish/spread.h"
#include "interior/furnish/wish.h"
#include "interior/site/ground.h"
#include "interior/site/schedule.h"
#include "platform/parallel.h"

/* The paper's weights. Its overlap and bounds terms are always 0 here, because no such move is made. */
static const double ALPHA = 1, BETA = 100, GAMMA = 500;
/* More tries meet more constraints, for time in proportion. */
enum { FURNISH_PURPOSE = 602, FIRST_TRIES = 16, SETTLING_TRIES = 40, SETTLING_ROUNDS = 3 };

typedef struct {
    const lp_entry *template_entry; /* or NULL */
    lp_pieces pieces;
    lp_unmets unmet;
} room_work;

typedef struct {
    const lp_catalog *catalog;
    const lp_layout *layout;
    const lp_interior *interior;
    const lp_furnish_options *options;
    const lp_indices *doors, *keys;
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

static void pin(lp_site *site, const lp_entry *template_entry, const lp_content *content)
{
    const int32_t index = site->props.count - 1;
    lp_prop *prop = &site->props.items[index];
    const lp_heading heading = lp_site_heading(site, content->facing);
    const lp_point at = set_place(site, template_entry, content);
    lp_point offset = {0, 0};
    prop->pinned = prop->piece.fixed = true;
    for (int32_t n = 0; !prop->present; n++) {
        if (n && !lp_nearby_offset(n - 1, heading.front, lp_box_longest_side(site->box), &offset))
            return;
        lp_prop_pose(prop, lp_add(at, offset), heading);
        prop->present = lp_site_holds(site, &prop->print, 0) && !lp_site_crowds(site, index, &prop->print);
    }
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
                                  .fixed = entry->fixed,
                                  .tags = entry->tags},
                        .entry = entry};
        lp_prop_pose(&prop, lp_box_centre(site->box), site->square);
        lp_prop_choose_height(site, &prop);
        for (int32_t copy = 0; copy < content->count; copy++)
            LP_PUSH(arena, site->props, prop);
        if (content->has_at && content->count)
            pin(site, template_entry, content);
    }
}

/* The props that may move: large before small, and a target before what looks to it. */
static lp_indices placing_order(lp_arena *arena, const lp_wishes *wishes)
{
    const lp_site *site = wishes->site;
    double *key = LP_NEW(arena, double, site->props.count);
    for (int32_t i = 0; i < site->props.count; i++)
        key[i] = site->props.items[i].piece.size.width * site->props.items[i].piece.size.length;
    for (int32_t depth = 0; depth < 3; depth++)
        for (int32_t w = 0; w < wishes->list.count; w++) {
            const lp_wish *wish = &wishes->list.items[w];
            if (wish->targets.count == 1 && wish->constraint->type != LP_FAR)
                key[wish->owner] = lp_min(key[wish->owner], 0.99 * key[wish->targets.items[0]]);
        }
    lp_indices order = {LP_NEW(arena, int32_t, site->props.count), 0, site->props.count};
    for (int32_t i = 0; i < site->props.count; i++) {
        if (site->props.items[i].pinned)
            continue;
        int32_t place = order.count++;
        for (; place > 0 && key[order.items[place - 1]] < key[i]; place--)
            order.items[place] = order.items[place - 1];
        order.items[place] = i;
    }
    return order;
}

typedef struct {
    const lp_wishes *wishes;
    lp_spread *spread;
    double *penalties; /* by wish, as the room now stands */
} annealer;

/* The terms that most often refuse a move are measured first. */
static bool try_move(const annealer *a, int32_t index, double allowance, lp_random *random)
{
    const lp_site *site = a->wishes->site;
    const lp_indices *involved = &a->wishes->ties[index].involved;
    const lp_prop *prop = &site->props.items[index];
    const lp_point from = prop->piece.at;
    lp_propose(a->wishes, index, false, random);
    if (lp_near(from, prop->piece.at, 0) || !lp_site_holds(site, &prop->print, LP_WALL_GAP - LP_PLACE_GRID))
        return false;
    double spare = allowance - BETA * lp_spread_cluster_change(site, index, from) +
                   GAMMA * lp_spread_sparsity(a->spread);
    for (int32_t i = 0; i < involved->count; i++)
        spare += ALPHA * a->penalties[involved->items[i]];
    spare -= GAMMA * lp_spread_try(a->spread, index, spare / GAMMA);
    if (spare < 0 || lp_site_crowds(site, index, &prop->print))
        return false;
    double *fresh = a->penalties + a->wishes->list.count;
    for (int32_t i = 0; i < involved->count && spare >= 0; i++) {
        fresh[i] = lp_wish_penalty(a->wishes, involved->items[i]);
        spare -= ALPHA * fresh[i];
    }
    for (int32_t i = 0; i < involved->count && spare >= 0; i++)
        a->penalties[involved->items[i]] = fresh[i];
    return spare >= 0;
}

static void anneal(lp_arena *arena, const lp_wishes *wishes, const lp_indices *movable, int32_t iterations,
                   lp_random *random)
{
    const annealer a = {wishes, lp_spread_new(arena, wishes->site),
                        LP_NEW(arena, double, 2 * wishes->list.count)};
    for (int32_t i = 0; i < wishes->list.count; i++)
        a.penalties[i] = lp_wish_penalty(wishes, i);
    /* A longer run cools through the same temperatures. */
    const double cooling = lp_exp(lp_log(LP_COOLING) * LP_PAPER_ITERATIONS / lp_max_int(iterations, 1));
    double temperature = LP_FIRST_TEMPERATURE;
    for (int32_t i = 0; i < iterations; i++) {
        const int32_t index = movable->items[lp_random_below(random, movable->count)];
        lp_prop *prop = &wishes->site->props.items[index];
        const lp_heading heading = lp_prop_heading(prop);
        const lp_point at = prop->piece.at;
        temperature *= cooling;
        if (prop->present && try_move(&a, index, lp_allowance(temperature, random), random))
            lp_spread_accept(a.spread, index);
        else
            lp_prop_pose(prop, at, heading);
    }
}

/* The spreading terms outweigh the constraints, so what they pulled away is put back as a last step. */
static void settle(const lp_wishes *wishes, const lp_indices *order, lp_random *random)
{
    for (int32_t round = 0; round < SETTLING_ROUNDS; round++)
        for (int32_t i = 0; i < order->count; i++)
            if (!wishes->site->props.items[order->items[i]].present ||
                lp_wishes_unmet_by(wishes, order->items[i]))
                lp_place_greedily(wishes, order->items[i], SETTLING_TRIES, false, random);
}

static lp_ground *ground_of(lp_arena *arena, const furnisher *f, lp_site *site)
{
    lp_ground *ground = lp_ground_new(arena, site, f->bare_sites, f->interior->radius);
    ground->wide_doors = true;
    return ground;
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

static void furnish_room(void *context, lp_arena *scratch, int32_t room)
{
    const furnisher *f = context;
    room_work *work = &f->rooms[room];
    if (!work->template_entry)
        return;
    lp_random random = lp_random_seed(f->options->seed, FURNISH_PURPOSE + ((uint64_t)room << 16));
    lp_site *site = lp_site_new(scratch, f->layout, room, &f->doors[room], work->template_entry->size.height);
    lp_site_add_pieces(scratch, site, &f->interior->keys, &f->keys[room], true);
    add_props(scratch, f, site, work);
    const lp_wishes *wishes = lp_wishes_new(scratch, site, true);
    const lp_indices order = placing_order(scratch, wishes);
    for (int32_t i = 0; i < order.count; i++)
        lp_place_greedily(wishes, order.items[i], FIRST_TRIES, false, &random);
    if (order.count)
        anneal(scratch, wishes, &order, f->options->iterations, &random);
    settle(wishes, &order, &random);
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
                   LP_NEW(arena, room_work, layout->rooms.count),
                   lp_sites_bare(arena, layout)};
    double tallest = 0;
    for (int32_t i = 0; i < layout->rooms.count && report->failures == failures; i++) {
        f.rooms[i].template_entry = template_of(arena, &f, &layout->rooms.items[i], report);
        if (!f.rooms[i].template_entry)
            continue;
        set_aside(arena, catalog, &f.rooms[i]);
        tallest = lp_max(tallest, f.rooms[i].template_entry->size.height);
    }
    if (tallest == 0 && report->failures == failures)
        lp_report_add(
            report, LP_STATUS_ERROR, layout->level->file, layout->level->line,
            "no room has a template; add template to rooms or shapes, or give one for all with --template");
    if (report->failures != failures)
        return false;
    lp_for_each(arena, options->jobs, layout->rooms.count, furnish_room, &f);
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
