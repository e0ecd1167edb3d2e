#include "graph/embedding.h"

#include "graph/crossings.h"
#include "graph/shallow.h"

/* By face: its own rooms and all that hang from them. The heaviest face of a block goes outside. */
static int64_t *weigh_faces(lp_arena *arena, const lp_level *level, const lp_blocks *blocks,
                            const lp_dart_faces *faces)
{
    int64_t *weights = LP_NEW(arena, int64_t, faces->list.count);
    for (int32_t dart = 0; dart < 2 * level->edges.count; dart++)
        if (faces->of_dart[dart] != LP_NONE)
            weights[faces->of_dart[dart]] +=
                1 + lp_blocks_hanging(blocks, blocks->of_edge[dart / 2], lp_dart_tail(level, dart));
    return weights;
}

/* A tie goes the same way at every room, or a ring would get trees on both of its sides. */
static bool is_heavier(const int64_t *weights, int32_t face, int32_t other)
{
    return weights[face] != weights[other] ? weights[face] > weights[other] : face < other;
}

/* Joins the blocks that meet at each room, so that the heaviest faces there become one face. */
static void join_blocks(lp_arena *arena, const lp_level *level, const lp_blocks *blocks, int32_t *rotation)
{
    const lp_dart_faces faces = lp_rotation_faces(arena, level, rotation);
    const int64_t *weights = weigh_faces(arena, level, blocks, &faces);
    bool *seen = LP_NEW(arena, bool, 2 * level->edges.count);
    int32_t *corner_of_room = lp_alloc_indices(arena, level->rooms.count);
    for (int32_t first = 0; first < 2 * level->edges.count; first++) {
        if (rotation[first] == LP_NONE || seen[first])
            continue;
        int32_t corner = first; /* the face after it, clockwise, is the heaviest of this block at this room */
        for (int32_t dart = first; !seen[dart]; dart = rotation[dart]) {
            seen[dart] = true;
            if (is_heavier(weights, faces.of_dart[dart ^ 1], faces.of_dart[corner ^ 1]))
                corner = dart;
        }
        int32_t *other = &corner_of_room[lp_dart_tail(level, first)];
        if (*other != LP_NONE) {
            const int32_t after = rotation[*other];
            rotation[*other] = rotation[corner];
            rotation[corner] = after;
        }
        *other = corner;
    }
}

/* Routes keep to the embedding, so it must leave outside the rooms that a rule wants there. */
static lp_embedding *with_outside_rules(lp_arena *arena, const lp_level *level, lp_embedding *embedding)
{
    lp_indices rooms = {0};
    for (const lp_rule *rule = level->rules.items; rule < level->rules.items + level->rules.count; rule++)
        if (rule->kind == LP_RULE_OUTSIDE && rule->weight <= 0)
            LP_PUSH(arena, rooms, rule->rooms[0]);
    bool all_outside = true;
    for (int32_t i = 0; i < rooms.count && all_outside; i++) {
        all_outside = false;
        for (const lp_face *face = embedding->faces.items;
             face < embedding->faces.items + embedding->faces.count; face++)
            all_outside = all_outside || (face->outer && lp_indices_contain(&face->rooms, rooms.items[i]));
    }
    lp_embedding *turned =
        all_outside ? NULL
                    : lp_embedding_with_outer(arena, level, embedding, &rooms, &(lp_report){.arena = arena});
    return turned ? turned : embedding;
}

lp_embedding *lp_embedding_build(lp_arena *arena, const lp_level *level, lp_report *report)
{
    return lp_embedding_build_by(arena, level, NULL, report);
}

lp_embedding *lp_embedding_build_by(lp_arena *arena, const lp_level *level, const lp_deadline *deadline,
                                    lp_report *report)
{
    const lp_blocks blocks = lp_blocks_find(arena, level, NULL, false);
    lp_indices proof = {0};
    int32_t *rotation = lp_rotation_planar(arena, level, &blocks, &proof);
    const lp_planarization *crossings =
        !rotation && level->bridges ? lp_planarization_find(arena, level, &blocks, false, deadline, &rotation)
                                    : NULL;
    if (!rotation && deadline && lp_deadline_passed(deadline)) {
        lp_report_add(
            report, LP_STATUS_TIMEOUT, level->file, level->line,
            "time ran out in choosing where routes cross; allow more time, or run graph-embed first");
        return NULL;
    }
    if (!rotation) {
        lp_report_not_planar(arena, level, &proof, report);
        return NULL;
    }
    const lp_level *plane = crossings ? crossings->plane : level;
    const lp_blocks plane_blocks = crossings ? lp_blocks_find(arena, plane, NULL, false) : blocks;
    if (level->has_routes)
        lp_rotation_widen(arena, plane, &plane_blocks, level->rooms.count, rotation);
    join_blocks(arena, plane, &plane_blocks, rotation);
    lp_embedding *embedding = lp_embedding_of_rotation(arena, plane, rotation);
    embedding->crossings = crossings;
    if (!level->has_routes)
        return embedding;
    lp_embedding_choose_outer(arena, plane, embedding);
    return with_outside_rules(arena, level, embedding);
}

lp_embedding *lp_embedding_of_rotation(lp_arena *arena, const lp_level *level, const int32_t *rotation)
{
    const int32_t *part_of = lp_blocks_find(arena, level, NULL, false).part;
    const lp_dart_faces faces = lp_rotation_faces(arena, level, rotation);
    lp_embedding *embedding = LP_NEW(arena, lp_embedding, 1);
    int32_t *longest = lp_alloc_indices(arena, level->rooms.count); /* by part */
    for (int32_t f = 0; f < faces.list.count; f++) {
        const lp_indices rooms = faces.list.items[f];
        for (int32_t i = 0; i < rooms.count; i++)
            rooms.items[i] = lp_dart_tail(level, rooms.items[i]);
        LP_PUSH(arena, embedding->faces, (lp_face){.rooms = rooms});
        int32_t *outer = &longest[part_of[rooms.items[0]]];
        if (*outer == LP_NONE || rooms.count > faces.list.items[*outer].count)
            *outer = f;
    }
    for (int32_t part = 0; part < level->rooms.count; part++)
        if (longest[part] != LP_NONE)
            embedding->faces.items[longest[part]].outer = true;
    return embedding;
}

const lp_embedding *lp_embedding_obtain(lp_arena *arena, const lp_level *level, const lp_embedding *given,
                                        lp_report *report)
{
    if (!given)
        return lp_embedding_build(arena, level, report);
    return lp_embedding_check(arena, level, given, report) ? given : NULL;
}

int32_t lp_face_dart(const lp_level *level, const lp_face *face, int32_t i)
{
    const int32_t room = face->rooms.items[i % face->rooms.count];
    const int32_t edge = lp_level_edge(level, room, face->rooms.items[(i + 1) % face->rooms.count]);
    return edge == LP_NONE || level->edges.items[edge].stair ? LP_NONE : lp_dart_from(level, edge, room);
}

int32_t *lp_embedding_rotation(lp_arena *arena, const lp_level *level, const lp_embedding *embedding)
{
    level = lp_embedding_plane(level, embedding);
    int32_t *rotation = lp_alloc_indices(arena, 2 * level->edges.count);
    for (int32_t f = 0; f < embedding->faces.count; f++) {
        const lp_face *face = &embedding->faces.items[f];
        for (int32_t i = 0; i < face->rooms.count; i++)
            rotation[lp_face_dart(level, face, i) ^ 1] = lp_face_dart(level, face, i + 1);
    }
    return rotation;
}
