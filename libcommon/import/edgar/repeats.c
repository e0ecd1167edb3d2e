/* lp_edgar_ease_repeats. To Edgar a repeat mode is a wish: where a room has no template left, NoRepeat
 * becomes NoImmediate, and that in turn is dropped. Our `max` and `apart` are hard, so they are eased
 * beforehand. */
#include "import/edgar/edgar.h"

typedef struct {
    lp_draft *draft;
    const lp_reader *reader;
    const lp_level *level;
    bool *once, *apart;              /* by shape */
    int32_t *room_of, *reached_from; /* by shape */
    int32_t *shape_of;               /* by room */
    lp_indices queue;                /* of shapes */
} easing;

static void ease(const easing *e, int32_t s, int32_t room)
{
    const lp_shape *shape = &e->level->shapes.items[s];
    lp_node *node = lp_node_get(lp_node_get(e->level->node, "shapes"), shape->name);
    lp_node_remove(node, e->once[s] ? "max" : "apart");
    if (e->once[s])
        lp_node_set_truth(e->draft->arena, node, "apart", true);
    e->apart[s] = e->once[s];
    if (e->once[s] || shape->max != 1)
        lp_draft_warn(e->draft, e->reader, &(lp_node){.line = e->level->rooms.items[room].line},
                      "the templates run out at room %s, so %s may repeat, as it would in Edgar",
                      e->level->rooms.items[room].name, shape->name);
    e->once[s] = false;
}

/* Queues the room's shapes. Returns one that is free, or LP_NONE. */
static int32_t offer_shapes(easing *e, int32_t room)
{
    const lp_indices *shapes = &e->level->rooms.items[room].shapes;
    for (int32_t i = 0; i < shapes->count; i++) {
        const int32_t s = shapes->items[i];
        if (e->reached_from[s] != LP_NONE)
            continue;
        e->reached_from[s] = room;
        LP_PUSH(e->draft->arena, e->queue, s);
        if (!e->once[s] || e->room_of[s] == LP_NONE)
            return s;
    }
    return LP_NONE;
}

/* One step of a bipartite matching. If it fails, the shapes that it reached are too few for their rooms. */
static void match_room(easing *e, int32_t room)
{
    e->queue.count = 0;
    int32_t s = offer_shapes(e, room);
    for (int32_t i = 0; s == LP_NONE && i < e->queue.count; i++)
        s = offer_shapes(e, e->room_of[e->queue.items[i]]);
    for (int32_t i = 0; s == LP_NONE && i < e->queue.count; i++)
        ease(e, e->queue.items[i], room);
    while (s != LP_NONE) {
        const int32_t taker = e->reached_from[s], given_up = e->shape_of[taker];
        e->shape_of[taker] = s;
        e->room_of[s] = taker;
        s = given_up;
    }
    for (int32_t i = 0; i < e->queue.count; i++)
        e->reached_from[e->queue.items[i]] = LP_NONE;
}

static bool neighbour_has(const easing *e, int32_t room, int32_t s)
{
    for (int32_t i = 0; i < e->level->rooms.items[room].edges.count; i++)
        if (e->shape_of[lp_level_neighbour(e->level, room, i)] == s)
            return true;
    return false;
}

static void choose_apart(const easing *e, int32_t room)
{
    const lp_indices *shapes = &e->level->rooms.items[room].shapes;
    for (int32_t i = 0; i < shapes->count && e->shape_of[room] == LP_NONE; i++) {
        const int32_t s = shapes->items[i];
        if (!e->once[s] && (!e->apart[s] || !neighbour_has(e, room, s)))
            e->shape_of[room] = s;
    }
    for (int32_t i = 0; i < shapes->count && e->shape_of[room] == LP_NONE; i++)
        if (!e->once[shapes->items[i]])
            ease(e, shapes->items[i], room);
}

/* Breadth first, in which order two shapes are enough for a tree. */
static void choose_all_apart(const easing *e)
{
    const int32_t rooms = e->level->rooms.count;
    int32_t *order = LP_NEW(e->draft->arena, int32_t, rooms), count = 0;
    bool *queued = LP_NEW(e->draft->arena, bool, rooms);
    for (int32_t next = 0, start = 0; next < rooms; next++) {
        for (; next == count; start++)
            if (!queued[start])
                queued[order[count++] = start] = true;
        choose_apart(e, order[next]);
        for (int32_t i = 0; i < e->level->rooms.items[order[next]].edges.count; i++) {
            const int32_t neighbour = lp_level_neighbour(e->level, order[next], i);
            if (!queued[neighbour])
                queued[order[count++] = neighbour] = true;
        }
    }
}

void lp_edgar_ease_repeats(lp_draft *draft, const lp_reader *reader, const lp_level *level)
{
    lp_arena *arena = draft->arena;
    const int32_t shapes = level->shapes.count, rooms = level->rooms.count;
    easing e = {draft,
                reader,
                level,
                LP_NEW(arena, bool, shapes),
                LP_NEW(arena, bool, shapes),
                lp_alloc_indices(arena, shapes),
                lp_alloc_indices(arena, shapes),
                .shape_of = lp_alloc_indices(arena, rooms)};
    for (int32_t s = 0; s < shapes; s++) {
        e.once[s] = level->shapes.items[s].max == 1;
        e.apart[s] = level->shapes.items[s].apart;
    }
    for (int32_t room = 0; room < rooms; room++)
        match_room(&e, room);
    for (int32_t room = 0; room < rooms; room++)
        if (e.shape_of[room] != LP_NONE && !e.once[e.shape_of[room]])
            e.shape_of[room] = LP_NONE;
    choose_all_apart(&e);
}
