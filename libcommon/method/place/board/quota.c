#include "method/place/board/quota.h"

void lp_quota_init(lp_quota *quota, const lp_board *board)
{
    const lp_level *level = board->level;
    *quota = (lp_quota){.board = board, .most_rooms = INT32_MAX};
    quota->set_aside = lp_alloc_indices(board->arena, board->problem->body_count);
    quota->came_from = lp_alloc_indices(board->arena, level->shapes.count);
    for (int32_t i = 0; i < level->rules.count; i++)
        if (level->rules.items[i].kind == LP_RULE_REPEATS && level->rules.items[i].weight == 0)
            quota->most_rooms = lp_min_int(quota->most_rooms, (int32_t)level->rules.items[i].amount);
    bool has_min = false;
    for (int32_t i = 0; i < level->shapes.count; i++) {
        const lp_shape *shape = &level->shapes.items[i];
        has_min = has_min || shape->min;
        quota->matters = quota->matters || has_min || shape->apart || shape->max < INT32_MAX ||
                         quota->most_rooms < INT32_MAX;
    }
    for (int32_t body = 0; has_min && body < board->problem->body_count; body++)
        LP_PUSH(board->arena, quota->bodies, body);
}

static bool may_take(const lp_quota *quota, int32_t body, int32_t shape)
{
    const lp_problem *problem = quota->board->problem;
    const lp_level *level = problem->level;
    if (problem->kept && problem->kept[body].variant != LP_NONE)
        return level->variants.items[problem->kept[body].variant].shape == shape;
    if (body >= level->rooms.count)
        return lp_indices_contain(&level->edges.items[body - level->rooms.count].corridors, shape);
    const lp_indices *variants = &problem->domains[body]->variants;
    for (int32_t i = 0; i < variants->count; i++)
        if (level->variants.items[variants->items[i]].shape == shape)
            return true;
    return false;
}

/* Finds one more body for a shape, by way of bodies that change from one shape to another if need be.
 * came_from[s] is the body that leaves shape s, and `wanted_by` the shape that it leaves for. */
static bool recruit(lp_quota *quota, int32_t wanted, int32_t *first_free)
{
    const int32_t shapes = quota->board->level->shapes.count;
    for (; *first_free < quota->bodies.count; ++*first_free) {
        const int32_t body = quota->bodies.items[*first_free];
        if (quota->set_aside[body] == LP_NONE && may_take(quota, body, wanted)) {
            quota->set_aside[body] = wanted;
            return true;
        }
    }
    memset(quota->came_from, 0xff, (size_t)shapes * sizeof *quota->came_from);
    quota->queue.count = 0;
    LP_PUSH(quota->board->arena, quota->queue, wanted);
    for (int32_t at = 0; at < quota->queue.count; at++)
        for (int32_t i = 0; i < quota->bodies.count; i++) {
            int32_t body = quota->bodies.items[i];
            const int32_t has = quota->set_aside[body];
            if (has == wanted || (has != LP_NONE && quota->came_from[has] != LP_NONE) ||
                !may_take(quota, body, quota->queue.items[at]))
                continue;
            if (has != LP_NONE) {
                quota->came_from[has] = body;
                LP_PUSH(quota->board->arena, quota->queue, has);
                continue;
            }
            for (int32_t shape = quota->queue.items[at];;) {
                quota->set_aside[body] = shape;
                if (shape == wanted)
                    return true;
                body = quota->came_from[shape];
                int32_t earlier = 0;
                while (!may_take(quota, body, quota->queue.items[earlier]))
                    earlier++;
                shape = quota->queue.items[earlier];
            }
        }
    return false;
}

bool lp_quota_deal(lp_quota *quota, lp_random *random)
{
    const lp_level *level = quota->board->level;
    for (int32_t body = 0; body < quota->bodies.count; body++) {
        quota->bodies.items[body] = body;
        quota->set_aside[body] = LP_NONE;
    }
    lp_random_shuffle(random, quota->bodies.items, quota->bodies.count);
    for (int32_t shape = 0; quota->bodies.count && shape < level->shapes.count; shape++)
        for (int32_t i = 0, first_free = 0; i < level->shapes.items[shape].min; i++)
            if (!recruit(quota, shape, &first_free))
                return false;
    return true;
}

void lp_quota_pass_on(lp_quota *quota, int32_t body, lp_random *random)
{
    enum { TRIES = 8 };
    const lp_board *board = quota->board;
    const int32_t shape = quota->set_aside[body];
    for (int32_t i = 0; shape != LP_NONE && i < TRIES; i++) {
        const int32_t other = lp_random_below(random, board->problem->body_count),
                      has = quota->set_aside[other];
        const bool suits = lp_board_has(board, other)
                               ? board->level->variants.items[board->poses[other].variant].shape == shape
                               : other < board->level->rooms.count && may_take(quota, other, shape);
        if (suits && has != shape && (has == LP_NONE || may_take(quota, body, has))) {
            quota->set_aside[other] = shape;
            quota->set_aside[body] = has;
            return;
        }
    }
}

static bool has_shape(const lp_board *board, int32_t body, int32_t shape)
{
    return lp_board_has(board, body) &&
           board->level->variants.items[board->poses[body].variant].shape == shape;
}

static int32_t any_user(const lp_board *board, int32_t body, int32_t shape, lp_random *random)
{
    const int32_t count = board->problem->body_count;
    for (int32_t i = 0, at = random ? lp_random_below(random, count) : 0; random && i < count;
         i++, at = (at + 1) % count)
        if (at != body && has_shape(board, at, shape))
            return at;
    return body;
}

int32_t lp_quota_objector(const lp_quota *quota, int32_t body, int32_t shape, lp_random *random)
{
    const lp_board *board = quota->board;
    const lp_level *level = board->level;
    const bool is_room = body < level->rooms.count;
    const int32_t own = has_shape(board, body, shape);
    if (quota->set_aside[body] != LP_NONE && quota->set_aside[body] != shape)
        return body;
    if (board->uses[shape] - own >= level->shapes.items[shape].max ||
        (is_room && board->room_uses[shape] - own >= quota->most_rooms))
        return any_user(board, body, shape, random);
    for (int32_t i = 0;
         is_room && level->shapes.items[shape].apart && i < level->rooms.items[body].edges.count; i++)
        if (has_shape(board, lp_level_neighbour(level, body, i), shape))
            return lp_level_neighbour(level, body, i);
    return LP_NONE;
}
