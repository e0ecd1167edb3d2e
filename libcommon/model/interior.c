#include "model/interior.h"

/* The search for a hub samples a grid of this many points a side, then one round the best so far. */
enum { HUB_SAMPLES = 9, HUB_ROUNDS = 3 };

lp_footprint lp_piece_footprint(const lp_piece *piece)
{
    return lp_footprint_of(piece->at, lp_direction_at(piece->facing),
                           (lp_point){piece->size.length / 2, piece->size.width / 2});
}

lp_indices *lp_pieces_by_room(lp_arena *arena, const lp_layout *layout, const lp_pieces *pieces)
{
    lp_indices *lists = LP_NEW(arena, lp_indices, layout->rooms.count);
    for (int32_t i = 0; i < pieces->count; i++)
        LP_PUSH(arena, lists[pieces->items[i].room], i);
    return lists;
}

int32_t *lp_locks_by_door(lp_arena *arena, const lp_layout *layout, const lp_interior *interior)
{
    int32_t *by_door = lp_alloc_indices(arena, layout->doors.count);
    for (int32_t i = 0; i < interior->locks.count; i++)
        by_door[interior->locks.items[i].door] = i;
    return by_door;
}

static bool lock_needs(const lp_lock *lock, const char *key)
{
    for (int32_t i = 0; i < lock->keys.count; i++)
        if (strcmp(lock->keys.items[i], key) == 0)
            return true;
    return false;
}

void lp_lock_add(lp_arena *arena, lp_interior *interior, int32_t *by_door, int32_t door, const char *key)
{
    if (by_door[door] == LP_NONE) {
        by_door[door] = interior->locks.count;
        LP_PUSH(arena, interior->locks, (lp_lock){.door = door});
    }
    lp_lock *lock = &interior->locks.items[by_door[door]];
    if (!lock_needs(lock, key))
        LP_PUSH(arena, lock->keys, key);
}

/* An edge with a corridor has two doors, and a lock on either will do. We lock that of its `from` room, so
 * that a one-way corridor is no trap. */
void lp_locks_from_level(lp_arena *arena, const lp_layout *layout, lp_interior *interior)
{
    const lp_edge *edges = layout->level->edges.items;
    int32_t *by_door = lp_locks_by_door(arena, layout, interior);
    bool *locked = LP_NEW(arena, bool, layout->level->edges.count);
    for (int32_t i = 0; i < interior->locks.count; i++) {
        const int32_t edge = layout->doors.items[interior->locks.items[i].door].edge;
        if (edge != LP_NONE && edges[edge].lock && lock_needs(&interior->locks.items[i], edges[edge].lock))
            locked[edge] = true;
    }
    for (int32_t door = 0; door < layout->doors.count; door++) {
        const int32_t edge = layout->doors.items[door].edge;
        const int32_t *sides = layout->doors.items[door].rooms;
        if (edge != LP_NONE && edges[edge].lock && !locked[edge] &&
            lp_door_joins_rooms(&layout->doors.items[door]) &&
            (layout->rooms.items[sides[0]].room == edges[edge].from ||
             layout->rooms.items[sides[1]].room == edges[edge].from)) {
            lp_lock_add(arena, interior, by_door, door, edges[edge].lock);
            locked[edge] = true;
        }
    }
}

static int32_t place_of(const lp_layout *layout, int32_t room)
{
    for (int32_t i = 0; room != LP_NONE && i < layout->rooms.count; i++)
        if (layout->rooms.items[i].room == room)
            return i;
    return LP_NONE;
}

int32_t lp_interior_start(const lp_layout *layout, const lp_interior *interior)
{
    if (interior->start != LP_NONE)
        return interior->start;
    if (layout->level->start == LP_NONE && interior->order.count)
        return interior->order.items[0];
    return lp_max_int(place_of(layout, lp_max_int(layout->level->start, 0)), 0);
}

int32_t lp_interior_goal(const lp_layout *layout, const lp_interior *interior)
{
    return interior->goal != LP_NONE ? interior->goal : place_of(layout, layout->level->goal);
}

bool lp_level_states_play(const lp_level *level)
{
    bool states = level->start != LP_NONE || level->goal != LP_NONE;
    for (int32_t i = 0; i < level->keys.count && !states; i++)
        states = level->keys.items[i].spent || level->keys.items[i].secret;
    for (int32_t i = 0; i < level->rooms.count && !states; i++)
        states = level->rooms.items[i].holds.count > 0;
    return states;
}

bool lp_key_is_spent(const lp_level *level, const char *name)
{
    const int32_t key = lp_names_find(&level->key_names, name);
    return key != LP_NONE && level->keys.items[key].spent;
}

const char *lp_door_name(lp_arena *arena, const lp_layout *layout, const lp_door *door, int32_t room)
{
    return lp_string_format(arena, "the %s to %s", door->stair ? "stair" : "door",
                            layout->rooms.items[lp_door_other(door, room)].id);
}

void lp_unmets_report(const lp_layout *layout, const lp_unmets *list, lp_report *report)
{
    for (int32_t i = 0; i < list->count; i++) {
        const lp_unmet *unmet = &list->items[i];
        const lp_placed_room *room = &layout->rooms.items[unmet->room];
        const char *target = unmet->constraint ? unmet->constraint->target_name : NULL;
        if (unmet->by > 0)
            lp_report_add(report, LP_STATUS_DONE, layout->file, room->line, "%s in %s misses %s%s%s by %s",
                          unmet->name, room->id, lp_unmet_name(unmet), target ? " " : "",
                          target ? target : "", lp_string_number(report->arena, lp_snap(unmet->by, 0.01)));
        else
            lp_report_add(report, LP_STATUS_DONE, layout->file, room->line, "%s has no space for %s",
                          room->id, unmet->name);
    }
}

/* Negative outside. */
static double depth_in(const lp_polygon *outline, lp_point p)
{
    const double distance = lp_polygon_wall_distance(outline, p);
    return lp_polygon_contains(outline, p) ? distance : -distance;
}

static lp_point deepest_in_both(const lp_polygon *a, const lp_polygon *b)
{
    const lp_box box = lp_box_intersection(lp_polygon_box(a), lp_polygon_box(b));
    lp_point best = lp_box_centre(box), size = lp_box_size(box);
    double most = lp_min(depth_in(a, best), depth_in(b, best));
    const double limit = lp_min(size.x, size.y) / 2;
    for (int32_t round = 0; round < HUB_ROUNDS && most < limit; round++) {
        const lp_point step = lp_scale(size, 1.0 / HUB_SAMPLES);
        const lp_point first = lp_step(best, step, -(HUB_SAMPLES - 1) / 2.0);
        for (int32_t row = 0; row < HUB_SAMPLES; row++)
            for (int32_t column = 0; column < HUB_SAMPLES; column++) {
                const lp_point p = {first.x + column * step.x, first.y + row * step.y};
                const double depth = a == b ? depth_in(a, p) : lp_min(depth_in(a, p), depth_in(b, p));
                if (depth > most) {
                    most = depth;
                    best = p;
                }
            }
        size = lp_scale(step, 2);
    }
    return best;
}

lp_point lp_outline_hub(const lp_polygon *outline)
{
    return deepest_in_both(outline, outline);
}

lp_point lp_placed_hub(const lp_placed_room *room)
{
    const lp_point *path = room->path.items;
    int32_t longest = 1;
    if (room->path.count < 2)
        return lp_outline_hub(&room->outline);
    for (int32_t i = 2; i < room->path.count; i++)
        if (lp_distance(path[i - 1], path[i]) > lp_distance(path[longest - 1], path[longest]))
            longest = i;
    return lp_scale(lp_add(path[longest - 1], path[longest]), 0.5);
}

lp_stairwell lp_stairwell_of(const lp_layout *layout, const lp_door *door)
{
    const lp_polygon *a = &layout->rooms.items[door->rooms[0]].outline,
                     *b = &layout->rooms.items[door->rooms[1]].outline;
    const lp_point at = door->has_at ? door->from : deepest_in_both(a, b);
    /* Seven tenths of the way to the nearest wall keeps the square's corners inside too. */
    return (lp_stairwell){at, lp_clamp(0.7 * lp_min(depth_in(a, at), depth_in(b, at)), 0, LP_STAIR_REACH)};
}
