#include "method/route/strip.h"

/* From a corner of the path to the corner on its right, for a half width of 1. */
static lp_point mitre(const lp_polygon *path, int32_t i)
{
    const lp_point *at = path->items + i;
    const lp_point in = lp_unit(i ? lp_sub(at[0], at[-1]) : lp_sub(at[1], at[0])),
                   out = i + 1 < path->count ? lp_unit(lp_sub(at[1], at[0])) : in;
    return lp_scale(lp_right_of(lp_add(in, out)), 1 / (1 + lp_dot(in, out)));
}

/* Whether no leg is too short for the corners at its ends. */
static bool legs_run_forward(const lp_polygon *path, double half, double tolerance)
{
    for (int32_t i = 1; i < path->count; i++) {
        const lp_point leg = lp_sub(path->items[i], path->items[i - 1]);
        const double taken = half * fabs(lp_dot(lp_sub(mitre(path, i), mitre(path, i - 1)), lp_unit(leg)));
        if (!(lp_length(leg) > 8 * tolerance && lp_length(leg) >= taken - tolerance))
            return false;
    }
    return true;
}

static bool nearly_touches_itself(const lp_polygon *outline, double tolerance)
{
    for (int32_t i = 0; i < outline->count; i++)
        for (int32_t wall = 0; wall < outline->count; wall++)
            if (wall != i && (wall + 1) % outline->count != i &&
                lp_segment_distance(outline->items[wall], lp_polygon_corner(outline, wall + 1),
                                    outline->items[i]) <= tolerance)
                return true;
    return false;
}

lp_polygon lp_strip_outline(lp_arena *arena, const lp_polygon *path, double half, double tolerance)
{
    enum { MOST_COMPARED = 64 };
    if (!legs_run_forward(path, half, tolerance))
        return (lp_polygon){0};
    lp_polygon outline = {LP_NEW(arena, lp_point, 2 * path->count), 0, 2 * path->count};
    for (int32_t k = 0; k < 2 * path->count; k++) {
        const int32_t i = k < path->count ? k : 2 * path->count - 1 - k;
        const lp_point corner = lp_step(path->items[i], mitre(path, i), k < path->count ? half : -half);
        if (!k || !lp_near(corner, outline.items[outline.count - 1], 2 * tolerance))
            outline.items[outline.count++] = corner;
    }
    lp_point where;
    if (path->count > 3 &&
        (lp_polygon_crosses_itself(&outline, &where) ||
         (outline.count <= MOST_COMPARED && nearly_touches_itself(&outline, 2 * tolerance))))
        return (lp_polygon){0};
    return lp_polygon_tidy(arena, &outline);
}

static void add_box(lp_yard *yard, lp_fixture *fixture, lp_box box, int32_t floor, int32_t axis)
{
    LP_PUSH(yard->fixtures, fixture->plots,
            ((lp_plot){.box = box, .owner = fixture, .floor = floor, .axis = axis}));
}

/* Where routes may cross by chance, a corner is a plot of its own, as nothing may pass over it. */
static void add_upright_leg(lp_yard *yard, lp_fixture *fixture, int32_t leg, double half, int32_t floor)
{
    const lp_point from = fixture->path.items[leg], to = fixture->path.items[leg + 1];
    const int32_t axis = fabs(to.y - from.y) > fabs(to.x - from.x);
    const lp_point ahead =
                       lp_point_by_axis(axis, lp_along(to, axis) > lp_along(from, axis) ? half : -half, 0),
                   side = lp_right_of(ahead);
    const bool turns = leg + 2 < fixture->path.count;
    const lp_point start = leg ? lp_add(from, ahead) : from, end = !turns             ? to
                                                                   : yard->may_bridge ? lp_sub(to, ahead)
                                                                                      : lp_add(to, ahead);
    if (lp_dot(lp_sub(end, start), ahead) > 0)
        add_box(yard, fixture, lp_box_of(lp_sub(start, side), lp_add(end, side)), floor,
                yard->may_bridge ? axis : LP_NONE);
    if (turns && yard->may_bridge)
        add_box(yard, fixture, lp_box_grow((lp_box){to, to}, half), floor, LP_NONE);
}

static void add_slanted_leg(lp_yard *yard, lp_fixture *fixture, int32_t leg, double half, int32_t floor)
{
    const lp_point *at = fixture->path.items + leg, first = mitre(&fixture->path, leg),
                   second = mitre(&fixture->path, leg + 1);
    lp_point corners[] = {lp_step(at[0], first, half), lp_step(at[1], second, half),
                          lp_step(at[1], second, -half), lp_step(at[0], first, -half)};
    const lp_polygon outline = lp_polygon_tidy(yard->scratch, &(lp_polygon){corners, 4, 4});
    const lp_solid solid = lp_solid_of_polygon(yard->scratch, &outline);
    for (int32_t i = 0; i < solid.parts.count; i++) {
        lp_plot plot =
            lp_plot_of_part(LP_COPY(yard->fixtures, lp_part, &solid.parts.items[i], 1), (lp_point){0, 0});
        plot.owner = fixture;
        plot.floor = floor;
        LP_PUSH(yard->fixtures, fixture->plots, plot);
    }
}

static bool is_upright(const lp_yard *yard, const lp_polygon *path, int32_t leg)
{
    if (leg < 0 || leg + 1 >= path->count)
        return true;
    const lp_point run = lp_sub(path->items[leg + 1], path->items[leg]);
    return lp_min(fabs(run.x), fabs(run.y)) <= yard->net->slack;
}

/* An upright leg that meets a slanted one is a box, but for the end where they meet. */
static void add_leg_beside_slant(lp_yard *yard, lp_fixture *fixture, int32_t leg, double half, int32_t floor)
{
    const lp_polygon path = fixture->path;
    const lp_point from = path.items[leg], to = path.items[leg + 1], ahead = lp_unit(lp_sub(to, from));
    if (leg + 2 < path.count && is_upright(yard, &path, leg + 1))
        add_box(yard, fixture, lp_box_grow((lp_box){to, to}, half), floor, LP_NONE);
    if (lp_distance(from, to) < 6 * half) {
        add_slanted_leg(yard, fixture, leg, half, floor);
        return;
    }
    const lp_point start = lp_step(from, ahead, 2 * half), end = lp_step(to, ahead, -2 * half),
                   side = lp_scale(lp_right_of(ahead), half);
    lp_point before[] = {path.items[lp_max_int(leg - 1, 0)], from, start},
             after[] = {end, to, path.items[lp_min_int(leg + 2, path.count - 1)]};
    fixture->path = (lp_polygon){before + !leg, 3 - !leg, 0};
    add_slanted_leg(yard, fixture, leg > 0, half, floor);
    fixture->path = (lp_polygon){after, 2 + (leg + 2 < path.count), 0};
    if (fabs(to.x) + fabs(to.y) < LP_FAR_AWAY / 2)
        add_slanted_leg(yard, fixture, 0, half, floor);
    fixture->path = path;
    add_box(yard, fixture, lp_box_of(lp_sub(start, side), lp_add(end, side)), floor,
            yard->may_bridge ? fabs(ahead.y) > fabs(ahead.x) : LP_NONE);
}

lp_fixture *lp_fixture_of_path(lp_yard *yard, lp_fixture_kind kind, int32_t number, const lp_polygon *path,
                               const lp_port ports[2])
{
    lp_net *net = yard->net;
    const int32_t dart = kind == LP_FIXTURE_ESCAPE ? number : 2 * number,
                  floor = lp_net_floor(net, lp_net_tail(net, dart));
    const double half = lp_link_half(&net->links[dart / 2], ports[dart % 2].type);
    lp_arena_reset(yard->scratch);
    if (kind == LP_FIXTURE_ROUTE ? !lp_strip_outline(yard->scratch, path, half, net->slack).count
                                 : !yard->level->exact && !legs_run_forward(path, half, net->slack))
        return NULL;
    lp_fixture *fixture = LP_NEW(yard->fixtures, lp_fixture, 1);
    *fixture = (lp_fixture){kind, number, yard->round, .ports = {ports[0], ports[1]},
                            .length = lp_path_length(path)};
    fixture->path =
        (lp_polygon){LP_COPY(yard->fixtures, lp_point, path->items, path->count), path->count, path->count};
    fixture->plots.capacity = (path->count - 1) * (1 + yard->may_bridge);
    fixture->plots.items = LP_NEW(yard->fixtures, lp_plot, fixture->plots.capacity);
    for (int32_t leg = 0; leg + 1 < path->count; leg++)
        if (!is_upright(yard, path, leg))
            add_slanted_leg(yard, fixture, leg, half, floor);
        else if (is_upright(yard, path, leg - 1) && is_upright(yard, path, leg + 1))
            add_upright_leg(yard, fixture, leg, half, floor);
        else
            add_leg_beside_slant(yard, fixture, leg, half, floor);
    return fixture;
}

void lp_path_extend(lp_yard *yard, lp_point p)
{
    lp_polygon *path = &yard->spliced;
    const double slack = yard->net->slack;
    while (path->count > 1 && ((fabs(p.x - path->items[path->count - 1].x) <= slack &&
                                fabs(p.x - path->items[path->count - 2].x) <= slack) ||
                               (fabs(p.y - path->items[path->count - 1].y) <= slack &&
                                fabs(p.y - path->items[path->count - 2].y) <= slack)))
        path->count--;
    if (!path->count || !lp_near(p, path->items[path->count - 1], slack))
        LP_PUSH(yard->arena, *path, p);
}
