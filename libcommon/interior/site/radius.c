/* lp_usual_radius. */
#include "interior/site/ground.h"

/* A person is about twice this wide. In a layout with narrower doors it is this share of a door. */
static const double PERSON = 0.4;
static const double SHRINKING = 0.75;
enum { MOST_SHRINKINGS = 8 };

static bool suits_bare_room(lp_arena *arena, lp_site *site, lp_site *const *sites, double radius)
{
    lp_ground *ground = lp_ground_new(arena, site, sites, radius);
    bool suits = lp_probe_by_agent(ground) == 0;
    for (int32_t i = 0; i < site->doors->count; i++) {
        const lp_port *port = &ground->ports.items[i];
        suits = suits && (port->kind != LP_PORT_DOOR || ground->spots.items[port->first].clear);
    }
    return suits;
}

double lp_usual_radius(lp_arena *arena, const lp_layout *layout)
{
    lp_arena *lists = lp_arena_child(arena), *scratch = lp_arena_child(lists);
    lp_site **sites = lp_sites_bare(lists, layout);
    double narrowest = 1;
    for (int32_t i = 0; i < layout->doors.count; i++)
        if (!layout->doors.items[i].stair)
            narrowest =
                lp_min(narrowest, lp_distance(layout->doors.items[i].from, layout->doors.items[i].to));
    for (int32_t i = 0; i < layout->openings.count; i++)
        if (!lp_opening_is_window(layout->openings.items[i].kind))
            narrowest =
                lp_min(narrowest, lp_distance(layout->openings.items[i].from, layout->openings.items[i].to));
    double radius = PERSON * narrowest;
    for (int32_t room = 0, shrinkings = 0; room < layout->rooms.count; room++, lp_arena_reset(scratch)) {
        const lp_point size = lp_box_size(sites[room]->box);
        if (sites[room]->is_box && lp_min(size.x, size.y) >= narrowest)
            continue;

        for (; shrinkings < MOST_SHRINKINGS && !suits_bare_room(scratch, sites[room], sites, radius);
             shrinkings++)
            radius *= SHRINKING;
    }
    lp_arena_free(lists);
    /* It is written with six decimals, and a later stage must get the same one. */
    return lp_max(lp_floor(radius * 1e6 + 0.5), 1) / 1e6;
}
