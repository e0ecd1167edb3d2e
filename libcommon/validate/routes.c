/* A route's path, outline and settings agree. */
#include "validate/check.h"

/* The outline is rounded, and so is the path from which we widen ours. */
static const double OUTLINE_TOLERANCES = 4;

double lp_route_width(const lp_placed_room *route)
{
    const double length = lp_path_length(&route->path);
    return length > 0 ? fabs(lp_polygon_area(&route->outline)) / length : 0;
}

/* The path with its ends and bends alone. */
static lp_polygon straightened(const lp_check *check, const lp_polygon *path)
{
    lp_polygon kept = {0};
    for (int32_t i = 0; i < path->count; i++)
        if (!i || i + 1 == path->count ||
            lp_segment_distance(kept.items[kept.count - 1], path->items[i + 1], path->items[i]) >
                check->level->tolerance)
            LP_PUSH(check->arena, kept, path->items[i]);
    return kept;
}

static lp_point heading(const lp_polygon *path, int32_t leg)
{
    return lp_unit(lp_sub(path->items[leg + 1], path->items[leg]));
}

/* False if the path doubles back, or a leg is too short for the corners at its ends. */
static bool widen(const lp_check *check, const lp_polygon *path, double width, lp_polygon *strip)
{
    const int32_t count = path->count;
    *strip = (lp_polygon){LP_NEW(check->arena, lp_point, 2 * count), 2 * count, 2 * count};
    lp_point before = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        const lp_point in = heading(path, lp_max_int(i - 1, 0)),
                       out = heading(path, lp_min_int(i, count - 2));
        if (lp_dot(in, out) < -1 + 1e-9 || lp_length(in) == 0)
            return false;
        const lp_point mitre = lp_scale(lp_right_of(lp_add(in, out)), width / 2 / (1 + lp_dot(in, out)));
        if (i && fabs(lp_dot(lp_sub(mitre, before), in)) >
                     lp_distance(path->items[i - 1], path->items[i]) + 2 * check->level->tolerance)
            return false;
        strip->items[i] = lp_add(path->items[i], mitre);
        strip->items[2 * count - 1 - i] = lp_sub(path->items[i], mitre);
        before = mitre;
    }
    return true;
}

static bool is_widened(const lp_check *check, const lp_placed_room *route)
{
    const lp_polygon path = straightened(check, &route->path);
    lp_polygon strip;
    return widen(check, &path, lp_route_width(route), &strip) &&
           lp_outlines_coincide(&strip, (lp_point){0, 0}, &route->outline,
                                OUTLINE_TOLERANCES * check->level->tolerance);
}

static bool touches(const lp_check *check, const char *room, lp_point p)
{
    const int32_t body = check->body_of_room[lp_names_find(&check->level->room_names, room)];
    return body != LP_NONE && lp_polygon_wall_distance(&check->layout->rooms.items[body].outline, p) <=
                                  2 * check->level->tolerance;
}

void lp_route_trace(const lp_check *check, int32_t body)
{
    lp_placed_room *route = &check->layout->rooms.items[body];
    const lp_polygon *outline = &route->outline;
    const int32_t count = outline->count / 2;
    lp_point *points = LP_NEW(check->arena, lp_point, count);
    for (int32_t end = 0; outline->count % 2 == 0 && end < outline->count; end++) {
        for (int32_t i = 0; i < count; i++)
            points[i] = lp_scale(lp_add(outline->items[(end + outline->count - i) % outline->count],
                                        lp_polygon_corner(outline, end + 1 + i)),
                                 0.5);
        route->path = (lp_polygon){points, count, count};
        if (touches(check, route->joins[0], points[0]) &&
            touches(check, route->joins[1], points[count - 1]) && is_widened(check, route))
            return;
    }
    route->path = (lp_polygon){0};
}

static bool has_slanted_walls(const lp_level *level)
{
    for (int32_t v = 0; v < level->variants.count && !level->exact; v++)
        for (int32_t i = 0; i < level->variants.items[v].solid.parts.count; i++)
            if (level->variants.items[v].solid.parts.items[i].slant_count)
                return true;
    return false;
}

static void check_settings(lp_check *check, int32_t body, const lp_polygon *path)
{
    const lp_level *level = check->level;
    const lp_placed_room *route = &check->layout->rooms.items[body];
    const lp_route_rule *rule = &level->edges.items[route->edge].route;
    const double length = lp_path_length(path), slack = 2 * level->tolerance;
    const bool is_short = length < rule->least_length - slack;
    if (is_short || length > rule->most_length + slack)
        lp_check_fault(check, "route-length", body, LP_NONE, "route %s is %s long, but its %s is %s",
                       route->id, lp_string_number(check->arena, length), is_short ? "least" : "most",
                       lp_string_number(check->arena, is_short ? rule->least_length : rule->most_length));
    if (path->count - 2 > rule->most_bends)
        lp_check_fault(check, "route-bends", body, LP_NONE, "route %s has %d bend%s, but its most is %d",
                       route->id, path->count - 2, path->count == 3 ? "" : "s", rule->most_bends);
    bool slanted = false;
    for (int32_t i = 1; i < path->count; i++) {
        const lp_point leg = lp_sub(path->items[i], path->items[i - 1]);
        slanted = slanted || lp_min(fabs(leg.x), fabs(leg.y)) > level->tolerance;
    }
    if (slanted && !has_slanted_walls(level))
        lp_check_fault(check, "route-slanted", body, LP_NONE,
                       "route %s has a slanted leg, in a level whose walls are all level or upright",
                       route->id);
}

static void add_fit(lp_check *check, int32_t body, const lp_polygon *path, double door, const char *socket)
{
    const lp_placed_room *route = &check->layout->rooms.items[body];
    lp_fits *fits = &check->fits[body];
    for (int32_t i = 0; i < fits->count; i++)
        if (strcmp(fits->items[i].walls->spans.items->socket, socket) == 0)
            return;
    lp_variant *walls = LP_NEW(check->arena, lp_variant, 1);
    walls->solid.box = lp_polygon_box(&route->outline);
    for (int32_t end = 0; end < 2; end++) {
        const lp_point middle = path->items[end * (path->count - 1)];
        const lp_point along =
            lp_scale(lp_right_of(heading(path, end * (path->count - 2))), end ? -door / 2 : door / 2);
        LP_PUSH(check->arena, walls->spans,
                (lp_span){.from = lp_sub(middle, along),
                          .to = lp_add(middle, along),
                          .length = door,
                          .socket = socket});
    }
    LP_PUSH(check->arena, *fits, (lp_fit){.variant = LP_NONE, .walls = walls});
}

void lp_check_route(lp_check *check, int32_t body)
{
    const lp_placed_room *route = &check->layout->rooms.items[body];
    const lp_edge *edge = &check->level->edges.items[route->edge];
    const lp_polygon path = straightened(check, &route->path);
    const double door = lp_route_width(route) - 2 * edge->route.wall;
    lp_point where;
    const char *why = lp_polygon_crosses_itself(&route->outline, &where) ? "crosses or touches itself"
                      : !is_widened(check, route)
                          ? "is not its path made wide, with flat ends and sharp corners"
                      : door <= check->level->tolerance ? "is no wider than its two walls"
                                                        : NULL;
    if (why) {
        lp_check_fault(check, "route-outline", body, LP_NONE, "the outline of route %s %s", route->id, why);
        return;
    }
    check_settings(check, body, &path);
    const int32_t room = check->body_of_room[edge->from];
    add_fit(check, body, &path, door, edge->door.socket ? edge->door.socket : "");
    for (int32_t i = 0; !edge->door.socket && room != LP_NONE && i < check->fits[room].count; i++) {
        const lp_fit *fit = &check->fits[room].items[i];
        const lp_shape *shape = lp_level_shape_of(check->level, fit->variant);
        if (!shape->lists_doors)
            add_fit(check, body, &path, door, shape->rule.socket);
        for (int32_t s = 0; shape->lists_doors && s < fit->walls->spans.count; s++)
            add_fit(check, body, &path, door, fit->walls->spans.items[s].socket);
    }
}
