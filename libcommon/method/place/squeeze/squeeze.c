#include "method/place/squeeze/squeeze.h"

#include "method/place/squeeze/strain.h"

/* How many poses a room compares when it is forced in, and at each later turn. */
enum { FIRST_POSES = 24, POSES = 12 };
/* A pose that is no worse is taken too, so that rooms drift along what holds them. */
static const double NO_WORSE = 1.0001;
/* The weights ease after this many turns, and more for each room that waits, keeping this share. */
enum { EASE_AFTER = 30, EASE_AFTER_EACH = 10 };
static const float EASED = 0.7F;

typedef struct {
    int32_t body;
    lp_pose pose;
} change;

struct lp_squeezer {
    lp_placer *placer;
    lp_board *board;
    const lp_level *level;
    lp_strain strain;
    LP_LIST(change) journal; /* the first pose of each body that has changed */
    bool *noted;             /* by body: it is in the journal */
    lp_indices queue;        /* rooms that may have a fault */
    bool *queued;
    lp_indices pressed;
};

lp_squeezer *lp_squeezer_new(lp_placer *placer, double step)
{
    lp_board *board = placer->board;
    lp_squeezer *squeezer = LP_NEW(board->arena, lp_squeezer, 1);
    *squeezer = (lp_squeezer){
        .placer = placer, .board = board, .level = board->level, .strain = {.placer = placer, .step = step}};
    squeezer->noted = LP_NEW(board->arena, bool, board->problem->body_count);
    squeezer->queued = LP_NEW(board->arena, bool, board->level->rooms.count);
    lp_strain_relax(&squeezer->strain, 0);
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
        pose.variant = lp_strain_any_variant(&squeezer->strain, room, LP_NONE);
    if (pose.variant == LP_NONE)
        return false;
    if (!lp_problem_pin(problem, room, &pose.at))
        pose.at = lp_point_snap(lp_sub(centre, squeezer->level->variants.items[pose.variant].centre),
                                squeezer->level->grid);
    move_room(squeezer, room, pose);
    enqueue(squeezer, room);
    return true;
}

bool lp_squeeze_force(lp_squeezer *squeezer, int32_t room)
{
    lp_strain *strain = &squeezer->strain;
    lp_pose best = LP_NO_POSE;
    lp_strain_focus(strain, room);
    if (!strain->ties.count || lp_problem_pin(squeezer->board->problem, room, &best.at))
        return false;
    const lp_box neighbours = lp_strain_tied_box(strain);
    lp_strain_gather(strain, reach_of(squeezer, room, neighbours));
    double least = INFINITY;
    for (int32_t i = 0; i < FIRST_POSES; i++) {
        lp_pose pose = {.variant = lp_strain_any_variant(strain, room, best.variant)};
        if (pose.variant == LP_NONE)
            return false;
        lp_strain_tie(strain, pose.variant);
        pose.at = lp_point_snap(lp_strain_jump(strain, lp_box_centre(neighbours)), squeezer->level->grid);
        const double cost = lp_strain_of(strain, pose, least);
        best = cost < least ? pose : best;
        least = lp_min(least, cost);
    }
    move_room(squeezer, room, best);
    enqueue(squeezer, room);
    return true;
}

/* One turn: the room takes the best of a few poses, and passes on what faults remain. */
static void mend(lp_squeezer *squeezer, int32_t room)
{
    lp_strain *strain = &squeezer->strain;
    const lp_pose pose = squeezer->board->poses[room];
    lp_strain_focus(strain, room);
    const lp_box region = reach_of(
        squeezer, room, lp_box_union(lp_pose_box(squeezer->level, pose), lp_strain_tied_box(strain)));
    lp_strain_gather(strain, region);
    lp_pose best = pose;
    double least = NO_WORSE * lp_strain_of(strain, pose, INFINITY);
    for (int32_t i = 0; i < POSES && least > 0; i++) {
        const lp_pose next = lp_strain_propose(strain, pose);
        const lp_box box = lp_pose_box(squeezer->level, next);
        if (lp_pose_equal(next, pose) || !lp_box_contains(region, box.low, 0) ||
            !lp_box_contains(region, box.high, 0))
            continue;
        const double cost = lp_strain_of(strain, next, least);
        best = cost < least ? next : best;
        least = lp_min(least, cost);
    }
    if (!lp_pose_equal(best, pose))
        move_room(squeezer, room, best);
    if (least == 0)
        return;
    lp_strain_press(strain, &squeezer->pressed);
    enqueue(squeezer, room);
    for (int32_t i = 0; i < squeezer->pressed.count; i++)
        enqueue(squeezer, squeezer->pressed.items[i]);
}

static void lift_corridors_under(lp_squeezer *squeezer, int32_t room)
{
    const lp_pose pose = squeezer->board->poses[room];
    const lp_solid *solid = &squeezer->level->variants.items[pose.variant].solid;
    lp_blockers *near = &squeezer->strain.near;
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
            lp_place_corridor(squeezer->placer, body - n, LP_NONE))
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

/* The strain knows nothing of corridors and required doors. If they fail, a room is moved at random, and the
 * squeeze goes on from there. */
static void finish(lp_squeezer *squeezer)
{
    int32_t room = restore_corridors(squeezer);
    room = room == LP_NONE ? find_unused_door(squeezer) : room;
    if (room == LP_NONE)
        return;
    const lp_pose pose = squeezer->board->poses[room];
    lp_strain_focus(&squeezer->strain, room);
    lp_strain_gather(&squeezer->strain, lp_pose_box(squeezer->level, pose));
    move_room(squeezer, room, lp_strain_propose(&squeezer->strain, pose));
    enqueue(squeezer, room);
}

static void close_journal(lp_squeezer *squeezer, bool undo)
{
    for (int32_t i = 0; i < squeezer->journal.count; i++) {
        const change entry = squeezer->journal.items[i];
        squeezer->noted[entry.body] = false;
        if (undo)
            lp_board_move(squeezer->board, entry.body, entry.pose);
    }
    for (int32_t i = 0; i < squeezer->queue.count; i++)
        squeezer->queued[squeezer->queue.items[i]] = false;
    squeezer->journal.count = squeezer->queue.count = 0;
    lp_strain_relax(&squeezer->strain, 0);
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
            lp_strain_relax(&squeezer->strain, EASED);
            turns = 0;
        }
    }
    const bool sound = !squeezer->queue.count;
    close_journal(squeezer, !sound);
    return sound;
}
