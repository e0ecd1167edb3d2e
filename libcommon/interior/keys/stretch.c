#include "interior/keys/stretch.h"

/* Rows of distances are kept until they hold this many numbers. */
enum { MOST_KEPT = 1 << 21 };

static void join_stops(lp_stretch *stretch)
{
    const lp_level *level = stretch->layout->level;
    lp_table stop_of = {0};
    for (int32_t i = 0; i < stretch->rooms.count; i++)
        lp_table_set(stretch->arena, &stop_of,
                     (uint64_t)stretch->layout->rooms.items[stretch->rooms.items[i]].room, i);
    for (int32_t i = 0; i < stretch->rooms.count; i++) {
        const int32_t room = stretch->layout->rooms.items[stretch->rooms.items[i]].room;
        for (int32_t e = 0; room != LP_NONE && e < level->rooms.items[room].edges.count; e++) {
            const int32_t other = lp_table_find(&stop_of, (uint64_t)lp_level_neighbour(level, room, e));
            if (other != LP_NONE)
                LP_PUSH(stretch->arena, stretch->neighbours[i], other);
        }
    }
}

lp_stretch *lp_stretch_new(lp_arena *arena, const lp_progress *progress, int32_t first, int32_t exit)
{
    lp_stretch *stretch = LP_NEW(arena, lp_stretch, 1);
    *stretch = (lp_stretch){.arena = arena, .layout = progress->layout};
    for (int32_t pass = 0; pass < 2 && !stretch->rooms.count; pass++)
        for (int32_t i = pass ? 0 : first; i < lp_min_int(progress->rooms.count, progress->safe); i++)
            if (!progress->layout->rooms.items[progress->rooms.items[i]].joins[0] || (pass && !i))
                LP_PUSH(arena, stretch->rooms, progress->rooms.items[i]);
    stretch->exit = lp_stretch_stop(stretch, exit);
    if (stretch->exit == LP_NONE)
        stretch->exit = stretch->rooms.count - 1;
    stretch->neighbours = LP_NEW(arena, lp_indices, stretch->rooms.count);
    stretch->distances = LP_NEW(arena, int32_t *, stretch->rooms.count);
    join_stops(stretch);
    return stretch;
}

int32_t lp_stretch_stop(const lp_stretch *stretch, int32_t room)
{
    for (int32_t i = 0; i < stretch->rooms.count; i++)
        if (stretch->rooms.items[i] == room)
            return i;
    return LP_NONE;
}

/* A row has the distances and then the queue that found them. */
static int32_t *fresh_row(lp_stretch *stretch)
{
    const int32_t count = stretch->rooms.count;
    for (int32_t i = count; stretch->rows > 2 + MOST_KEPT / count && i-- > 0;)
        if (stretch->distances[i]) {
            int32_t *row = stretch->distances[i];
            stretch->distances[i] = NULL;
            return row;
        }
    stretch->rows++;
    return LP_NEW(stretch->arena, int32_t, 2 * count);
}

int32_t lp_stretch_distance(lp_stretch *stretch, int32_t from, int32_t to)
{
    if (stretch->distances[from])
        return stretch->distances[from][to];
    const int32_t count = stretch->rooms.count;
    int32_t *row = fresh_row(stretch), *queue = row + count, queued = 0;
    for (int32_t i = 0; i < count; i++)
        row[i] = count; /* for a stop that no way leads to */
    row[queue[queued++] = from] = 0;
    for (int32_t next = 0; next < queued; next++) {
        const lp_indices *others = &stretch->neighbours[queue[next]];
        for (int32_t i = 0; i < others->count; i++)
            if (row[others->items[i]] == count)
                row[queue[queued++] = others->items[i]] = row[queue[next]] + 1;
    }
    stretch->distances[from] = row;
    return row[to];
}
