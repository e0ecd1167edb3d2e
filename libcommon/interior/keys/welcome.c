#include "interior/keys/welcome.h"

/* A second key in a far room is better than one by the start. A room that was kept changes last of all. */
enum { FOR_A_KEY = 2, NEXT_TO_START = 3, AT_START = 6, KEPT = 1 << 20 };

/* By room: whether a player can come to it before the goal, locks aside. */
static bool *reached(lp_arena *arena, const lp_progress *progress, bool by_secrets)
{
    const lp_layout *layout = progress->layout;
    bool *seen = LP_NEW(arena, bool, layout->rooms.count);
    lp_indices queue = {0};
    LP_PUSH(arena, queue, progress->start);
    seen[progress->start] = true;
    for (int32_t next = 0; next < queue.count; next++) {
        const int32_t room = queue.items[next];
        for (int32_t i = 0; (room != progress->goal || !next) && i < progress->doors[room].count; i++) {
            const lp_door *door = &layout->doors.items[progress->doors[room].items[i]];
            if (!seen[lp_door_other(door, room)] && lp_door_leads_from(layout, door, room) &&
                (by_secrets || !lp_door_is_secret(layout, door))) {
                seen[lp_door_other(door, room)] = true;
                LP_PUSH(arena, queue, lp_door_other(door, room));
            }
        }
    }
    return seen;
}

lp_welcome lp_welcome_new(lp_arena *arena, const lp_progress *progress, const lp_interior *interior)
{
    const lp_layout *layout = progress->layout;
    const int32_t count = layout->rooms.count, start = layout->rooms.items[progress->start].room;
    const lp_welcome welcome = {reached(arena, progress, false), reached(arena, progress, true),
                                LP_NEW(arena, int32_t, count), LP_NEW(arena, int32_t, count)};
    for (int32_t i = 0; i < count; i++) {
        const int32_t room = layout->rooms.items[i].room;
        welcome.hidden[i] = !welcome.hidden[i];
        welcome.closed[i] =
            i != progress->start && (!welcome.closed[i] || i == progress->goal || room == LP_NONE);
        if (room != LP_NONE && start != LP_NONE && room != start &&
            lp_level_edge(layout->level, room, start) != LP_NONE)
            welcome.drawback[i] = NEXT_TO_START;
    }
    welcome.drawback[progress->start] = AT_START;
    for (int32_t i = 0; i < interior->kept.count; i++)
        welcome.drawback[interior->kept.items[i]] |= KEPT;
    return welcome;
}

int32_t lp_reluctance(const lp_welcome *welcome, int32_t room, bool secret)
{
    if (welcome->closed[room] || welcome->hidden[room] != secret)
        return LP_UNWELCOME;
    return welcome->drawback[room] + FOR_A_KEY * welcome->keys[room];
}
