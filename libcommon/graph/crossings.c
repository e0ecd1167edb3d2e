#include "graph/crossings.h"

#include "base/heap.h"
#include "base/random.h"
#include "graph/plane_map.h"

/* Work is counted in darts. More tries a block in more orders, for a few crossings less. */
enum { WORK_PER_BLOCK = 600000, MOST_WORK = 12000000, WORK_PER_TEST = 4, MOST_TRIES = 24 };
/* How far we look for the shortest loop through an edge. */
enum { MOST_VISITS = 100 };

/* A block as a graph of its own. */
typedef struct {
    lp_graph graph;
    lp_indices rooms, edges; /* the level's, by vertex and by edge */
    LP_LIST(bool) crossable;
    const lp_deadline *deadline; /* or NULL */
} cluster;

static bool is_late(const cluster *block)
{
    return block->deadline && lp_deadline_passed(block->deadline);
}

/* By edge: the length of the shortest loop through it. An edge on long loops alone is a shortcut between far
 * places, and likely to be what crosses. */
static int32_t *measure_loops(lp_arena *arena, const lp_graph *graph)
{
    lp_indices *darts = LP_NEW(arena, lp_indices, graph->vertex_count);
    for (int32_t dart = 0; dart < graph->tails.count; dart++)
        LP_PUSH(arena, darts[graph->tails.items[dart]], dart);
    int32_t *lengths = LP_NEW(arena, int32_t, graph->tails.count / 2),
            *seen = lp_alloc_indices(arena, graph->vertex_count);
    for (int32_t edge = 0; edge < graph->tails.count / 2; edge++) {
        const int32_t *ends = graph->tails.items + 2 * (size_t)edge;
        int32_t queue[MOST_VISITS] = {ends[0]}, depth[MOST_VISITS] = {0}, count = 1;
        seen[ends[0]] = edge;
        for (int32_t at = 0; at < count && seen[ends[1]] != edge; at++)
            for (int32_t i = 0; i < darts[queue[at]].count && count < MOST_VISITS; i++) {
                const int32_t dart = darts[queue[at]].items[i], next = graph->tails.items[dart ^ 1];
                if (dart / 2 == edge || seen[next] == edge)
                    continue;
                seen[next] = edge;
                depth[count] = depth[at] + 1;
                queue[count++] = next;
            }
        lengths[edge] = depth[count - 1] + (seen[ends[1]] == edge ? 1 : 3);
    }
    return lengths;
}

static int32_t root_of(int32_t *parents, int32_t vertex)
{
    while (parents[vertex] != LP_NONE) {
        if (parents[parents[vertex]] != LP_NONE)
            parents[vertex] = parents[parents[vertex]];
        vertex = parents[vertex];
    }
    return vertex;
}

/* The edges in the order of being kept: a spanning tree, and then the rest. */
static lp_indices rank_edges(lp_arena *arena, const cluster *block, const int32_t *loops, double noise,
                             lp_random *random)
{
    lp_heap heap = {0};
    for (int32_t edge = 0; edge < block->edges.count; edge++)
        lp_heap_push(arena, &heap,
                     block->crossable.items[edge] ? loops[edge] + noise * lp_random_unit(random) : 0, edge);
    int32_t *parents = lp_alloc_indices(arena, block->rooms.count);
    lp_indices ranked = {0}, rest = {0};
    while (heap.count) {
        const int32_t edge = lp_heap_pop(&heap).index, dart = 2 * edge;
        const int32_t a = root_of(parents, block->graph.tails.items[dart]),
                      b = root_of(parents, block->graph.tails.items[dart + 1]);
        lp_indices *list = a == b ? &rest : &ranked;
        LP_PUSH(arena, *list, edge);
        if (a != b)
            parents[a] = b;
    }
    for (int32_t i = 0; i < rest.count; i++)
        LP_PUSH(arena, ranked, rest.items[i]);
    return ranked;
}

/* Keeps each edge in turn that leaves the graph planar, in strides that double while they succeed. */
static lp_plane_map *planar_part(lp_arena *arena, const cluster *block, const lp_indices *ranked,
                                 lp_indices *left_out, int64_t *work)
{
    lp_graph part = {.vertex_count = block->rooms.count};
    lp_indices kept = {0};
    int32_t *rotation = LP_NEW(arena, int32_t, block->graph.tails.count);
    for (int32_t at = 0, stride = part.vertex_count - 1; at < ranked->count;) {
        if (is_late(block))
            return NULL;
        stride = lp_min_int(stride, ranked->count - at);
        for (int32_t i = 0; i < 2 * stride; i++)
            LP_PUSH(arena, part.tails, block->graph.tails.items[2 * ranked->items[at + i / 2] + i % 2]);
        *work += *work < MOST_WORK ? (int64_t)WORK_PER_TEST * part.tails.count : 0;
        if (!at || (*work < MOST_WORK && lp_graph_is_planar(arena, &part))) {
            for (int32_t i = 0; i < stride; i++)
                LP_PUSH(arena, kept, ranked->items[at++]);
            stride *= 2;
            continue;
        }
        part.tails.count -= 2 * stride;
        if (stride == 1)
            LP_PUSH(arena, *left_out, ranked->items[at++]);
        stride = (stride + 1) / 2;
    }
    lp_graph_embed(arena, &part, rotation);
    return lp_plane_map_new(arena, &block->graph, block->crossable.items, &kept, rotation);
}

static lp_plane_map *try_order(lp_arena *arena, const cluster *block, const lp_indices *ranked, int64_t *work)
{
    lp_indices left_out = {0};
    lp_plane_map *map = planar_part(arena, block, ranked, &left_out, work);
    if (!map)
        return NULL;
    for (int32_t i = 0; i < left_out.count; i++)
        if (is_late(block) || !lp_plane_map_insert(map, left_out.items[i]))
            return NULL;
    for (int32_t before = INT32_MAX;
         map->crossing_count < before && (map->work < MOST_WORK || !lp_plane_map_is_simple(map));) {
        before = map->crossing_count;
        for (int32_t i = ranked->count - 1; i >= 0 && !is_late(block); i--)
            lp_plane_map_improve(map, ranked->items[i]);
    }
    *work += map->work;
    return map;
}

static lp_plane_map *draw_block(lp_arena *arena, const cluster *block)
{
    const int32_t *loops = measure_loops(arena, &block->graph);
    lp_random random = lp_random_seed(0, 0);
    lp_plane_map *best = NULL;
    int64_t work = 0;
    for (int32_t try = 0; try < MOST_TRIES && work < WORK_PER_BLOCK && (!best || best->crossing_count > 1);
         try++) {
        const lp_indices ranked = rank_edges(arena, block, loops, 1 + try, &random);
        lp_plane_map *map = try_order(arena, block, &ranked, &work);
        if (is_late(block))
            return NULL;
        if (map && (!best || map->crossing_count < best->crossing_count))
            best = map;
    }
    return best;
}

static cluster *split_into_blocks(lp_arena *arena, const lp_level *level, const lp_blocks *blocks,
                                  bool any_edge)
{
    cluster *all = LP_NEW(arena, cluster, blocks->list.count);
    lp_table vertices = {0};
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++) {
        if (blocks->of_edge[dart / 2] == LP_NONE)
            continue;
        cluster *block = &all[blocks->of_edge[dart / 2]];
        const uint64_t key = lp_table_pair(blocks->of_edge[dart / 2], lp_dart_tail(level, dart));
        if (lp_table_find(&vertices, key) == LP_NONE) {
            lp_table_set(arena, &vertices, key, block->graph.vertex_count++);
            LP_PUSH(arena, block->rooms, lp_dart_tail(level, dart));
        }
        LP_PUSH(arena, block->graph.tails, lp_table_find(&vertices, key));
        if (dart % 2)
            continue;
        LP_PUSH(arena, block->edges, dart / 2);
        LP_PUSH(arena, block->crossable,
                any_edge || level->edges.items[dart / 2].route.use != LP_ROUTE_NEVER);
    }
    return all;
}

/* The crossings of all blocks. */
typedef struct {
    lp_arena *arena;
    const lp_level *level;
    int32_t count;
    lp_names names;
    lp_indices *along;
    lp_indices corners; /* in threes: a room of the plane, a neighbour, and the next one clockwise */
} gathering;

/* In the order of the edges, as a document lists them. It returns the new numbers, by the old. */
static int32_t *name_crossings(gathering *all, lp_arena *scratch)
{
    const int32_t rooms = all->level->rooms.count;
    int32_t *numbers = lp_alloc_indices(scratch, rooms + all->count);
    for (int32_t room = 0; room < rooms; room++)
        numbers[room] = room;
    for (const lp_indices *along = all->along; along < all->along + all->level->edges.count; along++)
        for (int32_t i = 0; i < along->count; i++) {
            if (numbers[along->items[i]] == LP_NONE) {
                const char *name = lp_string_format(all->arena, "x%d", all->names.list.count + 1);
                while (lp_names_find(&all->level->room_names, name) != LP_NONE)
                    name = lp_string_format(all->arena, "x%s", name);
                numbers[along->items[i]] = rooms + lp_names_add(all->arena, &all->names, name);
            }
            along->items[i] = numbers[along->items[i]];
        }
    return numbers;
}

static void gather(gathering *all, lp_arena *scratch, const cluster *block, const lp_plane_map *map)
{
    const lp_map_dart *darts = map->darts.items;
    int32_t *room_of = lp_alloc_indices(scratch, map->vertex_count);
    memcpy(room_of, block->rooms.items, (size_t)block->rooms.count * sizeof *room_of);
    for (int32_t edge = 0; edge < block->edges.count; edge++)
        for (int32_t dart = lp_plane_map_onward(map, map->first_dart[edge]); dart != LP_NONE;
             dart = lp_plane_map_onward(map, dart)) {
            if (room_of[darts[dart].tail] == LP_NONE)
                room_of[darts[dart].tail] = all->level->rooms.count + all->count++;
            LP_PUSH(all->arena, all->along[block->edges.items[edge]], room_of[darts[dart].tail]);
        }
    for (int32_t dart = 0; dart < map->darts.count; dart++) {
        if (darts[dart].edge == LP_NONE)
            continue;
        LP_PUSH(scratch, all->corners, room_of[darts[dart].tail]);
        LP_PUSH(scratch, all->corners, room_of[darts[dart ^ 1].tail]);
        LP_PUSH(scratch, all->corners, room_of[darts[darts[dart].next ^ 1].tail]);
    }
}

const lp_planarization *lp_planarization_find(lp_arena *arena, const lp_level *level, const lp_blocks *blocks,
                                              bool any_edge, const lp_deadline *deadline, int32_t **rotation)
{
    lp_arena *scratch = lp_arena_child(arena);
    cluster *clusters = split_into_blocks(scratch, level, blocks, any_edge);
    gathering all = {arena, level, .along = LP_NEW(arena, lp_indices, level->edges.count)};
    for (int32_t i = 0; i < blocks->list.count; i++) {
        clusters[i].deadline = deadline;
        const lp_plane_map *map = draw_block(scratch, &clusters[i]);
        if (!map) {
            lp_arena_free(scratch);
            return NULL;
        }
        gather(&all, scratch, &clusters[i], map);
    }
    const int32_t *numbers = name_crossings(&all, scratch);
    const lp_planarization *crossings = lp_planarization_new(arena, level, &all.names, all.along);
    const lp_level *plane = crossings->plane;
    *rotation = lp_alloc_indices(arena, 2 * plane->edges.count);
    for (int32_t i = 0; i < all.corners.count; i += 3) {
        const int32_t corner[] = {numbers[all.corners.items[i]], numbers[all.corners.items[i + 1]],
                                  numbers[all.corners.items[i + 2]]};
        (*rotation)[lp_dart_from(plane, lp_level_edge(plane, corner[0], corner[1]), corner[0])] =
            lp_dart_from(plane, lp_level_edge(plane, corner[0], corner[2]), corner[0]);
    }
    lp_arena_free(scratch);
    return crossings;
}
