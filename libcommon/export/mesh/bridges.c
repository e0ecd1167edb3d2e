/* Routes that cross: one climbs and the other goes down, by steps, until a passage fits between them. */
#include <stdlib.h>

#include "export/mesh/building.h"

enum { MOST_ROUNDS = 400, MOST_RISERS = 1000 };

/* In metres. A slab is thicker than a step is high, so that each overlaps the next. */
static const double most_rise = 16 * LP_NOTCH, slab = LP_RAMP_HEIGHT - LP_DOOR_HEIGHT,
                    headroom = LP_DOOR_HEIGHT;
/* From the floor of the route under to that of the route over. */
static const double parting = LP_RAMP_HEIGHT + 2 * LP_NOTCH;
/* Rise over run: of a flight that has all the space it wants, and of the steepest that leaves headroom. */
static const double easy_slope = 0.6, steepest = 1;

/* Where a route is level: a crossing, or a door. `from` and `to` count only the straight parts of its path,
 * since no step stands in a bend. They are in the level's lengths. */
typedef struct {
    double from, to;
    int32_t height; /* its place among the heights, or LP_NONE for a door */
} landing;

struct lp_ramp {
    int32_t room;
    double half;
    double *run;   /* for each point of the path, the straight length before it */
    double *inset; /* and how much of each leg its bend takes */
    LP_LIST(landing) landings;
};

static lp_point leg_way(const lp_polygon *path, int32_t leg)
{
    return lp_unit(lp_sub(path->items[leg + 1], path->items[leg]));
}

/* From a point of the path to the corner of the outline on its right, for a half width of 1. */
static lp_point mitre_at(const lp_polygon *path, int32_t i)
{
    const lp_point in = leg_way(path, lp_max_int(i - 1, 0)),
                   out = leg_way(path, lp_min_int(i, path->count - 2));
    return lp_scale(lp_right_of(lp_add(in, out)), 1 / lp_max(1 + lp_dot(in, out), 0.01));
}

static lp_ramp *new_ramp(const lp_building *building, int32_t room)
{
    const lp_placed_room *route = &building->layout->rooms.items[room];
    const lp_polygon *path = &route->path;
    lp_ramp *ramp = LP_NEW(building->arena, lp_ramp, 1);
    *ramp = (lp_ramp){room, lp_route_half_width(route), .run = LP_NEW(building->arena, double, path->count),
                      .inset = LP_NEW(building->arena, double, path->count)};
    for (int32_t i = 1; i < path->count; i++) {
        ramp->inset[i] = fabs(lp_dot(mitre_at(path, i), leg_way(path, i - 1))) * ramp->half;
        ramp->run[i] =
            ramp->run[i - 1] +
            lp_max(lp_distance(path->items[i - 1], path->items[i]) - ramp->inset[i - 1] - ramp->inset[i], 0);
    }
    LP_PUSH(building->arena, ramp->landings, (landing){0, 0, LP_NONE});
    LP_PUSH(building->arena, ramp->landings,
            (landing){ramp->run[path->count - 1], ramp->run[path->count - 1], LP_NONE});
    return ramp;
}

static int by_middle(const void *a, const void *b)
{
    const landing *p = a, *q = b;
    const double difference = p->from + p->to - q->from - q->to;
    return difference != 0 ? (difference > 0) - (difference < 0) : p->height - q->height;
}

void lp_building_find_ramps(lp_building *building)
{
    const lp_crossings *crossings = &building->survey.crossings;
    building->heights = LP_NEW(building->arena, double, 2 * crossings->count);
    for (int32_t i = 0; i < 2 * crossings->count; i++) {
        const lp_crossing *crossing = &crossings->items[i / 2];
        const int32_t route = i % 2, room = crossing->rooms[route], leg = crossing->legs[route];
        if (!building->rooms[room].shown)
            continue;
        if (!building->rooms[room].ramp) {
            building->rooms[room].ramp = new_ramp(building, room);
            LP_PUSH(building->arena, building->ramps, room);
        }
        lp_ramp *ramp = building->rooms[room].ramp;
        const double along = lp_distance(building->layout->rooms.items[room].path.items[leg], crossing->at);
        const double middle = ramp->run[leg] + along - ramp->inset[leg], half = crossing->halves[!route];
        LP_PUSH(building->arena, ramp->landings, (landing){middle - half, middle + half, i});
    }
    for (int32_t i = 0; i < building->ramps.count; i++) {
        lp_ramp *ramp = building->rooms[building->ramps.items[i]].ramp;
        qsort(ramp->landings.items, (size_t)ramp->landings.count, sizeof(landing), by_middle);
    }
}

static double height_of(const lp_building *building, landing place)
{
    return place.height == LP_NONE ? 0 : building->heights[place.height];
}

/* Draws the landings of a route together where the steps between them would be too steep. Returns the worst.
 */
static double ease_ramp(const lp_building *building, const lp_ramp *ramp, double scale)
{
    double worst = 0;
    for (int32_t i = 1; i < ramp->landings.count; i++) {
        const landing a = ramp->landings.items[i - 1], b = ramp->landings.items[i];
        const double most = steepest * lp_max(b.from - a.to, 0) * scale,
                     climb = height_of(building, b) - height_of(building, a);
        const double excess = climb - lp_clamp(climb, -most, most);
        const double share = a.height == LP_NONE || b.height == LP_NONE ? excess : excess / 2;
        if (a.height != LP_NONE)
            building->heights[a.height] += share;
        if (b.height != LP_NONE)
            building->heights[b.height] -= share;
        worst = lp_max(worst, fabs(excess));
    }
    return worst;
}

static void part_routes(const lp_building *building)
{
    for (int32_t i = 0; i < building->survey.crossings.count; i++) {
        double *heights = &building->heights[2 * i];
        const double lack = lp_max(parting - (heights[LP_OVER] - heights[LP_UNDER]), 0);
        heights[LP_OVER] += lack / 2;
        heights[LP_UNDER] -= lack / 2;
    }
}

/* Each round meets one kind of demand and then the other, which settles wherever both can be met. */
int32_t lp_building_grade_ramps(const lp_building *building, double scale)
{
    const int32_t count = building->survey.crossings.count;
    int32_t steep = LP_NONE;
    for (int32_t i = 0; i < 2 * count; i++)
        building->heights[i] = 0;
    for (int32_t round = 0; round < MOST_ROUNDS && (!round || steep != LP_NONE); round++) {
        lp_arena_check_cancel(building->arena);
        part_routes(building);
        steep = LP_NONE;
        for (int32_t i = 0; i < building->ramps.count; i++)
            if (ease_ramp(building, building->rooms[building->ramps.items[i]].ramp, scale) > LP_NOTCH / 16)
                steep = building->ramps.items[i];
    }
    part_routes(building);
    for (int32_t i = 0; i < 2 * count; i++)
        building->heights[i] = lp_snap(building->heights[i], LP_NOTCH);
    return steep;
}

double lp_building_ramp_space(const lp_building *building, double room_height)
{
    double lowest = 0, highest = 0;
    for (int32_t i = 0; i < 2 * building->survey.crossings.count; i++) {
        lowest = lp_min(lowest, building->heights[i]);
        highest = lp_max(highest, building->heights[i]);
    }
    return lp_max(room_height, highest + headroom + slab) + slab - lowest;
}

/* A line across the route, from which on its floor has a height. */
typedef struct {
    lp_point at, right; /* the path's point, and the way from there to the right wall */
    double height;
} section;
typedef LP_LIST(section) sections;

typedef struct {
    const lp_building *building;
    const lp_ramp *ramp;
    const lp_polygon *path;
    sections list;
    int32_t passed; /* points of the path */
    double height;
} slicer;

static void add_section(slicer *s, lp_point at, lp_point right)
{
    const section next = {lp_building_point(s->building, at),
                          lp_scale(right, s->ramp->half * s->building->scale), s->height};
    LP_PUSH(s->building->arena, s->list, next);
}

static void pass_bends(slicer *s, double run)
{
    for (; s->passed < s->path->count - 1 && s->ramp->run[s->passed] <= run; s->passed++)
        add_section(s, s->path->items[s->passed], mitre_at(s->path, s->passed));
}

static void add_riser(slicer *s, double run, double height)
{
    pass_bends(s, run);
    const int32_t leg = s->passed - 1;
    const lp_point way = leg_way(s->path, leg);
    s->height = height;
    add_section(s, lp_step(s->path->items[leg], way, s->ramp->inset[leg] + run - s->ramp->run[leg]),
                lp_right_of(way));
}

/* A flight that has space to spare keeps near its crossing. */
static void add_flight(slicer *s, landing a, landing b)
{
    const double low = height_of(s->building, a), climb = height_of(s->building, b) - low;
    const double space = lp_max(b.from - a.to, 0),
                 length = lp_min(space, fabs(climb) / easy_slope / s->building->scale);
    const double start = a.height == LP_NONE ? b.from - length : a.to, end = s->ramp->run[s->path->count - 1];
    const int32_t risers = (int32_t)lp_min(ceil(fabs(climb) / most_rise), MOST_RISERS);
    for (int32_t i = 1; i <= risers; i++)
        add_riser(s, lp_clamp(start + length * i / (risers + 1), 0, end),
                  lp_snap(low + climb * i / risers, LP_NOTCH));
}

static sections slice(const lp_building *building, const lp_ramp *ramp)
{
    slicer s = {.building = building, .ramp = ramp, .path = &building->layout->rooms.items[ramp->room].path};
    for (int32_t i = 1; i < ramp->landings.count; i++)
        add_flight(&s, ramp->landings.items[i - 1], ramp->landings.items[i]);
    pass_bends(&s, INFINITY);
    add_section(&s, s.path->items[s.passed], mitre_at(s.path, s.passed));
    return s.list;
}

static void add_wall(const lp_building *building, lp_built_room *room, lp_point from, lp_point to,
                     lp_interval heights)
{
    if (!lp_near(from, to, LP_NOTCH / 4))
        LP_PUSH(building->arena, room->prisms,
                (lp_prism){LP_STUFF_WALL, lp_band(building->arena, from, to, LP_HALF_WALL, LP_HALF_WALL),
                           heights.low, heights.high});
}

/* The flat end of a route is wider than its door if it has walls of its own. */
static void close_end(const lp_building *building, lp_built_room *room, section end, const lp_segments *doors,
                      double level)
{
    double open = 0;
    for (int32_t i = 0; i < doors->count; i++)
        if (lp_near(lp_building_point(building, lp_segment_middle(doors->items[i])), end.at, LP_HALF_WALL))
            open = lp_distance(doors->items[i].from, doors->items[i].to) * building->scale / 2;
    for (int32_t side = -1; side <= 1; side += 2)
        add_wall(building, room, lp_step(end.at, lp_unit(end.right), side * open),
                 lp_step(end.at, end.right, side), (lp_interval){level - slab, room->top});
}

void lp_building_raise_ramp(const lp_building *building, int32_t r, const lp_segments *doors)
{
    lp_built_room *room = &building->rooms[r];
    const sections list = slice(building, room->ramp);
    const double level = lp_building_level(building, r);
    for (int32_t i = 0; i + 1 < list.count; i++) {
        const section a = list.items[i], b = list.items[i + 1];
        const double before = i ? list.items[i - 1].height : 0, floor = level + a.height;
        /* Where steps found no space, the slabs still reach their neighbours'. */
        const lp_interval heights = {lp_min(floor - slab, level + lp_min(before, b.height)),
                                     lp_max(floor + slab, level + lp_max(before, b.height)) + headroom};
        const lp_point corners[] = {lp_add(a.at, a.right), lp_add(b.at, b.right), lp_sub(b.at, b.right),
                                    lp_sub(a.at, a.right)};
        const lp_polygon base = lp_polygon_hull(building->arena, corners, 4);
        if (base.count < 3)
            continue;
        LP_PUSH(building->arena, room->prisms, (lp_prism){LP_STUFF_FLOOR, base, heights.low, floor});
        LP_PUSH(building->arena, room->prisms,
                (lp_prism){LP_STUFF_CEILING, base, floor + headroom, heights.high});
        add_wall(building, room, corners[0], corners[1], heights);
        add_wall(building, room, corners[2], corners[3], heights);
        if (!room->lamps.count || lp_distance(a.at, b.at) > 0.9)
            lp_building_light_leg(building, r, (lp_segment){a.at, b.at}, floor + headroom);
    }
    close_end(building, room, list.items[0], doors, level);
    close_end(building, room, list.items[list.count - 1], doors, level);
}
