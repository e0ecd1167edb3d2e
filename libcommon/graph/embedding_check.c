/* lp_embedding_check. Faces are a planar embedding when they use each dart once, close up round each room,
 * and are as many as Euler's formula asks. */
#include "graph/embedding.h"

typedef struct {
    lp_arena *arena;
    const lp_level *level;
    const lp_embedding *embedding;
    lp_report *report;
} checker;

static const char *name_of(const checker *check, int32_t room)
{
    return check->level->rooms.items[room].name;
}

static bool refuse(const checker *check, int32_t line, const char *why)
{
    lp_report_add(check->report, LP_STATUS_ERROR, check->level->file, line,
                  "the embedding does not fit the level: %s; mend it, or run graph-embed again", why);
    return false;
}

static bool uses_each_dart_once(const checker *check)
{
    const lp_level *level = check->level;
    bool *used = LP_NEW(check->arena, bool, 2 * level->edges.count);
    for (int32_t f = 0; f < check->embedding->faces.count; f++) {
        const lp_face *face = &check->embedding->faces.items[f];
        for (int32_t i = 0; i < face->rooms.count; i++) {
            const int32_t dart = lp_face_dart(level, face, i);
            if (dart == LP_NONE || used[dart])
                return refuse(check, face->line,
                              lp_string_format(check->arena, "this face goes from %s to %s, %s",
                                               name_of(check, face->rooms.items[i]),
                                               name_of(check, face->rooms.items[(i + 1) % face->rooms.count]),
                                               dart == LP_NONE ? "which no door joins"
                                                               : "and an earlier one goes the same way"));
            used[dart] = true;
        }
    }
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++)
        if (!used[dart] && !level->edges.items[dart / 2].stair)
            return refuse(check, check->embedding->line,
                          lp_string_format(check->arena, "no face goes from %s to %s",
                                           name_of(check, lp_dart_tail(level, dart)),
                                           name_of(check, lp_dart_tail(level, dart ^ 1))));
    return true;
}

static bool closes_round_each_room(const checker *check)
{
    const lp_level *level = check->level;
    const int32_t *rotation = lp_embedding_rotation(check->arena, level, check->embedding);
    bool *seen = LP_NEW(check->arena, bool, 2 * level->edges.count),
         *circled = LP_NEW(check->arena, bool, level->rooms.count);
    for (int32_t first = 0; first < 2 * level->edges.count; first++) {
        if (rotation[first] == LP_NONE || seen[first])
            continue;
        const int32_t room = lp_dart_tail(level, first);
        if (circled[room])
            return refuse(check, check->embedding->line,
                          lp_string_format(check->arena, "its faces do not form one ring round %s",
                                           name_of(check, room)));
        circled[room] = true;
        for (int32_t dart = first; !seen[dart]; dart = rotation[dart])
            seen[dart] = true;
    }
    return true;
}

static bool is_flat(const checker *check)
{
    const lp_level *level = check->level;
    const int32_t *part = lp_blocks_find(check->arena, level, NULL, false).part;
    int32_t *euler = LP_NEW(check->arena, int32_t, level->rooms.count),
            *outers = LP_NEW(check->arena, int32_t, level->rooms.count);
    bool *has_edge = LP_NEW(check->arena, bool, level->rooms.count);
    for (int32_t i = 0; i < level->rooms.count; i++)
        euler[part[i]]++;
    for (int32_t i = 0; i < level->edges.count; i++)
        euler[part[level->edges.items[i].from]] -= !level->edges.items[i].stair;
    for (int32_t i = 0; i < check->embedding->faces.count; i++) {
        const int32_t root = part[check->embedding->faces.items[i].rooms.items[0]];
        euler[root]++;
        outers[root] += check->embedding->faces.items[i].outer;
        has_edge[root] = true;
    }
    for (int32_t root = 0; root < level->rooms.count; root++) {
        if (has_edge[root] && euler[root] != 2)
            return refuse(check, check->embedding->line,
                          lp_string_format(check->arena,
                                           "the faces of the part with %s cannot be drawn without a crossing",
                                           name_of(check, root)));
        if (has_edge[root] && outers[root] != 1)
            return refuse(check, check->embedding->line,
                          lp_string_format(check->arena, "the part with %s has %d outer faces, and needs one",
                                           name_of(check, root), outers[root]));
    }
    return true;
}

/* An edge must leave a crossing opposite to where it came in, and be allowed a bridge. */
static bool edges_cross(const checker *check, const lp_level *level)
{
    const lp_planarization *crossings = check->embedding->crossings;
    const int32_t *rotation = lp_embedding_rotation(check->arena, level, check->embedding);
    for (int32_t piece = 0; piece < check->level->edges.count; piece++) {
        const int32_t next = crossings->following[piece];
        if (next == LP_NONE)
            continue;
        const char *why = !level->bridges ? "needs routes: {bridges: true}"
                          : level->edges.items[crossings->edge_of[piece]].route.use == LP_ROUTE_NEVER
                              ? "is on an edge that may not have a route"
                          : rotation[rotation[2 * piece + 1]] != 2 * next
                              ? "is where two edges touch, and do not cross"
                              : NULL;
        if (why)
            return refuse(check, check->embedding->line,
                          lp_string_format(check->arena, "crossing %s %s",
                                           name_of(check, check->level->edges.items[piece].to), why));
    }
    return true;
}

bool lp_embedding_check(lp_arena *arena, const lp_level *level, const lp_embedding *embedding,
                        lp_report *report)
{
    const checker check = {arena, lp_embedding_plane(level, embedding), embedding, report};
    return uses_each_dart_once(&check) && closes_round_each_room(&check) && is_flat(&check) &&
           (!embedding->crossings || edges_cross(&check, level));
}
