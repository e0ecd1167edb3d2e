#include "draw/walls.h"

#include <stdlib.h>

/* A bare graph has no shapes to give it a tolerance. */
static double slack_of(const lp_layout *layout, const lp_polygon *outline)
{
    return lp_max(2 * layout->level->tolerance, 1e-5 * lp_box_longest_side(lp_polygon_box(outline)));
}

/* The stretch of a wall that a segment lies along, as distances from the wall's start. */
static bool lies_along(lp_segment wall, lp_segment segment, double slack, lp_interval *along)
{
    const lp_point direction = lp_unit(lp_sub(wall.to, wall.from));
    const lp_point a = lp_sub(segment.from, wall.from), b = lp_sub(segment.to, wall.from);
    if (fabs(lp_cross(direction, a)) > slack || fabs(lp_cross(direction, b)) > slack)
        return false;
    along->low = lp_max(0, lp_min(lp_dot(direction, a), lp_dot(direction, b)));
    along->high = lp_min(lp_distance(wall.from, wall.to), lp_max(lp_dot(direction, a), lp_dot(direction, b)));
    return along->high - along->low > slack;
}

static lp_segment wall_of(const lp_polygon *outline, int32_t i)
{
    return (lp_segment){outline->items[i], lp_polygon_corner(outline, i + 1)};
}

static lp_point point_along(lp_segment wall, double distance)
{
    return lp_step(wall.from, lp_unit(lp_sub(wall.to, wall.from)), distance);
}

bool lp_door_is_open(const lp_layout *layout, const lp_door *door)
{
    return !door->stair && door->rooms[0] != LP_NONE && door->rooms[1] != LP_NONE &&
           (door->open || (door->edge != LP_NONE && layout->level->edges.items[door->edge].open));
}

static bool is_on_wall(const lp_layout *layout, const lp_polygon *outline, const lp_door *door)
{
    const double slack = slack_of(layout, outline);
    lp_interval along;
    for (int32_t i = 0; i < outline->count; i++)
        if (lies_along(wall_of(outline, i), (lp_segment){door->from, door->to}, slack, &along) &&
            along.high - along.low > lp_distance(door->from, door->to) - 2 * slack)
            return true;
    return false;
}

bool lp_door_is_between_rooms(const lp_layout *layout, const lp_door *door)
{
    const lp_placed_room *a = &layout->rooms.items[door->rooms[0]], *b = &layout->rooms.items[door->rooms[1]];
    return !door->stair && a->floor == b->floor && is_on_wall(layout, &a->outline, door) &&
           is_on_wall(layout, &b->outline, door);
}

lp_segments lp_door_openings(lp_arena *arena, const lp_layout *layout, const lp_door *door)
{
    lp_segments openings = {0};
    if (lp_door_is_open(layout, door)) {
        const lp_polygon *a = &layout->rooms.items[door->rooms[0]].outline;
        const lp_polygon *b = &layout->rooms.items[door->rooms[1]].outline;
        const double slack = slack_of(layout, a);
        lp_interval shared;
        for (int32_t i = 0; i < a->count; i++)
            for (int32_t j = 0; j < b->count; j++)
                if (lies_along(wall_of(a, i), wall_of(b, j), slack, &shared))
                    LP_PUSH(arena, openings,
                            (lp_segment){point_along(wall_of(a, i), shared.low),
                                         point_along(wall_of(a, i), shared.high)});
    }
    if (!openings.count && !door->stair)
        openings = (lp_segments){LP_COPY(arena, lp_segment, (&(lp_segment){door->from, door->to}), 1), 1, 1};
    return openings;
}

lp_segments lp_room_openings(lp_arena *arena, const lp_layout *layout, const lp_indices *doors)
{
    lp_segments openings = {0};
    for (int32_t d = 0; d < doors->count; d++) {
        const lp_segments more = lp_door_openings(arena, layout, &layout->doors.items[doors->items[d]]);
        for (int32_t i = 0; i < more.count; i++)
            LP_PUSH(arena, openings, more.items[i]);
    }
    return openings;
}

static int by_start(const void *a, const void *b)
{
    const double first = ((const lp_interval *)a)->low, second = ((const lp_interval *)b)->low;
    return (first > second) - (first < second);
}

static lp_point last_point(const lp_polygon *run)
{
    return run->items[run->count - 1];
}

static void add_piece(lp_arena *arena, lp_walls *walls, lp_point from, lp_point to, double slack)
{
    if (!walls->count || !lp_near(last_point(&walls->items[walls->count - 1]), from, slack)) {
        LP_PUSH(arena, *walls, (lp_polygon){0});
        LP_PUSH(arena, walls->items[walls->count - 1], from);
    }
    LP_PUSH(arena, walls->items[walls->count - 1], to);
}

/* `gaps` has space for every opening. */
static void add_wall(lp_arena *arena, lp_walls *walls, lp_segment wall, const lp_segments *openings,
                     lp_interval *gaps, double slack)
{
    int32_t count = 0;
    for (int32_t i = 0; i < openings->count; i++)
        count += lies_along(wall, openings->items[i], slack, &gaps[count]);
    if (count > 1)
        qsort(gaps, (size_t)count, sizeof *gaps, by_start);
    double reached = 0;
    for (int32_t i = 0; i < count; i++) {
        if (gaps[i].low > reached + slack)
            add_piece(arena, walls, point_along(wall, reached), point_along(wall, gaps[i].low), slack);
        reached = lp_max(reached, gaps[i].high);
    }
    if (lp_distance(wall.from, wall.to) > reached + slack)
        add_piece(arena, walls, point_along(wall, reached), wall.to, slack);
}

/* The outline's first corner breaks no run. */
static void join_ends(lp_arena *arena, lp_walls *walls, double slack)
{
    if (walls->count < 2)
        return;
    lp_polygon *first = &walls->items[0], *last = &walls->items[walls->count - 1];
    if (!lp_near(last_point(last), first->items[0], slack))
        return;
    for (int32_t i = 1; i < first->count; i++)
        LP_PUSH(arena, *last, first->items[i]);
    *first = *last;
    walls->count--;
}

lp_walls lp_room_walls(lp_arena *arena, const lp_layout *layout, int32_t room, const lp_indices *doors)
{
    const lp_segments openings = lp_room_openings(arena, layout, doors);
    return lp_room_walls_less(arena, layout, room, &openings);
}

lp_walls lp_room_walls_less(lp_arena *arena, const lp_layout *layout, int32_t room,
                            const lp_segments *openings)
{
    const lp_polygon *outline = &layout->rooms.items[room].outline;
    const double slack = slack_of(layout, outline);
    lp_interval *gaps = LP_NEW(arena, lp_interval, openings->count);
    lp_walls walls = {0};
    for (int32_t i = 0; i < outline->count; i++)
        add_wall(arena, &walls, wall_of(outline, i), openings, gaps, slack);
    join_ends(arena, &walls, slack);
    return walls;
}
