#include "interior/keys/progress.h"

bool lp_door_leads_from(const lp_layout *layout, const lp_door *door, int32_t room)
{
    const lp_edge *edge = door->edge == LP_NONE ? NULL : &layout->level->edges.items[door->edge];
    return !edge || !edge->directed || layout->rooms.items[room].room == edge->from ||
           layout->rooms.items[lp_door_other(door, room)].room == edge->to;
}

/* Returns the farthest room. */
static int32_t find_ways(lp_progress *p)
{
    int32_t *queue = LP_NEW(p->arena, int32_t, p->layout->rooms.count), count = 0, farthest = p->start;
    queue[count++] = p->start;
    for (int32_t next = 0; next < count; next++) {
        const int32_t room = queue[next];
        farthest = p->layout->rooms.items[room].joins[0] ? farthest : room;
        for (int32_t i = 0; i < p->doors[room].count; i++) {
            const lp_door *door = &p->layout->doors.items[p->doors[room].items[i]];
            const int32_t other = lp_door_other(door, room);
            if (other != p->start && p->way_in[other] == LP_NONE &&
                lp_door_leads_from(p->layout, door, room)) {
                p->way_in[other] = p->doors[room].items[i];
                queue[count++] = other;
            }
        }
    }
    p->nearest_first = (lp_indices){queue, count, count};
    return farthest;
}

/* Depth first, unless the layout has an order of its own. The goal waits for the rest. */
static void enqueue(lp_progress *p, int32_t room, int32_t door)
{
    p->came_by[room] = p->came_by[room] == LP_NONE ? door : p->came_by[room];
    const double place = p->grown_at && p->grown_at[room] != LP_NONE ? p->grown_at[room] : -++p->queued;
    lp_heap_push(p->arena, &p->frontier, room == p->goal ? INFINITY : place, room);
}

lp_progress *lp_progress_new(lp_arena *arena, const lp_layout *layout, const lp_interior *interior)
{
    const lp_indices *order = &interior->order;
    lp_progress *p = LP_NEW(arena, lp_progress, 1);
    *p = (lp_progress){.arena = arena,
                       .layout = layout,
                       .doors = lp_layout_doors_by_room(arena, layout),
                       .way_in = lp_alloc_indices(arena, layout->rooms.count),
                       .shut = LP_NEW(arena, bool, layout->doors.count),
                       .rank = lp_alloc_indices(arena, layout->rooms.count),
                       .safe = INT32_MAX,
                       .grown_at = order->count ? lp_alloc_indices(arena, layout->rooms.count) : NULL,
                       .came_by = lp_alloc_indices(arena, layout->rooms.count),
                       .crossed = INT32_MAX,
                       .on_way = LP_NEW(arena, int32_t, layout->doors.count)};
    for (int32_t i = 0; i < order->count; i++)
        p->grown_at[order->items[i]] = i;
    p->start = lp_interior_start(layout, interior);
    const int32_t farthest = find_ways(p);
    const bool ends_order = order->count && order->items[order->count - 1] != p->start;
    const int32_t goal = lp_interior_goal(layout, interior);
    p->goal = goal != LP_NONE ? goal : ends_order ? order->items[order->count - 1] : farthest;
    for (int32_t room = p->goal, left = 1; p->way_in[room] != LP_NONE;
         room = lp_door_other(&layout->doors.items[p->way_in[room]], room))
        p->on_way[p->way_in[room]] = left++;
    enqueue(p, p->start, LP_NONE);
    return p;
}

static void meet_door(lp_progress *p, int32_t index)
{
    const lp_door *door = &p->layout->doors.items[index];
    const int32_t near = door->rooms[p->rank[door->rooms[0]] == LP_NONE], far = lp_door_other(door, near);
    if (p->shut[index])
        LP_PUSH(p->arena, p->barred, index);
    else if (p->rank[far] != LP_NONE)
        return;
    else if (lp_door_leads_from(p->layout, door, far))
        enqueue(p, far, index);
    else
        lp_heap_push(p->arena, &p->one_way, p->on_way[index] ? p->on_way[index] : INFINITY, index);
}

bool lp_progress_spread(lp_progress *p)
{
    const int32_t before = p->rooms.count, barred = p->barred.count;
    p->barred.count = 0;
    for (int32_t i = 0; i < barred; i++)
        meet_door(p, p->barred.items[i]);
    while (p->frontier.count) {
        const int32_t room = lp_heap_pop(&p->frontier).index;
        if (p->rank[room] != LP_NONE)
            continue;
        p->rank[room] = p->rooms.count;
        LP_PUSH(p->arena, p->rooms, room);
        for (int32_t i = 0; i < p->doors[room].count; i++)
            if (lp_door_leads_from(p->layout, &p->layout->doors.items[p->doors[room].items[i]], room))
                meet_door(p, p->doors[room].items[i]);
    }
    return p->rooms.count > before;
}

bool lp_progress_cross(lp_progress *p)
{
    while (p->one_way.count) {
        const lp_heap_entry next = lp_heap_pop(&p->one_way);
        const int32_t *sides = p->layout->doors.items[next.index].rooms,
                      far = sides[p->rank[sides[0]] != LP_NONE];
        if (p->rank[far] != LP_NONE)
            continue;
        if (next.key < p->crossed)
            p->crossed = p->on_way[next.index];
        else
            p->safe = lp_min_int(p->safe, p->rooms.count);
        enqueue(p, far, next.index);
        return true;
    }
    return false;
}
