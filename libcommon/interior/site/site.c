#include "interior/site/site.h"

/* How deep the clear floor is in front of a door, at most, and along an open edge. */
static const double DOORSTEP = 1.5, THRESHOLD = 0.6;
/* What is no higher than a sill may stand under a window. */
static const double SILL = 0.9;
static const double ANGLE_GRID = 0.01;
/* The sine of the angle between the walls of a corner. */
static const double SQUARE_ENOUGH = 0.7;

lp_heading lp_heading_at(double degrees)
{
    degrees = lp_snap(degrees - 360 * lp_floor(degrees / 360), ANGLE_GRID);
    degrees = degrees < 360 - ANGLE_GRID / 2 ? degrees : 0;
    const int32_t quarters = (int32_t)(degrees / 90);
    return degrees == 90 * quarters ? lp_heading_turn((lp_heading){0, {1, 0}}, quarters)
                                    : (lp_heading){degrees, lp_direction_at(degrees)};
}

lp_heading lp_site_heading(const lp_site *site, double degrees)
{
    return lp_heading_at(site->square.degrees +
                         (lp_cross(site->x_axis, site->y_axis) > 0 ? degrees : -degrees));
}

/* The nth of the offsets that a search for the nearest free place tries, in rings that widen. The first of
 * each ring runs along `front`. False once they pass `farthest`. */
static bool nearby_offset(int32_t n, lp_point front, double farthest, lp_point *offset)
{
    static const lp_point turns[] = {
        {1, 0}, {0.70710678, 0.70710678}, {0.92387953, 0.38268343}, {0.38268343, 0.92387953}};
    const int32_t ring = n / 16 + 1;
    const double distance = ring * (0.05 + 0.002 * ring) * lp_max(1, farthest / 30);
    const lp_point turn = turns[n % 16 / 4];
    const lp_point way = lp_heading_turn((lp_heading){0, front}, n % 4).front;
    *offset = lp_scale(lp_step(lp_scale(way, turn.x), lp_right_of(way), turn.y), distance);
    return distance <= farthest;
}

static void set_frame(lp_site *site, const lp_layout *layout, const lp_placed_room *room)
{
    const lp_variant *variant = lp_placed_variant(layout->level, room);
    const lp_transform transform = variant ? variant->transform : (lp_transform){false, 0};
    site->x_axis = lp_transform_point(transform, 1, (lp_point){1, 0});
    site->y_axis = lp_transform_point(transform, 1, (lp_point){0, 1});
    lp_box local = LP_BOX_EMPTY;
    for (int32_t i = 0; i < room->outline.count; i++) {
        const lp_point p = lp_site_to_local(site, room->outline.items[i]);
        local = lp_box_union(local, (lp_box){p, p});
    }
    site->origin = lp_site_to_world(site, local.low);
    site->size.width = local.high.x - local.low.x;
    site->size.length = local.high.y - local.low.y;
    site->square = lp_heading_at(lp_degrees_of(site->x_axis));
}

/* Walks along the wall, and ends a blank stretch at each door. */
static void add_wall(lp_arena *arena, lp_site *site, const lp_layout *layout, const lp_indices *doors,
                     int32_t corner)
{
    const lp_point from = site->outline->items[corner], to = lp_polygon_corner(site->outline, corner + 1);
    const lp_point along = lp_unit(lp_sub(to, from));
    const lp_heading inward = lp_heading_at(lp_degrees_of(along) + 90);
    const double length = lp_distance(from, to), tolerance = 4 * layout->level->tolerance;
    for (double start = 0; start < length;) {
        lp_interval gap = {length, length};
        for (int32_t i = 0; i < doors->count; i++) {
            const lp_door *door = &layout->doors.items[doors->items[i]];
            const double a = lp_dot(along, lp_sub(door->from, from)),
                         b = lp_dot(along, lp_sub(door->to, from));
            if (!door->stair && lp_max(a, b) > start && lp_min(a, b) < gap.low &&
                lp_segment_distance(from, to, lp_door_middle(door)) <= tolerance)
                gap = (lp_interval){lp_min(a, b), lp_max(a, b)};
        }
        if (gap.low > start + tolerance) {
            LP_PUSH(arena, site->walls,
                    (lp_blank_wall){lp_step(from, along, start), along, gap.low - start, inward});
            site->wall_length += gap.low - start;
        }
        start = gap.high;
    }
}

/* Those near enough to a right angle for a box to stand in. */
static void find_corners(lp_arena *arena, lp_site *site)
{
    for (int32_t i = 0; i < site->walls.count; i++) {
        const int32_t next = (i + 1) % site->walls.count;
        const lp_blank_wall *a = &site->walls.items[i], *b = &site->walls.items[next];
        if (lp_cross(a->along, b->along) > SQUARE_ENOUGH &&
            lp_near(lp_step(a->from, a->along, a->length), b->from, LP_PLACE_GRID))
            LP_PUSH(arena, site->corners, (lp_corner){b->from, {i, next}});
    }
}

static void reserve(lp_arena *arena, lp_site *site, const lp_layout *layout, const lp_door *door)
{
    if (door->stair) {
        const lp_stairwell well = lp_stairwell_of(layout, door);
        const double reach = well.reach * 1.5; /* with space to step on and off */
        LP_PUSH(arena, site->reserved, lp_footprint_of(well.at, (lp_point){1, 0}, (lp_point){reach, reach}));
        LP_PUSH(arena, site->door_places, well.at);
        return;
    }
    const double length = lp_distance(door->from, door->to);
    const lp_point half = {length / 2, lp_min(length, door->open ? THRESHOLD : DOORSTEP)};
    LP_PUSH(arena, site->reserved,
            lp_footprint_of(lp_door_middle(door), lp_unit(lp_sub(door->to, door->from)), half));
    LP_PUSH(arena, site->door_places, lp_door_middle(door));
}

static void reserve_opening(lp_arena *arena, lp_site *site, const lp_placed_opening *opening)
{
    const bool is_window = lp_opening_is_window(opening->kind);
    const double length = lp_distance(opening->from, opening->to);
    const lp_point middle = lp_scale(lp_add(opening->from, opening->to), 0.5);
    const lp_footprint floor =
        lp_footprint_of(middle, lp_unit(lp_sub(opening->to, opening->from)),
                        (lp_point){length / 2, lp_min(length, is_window ? THRESHOLD : DOORSTEP)});
    if (is_window) {
        LP_PUSH(arena, site->windows, floor);
        return;
    }
    LP_PUSH(arena, site->reserved, floor);
    LP_PUSH(arena, site->door_places, middle);
    LP_PUSH(arena, site->entrances, opening);
}

static lp_site *site_new(lp_arena *arena, const lp_layout *layout, int32_t room, const lp_indices *doors,
                         double height)
{
    const lp_placed_room *placed = &layout->rooms.items[room];
    lp_site *site = LP_NEW(arena, lp_site, 1);
    *site = (lp_site){.layout = layout,
                      .doors = doors,
                      .outline = &placed->outline,
                      .box = lp_polygon_box(&placed->outline),
                      .room = room,
                      .floor = placed->floor,
                      .size.height = height,
                      .is_box = placed->outline.count == 4};
    set_frame(site, layout, placed);
    for (int32_t i = 0; i < placed->outline.count; i++) {
        const lp_point side = lp_sub(lp_polygon_corner(site->outline, i + 1), site->outline->items[i]);
        site->is_box = site->is_box && (side.x == 0 || side.y == 0);
        add_wall(arena, site, layout, doors, i);
    }
    find_corners(arena, site);
    for (int32_t i = 0; i < doors->count; i++)
        reserve(arena, site, layout, &layout->doors.items[doors->items[i]]);
    return site;
}

void lp_site_add_pieces(lp_arena *arena, lp_site *site, const lp_pieces *pieces, const lp_indices *which,
                        bool are_keys)
{
    for (int32_t i = 0; i < which->count; i++) {
        const lp_piece *piece = &pieces->items[which->items[i]];
        LP_PUSH(arena, site->props,
                (lp_prop){*piece, lp_piece_footprint(piece), .present = !piece->unplaced,
                          .pinned = are_keys || piece->fixed, .is_key = are_keys});
    }
}

lp_site **lp_sites_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior)
{
    const lp_indices *doors = lp_layout_doors_by_room(arena, layout),
                     *keys = lp_pieces_by_room(arena, layout, &interior->keys),
                     *facilities = lp_pieces_by_room(arena, layout, &interior->facilities);
    lp_site **sites = LP_NEW(arena, lp_site *, layout->rooms.count);
    for (int32_t room = 0; room < layout->rooms.count; room++) {
        sites[room] =
            site_new(arena, layout, room, &doors[room],
                     interior->storey * lp_placed_storeys(layout->level, &layout->rooms.items[room]));
        lp_site_add_pieces(arena, sites[room], &interior->facilities, &facilities[room], false);
        lp_site_add_pieces(arena, sites[room], &interior->keys, &keys[room], true);
    }
    for (int32_t i = 0; i < layout->openings.count; i++)
        reserve_opening(arena, sites[layout->openings.items[i].room], &layout->openings.items[i]);
    return sites;
}

lp_site *lp_site_afresh(lp_arena *arena, const lp_site *bare, double height)
{
    lp_site *site = LP_COPY(arena, lp_site, bare, 1);
    site->size.height = height;
    return site;
}

lp_site **lp_sites_bare(lp_arena *arena, const lp_layout *layout)
{
    static const lp_interior empty;
    return lp_sites_new(arena, layout, &empty);
}

lp_site *lp_site_of_fixed(lp_arena *arena, const lp_site *site)
{
    lp_site *copy = LP_COPY(arena, lp_site, site, 1);
    lp_prop *props = copy->props.items = LP_COPY(arena, lp_prop, site->props.items, site->props.count);
    copy->props.capacity = site->props.count;
    for (int32_t i = 0; i < site->props.count; i++)
        props[i].present = props[i].present && (props[i].piece.fixed || props[i].is_key);
    return copy;
}

bool lp_site_wall_between(const lp_site *site, lp_point from, lp_point to)
{
    lp_point where;
    for (int32_t i = 0; !site->is_box && i < site->outline->count; i++)
        if (lp_segments_meet(from, to, site->outline->items[i], lp_polygon_corner(site->outline, i + 1),
                             &where))
            return true;
    return false;
}

bool lp_site_bars_opening(const lp_site *site, const lp_piece *piece, const lp_footprint *print)
{
    for (int32_t i = 0; i < site->reserved.count; i++)
        if (lp_box_depth(print->box, site->reserved.items[i].box) > 0 &&
            lp_footprints_overlap(print, &site->reserved.items[i]))
            return true;
    for (int32_t i = 0; i < site->windows.count && piece->z + piece->size.height > SILL; i++)
        if (lp_footprints_overlap(print, &site->windows.items[i]))
            return true;
    return false;
}

bool lp_site_holds(const lp_site *site, int32_t prop, const lp_footprint *print, double gap)
{
    const lp_box inner = lp_box_grow(site->box, 1e-9 - gap);
    if (print->box.low.x < inner.low.x || print->box.low.y < inner.low.y ||
        print->box.high.x > inner.high.x || print->box.high.y > inner.high.y)
        return false;
    if (lp_site_bars_opening(site, &site->props.items[prop].piece, print))
        return false;
    if (site->is_box)
        return true;
    for (int32_t i = 0; i < site->outline->count; i++)
        if (lp_footprint_near_segment(print, site->outline->items[i], lp_polygon_corner(site->outline, i + 1),
                                      gap))
            return false;
    return lp_polygon_contains(site->outline, print->centre);
}

/* The floor that a piece needs in front of it. */
static lp_footprint apron_of(const lp_piece *piece, const lp_footprint *print)
{
    return lp_footprint_of(lp_step(print->centre, print->front, print->half.x + piece->clearance / 2),
                           print->front, (lp_point){piece->clearance / 2, print->half.y});
}

/* What is lower than a thing on the wall does not hide it. */
static bool stands_before(const lp_prop *prop, const lp_footprint *print, const lp_piece *used,
                          const lp_footprint *used_print)
{
    if (used->clearance <= 0 || prop->host == used || !lp_piece_blocks(&prop->piece) ||
        prop->piece.z + prop->piece.size.height <= used->z)
        return false;
    const lp_footprint apron = apron_of(used, used_print);
    return lp_footprints_overlap(print, &apron);
}

bool lp_site_crowds(const lp_site *site, int32_t prop, const lp_footprint *print)
{
    const lp_prop *self = &site->props.items[prop];
    const lp_piece *own = &self->piece;
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *other = &site->props.items[i];
        const double depth = lp_box_depth(print->box, other->print.box);
        if (depth <= -lp_max(own->clearance, other->piece.clearance) || i == prop || !other->present)
            continue;
        if (depth > 0 && own->z < other->piece.z + other->piece.size.height &&
            other->piece.z < own->z + own->size.height && lp_footprints_overlap(print, &other->print))
            return true;
        if (!site->cramped && (stands_before(self, print, &other->piece, &other->print) ||
                               stands_before(other, &other->print, own, print)))
            return true;
    }
    return !site->cramped && own->clearance > 0 &&
           !lp_site_contains(site, lp_step(print->centre, print->front, print->half.x + own->clearance));
}

bool lp_site_put_near(lp_site *site, int32_t prop, lp_point at, lp_heading heading)
{
    lp_prop *own = &site->props.items[prop];
    lp_point offset = {0, 0};
    own->present = false;
    site->cramped = true;
    for (int32_t n = 0; !own->present; n++) {
        if (n && !nearby_offset(n - 1, heading.front, lp_box_longest_side(site->box), &offset))
            break;
        lp_prop_pose(own, lp_add(at, offset), heading);
        own->present = lp_site_holds(site, prop, &own->print, 0) && !lp_site_crowds(site, prop, &own->print);
    }
    site->cramped = false;
    return own->present;
}
