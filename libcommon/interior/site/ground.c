#include "interior/site/ground.h"

/* Spots keep a little more than the radius and paths a little less, so that rounding decides nothing. */
static const double SPOT_MARGIN = 1.001, PATH_MARGIN = 0.9999;
/* The tangent and sine of half the angle by which an octagon turns. */
static const double OCTAGON_TAN = 0.41421357, OCTAGON_SIN = 0.3827;
/* A gap of this many radii lets the agent through at any angle. */
static const double PASSAGE = 2.2;
/* How far past its own edge the agent reaches for a key. */
static const double ARM = 1;
/* A wide opening has more spots, up to this many on each side of its middle. */
enum { MOST_DOOR_STEPS = 4 };
static const lp_point COMPASS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};

static const lp_door *door_of(const lp_site *site, int32_t i)
{
    return &site->layout->doors.items[site->doors->items[i]];
}

static void open_port(lp_ground *ground, lp_port_kind kind, int32_t subject, lp_point at)
{
    LP_PUSH(ground->arena, ground->ports, (lp_port){kind, subject, at, ground->spots.count, 0, LP_NONE});
}

static void add_port_spot(lp_ground *ground, lp_point at)
{
    LP_PUSH(ground->arena, ground->spots, (lp_spot){.at = at, .port = ground->ports.count - 1});
    ground->ports.items[ground->ports.count - 1].count++;
}

/* Eight spots round the last port, but none with a wall in between. */
static void add_ring(lp_ground *ground, double distance, bool square)
{
    const lp_point centre = ground->ports.items[ground->ports.count - 1].at;
    for (int32_t i = 0; i < LP_COUNT(COMPASS); i++) {
        const lp_point at = lp_step(centre, square ? COMPASS[i] : lp_unit(COMPASS[i]), distance);
        if (lp_site_contains(ground->site, at) && !lp_site_wall_between(ground->site, centre, at))
            add_port_spot(ground, at);
    }
}

static void add_door(lp_ground *ground, const lp_door *door, int32_t index)
{
    const lp_point middle = lp_door_middle(door), along = lp_unit(lp_sub(door->to, door->from));
    const double play = lp_distance(door->from, door->to) / 2 - SPOT_MARGIN * ground->radius;
    const int32_t steps = (int32_t)lp_clamp(ceil(play / (4 * ground->radius)), 0, MOST_DOOR_STEPS);
    open_port(ground, LP_PORT_DOOR, index, middle);
    add_port_spot(ground, middle);
    for (int32_t i = 1; i <= steps; i++) {
        add_port_spot(ground, lp_step(middle, along, play * i / steps));
        add_port_spot(ground, lp_step(middle, along, -play * i / steps));
    }
}

/* The agent stays indoors, so it need only come up to the door. */
static void add_entrance(lp_ground *ground, int32_t index)
{
    const lp_placed_opening *opening = ground->site->entrances.items[index];
    const lp_point middle = lp_scale(lp_add(opening->from, opening->to), 0.5);
    open_port(ground, LP_PORT_ENTRANCE, index, middle);
    add_port_spot(ground, lp_step(middle, opening->facing, -SPOT_MARGIN * ground->radius));
}

static void add_reach(lp_ground *ground, lp_port_kind kind, int32_t subject, lp_point at, double size)
{
    open_port(ground, kind, subject, at);
    add_port_spot(ground, at);
    add_ring(ground, size + 1.5 * ground->radius, false);
    add_ring(ground, size + ground->radius + ARM, false);
    /* In a narrow room both rings may miss the little floor that there is. */
    const lp_point inward = lp_sub(ground->hub, at);
    const lp_point deep =
        lp_step(at, lp_unit(inward), lp_min(lp_length(inward), size + ground->radius + ARM));
    if (!lp_site_wall_between(ground->site, at, deep))
        add_port_spot(ground, deep);
}

static lp_footprint square_of(lp_stairwell well)
{
    return lp_footprint_of(well.at, COMPASS[0], (lp_point){well.reach, well.reach});
}

/* The stair up and the stair down may share one square. */
static bool has_way_round(const lp_ground *ground, const lp_footprint *square)
{
    const lp_site *site = ground->site;
    const double gap = PASSAGE * ground->radius;
    for (int32_t i = 0; i < site->outline->count; i++)
        if (lp_footprint_near_segment(square, site->outline->items[i],
                                      lp_polygon_corner(site->outline, i + 1), gap))
            return false;
    for (int32_t i = 0; i < site->doors->count; i++) {
        const lp_box other = door_of(site, i)->stair
                                 ? square_of(lp_stairwell_of(site->layout, door_of(site, i))).box
                                 : square->box;
        if (lp_box_depth(other, square->box) > -gap &&
            !(lp_near(other.low, square->box.low, 0) && lp_near(other.high, square->box.high, 0)))
            return false;
    }
    return true;
}

/* The agent goes round a stair if there is space on every side, and else may cross its square. */
static void add_stair(lp_ground *ground, const lp_door *door, int32_t index)
{
    const lp_stairwell well = lp_stairwell_of(ground->site->layout, door);
    const lp_footprint square = square_of(well);
    if (!has_way_round(ground, &square)) {
        add_reach(ground, LP_PORT_STAIR, index, well.at, 0);
        return;
    }
    LP_PUSH(ground->arena, ground->stairwells, square);
    open_port(ground, LP_PORT_STAIR, index, well.at);
    add_ring(ground, well.reach + SPOT_MARGIN * ground->radius, true);
}

static lp_footprint wall_footprint(const lp_blank_wall *wall)
{
    return lp_footprint_of(lp_step(wall->from, wall->along, wall->length / 2), wall->along,
                           (lp_point){wall->length / 2, 0});
}

/* In a doorway the agent is partly in the next room, among its walls and its props. */
static void add_beyond(lp_ground *ground, const lp_door *door, const lp_site *next)
{
    for (int32_t i = 0; i < next->walls.count + next->props.count; i++) {
        const lp_prop *prop = i < next->walls.count ? NULL : &next->props.items[i - next->walls.count];
        const lp_footprint print = prop ? prop->print : wall_footprint(&next->walls.items[i]);
        if ((!prop || lp_prop_blocks(prop)) &&
            lp_footprint_near_segment(&print, door->from, door->to, ground->radius))
            LP_PUSH(ground->arena, ground->obstacles, print);
    }
}

lp_ground *lp_ground_new(lp_arena *arena, lp_site *site, lp_site *const *sites, double radius)
{
    lp_ground *ground = LP_NEW(arena, lp_ground, 1);
    *ground = (lp_ground){.arena = arena,
                          .site = site,
                          .radius = radius,
                          .hub = lp_placed_hub(&site->layout->rooms.items[site->room])};
    for (int32_t i = 0; i < site->walls.count; i++)
        LP_PUSH(arena, ground->obstacles, wall_footprint(&site->walls.items[i]));
    for (int32_t i = 0; i < site->doors->count; i++) {
        const lp_door *door = door_of(site, i);
        (door->stair ? add_stair : add_door)(ground, door, site->doors->items[i]);
        if (!door->stair)
            add_beyond(ground, door, sites[lp_door_other(door, site->room)]);
    }
    for (int32_t i = 0; i < site->entrances.count; i++)
        add_entrance(ground, i);
    for (int32_t i = 0; i < site->props.count; i++) {
        const lp_prop *prop = &site->props.items[i];
        if (prop->is_key && prop->present)
            add_reach(ground, LP_PORT_KEY, i, prop->piece.at, lp_min(prop->print.half.x, prop->print.half.y));
    }
    open_port(ground, LP_PORT_HUB, LP_NONE, ground->hub);
    add_port_spot(ground, ground->hub);
    for (int32_t third = 1; third < 3; third++)
        add_ring(ground, lp_polygon_wall_distance(site->outline, ground->hub) * third / 3, false);
    ground->port_spots = ground->spots.count;
    ground->rim_obstacles = ground->obstacles.count;
    return ground;
}

static bool is_clear(const lp_ground *ground, lp_point at)
{
    const double margin = PATH_MARGIN * ground->radius;
    for (int32_t i = 0; i < ground->obstacles.count; i++) {
        const lp_footprint *print = &ground->obstacles.items[i];
        if (lp_box_contains(print->box, at, margin) && lp_footprint_distance(print, at) < margin)
            return false;
    }
    return true;
}

static void add_octagon(lp_ground *ground, const lp_footprint *print)
{
    const lp_point side = lp_right_of(print->front);
    const lp_box inner = lp_box_grow(ground->site->box, -0.4 * ground->radius);
    for (int32_t i = 0; i < 8; i++) {
        const lp_point x = lp_scale(print->front, i & 1 ? 1 : -1), y = lp_scale(side, i & 2 ? 1 : -1);
        const lp_point out = i & 4 ? lp_step(x, y, OCTAGON_TAN) : lp_step(y, x, OCTAGON_TAN);
        const lp_point corner = lp_step(lp_step(print->centre, x, print->half.x), y, print->half.y);
        const lp_point at = lp_step(corner, out, SPOT_MARGIN * ground->radius);
        if (lp_box_contains(inner, at, 0) && is_clear(ground, at) && lp_site_contains(ground->site, at))
            LP_PUSH(ground->arena, ground->spots, (lp_spot){at, lp_unit(out), LP_NONE, true, LP_NONE});
    }
}

static void list_obstacles(lp_ground *ground)
{
    const lp_site *site = ground->site;
    ground->obstacles.count = ground->rim_obstacles;
    for (int32_t i = 0; i < ground->stairwells.count; i++)
        LP_PUSH(ground->arena, ground->obstacles, ground->stairwells.items[i]);
    for (int32_t i = 0; i < site->props.count; i++)
        if (lp_prop_blocks(&site->props.items[i]))
            LP_PUSH(ground->arena, ground->obstacles, site->props.items[i].print);
}

void lp_ground_survey(lp_ground *ground)
{
    list_obstacles(ground);
    ground->spots.count = ground->port_spots;
    for (int32_t p = 0; p < ground->ports.count; p++) {
        lp_port *port = &ground->ports.items[p];
        lp_spot *spots = &ground->spots.items[port->first];
        port->region = LP_NONE;
        for (int32_t i = 0; i < port->count; i++) {
            /* The hub's rings stand in for it only while it is covered. */
            spots[i].clear =
                !(i && port->kind == LP_PORT_HUB && spots[0].clear) && is_clear(ground, spots[i].at);
            spots[i].region = LP_NONE;
        }
    }
    for (int32_t i = 0; i < ground->obstacles.count; i++)
        add_octagon(ground, &ground->obstacles.items[i]);
}

/* Only in a concave room can a straight path go out of one door and in at another. */
static bool leaves_room(const lp_site *site, lp_point from, lp_point to)
{
    const double tolerance = 8 * site->layout->level->tolerance;
    for (int32_t i = 0; i < site->doors->count; i++) {
        const lp_door *door = door_of(site, i);
        const lp_point along = lp_unit(lp_sub(door->to, door->from));
        const double a = lp_cross(along, lp_sub(from, door->from)),
                     b = lp_cross(along, lp_sub(to, door->from));
        lp_point where;
        if (lp_min(a, b) < -tolerance && lp_max(a, b) > tolerance &&
            lp_segments_meet(from, to, door->from, door->to, &where))
            return true;
    }
    const lp_point middle = lp_scale(lp_add(from, to), 0.5);
    return !lp_polygon_contains(site->outline, middle) &&
           lp_polygon_wall_distance(site->outline, middle) > tolerance;
}

bool lp_ground_passes(const lp_ground *ground, lp_point from, lp_point to)
{
    const double margin = PATH_MARGIN * ground->radius;
    const lp_box swept = lp_box_grow(lp_box_of(from, to), margin);
    const lp_point side = lp_right_of(lp_unit(lp_sub(to, from)));
    const lp_box room = ground->site->box;
    const bool is_inland =
        ground->site->is_box && lp_box_contains(room, swept.low, 0) && lp_box_contains(room, swept.high, 0);
    for (int32_t i = ground->obstacles.count; i-- > (is_inland ? ground->rim_obstacles : 0);) {
        const lp_footprint *print = &ground->obstacles.items[i];
        const double aside =
            fabs(lp_dot(side, lp_sub(print->centre, from))) - lp_footprint_reach(print, side);
        /* One branch for both quick tests: alone, either is too hard to predict. */
        if (lp_min(lp_box_depth(swept, print->box), margin - aside) > 0 &&
            lp_footprint_near_segment(print, from, to, margin))
            return false;
    }
    return ground->site->is_box || !leaves_room(ground->site, from, to);
}

/* Whether the agent can go from the middle to a place, straight or by way of one of the hub's spots. */
static bool is_in_plain_view(const lp_ground *ground, lp_point middle, lp_point at)
{
    const lp_port *hub = &ground->ports.items[ground->ports.count - 1];
    if (lp_ground_passes(ground, middle, at))
        return true;
    for (int32_t i = hub->first + hub->count; --i > hub->first;)
        if (lp_ground_passes(ground, ground->spots.items[i].at, at) &&
            lp_ground_passes(ground, middle, ground->spots.items[i].at))
            return true;
    return false;
}

/* A door is entered squarely, from a step inside it, to clear its jambs. */
static bool is_plain_port(const lp_ground *ground, lp_point middle, const lp_port *port)
{
    if (port->kind == LP_PORT_DOOR) {
        const lp_door *door = &ground->site->layout->doors.items[port->subject];
        const lp_point across =
            lp_scale(lp_right_of(lp_unit(lp_sub(door->to, door->from))), 2 * ground->radius);
        const lp_point step =
            lp_step(port->at, across, lp_site_contains(ground->site, lp_add(port->at, across)) ? 1 : -1);
        return lp_ground_passes(ground, step, port->at) && is_in_plain_view(ground, middle, step);
    }
    for (int32_t i = 0; i < port->count; i++)
        if (lp_ground_passes(ground, middle, ground->spots.items[port->first + i].at))
            return true;
    return false;
}

bool lp_ground_is_plain(lp_ground *ground)
{
    int32_t middle = ground->ports.items[ground->ports.count - 1].first;
    list_obstacles(ground);
    while (middle < ground->port_spots && !is_clear(ground, ground->spots.items[middle].at))
        middle++;
    for (const lp_port *port = ground->ports.items; middle < ground->port_spots && port->kind != LP_PORT_HUB;
         port++)
        if (!is_plain_port(ground, ground->spots.items[middle].at, port))
            return false;
    return middle < ground->port_spots;
}

const lp_indices *lp_ground_partners(lp_ground *ground, int32_t from)
{
    const lp_spot *a = &ground->spots.items[from];
    const double close = 4 * ground->radius * ground->radius;
    lp_indices *found = &ground->partners;
    if (found->capacity < ground->spots.count)
        *found =
            (lp_indices){LP_NEW(ground->arena, int32_t, ground->spots.capacity), 0, ground->spots.capacity};
    int32_t count = 0;
    for (int32_t i = 0; i < ground->spots.count; i++) {
        const lp_spot *b = &ground->spots.items[i];
        const lp_point apart = lp_sub(b->at, a->at);
        const double squared = lp_dot(apart, apart);
        const double slant = lp_max(fabs(lp_dot(apart, a->outward)), fabs(lp_dot(apart, b->outward)));
        /* A path only grazes an octagon, but a port's spot may lie inside one. */
        const bool grazes = slant * slant <= OCTAGON_SIN * OCTAGON_SIN * squared;
        const bool is_close = (lp_min_int(from, i) < ground->port_spots) & (squared < close);
        found->items[count] = i;
        count += (grazes | is_close) & b->clear & (i != from);
    }
    found->count = count;
    return found;
}

const char *lp_port_name(const lp_ground *ground, const lp_port *port)
{
    const lp_site *site = ground->site;
    if (port->kind <= LP_PORT_STAIR)
        return lp_door_name(ground->arena, site->layout, &site->layout->doors.items[port->subject],
                            site->room);
    if (port->kind == LP_PORT_ENTRANCE)
        return "the door to the outside";
    return site->props.items[port->subject].piece.name;
}
