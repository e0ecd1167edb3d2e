#include "export/mesh/building.h"

#include "draw/canvas/reach.h"
#include "draw/facts.h"
#include "geometry/solid.h"

enum { SPOT_SAMPLES = 9, MOST_LAMPS = 64 };

/* In metres. The player stands under the first with a stair overhead. */
static const double least_storey = 2, widest_usual_door = 4;
/* A stair or bridge that needs a level larger than this many times is left cramped. */
static const double most_growth = 4;
/* In metres: between the lamps of a route, from the ceiling to a lamp, and from the floor. */
static const double lamp_spacing = 8, lamp_drop = 0.5, highest_lamp = 4;
/* What the Source engine reaches from its origin. */
static const double world_reach = 16384 * LP_NOTCH;
/* In metres: the space round a spot that a player needs, and more than which is no better. */
static const double standing_space = 22 * LP_NOTCH, ample_space = 1;

static double power_of_two_above(double least)
{
    int power = 0;
    const double share = frexp(least * (1 - 1e-4), &power);
    return share > 0 ? ldexp(1, power) : 1;
}

/* Furniture and storeys are drawn to fit a person. */
static bool is_in_metres(const lp_contents *contents)
{
    return contents->interior->has_storey || lp_contents_are_furnished(contents);
}

static double scale_for_doors(const lp_building *building)
{
    const double shortest = lp_layout_shortest_door(building->layout);
    if (is_in_metres(building->contents))
        return power_of_two_above(
            lp_max(1, lp_max(LP_LEAST_DOOR / shortest, least_storey / building->contents->interior->storey)));
    const double door = isfinite(shortest) ? shortest : lp_layout_room_size(building->layout) / 4;
    return power_of_two_above(door > widest_usual_door ? LP_LEAST_DOOR / door
                                                       : lp_max(1, LP_LEAST_DOOR / door));
}

static void set_measures(lp_building *building, double scale)
{
    const lp_layout *layout = building->layout;
    const double storey =
        building->contents->interior->storey * (is_in_metres(building->contents) ? scale : 1);
    building->scale = scale;
    building->storey = building->height = lp_snap(lp_max(storey, least_storey), LP_NOTCH);
    if (building->ramps.count && building->floors.count > 1)
        building->storey = lp_building_ramp_space(building, building->height);
    if (layout->rooms.count && lp_box_reach(lp_layout_box(layout)) * scale + 1 > world_reach)
        building->origin = lp_point_snap(lp_box_centre(lp_layout_box(layout)), 1 / scale);
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const int32_t upper_storeys = lp_placed_storeys(layout->level, &layout->rooms.items[r]) - 1;
        building->rooms[r].top =
            lp_building_level(building, r) +
            (building->rooms[r].ramp ? LP_RAMP_HEIGHT
                                     : upper_storeys * building->storey + building->height - LP_SLAB);
        lp_polygon *outline = &building->rooms[r].outline;
        *outline = lp_polygon_move(building->arena, &layout->rooms.items[r].outline, (lp_point){0, 0});
        for (int32_t i = 0; i < outline->count; i++)
            outline->items[i] = lp_building_point(building, outline->items[i]);
    }
}

static lp_building *new_building(const lp_render *render, const lp_layout *layout)
{
    lp_arena *arena = render->scratch;
    lp_building *building = LP_NEW(arena, lp_building, 1);
    *building =
        (lp_building){.arena = arena,
                      .layout = layout,
                      .contents = render->contents,
                      .floors = render->options->one_floor ? lp_render_floors(arena, layout, render->options)
                                                           : lp_layout_storeys(arena, layout),
                      .survey = lp_survey_take(arena, layout, render->contents),
                      .rooms = LP_NEW(arena, lp_built_room, layout->rooms.count),
                      .doors = LP_NEW(arena, lp_built_door, layout->doors.count),
                      .start = LP_NONE,
                      .index = lp_index_new(arena, layout->rooms.count, lp_layout_index_cell(layout)),
                      .found = LP_NEW(arena, int32_t, layout->rooms.count)};
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        const lp_placed_room *room = &layout->rooms.items[r];
        const int32_t storey = lp_floor_place(&building->floors, room->floor);
        building->rooms[r] = (lp_built_room){.shown = storey != LP_NONE, .storey = storey};
        if (storey == LP_NONE)
            continue;
        lp_index_insert(building->index, r, storey, lp_polygon_box(&room->outline));
        if (building->start == LP_NONE || r == render->contents->interior->start)
            building->start = r;
    }
    lp_building_find_ramps(building);
    return building;
}

size_t lp_building_size(const lp_building *building)
{
    size_t count = 0;
    for (int32_t r = 0; r < building->layout->rooms.count; r++)
        count += (size_t)building->rooms[r].prisms.count;
    for (int32_t d = 0; d < building->layout->doors.count; d++)
        count += (size_t)building->doors[d].prisms.count;
    return count;
}

lp_prism lp_building_piece(const lp_building *building, const lp_piece *piece)
{
    const lp_footprint print = lp_piece_footprint(piece);
    const double low = lp_building_level(building, piece->room) + piece->z * building->scale;
    const lp_prism prism = {.base = lp_footprint_outline(building->arena, &print),
                            .low = low,
                            .high = low + piece->size.height * building->scale};
    for (int32_t i = 0; i < prism.base.count; i++)
        prism.base.items[i] = lp_building_point(building, prism.base.items[i]);
    return prism;
}

typedef struct {
    const lp_building *building;
    const lp_built_room *room;
    LP_LIST(lp_polygon) furniture;
    lp_point best;
    double space;
} spot_search;

static void try_spot(spot_search *search, lp_point p)
{
    const lp_built_room *room = search->room;
    if (search->space >= ample_space)
        return;
    const double inside = lp_square_reach_in(&room->outline, p);
    double space = lp_min(inside - LP_HALF_WALL, ample_space);
    for (int32_t i = 0; i < room->wells.count; i++)
        space = lp_min(
            space, -lp_box_depth(search->building->wells.items[room->wells.items[i]].box, (lp_box){p, p}));
    for (int32_t i = 0; i < search->furniture.count && space > search->space; i++) {
        const lp_polygon *base = &search->furniture.items[i];
        space = lp_min(space, lp_polygon_contains(base, p) ? 0 : lp_polygon_wall_distance(base, p) / sqrt(2));
    }
    if (inside > 0 && space > search->space) {
        search->best = p;
        search->space = space;
    }
}

static lp_point find_spot(const lp_building *building, lp_arena *scratch, int32_t r, const lp_indices *pieces)
{
    const lp_interior *interior = building->contents->interior;
    const lp_built_room *room = &building->rooms[r];
    const lp_box box = lp_polygon_box(&room->outline);
    spot_search search = {building, room, .best = room->outline.items[0], .space = -INFINITY};
    for (int32_t i = 0; i < pieces->count; i++)
        if (interior->facilities.items[pieces->items[i]].z < LP_HEAD_HEIGHT)
            LP_PUSH(scratch, search.furniture,
                    lp_building_piece(building, &interior->facilities.items[pieces->items[i]]).base);
    if (r == interior->start && interior->walk && interior->walk->route.count)
        try_spot(&search, lp_building_point(building, interior->walk->route.items[0].at));
    if (search.space >= standing_space)
        return search.best;
    try_spot(&search, lp_box_centre(box));
    const lp_point step = lp_scale(lp_box_size(box), 1.0 / SPOT_SAMPLES);
    for (int32_t row = 0; row < SPOT_SAMPLES; row++)
        for (int32_t column = 0; column < SPOT_SAMPLES; column++)
            try_spot(&search, lp_add(box.low, (lp_point){step.x * (column + 0.5), step.y * (row + 0.5)}));
    const lp_solid solid = lp_solid_of_polygon(scratch, &room->outline);
    for (int32_t i = 0; i < solid.parts.count; i++) { /* thin arms between the samples */
        const lp_point *corner = solid.parts.items[i].corners;
        try_spot(&search, lp_scale(lp_add(lp_add(corner[0], corner[1]), lp_add(corner[2], corner[3])), 0.25));
    }
    return search.best;
}

void lp_building_light_leg(const lp_building *building, int32_t room, lp_segment leg, double ceiling)
{
    const int32_t count =
        (int32_t)lp_clamp(ceil(lp_distance(leg.from, leg.to) / lamp_spacing), 1, MOST_LAMPS);
    for (int32_t i = 0; i < count; i++)
        LP_PUSH(
            building->arena, building->rooms[room].lamps,
            (lp_lamp){lp_step(leg.from, lp_sub(leg.to, leg.from), (i + 0.5) / count), ceiling - lamp_drop});
}

static void light_room(const lp_building *building, int32_t r)
{
    const lp_built_room *room = &building->rooms[r];
    const lp_polygon *path = &building->layout->rooms.items[r].path;
    const double ceiling =
        lp_min(room->top - LP_SLAB, lp_building_level(building, r) + highest_lamp + lamp_drop);
    if (path->count < 2)
        lp_building_light_leg(building, r, (lp_segment){room->spot, room->spot}, ceiling);
    for (int32_t i = 1; i < path->count; i++)
        lp_building_light_leg(building, r,
                              (lp_segment){lp_building_point(building, path->items[i - 1]),
                                           lp_building_point(building, path->items[i])},
                              ceiling);
}

static void find_spots(const lp_building *building)
{
    const lp_indices *pieces =
        lp_pieces_by_room(building->arena, building->layout, &building->contents->interior->facilities);
    lp_arena *scratch = lp_arena_child(building->arena);
    for (int32_t r = 0; r < building->layout->rooms.count; r++) {
        lp_built_room *room = &building->rooms[r];
        if (room->lamps.count) { /* a ramp has lit itself */
            room->spot = room->lamps.items[0].at;
        } else if (room->shown) {
            room->spot = find_spot(building, scratch, r, &pieces[r]);
            light_room(building, r);
        }
        lp_arena_reset(scratch);
    }
}

/* The least, from one scale up to another, that leaves space for the steps at every bridge; or else the
 * first. */
static double scale_for_bridges(const lp_building *building, double least, double most)
{
    for (int32_t power = 0; ldexp(least, power) <= most; power++)
        if (lp_building_grade_ramps(building, ldexp(least, power)) == LP_NONE)
            return ldexp(least, power);
    return least;
}

const lp_building *lp_building_raise(const lp_render *render, const lp_layout *layout)
{
    lp_building *building = new_building(render, layout);
    const bool chosen = render->options->scale > 0;
    const double scale = chosen ? render->options->scale : scale_for_doors(building);
    const double for_stairs = lp_building_find_wells(building, scale);
    const double grown =
        chosen ? scale
               : scale_for_bridges(building,
                                   power_of_two_above(lp_clamp(for_stairs, scale, most_growth * scale)),
                                   most_growth * scale);
    const bool scale_helps = lp_building_grade_ramps(building, 1e6 * grown) == LP_NONE;
    const int32_t steep = lp_building_grade_ramps(building, grown);
    set_measures(building, grown);
    if (steep != LP_NONE)
        lp_report_add(render->report, LP_STATUS_DONE, layout->file, layout->rooms.items[steep].line,
                      "route %s has too little space for steps to its bridge, so a player may not pass%s",
                      layout->rooms.items[steep].id, scale_helps ? "; use a larger --scale" : "");
    if (lp_layout_shortest_door(layout) * building->scale < 0.99 * LP_LEAST_DOOR)
        lp_report_add(render->report, LP_STATUS_DONE, layout->file, layout->line,
                      "a door is under a metre wide, so a player may not pass; use a larger --scale");
    if (!lp_building_raise_stairs(building, render->report))
        return NULL;
    lp_building_raise_rooms(building);
    find_spots(building);
    return building;
}
