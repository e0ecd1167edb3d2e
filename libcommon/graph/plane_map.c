#include "graph/plane_map.h"

#include "base/table.h"
#include "model/limits.h"

/* Past this many darts visited, a graph is too tangled to be a level. */
static const int64_t HOPELESS_WORK = 1000000000;

static lp_map_dart *dart_at(const lp_plane_map *map, int32_t dart)
{
    return &map->darts.items[dart];
}

/* The even dart of a piece that is not yet tied to its ends. */
static int32_t new_piece(lp_plane_map *map, int32_t edge)
{
    if (!map->spare.count) {
        LP_PUSH(map->arena, map->spare, map->darts.count);
        LP_PUSH(map->arena, map->darts, (lp_map_dart){0});
        LP_PUSH(map->arena, map->darts, (lp_map_dart){0});
    }
    const int32_t dart = map->spare.items[--map->spare.count];
    dart_at(map, dart)->edge = dart_at(map, dart + 1)->edge = edge;
    return dart;
}

static void tie_before(lp_plane_map *map, int32_t dart, int32_t next)
{
    lp_map_dart *own = dart_at(map, dart), *other = dart_at(map, next);
    own->tail = other->tail;
    own->next = next;
    own->before = other->before;
    dart_at(map, other->before)->next = dart;
    other->before = dart;
}

static void untie(lp_plane_map *map, int32_t dart)
{
    lp_map_dart *own = dart_at(map, dart);
    dart_at(map, own->before)->next = own->next;
    dart_at(map, own->next)->before = own->before;
    if (own->tail < map->graph->vertex_count)
        map->any_dart[own->tail] = own->next;
    own->next = own->before = dart;
}

static void drop_piece(lp_plane_map *map, int32_t dart)
{
    untie(map, dart);
    untie(map, dart ^ 1);
    dart_at(map, dart)->edge = dart_at(map, dart ^ 1)->edge = LP_NONE;
    LP_PUSH(map->arena, map->spare, dart & ~1);
}

lp_plane_map *lp_plane_map_new(lp_arena *arena, const lp_graph *graph, const bool *crossable,
                               const lp_indices *kept, const int32_t *rotation)
{
    lp_plane_map *map = LP_NEW(arena, lp_plane_map, 1);
    *map = (lp_plane_map){arena, graph, crossable, .vertex_count = graph->vertex_count};
    map->first_dart = lp_alloc_indices(arena, graph->tails.count / 2);
    map->any_dart = lp_alloc_indices(arena, graph->vertex_count);
    for (int32_t dart = 0; dart < 2 * kept->count; dart++) {
        const int32_t edge = kept->items[dart / 2], tail = graph->tails.items[2 * edge + dart % 2];
        LP_PUSH(arena, map->darts, ((lp_map_dart){.tail = tail, .next = rotation[dart], .edge = edge}));
        map->first_dart[edge] = dart & ~1;
        map->any_dart[tail] = dart;
    }
    for (int32_t dart = 0; dart < map->darts.count; dart++)
        dart_at(map, rotation[dart])->before = dart;
    return map;
}

/* Breadth first over the faces, from those round `to`. It returns a dart that leaves `from`. Each dart seen
 * knows the one by which its face was entered, which leaves `to` or was crossed. */
static int32_t find_way(lp_plane_map *map, int32_t from, int32_t to, bool may_cross)
{
    const int32_t stamp = ++map->searches;
    lp_arena_check_cancel(map->arena);
    map->queue.count = 0;
    for (int32_t dart = map->any_dart[to]; !map->queue.count || dart != map->any_dart[to];
         dart = dart_at(map, dart)->next)
        LP_PUSH(map->arena, map->queue, dart);
    for (int32_t at = 0; at < map->queue.count; at++)
        for (int32_t dart = map->queue.items[at]; dart_at(map, dart)->seen != stamp;
             dart = dart_at(map, dart ^ 1)->next) {
            lp_map_dart *own = dart_at(map, dart);
            own->seen = stamp;
            own->came_by = map->queue.items[at];
            map->work++;
            if (own->tail == from)
                return dart;
            if (may_cross && map->crossable[own->edge] && dart_at(map, dart ^ 1)->seen != stamp)
                LP_PUSH(map->arena, map->queue, dart ^ 1);
        }
    return LP_NONE;
}

/* Puts a crossing into a piece. It returns the dart that leaves the crossing the way that this one runs. */
static int32_t split(lp_plane_map *map, int32_t dart)
{
    const int32_t back = dart | 1, rest = new_piece(map, dart_at(map, dart)->edge);
    tie_before(map, rest ^ 1, back);
    untie(map, back);
    dart_at(map, back)->tail = map->vertex_count++;
    tie_before(map, rest, back);
    map->crossing_count++;
    return dart % 2 ? back : rest;
}

bool lp_plane_map_insert(lp_plane_map *map, int32_t edge)
{
    const int32_t *ends = map->graph->tails.items + 2 * (size_t)edge;
    int32_t corner = find_way(map, ends[0], ends[1], map->crossable[edge]);
    if (corner == LP_NONE)
        return false;
    map->first_dart[edge] = LP_NONE;
    for (int32_t entry = dart_at(map, corner)->came_by;;) {
        const int32_t piece = new_piece(map, edge);
        map->first_dart[edge] = map->first_dart[edge] == LP_NONE ? piece : map->first_dart[edge];
        tie_before(map, piece, corner);
        if (dart_at(map, entry)->tail == ends[1]) {
            tie_before(map, piece ^ 1, entry);
            return map->crossing_count <= LP_MOST_ROOMS && map->work < HOPELESS_WORK;
        }
        const int32_t beyond = dart_at(map, entry ^ 1)->came_by, onward = split(map, entry);
        corner = dart_at(map, onward)->next;
        tie_before(map, piece ^ 1, onward);
        entry = beyond;
    }
}

/* Makes one piece of the two that are left at a crossing. */
static void heal(lp_plane_map *map, int32_t dart)
{
    const int32_t other = dart_at(map, dart)->next, back = dart % 2 ? dart : other,
                  rest = dart % 2 ? other : dart;
    untie(map, back);
    tie_before(map, back, rest ^ 1);
    drop_piece(map, rest);
    map->crossing_count--;
}

void lp_plane_map_improve(lp_plane_map *map, int32_t edge)
{
    int32_t dart = map->first_dart[edge], next = lp_plane_map_onward(map, dart);
    if (next == LP_NONE)
        return;
    drop_piece(map, dart);
    while (next != LP_NONE) {
        dart = next;
        next = lp_plane_map_onward(map, dart);
        const int32_t crossed = dart_at(map, dart)->next;
        drop_piece(map, dart);
        heal(map, crossed);
    }
    lp_plane_map_insert(map, edge);
}

bool lp_plane_map_is_simple(const lp_plane_map *map)
{
    lp_arena *scratch = lp_arena_child(map->arena);
    lp_table pairs = {0};
    bool simple = true;
    for (int32_t dart = 0; dart < map->darts.count && simple; dart += 2) {
        const uint64_t pair = lp_table_unordered_pair(dart_at(map, dart)->tail, dart_at(map, dart + 1)->tail);
        if (dart_at(map, dart)->edge == LP_NONE)
            continue;
        simple = lp_table_find(&pairs, pair) == LP_NONE;
        lp_table_set(scratch, &pairs, pair, dart);
    }
    lp_arena_free(scratch);
    return simple;
}
