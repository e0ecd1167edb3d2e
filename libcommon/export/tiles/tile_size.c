/* lp_tile_map_build: the size of a tile. A size that is advised has been tried. */
#include "export/tiles/tile_map.h"

enum { MOST_HALVINGS = 6, MOST_DOUBLINGS = 64 };

typedef struct {
    lp_tile_map *map; /* NULL if it has too many tiles */
    int32_t failed;   /* a room, or LP_NONE */
    double side;
} trial;

static trial try_side(lp_arena *arena, const lp_render *render, const lp_layout *layout,
                      const lp_stamps *stamps, double side, lp_report *report)
{
    lp_arena_reset(arena);
    lp_tile_map *map = lp_tile_map_new(arena, render, layout, stamps, side);
    return (trial){map, map ? lp_tile_map_raise_walls(arena, map, report) : LP_NONE, side};
}

static double floor_area(const lp_layout *layout)
{
    double area = 0;
    for (int32_t r = 0; r < layout->rooms.count; r++)
        area += fabs(lp_polygon_area(&layout->rooms.items[r].outline));
    return area;
}

/* The first size that works, from `side` down, or else the last that was tried. */
static trial find_side(lp_arena *arena, const lp_render *render, const lp_layout *layout,
                       const lp_stamps *stamps, double side, lp_report *report)
{
    enum { CHEAP_CELLS = 1 << 20 };
    /* No size of tile mends a layout that is wrong, so it gets a size that suits most. */
    const int32_t most = layout->partial ? 2 : layout->troubles.count ? 1 : MOST_HALVINGS;
    const double area = floor_area(layout), door = lp_layout_shortest_door(layout);
    int32_t halvings = 0;
    while (most == MOST_HALVINGS && halvings < most && side > 2 * door && area > CHEAP_CELLS * side * side) {
        side /= 2; /* it could hardly work, and is dear to try */
        halvings++;
    }
    trial t = try_side(arena, render, layout, stamps, side, report);
    if (!t.map && !stamps && !halvings) {
        for (int32_t i = 0; !t.map && i < MOST_DOUBLINGS && t.side < 2 * door; i++)
            t = try_side(arena, render, layout, stamps, 2 * t.side, report);
        return t;
    }
    for (; t.map && t.failed != LP_NONE && halvings < most; halvings++) {
        const double half = t.side / 2;
        const bool is_dear = half > 2 * door && area > CHEAP_CELLS * half * half && halvings + 1 < most;
        t = is_dear ? (trial){t.map, t.failed, half} : try_side(arena, render, layout, stamps, half, report);
    }
    t.failed = most == MOST_HALVINGS ? t.failed : LP_NONE;
    return t;
}

static const char *what_is_wrong(lp_arena *arena, const lp_layout *layout, trial t)
{
    if (!t.map)
        return lp_string_format(
            arena, "with tiles of side %s the map would have more than %d of them, which is the limit",
            lp_string_number(arena, t.side), LP_MOST_TILES);
    return lp_string_format(
        arena, "tiles of side %s are too large to give room %s its walls and keep its doors open",
        lp_string_number(arena, t.side), layout->rooms.items[t.failed].id);
}

lp_tile_map *lp_tile_map_build(const lp_render *render, const lp_layout *layout, const lp_stamps *stamps,
                               double side)
{
    const double chosen = render->options->tile;
    lp_arena *arena = lp_arena_child(render->scratch);
    const trial t = chosen > 0 ? try_side(arena, render, layout, stamps, chosen, render->report)
                               : find_side(arena, render, layout, stamps, side, render->report);
    if (lp_deadline_passed(&render->options->deadline))
        return NULL;
    if (t.map && (t.failed == LP_NONE || (layout->troubles.count && !layout->partial)))
        return t.map;
    const char *fault = what_is_wrong(render->scratch, layout, t);
    const trial usual =
        chosen > 0 ? find_side(arena, render, layout, stamps, side, &(lp_report){.arena = render->scratch})
                   : t;
    lp_report_add(render->report, LP_STATUS_ERROR, layout->file,
                  t.map ? layout->rooms.items[t.failed].line : layout->line, "%s; %s", fault,
                  usual.map && usual.failed == LP_NONE
                      ? lp_string_format(render->scratch, "leave out --tile, which gives tiles of side %s",
                                         lp_string_number(render->scratch, usual.side))
                      : "no usual size suits both its doors and its rooms, so write it as svg or json");
    return NULL;
}
