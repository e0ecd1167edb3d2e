#include "interior/repair.h"

#include "interior/site/ground.h"
#include "platform/parallel.h"

/* A move near a door matters to the next room, which then gets another turn. */
enum { MOST_PASSES = 4 };

typedef struct {
    lp_arena *arena;
    const lp_layout *layout;
    lp_interior *interior;
    lp_site **sites;
    bool *due, *doubted; /* by room: it needs a turn; it has needed one */
    bool *widened;       /* by room: a neighbour stayed blocked, perhaps by what stands in their doorway */
} repairer;

static void inspect(void *context, lp_arena *scratch, int32_t room)
{
    const repairer *r = context;
    r->due[room] = r->doubted[room] =
        !lp_deadline_passed(&r->interior->deadline) &&
        lp_probe_by_agent(lp_ground_new(scratch, r->sites[room], r->sites, r->interior->radius)) > 0;
}

static void call_neighbours(const repairer *r, const lp_site *site, bool widen)
{
    for (int32_t d = 0; d < site->doors->count; d++) {
        const int32_t next = lp_door_other(&r->layout->doors.items[site->doors->items[d]], site->room);
        r->due[next] = r->doubted[next] = true;
        r->widened[next] = r->widened[next] || widen;
    }
}

static void run_phase(const repairer *r, lp_ground *ground, int32_t phase)
{
    const lp_site *site = ground->site;
    const lp_prop *before = LP_COPY(ground->arena, lp_prop, site->props.items, site->props.count);
    lp_ground_clear(ground, phase == 1 ? lp_probe_by_flood : lp_probe_by_agent, phase == 2);
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *now = &site->props.items[i];
        if (now->present == before[i].present && lp_near(now->piece.at, before[i].piece.at, 0) &&
            now->piece.facing == before[i].piece.facing)
            continue;
        LP_PUSH(r->arena, r->interior->changes,
                (lp_repair_step){before[i].piece, now->piece.at, phase, !now->present});
        call_neighbours(r, site, false);
    }
}

static void mend(const repairer *r, lp_ground *ground)
{
    const int32_t room = ground->site->room;
    r->due[room] = false;
    ground->wide_doors = r->widened[room];
    if (!lp_probe_by_agent(ground))
        return;
    run_phase(r, ground, 1);
    run_phase(r, ground, 2);
    ground->wide_doors = false;
    if (lp_probe_by_agent(ground) >= LP_BLOCKED)
        call_neighbours(r, ground->site, true);
}

static void judge(const repairer *r, lp_ground *ground, lp_report *report)
{
    const lp_placed_room *room = &r->layout->rooms.items[ground->site->room];
    const lp_port *port = lp_ground_missed(ground);
    if (port)
        lp_report_add(report, LP_STATUS_NO, r->layout->file, room->line,
                      "in %s, an agent of radius %s cannot come to %s: the way is too narrow, or a fixed "
                      "facility is in it",
                      room->id, lp_string_number(ground->arena, ground->radius), lp_port_name(ground, port));
}

static void write_back(const repairer *r)
{
    lp_pieces *facilities = &r->interior->facilities;
    int32_t *seen = LP_NEW(r->arena, int32_t, r->layout->rooms.count), kept = 0;
    for (int32_t i = 0; i < facilities->count; i++) {
        const int32_t room = facilities->items[i].room;
        const lp_prop *prop = &r->sites[room]->props.items[seen[room]++];
        if (prop->present)
            facilities->items[kept++] = prop->piece;
    }
    facilities->count = kept;
}

void lp_repair(lp_arena *arena, const lp_layout *layout, lp_interior *interior, int32_t jobs,
               lp_report *report)
{
    const int32_t rooms = layout->rooms.count;
    repairer r = {arena,
                  layout,
                  interior,
                  lp_sites_new(arena, layout, interior),
                  LP_NEW(arena, bool, rooms),
                  LP_NEW(arena, bool, rooms),
                  LP_NEW(arena, bool, rooms)};
    lp_arena *scratch = lp_arena_child(arena);
    lp_for_each(arena, jobs, rooms, inspect, &r);
    for (int32_t pass = 0; pass < MOST_PASSES; pass++)
        for (int32_t room = 0; room < rooms; room++, lp_arena_reset(scratch))
            if (r.due[room] && !lp_deadline_passed(&interior->deadline))
                mend(&r, lp_ground_new(scratch, r.sites[room], r.sites, interior->radius));
    for (int32_t room = 0; room < rooms; room++, lp_arena_reset(scratch))
        if (r.doubted[room] && !lp_deadline_passed(&interior->deadline))
            judge(&r, lp_ground_new(scratch, r.sites[room], r.sites, interior->radius), report);
    write_back(&r);
}
