/* Square spirals round a pillar. Each makes whole turns from its lower left corner, so stairs that share a
 * well run on into each other, with a landing at each floor. */
#include "draw/canvas/reach.h"
#include "export/mesh/building.h"

enum { STEPS_IN_TURN = 12, MOST_STEPS = 100000, SAMPLES = 9 };

/* From the middle of a well to its side. */
static const double least_half = 60 * LP_NOTCH, most_half = 96 * LP_NOTCH;
/* Between a well and a wall: a player's width, half of the wall, and a little. */
static const double walkway = 40 * LP_NOTCH;
static const double most_rise = 18 * LP_NOTCH, tread = 6 * LP_NOTCH, pillar_share = 4.0 / 15;
static const double rail_height = 1, rail_thickness = 2 * LP_NOTCH;

/* Half the side of the square about p, in the level's lengths, that lies in both rooms and keeps to its half
 * of the way to any other well there. */
static double space_at(const lp_building *building, const lp_well *well, lp_point p)
{
    double space = INFINITY;
    for (int32_t side = 0; side < 2; side++) {
        const int32_t room = side ? well->upper : well->lower;
        const lp_indices *others = &building->rooms[room].wells;
        space = lp_min(space, lp_square_reach_in(&building->layout->rooms.items[room].outline, p));
        for (int32_t i = 0; i < others->count; i++) {
            const lp_well *other = &building->wells.items[others->items[i]];
            const double apart = lp_square_norm(lp_sub(other->at, p));
            space = other != well && apart > 0 ? lp_min(space, apart / 2) : space;
        }
    }
    return space;
}

static void try_place(const lp_building *building, lp_well *well, lp_point p, double wanted, double *most)
{
    const double space = *most < wanted ? space_at(building, well, p) : 0;
    if (space > *most) {
        *most = space;
        well->at = p;
    }
}

/* A cramped stair shares an earlier well, or moves; among furniture, only within its own square. */
static void place_well(const lp_building *building, lp_well *well, double wanted)
{
    const lp_layout *layout = building->layout;
    const lp_stairwell own = lp_stairwell_of(layout, &layout->doors.items[well->door]);
    const lp_box range = lp_contents_are_furnished(building->contents)
                             ? lp_box_grow((lp_box){own.at, own.at}, own.reach)
                             : lp_box_intersection(lp_polygon_box(&layout->rooms.items[well->lower].outline),
                                                   lp_polygon_box(&layout->rooms.items[well->upper].outline));
    double most = space_at(building, well, own.at);
    well->at = own.at;
    for (int32_t side = 0; side < 2; side++) {
        const lp_indices *others = &building->rooms[side ? well->upper : well->lower].wells;
        for (int32_t i = 0; i < others->count; i++)
            if (lp_box_contains(range, building->wells.items[others->items[i]].at, own.reach))
                try_place(building, well, building->wells.items[others->items[i]].at, wanted, &most);
    }
    const lp_point step = lp_scale(lp_box_size(range), 1.0 / SAMPLES);
    for (int32_t row = 0; row < SAMPLES; row++)
        for (int32_t column = 0; column < SAMPLES; column++)
            try_place(building, well,
                      lp_add(range.low, (lp_point){step.x * (column + 0.5), step.y * (row + 0.5)}), wanted,
                      &most);
}

double lp_building_find_wells(lp_building *building, double scale)
{
    const lp_layout *layout = building->layout;
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (!door->stair || !lp_building_has_door(building, door))
            continue;
        const int32_t climb = building->rooms[door->rooms[1]].storey - building->rooms[door->rooms[0]].storey;
        if (!climb)
            continue;
        lp_well well = {.door = d, .lower = door->rooms[climb < 0], .upper = door->rooms[climb > 0]};
        place_well(building, &well, (least_half + walkway) / scale);
        if (space_at(building, &well, well.at) <= 0) /* in an invalid layout */
            continue;
        for (int32_t side = 0; side < 2; side++)
            LP_PUSH(building->arena, building->rooms[door->rooms[side]].wells, building->wells.count);
        LP_PUSH(building->arena, building->wells, well);
    }
    double least = INFINITY;
    for (int32_t i = 0; i < building->wells.count; i++)
        least = lp_min(least, space_at(building, &building->wells.items[i], building->wells.items[i].at));
    return (least_half + walkway) / least;
}

/* A box given about the middle of the well, and turned round it by quarters. */
static void add_block(const lp_building *building, const lp_well *well, lp_box box, int32_t quarters,
                      lp_prism prism)
{
    const lp_transform turn = {false, 90.0 * (quarters % 4)};
    box = lp_box_of(lp_transform_point(turn, 1, box.low), lp_transform_point(turn, 1, box.high));
    prism.base = lp_polygon_of_box(building->arena, lp_box_move(box, lp_box_centre(well->box)));
    lp_built_door *door = &building->doors[well->door];
    LP_PUSH(building->arena, *(prism.stuff == LP_STUFF_GATE ? &door->gate : &door->prisms), prism);
}

static int32_t steps_of(const lp_building *building, const lp_well *well)
{
    const double turns = ceil(building->storey / (STEPS_IN_TURN * most_rise));
    const int32_t storeys = building->rooms[well->upper].storey - building->rooms[well->lower].storey;
    return (int32_t)lp_min(STEPS_IN_TURN * turns * storeys, MOST_STEPS + 1);
}

static void raise_stair(const lp_building *building, const lp_well *well)
{
    const double low = lp_building_level(building, well->lower),
                 high = lp_building_level(building, well->upper);
    const double outer = lp_box_size(well->box).x / 2, inner = lp_snap(pillar_share * outer, LP_NOTCH);
    const double roof = building->rooms[well->lower].top;
    const double edges[] = {-outer, -inner, 0, inner};
    const int32_t steps = steps_of(building, well);
    for (int32_t i = 1; i <= steps; i++) {
        const double top = lp_snap(low + (high - low) * i / steps, LP_NOTCH);
        add_block(building, well, (lp_box){{edges[i % 3], -outer}, {edges[i % 3 + 1], -inner}}, i / 3,
                  (lp_prism){LP_STUFF_STAIR, .low = top - tread, .high = top});
    }
    add_block(building, well, (lp_box){{-inner, -inner}, {inner, inner}}, 0,
              (lp_prism){LP_STUFF_STAIR, .low = low, .high = high});
    for (int32_t side = 0; side < 4; side++) {
        const lp_box rail = {{side == 0 ? -inner : -outer, -outer},
                             {side == 3 ? inner : outer, -outer + rail_thickness}};
        const lp_box shaft = {{-outer - LP_SLAB, -outer - LP_SLAB}, {outer, -outer}};
        add_block(building, well, rail, side,
                  (lp_prism){LP_STUFF_STAIR, .low = high, .high = high + rail_height});
        if (roof < high - LP_SLAB - LP_NOTCH / 2)
            add_block(building, well, shaft, side,
                      (lp_prism){LP_STUFF_WALL, .low = roof, .high = high - LP_SLAB});
    }
    if (lp_contents_lock(building->contents, building->layout, &building->layout->doors.items[well->door])
            .count)
        add_block(building, well, (lp_box){{-outer, -outer}, {outer, outer}}, 0,
                  (lp_prism){LP_STUFF_GATE, .low = high - LP_SLAB, .high = high + LP_NOTCH});
}

/* One size for all, since stairs may share a well. */
static double choose_half(const lp_building *building)
{
    double half = most_half;
    for (int32_t i = 0; i < building->wells.count; i++) {
        const lp_well *well = &building->wells.items[i];
        half = lp_min(half, space_at(building, well, well->at) * building->scale - walkway);
    }
    return lp_max(half, least_half);
}

static void warn(const lp_building *building, const lp_well *well, lp_report *report, const char *what)
{
    const lp_door *door = &building->layout->doors.items[well->door];
    lp_report_add(report, LP_STATUS_DONE, building->layout->file, door->line,
                  "the stair between %s and %s %s", door->ids[0], door->ids[1], what);
}

static void size_wells(const lp_building *building, lp_report *report)
{
    const double half = choose_half(building);
    for (int32_t i = 0; i < building->wells.count; i++) {
        lp_well *well = &building->wells.items[i];
        const double space = space_at(building, well, well->at) * building->scale;
        const lp_point at = lp_point_snap(lp_building_point(building, well->at), LP_NOTCH);
        const double own = lp_floor(lp_clamp(space - 2 * LP_HALF_WALL, 0, half) / LP_NOTCH) * LP_NOTCH;
        well->box = lp_box_grow((lp_box){at, at}, own);
        if (space < 0.999 * (least_half + walkway))
            warn(building, well, report, "has too little space for a player to climb; use a larger --scale");
    }
}

/* A stair past a floor rises in a closed shaft, which must be cut out of the rooms there. */
static void pass_floors(const lp_building *building, int32_t w, lp_report *report)
{
    const lp_well *well = &building->wells.items[w];
    const lp_box box =
        lp_box_grow((lp_box){well->at, well->at}, (lp_box_size(well->box).x / 2 + LP_SLAB) / building->scale);
    int32_t crossed = LP_NONE;
    for (int32_t storey = building->rooms[well->lower].storey + 1;
         storey < building->rooms[well->upper].storey; storey++) {
        const int32_t count = lp_index_query(building->index, storey, box, building->found);
        for (int32_t i = 0; i < count; i++) {
            crossed = building->found[i];
            LP_PUSH(building->arena, building->rooms[crossed].wells, w);
        }
    }
    if (crossed != LP_NONE)
        warn(building, well, report,
             lp_string_format(building->arena, "rises past %s in a shaft, which may block a way there",
                              building->layout->rooms.items[crossed].id));
}

bool lp_building_raise_stairs(lp_building *building, lp_report *report)
{
    int64_t steps = 0;
    for (int32_t i = 0; i < building->wells.count; i++)
        steps += steps_of(building, &building->wells.items[i]);
    if (steps > MOST_STEPS) {
        lp_report_add(report, LP_STATUS_ERROR, building->layout->file, building->layout->line,
                      "the stairs would have more than the limit of %d steps; use a lower storey, or --floor",
                      MOST_STEPS);
        return false;
    }
    size_wells(building, report);
    for (int32_t i = 0; i < building->wells.count; i++) {
        raise_stair(building, &building->wells.items[i]);
        pass_floors(building, i, report);
    }
    return true;
}
