/* lp_rings_of_embedding. A face that holds a tree or another cluster is still one ring of each cluster. */
#include "graph/chains.h"

/* Steps outward-in from the outer faces, across edges; the nearer to the outside, the lower. */
static int32_t *depth_of_darts(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                               const int32_t *rotation)
{
    const lp_dart_faces faces = lp_rotation_faces(arena, level, rotation);
    int32_t *depth = lp_alloc_indices(arena, faces.list.count);
    lp_indices queue = {0};
    for (int32_t f = 0; f < embedding->faces.count; f++)
        if (embedding->faces.items[f].outer) {
            const int32_t face = faces.of_dart[lp_face_dart(level, &embedding->faces.items[f], 0)];
            depth[face] = 0;
            LP_PUSH(arena, queue, face);
        }
    for (int32_t at = 0; at < queue.count; at++) {
        const lp_indices *darts = &faces.list.items[queue.items[at]];
        for (int32_t i = 0; i < darts->count; i++) {
            const int32_t across = faces.of_dart[darts->items[i] ^ 1];
            if (depth[across] == LP_NONE) {
                depth[across] = depth[queue.items[at]] + 1;
                LP_PUSH(arena, queue, across);
            }
        }
    }
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++)
        if (faces.of_dart[dart] != LP_NONE)
            faces.of_dart[dart] = depth[faces.of_dart[dart]];
    return faces.of_dart;
}

/* False for a face with a crossing, which is no loop of rooms. */
static bool turn_into_rooms(const lp_level *plane, const lp_indices *darts, int32_t own_rooms)
{
    bool all_own = true;
    for (int32_t i = 0; i < darts->count; i++) {
        darts->items[i] = lp_dart_tail(plane, darts->items[i]);
        all_own = all_own && darts->items[i] < own_rooms;
    }
    return all_own;
}

lp_rings lp_rings_of_embedding(lp_arena *arena, const lp_level *level, const lp_embedding *embedding)
{
    const int32_t own_rooms = level->rooms.count;
    level = lp_embedding_plane(level, embedding);
    const lp_blocks blocks = lp_blocks_find(arena, level, NULL, false);
    const int32_t *rotation = lp_embedding_rotation(arena, level, embedding);
    const int32_t *depth = depth_of_darts(arena, level, embedding, rotation);
    const lp_dart_faces faces =
        lp_rotation_faces(arena, level, lp_rotation_by_block(arena, level, &blocks, rotation));
    int32_t *outermost = lp_alloc_indices(arena, blocks.list.count); /* by block: a dart of its outer face */
    for (int32_t f = 0; f < faces.list.count; f++) {
        const int32_t dart = faces.list.items[f].items[0];
        int32_t *best = &outermost[blocks.of_edge[dart / 2]];
        if (*best == LP_NONE || depth[dart] < depth[*best])
            *best = dart;
    }
    /* In the embedding's own order, so that moving a face forward breaks a tie in its favour. */
    lp_rings rings = {0};
    bool *taken = LP_NEW(arena, bool, faces.list.count);
    for (int32_t pass = 0; pass < 2; pass++)
        for (int32_t f = 0; f < embedding->faces.count; f++)
            for (int32_t i = 0;
                 embedding->faces.items[f].outer == pass && i < embedding->faces.items[f].rooms.count; i++) {
                const int32_t dart = lp_face_dart(level, &embedding->faces.items[f], i),
                              face = faces.of_dart[dart];
                if (taken[face] || face == faces.of_dart[outermost[blocks.of_edge[dart / 2]]])
                    continue;
                taken[face] = true;
                if (turn_into_rooms(level, &faces.list.items[face], own_rooms))
                    LP_PUSH(arena, rings, faces.list.items[face]);
            }
    return rings;
}
