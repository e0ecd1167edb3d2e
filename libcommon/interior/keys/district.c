#include "interior/keys/district.h"

/* Rows of distances are kept until they hold this many numbers. */
enum { MOST_KEPT = 1 << 21 };

static void join_stops(lp_district *district)
{
    const lp_level *level = district->layout->level;
    lp_table stop_of = {0};
    for (int32_t i = 0; i < district->rooms.count; i++)
        lp_table_set(district->arena, &stop_of,
                     (uint64_t)district->layout->rooms.items[district->rooms.items[i]].room, i);
    for (int32_t i = 0; i < district->rooms.count; i++) {
        const int32_t room = district->layout->rooms.items[district->rooms.items[i]].room;
        for (int32_t e = 0; room != LP_NONE && e < level->rooms.items[room].edges.count; e++) {
            const int32_t other = lp_table_find(&stop_of, (uint64_t)lp_level_neighbour(level, room, e));
            if (other != LP_NONE)
                LP_PUSH(district->arena, district->neighbours[i], other);
        }
    }
}

lp_district *lp_district_new(lp_arena *arena, const lp_progress *progress, int32_t first, int32_t exit)
{
    lp_district *district = LP_NEW(arena, lp_district, 1);
    *district = (lp_district){.arena = arena, .layout = progress->layout};
    for (int32_t pass = 0; pass < 2 && !district->rooms.count; pass++)
        for (int32_t i = pass ? 0 : first; i < lp_min_int(progress->rooms.count, progress->safe); i++)
            if (!progress->layout->rooms.items[progress->rooms.items[i]].joins[0] || (pass && !i))
                LP_PUSH(arena, district->rooms, progress->rooms.items[i]);
    district->exit = lp_district_stop(district, exit);
    if (district->exit == LP_NONE)
        district->exit = district->rooms.count - 1;
    district->neighbours = LP_NEW(arena, lp_indices, district->rooms.count);
    district->distances = LP_NEW(arena, int32_t *, district->rooms.count);
    join_stops(district);
    return district;
}

int32_t lp_district_choose(lp_district *district, const lp_welcome *welcome, bool secret, bool choosy)
{
    int32_t least = LP_UNWELCOME;
    district->varies = choosy;
    for (int32_t i = 0; i < district->rooms.count; i++)
        least = lp_min_int(least, lp_reluctance(welcome, district->rooms.items[i], secret));
    for (int32_t i = 0; i < district->rooms.count; i++) {
        const int32_t reluctance = lp_reluctance(welcome, district->rooms.items[i], secret);
        if (least == LP_UNWELCOME ? !i : choosy ? reluctance == least : reluctance != LP_UNWELCOME)
            LP_PUSH(district->arena, district->choices, i);
    }
    return least;
}

int32_t lp_district_stop(const lp_district *district, int32_t room)
{
    for (int32_t i = 0; i < district->rooms.count; i++)
        if (district->rooms.items[i] == room)
            return i;
    return LP_NONE;
}

/* A row has the distances and then the queue that found them. */
static int32_t *fresh_row(lp_district *district)
{
    const int32_t count = district->rooms.count;
    for (int32_t i = count; district->rows > 2 + MOST_KEPT / count && i-- > 0;)
        if (district->distances[i]) {
            int32_t *row = district->distances[i];
            district->distances[i] = NULL;
            return row;
        }
    district->rows++;
    return LP_NEW(district->arena, int32_t, 2 * count);
}

int32_t lp_district_distance(lp_district *district, int32_t from, int32_t to)
{
    if (district->distances[from])
        return district->distances[from][to];
    const int32_t count = district->rooms.count;
    int32_t *row = fresh_row(district), *queue = row + count, queued = 0;
    for (int32_t i = 0; i < count; i++)
        row[i] = count; /* for a stop that no way leads to */
    row[queue[queued++] = from] = 0;
    for (int32_t next = 0; next < queued; next++) {
        const lp_indices *others = &district->neighbours[queue[next]];
        for (int32_t i = 0; i < others->count; i++)
            if (row[others->items[i]] == count)
                row[queue[queued++] = others->items[i]] = row[queue[next]] + 1;
    }
    district->distances[from] = row;
    return row[to];
}
