/* No overlap, the gap, the bounds and the obstacles. */
#include <stdlib.h>

#include "geometry/index.h"
#include "validate/check.h"

/* This many boxes may be larger than a cell of the index, so that one vast room does not coarsen it. */
enum { OVERSIZE = 16 };

typedef struct {
    const lp_solid *solid;
    lp_point at;
} volume;

static int compare_falling(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a < b) - (a > b);
}

static lp_box box_of(volume body)
{
    return lp_box_move(body.solid->box, body.at);
}

static lp_index *index_for(lp_arena *arena, const volume *volumes, int32_t count)
{
    double *sides = LP_NEW(arena, double, count + 1);
    for (int32_t i = 0; i < count; i++)
        sides[i] = lp_box_longest_side(volumes[i].solid->box);
    if (count <= OVERSIZE * OVERSIZE) {
        for (int32_t i = 0; i < count; i++)
            sides[count] = lp_max(sides[count], sides[i]);
        return lp_index_new(arena, count, sides[count] * 1.01);
    }
    qsort(sides, (size_t)count, sizeof *sides, compare_falling);
    return lp_index_new(arena, count, sides[OVERSIZE] * 1.01);
}

static volume volume_of(const lp_check *check, const lp_placed_room *room)
{
    if (room->variant != LP_NONE)
        return (volume){&lp_placed_variant(check->level, room)->solid, room->at};
    lp_solid *solid = LP_NEW(check->arena, lp_solid, 1);
    *solid = lp_solid_of_polygon(check->arena, &room->outline);
    return (volume){solid, {0, 0}};
}

/* Whether they come nearer than the gap, and about where. */
static bool clash(volume a, volume b, double gap, double tolerance, lp_point *where)
{
    const lp_part *parts[2];
    if (!lp_solid_clash(a.solid, b.solid, lp_sub(b.at, a.at), gap, tolerance, parts))
        return false;
    *where = lp_box_centre(
        lp_box_intersection(lp_box_move(parts[0]->box, a.at), lp_box_move(parts[1]->box, b.at)));
    return true;
}

static bool must_keep_gap(const lp_check *check, int32_t first, int32_t second)
{
    const int32_t a = check->layout->rooms.items[first].room, b = check->layout->rooms.items[second].room;
    if (check->level->gap <= 0 || a == LP_NONE || b == LP_NONE)
        return false;
    const int32_t edge = lp_level_edge(check->level, a, b);
    return edge == LP_NONE || check->body_of_edge[edge] != LP_NONE;
}

/* Whether two routes overlap by just the squares of their bridges. */
static bool are_bridged(const lp_check *check, const volume *volumes, int32_t first, int32_t second)
{
    const int32_t count = lp_table_find(&check->bridges, lp_table_unordered_pair(first, second));
    if (count == LP_NONE)
        return false;
    const double a = lp_route_width(&check->layout->rooms.items[first]),
                 b = lp_route_width(&check->layout->rooms.items[second]);
    const double area = lp_solid_overlap_area(volumes[first].solid, volumes[second].solid,
                                              lp_sub(volumes[second].at, volumes[first].at));
    return area <= count * (a * b + 8 * (a + b) * check->level->tolerance) * (1 + 1e-6);
}

static void check_pair(lp_check *check, const volume *volumes, int32_t first, int32_t second)
{
    const lp_level *level = check->level;
    const char *a = check->layout->rooms.items[first].id, *b = check->layout->rooms.items[second].id;
    lp_point where;
    if (are_bridged(check, volumes, first, second))
        return;
    const bool are_routes =
        check->layout->rooms.items[first].path.count && check->layout->rooms.items[second].path.count;
    /* Each of the two may be off by the tolerance. */
    if (clash(volumes[first], volumes[second], 0, 2 * level->tolerance, &where))
        lp_check_fault(check, "overlap", first, second, "%s and %s overlap near %s%s", a, b,
                       lp_check_point(check, where), are_routes ? ", with no bridge" : "")
            ->trouble.at = where;
    else if (must_keep_gap(check, first, second) &&
             clash(volumes[first], volumes[second], level->gap, level->tolerance, &where))
        lp_check_fault(check, "gap", first, second,
                       "%s and %s share no door, and are nearer than the gap of %s at %s", a, b,
                       lp_string_number(check->arena, level->gap), lp_check_point(check, where))
            ->trouble.at = where;
}

static void check_pairs(lp_check *check, const volume *volumes)
{
    const int32_t count = check->layout->rooms.count;
    lp_index *index = index_for(check->arena, volumes, count);
    int32_t *found = LP_NEW(check->arena, int32_t, count + 1);
    for (int32_t body = 0; body < count && check->faults.count < LP_MOST_FAULTS; body++) {
        if (!lp_check_belongs(check, body))
            continue;
        const lp_placed_room *room = &check->layout->rooms.items[body];
        /* Where rooms rise through floors, all floors share one index. */
        const int32_t floor = check->level->has_storeys ? 0 : room->floor;
        const lp_box box = box_of(volumes[body]);
        const int32_t near = lp_index_query(index, floor, lp_box_grow(box, check->level->gap), found);
        for (int32_t i = 0; i < near; i++)
            if (lp_placed_rooms_share_floor(check->level, room, &check->layout->rooms.items[found[i]]))
                check_pair(check, volumes, found[i], body);
        lp_index_insert(index, body, floor, box);
    }
}

static void check_bounds(lp_check *check, int32_t body, volume room)
{
    const lp_level *level = check->level;
    const lp_box box = box_of(room), plot = level->bounds.solid.box;
    lp_point where = lp_box_contains(plot, box.low, level->tolerance) ? box.high : box.low;
    if (!lp_box_contains(plot, where, level->tolerance) ||
        clash((volume){&level->bounds.solid, {0, 0}}, room, 0, level->tolerance, &where))
        lp_check_fault(check, "out-of-bounds", body, LP_NONE, "%s is outside the bounds near %s",
                       lp_check_name(check, body), lp_check_point(check, where))
            ->trouble.at = where;
}

static void check_obstacles(lp_check *check, const volume *volumes)
{
    const lp_level *level = check->level;
    const int32_t count = level->obstacles.count;
    volume *obstacles = LP_NEW(check->arena, volume, count);
    int32_t *found = LP_NEW(check->arena, int32_t, count + 1);
    for (int32_t i = 0; i < count; i++)
        obstacles[i].solid = &level->obstacles.items[i].solid;
    lp_index *index = index_for(check->arena, obstacles, count);
    for (int32_t i = 0; i < count; i++)
        lp_index_insert(index, i, 0, box_of(obstacles[i]));
    for (int32_t body = 0; body < check->layout->rooms.count && check->faults.count < LP_MOST_FAULTS;
         body++) {
        const int32_t near = lp_index_query(index, 0, box_of(volumes[body]), found);
        lp_point where;
        for (int32_t i = 0; i < near; i++)
            if (clash(obstacles[found[i]], volumes[body], 0, level->tolerance, &where))
                lp_check_fault(check, "on-obstacle", body, LP_NONE, "%s overlaps obstacle %d near %s",
                               lp_check_name(check, body), found[i] + 1, lp_check_point(check, where))
                    ->trouble.at = where;
    }
}

void lp_check_space(lp_check *check)
{
    const int32_t count = check->layout->rooms.count;
    volume *volumes = LP_NEW(check->arena, volume, count);
    for (int32_t body = 0; body < count; body++)
        volumes[body] = volume_of(check, &check->layout->rooms.items[body]);
    check->bridges = lp_check_bridges(check);
    check_pairs(check, volumes);
    for (int32_t body = 0; body < count && check->level->bounded; body++)
        check_bounds(check, body, volumes[body]);
    if (check->level->obstacles.count)
        check_obstacles(check, volumes);
}
