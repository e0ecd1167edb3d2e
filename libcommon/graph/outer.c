/* lp_embedding_with_outer. */
#include "graph/embedding.h"

/* Makes the shortest face that holds every chosen room of its part the outer one. False if a part with a
 * chosen room has no such face. */
static bool choose_faces(lp_arena *arena, const lp_level *level, lp_embedding *embedding, const bool *chosen)
{
    const int32_t n = level->rooms.count;
    const int32_t *part = lp_blocks_find(arena, level, NULL, false).part;
    int32_t *wanted = LP_NEW(arena, int32_t, n), *best = lp_alloc_indices(arena, n); /* by part */
    int32_t *last_face = lp_alloc_indices(arena, n);
    lp_face *faces = embedding->faces.items;
    for (int32_t room = 0; room < n; room++)
        wanted[part[room]] += chosen[room];
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const int32_t root = part[faces[f].rooms.items[0]];
        int32_t held = 0;
        for (int32_t i = 0; i < faces[f].rooms.count; i++) {
            const int32_t room = faces[f].rooms.items[i];
            held += chosen[room] && last_face[room] != f;
            last_face[room] = f;
        }
        if (held == wanted[root] &&
            (best[root] == LP_NONE || faces[f].rooms.count < faces[best[root]].rooms.count))
            best[root] = f;
    }
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const int32_t root = part[faces[f].rooms.items[0]];
        if (wanted[root] && best[root] == LP_NONE)
            return false;
        faces[f].outer = wanted[root] ? f == best[root] : faces[f].outer;
    }
    return true;
}

/* The graph with one more room, joined to each chosen one. It is planar just when they can share a face. */
static lp_level with_hub(lp_arena *arena, const lp_level *level, const bool *chosen)
{
    const int32_t hub = level->rooms.count;
    lp_level wider = {.file = level->file};
    for (int32_t room = 0; room <= hub; room++)
        LP_PUSH(arena, wider.rooms, (lp_room){.name = ""});
    for (int32_t i = 0; i < level->edges.count; i++)
        LP_PUSH(arena, wider.edges, level->edges.items[i]);
    for (int32_t room = 0; room < hub; room++)
        if (chosen[room])
            LP_PUSH(arena, wider.edges, ((lp_edge){.from = room, .to = hub}));
    for (int32_t i = 0; i < wider.edges.count; i++) {
        const int32_t from = wider.edges.items[i].from, to = wider.edges.items[i].to;
        LP_PUSH(arena, wider.rooms.items[from].edges, i);
        LP_PUSH(arena, wider.rooms.items[to].edges, i);
        lp_table_set(arena, &wider.edge_of_pair, lp_table_unordered_pair(from, to), i);
    }
    return wider;
}

lp_embedding *lp_embedding_with_outer(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                                      const lp_indices *rooms, lp_report *report)
{
    level = lp_embedding_plane(level, embedding);
    bool *chosen = LP_NEW(arena, bool, level->rooms.count);
    for (int32_t i = 0; i < rooms->count; i++)
        chosen[rooms->items[i]] = true;
    lp_embedding *result = LP_COPY(arena, lp_embedding, embedding, 1);
    result->faces.items = LP_COPY(arena, lp_face, embedding->faces.items, embedding->faces.count);
    result->faces.capacity = result->faces.count;
    if (choose_faces(arena, level, result, chosen))
        return result;
    if (embedding->crossings) {
        lp_report_add(report, LP_STATUS_NO, level->file, level->line,
                      "%s cannot all be on the outside: with these crossings no face has them all",
                      lp_level_room_list(arena, level, rooms));
        return NULL;
    }
    const lp_level wider = with_hub(arena, level, chosen);
    const lp_embedding *round_hub = lp_embedding_build(arena, &wider, &(lp_report){.arena = arena});
    if (!round_hub) {
        lp_report_add(report, LP_STATUS_NO, level->file, level->line,
                      "%s cannot all be on the outside: no drawing without a crossing has them on one face",
                      lp_level_room_list(arena, level, rooms));
        return NULL;
    }
    int32_t *rotation = lp_embedding_rotation(arena, &wider, round_hub);
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++)
        if (rotation[dart] >= 2 * level->edges.count)
            rotation[dart] = rotation[rotation[dart]];
    result = lp_embedding_of_rotation(arena, level, rotation);
    choose_faces(arena, level, result, chosen);
    return result;
}
