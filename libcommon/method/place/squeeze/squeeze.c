#include "method/place/squeeze/squeeze.h"

#include "method/place/squeeze/faults.h"
#include "method/place/tuning.h"

typedef struct {
    int32_t body;
    lp_pose pose;
} change;

struct lp_squeezer {
    lp_placer *placer;
    lp_board *board;
    const lp_level *level;
    lp_fault_meter meter;
    LP_LIST(change) journal; /* the first pose of each body that has changed */
    bool *noted;             /* by body: it is in the journal */
    lp_indices queue;        /* rooms that may have a fault */
    bool *queued;
    lp_indices at_fault;
};

lp_squeezer *lp_squeezer_new(lp_placer *placer)
{
    lp_board *board = placer->board;
    lp_squeezer *squeezer = LP_NEW(board->arena, lp_squeezer, 1);
    *squeezer =
        (lp_squeezer){.placer = placer, .board = board, .level = board->level, .meter = {.placer = placer}};
    squeezer->noted = LP_NEW(board->arena, bool, board->problem->body_count);
    squeezer->queued = LP_NEW(board->arena, bool, board->level->rooms.count);
    lp_meter_ease_weights(&squeezer->meter, 0);
    return squeezer;
}

static void enqueue(lp_squeezer *squeezer, int32_t room)
{
    if (!squeezer->queued[room])
        LP_PUSH(squeezer->board->arena, squeezer->queue, room);
    squeezer->queued[room] = true;
}

static int32_t dequeue(lp_squeezer *squeezer)
{
    lp_indices *queue = &squeezer->queue;
    const int32_t at = lp_random_below(squeezer->placer->random, queue->count), room = queue->items[at];
    queue->items[at] = queue->items[--queue->count];
    squeezer->queued[room] = false;
    return room;
}

static void move_body(lp_squeezer *squeezer, int32_t body, lp_pose pose)
{
    if (!squeezer->noted[body])
        LP_PUSH(squeezer->board->arena, squeezer->journal, (change){body, squeezer->board->poses[body]});
    squeezer->noted[body] = true;
    lp_board_move(squeezer->board, body, pose);
}

/* Its corridors go, until every room is sound. */
static void move_room(lp_squeezer *squeezer, int32_t room, lp_pose pose)
{
    const lp_indices *edges = &squeezer->level->rooms.items[room].edges;
    move_body(squeezer, room, pose);
    for (int32_t i = 0; i < edges->count; i++)
        if (squeezer->level->edges.items[edges->items[i]].corridors.count)
            move_body(squeezer, lp_corridor_body(squeezer->level, edges->items[i]), LP_NO_POSE);
}

/* All that a room can cover while it touches the box. */
static lp_box reach_of(const lp_squeezer *squeezer, int32_t room, lp_box box)
{
    return lp_box_grow(box, squeezer->placer->longest[room] + squeezer->placer->corridor_reach);
}

bool lp_squeeze_force_at(lp_squeezer *squeezer, int32_t room, lp_point centre, int32_t liked)
{
    const lp_problem *problem = squeezer->board->problem;
    lp_pose pose = {.variant = liked};
    if (!lp_indices_contain(&problem->domains[room]->variants, liked) ||
        !lp_quota_allows(&squeezer->placer->quota, room, liked))
        pose.variant = lp_meter_any_variant(&squeezer->meter, room, LP_NONE);
    if (pose.variant == LP_NONE)
        return false;
    if (!lp_problem_pin(problem, room, &pose.at))
        pose.at = lp_point_snap(lp_sub(centre, squeezer->level->variants.items[pose.variant].centre),
                                squeezer->level->grid);
    move_room(squeezer, room, pose);
    enqueue(squeezer, room);
    return true;
}

/* One turn: the room takes the best of a few poses, and passes on what faults remain. */
static void mend(lp_squeezer *squeezer, int32_t room)
{
    lp_fault_meter *meter = &squeezer->meter;
    const lp_pose pose = squeezer->board->poses[room];
    lp_meter_focus(meter, room);
    const lp_box region = reach_of(
        squeezer, room, lp_box_union(lp_pose_box(squeezer->level, pose), lp_meter_neighbours_box(meter)));
    lp_meter_gather(meter, region);
    lp_pose best = pose;
    double least = lp_meter_cost(meter, pose, INFINITY);
    for (int32_t i = 0; i < SQUEEZE_POSES && least > 0; i++) {
        const lp_pose next = lp_meter_propose(meter, pose);
        const lp_box box = lp_pose_box(squeezer->level, next);
        if (lp_pose_equal(next, pose) || !lp_box_contains(region, box.low, 0) ||
            !lp_box_contains(region, box.high, 0))
            continue;
        const double cost = lp_meter_cost(meter, next, least);
        best = cost < least ? next : best;
        least = lp_min(least, cost);
    }
    if (!lp_pose_equal(best, pose))
        move_room(squeezer, room, best);
    if (least == 0)
        return;
    lp_meter_raise_weights(meter, &squeezer->at_fault);
    enqueue(squeezer, room);
    for (int32_t i = 0; i < squeezer->at_fault.count; i++)
        enqueue(squeezer, squeezer->at_fault.items[i]);
}

static void lift_corridors_under(lp_squeezer *squeezer, int32_t room)
{
    const lp_pose pose = squeezer->board->poses[room];
    const lp_solid *solid = &squeezer->level->variants.items[pose.variant].solid;
    lp_blockers *near = &squeezer->meter.near;
    lp_board_gather(squeezer->board, room, lp_pose_box(squeezer->level, pose), near);
    for (int32_t i = 0; i < near->count; i++)
        if (near->items[i].body >= squeezer->level->rooms.count &&
            lp_solid_overlaps(near->items[i].solid, solid, lp_sub(pose.at, near->items[i].at), 0,
                              squeezer->board->slack))
            move_body(squeezer, near->items[i].body, LP_NO_POSE);
}

/* Returns a room to blame for a corridor that has no space, or LP_NONE. */
static int32_t restore_corridors(lp_squeezer *squeezer)
{
    lp_board *board = squeezer->board;
    const int32_t n = squeezer->level->rooms.count;
    for (int32_t i = 0; squeezer->placer->corridor_reach > 0 && i < squeezer->journal.count; i++)
        if (squeezer->journal.items[i].body < n)
            lift_corridors_under(squeezer, squeezer->journal.items[i].body);
    for (int32_t i = 0; i < squeezer->journal.count; i++) {
        const int32_t body = squeezer->journal.items[i].body;
        if (body < n || lp_board_has(board, body))
            continue;
        const lp_edge *edge = &squeezer->level->edges.items[body - n];
        board->blocker = LP_NONE;
        if (!lp_board_has(board, edge->from) || !lp_board_has(board, edge->to) ||
            lp_fit_corridor(squeezer->placer, body - n))
            continue;
        const int32_t suspects[] = {edge->from, edge->to, board->blocker};
        return suspects[lp_random_below(squeezer->placer->random,
                                        board->blocker != LP_NONE && board->blocker < n ? 3 : 2)];
    }
    return LP_NONE;
}

static bool lacks_a_door(const lp_squeezer *squeezer, int32_t room)
{
    return lp_board_has(squeezer->board, room) && !lp_required_doors_hold(squeezer->placer, room);
}

/* A room near a change whose required doors no longer hold, or LP_NONE. */
static int32_t find_unused_door(const lp_squeezer *squeezer)
{
    const lp_level *level = squeezer->level;
    for (int32_t i = 0; squeezer->placer->has_required && i < squeezer->journal.count; i++) {
        const int32_t body = squeezer->journal.items[i].body;
        const int32_t room =
            body < level->rooms.count ? body : level->edges.items[body - level->rooms.count].from;
        if (lacks_a_door(squeezer, room))
            return room;
        for (int32_t k = 0; k < level->rooms.items[room].edges.count; k++)
            if (lacks_a_door(squeezer, lp_level_neighbour(level, room, k)))
                return lp_level_neighbour(level, room, k);
    }
    return LP_NONE;
}

/* A room that lacks outside wall for its openings, or one that it touches; or LP_NONE. */
static int32_t find_shut_in(const lp_squeezer *squeezer)
{
    const lp_board *board = squeezer->board;
    const int32_t room = lp_outside_renew(squeezer->placer->outside);
    squeezer->placer->work += board->rooms_placed;
    if (room == LP_NONE)
        return LP_NONE;
    const int32_t count =
        lp_board_near(board, room, lp_box_grow(lp_pose_box(board->level, board->poses[room]), board->slack));
    const int32_t other = board->found[lp_random_below(squeezer->placer->random, count)];
    return other < board->level->rooms.count ? other : room;
}

/* The meter knows nothing of corridors, required doors and openings. If they fail, a room is moved at random,
 * and the squeeze goes on from there. */
static void finish(lp_squeezer *squeezer)
{
    int32_t room = restore_corridors(squeezer);
    room = room == LP_NONE ? find_unused_door(squeezer) : room;
    room = room == LP_NONE && squeezer->placer->outside ? find_shut_in(squeezer) : room;
    if (room == LP_NONE)
        return;
    const lp_pose pose = squeezer->board->poses[room];
    lp_meter_focus(&squeezer->meter, room);
    lp_meter_gather(&squeezer->meter, lp_pose_box(squeezer->level, pose));
    move_room(squeezer, room, lp_meter_propose(&squeezer->meter, pose));
    enqueue(squeezer, room);
}

static void close_journal(lp_squeezer *squeezer, bool undo)
{
    for (int32_t i = 0; i < squeezer->journal.count; i++) {
        const change first = squeezer->journal.items[i];
        squeezer->noted[first.body] = false;
        if (undo)
            lp_board_move(squeezer->board, first.body, first.pose);
    }
    for (int32_t i = 0; i < squeezer->queue.count; i++)
        squeezer->queued[squeezer->queue.items[i]] = false;
    squeezer->journal.count = squeezer->queue.count = 0;
    lp_meter_ease_weights(&squeezer->meter, 0);
}

bool lp_squeeze(lp_squeezer *squeezer, int64_t work, const lp_deadline *deadline)
{
    lp_placer *placer = squeezer->placer;
    const int64_t end = placer->work + work;
    for (int32_t turns = 1;
         squeezer->queue.count && placer->work < end && !lp_placer_is_late(placer, deadline); turns++) {
        mend(squeezer, dequeue(squeezer));
        if (!squeezer->queue.count)
            finish(squeezer);
        if (turns > EASE_AFTER + EASE_AFTER_EACH * squeezer->queue.count) {
            lp_meter_ease_weights(&squeezer->meter, WEIGHT_KEPT);
            turns = 0;
        }
    }
    const bool sound = !squeezer->queue.count;
    close_journal(squeezer, !sound);
    if (!sound && placer->outside)
        lp_outside_renew(placer->outside);
    return sound;
}
