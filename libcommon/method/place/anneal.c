#include "method/place/anneal.h"
#include "method/place/tuning.h"

typedef struct {
    lp_builder *builder;
    const lp_search_options *options;
    uint64_t seed;
    double hard_weight;
    lp_arena *scratch;
} annealer;

/* A board that the annealing may go back to. */
typedef struct {
    lp_pose *poses;
    int32_t *set_aside;
    lp_misses misses;
    double energy;
} state;

static state state_new(lp_arena *arena, int32_t bodies)
{
    return (state){.poses = LP_NEW(arena, lp_pose, bodies), .set_aside = LP_NEW(arena, int32_t, bodies)};
}

static lp_misses judge(const annealer *anneal)
{
    lp_builder *builder = anneal->builder;
    lp_arena_reset(anneal->scratch);
    const lp_layout *layout = lp_layout_assemble(anneal->scratch, builder->problem, builder->spaces,
                                                 builder->board.poses, anneal->seed);
    return lp_layout_misses(anneal->scratch, layout, anneal->options);
}

static double energy_of(const annealer *anneal, lp_misses misses)
{
    return misses.soft + anneal->hard_weight * misses.hard;
}

static void save(const annealer *anneal, lp_misses misses, state *to)
{
    const lp_builder *builder = anneal->builder;
    memcpy(to->poses, builder->board.poses, (size_t)builder->problem->body_count * sizeof *to->poses);
    memcpy(to->set_aside, builder->placer.quota.set_aside,
           (size_t)builder->problem->body_count * sizeof *to->set_aside);
    to->misses = misses;
    to->energy = energy_of(anneal, misses);
}

static void restore(lp_builder *builder, const state *from)
{
    for (int32_t body = 0; body < builder->problem->body_count; body++) {
        if (!lp_pose_equal(builder->board.poses[body], from->poses[body]))
            lp_board_move(&builder->board, body, from->poses[body]);
    }
    memcpy(builder->placer.quota.set_aside, from->set_aside,
           (size_t)builder->problem->body_count * sizeof *from->set_aside);
}

/* As often as not, a room that a rule names, or one on the way to it. */
static int32_t choose_room(lp_builder *builder)
{
    const lp_level *level = builder->level;
    lp_random *random = &builder->random;
    int32_t room = LP_NONE;
    if (level->rules.count && lp_random_chance(random, NAMED_ROOM_CHANCE))
        room =
            level->rules.items[lp_random_below(random, level->rules.count)].rooms[lp_random_below(random, 2)];
    if (room == LP_NONE)
        return lp_random_below(random, level->rooms.count);
    while (builder->plan->steps[room].parent != LP_NONE && lp_random_chance(random, FURTHER_BACK_CHANCE))
        room = builder->plan->steps[room].parent;
    return room;
}

/* One room between its neighbours, or a room and all that leans on it. */
static bool lay_out_again(lp_builder *builder, int32_t room)
{
    lp_builder_forget(builder);
    if (lp_random_chance(&builder->random, ONE_ROOM_CHANCE))
        lp_board_lift(&builder->board, room);
    else
        lp_builder_lift(builder, room, INT32_MAX);
    return lp_builder_fill(builder,
                           MOVE_WORK * (int64_t)(builder->level->rooms.count - builder->board.rooms_placed));
}

bool lp_anneal(lp_builder *builder, const lp_search_options *options, uint64_t seed, int32_t attempt)
{
    const int32_t n = builder->level->rooms.count;
    if (!builder->level->rules.count && !options->goal_count)
        return true;
    lp_arena *arena = lp_arena_child(builder->arena);
    const annealer anneal = {builder, options, seed,
                             1 + 2 * lp_soft_weight(builder->level, options) / LP_LEAST_HARD_MISS,
                             lp_arena_child(arena)};
    const int32_t moves = (LEAST_MOVES + lp_min_int(MOVES_PER_ROOM * n, MOST_ROOM_MOVES / n)) *
                          (1 + lp_min_int(attempt, LAST_ATTEMPT_WITH_MORE_MOVES));
    const double cooling = lp_exp(lp_log(COLD / HOT) / moves);
    state current = state_new(arena, builder->problem->body_count),
          best = state_new(arena, builder->problem->body_count);
    save(&anneal, judge(&anneal), &current);
    save(&anneal, current.misses, &best);
    const lp_watch *watch = builder->watch;
    double heat = HOT, scale = current.energy;
    bool in_time = true;
    for (int32_t move = 0; move < moves && best.energy > 0 && in_time; move++) {
        const int32_t room = choose_room(builder);
        builder->watch = NULL; /* it sees whole moves */
        const lp_misses misses = lay_out_again(builder, room) ? judge(&anneal) : (lp_misses){INFINITY, 1};
        builder->watch = watch;
        const double rise = energy_of(&anneal, misses) - current.energy;
        if (rise <= 0 || lp_random_chance(&builder->random, lp_exp(-rise / (heat * scale))))
            save(&anneal, misses, &current);
        else
            restore(builder, &current);
        if (best.misses.hard > 0 && current.misses.hard == 0)
            scale = current.energy; /* from here on, only the soft rules set the scale */
        if (current.energy < best.energy || (best.misses.hard > 0 && current.misses.hard == 0))
            save(&anneal, current.misses, &best);
        lp_builder_show(builder, LP_STEP_MOVE, room, current.energy, heat * scale);
        heat *= cooling;
        in_time = !lp_deadline_passed(builder->deadline);
    }
    restore(builder, &best);
    lp_arena_free(arena);
    return in_time && best.misses.hard == 0;
}
