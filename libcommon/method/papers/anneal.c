#include "method/papers/anneal.h"

enum { MOVES_PER_CLOCK = 256 };
/* LevelSyn starts the mean change of energy at this many times the first. From that change alone, a run often
 * freezes before it has closed its loop. */
static const double FIRST_CHANGE_SCALE = 35;
/* The chance that a move may pick a room of an earlier chain. Ma keeps it low; in LevelSyn it is 0. */
static const double EARLIER_CHANCE = 0.01;

void lp_run_begin(const lp_annealer *annealer, lp_run *run, int32_t stage)
{
    const lp_paper_options *options = &annealer->options;
    *run = (lp_run){.stage = stage,
                    .temperature = options->first_temperature,
                    .cooling = lp_exp(lp_log(options->last_temperature / options->first_temperature) /
                                      lp_max_int(options->cycles - 1, 1)),
                    .moved = run->moved,
                    .before = run->before,
                    .poses = run->poses,
                    .ends = run->ends};
    run->moved.count = run->before.count = run->poses.count = run->ends.count = 0;
}

/* The papers' E = exp(A / sigma) exp(D / sigma) - 1. The series keeps small energies exact, and is quicker.
 */
static double energy_of(const lp_annealer *annealer, double cost)
{
    const double x = cost / (annealer->options.sigma * annealer->state.network->mean_area);
    if (x > 0.125)
        return lp_exp(x) - 1;
    return x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720))))));
}

void lp_run_report(const lp_annealer *annealer, const lp_run *run, lp_step_kind kind)
{
    const lp_state *state = &annealer->state;
    if (annealer->watch)
        annealer->watch->see(
            annealer->watch->context,
            &(lp_search_step){.kind = kind,
                              .room = state->network->chains->list.items[run->stage].rooms.items[0],
                              .poses = state->poses,
                              .energy = energy_of(annealer, state->cost),
                              .temperature = run->temperature});
}

static bool has_time(lp_annealer *annealer)
{
    if (--annealer->until_clock <= 0 || annealer->state.late) {
        annealer->until_clock = MOVES_PER_CLOCK;
        annealer->out_of_time = lp_deadline_passed(annealer->deadline);
    }
    return !annealer->out_of_time;
}

static void note_moved(lp_state *state, lp_run *run, int32_t body)
{
    LP_PUSH(state->arena, run->moved, body);
    LP_PUSH(state->arena, run->before, state->poses[body]);
}

static bool start_greedily(lp_annealer *annealer, lp_run *run)
{
    const lp_indices *bodies = &annealer->state.network->stages[run->stage].bodies;
    for (int32_t i = 0; i < bodies->count; i++) {
        note_moved(&annealer->state, run, bodies->items[i]);
        if (!has_time(annealer) ||
            !lp_move_greedily(&annealer->mover, bodies->items[i], annealer->options.samples))
            return false;
        lp_run_report(annealer, run, LP_STEP_MOVE);
    }
    return true;
}

/* A body of the chain; for Ma, now and then also one of an earlier chain that has energy. */
static int32_t pick_body(lp_annealer *annealer, const lp_run *run)
{
    const lp_state *state = &annealer->state;
    const lp_indices *bodies = &state->network->stages[run->stage].bodies;
    const bool any =
        annealer->options.method == LP_STRATEGY_MA && lp_random_chance(&annealer->random, EARLIER_CHANCE);
    const int32_t others = any ? state->troubled.count : 0;
    for (;;) {
        const int32_t pick = lp_random_below(&annealer->random, bodies->count + others);
        if (pick < bodies->count)
            return bodies->items[pick];
        const int32_t body = state->troubled.items[pick - bodies->count];
        if (state->network->bodies[body].stage != run->stage)
            return body;
    }
}

static lp_pose perturb(lp_annealer *annealer, int32_t body)
{
    lp_mover *mover = &annealer->mover;
    const int32_t variant = lp_random_chance(&annealer->random, annealer->options.shape_chance)
                                ? lp_move_variant(mover, body)
                                : LP_NONE;
    return variant != LP_NONE ? lp_move_reshape(mover, body, variant)
                              : lp_move_place(mover, body, annealer->state.poses[body].variant);
}

/* Metropolis's rule, with the rise measured against the mean change so far. `drawn` is from 0 to 1. */
static bool accepts(const lp_paper_options *options, lp_run *run, double change, double drawn)
{
    if (change == 0)
        return true;
    if (!run->changes) {
        run->mean_change = fabs(change) * (options->method == LP_STRATEGY_MA ? FIRST_CHANGE_SCALE : 1);
        run->changes = 1;
    }
    if (change > 0 && !(drawn < lp_exp(-change / (run->mean_change * run->temperature))))
        return false;
    run->mean_change += (fabs(change) - run->mean_change) / ++run->changes;
    return true;
}

/* A rise in cost that `accepts` is sure to refuse, so that weighing can stop there. The energy grows at
 * least as fast as cost / sigma, and -log(u) is at most (1 - u) / sqrt(u). */
static double hopeless_rise(const lp_annealer *annealer, const lp_run *run, double drawn)
{
    if (!run->changes || drawn == 0)
        return INFINITY;
    const double sigma = annealer->options.sigma * annealer->state.network->mean_area;
    return sigma * run->mean_change * run->temperature * (1 - drawn) / sqrt(drawn);
}

static bool try_move(lp_annealer *annealer, lp_run *run)
{
    lp_state *state = &annealer->state;
    const int32_t body = pick_body(annealer, run);
    const lp_pose pose = perturb(annealer, body);
    if (lp_pose_same(pose, state->poses[body]))
        return true;
    const double drawn = lp_random_unit(&annealer->random), before = lp_state_cost_of(state, body);
    const double enough = before + hopeless_rise(annealer, run, drawn);
    const double after = lp_state_weigh(state, body, pose, enough), rise = after - before;
    if (after > enough)
        return false;
    const double change = fabs(rise) <= state->slack * state->slack
                              ? 0
                              : energy_of(annealer, state->cost + rise) - energy_of(annealer, state->cost);
    if (!accepts(&annealer->options, run, change, drawn))
        return false;
    if (state->network->bodies[body].stage != run->stage && !lp_indices_contain(&run->moved, body))
        note_moved(state, run, body);
    lp_state_commit(state, body, pose);
    return true;
}

static void lift_corridors(lp_state *state, const lp_run *run)
{
    const lp_indices *corridors = &state->network->stages[run->stage].corridors;
    for (int32_t i = 0; i < corridors->count; i++)
        lp_state_lift(state, corridors->items[i]);
}

/* Nepozitek's second stage: all of the chain's corridors, or none. */
static bool add_corridors(lp_annealer *annealer, const lp_run *run)
{
    const lp_indices *corridors = &annealer->state.network->stages[run->stage].corridors;
    for (int32_t i = 0; i < corridors->count; i++)
        if (!lp_move_corridor(&annealer->mover, corridors->items[i])) {
            lift_corridors(&annealer->state, run);
            return false;
        }
    return true;
}

static void note_progress(const lp_annealer *annealer, lp_run *run, lp_progress_kind kind)
{
    run->progressed = run->progressed || annealer->options.progress == (int32_t)kind;
}

static bool is_new_layout(lp_annealer *annealer, lp_run *run)
{
    if (annealer->state.faults)
        return false;
    note_progress(annealer, run, LP_PROGRESS_VALID);
    if (!lp_run_is_different(annealer, run) || !add_corridors(annealer, run))
        return false;
    note_progress(annealer, run, LP_PROGRESS_DIFFERENT);
    lp_run_remember(annealer, run);
    return true;
}

static void end_cycle(const lp_paper_options *options, lp_run *run)
{
    run->trial = 0;
    run->temperature *= run->cooling;
    run->idle_cycles += !run->progressed;
    run->progressed = false;
    run->over =
        ++run->cycle == options->cycles || (options->patience && run->idle_cycles == options->patience);
}

bool lp_run_next(lp_annealer *annealer, lp_run *run)
{
    bool found = false;
    lift_corridors(&annealer->state, run);
    if (!run->started) {
        run->started = true;
        run->over = !start_greedily(annealer, run);
        found = !run->over && is_new_layout(annealer, run);
    }
    while (!found && !run->over && has_time(annealer)) {
        if (try_move(annealer, run)) {
            note_progress(annealer, run, LP_PROGRESS_ACCEPTED);
            found = is_new_layout(annealer, run);
        }
        lp_run_report(annealer, run, LP_STEP_MOVE);
        if (++run->trial == annealer->options.trials)
            end_cycle(&annealer->options, run);
    }
    return found;
}
