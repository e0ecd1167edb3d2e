#include "method/place/anneal.h"

#include "method/place/tuning.h"
#include "problem/finish/finish.h"

typedef struct {
    lp_misses misses;
    double energy;
    int32_t shut_in; /* a room that lacks outside wall for its openings, or LP_NONE */
} verdict;

/* A board that the annealing may go back to. */
typedef struct {
    lp_pose *poses;
    int32_t *set_aside;
    verdict verdict;
} state;

typedef struct {
    lp_builder *builder;
    const lp_search_options *options;
    uint64_t seed;
    double hard_weight; /* enough that nothing soft is worth breaking anything hard */
    lp_arena *scratch;
    state current, best;
    double heat, scale; /* the temperature is their product */
} annealer;

static verdict judge(const annealer *self)
{
    lp_builder *builder = self->builder;
    lp_arena_reset(self->scratch);
    const lp_layout *layout = lp_layout_assemble(self->scratch, builder->problem, builder->spaces,
                                                 builder->board.poses, self->seed);
    verdict found = {.misses =
                         lp_layout_misses_until(self->scratch, layout, self->options, builder->deadline),
                     .shut_in = LP_NONE};
    const lp_indices lacking = builder->outside
                                   ? lp_rooms_lacking_openings(self->scratch, layout, builder->deadline)
                                   : (lp_indices){0};
    if (lacking.count)
        found.shut_in =
            layout->rooms.items[lacking.items[lp_random_below(&builder->random, lacking.count)]].room;
    found.misses.hard += LP_LEAST_HARD_MISS * lacking.count;
    found.energy = found.misses.soft + self->hard_weight * found.misses.hard;
    return found;
}

static state state_new(lp_arena *arena, int32_t bodies)
{
    return (state){.poses = LP_NEW(arena, lp_pose, bodies), .set_aside = LP_NEW(arena, int32_t, bodies)};
}

static void save(const lp_builder *builder, verdict found, state *to)
{
    memcpy(to->poses, builder->board.poses, (size_t)builder->problem->body_count * sizeof *to->poses);
    memcpy(to->set_aside, builder->placer.quota.set_aside,
           (size_t)builder->problem->body_count * sizeof *to->set_aside);
    to->verdict = found;
}

static void restore(lp_builder *builder, const state *from)
{
    for (int32_t body = 0; body < builder->problem->body_count; body++)
        if (!lp_pose_equal(builder->board.poses[body], from->poses[body]))
            lp_board_move(&builder->board, body, from->poses[body]);
    memcpy(builder->placer.quota.set_aside, from->set_aside,
           (size_t)builder->problem->body_count * sizeof *from->set_aside);
}

/* Often a room that is shut in or that a rule names, or one on the way to it. */
static int32_t choose_room(lp_builder *builder, int32_t shut_in)
{
    const lp_level *level = builder->level;
    lp_random *random = &builder->random;
    int32_t room = LP_NONE;
    if (shut_in != LP_NONE && lp_random_chance(random, NAMED_ROOM_CHANCE))
        room = shut_in;
    else if (level->rules.count && lp_random_chance(random, NAMED_ROOM_CHANCE)) {
        const lp_rule *rule = &level->rules.items[lp_random_below(random, level->rules.count)];
        room = rule->rooms[lp_random_below(random, 2)];
    }
    if (room == LP_NONE)
        return lp_random_below(random, level->rooms.count);
    while (builder->plan->steps[room].parent != LP_NONE && lp_random_chance(random, FURTHER_BACK_CHANCE))
        room = builder->plan->steps[room].parent;
    return room;
}

/* One room between its neighbours, or a room and all that leans on it. A watch sees only the whole move. */
static bool lay_out_again(lp_builder *builder, int32_t room)
{
    const lp_watch *watch = builder->watch;
    lp_builder_forget(builder);
    if (lp_random_chance(&builder->random, ONE_ROOM_CHANCE))
        lp_board_lift(&builder->board, room);
    else
        lp_builder_lift(builder, room, INT32_MAX);
    if (builder->placer.outside)
        lp_outside_renew(builder->placer.outside);
    builder->watch = NULL;
    const bool full = lp_builder_fill(
        builder, MOVE_WORK * (int64_t)(builder->level->rooms.count - builder->board.rooms_placed));
    builder->watch = watch;
    return full;
}

static void make_move(annealer *self)
{
    lp_builder *builder = self->builder;
    const verdict *current = &self->current.verdict, *best = &self->best.verdict;
    const int32_t room = choose_room(builder, current->shut_in);
    const verdict found = lay_out_again(builder, room) ? judge(self) : (verdict){.energy = INFINITY};
    const double rise = found.energy - current->energy;
    if (rise <= 0 || lp_random_chance(&builder->random, lp_exp(-rise / (self->heat * self->scale))))
        save(builder, found, &self->current);
    else
        restore(builder, &self->current);
    const bool first_to_hold = best->misses.hard > 0 && current->misses.hard == 0;
    if (first_to_hold)
        self->scale = current->energy; /* from here on, only the soft rules set the scale */
    if (first_to_hold || current->energy < best->energy)
        save(builder, *current, &self->best);
    lp_builder_show(builder, LP_STEP_MOVE, room, current->energy, self->heat * self->scale);
}

bool lp_anneal(lp_builder *builder, const lp_search_options *options, uint64_t seed, int32_t attempt)
{
    const int32_t n = builder->level->rooms.count, bodies = builder->problem->body_count;
    if (!builder->level->rules.count && !options->goal_count && !builder->outside)
        return true;
    lp_arena *arena = lp_arena_child(builder->arena);
    annealer self = {.builder = builder,
                     .options = options,
                     .seed = seed,
                     .hard_weight = 1 + 2 * lp_soft_weight(builder->level, options) / LP_LEAST_HARD_MISS,
                     .scratch = lp_arena_child(arena),
                     .current = state_new(arena, bodies),
                     .best = state_new(arena, bodies),
                     .heat = HOT};
    const int32_t moves = (LEAST_MOVES + lp_min_int(MOVES_PER_ROOM * n, MOST_ROOM_MOVES / n)) *
                          (1 + lp_min_int(attempt, LAST_ATTEMPT_WITH_MORE_MOVES));
    const double cooling = lp_exp(lp_log(COLD / HOT) / moves);
    save(builder, judge(&self), &self.current);
    save(builder, self.current.verdict, &self.best);
    self.scale = self.current.verdict.energy;
    bool in_time = !isinf(self.current.verdict.misses.hard);
    for (int32_t move = 0; move < moves && self.best.verdict.energy > 0 && in_time; move++) {
        make_move(&self);
        self.heat *= cooling;
        in_time = !lp_deadline_passed(builder->deadline);
    }
    restore(builder, &self.best);
    lp_arena_free(arena);
    return in_time && self.best.verdict.misses.hard == 0;
}
