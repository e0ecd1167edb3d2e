/* lp_building_raise_rooms: slabs, walls and doorways. */
#include "draw/walls.h"
#include "export/mesh/building.h"
#include "geometry/solid.h"

enum { MOST_BARS = 32 };

/* In metres. */
static const double window_sill = 1, bar_spacing = 0.25, bar_half = LP_NOTCH;

/* Cuts, from the prisms of a room from `first` on, the wells that rise through a height. */
static void pierce(const lp_building *building, const lp_built_room *room, lp_prisms *prisms, int32_t first,
                   double height)
{
    for (int32_t i = 0; i < room->wells.count; i++) {
        const lp_well *well = &building->wells.items[room->wells.items[i]];
        if (lp_building_level(building, well->lower) < height &&
            height < lp_building_level(building, well->upper))
            lp_prisms_pierce(building->arena, prisms, first, well->box);
    }
}

static void add_slab(const lp_building *building, lp_built_room *room, const lp_solid *solid, lp_stuff stuff,
                     double top)
{
    const int32_t first = room->prisms.count;
    for (int32_t i = 0; i < solid->parts.count; i++) {
        const lp_polygon base = lp_polygon_hull(building->arena, solid->parts.items[i].corners, 4);
        if (base.count > 2)
            LP_PUSH(building->arena, room->prisms, (lp_prism){stuff, base, top - LP_SLAB, top});
    }
    pierce(building, room, &room->prisms, first, top - LP_SLAB / 2);
}

/* Of two rooms that share a wall, the taller has it, or else the earlier. That of a ramp rises and falls. */
static bool has_shared_wall(const lp_building *building, int32_t room, int32_t other)
{
    const lp_built_room *a = &building->rooms[room], *b = &building->rooms[other];
    return !a->ramp && (a->top > b->top || (a->top == b->top && room < other));
}

/* Where another room has the wall that the two share. */
static void add_shared_walls(const lp_building *building, lp_arena *scratch, int32_t r, lp_segments *gaps)
{
    const lp_placed_room *rooms = building->layout->rooms.items;
    const lp_box box = lp_box_grow(lp_polygon_box(&rooms[r].outline), 2 * building->layout->level->tolerance);
    const int32_t count = lp_index_query(building->index, building->rooms[r].storey, box, building->found);
    for (int32_t n = 0; n < count; n++) {
        const lp_polygon *other = &rooms[building->found[n]].outline;
        for (int32_t i = 0; i < other->count && has_shared_wall(building, building->found[n], r); i++) {
            const lp_segment wall = {other->items[i], lp_polygon_corner(other, i + 1)};
            if (lp_box_depth(box, lp_box_of(wall.from, wall.to)) >= 0)
                LP_PUSH(scratch, *gaps, wall);
        }
    }
}

static void add_along(const lp_building *building, lp_prisms *prisms, lp_segment line, lp_prism prism)
{
    const bool runs_on = prism.stuff == LP_STUFF_WALL || prism.stuff == LP_STUFF_SEAM;
    prism.base =
        lp_band(building->arena, lp_building_point(building, line.from), lp_building_point(building, line.to),
                prism.stuff == LP_STUFF_GATE ? LP_HALF_WALL / 2 : LP_HALF_WALL, runs_on ? LP_HALF_WALL : 0);
    if (prism.low < prism.high && !lp_near(line.from, line.to, 0))
        LP_PUSH(building->arena, *prisms, prism);
}

/* A door or window to the outside. */
static void raise_opening(const lp_building *building, const lp_placed_opening *opening)
{
    lp_built_room *room = &building->rooms[opening->room];
    const lp_segment line = {opening->from, opening->to};
    const bool window = lp_opening_is_window(opening->kind);
    const double level = lp_building_level(building, opening->room),
                 sill = level + (window ? window_sill : LP_NOTCH);
    const double lintel = lp_min(level + LP_DOOR_HEIGHT, room->top - 2 * LP_SLAB);
    add_along(building, &room->prisms, line,
              (lp_prism){window ? LP_STUFF_WALL : LP_STUFF_SILL, .low = level - LP_SLAB, .high = sill});
    add_along(building, &room->prisms, line, (lp_prism){LP_STUFF_SKY, .low = sill, .high = lintel});
    add_along(building, &room->prisms, line, (lp_prism){LP_STUFF_WALL, .low = lintel, .high = room->top});
}

static void raise_room(const lp_building *building, lp_arena *scratch, int32_t r, const lp_indices *doors,
                       const lp_indices *openings)
{
    lp_built_room *room = &building->rooms[r];
    const double level = lp_building_level(building, r), top = room->top;
    lp_segments gaps = lp_room_openings(scratch, building->layout, doors);
    if (room->ramp) {
        lp_building_raise_ramp(building, r, &gaps);
        return;
    }
    const lp_solid solid = lp_solid_of_polygon(scratch, &room->outline);
    add_slab(building, room, &solid, LP_STUFF_FLOOR, level);
    add_slab(building, room, &solid, LP_STUFF_CEILING, top);
    for (int32_t i = 0; i < openings->count; i++) {
        const lp_placed_opening *opening = &building->layout->openings.items[openings->items[i]];
        raise_opening(building, opening);
        LP_PUSH(scratch, gaps, (lp_segment){opening->from, opening->to});
    }
    add_shared_walls(building, scratch, r, &gaps);
    const lp_walls walls = lp_room_walls_less(scratch, building->layout, r, &gaps);
    const int32_t first = room->prisms.count;
    for (int32_t w = 0; w < walls.count; w++)
        for (int32_t i = 1; i < walls.items[w].count; i++)
            add_along(building, &room->prisms,
                      (lp_segment){walls.items[w].items[i - 1], walls.items[w].items[i]},
                      (lp_prism){LP_STUFF_WALL, .low = level - LP_SLAB, .high = top});
    pierce(building, room, &room->prisms, first, level);
}

static void add_bars(const lp_building *building, lp_prisms *prisms, lp_segment line, lp_prism bar)
{
    const lp_point from = lp_building_point(building, line.from),
                   span = lp_sub(lp_building_point(building, line.to), from);
    const int32_t count = (int32_t)lp_clamp(lp_length(span) / bar_spacing, 2, MOST_BARS);
    for (int32_t i = 1; i < count; i++) {
        const lp_point at = lp_step(from, span, (double)i / count);
        bar.base = lp_polygon_of_box(building->arena, lp_box_grow((lp_box){at, at}, bar_half));
        LP_PUSH(building->arena, *prisms, bar);
    }
}

static void raise_doorway(const lp_building *building, int32_t d)
{
    const lp_door *door = &building->layout->doors.items[d];
    lp_built_door *built = &building->doors[d];
    const double level = lp_building_level(building, door->rooms[0]);
    const double tops[] = {building->rooms[door->rooms[0]].top, building->rooms[door->rooms[1]].top};
    const double top = lp_max(tops[0], tops[1]), lower_top = lp_min(tops[0], tops[1]);
    const bool open = lp_door_is_open(building->layout, door);
    const bool flush = open || built->kind == LP_DOORWAY_SECRET || built->kind == LP_DOORWAY_ARCH;
    const double sill = level + (flush ? -LP_NOTCH : LP_NOTCH);
    const bool ramped = building->rooms[door->rooms[0]].ramp || building->rooms[door->rooms[1]].ramp;
    const double lintel = open && !ramped ? lower_top - LP_SLAB + LP_NOTCH
                                          : lp_min(level + LP_DOOR_HEIGHT, lower_top - 2 * LP_SLAB);
    const lp_segments openings = lp_door_openings(building->arena, building->layout, door);
    for (int32_t i = 0; i < openings.count; i++) {
        const lp_segment line = openings.items[i];
        add_along(building, &built->prisms, line,
                  (lp_prism){flush ? LP_STUFF_SEAM : LP_STUFF_SILL, .low = level - LP_SLAB, .high = sill});
        add_along(
            building, &built->prisms, line,
            (lp_prism){open && top == lower_top ? LP_STUFF_SEAM : LP_STUFF_WALL, .low = lintel, .high = top});
        if (built->kind == LP_DOORWAY_SECRET)
            add_along(building, &built->leaf, line, (lp_prism){LP_STUFF_WALL, .low = level, .high = lintel});
        if (built->kind == LP_DOORWAY_PORTCULLIS)
            add_bars(building, &built->leaf, line, (lp_prism){LP_STUFF_SILL, .low = sill, .high = lintel});
        if (lp_contents_lock(building->contents, building->layout, door).count)
            add_along(building, &built->gate, line, (lp_prism){LP_STUFF_GATE, .low = sill, .high = lintel});
    }
    pierce(building, &building->rooms[door->rooms[0]], &built->prisms, 0, level);
}

void lp_building_raise_rooms(lp_building *building)
{
    const lp_layout *layout = building->layout;
    lp_indices *doors = LP_NEW(building->arena, lp_indices, layout->rooms.count);
    lp_indices *openings = LP_NEW(building->arena, lp_indices, layout->rooms.count);
    for (int32_t i = 0; i < layout->openings.count; i++)
        if (layout->openings.items[i].room != LP_NONE && lp_length(layout->openings.items[i].facing) > 0)
            LP_PUSH(building->arena, openings[layout->openings.items[i].room], i);
    for (int32_t i = 0; i < building->survey.doorways.count; i++) {
        const lp_doorway *way = &building->survey.doorways.items[i];
        if (way->door)
            building->doors[way->door - layout->doors.items].kind = way->kind;
    }
    for (int32_t d = 0; d < layout->doors.count; d++) {
        const lp_door *door = &layout->doors.items[d];
        if (!lp_building_has_door(building, door) || !lp_door_is_between_rooms(layout, door))
            continue;
        raise_doorway(building, d);
        for (int32_t side = 0; side < 2; side++)
            LP_PUSH(building->arena, doors[door->rooms[side]], d);
    }
    lp_arena *scratch = lp_arena_child(building->arena);
    for (int32_t r = 0; r < layout->rooms.count; r++) {
        if (building->rooms[r].shown)
            raise_room(building, scratch, r, &doors[r], &openings[r]);
        lp_arena_reset(scratch);
    }
}
