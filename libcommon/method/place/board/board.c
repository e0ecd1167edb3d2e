#include "method/place/board/board.h"

static double longest_side(const lp_level *level, const lp_indices *shapes)
{
    double longest = 0;
    for (int32_t i = 0; i < shapes->count; i++) {
        const lp_shape *shape = &level->shapes.items[shapes->items[i]];
        for (int32_t v = shape->first_variant; v < shape->first_variant + shape->variant_count; v++)
            longest = lp_max(longest, lp_box_longest_side(level->variants.items[v].solid.box));
    }
    return longest;
}

/* The index's cell holds all but a few bodies, so that one vast hall does not put every room in one cell. */
static double cell_for(const lp_problem *problem)
{
    enum { MOST_OVERSIZE = 4 };
    const lp_level *level = problem->level;
    double largest[MOST_OVERSIZE + 1] = {0}, side = 0;
    const int32_t *measured = NULL;
    for (int32_t body = 0; body < problem->body_count; body++) {
        const lp_indices *shapes = body < level->rooms.count
                                       ? &level->rooms.items[body].shapes
                                       : &level->edges.items[body - level->rooms.count].corridors;
        side = shapes->items == measured ? side : longest_side(level, shapes);
        measured = shapes->items;
        for (int32_t i = MOST_OVERSIZE; i >= 0 && side > largest[i]; i--) {
            largest[lp_min_int(i + 1, MOST_OVERSIZE)] = largest[i];
            largest[i] = side;
        }
    }
    return 1.01 * largest[MOST_OVERSIZE];
}

void lp_board_init(lp_board *board, lp_arena *arena, const lp_problem *problem)
{
    const lp_level *level = problem->level;
    int32_t bodies = level->rooms.count;
    for (int32_t i = 0; i < level->edges.count; i++)
        bodies = level->edges.items[i].corridors.count ? problem->body_count : bodies;
    *board = (lp_board){.arena = arena, .problem = problem, .level = level, .slack = lp_slack(level)};
    board->poses = LP_NEW(arena, lp_pose, problem->body_count);
    board->floors = LP_NEW(arena, int32_t, problem->body_count);
    for (int32_t body = 0; body < problem->body_count; body++)
        board->floors[body] = lp_body_floor(level, body);
    board->uses = LP_NEW(arena, int32_t, level->shapes.count);
    board->room_uses = LP_NEW(arena, int32_t, level->shapes.count);
    board->cleared = LP_NEW(arena, bool, problem->body_count);
    board->found = LP_NEW(arena, int32_t, bodies);
    board->index = lp_index_new(arena, bodies, cell_for(problem));
    lp_board_clear(board);
}

void lp_board_clear(lp_board *board)
{
    for (int32_t i = 0; i < board->problem->body_count; i++)
        board->poses[i] = LP_NO_POSE;
    memset(board->uses, 0, (size_t)board->level->shapes.count * sizeof *board->uses);
    memset(board->room_uses, 0, (size_t)board->level->shapes.count * sizeof *board->room_uses);
    board->rooms_placed = 0;
    board->centres = (lp_point){0, 0};
    lp_index_clear(board->index);
}

int32_t lp_body_floor(const lp_level *level, int32_t body)
{
    return level->rooms
        .items[body < level->rooms.count ? body : level->edges.items[body - level->rooms.count].from]
        .floor;
}

int32_t lp_body_top_floor(const lp_level *level, int32_t body)
{
    return lp_body_floor(level, body) +
           (body < level->rooms.count ? level->rooms.items[body].storeys - 1 : 0);
}

/* The index knows a body by one floor, so where rooms have storeys all bodies are filed together. */
static int32_t filed_floor(const lp_board *board, int32_t body)
{
    return board->level->has_storeys ? 0 : board->floors[body];
}

int32_t lp_board_near_on_floors(const lp_board *board, int32_t lowest, int32_t highest, lp_box region)
{
    const lp_level *level = board->level;
    if (!level->has_storeys)
        return lp_index_query(board->index, lowest, region, board->found);
    const int32_t count = lp_index_query(board->index, 0, region, board->found);
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++)
        if (lp_body_floor(level, board->found[i]) <= highest &&
            lowest <= lp_body_top_floor(level, board->found[i]))
            board->found[kept++] = board->found[i];
    return kept;
}

/* `change` is 1 for a body that comes, and -1 for one that goes. */
static inline void tally(lp_board *board, int32_t body, int32_t change)
{
    const int32_t shape = board->level->variants.items[board->poses[body].variant].shape;
    board->uses[shape] += change;
    if (body >= board->level->rooms.count)
        return;
    board->room_uses[shape] += change;
    board->rooms_placed += change;
    board->centres = lp_step(board->centres, lp_pose_centre(board->level, board->poses[body]), change);
}

void lp_board_put(lp_board *board, int32_t body, const lp_pose *given)
{
    /* Field by field, as it was just written: a wider load would stall. */
    const lp_pose pose = {given->variant, {given->at.x, given->at.y}};
    board->poses[body] = pose;
    tally(board, body, 1);
    lp_index_insert(board->index, body, filed_floor(board, body), lp_pose_box(board->level, pose));
}

static inline void lift_one(lp_board *board, int32_t body)
{
    if (!lp_board_has(board, body))
        return;
    tally(board, body, -1);
    board->poses[body].variant = LP_NONE;
    lp_index_remove(board->index, body);
}

void lp_board_move(lp_board *board, int32_t body, lp_pose pose)
{
    lift_one(board, body);
    if (pose.variant != LP_NONE)
        lp_board_put(board, body, &pose);
}

void lp_board_lift(lp_board *board, int32_t body)
{
    const lp_level *level = board->level;
    lift_one(board, body);
    for (int32_t i = 0; body < level->rooms.count && i < level->rooms.items[body].edges.count; i++)
        lift_one(board, lp_corridor_body(level, level->rooms.items[body].edges.items[i]));
}

double lp_gap_between(const lp_level *level, int32_t a, int32_t b)
{
    if (level->gap == 0 || a >= level->rooms.count || b >= level->rooms.count)
        return 0;
    const int32_t index = lp_level_edge(level, a, b);
    if (index == LP_NONE)
        return level->gap;
    const lp_edge *edge = &level->edges.items[index];
    return edge->corridors.count && !edge->corridor_optional ? level->gap : 0;
}

static void add_obstacle(const lp_board *board, const lp_obstacle *obstacle, lp_box region,
                         lp_blockers *blockers)
{
    if (obstacle->solid.parts.count && lp_box_depth(obstacle->solid.box, region) > 0)
        LP_PUSH(board->arena, *blockers,
                (lp_blocker){obstacle->solid.box, &obstacle->solid, {0, 0}, 0, LP_NONE});
}

void lp_board_gather(const lp_board *board, int32_t body, lp_box region, lp_blockers *blockers)
{
    const lp_level *level = board->level;
    const int32_t count = lp_board_near(board, body, lp_box_grow(region, level->gap));
    blockers->count = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t other = board->found[i];
        const lp_pose pose = board->poses[other];
        const lp_solid *solid = &level->variants.items[pose.variant].solid;
        const double gap = lp_gap_between(level, body, other);
        LP_PUSH(board->arena, *blockers,
                (lp_blocker){lp_box_grow(lp_box_move(solid->box, pose.at), gap), solid, pose.at, gap, other});
    }
    add_obstacle(board, &level->bounds, region, blockers);
    for (int32_t i = 0; i < level->obstacles.count; i++)
        add_obstacle(board, &level->obstacles.items[i], region, blockers);
}
