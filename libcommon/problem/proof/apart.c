/* Rooms all of whose shapes must be apart are a graph to be coloured. */
#include "problem/proof/proof.h"

/* Colouring is NP-hard. This is how often, on average, each room may be given a shape. */
enum { BASE_TRIES = 20000, TRIES_PER_ROOM = 8 };

typedef struct {
    lp_proof *proof;
    bool *is_tight;  /* by room: it may run out of shapes */
    int32_t *shapes; /* by room, or LP_NONE */
    int32_t *rivals; /* by room: its tight neighbours */
} colouring;

static bool is_all_apart(const lp_proof *proof, const lp_choice *choice)
{
    for (int32_t i = 0; i < choice->shapes.count; i++)
        if (!proof->level->shapes.items[choice->shapes.items[i]].apart)
            return false;
    return true;
}

/* A room with more shapes than tight neighbours can always choose last. Returns the rooms that are left. */
static lp_indices loosen(colouring *work, const lp_indices *rooms)
{
    lp_proof *proof = work->proof;
    const lp_level *level = proof->level;
    lp_indices loose = {0}, left = {0};
    for (int32_t i = 0; i < rooms->count; i++) {
        const int32_t room = rooms->items[i];
        work->rivals[room] = 0;
        for (int32_t e = 0; e < level->rooms.items[room].edges.count; e++)
            work->rivals[room] += work->is_tight[lp_level_neighbour(level, room, e)];
        if (work->rivals[room] < proof->of_room[room]->shapes.count)
            LP_PUSH(proof->arena, loose, room);
    }
    for (int32_t i = 0; i < loose.count; i++) {
        const int32_t room = loose.items[i];
        work->is_tight[room] = false;
        for (int32_t e = 0; e < level->rooms.items[room].edges.count; e++) {
            const int32_t next = lp_level_neighbour(level, room, e);
            if (work->is_tight[next] && work->rivals[next]-- == proof->of_room[next]->shapes.count)
                LP_PUSH(proof->arena, loose, next);
        }
    }
    for (int32_t i = 0; i < rooms->count; i++)
        if (work->is_tight[rooms->items[i]])
            LP_PUSH(proof->arena, left, rooms->items[i]);
    return left;
}

static bool is_taken_nearby(const colouring *work, int32_t room, int32_t shape)
{
    const lp_level *level = work->proof->level;
    lp_proof_afford(work->proof, level->rooms.items[room].edges.count);
    for (int32_t e = 0; e < level->rooms.items[room].edges.count; e++)
        if (work->shapes[lp_level_neighbour(level, room, e)] == shape)
            return true;
    return false;
}

/* How many of the first rooms cannot all have a shape; 0 if all can, or if we cannot tell. */
static int32_t count_stuck(colouring *work, const lp_indices *rooms)
{
    int32_t *tried = LP_NEW(work->proof->arena, int32_t, rooms->count + 1), deepest = 0;
    int64_t tries = BASE_TRIES + (int64_t)TRIES_PER_ROOM * rooms->count;
    for (int32_t at = 0; at >= 0;) {
        if (at == rooms->count || tries-- == 0 || work->proof->allowance < 0)
            return 0;
        const int32_t room = rooms->items[at];
        const lp_indices *shapes = &work->proof->of_room[room]->shapes;
        deepest = lp_max_int(deepest, at);
        while (tried[at] < shapes->count && is_taken_nearby(work, room, shapes->items[tried[at]]))
            tried[at]++;
        if (tried[at] == shapes->count) {
            work->shapes[room] = LP_NONE;
            at--;
        } else {
            work->shapes[room] = shapes->items[tried[at]++];
            tried[++at] = 0;
        }
    }
    return deepest + 1;
}

/* The tight rooms that are joined to this one, nearest first. */
static lp_indices gather(colouring *work, int32_t start, bool *seen)
{
    const lp_level *level = work->proof->level;
    lp_indices rooms = {0};
    seen[start] = true;
    LP_PUSH(work->proof->arena, rooms, start);
    for (int32_t at = 0; at < rooms.count; at++)
        for (int32_t e = 0; e < level->rooms.items[rooms.items[at]].edges.count; e++) {
            const int32_t next = lp_level_neighbour(level, rooms.items[at], e);
            if (work->is_tight[next] && !seen[next])
                LP_PUSH(work->proof->arena, rooms, next);
            seen[next] = true;
        }
    return rooms;
}

static bool refuse_rooms(colouring *work, lp_indices rooms, int32_t stuck)
{
    lp_proof *proof = work->proof;
    while (rooms.count > stuck)
        work->is_tight[rooms.items[--rooms.count]] = false;
    rooms = loosen(work, &rooms);
    lp_indices shapes = {0};
    bool *listed = LP_NEW(proof->arena, bool, proof->level->shapes.count);
    for (int32_t i = 0; i < rooms.count; i++) {
        const lp_indices *own = &proof->of_room[rooms.items[i]]->shapes;
        for (int32_t s = 0; s < own->count; listed[own->items[s++]] = true)
            if (!listed[own->items[s]])
                LP_PUSH(proof->arena, shapes, own->items[s]);
    }
    return lp_proof_refuse(proof, proof->level->rooms.items[rooms.items[0]].line,
                           "rooms %s can only have %s, which must be apart, and however those are shared out "
                           "two neighbours get the same; allow another shape, or drop apart from one",
                           lp_level_room_list(proof->arena, proof->level, &rooms),
                           lp_proof_shape_list(proof, &shapes));
}

bool lp_examine_apart(lp_proof *proof)
{
    const int32_t count = proof->level->rooms.count;
    lp_indices rooms = {0};
    for (int32_t room = 0; room < count; room++)
        if (is_all_apart(proof, proof->of_room[room]))
            LP_PUSH(proof->arena, rooms, room);
    if (!rooms.count)
        return true;
    colouring work = {proof, LP_NEW(proof->arena, bool, count), lp_alloc_indices(proof->arena, count),
                      LP_NEW(proof->arena, int32_t, count)};
    bool *seen = LP_NEW(proof->arena, bool, count);
    for (int32_t i = 0; i < rooms.count; i++)
        work.is_tight[rooms.items[i]] = true;
    rooms = loosen(&work, &rooms);
    for (int32_t i = 0; i < rooms.count; i++) {
        if (seen[rooms.items[i]])
            continue;
        const lp_indices part = gather(&work, rooms.items[i], seen);
        const int32_t stuck = count_stuck(&work, &part);
        if (stuck)
            return refuse_rooms(&work, part, stuck);
    }
    return true;
}
